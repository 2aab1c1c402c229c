//! Which items a state has, and how each is printed.
use std::fmt::Write;

use rustc_hash::FxHashSet;

use super::Printer;
use super::exports::{Scope, plain_signature};
use super::expr::Tightness;
use crate::model::type_text::spell_structure;
use crate::model::{Base, Cases, Constraint, Enum, Goal, Has, LocalDecl, Model, Op, Term, Type, VarId};

/// An item of a state, by its index in the model's list of that kind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Item {
    AnnotationDecl(usize),
    Decl(VarId),
    Assignment(usize),
    Function(usize),
    Constraint(usize),
    Solve,
    Output(usize),
}

impl Model {
    /// The items of the state, in printing order.
    pub fn items(&self, scope: Scope) -> Vec<Item> {
        let annotation_decls = (self.annotation_decls.iter().enumerate()).filter(|(_, decl)| {
            scope.shows(self, decl.name.as_str(), decl.origin.span) && (!decl.is_removed || scope == Scope::StandAlone)
        });
        let mut signatures = FxHashSet::default();
        let functions = self.reachable_functions().into_iter().filter(|&index| {
            let function = &self.functions[index];
            // Instances that differ only in their enums read alike, but another compiler needs each that has a body.
            let is_needed = scope == Scope::StandAlone && !function.body.is_omitted();
            scope.shows(self, function.name.as_str(), function.origin.span)
                && (is_needed || signatures.insert((function.name, plain_signature(function))))
        });
        (annotation_decls.map(|(index, _)| Item::AnnotationDecl(index)))
            .chain(self.live_decls().filter(|&(id, _)| !self.is_enum_member(id)).map(|(id, _)| Item::Decl(id)))
            .chain((0..self.assignments.len()).map(Item::Assignment))
            .chain(functions.map(Item::Function))
            .chain((0..self.constraints.len()).map(Item::Constraint))
            .chain([Item::Solve])
            .chain((0..self.outputs.len()).map(Item::Output))
            .collect()
    }

    /// Whether the name is declared by an `enum` item, and has no item of its own.
    fn is_enum_member(&self, id: VarId) -> bool {
        let ty = self.decl(id).ty;
        !ty.is_var() && self.live_enum_of(ty).is_some_and(|own| own.named_members().any(|member| member == id))
    }

    /// The indices of the functions that some item still calls, directly or not.
    pub fn reachable_functions(&self) -> Vec<usize> {
        let mut is_reached = vec![false; self.functions.len()];
        let mut pending: Vec<&Term> = self.root_terms().filter(|term| term.has(Has::CALL)).collect();
        while let Some(term) = pending.pop() {
            term.walk(Has::CALL, &mut |call| {
                let Some(Op::Call(callee)) = call.op() else { return };
                for reached in std::iter::once(callee).chain(self.function(callee).other_forms()) {
                    if !std::mem::replace(&mut is_reached[reached.index as usize], true) {
                        pending.push(&self.function(reached).body);
                        pending.extend(&self.function(reached).params);
                    }
                }
            });
        }
        (0..is_reached.len()).filter(|&index| is_reached[index]).collect()
    }
}

