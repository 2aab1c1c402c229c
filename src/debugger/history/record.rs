//! What is kept of a rewrite so that it can be shown, and the choice of the rewrites for which that is kept.
use std::collections::VecDeque;
use std::ops::Range;
use std::sync::Arc;

use super::makes_inconsistent;
use crate::model::{Decl, Model, Op, Origin, Solve, Term, Trail, VarId};
use crate::rewrite::{Edit, Entry, Ledger, Rewrite, Step};

/// How many of its declarations and constraints a rewrite shows.
pub(crate) const MOST_EFFECTS: usize = 10;
/// How many bytes into a changed term or row a difference is looked for.
pub(crate) const LONGEST_COMPARED: usize = 50_000;

/// So many rewrites at either end of every run have a record, since that is where `stepi` and `reverse-stepi` enter it.
const MOST_AT_AN_END: usize = 64;
/// There are fewer, but at least so many, if their terms have more than `MOST_LEAVES`.
const FEWEST_AT_AN_END: usize = 4;
const MOST_LEAVES: usize = 20_000;

/// What the runner reported of one rewrite, kept past the run.
#[derive(Clone)]
pub(crate) struct RewriteRecord {
    pub step: Arc<Step>,
    /// Its number in the run of that step.
    pub number: u64,
    pub origin: Origin,
    /// The rules that it followed; none if it followed the one in the step's file.
    pub rules: Vec<&'static str>,
    /// Omitted where no term was replaced, or nothing took its place. A conjunction ends where no reply reaches.
    pub before: Term,
    pub after: Term,
    /// The solve item before and after, if it changed.
    pub solve: Option<Box<[Solve; 2]>>,
    pub old_decls: Vec<(VarId, Decl)>,
    pub new_decls: Range<u32>,
    /// The first of those two kinds of declaration, as it left them.
    pub left_decls: Vec<(VarId, Decl)>,
    /// The first of the constraints that it posted, and how many there were.
    pub new_constraints: Vec<Term>,
    pub new_constraint_count: usize,
    pub conditions: Vec<Term>,
    /// Other constraint items that it changed, before and after.
    pub other_changes: Vec<(Term, Term)>,
    /// It changed many items at once, which are not listed here.
    pub is_wholesale: bool,
    /// The earlier work that it reuses.
    pub shared_with: Option<Origin>,
    pub undefined: Option<String>,
    /// The calls in fixed code that the undefined term was in.
    pub(super) trail: Option<Trail>,
    /// It left the model with no solution.
    pub is_inconsistent: bool,
    /// What it did to annotations.
    pub fates: Vec<Entry>,
}

impl RewriteRecord {
    fn of(step: Arc<Step>, model: &Model, rewrite: &Rewrite<'_>) -> RewriteRecord {
        let (before, after) = match rewrite.edit {
            Edit::Term { before, after, .. } | Edit::Constraint { before, after } => (before.clone(), after.clone()),
            Edit::Removed(before) => (before.clone(), Term::Omitted),
            _ => Default::default(),
        };
        let mut ledger = Ledger::default();
        ledger.record(&step, model, rewrite);
        let changed = rewrite.old_decls.iter().map(|(id, _)| *id).chain(rewrite.new_decls.clone().map(VarId));
        let problem = rewrite.undefined.filter(|own| own.origin == rewrite.origin && !own.trail.frames.is_empty());
        RewriteRecord {
            fates: ledger.entries,
            step,
            number: rewrite.number,
            origin: rewrite.origin,
            rules: rewrite.rules.to_vec(),
            before,
            after,
            solve: match rewrite.edit {
                Edit::Solve { before } => Some(Box::new([before.clone(), model.solve.clone()])),
                _ => None,
            },
            old_decls: rewrite.old_decls.to_vec(),
            new_decls: rewrite.new_decls.clone(),
            left_decls: changed.take(MOST_EFFECTS).map(|id| (id, model.decl(id).clone())).collect(),
            new_constraints: rewrite.new_constraints.iter().take(MOST_EFFECTS).map(|own| own.term.clone()).collect(),
            new_constraint_count: rewrite.new_constraints.len(),
            is_inconsistent: makes_inconsistent(model, rewrite),
            conditions: rewrite.conditions.to_vec(),
            other_changes: rewrite.other_changes.to_vec(),
            is_wholesale: matches!(rewrite.edit, Edit::Model { .. }),
            shared_with: rewrite.shared_with,
            undefined: rewrite.undefined.map(|problem| problem.message.clone()),
            trail: problem.map(|problem| problem.trail.clone()),
        }
    }

