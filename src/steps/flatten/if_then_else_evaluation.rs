//! Replaces a conditional whose condition is fixed with the branch that it takes.
use crate::model::{Has, Op, Term};
use crate::rewrite::{At, Place, Rewriter, StepResult, TermRule};

pub(crate) struct IfThenElseEvaluation;

impl TermRule for IfThenElseEvaluation {
    const WANTS: Has = Has::IF;
    const POSITION: At = At::Conditional;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, _: Place) -> StepResult {
        let Some([condition, then, otherwise]) = term.args_of(Op::If) else { return Ok(None) };
        if !condition.is_fixed() {
            return Ok(None);
        }
        let holds = rewriter.bool(condition)?;
        if !holds {
            rewriter.by_rule("if false then E1 else E2 endif  -->  E2");
        }
        let taken = if holds { then } else { otherwise };
        Ok(Some(rewriter.carried(At::Branch, taken)))
    }
}

#[test]
fn leaves_a_variable_condition_alone() {
    crate::steps::testing::assert_unchanged(
        "if-then-else-evaluation",
        "var 0..2: x; constraint x = if x > 1 then 2 else 0 endif;",
    );
}
