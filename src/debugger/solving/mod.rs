//! Questions about a model's solutions: the constraints to blame, and who decides whether they can hold.
mod blame;
mod candidate;
mod clauses;
mod conclusion;
mod flags;
mod oracle;
mod quick_xplain;
mod reference;
mod search;

pub(super) use blame::{blame, unsettled};
pub(super) use candidate::{load_candidate, settle};
pub(super) use clauses::{Clause, Clauses};
pub(super) use conclusion::{conclude, in_pages, withheld};
pub(super) use flags::Flags;
pub(super) use oracle::{Oracle, Solutions, Verdict};
pub(super) use reference::{overlaid_definition, with_own_library};
