//! Reading the arguments of a command.
use super::refusal::refusal;
use crate::compile::Error;

/// Splits arguments as a shell would, so that a path can hold spaces.
pub(crate) fn words(arguments: &str) -> Result<Vec<String>, Error> {
    shlex::split(arguments).ok_or_else(|| refusal("a quotation mark is not closed"))
}

/// The reverse of [`words`].
pub(crate) fn joined(words: &[String]) -> String {
    let quoted: Vec<_> = words.iter().map(|word| shlex::try_quote(word).unwrap_or_default()).collect();
    quoted.join(" ")
}

/// A repeat count, which is 1 if it is left out.
pub(crate) fn repeat_count(arguments: &str) -> Result<usize, Error> {
    match arguments.parse() {
        _ if arguments.is_empty() => Ok(1),
        Ok(count @ 1..) => Ok(count),
        _ => Err(refusal(format!("`{arguments}` is not a count; write a number from 1"))),
    }
}
