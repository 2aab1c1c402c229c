//! One turn of one constraint, from the source to the FlatZinc.
use std::sync::Arc;

use crate::debugger::motion::following::find_followed;
use crate::debugger::reply::Answer;
use crate::debugger::session::PAGE;
use crate::debugger::view::{Document, Filter};
use crate::debugger::{Argument, Effect, Reply, Session, Verb};

pub(super) const VERBS: &[Verb] = &[Verb::new("follow", "PLACE [if COND]|off", follow)
    .yielding()
    .taking(&[Argument::Name, Argument::Word("off")])
    .help(
        "Show one turn of a constraint, step by step",
        "Looks ahead to the end without moving, and gives the turn's form after each step that touched it, with the
        variables that it narrowed. It takes the first turn in which the condition holds, and says how many there are.
        `follow #N [at STATE]` takes the turn that a constraint came from. Until `follow off`, `step`, `back`, `stepi`
        and `reverse-stepi` pass over whatever does not touch the turn, and `list` and `diff` show only its parts.",
    )];

fn follow(session: &mut Session, request: &str) -> Answer {
    if request == "off" {
        session.set_filter(Filter { followed: None, ..session.filter.clone() });
        return Ok(Reply::saying("Nothing is followed now."));
    }
    let followed = find_followed(session, request)?;
    session.follow_request = request.into();
    let page = Document::Lines(Arc::new(followed.lines.clone()));
    let abridged = followed.abridged().filter(|_| session.is_paginated);
    session.set_filter(Filter { followed: Some(Arc::new(followed)), ..session.filter.clone() });
    let reply = Reply { effect: Effect::Followed, ..Reply::default() };
    let Some(lines) = abridged else { return session.paged(reply, page, 0, PAGE) };
    session.unread = Some((page, 0));
    Ok(Reply { lines, ..reply })
}
