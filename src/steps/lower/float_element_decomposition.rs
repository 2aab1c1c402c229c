//! Leaves no variable index into an array of floats, for which few solvers have a constraint.
use crate::eval::interval::{Floats, Interval, Ints};
use crate::model::{Build, Has, Node, Op, Term, Type};
use crate::rewrite::{At, Place, Rewriter, StepResult, TermRule};
use crate::steps::shared::sharing::{is_listable, is_repeatable};

pub(crate) struct FloatElementDecomposition;

impl TermRule for FloatElementDecomposition {
    const WANTS: Has = Has::FLOAT_ACCESS;
    const POSITION: At = At::Access;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, place: Place) -> StepResult {
        let (Op::Access, [array, indices @ ..]) = (node.op(), node.args()) else { return Ok(None) };
        let term = Term::Node(node.clone());
        let is_named_element = array.op().is_none() && indices.iter().all(Term::is_fixed);
        if !node.ty().is_float()
            || is_named_element
            || !is_listable(array)
            || !is_repeatable(&term)
            || term.has(Has::LOCAL)
        {
            return Ok(None);
        }
        // The new constraints stand at the root, where nothing in them may be undefined for the first time.
        if !place.is_root() && !rewriter.is_total(&term) || !rewriter.is_total(array) {
            return Ok(None);
        }
        let (shape, list, build) = (rewriter.shape(array)?, rewriter.list(array)?, Build(node.origin()));
        let bounds = rewriter.bounds::<Floats>(&term);
        let result = rewriter.introduce("element", Type::FLOAT, node.origin());
        if let Some(id) = result.as_var().filter(|_| bounds.is_finite()) {
            let bounds = if array.is_fixed() { bounds } else { bounds.widened() };
            rewriter.change_decl(id).domain = build.float_range(bounds.low, bounds.high);
        }
        let mut reach = Vec::new();
        for (index, &(low, high)) in indices.iter().zip(&shape.0) {
            rewriter.post(build.test(Op::In, [index.clone(), Term::range(low, high)]), node.origin());
            reach.push(rewriter.bounds::<Ints>(index).meet(Ints { low, high }));
        }
        for (offset, element) in list.args().iter().enumerate() {
            let at = shape.indices_at(offset);
            if reach.iter().zip(&at).all(|(reach, at)| reach.contains(*at)) {
                let misses =
                    indices.iter().zip(at).map(|(index, at)| build.test(Op::Ne, [index.clone(), Term::Int(at)]));
                let matches = build.test(Op::Eq, [result.clone(), element.clone()]);
                rewriter.post(build.any(misses.chain([matches]).collect()), node.origin());
            }
        }
        Ok(Some(result))
    }
}

#[test]
fn leaves_integers_alone() {
    crate::steps::testing::assert_unchanged("float-element-decomposition", "var 1..2: i; constraint [3, 5][i] > 3;");
}
