//! Holding evaluation to the model's limits.
use crate::eval::{Eval, Evaluator, Fault};
use crate::model::{Generator, Has, Op, Origin, Term};

/// A loop over fewer values than this is not worth a forecast.
pub(in crate::eval) const LONG_LOOP: i64 = 256;

impl Evaluator<'_> {
    #[cold]
    pub fn too_deep(&self, origin: Origin) -> Fault {
        let most = self.model.limits.recursion;
        Fault::error(
            origin,
            format!("calls nest more than {most} deep; is this recursion endless? (see --max-recursion)"),
        )
    }

    /// Counts a call of a recursive function that is about to be inlined.
    pub fn count_recursive_call(&mut self, origin: Origin) -> Eval<()> {
        self.model.0.recursive_calls += 1;
        let most = self.model.limits.recursive_calls();
        if self.model.recursive_calls <= most {
            return Ok(());
        }
        Err(Fault::error(
            origin,
            format!("more than {most} recursive calls; is this recursion endless? (see --max-recursion)"),
        ))
    }

    pub fn count_recursive_round(&mut self, origin: Origin) -> Eval<()> {
        self.model.0.recursive_rounds += 1;
        let most = self.model.limits.recursive_rounds();
        if self.model.recursive_rounds <= most {
            return Ok(());
        }
        Err(Fault::error(
            origin,
            format!(
                "calls are still left after {most} rounds of inlining; is this recursion endless? (see --max-recursion)"
            ),
        ))
    }

    /// `what` is a plural, such as "elements".
    #[inline]
    pub fn check_size(&self, size: usize, what: &str, origin: Origin) -> Eval<()> {
        if size <= self.model.limits.size { Ok(()) } else { Err(too_large(self.model.limits.size, what, origin)) }
    }

    /// As [`Evaluator::check_loop`], for a comprehension together with the loops that are all of its body.
    pub fn check_nest(&mut self, comprehension: &Term) -> Eval<()> {
        let first = comprehension.args().first().and_then(Generator::of).filter(|first| !first.is_assignment);
        let Some(length) =
            first.and_then(|first| first.source.as_set()).filter(|set| set.is_finite()).map(|set| set.card())
        else {
            return Ok(());
        };
        let (mut generators, mut inner) = (Vec::new(), Some(comprehension).filter(|_| length >= LONG_LOOP));
        while let Some((body, own)) = inner.and_then(|inner| inner.args_of(Op::Comprehension)?.split_last()) {
            generators.extend_from_slice(own);
            inner = body.args().first().filter(|_| body.op().is_some_and(Op::is_compound));
        }
        if generators.is_empty() { Ok(()) } else { self.check_loop(&generators, length) }
    }

    /// Refuses a loop before it starts, if its sets show that it would be too long. `length` is that of the first set.
    pub(in crate::eval) fn check_loop(&mut self, generators: &[Term], length: i64) -> Eval<()> {
        let (mut count, origin) = (length as usize, generators[0].origin().unwrap_or_default());
        for (earlier, next) in generators.iter().zip(&generators[1..]) {
            let Some((earlier, next)) = Generator::of(earlier).zip(Generator::of(next)) else { break };
            if !earlier.condition.is_omitted()
                || next.is_assignment
                || next.source.has(Has::LOCAL | Has::CALL | Has::EFFECT)
            {
                break;
            }
            let Ok(set) = self.set(next.source) else { break };
            count = count.saturating_mul(set.card() as usize);
        }
        let is_filtered = generators
            .iter()
            .filter_map(Generator::of)
            .any(|generator| !generator.condition.is_omitted() || generator.source.has(Has::LOCAL));
        let most = if is_filtered { self.model.limits.iterations() } else { self.model.limits.size };
        if count <= most { Ok(()) } else { Err(too_large(most, "iterations", origin)) }
    }
}

#[cold]
fn too_large(most: usize, what: &str, origin: Origin) -> Fault {
    Fault::error(origin, format!("this makes more than {most} {what} (see --max-size)"))
}
