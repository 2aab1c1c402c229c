//! Operations on two numbers. Overflow is an error; a result that does not exist is undefined.
use crate::eval::{Eval, Fault};
use crate::model::{FloatFunction, INFINITY, NEG_INFINITY, Op, Origin};

#[inline]
pub(super) fn is_finite(value: i64) -> bool {
    value > NEG_INFINITY && value < INFINITY
}

/// The result on two finite integers, if there is a finite one.
#[inline]
pub(in crate::eval) fn checked(op: Op, a: i64, b: i64) -> Option<i64> {
    let result = match op {
        Op::Add => a.checked_add(b),
        Op::Mul => a.checked_mul(b),
        Op::Div => a.checked_div(b),
        Op::Mod => a.checked_rem(b),
        Op::Min => Some(a.min(b)),
        Op::Max => Some(a.max(b)),
        _ => None,
    };
    result.filter(|&value| is_finite(value))
}

#[inline]
pub(in crate::eval) fn on_ints(op: Op, a: i64, b: i64, origin: Origin) -> Eval<i64> {
    let result = match op {
        Op::Min => return Ok(a.min(b)),
        Op::Max => return Ok(a.max(b)),
        _ if !is_finite(a) || !is_finite(b) => return Err(Fault::error(origin, "arithmetic on an infinite value")),
        Op::Div | Op::Mod if b == 0 => return Err(Fault::undefined(origin, "division by zero")),
        Op::Add | Op::Mul | Op::Div | Op::Mod => checked(op, a, b),
        Op::Pow if a == 0 && b < 0 => return Err(Fault::undefined(origin, "zero has no negative power")),
        Op::Pow if a.abs() == 1 => Some(if b % 2 == 0 { 1 } else { a }),
        Op::Pow if b < 0 || (a == 0 && b > 0) => Some(0),
        Op::Pow => u32::try_from(b).ok().and_then(|exponent| a.checked_pow(exponent)),
        _ => return Err(Fault::Pending),
    };
    result.filter(|&value| is_finite(value)).ok_or_else(|| Fault::error(origin, "integer overflow"))
}

pub(in crate::eval) fn on_floats(op: Op, a: f64, b: f64, origin: Origin) -> Eval<f64> {
    let result = match op {
        Op::Min => return Ok(a.min(b)),
        Op::Max => return Ok(a.max(b)),
        Op::Add => a + b,
        Op::Mul => a * b,
        Op::FloatDiv if b == 0.0 => return Err(Fault::undefined(origin, "division by zero")),
        Op::FloatDiv => a / b,
        Op::Pow => a.powf(b),
        _ => return Err(Fault::Pending),
    };
    finite(result, origin)
}

pub(in crate::eval) fn float_function(function: FloatFunction, x: f64, origin: Origin) -> Eval<f64> {
    let result = match function {
        FloatFunction::Ln | FloatFunction::Log10 | FloatFunction::Log2 if x == 0.0 => f64::NAN,
        FloatFunction::Sqrt => x.sqrt(),
        FloatFunction::Exp => x.exp(),
        FloatFunction::Ln => x.ln(),
        FloatFunction::Log10 => x.log10(),
        FloatFunction::Log2 => x.log2(),
        FloatFunction::Sin => x.sin(),
        FloatFunction::Cos => x.cos(),
        FloatFunction::Tan => x.tan(),
        FloatFunction::Asin => x.asin(),
        FloatFunction::Acos => x.acos(),
        FloatFunction::Atan => x.atan(),
    };
    finite(result, origin)
}

fn finite(value: f64, origin: Origin) -> Eval<f64> {
    match value {
        _ if value.is_nan() => Err(Fault::undefined(origin, "the result is not a real number")),
        _ if value.is_infinite() => Err(Fault::error(origin, "floating-point overflow")),
        _ => Ok(value),
    }
}

#[test]
fn division_rounds_towards_zero() {
    let apply = |op, a, b| on_ints(op, a, b, Origin::default()).unwrap();
    assert_eq!([apply(Op::Div, -7, 4), apply(Op::Div, 7, -4), apply(Op::Div, -7, -4)], [-1, -1, 1]);
    assert_eq!([apply(Op::Mod, -7, 4), apply(Op::Mod, 7, -4), apply(Op::Mod, -7, -4)], [-3, 3, -3]);
    assert_eq!([apply(Op::Pow, -1, -3), apply(Op::Pow, -2, -1), apply(Op::Pow, 0, 0)], [-1, 0, 1]);
    assert!(matches!(on_ints(Op::Mul, 1 << 40, 1 << 40, Origin::default()), Err(Fault::Error(_))));
}
