//! The type-inst checker, which turns syntax trees into terms.
//!
//! Types flow upwards from the leaves; `coerce` then fits a term to what its context wants.
//! A function is checked when a call first reaches it, once for each choice of its type variables.
mod annotations;
mod arrays;
mod calls;
mod coerce;
mod comprehensions;
mod cycles;
mod declarations;
mod enums;
mod expr;
mod fixed_values;
mod instances;
mod items;
mod json;
mod json_members;
mod natives;
mod operators;
mod outputs;
mod overrides;
mod patterns;
mod refinements;
mod signatures;
mod structures;
mod subtyping;
pub(super) mod templates;
mod type_insts;

use std::cell::Cell;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{LoadError, Loaded};
use crate::model::{AnnotationDecl, Base, Function, Local, Model, Op, Term, Terms, Type, VarId};
use crate::source::{Diagnostic, Limits, Sources, Span, Symbol};
use crate::syntax::ast::{Expr, TypeInst};
use enums::Enums;
use instances::InstanceState;
use items::Global;
use patterns::Bindings;
use signatures::Callable;

type Checked<T = Term> = Result<T, Box<Diagnostic>>;

/// Later errors tend to follow from the first few.
const ERROR_LIMIT: usize = 10;
const REFUSAL: &str = "not supported yet";

pub(super) struct Checker<'a> {
    sources: &'a Sources,
    model: Model,
    /// Their names are declared first.
    enums: Enums<'a>,
    /// The other declarations, in the order of their `VarId`s.
    globals: Vec<Global<'a>>,
    global_names: FxHashMap<Symbol, VarId>,
    aliases: FxHashMap<Symbol, &'a TypeInst>,
    callables: Vec<Callable<'a>>,
    overloads: FxHashMap<Symbol, SmallVec<[usize; 4]>>,
    functions: Vec<Function>,
    /// One for each of `functions`.
    instance_states: Vec<InstanceState>,
    /// The instances that are declared with a fixed result, and yet state constraints.
    constraining_instances: Vec<u32>,
    /// The prelude's parameters, such as `debug_mode`, with their values. None becomes part of the model.
    settings: FxHashMap<Symbol, (&'a TypeInst, Option<&'a Expr>)>,
    /// The section of each output item so far.
    output_sections: Vec<String>,
    annotation_decls: Vec<AnnotationDecl>,
    /// With whether it is maximised.
    objective: Option<(&'a Expr, bool)>,
    scope: Scope,
    local_count: Cell<u32>,
    /// How many expressions are open, in this scope and in those that wait for it.
    depth: usize,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

/// What surrounds the expression being checked, within one item or one function's body.
#[derive(Default)]
struct Scope {
    locals: Vec<Local>,
    bindings: Bindings,
    /// The generators that `array[i in S]` has opened around the type-inst being checked.
    named_indices: Vec<Term>,
    /// Decision variables have their values here.
    is_output: bool,
    /// The function instance whose body this is.
    instance: Option<u32>,
    /// Something met so far is a decision even when the parameters are fixed.
    is_impure: bool,
    calls_itself: bool,
    /// Inside a declaration: the constraints taken out of its fixed parts.
    conditions: Option<Vec<Term>>,
}

impl<'a> Checker<'a> {
    pub fn new(sources: &'a Arc<Sources>, limits: Limits) -> Self {
        Self {
            sources,
            model: Model { sources: sources.clone(), limits, ..Model::default() },
            enums: Enums::default(),
            globals: Vec::new(),
            global_names: FxHashMap::default(),
            aliases: FxHashMap::default(),
            callables: Vec::new(),
            overloads: FxHashMap::default(),
            functions: Vec::new(),
            instance_states: Vec::new(),
            constraining_instances: Vec::new(),
            settings: FxHashMap::default(),
            output_sections: Vec::new(),
            annotation_decls: Vec::new(),
            objective: None,
            scope: Scope::default(),
            local_count: Cell::new(0),
            depth: 0,
            errors: Vec::new(),
            warnings: Vec::new(),
        }
    }

    /// Checks an expression that belongs to no item.
    pub fn check_alone(&mut self, expr: &Expr) -> Option<Term> {
        self.attempt(|checker| checker.expr(expr))
    }

    pub fn finish(mut self) -> Result<Loaded, LoadError> {
        if !self.errors.is_empty() {
            return Err(LoadError { sources: self.model.sources, errors: self.errors });
        }
        self.annotation_decls.sort_by_key(|decl| decl.origin.span);
        self.tell_overloads_apart();
        self.model.local_count = self.local_count.get();
        self.model.functions = Arc::new(self.functions);
        self.model.annotation_decls = Arc::new(self.annotation_decls);
        Ok(Loaded { model: self.model, warnings: self.warnings })
    }

    /// Runs `check` at the top level, and notes its error so that other items can still be checked.
    fn attempt<T>(&mut self, check: impl FnOnce(&mut Self) -> Checked<T>) -> Option<T> {
        self.within(Scope::default(), check).map_err(|error| self.report(*error)).ok()
    }

    fn within<T>(&mut self, scope: Scope, check: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.scope, scope);
        let result = check(self);
        self.scope = outer;
        result
    }

    fn report(&mut self, error: Diagnostic) {
        let is_repeat = |earlier: &Diagnostic| earlier.span == error.span;
        if self.errors.len() < ERROR_LIMIT && !self.errors.iter().any(is_repeat) {
            self.errors.push(error);
        }
    }

    fn warn(&mut self, span: Span, message: impl Into<String>) {
        let warning = Diagnostic::warning(span, message);
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    /// The type that a term counts as having here.
    fn type_of(&self, term: &Term) -> Type {
        let ty = term.ty();
        if self.scope.is_output && ty.base != Base::Ann { ty.with_var(false) } else { ty }
    }

    fn is_var(&self, term: &Term) -> bool {
        self.type_of(term).is_var()
    }

    /// A binder with a number of its own, not yet in scope.
    fn new_local(&self, name: Symbol, ty: Type) -> Local {
        Local { id: self.local_count.replace(self.local_count.get() + 1), name, ty }
    }

    fn place_of(&self, span: Span) -> String {
        self.sources.locate(span).map(|place| place.to_string()).unwrap_or_default()
    }
}

fn node(op: Op, ty: Type, span: Span, args: impl Terms) -> Term {
    Term::node(op, ty, span.into(), args)
}

/// The same node, known to hold or to be indexed by other enums.
fn retyped(term: Term, ty: Type) -> Term {
    match term.as_node() {
        Some(own) if own.ty() != ty => Term::node(own.op(), ty, own.origin(), own.args().to_vec()),
        _ => term,
    }
}

fn fail<T>(span: Span, message: impl Into<String>) -> Checked<T> {
    Err(Box::new(Diagnostic::error(span, message)))
}

/// Turns down valid MiniZinc that has no terms. `feature` is a plural.
fn refuse<T>(span: Span, feature: &str) -> Checked<T> {
    fail(span, format!("{feature} are {REFUSAL}"))
}

fn is_refusal(error: &Diagnostic) -> bool {
    error.message.ends_with(REFUSAL)
}
