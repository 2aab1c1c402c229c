//! Expressions that flatten to several constraints, and that one operator says as well.
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::outline::for_each_written;
use crate::debugger::advice::relation::{Relation, Sum, all_operands};
use crate::model::{IntSet, Node, Op, Term};
use crate::source::Span;

/// Below the root, two tests and a clause are little more than one test of membership.
const FEWEST_ALTERNATIVES: usize = 3;
const FEWEST_CONSTRAINTS: usize = 10;
const FEWEST_SUMMED: usize = 4;

/// The advice, if the text left enough constraints to matter.
fn priced(evidence: &Evidence, span: Span, message: String, remedy: String) -> Option<Finding> {
    let size = evidence.costs.within(span);
    (size.constraints >= FEWEST_CONSTRAINTS).then(|| Finding { span, message, cost: size.to_string(), remedy })
}

/// The comparisons with a number in the text. One that comes from the data may be another in the next instance.
fn literal_comparisons(evidence: &Evidence) -> FxHashSet<Span> {
    let mut spans = FxHashSet::default();
    for_each_written(&evidence.source.model, &mut |_, node| {
        let has_literal = node.op().is_comparison() && node.args().iter().any(|side| side.as_int().is_some());
        spans.extend(has_literal.then_some(node.origin().span));
    });
    spans
}

pub(super) fn find_memberships(evidence: &Evidence) -> Vec<Finding> {
    let with_literal = literal_comparisons(evidence);
    let has_literal = |test: &Term| test.origin().is_some_and(|origin| with_literal.contains(&origin.span));
    let conjuncts = evidence.conjuncts();
    let at_root: FxHashSet<_> = conjuncts.iter().filter_map(|(own, _)| own.as_node()).map(Node::address).collect();
    let read = |disjunction: &Term| {
        let tests = all_operands(disjunction, Op::Or).into_iter().map(Relation::of).collect::<Option<Vec<_>>>()?;
        let first = tests.first().filter(|first| tests.iter().all(|test| test.terms == first.terms))?;
        let values = IntSet::from_ranges(tests.iter().flat_map(|test| test.values.ranges()).copied());
        let is_domain = first.variable().is_some() && at_root.contains(&disjunction.as_node()?.address());
        let is_long = tests.len() >= FEWEST_ALTERNATIVES && values.is_finite();
        let is_disequality = values.complement().single().is_some() && disjunction.args().iter().all(has_literal);
        (is_domain || is_long || is_disequality).then_some(values)
    };
    let advise = |(span, turns): (Span, Vec<IntSet>)| {
        let (message, remedy) = if turns.iter().all(|values| values.complement().single().is_some()) {
            ("these alternatives together rule out just one value", "`!=`, if that is what was meant")
        } else {
            (
                "these alternatives all test one term against constants",
                "`x in {...}`, which at the root is just a domain",
            )
        };
        priced(evidence, span, message.into(), remedy.into())
    };
    evidence.read_in_every_turn(|op| op == Op::Or, read).filter_map(advise).collect()
}

pub(super) fn find_disjunctions(evidence: &Evidence) -> Vec<Finding> {
    let with_literal = literal_comparisons(evidence);
    let read = |test: &Term| {
        test.origin().filter(|origin| with_literal.contains(&origin.span))?;
        let Relation { terms, values } = Relation::of(test)?;
        let counts_tests = terms.iter().all(|(weight, term)| *weight == 1 && term.ty().is_bool());
        (counts_tests && values.covers(1, terms.len() as i64) && !values.contains(0)).then_some(terms.len())
    };
    let advise = |(span, turns): (Span, Vec<usize>)| {
        let longest = turns.into_iter().max().filter(|&length| length >= FEWEST_SUMMED)?;
        let message = format!("this adds up {longest} Booleans only to ask whether any is true");
        priced(evidence, span, message, "`exists(...)`, which is one clause and needs no integers".into())
    };
    evidence.read_in_every_turn(Op::is_comparison, read).filter_map(advise).collect()
}

