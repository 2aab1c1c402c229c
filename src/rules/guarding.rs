//! Deciding whether a rule's guard holds where its head has matched.
use super::guard::Guard;
use super::matching::Attempt;
use crate::eval::{Eval, Fault};
use crate::model::Has;

impl Attempt<'_, '_, '_> {
    /// What cannot be decided yet, or is undefined, does not hold.
    pub fn holds(&mut self, guard: &Guard) -> Eval<bool> {
        match self.decide(guard) {
            Err(Fault::Pending | Fault::Undefined(_)) => Ok(false),
            decided => decided,
        }
    }

    /// An operand that is not known yet leaves its negation unknown too.
    fn decide(&mut self, guard: &Guard) -> Eval<bool> {
        match guard {
            Guard::All(guards) => guards.iter().try_fold(true, |all, guard| Ok(all && self.decide(guard)?)),
            Guard::Any(guards) => {
                let mut verdict = Ok(false);
                for guard in guards {
                    match self.decide(guard) {
                        Ok(false) => {}
                        Err(Fault::Pending) => verdict = Err(Fault::Pending),
                        decided => return decided,
                    }
                }
                verdict
            }
            Guard::Not(guard) => Ok(!self.decide(guard)?),
            Guard::Test(test, operand) => {
                let term = self.operand(*operand, false)?;
                Ok(test.holds(self.engine.rewriter, &term))
            }
            Guard::Defined(name, operands) => {
                let args = operands.iter().map(|operand| self.operand(*operand, false)).collect::<Eval<Vec<_>>>()?;
                self.engine.defined_guard_holds(*name, &args, self.place)
            }
            Guard::Holds(operand) => {
                let mut term = self.operand(*operand, true)?;
                if term.has(Has::CALL) {
                    term = self.engine.rewritten_quietly(&term, self.rule.name, self.place)?;
                }
                self.engine.rewriter.bool(&term).map_err(|fault| self.blamed(fault))
            }
        }
    }
}
