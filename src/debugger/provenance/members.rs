//! The variables that an array, a record or an optional is made of.
use rustc_hash::{FxHashMap, FxHashSet};

use crate::debugger::history::Snapshot;
use crate::model::{Has, Model, Op, Shape, Term, VarId};

/// The variable itself, and those that its definition lists. Elements and parts that steps made are among them.
pub(crate) fn members_of(model: &Model, whole: VarId) -> FxHashSet<VarId> {
    let (mut found, mut open) = (FxHashSet::from_iter([whole]), vec![&model.decl(whole).definition]);
    while let Some(term) = open.pop() {
        match (term.bare().as_var(), term.bare().op()) {
            (Some(id), _) if term.ty().is_var() && found.insert(id) => open.push(&model.decl(id).definition),
            (_, Some(Op::Array | Op::Shaped | Op::Tuple)) => open.extend(term.bare().args()),
            _ => {}
        }
    }
    found
}

/// The shape and the elements of an array, once they are written out.
pub(crate) fn written_out(model: &Model, array: VarId) -> Option<(&Shape, &[Term])> {
    let decl = model.decl(array);
    Some((decl.source_shape.as_deref()?, decl.definition.elements()?))
}

/// The indices of the constraints that mention a variable.
pub(crate) fn constraints_on(state: &Snapshot, id: VarId) -> Vec<usize> {
    let (model, constraints) = (state.shell(), &state.packed().constraints);
    constraints.items_naming(&mut name_test(model, id), |term, is_meant| mentions(model, term, is_meant))
}

/// A test for the terms that name a declaration, a member of it, or an array that holds it.
pub(crate) fn mention_test(model: &Model, id: VarId) -> impl FnMut(&Term) -> bool {
    let mut is_meant = name_test(model, id);
    move |term| mentions(model, term, &mut is_meant)
}

fn name_test(model: &Model, id: VarId) -> impl FnMut(VarId) -> bool {
    let members = members_of(model, id);
    let mut known = FxHashMap::default();
    move |named: VarId| {
        let is_member = |own: VarId| members.contains(&own) || model.is_within(own, id);
        let holds_member = || members_of(model, named).into_iter().any(is_member);
        is_member(named) || model.decl(named).ty.is_array() && *known.entry(named).or_insert_with(holds_member)
    }
}

/// An access with fixed indices mentions one element, and not the array.
fn mentions(model: &Model, term: &Term, is_meant: &mut dyn FnMut(VarId) -> bool) -> bool {
    let picked = term.args_of(Op::Access).and_then(|args| {
        let (shape, elements) = written_out(model, args[0].as_var()?)?;
        let indices: Vec<_> = args[1..].iter().map(Term::as_int).collect::<Option<_>>()?;
        (indices.len() == shape.0.len()).then(|| elements.get(shape.offset_of(&indices)?))?
    });
    match (picked, term.as_var()) {
        (Some(element), _) => mentions(model, element, is_meant),
        (_, Some(id)) => is_meant(id),
        _ => term.has(Has::VARIABLE | Has::PARAMETER) && term.args().iter().any(|arg| mentions(model, arg, is_meant)),
    }
}
