//! Declarations as rules see them.
use super::pattern::DeclPattern;
use crate::model::{LocalDecl, Model, Term, Type, VarId};

/// A top-level or a `let` declaration, as patterns see it.
pub(super) struct Declared {
    pub name: Term,
    pub domain: Term,
    pub index_sets: Vec<Term>,
    pub definition: Term,
}

impl Declared {
    pub fn top_level(model: &Model, id: VarId) -> Declared {
        let (decl, definition) = (model.decl(id), model.definition_of(id).cloned().unwrap_or_default());
        let index_sets = decl.index_sets.args().to_vec();
        Declared { name: model.reference(id), domain: decl.domain.clone(), index_sets, definition }
    }

    /// A head takes the declaration whole, so it must mention a definition if there is one.
    pub fn is_whole_in(&self, pattern: &DeclPattern) -> bool {
        pattern.definition.is_none() == self.definition.is_omitted()
    }

    pub fn local(decl: LocalDecl<'_>) -> Declared {
        let (domain, definition) = (decl.domain.clone(), decl.definition.clone());
        Declared { name: decl.local.into(), domain, index_sets: decl.index_sets.to_vec(), definition }
    }
}

/// The type without the enums in it, which rules do not tell from integers.
pub(super) fn plain(ty: Type) -> Type {
    ty.with_enum(0).with_dims(ty.dims())
}
