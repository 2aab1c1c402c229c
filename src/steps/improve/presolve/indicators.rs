//! A test of a variable in 0..1 needs no `bool2int`: the variable is that number already, or one minus it.
use smallvec::smallvec;

use super::relations::linear;
use super::state::{Presolve, Verdict};
use crate::eval::interval::Ints;
use crate::model::{Primitive::*, Term};
use crate::steps::shared::flat::{Call, Outcome};

impl Presolve<'_, '_> {
    /// Takes a reified comparison that the domains leave open.
    pub(super) fn note_indicator(&mut self, call: Call<'_>) {
        let (variable, left, right, truth) = match call.args {
            [variable, Term::Int(right), Term::Var(truth, _)] => (variable, 1, *right, truth),
            [Term::Int(left), variable, Term::Var(truth, _)] => (variable, *left, 1, truth),
            _ => return,
        };
        if self.facts.bounds(variable) != Ints::BOOLEAN {
            return;
        }
        let holds_at_one = match call.primitive {
            IntEq => left == right,
            IntNe => left != right,
            IntLe => left <= right,
            _ => left < right,
        };
        self.indicators.insert(*truth, (variable.clone(), holds_at_one));
    }

    /// What a `bool2int` comes to, if its Boolean is such a test.
    pub(super) fn read_indicator(&mut self, call: Call<'_>) -> Option<Outcome<Verdict>> {
        let ((variable, holds_at_one), result) = (self.indicators.get(&call.args[0].as_var()?)?.clone(), &call.args[1]);
        if holds_at_one {
            return Some(self.merge(result, &variable));
        }
        let terms = smallvec![(1, variable), (1, result.clone())];
        Some(Ok(Verdict::Replace(linear(Call { primitive: IntLinEq, ..call }, terms, 1))))
    }
}

#[test]
fn each_test_of_a_binary_variable_gives_it_or_its_complement() {
    let presolved = |domain: &str, test: &str| {
        let model =
            format!("var {domain}: x; var bool: b; var 0..1: n; constraint {test} <-> b; constraint bool2int(b) = n;");
        crate::steps::testing::after_steps(&["builtin-conversion", "presolve"], &model)
    };
    for test in ["x = 1", "x != 0", "0 < x", "1 <= x"] {
        assert!(presolved("0..1", test).contains("n = x;"), "{test}");
        assert!(presolved("0..2", test).contains("bool2int(b, n)"), "{test}");
    }
    for test in ["x = 0", "1 != x", "x < 1", "x <= 0"] {
        assert!(presolved("0..1", test).contains("int_lin_eq([-1, -1], [x, n], -1)"), "{test}");
    }
}
