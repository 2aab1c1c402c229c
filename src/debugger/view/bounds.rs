//! The reasons for bounds as lines: a whole chain, or the last link of each.
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::debugger::history::{Position, Snapshot};
use crate::debugger::prose::{shortened, single_spaced};
use crate::debugger::provenance::narrowings::End;
use crate::debugger::provenance::reasons::{Bound, Cause, Reason, Reasoner};
use crate::debugger::provenance::stack;
use crate::debugger::text::{Line, Role, SCREEN_WIDTH};
use crate::model::{Base, Origin, Term, VarId};

const LONGEST_SOURCE: usize = 40;
const SHORTEST_SOURCE: usize = 12;
const MOST_ALIKE: usize = 3;
/// Deeper branches are not indented further, so that they stay on the screen.
const DEEPEST_INDENT: usize = 10;

/// Reasons that take one line, and where that stands.
struct Link {
    alike: Vec<Reason>,
    depth: usize,
    has_siblings: bool,
}

/// Something that is known of a variable, in words, and why.
struct Claim {
    text: String,
    id: VarId,
    origin: Origin,
    cause: Cause,
}

impl Claim {
    fn of(snapshot: &Snapshot, reason: &Reason) -> Claim {
        Claim { text: bound_text(snapshot, reason), id: reason.id, origin: reason.origin, cause: reason.cause }
    }
}

/// The bound, and under it each that it rests on. Several premises of one bound each have a dash.
pub(crate) fn chain_lines(reasoner: &mut Reasoner<'_>, snapshot: &Arc<Snapshot>, bound: Bound) -> Vec<Line> {
    let (mut lines, mut seen) = (Vec::new(), FxHashSet::default());
    let first = reasoner.reason(bound).map(|reason| Link { alike: vec![reason], depth: 0, has_siblings: false });
    let mut open = Vec::from_iter(first);
    while let Some(Link { alike, depth, has_siblings }) = open.pop() {
        let indent = "  ".repeat(depth.min(DEEPEST_INDENT)) + if has_siblings { "- " } else { "" };
        let claims: Vec<_> = alike.iter().map(|reason| Claim::of(snapshot, reason)).collect();
        lines.push(claims_line(&indent, &claims, snapshot));
        let mut premises: Vec<_> = alike.iter().flat_map(|own| telling_premises(reasoner, snapshot, own)).collect();
        premises.retain(|own| seen.insert((own.id, own.end, own.cause)));
        let mut groups = Vec::new();
        for group in by_source(premises, |own| (own.origin, own.cause)) {
            // A few bounds with chains of their own are clearer apart.
            let is_one_line = group.len() > MOST_ALIKE
                || group.iter().all(|own| telling_premises(reasoner, snapshot, own).is_empty());
            if is_one_line { groups.push(group) } else { groups.extend(group.into_iter().map(|own| vec![own])) }
        }
        let (depth, has_siblings) = (depth + usize::from(depth == 0 || has_siblings), groups.len() > 1);
        open.extend(groups.into_iter().rev().map(|alike| Link { alike, depth, has_siblings }));
    }
    lines
}

fn telling_premises(reasoner: &mut Reasoner<'_>, snapshot: &Snapshot, reason: &Reason) -> Vec<Reason> {
    let premises = reason.premises.iter().filter_map(|&premise| reasoner.reason(premise));
    premises.filter(|own| says_something(snapshot, own)).collect()
}

/// Groups what comes from one piece of the source in one way, in the order of the first of each.
fn by_source<T>(all: Vec<T>, source: impl Fn(&T) -> (Origin, Cause)) -> Vec<Vec<T>> {
    let (mut groups, mut places) = (Vec::<Vec<T>>::new(), FxHashMap::default());
    for own in all {
        let (origin, cause) = source(&own);
        let place = *places.entry((origin.span, std::mem::discriminant(&cause))).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(own);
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

fn bound_text(snapshot: &Snapshot, reason: &Reason) -> String {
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

/// `b >= 7  by m.mzn:5 with i=2: b >= a + 5  (state 4+2)`, for claims that have one source. The place is the first's.
fn claims_line(indent: &str, claims: &[Claim], snapshot: &Arc<Snapshot>) -> Line {
    let Claim { id, origin, cause, .. } = claims[0];
    let texts: Vec<_> = claims.iter().map(|own| own.text.clone()).collect();
    let listed = match texts.len() > MOST_ALIKE {
        true => format!("{} and {} other bounds", texts[0], texts.len() - 1),
        false => texts.join(", "),
    };
    let (words, at) = match cause {
        Cause::Declared => ("declared at", None),
        Cause::Introduced => ("introduced for", None),
        Cause::Narrowed(at) => ("by", Some(at)),
        Cause::Merged(at) => ("merged by", Some(at)),
    };
    let is_for_first = claims.len() > 1 && cause != Cause::Declared;
    let mut line = Line::plain(indent)
        .with_code(&listed)
        .with(Role::Quiet, format!("{}  {words} ", if is_for_first { ", the first" } else { "" }))
        .with(Role::Plain, stack::one_line(snapshot, origin));
    let when = at.map(|at| format!("  (state {at})")).unwrap_or_default();
    if cause != Cause::Declared {
        // If the line must wrap anyway, it may as well have the text.
        let room = SCREEN_WIDTH.saturating_sub(line.width() + ": ".len() + when.len());
        let room = if room < SHORTEST_SOURCE { LONGEST_SOURCE } else { room.min(LONGEST_SOURCE) };
        let text = snapshot.model.sources.text_of(snapshot.model.users_span(origin));
        line = line.with(Role::Plain, ": ").with_code(&shortened(&single_spaced(text), room));
    }
    line.with(Role::Quiet, when).anchored(snapshot, origin, Some(snapshot.names().get(id).into()))
}

/// The values that some variables could take before a rewrite, with the last reason for each end and for each gap.
pub(crate) fn range_lines(
    reasoner: &mut Reasoner<'_>,
    snapshot: &Arc<Snapshot>,
    variables: impl IntoIterator<Item = VarId>,
    before: Position,
) -> Vec<Line> {
    let mut claims = Vec::new();
    for id in variables {
        let [Some(lower), Some(upper)] = End::BOTH.map(|end| reasoner.reason(Bound { id, end, before })) else {
            continue;
        };
        let (name, printed) = (snapshot.names().get(id), |term: &Term| snapshot.printer(40).term(term));
        let ends = [&lower, &upper].into_iter().filter(|reason| says_something(snapshot, reason));
        if (lower.cause, lower.origin) == (upper.cause, upper.origin) && ends.clone().count() == 2 {
            let text = format!("{name} in {}..{}", printed(&lower.value), printed(&upper.value));
            claims.push(Claim { text, ..Claim::of(snapshot, &lower) });
        } else {
            claims.extend(ends.map(|reason| Claim::of(snapshot, reason)));
        }
        claims.extend(reasoner.holes(id, before).into_iter().map(|(holes, origin, cause)| {
            let text = match holes.single() {
                Some(value) => format!("{name} != {value}"),
                None => format!("not ({name} in {})", printed(&Term::set(holes))),
            };
            Claim { text, id, origin, cause }
        }));
    }
    let groups = by_source(claims, |own| (own.origin, own.cause));
    let runs = groups.iter().flat_map(|group| group.chunks(if group.len() > MOST_ALIKE { group.len() } else { 1 }));
    runs.map(|claims| claims_line("", claims, snapshot)).collect()
}
