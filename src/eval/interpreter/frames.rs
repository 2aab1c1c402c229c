//! The frames of fixed code. They are worked out from the bindings, and only for a fault or a tracer.
use crate::eval::tracing::{Open, Opening, Tracing};
use crate::eval::{Eval, Evaluator, Fault, Statement, Tracer};
use crate::model::{FrameId, FrameKind, Generator, LocalDecl, Origin, Polarity, Term, Trail};

impl<'m> Evaluator<'m> {
    pub fn trace_with(&mut self, tracer: &'m Tracer<'m>) {
        self.tracing = Some(Box::new(Tracing { tracer, open: Vec::new(), count: 0, has_stopped: false }));
    }

    /// Some attempts go on after any fault, so the tracer's answer is kept.
    pub fn has_tracer_stopped(&self) -> bool {
        self.tracing.as_ref().is_some_and(|tracing| tracing.has_stopped)
    }

    /// Does `work` inside a form whose names are bound from `mark` on.
    #[inline(always)]
    pub(in crate::eval) fn inside<T>(
        &mut self,
        mark: usize,
        opening: impl Fn() -> Opening,
        work: impl FnOnce(&mut Self) -> Eval<T>,
    ) -> Eval<T> {
        if let Some(tracing) = &mut self.tracing {
            tracing.count += 1;
            tracing.open.push(Open { opening: opening(), mark, number: tracing.count });
        }
        let mut result = work(self);
        if let Some(tracing) = &mut self.tracing {
            tracing.open.pop();
        }
        if let Some(problem) = result.as_mut().err().and_then(Fault::problem_mut) {
            self.leave(&mut problem.trail, &opening(), &self.env[mark..]);
        }
        result
    }

    /// Adds the frames of one form to a trail, unless the trail comes from text that is not in that form.
    #[cold]
    fn leave(&self, trail: &mut Trail, opening: &Opening, bindings: &[(u32, Term)]) {
        let value_of = |binder: u32| bindings.iter().find(|(own, _)| *own == binder).map(|(_, value)| value.clone());
        let local = |decl: LocalDecl<'_>| Some(FrameKind::Local(decl.local.name, value_of(decl.local.id)?));
        match opening {
            _ if trail.is_closed => {}
            Opening::Definition => trail.is_closed = true,
            Opening::Turn(generator) if generator.origin().is_some_and(|own| own.frame == trail.base) => {
                let binding = |own: Generator<'_>| Some(FrameKind::Binding(own.local.name, value_of(own.local.id)?));
                trail.frames.extend(Generator::of(generator).and_then(binding));
            }
            Opening::Let(node) if node.origin().frame == trail.base => {
                trail.frames.extend(node.args().iter().rev().filter_map(LocalDecl::of).filter_map(local));
            }
            // A function's body is source text, which is in no frame of the model.
            Opening::Call(call, callee) if trail.base == FrameId::default() => {
                let function = self.model.function(*callee);
                trail.frames.extend(function.params.iter().rev().filter_map(LocalDecl::of).filter_map(local));
                trail.frames.push(FrameKind::Call(function.name, call.origin().span, *callee, Polarity::Mixed));
                trail.base = call.origin().frame;
            }
            _ => {}
        }
    }

    /// Tells the tracer that `term` is about to be evaluated. `around` stands in for the origin of a leaf.
    #[inline(always)]
    pub(in crate::eval) fn reach(&mut self, term: &Term, around: Origin) -> Eval<()> {
        if self.tracing.is_some() && term.is_fixed() {
            self.tell_tracer(term.origin().unwrap_or(around))
        } else {
            Ok(())
        }
    }

    #[cold]
    fn tell_tracer(&mut self, origin: Origin) -> Eval<()> {
        let Some(mut tracing) = self.tracing.take() else { return Ok(()) };
        tracing.count += 1;
        let frames = |most_calls| self.frames_around(origin, &tracing.open, most_calls);
        let is_break = |statement| (tracing.tracer)(&self.model, &statement).is_break();
        let has_stopped = tracing.has_stopped || self.statement(origin, &tracing, &frames).is_some_and(is_break);
        tracing.has_stopped = has_stopped;
        self.tracing = Some(tracing);
        if has_stopped { Err(Fault::interrupted(origin)) } else { Ok(()) }
    }

    /// `None` outside all loops and calls, and in a call of variables, which is only being tried.
    fn statement<'a>(
        &self,
        origin: Origin,
        tracing: &Tracing<'_>,
        frames: &'a dyn Fn(usize) -> Vec<FrameKind>,
    ) -> Option<Statement<'a>> {
        let around = || tracing.open.iter().rev().take_while(|open| !matches!(open.opening, Opening::Definition));
        let (head, visit) = around().find_map(|open| match &open.opening {
            Opening::Call(_, callee) => Some((self.model.function(*callee).origin.span, open.number)),
            Opening::Turn(generator) => Some((generator.origin()?.span, open.number)),
            _ => None,
        })?;
        let call = around().find_map(|open| match &open.opening {
            Opening::Call(call, callee) => Some((call.ty(), self.model.function(*callee).name, open.number)),
            _ => None,
        });
        if call.is_some_and(|(ty, ..)| ty.is_var()) {
            return None;
        }
        let call = call.map(|(_, name, number)| (name, number));
        Some(Statement { number: tracing.count, span: origin.span, head, visit, call, frames })
    }

    fn frames_around(&self, origin: Origin, stack: &[Open], most_calls: usize) -> Vec<FrameKind> {
        let (mut trail, mut end, mut calls) = (Trail::within(origin.frame), self.env.len(), 0);
        for open in stack.iter().rev() {
            self.leave(&mut trail, &open.opening, &self.env[open.mark..end]);
            end = open.mark;
            calls += usize::from(matches!(open.opening, Opening::Call(..)));
            if calls == most_calls {
                return trail.frames;
            }
        }
        self.model.frames_along(&trail).cloned().collect()
    }
}
