//! A solution in a FlatZinc solver's words, for the solvers that have other ways to give one.
use super::event::END_OF_SOLUTION;
use crate::model::print::Names;
use crate::model::{Model, Term};

/// What a solver has to print.
pub(super) struct Outputs<'m> {
    flat: &'m Model,
    named: Vec<(String, Term)>,
}

impl<'m> Outputs<'m> {
    pub fn of(flat: &'m Model) -> Self {
        let (names, printed) = (Names::for_flatzinc(flat), flat.live_decls().filter(|(_, decl)| decl.is_output));
        Outputs { flat, named: printed.map(|(id, _)| (names.get(id).to_string(), flat.reference(id))).collect() }
    }

    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        self.named.iter().map(|(_, term)| term)
    }

    /// An assignment for each, and the line that ends a solution. `shown` gives the value of a name or a constant.
    pub fn solution(&self, shown: impl Fn(&Term) -> String) -> String {
        let mut text = String::new();
        for (name, term) in &self.named {
            let value = match self.flat.resolved(term).elements() {
                Some(elements) => format!("[{}]", elements.iter().map(&shown).collect::<Vec<_>>().join(", ")),
                None => shown(term),
            };
            text.extend([name, " = ", &value, ";\n"]);
        }
        text + END_OF_SOLUTION + "\n"
    }
}
