//! What the fixed parts of an operand of `sum`, `forall` or `exists` show at a glance. Over sparse data, most operands
//! come to nothing.
//!
//! Each answer holds of a loop's body under the present bindings, and again of its copy once fixed branches are taken
//! and fixed accesses looked up. That is what lets unrolling do this part of the work of `compound-unrolling`.
use super::instantiate::Copying;
use crate::eval::Evaluator;
use crate::model::{Has, Node, Op, Term};

/// A term with one of these is not dropped, since more than its value may be lost.
const INDISPENSABLE: Has = Has::ANNOTATED.union(Has::EFFECT).union(Has::FUNCTION_CALL).union(Has::LET);
/// A term with one of these is dropped only if a fixed operand before it has kept it asleep.
const MAY_FAIL: Has = Has::CALL.union(Has::COMPREHENSION);

pub(crate) enum Operand<'t> {
    /// It leaves the result as it is: a zero in a sum, a truth in `forall`, or a falsehood in `exists`.
    Idle,
    Scaled(Summand<'t>),
    Other,
}

/// A product of a coefficient, whose value has been found, and a variable or the conversion of one to a wider type.
pub(crate) struct Summand<'t> {
    product: &'t Node,
    coefficient: Term,
    /// The position of the variable among the two factors.
    variable_at: usize,
}

impl Summand<'_> {
    fn variable(&self) -> &Term {
        &self.product.args()[self.variable_at]
    }

    /// `multiply` makes the product, unless the coefficient is 1.
    fn with_variable(self, variable: Term, multiply: impl FnOnce([Term; 2]) -> Term) -> Term {
        match self.coefficient {
            Term::Int(1) | Term::Float(1.0) => variable,
            coefficient if self.variable_at == 0 => multiply([variable, coefficient]),
            coefficient => multiply([coefficient, variable]),
        }
    }
}

