//! The policy that says where annotations go, and the ledger of where they went.
pub(super) mod change;
pub(super) mod ledger;
pub(super) mod occurrence;
mod placement;
pub(super) mod policy;
pub(super) mod position;
pub(super) mod treatment;
