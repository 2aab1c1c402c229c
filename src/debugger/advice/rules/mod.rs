//! The rules of `lint`, and the one list of them. A rule stays silent where it cannot be sure.
mod always_true;
mod cases;
mod counts;
mod decision_where;
mod duplicate;
mod globals;
mod growing_sums;
mod guarded_index;
mod implied_pairs;
mod index_cut;
mod interchangeable;
mod inverse;
mod mirrored;
mod missed_by_search;
mod pairwise;
mod roundabout;
mod set_lookup;
mod unbounded;
mod unconstrained;
mod unmarked;
mod unused;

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
    rule("guarded-index", guarded_index::find),
    rule("unbroken-symmetry", interchangeable::find),
    rule("disequality-clique", pairwise::find_disequalities),
    rule("pairwise-no-overlap", pairwise::find_no_overlap),
    rule("mirrored-implications", mirrored::find),
    rule("pairwise-exclusion", pairwise::find_exclusions),
    rule("pairwise-order", implied_pairs::find),
    rule("counts-by-value", counts::find),
    rule("growing-sums", growing_sums::find),
    rule("inverse-by-accesses", inverse::find),
    rule("set-lookup", set_lookup::find),
    rule("cases-are-access", cases::find),
    rule("branches-set-one", cases::find_branches),
    rule("disjunction-is-membership", roundabout::find_memberships),
    rule("sum-is-disjunction", roundabout::find_disjunctions),
    rule("sum-is-equivalence", roundabout::find_equivalences),
    rule("division-is-product", roundabout::find_products),
    rule("conditional-is-extremum", roundabout::find_extrema),
    rule("always-true", always_true::find),
    rule("duplicate-constraint", duplicate::find),
    rule("decision-where", decision_where::find),
    rule("reified-global", globals::find_reified),
    rule("decomposed-global", globals::find_decomposed),
    rule("unmarked-symmetry", unmarked::find_symmetry),
    rule("unmarked-redundancy", unmarked::find_redundancy),
    rule("unused-data", unused::find_data),
    rule("unused-function", unused::find_functions),
];
