//! Leaves no `int_float_lin` objective: a linear constraint gives the sum a name.
use crate::eval::{Eval, Fault};
use crate::model::{Build, Op, Primitive, Term, Type};
use crate::rewrite::{At, Rewriter};
use crate::steps::shared::flat::primitive;

/// Every whole float up to this size is an exact integer.
const LARGEST_EXACT_INTEGER: f64 = (1_u64 << 53) as f64;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let before = rewriter.model.solve.clone();
    let Some(call) = before.objective.bare().as_node() else { return Ok(()) };
    if !matches!(call.op(), Op::Call(callee) if rewriter.model.function(callee).name.as_str() == "int_float_lin") {
        return Ok(());
    }
    let lists = call.args().iter().map(|arg| rewriter.list(arg)).collect::<Eval<Vec<_>>>()?;
    let (build, [int_scales, float_scales, ints, floats]) = (Build(call.origin()), &lists[..]) else { return Ok(()) };
    if int_scales.args().len() != ints.args().len() || float_scales.args().len() != floats.args().len() {
        return Err(Fault::error(build.0, "`int_float_lin` needs one coefficient for each variable"));
    }
    let whole: Option<Vec<_>> = int_scales.args().iter().map(as_whole).collect();
    let (ty, mut scales, mut variables) = match whole.filter(|_| floats.args().is_empty()) {
        Some(scales) => (Type::INT, scales, ints.args().to_vec()),
        None => {
            let mut variables: Vec<_> = ints.args().iter().map(|int| as_float(rewriter, int, build)).collect();
            variables.extend_from_slice(floats.args());
            (Type::FLOAT, [int_scales.args(), float_scales.args()].concat(), variables)
        }
    };
    let (equation, minus_one, zero) = match ty.is_int() {
        true => (Primitive::IntLinEq, Term::Int(-1), Term::Int(0)),
        false => (Primitive::FloatLinEq, Term::Float(-1.0), Term::Float(0.0)),
    };
    let objective = rewriter.introduce("objective", ty, build.0);
    scales.push(minus_one);
    variables.push(objective.clone());
    let definition = primitive(equation, build.0, [build.array(ty, scales), build.array(ty, variables), zero]);
    let definition = rewriter.carry(At::Objective, before.objective.annotations(), definition);
    rewriter.post(definition, build.0);
    rewriter.change_solve().objective = objective;
    rewriter.commit(build.0)
}

fn as_whole(coefficient: &Term) -> Option<Term> {
    let value = coefficient.as_float().filter(|value| value.fract() == 0.0 && value.abs() <= LARGEST_EXACT_INTEGER)?;
    Some(Term::Int(value as i64))
}

fn as_float(rewriter: &mut Rewriter<'_>, int: &Term, build: Build) -> Term {
    let float = rewriter.introduce("int2float", Type::FLOAT, build.0);
    rewriter.post(primitive(Primitive::Int2Float, build.0, [int.clone(), float.clone()]), build.0);
    float
}

#[test]
fn leaves_a_named_objective_alone() {
    crate::steps::testing::assert_unchanged("linear-objective-replacement", "var 1..3: x; solve minimize x;");
}
