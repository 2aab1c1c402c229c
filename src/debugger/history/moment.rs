//! A point in a run: a whole state, or some rewrites past one.
use std::fmt;
use std::ops::{ControlFlow, Range};
use std::str::FromStr;
use std::sync::Arc;

use super::{Ran, Snapshot, Timeline, makes_inconsistent};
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
        Moment { position: Position::whole(state), snapshot: self.states[state].snapshot.clone(), rewrite: None }
    }

    pub fn moment(&mut self, position: Position) -> Result<Moment, Error> {
        while self.states.len() <= position.state {
            if !self.reach_next(self.states.len() - 1)? {
                return Err(refusal(format!("there is no state {position}; the last is {}", self.states.len() - 1)));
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
        let mut record = None;
        let ran = self.run_after(at.state, &mut |step, model, rewrite| {
            record =
                (rewrite.number == at.rewrites).then(|| Arc::new(RewriteRecord::of(step, at.state, model, rewrite)));
            break_if(record.is_some())
        })?;
        match (ran, self.run(at.state + 1)) {
            (_, Some(run)) if run.rewrites == at.rewrites => Ok(Moment { rewrite: record, ..self.whole(at.state + 1) }),
            (Ran::Stopped(model, _), _) => {
                Ok(Moment { position: at, snapshot: self.source().successor(*model), rewrite: record })
            }
            (_, Some(run)) => Err(refusal(format!(
                "there is no state {at}; {} makes {}",
                run.step.name,
                counted(run.rewrites, "rewrite")
            ))),
            (_, None) => Err(refusal(format!("there is no state {at}; the last is {}", at.state))),
        }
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
