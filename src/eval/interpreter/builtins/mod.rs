//! The standard functions on fixed values.
mod columns;
mod layout;
mod outcome;
mod regex;
mod show;

use std::cmp::Ordering;

pub(in crate::eval) use outcome::Failure;
use outcome::{Outcome, elements, not_fixed};
pub(in crate::eval) use regex::automaton_for;

use crate::model::{Build, Builtin, Node, Term, Type};

/// `args` are the values of the arguments of `node`. Where an enum indexes an array that is to be
/// shown, `indices` has the set of its members for that dimension.
pub(in crate::eval) fn apply(
    builtin: Builtin,
    args: &[Term],
    indices: &[Option<Term>],
    node: &Node,
) -> Result<Term, Failure> {
    use Builtin::*;
    use Term::{Float, Int, Str};
    let name: &str = builtin.into();
    let list = |element: Type, terms: Vec<Term>| Build(node.origin()).array(element, terms);
    match (builtin, args) {
        (Ceil, &[Float(value)]) => integer(name, value.ceil()),
        (Floor, &[Float(value)]) => integer(name, value.floor()),
        (Round, &[Float(value)]) => integer(name, value.round()),
        (Log, &[Float(base), Float(value)]) if base > 0.0 && value > 0.0 && base != 1.0 => {
            finite(name, value.ln() / base.ln())
        }
        (Log, [Float(_), Float(_)]) => Err(out_of_domain(name)),
        (Sinh, &[Float(value)]) => finite(name, value.sinh()),
        (Cosh, &[Float(value)]) => finite(name, value.cosh()),
        (Tanh, &[Float(value)]) => finite(name, value.tanh()),
        (Asinh, &[Float(value)]) => finite(name, value.asinh()),
        (Acosh, &[Float(value)]) => finite(name, value.acosh()),
        (Atanh, &[Float(value)]) if value.abs() < 1.0 => finite(name, value.atanh()),
        (Atanh, [Float(_)]) => Err(out_of_domain(name)),

        (Sort, [array]) => {
            let mut sorted = elements(array)?.to_vec();
            sorted.sort_by(Term::compare);
            Ok(list(node.ty().element(), sorted))
        }
        (ArgSort, [array]) => {
            let mut indexed: Vec<_> = indexed(array)?.collect();
            indexed.sort_by(|(_, a), (_, b)| a.compare(b));
            Ok(list(Type::INT, indexed.into_iter().map(|(index, _)| Int(index)).collect()))
        }
        (ArgMin, [array]) => first_extreme(name, array, Term::compare),
        (ArgMax, [array]) => first_extreme(name, array, |a, b| b.compare(a)),

        (Show | Format, [value]) => show::plain(value).map(Term::string),
        (ShowDzn, [value]) => show::dzn(value, indices).map(Term::string),
        (ShowJson, [value]) => show::json(value).map(Term::string),
        (Show2d, [array]) => show::table(array, indices, show::plain).map(Term::string),
        (Show3d, [array]) => layout::tables(array).map(Term::string),
        (ShowInt | Format, [Int(width), value]) => layout::justified(*width, &show::plain(value)?),
        (ShowFloat | Format, [Int(width), Int(precision), value]) => {
            layout::justified(*width, &layout::to_precision(*precision, value)?)
        }
        (FormatJustifyString, [Int(width), Str(text)]) => layout::justified(*width, text),
        (Concat, [array]) => joined("", array),
        (Join, [Str(separator), array]) => joined(separator, array),
        (StringLength, [Str(text)]) => Ok(Int(text.chars().count() as i64)),
        (StringSplit, [Str(text), Str(separator)]) => Ok(list(Type::STR, split(text, separator))),
        _ => Err(Failure::Error(format!("`{name}` needs arguments that are fixed"))),
    }
}

fn out_of_domain(name: &str) -> Failure {
    Failure::Undefined(format!("`{name}` is not defined for this argument"))
}

fn integer(name: &str, whole: f64) -> Outcome {
    if whole.abs() < i64::MAX as f64 {
        Ok(Term::Int(whole as i64))
    } else {
        Err(Failure::Error(format!("the result of `{name}` does not fit in a 64-bit integer")))
    }
}

fn finite(name: &str, value: f64) -> Outcome {
    match value {
        _ if value.is_nan() => Err(out_of_domain(name)),
        _ if value.is_infinite() => Err(Failure::Error(format!("the result of `{name}` is too large for a float"))),
        _ => Ok(Term::Float(value)),
    }
}

/// The elements of a one-dimensional array, each with its index.
fn indexed(array: &Term) -> Outcome<impl Iterator<Item = (i64, &Term)>> {
    let (first, last) = array.literal_shape().ok_or_else(not_fixed)?.0[0];
    Ok((first..=last).zip(elements(array)?))
}

fn first_extreme(name: &str, array: &Term, order: impl Fn(&Term, &Term) -> Ordering) -> Outcome {
    let extreme = indexed(array)?.min_by(|(_, a), (_, b)| order(a, b));
    extreme.map(|(index, _)| Term::Int(index)).ok_or_else(|| Failure::Undefined(format!("`{name}` of an empty array")))
}

fn joined(separator: &str, array: &Term) -> Outcome {
    let texts = elements(array)?.iter().map(Term::as_str).collect::<Option<Vec<_>>>();
    Ok(Term::string(texts.ok_or_else(not_fixed)?.join(separator)))
}

fn split(text: &str, separator: &str) -> Vec<Term> {
    if separator.is_empty() {
        text.chars().map(Term::string).collect()
    } else {
        text.split(separator).map(Term::string).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::load::{Input, load_expression};
    use crate::model::Op;

    /// The result of a call whose arguments are literals; a string is given without its quotes.
    pub(super) fn result_of(call: &str) -> String {
        let (model, term) = load_expression(&Input::default(), call).unwrap();
        let Some(Op::Builtin(builtin)) = term.op() else { panic!("{call} is not a built-in") };
        match apply(builtin, term.args(), &[], term.as_node().unwrap()) {
            Ok(Term::Str(text)) => text.to_string(),
            Ok(value) => model.show(&value),
            Err(Failure::Undefined(_)) => "undefined".into(),
            Err(Failure::Error(_)) => "error".into(),
        }
    }

    #[test]
    fn computes_numbers_orders_and_strings() {
        for (call, result) in [
            ("round(-2.5)", "-3"),
            ("ceil(1.0e30)", "error"),
            ("log(2, 8)", "3.0"),
            ("log(2, 0)", "undefined"),
            ("acosh(0.5)", "undefined"),
            ("sort([3, 1, 2])", "[1, 2, 3]"),
            ("arg_sort([2, 1, 2])", "[2, 1, 3]"),
            ("arg_max([3, 1, 3])", "1"),
            ("arg_min([])", "undefined"),
            (r#"join("-", ["a", "b"])"#, "a-b"),
            (r#"string_split("aba", "a")"#, r#"["", "b", ""]"#),
        ] {
            assert_eq!(result_of(call), result, "{call}");
        }
    }
}
