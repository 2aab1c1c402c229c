//! The decision variables that a model may have.
use std::ops::{Range, RangeInclusive};

use super::form::{Form, Sort, text};
use crate::flat_solver::members;

/// The values of all the variables, each in its slots.
pub type Assignment = [i64; 12];

pub const X: usize = 0;
pub const Y: usize = 1;
pub const V: usize = 2;
pub const B: usize = 4;
pub const S: usize = 6;
/// Whether it occurs, and then its value.
pub const O: usize = 7;
pub const E: usize = 9;
pub const R: usize = 10;

/// Holds every domain that a variable can be declared with.
pub const POSSIBLE_MEMBERS: RangeInclusive<i64> = -2..=3;

pub struct Variable {
    pub name: &'static str,
    declaration: &'static str,
    /// An optional or a record reaches the FlatZinc as its parts.
    pub flat_names: &'static [&'static str],
    pub slots: Range<usize>,
    /// From the domain in its declaration to what its slots can hold.
    pub values: fn(i64) -> Vec<Vec<i64>>,
}

pub static VARIABLES: [Variable; 8] = [
    Variable { name: "x", declaration: "var #d: x#a;", flat_names: &["x"], slots: X..X + 1, values: singles },
    Variable { name: "y", declaration: "var #d: y#a;", flat_names: &["y"], slots: Y..Y + 1, values: singles },
    Variable {
        name: "v",
        declaration: "array[0..1] of var #d: v#a;",
        flat_names: &["v"],
        slots: V..V + 2,
        values: |domain| pairs(&Vec::from_iter(members(domain)), &Vec::from_iter(members(domain))),
    },
    Variable {
        name: "b",
        declaration: "array[1..2] of var bool: b#a;",
        flat_names: &["b"],
        slots: B..B + 2,
        values: |_| pairs(&[0, 1], &[0, 1]),
    },
    Variable { name: "s", declaration: "var set of #d: s#a;", flat_names: &["s"], slots: S..S + 1, values: subsets },
    Variable {
        name: "o",
        declaration: "var opt #d: o#a;",
        flat_names: &["o_all_occurs", "o_all_value"],
        slots: O..O + 2,
        values: |domain| members(domain).map(|value| vec![1, value]).chain([vec![0, 0]]).collect(),
    },
    Variable {
        name: "e",
        declaration: "var {A, C(0), C(3)}: e#a;",
        flat_names: &["e"],
        slots: E..E + 1,
        values: |_| vec![vec![1], vec![3], vec![5]],
    },
    Variable {
        name: "r",
        declaration: "record(var #d: n, var bool: on): r#a;",
        flat_names: &["r_all_n", "r_all_on"],
        slots: R..R + 2,
        values: |domain| pairs(&Vec::from_iter(members(domain)), &[0, 1]),
    },
];

pub fn declarations() -> Vec<Form> {
    VARIABLES.iter().map(|variable| text(Sort::Definition(variable.name), variable.declaration)).collect()
}

fn singles(domain: i64) -> Vec<Vec<i64>> {
    members(domain).map(|value| vec![value]).collect()
}

fn pairs(firsts: &[i64], seconds: &[i64]) -> Vec<Vec<i64>> {
    firsts.iter().flat_map(|&first| seconds.iter().map(move |&second| vec![first, second])).collect()
}

fn subsets(universe: i64) -> Vec<Vec<i64>> {
    let next = |subset: &i64| (*subset != 0).then(|| (subset - 1) & universe);
    std::iter::successors(Some(universe), next).map(|subset| vec![subset]).collect()
}
