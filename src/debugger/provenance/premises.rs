//! Which bounds of its other variables a constraint needs, to give one variable a bound.
use super::narrowings::End;
use crate::debugger::history::variables_of;
use crate::model::{Form, Op, Primitive, Term, VarId};

/// The bounds that can have played a part. Of a linear constraint, that is one for each other variable. Of any other it
/// is all, the variable's own earlier bound too, as where `!=` takes the last value of a range.
pub(super) fn premises(constraint: &Term, id: VarId, end: End) -> Vec<(VarId, End)> {
    let signs = linear_signs(constraint.bare()).unwrap_or_default();
    let mut own = signs.iter().filter(|(other, _)| *other == id);
    let (Some(&(_, own_sign)), None) = (own.next(), own.next()) else {
        let all = variables_of(constraint.bare()).into_iter().flat_map(|other| End::BOTH.map(|end| (other, end)));
        return all.filter(|premise| *premise != (id, end.opposite())).collect();
    };
    let others = signs.iter().filter(|(other, _)| *other != id);
    others.map(|&(other, sign)| (other, if sign == own_sign { end.opposite() } else { end })).collect()
}

/// Each variable, and whether it is added when all stand on the left of the relation.
fn linear_signs(constraint: &Term) -> Option<Vec<(VarId, bool)>> {
    use Primitive::*;
    let mut signs = Vec::new();
    match (constraint.op()?, constraint.args()) {
        (Op::Primitive(IntLinEq | IntLinLe | FloatLinEq | FloatLinLe, Form::Plain), [factors, terms, _]) => {
            for (factor, term) in factors.elements()?.iter().zip(terms.elements()?) {
                add_signs(term, is_positive(factor)?, &mut signs)?;
            }
        }
        (Op::Eq | Op::Le | Op::Lt | Op::Ge | Op::Gt, [left, right])
        | (Op::Primitive(IntEq | IntLe | IntLt | FloatEq | Bool2Int | Int2Float, Form::Plain), [left, right]) => {
            add_signs(left, true, &mut signs)?;
            add_signs(right, false, &mut signs)?;
        }
        _ => return None,
    }
    Some(signs)
}

fn is_positive(number: &Term) -> Option<bool> {
    number.as_int().map(|own| own > 0).or(number.as_float().map(|own| own > 0.0))
}

fn add_signs(term: &Term, sign: bool, signs: &mut Vec<(VarId, bool)>) -> Option<()> {
    let term = term.bare();
    match (term.as_var(), term.op(), term.args()) {
        _ if term.is_fixed() => {}
        (Some(id), ..) if !term.ty().is_array() => signs.push((id, sign)),
        (_, Some(Op::Add | Op::Sum | Op::Array), terms) => {
            terms.iter().try_for_each(|own| add_signs(own, sign, signs))?
        }
        (_, Some(Op::Neg), [operand]) => add_signs(operand, !sign, signs)?,
        (_, Some(Op::Mul), [factor, operand] | [operand, factor]) if factor.is_value() => {
            add_signs(operand, sign == is_positive(factor)?, signs)?;
        }
        _ => return None,
    }
    Some(())
}
