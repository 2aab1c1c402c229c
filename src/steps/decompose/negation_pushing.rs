//! Moves negations down to comparisons and names, and merges nested conjunctions and disjunctions.
use crate::model::{Build, Has, Node, Op, Term};
use crate::rewrite::{At, Place, Rewriter, StepResult, TermRule};

pub(crate) struct NegationPushing;

impl TermRule for NegationPushing {
    const WANTS: Has = Has::NEGATION;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, place: Place) -> StepResult {
        let Some(node) = term.as_node().filter(|node| node.ty().is_var()) else { return Ok(None) };
        let build = Build(node.origin());
        Ok(match (node.op(), node.args()) {
            (Op::Implies, [premise, conclusion]) => {
                rewriter.by_rule(r"A -> B  -->  not A \/ B");
                Some(build.any(vec![build.not(premise.clone()), conclusion.clone()]))
            }
            (Op::Not, [operand]) => {
                let negation = operand.bare().as_node().and_then(|inner| negate(rewriter, inner, place));
                negation.map(|negation| rewriter.carry(At::Operand, operand.annotations(), negation))
            }
            _ => None,
        })
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, _: Place) -> StepResult {
        let op = node.op();
        if !matches!(op, Op::And | Op::Or) || !node.args().iter().any(|arg| arg.op() == Some(op)) {
            return Ok(None);
        }
        rewriter.by_rule(r"A /\ (B /\ C)  -->  A /\ B /\ C, and so for \/");
        let operands = node.args().iter().flat_map(|arg| arg.operands_of(op));
        Ok(Some(node.with_args(operands.cloned().collect::<Vec<_>>())))
    }
}

fn negate(rewriter: &mut Rewriter<'_>, node: &Node, place: Place) -> Option<Term> {
    let (args, build) = (node.args(), Build(node.origin()));
    let negated = || args.iter().map(|arg| build.not(arg.clone())).collect();
    let (rule, negation) = match node.op() {
        Op::Not => ("not (not A)  -->  A", args[0].clone()),
        Op::And => (r"not (A /\ B)  -->  not A \/ not B", build.any(negated())),
        // Below the root, a conjunction of negations takes more constraints than the negated disjunction.
        Op::Or if place.is_root() => (r"not (A \/ B)  -->  not A /\ not B", build.all(negated())),
        Op::Implies if place.is_root() => {
            (r"not (A -> B)  -->  A /\ not B", build.all(vec![args[0].clone(), build.not(args[1].clone())]))
        }
        op => {
            let opposite = op.opposite()?;
            // An undefined operand makes a comparison and its opposite both false.
            if !rewriter.is_guarded() && !args.iter().all(|arg| rewriter.is_total(arg)) {
                return None;
            }
            (
                "not (A R B)  -->  A R' B, where R' is the opposite relation",
                build.test(opposite, [args[0].clone(), args[1].clone()]),
            )
        }
    };
    rewriter.by_rule(rule);
    Some(negation)
}

#[test]
fn keeps_the_negation_of_a_partial_comparison() {
    crate::steps::testing::assert_unchanged("negation-pushing", "var 0..2: x; constraint not (4 div x = 2);");
}
