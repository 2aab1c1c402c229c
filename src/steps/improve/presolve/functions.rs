//! Constraints that define an integer from others, and element constraints.
use smallvec::smallvec;

use super::relations::linear;
use super::state::{Args, Presolve, Verdict, build};
use crate::eval::combine;
use crate::eval::interval::{Interval, Ints};
use crate::model::{Build, Form, INFINITY, IntSet, NEG_INFINITY, Op, Primitive::*, Term, Type};
use crate::steps::shared::flat::{Call, Failure, Outcome, definition_of, elements, fits_solvers, primitive};

impl Presolve<'_, '_> {
    fn infer_result(&mut self, call: Call<'_>) -> Outcome {
        let implied = self.facts.implied_bounds(&self.rewriter.model, call).zip(definition_of(call));
        implied.map_or(Ok(()), |(bounds, result)| self.facts.infer(self.rewriter, result, bounds))
    }

    pub(super) fn function(&mut self, call: Call<'_>) -> Outcome<Verdict> {
        if call.primitive == Bool2Int
            && let Some(verdict) = self.read_indicator(call)
        {
            return verdict;
        }
        if let (IntDiv | IntMod, [_, divisor @ Term::Var(..), _]) = (call.primitive, call.args)
            && self.facts.bounds(divisor).is_finite()
        {
            self.facts.restrict(self.rewriter, divisor, &IntSet::range(0, 0).complement())?;
        }
        let bounds = |atom: &Term| self.facts.bounds(atom);
        let scaled = |factor: i64, atom: &Term, result: &Term| {
            Ok(Verdict::Replace(linear(
                Call { primitive: IntLinEq, ..call },
                smallvec![(factor, atom.clone()), (-1, result.clone())],
                0,
            )))
        };
        match (call.primitive, call.args) {
            (Bool2Int, [Term::Bool(value), result]) => return self.merge(result, &Term::Int(i64::from(*value))),
            (Bool2Int, [truth, Term::Int(value @ (0 | 1))]) => return self.merge(truth, &Term::Bool(*value == 1)),
            (SetCard, [Term::Set(set), result]) => return self.merge(result, &Term::Int(set.card())),
            (IntTimes, [Term::Int(0), _, result] | [_, Term::Int(0), result]) => {
                return self.merge(result, &Term::Int(0));
            }
            (IntTimes, [Term::Int(factor), other, result] | [other, Term::Int(factor), result]) => {
                return scaled(*factor, other, result);
            }
            (IntDiv | IntMod, [_, Term::Int(0), _]) => return Err(Failure),
            (IntDiv | IntMod, [a @ Term::Int(_), b @ Term::Int(_), result]) => {
                let value = combine(if call.primitive == IntDiv { Op::Div } else { Op::Mod }, a, b, call.origin)
                    .map_err(|_| Failure)?;
                return self.merge(result, &value);
            }
            (IntDiv, [a, Term::Int(b), Term::Int(quotient)]) if let Some(allowed) = dividends(*b, *quotient) => {
                return self.facts.restrict(self.rewriter, a, &allowed).map(|()| Verdict::Drop);
            }
            (IntDiv, [a, Term::Int(1), result]) => return self.merge(result, a),
            (IntMod, [a, Term::Int(b), result]) if bounds(a).low >= 0 && bounds(a).high < b.abs() => {
                return self.merge(result, a);
            }
            (IntAbs, [a, result]) if bounds(a).low >= 0 => return self.merge(result, a),
            (IntAbs, [a, result]) if bounds(a).high <= 0 => return scaled(-1, a, result),
            (IntMin | IntMax | ArrayIntMinimum | ArrayIntMaximum, _) => return self.extremum(call),
            _ => {}
        }
        self.infer_result(call)?;
        let largest = self.facts.bounds(&call.args[call.args.len() - 1]).high;
        let reach = match (call.primitive, call.args) {
            (IntTimes, [a, b, _]) if a == b && (0..INFINITY).contains(&largest) => largest.isqrt(),
            (IntAbs, _) => largest,
            _ => INFINITY,
        };
        self.facts.infer(self.rewriter, &call.args[0], Ints { low: -reach, high: reach }).map(|()| Verdict::Keep)
    }

