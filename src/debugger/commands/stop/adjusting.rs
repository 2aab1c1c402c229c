//! Changing and deleting the breakpoints that have been set.
use crate::compile::Error;
use crate::debugger::arguments::split_condition;
use crate::debugger::motion::breakpoints::Breakpoint;
use crate::debugger::motion::triggers::trigger;
use crate::debugger::prose::counted;
use crate::debugger::provenance::source_place::SourcePlace;
use crate::debugger::refusal::refusal;
use crate::debugger::reply::Answer;
use crate::debugger::{Argument, Reply, Session, Verb};

pub(super) const VERBS: &[Verb] = &[
    Verb::new("delete", "[N...]", delete).alias(&["d"]).help("Delete some breakpoints, or all", ""),
    Verb::new("clear", "PLACE", clear)
        .yielding()
        .taking(&[Argument::Step, Argument::Rule, Argument::Name])
        .help("Delete the breakpoints at a place", ""),
    Verb::new("disable", "[N...]", |session, numbers| switch(session, numbers, false))
        .yielding()
        .help("Keep some breakpoints, or all, from stopping", ""),
    Verb::new("enable", "[N...]", |session, numbers| switch(session, numbers, true))
        .yielding()
        .help("Undo `disable`", ""),
    Verb::new("condition", "N [COND]", condition).yielding().help("Give a breakpoint a condition, or take it away", ""),
    Verb::new("ignore", "N COUNT", ignore).yielding().help(
        "Pass over a breakpoint's next hits",
        "Each rewrite at which it would stop is a hit. Going back neither passes over hits nor counts them.",
    ),
];

fn index_of(session: &Session, word: &str) -> Result<usize, Error> {
    let index = session.breakpoints.list.iter().position(|breakpoint| word.parse() == Ok(breakpoint.number));
    index.ok_or_else(|| refusal(format!("there is no breakpoint {word}; `info breakpoints` lists them")))
}

/// A test for the breakpoints that are listed, or for all if none is.
fn chosen(session: &Session, arguments: &str) -> Result<impl Fn(&Breakpoint) -> bool + use<>, Error> {
    let number = |word| index_of(session, word).map(|index| session.breakpoints.list[index].number);
    let numbers = arguments.split_whitespace().map(number).collect::<Result<Vec<_>, _>>()?;
    Ok(move |breakpoint: &Breakpoint| numbers.is_empty() || numbers.contains(&breakpoint.number))
}

fn delete(session: &mut Session, arguments: &str) -> Answer {
    let is_chosen = chosen(session, arguments)?;
    let deleted = session.breakpoints.list.extract_if(.., |breakpoint| is_chosen(breakpoint)).count();
    Ok(Reply::saying(format!("Deleted {}.", counted(deleted, "breakpoint"))))
}

fn clear(session: &mut Session, place: &str) -> Answer {
    let source = &session.timeline.source().model;
    let in_full = |text: &str| SourcePlace::parse(text, source).map_or(text.into(), |place| place.to_string());
    let meant = in_full(place);
    let is_there = |own: &mut Breakpoint| in_full(split_condition(&own.arguments).0) == meant;
    match session.breakpoints.list.extract_if(.., is_there).count() {
        0 => Err(refusal(format!("there is no breakpoint at {meant}; `info breakpoints` lists them"))),
        deleted => Ok(Reply::saying(format!("Deleted {}.", counted(deleted, "breakpoint")))),
    }
}

fn switch(session: &mut Session, arguments: &str, is_enabled: bool) -> Answer {
    let (is_chosen, mut count) = (chosen(session, arguments)?, 0);
    for breakpoint in session.breakpoints.list.iter_mut().filter(|own| is_chosen(own)) {
        breakpoint.is_enabled = is_enabled;
        count += 1;
    }
    Ok(Reply::saying(format!("{} {}.", if is_enabled { "Enabled" } else { "Disabled" }, counted(count, "breakpoint"))))
}

fn condition(session: &mut Session, arguments: &str) -> Answer {
    let (number, test) = arguments.split_once(char::is_whitespace).unwrap_or((arguments, ""));
    let index = index_of(session, number)?;
    let Breakpoint { verb, ref arguments, .. } = session.breakpoints.list[index];
    if !verb.ends_with("break") {
        return Err(refusal(format!("`{verb}` takes no condition")));
    }
    let place = split_condition(arguments).0;
    let arguments = if test.is_empty() { place.into() } else { format!("{place} if {}", test.trim()) };
    let trigger = trigger(session, verb, &arguments)?;
    let breakpoint = &mut session.breakpoints.list[index];
    (breakpoint.arguments, breakpoint.trigger) = (arguments, Some(trigger));
    Ok(Reply::saying(format!("Breakpoint {}: {}", breakpoint.number, breakpoint.describe())))
}

fn ignore(session: &mut Session, arguments: &str) -> Answer {
    let parsed =
        arguments.split_once(char::is_whitespace).and_then(|(own, count)| Some((own, count.trim().parse().ok()?)));
    let (number, count) = parsed.ok_or_else(|| refusal("usage: ignore N COUNT"))?;
    let index = index_of(session, number)?;
    session.breakpoints.list[index].ignored_hits = count;
    Ok(Reply::saying(format!("Breakpoint {number} passes over {}.", counted(count, "hit"))))
}
