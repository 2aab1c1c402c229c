//! A short cut through the fixed expressions that loops are full of: indices, look-ups and comparisons.
//!
//! It borrows and builds nothing. `None` covers every fault, and sends the caller to the full interpreter.
use super::arithmetic::{checked, is_finite};
use crate::eval::Evaluator;
use crate::model::{Has, Node, Op, Term};

/// A term with one of these would only fail late, and be gone through twice.
const TOO_INVOLVED: Has = Has::CALL.union(Has::COMPREHENSION).union(Has::LET).union(Has::EFFECT);

#[inline(always)]
pub(in crate::eval) fn is_within_reach(term: &Term, node: &Node) -> bool {
    !node.ty().is_var() && !node.ty().is_opt() && !term.has(TOO_INVOLVED)
}

impl Evaluator<'_> {
    #[inline(always)]
    pub(in crate::eval) fn peek_value(&self, term: &Term, node: &Node) -> Option<Term> {
        match node.ty() {
            _ if !is_within_reach(term, node) => None,
            ty if ty.is_int() => self.peek_arithmetic(node).map(Term::Int),
            ty if ty.is_float() => self.peek_float(term).map(Term::Float),
            ty if ty.is_bool() => self.peek_bool(term).map(Term::Bool),
            _ => None,
        }
    }

    /// What a name or an access stands for. Names in the result are not to be substituted again.
    #[inline(always)]
    pub(in crate::eval) fn peek<'a>(&'a self, term: &'a Term) -> Option<&'a Term> {
        match term {
            Term::Local(binder, ..) => match self.bound(*binder)? {
                Term::Var(id, ty) if ty.is_array() => self.model.settled_definition(*id),
                bound => Some(bound),
            },
            Term::Var(id, _) => self.model.settled_definition(*id),
            Term::Node(node) if node.op() == Op::Access => self.peek_element(node).filter(|found| found.is_value()),
            _ => term.is_value().then_some(term),
        }
    }

    /// The element that an access picks from an array of values and names.
    #[inline(never)]
    pub(in crate::eval) fn peek_element<'a>(&'a self, access: &'a Node) -> Option<&'a Term> {
        let (array, indices) = access.args().split_first()?;
        let array = match array {
            Term::Node(_) if !array.has(Has::OPERATION | Has::LOCAL) => array,
            _ => self.peek(array).filter(|found| !found.has(Has::OPERATION))?,
        };
        let node = array.as_node()?;
        match (node.op(), node.args(), indices) {
            (Op::Array, elements, [index]) => {
                elements.get(usize::try_from(self.peek_int(index)?.checked_sub(1)?).ok()?)
            }
            (Op::Shaped, [list, index_sets @ ..], _) => list.args().get(self.peek_offset(indices, index_sets)?),
            _ => None,
        }
    }

    #[inline(never)]
    fn peek_offset(&self, indices: &[Term], index_sets: &[Term]) -> Option<usize> {
        let mut offset = 0;
        for (index, index_set) in indices.iter().zip(index_sets) {
            let (index, &[(low, high)]) = (self.peek_int(index)?, index_set.as_set()?.ranges()) else { return None };
            offset = (low..=high).contains(&index).then(|| offset * (high - low + 1) + (index - low))?;
        }
        Some(offset as usize)
    }

    #[inline(always)]
    pub(in crate::eval) fn peek_int(&self, term: &Term) -> Option<i64> {
        let leaf = match term {
            Term::Local(binder, ..) => self.bound(*binder)?,
            Term::Node(node) => return self.peek_arithmetic(node),
            _ => term,
        };
        leaf.as_int().or_else(|| self.model.settled_definition(term.as_var()?)?.as_int())
    }

    #[inline(never)]
    fn peek_arithmetic(&self, node: &Node) -> Option<i64> {
        let finite = |operand| self.peek_int(operand).filter(|&value| is_finite(value));
        match (node.op(), node.args()) {
            (Op::Access, _) => self.peek_element(node)?.as_int(),
            (Op::Neg, [operand]) => finite(operand).map(|value| -value),
            (Op::Abs, [operand]) => finite(operand).map(i64::abs),
            (Op::Card, [set]) => Some(self.peek(set)?.as_set()?.card()),
            (Op::Bool2Int, [operand]) => self.peek_bool(operand).map(i64::from),
            (Op::If, [condition, then, otherwise]) => {
                self.peek_int(if self.peek_bool(condition)? { then } else { otherwise })
            }
            (op @ (Op::Add | Op::Mul | Op::Div | Op::Mod | Op::Min | Op::Max), [first, rest @ ..]) => {
                rest.iter().try_fold(finite(first)?, |result, operand| checked(op, result, finite(operand)?))
            }
            _ => None,
        }
    }

    /// The value of a fixed integer or float.
    #[inline]
    pub(in crate::eval) fn peek_number(&self, term: &Term) -> Option<Term> {
        if term.ty().is_float() { self.peek_float(term).map(Term::Float) } else { self.peek_int(term).map(Term::Int) }
    }

    pub(super) fn peek_float(&self, term: &Term) -> Option<f64> {
        let value = match (term.op(), term.args()) {
            (Some(Op::Neg), [operand]) => -self.peek_float(operand)?,
            (Some(Op::Int2Float), [operand]) => self.peek_int(operand).filter(|&value| is_finite(value))? as f64,
            (Some(Op::Add), [left, right]) => self.peek_float(left)? + self.peek_float(right)?,
            (Some(Op::Mul), [left, right]) => self.peek_float(left)? * self.peek_float(right)?,
            (Some(Op::FloatDiv), [left, right]) => self.peek_float(left)? / self.peek_float(right)?,
            _ => self.peek(term)?.as_float()?,
        };
        value.is_finite().then_some(value)
    }

    pub(in crate::eval) fn peek_bool(&self, term: &Term) -> Option<bool> {
        let Term::Node(node) = term else { return self.peek(term)?.as_bool() };
        Some(match (node.op(), node.args()) {
            (op, [left, right]) if op.is_comparison() && left.ty().is_float() => {
                op.accepts(self.peek_float(left)?.partial_cmp(&self.peek_float(right)?)?)
            }
            (op, [left, right]) if op.is_comparison() => op.accepts(self.peek_int(left)?.cmp(&self.peek_int(right)?)),
            (Op::In, [member, set]) => match set.args_of(Op::Range) {
                Some([low, high]) => (self.peek_int(low)?..=self.peek_int(high)?).contains(&self.peek_int(member)?),
                _ => self.peek(set)?.as_set()?.contains(self.peek_int(member)?),
            },
            (Op::Not, [operand]) => !self.peek_bool(operand)?,
            (Op::Implies, [premise, conclusion]) => !self.peek_bool(premise)? || self.peek_bool(conclusion)?,
            (op @ (Op::And | Op::Or), operands) => {
                let deciding = op == Op::Or;
                for operand in operands {
                    if self.peek_bool(operand)? == deciding {
                        return Some(deciding);
                    }
                }
                !deciding
            }
            (Op::Access, _) => self.peek_element(node)?.as_bool()?,
            _ => return None,
        })
    }
}