    fn extremum(&mut self, call: Call<'_>) -> Outcome<Verdict> {
        let is_max = matches!(call.primitive, IntMax | ArrayIntMaximum);
        let (operands, result) = match call.args {
            [result, array] if array.op() == Some(Op::Array) => (array.args(), result),
            [operands @ .., result] if operands.len() == 2 => (operands, result),
            _ => return Ok(Verdict::Keep),
        };
        // Seen from the side on which the extreme is a maximum.
        let reach = |atom: &Term| if is_max { self.facts.bounds(atom) } else { self.facts.bounds(atom).map(Op::Neg) };
        let Some(best) = operands.iter().max_by_key(|atom| (reach(atom).low, reach(atom).high)) else {
            return Ok(Verdict::Keep);
        };
        let rivals = || operands.iter().filter(|atom| *atom != best && reach(atom).high > reach(best).low);
        if rivals().count() + 1 < operands.len() {
            let mut contenders: Args = std::iter::once(best).chain(rivals()).cloned().collect();
            return match contenders.len() {
                1 => self.merge(result, best),
                2 => {
                    contenders.push(result.clone());
                    Ok(Verdict::Replace(build(
                        if is_max { IntMax } else { IntMin },
                        Form::Plain,
                        call.origin,
                        contenders,
                    )))
                }
                _ => Ok(Verdict::Replace(primitive(
                    call.primitive,
                    call.origin,
                    [result.clone(), Build(call.origin).array(Type::INT, contenders)],
                ))),
            };
        }
        self.infer_result(call)?;
        let limit = self.facts.bounds(result);
        let limit = if is_max { Ints { low: NEG_INFINITY, ..limit } } else { Ints { high: INFINITY, ..limit } };
        operands
            .iter()
            .filter(|_| self.propagates)
            .try_for_each(|atom| self.facts.infer(self.rewriter, atom, limit))
            .map(|()| Verdict::Keep)
    }

    pub(super) fn element(&mut self, call: Call<'_>) -> Outcome<Verdict> {
        let [index, array, result] = call.args else { return Ok(Verdict::Keep) };
        let written = array.as_var().map_or(array, |id| &self.rewriter.model.decl(id).definition).clone();
        let Some(all) = elements(&self.rewriter.model, array).map(|_| written.args()) else { return Ok(Verdict::Keep) };
        let places = Ints { low: 1, high: all.len() as i64 };
        if !self.rewriter.model.is_made_for(index, call.origin) {
            self.rewriter.note_index_cut(call.origin, self.facts.bounds(index), places);
        }
        self.facts.infer(self.rewriter, index, places)?;
        if let Some(position) = self.facts.resolve(&self.rewriter.model, index).as_int() {
            return self.merge(result, &all[position as usize - 1]);
        }
        if written.is_value() && result.is_value() {
            let matching: IntSet =
                (1..).zip(all).filter(|(_, element)| *element == result).map(|(position, _)| position).collect();
            return self.facts.restrict(self.rewriter, index, &matching).map(|()| Verdict::Drop);
        }
        self.infer_result(call).map(|()| Verdict::Keep)
    }
}

/// The integers that give `quotient` when divided by `divisor`, if solvers can hold them all.
fn dividends(divisor: i64, quotient: i64) -> Option<IntSet> {
    let (exact, slack) = (divisor.checked_mul(quotient)?, divisor.checked_abs()? - 1);
    let low = if exact > 0 { exact } else { exact.checked_sub(slack)? };
    let high = if exact < 0 { exact } else { exact.checked_add(slack)? };
    fits_solvers(Ints { low, high }).then(|| IntSet::range(low, high))
}

#[test]
fn the_dividends_of_a_quotient_are_those_that_give_it() {
    for (divisor, quotient) in [-3, -1, 2, 7].into_iter().flat_map(|divisor| (-2..=2).map(move |own| (divisor, own))) {
        let found: IntSet = (-30..=30).filter(|dividend| dividend / divisor == quotient).collect();
        assert_eq!(dividends(divisor, quotient), Some(found));
    }
}
