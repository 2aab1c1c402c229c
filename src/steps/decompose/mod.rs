//! The steps that break nested expressions into calls of FlatZinc's built-ins.
pub(super) mod annotation_conversion;
pub(super) mod array_simplification;
pub(super) mod boolean_decomposition;
pub(super) mod builtin_conversion;
pub(super) mod clause_distribution;
pub(super) mod comparison_expansion;
pub(super) mod conjunction_splitting;
pub(super) mod float_extremum_pairing;
pub(super) mod float_gap_removal;
pub(super) mod inequality_normalisation;
pub(super) mod negation_pushing;
pub(super) mod numeric_decomposition;
pub(super) mod set_decomposition;
pub(super) mod sign_sharing;
