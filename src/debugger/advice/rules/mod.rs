//! The rules of `lint`, and the one list of them. A rule stays silent where it cannot be sure.
mod always_true;
mod decision_where;
mod disequality_clique;
mod duplicate;
mod globals;
mod index_cut;
mod missed_by_search;
mod unbounded;
mod unconstrained;

use super::evidence::Evidence;
use super::finding::Finding;

pub(crate) struct AdviceRule {
    pub name: &'static str,
    pub(super) find: fn(&Evidence) -> Vec<Finding>,
    /// It measures the result, of which nothing is left once the model is found to have no solution.
    pub(super) reads_result: bool,
}

const fn rule(name: &'static str, find: fn(&Evidence) -> Vec<Finding>) -> AdviceRule {
    AdviceRule { name, find, reads_result: true }
}

pub(crate) const RULES: &[AdviceRule] = &[
    rule("unbounded-variable", unbounded::find),
    rule("unconstrained-variable", unconstrained::find),
    rule("missed-by-search", missed_by_search::find),
    AdviceRule { reads_result: false, ..rule("index-cuts-domain", index_cut::find) },
    rule("disequality-clique", disequality_clique::find),
    rule("always-true", always_true::find),
    rule("duplicate-constraint", duplicate::find),
    rule("decision-where", decision_where::find),
    rule("reified-global", globals::find_reified),
    rule("decomposed-global", globals::find_decomposed),
    rule("unmarked-symmetry", globals::find_unmarked_symmetry),
];
