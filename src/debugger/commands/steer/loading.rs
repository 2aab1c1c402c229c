//! Changing the model: from files, or by typing items.

use crate::debugger::arguments::words;
use crate::debugger::motion::rebuild::{load_program, replace_program};
use crate::debugger::program::options_from;
use crate::debugger::prose::{shortened, single_spaced};
use crate::debugger::refusal::refusal;
use crate::debugger::reply::{Answer, with_preface};
use crate::debugger::text::Line;
use crate::debugger::{Argument, Reply, Session, Verb};

pub(super) const VERBS: &[Verb] = &[
    Verb::new("load", "[MODEL [DATA...]]", load).taking(&[Argument::Path]).help(
        "Start again with another model",
        "Takes -d, -D, -I, -G, --pipeline, --rules, --skip, --policy and --solver as `flatstep` does. Breakpoints and typed items are
        dropped; the pipeline stays unless another is named. With no file, the model is empty.",
    ),
    Verb::new("reload", "", reload).help(
        "Read the files again, and return to this place",
        "Breakpoints and typed items stay. If the files now have an error, nothing changes.",
    ),
    Verb::new("forget", "", forget).help(
        "Take the last typed item out of the model",
        "A MiniZinc item typed at the prompt joins the model. It may take several lines, and ends at its semicolon.
        A parameter with no value waits for its assignment, and so do the items after it.",
    ),
];

fn load(session: &mut Session, arguments: &str) -> Answer {
    let current = &session.program.options;
    let mut options = options_from(words(arguments)?, &current.base)?;
    options.pipeline = options.pipeline.or(current.pipeline.clone());
    options.limits = current.limits;
    load_program(session, options)
}

fn reload(session: &mut Session, _: &str) -> Answer {
    let mut program = session.program.clone();
    program.bundle.append(&mut session.bundle);
    let (program, loaded) = program.read()?;
    let news = format!("Reloaded {}.", program.title());
    with_preface(vec![Line::plain(news)], replace_program(session, program, loaded))
}

fn forget(session: &mut Session, _: &str) -> Answer {
    let news = |item: &str| vec![Line::plain("Forgot ").with_code(&shortened(&single_spaced(item), 70))];
    if let Some(item) = session.program.waiting.pop() {
        return Ok(Reply::of(news(&item)));
    }
    let mut typed = session.program.typed.clone();
    let item = typed.pop().ok_or_else(|| refusal("no item has been typed"))?;
    let (program, loaded) = session.program.clone().with_typed(typed)?;
    with_preface(news(&item), replace_program(session, program, loaded))
}
