//! A model and its items. Cloning one is cheap, and clones share what they do not change.
use std::collections::VecDeque;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{
    Chunked, Control, Decls, Enum, Frame, FunctionRef, Origin, PassedOver, Redefinition, Shape, Term, Type, VarId,
};
use crate::source::{Limits, Sources, Symbol};

/// The function that is true where the body around it is inlined in the root context.
pub(crate) const IN_ROOT_CONTEXT: &str = "mzn_in_root_context";

#[derive(Clone, Debug, Default)]
pub(crate) struct Model {
    pub sources: Arc<Sources>,
    pub limits: Limits,
    pub decls: Decls,
    pub assignments: VecDeque<Assignment>,
    pub constraints: Arc<Vec<Constraint>>,
    pub solve: Solve,
    /// The expression of each output item.
    pub outputs: Vec<Term>,
    /// What calls of `output_to_section` have added: a section, and a string.
    pub added_outputs: Arc<Vec<(String, Term)>>,
    /// How many random numbers have been drawn.
    pub draws: u64,
    /// How many calls of recursive functions have been inlined.
    pub recursive_calls: usize,
    /// In how many runs of the step.
    pub recursive_rounds: usize,
    /// Every checked instance; only those that the other items still reach are part of the state.
    pub functions: Arc<Vec<Function>>,
    pub annotation_decls: Arc<Vec<AnnotationDecl>>,
    pub redefinitions: Arc<Vec<Redefinition>>,
    pub enums: Arc<Vec<Enum>>,
    /// Some term of the source is optional, a tuple or a record, or uses `default`.
    pub has_composites: bool,
    pub frames: Chunked<Frame>,
    /// How many binders have been numbered. Each binder has a number of its own.
    pub local_count: u32,
    /// The variable, or the value, that stands for each function call that is worked out once for all its uses.
    pub shared_calls: Arc<FxHashMap<Term, Term>>,
    /// Every operation that may be undefined is known to stand in the root context.
    pub is_guarded: bool,
    pub rule_marks: Arc<super::RuleMarks>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Declared at the top level of the source.
    Declared,
    /// An element of an array, at an offset from the first.
    Cell(VarId, u32),
    /// A part of a tuple, a record or an optional variable. Its `name` says which.
    Part(VarId),
    /// Made by a step. Its `name` is only the stem of what is printed.
    Introduced,
}

/// A top-level parameter or variable. Parts that it lacks are `Term::Omitted`.
#[derive(Clone, Debug)]
pub(crate) struct Decl {
    pub name: Symbol,
    pub ty: Type,
    pub role: Role,
    pub origin: Origin,
    /// A set or a float range; for a set variable, what its members are drawn from.
    pub domain: Term,
    pub definition: Term,
    /// An array of annotations.
    pub annotations: Term,
    /// An array with a set for each dimension, omitted where the declaration says `int`.
    pub index_sets: Term,
    /// The shape that an array of variables has in the source, once a step has worked it out.
    pub source_shape: Option<Arc<Shape>>,
    /// The definition is written out, and known to fit the domain and the index sets.
    pub is_settled: bool,
    /// A solver must print it.
    pub is_output: bool,
    /// Some constraint is marked as defining it.
    pub is_defined: bool,
    /// An integer in 0..1 that stands for a Boolean.
    pub was_boolean: bool,
    /// No longer part of the model; it stays in the table so that numbers do not shift.
    pub is_removed: bool,
}

impl Decl {
    pub fn new(name: Symbol, ty: Type, role: Role, origin: Origin) -> Self {
        Self {
            name,
            ty,
            role,
            origin,
            domain: Term::Omitted,
            definition: Term::Omitted,
            annotations: Term::Omitted,
            index_sets: Term::Omitted,
            source_shape: None,
            is_settled: false,
            is_output: false,
            is_defined: false,
            was_boolean: false,
            is_removed: false,
        }
    }

    pub fn is_marked(&self, annotation: &str) -> bool {
        self.annotations.args().iter().any(|own| own.op() == Some(super::Op::Annotation(annotation.into())))
    }

    /// The slots that hold terms, in a fixed order.
    pub fn parts(&self) -> [&Term; 4] {
        [&self.index_sets, &self.domain, &self.definition, &self.annotations]
    }

    pub fn parts_mut(&mut self) -> [&mut Term; 4] {
        [&mut self.index_sets, &mut self.domain, &mut self.definition, &mut self.annotations]
    }
}

/// A stand-alone `name = value;`.
#[derive(Clone, Debug)]
pub(crate) struct Assignment {
    pub target: VarId,
    pub value: Term,
    pub origin: Origin,
}

#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    pub term: Term,
    /// Stands in for the term's origin where the term is a leaf.
    pub origin: Origin,
    /// The variable that it is marked as defining.
    pub defines: Option<VarId>,
}

impl Constraint {
    pub fn new(term: Term, origin: Origin) -> Self {
        Self { term, origin, defines: None }
    }

