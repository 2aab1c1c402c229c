//! An undefined value that became `false` deep inside an evaluation, kept for whoever is watching.
use crate::eval::{Evaluator, Problem};
use crate::model::{Has, Term};

impl Evaluator<'_> {
    /// The interpreter's loops leave no frames, so the message gets the values of the names in `context`.
    #[cold]
    pub(in crate::eval) fn absorb(&mut self, mut problem: Box<Problem>, context: &Term) -> Term {
        self.invariants.unrepeatable += 1;
        self.warn_of_undefined(&problem, "the Boolean expression around it is false");
        if self.keeps_absorbed && self.absorbed.is_none() {
            let mut bindings = Vec::new();
            context.walk(Has::LOCAL, &mut |part| {
                let Term::Local(binder, name, _) = part else { return };
                let value = self.bound(*binder).filter(|value| value.is_value() && !value.ty().is_array());
                let text = value.map(|value| format!("{name}={}", self.model.show_briefly(value)));
                bindings.extend(text.filter(|text| !bindings.contains(text)));
            });
            let code = self.model.sources.text_of(problem.origin.span).lines().next().unwrap_or_default();
            let lead = if bindings.is_empty() { "" } else { " with " };
            problem.message += &format!(", in `{code}`{lead}{}", bindings.join(", "));
            self.absorbed = Some(problem);
        }
        Term::Bool(false)
    }
}
