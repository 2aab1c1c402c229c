//! Going forward or back until something says stop.
use std::collections::VecDeque;
use std::ops::Range;

use super::arrival::{Detail, arrive};
use super::breakpoints::Direction;
use super::scan::{Halt, Hit, Point, scan};
use crate::compile::Error;
use crate::debugger::Session;
use crate::debugger::history::{Position, Timeline};
use crate::debugger::reply::Answer;

/// Goes forward until a rewrite halts it, or `is_goal` holds of a whole state.
pub(crate) fn advance(
    session: &mut Session,
    halt: Halt,
    detail: Detail,
    mut is_goal: impl FnMut(&mut Timeline, usize) -> Result<bool, Error>,
) -> Answer {
    let from = session.now.position;
    let mut wanted = if let Halt::After(rewrites) = halt { rewrites } else { 1 };
    let (note, detail) = loop {
        let (state, mut hit) = (session.now.position.state, None);
        if halt.watches(session, state) {
            let rest = if let Halt::After(_) = halt { &Halt::After(wanted) } else { &halt };
            scan(session, state, present_point(session).next()..Point::END, rest, Direction::Forward, |found| {
                wanted -= 1;
                hit = (wanted == 0).then_some(found);
                hit.is_some()
            })?;
        }
        if let Some(hit) = hit {
            return stop_at(session, from, state, hit);
        }
        if !session.timeline.reach_next(state)? {
            session.move_to(session.timeline.whole(state));
            break (None, if detail == Detail::Summary { detail } else { Detail::Headline });
        }
        session.move_to(session.timeline.whole(state + 1));
        if let Some(note) = step_breakpoint(session, state + 1, &halt, Direction::Forward) {
            break (Some(note), Detail::Change);
        }
        if is_goal(&mut session.timeline, state + 1)? {
            break (None, detail);
        }
    };
    arrive(session, from, note, detail)
}

fn present_point(session: &Session) -> Point {
    let statement = session.now.pause.as_ref().map_or(0, |pause| pause.statement);
    Point { rewrites: session.now.position.rewrites, statement }
}

fn stop_at(session: &mut Session, from: Position, state: usize, mut hit: Hit) -> Answer {
    let breakpoints = std::mem::take(&mut hit.breakpoints);
    let moment = session.timeline.moment_of(state, hit)?;
    session.move_to(moment);
    let note = session.breakpoints.announce(&breakpoints);
    arrive(session, from, note, Detail::Change)
}

fn step_breakpoint(session: &mut Session, state: usize, halt: &Halt, direction: Direction) -> Option<String> {
    let run = session.timeline.run(state).filter(|_| matches!(halt, Halt::AtBreakpoints))?;
    let hit = session.breakpoints.hit_by_step(direction, &run.step.name);
    session.breakpoints.announce(&hit)
}

/// Goes back to the latest earlier rewrite or step that halts it, or else to the source.
pub(crate) fn retreat(session: &mut Session, halt: Halt) -> Answer {
    let (from, is_paused) = (session.now.position, session.now.pause.is_some());
    let Position { mut state, rewrites } = if is_paused { from } else { session.timeline.as_rewrite(from) };
    let mut end = Point { rewrites, ..present_point(session) };
    // The error came after the last rewrite, and so may have some fixed code.
    if matches!(halt, Halt::AtBreakpoints) && session.timeline.failure(from.state).is_some() {
        end = Point::END;
    }
    let mut wanted = if let Halt::After(rewrites) = halt { rewrites } else { 1 };
    loop {
        let (mut latest, own) = (VecDeque::new(), session.timeline.as_rewrite(from));
        if halt.watches(session, state) && end > Point::START {
            scan(session, state, Point::START..end, &halt, Direction::Back, |hit| {
                if is_paused || (state, hit.point) != (own.state, Point { rewrites: own.rewrites, statement: 0 }) {
                    latest.push_back(hit);
                    latest.drain(..latest.len().saturating_sub(wanted));
                }
                false
            })?;
        }
        wanted -= latest.len();
        if let Some(hit) = latest.pop_front().filter(|_| wanted == 0) {
            return stop_at(session, from, state, hit);
        }
        if Position::whole(state) < session.now.position
            && let note @ Some(_) = step_breakpoint(session, state, &halt, Direction::Back)
        {
            return jump(session, Position::whole(state), note, Detail::Change);
        }
        let Some(earlier) = state.checked_sub(1) else {
            return jump(session, Position::default(), None, Detail::Headline);
        };
        (state, end) = (earlier, Point::END);
    }
}

pub(crate) fn jump(session: &mut Session, to: Position, note: Option<String>, detail: Detail) -> Answer {
    let (from, moment) = (session.now.position, session.timeline.moment(to)?);
    session.move_to(moment);
    arrive(session, from, note, detail)
}

/// The stages of the groups around a stage, innermost first.
pub(crate) fn groups_around(timeline: &Timeline, stage: Option<usize>) -> impl Iterator<Item = Range<usize>> {
    let groups = timeline.pipeline.groups.iter().map(|group| group.stages.clone());
    groups.filter(move |stages| stage.is_some_and(|stage| stages.contains(&stage)))
}
