//! Constraints on sets. A set variable's domain is its universe: the members that it may have.
use super::state::{Presolve, Verdict};
use crate::model::{Form, IntSet, Primitive::*, Term};
use crate::steps::shared::flat::{Call, Outcome, universe};

/// FlatZinc lists the members of a universe with holes, and each new hole copies it.
const LARGEST_NARROWED_UNIVERSE: i64 = 1000;

impl Presolve<'_, '_> {
    /// The constraint that a set variable has no member outside `allowed`.
    pub(super) fn confine(&mut self, set: &Term, allowed: &IntSet) -> Outcome<Verdict> {
        let is_small = |universe: &&IntSet| universe.is_finite() && universe.card() <= LARGEST_NARROWED_UNIVERSE;
        let Some((id, universe)) = set.as_var().zip(universe(&self.rewriter.model, set).filter(is_small)) else {
            return Ok(Verdict::Keep);
        };
        let narrowed = universe.intersect(allowed);
        if narrowed.is_empty() {
            return self.merge(set, &Term::set(narrowed));
        }
        if narrowed != *universe {
            self.facts.set_universe(self.rewriter, id, narrowed);
        }
        Ok(Verdict::Drop)
    }

    pub(super) fn set_relation(&mut self, call: Call<'_>) -> Outcome<Verdict> {
        let (a, b) = (&call.args[0], &call.args[1]);
        let Some((left, right)) = universe(&self.rewriter.model, a).zip(universe(&self.rewriter.model, b)) else {
            return Ok(Verdict::Keep);
        };
        let holds = match call.primitive {
            _ if a == b => Some(call.primitive != SetNe),
            _ if a.is_value() && !left.is_subset(right) => Some(call.primitive == SetNe),
            SetSubset => (b.is_value() && left.is_subset(right)).then_some(true),
            _ => (b.is_value() && !right.is_subset(left)).then_some(call.primitive == SetNe),
        };
        match (holds, call.primitive, call.form, b) {
            (Some(holds), ..) => self.decided(call, holds),
            (None, SetSubset, Form::Plain, Term::Set(allowed)) => self.confine(a, allowed),
            _ => Ok(Verdict::Keep),
        }
    }

    pub(super) fn set_operation(&mut self, call: Call<'_>) -> Outcome<Verdict> {
        match (call.primitive, call.args) {
            (_, [Term::Set(a), Term::Set(b), result]) => {
                let value = match call.primitive {
                    SetUnion => a.union(b),
                    SetIntersect => a.intersect(b),
                    SetDiff => a.diff(b),
                    _ => a.symdiff(b),
                };
                self.merge(result, &Term::set(value))
            }
            (
                SetIntersect,
                [Term::Set(taken), other, Term::Set(common)] | [other, Term::Set(taken), Term::Set(common)],
            ) if common.is_empty() => self.confine(other, &taken.complement()),
            _ => Ok(Verdict::Keep),
        }
    }
}

#[cfg(test)]
fn presolved(model: &str) -> String {
    crate::steps::testing::after_steps(&["builtin-evaluation", "builtin-conversion", "presolve"], model)
}

#[test]
fn a_constraint_that_only_excludes_members_becomes_the_universe() {
    let model = "var set of 1..5: s; var bool: b; constraint s subset 2..9; constraint 4 in s <-> b; constraint not b;";
    assert_eq!(presolved(model), "var set of {2,3,5}: s;\nvar bool: b = false;");
}

#[test]
fn a_large_universe_gets_no_holes() {
    let model = "var set of 1..5000: s; constraint s subset {1, 3};";
    assert!(presolved(model).contains("set_subset(s, {1,3})"));
}

#[test]
fn operations_on_sets_that_turn_out_fixed_are_worked_out() {
    let model = "var set of 1..5: s; var set of 1..5: t; var bool: b;
        constraint s = {1, 2}; constraint s symdiff {2, 3} = t; constraint t subset 1..2 <-> b;";
    assert_eq!(presolved(model), "var set of 1..5: s = 1..2;\nvar set of 1..5: t = {1,3};\nvar bool: b = false;");
}
