//! Where annotations go. Rules name a position; the answer comes from here.
use std::str::FromStr;

use strum::{Display, EnumString, VariantNames};

use super::Rewriter;
use super::description::{Position, Step};
use super::ron_file::Unknown;
use crate::model::{Build, Control, Has, Model, Op, Propagation, Site, Term};
use crate::source::Symbol;

/// Looking through more would take as long as asking again.
const MOST_RULINGS_KEPT: usize = 32;

/// Somewhere an annotation could go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    /// The corresponding position in the result.
    Result,
    /// The declarations that the rewrite introduces.
    Variables,
    /// The constraints that the rewrite introduces.
    Constraints,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Treatment {
    Delete,
    Keep,
    MoveToVariables,
    MoveToConstraints,
    MoveToBoth,
    KeepAndCopyToVariables,
    KeepAndCopyToConstraints,
    Everywhere,
}

impl Treatment {
    pub(super) fn reaches(self, target: Target) -> bool {
        use Treatment::*;
        match target {
            Target::Result => matches!(self, Keep | KeepAndCopyToVariables | KeepAndCopyToConstraints | Everywhere),
            Target::Variables => matches!(self, MoveToVariables | MoveToBoth | KeepAndCopyToVariables | Everywhere),
            Target::Constraints => {
                matches!(self, MoveToConstraints | MoveToBoth | KeepAndCopyToConstraints | Everywhere)
            }
        }
    }
}

/// The principles of "Converting MiniZinc to FlatZinc", in its order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, EnumString, VariantNames)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum Principle {
    DeleteIfDeleted,
    DeleteIfFixed,
    MaybeCopyIfCopied,
    MaybeCopyIfCopiedWithSubs,
    MaybeCopyIfModified,
    MaybeCopyMultiple,
    MaybeCopyToNewVariables,
    MarkNewVariables,
    AdHoc,
}

pub(super) fn parse_word<T: FromStr + VariantNames>(kind: &str, word: &str) -> Result<T, Unknown> {
    word.parse().map_err(|_| Unknown::among(kind, word, T::VARIANTS.iter().copied()))
}

/// Which level of control gave an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ground {
    /// The position's treatment, which the step's principles justify.
    Principle,
    /// The position's treatment, which a pipeline or a policy has changed.
    Setting(Treatment),
    Class(Propagation),
    /// The annotation may not stand there.
    Sites,
    /// The annotation's own treatment for this step.
    Own(Treatment),
}

/// One answer of the policy.
#[derive(Clone, Debug)]
pub(crate) struct Decision {
    pub annotation: Term,
    pub position: &'static str,
    pub target: Target,
    pub is_copied: bool,
    pub ground: Ground,
}

/// What the policy said of an annotation's name. A loop asks the same thing of every constraint that it makes.
pub(super) struct Ruling {
    annotation: Option<Op>,
    position: &'static str,
    target: Target,
    /// A rule that declares an annotation may change the answer.
    declarations: usize,
    answer: (bool, Ground),
}

impl Step {
    /// What a policy and then the model say about an annotation, in order of precedence.
    pub(super) fn controls<'a>(&'a self, model: &'a Model, name: Symbol) -> impl Iterator<Item = &'a Control> + Clone {
        let declared = model.annotation_decls.iter().filter(move |decl| decl.name == name).map(|decl| &decl.control);
        self.annotation_controls.get(name.as_str()).into_iter().chain(declared)
    }

    pub(super) fn allows(&self, model: &Model, name: Symbol, site: Site) -> bool {
        self.controls(model, name)
            .find(|control| !control.sites.is_empty())
            .is_none_or(|control| control.sites.contains(&site))
    }

