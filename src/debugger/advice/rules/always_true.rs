//! A constraint item on decisions that rules nothing out.
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::outline::for_each_written;
use crate::debugger::history::variables_of;
use crate::debugger::prose::counted;
use crate::model::{Has, Model, Op, Role, Term, VarId};
use crate::source::Span;

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    let with_effect = items_with_effect(evidence);
    let advise = |(span, count)| Finding {
        span,
        message: "this always holds, given the domains that its variables have without it".into(),
        cost: format!("{} flattened, and none reaches the solver or narrows a domain", counted(count, "comparison")),
        remedy: "check that it says what was meant, and remove it if no data can make it fail".into(),
    };
    let is_idle = |item: &Span| !with_effect.contains(item) && evidence.costs.within(*item).constraints == 0;
    entailed_by_item(evidence).into_iter().filter(|(item, _)| is_idle(item)).map(advise).collect()
}

/// How many comparisons of each item were found to hold before any constraint had narrowed their variables.
/// One that follows from another constraint may be the plainer statement of the two.
fn entailed_by_item(evidence: &Evidence) -> BTreeMap<Span, usize> {
    let comparisons = plain_comparisons(&evidence.source.model);
    let mut first_narrowed = FxHashMap::default();
    for (run, (_, log)) in evidence.logs.iter().enumerate() {
        for change in log.changes.iter().filter(|change| change.narrows()) {
            let whole = if let Role::Cell(array, _) = change.after.role { array } else { change.id };
            if evidence.item_of(log.origin(change.rewrite)).is_some() {
                first_narrowed.entry(whole).or_insert((run, change.rewrite));
            }
        }
    }
    let mut counts = BTreeMap::new();
    for (run, (_, log)) in evidence.logs.iter().enumerate() {
        for &rewrite in &log.entailments {
            let origin = log.origin(rewrite);
            let is_as_declared = |id| first_narrowed.get(id).is_none_or(|&first| first > (run, rewrite));
            let is_plain = comparisons.get(&origin.span).is_some_and(|names| names.iter().all(is_as_declared));
            if let Some(item) = evidence.item_of(origin).filter(|_| is_plain && !evidence.is_marked(origin)) {
                *counts.entry(item).or_default() += 1;
            }
        }
    }
    counts
}

/// The comparisons of top-level decisions, with their names. One that reads a table may well bind with other data.
fn plain_comparisons(source: &Model) -> FxHashMap<Span, Vec<VarId>> {
    let is_plain = |term: &Term| {
        let mut is_plain = !term.is_fixed();
        term.walk(Has::ARRAY_NAME | Has::LOCAL, &mut |part| match part {
            Term::Var(_, ty) => is_plain &= ty.is_var(),
            Term::Local(_, _, ty) => is_plain &= !ty.is_var() && !ty.is_array(),
            _ => {}
        });
        is_plain
    };
    let mut found = FxHashMap::default();
    for_each_written(source, &mut |term, node| {
        if (node.op().is_comparison() || node.op() == Op::In) && is_plain(term) {
            found.insert(node.origin().span, variables_of(term));
        }
    });
    found
}

/// The items that narrowed a domain, share work with another, or defined something that went unused.
fn items_with_effect(evidence: &Evidence) -> FxHashSet<Span> {
    let mut items = evidence.narrowing_items();
    for (step, log) in &evidence.logs {
        let sharing = log.merges.iter().flat_map(|merge| [Some(merge.origin), merge.kept()]).flatten();
        let unused = log.origins.iter().copied().filter(|_| step == "dead-code-removal");
        items.extend(sharing.chain(unused).filter_map(|origin| evidence.item_of(origin)));
    }
    items
}
