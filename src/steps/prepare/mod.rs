//! The steps that run once, before flattening starts.
pub(super) mod early_domain_tightening;
pub(super) mod enum_elimination;
pub(super) mod objective_naming;
pub(super) mod output_separation;
