//! Holding evaluation to the model's limits.
use std::sync::atomic::Ordering;

use crate::eval::{Eval, Evaluator, Fault};
use crate::model::{Generator, Has, Op, Origin, Term};
use crate::system::memory;
use crate::system::threads::stack_in_use;

/// A loop over fewer values than this is not worth a forecast.
pub(in crate::eval) const LONG_LOOP: i64 = 256;

impl Evaluator<'_> {
    /// Every loop, call and rewrite comes by here, so that none runs past an interrupt or the memory budget.
    #[inline(always)]
    pub fn check_progress(&self, origin: Origin) -> Eval<()> {
        if self.interrupt.is_some_and(|raised| raised.load(Ordering::Relaxed)) {
            return Err(Fault::interrupted(origin));
        }
        self.check_room(0, origin)
    }

    /// Whether the memory budget leaves room for so many more bytes.
    #[inline(always)]
    pub fn check_room(&self, bytes: usize, origin: Origin) -> Eval<()> {
        if memory::held().saturating_add(bytes) <= self.sure_room.get() { Ok(()) } else { self.ask_room(bytes, origin) }
    }

    #[cold]
    fn ask_room(&self, bytes: usize, origin: Origin) -> Eval<()> {
        let needed = memory::held().saturating_add(bytes);
        self.sure_room.set(self.model.limits.room_given(needed));
        if needed <= self.sure_room.get() { Ok(()) } else { Err(self.out_of_memory(origin)) }
    }

    #[cold]
    pub fn out_of_memory(&self, origin: Origin) -> Fault {
        self.is_out_of_memory.set(true);
        Fault::error(origin, self.model.limits.memory_refusal())
    }

    pub fn has_run_out_of_memory(&self) -> bool {
        self.is_out_of_memory.get()
    }

    #[inline]
    pub fn check_depth(&self, depth: usize, origin: Origin) -> Eval<()> {
        let most = self.model.limits.recursion;
        if depth > most {
            return Err(endless(origin, format!("calls nest more than {most} deep")));
        }
        match stack_in_use() {
            Some(bytes) => self.check_room(bytes, origin).and_then(|()| self.check_progress(origin)),
            None => Err(endless(origin, format!("the stack is full after {depth} nested calls"))),
        }
    }

    /// Counts a call of a recursive function that is about to be inlined.
    pub fn count_recursive_call(&mut self, origin: Origin) -> Eval<()> {
        self.model.0.recursive_calls += 1;
        let most = self.model.limits.recursive_calls();
        match self.model.recursive_calls <= most {
            true => Ok(()),
            false => Err(endless(origin, format!("more than {most} recursive calls"))),
        }
    }

    pub fn count_recursive_round(&mut self, origin: Origin) -> Eval<()> {
        self.model.0.recursive_rounds += 1;
        let most = self.model.limits.recursive_rounds();
        match self.model.recursive_rounds <= most {
            true => Ok(()),
            false => Err(endless(origin, format!("calls are still left after {most} rounds of inlining"))),
        }
    }

    /// Holds a list that is being made, or is about to be, to the limits. `what` is a plural, such as "elements".
    #[inline]
    pub fn check_size(&self, size: usize, what: &str, origin: Origin) -> Eval<()> {
        self.check_amount(size, size_of::<Term>(), what, origin)
    }

    pub fn check_text_length(&self, bytes: usize, origin: Origin) -> Eval<()> {
        self.check_amount(bytes, 1, "bytes of text", origin)
    }

    #[inline(always)]
    fn check_amount(&self, count: usize, bytes_each: usize, what: &str, origin: Origin) -> Eval<()> {
        match count <= self.model.limits.size {
            true => self.check_room(count.saturating_mul(bytes_each), origin),
            false => Err(too_large(self.model.limits.size, what, origin)),
        }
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
fn endless(origin: Origin, symptom: String) -> Fault {
    Fault::error(origin, format!("{symptom}; is this recursion endless? (see --max-recursion)"))
}

#[cold]
fn too_large(most: usize, what: &str, origin: Origin) -> Fault {
    Fault::error(origin, format!("this makes more than {most} {what} (see --max-size)"))
}
