//! Spares a costly fixed function from being evaluated twice on the same arguments.
use super::invariants::LEAST_WORK;
use crate::eval::memory::{Invariants, KnownCall};
use crate::eval::{Eval, Evaluator};
use crate::model::{FunctionRef, Term};

/// Once there are so many, all are forgotten, which bounds what is kept.
const MOST_KNOWN_CALLS: usize = 1 << 16;

impl Evaluator<'_> {
    /// What tells this call from others. `None` if it could be costly to compare, or if each call has to be seen.
    pub(in crate::eval) fn call_key(&self, function: FunctionRef, args: &[Term]) -> Option<KnownCall> {
        // The two zeros of floats are equal, and yet do not print alike.
        let is_brief = |arg: &Term| match arg {
            Term::Bool(_) | Term::Int(_) => true,
            Term::Float(number) => *number != 0.0,
            Term::Set(set) => set.is_contiguous(),
            _ => arg.as_var().is_some() && arg.is_fixed(),
        };
        let may_repeat = self.tracing.is_none() && !self.skips_constraints && args.iter().all(is_brief);
        may_repeat.then(|| (function.index, args.iter().cloned().collect()))
    }

    /// The result of `evaluate`, which finds the value of the call, or else that of an earlier time.
    pub(in crate::eval) fn unless_called(
        &mut self,
        key: KnownCall,
        evaluate: impl FnOnce(&mut Self) -> Eval<Term>,
    ) -> Eval<Term> {
        // A recursion with no loop in it is costly too.
        self.invariants.work += 1;
        if let Some(value) = self.invariants.calls.get(&key) {
            return Ok(value.clone());
        }
        let Invariants { work, unrepeatable, .. } = self.invariants;
        let value = evaluate(self)?;
        let is_costly = self.invariants.work.wrapping_sub(work) >= LEAST_WORK;
        let is_small = value.as_node().is_none() && value.as_str().is_none();
        if is_costly && is_small && self.invariants.unrepeatable == unrepeatable {
            if self.invariants.calls.len() == MOST_KNOWN_CALLS {
                self.invariants.calls.clear();
            }
            self.invariants.calls.insert(key, value.clone());
        }
        Ok(value)
    }
}

#[cfg(test)]
mod tests {
    use crate::steps::testing::after_steps;

    #[test]
    fn a_recursion_that_repeats_its_calls_ends() {
        let model = "function int: fib(int: n) = if n < 2 then n else fib(n - 1) + fib(n - 2) endif;
            var int: x; constraint x = fib(80);";
        assert!(after_steps(&["builtin-evaluation"], model).contains("x = 23416728348467685;"));
    }

    #[test]
    fn a_call_that_draws_numbers_is_made_each_time() {
        let model = "function int: noise(int: k) = sum(i in 1..40)(uniform(0, k));
            var bool: is_same; constraint is_same = (noise(1000000) = noise(1000000));";
        assert!(after_steps(&["builtin-evaluation"], model).contains("is_same = false;"));
    }
}
