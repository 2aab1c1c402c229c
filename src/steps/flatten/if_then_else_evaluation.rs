//! Replaces a conditional whose condition is fixed with the branch that it takes.
use crate::model::{Has, Op, Term};
use crate::rewrite::{Place, Rewriter, StepResult, TermRule};

pub(crate) struct IfThenElseEvaluation;

impl TermRule for IfThenElseEvaluation {
    const WANTS: Has = Has::IF;
    const POSITION: &'static str = "conditional";

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, _: Place) -> StepResult {
        let Some([condition, then, otherwise]) = term.args_of(Op::If) else { return Ok(None) };
        if !condition.is_fixed() {
            return Ok(None);
        }
        let taken = if rewriter.bool(condition)? { then } else { otherwise };
        Ok(Some(rewriter.carried("branch", taken)))
    }
}

#[test]
fn leaves_a_variable_condition_alone() {
    crate::steps::testing::assert_unchanged(
        "if-then-else-evaluation",
        "var 0..2: x; constraint x = if x > 1 then 2 else 0 endif;",
    );
}
