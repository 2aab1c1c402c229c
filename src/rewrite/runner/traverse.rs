//! The one walk over a model's items, for the steps that are a rule on terms.
use std::sync::Arc;

use super::place::Place;
use super::rewriter::Rewriter;
use super::rule::{Reach, TermRule};
use super::walk::{Visit, Walk};
use crate::eval::{Eval, Fault};
use crate::model::{Build, Constraint, Has, Model, Op, Origin, Role, Shape, Term, Type, VarId};
use crate::rewrite::Holder;

/// Where a declaration's definition and annotations are among its parts.
const DEFINITION: usize = 2;
const ANNOTATIONS: usize = 3;

/// Applies a rule throughout the model.
pub(crate) fn traverse<R: TermRule>(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let mut walk = Walk::<R>::new(rewriter);
    if R::REACH > Reach::Conjuncts {
        walk.declarations();
    }
    walk.constraints();
    if R::REACH > Reach::Conjuncts {
        walk.solve_item();
    }
    while let Some(id) = walk.rule.next_new_decl() {
        walk.declaration_part(id, DEFINITION);
    }
    if R::REACH == Reach::Everywhere {
        walk.sleeping_items();
    }
    walk.halt.map_or(Ok(()), Err)
}

impl<R: TermRule> Walk<'_, '_, R> {
    fn model_mut(&mut self) -> &mut Model {
        self.rewriter.editor.model_mut()
    }

