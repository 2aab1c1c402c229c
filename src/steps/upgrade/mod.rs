//! The steps that turn old FlatZinc into today's.
pub(super) mod array_rebasing;
pub(super) mod boolean_constraint_replacement;
pub(super) mod linear_objective_replacement;
pub(super) mod retired_builtin_replacement;
pub(super) mod set_parameter_removal;
pub(super) mod string_parameter_removal;
