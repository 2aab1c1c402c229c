//! Printing an expression, once or after every motion.
use crate::debugger::prose::counted;
use crate::debugger::refusal::refusal;
use crate::debugger::reply::Answer;
use crate::debugger::values::{display_lines, value_lines};
use crate::debugger::{Argument, Reply, Session, Verb};

pub(super) const VERBS: &[Verb] = &[Verb::new("print", "EXPR", print).alias(&["p"]).taking(&[Argument::Name]).help(
    "Give an expression's type, and its value or bounds",
    "Takes any MiniZinc expression. It may use introduced variables and, after a single rewrite or an error, the loop variables,
    `let` names and parameters of the selected frame. Bounds are those known in the present state.",
),
    Verb::new("display", "[EXPR]", display).yielding().taking(&[Argument::Name]).help(
        "Print an expression after every motion",
        "Alone, prints all such expressions now.",
    ),
    Verb::new("undisplay", "[N]", undisplay).yielding().help("Stop displaying one expression, or all", ""),
];

fn print(session: &mut Session, text: &str) -> Answer {
    value_lines(session, text).map(Reply::of)
}

fn display(session: &mut Session, text: &str) -> Answer {
    if !text.is_empty() {
        value_lines(session, text)?;
        let number = session.displays.last().map_or(1, |(last, _)| last + 1);
        session.displays.push((number, text.into()));
    }
    Ok(if session.displays.is_empty() {
        Reply::saying("Nothing is displayed.")
    } else {
        Reply::of(display_lines(session))
    })
}

fn undisplay(session: &mut Session, word: &str) -> Answer {
    match session.displays.extract_if(.., |(number, _)| word.is_empty() || word.parse() == Ok(*number)).count() {
        0 if !word.is_empty() => Err(refusal(format!("there is no display {word}; `display` lists them"))),
        count => Ok(Reply::saying(format!("No longer displaying {}.", counted(count, "expression")))),
    }
}
