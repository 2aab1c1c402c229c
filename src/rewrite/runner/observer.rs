//! What the runner reports of each rewrite.
use std::ops::{ControlFlow, Range};

use crate::eval::Problem;
use crate::model::{Constraint, Decl, Model, Origin, Solve, Term, VarId};
use crate::rewrite::Holder;
use crate::rewrite::annotations::treatment::Decision;

/// The main change that a rewrite made.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Edit<'a> {
    Term {
        before: &'a Term,
        after: &'a Term,
        is_root: bool,
    },
    /// A constraint item was replaced, or removed if `after` is omitted.
    Constraint {
        before: &'a Term,
        after: &'a Term,
    },
    /// All that changed is in the rewrite's declarations and new constraints.
    Items,
    /// An assignment, output item or annotation declaration is gone.
    Removed(&'a Term),
    Solve {
        before: &'a Solve,
    },
    /// Many items changed at once, because no state between would be a model.
    Model {
        before: &'a Model,
    },
}

/// One move of a step, after which the state is a model again.
#[derive(Clone, Debug)]
pub(crate) struct Rewrite<'a> {
    /// Counted from 1 in this run of the step.
    pub number: u64,
    pub origin: Origin,
    pub edit: Edit<'a>,
    /// The rules that it followed, in order; none if it followed the one in the step's file.
    pub rules: &'a [&'static str],
    /// The numbers of the variables that it introduced.
    pub new_decls: Range<u32>,
    /// The declarations that it changed or removed, as they were before.
    pub old_decls: &'a [(VarId, Decl)],
    pub new_constraints: &'a [Constraint],
    /// What it added to the nearest enclosing Boolean expression.
    pub conditions: &'a [Term],
    /// Other constraint items that it changed, before and after.
    pub other_changes: &'a [(Term, Term)],
    /// The items, or the conditions of earlier rewrites, that are gone with it.
    pub removed: &'a [Term],
    /// What the replaced term stands on, if that term is an annotation.
    pub annotated: Option<&'a Holder>,
    /// It changed a function or an annotation's declaration, which is only a pattern for later copies.
    pub is_in_pattern: bool,
    /// Why the term or a part of it became `false`, if that was because something in it is undefined.
    pub undefined: Option<&'a Problem>,
    /// The earlier work that it reuses: the constraint that a duplicate gives way to, or a call with equal arguments.
    pub shared_with: Option<Origin>,
    /// What the annotation policy was asked, and what it said.
    pub decisions: &'a [Decision],
}

pub(crate) trait Observer {
    /// Declarations and frames in `model` are current; its constraints may be taken out until the step ends.
    /// On `Break` the step ends with this rewrite, and leaves a whole model.
    fn rewrite(&mut self, model: &Model, rewrite: &Rewrite<'_>) -> ControlFlow<()>;
}

impl<F: FnMut(&Model, &Rewrite<'_>) -> ControlFlow<()>> Observer for F {
    fn rewrite(&mut self, model: &Model, rewrite: &Rewrite<'_>) -> ControlFlow<()> {
        self(model, rewrite)
    }
}
