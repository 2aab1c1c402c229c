//! How much of the result a stretch of source text is owed.
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::debugger::history::{Size, is_counted_variable};
use crate::model::{Model, Origin};
use crate::source::Span;

/// The user's places on the way to an origin: its own and those of the calls around it.
type Route = SmallVec<[Span; 4]>;

/// The result's variables and constraints, by their routes.
pub(super) struct Costs {
    sizes: Vec<Size>,
    /// For each place, the indices in `sizes` of the routes through it.
    routes: BTreeMap<Span, Vec<usize>>,
}

impl Costs {
    pub fn of(result: &Model) -> Costs {
        let route = |origin: Origin| result.spans_outward(origin).filter(|&own| result.sources.is_users(own)).collect();
        let mut by_route = FxHashMap::<Route, Size>::default();
        for (_, decl) in result.live_decls().filter(|(_, decl)| is_counted_variable(decl)) {
            by_route.entry(route(decl.origin)).or_default().variables += 1;
        }
        for constraint in result.constraints.iter() {
            by_route.entry(route(constraint.origin())).or_default().constraints += 1;
        }
        let mut routes = BTreeMap::<_, Vec<_>>::new();
        for (index, route) in by_route.keys().enumerate() {
            route.iter().for_each(|&span| routes.entry(span).or_default().push(index));
        }
        Costs { sizes: by_route.into_values().collect(), routes }
    }

    /// What the text made, with the bodies of its calls.
    pub fn within(&self, text: Span) -> Size {
        let starting_inside = self.routes.range(Span { end: 0, ..text }..).take_while(|(own, _)| own.start < text.end);
        let inside = starting_inside.filter(|(own, _)| own.end <= text.end);
        let indices: BTreeSet<_> = inside.flat_map(|(_, indices)| indices).collect();
        indices.into_iter().map(|&index| self.sizes[index]).fold(Size::default(), |sum, own| Size {
            variables: sum.variables + own.variables,
            constraints: sum.constraints + own.constraints,
        })
    }
}
