//! Commands that trace a thing between the source and the result.
mod annotations;
mod what;
mod why;

use crate::debugger::Verb;

pub(super) const VERBS: &[&[Verb]] = &[why::VERBS, what::VERBS, annotations::VERBS];