impl Evaluator<'_> {
    /// What the term is as an operand of `op`.
    #[inline]
    pub fn operand<'t>(&self, term: &'t Term, op: Op) -> Operand<'t> {
        let is_idle = match op {
            _ if term.has(INDISPENSABLE) => false,
            Op::And | Op::Or => self.is_decided(term, op == Op::And),
            Op::Add => match self.summand(term) {
                Some(Summand { coefficient: Term::Int(0) | Term::Float(0.0), .. }) => true,
                Some(summand) => return Operand::Scaled(summand),
                None => self.is_zero(term),
            },
            _ => false,
        };
        if is_idle { Operand::Idle } else { Operand::Other }
    }

    /// An operand of `op` with its coefficient worked out. `None` if it is idle.
    pub fn simplified_operand(&self, term: &Term, op: Op) -> Option<Term> {
        match self.operand(term, op) {
            Operand::Idle => None,
            Operand::Scaled(summand) => {
                let (product, variable) = (summand.product, summand.variable().clone());
                let is_as_it_was = !term.has(Has::EVALUABLE | Has::PARAMETER);
                Some(
                    summand.with_variable(
                        variable,
                        |both| if is_as_it_was { term.clone() } else { product.with_args(both) },
                    ),
                )
            }
            Operand::Other => Some(term.clone()),
        }
    }

    /// The [`Evaluator::simplified_operand`] of a fused copy.
    pub fn instantiate_summand(&mut self, summand: Summand<'_>, how: Copying) -> Term {
        let variable = match summand.variable() {
            variable if variable.has(Has::LOCAL) => self.instantiate_fused(variable, how),
            variable => variable.clone(),
        };
        let (ty, origin) = (summand.product.ty(), self.moved(summand.product.origin(), how));
        summand.with_variable(variable, |both| Term::node(Op::Mul, ty, origin, both))
    }

    /// Whether the copy is sure to be a decision still when its fixed branches are taken and its accesses looked up.
    pub fn stays_a_decision(&self, term: &Term) -> bool {
        self.stays_as(term) == Some(true)
    }

    /// Whether it stays a decision or is fixed. `None` if that is not sure, or if it may turn out undefined.
    fn stays_as(&self, term: &Term) -> Option<bool> {
        use Op::*;
        let Term::Node(node) = term else {
            return Some(self.named(term)).filter(|named| !named.has(Has::OPERATION)).map(|named| !named.is_fixed());
        };
        let any_of = |args: &[Term]| args.iter().try_fold(false, |any, arg| Some(self.stays_as(arg)? | any));
        match node.op() {
            If => self.stays_as(self.taken(term)?),
            Access if node.args()[1..].iter().all(Term::is_fixed) => Some(!self.peek_element(node)?.is_fixed()),
            _ if term.is_fixed() => Some(false),
            op if op.is_connective() => node.args().iter().any(|arg| self.stays_a_decision(arg)).then_some(true),
            Add | Neg | Mul | Abs | Min | Max | Bool2Int | Int2Float | In | Array | Call(_) => any_of(node.args()),
            op if op.is_comparison() => any_of(node.args()),
            _ => None,
        }
    }

    #[inline]
    fn summand<'t>(&self, term: &'t Term) -> Option<Summand<'t>> {
        let product = term.as_node().filter(|node| node.op() == Op::Mul)?;
        let [left, right] = product.args() else { return None };
        let (coefficient, variable, variable_at) = if left.is_fixed() { (left, right, 1) } else { (right, left, 0) };
        if !coefficient.is_fixed() || !self.is_converted_variable(variable) {
            return None;
        }
        Some(Summand { product, coefficient: self.peek_number(coefficient)?, variable_at })
    }

    fn is_converted_variable(&self, term: &Term) -> bool {
        let named = match (term.as_node(), term.op(), term.args()) {
            (_, Some(Op::Bool2Int | Op::Int2Float), [operand]) => return self.is_converted_variable(operand),
            (Some(access), Some(Op::Access), [_, indices @ ..]) if indices.iter().all(Term::is_fixed) => {
                self.peek_element(access)
            }
            _ => Some(self.named(term)),
        };
        matches!(named, Some(Term::Var(_, ty)) if ty.is_var() && !ty.is_opt())
    }

    /// Whether a formula has this value whatever its variables are.
    fn is_decided(&self, formula: &Term, value: bool) -> bool {
        match (formula.op(), formula.args(), value) {
            (Some(Op::And), operands, false) | (Some(Op::Or), operands, true) => {
                operands.iter().take_while(|own| !own.has(MAY_FAIL)).any(|own| self.is_decided(own, value))
            }
            (Some(Op::Implies), [premise, conclusion], true) => {
                !premise.has(MAY_FAIL) && (self.is_decided(premise, false) || self.is_decided(conclusion, true))
            }
            (Some(Op::Not), [operand], _) => self.is_decided(operand, !value),
            (Some(Op::If), ..) => self.taken(formula).is_some_and(|branch| self.is_decided(branch, value)),
            _ => formula.is_fixed() && self.peek_bool(formula) == Some(value),
        }
    }

    fn is_zero(&self, number: &Term) -> bool {
        match (number.op(), number.args()) {
            (Some(Op::Mul), [a, b]) => self.is_zero(a) && self.is_defined(b) || self.is_zero(b) && self.is_defined(a),
            (Some(Op::Bool2Int), [formula]) => self.is_decided(formula, false),
            (Some(Op::Int2Float | Op::Neg), [operand]) => self.is_zero(operand),
            (Some(Op::If), _) => self.taken(number).is_some_and(|branch| self.is_zero(branch)),
            _ => number.is_fixed() && matches!(self.peek_number(number), Some(Term::Int(0) | Term::Float(0.0))),
        }
    }

    /// Whether a number plainly has a value whatever its variables are.
    fn is_defined(&self, number: &Term) -> bool {
        match (number.op(), number.args()) {
            (Some(Op::Bool2Int), [formula]) => formula.ty().is_bool() && !formula.has(MAY_FAIL),
            (Some(Op::Add | Op::Mul | Op::Neg | Op::Int2Float), operands) => {
                operands.iter().all(|operand| self.is_defined(operand))
            }
            _ => self.is_converted_variable(number) || number.is_fixed() && self.peek_number(number).is_some(),
        }
    }

    /// The branch that a fixed condition takes.
    fn taken<'t>(&self, conditional: &'t Term) -> Option<&'t Term> {
        let [condition, then, otherwise] = conditional.args() else { return None };
        Some(if condition.is_fixed().then(|| self.peek_bool(condition))?? { then } else { otherwise })
    }

    /// What a bound name stands for. Any other term stands for itself.
    fn named<'a>(&'a self, term: &'a Term) -> &'a Term {
        term.as_local().and_then(|local| self.bound(local.id)).unwrap_or(term)
    }
}
