//! A model as a tree of forms. Any tree whose sorts fit is a valid model, so any part can take another's place.
use super::form::{Form, Sort};

#[derive(Clone)]
pub struct Expr {
    pub form: &'static Form,
    pub operands: Vec<Expr>,
}

#[derive(Clone)]
pub struct Model {
    /// Constraints, and perhaps a solve item.
    pub items: Vec<Expr>,
    /// One for each name that the items may mention. Those that nothing mentions are no part of the model.
    pub definitions: Vec<Expr>,
    /// An optional step to compile it without.
    pub skipped_step: Option<&'static str>,
}

impl Expr {
    /// The expression and all that is inside it, outermost first.
    pub fn parts(&self) -> Vec<&Expr> {
        std::iter::once(self).chain(self.operands.iter().flat_map(Expr::parts)).collect()
    }
}

impl Model {
    pub fn definition(&self, name: &'static str) -> Option<&Expr> {
        self.definitions.iter().find(|definition| definition.form.sort == Sort::Definition(name))
    }

    /// The names that the items mention, directly or through definitions. `x` is always among them.
    pub fn names_in_use(&self) -> Vec<&'static str> {
        let mut names = vec!["x"];
        let mut pending: Vec<_> = self.items.iter().chain(self.definition("x")).collect();
        while let Some(expr) = pending.pop() {
            pending.extend(&expr.operands);
            for &name in &expr.form.mentions {
                if !names.contains(&name) {
                    names.push(name);
                    pending.extend(self.definition(name));
                }
            }
        }
        names
    }
}
