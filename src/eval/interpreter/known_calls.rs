//! Spares a costly fixed function from being evaluated again and again on the same arguments.
use super::invariants::LEAST_WORK;
use crate::eval::memory::{Invariants, KnownCall};
use crate::eval::{Eval, Evaluator};
use crate::model::{FunctionRef, Node, Term};

/// Once there are so many, all are forgotten, which bounds what is kept.
const MOST_KNOWN_CALLS: usize = 1 << 16;

impl Evaluator<'_> {
    /// The result of `evaluate`, which finds the value of the call on `args`, or else that of an earlier time.
    #[inline(always)]
    pub(in crate::eval) fn unless_called(
        &mut self,
        function: FunctionRef,
        call: &Node,
        args: &mut [Term],
        evaluate: impl FnOnce(&mut Self, &mut [Term]) -> Eval<Term>,
    ) -> Eval<Term> {
        // A breakpoint has to see each call.
        let may_repeat = self.tracing.is_none() && !self.skips_constraints && !call.ty().is_var();
        // A recursion with no loop in it is costly too.
        self.invariants.work += u64::from(may_repeat);
        let is_worth_a_key = may_repeat && self.invariants.costly_functions.contains(&{ function.index });
        let key = if is_worth_a_key { key_of(function, args) } else { None };
        if let Some(value) = key.as_ref().and_then(|key| self.invariants.calls.get(key)) {
            return Ok(value.clone());
        }
        let Invariants { work, unrepeatable, .. } = self.invariants;
        let value = evaluate(self, args)?;
        if self.invariants.work.wrapping_sub(work) >= LEAST_WORK && self.invariants.unrepeatable == unrepeatable {
            self.keep_call(function, key, &value);
        }
        Ok(value)
    }

    fn keep_call(&mut self, function: FunctionRef, key: Option<KnownCall>, value: &Term) {
        let Invariants { costly_functions, calls, .. } = &mut self.invariants;
        costly_functions.insert(function.index);
        if calls.len() == MOST_KNOWN_CALLS {
            calls.clear();
        }
        let is_small = value.as_node().is_none() && value.as_str().is_none();
        calls.extend(key.filter(|_| is_small).map(|key| (key, value.clone())));
    }
}

/// What tells this call from others. `None` if that could be costly to compare.
fn key_of(function: FunctionRef, args: &[Term]) -> Option<KnownCall> {
    let is_brief = |arg: &Term| match arg {
        Term::Bool(_) | Term::Int(_) => true,
        // The two zeros are equal, and yet do not print alike.
        Term::Float(number) => *number != 0.0,
        Term::Set(set) => set.is_contiguous(),
        _ => arg.as_var().is_some() && arg.is_fixed(),
    };
    args.iter().all(is_brief).then(|| (function.index, args.iter().cloned().collect()))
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
