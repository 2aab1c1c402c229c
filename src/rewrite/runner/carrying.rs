//! Taking annotations from what a rewrite replaces to what it makes, as far as the policy lets them go.
use std::sync::Arc;

use super::rewriter::{Rewriter, Ruling};
use crate::eval::Effect;
use crate::model::{Base, Build, Has, Op, Term, VarId};
use crate::rewrite::annotations::treatment::{Decision, Ground};
use crate::rewrite::{At, Target};

/// Looking through more would take as long as asking again.
const MOST_RULINGS_KEPT: usize = 32;

impl Rewriter<'_> {
    /// Those of the annotations that stood at `position` which go to `target`.
    pub fn select(&mut self, position: At, target: Target, annotations: &[Term]) -> Vec<Term> {
        let mut selected = Vec::with_capacity(annotations.len());
        for annotation in annotations {
            let (is_copied, ground) = self.ruling(annotation.op(), position, target);
            if self.is_watched() {
                self.staged.decisions.push(Decision {
                    annotation: annotation.clone(),
                    position,
                    target,
                    is_copied,
                    ground,
                });
            }
            if is_copied {
                selected.push(annotation.clone());
            }
        }
        selected
    }

    fn ruling(&mut self, annotation: Option<Op>, position: At, target: Target) -> (bool, Ground) {
        let declarations = self.model.annotation_decls.len();
        let is_same = |earlier: &&Ruling| {
            (earlier.position, earlier.annotation, earlier.target, earlier.declarations)
                == (position, annotation, target, declarations)
        };
        if let Some(earlier) = self.rulings.iter().find(is_same) {
            return earlier.answer;
        }
        let Ok(entry) = self.step.position(position.name()) else {
            self.undeclared.set(Some(("position", position.name())));
            return (false, Ground::Principle);
        };
        let answer = self.step.decide(&self.model, annotation, entry, target);
        if self.rulings.len() < MOST_RULINGS_KEPT {
            self.rulings.push(Ruling { annotation, position, target, declarations, answer });
        }
        answer
    }

    /// `result` with those of the annotations that it keeps. A fixed result keeps none.
    #[inline]
    pub fn carry(&mut self, position: At, annotations: &[Term], result: Term) -> Term {
        if annotations.is_empty() || result.is_fixed() {
            return result;
        }
        result.annotated(self.select(position, Target::Result, annotations))
    }

    /// A declaration's array of annotations, less those that do not stay on it.
    pub fn carried_list(&mut self, position: At, list: &Term) -> Term {
        let kept = self.select(position, Target::Result, list.args());
        Build(list.origin().unwrap_or_default()).annotation_list(kept)
    }

    /// A term that is about to be copied, with those of the annotations anywhere in it that the copies keep.
    pub fn carried_within(&mut self, position: At, term: &Term) -> Term {
        self.filter_within(term, &|_| position)
    }

    /// As [`Rewriter::carried_within`] for a function's body, where the uses of parameters are a position of their own.
    pub fn carried_body(&mut self, body: &Term, params: &[Term]) -> Term {
        let is_parameter = |term: &Term| params.iter().any(|param| param.args().first() == Some(term));
        self.filter_within(body, &|annotatee| if is_parameter(annotatee) { At::ParameterUse } else { At::Body })
    }

    fn filter_within(&mut self, term: &Term, position_of: &dyn Fn(&Term) -> At) -> Term {
        let Some(node) = term.as_node().filter(|_| term.has(Has::ANNOTATED)) else { return term.clone() };
        if node.op() != Op::Annotated {
            return node
                .with_args(node.args().iter().map(|arg| self.filter_within(arg, position_of)).collect::<Vec<_>>());
        }
        let bare = self.filter_within(term.bare(), position_of);
        self.carry(position_of(term.bare()), term.annotations(), bare)
    }

    /// A part that goes into the result as it is, with those of its own annotations that it keeps.
    #[inline]
    pub fn carried(&mut self, position: At, part: &Term) -> Term {
        if part.annotations().is_empty() {
            part.clone()
        } else {
            self.carry(position, part.annotations(), part.bare().clone())
        }
    }

    /// Offers the annotations of `position` to the variables and constraints that the rewrite under way has made.
    pub fn spread(&mut self, position: At, annotations: &[Term]) {
        if !annotations.is_empty() {
            self.spread_from(position, annotations, self.conditions.len());
        }
    }

    /// A new variable's definition is a constraint to be, and is offered what those are.
    pub(super) fn spread_from(&mut self, position: At, annotations: &[Term], first_condition: usize) {
        let new_decls = (self.reported.decls..self.model.decls.len()).map(|index| VarId(index as u32));
        let new_variables: Vec<_> = new_decls.filter(|&id| self.model.decl(id).ty.is_var()).collect();
        for id in new_variables {
            let selected = self.select(position, Target::Variables, annotations);
            let decl = self.editor.model_mut().decl_mut(id);
            decl.add_annotations(selected);
            if decl.definition.has(Has::OPERATION) && !decl.definition.is_fixed() && decl.ty.base != Base::Ann {
                let selected = self.select(position, Target::Constraints, annotations);
                let decl = self.editor.model_mut().decl_mut(id);
                decl.definition = std::mem::take(&mut decl.definition).annotated(selected);
            }
        }
        if self.posted.len() > self.reported.posted || self.conditions.len() > first_condition {
            let selected = self.select(position, Target::Constraints, annotations);
            let posted = self.posted[self.reported.posted..].iter_mut().map(|constraint| &mut constraint.term);
            for term in posted.chain(&mut self.conditions[first_condition..]).filter(|term| !term.is_fixed()) {
                *term = std::mem::take(term).annotated(selected.iter().cloned());
            }
        }
    }

    /// Carries out what the evaluation for the rewrite under way has asked for.
    #[cold]
    pub(super) fn perform_effects(&mut self) {
        for effect in self.editor.take_effects() {
            match effect {
                Effect::Annotate(id, annotation) => {
                    let added = self.select(At::Annotate, Target::Result, &[annotation]);
                    self.change_decl(id).add_annotations(added);
                }
                Effect::Output(section, text) => {
                    for id in self.model.variables_needed_by(std::slice::from_ref(&text)) {
                        self.change_decl(id).is_output = true;
                    }
                    Arc::make_mut(&mut self.editor.model_mut().added_outputs).push((section, text));
                }
            }
        }
    }
}
