//! One run of one step: what it needs, the door through which it changes the model, and the walk over terms.
mod carrying;
pub(super) mod constructs;
pub(super) mod items;
pub(super) mod notes;
pub(super) mod observer;
mod partiality;
pub(super) mod place;
pub(super) mod rewriter;
pub(super) mod rule;
mod search;
pub(super) mod step;
pub(super) mod traverse;
mod walk;
