//! Commands that say where a run stops.
mod breakpoints;

use crate::debugger::Verb;

pub(super) const VERBS: &[&[Verb]] = &[breakpoints::VERBS];