    /// One rewrite can replace a whole unrolled loop, which its record must not keep alive. Returns the leaves left.
    fn abridge(&mut self) -> usize {
        let abridge = |term: &mut Term| {
            // A leaf and what parts it from the next take two bytes at least.
            let mut leaves = 0;
            *term = abridged(term, &mut leaves, LONGEST_COMPARED / 2);
            leaves
        };
        [&mut self.before, &mut self.after].into_iter().chain(&mut self.new_constraints).map(abridge).sum()
    }
}

/// The term without the conjuncts and the elements that come after `most` leaves.
fn abridged(term: &Term, leaves: &mut usize, most: usize) -> Term {
    let is_list = |op| matches!(op, Op::And | Op::Array | Op::Forall | Op::Annotated);
    let Some(node) = term.as_node().filter(|node| is_list(node.op()) && !term.is_value()) else {
        *leaves += leaves_of(term);
        return term.clone();
    };
    let mut args = Vec::new();
    for arg in node.args() {
        if *leaves > most && args.len() > 1 {
            break;
        }
        args.push(abridged(arg, leaves, most));
    }
    if *leaves > most { node.with_args(args) } else { term.clone() }
}

/// A value counts as one, since it may be printed by a name.
fn leaves_of(term: &Term) -> usize {
    match term.args() {
        args @ [_, ..] if !term.is_value() => args.iter().map(leaves_of).sum(),
        _ => usize::from(!term.is_omitted()),
    }
}

/// Makes records during one run of a step.
#[derive(Default)]
pub(super) struct Recorder {
    step: Option<Arc<Step>>,
    records: VecDeque<RewriteRecord>,
    /// Those that have made way for later ones, if they were the first of the run.
    first: Vec<RewriteRecord>,
}

impl Recorder {
    pub fn note(&mut self, step: &Step, model: &Model, rewrite: &Rewrite<'_>) {
        let step = self.step.get_or_insert_with(|| Arc::new(step.clone())).clone();
        self.records.push_back(RewriteRecord::of(step, model, rewrite));
    }

    /// As [`Recorder::note`], where only the ends of the run are wanted.
    pub fn note_for_ends(&mut self, step: &Step, model: &Model, rewrite: &Rewrite<'_>) {
        if self.records.len() == MOST_AT_AN_END {
            self.first.extend(self.records.pop_front().filter(|own| own.number <= MOST_AT_AN_END as u64));
        }
        self.note(step, model, rewrite);
    }

    pub fn all(self) -> Records {
        let mut records = Vec::from(self.records);
        records.iter_mut().for_each(|record| _ = record.abridge());
        Records(records)
    }

    pub fn ends(self) -> Records {
        let mut records: VecDeque<_> = self.first.into_iter().chain(self.records).collect();
        let first = take_an_end(|| records.pop_front());
        let last = take_an_end(|| records.pop_back());
        Records(first.into_iter().chain(last.into_iter().rev()).collect())
    }
}

fn take_an_end(mut next: impl FnMut() -> Option<RewriteRecord>) -> Vec<RewriteRecord> {
    let (mut taken, mut leaves) = (Vec::new(), 0);
    while (taken.len() < FEWEST_AT_AN_END || taken.len() < MOST_AT_AN_END && leaves < MOST_LEAVES)
        && let Some(mut record) = next()
    {
        leaves += record.abridge();
        taken.push(record);
    }
    taken
}

/// The records of some rewrites of one run, in order.
pub(super) struct Records(Vec<RewriteRecord>);

impl Records {
    pub fn get(&self, number: u64) -> Option<&RewriteRecord> {
        self.0.binary_search_by_key(&number, |record| record.number).ok().map(|index| &self.0[index])
    }
}
