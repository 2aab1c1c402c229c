//! Text in, text out, for the tests of steps.
use std::collections::BTreeMap;

use crate::load::{Input, load};
use crate::model::Model;
use crate::model::print::{Names, Printer, Scope};
use crate::rewrite::{Catalog, Ending, OptionValue, RuleFiles, Watch};
use crate::rules::Rulebook;

pub(super) fn model_of(text: &str) -> Model {
    loaded(&Input { texts: vec![("test.mzn".into(), text.into())], ..Input::default() })
}

pub(super) fn loaded(input: &Input) -> Model {
    load(input).unwrap_or_else(|error| panic!("{error}\nin:\n{:?}", input.texts)).model
}

/// The user's items, without the solve item if that says nothing.
fn text_of(model: &Model) -> String {
    let names = Names::of(model);
    let items = model.items(Scope::Users).into_iter().map(|item| Printer::new(model, &names).item(item));
    items.filter(|item| item != "solve satisfy;").collect::<Vec<_>>().join("\n")
}

/// The built-in steps, and the sets of the built-in rule files.
pub(super) fn catalog_with_rules() -> Catalog {
    let mut book = Rulebook::new(super::catalog(), super::built_in_rules, "".as_ref());
    super::rule_file_names().for_each(|name| drop(book.insertion(name).unwrap()));
    book.take_catalog().unwrap()
}

fn run(catalog: &Catalog, step: &str, model: &mut Model) -> u64 {
    let outcome = catalog.get(step).unwrap().run(model, Watch::default());
    assert_eq!(outcome.ending, Ending::Finished, "in {step}");
    model_of(&model.to_minizinc());
    outcome.rewrites
}

pub(crate) fn after_steps(steps: &[&str], text: &str) -> String {
    run_all(model_of(text), steps)
}

/// As [`after_steps`], given the `redefinitions.mzn` of a solver.
pub(super) fn after_steps_with(library: &str, steps: &[&str], text: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("redefinitions.mzn"), library).unwrap();
    let texts = vec![("test.mzn".into(), text.into())];
    run_all(loaded(&Input { texts, include_dirs: vec![folder.path().into()], ..Input::default() }), steps)
}

/// As [`after_steps`], with other values for some options of one step.
pub(super) fn after_steps_set(
    step: &str,
    options: &BTreeMap<String, OptionValue>,
    steps: &[&str],
    text: &str,
) -> String {
    let mut catalog = catalog_with_rules();
    for (name, value) in options {
        catalog.get_mut(step).unwrap().options.get_mut(name).unwrap().value = *value;
    }
    run_in(&catalog, model_of(text), steps)
}

/// As [`after_steps`], for the text of a `.fzn` file.
pub(super) fn after_steps_on_flatzinc(steps: &[&str], text: &str) -> String {
    let overlay = [("test.fzn".into(), text.into())].into();
    run_all(loaded(&Input { files: vec!["test.fzn".into()], overlay, ..Input::default() }), steps)
}

fn run_all(model: Model, steps: &[&str]) -> String {
    run_in(&catalog_with_rules(), model, steps)
}

fn run_in(catalog: &Catalog, mut model: Model, steps: &[&str]) -> String {
    for step in steps {
        run(catalog, step, &mut model);
    }
    text_of(&model)
}

pub(super) fn assert_unchanged(step: &str, text: &str) {
    let mut model = model_of(text);
    let before = text_of(&model);
    assert_eq!(run(&super::catalog(), step, &mut model), 0, "{step} gave:\n{}", text_of(&model));
    assert_eq!(text_of(&model), before);
}
