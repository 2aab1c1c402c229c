//! What each predicate of FlatZinc, and of Pumpkin's library, comes to.
use pumpkin_constraints::{absolute, maximum, minimum};
use pumpkin_core::predicates::Predicate;
use pumpkin_core::variables::DomainId;

use super::arithmetic::{divide, multiply, reduce};
use super::globals::{all_different, select, share, table, take_turns};
use super::linear::{Demand, Linear, Relation};
use super::operands::Operands;
use super::store::{Posted, Store, Unfit, is_true, truth};
use crate::model::{Base, Op, Term};

/// Gives Pumpkin the constraints of a flat model.
pub(super) struct Poster<'a> {
    pub operands: &'a Operands<'a>,
    pub store: &'a mut Store,
}

impl Poster<'_> {
    pub fn post(&mut self, constraint: &Term) -> Posted {
        let (name, suffix) = match constraint.bare().op() {
            Some(Op::Primitive(primitive, form)) => (primitive.into(), form.suffix()),
            Some(Op::Call(callee)) => without_suffix(self.operands.flat.function(callee).name.as_str()),
            _ => return Err(Unfit::NotFlat),
        };
        let all = constraint.bare().args();
        if all.iter().any(|arg| arg.ty().base == Base::Float) {
            return Err(Unfit::Float);
        }
        let is_boolean_function = matches!(name, "array_bool_and" | "array_bool_or") && all.len() == 2
            || matches!(name, "bool_and" | "bool_or" | "bool_xor") && all.len() == 3;
        let (args, demand) = match all {
            [args @ .., last] if suffix == "_imp" => (args, Demand::If(self.variable(last)?)),
            [args @ .., last] if suffix == "_reif" || is_boolean_function => (args, Demand::Iff(self.variable(last)?)),
            _ => (all, Demand::Always),
        };
        let is_known = self.test(name, args, demand)? || suffix.is_empty() && self.relation(name, args)?;
        if is_known { Ok(()) } else { Err(Unfit::UnknownConstraint(format!("{name}{suffix}"))) }
    }

    /// The constraints that a Boolean may control. False for any other.
    fn test(&mut self, name: &str, args: &[Term], demand: Demand) -> Posted<bool> {
        match (name, args) {
            ("int_eq" | "bool_eq" | "bool2int", [x, y]) => self.compare([x, y], Relation::Equal, 0, demand)?,
            ("int_ne" | "bool_not" | "bool_xor", [x, y]) => self.compare([x, y], Relation::Unequal, 0, demand)?,
            ("int_le" | "bool_le", [x, y]) => self.compare([x, y], Relation::AtMost, 0, demand)?,
            ("int_lt" | "bool_lt", [x, y]) => self.compare([x, y], Relation::AtMost, -1, demand)?,
            ("int_lin_eq" | "bool_lin_eq", [a, x, y]) => self.weigh([a, x, y], Relation::Equal, demand)?,
            ("int_lin_ne", [a, x, y]) => self.weigh([a, x, y], Relation::Unequal, demand)?,
            ("int_lin_le" | "bool_lin_le", [a, x, y]) => self.weigh([a, x, y], Relation::AtMost, demand)?,
            ("bool_clause", [positive, negative]) => {
                let (positive, negative) = (self.operands.elements(positive)?, self.operands.elements(negative)?);
                self.any(positive, negative, demand.premises())?;
            }
            ("array_bool_or", [all]) => self.any(self.operands.elements(all)?, &[], demand.premises())?,
            ("bool_or", [_, _]) => self.any(args, &[], demand.premises())?,
            ("array_bool_and", [all]) => self.every(self.operands.elements(all)?, demand)?,
            ("bool_and", [_, _]) => self.every(args, demand)?,
            ("set_in", [x, set]) => {
                let (variable, set, (holds, fails)) = (self.variable(x)?, self.operands.set(set)?, demand.premises());
                self.store.confine(variable, set, holds);
                self.store.confine(variable, &set.complement(), fails);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The constraints that always hold. False for any other.
    fn relation(&mut self, name: &str, args: &[Term]) -> Posted<bool> {
        let operands = self.operands;
        match (name, args) {
            ("int_plus" | "int_times" | "int_div" | "int_mod" | "int_min" | "int_max", [x, y, z]) => {
                let [x, y, z] = [self.variable(x)?, self.variable(y)?, self.variable(z)?];
                match name {
                    "int_plus" => {
                        Linear::new([(1, x), (1, y), (-1, z)], Relation::Equal, 0).post(self.store, Demand::Always)?
                    }
                    "int_times" => multiply(self.store, x, y, z)?,
                    "int_div" => divide(self.store, x, y, z)?,
                    "int_mod" => reduce(self.store, x, y, z)?,
                    _ => self.extreme(vec![x, y], z, name == "int_max"),
                }
            }
            ("int_abs", [x, size]) => {
                let constraint = absolute(self.variable(x)?, self.variable(size)?, self.store.tag);
                self.store.post(constraint);
            }
            ("array_int_minimum" | "array_int_maximum", [result, all]) => {
                let (result, all) = (self.variable(result)?, self.variables(all)?);
                self.extreme(all, result, name == "array_int_maximum");
            }
            (
                "array_int_element" | "array_var_int_element" | "array_bool_element" | "array_var_bool_element",
                [index, options, result],
            ) => {
                let (index, options, chosen) =
                    (self.variable(index)?, self.variables(options)?, self.variable(result)?);
                select(self.store, index, &options, chosen, result.ty().is_bool());
            }
            // With a fixed result there is no set variable for refinement to remove.
            ("array_set_element", [index, options, result]) => {
                let (index, result) = (self.variable(index)?, operands.set(result)?);
                let options = operands.elements(options)?.iter().map(|option| operands.set(option));
                let matches = (1..).zip(options.collect::<Posted<Vec<_>>>()?).filter(|(_, option)| *option == result);
                self.store.confine(index, &matches.map(|(position, _)| position).collect(), truth(true));
            }
            ("array_bool_xor", [all]) => {
                let mut terms: Vec<_> = self.variables(all)?.into_iter().map(|each| (1, each)).collect();
                terms.push((-2, self.store.variable(0, terms.len() as i64 / 2)?));
                Linear::new(terms, Relation::Equal, 1).post(self.store, Demand::Always)?;
            }
            ("fzn_all_different_int", [all]) => {
                let all = self.variables(all)?;
                all_different(self.store, &all)?;
            }
            ("pumpkin_table_int", [row, cells]) => {
                let row = self.variables(row)?;
                table(self.store, &row, &operands.numbers(cells)?)?;
            }
            ("pumpkin_cumulative", [starts, lengths, needs, capacity]) => {
                let (starts, capacity) = (self.variables(starts)?, operands.number(capacity)?);
                share(self.store, &starts, &operands.numbers(lengths)?, &operands.numbers(needs)?, capacity)?;
            }
            ("pumpkin_disjunctive_strict", [starts, lengths]) => {
                let starts = self.variables(starts)?;
                take_turns(self.store, &starts, &operands.numbers(lengths)?)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn variable(&mut self, term: &Term) -> Posted<DomainId> {
        self.operands.variable(term, self.store)
    }

    fn variables(&mut self, array: &Term) -> Posted<Vec<DomainId>> {
        self.operands.variables(array, self.store)
    }

    /// The first less the second, against `bound`.
    fn compare(&mut self, [x, y]: [&Term; 2], relation: Relation, bound: i128, demand: Demand) -> Posted {
        self.sum([(1, x), (-1, y)].into_iter(), Linear::new([], relation, bound), demand)
    }

    fn weigh(&mut self, [factors, all, bound]: [&Term; 3], relation: Relation, demand: Demand) -> Posted {
        let (factors, all) = (self.operands.numbers(factors)?, self.operands.elements(all)?);
        if factors.len() != all.len() {
            return Err(Unfit::NotFlat);
        }
        self.sum(factors.into_iter().zip(all).chain([(-1, bound)]), Linear::new([], relation, 0), demand)
    }

    /// A fixed term goes into the bound, so it may be larger than a variable could be.
    fn sum<'t>(&mut self, terms: impl Iterator<Item = (i64, &'t Term)>, mut linear: Linear, demand: Demand) -> Posted {
        for (factor, term) in terms {
            match self.operands.free(term) {
                Some(variable) => linear.terms.push((factor.into(), variable)),
                None => {
                    let product = i128::from(factor) * i128::from(self.operands.number(term)?);
                    linear.bound -= i128::from(i64::try_from(product).map_err(|_| Unfit::TooLarge(product))?);
                }
            }
        }
        linear.post(self.store, demand)
    }

    /// A clause, with what makes it hold and what makes it fail.
    fn any(&mut self, positive: &[Term], negative: &[Term], (holds, fails): (Predicate, Predicate)) -> Posted {
        let mut literals = Vec::with_capacity(positive.len() + negative.len());
        for (terms, is_positive) in [(positive, true), (negative, false)] {
            for term in terms {
                let literal = is_true(self.variable(term)?);
                literals.push(if is_positive { literal } else { !literal });
            }
        }
        literals.iter().for_each(|&literal| self.store.clause([!fails, !literal]));
        self.store.clause(literals.into_iter().chain([!holds]));
        Ok(())
    }

    fn every(&mut self, conjuncts: &[Term], demand: Demand) -> Posted {
        let (holds, fails) = demand.premises();
        self.any(&[], conjuncts, (fails, holds))
    }

    fn extreme(&mut self, all: Vec<DomainId>, result: DomainId, is_maximum: bool) {
        let tag = self.store.tag;
        match is_maximum {
            _ if all.is_empty() => self.store.is_refuted = true,
            true => self.store.post(maximum(all, result, tag)),
            false => self.store.post(minimum(all, result, tag)),
        }
    }
}

fn without_suffix(name: &str) -> (&str, &str) {
    ["_reif", "_imp"].into_iter().find_map(|suffix| Some((name.strip_suffix(suffix)?, suffix))).unwrap_or((name, ""))
}
