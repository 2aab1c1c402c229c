//! What each FlatZinc constraint means, as a linear relation or as a function of its arguments.
use super::{Argument, FlatModel, Variable, has_member};

pub(super) struct Constraint {
    pub body: Body,
    /// Equals the truth or the value of the body. At the root it is the constant 1.
    pub result: Variable,
    /// A true result implies the body, and a false one says nothing.
    pub is_half_reified: bool,
}

pub(super) enum Body {
    /// The sum of the terms, each a coefficient and a variable, compared with a constant.
    Linear(Vec<(i64, Variable)>, Comparison, i64),
    Function(Vec<Variable>, Function),
}

/// `None` where it is undefined.
type Function = Box<dyn Fn(&[i64]) -> Option<i64>>;

#[derive(Clone, Copy)]
pub(super) enum Comparison {
    Equal,
    Unequal,
    AtMost,
}

impl Constraint {
    pub fn variables(&self) -> impl Iterator<Item = Variable> {
        let (terms, inputs) = match &self.body {
            Body::Linear(terms, ..) => (&terms[..], &[][..]),
            Body::Function(inputs, _) => (&[][..], &inputs[..]),
        };
        terms.iter().map(|term| term.1).chain(inputs.iter().copied()).chain([self.result])
    }
}

impl FlatModel {
    pub(super) fn call(&mut self, name: &str, arguments: &[Argument]) {
        let stem = name.trim_end_matches("_reif").trim_end_matches("_imp");
        let (first, last) = (&arguments[0], &arguments[arguments.len() - 1]);
        let all_but_last = &arguments[..arguments.len() - 1];
        let has_boolean_result = matches!(
            (stem, arguments.len()),
            ("array_bool_and" | "array_bool_or", 2) | ("bool_and" | "bool_or" | "bool_xor", 3)
        );
        let (body, result) = match operation(name) {
            Some(function) if name.starts_with("array_int_m") => {
                (self.function(&arguments[1..], function), Some(first))
            }
            Some(function) => (self.function(all_but_last, function), Some(last)),
            None if stem != name || has_boolean_result => (self.relation(stem, all_but_last), Some(last)),
            None => (self.relation(stem, arguments), None),
        };
        let result = match result {
            Some(result) => self.variables_of(result)[0],
            None => self.constant(1),
        };
        self.is_defined[result] = true;
        self.post(Constraint { body, result, is_half_reified: name.ends_with("_imp") });
    }

    fn function(&mut self, arguments: &[Argument], function: impl Fn(&[i64]) -> Option<i64> + 'static) -> Body {
        Body::Function(arguments.iter().flat_map(|argument| self.variables_of(argument)).collect(), Box::new(function))
    }

    fn relation(&mut self, name: &str, arguments: &[Argument]) -> Body {
        if let ("set_in", [member, Argument::FixedSet(set)]) = (name, arguments) {
            let set = set.clone();
            return self.function(std::slice::from_ref(member), move |values| Some(set.contains(values[0]).into()));
        }
        let lists: Vec<_> = arguments.iter().map(|argument| self.variables_of(argument)).collect();
        match test(name, lists[0].len()) {
            Some(holds) => Body::Function(lists.concat(), Box::new(move |values| Some(holds(values).into()))),
            None => self.linear(name, &lists),
        }
    }

