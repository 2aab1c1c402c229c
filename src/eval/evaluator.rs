//! The evaluator's state: the model, the names that are bound, and what it remembers.
use std::cell::Cell;
use std::ops::Deref;
use std::sync::atomic::AtomicBool;

use rustc_hash::{FxHashMap, FxHashSet};

use super::interval::Ints;
use super::memory::{Invariants, KnownBounds};
use super::tracing::Tracing;
use super::{Eval, Problem};
use crate::model::{FrameId, FrameKind, LocalDecl, Model, Op, Origin, Section, Shape, Term, VarId};
use crate::source::{Diagnostic, Span};

/// The shape that the definition of a named array has now.
pub(super) struct DefinedShape {
    /// Keeps its address in use.
    pub _definition: Term,
    pub shape: Shape,
    /// It rests on `lb`, `dom` or their like, whose answers can change before the definition is written out.
    pub may_change: bool,
}

/// A model that can be read but not changed. Evaluation itself only numbers binders and frames in it.
pub(crate) struct ModelView<'m>(pub(super) &'m mut Model);

impl Deref for ModelView<'_> {
    type Target = Model;

    #[inline(always)]
    fn deref(&self) -> &Model {
        self.0
    }
}

/// A change that a call of `annotate` or `output_to_section` asks for.
pub(crate) enum Effect {
    Annotate(VarId, Term),
    /// A section, and a string to show in it.
    Output(Section, Term),
}

/// Answers questions about the terms of one model: their values, shapes and bounds. What it remembers ends with it.
pub(crate) struct Evaluator<'m> {
    pub model: ModelView<'m>,
    /// What evaluation has asked to have changed in the model. Only the runner carries these out.
    pub(super) effects: Vec<Effect>,
    /// Warnings and traces, oldest first.
    pub messages: Vec<Diagnostic>,
    /// What the binders being evaluated or substituted stand for, innermost last.
    pub(super) env: Vec<(u32, Term)>,
    /// The declarations of `let` names that stay in the model. Binders are unique, so none is ever taken out.
    pub(super) scope: FxHashMap<u32, Term>,
    /// Parameters evaluated ahead of their turn; omitted while that is under way.
    pub(super) parameters: FxHashMap<VarId, Term>,
    /// The bounds of defined variables, so that a chain of definitions is followed once.
    pub(super) defined_bounds: FxHashMap<VarId, Ints>,
    /// A field, the occurrence or the value of every element of a named array.
    pub(super) projected_arrays: FxHashMap<(VarId, Op), Term>,
    /// The shapes of definitions that are not written out, by address.
    pub(super) defined_shapes: FxHashMap<usize, DefinedShape>,
    /// One of those may change.
    pub(super) has_changing_shape: bool,
    /// The `let` names in scope belong to a copy that was made for one question, not to the model.
    pub(super) is_seeing_through: bool,
    /// The values of the calls of functions marked `cache_result`.
    pub(super) cached_calls: FxHashMap<Term, Term>,
    /// While a parameter is evaluated: the parameter, and how many random numbers it has drawn.
    pub(super) parameter_draws: Option<(VarId, u64)>,
    pub(super) known_bounds: KnownBounds,
    pub(super) invariants: Invariants,
    pub(super) depth: usize,
    /// Evaluating ahead of the steps, when a bound that is not known yet may still turn up.
    pub(super) is_early: bool,
    /// How many questions about bounds have had an infinite answer, and whether an error that follows one waits.
    pub(super) open_answers: u64,
    pub(super) awaits_bounds: bool,
    /// Under an `Op::FixUnchecked`.
    pub(super) skips_constraints: bool,
    /// The first undefined value that has become `false` since this was last taken, if such are kept.
    pub absorbed: Option<Box<Problem>>,
    pub keeps_absorbed: bool,
    /// The places that have had a warning of an undefined value.
    pub(super) warned_at: FxHashSet<Span>,
    /// Every variable has the value that a solver gave it.
    pub has_solution: bool,
    /// Raised from another thread to end a long loop.
    pub interrupt: Option<&'m AtomicBool>,
    pub(super) tracing: Option<Box<Tracing<'m>>>,
    /// Some attempts go on after any fault, and the result must not depend on how much memory there is.
    pub(super) is_out_of_memory: Cell<bool>,
    /// How many bytes are known to be within the memory budget.
    pub(super) sure_room: Cell<usize>,
}

impl<'m> Evaluator<'m> {
    pub fn new(model: &'m mut Model) -> Self {
        Self {
            model: ModelView(model),
            effects: Vec::new(),
            cached_calls: FxHashMap::default(),
            parameter_draws: None,
            messages: Vec::new(),
            env: Vec::new(),
            scope: FxHashMap::default(),
            parameters: FxHashMap::default(),
            defined_bounds: FxHashMap::default(),
            projected_arrays: FxHashMap::default(),
            defined_shapes: FxHashMap::default(),
            has_changing_shape: false,
            is_seeing_through: false,
            known_bounds: Default::default(),
            invariants: Default::default(),
            depth: 0,
            is_early: false,
            open_answers: 0,
            awaits_bounds: true,
            skips_constraints: false,
            absorbed: None,
            keeps_absorbed: false,
            warned_at: FxHashSet::default(),
            has_solution: false,
            interrupt: None,
            tracing: None,
            is_out_of_memory: Cell::new(false),
            sure_room: Cell::new(0),
        }
    }

    #[inline]
    pub fn push_frame(&mut self, parent: FrameId, kind: FrameKind) -> FrameId {
        self.model.0.push_frame(parent, kind)
    }

    /// Takes back a frame that no origin has come to use, if it is the latest. Returns whether it was.
    pub fn retract_frame(&mut self, frame: FrameId) -> bool {
        let is_latest = frame.0 as usize == self.model.frames.len();
        if is_latest {
            self.model.0.frames.pop();
        }
        is_latest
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
    pub(super) fn bound(&self, binder: u32) -> Option<&Term> {
        self.env.iter().rev().find(|(id, _)| *id == binder).map(|(_, term)| term)
    }

    pub(super) fn nested<T>(&mut self, origin: Origin, work: impl FnOnce(&mut Self) -> Eval<T>) -> Eval<T> {
        self.check_depth(self.depth + 1, origin)?;
        self.depth += 1;
        let result = self.with_bindings(work);
        self.depth -= 1;
        result
    }
}
