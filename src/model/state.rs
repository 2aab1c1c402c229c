//! A whole model, and the questions that every layer asks of it.
use std::collections::VecDeque;
use std::sync::Arc;

use super::{
    AnnotationDecl, Assignment, Chunked, Constraint, Decl, Decls, Enum, Frame, Function, FunctionRef, Offers, Origin,
    Redefinition, Role, RuleMarks, Section, Solve, Term, Type, TypeLease, VarId,
};
use crate::source::{Limits, Sources, Span};

/// One state of a translation: MiniZinc items with the solutions of the source, and where each part came from.
///
/// Cloning one is cheap, and clones share what they do not change.
#[derive(Clone, Debug, Default)]
pub(crate) struct Model {
    pub sources: Arc<Sources>,
    pub limits: Limits,
    pub types: TypeLease,
    pub decls: Decls,
    pub assignments: VecDeque<Assignment>,
    pub constraints: Arc<Vec<Constraint>>,
    pub solve: Solve,
    /// The expression of each output item.
    pub outputs: Vec<Term>,
    /// The section of each output item that the source has.
    pub output_sections: Arc<Vec<Section>>,
    /// What calls of `output_to_section` have added: a section, and a string.
    pub added_outputs: Arc<Vec<(Section, Term)>>,
    /// How many random numbers have been drawn outside the definitions of parameters.
    pub draws: u64,
    /// How many calls of recursive functions have been inlined.
    pub recursive_calls: usize,
    /// In how many runs of the step.
    pub recursive_rounds: usize,
    /// Every checked instance; only those that the other items still reach are part of the state.
    pub functions: Arc<Vec<Function>>,
    pub annotation_decls: Arc<Vec<AnnotationDecl>>,
    pub redefinitions: Arc<Vec<Redefinition>>,
    pub offers: Arc<Offers>,
    pub enums: Arc<Vec<Enum>>,
    /// Some term of the source is optional, a tuple or a record, or uses `default`.
    pub has_composites: bool,
    /// The expressions of the source that are marked as meant to be undefined at times.
    pub maybe_partial: Arc<Vec<Span>>,
    pub frames: Chunked<Frame>,
    /// How many binders have been numbered. Each binder has a number of its own.
    pub local_count: u32,
    pub rule_marks: Arc<RuleMarks>,
}

impl Model {
    #[inline]
    pub fn decl(&self, id: VarId) -> &Decl {
        &self.decls[id.0 as usize]
    }

    /// The value, or the elements, of a declaration that needs no more evaluation.
    #[inline]
    pub fn settled_definition(&self, id: VarId) -> Option<&Term> {
        Some(self.decl(id)).filter(|decl| decl.is_settled).map(|decl| &decl.definition)
    }

    pub fn decl_mut(&mut self, id: VarId) -> &mut Decl {
        &mut self.decls[id.0 as usize]
    }

    /// The term that names a declaration.
    pub fn reference(&self, id: VarId) -> Term {
        Term::Var(id, self.decl(id).ty)
    }

    #[inline]
    pub fn declare(&mut self, decl: Decl) -> VarId {
        self.decls.push(decl);
        VarId(self.decls.len() as u32 - 1)
    }

    /// The declarations that are part of this state.
    pub fn live_decls(&self) -> impl Iterator<Item = (VarId, &Decl)> {
        self.decls
            .iter()
            .enumerate()
            .map(|(index, decl)| (VarId(index as u32), decl))
            .filter(|(_, decl)| !decl.is_removed)
    }

    /// As [`Model::live_decls`], less most of the variables that have nothing to them but a set as their domain.
    pub fn elaborate_decls(&self) -> impl Iterator<Item = (VarId, &Decl)> {
        self.decls.elaborate().map(|id| (id, self.decl(id))).filter(|(_, decl)| !decl.is_removed)
    }

    pub fn function(&self, function: FunctionRef) -> &Function {
        &self.functions[function.index as usize]
    }

    /// Whether a step made the variable, or the array that it is an element of.
    #[inline]
    pub fn is_introduced(&self, mut id: VarId) -> bool {
        loop {
            match self.decl(id).role {
                Role::Declared => return false,
                Role::Cell(whole, _) | Role::Part(whole) => id = whole,
                Role::Introduced => return true,
            }
        }
    }

    /// Whether an operand is a variable that a step made for the operation itself, and so is not the user's operand.
    pub fn is_made_for(&self, operand: &Term, operation: Origin) -> bool {
        operand.as_var().is_some_and(|id| self.is_introduced(id) && self.decl(id).origin.span == operation.span)
    }

    /// How many decision variables there are; an array whose elements have no names yet counts as one.
    pub fn variable_count(&self) -> usize {
        self.live_decls().filter(|(_, decl)| decl.ty.is_var() && !(decl.ty.is_array() && decl.is_settled)).count()
    }

    /// Every term that stands directly in an item, functions and the domains of plain variables aside.
    pub fn root_terms(&self) -> impl Iterator<Item = &Term> {
        self.root_terms_with(&self.constraints)
    }

    fn root_terms_with<'a>(&'a self, constraints: &'a [Constraint]) -> impl Iterator<Item = &'a Term> {
        (self.elaborate_decls().flat_map(|(_, decl)| decl.parts()))
            .chain(self.assignments.iter().map(|assignment| &assignment.value))
            .chain(constraints.iter().map(|constraint| &constraint.term))
            .chain([&self.solve.objective, &self.solve.annotations])
            .chain(&self.outputs)
    }

    /// As [`Model::root_terms`], less the constraints.
    pub fn other_root_terms(&self) -> impl Iterator<Item = &Term> {
        self.root_terms_with(&[])
    }

    /// The enum that the integers of a type belong to.
    pub fn enum_of(&self, ty: Type) -> Option<&Enum> {
        self.enums.iter().find(|known| known.ty.enum_number() == ty.enum_number())
    }

    /// As [`Model::enum_of`], unless the enum has been turned into plain integers.
    pub fn live_enum_of(&self, ty: Type) -> Option<&Enum> {
        self.enum_of(ty).filter(|found| {
            let set = self.decl(found.set);
            !set.is_removed && set.ty.enum_number() > 0
        })
    }
}
