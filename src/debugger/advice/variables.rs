//! The variables that the user declared, and what uses them.
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::outline::for_each_written;
use crate::debugger::history::Snapshot;
use crate::model::{Base, Has, LocalDecl, Model, Role, Term, Type, VarId};
use crate::source::{Span, Symbol};

/// A declaration of decisions that has no definition, at the top level or in a `let`.
pub(super) struct Declared {
    pub name: Symbol,
    pub span: Span,
    pub ty: Type,
    pub has_domain: bool,
    pub is_local: bool,
    /// The single variables that it came to: its elements, and its copies in each turn and call.
    pub members: Vec<VarId>,
}

/// In the order of the text. Optional variables and structures are left out, since steps constrain their parts.
pub(super) fn declared_in(source: &Model, result: &Model) -> Vec<Declared> {
    let mut found = BTreeMap::new();
    let mut note = |name, span, ty: Type, domain: &Term, is_local| {
        if ty.is_var() && !ty.is_composite() && ty.base != Base::Ann && source.sources.is_users(span) {
            let has_domain = !domain.is_omitted();
            found.insert((span, name), Declared { name, span, ty, has_domain, is_local, members: Vec::new() });
        }
    };
    let assigned: FxHashSet<_> = source.assignments.iter().map(|assignment| assignment.target).collect();
    for (_, decl) in source.live_decls().filter(|(id, decl)| decl.definition.is_omitted() && !assigned.contains(id)) {
        note(decl.name, decl.origin.span, decl.ty, &decl.domain, false);
    }
    for_each_written(source, &mut |term, _| {
        if let Some(decl) = LocalDecl::of(term).filter(|decl| decl.definition.is_omitted()) {
            note(decl.local.name, decl.origin.span, decl.local.ty, decl.domain, true);
        }
    });
    for (id, decl) in (0..).map(VarId).zip(result.decls.iter()).filter(|(_, decl)| !decl.ty.is_array()) {
        let whole = if let Role::Cell(array, _) = decl.role { result.decl(array) } else { decl };
        if let Some(declared) = found.get_mut(&(whole.origin.span, whole.name)) {
            declared.members.push(id);
        }
    }
    found.into_values().collect()
}

/// `x[2,3]` for an element of an array.
pub(super) fn written_name(state: &Snapshot, id: VarId) -> String {
    let decl = state.model.decl(id);
    let Role::Cell(array, offset) = decl.role else { return decl.name.to_string() };
    let array = state.model.decl(array);
    let Some(shape) = &array.source_shape else { return state.names().get(id).into() };
    let indices: Vec<_> = shape.indices_at(offset as usize).iter().map(i64::to_string).collect();
    format!("{}[{}]", array.name, indices.join(","))
}

/// The variables that the terms name, and in turn those in their definitions, such as the elements of an array.
pub(super) fn reached_from<'a>(model: &'a Model, terms: impl IntoIterator<Item = &'a Term>) -> FxHashSet<VarId> {
    let (mut reached, mut open) = (FxHashSet::default(), Vec::from_iter(terms));
    while let Some(term) = open.pop() {
        term.walk(Has::VARIABLE, &mut |part| {
            open.extend(part.as_var().filter(|&id| reached.insert(id)).map(|id| &model.decl(id).definition));
        });
    }
    reached
}
