//! The states that commands name, or start from.
use std::sync::Arc;

use crate::compile::Error;
use crate::debugger::Session;
use crate::debugger::history::{Moment, Position, Snapshot};
use crate::debugger::refusal::refusal;
use crate::debugger::text::{Line, Role};

/// Reads `8`, `8+3` or `end`.
pub(crate) fn named_position(session: &mut Session, word: &str) -> Result<Position, Error> {
    if word == "end" { session.timeline.reach_end().map(Position::whole) } else { word.parse() }
}

/// Reads `SUBJECT [at STATE]`.
pub(crate) fn moment_asked_of<'a>(session: &mut Session, arguments: &'a str) -> Result<(&'a str, Moment), Error> {
    let Some((subject, state)) = arguments.rsplit_once(" at ") else { return Ok((arguments, session.now.clone())) };
    let position = named_position(session, state.trim())?;
    Ok((subject.trim(), session.timeline.moment(position)?))
}

/// The position, if a step can start from it.
pub(crate) fn whole_position(session: &Session) -> Result<Position, Error> {
    let from = session.now.position;
    if !from.is_whole() || session.timeline.failure(from.state).is_some() {
        return Err(refusal("this state is in the middle of a step; go to a whole one with `step` or `back`"));
    }
    Ok(from)
}

/// The last state, and a warning if an error kept it from being the result.
pub(crate) fn last_state(session: &mut Session) -> Result<(Arc<Snapshot>, Vec<Line>), Error> {
    let last = session.timeline.reach_end()?;
    let warning = |error: &crate::source::Diagnostic| {
        Line::new(Role::Warning, format!("This is state {last}, where the run fails: {}", error.message))
    };
    Ok((session.timeline.whole(last).snapshot, Vec::from_iter(session.timeline.failure(last).map(warning))))
}
