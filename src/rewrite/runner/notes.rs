//! What steps have worked out about a model, kept beside it from one step to the next.
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::model::{Has, Model, Term};

/// Facts that are no part of a state. Any of them may be forgotten, and each is as soon as it may be stale.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    /// How many frames there were when every operation that may be undefined was last known to stand at the root.
    guarded_with: Option<usize>,
    /// At least the marks that the constraint items have between them, which spares the search for what none has.
    pub(super) constraint_marks: Option<Has>,
    /// What stands for each function call that is worked out once for all its uses.
    shared_calls: Arc<FxHashMap<Term, Term>>,
}

impl Notes {
    /// New operations come only from loops, calls and rules, each of which adds a frame.
    pub(super) fn is_guarded(&self, model: &Model) -> bool {
        self.guarded_with == Some(model.frames.len())
    }

    pub(super) fn set_guarded(&mut self, model: &Model) {
        self.guarded_with = Some(model.frames.len());
    }

    /// The term is about to be a constraint item.
    #[inline]
    pub(super) fn add_marks(&mut self, term: &Term) {
        if let Some(marks) = &mut self.constraint_marks {
            *marks |= term.summary();
        }
    }

    pub fn forget_marks(&mut self) {
        self.constraint_marks = None;
    }

    /// An earlier call that equals `call`, and its result, unless a variable of that is gone.
    pub(super) fn shared_call(&self, model: &Model, call: &Term) -> Option<(&Term, &Term)> {
        let (earlier, result) = self.shared_calls.get_key_value(call)?;
        let mut is_gone = false;
        result.walk(Has::VARIABLE, &mut |part| is_gone |= part.as_var().is_some_and(|id| model.decl(id).is_removed));
        (!is_gone).then_some((earlier, result))
    }

    pub(super) fn share_call(&mut self, call: Term, result: Term) {
        Arc::make_mut(&mut self.shared_calls).insert(call, result);
    }

    /// Once whole constraints have been restated, those that gave a result its value may be gone or weaker.
    pub(super) fn forget_calls(&mut self) {
        if !self.shared_calls.is_empty() {
            self.shared_calls = Arc::default();
        }
    }
}