    /// Moves it out, and leaves a gap.
    pub fn take(&mut self) -> Self {
        Self { term: std::mem::take(&mut self.term), ..*self }
    }

    /// Starts to fetch the items that a pass over `list` comes to next. Such a pass mostly waits for memory.
    #[inline]
    pub fn prefetch_after(list: &[Constraint], index: usize) {
        if let Some(far) = list.get(index + 12) {
            far.term.prefetch();
            list[index + 6].term.args().iter().take(2).for_each(Term::prefetch);
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Goal {
    #[default]
    Satisfy,
    Minimize,
    Maximize,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Solve {
    pub goal: Goal,
    pub objective: Term,
    /// An array of annotations.
    pub annotations: Term,
    pub origin: Origin,
}

/// A predicate, test or function, at one choice of types if it is polymorphic.
#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub name: Symbol,
    /// `Op::Decl` nodes.
    pub params: Vec<Term>,
    pub result: Type,
    /// Omitted for a predicate that the solver provides. A declared result domain is a `let` in here.
    pub body: Term,
    /// Marked `promise_total`.
    pub is_total: bool,
    /// Its body leads back to it. Of functions that call each other, at least one is marked.
    pub is_recursive: bool,
    /// Marked `cache_result`.
    pub is_cached: bool,
    /// Its body calls `mzn_in_root_context`.
    pub asks_for_context: bool,
    /// The model's overloads for arguments that turn out to be fixed or to occur, the narrowest first.
    pub special_cases: Vec<FunctionRef>,
    /// `name_reif`, if there is one that takes these arguments and a Boolean.
    pub reified: Option<FunctionRef>,
    /// `name_imp` likewise, whose Boolean only implies the constraint.
    pub implied: Option<FunctionRef>,
    /// For a solver's predicate with no `_reif`: our own definition, which can stand in any context.
    pub fallback: Option<FunctionRef>,
    /// For any predicate of a library over ours: our own definition, which `verify` holds it against.
    pub replaces: Option<FunctionRef>,
    pub passed_over: Vec<PassedOver>,
    pub origin: Origin,
}

impl Function {
    /// What a call of it may become, given its arguments and its context.
    pub fn other_forms(&self) -> impl Iterator<Item = FunctionRef> {
        [self.reified, self.implied, self.fallback].into_iter().flatten().chain(self.special_cases.iter().copied())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct AnnotationDecl {
    pub name: Symbol,
    /// `Op::Decl` nodes.
    pub params: Vec<Term>,
    pub control: Control,
    pub origin: Origin,
    pub is_removed: bool,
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
        (0..).map(VarId).zip(self.decls.iter()).filter(|(_, decl)| !decl.is_removed)
    }

    /// As [`Model::live_decls`], less most of the variables that have nothing to them but a set as their domain.
    pub fn elaborate_decls(&self) -> impl Iterator<Item = (VarId, &Decl)> {
        self.decls.elaborate().map(|id| (id, self.decl(id))).filter(|(_, decl)| !decl.is_removed)
    }

    pub fn function(&self, function: FunctionRef) -> &Function {
        &self.functions[function.index as usize]
    }

    /// The overload that a call gets, now that more is known of its arguments than their types said.
    pub fn special_case(&self, callee: FunctionRef, args: &[Term]) -> FunctionRef {
        let occurs =
            |arg: &Term| arg.elements().unwrap_or(std::slice::from_ref(arg)).iter().all(|part| !part.ty().is_opt());
        let takes = |(param, arg): (&Term, &Term)| {
            (param.ty().is_var() || arg.is_fixed()) && (param.ty().is_opt() || occurs(arg))
        };
        let mut cases = self.function(callee).special_cases.iter().copied();
        cases.find(|&case| self.function(case).params.iter().zip(args).all(takes)).unwrap_or(callee)
    }

    /// Whether a step made the variable, or the array that it is an element of.
    pub fn is_introduced(&self, id: VarId) -> bool {
        match self.decl(id).role {
            Role::Declared => false,
            Role::Cell(whole, _) | Role::Part(whole) => self.is_introduced(whole),
            Role::Introduced => true,
        }
    }

    /// How many decision variables there are; an array whose elements have no names yet counts as one.
    pub fn variable_count(&self) -> usize {
        self.live_decls().filter(|(_, decl)| decl.ty.is_var() && !(decl.ty.is_array() && decl.is_settled)).count()
    }

    /// Every term that stands directly in an item, functions and the domains of plain variables aside.
    pub fn root_terms(&self) -> impl Iterator<Item = &Term> {
        (self.elaborate_decls().flat_map(|(_, decl)| decl.parts()))
            .chain(self.assignments.iter().map(|assignment| &assignment.value))
            .chain(self.constraints.iter().map(|constraint| &constraint.term))
            .chain([&self.solve.objective, &self.solve.annotations])
            .chain(&self.outputs)
    }
}
