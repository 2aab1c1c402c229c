//! The steps, and the one list that names them. Help and examples are in `steps/NAME.ron`.
mod annotation_declaration_removal;
mod anonymous_variable_naming;
mod array_expansion;
mod array_rebasing;
mod array_simplification;
mod assignment_removal;
mod boolean_constraint_replacement;
mod boolean_decomposition;
mod bounds_analysis;
mod builtin_conversion;
mod builtin_evaluation;
mod builtin_redefinition;
mod clause_distribution;
mod compound_unrolling;
mod comprehension_unrolling;
mod conditional_elimination;
mod conjunction_splitting;
mod cse;
mod dead_code_removal;
mod definition_marking;
mod domain_tightening;
mod early_domain_tightening;
mod enum_elimination;
mod fixed_access_replacement;
mod fixed_objective_removal;
mod float_element_decomposition;
mod half_reification;
mod if_then_else_evaluation;
mod inequality_normalisation;
mod let_floating;
mod linear_objective_replacement;
mod negation_pushing;
mod numeric_decomposition;
mod objective_naming;
mod open_domain_removal;
mod option_elimination;
mod output_separation;
mod parameter_substitution;
mod partiality_guarding;
mod predicate_inlining;
mod presolve;
mod retired_builtin_replacement;
mod rule_cleanup;
mod set_decomposition;
mod set_parameter_removal;
mod sign_sharing;
mod string_parameter_removal;
mod structure_elimination;

mod composites;
mod flat;
mod index_table;
mod linear;
mod mip;
mod naming;
mod sharing;
#[cfg(test)]
pub(crate) mod testing;
#[cfg(test)]
mod tests;
mod waiting_bounds;

use std::path::Path;

use include_dir::{Dir, include_dir};

use crate::rewrite::{Catalog, FileError, RonFile, Step, StepFunction, Unknown, traverse};

pub(crate) use flat::is_contradiction;

pub(crate) static FILES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/steps");

pub(crate) const DEFAULT_PIPELINE: &str = "standard";

const STEPS: &[(&str, StepFunction)] = &[
    ("enum-elimination", enum_elimination::run),
    ("output-separation", output_separation::run),
    ("objective-naming", objective_naming::run),
    ("early-domain-tightening", early_domain_tightening::run),
    ("assignment-removal", assignment_removal::run),
    ("parameter-substitution", parameter_substitution::run),
    ("builtin-evaluation", traverse::<builtin_evaluation::BuiltinEvaluation>),
    ("array-expansion", array_expansion::run),
    ("structure-elimination", structure_elimination::run),
    ("option-elimination", option_elimination::run),
    ("domain-tightening", traverse::<domain_tightening::DomainTightening>),
    ("comprehension-unrolling", traverse::<comprehension_unrolling::ComprehensionUnrolling>),
    ("compound-unrolling", traverse::<compound_unrolling::CompoundUnrolling>),
    ("fixed-access-replacement", fixed_access_replacement::run),
    ("if-then-else-evaluation", traverse::<if_then_else_evaluation::IfThenElseEvaluation>),
    ("predicate-inlining", traverse::<predicate_inlining::PredicateInlining>),
    ("fixed-objective-removal", fixed_objective_removal::run),
    ("let-floating", traverse::<let_floating::LetFloating>),
    ("partiality-guarding", partiality_guarding::run),
    ("conditional-elimination", traverse::<conditional_elimination::ConditionalElimination>),
    ("float-element-decomposition", traverse::<float_element_decomposition::FloatElementDecomposition>),
    ("negation-pushing", traverse::<negation_pushing::NegationPushing>),
    ("boolean-decomposition", boolean_decomposition::run),
    ("numeric-decomposition", numeric_decomposition::run),
    ("set-decomposition", traverse::<set_decomposition::SetDecomposition>),
    ("inequality-normalisation", traverse::<inequality_normalisation::InequalityNormalisation>),
    ("array-simplification", array_simplification::run),
    ("anonymous-variable-naming", traverse::<anonymous_variable_naming::AnonymousVariableNaming>),
    ("builtin-conversion", builtin_conversion::run),
    ("conjunction-splitting", conjunction_splitting::run),
    ("bounds-analysis", bounds_analysis::run),
    ("clause-distribution", traverse::<clause_distribution::ClauseDistribution>),
    ("sign-sharing", traverse::<sign_sharing::SignSharing>),
    ("cse", cse::run),
    ("presolve", presolve::run),
    ("dead-code-removal", dead_code_removal::run),
    ("open-domain-removal", open_domain_removal::run),
    ("half-reification", half_reification::run),
    ("builtin-redefinition", builtin_redefinition::run),
    ("definition-marking", definition_marking::run),
    ("annotation-declaration-removal", annotation_declaration_removal::run),
    ("rule-cleanup", rule_cleanup::run),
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
    ("string-parameter-removal", string_parameter_removal::run),
    ("set-parameter-removal", set_parameter_removal::run),
    ("retired-builtin-replacement", retired_builtin_replacement::run),
    ("array-rebasing", array_rebasing::run),
    ("boolean-constraint-replacement", boolean_constraint_replacement::run),
    ("linear-objective-replacement", linear_objective_replacement::run),
];

fn embedded(path: &str) -> Option<RonFile> {
    // `get_file` takes every path apart, which is felt in the time that a small model takes.
    let file = FILES.files().find(|file| file.path().as_os_str() == path).or_else(|| FILES.get_file(path))?;
    Some(RonFile { name: format!("steps/{path}"), text: file.contents_utf8()?.to_string() })
}

pub(crate) fn catalog() -> Catalog {
    let step = |&(name, run): &(&str, StepFunction)| Step::built_in(name, run, |name| embedded(&format!("{name}.ron")));
    Catalog { steps: STEPS.iter().map(step).collect() }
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
