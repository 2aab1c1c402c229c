//! Writes a factor as the negation of an earlier one, where it is that, so that the two need one variable.
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::model::{Build, Has, Node, Op, Term};
use crate::rewrite::{Place, Rewriter, StepResult, TermRule};
use crate::steps::shared::linear::LinearSum;

type Key = (SmallVec<[(Term, Term); 4]>, Term);

#[derive(Default)]
pub(crate) struct SignSharing {
    /// The first operand that came to each sum.
    seen: FxHashMap<Key, Term>,
}

impl TermRule for SignSharing {
    const WANTS: Has = Has::SIGNED_FACTOR;

    fn new(_: &Rewriter<'_>) -> Self {
        Self::default()
    }

    fn leave(&mut self, _: &mut Rewriter<'_>, node: &Node, _: Place) -> StepResult {
        let is_product = node.op() == Op::Mul && !node.args().iter().any(Term::is_fixed);
        if !is_product && node.op() != Op::Abs {
            return Ok(None);
        }
        let mut flips = 0;
        let flipped = crate::steps::shared::naming::replace_arguments(node, |_, operand| {
            Ok(self.opposite_of(operand).inspect(|_| flips += 1))
        })?;
        let build = Build(node.origin());
        Ok(flipped.map(|term| if is_product && flips % 2 == 1 { build.apply(Op::Neg, [term]) } else { term }))
    }
}

impl SignSharing {
    /// An earlier operand that is the negation of this one.
    fn opposite_of(&mut self, operand: &Term) -> Option<Term> {
        if !operand.is_linear() || !operand.ty().is_int() || operand.has(Has::ANNOTATED | Has::ANONYMOUS | Has::LOCAL) {
            return None;
        }
        let mut sum = LinearSum::difference(operand, &Term::Int(0), true, operand.origin()?).ok()?;
        let own = (sum.terms.clone(), sum.constant.clone());
        if self.seen.contains_key(&own) {
            return None;
        }
        sum.negate();
        let opposite = self.seen.get(&(sum.terms, sum.constant)).cloned();
        if opposite.is_none() {
            self.seen.insert(own, operand.clone());
        }
        opposite
    }
}

#[test]
fn leaves_a_difference_with_another_constant_alone() {
    let model = "var 0..9: x; var 0..9: y; constraint abs(x - y) + abs(y - x + 1) <= 5;";
    crate::steps::testing::assert_unchanged("sign-sharing", model);
}
