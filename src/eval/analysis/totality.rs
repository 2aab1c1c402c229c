//! Which terms are defined whatever values their variables take.
use super::interval::{Floats, Ints};
use crate::eval::Evaluator;
use crate::model::{FloatFunction, Has, Node, Op, Term};

impl Evaluator<'_> {
    /// Whether the term is known to be always defined. A Boolean always is: it is false instead.
    pub fn is_total(&mut self, term: &Term) -> bool {
        match term {
            Term::Node(_) if term.has(Has::PARTIAL) && term.is_fixed() => {
                !term.has(Has::EFFECT) && self.value(term).is_ok()
            }
            Term::Node(node) if term.has(Has::PARTIAL) => {
                // Asked first, as a recursion leaves a deep nest of these, and each level is asked about.
                !is_never_safe(node.op()) && node.args().iter().all(|arg| self.is_total(arg)) && self.is_safe(node)
            }
            _ => true,
        }
    }

    /// Whether the operation itself is defined on every value that its operands can take.
    pub fn is_safe(&mut self, node: &Node) -> bool {
        match (node.op(), node.args()) {
            (op, _) if is_never_safe(op) => false,
            (Op::Div | Op::Mod, [_, divisor]) => is_nudged_off_zero(divisor) || !self.int_domain(divisor).contains(0),
            (Op::FloatDiv, [_, divisor]) => {
                let bounds = self.bounds::<Floats>(divisor);
                is_nudged_off_zero(divisor) || bounds.low > 0.0 || bounds.high < 0.0
            }
            (Op::Float(function), [operand]) => {
                let bounds = self.bounds::<Floats>(operand);
                match function {
                    FloatFunction::Sqrt => bounds.low >= 0.0,
                    FloatFunction::Ln | FloatFunction::Log10 | FloatFunction::Log2 => bounds.low > 0.0,
                    FloatFunction::Asin | FloatFunction::Acos => bounds.low >= -1.0 && bounds.high <= 1.0,
                    _ => true,
                }
            }
            (Op::Access, [array, indices @ ..]) => self.shape(array).is_ok_and(|shape| {
                shape.0.iter().zip(indices).all(|(&(low, high), index)| {
                    let reached = self.bounds::<Ints>(index);
                    low <= high && low <= reached.low && reached.high <= high
                })
            }),
            _ => true,
        }
    }
}

fn is_never_safe(op: Op) -> bool {
    matches!(op, Op::Let | Op::Comprehension | Op::Call(_) | Op::Minimum | Op::Maximum | Op::Pow)
}

/// Whether the term is `d + bool2int(d = 0)`, the form that a guard gives a divisor.
fn is_nudged_off_zero(divisor: &Term) -> bool {
    let Some([plain, nudge]) = divisor.args_of(Op::Add) else { return false };
    let nudge = nudge.args_of(Op::Int2Float).map_or(nudge, |args| &args[0]);
    let test = nudge.args_of(Op::Bool2Int).and_then(|args| args[0].args_of(Op::Eq));
    matches!(test, Some([tested, Term::Int(0) | Term::Float(0.0)]) if tested == plain)
}
