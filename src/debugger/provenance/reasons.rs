//! The reason for a bound, and the earlier bounds that it rests on.
use rustc_hash::FxHashMap;

use super::members::members_of;
use super::narrowings::{End, Narrowed, Narrowings, extremes_of, holes_in};
use super::premises::premises;
use crate::debugger::history::{Position, Timeline, variables_of};
use crate::model::{Decl, IntSet, Model, Origin, Role, Term, VarId};

/// One end of a variable's range, as it was before some rewrite.
#[derive(Clone, Copy)]
pub(crate) struct Bound {
    pub id: VarId,
    pub end: End,
    pub before: Position,
}

/// How a bound came to be what it is.
pub(crate) struct Reason {
    pub id: VarId,
    pub end: End,
    /// Omitted if there is no bound.
    pub value: Term,
    pub origin: Origin,
    pub cause: Cause,
    pub premises: Vec<Bound>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Cause {
    Declared,
    /// A step made the variable with this bound.
    Introduced,
    Narrowed(Position),
    /// The variable is another name for the one in the premise.
    Merged(Position),
}

/// Answers for the bounds of one run.
pub(crate) struct Reasoner<'a> {
    timeline: &'a Timeline,
    /// A state that has all the variables, and no change that `narrowings` lacks.
    model: &'a Model,
    narrowings: Narrowings,
    /// The constraints of a state by their origins, for the states that have been asked about.
    constraints: FxHashMap<usize, FxHashMap<Origin, Vec<Term>>>,
}

impl<'a> Reasoner<'a> {
    pub fn new(timeline: &'a Timeline, model: &'a Model, narrowings: Narrowings) -> Reasoner<'a> {
        Reasoner { timeline, model, narrowings, constraints: FxHashMap::default() }
    }

    /// `None` for a variable that has no bounds to speak of, such as a set.
    pub fn reason(&mut self, Bound { id, end, before }: Bound) -> Option<Reason> {
        let changes = self.narrowings.of(id);
        let earlier = &changes[..changes.partition_point(|change| change.at < before)];
        let merge = earlier.iter().rfind(|change| change.survivor.is_some());
        let declared = self.model.alias_of(id).filter(|_| changes.iter().all(|change| change.survivor.is_none()));
        if let Some(survivor) = merge.and_then(|change| change.survivor).or(declared) {
            let (origin, cause) = match merge {
                Some(change) => (change.origin, Cause::Merged(change.at)),
                None => (self.model.decl(id).origin, Cause::Declared),
            };
            let last = self.model.alias_chain(survivor).take_while(|&own| own != id).last()?;
            // Two variables that are defined by each other have no survivor.
            self.model.alias_of(last).is_none().then_some(())?;
            let premise = Bound { id: survivor, end, before };
            return Some(Reason {
                id,
                end,
                value: self.reason(premise)?.value,
                origin,
                cause,
                premises: vec![premise],
            });
        }
        let moves_end = |change: &&Narrowed| change.before[end as usize] != change.after[end as usize];
        let Some(change) = earlier.iter().rfind(moves_end) else {
            let first = changes.first().map(|change| change.before.clone()).or(extremes_of(self.model.decl(id)))?;
            return Some(self.first_reason(id, end, first[end as usize].clone()));
        };
        let (at, origin, value) = (change.at, change.origin, change.after[end as usize].clone());
        let constraint = change.constraint.clone().or_else(|| self.constraint_on(id, at.state, origin));
        let premises = self.premises_in(constraint, Bound { id, end, before: at });
        Some(Reason { id, end, value, origin, cause: Cause::Narrowed(at), premises })
    }

    /// The gaps that a variable's domain had before a rewrite, each with its origin and its cause.
    pub fn holes(&self, id: VarId, before: Position) -> Vec<(IntSet, Origin, Cause)> {
        let (changes, decl) = (self.narrowings.of(id), self.model.decl(id));
        let declared = changes.iter().fold(holes_in(decl), |rest, change| rest.diff(&change.holes));
        let made = changes.iter().filter(|change| change.at < before);
        let made = made.map(|change| (change.holes.clone(), change.origin, Cause::Narrowed(change.at)));
        let cause = if decl.role == Role::Introduced { Cause::Introduced } else { Cause::Declared };
        [(declared, decl.origin, cause)].into_iter().chain(made).filter(|(holes, ..)| !holes.is_empty()).collect()
    }

    fn first_reason(&mut self, id: VarId, end: End, value: Term) -> Reason {
        let Decl { role, origin, .. } = *self.model.decl(id);
        if role != Role::Introduced {
            return Reason { id, end, value, origin, cause: Cause::Declared, premises: Vec::new() };
        }
        // A step bounds a new variable by the constraint that it makes for it, which has the same origin.
        let states = &self.timeline.states;
        let birth = (0..states.len()).find(|&state| (id.0 as usize) < states.snapshot(state).shell().decls.len());
        let definition = birth.and_then(|state| self.constraint_on(id, state, origin));
        let mut premises = self.premises_in(definition, Bound { id, end, before: Position::whole(birth.unwrap_or(0)) });
        premises.retain(|premise| premise.id < id);
        Reason { id, end, value, origin, cause: Cause::Introduced, premises }
    }

    /// The constraint of that origin in a state which names the variable, or one that was merged into it.
    fn constraint_on(&mut self, id: VarId, state: usize, origin: Origin) -> Option<Term> {
        let (timeline, model) = (self.timeline, self.model);
        let by_origin = self.constraints.entry(state).or_insert_with(|| {
            let mut by_origin: FxHashMap<_, Vec<_>> = FxHashMap::default();
            for item in timeline.states.snapshot(state).model.constraints.iter() {
                by_origin.entry(item.origin()).or_default().push(item.term.clone());
            }
            by_origin
        });
        let names_it = |term: &&Term| variables_of(term).into_iter().any(|own| members_of(model, own).contains(&id));
        by_origin.get(&origin)?.iter().find(names_it).cloned()
    }

    /// A constraint may still call the variable by a name that has been merged into it.
    fn premises_in(&self, constraint: Option<Term>, Bound { id, end, before }: Bound) -> Vec<Bound> {
        let Some(constraint) = constraint else { return Vec::new() };
        let named = variables_of(constraint.bare());
        let is_merged_in = |own: &VarId| self.model.alias_chain(*own).any(|survivor| survivor == id);
        let own = if named.contains(&id) { id } else { named.into_iter().find(is_merged_in).unwrap_or(id) };
        let mut found = Vec::new();
        for (other, end) in premises(&constraint, own, end) {
            let mut members = vec![other];
            if self.model.decl(other).ty.is_array() {
                members = members_of(self.model, other).into_iter().collect();
                members.sort_unstable();
            }
            found.extend(members.into_iter().map(|id| Bound { id, end, before }));
        }
        found
    }
}
