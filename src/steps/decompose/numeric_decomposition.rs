//! Leaves only linear expressions, and single operations on names that are equated with a name.
use crate::eval::Eval;
use crate::model::{Has, Node, Op, Term, Type, VarId};
use crate::rewrite::{Edit, Place, Rewriter, StepResult, TermRule, traverse};
use crate::steps::shared::naming::{Namer, constrain_definition, is_atom, kept_side, name, replace_arguments};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    traverse::<NumericDecomposition>(rewriter)?;
    let before = rewriter.model.solve.clone();
    if is_atom(&before.objective) {
        return Ok(());
    }
    rewriter.model.solve.objective = name(rewriter, &before.objective);
    rewriter.report(before.origin, Edit::Solve { before: &before })
}

/// A sum, a negation or a product with a constant.
pub(crate) fn is_linear(term: &Term) -> bool {
    term.bare().as_node().is_some_and(is_linear_node)
}

fn is_linear_node(node: &Node) -> bool {
    match node.op() {
        Op::Add | Op::Neg | Op::Linear => true,
        Op::Mul => node.args().iter().any(Term::is_fixed),
        _ => false,
    }
}

struct NumericDecomposition(Namer);

impl TermRule for NumericDecomposition {
    const WANTS: Has = Has::NONLINEAR.union(Has::NESTED_NUMBER);
    const INHERITS: bool = true;

    fn new(rewriter: &Rewriter<'_>) -> Self {
        Self(Namer::new(rewriter))
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, place: Place) -> StepResult {
        // FlatZinc takes the least or greatest of floats two at a time.
        if matches!(node.op(), Op::Min | Op::Max) && node.ty().is_float() && node.args().len() > 2 {
            let mut operands: Vec<_> =
                node.args().iter().map(|arg| if is_atom(arg) { arg.clone() } else { name(rewriter, arg) }).collect();
            while operands.len() > 2 {
                let pair = node.with_args(operands.split_off(operands.len() - 2));
                operands.push(if pair.is_fixed() { rewriter.value(&pair)? } else { name(rewriter, &pair) });
            }
            return Ok(Some(node.with_args(operands)));
        }
        let takes_linear = node.op().is_comparison() || is_linear_node(node);
        // Against a sum, an operation cannot stay: the equation has to be linear.
        let kept = kept_side(node, place.is_root()).filter(|_| !node.args().iter().any(is_linear));
        replace_arguments(node, |index, arg| {
            let stays = !arg.ty().is_number() || is_atom(arg) || kept == Some(index) || takes_linear && is_linear(arg);
            Ok((!stays).then(|| self.0.name(rewriter, arg, place)))
        })
    }

    fn leave_decl(&mut self, rewriter: &mut Rewriter<'_>, id: VarId) -> Eval<()> {
        constrain_definition(rewriter, id, Type::is_number)
    }
}

#[test]
fn leaves_linear_constraints_and_definitions_alone() {
    crate::steps::testing::assert_unchanged(
        "numeric-decomposition",
        "var 0..5: x; var 0..5: y; constraint 2 * (x + y) <= 7; constraint x * x = y;",
    );
}
