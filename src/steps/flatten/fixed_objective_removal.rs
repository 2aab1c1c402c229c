//! Turns the optimisation of a fixed expression into satisfaction.
use crate::eval::Eval;
use crate::model::{Goal, Term};
use crate::rewrite::Rewriter;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let solve = &rewriter.model.solve;
    if solve.goal == Goal::Satisfy || !solve.objective.bare().is_value() {
        return Ok(());
    }
    let solve = rewriter.change_solve();
    (solve.goal, solve.objective) = (Goal::Satisfy, Term::Omitted);
    rewriter.commit(rewriter.model.solve.origin)
}

#[test]
fn leaves_a_variable_objective_alone() {
    crate::steps::testing::assert_unchanged("fixed-objective-removal", "var 0..2: x; solve minimize x;");
}
