//! Copying a loop's body with the work of the two steps that follow unrolling already done.
//!
//! Those steps take the branch of each fixed condition, and then look up each access at fixed indices. A fused copy
//! must come out of them exactly as a plain one does. So it does only what they are sure to do in this round, and
//! leaves each term a decision if the plain copy's is: the rest of the unrolling goes by that.
use super::instantiate::Copying;
use super::peek::is_within_reach;
use crate::eval::Evaluator;
use crate::model::{Has, Node, Op, Term};

impl Evaluator<'_> {
    /// As [`Evaluator::instantiate_body`], for a body that is awake.
    pub fn instantiate_fused(&mut self, body: &Term, how: Copying) -> Term {
        if is_worth_it(body) { self.fused(body, how) } else { self.instantiate_body(body, how) }
    }

    #[inline(always)]
    fn fused(&mut self, term: &Term, how: Copying) -> Term {
        match term {
            Term::Node(node) if is_worth_it(term) => self.fused_node(term, node, how),
            _ => self.instantiate(term, how),
        }
    }

    fn fused_node(&mut self, term: &Term, node: &Node, how: Copying) -> Term {
        use Op::*;
        let fused = match node.op() {
            If => self.taken_branch(node, how),
            Access if node.args()[1..].iter().all(Term::is_fixed) => {
                self.peek_element(node).filter(|element| element.as_var().is_some() && !element.is_fixed()).cloned()
            }
            Add | Neg | Mul | Div | Mod | Abs | Min | Max | Bool2Int | Int2Float | In | Access | Call(_) => {
                self.fused_operands(term, node, how)
            }
            op if op.is_connective() || op.is_comparison() => self.fused_operands(term, node, how),
            _ => None,
        };
        fused.unwrap_or_else(|| self.instantiate(term, how))
    }

    fn taken_branch(&mut self, conditional: &Node, how: Copying) -> Option<Term> {
        let [condition, then, otherwise] = conditional.args() else { return None };
        let is_plain = condition.as_node().is_some_and(|node| is_within_reach(condition, node));
        let holds = is_plain.then(|| self.peek_bool(condition))??;
        let (taken, other) = if holds { (then, otherwise) } else { (otherwise, then) };
        // A loop in the branch is asleep until the next round.
        if taken.has(Has::COMPREHENSION) {
            return None;
        }
        let copy = self.fused(taken, how);
        if !copy.is_fixed() {
            return Some(copy);
        }
        // The other branch is what makes this a decision, so the conditional stays, with as little of that as will do.
        let decision = self.decision_in(other)?.clone();
        Some(conditional.with_args([Term::Bool(true), copy, decision]))
    }

    /// A name that makes every copy of the term a decision.
    fn decision_in<'t>(&self, term: &'t Term) -> Option<&'t Term> {
        use Op::*;
        match term {
            Term::Var(_, ty) => ty.is_var().then_some(term),
            Term::Node(node) if node.ty().is_var() => {
                let is_decided_by_any = matches!(node.op(), Add | Neg | Mul | Bool2Int | In | Access | Call(_) | If);
                let passes_on = is_decided_by_any || node.op().is_connective() || node.op().is_comparison();
                node.args().iter().take_while(|_| passes_on).find_map(|arg| self.decision_in(arg))
            }
            _ => None,
        }
    }

    /// `None` if the copy is fixed, since no step looks up the accesses inside a fixed term one by one.
    fn fused_operands(&mut self, term: &Term, node: &Node, how: Copying) -> Option<Term> {
        // A conditional may yet leave the node fixed.
        let stays_a_decision = !term.has(Has::IF);
        let origin = self.moved(node.origin(), how);
        let mut operand = |arg: &Term| match arg {
            Term::Node(access) if stays_a_decision && access.op() == Op::Access && is_within_reach(arg, access) => {
                let number =
                    self.peek_element(access).filter(|element| matches!(element, Term::Int(_) | Term::Float(_)));
                number.cloned().unwrap_or_else(|| self.instantiate(arg, how))
            }
            _ => self.fused(arg, how),
        };
        let copy = match node.args() {
            [left, right] => Term::node(node.op(), node.ty(), origin, [operand(left), operand(right)]),
            args => Term::node(node.op(), node.ty(), origin, args.iter().map(operand)),
        };
        (!copy.is_fixed()).then_some(copy)
    }
}

/// Annotations are for the policy of each step to decide on. A term with no bound name in it is shared and not copied.
#[inline(always)]
fn is_worth_it(term: &Term) -> bool {
    !term.is_fixed() && term.has(Has::FIXED_ACCESS | Has::IF) && term.has(Has::LOCAL) && !term.has(Has::ANNOTATED)
}
