//! Direct evaluation under the relational semantics. Every value is one integer, as in the flat solver.
use std::collections::BTreeSet;

use super::form::Sort;
use super::tree::{Expr, Model};
use super::variables::{Assignment, POSSIBLE_MEMBERS, VARIABLES, Variable};
use crate::flat_solver::has_member;

#[derive(Clone, Copy)]
struct Scope<'a> {
    model: &'a Model,
    assignment: &'a Assignment,
    /// The two innermost, which are all that a form can name.
    locals: [i64; 2],
    arguments: [i64; 2],
}

/// What a form's meaning may ask of one use of the form.
pub struct Operands<'a> {
    exprs: &'a [Expr],
    scope: Scope<'a>,
}

impl<'a> Scope<'a> {
    fn outermost(model: &'a Model, assignment: &'a Assignment) -> Self {
        Scope { model, assignment, locals: [1, 1], arguments: [0, 0] }
    }

    fn value(self, expr: &'a Expr) -> Option<i64> {
        let value = (expr.form.meaning)(&Operands { exprs: &expr.operands, scope: self });
        if expr.form.sort == Sort::Bool { value.or(Some(0)) } else { value }
    }
}

impl Operands<'_> {
    pub fn at(&self, position: usize) -> Option<i64> {
        self.scope.value(&self.exprs[position])
    }

    pub fn holds(&self, position: usize) -> bool {
        self.at(position) == Some(1)
    }

    /// The value of an operand that sees the form's own local.
    pub fn with(&self, position: usize, local: i64) -> Option<i64> {
        Scope { locals: [local, self.scope.locals[0]], ..self.scope }.value(&self.exprs[position])
    }

    pub fn holds_with(&self, position: usize, local: i64) -> bool {
        self.with(position, local) == Some(1)
    }

    pub fn all<const N: usize>(&self) -> Option<[i64; N]> {
        let mut values = [0; N];
        for (position, value) in values.iter_mut().enumerate() {
            *value = self.at(position)?;
        }
        Some(values)
    }

    /// The value, if it is in the domain that is the operand at `position`.
    pub fn within(&self, position: usize, value: i64) -> Option<i64> {
        has_member(self.at(position)?, value).then_some(value)
    }

    pub fn variable(&self, slot: usize) -> i64 {
        self.scope.assignment[slot]
    }

    pub fn local(&self, depth: usize) -> i64 {
        self.scope.locals[depth]
    }

    pub fn argument(&self, position: usize) -> i64 {
        self.scope.arguments[position]
    }

    pub fn call(&self, function: &'static str, arguments: [i64; 2]) -> Option<i64> {
        let Scope { model, assignment, .. } = self.scope;
        Scope { arguments, ..Scope::outermost(model, assignment) }.value(model.definition(function).unwrap())
    }
}

impl Model {
    fn variables(&self) -> Vec<&'static Variable> {
        let names = self.names_in_use();
        VARIABLES.iter().filter(|variable| names.contains(&variable.name)).collect()
    }

    /// What the variables are called in FlatZinc, in the order of a solution's values.
    pub fn flat_names(&self) -> Vec<&'static str> {
        self.variables().iter().flat_map(|variable| variable.flat_names).copied().collect()
    }

    /// The set in a variable's declaration, if there is one.
    fn domain_of(&self, variable: &Variable) -> Option<i64> {
        let operands = &self.definition(variable.name)?.operands;
        let domain = operands.iter().find(|operand| operand.form.sort == Sort::Domain)?;
        Scope::outermost(self, &Assignment::default()).value(domain)
    }

    pub fn values_of(&self, variable: &Variable) -> Vec<Vec<i64>> {
        (variable.values)(self.domain_of(variable).unwrap_or(0))
    }

    pub fn assignments(&self) -> Vec<Assignment> {
        let mut assignments = vec![Assignment::default()];
        for variable in self.variables() {
            let values = self.values_of(variable);
            let extended = |mut assignment: Assignment, value: &Vec<i64>| {
                assignment[variable.slots.clone()].copy_from_slice(value);
                assignment
            };
            let extensions = |&assignment| values.iter().map(move |value| extended(assignment, value));
            assignments = assignments.iter().flat_map(extensions).collect();
        }
        assignments
    }

    pub fn solutions(&self) -> BTreeSet<Vec<i64>> {
        self.solutions_as(|_, values| values.to_vec())
    }

    /// With a Boolean for each of the possible members in place of `s`.
    pub fn solutions_with_the_set_as_booleans(&self) -> BTreeSet<Vec<i64>> {
        self.solutions_as(|variable, values| match variable.name {
            "s" => POSSIBLE_MEMBERS.map(|member| has_member(values[0], member).into()).collect(),
            _ => values.to_vec(),
        })
    }

    fn solutions_as(&self, shown: impl Fn(&Variable, &[i64]) -> Vec<i64>) -> BTreeSet<Vec<i64>> {
        let is_solution = |assignment: &Assignment| {
            let mut constraints = self.items.iter().filter(|item| item.form.sort == Sort::Constraint);
            constraints.all(|item| Scope::outermost(self, assignment).value(item) == Some(1))
        };
        let variables = self.variables();
        let values = |assignment: Assignment| {
            variables.iter().flat_map(|own| shown(own, &assignment[own.slots.clone()])).collect()
        };
        self.assignments().into_iter().filter(is_solution).map(values).collect()
    }
}
