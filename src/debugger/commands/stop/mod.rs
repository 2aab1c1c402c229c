//! Commands that say where a run stops.
mod adjusting;
mod breakpoints;
mod info;

use crate::debugger::Verb;

pub(super) const VERBS: &[&[Verb]] = &[breakpoints::VERBS, info::VERBS, adjusting::VERBS];
