//! Following a name to what it stands for.
use super::{Model, Term};

impl Model {
    /// The value, the expression or the free variable at the end of a chain of definitions, with no annotations.
    pub fn resolved<'t>(&'t self, term: &'t Term) -> &'t Term {
        self.resolved_while(term.bare(), |_| true)
    }

    /// As [`Model::resolved`], but a variable that an expression or a list defines stays a name.
    pub fn resolved_atom<'t>(&'t self, term: &'t Term) -> &'t Term {
        self.resolved_while(term, |definition| matches!(definition, Term::Var(..) | Term::Int(_) | Term::Bool(_)))
    }

    #[inline]
    fn resolved_while<'t>(&'t self, mut term: &'t Term, is_followed: impl Fn(&Term) -> bool) -> &'t Term {
        while let Some(definition) = term.as_var().and_then(|id| self.decl(id).definition.given())
            && is_followed(definition)
        {
            term = definition.bare();
        }
        term
    }
}
