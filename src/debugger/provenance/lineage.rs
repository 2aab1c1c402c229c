//! The forms that a term had in earlier states, found by its origin.
use crate::debugger::history::{Snapshot, variables_of};
use crate::model::{Has, Model, Op, Origin, Term};

/// A search back through the states for the forms of one term.
pub(crate) struct Lineage {
    /// The origin, then what it was before each loop around it was unrolled and each call inlined.
    ancestors: Vec<Origin>,
    /// The form in the state after the one being searched.
    later: Term,
}

impl Lineage {
    pub fn new(model: &Model, origin: Origin, latest: Term) -> Lineage {
        let mut ancestors = vec![origin];
        let mut span = origin.span;
        for frame in model.frames_from(origin.frame) {
            if let Some((_, site)) = frame.kind.used_from() {
                span = site;
            }
            ancestors.push(Origin { span, frame: frame.parent });
        }
        Lineage { ancestors, later: latest }
    }

    /// The term's form in a state. States must be given latest first.
    pub fn form_in(&mut self, state: &Snapshot) -> Option<Term> {
        let later_variables = variables_of(&self.later);
        let mut best: Option<(_, Term)> = None;
        for root in state.model.root_terms() {
            root.walk(Has::NON_VALUE, &mut |term| {
                let Some(origin) = term.origin() else { return };
                let Some(distance) = self.ancestors.iter().position(|ancestor| *ancestor == origin) else { return };
                if matches!(term.op(), Some(Op::Array | Op::Decl | Op::Generator)) {
                    return;
                }
                // One expression can become several terms; the nearest relative has the most variables in common.
                let shared = variables_of(term).iter().filter(|id| later_variables.binary_search(id).is_ok()).count();
                let rank = (std::cmp::Reverse(distance), term.is_same(&self.later), shared);
                if best.as_ref().is_none_or(|(known, _)| rank > *known) {
                    best = Some((rank, term.clone()));
                }
            });
        }
        self.later = best?.1;
        Some(self.later.clone())
    }
}
