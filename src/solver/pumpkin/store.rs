//! Pumpkin's variables and clauses, behind the checks that Pumpkin leaves to its caller.
//!
//! Pumpkin computes in 32 bits with no test for overflow, and panics if it is used after a contradiction.
use pumpkin_core::Solver;
use pumpkin_core::constraints::Constraint;
use pumpkin_core::options::SolverOptions;
use pumpkin_core::predicates::{Predicate, PredicateConstructor, PredicateType};
use pumpkin_core::proof::ConstraintTag;
use pumpkin_core::rand::SeedableRng;
use pumpkin_core::rand::rngs::SmallRng;
use pumpkin_core::variables::DomainId;
use rustc_hash::FxHashMap;

use crate::model::IntSet;

/// One short of the largest, as negating a bound adds one to it.
const LARGEST: i128 = i32::MAX as i128 - 1;
/// A wider gap in a domain is cut out by one clause, and a narrower one value by value.
const WIDEST_LISTED_GAP: i64 = 256;

/// Why an item cannot be given to Pumpkin.
#[derive(Debug)]
pub(super) enum Unfit {
    /// This value would have to be held.
    TooLarge(i128),
    Float,
    Set,
    UnknownConstraint(String),
    NotFlat,
}

pub(super) type Posted<T = ()> = Result<T, Unfit>;

/// A solver that is being filled. A Boolean is a variable of 0 and 1.
pub(super) struct Store {
    pub solver: Solver,
    /// Tags are for proofs, which are not asked for, so one serves all.
    pub tag: ConstraintTag,
    /// A clause was false already. Pumpkin has not been told.
    pub is_refuted: bool,
    pub variables: Vec<DomainId>,
    constants: FxHashMap<i64, DomainId>,
}

pub(super) fn narrowed(value: impl Into<i128>) -> Posted<i32> {
    let value = value.into();
    if value.abs() <= LARGEST { Ok(value as i32) } else { Err(Unfit::TooLarge(value)) }
}

pub(super) fn at_least(variable: DomainId, bound: i64) -> Predicate {
    match narrowed(bound) {
        Ok(bound) => variable.lower_bound_predicate(bound),
        Err(_) => truth(bound < 0),
    }
}

pub(super) fn at_most(variable: DomainId, bound: i64) -> Predicate {
    !at_least(variable, bound.saturating_add(1))
}

pub(super) fn equal(variable: DomainId, value: i64) -> Predicate {
    narrowed(value).map_or(truth(false), |value| variable.equality_predicate(value))
}

pub(super) fn is_true(boolean: DomainId) -> Predicate {
    boolean.lower_bound_predicate(1)
}

pub(super) fn truth(holds: bool) -> Predicate {
    if holds { Predicate::trivially_true() } else { !Predicate::trivially_true() }
}

impl Store {
    pub fn new(seed: u64) -> Store {
        let random_generator = SmallRng::seed_from_u64(seed);
        let mut solver =
            Solver::with_options(SolverOptions { random_generator, memory_preallocated: 0, ..Default::default() });
        let tag = solver.new_constraint_tag();
        Store { solver, tag, is_refuted: false, variables: Vec::new(), constants: FxHashMap::default() }
    }

    pub fn variable(&mut self, low: i64, high: i64) -> Posted<DomainId> {
        self.is_refuted |= low > high;
        let (low, high) = if low > high { (0, 0) } else { (narrowed(low)?, narrowed(high)?) };
        narrowed(i64::from(high) - i64::from(low))?;
        let variable = self.solver.new_bounded_integer(low, high);
        self.variables.push(variable);
        Ok(variable)
    }

    pub fn boolean(&mut self) -> DomainId {
        let variable = self.solver.new_bounded_integer(0, 1);
        self.variables.push(variable);
        variable
    }

    pub fn constant(&mut self, value: i64) -> Posted<DomainId> {
        let held = narrowed(value)?;
        Ok(*self.constants.entry(value).or_insert_with(|| self.solver.new_bounded_integer(held, held)))
    }

    pub fn bounds(&self, variable: DomainId) -> (i64, i64) {
        (self.solver.lower_bound(&variable).into(), self.solver.upper_bound(&variable).into())
    }

    pub fn magnitude(&self, variable: DomainId) -> i64 {
        let (low, high) = self.bounds(variable);
        low.abs().max(high.abs())
    }

    pub fn value(&self, variable: DomainId) -> Option<i64> {
        let (low, high) = self.bounds(variable);
        (low == high).then_some(low)
    }

    /// What the domains say of a predicate before any search.
    pub fn known(&self, predicate: Predicate) -> Option<bool> {
        let (variable, value) = (predicate.get_domain(), predicate.get_right_hand_side());
        let (low, high) = (self.solver.lower_bound(&variable), self.solver.upper_bound(&variable));
        let is_equal =
            || if self.solver.contains(&variable, value) { (low == high).then_some(true) } else { Some(false) };
        match predicate.get_predicate_type() {
            PredicateType::LowerBound => (value <= low || value > high).then_some(value <= low),
            PredicateType::UpperBound => (value >= high || value < low).then_some(value >= high),
            PredicateType::Equal => is_equal(),
            PredicateType::NotEqual => is_equal().map(|holds| !holds),
        }
    }

    pub fn clause(&mut self, predicates: impl IntoIterator<Item = Predicate>) {
        let mut open = Vec::new();
        for predicate in predicates {
            match self.known(predicate) {
                Some(true) => return,
                Some(false) => {}
                None => open.push(predicate),
            }
        }
        self.is_refuted |= open.is_empty();
        if !self.is_refuted {
            self.solver.add_clause(open, self.tag);
        }
    }

    /// Holds a variable to a set wherever `premise` is true.
    pub fn confine(&mut self, variable: DomainId, set: &IntSet, premise: Predicate) {
        let (low, high) = self.bounds(variable);
        let is_certain = self.known(premise) == Some(true);
        for &(first, last) in IntSet::range(low, high).diff(set).ranges() {
            if first == last || is_certain && first > low && last < high && last - first < WIDEST_LISTED_GAP {
                (first..=last).for_each(|value| self.clause([!premise, !equal(variable, value)]));
            } else {
                self.clause([!premise, at_most(variable, first - 1), at_least(variable, last + 1)]);
            }
        }
    }

    pub fn post(&mut self, constraint: impl Constraint) {
        constraint.post(&mut self.solver);
    }
}
