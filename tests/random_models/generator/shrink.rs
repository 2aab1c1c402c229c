//! Models as a proptest strategy. A model shrinks by losing an item, or by a part giving way to something simpler.
use proptest::prelude::any;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use super::form::Sort;
use super::forms::{self, Topic};
use super::tree::{Expr, Model};

/// The models that a function makes from seeds.
#[derive(Debug)]
pub struct Models(pub fn(u64) -> Model);

pub struct Shrinking {
    /// The smallest model known to fail.
    failing: Model,
    /// The one on trial, if that is another.
    trial: Option<Model>,
    untried: std::vec::IntoIter<Model>,
}

impl Strategy for Models {
    type Tree = Shrinking;
    type Value = Model;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let failing = self.0(any::<u64>().new_tree(runner)?.current());
        Ok(Shrinking { failing, trial: None, untried: Default::default() })
    }
}

impl ValueTree for Shrinking {
    type Value = Model;

    fn current(&self) -> Model {
        self.trial.as_ref().unwrap_or(&self.failing).clone()
    }

    fn simplify(&mut self) -> bool {
        self.failing = self.current();
        self.untried = simpler_models(&self.failing).into_iter();
        self.complicate()
    }

    fn complicate(&mut self) -> bool {
        self.trial = self.untried.next();
        self.trial.is_some()
    }
}

/// Those that are one change away, with the boldest changes first.
fn simpler_models(model: &Model) -> Vec<Model> {
    let mut simpler = Vec::new();
    let mut add = |change: &dyn Fn(&mut Model)| {
        let mut changed = model.clone();
        change(&mut changed);
        simpler.push(changed);
    };
    if model.skipped_step.is_some() {
        add(&|model| model.skipped_step = None);
    }
    for position in (0..model.items.len()).filter(|_| model.items.len() > 1) {
        add(&|model| drop(model.items.remove(position)));
    }
    for (position, item) in model.items.iter().enumerate() {
        simpler_exprs(item).iter().for_each(|item| add(&|model| model.items[position] = item.clone()));
    }
    let names = model.names_in_use();
    for (position, definition) in model.definitions.iter().enumerate() {
        if names.iter().any(|name| definition.form.sort == Sort::Definition(name)) {
            simpler_exprs(definition).iter().for_each(|own| add(&|model| model.definitions[position] = own.clone()));
        }
    }
    simpler
}

fn simpler_exprs(expr: &Expr) -> Vec<Expr> {
    let mut simpler = simplest_leaves(expr);
    let (_, plainest) = &forms::of_sort(expr.form.sort)[0];
    if expr.form.sort == Sort::Constraint && expr.operands.len() == 1 && !std::ptr::eq(plainest, expr.form) {
        simpler.push(Expr { form: plainest, operands: expr.operands.clone() });
    }
    simpler.extend(expr.parts().into_iter().skip(1).filter(|part| part.form.sort == expr.form.sort).cloned());
    for (position, operand) in expr.operands.iter().enumerate() {
        simpler.extend(simpler_exprs(operand).into_iter().map(|operand| {
            let mut changed = expr.clone();
            changed.operands[position] = operand;
            changed
        }));
    }
    simpler
}

/// The first few of its sort that come before its own form, so that shrinking ends. They need no new definition.
fn simplest_leaves(expr: &Expr) -> Vec<Expr> {
    let forms = forms::of_sort(expr.form.sort)
        .iter()
        .filter(|own| ![Topic::Reflection, Topic::Narrowing].contains(&own.0))
        .map(|(_, form)| form);
    let leaves = forms.filter(|form| form.operands.is_empty() && form.mentions.iter().all(|name| *name == "x"));
    let earlier = leaves.take(4).take_while(|form| !std::ptr::eq(*form, expr.form));
    earlier.map(|form| Expr { form, operands: Vec::new() }).collect()
}
