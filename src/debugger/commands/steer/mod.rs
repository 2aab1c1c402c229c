//! Commands that change what runs: the steps, the rules, the policy and the model.
mod loading;
mod policy;
mod rules;
mod steps;

use crate::debugger::Verb;

pub(super) const VERBS: &[&[Verb]] = &[steps::VERBS, rules::VERBS, policy::VERBS, loading::VERBS];