    fn decide(&self, model: &Model, annotation: Option<Op>, position: &Position, target: Target) -> (bool, Ground) {
        let by_position = (position.treatment.reaches(target), position.ground());
        let Some(Op::Annotation(name)) = annotation else { return by_position };
        let own = self.controls(model, name).flat_map(|control| control.treatments.iter().rev());
        let own = own.filter(|own| own.step == self.name && (own.position == position.name || own.position == "*"));
        let own = own.filter_map(|own| own.treatment.parse::<Treatment>().ok()).next();
        let class = self.controls(model, name).find_map(|control| control.class);
        let (is_copied, ground) = match (own, class) {
            (Some(own), _) => (own.reaches(target), Ground::Own(own)),
            (None, Some(class)) if target != Target::Result => {
                let other_only =
                    if target == Target::Variables { Propagation::Constraints } else { Propagation::Variables };
                (class != Propagation::Nowhere && class != other_only, Ground::Class(class))
            }
            _ => by_position,
        };
        match target {
            Target::Variables if is_copied && !self.allows(model, name, Site::VarDecl) => (false, Ground::Sites),
            _ => (is_copied, ground),
        }
    }
}

impl Rewriter<'_> {
    /// Those of the annotations that stood at `position` which go to `target`.
    pub fn select(&mut self, position: &'static str, target: Target, annotations: &[Term]) -> Vec<Term> {
        let mut selected = Vec::with_capacity(annotations.len());
        for annotation in annotations {
            let (is_copied, ground) = self.ruling(annotation.op(), position, target);
            self.note(|| Decision { annotation: annotation.clone(), position, target, is_copied, ground });
            if is_copied {
                selected.push(annotation.clone());
            }
        }
        selected
    }

    fn ruling(&mut self, annotation: Option<Op>, position: &'static str, target: Target) -> (bool, Ground) {
        let declarations = self.model.annotation_decls.len();
        let is_same = |earlier: &&Ruling| {
            std::ptr::eq(earlier.position, position)
                && (earlier.annotation, earlier.target, earlier.declarations) == (annotation, target, declarations)
        };
        if let Some(earlier) = self.rulings.iter().find(is_same) {
            return earlier.answer;
        }
        let entry = self.step.positions.iter().find(|entry| entry.name == position);
        debug_assert!(entry.is_some(), "{} has no policy for `{position}`", self.step.name);
        let answer =
            entry.map_or((false, Ground::Principle), |entry| self.step.decide(self.model, annotation, entry, target));
        if self.rulings.len() < MOST_RULINGS_KEPT {
            self.rulings.push(Ruling { annotation, position, target, declarations, answer });
        }
        answer
    }

    /// `result` with those of the annotations that it keeps. A fixed result keeps none.
    #[inline]
    pub fn carry(&mut self, position: &'static str, annotations: &[Term], result: Term) -> Term {
        if annotations.is_empty() || result.is_fixed() {
            return result;
        }
        result.annotated(self.select(position, Target::Result, annotations))
    }

    /// A declaration's array of annotations, less those that do not stay on it.
    pub fn carried_list(&mut self, position: &'static str, list: &Term) -> Term {
        let kept = self.select(position, Target::Result, list.args());
        Build(list.origin().unwrap_or_default()).annotation_list(kept)
    }

    /// A term that is about to be copied, with those of the annotations anywhere in it that the copies keep.
    pub fn carried_within(&mut self, position: &'static str, term: &Term) -> Term {
        self.filter_within(term, &|_| position)
    }

    /// As [`Rewriter::carried_within`] for a function's body, where the uses of parameters are a position of their own.
    pub fn carried_body(&mut self, body: &Term, params: &[Term]) -> Term {
        let is_parameter = |term: &Term| params.iter().any(|param| param.args().first() == Some(term));
        self.filter_within(body, &|annotatee| if is_parameter(annotatee) { "parameter-use" } else { "body" })
    }

    fn filter_within(&mut self, term: &Term, position_of: &dyn Fn(&Term) -> &'static str) -> Term {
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
    pub fn carried(&mut self, position: &'static str, part: &Term) -> Term {
        if part.annotations().is_empty() {
            part.clone()
        } else {
            self.carry(position, part.annotations(), part.bare().clone())
        }
    }
}
