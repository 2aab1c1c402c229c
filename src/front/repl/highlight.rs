//! The colours of what is being typed.
use crate::debugger::text::{Line, Role};
use crate::debugger::{Argument, COMMANDS};

/// A line as it is being typed: MiniZinc in its colours, or a command with its name picked out once it is one.
pub(crate) fn highlighted(line: &str, is_code: bool) -> Line {
    let (word, arguments) = line.split_at(line.find(' ').unwrap_or(line.len()));
    match COMMANDS.find(word) {
        _ if is_code || word.starts_with('%') => Line::default().with_code(line),
        Ok(verb) if verb.takes == [Argument::Name] => Line::new(Role::Heading, word).with_code(arguments),
        Ok(_) => Line::new(Role::Heading, word).with(Role::Plain, arguments),
        Err(_) => Line::plain(line),
    }
}
