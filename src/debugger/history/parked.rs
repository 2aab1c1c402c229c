//! A run that stands between two steps, with its constraints packed.
use std::ops::ControlFlow;
use std::sync::Arc;

use super::Packed;
use crate::compile::Flattening;
use crate::model::Model;
use crate::rewrite::{Cursor, Outcome, Rewrite, Watch};

#[derive(Clone)]
pub(super) struct Parked {
    /// Its list of constraints is empty.
    flattening: Arc<Flattening>,
    pub packed: Arc<Packed>,
}

impl Parked {
    /// `packed` must have the flattening's constraints.
    pub fn new(flattening: &Flattening, packed: Arc<Packed>) -> Parked {
        let mut flattening = flattening.clone();
        flattening.model.constraints = Arc::default();
        Parked { flattening: Arc::new(flattening), packed }
    }

    /// Parks a run that has gone on from here.
    pub fn then(&self, later: &Flattening) -> Parked {
        Parked::new(later, self.packed.then(&later.model))
    }

    pub fn cursor(&self) -> &Cursor {
        &self.flattening.cursor
    }

    /// For a step that is likely to be stopped early: the constraints stay at hand for the next attempt.
    pub fn borrow(&self) -> Flattening {
        let mut flattening = (*self.flattening).clone();
        flattening.model.constraints = self.packed.constraints.unpack();
        flattening
    }

    /// For a step that may use the constraints up.
    pub fn resume(&self) -> Flattening {
        let mut flattening = (*self.flattening).clone();
        flattening.model.constraints = self.packed.constraints.take();
        flattening
    }
}

/// Does a run that has been done before, as far as the rewrite `last`.
pub(super) fn repeat(
    flattening: &mut Flattening,
    last: u64,
    run: impl FnOnce(&mut Flattening, Watch<'_>) -> Outcome,
) -> Outcome {
    // It has fitted once, and must not come out differently now. Only a watched step does no other's work.
    let budget = flattening.model.limits.memory.replace(u64::MAX);
    let mut observer = |_: &Model, rewrite: &Rewrite<'_>| break_if(rewrite.number == last);
    let outcome = run(flattening, Watch { observer: Some(&mut observer), ..Watch::default() });
    flattening.model.limits.memory = budget;
    outcome
}

pub(crate) fn break_if(is_met: bool) -> ControlFlow<()> {
    if is_met { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
}
