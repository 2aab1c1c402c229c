//! Help, and leaving.
mod help;

use crate::debugger::Verb;

pub(super) const VERBS: &[&[Verb]] = &[help::VERBS];
