//! Leaves no least or greatest of more than two floats, since FlatZinc takes them two at a time.
use crate::model::{Has, Node, Op, Term};
use crate::rewrite::{Place, Rewriter, StepResult, TermRule};

pub(crate) struct FloatExtremumPairing;

impl TermRule for FloatExtremumPairing {
    const WANTS: Has = Has::FLOAT_EXTREMUM;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, _: Place) -> StepResult {
        let is_long = matches!(node.op(), Op::Min | Op::Max) && node.ty().is_float() && node.args().len() > 2;
        is_long.then(|| paired(rewriter, node, node.args())).transpose()
    }
}

/// A tree that is no deeper than it has to be.
fn paired(rewriter: &mut Rewriter<'_>, node: &Node, operands: &[Term]) -> crate::eval::Eval<Term> {
    if let [only] = operands {
        return Ok(only.clone());
    }
    let (left, right) = operands.split_at(operands.len() / 2);
    let pair = node.with_args([paired(rewriter, node, left)?, paired(rewriter, node, right)?]);
    if pair.is_fixed() { rewriter.value(&pair) } else { Ok(pair) }
}

#[test]
fn leaves_integers_alone() {
    let model = "var 0..9: x; var 0..9: y; constraint max([x, y, 3]) < 5;";
    assert!(
        crate::steps::testing::after_steps(&["compound-unrolling", "float-extremum-pairing"], model)
            .contains("x, y, 3")
    );
}
