//! Leaves no operation outside the root context that can be undefined.
use crate::eval::interval::{Interval, Ints};
use crate::eval::{Eval, Fault};
use crate::model::{Build, FloatFunction, Has, Node, Op, Term, Type};
use crate::rewrite::{Place, Rewriter, StepResult, TermRule, traverse};
use crate::steps::shared::sharing::{is_listable, is_repeatable};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    traverse::<PartialityGuarding>(rewriter)?;
    if rewriter.model.root_terms().all(is_repeatable) {
        rewriter.note_guarded();
    }
    Ok(())
}

struct PartialityGuarding;

impl TermRule for PartialityGuarding {
    const WANTS: Has = Has::PARTIAL_WITHIN;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, place: Place) -> StepResult {
        let (args, build) = (node.args(), Build(node.origin()));
        let is_guardable = matches!(node.op(), Op::Access | Op::Div | Op::Mod | Op::FloatDiv | Op::Float(_));
        if place.is_root() || !is_guardable || !node.ty().is_var() {
            return Ok(None);
        }
        // The operand that decides is about to stand twice: in the condition, and in the safe operation.
        let deciding = &args[usize::from(args.len() > 1)..];
        if !deciding.iter().all(is_repeatable) || rewriter.is_safe(node) {
            return Ok(None);
        }
        Ok(Some(match node.op() {
            Op::Access => guard_access(rewriter, node)?,
            Op::Float(function) => node.with_args([guard_float_operand(rewriter, function, &args[0], build)]),
            _ => node.with_args([args[0].clone(), guard_divisor(rewriter, &args[1], build)?]),
        }))
    }
}

fn guard_divisor(rewriter: &mut Rewriter<'_>, divisor: &Term, build: Build) -> Eval<Term> {
    if divisor.is_value() {
        return Err(Fault::undefined(build.0, "division by zero"));
    }
    rewriter.by_rule(r"P(A div B)  -->  B != 0 /\ P(A div (B + bool2int(B = 0))), and so for mod and /");
    rewriter.note_undefined(build.0, "the divisor can be 0");
    let is_float = divisor.ty().is_float();
    let is_zero = build.test(Op::Eq, [divisor.clone(), if is_float { Term::Float(0.0) } else { Term::Int(0) }]);
    rewriter.require(build.not(is_zero.clone()));
    let nudge = build.bool2int(is_zero);
    let nudge = if is_float { Term::node(Op::Int2Float, Type::FLOAT, build.0, [nudge]) } else { nudge };
    Ok(build.apply(Op::Add, [divisor.clone(), nudge]))
}

fn guard_float_operand(rewriter: &mut Rewriter<'_>, function: FloatFunction, operand: &Term, build: Build) -> Term {
    rewriter.by_rule(r"P(F(X))  -->  X is in the range of F /\ P(F(X held to that range))");
    rewriter.note_undefined(build.0, "the operand can be outside the range of the function");
    let mut at_least = |test: Op, limit: f64, least: f64| {
        rewriter.require(build.test(test, [operand.clone(), Term::Float(limit)]));
        build.apply(Op::Max, [operand.clone(), Term::Float(least)])
    };
    match function {
        FloatFunction::Sqrt => at_least(Op::Ge, 0.0, 0.0),
        FloatFunction::Asin | FloatFunction::Acos => {
            let raised = at_least(Op::Ge, -1.0, -1.0);
            rewriter.require(build.test(Op::Le, [operand.clone(), Term::Float(1.0)]));
            build.apply(Op::Min, [raised, Term::Float(1.0)])
        }
        _ => at_least(Op::Gt, 0.0, f64::MIN_POSITIVE),
    }
}

/// Clamps each index into its range. Unlike a free stand-in, that adds no solutions.
fn guard_access(rewriter: &mut Rewriter<'_>, node: &Node) -> Eval<Term> {
    let build = Build(node.origin());
    if !is_listable(&node.args()[0]) {
        return Err(Fault::Pending);
    }
    let shape = rewriter.shape(&node.args()[0])?;
    let mut args = node.args().to_vec();
    for (&(low, high), index) in shape.0.iter().zip(&mut args[1..]) {
        let reached = rewriter.bounds::<Ints>(index);
        if reached.meet(Ints { low, high }).is_empty() {
            return Err(Fault::undefined(
                node.origin(),
                format!("the index is never inside the array's index set {shape}"),
            ));
        }
        let condition = match (reached.low < low, reached.high > high) {
            (true, true) => build.test(Op::In, [index.clone(), Term::range(low, high)]),
            (true, false) => build.test(Op::Ge, [index.clone(), Term::Int(low)]),
            (false, true) => build.test(Op::Le, [index.clone(), Term::Int(high)]),
            (false, false) => continue,
        };
        rewriter.note_index_cut(node.origin(), reached, Ints { low, high });
        rewriter.require(condition);
        for (op, limit, is_needed) in [(Op::Max, low, reached.low < low), (Op::Min, high, reached.high > high)] {
            if is_needed {
                *index = build.apply(op, [index.clone(), Term::Int(limit)]);
            }
        }
    }
    Ok(node.with_args(args))
}

#[test]
fn leaves_the_root_and_safe_operations_alone() {
    let model = r"var 0..2: x; var 1..2: y; constraint 4 div x = 2; constraint 4 div y = 2 \/ [3, 4][y] = x;";
    crate::steps::testing::assert_unchanged("partiality-guarding", model);
}
