//! A `!=` in a loop that says of each pair in a set that they differ.
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::prose::counted;
use crate::model::{Op, Term};
use crate::source::Span;

/// Of fewer terms, a global finds little that the pairs do not.
const SMALLEST_CLIQUE: usize = 4;

/// For each term, those that it must differ from.
type Graph<'a> = FxHashMap<&'a Term, FxHashSet<&'a Term>>;

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    let mut graphs = BTreeMap::<Span, Graph<'_>>::new();
    for (conjunct, origin) in evidence.conjuncts() {
        let negated = || conjunct.args_of(Op::Not)?[0].bare().args_of(Op::Eq);
        let Some([left, right]) = conjunct.args_of(Op::Ne).or_else(negated) else { continue };
        let is_edge = [left, right].iter().all(|side| side.ty().is_int() && !side.is_fixed()) && left != right;
        if is_edge && evidence.is_users(origin.span) {
            let graph = graphs.entry(origin.span).or_default();
            graph.entry(left).or_default().insert(right);
            graph.entry(right).or_default().insert(left);
        }
    }
    let advise = |(span, graph): (Span, Graph<'_>)| {
        let sizes = clique_sizes(&graph)?;
        let largest = sizes.iter().copied().max().filter(|&size| size >= SMALLEST_CLIQUE)?;
        let pairs: usize = sizes.iter().map(|size| size * (size - 1) / 2).sum();
        let message = match sizes.len() {
            1 => format!("this makes each pair of {largest} terms differ, which is an `all_different`"),
            count => format!("this makes each pair differ in {count} groups of up to {largest} terms"),
        };
        let cost = format!("{pairs} disequalities in place of {}", counted(sizes.len(), "global constraint"));
        let remedy = "`all_different([... | i in ...])` on the terms of each group, from \"all_different.mzn\"".into();
        Some(Finding { span, message, cost, remedy })
    };
    graphs.into_iter().filter_map(advise).collect()
}

/// The size of each connected part, if all of them are cliques. A graph that only holds some is given by the data.
fn clique_sizes(graph: &Graph<'_>) -> Option<Vec<usize>> {
    let (mut seen, mut sizes) = (FxHashSet::default(), Vec::new());
    for (&term, neighbours) in graph {
        if !seen.insert(term) {
            continue;
        }
        for &neighbour in neighbours {
            let theirs = &graph[neighbour];
            if theirs.len() != neighbours.len() || theirs.iter().any(|&own| own != term && !neighbours.contains(own)) {
                return None;
            }
            seen.insert(neighbour);
        }
        sizes.push(neighbours.len() + 1);
    }
    Some(sizes)
}
