//! Commands that trace a thing between the source and the result.
mod annotations;
mod bounds;
mod follow;
mod lint;
mod uses;
mod what;
mod why;

use crate::debugger::Verb;

pub(super) const VERBS: &[&[Verb]] =
    &[follow::VERBS, why::VERBS, what::VERBS, uses::VERBS, bounds::VERBS, annotations::VERBS, lint::VERBS];
