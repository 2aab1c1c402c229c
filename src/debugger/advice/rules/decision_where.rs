//! A loop that a decision filters, and that makes much of the model.
use std::collections::BTreeMap;

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::outline::for_each_written;
use crate::model::{Generator, Node, Op, Term};
use crate::source::{Span, Symbol};

/// The fewest constraints, and the least percentage of all in the result, if the loop can become an index.
const LEAST_IF_INDEXABLE: (usize, usize) = (100, 10);
/// The same for any other loop, which may well be the best way to say what it says.
const LEAST_OTHERWISE: (usize, usize) = (1000, 50);

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    let mut loops = BTreeMap::new();
    // A condition that turned out to be fixed made no variable.
    let is_decided = |test: &Term| test.origin().is_some_and(|own| evidence.costs.within(own.span).variables > 0);
    for_each_written(&evidence.source.model, &mut |_, node| {
        let guard = guard_of(node).filter(|guard| guard.operands_of(Op::And).iter().any(is_decided));
        loops.extend(guard.map(|guard| (node.origin().span, name_equated(node, guard))));
    });
    let all = evidence.result.size().constraints;
    let advise = |(span, equated): (Span, Option<Symbol>)| {
        let size = evidence.costs.within(span);
        let (fewest, percent) = if equated.is_some() { LEAST_IF_INDEXABLE } else { LEAST_OTHERWISE };
        (size.constraints >= fewest && size.constraints * 100 >= all * percent).then(|| Finding {
            span,
            message: "a decision filters this loop, so every turn is flattened, each under a test".into(),
            cost: format!("{size}, which is {}% of the model's constraints", size.constraints * 100 / all),
            remedy: match equated {
                Some(name) => format!("drop the loop over `{name}`, and use the decision that it is compared with"),
                None => "add a fixed condition that leaves out the turns which cannot matter, or use a global".into(),
            },
        })
    };
    loops.into_iter().filter_map(advise).collect()
}

/// The checker moves a condition on decisions into the body, in a node that has the span of the whole loop.
fn guard_of(comprehension: &Node) -> Option<&Term> {
    let body = comprehension.args().last().filter(|_| comprehension.op() == Op::Comprehension)?.as_node()?;
    let is_added = body.origin().span == comprehension.origin().span;
    let guard = body.args().first().filter(|_| is_added && matches!(body.op(), Op::Implies | Op::And | Op::If))?;
    (!guard.is_fixed()).then_some(guard)
}

/// The loop's own name, if the guard equates one with a decision, as in `where x[i] = j`.
fn name_equated(comprehension: &Node, guard: &Term) -> Option<Symbol> {
    let own: Vec<_> = comprehension.args().iter().filter_map(Generator::of).map(|own| own.local.id).collect();
    guard.operands_of(Op::And).iter().filter_map(|test| test.args_of(Op::Eq)).find_map(|sides| {
        let (side, local) = sides.iter().enumerate().find_map(|(side, term)| Some((side, term.as_local()?)))?;
        let is_free_of_it = !sides[1 - side].free_locals().contains(&local.id);
        (own.contains(&local.id) && !local.ty.is_var() && is_free_of_it).then_some(local.name)
    })
}
