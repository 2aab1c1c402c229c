//! Finds a top-level name that is defined or annotated in terms of itself.
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Checked, Checker, fail};
use crate::model::{Decl, Has, Op, Term, VarId, find_cycle};

impl Checker<'_> {
    /// Uses in the annotations of expressions do not count, nor those inside functions, which may never be reached.
    pub(super) fn check_definitions(&mut self) -> Checked<()> {
        let model = &self.model;
        let assigned: FxHashMap<_, _> = model.assignments.iter().map(|own| (own.target, &own.value)).collect();
        let uses = |id: VarId| {
            let (decl, mut names) = (model.decl(id), Vec::new());
            let parts =
                [&decl.index_sets, &decl.domain, &decl.definition].into_iter().chain(assigned.get(&id).copied());
            parts.chain(self.arguments_of_annotations(decl)).for_each(|part| collect_names(part, &mut names));
            names
        };
        let Some(cycle) = find_cycle(model.decls.elaborate(), uses) else { return Ok(()) };
        let others: Vec<_> = cycle[1..].iter().take(5).map(|&step| format!("`{}`", model.decl(step).name)).collect();
        let through = if others.is_empty() { String::new() } else { format!(", through {}", others.join(", ")) };
        let decl = model.decl(cycle[0]);
        fail(decl.origin.span, format!("circular definition: `{}` depends on itself{through}", decl.name))
    }

    /// An annotation may be declared to take what it stands on. In FlatZinc the order of the items settles the matter.
    fn arguments_of_annotations<'d>(&self, decl: &'d Decl) -> impl Iterator<Item = &'d Term> {
        let is_flat = || self.sources.file_of(decl.origin.span).is_some_and(|file| file.is_flatzinc());
        decl.annotations.args().iter().filter(move |_| !is_flat()).flat_map(|annotation| {
            let name = match annotation.op() {
                Some(Op::Annotation(name)) => Some(name),
                Some(Op::Call(callee)) => Some(self.functions[callee.index as usize].name),
                _ => None,
            };
            let takes_subject = name.is_some_and(|name| self.takes_subject(name, annotation.args().len()));
            annotation.args().iter().skip(usize::from(takes_subject))
        })
    }
}

fn collect_names(term: &Term, names: &mut Vec<VarId>) {
    names.extend(term.as_var());
    if term.op() == Some(Op::Array) && !term.has(Has::OPERATION) && term.has(Has::NON_VALUE) {
        // A table of data may name the same few a million times.
        let mut seen = FxHashSet::default();
        for element in term.args() {
            if element.as_var().is_none_or(|id| seen.insert(id)) {
                collect_names(element, names);
            }
        }
    } else if term.has(Has::NON_VALUE) {
        let annotations = if term.op() == Some(Op::Decl) { term.args().get(3) } else { None };
        let args = term.args_of(Op::Annotated).map_or(term.args(), |args| &args[..1]);
        let parts = args.iter().filter(|&arg| annotations.is_none_or(|own| !std::ptr::eq(own, arg)));
        parts.for_each(|arg| collect_names(arg, names));
    }
}
