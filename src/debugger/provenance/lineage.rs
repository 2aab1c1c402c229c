//! The forms that a term had in earlier states, found by its origin.
use std::cell::OnceCell;
use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::origin_set::OriginSet;
use crate::debugger::history::{Snapshot, variables_of};
use crate::model::{Has, Model, Op, Origin, Term, VarId};

/// A search back through the states for the forms of one term.
pub(crate) struct Lineage {
    /// The origin, then what it was before each loop around it was unrolled and each call inlined.
    ancestors: Vec<Origin>,
    /// The form in the state after the one being searched.
    later: Term,
}

impl Lineage {
    pub fn new(model: &Model, origin: Origin, latest: Term) -> Lineage {
        let mut ancestors = vec![origin];
        let mut span = origin.span;
        for frame in model.frames_from(origin.frame) {
            if let Some((_, site)) = frame.kind.used_from() {
                span = site;
            }
            ancestors.push(Origin { span, frame: frame.parent });
        }
        Lineage { ancestors, later: latest }
    }

    pub fn ancestors(&self) -> &[Origin] {
        &self.ancestors
    }

    /// The term's form in a state. States must be given latest first.
    pub fn form_in(&mut self, state: &Snapshot) -> Option<Term> {
        self.form_among(&Candidates::in_state(state, &self.ancestors.iter().copied().collect()))
    }

    /// As [`Lineage::form_in`], where one walk through the state has served many searches.
    pub fn form_among(&mut self, candidates: &Candidates) -> Option<Term> {
        let relatives = self.ancestors.iter().find_map(|ancestor| candidates.0.get(ancestor))?;
        self.later = relatives.nearest_to(&self.later).clone();
        Some(self.later.clone())
    }
}

/// The terms of one state that searches may be after, by origin.
pub(crate) struct Candidates(FxHashMap<Origin, Relatives>);

impl Candidates {
    pub fn in_state(state: &Snapshot, wanted: &OriginSet) -> Candidates {
        let mut found = FxHashMap::<Origin, Relatives>::default();
        for root in state.packed().search(&|span, frames| wanted.meets(span, frames)) {
            root.walk(Has::NON_VALUE, &mut |term| {
                if let Some(origin) = term.origin().filter(|&origin| wanted.contains(origin))
                    && !matches!(term.op(), Some(Op::Array | Op::Decl | Op::Generator))
                {
                    found.entry(origin).or_default().terms.push(term.clone());
                }
            });
        }
        Candidates(found)
    }
}

/// The terms that one expression has become, of which there is at least one.
#[derive(Default)]
struct Relatives {
    terms: Vec<Term>,
    distinct: OnceCell<FxHashSet<Term>>,
    /// The indices of the terms that name each variable.
    users: OnceCell<FxHashMap<VarId, Vec<usize>>>,
}

impl Relatives {
    /// The term itself, or else the first that has the most variables in common with it.
    fn nearest_to<'a>(&'a self, term: &'a Term) -> &'a Term {
        if let [only] = &self.terms[..] {
            return only;
        }
        if self.distinct.get_or_init(|| self.terms.iter().cloned().collect()).contains(term) {
            return term;
        }
        let users = self.users.get_or_init(|| {
            let mut users = FxHashMap::<VarId, Vec<usize>>::default();
            for (index, term) in self.terms.iter().enumerate() {
                variables_of(term).into_iter().for_each(|id| users.entry(id).or_default().push(index));
            }
            users
        });
        let mut shared = FxHashMap::<usize, usize>::default();
        for index in variables_of(term).iter().filter_map(|id| users.get(id)).flatten() {
            *shared.entry(*index).or_default() += 1;
        }
        let best = shared.into_iter().max_by_key(|&(index, count)| (count, Reverse(index)));
        &self.terms[best.map_or(0, |(index, _)| index)]
    }
}
