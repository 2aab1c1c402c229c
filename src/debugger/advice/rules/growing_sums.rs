//! A sum in a loop that adds up again all that the turn before did.
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::relation::Sum;
use crate::source::Span;

/// Of the terms in all the sums, how many there must be for each that is new.
const LEAST_TERMS_FOR_EACH_NEW: usize = 5;
/// The totals are variables and constraints too, which a few hundred terms do not pay for.
const FEWEST_TERMS: usize = 500;

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    let mut places = BTreeMap::<Span, Vec<Sum>>::new();
    for (origin, sum) in evidence.sums().into_iter().filter(|(origin, _)| evidence.is_users(origin.span)) {
        places.entry(origin.span).or_default().push(sum);
    }
    let advise = |(span, mut sums): (Span, Vec<Sum>)| {
        sums.dedup();
        let all: usize = sums.iter().map(|sum| sum.terms.len()).sum();
        let extended = sums.windows(2).filter(|pair| is_extended(&pair[0], &pair[1]));
        let new = all - extended.map(|pair| pair[0].terms.len()).sum::<usize>();
        (new > 0 && all >= FEWEST_TERMS.max(new * LEAST_TERMS_FOR_EACH_NEW)).then(|| Finding {
            span,
            message: "each turn adds up again all that the turn before did, so the size grows quadratically".into(),
            cost: format!("{all} terms in {} sums, of which {new} are new", sums.len()),
            remedy: "an array of running totals, each defined as the one before plus the new terms".into(),
        })
    };
    places.into_iter().filter_map(advise).collect()
}

fn is_extended(first: &Sum, next: &Sum) -> bool {
    let longer: FxHashSet<_> = next.terms.iter().collect();
    first.terms.len() < next.terms.len() && first.terms.iter().all(|own| longer.contains(own))
}
