//! The interpreter for fixed expressions, and what can be known of the others: shapes and bounds.
mod absorbed;
mod arithmetic;
mod arrays;
mod bounds;
mod builtins;
mod calls;
mod composites;
mod conform;
mod effects;
mod float_sets;
mod instantiate;
pub(crate) mod interval;
mod invariants;
mod known_bounds;
mod labels;
mod limits;
mod loops;
mod open_bounds;
mod operators;
mod peek;
mod reflection;
mod row;
mod sieve;
mod simplify;
mod totality;
mod value;

pub(crate) use arrays::out_of_range;
pub(crate) use bounds::Bounds;
pub(crate) use float_sets::float_ranges;
pub(crate) use instantiate::Copying;
pub(crate) use open_bounds::asks_for_bounds;
pub(crate) use operators::{combine, no_elements};
pub(crate) use simplify::simplify_connective;

use std::sync::atomic::AtomicBool;

use rustc_hash::FxHashMap;

use crate::model::{Has, IntSet, LocalDecl, Model, Op, Origin, Shape, Term, VarId};
use crate::source::Diagnostic;

/// Why there is no result.
#[derive(Debug)]
pub(crate) enum Fault {
    /// The answer needs a variable's value, or a step that has not run yet.
    Pending,
    /// The nearest enclosing Boolean expression is false.
    Undefined(Box<Problem>),
    Error(Box<Problem>),
    /// Whoever is watching asked for a stop.
    Interrupted,
}

#[derive(Debug)]
pub(crate) struct Problem {
    pub origin: Origin,
    pub message: String,
}

pub(crate) type Eval<T> = Result<T, Fault>;

impl Fault {
    pub fn undefined(origin: Origin, message: impl Into<String>) -> Fault {
        Fault::Undefined(Box::new(Problem { origin, message: message.into() }))
    }

    pub fn error(origin: Origin, message: impl Into<String>) -> Fault {
        Fault::Error(Box::new(Problem { origin, message: message.into() }))
    }

    /// The same fault where there is no Boolean context to take it.
    pub fn into_error(self) -> Fault {
        match self {
            Fault::Undefined(problem) => Fault::Error(problem),
            other => other,
        }
    }
}

/// Turns "not yet" into `None`.
pub(crate) fn ready<T>(result: Eval<T>) -> Eval<Option<T>> {
    match result {
        Err(Fault::Pending) => Ok(None),
        other => other.map(Some),
    }
}

pub(crate) struct Evaluator<'m> {
    pub model: &'m mut Model,
    /// Warnings and traces, oldest first.
    pub messages: Vec<Diagnostic>,
    /// What the binders being evaluated or substituted stand for, innermost last.
    env: Vec<(u32, Term)>,
    /// The declarations of `let` names that stay in the model. Binders are unique, so none is ever taken out.
    scope: FxHashMap<u32, Term>,
    /// Parameters evaluated ahead of their turn; omitted while that is under way.
    parameters: FxHashMap<VarId, Term>,
    /// The bounds of defined variables, so that a chain of definitions is followed once.
    defined_bounds: FxHashMap<VarId, interval::Ints>,
    /// A field, the occurrence or the value of every element of a named array.
    projected_arrays: FxHashMap<(VarId, Op), Term>,
    /// The shapes of definitions that are not written out, by address. The term keeps its address in use.
    defined_shapes: FxHashMap<usize, (Term, Shape)>,
    known_bounds: known_bounds::KnownBounds,
    invariants: invariants::Invariants,
    depth: usize,
    /// Evaluating ahead of the steps, when a bound that is not known yet may still turn up.
    is_early: bool,
    /// How many questions about bounds have had an infinite answer, and whether an error that follows one waits.
    open_answers: u64,
    awaits_bounds: bool,
    /// Under an `Op::FixUnchecked`.
    skips_constraints: bool,
    /// The first undefined value that has become `false` since this was last taken, if such are kept.
    pub absorbed: Option<Box<Problem>>,
    pub keeps_absorbed: bool,
    /// Every variable has the value that a solver gave it.
    pub has_solution: bool,
    /// Raised from another thread to end a long loop.
    pub interrupt: Option<&'m AtomicBool>,
}

impl<'m> Evaluator<'m> {
    pub fn new(model: &'m mut Model) -> Self {
        Self {
            model,
            messages: Vec::new(),
            env: Vec::new(),
            scope: FxHashMap::default(),
            parameters: FxHashMap::default(),
            defined_bounds: FxHashMap::default(),
            projected_arrays: FxHashMap::default(),
            defined_shapes: FxHashMap::default(),
            known_bounds: Default::default(),
            invariants: Default::default(),
            depth: 0,
            is_early: false,
            open_answers: 0,
            awaits_bounds: true,
            skips_constraints: false,
            absorbed: None,
            keeps_absorbed: false,
            has_solution: false,
            interrupt: None,
        }
    }

    /// Makes a `let` item known, if it is a declaration, to questions about the terms in its scope.
    pub fn enter_scope(&mut self, item: &Term) {
        if let Some(decl) = LocalDecl::of(item) {
            self.scope.insert(decl.local.id, item.clone());
        }
    }

    /// Lets a binder stand for a term until the enclosing [`Evaluator::with_bindings`] ends.
    pub fn bind(&mut self, binder: u32, term: Term) {
        self.env.push((binder, term));
    }

    pub fn with_bindings<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let mark = self.env.len();
        let result = work(self);
        self.env.truncate(mark);
        result
    }

    /// The two halves of [`Evaluator::with_bindings`], for work that needs more than the evaluator.
    pub fn open_bindings(&self) -> usize {
        self.env.len()
    }

    pub fn close_bindings(&mut self, mark: usize) {
        self.env.truncate(mark);
    }

    #[inline(always)]
    fn bound(&self, binder: u32) -> Option<&Term> {
        self.env.iter().rev().find(|(id, _)| *id == binder).map(|(_, term)| term)
    }

    fn nested<T>(&mut self, origin: Origin, work: impl FnOnce(&mut Self) -> Eval<T>) -> Eval<T> {
        if self.depth >= self.model.limits.recursion {
            return Err(self.too_deep(origin));
        }
        self.depth += 1;
        let result = self.with_bindings(work);
        self.depth -= 1;
        result
    }

    #[inline]
    pub fn int(&mut self, term: &Term) -> Eval<i64> {
        self.value(term)?.as_int().ok_or(Fault::Pending)
    }

    #[inline]
    pub fn bool(&mut self, term: &Term) -> Eval<bool> {
        let value = match term {
            // A loop's tests come this way, and a `bool` is cheaper to hand back than a term.
            Term::Node(node) if term.has(Has::NON_VALUE) => {
                match peek::is_within_reach(term, node).then(|| self.peek_bool(term)) {
                    Some(Some(holds)) => return Ok(holds),
                    _ => self.operation_value(term, node)?,
                }
            }
            _ => self.value(term)?,
        };
        value.as_bool().ok_or(Fault::Pending)
    }

    pub fn set(&mut self, term: &Term) -> Eval<triomphe::Arc<IntSet>> {
        if let Term::Set(set) = self.value(term)? { Ok(set) } else { Err(Fault::Pending) }
    }
}
