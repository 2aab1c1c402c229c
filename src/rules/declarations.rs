//! Matching declarations, and making those that a rule's body states.
use super::building::Built;
use super::declared::{Declared, plain};
use super::engine::Engine;
use super::matching::{Attempt, Next};
use super::pattern::{DeclPattern, Pattern};
use crate::eval::{Copying, Eval, Fault};
use crate::model::{Base, Build, Decl, Has, IntSet, LocalDecl, Op, Replaced, Role, Shape, Term, Type, VarId};
use crate::rewrite::At;
use crate::source::Symbol;

impl Attempt<'_, '_, '_> {
    /// Matches a declaration that is in scope, looking it up if its name is bound.
    pub fn some_declaration(&mut self, pattern: &DeclPattern, next: Next<'_, Self>) -> Eval<bool> {
        let name = if let Pattern::Variable(variable) = pattern.name { self.bindings[variable].clone() } else { None };
        let name = name.as_ref().map(Term::bare);
        let in_scope = self.engine.let_items.iter().rev().filter_map(LocalDecl::of);
        let locals = in_scope.filter(|decl| name.is_none_or(|name| *name == decl.local.into()));
        for declared in locals.map(Declared::local).collect::<Vec<_>>() {
            if self.declaration(pattern, &declared, next)? {
                return Ok(true);
            }
        }
        let all = 0..self.engine.rewriter.model.decls.len() as u32;
        for id in name.map_or(all, |name| name.as_var().map_or(0..0, |id| id.0..id.0 + 1)).map(VarId) {
            let model = &*self.engine.rewriter.model;
            if !model.decl(id).is_removed && self.declaration(pattern, &Declared::top_level(model, id), next)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn declaration(&mut self, pattern: &DeclPattern, declared: &Declared, next: Next<'_, Self>) -> Eval<bool> {
        let mut name_and_definition = |this: &mut Self| {
            this.matches(&pattern.name, &declared.name, &mut |this| match &pattern.definition {
                Some(value) => {
                    Ok(!declared.definition.is_omitted() && this.matches(value, &declared.definition, next)?)
                }
                None => next(this),
            })
        };
        let Some(wanted) = &pattern.ty else { return name_and_definition(self) };
        let ty = declared.name.ty();
        if wanted.is_var.is_some_and(|is_var| is_var != ty.is_var())
            || (wanted.is_set, wanted.is_opt) != (ty.is_set(), ty.is_opt())
            || wanted.base.is_some_and(|base| base != ty.base)
        {
            return Ok(false);
        }
        let is_any_integer =
            declared.domain.is_omitted() && ty.base == Base::Int && !matches!(wanted.domain, Pattern::Range(_));
        let domain = if is_any_integer { Term::set(IntSet::everything()) } else { declared.domain.clone() };
        self.matches(&wanted.domain, &domain, &mut |this| {
            this.each(&wanted.index_sets, &declared.index_sets, &mut name_and_definition)
        })
    }
}

impl Engine<'_, '_> {
    /// Puts the body's declarations and constraints at the top level, and returns its result in their terms.
    /// `matched` is the declaration that the head matched.
    pub fn add_items(&mut self, built: Built, matched: Option<VarId>) -> Eval<Term> {
        if built.items.is_empty() && matched.is_none() {
            return Ok(built.result);
        }
        for (item, again) in &built.items {
            if let (Some(decl), Some(id)) = (LocalDecl::of(item), again) {
                let (old, new) = (self.rewriter.model.decl(*id).ty, decl.local.ty);
                if plain(old) != plain(new) {
                    let message = format!("the rule `{}` declares a `{old}` again as a `{new}`", built.rule);
                    return Err(Fault::error(decl.origin, message));
                }
            }
        }
        let (mark, how) = (self.rewriter.open_bindings(), Copying::new(false, None));
        let shown = matched.filter(|&id| !self.rewriter.model.is_introduced(id));
        for (item, again) in &built.items {
            let Some(decl) = LocalDecl::of(item) else {
                let constraint = self.rewriter.instantiate(item, how);
                if constraint != Term::Bool(true) {
                    self.rewriter.post(constraint, built.origin);
                }
                continue;
            };
            let is_shown = built.values[0].free_locals().contains(&decl.local.id);
            let id = self.declare(decl, *again, shown.filter(|_| is_shown));
            let name = self.rewriter.model.reference(id);
            self.rewriter.bind(decl.local.id, name);
        }
        let [result, value, in_solution] =
            [&built.result, &built.values[0], &built.values[1]].map(|term| self.rewriter.instantiate(term, how));
        self.rewriter.close_bindings(mark);
        if let Some(id) = matched.filter(|&id| built.items.iter().all(|(_, again)| *again != Some(id))) {
            let replaced = Replaced { rule: built.rule, value: in_solution };
            self.rewriter.mark_replaced(id, replaced);
            if !value.is_omitted() {
                self.rewriter.remove_assignment(id);
                let decl = self.rewriter.change_decl(id);
                (decl.definition, decl.is_settled) = (value, false);
            }
        }
        Ok(result)
    }

    /// `stands_for` is the user's variable whose value this one helps to give, and which it is named after.
    fn declare(&mut self, decl: LocalDecl<'_>, again: Option<VarId>, stands_for: Option<VarId>) -> VarId {
        let (how, build) = (Copying::new(false, None), Build(decl.origin));
        let mut copy = |term: &Term| self.rewriter.instantiate(term, how);
        let index_sets: Vec<_> = decl.index_sets.iter().map(&mut copy).collect();
        let index_sets = if index_sets.is_empty() { Term::Omitted } else { build.array(Type::INT_SET, index_sets) };
        let [domain, definition, annotations] = [decl.domain, decl.definition, decl.annotations].map(copy);
        let domain = if domain.as_set() == Some(&IntSet::everything()) { Term::Omitted } else { domain };
        if let Some(id) = again {
            let old = self.rewriter.model.decl(id).clone();
            let kept = self.rewriter.carried_list(At::Declaration, &old.annotations);
            let annotations = build.annotation_list(kept.args().iter().chain(annotations.args()).cloned());
            self.rewriter.remove_assignment(id);
            // Only an enum's own names stop being of the enum; a variable is still shown as one.
            let ty = if old.ty.is_var() || old.ty.is_array() { old.ty } else { decl.local.ty };
            let new = Decl { ty, domain, definition, is_settled: false, ..old };
            *self.rewriter.change_decl(id) = new.with_annotations(annotations).with_index_sets(index_sets);
            return id;
        }
        let stem = decl.local.name.as_str().to_lowercase();
        let (name, role) = match stands_for {
            Some(whole) => (self.unused_name(whole, &stem), Role::Declared),
            None => (stem.into(), Role::Introduced),
        };
        let new = Decl { domain, definition, ..Decl::new(name, decl.local.ty, role, decl.origin) };
        let id = VarId(self.rewriter.model.decls.len() as u32);
        self.rewriter.declare(new.with_annotations(annotations).with_index_sets(index_sets));
        id
    }

    fn unused_name(&mut self, whole: VarId, suffix: &str) -> Symbol {
        let model = &*self.rewriter.model;
        let mut name = match model.decl(whole).role {
            Role::Cell(array, offset) => format!("{}_{suffix}{}", model.decl(array).name, offset + 1),
            _ => format!("{}_{suffix}", model.decl(whole).name),
        };
        let declared = || model.decls.iter().filter(|decl| decl.role == Role::Declared).map(|decl| decl.name).collect();
        let taken = self.declared_names.get_or_insert_with(declared);
        while !taken.insert(name.as_str().into()) {
            name.push('_');
        }
        name.into()
    }

    /// Brings back the parameters that a term or its functions use and that steps have since removed.
    /// Returns a variable that is gone for good.
    pub fn revive(&mut self, term: &Term) -> Option<Term> {
        let (mut pending, mut seen, mut lost) = (vec![term.clone()], Vec::new(), None);
        while let Some(next) = pending.pop() {
            next.walk(Has::VARIABLE | Has::PARAMETER | Has::CALL, &mut |part| match (part.as_var(), part.op()) {
                (Some(id), _) if self.rewriter.model.decl(id).is_removed && part.is_fixed() => {
                    let decl = self.rewriter.change_decl(id);
                    decl.is_removed = false;
                    pending.extend(decl.parts().map(Term::clone));
                }
                (Some(id), _) => {
                    let decl = self.rewriter.model.decl(id);
                    let shape = Shape::of_sets(decl.index_sets.args());
                    let is_reshaped = decl.source_shape.as_deref().is_some_and(|own| Some(own) != shape.as_ref());
                    lost = lost.take().or((decl.is_removed || is_reshaped).then(|| part.clone()));
                }
                (_, Some(Op::Call(callee))) if !seen.contains(&{ callee.index }) => {
                    seen.push(callee.index);
                    let function = self.rewriter.model.function(callee);
                    pending.extend(function.params.iter().chain([&function.body]).cloned());
                }
                _ => {}
            });
        }
        lost
    }
}
