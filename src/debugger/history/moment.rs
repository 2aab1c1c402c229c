//! A point in a run: a whole state, or some rewrites past one.
use std::sync::Arc;

use super::{Log, Position, RewriteRecord, Snapshot, Timeline, break_if};
use crate::compile::Error;
use crate::debugger::prose::counted;
use crate::debugger::refusal::refusal;
use crate::model::Origin;

/// A position together with the model as it is there.
#[derive(Clone)]
pub(crate) struct Moment {
    pub position: Position,
    pub snapshot: Arc<Snapshot>,
    /// The rewrite just made, if the moment was reached as a rewrite and not as a step.
    pub rewrite: Option<Arc<RewriteRecord>>,
    /// The stop in fixed code, if the next rewrite is being worked out.
    pub pause: Option<Arc<Pause>>,
}

impl Moment {
    /// The position as a number of rewrites into a step, if the moment was reached as a rewrite.
    pub fn rewrite_at(&self) -> Option<Position> {
        let state = self.position.state.saturating_sub(usize::from(self.position.is_whole()));
        self.rewrite.as_ref().map(|rewrite| Position { state, rewrites: rewrite.number })
    }

    /// The step that is under way, if the moment was not reached by a whole one.
    pub fn step_name(&self) -> Option<&str> {
        self.rewrite.as_ref().map(|own| own.step.name.as_str()).or(self.pause.as_ref().map(|own| own.step.as_str()))
    }
}

/// A statement of fixed code that a breakpoint has stopped at.
pub(crate) struct Pause {
    pub step: String,
    /// The statement's number in the run of that step.
    pub statement: u64,
    /// Its frames are in the moment's snapshot, and in no other.
    pub origin: Origin,
}

impl Timeline {
    /// A state that has been reached.
    pub fn whole(&self, state: usize) -> Moment {
        Moment { position: Position::whole(state), snapshot: self.states.snapshot(state), rewrite: None, pause: None }
    }

    pub fn moment(&mut self, position: Position) -> Result<Moment, Error> {
        while self.states.len() <= position.state {
            if !self.reach_next(self.states.last())? {
                return Err(refusal(format!("there is no state {position}; the last is {}", self.states.last())));
            }
        }
        if position.is_whole() { Ok(self.whole(position.state)) } else { self.after_rewrite(position) }
    }

    /// The last rewrite of a step leads to the next whole state, and has that state's position.
    fn after_rewrite(&mut self, at: Position) -> Result<Moment, Error> {
        if self.rewrites_up_to(at)? < at.rewrites {
            return Err(refusal(match self.run(at.state + 1) {
                Some(run) => {
                    format!("there is no state {at}; {} makes {}", run.step.name, counted(run.rewrites, "rewrite"))
                }
                None => format!("there is no state {at}; the last is {}", at.state),
            }));
        }
        let mut record = self.record(at)?;
        let mut moment = match self.run(at.state + 1) {
            Some(run) if run.rewrites == at.rewrites => self.whole(at.state + 1),
            _ => Moment { position: at, snapshot: self.snapshot_after(at.state, &record), rewrite: None, pause: None },
        };
        // What was undefined inside fixed code is shown with the calls that it was in.
        if let Some(trail) = record.trail.take() {
            (moment.snapshot, record.origin) = moment.snapshot.with_trail(record.origin.span, &trail);
        }
        Ok(Moment { rewrite: Some(Arc::new(record)), ..moment })
    }

    /// The log of each run up to a position, with the state that it started from.
    pub fn logs(&mut self, end: Position) -> Result<Vec<(usize, Arc<Log>)>, Error> {
        let whole = (0..end.state).filter_map(|from| Some((from, self.run(from + 1)?.log.clone())));
        let mut logs: Vec<_> = whole.collect();
        if !end.is_whole() {
            let mut log = Log::start();
            self.run_after(end.state, &mut |_, model, rewrite| {
                log.note(model, rewrite);
                break_if(rewrite.number == end.rewrites)
            })?;
            logs.push((end.state, Arc::new(log)));
        }
        Ok(logs)
    }

    /// `presolve, state 20+3`, for a rewrite that has been made.
    pub fn step_and_state(&self, at: Position) -> String {
        let step = self.run(at.state + 1).map(|run| format!("{}, ", run.step.name));
        format!("{}state {at}", step.unwrap_or_default())
    }

    /// The position as the last rewrite before it: state 9 is `8+5` if its step made five.
    pub fn as_rewrite(&self, position: Position) -> Position {
        match self.run(position.state).filter(|_| position.is_whole()) {
            Some(run) => Position { state: position.state - 1, rewrites: run.rewrites },
            None => position,
        }
    }
}
