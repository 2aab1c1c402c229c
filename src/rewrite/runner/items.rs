//! The operations on whole items, and those that end a rewrite.
use std::collections::BTreeMap;
use std::sync::Arc;

use super::observer::Edit;
use super::rewriter::{Rewriter, StepFunction};
use crate::eval::{Eval, Problem};
use crate::model::{Assignment, Build, Constraint, Model, Origin, Replaced, Shape, Solve, Term, VarId};
use crate::rewrite::Holder;
use crate::source::{Sources, Symbol};

/// A term that stands directly in an item.
#[derive(Clone, Copy)]
pub(crate) enum ItemPart {
    Definition(VarId),
    /// The value that an assignment item gives the name.
    Assigned(VarId),
    Constraint(usize),
    Objective,
    SolveAnnotation(usize),
    Body(usize),
}

/// A part that a step with a walk of its own is rewriting.
#[must_use]
pub(crate) struct OpenPart {
    part: ItemPart,
    rewrites: u64,
}

impl Rewriter<'_> {
    /// Ends a rewrite that is all in what has been staged.
    pub fn commit(&mut self, origin: Origin) -> Eval<()> {
        let (old_solve, removed) = (self.staged.old_solve.take(), self.staged.removed.first().cloned());
        let edit = match (&old_solve, &removed) {
            (Some(before), _) => Edit::Solve { before },
            (None, Some(removed)) => Edit::Removed(removed),
            (None, None) => Edit::Items,
        };
        self.report(origin, edit, self.conditions.len(), None)
    }

    /// Ends a rewrite that replaces a constraint item; `Term::Omitted` removes it.
    pub fn commit_constraint(&mut self, index: usize, after: Term) -> Eval<()> {
        self.notes.forget_calls();
        self.note_item(&after);
        let constraint = self.constraint_mut(index);
        constraint.origin = constraint.origin();
        let (before, origin) = (std::mem::replace(&mut constraint.term, after.clone()), constraint.origin);
        self.report(origin, Edit::Constraint { before: &before, after: &after }, self.conditions.len(), None)
    }

    /// Ends a rewrite that marks a constraint item as the definition of a variable.
    pub fn commit_definition(&mut self, index: usize, defined: VarId) -> Eval<()> {
        self.change_decl(defined).is_defined = true;
        let is_watched = self.is_watched();
        let constraint = self.constraint_mut(index);
        constraint.set_defined(Some(defined));
        let (term, origin) = (if is_watched { constraint.term.clone() } else { Term::Omitted }, constraint.origin());
        self.report(origin, Edit::Constraint { before: &term, after: &term }, self.conditions.len(), None)
    }

    /// Ends a rewrite of a term inside a part that is open.
    pub fn commit_term(&mut self, origin: Origin, before: &Term, after: &Term, is_root: bool) -> Eval<()> {
        self.report(origin, Edit::Term { before, after, is_root }, self.conditions.len(), None)
    }

    #[inline(always)]
    pub(super) fn report(
        &mut self,
        origin: Origin,
        edit: Edit<'_>,
        first_condition: usize,
        undefined: Option<&Problem>,
    ) -> Eval<()> {
        if self.editor.has_effects() {
            self.perform_effects();
        }
        self.count(origin, edit, first_condition, undefined)
    }

    /// Offers `restate` each constraint item in turn. Each replacement is one rewrite, and follows what that posted.
    pub fn restate_constraints(
        &mut self,
        mut restate: impl FnMut(&mut Self, &Constraint) -> Eval<Option<Term>>,
    ) -> Eval<()> {
        let old = Arc::unwrap_or_clone(std::mem::take(&mut self.editor.model_mut().constraints));
        let (mut list, mut result) = (Vec::with_capacity(old.len()), Ok(()));
        for constraint in old {
            let restated = if result.is_ok() { restate(self, &constraint) } else { Ok(None) };
            let Ok(Some(after)) = restated else {
                result = result.and(restated.map(drop));
                self.abandon();
                list.push(constraint);
                continue;
            };
            self.notes.forget_calls();
            self.notes.add_marks(&after);
            let (origin, edit) = (constraint.origin(), Edit::Constraint { before: &constraint.term, after: &after });
            result = self.report(origin, edit, self.conditions.len(), None);
            self.flush_posted(&mut list);
            list.extend((!after.is_omitted()).then(|| Constraint::new(after, origin)));
        }
        self.editor.model_mut().constraints = Arc::new(list);
        result
    }

    /// Runs `work` as a single rewrite, for changes that are a model only when all are made.
    pub fn atomically(&mut self, work: StepFunction) -> Eval<()> {
        let (before, rewrites, interrupt) = (self.model.clone(), self.rewrites, self.editor.interrupt.take());
        self.is_gathering = true;
        let result = work(self);
        self.tidy_constraints();
        (self.is_gathering, self.editor.interrupt) = (false, interrupt);
        self.notes.forget_marks();
        let has_changed = std::mem::replace(&mut self.rewrites, rewrites) > rewrites || self.staged.has_changes;
        let decisions = std::mem::take(&mut self.staged).decisions;
        self.reported.decls = before.decls.len();
        if result.is_err() || !has_changed {
            if result.is_err() {
                *self.editor.model_mut() = before;
            }
            return result;
        }
        self.notes.forget_calls();
        self.staged.decisions = decisions;
        self.report(before.solve.origin, Edit::Model { before: &before }, self.conditions.len(), None)
    }

    /// Changes another constraint item as part of the rewrite under way.
    pub fn change_constraint(&mut self, index: usize, change: impl FnOnce(Term) -> Term) {
        self.notes.forget_calls();
        self.staged.has_changes = true;
        let term = &mut self.constraint_mut(index).term;
        let after = change(term.clone());
        let before = std::mem::replace(term, after.clone());
        self.note_item(&after);
        if self.is_watched() {
            self.staged.other_changes.push((before, after));
        }
    }

    /// The solve item, to change as part of the rewrite under way.
    pub fn change_solve(&mut self) -> &mut Solve {
        self.staged.has_changes = true;
        if self.is_watched() {
            self.staged.old_solve.get_or_insert_with(|| self.editor.model.solve.clone());
        }
        &mut self.editor.model_mut().solve
    }

    /// Removes the assignment item for a name, if there is one, as part of the rewrite under way.
    pub fn remove_assignment(&mut self, target: VarId) -> Option<Assignment> {
        let assignments = &mut self.editor.model_mut().assignments;
        let assignment = assignments.remove(assignments.iter().position(|own| own.target == target)?)?;
        self.stage_removal(&assignment.value);
        Some(assignment)
    }

    /// Removes every output item, as part of the rewrite under way.
    pub fn remove_outputs(&mut self) -> Vec<Term> {
        let outputs = std::mem::take(&mut self.editor.model_mut().outputs);
        outputs.iter().for_each(|output| self.stage_removal(output));
        outputs
    }

    pub fn remove_annotation_decl(&mut self, index: usize) {
        let decl = &mut Arc::make_mut(&mut self.editor.model_mut().annotation_decls)[index];
        decl.is_removed = true;
        let annotation = Build(decl.origin).annotation(decl.name.as_str(), []);
        self.stage_removal(&annotation);
    }

    pub(super) fn stage_removal(&mut self, term: &Term) {
        self.staged.has_changes = true;
        if self.is_watched() {
            self.staged.removed.push(term.clone());
        }
    }

    /// Notes that a definition has been checked against its declaration. Nothing that prints is changed.
    pub fn note_settled(&mut self, id: VarId) {
        self.editor.model_mut().decl_mut(id).is_settled = true;
    }

    /// Notes the shape that an array's index sets come to. Nothing that prints is changed.
    pub fn note_source_shape(&mut self, id: VarId, shape: Shape) {
        self.editor.model_mut().decl_mut(id).source_shape.get_or_insert(Arc::new(shape));
    }

    /// Starts on a part, whose rewrites the step reports with [`Rewriter::commit_term`].
    pub fn open(&mut self, part: ItemPart) -> OpenPart {
        self.is_in_pattern = matches!(part, ItemPart::Body(_));
        if let ItemPart::SolveAnnotation(index) = part {
            self.open_annotation = Some((Holder::Solve, self.model.solve.annotations.args()[index].clone()));
        }
        OpenPart { part, rewrites: self.rewrites }
    }

    /// Puts back what the rewrites since [`Rewriter::open`] have made of a part. With none reported, it stays as it is.
    pub fn close(&mut self, open: OpenPart, rewritten: Option<Term>) {
        (self.is_in_pattern, self.open_annotation) = (false, None);
        let Some(term) = rewritten.filter(|_| self.rewrites > open.rewrites) else { return };
        self.notes.add_marks(&term);
        let model = self.editor.model_mut();
        match open.part {
            ItemPart::Definition(id) => model.decl_mut(id).definition = term,
            ItemPart::Assigned(id) => {
                model.assignments.iter_mut().filter(|own| own.target == id).for_each(|own| own.value = term.clone());
            }
            ItemPart::Constraint(index) => {
                let item = self.constraint_mut(index);
                item.term = if term == Term::Bool(true) { Term::Omitted } else { term };
                item.set_defined(None);
                self.may_have_gaps = true;
            }
            ItemPart::Objective => model.solve.objective = term,
            ItemPart::SolveAnnotation(index) => {
                if let Term::Node(list) = &mut model.solve.annotations {
                    list.set_arg(index, term);
                    list.summarise();
                }
            }
            ItemPart::Body(index) => Arc::make_mut(&mut model.functions)[index].body = term,
        }
    }

    /// Lets a rule set add the files that its rules' positions point into.
    pub fn sources_mut(&mut self) -> &mut Sources {
        Arc::make_mut(&mut self.editor.model_mut().sources)
    }

    /// Lets a rule's body bring in the functions and annotation declarations that it uses. `extend` is given a model
    /// of which only those are kept: they are part of a state once an item mentions them.
    pub fn import_definitions<T>(&mut self, extend: impl FnOnce(&mut Model) -> T) -> T {
        let mut extended = self.model.clone();
        let result = extend(&mut extended);
        let model = self.editor.model_mut();
        (model.sources, model.functions) = (extended.sources, extended.functions);
        (model.annotation_decls, model.local_count) = (extended.annotation_decls, extended.local_count);
        model.has_composites = extended.has_composites;
        result
    }

    /// Says that a user's rule makes the rewrite under way, and that no call of its `helpers` may be left in the end.
    pub fn mark_rule_use(&mut self, helpers: &[Symbol]) {
        self.notes.forget_calls();
        let marks = Arc::make_mut(&mut self.editor.model_mut().rule_marks);
        marks.is_touched = true;
        for helper in helpers {
            if !marks.helpers.contains(helper) {
                marks.helpers.push(*helper);
            }
        }
    }

    pub fn mark_replaced(&mut self, id: VarId, replaced: Replaced) {
        self.staged.has_changes = true;
        Arc::make_mut(&mut self.editor.model_mut().rule_marks).replaced.insert(id, replaced);
    }

    /// The declarations that rules have replaced, which are no longer marked as such.
    pub fn take_replaced(&mut self) -> BTreeMap<VarId, Replaced> {
        std::mem::take(&mut Arc::make_mut(&mut self.editor.model_mut().rule_marks).replaced)
    }

    /// Gives the constraints of the rewrites so far their places, at the end of the model's list.
    pub fn append_posted(&mut self) {
        if self.reported.posted > 0 {
            self.posted.iter().for_each(|constraint| self.notes.add_marks(&constraint.term));
            let reported = self.posted.drain(..std::mem::take(&mut self.reported.posted));
            Arc::make_mut(&mut self.editor.model_mut().constraints).extend(reported);
        }
    }

    /// Moves the constraints posted so far to the end of `list`.
    #[inline]
    pub(super) fn flush_posted(&mut self, list: &mut Vec<Constraint>) {
        self.posted.iter().for_each(|constraint| self.notes.add_marks(&constraint.term));
        // One loop may post nearly all there is, which is then not held twice.
        if self.posted.len() > list.len() {
            self.posted.splice(..0, list.drain(..));
            std::mem::swap(list, &mut self.posted);
        }
        list.append(&mut self.posted);
        self.reported.posted = 0;
    }

    /// Closes the gaps in the list of constraints, and adds those that are still waiting.
    pub(super) fn tidy_constraints(&mut self) {
        if std::mem::take(&mut self.may_have_gaps) || !self.posted.is_empty() {
            let mut constraints = Arc::unwrap_or_clone(std::mem::take(&mut self.editor.model_mut().constraints));
            constraints.retain(|constraint| !constraint.term.is_omitted());
            self.flush_posted(&mut constraints);
            self.editor.model_mut().constraints = Arc::new(constraints);
        }
    }

    /// The term takes the place of a constraint item.
    #[inline]
    fn note_item(&mut self, term: &Term) {
        self.notes.add_marks(term);
        self.may_have_gaps |= term.is_omitted();
    }

    #[inline]
    fn constraint_mut(&mut self, index: usize) -> &mut Constraint {
        &mut Arc::make_mut(&mut self.editor.model_mut().constraints)[index]
    }
}
