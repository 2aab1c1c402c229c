//! The one walk over a model's items, for the steps that are a rule on terms.
use std::sync::Arc;

use super::Rewriter;
use super::place::Place;
use super::rule::{Reach, TermRule};
use super::walk::Walk;
use crate::eval::{Eval, Fault};
use crate::model::{Constraint, Op, Origin, Role, Term};

/// Applies a rule throughout the model.
pub(crate) fn traverse<R: TermRule>(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let mut walk = Walk::<R>::new(rewriter);
    if R::REACH > Reach::Conjuncts {
        walk.declarations();
    }
    walk.constraints();
    if R::REACH > Reach::Conjuncts {
        walk.other_items();
    }
    walk.halt.map_or(Ok(()), Err)
}

impl<R: TermRule> Walk<'_, '_, R> {
    fn attempt(&mut self, work: impl FnOnce(&mut R, &mut Rewriter<'_>) -> Eval<()>) {
        if self.halt.is_none() {
            self.halt = work(&mut self.rule, self.rewriter).err().filter(|fault| !matches!(fault, Fault::Pending));
        }
    }

    fn declarations(&mut self) {
        let (mut next, count) = (0, self.rewriter.model.decls.len());
        while let Some(id) = self.rewriter.model.decls.next_elaborate(next).filter(|id| (id.0 as usize) < count) {
            next = id.0 as usize + 1;
            if self.rewriter.model.decl(id).is_removed {
                continue;
            }
            self.attempt(|rule, rewriter| rule.enter_decl(rewriter, id));
            let parts = self.rewriter.model.decl(id).parts();
            let slots = if parts.iter().any(|part| Self::wants(part)) { parts.len() } else { 0 };
            for slot in 0..slots {
                let decl = self.rewriter.model.decl(id);
                if !Self::wants(decl.parts()[slot]) {
                    continue;
                }
                let (part, origin, is_var) = (decl.parts()[slot].clone(), decl.origin, decl.ty.is_var());
                let gives_variable =
                    matches!(part.op(), Some(Op::Call(callee)) if self.rewriter.model.function(callee).result.is_var());
                // A floated `let` variable that is undefined fails the model; only the user's own is an error.
                let is_decision = is_var && (gives_variable || !part.is_fixed() || decl.role != Role::Declared);
                if let Some(replacement) = self.item_part(&part, origin, is_decision) {
                    *self.rewriter.model.decl_mut(id).parts_mut()[slot] = replacement;
                }
            }
            self.attempt(|rule, rewriter| rule.leave_decl(rewriter, id));
        }
    }

    fn constraints(&mut self) {
        let mut list = Vec::new();
        self.rewriter.flush_posted(&mut list);
        if list.is_empty() && !self.rewriter.model.constraints.iter().any(|constraint| Self::wants(&constraint.term)) {
            return;
        }
        // With nobody watching, each old item is freed as soon as it is rewritten.
        let mut old = match self.rewriter.is_watched() {
            true => self.rewriter.model.constraints.to_vec(),
            false => Arc::unwrap_or_clone(std::mem::take(&mut self.rewriter.model.constraints)),
        };
        let mut has_changed = !list.is_empty();
        // Items are rewritten where they stand, and move to `list` only once something has to come before one.
        let (mut moved, mut has_gaps) = (0, false);
        for index in 0..old.len() {
            Constraint::prefetch_after(&old, index);
            self.rewriter.origin = old[index].origin;
            let Ok(Some(term)) = self.visit(&old[index].term, Place::CONSTRAINT) else { continue };
            let constraint = &mut old[index];
            let is_spent = term == Term::Bool(true);
            (has_changed, has_gaps) = (true, has_gaps || is_spent);
            constraint.origin = constraint.term.origin().unwrap_or(constraint.origin);
            constraint.term = if is_spent { Term::Omitted } else { term };
            if self.rewriter.has_posted() {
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
        if has_changed || !self.rewriter.is_watched() {
            self.rewriter.model.constraints = Arc::new(list);
        }
    }

    fn other_items(&mut self) {
        let solve = self.rewriter.model.solve.clone();
        if let Some(objective) = self.item_part(&solve.objective, solve.origin, true) {
            self.rewriter.model.solve.objective = objective;
        }
        if let Some(annotations) = self.item_part(&solve.annotations, solve.origin, false) {
            self.rewriter.model.solve.annotations = annotations;
        }
        if R::REACH < Reach::Everywhere {
            return;
        }
        let sleeper = |walk: &mut Self, term: &Term| {
            walk.visit(term, Place::ASLEEP).ok().flatten().unwrap_or_else(|| term.clone())
        };
        for index in 0..self.rewriter.model.assignments.len() {
            self.rewriter.model.assignments[index].value =
                sleeper(self, &self.rewriter.model.assignments[index].value.clone());
        }
        self.rewriter.model.outputs =
            self.rewriter.model.outputs.clone().iter().map(|output| sleeper(self, output)).collect();
        for index in 0..self.rewriter.model.annotation_decls.len() {
            let params = self.rewriter.model.annotation_decls[index].params.clone();
            if params.iter().any(Self::wants) {
                let params = params.iter().map(|param| sleeper(self, param)).collect();
                Arc::make_mut(&mut self.rewriter.model.annotation_decls)[index].params = params;
            }
        }
        for index in self.rewriter.model.reachable_functions() {
            let mut function = self.rewriter.model.functions[index].clone();
            if function.params.iter().chain([&function.body]).any(Self::wants) {
                function.params.iter_mut().chain([&mut function.body]).for_each(|term| *term = sleeper(self, term));
                Arc::make_mut(&mut self.rewriter.model.functions)[index] = function;
            }
        }
    }

    /// Visits a term that stands in an item. If it is undefined, a decision leaves the model with no solution.
    fn item_part(&mut self, part: &Term, origin: Origin, is_decision: bool) -> Option<Term> {
        self.rewriter.origin = origin;
        let visited = self.visit(part, Place::ITEM);
        for condition in std::mem::take(&mut self.rewriter.conditions) {
            self.rewriter.post_reported(condition, origin);
        }
        let problem = match visited {
            Ok(replacement) => return replacement,
            Err(problem) => problem,
        };
        let Some(stand_in) = part.ty().any_value().filter(|_| is_decision) else {
            self.halt.get_or_insert(Fault::Error(problem));
            return None;
        };
        self.rewriter.post(Term::Bool(false), problem.origin);
        self.report_undefined(part, &stand_in, &problem, true, 0);
        Some(stand_in)
    }
}
