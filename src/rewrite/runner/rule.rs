//! What a step that is a rule on terms tells the walk, and is asked by it.
use super::place::Place;
use super::rewriter::Rewriter;
use crate::eval::Eval;
use crate::model::{Has, Node, Term, VarId};
use crate::rewrite::At;

/// The replacement, or `None` where the rule does not apply. `Fault::Pending` also means "not now".
pub(crate) type StepResult = Eval<Option<Term>>;

/// Which terms a rule is shown.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    /// Constraint items and their conjuncts.
    Conjuncts,
    /// Whatever is awake, but not the inside of a fixed term.
    Decisions,
    Awake,
    /// Undecided branches, loop bodies, functions and output items too.
    Everywhere,
}

/// A rule sees terms without their own annotations; the runner puts those to the policy.
#[allow(unused_variables, reason = "the names say what an implementation is given")]
pub(crate) trait TermRule: Sized {
    /// Subtrees with none of these are passed over.
    const WANTS: Has;
    const REACH: Reach = Reach::Decisions;
    /// The rule can fail or run for ever, so it leaves alone what a fixed operand before it may yet decide.
    const IS_LAZY: bool = false;
    /// The position, in the step's policy, of the annotations on a term that is replaced.
    const POSITION: At = At::Expression;

    fn new(rewriter: &Rewriter<'_>) -> Self;

    /// Tried before the term's arguments are visited, and again on each replacement.
    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, place: Place) -> StepResult {
        Ok(None)
    }

    /// Tried once, after the term's arguments.
    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, place: Place) -> StepResult {
        Ok(None)
    }

    /// The position for this one rewrite, where the rule tells its results apart.
    fn position(rewriter: &Rewriter<'_>, replacement: &Term) -> At {
        Self::POSITION
    }

    fn may_enter(node: &Node, index: usize) -> bool {
        true
    }

    /// A variable that has nothing to it but a set as its domain may be passed over.
    fn enter_decl(&mut self, rewriter: &mut Rewriter<'_>, id: VarId) -> Eval<()> {
        Ok(())
    }

    /// A declaration that the rule has made, and wants to be shown before the walk ends.
    fn next_new_decl(&mut self) -> Option<VarId> {
        None
    }

    fn leave_decl(&mut self, rewriter: &mut Rewriter<'_>, id: VarId) -> Eval<()> {
        Ok(())
    }
}
