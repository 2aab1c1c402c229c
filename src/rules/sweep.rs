//! Taking a rule on along the operands of a sum or its like, so that the whole is rebuilt once and not for each rewrite.
use std::ops::Range;

use super::application::Trial;
use super::engine::Engine;
use super::matching::{Attempt, particular_first};
use super::operands::Operands;
use super::pattern::Pattern;
use super::shapes::{joined, operands};
use crate::eval::Eval;
use crate::model::{Node, Term};

impl Engine<'_, '_> {
    /// What the rule makes of the other operands of `whole`. It has just made those at `fresh`.
    ///
    /// What a rewrite makes is left alone, as the rules have yet to be tried inside it.
    pub fn sweep(&mut self, trial: Trial<'_>, whole: Term, fresh: Range<usize>) -> Term {
        let (Pattern::Operation(op, patterns), Some(node)) = (trial.head, whole.as_node()) else { return whole };
        if node.op() != *op {
            return whole;
        }
        let (mut open, patterns) = (Operands::new(operands(&whole, *op)), particular_first(patterns));
        let (mut slots, rewrites) = (open.to_vec(), self.budget.rewrites);
        fresh.for_each(|position| open.close(position));
        while let Some(Some((picked, after))) = self.attempt(|engine| engine.next_part(trial, &patterns, node, &open)) {
            open.resume_at(&picked);
            // An operand that only swallows the others stays where it is, and may swallow more.
            let kept = picked.iter().copied().find(|&position| open[position].is_same(&after));
            for &position in picked.iter().filter(|&&position| Some(position) != kept) {
                open.close(position);
                slots[position] = Term::Omitted;
            }
            if let Some(&first) = picked.iter().min().filter(|_| kept.is_none()) {
                slots[first] = after;
            }
        }
        if self.budget.rewrites == rewrites {
            return whole;
        }
        joined(node, slots.iter().filter_map(Term::given).flat_map(|slot| operands(slot, *op)).collect())
    }

    /// Rewrites the next operands that match. Returns their positions, and what they have become.
    fn next_part(
        &mut self,
        trial: Trial<'_>,
        patterns: &[&Pattern],
        whole: &Node,
        open: &Operands,
    ) -> Eval<Option<(Vec<usize>, Term)>> {
        let (mut attempt, mut found) = (Attempt::new(self, trial.number, trial.place), None);
        attempt.pick(patterns, open, &[], &mut |this, picked| {
            this.uses_up(trial.others, &mut |this| {
                let Some(built) = this.outcome(Some(whole.ty()))? else { return Ok(false) };
                let mut in_order = picked.to_vec();
                in_order.sort_unstable();
                let part = joined(whole, in_order.iter().map(|&position| open[position].clone()).collect());
                found = this.accepts(&built, &part, &part).then(|| (built, picked.to_vec(), part));
                Ok(found.is_some())
            })
        })?;
        let Some((built, picked, part)) = found else { return Ok(None) };
        let matched = attempt.into_matched();
        Ok(Some((picked, self.replace(&part, &[], built, matched, trial.place)?)))
    }
}
