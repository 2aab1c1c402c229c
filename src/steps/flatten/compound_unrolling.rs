//! Leaves no `forall`, `sum` or their like on variables, and no operation on whole arrays.
use crate::eval::no_elements;
use crate::model::{Build, Has, Node, Op, Term};
use crate::rewrite::{At, Flag, Place, Rewriter, StepResult, TermRule};
use crate::steps::shared::sharing::is_listable;

pub(crate) struct CompoundUnrolling;

impl TermRule for CompoundUnrolling {
    const WANTS: Has = Has::COMPOUND;
    const POSITION: At = At::Call;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, _: Place) -> StepResult {
        let is_mine = node.op().is_compound() || node.ty().is_array() && node.op() != Op::Array;
        if !is_mine {
            return Ok(None);
        }
        let (term, args) = (Term::Node(node.clone()), node.args());
        if term.is_fixed() || !args.iter().filter(|arg| arg.ty().is_array()).all(is_listable) {
            return Ok(None);
        }
        match node.op() {
            op if op.is_compound() => {
                rewriter.by_rule(rule_for(op));
                unroll(rewriter, node).map(Some)
            }
            Op::Shaped if term.elements().is_some() => Ok(None),
            // The name is worth keeping: the FlatZinc can use it too.
            Op::Array1d if args[0].as_var().is_some() && rewriter.shape(&args[0])?.is_list() => {
                rewriter.by_rule("array1d(X)  -->  X, where X is a list already");
                Ok(Some(args[0].clone()))
            }
            Op::ArrayXd if !rewriter.is_total(&args[0]) => Ok(None),
            Op::Shaped | Op::Array1d | Op::ArrayXd | Op::Concat | Op::Bool2Int | Op::Int2Float
                if node.ty().is_array() =>
            {
                rewriter.by_rule("an operation on whole arrays  -->  the array of its elements");
                rewriter.array(&term).map(Some)
            }
            _ => Ok(None),
        }
    }
}

fn rule_for(compound: Op) -> &'static str {
    match compound {
        Op::Forall => r"forall([E1, E2, ...])  -->  E1 /\ E2 /\ ...",
        Op::Exists => r"exists([E1, E2, ...])  -->  E1 \/ E2 \/ ...",
        Op::Sum => "sum([E1, E2, ...])  -->  E1 + E2 + ...",
        Op::Product => "product([E1, E2, ...])  -->  E1 * E2 * ...",
        Op::Minimum => "min([E1, E2, ...])  -->  min(E1, E2, ...)",
        Op::Maximum => "max([E1, E2, ...])  -->  max(E1, E2, ...)",
        Op::ArrayUnion => "array_union([E1, E2, ...])  -->  E1 union E2 union ...",
        _ => "array_intersect([E1, E2, ...])  -->  E1 intersect E2 intersect ...",
    }
}

fn unroll(rewriter: &mut Rewriter<'_>, node: &Node) -> crate::eval::Eval<Term> {
    let (array, build) = (&node.args()[0], Build(node.origin()));
    let list = rewriter.list(array)?;
    let (op, unit) = node.op().unrolled(node.ty()).ok_or(crate::eval::Fault::Pending)?;
    let idle = unit.as_ref().filter(|_| matches!(op, Op::And | Op::Or) || op == Op::Add && node.ty().is_int());
    let simplifies = rewriter.is_on(Flag::SimplifiesOperands);
    let plain =
        |operand: &Term| if simplifies { rewriter.simplified_operand(operand, op) } else { Some(operand.clone()) };
    let mut operands: Vec<_> = list.args().iter().filter(|operand| Some(*operand) != idle).filter_map(plain).collect();
    if array.has(Has::ANNOTATED) {
        for operand in &mut operands {
            let element = rewriter.carried(At::Element, operand);
            *operand = rewriter.carry(At::Array, array.annotations(), element);
        }
        operands.retain(|operand| Some(operand) != idle);
    }
    Ok(match &operands[..] {
        [] => unit.ok_or_else(|| no_elements(node))?,
        [only] => only.clone(),
        _ if matches!(op, Op::Mul | Op::Union | Op::Intersect) => balanced(op, &operands, build),
        _ => Term::node(op, node.ty(), node.origin(), operands),
    })
}

/// A tree of a binary operator that is no deeper than it has to be.
fn balanced(op: Op, operands: &[Term], build: Build) -> Term {
    if let [only] = operands {
        return only.clone();
    }
    let (left, right) = operands.split_at(operands.len().div_ceil(2));
    build.apply(op, [balanced(op, left, build), balanced(op, right, build)])
}

#[test]
fn waits_for_the_comprehension() {
    crate::steps::testing::assert_unchanged(
        "compound-unrolling",
        "array[1..2] of var bool: b; constraint exists(i in 1..2)(b[i]);",
    );
}
