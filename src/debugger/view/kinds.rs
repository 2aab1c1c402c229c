//! Counting constraints by kind, which is how a long answer is summed up.
use std::collections::BTreeMap;
use std::fmt;

use crate::debugger::prose::{counted, first_few};
use crate::debugger::text::{Line, Role};
use crate::model::{Model, Op, Term};

const MOST_IN_A_LINE: usize = 4;
const MOST_IN_A_TABLE: usize = 6;

/// The name of a constraint's predicate or operator, and an ending such as `_reif`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Kind(&'static str, &'static str);

impl Kind {
    pub fn of(model: &Model, constraint: &Term) -> Kind {
        match constraint.bare() {
            Term::Bool(true) => Kind("true", ""),
            Term::Bool(false) => Kind("false", ""),
            bare => match bare.op() {
                Some(Op::Primitive(primitive, form)) => Kind(primitive.into(), form.suffix()),
                Some(Op::Call(callee)) => Kind(model.function(callee).name.as_str(), ""),
                Some(op) => Kind(op.into(), ""),
                None => Kind("variable", ""),
            },
        }
    }

    /// The kinds of all a model's constraints, the commonest first. Each conjunct counts.
    pub fn ranked_in(model: &Model) -> Vec<(Kind, usize)> {
        let mut counts = BTreeMap::new();
        for item in model.constraints.iter() {
            item.term.for_each_conjunct(&mut |conjunct| *counts.entry(Kind::of(model, conjunct)).or_insert(0) += 1);
        }
        commonest_first(counts)
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.0, self.1)
    }
}

/// Each kind with its count, the commonest first.
pub(crate) fn ranked<K: Ord>(kinds: impl IntoIterator<Item = K>) -> Vec<(K, usize)> {
    let mut counts = BTreeMap::new();
    kinds.into_iter().for_each(|kind| *counts.entry(kind).or_insert(0) += 1);
    commonest_first(counts)
}

fn commonest_first<K>(counts: BTreeMap<K, usize>) -> Vec<(K, usize)> {
    let mut counts = Vec::from_iter(counts);
    counts.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
    counts
}

/// `6 int_ne, 2 bool_clause`.
pub(crate) fn kinds_in_a_line(kinds: impl IntoIterator<Item = Kind>) -> String {
    let counts: Vec<_> = ranked(kinds).iter().map(|(kind, count)| format!("{count} {kind}")).collect();
    let line = first_few(&counts, MOST_IN_A_LINE);
    match counts.len().saturating_sub(MOST_IN_A_LINE) {
        0 => line,
        1 => format!("{line} kind"),
        _ => format!("{line} kinds"),
    }
}

pub(crate) fn count_line(kind: impl fmt::Display, count: usize) -> Line {
    Line::plain(format!("{count:>9}  {kind}"))
}

/// A line for each of the commonest kinds, and one for the rest.
pub(crate) fn kinds_table(counts: &[(Kind, usize)]) -> Vec<Line> {
    let (shown, rest) =
        counts.split_at(if counts.len() > MOST_IN_A_TABLE + 1 { MOST_IN_A_TABLE } else { counts.len() });
    let others: usize = rest.iter().map(|(_, count)| count).sum();
    let rest =
        (others > 0).then(|| Line::new(Role::Quiet, format!("{others:>9}  of {}", counted(rest.len(), "other kind"))));
    shown.iter().map(|(kind, count)| count_line(kind, *count)).chain(rest).collect()
}
