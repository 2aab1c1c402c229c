//! Gives each variable that a constraint defines the bounds that follow from the constraint's other arguments.
use crate::eval::interval::{Floats, Interval, Ints};
use crate::eval::{Bounds, Eval};
use crate::model::{Base, Build, Constraint, FloatFunction, Form, Op, Primitive, Term};
use crate::rewrite::Rewriter;
use crate::steps::shared::flat::{Call, Facts, contradiction, definition_of};

/// Floats can be defined in any order, so their constraints are gone through up to this many times.
const MOST_FLOAT_PASSES: usize = 50;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let mut facts = Facts::of(&rewriter.model);
    let mut on_floats = Vec::new();
    // Decomposition puts each integer's definition before its uses, so one pass in order is enough.
    for index in 0..rewriter.model.constraints.len() {
        Constraint::prefetch_after(&rewriter.model.constraints, index);
        let constraint = &rewriter.model.constraints[index].term;
        let Some(call) = Call::of(constraint).filter(|call| call.form == Form::Plain) else { continue };
        if call.args[call.args.len() - 1].ty().base == Base::Float {
            on_floats.push(constraint.clone());
            continue;
        }
        let Some(defined) = definition_of(call).cloned() else { continue };
        let Some(bounds) = facts.implied_bounds(&rewriter.model, call) else { continue };
        let (clock, origin) = (facts.clock, call.origin);
        if facts.infer(rewriter, &defined, bounds).is_err() {
            rewriter.by_rule("F(X, Y, T)  -->  false, where F has no value in the domain of T");
            return rewriter.commit_constraint(index, contradiction(origin));
        }
        if facts.clock > clock {
            rewriter.commit(origin)?;
        }
    }
    for _ in 0..MOST_FLOAT_PASSES {
        let mut has_changed = false;
        for call in on_floats.iter().filter_map(Call::of) {
            if bound_float(rewriter, call).is_some() {
                has_changed = true;
                rewriter.commit(call.origin)?;
            }
        }
        if !has_changed {
            break;
        }
    }
    Ok(())
}

/// Gives finite bounds to a float of the call that has none.
fn bound_float(rewriter: &mut Rewriter<'_>, call: Call<'_>) -> Option<()> {
    use Primitive::*;
    let args = call.args;
    let is_equation = matches!(call.primitive, FloatEq | FloatLinEq);
    let candidates = match call.primitive {
        FloatLinEq => args[1].args(),
        _ if is_equation => args,
        _ => std::slice::from_ref(definition_of(call)?),
    };
    let position = candidates.iter().position(|atom| !rewriter.bounds::<Floats>(atom).is_finite())?;
    let (id, own) = (candidates[position].as_var()?, rewriter.bounds::<Floats>(&candidates[position]));
    let mut of = |atom: &Term| rewriter.bounds::<Floats>(atom);
    let bounds = match call.primitive {
        FloatEq => of(&args[1 - position]),
        Int2Float => Floats::from(rewriter.bounds::<Ints>(&args[0])),
        FloatTimes => of(&args[0]).combine(Op::Mul, of(&args[1])),
        FloatDiv => of(&args[0]).combine(Op::FloatDiv, of(&args[1])),
        FloatMin => of(&args[0]).combine(Op::Min, of(&args[1])),
        FloatMax => of(&args[0]).combine(Op::Max, of(&args[1])),
        FloatAbs => of(&args[0]).map(Op::Abs),
        FloatSqrt => of(&args[0]).map(Op::Float(FloatFunction::Sqrt)),
        FloatExp => of(&args[0]).map(Op::Float(FloatFunction::Exp)),
        FloatLn => of(&args[0]).map(Op::Float(FloatFunction::Ln)),
        FloatLog10 => of(&args[0]).map(Op::Float(FloatFunction::Log10)),
        FloatLog2 => of(&args[0]).map(Op::Float(FloatFunction::Log2)),
        FloatSin | FloatCos => Floats::ALL.map(Op::Float(FloatFunction::Sin)),
        FloatAsin | FloatAcos | FloatAtan => Floats::ALL.map(Op::Float(FloatFunction::Atan)),
        FloatLinEq => {
            let terms = args[0].args().iter().map(Floats::of_value).zip(candidates).enumerate();
            let others = terms
                .filter(|(other, _)| *other != position)
                .map(|(_, (scale, atom))| scale.combine(Op::Mul, of(atom)));
            let rest =
                others.fold(Floats::of_value(&args[2]), |rest, product| rest.combine(Op::Add, product.map(Op::Neg)));
            rest.combine(Op::FloatDiv, Floats::of_value(&args[0].args()[position]))
        }
        _ => return None,
    };
    let bounds = bounds.widened().meet(own);
    let is_useful = bounds.is_finite() && bounds.low <= bounds.high && rewriter.model.decl(id).definition.is_omitted();
    is_useful.then(|| rewriter.change_decl(id).domain = Build(call.origin).float_range(bounds.low, bounds.high))
}

#[test]
fn leaves_out_bounds_that_solvers_could_not_read() {
    let model = "var 0..100000: x; var int: y; constraint x * x = y;";
    assert!(
        crate::steps::testing::after_steps(&["builtin-conversion", "bounds-analysis"], model).contains("var int: y;")
    );
}

#[test]
fn bounds_a_float_wherever_it_stands_in_an_equation() {
    let model = "var float: z; var 0.0..1.0: x; constraint 2.0 * z = x + 1.0;";
    let steps = ["inequality-normalisation", "builtin-conversion", "bounds-analysis"];
    assert!(crate::steps::testing::after_steps(&steps, model).contains("var 0.499999..1.000001: z;"));
}
