//! The reply of a command that needs a solver.
use std::sync::Arc;

use super::Oracle;
use crate::compile::Error;
use crate::debugger::reply::Answer;
use crate::debugger::session::PAGE;
use crate::debugger::text::{Line, Role};
use crate::debugger::view::Document;
use crate::debugger::{Reply, Session};

pub(crate) fn withheld() -> Reply {
    let line = Line::new(Role::Warning, "No solver was started: a replay needs --allow-run for that.");
    Reply { is_withheld: true, ..Reply::of(vec![line]) }
}

/// The reply of a command that has asked the oracle.
pub(crate) fn conclude(session: &mut Session, oracle: &Oracle, lines: Result<Vec<Line>, Error>) -> Answer {
    if oracle.was_withheld { Ok(withheld()) } else { in_pages(session, lines?) }
}

pub(crate) fn in_pages(session: &mut Session, lines: Vec<Line>) -> Answer {
    // An interrupt has done its work by now, and must not cut off what was found before it.
    session.timeline.monitor.reset();
    match lines.len() {
        0..=PAGE => Ok(Reply::of(lines)),
        _ => session.paged(Reply::default(), Document::Lines(Arc::new(lines)), 0, PAGE),
    }
}
