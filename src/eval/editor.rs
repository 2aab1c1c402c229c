//! An evaluator whose owner may also change the model.
use std::ops::{Deref, DerefMut};

use super::{Effect, Evaluator};
use crate::model::Model;

/// Whoever is lent only the [`Evaluator`] inside has no way back to this, and so cannot change the model.
pub(crate) struct Editor<'m>(Evaluator<'m>);

impl<'m> Editor<'m> {
    pub fn new(model: &'m mut Model) -> Self {
        Editor(Evaluator::new(model))
    }

    #[inline(always)]
    pub fn model_mut(&mut self) -> &mut Model {
        self.0.model.0
    }

    #[inline(always)]
    pub fn has_effects(&self) -> bool {
        !self.0.effects.is_empty()
    }

    pub fn take_effects(&mut self) -> Vec<Effect> {
        std::mem::take(&mut self.0.effects)
    }

    /// Forgets the effects, and the values whose evaluation would ask for them again.
    pub fn discard_effects(&mut self) {
        self.0.effects.clear();
        self.0.parameters.clear();
        self.0.cached_calls.clear();
    }
}

impl<'m> Deref for Editor<'m> {
    type Target = Evaluator<'m>;

    #[inline(always)]
    fn deref(&self) -> &Evaluator<'m> {
        &self.0
    }
}

impl DerefMut for Editor<'_> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}
