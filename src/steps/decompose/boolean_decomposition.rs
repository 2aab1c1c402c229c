//! Leaves no Boolean expression inside another, top-level conjunctions aside.
use crate::eval::Eval;
use crate::model::{Build, Has, Node, Op, Type, VarId};
use crate::rewrite::{Flag, Place, Rewriter, StepResult, TermRule};
use crate::steps::shared::naming::{constrain_definition, kept_side, name, replace_arguments};

pub(crate) struct BooleanDecomposition {
    keeps_clauses: bool,
}

impl TermRule for BooleanDecomposition {
    const WANTS: Has = Has::NESTED_FORMULA;

    fn new(rewriter: &Rewriter<'_>) -> Self {
        Self { keeps_clauses: rewriter.is_on(Flag::Clauses) }
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, place: Place) -> StepResult {
        let (op, is_root) = (node.op(), place.is_root() && node.ty().is_bool());
        if op == Op::And && is_root {
            return Ok(None);
        }
        let (kept, takes_literals) = (kept_side(node, is_root), op == Op::Or && self.keeps_clauses);
        replace_arguments(node, |index, arg| {
            if !arg.ty().is_bool() || arg.is_atom() || kept == Some(index) {
                return Ok(None);
            }
            Ok(match arg.as_node() {
                Some(negation) if takes_literals && negation.op() == Op::Not => None,
                // `x = y` is the likelier of the two to be needed elsewhere, and a clause negates for free.
                Some(test) if takes_literals && test.op() == Op::Ne => {
                    let build = Build(test.origin());
                    rewriter.by_rule(r"... \/ X != Y  -->  ... \/ not B, where X = Y <-> B");
                    Some(
                        build
                            .not(name(rewriter, &build.test(Op::Eq, [test.args()[0].clone(), test.args()[1].clone()]))),
                    )
                }
                _ => {
                    rewriter.by_rule("F(..., E, ...)  -->  F(..., B, ...), where E <-> B");
                    Some(name(rewriter, arg))
                }
            })
        })
    }

    fn leave_decl(&mut self, rewriter: &mut Rewriter<'_>, id: VarId) -> Eval<()> {
        constrain_definition(rewriter, id, Type::is_bool)
    }
}

#[test]
fn leaves_top_level_conjunctions_alone() {
    crate::steps::testing::assert_unchanged(
        "boolean-decomposition",
        r"var 0..2: x; var bool: b; constraint x < 2 /\ (b <-> x > 0);",
    );
}