    #[inline(always)]
    fn attempt(&mut self, work: impl FnOnce(&mut R, &mut Rewriter<'_>) -> Eval<()>) {
        if self.halt.is_none() {
            self.halt = work(&mut self.rule, self.rewriter).err().filter(|fault| !matches!(fault, Fault::Pending));
            self.rewriter.abandon();
        }
    }

    fn declarations(&mut self) {
        let (mut next, count) = (0, self.rewriter.model.decls.len());
        while let Some(id) = self.rewriter.model.decls.next_elaborate(next).filter(|id| (id.0 as usize) < count) {
            next = id.0 as usize + 1;
            if self.model_mut().decls.is_passed_over(id) {
                continue;
            }
            self.attempt(|rule, rewriter| rule.enter_decl(rewriter, id));
            let decl = self.rewriter.model.decl(id);
            let in_extras = || Self::wants(&decl.index_sets) || Self::wants(&decl.annotations);
            if R::WANTS.is_all()
                || Self::wants(&decl.definition)
                || Self::wants(&decl.domain)
                || decl.extras.is_some() && in_extras()
            {
                (0..=ANNOTATIONS).for_each(|slot| self.declaration_part(id, slot));
            }
            self.attempt(|rule, rewriter| rule.leave_decl(rewriter, id));
        }
    }

    fn declaration_part(&mut self, id: VarId, slot: usize) {
        let decl = self.rewriter.model.decl(id);
        let part = decl.parts()[slot];
        if !Self::wants(part) {
            return;
        }
        let gives_variable =
            matches!(part.op(), Some(Op::Call(callee)) if self.rewriter.model.function(callee).result.is_var());
        // A floated `let` name that is undefined fails the model; only the user's own is an error.
        // In a state that was saved and read again, its mark is all that tells it apart.
        let is_mark = |own: &Term| own.op() == Some(Op::Annotation("var_is_introduced".into()));
        let is_floated = || decl.role != Role::Declared || decl.annotations.args().iter().any(is_mark);
        let is_decision =
            decl.role == Role::Introduced || decl.ty.is_var() && (gives_variable || !part.is_fixed() || is_floated());
        let decision = is_decision.then(|| if slot == DEFINITION { Term::Var(id, decl.ty) } else { part.clone() });
        let (part, origin, holder) = (part.clone(), decl.origin, (slot == ANNOTATIONS).then_some(Holder::Variable(id)));
        if let Some(replacement) = self.item_part(part, holder, origin, decision) {
            *self.model_mut().decl_mut(id).part_mut(slot) = replacement;
        }
    }

    fn constraints(&mut self) {
        if !R::WANTS.is_all() && !self.rewriter.constraints_may_hold(R::WANTS) {
            return;
        }
        let mut list = Vec::new();
        self.rewriter.flush_posted(&mut list);
        let mut marks = Has::empty();
        let is_unwanted = |constraint: &Constraint| {
            marks |= constraint.term.summary();
            !Self::wants(&constraint.term)
        };
        if list.is_empty() && self.rewriter.model.constraints.iter().all(is_unwanted) {
            return self.rewriter.notes.constraint_marks = Some(marks);
        }
        let marks_of = |list: &[Constraint]| list.iter().map(|constraint| constraint.term.summary()).collect::<Has>();
        marks = marks_of(&list);
        self.rewriter.notes.forget_marks();
        let mut old = Arc::unwrap_or_clone(std::mem::take(&mut self.model_mut().constraints));
        // Items move to `list` only once something has to come before one.
        let (mut moved, mut has_gaps) = (0, false);
        for index in 0..old.len() {
            Constraint::prefetch_after(&old, index);
            let (constraint, changes) = (&mut old[index], self.changes);
            if !Self::wants(&constraint.term) {
                marks |= constraint.term.summary();
                continue;
            }
            let origin = constraint.origin();
            self.rewriter.origin = constraint.origin;
            // A constraint is a Boolean, so nothing undefined gets past it.
            let _: Visit = self.visit(&mut constraint.term, Place::CONSTRAINT);
            marks |= constraint.term.summary();
            if self.changes == changes {
                continue;
            }
            constraint.origin = origin;
            if constraint.term == Term::Bool(true) {
                (constraint.term, has_gaps) = (Term::Omitted, true);
            }
            if !self.rewriter.posted.is_empty() {
                marks |= marks_of(&self.rewriter.posted);
                list.extend(old[moved..index].iter_mut().map(Constraint::take));
                self.rewriter.flush_posted(&mut list);
                moved = index;
            }
        }
        if list.is_empty() {
            list = old;
        } else {
            list.extend(old.drain(moved..));
        }
        if has_gaps {
            list.retain(|constraint| !constraint.term.is_omitted());
        }
        self.rewriter.notes.constraint_marks = Some(marks);
        self.model_mut().constraints = Arc::new(list);
    }

    fn solve_item(&mut self) {
        let solve = self.rewriter.model.solve.clone();
        if let Some(objective) = self.item_part(solve.objective.clone(), None, solve.origin, Some(solve.objective)) {
            self.model_mut().solve.objective = objective;
        }
        if let Some(annotations) = self.item_part(solve.annotations, Some(Holder::Solve), solve.origin, None) {
            self.model_mut().solve.annotations = annotations;
        }
    }

    /// Assignments, output items, annotation declarations and functions: nothing in them is known to be reached.
    fn sleeping_items(&mut self) {
        for index in 0..self.rewriter.model.assignments.len() {
            let value = self.sleeper(&self.rewriter.model.assignments[index].value.clone());
            self.model_mut().assignments[index].value = value;
        }
        let outputs = self.rewriter.model.outputs.clone().iter().map(|output| self.sleeper(output)).collect();
        self.model_mut().outputs = outputs;
        self.rewriter.is_in_pattern = true;
        for index in 0..self.rewriter.model.annotation_decls.len() {
            let params = &self.rewriter.model.annotation_decls[index].params;
            if params.iter().any(Self::wants) {
                let params = params.clone().iter().map(|param| self.sleeper(param)).collect();
                Arc::make_mut(&mut self.model_mut().annotation_decls)[index].params = params;
            }
        }
        for index in self.rewriter.model.reachable_functions() {
            let function = &self.rewriter.model.functions[index];
            if function.params.iter().chain([&function.body]).any(Self::wants) {
                let (mut function, changes) = (function.clone(), self.changes);
                function.params.iter_mut().chain([&mut function.body]).for_each(|term| *term = self.sleeper(term));
                if self.changes != changes {
                    Arc::make_mut(&mut self.model_mut().functions)[index] = function;
                }
            }
        }
        self.rewriter.is_in_pattern = false;
    }

    /// Some value of the term's type and shape.
    fn stand_in(&mut self, term: &Term, origin: Origin) -> Option<Term> {
        let (ty, build) = (term.ty(), Build(origin));
        let element = ty.element().any_value()?;
        if !ty.is_array() {
            return Some(element);
        }
        let shape = self.rewriter.shape(term).ok()?;
        Some(build.shaped(build.array(ty, vec![element; shape.size()?]), &shape))
    }

    fn sleeper(&mut self, term: &Term) -> Term {
        let mut term = term.clone();
        // What may never be reached is not at fault for being undefined.
        let _: Visit = self.visit(&mut term, Place::ASLEEP);
        term
    }

    /// Visits a term that stands in an item, or the list of annotations on `holder`, and returns it if it has changed.
    /// If it is undefined and gives a `decision` its value, the model has no solution.
    fn item_part(
        &mut self,
        mut part: Term,
        holder: Option<Holder>,
        origin: Origin,
        decision: Option<Term>,
    ) -> Option<Term> {
        let changes = self.changes;
        self.rewriter.origin = origin;
        let visited = match holder {
            Some(holder) => self.annotation_list(&mut part, holder, Place::ITEM),
            None => self.visit(&mut part, Place::ITEM),
        };
        // The rewrites that made these conditions have reported them.
        let conditions = self.rewriter.conditions.drain(..).map(|condition| Constraint::new(condition, origin));
        self.rewriter.posted.extend(conditions);
        self.rewriter.reported.posted = self.rewriter.posted.len();
        if let Err(problem) = visited {
            let stand_in = |decision: Term| self.stand_in(&decision, origin).or_else(|| empty(decision.ty(), origin));
            match decision.and_then(stand_in) {
                None => _ = self.halt.get_or_insert(Fault::Error(problem)),
                Some(stand_in) => {
                    self.rewriter.post(Term::Bool(false), problem.origin);
                    self.replace_undefined(&mut part, stand_in, &problem, true, 0);
                }
            }
        }
        (self.changes != changes).then_some(part)
    }
}

/// Stands in for an array whose very shape is undefined.
fn empty(ty: Type, origin: Origin) -> Option<Term> {
    let (build, shape) = (Build(origin), Shape(std::iter::repeat_n((1, 0), ty.dims()).collect()));
    ty.is_array().then(|| build.shaped(build.array(ty, []), &shape))
}
