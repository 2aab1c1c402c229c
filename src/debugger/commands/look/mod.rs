//! Commands that show a state, or the run so far.
mod estimate;
mod explain;
mod find;
mod frames;
mod listings;
mod print;
mod profile;
mod progress;

use crate::debugger::Verb;

pub(super) const VERBS: &[&[Verb]] = &[
    listings::VERBS,
    find::VERBS,
    print::VERBS,
    frames::VERBS,
    progress::VERBS,
    explain::VERBS,
    profile::VERBS,
    estimate::VERBS,
];
