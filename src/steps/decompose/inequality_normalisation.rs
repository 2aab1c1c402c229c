//! Brings each linear relation to the form `a1*x1 + ... + an*xn  op  k`, with no `>` or `>=`.
use super::numeric_decomposition::is_linear;
use crate::eval::{Eval, combine};
use crate::model::{Build, Has, Node, Op, Term};
use crate::rewrite::{Place, Rewriter, StepResult, TermRule};
use crate::steps::shared::linear::{LinearSum, RecentCoefficients};

pub(crate) struct InequalityNormalisation {
    is_sorted: bool,
    recent: RecentCoefficients,
}

impl TermRule for InequalityNormalisation {
    const WANTS: Has = Has::COMPARISON;
    const POSITION: &'static str = "relation";

    fn new(rewriter: &Rewriter<'_>) -> Self {
        Self { is_sorted: rewriter.switch("sorted"), recent: RecentCoefficients::default() }
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, _: Place) -> StepResult {
        let (op, [left, right]) = (node.op(), node.args()) else { return Ok(None) };
        let is_normal = left.bare().op() == Some(Op::Linear) && right.is_value();
        if !op.is_comparison() || is_normal || !is_linear(left) && !is_linear(right) {
            return Ok(None);
        }
        normalise(rewriter, node, self.is_sorted, "operand", &mut self.recent).map(Some)
    }
}

/// The annotations on the parts of either side stand at `position`.
pub(crate) fn normalise(
    rewriter: &mut Rewriter<'_>,
    relation: &Node,
    is_sorted: bool,
    position: &'static str,
    recent: &mut RecentCoefficients,
) -> Eval<Term> {
    let (args, origin) = (relation.args(), relation.origin());
    let mut sum = LinearSum::difference(&args[0], &args[1], is_sorted, origin)?;
    let mut op = relation.op();
    // With the newest variable negative, an equation reads as its definition, and equal ones look alike.
    let ends_positive = || sum.terms.last().is_some_and(|(coefficient, _)| coefficient.compare(&sum.number(0)).is_gt());
    if matches!(op, Op::Ge | Op::Gt) || is_sorted && matches!(op, Op::Eq | Op::Ne) && ends_positive() {
        sum.negate();
        op = op.mirrored();
    }
    if op == Op::Lt && sum.constant.ty().is_int() {
        sum.constant = combine(Op::Add, &sum.constant, &Term::Int(1), origin)?;
        op = Op::Le;
    }
    let annotations = std::mem::take(&mut sum.annotations);
    let (left, right) = sum.into_sides(recent)?;
    if left.is_value() {
        return combine(op, &left, &right, origin);
    }
    Ok(Build(origin).test(op, [rewriter.carry(position, &annotations, left), right]))
}

#[test]
fn leaves_a_comparison_of_names_alone() {
    crate::steps::testing::assert_unchanged("inequality-normalisation", "var 0..5: x; var 0..5: y; constraint x <= y;");
}
