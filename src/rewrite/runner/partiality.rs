//! Telling an observer that a rewrite rules out the values for which one of the user's operations is undefined.
use super::rewriter::Rewriter;
use crate::eval::interval::Ints;
use crate::eval::{Evaluator, Problem};
use crate::model::{IntSet, Origin, Term};

impl Rewriter<'_> {
    /// `reason` is asked only for an observer.
    fn note(&mut self, origin: Origin, reason: impl FnOnce(&Evaluator<'_>) -> Option<String>) {
        if self.is_watched() && self.editor.absorbed.is_none() && self.model.sources.is_users(origin.span) {
            self.editor.absorbed = reason(&self.editor).map(|reason| Problem::new(origin, reason));
        }
    }

    pub fn note_undefined(&mut self, origin: Origin, reason: &str) {
        self.note(origin, |_| Some(reason.into()));
    }

    pub fn note_index_cut(&mut self, origin: Origin, reached: Ints, allowed: Ints) {
        self.note(origin, |_| {
            let is_cut = reached.low < allowed.low || reached.high > allowed.high;
            let [reached, allowed] = [reached, allowed].map(|Ints { low, high }| IntSet::range(low, high));
            is_cut.then(|| format!("the index can be {reached}, but the array has only {allowed}"))
        });
    }

    /// A divisor that a step has made is safe already.
    pub fn note_divisor_cut(&mut self, origin: Origin, divisor: &Term) {
        self.note(origin, |evaluator| {
            let decl =
                evaluator.model.decl(divisor.as_var().filter(|_| !evaluator.model.is_made_for(divisor, origin))?);
            decl.domain.as_set().is_none_or(|values| values.contains(0)).then(|| "the divisor can be 0".into())
        });
    }
}
