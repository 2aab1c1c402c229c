//! What the user is told after each step: its own messages, and the place that leaves the model with no solution.
use crate::compile::Progress;
use crate::model::Model;
use crate::source::{Diagnostic, Severity};
use crate::steps::is_contradiction;

/// How the warning of an undefined value at the root ends too. One such warning is enough.
const NO_SOLUTION: &str = "so the model has no solution";

pub(super) fn says_no_solution(message: &Diagnostic) -> bool {
    message.severity == Severity::Warning && message.message.ends_with(NO_SOLUTION)
}

#[derive(Default)]
pub(super) struct StepMessages {
    has_said_unsatisfiable: bool,
    has_isolated: bool,
}

impl StepMessages {
    pub fn after(&mut self, progress: &Progress<'_>) -> Vec<Diagnostic> {
        let says_so = |messages: &[Diagnostic]| messages.iter().any(says_no_solution);
        let mut messages = progress.messages.to_vec();
        // The search goes through every constraint, so it is made only after the steps that settle the matter.
        let may_have_one = match &*progress.step.name {
            "contradiction-isolation" => {
                self.has_isolated = true;
                progress.model.constraints.len() == 1
            }
            "open-domain-removal" => progress.rewrites > 0 || !self.has_isolated,
            _ => false,
        };
        if may_have_one && !self.has_said_unsatisfiable && !says_so(&messages) {
            messages.extend(contradiction(progress.model));
        }
        self.has_said_unsatisfiable |= says_so(&messages);
        messages
    }
}

fn contradiction(model: &Model) -> Option<Diagnostic> {
    let origin = model.constraints.iter().find(|constraint| is_contradiction(&constraint.term))?.origin();
    let message = format!("this cannot hold, given the domains and the other constraints, {NO_SOLUTION}");
    Some(Diagnostic { severity: Severity::Warning, ..model.error_at(origin, message) })
}
