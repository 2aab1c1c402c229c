//! What holds of a term whatever values its variables take: its bounds, and whether it is defined.
pub(super) mod bounds;
pub(crate) mod interval;
pub(super) mod open_bounds;
mod totality;
