//! Leaves no other constraint beside one that is false, since the others then make no difference.
use crate::eval::Eval;
use crate::model::Term;
use crate::rewrite::Rewriter;
use crate::steps::shared::flat::first_contradiction;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let Some(kept) = first_contradiction(rewriter) else { return Ok(()) };
    (0..rewriter.model.constraints.len())
        .filter(|&index| index != kept)
        .try_for_each(|index| rewriter.commit_constraint(index, Term::Omitted))
}

#[test]
fn leaves_constraints_that_only_a_search_could_refute() {
    crate::steps::testing::assert_unchanged(
        "contradiction-isolation",
        "var 0..1: x; constraint x < 1; constraint x > 0;",
    );
}
