//! The long fixed arrays of a state, so that a reader can be shown their names in place of their elements.
use rustc_hash::FxHashMap;

use crate::model::{Model, Op, Term, VarId};

/// A shorter array is read more easily as it is.
const SHORTEST: usize = 20;

/// An array's length and its first elements.
type Key = (usize, Vec<Term>);

/// The parameters that are long arrays, with their definitions.
pub(crate) struct Tables(FxHashMap<Key, Vec<(VarId, Term)>>);

/// How an array that is written out stands to a parameter.
pub(super) enum Likeness {
    Equal(VarId),
    /// It is a list of the parameter's elements.
    Listed(VarId),
}

fn key(array: &Term) -> Option<Key> {
    let elements = array.elements().filter(|own| own.len() >= SHORTEST && array.is_value())?;
    Some((elements.len(), elements[..SHORTEST].to_vec()))
}

impl Tables {
    pub fn of(model: &Model) -> Tables {
        let mut tables = FxHashMap::<_, Vec<_>>::default();
        // One that has been removed is still how the user knows its elements.
        let decls = (0..).map(VarId).zip(model.decls.iter());
        for (id, decl) in decls.filter(|(_, decl)| !decl.ty.is_var() && decl.is_settled) {
            if let Some(key) = key(&decl.definition) {
                tables.entry(key).or_default().push((id, decl.definition.clone()));
            }
        }
        Tables(tables)
    }

    /// The first parameter with these elements.
    pub(super) fn find(&self, array: &Term) -> Option<Likeness> {
        let (elements, candidates) = (array.elements()?, self.0.get(&key(array)?)?);
        let has_them = |own: &[Term]| std::ptr::eq(own, elements) || own == elements;
        let (id, table) = candidates.iter().find(|(_, table)| table.elements().is_some_and(has_them))?;
        match table.literal_shape() == array.literal_shape() {
            true => Some(Likeness::Equal(*id)),
            false => (array.op() == Some(Op::Array)).then_some(Likeness::Listed(*id)),
        }
    }
}
