//! The settings that a script written for gdb starts with.
use crate::debugger::refusal::refusal;
use crate::debugger::reply::Answer;
use crate::debugger::{Argument, Reply, Session, Verb};

pub(super) const VERBS: &[Verb] = &[Verb::new("set", "pagination on|off", set)
    .yielding()
    .taking(&[Argument::Word("pagination"), Argument::Word("on"), Argument::Word("off")])
    .help(
        "Print long answers a page at a time, or whole",
        "A motion still shows only the start of its diff. `set confirm off` is accepted too, since nothing asks.",
    )];

fn set(session: &mut Session, arguments: &str) -> Answer {
    match arguments.split_whitespace().collect::<Vec<_>>()[..] {
        ["pagination", state @ ("on" | "off")] => session.is_paginated = state == "on",
        ["confirm", "off"] => {}
        _ => return Err(refusal(format!("usage: {}", VERBS[0].synopsis()))),
    }
    Ok(Reply::default())
}
