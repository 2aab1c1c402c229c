//! Going through one run of a step for the points that end a motion.
use std::cell::{Cell, RefCell};
use std::ops::{ControlFlow, Range};
use std::sync::Arc;

use super::breakpoints::Direction;
use crate::compile::Error;
use crate::debugger::Session;
use crate::debugger::history::{Moment, Pause, Position, Timeline, break_if, variables_of};
use crate::eval::{Statement, Tracer};
use crate::model::{FrameKind, Model, Trail};
use crate::rewrite::{Rewrite, Step};
use crate::source::Span;

/// What ends a motion.
pub(crate) enum Halt {
    Never,
    AtBreakpoints,
    /// After so many rewrites in view.
    After(usize),
}

/// A point in the run of a step: after so many rewrites, and then at a statement of fixed code unless that is 0.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Point {
    pub rewrites: u64,
    pub statement: u64,
}

impl Point {
    pub const START: Point = Point { rewrites: 0, statement: 0 };
    pub const END: Point = Point { rewrites: u64::MAX, statement: 0 };

    pub fn next(self) -> Point {
        Point { statement: self.statement + 1, ..self }
    }
}

/// A point that counts for a halt.
pub(super) struct Hit {
    pub point: Point,
    pub breakpoints: Vec<usize>,
    /// For a statement, its place and all the frames around it.
    stack: Option<(Span, Vec<FrameKind>)>,
}

impl Halt {
    /// Whether anything in the step after a state could halt it.
    pub(super) fn watches(&self, session: &Session, state: usize) -> bool {
        match self {
            Halt::Never => false,
            Halt::AtBreakpoints => session.breakpoints.watch_rewrites(),
            Halt::After(_) => session.filter.admits_step(state + 1),
        }
    }
}

/// Runs the step after `state`, and offers `found` each hit among the `points`. `found` says whether that is far enough.
pub(super) fn scan(
    session: &mut Session,
    state: usize,
    points: Range<Point>,
    halt: &Halt,
    direction: Direction,
    found: impl FnMut(Hit) -> bool,
) -> Result<(), Error> {
    let Session { timeline, breakpoints, filter, .. } = session;
    if let (Halt::After(count), true) = (halt, filter.is_open()) {
        return count_off(timeline, state, points, *count as u64, direction, found);
    }
    let is_traced = matches!(halt, Halt::AtBreakpoints) && breakpoints.watch_statements();
    breakpoints.begin_step();
    let (breakpoints, found, rewrites) = (RefCell::new(breakpoints), RefCell::new(found), Cell::new(0));
    let offer = |hit: Hit| break_if(found.borrow_mut()(hit));
    let mut watcher = |step: &Step, model: &Model, rewrite: &Rewrite<'_>| {
        rewrites.set(rewrite.number);
        let point = Point { rewrites: rewrite.number, statement: 0 };
        let hit = match halt {
            _ if !points.contains(&point) => return break_if(point >= points.end),
            Halt::After(_) => filter.admits_rewrite(model, rewrite).then(Vec::new),
            _ => Some(breakpoints.borrow_mut().hit_by_rewrite(direction, step, model, rewrite))
                .filter(|hit| !hit.is_empty()),
        };
        hit.map_or(ControlFlow::Continue(()), |breakpoints| offer(Hit { point, breakpoints, stack: None }))
    };
    let tracer = |_: &Model, statement: &Statement<'_>| {
        let point = Point { rewrites: rewrites.get(), statement: statement.number };
        let hit = breakpoints.borrow_mut().hit_by_statement(points.contains(&point).then_some(direction), statement);
        if hit.is_empty() {
            return break_if(point >= points.end);
        }
        offer(Hit { point, breakpoints: hit, stack: Some((statement.span, (statement.frames)(usize::MAX))) })
    };
    timeline.trace_after(state, &mut watcher, is_traced.then_some(&tracer as &Tracer<'_>)).map(drop)
}

/// With every rewrite in view there is nothing to search for, and the hits are the nearest `count` by their numbers.
fn count_off(
    timeline: &mut Timeline,
    state: usize,
    points: Range<Point>,
    count: u64,
    direction: Direction,
    found: impl FnMut(Hit) -> bool,
) -> Result<(), Error> {
    let last = match direction {
        Direction::Forward => points.start.rewrites.saturating_add(count),
        Direction::Back => points.end.rewrites - u64::from(points.end.statement == 0),
    };
    let last = timeline.rewrites_up_to(Position { state, rewrites: last })?;
    let numbers = points.start.rewrites.max(last.saturating_sub(count)) + 1..=last;
    numbers
        .map(|rewrites| Hit { point: Point { rewrites, statement: 0 }, breakpoints: Vec::new(), stack: None })
        .any(found);
    Ok(())
}

impl Timeline {
    /// The moment of a hit in the step after `state`.
    pub(super) fn moment_of(&mut self, state: usize, hit: Hit) -> Result<Moment, Error> {
        let position = Position { state, rewrites: hit.point.rewrites };
        let moment = self.moment(position)?;
        let Some((span, mut frames)) = hit.stack else { return Ok(moment) };
        // The rewrite under way may have made variables that this state lacks.
        let known = moment.snapshot.shell().decls.len();
        frames.retain(|frame| match frame {
            FrameKind::Binding(_, value) | FrameKind::Local(_, value) => {
                variables_of(value).last().is_none_or(|id| (id.0 as usize) < known)
            }
            _ => true,
        });
        let (snapshot, origin) = moment.snapshot.with_trail(span, &Trail { frames, ..Trail::default() });
        let stage = self.next_stage(state)?;
        let step = self.run(state + 1).map(|run| &*run.step).or_else(|| self.pipeline.steps().nth(stage?));
        let pause = Pause {
            step: step.map(|step| step.name.clone()).unwrap_or_default(),
            statement: hit.point.statement,
            origin,
        };
        Ok(Moment { position, snapshot, rewrite: None, pause: Some(Arc::new(pause)) })
    }
}
