//! The steps that restate what FlatZinc lacks, in terms that may need flattening again.
pub(super) mod anonymous_variable_naming;
pub(super) mod conditional_elimination;
pub(super) mod float_element_decomposition;
pub(super) mod native_selection;
pub(super) mod partiality_guarding;
