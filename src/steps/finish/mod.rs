//! The steps that fit a flat model to its solver, and tidy it for writing.
pub(super) mod annotation_checking;
pub(super) mod annotation_declaration_removal;
pub(super) mod boolean_sum_selection;
pub(super) mod builtin_redefinition;
pub(super) mod builtin_selection;
pub(super) mod definition_marking;
pub(super) mod half_reification;
pub(super) mod rule_cleanup;
pub(super) mod search_pruning;
