//! The reasons for bounds as lines: a whole chain, or the last link of each.
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::debugger::history::{Position, Snapshot};
use crate::debugger::prose::{first_few, shortened, single_spaced};
use crate::debugger::provenance::narrowings::End;
use crate::debugger::provenance::reasons::{Bound, Cause, Reason, Reasoner};
use crate::debugger::provenance::stack;
use crate::debugger::text::{Line, Role};
use crate::model::{Base, Term, VarId};

const LONGEST_SOURCE: usize = 40;
const MOST_ALIKE: usize = 3;
/// Deeper branches are not indented further, so that they stay on the screen.
const DEEPEST_INDENT: usize = 10;

/// Reasons that take one line, and where that stands.
struct Link {
    alike: Vec<Reason>,
    depth: usize,
    has_siblings: bool,
}

/// The bound, and under it each that it rests on. Several premises of one bound each have a dash.
pub(crate) fn chain_lines(reasoner: &mut Reasoner<'_>, snapshot: &Arc<Snapshot>, bound: Bound) -> Vec<Line> {
    let (mut lines, mut seen) = (Vec::new(), FxHashSet::default());
    let first = reasoner.reason(bound).map(|reason| Link { alike: vec![reason], depth: 0, has_siblings: false });
    let mut open = Vec::from_iter(first);
    while let Some(Link { alike, depth, has_siblings }) = open.pop() {
        let claims: Vec<_> = alike.iter().map(|reason| claim(snapshot, reason)).collect();
        let indent = "  ".repeat(depth.min(DEEPEST_INDENT)) + if has_siblings { "- " } else { "" };
        let lead = Line::plain(indent).with_code(&first_few(&claims, MOST_ALIKE));
        let is_for_first = alike.len() > 1 && alike[0].cause != Cause::Declared;
        lines.push(with_source(
            lead.with(Role::Quiet, if is_for_first { ", the first" } else { "" }),
            snapshot,
            &alike[0],
        ));
        let mut premises = telling_premises(reasoner, snapshot, &alike[0]);
        premises.retain(|own| seen.insert((own.id, own.end, own.cause)));
        let groups = grouped(premises, |own| telling_premises(reasoner, snapshot, own).is_empty());
        let (depth, has_siblings) = (depth + usize::from(depth == 0 || has_siblings), groups.len() > 1);
        open.extend(groups.into_iter().rev().map(|alike| Link { alike, depth, has_siblings }));
    }
    lines
}

fn telling_premises(reasoner: &mut Reasoner<'_>, snapshot: &Snapshot, reason: &Reason) -> Vec<Reason> {
    let premises = reason.premises.iter().filter_map(|&premise| reasoner.reason(premise));
    premises.filter(|own| says_something(snapshot, own)).collect()
}

/// Bounds that come from one piece of the source, and rest on nothing else, take one line.
fn grouped(reasons: Vec<Reason>, is_leaf: impl FnMut(&Reason) -> bool) -> Vec<Vec<Reason>> {
    let (mut leaves, others): (Vec<_>, Vec<_>) = reasons.into_iter().partition(is_leaf);
    let mut groups: Vec<_> = others.into_iter().map(|reason| vec![reason]).collect();
    let source = |reason: &Reason| (reason.origin.span, std::mem::discriminant(&reason.cause));
    while let Some(first) = leaves.first().map(source) {
        groups.push(leaves.extract_if(.., |leaf| source(leaf) == first).collect());
    }
    groups
}

fn is_boolean(snapshot: &Snapshot, id: VarId) -> bool {
    snapshot.model.decl(id).ty.base == Base::Bool
}

/// That a Boolean is at least false, or that a number has no bound, is no reason for anything.
fn says_something(snapshot: &Snapshot, reason: &Reason) -> bool {
    let is_trivial = is_boolean(snapshot, reason.id) && reason.value == Term::Int(reason.end as i64);
    !is_trivial && !reason.value.is_omitted()
}

fn claim(snapshot: &Snapshot, reason: &Reason) -> String {
    let (name, is_lower) = (snapshot.names().get(reason.id), reason.end == End::Lower);
    match &reason.value {
        Term::Omitted => format!("{name} {}", if is_lower { "> -infinity" } else { "< infinity" }),
        Term::Int(value) if is_boolean(snapshot, reason.id) => {
            let relation = if says_something(snapshot, reason) {
                "="
            } else if is_lower {
                ">="
            } else {
                "<="
            };
            format!("{name} {relation} {}", *value == 1)
        }
        value => format!("{name} {} {}", if is_lower { ">=" } else { "<=" }, snapshot.printer(40).term(value)),
    }
}

/// `  by m.mzn:5 with i=2: b >= a + 5  (state 4+2)` behind the lead.
fn with_source(lead: Line, snapshot: &Arc<Snapshot>, reason: &Reason) -> Line {
    let (model, place) = (&snapshot.model, stack::one_line(snapshot, reason.origin));
    let (words, at) = match reason.cause {
        Cause::Declared => ("declared at", None),
        Cause::Introduced => ("introduced for", None),
        Cause::Narrowed(at) => ("by", Some(at)),
        Cause::Merged(at) => ("merged by", Some(at)),
    };
    let mut line = lead.with(Role::Quiet, format!("  {words} ")).with(Role::Plain, place);
    if reason.cause != Cause::Declared {
        let text = shortened(&single_spaced(model.sources.text_of(model.users_span(reason.origin))), LONGEST_SOURCE);
        line = line.with(Role::Plain, ": ").with_code(&text);
    }
    let when = at.map(|at| format!("  (state {at})")).unwrap_or_default();
    line.with(Role::Quiet, when).anchored(snapshot, reason.origin, Some(snapshot.names().get(reason.id).into()))
}

/// A variable's range before a rewrite, with the last reason for each end; on one line if that is the same.
pub(crate) fn range_lines(
    reasoner: &mut Reasoner<'_>,
    snapshot: &Arc<Snapshot>,
    id: VarId,
    before: Position,
) -> Vec<Line> {
    let [Some(lower), Some(upper)] = End::BOTH.map(|end| reasoner.reason(Bound { id, end, before })) else {
        return Vec::new();
    };
    let line = |text: &str, reason: &Reason| with_source(Line::default().with_code(text), snapshot, reason);
    let ends = [&lower, &upper].into_iter().filter(|reason| says_something(snapshot, reason));
    if (lower.cause, lower.origin) != (upper.cause, upper.origin) || ends.clone().count() < 2 {
        return ends.map(|reason| line(&claim(snapshot, reason), reason)).collect();
    }
    let [low, high] = [&lower, &upper].map(|reason| snapshot.printer(40).term(&reason.value));
    vec![line(&format!("{} in {low}..{high}", snapshot.names().get(id)), &lower)]
}
