//! Counting constraints by kind, which is how a long answer is summed up.
use std::collections::BTreeMap;

use crate::debugger::prose::first_few;
use crate::model::{Model, Op, Term};

const MOST_KINDS: usize = 4;

/// The name of a constraint's predicate or operator.
pub(crate) fn kind_of(model: &Model, constraint: &Term) -> String {
    match constraint.op() {
        Some(Op::Primitive(primitive, form)) => [primitive.into(), form.suffix()].concat(),
        Some(Op::Call(callee)) => model.function(callee).name.to_string(),
        Some(op) => <&str>::from(op).into(),
        None => constraint.as_bool().map_or("variable".into(), |value| value.to_string()),
    }
}

/// Each kind with its count, the commonest first.
pub(crate) fn ranked(kinds: impl IntoIterator<Item = String>) -> Vec<(String, usize)> {
    let mut counts = BTreeMap::new();
    kinds.into_iter().for_each(|kind| *counts.entry(kind).or_insert(0) += 1);
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    counts
}

/// `6 int_ne, 2 bool_clause`.
pub(crate) fn kinds_in_a_line(kinds: impl IntoIterator<Item = String>) -> String {
    let counts: Vec<_> = ranked(kinds).iter().map(|(kind, count)| format!("{count} {kind}")).collect();
    let line = first_few(&counts, MOST_KINDS);
    match counts.len().saturating_sub(MOST_KINDS) {
        0 => line,
        1 => format!("{line} kind"),
        _ => format!("{line} kinds"),
    }
}
