//! Commands that write states and transcripts, and read scripts.
mod saving;

use crate::debugger::Verb;

pub(super) const VERBS: &[&[Verb]] = &[saving::VERBS];
