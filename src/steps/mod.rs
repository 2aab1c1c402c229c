//! The steps, and the one list that names them. Help and examples are in `steps/NAME.ron`.
mod decompose;
mod finish;
mod flatten;
mod improve;
mod lower;
mod minion;
mod mip;
mod prepare;
mod sat;
mod shared;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod upgrade;

use std::path::Path;

use include_dir::{Dir, include_dir};

use crate::rewrite::{
    At, Catalog, FileError, Flag, RonFile, Split, Step, StepFunction, Switch, SwitchEffect, Treatment, Unknown,
    traverse,
};

pub(crate) use minion::vocabulary as minion_vocabulary;
pub(crate) use sat::code::weighted_booleans;
pub(crate) use shared::flat::is_contradiction;
pub(crate) use shared::linear::{Atoms, LinearSum};

pub(crate) static FILES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/steps");

pub(crate) const DEFAULT_PIPELINE: &str = "standard";

const STEPS: &[(&str, StepFunction)] = &[
    ("enum-elimination", prepare::enum_elimination::run),
    ("output-separation", prepare::output_separation::run),
    ("objective-naming", prepare::objective_naming::run),
    ("early-domain-tightening", prepare::early_domain_tightening::run),
    ("assignment-removal", flatten::assignment_removal::run),
    ("parameter-substitution", flatten::parameter_substitution::run),
    ("alias-substitution", flatten::alias_substitution::run),
    ("builtin-evaluation", traverse::<flatten::builtin_evaluation::BuiltinEvaluation>),
    ("array-expansion", flatten::array_expansion::run),
    ("structure-elimination", flatten::structure_elimination::run),
    ("option-elimination", flatten::option_elimination::run),
    ("composite-removal", flatten::composite_removal::run),
    ("domain-tightening", flatten::domain_tightening::run),
    ("comprehension-unrolling", traverse::<flatten::comprehension_unrolling::ComprehensionUnrolling>),
    ("compound-unrolling", traverse::<flatten::compound_unrolling::CompoundUnrolling>),
    ("fixed-access-replacement", flatten::fixed_access_replacement::run),
    ("if-then-else-evaluation", traverse::<flatten::if_then_else_evaluation::IfThenElseEvaluation>),
    ("count-recognition", flatten::count_recognition::run),
    ("predicate-inlining", flatten::predicate_inlining::run),
    ("fixed-objective-removal", flatten::fixed_objective_removal::run),
    ("let-floating", traverse::<flatten::let_floating::LetFloating>),
    ("partiality-guarding", lower::partiality_guarding::run),
    ("native-selection", lower::native_selection::run),
    ("conditional-elimination", traverse::<lower::conditional_elimination::ConditionalElimination>),
    ("float-element-decomposition", traverse::<lower::float_element_decomposition::FloatElementDecomposition>),
    ("negation-pushing", traverse::<decompose::negation_pushing::NegationPushing>),
    ("float-gap-removal", decompose::float_gap_removal::run),
    ("comparison-expansion", traverse::<decompose::comparison_expansion::ComparisonExpansion>),
    ("boolean-decomposition", traverse::<decompose::boolean_decomposition::BooleanDecomposition>),
    ("float-extremum-pairing", traverse::<decompose::float_extremum_pairing::FloatExtremumPairing>),
    ("numeric-decomposition", decompose::numeric_decomposition::run),
    ("set-decomposition", traverse::<decompose::set_decomposition::SetDecomposition>),
    ("inequality-normalisation", traverse::<decompose::inequality_normalisation::InequalityNormalisation>),
    ("array-simplification", decompose::array_simplification::run),
    ("anonymous-variable-naming", traverse::<lower::anonymous_variable_naming::AnonymousVariableNaming>),
    ("builtin-conversion", traverse::<decompose::builtin_conversion::BuiltinConversion>),
    ("annotation-conversion", traverse::<decompose::annotation_conversion::AnnotationConversion>),
    ("conjunction-splitting", decompose::conjunction_splitting::run),
    ("bounds-analysis", improve::bounds_analysis::run),
    ("clause-distribution", traverse::<decompose::clause_distribution::ClauseDistribution>),
    ("sign-sharing", traverse::<decompose::sign_sharing::SignSharing>),
    ("cse", improve::cse::run),
    ("presolve", improve::presolve::run),
    ("contradiction-isolation", improve::contradiction_isolation::run),
    ("dead-code-removal", improve::dead_code_removal::run),
    ("open-domain-removal", improve::open_domain_removal::run),
    ("builtin-selection", finish::builtin_selection::run),
    ("half-reification", finish::half_reification::run),
    ("builtin-redefinition", finish::builtin_redefinition::run),
    ("boolean-sum-selection", finish::boolean_sum_selection::run),
    ("definition-marking", finish::definition_marking::run),
    ("annotation-checking", finish::annotation_checking::run),
    ("search-pruning", finish::search_pruning::run),
    ("annotation-declaration-removal", finish::annotation_declaration_removal::run),
    ("rule-cleanup", finish::rule_cleanup::run),
    ("set-refinement", mip::set_refinement::run),
    ("all-different-linearisation", mip::all_different_linearisation::run),
    ("index-channelling", mip::index_channelling::run),
    ("element-linearisation", mip::element_linearisation::run),
    ("extremum-linearisation", mip::extremum_linearisation::run),
    ("division-linearisation", mip::division_linearisation::run),
    ("product-linearisation", mip::product_linearisation::run),
    ("formula-recovery", mip::formula_recovery::run),
    ("value-encoding", mip::value_encoding::run),
    ("domain-linearisation", mip::domain_linearisation::run),
    ("negation-normal-form", mip::negation_normal_form::run),
    ("disequality-splitting", traverse::<mip::disequality_splitting::DisequalitySplitting>),
    ("strict-inequality-removal", traverse::<mip::strict_inequality_removal::StrictInequalityRemoval>),
    ("gamma-formulation", traverse::<mip::gamma_formulation::GammaFormulation>),
    ("gamma-elimination", mip::gamma_elimination::run),
    ("big-m", mip::big_m::run),
    ("boolean-to-integer", mip::boolean_to_integer::run),
    ("linear-conversion", mip::linear_conversion::run),
    ("integer-bounding", sat::integer_bounding::run),
    ("connective-encoding", sat::connective_encoding::run),
    ("reification-splitting", sat::reification_splitting::run),
    ("indicator-encoding", sat::indicator_encoding::run),
    ("binary-encoding", sat::binary_encoding::run),
    ("sum-splitting", sat::sum_splitting::run),
    ("order-encoding", sat::order_encoding::run),
    ("product-encoding", sat::product_encoding::run),
    ("element-encoding", sat::element_encoding::run),
    ("disequality-encoding", sat::disequality_encoding::run),
    ("membership-encoding", sat::membership_encoding::run),
    ("cardinality-encoding", sat::cardinality_encoding::run),
    ("pseudo-boolean-encoding", sat::pseudo_boolean_encoding::run),
    ("inequality-encoding", sat::inequality_encoding::run),
    ("adder-encoding", sat::adder_encoding::run),
    ("integer-removal", sat::integer_removal::run),
    ("objective-weighting", sat::objective_weighting::run),
    ("division-flooring", minion::division_flooring::run),
    ("search-conversion", minion::search_conversion::run),
    ("indicator-merging", minion::indicator_merging::run),
    ("propagator-choice", minion::propagator_choice::run),
    ("variable-typing", minion::variable_typing::run),
    ("minion-conversion", minion::minion_conversion::run),
    ("string-parameter-removal", upgrade::string_parameter_removal::run),
    ("set-parameter-removal", upgrade::set_parameter_removal::run),
    ("retired-builtin-replacement", upgrade::retired_builtin_replacement::run),
    ("array-rebasing", upgrade::array_rebasing::run),
    ("boolean-constraint-replacement", upgrade::boolean_constraint_replacement::run),
    ("linear-objective-replacement", upgrade::linear_objective_replacement::run),
];

