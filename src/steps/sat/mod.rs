//! The steps that turn flat constraints into clauses, and what they share.
pub(super) mod adder_encoding;
pub(super) mod binary_encoding;
pub(super) mod cardinality_encoding;
pub(super) mod connective_encoding;
pub(super) mod disequality_encoding;
pub(super) mod element_encoding;
pub(super) mod indicator_encoding;
pub(super) mod inequality_encoding;
pub(super) mod integer_bounding;
pub(super) mod integer_removal;
pub(super) mod membership_encoding;
pub(super) mod objective_weighting;
pub(super) mod order_encoding;
pub(super) mod product_encoding;
pub(super) mod pseudo_boolean_encoding;
pub(super) mod reification_splitting;
pub(super) mod sum_splitting;

pub(super) mod code;
mod encoder;
mod integers;
mod literal;
mod refusal;
mod row;
mod tally;
