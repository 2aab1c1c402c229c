//! Sets of floats. As a value one is a list of members, a range, or a union of separate ranges.
use super::value::set_of;
use crate::eval::{Eval, Fault};
use crate::model::{Build, Op, Origin, Term, Type};

type Ranges = Vec<(f64, f64)>;

/// The ranges of a set value, in order. A lone member is a range too.
pub(crate) fn float_ranges(set: &Term) -> Ranges {
    match (set.op(), set.args()) {
        (Some(Op::Range), &[Term::Float(low), Term::Float(high)]) => {
            Vec::from_iter((low <= high).then_some((low, high)))
        }
        (Some(Op::Union), parts) => parts.iter().flat_map(float_ranges).collect(),
        (_, members) => members.iter().filter_map(Term::as_float).map(|member| (member, member)).collect(),
    }
}

pub(in crate::eval) fn combine(op: Op, left: &Term, right: &Term, origin: Origin) -> Eval<Term> {
    let (left, right) = (float_ranges(left), float_ranges(right));
    let ranges = match op {
        Op::Subset => return Ok(Term::Bool(intersection(&left, &right) == left)),
        Op::Union => [left, right].concat(),
        Op::Intersect => intersection(&left, &right),
        Op::Diff => difference(&left, &right, origin)?,
        Op::Symdiff => [difference(&left, &right, origin)?, difference(&right, &left, origin)?].concat(),
        _ => return Err(Fault::Pending),
    };
    Ok(from_ranges(ranges, origin))
}

fn intersection(left: &Ranges, right: &Ranges) -> Ranges {
    let overlaps = left.iter().flat_map(|a| right.iter().map(|b| (a.0.max(b.0), a.1.min(b.1))));
    overlaps.filter(|(low, high)| low <= high).collect()
}

fn difference(left: &Ranges, right: &Ranges, origin: Origin) -> Eval<Ranges> {
    let removed = intersection(left, right);
    if !removed.iter().all(|range| left.contains(range)) {
        return Err(Fault::error(origin, "a range of floats includes its ends, so a part cannot be taken out of it"));
    }
    Ok(left.iter().filter(|range| !removed.contains(range)).copied().collect())
}

fn from_ranges(mut ranges: Ranges, origin: Origin) -> Term {
    ranges.sort_by(|a, b| a.0.total_cmp(&b.0));
    ranges.dedup_by(|next, kept| {
        let overlaps = next.0 <= kept.1;
        kept.1 = if overlaps { kept.1.max(next.1) } else { kept.1 };
        overlaps
    });
    if ranges.iter().all(|(low, high)| low == high) {
        return set_of(ranges.iter().map(|range| Term::Float(range.0)).collect(), Type::FLOAT, origin);
    }
    let parts: Vec<_> = ranges.iter().map(|&(low, high)| Build(origin).float_range(low, high)).collect();
    Build(origin).fold(Op::Union, parts[0].clone(), parts)
}
