//! Going forward or back until something says stop.
use std::ops::Range;

use super::arrival::{Detail, arrive};
use super::breakpoints::Direction;
use crate::compile::Error;
use crate::debugger::Session;
use crate::debugger::history::{Position, Ran, Timeline, break_if};
use crate::debugger::reply::Answer;
use crate::model::Model;
use crate::rewrite::{Rewrite, Step};

/// Which rewrites end a motion.
pub(crate) enum Halt {
    Never,
    AtBreakpoints,
    /// After so many rewrites in view.
    After(usize),
}

impl Halt {
    /// Whether any rewrite of the step after a state could halt it.
    fn watches(&self, session: &Session, state: usize) -> bool {
        match self {
            Halt::Never => false,
            Halt::AtBreakpoints => session.breakpoints.watch_rewrites(),
            Halt::After(_) => session.filter.admits_step(state + 1),
        }
    }
}

/// Runs the step after `state` up to rewrite `numbers.end`, and offers `found` each rewrite in `numbers` that
/// counts for the halt, with the breakpoints that it hits. `found` says whether that is far enough.
fn scan(
    session: &mut Session,
    state: usize,
    numbers: Range<u64>,
    halt: &Halt,
    direction: Direction,
    mut found: impl FnMut(u64, Vec<usize>) -> bool,
) -> Result<Ran, Error> {
    let Session { timeline, breakpoints, filter, .. } = session;
    let mut offer = |step: &Step, model: &Model, rewrite: &Rewrite<'_>| match halt {
        Halt::After(_) => filter.admits_rewrite(model, rewrite) && found(rewrite.number, Vec::new()),
        _ => {
            let hit = breakpoints.hit_by_rewrite(direction, step, model, rewrite);
            !hit.is_empty() && found(rewrite.number, hit)
        }
    };
    timeline.run_after(state, &mut |step, model, rewrite| {
        break_if(rewrite.number >= numbers.end || rewrite.number >= numbers.start && offer(step, model, rewrite))
    })
}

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
        let Position { state, rewrites } = session.now.position;
        let mut hit = None;
        if halt.watches(session, state) {
            scan(session, state, rewrites + 1..u64::MAX, &halt, Direction::Forward, |number, breakpoints| {
                wanted -= 1;
                hit = (wanted == 0).then_some((number, breakpoints));
                hit.is_some()
            })?;
        }
        if let Some((rewrites, breakpoints)) = hit {
            let moment = session.timeline.moment(Position { state, rewrites })?;
            session.move_to(moment);
            break (session.breakpoints.announce(&breakpoints), Detail::Change);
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

fn step_breakpoint(session: &mut Session, state: usize, halt: &Halt, direction: Direction) -> Option<String> {
    let run = session.timeline.run(state).filter(|_| matches!(halt, Halt::AtBreakpoints))?;
    let hit = session.breakpoints.hit_by_step(direction, &run.step.name);
    session.breakpoints.announce(&hit)
}

/// Goes back to the latest earlier rewrite or step that halts it, or else to the source.
pub(crate) fn retreat(session: &mut Session, halt: Halt) -> Answer {
    let Position { mut state, rewrites: mut before } = session.timeline.as_rewrite(session.now.position);
    let mut wanted = if let Halt::After(rewrites) = halt { rewrites } else { 1 };
    loop {
        let mut hits = Vec::new();
        if halt.watches(session, state) && before > 1 {
            scan(session, state, 1..before, &halt, Direction::Back, |number, breakpoints| {
                hits.push((number, breakpoints));
                false
            })?;
        }
        if let Some(index) = hits.len().checked_sub(wanted) {
            let (rewrites, breakpoints) = hits.swap_remove(index);
            let note = session.breakpoints.announce(&breakpoints);
            return jump(session, Position { state, rewrites }, note, Detail::Change);
        }
        wanted -= hits.len();
        if Position::whole(state) < session.now.position
            && let note @ Some(_) = step_breakpoint(session, state, &halt, Direction::Back)
        {
            return jump(session, Position::whole(state), note, Detail::Change);
        }
        let Some(run) = session.timeline.run(state) else {
            return jump(session, Position::default(), None, Detail::Headline);
        };
        (state, before) = (state - 1, run.rewrites + 1);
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
