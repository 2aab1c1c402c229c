//! A point in a run: a whole state, or some rewrites past one.
use std::fmt;
use std::ops::{ControlFlow, Range};
use std::str::FromStr;
use std::sync::Arc;

use super::{Log, Ran, Snapshot, Timeline, makes_inconsistent};
use crate::compile::Error;
use crate::debugger::prose::counted;
use crate::debugger::refusal::refusal;
use crate::model::{Constraint, Decl, Model, Origin, Solve, Term, VarId};
use crate::rewrite::{Edit, Entry, Ledger, Rewrite, Step};

/// Written `8` for a state, and `8+3` for three rewrites into the step that follows it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Position {
    pub state: usize,
    pub rewrites: u64,
}

impl Position {
    pub fn whole(state: usize) -> Position {
        Position { state, rewrites: 0 }
    }

    pub fn is_whole(self) -> bool {
        self.rewrites == 0
    }
}

impl fmt::Display for Position {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_whole() { write!(out, "{}", self.state) } else { write!(out, "{}+{}", self.state, self.rewrites) }
    }
}

impl FromStr for Position {
    type Err = Error;

    fn from_str(text: &str) -> Result<Position, Error> {
        let (state, rewrites) = text.split_once('+').unwrap_or((text, "0"));
        match (state.parse(), rewrites.parse()) {
            (Ok(state), Ok(rewrites)) => Ok(Position { state, rewrites }),
            _ => Err(refusal(format!("`{text}` is not a state; write 8, or 8+3 for three rewrites past it"))),
        }
    }
}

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

/// What the runner reported of one rewrite, kept past the run.
pub(crate) struct RewriteRecord {
    pub step: Step,
    /// The state that the step started from, and the rewrite's number in it.
    pub at: Position,
    pub origin: Origin,
    /// The rules that it followed; none if it followed the one in the step's file.
    pub rules: Vec<&'static str>,
    /// Omitted where no term was replaced, or nothing took its place.
    pub before: Term,
    pub after: Term,
    pub old_solve: Option<Solve>,
    pub old_decls: Vec<(VarId, Decl)>,
    pub new_decls: Range<u32>,
    pub new_constraints: Vec<Constraint>,
    pub conditions: Vec<Term>,
    /// Other constraint items that it changed, before and after.
    pub other_changes: Vec<(Term, Term)>,
    /// It changed many items at once, which are not listed here.
    pub is_wholesale: bool,
    /// The earlier work that it reuses.
    pub shared_with: Option<Origin>,
    pub undefined: Option<String>,
    /// It left the model with no solution.
    pub is_inconsistent: bool,
    /// What it did to annotations.
    pub fates: Vec<Entry>,
}

impl RewriteRecord {
    fn of(step: &Step, state: usize, model: &Model, rewrite: &Rewrite<'_>) -> RewriteRecord {
        let (before, after) = match rewrite.edit {
            Edit::Term { before, after, .. } | Edit::Constraint { before, after } => (before.clone(), after.clone()),
            Edit::Removed(before) => (before.clone(), Term::Omitted),
            _ => Default::default(),
        };
        let mut ledger = Ledger::default();
        ledger.record(step, model, rewrite);
        RewriteRecord {
            fates: ledger.entries,
            step: step.clone(),
            at: Position { state, rewrites: rewrite.number },
            origin: rewrite.origin,
            rules: rewrite.rules.to_vec(),
            before,
            after,
            old_solve: if let Edit::Solve { before } = rewrite.edit { Some(before.clone()) } else { None },
            old_decls: rewrite.old_decls.to_vec(),
            new_decls: rewrite.new_decls.clone(),
            new_constraints: rewrite.new_constraints.to_vec(),
            is_inconsistent: makes_inconsistent(model, rewrite),
            conditions: rewrite.conditions.to_vec(),
            other_changes: rewrite.other_changes.to_vec(),
            is_wholesale: matches!(rewrite.edit, Edit::Model { .. }),
            shared_with: rewrite.shared_with,
            undefined: rewrite.undefined.map(|problem| problem.message.clone()),
        }
    }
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
        // For a step that has never finished, going one rewrite further tells whether this is its last.
        let is_new = self.run(at.state + 1).is_none();
        if is_new {
            let is_beyond = |rewrite: &Rewrite<'_>| rewrite.number > at.rewrites;
            self.run_after(at.state, &mut |_, _, rewrite| break_if(is_beyond(rewrite)))?;
        }
        let (mut record, mut trail) = (None, None);
        let ran = self.run_after(at.state, &mut |step, model, rewrite| {
            if rewrite.number == at.rewrites {
                let problem = rewrite.undefined.filter(|own| own.origin == rewrite.origin);
                trail = problem.map(|problem| problem.trail.clone()).filter(|own| !own.frames.is_empty());
                record = Some(RewriteRecord::of(step, at.state, model, rewrite));
            }
            break_if(record.is_some())
        })?;
        // What was undefined inside fixed code is shown with the calls that it was in.
        let with_record = |mut moment: Moment| {
            if let Some((record, trail)) = record.as_mut().zip(trail) {
                (moment.snapshot, record.origin) = moment.snapshot.with_trail(record.origin.span, &trail);
            }
            Moment { rewrite: record.map(Arc::new), ..moment }
        };
        match (ran, self.run(at.state + 1)) {
            (_, Some(run)) if run.rewrites == at.rewrites => Ok(with_record(self.whole(at.state + 1))),
            (Ran::Stopped(model, _), _) => {
                let snapshot = self.source().successor(*model);
                Ok(with_record(Moment { position: at, snapshot, rewrite: None, pause: None }))
            }
            (_, Some(run)) => Err(refusal(format!(
                "there is no state {at}; {} makes {}",
                run.step.name,
                counted(run.rewrites, "rewrite")
            ))),
            (_, None) => Err(refusal(format!("there is no state {at}; the last is {}", at.state))),
        }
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

pub(crate) fn break_if(is_met: bool) -> ControlFlow<()> {
    if is_met { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}
