//! Tightens domains before any `lb`, `ub` or `dom` that is written in a constraint is evaluated.
use crate::eval::Eval;
use crate::model::{Has, Op};
use crate::rewrite::{Rewriter, traverse};
use crate::steps::shared::tightening::Tightening;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    use Op::*;
    let mut is_asked = false;
    for constraint in rewriter.model.constraints.iter() {
        constraint
            .term
            .walk(Has::EVALUABLE, &mut |part| is_asked |= matches!(part.op(), Some(Lb | Ub | Dom | HasBounds)));
    }
    if is_asked { traverse::<Tightening>(rewriter) } else { Ok(()) }
}

#[test]
fn leaves_a_model_that_asks_for_no_bounds_alone() {
    crate::steps::testing::assert_unchanged("early-domain-tightening", "var int: x; constraint x in 1..3;");
}
