//! Leaves no call of a built-in that FlatZinc has dropped.
use crate::eval::Eval;
use crate::library::RETIRED_FILE;
use crate::model::{Op, Polarity};
use crate::rewrite::Rewriter;
use crate::steps::shared::flat::replace;
use crate::steps::shared::inlining::{Inlining, inline};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    for index in 0..rewriter.model.constraints.len() {
        let constraint = rewriter.model.constraints[index].term.clone();
        let (Some(call), Some(Op::Call(callee))) = (constraint.bare().as_node(), constraint.bare().op()) else {
            continue;
        };
        let file = rewriter.model.sources.file_of(rewriter.model.function(callee).origin.span);
        if file.is_some_and(|file| file.name == RETIRED_FILE) {
            let current = inline(rewriter, Inlining { call, callee, context: Polarity::Root }, call.args(), true)?;
            replace(rewriter, index, current)?;
        }
    }
    Ok(())
}

#[test]
fn leaves_a_current_built_in_alone() {
    crate::steps::testing::assert_unchanged("retired-builtin-replacement", "var 1..3: x; constraint int_le(x, 2);");
}
