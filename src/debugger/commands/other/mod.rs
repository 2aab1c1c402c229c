//! Settings, help, and leaving.
mod help;
mod settings;

use crate::debugger::Verb;

pub(super) const VERBS: &[&[Verb]] = &[settings::VERBS, help::VERBS];
