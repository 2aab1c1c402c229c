//! With a solver's library, leaves only the built-ins that MiniZinc would send to that solver.
use crate::eval::Eval;
use crate::model::{Form, Primitive::*, Term};
use crate::rewrite::{At, Rewriter};
use crate::steps::shared::flat::{Call, clause, elements, strictly_less};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    if !rewriter.model.offers.is_for_solver {
        return Ok(());
    }
    rewriter.restate_constraints(|rewriter, constraint| {
        let mut parts = Call::of(&constraint.term).map(|call| restated(rewriter, call)).unwrap_or_default();
        let (annotations, last) = (constraint.term.annotations(), parts.pop());
        for part in parts {
            let part = rewriter.carry(At::Constraint, annotations, part);
            rewriter.post(part, constraint.origin());
        }
        Ok(last.map(|last| rewriter.carry(At::Constraint, annotations, last)))
    })
}

/// The constraints that say the same, or none if the call is one that every solver has.
fn restated(rewriter: &Rewriter<'_>, call: Call<'_>) -> Vec<Term> {
    let (truth, origin) = (call.args.last().filter(|_| call.form == Form::Reified), call.origin);
    let some_of = |positive: &[&Term], negative: &[&Term], truth| {
        let [positive, negative] = [positive, negative].map(|side| side.iter().copied().cloned().collect::<Vec<_>>());
        clause(&positive, &negative, truth, origin)
    };
    match (call.primitive, call.args) {
        (IntLt, [left, right, ..]) => vec![strictly_less(left, right, truth, origin)],
        (BoolLe, [a, b, ..]) => vec![some_of(&[b], &[a], truth)],
        (BoolLt, [a, b]) => vec![some_of(&[], &[a], None), some_of(&[b], &[], None)],
        (BoolLt, [a, b, holds]) => {
            vec![some_of(&[], &[holds, a], None), some_of(&[b], &[holds], None), some_of(&[holds, a], &[b], None)]
        }
        (ArrayBoolOr, [operands, holds]) => {
            let truth = Some(holds).filter(|holds| **holds != Term::Bool(true));
            elements(&rewriter.model, operands)
                .map(|operands| clause(operands, &[], truth, origin))
                .into_iter()
                .collect()
        }
        _ => Vec::new(),
    }
}

#[test]
fn does_nothing_without_a_solvers_library() {
    let model = "var 0..5: x; var 0..5: y; constraint x < y;";
    assert!(
        crate::steps::testing::after_steps(&["builtin-conversion", "builtin-selection"], model)
            .contains("int_lt(x, y)")
    );
}
