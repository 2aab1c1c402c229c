//! A small FlatZinc solver that shares no code with the compiler. Every value is an integer: a Boolean is 0 or 1, and
//! a set is a mask of its members.
#![allow(dead_code, reason = "each test program uses a part of this")]
mod constraints;
mod parse;
mod propagate;
mod search;

use std::collections::HashMap;

use constraints::Constraint;

/// An index into the model's domains. A constant is a variable with one value.
type Variable = usize;

/// The member of a set that the lowest bit of its mask stands for.
const LEAST_MEMBER: i64 = -8;

/// The bounds of a `var int`, wide enough for any value and narrow enough that no linear sum overflows.
const UNBOUNDED: (i64, i64) = (-1 << 40, 1 << 40);

#[derive(Default)]
pub struct FlatModel {
    domains: Vec<Domain>,
    /// The variables that something else is said to define, which the search leaves till last.
    is_defined: Vec<bool>,
    names: HashMap<String, Argument>,
    constraints: Vec<Constraint>,
    /// For each variable, the constraints that mention it.
    watchers: Vec<Vec<usize>>,
}

#[derive(Clone, Debug)]
enum Argument {
    Scalar(Variable),
    FixedSet(Domain),
    List(Vec<Argument>),
}

#[derive(Clone, Debug)]
enum Domain {
    Range(i64, i64),
    /// Sorted.
    Members(Vec<i64>),
    SubsetsOf(i64),
}

pub fn mask(members: impl IntoIterator<Item = i64>) -> i64 {
    let bit = |member| bit(member).unwrap_or_else(|| panic!("a set cannot hold {member}"));
    members.into_iter().fold(0, |mask, member| mask | bit(member))
}

pub fn has_member(set: i64, member: i64) -> bool {
    bit(member).is_some_and(|bit| set & bit != 0)
}

pub fn members(set: i64) -> impl Iterator<Item = i64> {
    let without_lowest = |rest: &i64| Some(rest & (rest.wrapping_sub(1)));
    let rests = std::iter::successors(Some(set), without_lowest).take_while(|rest| *rest != 0);
    rests.map(|rest| i64::from(rest.trailing_zeros()) + LEAST_MEMBER)
}

fn bit(member: i64) -> Option<i64> {
    (LEAST_MEMBER..LEAST_MEMBER + 62).contains(&member).then(|| 1 << (member - LEAST_MEMBER))
}

impl Domain {
    fn bounds(&self) -> (i64, i64) {
        match self {
            Domain::Range(low, high) => (*low, *high),
            Domain::Members(members) => (*members.first().unwrap_or(&1), *members.last().unwrap_or(&0)),
            Domain::SubsetsOf(universe) => (0, *universe),
        }
    }

    fn contains(&self, value: i64) -> bool {
        match self {
            Domain::Range(low, high) => (*low..=*high).contains(&value),
            Domain::Members(members) => members.contains(&value),
            Domain::SubsetsOf(universe) => value & !universe == 0,
        }
    }

    /// The values between two bounds, greatest first.
    fn values_within(&self, (low, high): (i64, i64)) -> Box<dyn Iterator<Item = i64> + '_> {
        let is_within = move |value: &i64| (low..=high).contains(value);
        match self {
            Domain::Range(..) => Box::new((low..=high).rev()),
            Domain::Members(members) => Box::new(members.iter().rev().copied().filter(is_within)),
            &Domain::SubsetsOf(universe) => {
                let next = move |subset: &i64| (*subset != 0).then(|| (subset - 1) & universe);
                Box::new(std::iter::successors(Some(universe), next).filter(is_within))
            }
        }
    }

    fn as_mask(&self) -> i64 {
        mask(self.values_within(self.bounds()))
    }
}

impl FlatModel {
    fn variable(&mut self, domain: Domain) -> Variable {
        self.domains.push(domain);
        self.is_defined.push(false);
        self.watchers.push(Vec::new());
        self.domains.len() - 1
    }

    fn constant(&mut self, value: i64) -> Variable {
        self.variable(Domain::Range(value, value))
    }

    /// The variables of an array, or the one of a scalar.
    fn variables_of(&mut self, argument: &Argument) -> Vec<Variable> {
        match argument {
            Argument::Scalar(variable) => vec![*variable],
            Argument::FixedSet(set) => vec![self.constant(set.as_mask())],
            Argument::List(elements) => elements.iter().flat_map(|element| self.variables_of(element)).collect(),
        }
    }

    fn post(&mut self, constraint: Constraint) {
        constraint.variables().for_each(|variable| self.watchers[variable].push(self.constraints.len()));
        self.constraints.push(constraint);
    }
}
