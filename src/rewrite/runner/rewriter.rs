//! The door through which every change to the model goes: what a step stages, and what is reported of it.
use std::cell::Cell;
use std::ops::{Deref, DerefMut};

use super::notes::Notes;
use super::observer::{Edit, Observer, Rewrite};
use crate::eval::{Editor, Eval, Evaluator, Fault, Problem};
use crate::model::{Constraint, Decl, Has, Op, Origin, Role, Solve, Term, Type, VarId};
use crate::rewrite::annotations::treatment::{Decision, Ground};
use crate::rewrite::pipeline::description::StepInfo;
use crate::rewrite::{Amount, At, Flag, Holder, OptionValue, Target};
use crate::source::Symbol;

/// The code of a step.
pub(crate) type StepFunction = fn(&mut Rewriter<'_>) -> Eval<()>;

/// One run of one step. It shows the step the model read-only, through the [`Evaluator`] that it derefs to.
///
/// A step stages changes with the named operations here, and a `commit` makes them one rewrite, which is counted and
/// reported. The runner reports whatever is still staged when the step ends, so no change goes unseen.
pub(crate) struct Rewriter<'a> {
    pub(super) editor: Editor<'a>,
    pub(super) step: &'a StepInfo,
    pub(super) notes: &'a mut Notes,
    observer: Option<&'a mut dyn Observer>,
    pub(super) rewrites: u64,
    /// That of the term that a rule is shown or, for a leaf, of the nearest node or item around it.
    pub origin: Origin,
    /// Constraints that have no place in the model's list yet.
    pub(super) posted: Vec<Constraint>,
    /// Conjuncts on their way to the nearest enclosing Boolean expression.
    pub(super) conditions: Vec<Term>,
    pub(super) reported: Reported,
    pub(super) staged: Staged,
    pub(super) may_fuse: bool,
    /// A constraint item may have been removed, and its place not yet closed.
    pub(super) may_have_gaps: bool,
    /// Rewrites are being gathered into one.
    pub(super) is_gathering: bool,
    /// The annotation that is being visited, and what it stands on; only for an observer.
    pub(super) open_annotation: Option<(Holder, Term)>,
    /// The term being visited is in a function or an annotation's declaration.
    pub(super) is_in_pattern: bool,
    /// The kind and the name of something that the step asked for and its file lacks.
    pub(super) undeclared: Cell<Option<(&'static str, &'static str)>>,
    pub(super) rulings: Vec<Ruling>,
    stems: Vec<(&'static str, Symbol)>,
}

/// How much there was when the last rewrite was reported.
#[derive(Clone, Copy)]
pub(super) struct Reported {
    pub decls: usize,
    pub posted: usize,
}

/// What the rewrite under way has done so far. All but `has_changes` is kept only for an observer.
#[derive(Default)]
pub(super) struct Staged {
    pub has_changes: bool,
    pub old_decls: Vec<(VarId, Decl)>,
    pub old_solve: Option<Solve>,
    pub other_changes: Vec<(Term, Term)>,
    pub removed: Vec<Term>,
    pub decisions: Vec<Decision>,
    pub rules: Vec<&'static str>,
    pub shared_with: Option<Origin>,
}

/// What the policy said of an annotation's name. A loop asks the same thing of every constraint that it makes.
pub(super) struct Ruling {
    pub annotation: Option<Op>,
    pub position: At,
    pub target: Target,
    /// A rule that declares an annotation may change the answer.
    pub declarations: usize,
    pub answer: (bool, Ground),
}

impl<'a> Deref for Rewriter<'a> {
    type Target = Evaluator<'a>;

    #[inline(always)]
    fn deref(&self) -> &Evaluator<'a> {
        &self.editor
    }
}

impl DerefMut for Rewriter<'_> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.editor
    }
}

