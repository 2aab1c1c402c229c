//! Comparisons that can bound a variable once the variables on their other side have bounds.
//!
//! Without this list, a chain that runs against the order of its constraints would take a round of steps for each link.
use rustc_hash::FxHashMap;

use crate::model::{Decl, Has, IntSet, Model, Op, Term, VarId};

#[derive(Clone)]
pub(crate) struct Comparison {
    pub id: VarId,
    pub op: Op,
    pub other: Term,
}

#[derive(Default)]
pub(crate) struct WaitingBounds {
    /// Each with the number of mentions that it still waits for.
    comparisons: Vec<(Comparison, usize)>,
    waiting_for: FxHashMap<VarId, Vec<usize>>,
}

impl WaitingBounds {
    pub fn add(&mut self, model: &Model, id: VarId, op: Op, other: &Term) {
        if !is_unbounded(model.decl(id)) {
            return;
        }
        let mut missing = 0;
        other.walk(Has::VARIABLE, &mut |part| {
            if let Some(needed) = part.as_var().filter(|&needed| is_unbounded(model.decl(needed))) {
                self.waiting_for.entry(needed).or_default().push(self.comparisons.len());
                missing += 1;
            }
        });
        if missing > 0 {
            self.comparisons.push((Comparison { id, op, other: other.clone() }, missing));
        }
    }

    /// The comparisons that waited for nothing but `id`, if that has bounds now.
    pub fn released_by(&mut self, model: &Model, id: VarId) -> Vec<Comparison> {
        if self.waiting_for.is_empty() || is_unbounded(model.decl(id)) {
            return Vec::new();
        }
        let release = |index: usize| {
            let (comparison, missing) = &mut self.comparisons[index];
            *missing -= 1;
            (*missing == 0).then(|| comparison.clone())
        };
        self.waiting_for.remove(&id).into_iter().flatten().filter_map(release).collect()
    }
}

pub(super) fn is_unbounded(decl: &Decl) -> bool {
    let is_open = decl.ty.is_int() && !decl.domain.as_set().is_some_and(IntSet::is_finite)
        || decl.ty.is_float() && decl.domain.is_omitted();
    is_open && decl.ty.is_var() && decl.definition.is_omitted()
}
