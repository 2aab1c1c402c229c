//! Brings each linear relation to the form `a1*x1 + ... + an*xn  op  k`, with no `>` or `>=`.
use crate::model::{Has, Node, Op};
use crate::rewrite::{At, Flag, Place, Rewriter, StepResult, TermRule};
use crate::steps::shared::linear::{RecentCoefficients, normalise};

pub(crate) struct InequalityNormalisation {
    is_sorted: bool,
    recent: RecentCoefficients,
}

impl TermRule for InequalityNormalisation {
    const WANTS: Has = Has::SUM_COMPARISON;
    const POSITION: At = At::Relation;

    fn new(rewriter: &Rewriter<'_>) -> Self {
        Self { is_sorted: rewriter.is_on(Flag::Sorted), recent: RecentCoefficients::default() }
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, _: Place) -> StepResult {
        let (op, [left, right]) = (node.op(), node.args()) else { return Ok(None) };
        let is_normal = left.bare().op() == Some(Op::Linear) && right.is_value();
        if !op.is_comparison() || is_normal || !left.is_linear() && !right.is_linear() {
            return Ok(None);
        }
        normalise(rewriter, node, self.is_sorted, At::Operand, &mut self.recent).map(Some)
    }
}

#[test]
fn leaves_a_comparison_of_names_alone() {
    crate::steps::testing::assert_unchanged("inequality-normalisation", "var 0..5: x; var 0..5: y; constraint x <= y;");
}
