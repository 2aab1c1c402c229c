//! Each change that a run made to a variable's bounds, and the rewrite that made it.
use rustc_hash::FxHashMap;

use crate::compile::Error;
use crate::debugger::history::{Position, Timeline};
use crate::model::{Base, Decl, INFINITY, IntSet, NEG_INFINITY, Op, Origin, Term, VarId};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum End {
    Lower,
    Upper,
}

impl End {
    pub const BOTH: [End; 2] = [End::Lower, End::Upper];

    pub fn opposite(self) -> End {
        if self == End::Lower { End::Upper } else { End::Lower }
    }
}

/// The least and the greatest value, by [`End`]; omitted where there is none. A Boolean has 0 and 1.
pub(crate) type Extremes = [Term; 2];

/// `None` for what is not one number or Boolean, and while a domain such as `1..n` has yet to be worked out.
pub(crate) fn extremes_of(decl: &Decl) -> Option<Extremes> {
    let finite = |bound: i64| if bound == INFINITY || bound == NEG_INFINITY { Term::Omitted } else { Term::Int(bound) };
    match (&decl.definition, &decl.domain) {
        _ if !decl.ty.is_var() || decl.ty.is_array() || decl.ty.is_set() || decl.ty.is_composite() => None,
        (Term::Bool(value), _) => Some([0, 1].map(|_| Term::Int(i64::from(*value)))),
        (value @ (Term::Int(_) | Term::Float(_)), _) => Some([value.clone(), value.clone()]),
        _ if decl.ty.base == Base::Bool => Some([Term::Int(0), Term::Int(1)]),
        (_, Term::Omitted) => Some(Extremes::default()),
        (_, Term::Set(set)) if !set.is_empty() => Some([finite(set.hull().0), finite(set.hull().1)]),
        (_, domain) => {
            let listed = domain.args_of(Op::Range).or(domain.args_of(Op::SetLiteral))?;
            let values = listed.iter().map(Term::as_float).collect::<Option<Vec<_>>>()?;
            let bound = |pick: fn(f64, f64) -> f64| values.iter().copied().reduce(pick).filter(|own| own.is_finite());
            Some([bound(f64::min), bound(f64::max)].map(|own| own.map(Term::Float).unwrap_or_default()))
        }
    }
}

/// The values that a domain lacks between its bounds.
pub(crate) fn holes_in(decl: &Decl) -> IntSet {
    let ranges = decl.domain.as_set().map(IntSet::ranges).unwrap_or_default();
    IntSet::from_ranges(ranges.windows(2).map(|pair| (pair[0].1 + 1, pair[1].0 - 1)))
}

/// What one rewrite did to one variable.
pub(crate) struct Narrowed {
    pub at: Position,
    pub origin: Origin,
    /// The constraint, if the rewrite replaced it; one that stays is not reported.
    pub constraint: Option<Term>,
    pub before: Extremes,
    pub after: Extremes,
    /// The variable that it became another name for.
    pub survivor: Option<VarId>,
    /// The values between the new bounds that it took away.
    pub holes: IntSet,
}

/// The changes to each variable, in order.
#[derive(Default)]
pub(crate) struct Narrowings(FxHashMap<VarId, Vec<Narrowed>>);

impl Narrowings {
    pub fn of(&self, id: VarId) -> &[Narrowed] {
        self.0.get(&id).map_or(&[], Vec::as_slice)
    }
}

impl Timeline {
    pub(crate) fn narrowings(&mut self, end: Position) -> Result<Narrowings, Error> {
        let mut found = Narrowings::default();
        for (state, log) in self.logs(end)? {
            for change in &log.changes {
                let Some((before, after)) = extremes_of(&change.before).zip(extremes_of(&change.after)) else {
                    continue;
                };
                let survivor = change.alias_of.filter(|_| change.before.definition.as_var().is_none());
                let old_holes = holes_in(&change.before);
                let holes = holes_in(&change.after).diff(&old_holes);
                if before != after || survivor.is_some() || !holes.is_empty() {
                    let (at, origin) = (Position { state, rewrites: change.rewrite }, log.origin(change.rewrite));
                    let narrowed =
                        Narrowed { at, origin, constraint: change.constraint.clone(), before, after, survivor, holes };
                    found.0.entry(change.id).or_default().push(narrowed);
                }
            }
        }
        Ok(found)
    }
}