const SPLITS: &[Split] = &[
    Split { step: "parameter-substitution", parts: &["parameter-substitution", "alias-substitution"] },
    Split { step: "structure-elimination", parts: &["structure-elimination", "composite-removal"] },
    Split { step: "option-elimination", parts: &["option-elimination", "composite-removal"] },
    Split {
        step: "boolean-decomposition",
        parts: &["float-gap-removal", "comparison-expansion", "boolean-decomposition"],
    },
    Split { step: "numeric-decomposition", parts: &["float-extremum-pairing", "numeric-decomposition"] },
    Split { step: "builtin-conversion", parts: &["builtin-conversion", "annotation-conversion"] },
    Split { step: "dead-code-removal", parts: &["contradiction-isolation", "dead-code-removal"] },
    Split { step: "annotation-declaration-removal", parts: &["annotation-checking", "annotation-declaration-removal"] },
];

/// The questions that "Converting MiniZinc to FlatZinc" leaves open.
const SWITCHES: &[Switch] = &[
    Switch {
        name: "annotate-reified",
        about: "a subexpression's annotations go on the constraint that defines its new variable",
        steps: &["boolean-decomposition", "numeric-decomposition", "set-decomposition"],
        effect: SwitchEffect::Treatment {
            position: At::Operand,
            on: Treatment::KeepAndCopyToConstraints,
            off: Treatment::Keep,
        },
    },
    Switch {
        name: "keep-argument-annotations",
        about: "annotations inside a built-in's arguments move to the constraint",
        steps: &["builtin-conversion"],
        effect: SwitchEffect::Treatment { position: At::Argument, on: Treatment::Keep, off: Treatment::Delete },
    },
    Switch {
        name: "substitute-assigned-variables",
        about: "a variable defined as a constant or another variable is replaced by that",
        // Older files set the option on the step that this one was split from.
        steps: &["alias-substitution", "parameter-substitution"],
        effect: SwitchEffect::Flag(Flag::AssignedVariables),
    },
];

