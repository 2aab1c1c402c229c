//! Commands that ask about solutions.
mod check;
mod conflict;
mod relax;
mod solutions;
mod verify;

use crate::debugger::Verb;

pub(super) const VERBS: &[&[Verb]] = &[solutions::VERBS, check::VERBS, conflict::VERBS, relax::VERBS, verify::VERBS];
