//! One run of one step: the door through which every change to the model goes.
use std::ops::{Deref, DerefMut};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::description::{OptionValue, Step, StepFunction};
use super::observer::{Edit, Observer, Rewrite};
use super::policy::{Decision, Ruling, Target};
use crate::eval::{Eval, Evaluator, Fault, Problem};
use crate::model::{Build, Constraint, Decl, Model, Origin, Role, Term, Type, VarId};
use crate::source::{Diagnostic, Symbol};

/// Who is watching a run, if anyone.
#[derive(Default)]
pub(crate) struct Watch<'a> {
    pub observer: Option<&'a mut dyn Observer>,
    pub interrupt: Option<&'a AtomicBool>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Finished,
    /// By the observer or the interrupt.
    Stopped,
    Failed(Diagnostic),
}

/// However a run ends, it leaves a whole model with the rewrites made so far.
#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    pub rewrites: u64,
    pub ending: Ending,
    /// Where it failed, with the loops and calls that were open.
    pub fault: Option<Origin>,
    pub messages: Vec<Diagnostic>,
}

/// How much had been staged when the last rewrite was reported.
#[derive(Clone, Copy, Default)]
struct Reported {
    decls: usize,
    posted: usize,
}

pub(crate) struct Rewriter<'a> {
    evaluator: Evaluator<'a>,
    pub(super) step: &'a Step,
    observer: Option<&'a mut dyn Observer>,
    rewrites: u64,
    /// That of the term that a rule is shown or, for a leaf, of the nearest node or item around it.
    pub origin: Origin,
    /// Constraints that have no place in the model's list yet.
    posted: Vec<Constraint>,
    /// Conjuncts on their way to the nearest enclosing Boolean expression.
    pub(super) conditions: Vec<Term>,
    reported: Reported,
    old_decls: Vec<(VarId, Decl)>,
    other_changes: Vec<(Term, Term)>,
    decisions: Vec<Decision>,
    shared_with: Option<Origin>,
    stems: Vec<(&'static str, Symbol)>,
    pub(super) rulings: Vec<Ruling>,
}

impl<'a> Deref for Rewriter<'a> {
    type Target = Evaluator<'a>;

    fn deref(&self) -> &Evaluator<'a> {
        &self.evaluator
    }
}

impl DerefMut for Rewriter<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.evaluator
    }
}

impl Step {
    pub fn run(&self, model: &mut Model, watch: Watch<'_>) -> Outcome {
        let reported = Reported { decls: model.decls.len(), posted: 0 };
        let mut evaluator = Evaluator::new(model);
        (evaluator.interrupt, evaluator.keeps_absorbed) = (watch.interrupt, watch.observer.is_some());
        let observer = watch.observer.map(|observer| observer as &mut dyn Observer);
        let (posted, conditions, old_decls, other_changes, decisions) = Default::default();
        let mut rewriter = Rewriter {
            evaluator,
            step: self,
            observer,
            rewrites: 0,
            origin: Origin::NOWHERE,
            posted,
            conditions,
            reported,
            old_decls,
            other_changes,
            decisions,
            shared_with: None,
            stems: Vec::new(),
            rulings: Vec::new(),
        };
        let result = (self.run)(&mut rewriter);
        rewriter.tidy_constraints();
        let mut fault = None;
        let ending = match result {
            Ok(()) | Err(Fault::Pending) => Ending::Finished,
            Err(Fault::Interrupted) => Ending::Stopped,
            Err(Fault::Error(problem) | Fault::Undefined(problem)) => {
                fault = Some(problem.origin);
                Ending::Failed(rewriter.model.error_at(problem.origin, problem.message))
            }
        };
        Outcome { rewrites: rewriter.rewrites, ending, fault, messages: rewriter.evaluator.messages }
    }
}