impl<'a> Rewriter<'a> {
    pub(super) fn new(
        mut editor: Editor<'a>,
        step: &'a StepInfo,
        notes: &'a mut Notes,
        observer: Option<&'a mut dyn Observer>,
    ) -> Self {
        editor.keeps_absorbed = observer.is_some();
        Rewriter {
            reported: Reported { decls: editor.model.decls.len(), posted: 0 },
            may_fuse: false,
            editor,
            step,
            notes,
            observer,
            rewrites: 0,
            origin: Origin::NOWHERE,
            posted: Vec::new(),
            conditions: Vec::new(),
            staged: Staged::default(),
            may_have_gaps: false,
            is_gathering: false,
            open_annotation: None,
            is_in_pattern: false,
            undeclared: Cell::new(None),
            rulings: Vec::new(),
            stems: Vec::new(),
        }
    }

    pub fn is_on(&self, flag: Flag) -> bool {
        self.option(flag.into()) == Some(OptionValue::Switch(true))
    }

    pub fn amount(&self, amount: Amount) -> i64 {
        if let Some(OptionValue::Number(value)) = self.option(amount.into()) { value } else { 0 }
    }

    /// An option that the step's file lacks fails the run.
    fn option(&self, name: &'static str) -> Option<OptionValue> {
        let value = self.step.options.get(name).map(|option| option.value);
        if value.is_none() {
            self.undeclared.set(Some(("option", name)));
        }
        value
    }

    /// A step cannot ask this, so that what it does cannot depend on the answer.
    #[inline(always)]
    pub(super) fn is_watched(&self) -> bool {
        self.observer.is_some()
    }

    /// Whether the steps that this one's file names in `fuses_with` come next, with nobody to see the states between.
    /// It may then do part of their work, as long as their result stays exactly the same.
    pub fn may_fuse(&self) -> bool {
        self.may_fuse
    }

    /// All the marks that the constraint items have between them, and perhaps more, if that is known.
    pub(super) fn constraint_marks(&self) -> Option<Has> {
        self.notes.constraint_marks.filter(|_| self.posted.is_empty())
    }

    /// False only if no constraint item holds any of `marks`. That spares a pass over them.
    pub fn constraints_may_hold(&self, marks: Has) -> bool {
        self.constraint_marks().is_none_or(|known| known.intersects(marks))
    }

    /// Whether every operation that may be undefined is known to stand in the root context.
    pub fn is_guarded(&self) -> bool {
        self.notes.is_guarded(&self.model)
    }

    pub fn note_guarded(&mut self) {
        self.notes.set_guarded(&self.editor.model);
    }

    /// The result of an earlier call that equals `call`, or else that of `flatten`, which later ones will share.
    pub fn shared_call(&mut self, call: Term, flatten: impl FnOnce(&mut Self) -> Eval<Term>) -> Eval<Term> {
        if let Some((earlier, result)) = self.notes.shared_call(&self.editor.model, &call) {
            let (earlier, result) = (earlier.origin().unwrap_or_default(), result.clone());
            self.share_with(earlier);
            self.by_rule("F(X)  -->  R, the result of an earlier call with the same arguments");
            return Ok(result);
        }
        let result = flatten(self)?;
        self.notes.share_call(call, result.clone());
        Ok(result)
    }

    /// Where an equal call stood that [`Rewriter::note_call`] was told of.
    pub fn noted_call(&self, call: &Term) -> Option<Origin> {
        self.notes.shared_call(&self.editor.model, call)?.0.origin()
    }

