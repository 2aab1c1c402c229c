//! "If this one comes later, it comes later by a gap", stated for both orders of each pair.
use rustc_hash::FxHashSet;

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::relation::{Sum, all_operands};
use crate::model::{Op, Term};
use crate::source::Span;

const FEWEST_IMPLICATIONS: usize = 20;

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    let advise = |(span, orders): (Span, Vec<[Term; 2]>)| {
        let stated: FxHashSet<_> = orders.iter().map(|[first, second]| [first, second]).collect();
        let mirrored = stated.iter().filter(|&&[first, second]| stated.contains(&[second, first])).count();
        let size = evidence.costs.within(span);
        // A few turns may have been decided by the domains.
        let is_systematic = mirrored >= FEWEST_IMPLICATIONS && mirrored * 10 >= orders.len() * 9;
        (is_systematic && size.constraints >= mirrored).then(|| Finding {
            span,
            message: "this tests which of two comes first and then keeps them apart, once for each order".into(),
            cost: format!("{size} for {mirrored} implications, in place of {} disjunctions", mirrored / 2),
            remedy: r"`a + gap <= b \/ b + other_gap <= a` once for each pair, under the same other conditions".into(),
        })
    };
    evidence.read_conjuncts(order_kept_apart).into_iter().filter_map(advise).collect()
}

/// The `a` and `b` of `a <= b /\ ... -> a + gap <= b`, with a constant gap that is positive.
fn order_kept_apart(conjunct: &Term) -> Option<[Term; 2]> {
    let [premise, conclusion] = conjunct.args_of(Op::Implies)? else { return None };
    let (order, gap) = Sum::at_most_zero(conclusion)?.into_order()?;
    let mut premises =
        all_operands(premise, Op::And).into_iter().filter_map(|own| Sum::at_most_zero(own)?.into_order());
    (gap > 0 && premises.any(|(own, gap)| own == order && gap == 0)).then_some(order)
}
