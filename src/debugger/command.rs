//! From a typed line to a command.
use std::convert::Infallible;
use std::fmt;
use std::str::FromStr;

use super::refusal::refusal;
use super::{COMMANDS, Verb};
use crate::compile::Error;
use crate::syntax::{TokenClass, highlight, is_complete_item, is_rule};

/// Something to ask of a [`Session`], parsed from the text that one would type: `"step 3".parse()`.
#[derive(Clone)]
pub struct Command(pub(super) Request);

/// What a typed line asks for.
#[derive(Clone)]
pub(super) enum Request {
    Verb(&'static Verb, String),
    /// MiniZinc to add to the model.
    Items(String),
    Comment(String),
    /// An empty line.
    Again,
}

impl FromStr for Command {
    type Err = Error;

    fn from_str(text: &str) -> Result<Command, Error> {
        let text = text.trim();
        let (word, arguments) = text.split_once(char::is_whitespace).unwrap_or((text, ""));
        Ok(Command(match text {
            "" => Request::Again,
            _ if text.starts_with(['%', '#']) => Request::Comment(text.into()),
            _ if word != "rule" && is_bare_rule(text) => Request::Verb(COMMANDS.find("rule")?, text.into()),
            _ if is_item(text) => Request::Items(text.into()),
            _ => {
                let verb = COMMANDS.find(word)?;
                let is_needed = !verb.usage.is_empty() && !verb.usage.starts_with('[');
                if if arguments.is_empty() { is_needed } else { verb.usage.is_empty() } {
                    return Err(refusal(format!("usage: {}", verb.synopsis())));
                }
                Request::Verb(verb, arguments.trim().into())
            }
        }))
    }
}

impl fmt::Display for Command {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Request::Verb(verb, arguments) if arguments.is_empty() => out.write_str(verb.name),
            Request::Verb(verb, arguments) => write!(out, "{} {arguments}", verb.name),
            Request::Items(text) | Request::Comment(text) => out.write_str(text),
            Request::Again => Ok(()),
        }
    }
}

impl fmt::Debug for Command {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Command").field(&self.to_string()).finish()
    }
}

/// With a semicolon, `constraint a <=> b;` is more likely a slip for `<->`.
fn is_bare_rule(text: &str) -> bool {
    is_rule(text) && !text.trim_end().ends_with(';')
}

/// Whether the text is meant as MiniZinc and not as a command.
pub(crate) fn is_item(text: &str) -> bool {
    let mut tokens = highlight(text).map(|(class, range)| (class, &text[range]));
    let (Some((class, first)), second) = (tokens.next(), tokens.next()) else { return false };
    let is_keyword = matches!(class, TokenClass::Keyword | TokenClass::Type);
    match (class, second.map(|(_, spelling)| spelling)) {
        (TokenClass::Comment, _) if first.starts_with('%') => false,
        _ if first.starts_with('#') || is_bare_rule(text) => false,
        (_, Some("of")) if first == "set" => true,
        (_, Some("=" | ":")) | (TokenClass::Number, Some("..")) => true,
        _ if COMMANDS.named(first).is_some() => is_keyword && second.is_some() && is_complete_item(text),
        _ => is_keyword || is_complete_item(text),
    }
}

/// Whether the text is an item that goes on in the next line. An empty line ends any item.
pub(crate) fn is_unfinished(text: &str) -> bool {
    is_item(text) && !is_complete_item(text) && !text.trim_end_matches(' ').ends_with('\n')
}

/// The commands of a script: one a line, except that an item runs to its semicolon. Empty lines do nothing.
pub(crate) fn gather_commands<E>(
    mut lines: impl Iterator<Item = Result<String, E>>,
) -> impl Iterator<Item = Result<String, E>> {
    std::iter::from_fn(move || {
        let mut text = String::new();
        while text.is_empty() || is_item(&text) && !is_complete_item(&text) {
            match lines.next() {
                Some(Ok(line)) if line.trim().is_empty() => {}
                Some(Ok(line)) => text.extend([if text.is_empty() { "" } else { "\n" }, &line]),
                Some(Err(error)) => return Some(Err(error)),
                None => break,
            }
        }
        (!text.is_empty()).then_some(Ok(text))
    })
}

/// The commands in a text, of which there are several if it was pasted or is a script's.
pub(super) fn commands_in(text: &str) -> Vec<String> {
    gather_commands(text.lines().map(|line| Ok::<_, Infallible>(line.into()))).flatten().collect()
}

#[test]
fn tells_items_from_commands() {
    for item in [
        "var 1..3: x",
        "step = 3;",
        "list of int: a = [1];",
        "1..3: n = 2",
        "Row: r;",
        "set of int: s =",
        "solve satisfy;",
    ] {
        assert!(is_item(item), "{item}");
    }
    for command in [
        "step 3",
        "list",
        "list x",
        "diff 1 2",
        "where",
        "set pagination off",
        "print x = 3",
        "print x;",
        "% var int: x;",
    ] {
        assert!(!is_item(command), "{command}");
    }
}

#[test]
fn expands_abbreviations_and_suggests_for_typos() {
    let parsed = |text: &str| text.parse::<Command>().map_or_else(|error| error.to_string(), |found| found.to_string());
    assert_eq!(parsed(" si  4 "), "stepi 4");
    assert_eq!(parsed("cont"), "continue");
    assert_eq!(parsed("contineu"), "error: unknown command `contineu`; did you mean `continue`?");
    assert_eq!(parsed("until"), "error: usage: until STEP");
}
