//! Replaces each fixed expression with its value, and simplifies connectives that have a constant operand.
use crate::eval::{Eval, Fault, asks_for_bounds, ready, simplify_connective};
use crate::model::{Has, Node, Op, Term, VarId};
use crate::rewrite::{Place, Reach, Rewriter, StepResult, TermRule};

pub(crate) struct BuiltinEvaluation;

impl TermRule for BuiltinEvaluation {
    const WANTS: Has = Has::EVALUABLE;
    const REACH: Reach = Reach::Awake;
    const IS_LAZY: bool = true;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, place: Place) -> StepResult {
        let Some(node) = term.as_node().filter(|_| !term.is_value()) else {
            if place.is_annotated {
                rewriter.by_rule("V :: A  -->  V");
            }
            return Ok((place.is_annotated && term.is_fixed()).then(|| term.clone()));
        };
        match node.op() {
            op if op.is_effect() => {
                rewriter.by_rule("assert(C, M, E), trace(M, E) and their like  -->  E or true, once carried out");
                rewriter.perform(node).map(Some)
            }
            // These have steps of their own, and an array's elements are visited one by one.
            Op::Access | Op::If | Op::Decl | Op::Generator | Op::GeneratorAssignment => Ok(None),
            _ if term.is_fixed() => rewriter.value(term).map(Some),
            _ => Ok(None),
        }
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, _: Place) -> StepResult {
        match node.op() {
            op if op.is_connective() => {
                rewriter.by_rule("a connective with true or false as an operand  -->  what is left of it");
                Ok(simplify_connective(op, node.args(), node.origin()))
            }
            Op::Access | Op::If | Op::Decl | Op::Generator | Op::GeneratorAssignment => Ok(None),
            _ if !node.ty().is_var() && node.args().iter().all(Term::is_value) => {
                let term = Term::Node(node.clone());
                if term.is_value() { Ok(None) } else { rewriter.value(&term).map(Some) }
            }
            _ => Ok(None),
        }
    }

    /// Put in on its own, an infinite bound could no longer wait for a finite one.
    fn may_enter(node: &Node, index: usize) -> bool {
        let needs_finite = match node.op() {
            Op::Generator => index == 1 && node.args()[1].is_fixed(),
            Op::Add | Op::Mul | Op::Div | Op::Mod => !node.ty().is_var(),
            _ => false,
        };
        !needs_finite || !asks_for_bounds(&node.args()[index])
    }

    /// A parameter's definition is evaluated whole, and held to its declaration.
    fn enter_decl(&mut self, rewriter: &mut Rewriter<'_>, id: VarId) -> Eval<()> {
        let decl = rewriter.model.decl(id);
        if decl.ty.is_var() || decl.is_settled {
            return Ok(());
        }
        let (name, origin) = (rewriter.model.reference(id), decl.origin);
        let Some(value) = ready(rewriter.value(&name)).map_err(Fault::into_error)? else { return Ok(()) };
        let decl = rewriter.model.decl(id);
        if decl.definition.is_omitted() {
            return Ok(());
        }
        if decl.definition == value && decl.annotations.is_omitted() && !decl.definition.has(Has::ANNOTATED) {
            rewriter.note_settled(id);
            return Ok(());
        }
        rewriter.by_rule("T: X = E;  -->  T: X = V;");
        let decl = rewriter.change_decl(id);
        (decl.definition, decl.annotations, decl.is_settled) = (value, Term::Omitted, true);
        rewriter.commit(origin)
    }
}

#[test]
fn keeps_what_may_be_undefined() {
    crate::steps::testing::assert_unchanged("builtin-evaluation", "var 0..1: x; constraint 0 * (1 div x) = 0;");
}

#[test]
fn lets_an_undecided_branch_sleep() {
    crate::steps::testing::assert_unchanged(
        "builtin-evaluation",
        r#"var bool: b; constraint if true then b else abort("no") endif;"#,
    );
}
