//! Commands that trace a thing between the source and the result.
mod annotations;
mod follow;
mod what;
mod why;

use crate::debugger::Verb;

pub(super) const VERBS: &[&[Verb]] = &[follow::VERBS, why::VERBS, what::VERBS, annotations::VERBS];
