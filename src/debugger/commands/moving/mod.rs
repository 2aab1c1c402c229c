//! Commands that go forward and back through a run.
mod motion;

use crate::debugger::Verb;

pub(super) const VERBS: &[&[Verb]] = &[motion::VERBS];