    pub fn note_call(&mut self, call: Term) {
        self.notes.share_call(call, Term::Omitted);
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

    /// Says which rule the rewrite under way follows, where that is not the one in the step's file.
    #[inline(always)]
    pub fn by_rule(&mut self, rule: &'static str) {
        if self.is_watched() && !self.staged.rules.contains(&rule) {
            self.staged.rules.push(rule);
        }
    }

    /// Says that the rewrite under way reuses the work that was done for `earlier`.
    pub fn share_with(&mut self, earlier: Origin) {
        self.staged.shared_with = Some(earlier);
    }

    /// Declares a new variable with no domain.
    pub fn introduce(&mut self, stem: impl Into<Symbol>, ty: Type, origin: Origin) -> Term {
        self.declare(Decl::new(stem.into(), ty.with_var(true), Role::Introduced, origin))
    }

    #[inline]
    pub fn declare(&mut self, decl: Decl) -> Term {
        let ty = decl.ty;
        self.staged.has_changes = true;
        Term::Var(self.editor.model_mut().declare(decl), ty)
    }

    /// A declaration to change as part of the rewrite under way.
    #[inline]
    pub fn change_decl(&mut self, id: VarId) -> &mut Decl {
        self.staged.has_changes = true;
        if self.is_watched() && !self.is_gathering && (id.0 as usize) < self.reported.decls {
            self.staged.old_decls.push((id, self.editor.model.decl(id).clone()));
        }
        self.editor.model_mut().decl_mut(id)
    }

    /// Adds a constraint item.
    #[inline]
    pub fn post(&mut self, term: Term, origin: Origin) {
        self.staged.has_changes = true;
        self.posted.push(Constraint::new(term, origin));
    }

    /// Adds a conjunct to the nearest Boolean expression around the term being rewritten.
    pub fn require(&mut self, condition: Term) {
        self.conditions.push(condition);
    }

    /// Forgets what an attempt that came to nothing has said of itself.
    #[inline(always)]
    pub(super) fn abandon(&mut self) {
        if self.editor.has_effects() {
            self.editor.discard_effects();
        }
        if self.is_watched() {
            (self.editor.absorbed, self.staged.shared_with) = (None, None);
            self.staged.rules.clear();
            self.staged.decisions.clear();
        }
    }

    /// Counts the rewrite under way, and tells the observer.
    #[inline(always)]
    pub(super) fn count(
        &mut self,
        origin: Origin,
        edit: Edit<'_>,
        first_condition: usize,
        undefined: Option<&Problem>,
    ) -> Eval<()> {
        self.rewrites += 1;
        self.staged.has_changes = false;
        let now = Reported { decls: self.model.decls.len(), posted: self.posted.len() };
        let since = std::mem::replace(&mut self.reported, now);
        if self.is_watched() && !self.is_gathering {
            self.tell_observer(origin, edit, since, first_condition, undefined)
        } else {
            self.check_progress(origin)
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
        let (Some(observer), staged) = (&mut self.observer, &mut self.staged) else { return Ok(()) };
        let absorbed = self.editor.absorbed.take();
        keep_first_of_each(&mut staged.old_decls);
        let annotated = match (&mut self.open_annotation, edit) {
            (Some((holder, open)), Edit::Term { before, after, .. }) if is_same_occurrence(open, before) => {
                *open = after.clone();
                Some(&*holder)
            }
            _ => None,
        };
        let rewrite = Rewrite {
            number: self.rewrites,
            origin,
            edit,
            rules: &staged.rules,
            new_decls: since.decls as u32..self.reported.decls as u32,
            old_decls: &staged.old_decls,
            new_constraints: &self.posted[since.posted..],
            conditions: &self.conditions[first_condition..],
            undefined: undefined.or(absorbed.as_deref()),
            other_changes: &staged.other_changes,
            removed: &staged.removed,
            shared_with: staged.shared_with.take(),
            annotated,
            is_in_pattern: self.is_in_pattern,
            decisions: &staged.decisions,
        };
        let flow = observer.rewrite(&self.editor.model, &rewrite);
        staged.old_decls.clear();
        staged.other_changes.clear();
        staged.removed.clear();
        staged.decisions.clear();
        staged.rules.clear();
        if flow.is_break() || self.has_tracer_stopped() {
            return Err(Fault::interrupted(origin));
        }
        self.check_progress(origin)
    }
}

/// A declaration that was changed twice was as its first entry says.
fn keep_first_of_each(old_decls: &mut Vec<(VarId, Decl)>) {
    if old_decls.len() > 1 {
        let mut seen = rustc_hash::FxHashSet::default();
        old_decls.retain(|(id, _)| seen.insert(*id));
    }
}

/// Rewrites inside a term leave these as they are.
fn is_same_occurrence(a: &Term, b: &Term) -> bool {
    let identity = |term: &Term| (term.origin(), term.op(), term.as_var(), term.as_local().map(|local| local.id));
    identity(a) == identity(b)
}