    fn linear(&self, name: &str, lists: &[Vec<Variable>]) -> Body {
        let times =
            |coefficient: i64, list: &[Variable]| list.iter().map(|&own| (coefficient, own)).collect::<Vec<_>>();
        let difference = || [times(1, &lists[0]), times(-1, &lists[1])].concat();
        let weighted = || {
            let coefficients = lists[0].iter().map(|&constant| self.domains[constant].bounds().0);
            coefficients.zip(lists[1].iter().copied()).chain(times(-1, &lists[2])).collect()
        };
        let all = lists.concat();
        let (terms, comparison, constant) = match name {
            "int_eq" | "bool_eq" | "bool2int" | "bool_sum_eq" => (difference(), Comparison::Equal, 0),
            "int_ne" | "bool_not" | "bool_xor" => (difference(), Comparison::Unequal, 0),
            "int_le" | "bool_le" | "bool_sum_le" => (difference(), Comparison::AtMost, 0),
            "bool_sum_ge" => ([times(-1, &lists[0]), times(1, &lists[1])].concat(), Comparison::AtMost, 0),
            "int_lt" | "bool_lt" => (difference(), Comparison::AtMost, -1),
            "int_plus" => ([times(1, &all[..2]), times(-1, &all[2..])].concat(), Comparison::Equal, 0),
            "int_lin_eq" | "bool_lin_eq" => (weighted(), Comparison::Equal, 0),
            "int_lin_ne" => (weighted(), Comparison::Unequal, 0),
            "int_lin_le" | "bool_lin_le" => (weighted(), Comparison::AtMost, 0),
            "array_bool_and" | "bool_and" => (times(-1, &all), Comparison::AtMost, -(all.len() as i64)),
            "array_bool_or" | "bool_or" => (times(-1, &all), Comparison::AtMost, -1),
            "bool_clause" => {
                ([times(-1, &lists[0]), times(1, &lists[1])].concat(), Comparison::AtMost, lists[1].len() as i64 - 1)
            }
            _ => panic!("unknown constraint {name}"),
        };
        Body::Linear(merged(terms), comparison, constant)
    }
}

/// With each variable once, since bounds reasoning takes the terms to be independent.
fn merged(mut terms: Vec<(i64, Variable)>) -> Vec<(i64, Variable)> {
    terms.sort_by_key(|term| term.1);
    let sums = terms.chunk_by(|a, b| a.1 == b.1).map(|same| (same.iter().map(|term| term.0).sum(), same[0].1));
    sums.filter(|term| term.0 != 0).collect()
}

type Operation = fn(&[i64]) -> Option<i64>;

/// The constraints with a result that is no truth value. Each takes its other arguments as one list.
fn operation(name: &str) -> Option<Operation> {
    Some(match name {
        "int_times" => |values| values[0].checked_mul(values[1]),
        "int_div" => |values| values[0].checked_div(values[1]),
        "int_mod" => |values| values[0].checked_rem(values[1]),
        "int_pow" => |values| values[0].checked_pow(values[1].try_into().ok()?),
        "int_abs" => |values| Some(values[0].abs()),
        "int_min" | "array_int_minimum" => |values| values.iter().copied().min(),
        "int_max" | "array_int_maximum" => |values| values.iter().copied().max(),
        "set_union" => |sets| Some(sets[0] | sets[1]),
        "set_intersect" => |sets| Some(sets[0] & sets[1]),
        "set_diff" => |sets| Some(sets[0] & !sets[1]),
        "set_symdiff" => |sets| Some(sets[0] ^ sets[1]),
        "set_card" => |sets| Some(sets[0].count_ones().into()),
        _ if name.ends_with("_element") => |values| values[1..].get(usize::try_from(values[0] - 1).ok()?).copied(),
        _ => return None,
    })
}

type Test = Box<dyn Fn(&[i64]) -> bool>;

/// The relations that are not linear, with the natives of the tests' solver library. `width` is the length of the
/// first argument.
fn test(name: &str, width: usize) -> Option<Test> {
    Some(match name {
        "set_in" => Box::new(|values| has_member(values[1], values[0])),
        "set_eq" => Box::new(|sets| sets[0] == sets[1]),
        "set_ne" => Box::new(|sets| sets[0] != sets[1]),
        "set_subset" => Box::new(|sets| sets[0] & !sets[1] == 0),
        "set_superset" => Box::new(|sets| sets[1] & !sets[0] == 0),
        "array_bool_xor" => Box::new(|truths| truths.iter().sum::<i64>() % 2 == 1),
        "fzn_all_different_int" => Box::new(|values| (1..values.len()).all(|at| !values[..at].contains(&values[at]))),
        "fzn_increasing_int" => Box::new(|values| values.is_sorted()),
        "fzn_lex_less_int" => Box::new(move |values| values[..width] < values[width..]),
        "native_table" => Box::new(move |values| values[width..].chunks(width).any(|row| *row == values[..width])),
        "native_count" => Box::new(move |values| {
            values[..width].iter().filter(|value| **value == values[width]).count() as i64 == values[width + 1]
        }),
        _ => return None,
    })
}