fn embedded(path: &str) -> Option<RonFile> {
    // `get_file` takes every path apart, which is felt in the time that a small model takes.
    let file = FILES.files().find(|file| file.path().as_os_str() == path).or_else(|| FILES.get_file(path))?;
    Some(RonFile { name: format!("steps/{path}"), text: file.contents_utf8()?.to_string() })
}

pub(crate) fn catalog() -> Catalog {
    let step = |&(name, run): &(&str, StepFunction)| Step::built_in(name, run, |name| embedded(&format!("{name}.ron")));
    Catalog { steps: STEPS.iter().map(step).collect(), splits: SPLITS, switches: SWITCHES }
}

pub(crate) fn pipeline_names() -> impl Iterator<Item = &'static str> {
    names_in("pipelines")
}

pub(crate) fn rule_file_names() -> impl Iterator<Item = &'static str> {
    names_in("rules")
}

fn names_in(folder: &str) -> impl Iterator<Item = &'static str> + use<> {
    FILES.get_dir(folder).into_iter().flat_map(Dir::files).filter_map(|file| file.path().file_stem()?.to_str())
}

pub(crate) fn built_in_pipeline(name: &str) -> Result<RonFile, Unknown> {
    embedded(&format!("pipelines/{name}.ron")).ok_or_else(|| Unknown::among("pipeline", name, pipeline_names()))
}

pub(crate) fn built_in_rules(name: &str) -> Result<RonFile, Unknown> {
    embedded(&format!("rules/{name}.ron")).ok_or_else(|| Unknown::among("rule file", name, rule_file_names()))
}

/// The file of the built-in pipeline of that name, or else the file at that path.
pub(crate) fn pipeline_file(name: &str, base: &Path) -> Result<Result<RonFile, FileError>, Unknown> {
    match built_in_pipeline(name) {
        Err(_) if base.join(name).is_file() || name.contains(['.', '/']) => Ok(RonFile::read(base, Path::new(name))),
        found => found.map(Ok),
    }
}