pub(super) fn find_equivalences(evidence: &Evidence) -> Vec<Finding> {
    let read = |test: &Term| {
        let [sum, Term::Set(totals)] = test.args() else { return None };
        let Sum { terms, constant } = Sum::of([(1, sum)])?;
        let ends = [constant, constant + terms.len() as i64].map(|end| (end, end));
        let counts_tests = terms.iter().all(|(weight, term)| *weight == 1 && term.ty().is_bool());
        let possible = totals.intersect(&IntSet::range(ends[0].0, ends[1].0));
        (counts_tests && possible == IntSet::from_ranges(ends)).then_some(terms.len())
    };
    let advise = |(span, turns): (Span, Vec<usize>)| {
        let longest = turns.into_iter().max().filter(|&length| length > 1)?;
        let message = format!("this adds up {longest} Booleans only to ask that all or none are true");
        let remedy = "`<->` between the first and each other, which needs no integers";
        priced(evidence, span, message, remedy.into())
    };
    evidence.read_in_every_turn(|op| op == Op::In, read).filter_map(advise).collect()
}

/// `q = a div b /\ a mod b = 0`
pub(super) fn find_products(evidence: &Evidence) -> Vec<Finding> {
    let mut found = BTreeMap::new();
    for_each_written(&evidence.source.model, &mut |term, _| {
        let Some(conjuncts) = term.args_of(Op::And).map(|_| all_operands(term, Op::And)) else { return };
        let remainders: Vec<_> = equations_with(&conjuncts, Op::Mod).filter(|own| own.1.as_int() == Some(0)).collect();
        for (operands, quotient, span) in equations_with(&conjuncts, Op::Div) {
            let (Some(remainder), [dividend, divisor]) = (remainders.iter().find(|own| own.0 == operands), operands)
            else {
                continue;
            };
            let factor = |term: &Term| match term.op() {
                None | Some(Op::Access) => evidence.quoted(term),
                _ => format!("({})", evidence.quoted(term)),
            };
            let [dividend, quotient, divisor] = [dividend, quotient, divisor].map(factor);
            let remedy = format!("`{dividend} = {quotient} * {divisor} /\\ {divisor} != 0`");
            found.insert(span.min(remainder.2).to(span.max(remainder.2)), remedy);
        }
    });
    let message = "a division with no remainder is a product, which is one constraint and is always defined";
    found.into_iter().filter_map(|(span, remedy)| priced(evidence, span, message.into(), remedy)).collect()
}

/// For each equation with an `op` on one side: its operands, the other side, and the equation's place.
fn equations_with<'a>(conjuncts: &[&'a Term], op: Op) -> impl Iterator<Item = (&'a [Term], &'a Term, Span)> {
    conjuncts.iter().filter_map(move |&conjunct| {
        let [left, right] = conjunct.args_of(Op::Eq)? else { return None };
        let (operands, other) =
            left.args_of(op).map(|own| (own, right)).or(right.args_of(op).map(|own| (own, left)))?;
        Some((operands, other, conjunct.origin()?.span))
    })
}

pub(super) fn find_extrema(evidence: &Evidence) -> Vec<Finding> {
    let mut found = BTreeMap::new();
    for_each_written(&evidence.source.model, &mut |term, node| {
        let Some([condition, first, second]) = term.args_of(Op::If) else { return };
        let Some(function) = extremum(condition, first, second) else { return };
        let message = format!("this conditional computes `{function}`, and propagates less than it");
        let remedy = format!("`{function}({}, {})`", evidence.quoted(first), evidence.quoted(second));
        found.insert(node.origin().span, (message, remedy));
    });
    found.into_iter().filter_map(|(span, (message, remedy))| priced(evidence, span, message, remedy)).collect()
}

/// `min` or `max`, if the condition asks which branch is the smaller.
fn extremum(condition: &Term, first: &Term, second: &Term) -> Option<&'static str> {
    let (op, [left, right]) = (condition.op().filter(|_| !condition.is_fixed())?, condition.args()) else {
        return None;
    };
    let (low, high) = match op {
        Op::Lt | Op::Le => (left, right),
        Op::Gt | Op::Ge => (right, left),
        _ => return None,
    };
    // The branches differ by a multiple of what the sides differ by: twice that, in the case of `abs`.
    let differs_by = |times: i64| {
        let rest = Sum::of([(1, first), (-1, second), (-times, low), (times, high)]);
        rest.is_some_and(|rest| rest.terms.is_empty() && rest.constant == 0)
    };
    [1, -1, 2, -2].into_iter().find(|&times| differs_by(times)).map(|times| if times > 0 { "min" } else { "max" })
}
