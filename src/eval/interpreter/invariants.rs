//! Spares a loop from working out again what has not changed, as `max(w)` or `sum(j in J)(d[i, j])` in a loop over `k`.
use crate::eval::memory::{Invariants, Latest};
use crate::eval::{Eval, Evaluator};
use crate::model::{Has, Node, Term};

/// Expressions that share a slot push each other out, which bounds what is kept.
const SLOTS: usize = 61;

/// A value that took fewer iterations than this is as soon worked out again.
pub(super) const LEAST_WORK: u64 = 32;

impl Evaluator<'_> {
    /// The result of `evaluate`, which finds the value of `expression`, or else of its last time on the same bindings.
    #[inline(always)]
    pub(in crate::eval) fn unless_known(
        &mut self,
        expression: &Term,
        node: &Node,
        evaluate: impl FnOnce(&mut Self) -> Eval<Term>,
    ) -> Eval<Term> {
        // Not by address, so that every run keeps the same values.
        let slot = node.origin().span.start as usize % SLOTS;
        let is_unchanged = |(binder, then): &(u32, Term)| self.bound(*binder).is_some_and(|now| now.is_same(then));
        if let Some(Some(latest)) = self.invariants.slots.get(slot)
            && latest.expression.is_same(expression)
            && latest.bindings.iter().all(is_unchanged)
        {
            return Ok(latest.value.clone());
        }
        let Invariants { work, unrepeatable, .. } = self.invariants;
        let value = evaluate(self)?;
        if self.invariants.work.wrapping_sub(work) >= LEAST_WORK && self.invariants.unrepeatable == unrepeatable {
            self.keep(slot, expression, &value);
        }
        Ok(value)
    }

    fn keep(&mut self, slot: usize, expression: &Term, value: &Term) {
        // The two zeros of floats are equal, and yet do not print alike.
        let is_plain = |bound: &&Term| bound.is_fixed() && !bound.has(Has::LOCAL) && !matches!(bound, Term::Float(_));
        let binding = |binder| Some((binder, self.bound(binder).filter(is_plain)?.clone()));
        let Some(bindings) = expression.free_locals().into_iter().map(binding).collect() else { return };
        if expression.is_fixed() && !self.skips_constraints {
            self.invariants.slots.resize_with(SLOTS, || None);
            self.invariants.slots[slot] =
                Some(Latest { expression: expression.clone(), bindings, value: value.clone() });
        }
    }
}
