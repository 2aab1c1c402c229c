//! The words of the annotation policy: where an annotation can go, and on what grounds.
use strum::{Display, EnumString, VariantNames};

use super::position::At;
use crate::model::{Propagation, Term};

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

/// The targets that the annotations at one position go to.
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
    pub(in crate::rewrite) fn reaches(self, target: Target) -> bool {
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
    pub position: At,
    pub target: Target,
    pub is_copied: bool,
    pub ground: Ground,
}
