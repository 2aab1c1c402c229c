//! What commands share to move: travelling, arriving, stopping at breakpoints, and rebuilding a run.
pub(super) mod arrival;
pub(super) mod breakpoints;
mod condition;
pub(super) mod destination;
mod edits;
pub(super) mod following;
pub(super) mod rebuild;
pub(super) mod scan;
pub(super) mod travel;
pub(super) mod triggers;
pub(super) mod typed_items;
