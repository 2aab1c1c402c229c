//! The terms of a sum that are a fixed coefficient times a variable. In a row of a sparse matrix, most come to nothing.
use super::instantiate::Copying;
use crate::eval::Evaluator;
use crate::model::{Has, Node, Op, Term};

/// A product of a coefficient, whose value has been found, and a variable or the conversion of one to a wider type.
pub(crate) struct Summand<'t> {
    product: &'t Node,
    coefficient: Term,
    /// The position of the variable among the two factors.
    variable_at: usize,
}

impl Summand<'_> {
    /// Neither factor can be undefined, so a sum loses nothing by leaving it out.
    pub fn is_zero(&self) -> bool {
        matches!(self.coefficient, Term::Int(0) | Term::Float(0.0))
    }

    fn is_variable_alone(&self) -> bool {
        matches!(self.coefficient, Term::Int(1) | Term::Float(1.0))
    }

    fn variable(&self) -> &Term {
        &self.product.args()[self.variable_at]
    }

    fn factors(self, variable: Term) -> [Term; 2] {
        if self.variable_at == 0 { [variable, self.coefficient] } else { [self.coefficient, variable] }
    }
}

impl Evaluator<'_> {
    /// The term as a summand, where its bound names are filled in and its accesses looked up.
    #[inline]
    pub fn summand<'t>(&self, term: &'t Term) -> Option<Summand<'t>> {
        let product = term.as_node().filter(|node| node.op() == Op::Mul && !term.has(Has::ANNOTATED))?;
        let [left, right] = product.args() else { return None };
        let (coefficient, variable, variable_at) = if left.is_fixed() { (left, right, 1) } else { (right, left, 0) };
        if !coefficient.is_fixed() || !self.is_converted_variable(variable) {
            return None;
        }
        Some(Summand { product, coefficient: self.peek_number(coefficient)?, variable_at })
    }

    fn is_converted_variable(&self, term: &Term) -> bool {
        let named = match term {
            Term::Local(binder, ..) => self.bound(*binder),
            Term::Node(node) => match (node.op(), node.args()) {
                (Op::Bool2Int | Op::Int2Float, [operand]) => return self.is_converted_variable(operand),
                (Op::Access, [_, indices @ ..]) if indices.iter().all(Term::is_fixed) => self.peek_element(node),
                _ => None,
            },
            _ => Some(term),
        };
        matches!(named, Some(Term::Var(_, ty)) if ty.is_var() && !ty.is_opt())
    }

    /// An operand of a sum with its coefficient worked out, and left out if that is 1. `None` if the operand is zero.
    pub fn plain_summand(&self, operand: &Term) -> Option<Term> {
        match self.summand(operand) {
            Some(summand) if summand.is_zero() => None,
            Some(summand) if summand.is_variable_alone() => Some(summand.variable().clone()),
            Some(summand) if operand.has(Has::EVALUABLE | Has::PARAMETER) => {
                let variable = summand.variable().clone();
                Some(summand.product.with_args(summand.factors(variable)))
            }
            _ => Some(operand.clone()),
        }
    }

    /// The [`Evaluator::plain_summand`] of a fused copy, for a summand that is not zero.
    pub fn instantiate_summand(&mut self, summand: Summand<'_>, how: Copying) -> Term {
        let variable = match summand.variable() {
            variable if variable.has(Has::LOCAL) => self.instantiate_fused(variable, how),
            variable => variable.clone(),
        };
        if summand.is_variable_alone() {
            return variable;
        }
        let product = summand.product;
        Term::node(Op::Mul, product.ty(), self.moved(product.origin(), how), summand.factors(variable))
    }
}