impl Printer<'_> {
    pub(super) fn write_item(&mut self, item: Item) {
        let model = self.model;
        match item {
            Item::AnnotationDecl(index) => {
                let decl = &model.annotation_decls[index];
                self.out.push_str("annotation ");
                self.write_name(decl.name.as_str());
                if !decl.params.is_empty() {
                    self.write_params(&decl.params);
                }
            }
            Item::Decl(id) if let Some(own) = model.live_enum_of(model.decl(id).ty).filter(|own| own.set == id) => {
                self.write_enum(own)
            }
            Item::Decl(id) => {
                let decl = model.decl(id);
                self.write_type_inst(decl.ty, decl.index_sets.args(), &decl.domain);
                self.out.push_str(": ");
                self.write_name(self.names.get(id));
                self.write_annotations(decl.annotations.args());
                if decl.ty.is_var() && !decl.ty.is_array() && !decl.ty.is_composite() && model.is_introduced(id) {
                    self.out.push_str(" :: var_is_introduced");
                }
                if decl.is_defined {
                    self.out.push_str(" :: is_defined_var");
                }
                // A parameter's own elements are what its name stands for.
                let tables = self.tables.take_if(|_| decl.definition.is_value());
                self.write_definition(&decl.definition);
                self.tables = self.tables.or(tables);
            }
            Item::Assignment(index) => {
                self.write_name(self.names.get(model.assignments[index].target));
                self.write_definition(&model.assignments[index].value);
            }
            Item::Function(index) => self.write_function(index),
            Item::Constraint(index) => self.write_constraint(&model.constraints[index]),
            Item::Solve => {
                self.out.push_str("solve");
                self.write_annotations(model.solve.annotations.args());
                self.out.push_str(match model.solve.goal {
                    Goal::Satisfy => " satisfy",
                    Goal::Minimize => " minimize ",
                    Goal::Maximize => " maximize ",
                });
                self.write_term(&model.solve.objective);
            }
            Item::Output(index) => {
                self.out.push_str("output ");
                self.write_term(&model.outputs[index]);
            }
        }
        self.locals.clear();
        self.out.push(';');
    }

    pub(super) fn write_constraint(&mut self, constraint: &Constraint) {
        self.out.push_str("constraint ");
        self.write_conjuncts(&constraint.term);
        if let Some(defined) = constraint.defined() {
            self.out.extend([" :: defines_var(", self.names.get(defined), ")"]);
        }
    }

    fn write_enum(&mut self, own: &Enum) {
        self.out.push_str("enum ");
        self.write_name(self.names.get(own.set));
        for (position, part) in own.parts.iter().enumerate() {
            self.out.push_str(if position > 0 { " ++ " } else { " = " });
            match part {
                Cases::Named(members) => {
                    let members: Vec<_> = members.iter().map(|&id| super::quoted(self.names.get(id))).collect();
                    let _ = write!(self.out, "{{{}}}", members.join(", "));
                }
                Cases::Constructed(name, source) => {
                    self.out.extend([&*name.map_or("_".into(), |name| super::quoted(name.as_str())), "("]);
                    self.write_term(source);
                    self.out.push(')');
                }
            }
        }
    }

    /// Puts each conjunct on a line of its own, so that a diff shows only those that changed.
    fn write_conjuncts(&mut self, term: &Term) {
        let Some(conjuncts) = term.args_of(Op::And) else { return self.write_term(term) };
        self.write_separated(conjuncts, " /\\\n  ", |printer, conjunct| match conjunct.op() {
            Some(Op::And) => printer.write_conjuncts(conjunct),
            _ => printer.write_operand(conjunct, Tightness::Comparison),
        });
    }

    fn write_function(&mut self, index: usize) {
        let function = &self.model.functions[index];
        self.hides_enums = self.exports.is_without_enums(index);
        match (function.result.is_bool(), function.result.is_var()) {
            (true, true) => self.out.push_str("predicate "),
            (true, false) => self.out.push_str("test "),
            (false, _) => {
                let _ = write!(self.out, "function {}: ", self.spell(function.result));
            }
        }
        self.write_function_name(index);
        self.write_params(&function.params);
        if function.is_total {
            self.out.push_str(" :: promise_total");
        }
        if let Some(body) = function.body.given().or(function.meaning.given().filter(|_| self.exports.has(index))) {
            self.out.push_str(" =\n  ");
            self.write_conjuncts(body);
        }
        self.hides_enums = false;
    }

    pub(super) fn write_function_name(&mut self, index: usize) {
        self.out.push_str(&super::quoted(self.exports.name(self.model, index)));
    }

    fn write_params(&mut self, params: &[Term]) {
        self.out.push('(');
        self.write_separated(params, ", ", Self::write_term);
        self.out.push(')');
    }

    /// Writes the declaration and brings its name into scope.
    pub(super) fn write_local_decl(&mut self, decl: LocalDecl<'_>) {
        self.write_type_inst(decl.local.ty, decl.index_sets, decl.domain);
        self.out.push_str(": ");
        let name = self.unused_local_name(decl.local);
        self.write_name(&name);
        self.write_annotations(decl.annotations.args());
        self.write_definition(decl.definition);
        self.locals.push((decl.local.id, name));
    }

    fn write_definition(&mut self, definition: &Term) {
        if !definition.is_omitted() {
            self.out.push_str(" = ");
            self.write_term(definition);
        }
    }

    fn write_type_inst(&mut self, ty: Type, index_sets: &[Term], domain: &Term) {
        if ty.is_array() {
            self.out.push_str("array[");
            for dimension in 0..ty.dims() {
                self.out.push_str(if dimension > 0 { "," } else { "" });
                match index_sets.get(dimension).and_then(Term::given) {
                    Some(set) => self.write_index_set(set),
                    None => self.out.push_str(&self.spell(ty.index(dimension))),
                }
            }
            self.out.push_str("] of ");
        }
        let Some(domain) = domain.given().filter(|_| ty.base != Base::Bool) else {
            return self.out.push_str(&self.spell(ty.element()));
        };
        self.out.push_str(&ty.qualifiers());
        let Some(layout) = ty.layout() else { return self.write_operand(domain, Tightness::Range) };
        let fields = ty.fields().zip(domain.args()).map(|(field, declared)| {
            let start = self.out.len();
            self.write_type_inst(field, &declared.args()[1..], &declared.args()[0]);
            self.out.split_off(start)
        });
        let text = spell_structure(&layout, fields);
        self.out.push_str(&text);
    }

    pub(super) fn spell(&self, ty: Type) -> String {
        ty.spelt(&|part| !self.hides_enums && self.model.live_enum_of(part).is_some())
    }
}
