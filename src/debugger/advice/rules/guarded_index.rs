//! Accesses below the root by an index that has one value too many, which usually stands for "none".
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::variables::written_name;
use crate::debugger::prose::{counted, first_few};
use crate::model::{Model, Node, Op, Origin, Term, VarId};
use crate::source::Span;

const FEWEST_ACCESSES: usize = 20;

/// The guarded accesses whose indices have one domain.
#[derive(Default)]
struct Guarded {
    /// Equal ones are computed once.
    accesses: FxHashSet<Term>,
    /// Each place, with the index of its first turn.
    places: BTreeMap<Span, VarId>,
    indices: FxHashSet<VarId>,
    arrays: BTreeSet<String>,
}

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    let unrolled = &evidence.unrolled.model;
    let guarding = evidence.rewritten_by("partiality-guarding");
    let mut by_values = BTreeMap::<_, Guarded>::new();
    evidence.for_each_unrolled(&mut |term, node| {
        let Some([array, indices @ ..]) = term.args_of(Op::Access) else { return };
        let Origin { span, .. } = node.origin();
        let Some(array) = array.as_var().filter(|_| evidence.is_users(span) && guarding.contains(&span)) else {
            return;
        };
        for (index, values) in indices.iter().filter_map(|index| clamped(unrolled, node, index)) {
            let guarded = by_values.entry(values).or_default();
            guarded.accesses.insert(term.clone());
            guarded.places.entry(span).or_insert(index);
            guarded.indices.insert(index);
            guarded.arrays.insert(format!("`{}`", unrolled.decl(array).name));
        }
    });
    let advise = |((outside, _), guarded): ((i64, i64), Guarded)| {
        let (&span, &index) = guarded.places.first_key_value().filter(|_| guarded.accesses.len() >= FEWEST_ACCESSES)?;
        let (index, arrays) = (written_name(&evidence.unrolled, index), first_few(&Vec::from_iter(guarded.arrays), 6));
        let (places, indices) = (counted(guarded.places.len(), "place"), counted(guarded.indices.len(), "variable"));
        Some(Finding {
            span,
            message: format!(
                "`{index}` can be {outside}, which is out of range and silently makes the test around the access false"
            ),
            cost: format!(
                "a guard on {} accesses in {places}, and a clamped copy of {indices}",
                guarded.accesses.len()
            ),
            remedy: format!(
                "give {arrays} a dummy element at {outside}, and test for {outside} only where nothing else rules it out"
            ),
        })
    };
    by_values.into_iter().filter_map(advise).collect()
}

/// The variable in an index that the guard has moved by at most one, with the value that is out and its other end.
fn clamped(model: &Model, access: &Node, index: &Term) -> Option<(VarId, (i64, i64))> {
    let [Term::Var(id, _), Term::Int(limit)] = index.args() else { return None };
    let (low, high) = model.decl(*id).domain.as_set().filter(|own| own.is_finite() && !own.is_empty())?.hull();
    let values = match index.op().filter(|_| index.origin() == Some(access.origin()))? {
        Op::Max if low + 1 == *limit => (low, high),
        Op::Min if high - 1 == *limit => (high, low),
        _ => return None,
    };
    Some((*id, values))
}
