//! Telling which terms say the same in another order.
use rustc_hash::FxHashMap;

use super::relation::all_operands;
use crate::model::{Op, Term, VarId};

#[derive(PartialEq, Eq, Hash)]
enum Form {
    Leaf(Term),
    /// One of the variables whose names do not matter, by its position among them.
    Own(usize),
    Operation(Op, Vec<usize>),
}

/// Numbers terms, giving one number to those that differ only in an order that does not matter.
/// The numbers count up from 0, so an operation has a greater one than its operands.
#[derive(Default)]
pub(super) struct Forms(FxHashMap<Form, usize>);

impl Forms {
    /// The variables in `own`, which is sorted, count by their positions there.
    pub fn number(&mut self, term: &Term, own: &[VarId]) -> usize {
        if let Some(op) = term.op() {
            let operands = operands(term, op).into_iter().map(|operand| self.number(operand, own)).collect();
            return self.operation(op, operands);
        }
        match term.as_var().and_then(|id| own.binary_search(&id).ok()) {
            Some(position) => self.add(Form::Own(position)),
            None => self.leaf(term),
        }
    }

    /// The number of a term that is taken as a whole.
    pub fn leaf(&mut self, term: &Term) -> usize {
        self.add(Form::Leaf(term.clone()))
    }

    pub fn operation(&mut self, op: Op, operands: Vec<usize>) -> usize {
        self.add(in_order(op, operands))
    }

    /// The number of an operation, if it has been given one.
    pub fn known(&self, op: Op, operands: Vec<usize>) -> Option<usize> {
        self.0.get(&in_order(op, operands)).copied()
    }

    fn add(&mut self, form: Form) -> usize {
        let next = self.0.len();
        *self.0.entry(form).or_insert(next)
    }
}

/// The operands of an operation, with no brackets that do not matter.
pub(super) fn operands(term: &Term, op: Op) -> Vec<&Term> {
    if is_associative(op) { all_operands(term, op) } else { term.args().iter().collect() }
}

fn is_associative(op: Op) -> bool {
    matches!(op, Op::And | Op::Or | Op::Add | Op::Min | Op::Max | Op::Union | Op::Intersect)
}

fn in_order(op: Op, mut operands: Vec<usize>) -> Form {
    if is_associative(op) || matches!(op, Op::Eq | Op::Ne | Op::Iff | Op::Xor | Op::Mul) {
        operands.sort_unstable();
    }
    Form::Operation(op, operands)
}
