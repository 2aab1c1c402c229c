//! Leaves no if-then-else with a variable condition.
use crate::eval::{Eval, Fault};
use crate::model::{Build, Has, Node, Op, Term};
use crate::rewrite::{At, Place, Rewriter, StepResult, TermRule};
use crate::steps::shared::sharing::{is_listable, is_repeatable};

pub(crate) struct ConditionalElimination;

impl TermRule for ConditionalElimination {
    const WANTS: Has = Has::IF;
    const POSITION: At = At::Conditional;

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
        let (rule, chosen) = choose(condition, then, otherwise, build);
        rewriter.by_rule(rule);
        Ok(Some(chosen))
    }
}

/// The rule that fits the branches, and its result.
fn choose(condition: &Term, then: &Term, otherwise: &Term, build: Build) -> (&'static str, Term) {
    let implies = |premise: Term, conclusion: &Term| build.test(Op::Implies, [premise, conclusion.clone()]);
    let (holds, fails) = (condition.clone(), build.not(condition.clone()));
    let indicator = || build.bool2int(condition.clone());
    match (then, otherwise) {
        _ if then.ty().is_composite() || otherwise.ty().is_composite() => {
            let takes_first = then.ty().is_opt() || otherwise.is_fixed() && !otherwise.ty().is_opt();
            let ty = if takes_first { then.ty() } else { otherwise.ty() };
            let kept = Term::node(Op::If, ty, build.0, [holds, then.clone(), otherwise.clone()]);
            ("a conditional on optionals or structures stays, for the steps that split those", kept)
        }
        _ if then == otherwise && is_repeatable(then) => ("if C then E else E endif  -->  E", then.clone()),
        (_, Term::Bool(false)) => (r"if C then E else false endif  -->  C /\ E", build.all(vec![holds, then.clone()])),
        (Term::Bool(false), _) => {
            (r"if C then false else E endif  -->  not C /\ E", build.all(vec![fails, otherwise.clone()]))
        }
        _ if then.ty().is_bool() => (
            r"if C then E1 else E2 endif  -->  (C -> E1) /\ (C \/ E2)",
            build.all(vec![implies(holds, then), build.any(vec![condition.clone(), otherwise.clone()])]),
        ),
        (Term::Int(a), Term::Int(b)) if a.checked_sub(*b).is_some() => (
            "if C then V1 else V2 endif  -->  V2 + (V1 - V2) * bool2int(C)",
            build.apply(Op::Add, [otherwise.clone(), build.apply(Op::Mul, [Term::Int(a - b), indicator()])]),
        ),
        (_, Term::Int(0)) => {
            ("if C then E else 0 endif  -->  bool2int(C) * E", build.apply(Op::Mul, [indicator(), then.clone()]))
        }
        _ => {
            let ty = if then.is_fixed() { otherwise.ty() } else { then.ty() };
            let (both, index) = ([otherwise.clone(), then.clone()], build.apply(Op::Add, [indicator(), Term::Int(1)]));
            ("if C then E1 else E2 endif  -->  [E2, E1][bool2int(C) + 1]", build.access(build.array(ty, both), [index]))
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
    rewriter.by_rule("if C then A else B endif, on arrays  -->  the array of the choices between their elements");
    let pairs = then.args().iter().zip(otherwise.args());
    let elements: Vec<_> = pairs.map(|(then, otherwise)| choose(&args[0], then, otherwise, build).1).collect();
    Ok(build.shaped(build.array(node.ty(), elements), &shape))
}

#[test]
fn waits_for_a_partial_branch_to_be_guarded() {
    crate::steps::testing::assert_unchanged(
        "conditional-elimination",
        "var 0..2: x; constraint 1 = if x > 0 then 2 div x else 1 endif;",
    );
}
