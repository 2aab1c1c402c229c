//! What clauses can say of an integer, whichever way it is encoded.
use std::rc::Rc;

use super::code::{Binary, Code, Order};
use super::encoder::{Encoder, Integer, as_literal};
use super::literal::Literal;
use super::refusal::{left_over, no_booleans};
use super::row::{Row, domain_of};
use crate::eval::Eval;
use crate::model::{Form, IntSet, Op, Primitive, Term, Type, VarId};
use crate::steps::shared::naming::part;

impl Integer {
    pub fn order(&self) -> Option<&Order> {
        if let Code::Order(order) = &self.code { Some(order) } else { None }
    }

    fn constant(value: i64) -> Integer {
        let code = Code::Order(Order::new(vec![value], []));
        Integer { term: Term::Int(value), domain: IntSet::range(value, value), code }
    }
}

impl Encoder<'_, '_> {
    /// An operand with its Booleans. A Boolean counts as 0 or 1.
    pub fn integer(&mut self, operand: &Term) -> Eval<Rc<Integer>> {
        let model = &self.rewriter.model;
        let (id, term) = match model.resolved_atom(operand) {
            Term::Int(value) => return Ok(Integer::constant(*value).into()),
            Term::Bool(truth) => return Ok(Integer::constant(i64::from(*truth)).into()),
            term @ Term::Var(id, _) => (*id, term),
            other => return Err(left_over(model, self.build.0, other)),
        };
        if let Some(integer) = self.known.integers.get(&id) {
            return Ok(integer.clone());
        }
        let domain = domain_of(model, term)?;
        let code = match term.ty().is_bool() {
            true => Some(Code::Order(Order::new(vec![0, 1], [Literal::of_variable(id)]))),
            false => Code::read(model, &model.decl(id).definition, &domain),
        };
        let code = code.ok_or_else(|| no_booleans(model, id, "it has no Booleans, because a step has not run"))?;
        Ok(self.known.integers.entry(id).or_insert(Integer { term: term.clone(), domain, code }.into()).clone())
    }

    /// The variables of a row, with their coefficients.
    pub fn operands(&mut self, row: &Row) -> Eval<Vec<(i64, Rc<Integer>)>> {
        row.terms.iter().map(|(coefficient, variable)| Ok((*coefficient, self.integer(variable)?))).collect()
    }

    /// A new Boolean about one value or one digit of a variable, with a name such as `x__ge_3`.
    pub fn part(&mut self, whole: VarId, verb: &str, value: i64) -> Literal {
        as_literal(&part(self.rewriter, whole, verb, value))
    }

    /// The equality literal for a value. One that the model lacks is declared, with the test that it stands for.
    pub fn equals(&mut self, integer: &Integer, value: i64) -> Literal {
        let (low, high) = integer.domain.hull();
        let id = match (integer.term.as_var(), integer.order()) {
            _ if !integer.domain.contains(value) => return Literal::FALSE,
            (None, _) => return Literal::TRUE,
            (_, Some(order)) if value == low => return !order.above(value),
            (_, Some(order)) if value == high => return order.at_least(value),
            (Some(id), _) => id,
        };
        if let Some(&literal) = self.known.equalities.get(&(id, value)) {
            return literal;
        }
        let (literal, origin) = (self.part(id, "is", value), self.rewriter.model.decl(id).origin);
        let args = [integer.term.clone(), Term::Int(value), literal.name()];
        let test = Term::node(Op::Primitive(Primitive::IntEq, Form::Reified), Type::BOOL, origin, args);
        self.rewriter.post(test, origin);
        self.known.equalities.insert((id, value), literal);
        literal
    }

    /// Writes that the integer is one of `allowed` if `condition` holds.
    pub fn confine(&mut self, condition: Literal, integer: &Integer, allowed: &IntSet) {
        let order = match &integer.code {
            Code::Order(order) => order,
            Code::Binary(_) if integer.domain.is_subset(allowed) => return,
            Code::Binary(binary) => return self.confine_digits(condition, binary, allowed),
        };
        for &(low, high) in allowed.complement().ranges() {
            self.clause([!condition, !order.at_least(low), order.above(high)]);
        }
    }

    /// As [`Encoder::confine`], for every number that the digits can spell.
    pub fn confine_digits(&mut self, condition: Literal, binary: &Binary, allowed: &IntSet) {
        let only = allowed.single().map(|value| i128::from(value) - binary.low);
        if let Some(pattern) = only.filter(|pattern| (0..1 << binary.bits.len()).contains(pattern)) {
            let digits = binary.bits.iter().enumerate();
            return digits.for_each(|(place, bit)| self.clause([!condition, bit.equal_to(pattern >> place & 1 == 1)]));
        }
        for &(low, high) in allowed.complement().ranges() {
            self.forbid_digits(condition, binary, low.into(), high.into());
        }
    }

    /// Writes that the digits spell no number in `low..high` if `condition` holds. It takes a clause for each block of
    /// numbers that have the same leading digits.
    pub fn forbid_digits(&mut self, condition: Literal, binary: &Binary, low: i128, high: i128) {
        let largest = (1_i128 << binary.bits.len()) - 1;
        let (first, last) = ((low - binary.low).max(0), (high - binary.low).min(largest));
        // In a range that is open at one end, a change of digit towards that end does not get out of it.
        let is_way_out = |is_one: bool| if is_one { first > 0 } else { last < largest };
        let mut start = first;
        while start <= last {
            let free = start.trailing_zeros().min((last - start + 1).ilog2()) as usize;
            let leading = (free..binary.bits.len()).map(|place| (binary.bits[place], start >> place & 1 == 1));
            let ways_out = leading.filter(|(_, is_one)| is_way_out(*is_one)).map(|(bit, is_one)| bit.equal_to(!is_one));
            self.clause(ways_out.chain([!condition]));
            start += 1 << free;
        }
    }

    /// The integer's binary digits. One in the order encoding gets them here, tied to its Booleans.
    pub fn digits(&mut self, integer: &Integer) -> Eval<Binary> {
        let (id, order) = match (integer.term.as_var(), &integer.code) {
            (_, Code::Binary(binary)) => return Ok(binary.clone()),
            (None, Code::Order(order)) => return Ok(Binary { low: order.values[0].into(), bits: Vec::new() }),
            (Some(id), Code::Order(order)) => (id, order),
        };
        if let Some(binary) = self.known.digits.get(&id) {
            return Ok(binary.clone());
        }
        let (low, high) = integer.domain.hull();
        self.make_room(2 * integer.domain.card())?;
        let bits = (0..digit_count(high - low)).map(|place| self.digit(id, order, place)).collect();
        Ok(self.known.digits.entry(id).or_insert(Binary { low: low.into(), bits }).clone())
    }

    /// It takes a clause for each run of values that agree on the digit.
    fn digit(&mut self, id: VarId, order: &Order, place: u32) -> Literal {
        let is_one = |value: &i64| (value - order.values[0]) >> place & 1 == 1;
        let runs: Vec<_> = order.values.chunk_by(|a, b| is_one(a) == is_one(b)).collect();
        if runs.len() <= 2 {
            return order.reaches[runs[0].len()];
        }
        let bit = self.part(id, "bit", place.into());
        for run in runs {
            self.clause([!order.at_least(run[0]), order.above(run[run.len() - 1]), bit.equal_to(is_one(&run[0]))]);
        }
        bit
    }
}

/// How many binary digits a natural number has.
pub(super) fn digit_count(number: i64) -> u32 {
    i64::BITS - number.leading_zeros()
}
