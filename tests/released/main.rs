//! What worked with release 0.1.0 still works. The files under `v1` are that release's, and are never edited.
mod checksums;
#[path = "../common/mod.rs"]
mod common;
#[path = "../random_models/flat_solver/mod.rs"]
mod flat_solver;
#[rustfmt::skip]
#[allow(warnings, reason = "a later lint cannot be obeyed in a frozen file")]
#[path = "v1/interface.rs"]
mod interface;
mod names;
mod release;
mod settings;
mod transcripts;
