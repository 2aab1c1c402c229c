//! The steps that make flat constraints fewer and domains narrower.
pub(super) mod bounds_analysis;
pub(super) mod contradiction_isolation;
pub(super) mod cse;
pub(super) mod dead_code_removal;
pub(super) mod open_domain_removal;
pub(super) mod presolve;
