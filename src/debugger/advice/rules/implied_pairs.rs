//! An order that is stated for all pairs, where neighbours would do.
use rustc_hash::FxHashMap;

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::relation::Sum;
use crate::model::{Op, Term};
use crate::source::Span;

const FEWEST_IMPLIED: usize = 20;
/// A neighbour is among the first few that a loop pairs a term with.
const MOST_DETOURS: usize = 8;

/// Says that the second term is at least the first and a gap. An implication is an order of Booleans.
type Order = ([Term; 2], i64);

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    let advise = |(span, orders): (Span, Vec<Order>)| {
        let (all, implied) = (orders.len(), implied_among(&orders)?);
        let is_left = evidence.costs.within(span).constraints > all - implied;
        (is_left && implied >= FEWEST_IMPLIED && implied * 2 >= all).then(|| Finding {
            span,
            message: "this order is transitive, so most of these pairs follow from the others".into(),
            cost: format!("{implied} of {all} constraints add nothing"),
            remedy: "state it only for neighbours, as with `where j = i + 1`, or use `increasing`".into(),
        })
    };
    evidence.read_conjuncts(order).into_iter().filter_map(advise).collect()
}

fn order(conjunct: &Term) -> Option<Order> {
    if let Some([premise, conclusion]) = conjunct.args_of(Op::Implies) {
        return Some(([premise.clone(), conclusion.clone()], 0));
    }
    Sum::at_most_zero(conjunct)?.into_order()
}

/// How many follow from two others. `None` if a pair is ordered both ways, as those may follow from each other.
fn implied_among(orders: &[Order]) -> Option<usize> {
    let gaps: FxHashMap<_, _> = orders.iter().map(|([low, high], gap)| ((low, high), *gap)).collect();
    let mut above = FxHashMap::<_, Vec<_>>::default();
    for ([low, high], gap) in orders {
        (!gaps.contains_key(&(high, low))).then(|| above.entry(low).or_default().push((high, *gap)))?;
    }
    let is_implied = |([low, high], gap): &&Order| {
        let mut detours = above[low].iter().take(MOST_DETOURS);
        detours.any(|&(middle, first)| gaps.get(&(middle, high)).is_some_and(|second| first + second >= *gap))
    };
    Some(orders.iter().filter(is_implied).count())
}