impl Rewriter<'_> {
    pub fn switch(&self, option: &str) -> bool {
        self.step.is_on(option)
    }

    pub fn number(&self, option: &str) -> i64 {
        match self.step.options.get(option).map(|option| option.value) {
            Some(OptionValue::Number(value)) => value,
            _ => 0,
        }
    }

    pub fn is_watched(&self) -> bool {
        self.observer.is_some()
    }

    /// The symbol for the stem of many names, without a visit to the shared table for each.
    pub fn stem(&mut self, text: &'static str) -> Symbol {
        let known = self.stems.iter().find(|(own, _)| std::ptr::eq(*own, text)).map(|(_, symbol)| *symbol);
        known.unwrap_or_else(|| {
            let symbol = text.into();
            self.stems.push((text, symbol));
            symbol
        })
    }

    /// Declares a new variable with no domain.
    pub fn introduce(&mut self, stem: impl Into<Symbol>, ty: Type, origin: Origin) -> Term {
        self.declare(Decl::new(stem.into(), ty.with_var(true), Role::Introduced, origin))
    }

    pub fn declare(&mut self, decl: Decl) -> Term {
        let ty = decl.ty;
        Term::Var(self.model.declare(decl), ty)
    }

    /// A declaration to change as part of the rewrite under way.
    pub fn change_decl(&mut self, id: VarId) -> &mut Decl {
        if self.is_watched()
            && (id.0 as usize) < self.reported.decls
            && self.old_decls.iter().all(|(old, _)| *old != id)
        {
            self.old_decls.push((id, self.evaluator.model.decl(id).clone()));
        }
        self.model.decl_mut(id)
    }

    /// Changes another constraint item as part of the rewrite under way.
    pub fn change_constraint(&mut self, index: usize, change: impl FnOnce(Term) -> Term) {
        let term = &mut Arc::make_mut(&mut self.model.constraints)[index].term;
        let after = change(term.clone());
        let before = std::mem::replace(term, after.clone());
        if self.is_watched() {
            self.other_changes.push((before, after));
        }
    }

    /// Says that the rewrite under way reuses the work that was done for `earlier`.
    pub fn share_with(&mut self, earlier: Origin) {
        self.shared_with = Some(earlier);
    }

    /// Adds a constraint item.
    pub fn post(&mut self, term: Term, origin: Origin) {
        self.posted.push(Constraint::new(term, origin));
    }

    /// Adds a constraint item for a condition that has been reported already.
    pub(super) fn post_reported(&mut self, condition: Term, origin: Origin) {
        self.post(condition, origin);
        self.reported.posted = self.posted.len();
    }

    /// Adds a conjunct to the nearest Boolean expression around the term being rewritten.
    pub fn require(&mut self, condition: Term) {
        self.conditions.push(condition);
    }

    /// Ends a rewrite that changed declarations or posted constraints, and nothing else.
    pub fn commit(&mut self, origin: Origin) -> Eval<()> {
        self.report(origin, Edit::Items)
    }

    /// Ends a rewrite that replaces a constraint item; `Term::Omitted` removes it.
    pub fn commit_constraint(&mut self, index: usize, after: Term) -> Eval<()> {
        let constraint = &mut Arc::make_mut(&mut self.model.constraints)[index];
        let (before, fallback) = (std::mem::replace(&mut constraint.term, after.clone()), constraint.origin);
        constraint.origin = before.origin().unwrap_or(fallback);
        self.report(before.origin().unwrap_or(fallback), Edit::Constraint { before: &before, after: &after })
    }

    /// Ends a rewrite whose change has been made.
    pub fn report(&mut self, origin: Origin, edit: Edit<'_>) -> Eval<()> {
        self.report_fully(origin, edit, self.conditions.len(), None)
    }

    #[inline(always)]
    pub(super) fn report_fully(
        &mut self,
        origin: Origin,
        edit: Edit<'_>,
        first_condition: usize,
        undefined: Option<&Problem>,
    ) -> Eval<()> {
        self.rewrites += 1;
        let now = Reported { decls: self.model.decls.len(), posted: self.posted.len() };
        let since = std::mem::replace(&mut self.reported, now);
        if self.is_watched() {
            self.tell_observer(origin, edit, since, first_condition, undefined)
        } else {
            self.check_interrupt()
        }
    }

    fn tell_observer(
        &mut self,
        origin: Origin,
        edit: Edit<'_>,
        since: Reported,
        first_condition: usize,
        undefined: Option<&Problem>,
    ) -> Eval<()> {
        let Some(observer) = &mut self.observer else { return Ok(()) };
        let absorbed = self.evaluator.absorbed.take();
        let rewrite = Rewrite {
            number: self.rewrites,
            origin,
            edit,
            new_decls: since.decls as u32..self.reported.decls as u32,
            old_decls: &self.old_decls,
            new_constraints: &self.posted[since.posted..],
            conditions: &self.conditions[first_condition..],
            undefined: undefined.or(absorbed.as_deref()),
            other_changes: &self.other_changes,
            shared_with: self.shared_with.take(),
            decisions: &self.decisions,
        };
        let flow = observer.rewrite(self.evaluator.model, &rewrite);
        self.old_decls.clear();
        self.other_changes.clear();
        self.decisions.clear();
        if flow.is_break() { Err(Fault::Interrupted) } else { self.check_interrupt() }
    }

    pub fn check_interrupt(&self) -> Eval<()> {
        if self.interrupt.is_some_and(|raised| raised.load(Ordering::Relaxed)) {
            Err(Fault::Interrupted)
        } else {
            Ok(())
        }
    }

    /// Runs `work` as a single rewrite, for changes that are a model only when all are made.
    pub fn atomically(&mut self, work: StepFunction) -> Eval<()> {
        let (before, rewrites) = (self.model.clone(), self.rewrites);
        let (observer, interrupt) = (self.observer.take(), self.interrupt.take());
        let result = work(self);
        self.tidy_constraints();
        (self.observer, self.interrupt) = (observer, interrupt);
        let has_changed = std::mem::replace(&mut self.rewrites, rewrites) > rewrites;
        if result.is_err() {
            *self.model = before;
            return result;
        }
        self.reported.decls = before.decls.len();
        if has_changed { self.report(before.solve.origin, Edit::Model { before: &before }) } else { Ok(()) }
    }

    pub(super) fn note(&mut self, decision: impl FnOnce() -> Decision) {
        if self.is_watched() {
            self.decisions.push(decision());
        }
    }

    /// Offers the annotations of `position` to the variables and constraints that the rewrite under way has made.
    pub fn spread(&mut self, position: &'static str, annotations: &[Term]) {
        if !annotations.is_empty() {
            self.spread_from(position, annotations, self.conditions.len());
        }
    }

    pub(super) fn spread_from(&mut self, position: &'static str, annotations: &[Term], first_condition: usize) {
        let new_decls = (self.reported.decls..self.model.decls.len()).map(|index| VarId(index as u32));
        let new_variables: Vec<_> = new_decls.filter(|&id| self.model.decl(id).ty.is_var()).collect();
        for id in new_variables {
            let selected = self.select(position, Target::Variables, annotations);
            let decl = self.model.decl_mut(id);
            decl.annotations =
                Build(decl.origin).annotation_list(decl.annotations.args().iter().cloned().chain(selected));
        }
        if self.posted.len() > self.reported.posted || self.conditions.len() > first_condition {
            let selected = self.select(position, Target::Constraints, annotations);
            let posted = self.posted[self.reported.posted..].iter_mut().map(|constraint| &mut constraint.term);
            for term in posted.chain(&mut self.conditions[first_condition..]).filter(|term| !term.is_fixed()) {
                *term = std::mem::take(term).annotated(selected.iter().cloned());
            }
        }
    }

    pub(super) fn has_posted(&self) -> bool {
        !self.posted.is_empty()
    }

    /// Moves the constraints posted so far to the end of `list`.
    pub fn flush_posted(&mut self, list: &mut Vec<Constraint>) {
        list.append(&mut self.posted);
        self.reported.posted = 0;
    }

    fn tidy_constraints(&mut self) {
        if self.rewrites == 0 {
            return;
        }
        if !self.posted.is_empty() || self.model.constraints.iter().any(|constraint| constraint.term.is_omitted()) {
            let mut constraints = Arc::unwrap_or_clone(std::mem::take(&mut self.model.constraints));
            constraints.retain(|constraint| !constraint.term.is_omitted());
            self.flush_posted(&mut constraints);
            self.model.constraints = Arc::new(constraints);
        }
    }
}
