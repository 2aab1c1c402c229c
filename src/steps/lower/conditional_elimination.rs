//! Leaves no if-then-else with a variable condition.
use crate::eval::{Eval, Fault};
use crate::model::{Build, Has, Node, Op, Term};
use crate::rewrite::{Place, Rewriter, StepResult, TermRule};
use crate::steps::shared::sharing::{is_listable, is_repeatable};

pub(crate) struct ConditionalElimination;

impl TermRule for ConditionalElimination {
    const WANTS: Has = Has::IF;
    const POSITION: &'static str = "conditional";

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, _: Place) -> StepResult {
        let (Op::If, [condition, then, otherwise]) = (node.op(), node.args()) else { return Ok(None) };
        // Both branches are about to be computed whatever the condition is.
        if condition.is_fixed()
            || node.ty().is_composite() && !node.ty().is_array()
            || !is_repeatable(condition)
            || !rewriter.is_total(then)
            || !rewriter.is_total(otherwise)
        {
            return Ok(None);
        }
        let build = Build(node.origin());
        if node.ty().is_array() {
            return choose_elements(rewriter, node).map(Some);
        }
        Ok(Some(choose(condition, then, otherwise, build)))
    }
}

fn choose(condition: &Term, then: &Term, otherwise: &Term, build: Build) -> Term {
    let implies = |premise: Term, conclusion: &Term| build.test(Op::Implies, [premise, conclusion.clone()]);
    let (holds, fails) = (condition.clone(), build.not(condition.clone()));
    let indicator = || build.bool2int(condition.clone());
    match (then, otherwise) {
        // The steps that split these take their conditionals apart too.
        _ if then.ty().is_composite() || otherwise.ty().is_composite() => {
            let ty = if then.ty().is_opt() || otherwise.is_fixed() && !otherwise.ty().is_opt() {
                then.ty()
            } else {
                otherwise.ty()
            };
            Term::node(Op::If, ty, build.0, [holds, then.clone(), otherwise.clone()])
        }
        _ if then == otherwise && is_repeatable(then) => then.clone(),
        (_, Term::Bool(false)) => build.all(vec![holds, then.clone()]),
        (Term::Bool(false), _) => build.all(vec![fails, otherwise.clone()]),
        _ if then.ty().is_bool() => {
            build.all(vec![implies(holds, then), build.any(vec![condition.clone(), otherwise.clone()])])
        }
        (Term::Int(a), Term::Int(b)) if a.checked_sub(*b).is_some() => {
            build.apply(Op::Add, [otherwise.clone(), build.apply(Op::Mul, [Term::Int(a - b), indicator()])])
        }
        (_, Term::Int(0)) => build.apply(Op::Mul, [indicator(), then.clone()]),
        _ => {
            let ty = if then.is_fixed() { otherwise.ty() } else { then.ty() };
            build.access(
                build.array(ty, [otherwise.clone(), then.clone()]),
                [build.apply(Op::Add, [indicator(), Term::Int(1)])],
            )
        }
    }
}

fn choose_elements(rewriter: &mut Rewriter<'_>, node: &Node) -> Eval<Term> {
    let (args, build) = (node.args(), Build(node.origin()));
    if !args[1..].iter().all(is_listable) {
        return Err(Fault::Pending);
    }
    let (shape, other_shape) = (rewriter.shape(&args[1])?, rewriter.shape(&args[2])?);
    if shape != other_shape {
        let message =
            format!("the branches of a variable condition have different index sets, {shape} and {other_shape}");
        return Err(Fault::error(node.origin(), message));
    }
    let (then, otherwise) = (rewriter.list(&args[1])?, rewriter.list(&args[2])?);
    let pairs = then.args().iter().zip(otherwise.args());
    let elements: Vec<_> = pairs.map(|(then, otherwise)| choose(&args[0], then, otherwise, build)).collect();
    Ok(build.shaped(build.array(node.ty(), elements), &shape))
}

#[test]
fn waits_for_a_partial_branch_to_be_guarded() {
    crate::steps::testing::assert_unchanged(
        "conditional-elimination",
        "var 0..2: x; constraint 1 = if x > 0 then 2 div x else 1 endif;",
    );
}
