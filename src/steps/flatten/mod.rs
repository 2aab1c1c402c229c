//! The steps that take out parameters, loops, calls and `let`. They repeat until none has anything to do.
pub(super) mod alias_substitution;
pub(super) mod array_expansion;
pub(super) mod assignment_removal;
pub(super) mod builtin_evaluation;
pub(super) mod composite_removal;
pub(super) mod compound_unrolling;
pub(super) mod comprehension_unrolling;
pub(super) mod count_recognition;
pub(super) mod domain_tightening;
pub(super) mod fixed_access_replacement;
pub(super) mod fixed_objective_removal;
pub(super) mod if_then_else_evaluation;
pub(super) mod let_floating;
pub(super) mod option_elimination;
pub(super) mod parameter_substitution;
pub(super) mod predicate_inlining;
pub(super) mod structure_elimination;
