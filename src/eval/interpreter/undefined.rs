//! The warning that a value is undefined where that does not fail the model, and so could go unnoticed.
use crate::eval::{Evaluator, Problem};
use crate::model::{Has, Node, Op};
use crate::source::{Diagnostic, Severity, Span};

impl Evaluator<'_> {
    /// Warns once for each place in the user's files, unless that is marked `maybe_partial`.
    #[cold]
    pub fn warn_of_undefined(&mut self, problem: &Problem, consequence: &str) {
        let (model, place) = (&*self.model, problem.origin.span);
        if self.is_early || self.warned_at.contains(&place) || !model.sources.is_users(place) {
            return;
        }
        let is_marked =
            |span: Span| model.maybe_partial.iter().any(|own| own.start <= span.start && span.end <= own.end);
        if !model.maybe_partial.is_empty() && model.spans_outward(problem.origin).any(is_marked) {
            return;
        }
        let warning = model.error_along(place, &problem.trail, format!("{}, so {consequence}", problem.message));
        self.messages.push(Diagnostic { severity: Severity::Warning, ..warning });
        self.warned_at.insert(place);
    }

    /// Takes back those warnings from `first` on, which came of an operand of `node`, if another operand may decide it.
    #[cold]
    pub fn withdraw_if_guarded(&mut self, node: &Node, operand: usize, first: usize) {
        let deciding = |index| match node.op() {
            Op::And => Some(false),
            Op::Or => Some(true),
            Op::Implies => Some(index == 1),
            _ => None,
        };
        let mut others = node.args().iter().enumerate().filter(|(index, other)| *index != operand && other.is_fixed());
        let (said, was_early) = (self.messages.len(), std::mem::replace(&mut self.is_early, true));
        let is_guarded = others.any(|(index, other)| {
            deciding(index).is_some_and(|deciding| {
                other.has(Has::CALL | Has::EFFECT) || self.bool(other).ok().is_none_or(|holds| holds == deciding)
            })
        });
        self.is_early = was_early;
        self.messages.truncate(said);
        if is_guarded {
            let is_withdrawn =
                |own: &mut Diagnostic| own.severity == Severity::Warning && self.warned_at.remove(&own.span);
            self.messages.extract_if(first.., is_withdrawn).for_each(drop);
        }
    }
}
