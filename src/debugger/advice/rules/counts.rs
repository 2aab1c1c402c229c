//! The same variables counted, or weighed, for one value after another.
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::relation::{Sum, assignment};
use crate::debugger::prose::counted;
use crate::model::{Model, Origin, Term, VarId};
use crate::source::Span;

const FEWEST_VALUES: usize = 3;
const FEWEST_VARIABLES: usize = 4;
/// The globals that give a count exactly. One that only limits it is a solver's own already, and gains little.
const EXACT_COUNTS: [&str; 3] = ["count", "count_eq", "exactly"];

/// Variables, each with what it adds when it has the value in question.
type Weighed = Vec<(i64, VarId)>;

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    let mut places = BTreeMap::<Span, FxHashMap<Weighed, BTreeSet<i64>>>::new();
    for (origin, sum) in evidence.sums() {
        if let Some((span, (variables, value))) = place_of_sum(&evidence.unrolled.model, origin).zip(tally(&sum)) {
            places.entry(span).or_default().entry(variables).or_default().insert(value);
        }
    }
    let advise = |(span, mut lists): (Span, FxHashMap<Weighed, BTreeSet<i64>>)| {
        lists.retain(|variables, values| variables.len() >= FEWEST_VARIABLES && values.len() >= FEWEST_VALUES);
        let (values, variables) = lists.iter().map(|(variables, values)| (values.len(), variables.len())).max()?;
        let is_count = lists.keys().all(|list| list.iter().all(|(weight, _)| *weight == list[0].0));
        let (verb, global) = if is_count { ("counts", "global_cardinality") } else { ("weighs", "bin_packing_load") };
        let size = evidence.costs.within(span);
        (size.constraints > 0).then(|| Finding {
            span,
            message: format!("this {verb} the same {variables} variables for each of {values} values, one at a time"),
            cost: format!("{size} in place of {}", counted(lists.len(), "global constraint")),
            remedy: format!("`{global}`, which a solver that has it propagates as one constraint"),
        })
    };
    places.into_iter().filter_map(advise).collect()
}

/// The user's own text, or the call of an exact count. A sum inside any other global is not the user's to change.
fn place_of_sum(model: &Model, origin: Origin) -> Option<Span> {
    if model.sources.is_users(origin.span) {
        return Some(origin.span);
    }
    let mut calls = model.frames_from(origin.frame).filter_map(|frame| frame.kind.used_from());
    let (name, span) = calls.find(|&(_, site)| model.sources.is_users(site))?;
    EXACT_COUNTS.contains(&name.as_str()).then_some(span)
}

/// The variables and the value, if the sum has nothing but tests of that value, with positive weights.
fn tally(Sum { terms, .. }: &Sum) -> Option<(Weighed, i64)> {
    let (_, value) = assignment(&terms.first()?.1)?;
    let weighed = |(weight, test): &(i64, Term)| {
        assignment(test).filter(|&(_, own)| own == value && *weight > 0).map(|(variable, _)| (*weight, variable))
    };
    Some((terms.iter().map(weighed).collect::<Option<_>>()?, value))
}
