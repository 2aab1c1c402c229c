//! Connectives with a constant operand.
use crate::model::{Build, Op, Origin, Term};

/// What a connective comes to if one of its operands is `true` or `false`.
pub(crate) fn simplify_connective(op: Op, operands: &[Term], origin: Origin) -> Option<Term> {
    let build = Build(origin);
    Some(match (op, operands) {
        (Op::And | Op::Or, _) if operands.iter().any(|operand| operand.as_bool().is_some()) => {
            let deciding = Term::Bool(op == Op::Or);
            if operands.contains(&deciding) {
                return Some(deciding);
            }
            let rest = operands.iter().filter(|operand| operand.as_bool().is_none()).cloned().collect();
            build.fold(op, Term::Bool(op == Op::And), rest)
        }
        (Op::Not, [Term::Bool(value)]) => Term::Bool(!value),
        (Op::Implies, [Term::Bool(false), _] | [_, Term::Bool(true)]) => Term::Bool(true),
        (Op::Implies, [Term::Bool(true), conclusion]) => conclusion.clone(),
        (Op::Implies, [premise, Term::Bool(false)]) => build.not(premise.clone()),
        (Op::Iff | Op::Xor, [Term::Bool(value), other] | [other, Term::Bool(value)]) => {
            if *value == (op == Op::Iff) {
                other.clone()
            } else {
                build.not(other.clone())
            }
        }
        _ => return None,
    })
}
