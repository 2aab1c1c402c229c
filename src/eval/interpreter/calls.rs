//! Evaluation of a call of a function.
use crate::eval::tracing::Opening;
use crate::eval::{Eval, Evaluator, Fault};
use crate::model::{Base, Function, FunctionRef, Has, LocalDecl, Node, Term, Trail};

type Arguments = smallvec::SmallVec<[Term; 4]>;

impl Evaluator<'_> {
    /// Does `work` on the body of a function, with its parameters bound to the arguments of `call`.
    pub(in crate::eval) fn call<T>(
        &mut self,
        function: FunctionRef,
        call: &Node,
        work: impl FnOnce(&mut Self, &Term) -> Eval<T>,
    ) -> Eval<T> {
        let mut args = Arguments::new();
        self.push_arguments(function, call, &mut args)?;
        self.call_on(&mut args, function, call, work)
    }

    #[inline(never)]
    pub(in crate::eval) fn call_value(&mut self, function: FunctionRef, call: &Node) -> Eval<Term> {
        let mut args = Arguments::new();
        self.push_arguments(function, call, &mut args)?;
        self.unless_called(function, call, &mut args, |this, args| this.call_on(args, function, call, Self::value))
    }

    #[inline(always)]
    fn push_arguments(&mut self, function: FunctionRef, call: &Node, args: &mut Arguments) -> Eval<()> {
        let general = self.model.function(function);
        if general.body.is_omitted() && general.special_cases.is_empty() {
            return Err(self.unsolved(general, call));
        }
        for arg in call.args() {
            let given = self.value_or_term(arg)?;
            // It would be evaluated again below, to no more avail, and nested calls would double that at each level.
            let was_tried = arg.op().is_some() && !arg.ty().is_array();
            if was_tried && given.has(Has::FUNCTION_CALL) && call.ty().is_var() && self.needs_value(&given) {
                return Err(self.unsolved(self.model.function(function), call));
            }
            args.push(given);
        }
        Ok(())
    }

    #[inline(always)]
    fn call_on<T>(
        &mut self,
        args: &mut [Term],
        function: FunctionRef,
        call: &Node,
        work: impl FnOnce(&mut Self, &Term) -> Eval<T>,
    ) -> Eval<T> {
        let functions = self.model.functions.clone();
        let chosen = self.model.special_case(function, args);
        let function = &functions[chosen.index as usize];
        let body = function.body.given().ok_or_else(|| self.unsolved(function, call))?;
        let enter = |this: &mut Self| {
            for (param, arg) in
                function.params.iter().filter_map(LocalDecl::of).zip(args.iter_mut().map(std::mem::take))
            {
                let arg = if call.ty().is_var() { this.unless_partial(arg)? } else { arg };
                let arg = this.fit(arg, param)?;
                this.bind(param.local.id, arg);
            }
            this.reach(body, function.origin)?;
            work(this, body)
        };
        let opening = || Opening::Call(call.clone(), chosen);
        let result = self.nested(call.origin(), |this| this.inside(this.env.len(), opening, enter));
        // A fault inside the library is of no use to the modeller without the line that led there.
        result.map_err(|mut fault| {
            if matches!(fault, Fault::Pending) {
                return self.unsolved(function, call);
            }
            if let Some(problem) = fault.problem_mut()
                && !self.model.sources.is_users(problem.origin.span)
            {
                (problem.origin, problem.trail) = (call.origin(), Trail::within(call.origin().frame));
            }
            fault
        })
    }

    /// Why a call has no value. In a solution there is no later step to wait for.
    fn unsolved(&self, function: &Function, call: &Node) -> Fault {
        if !self.has_solution || call.ty().contains(&|part| part.base == Base::Ann) {
            return Fault::Pending;
        }
        Fault::error(
            call.origin(),
            format!("`{}` takes a solver to work out; give it a version on fixed arguments", function.name),
        )
    }

    pub(in crate::eval) fn cached_call(&mut self, function: FunctionRef, call: &Node) -> Eval<Term> {
        let key = call.with_args(call.args().iter().map(|arg| self.value_or_term(arg)).collect::<Eval<Vec<_>>>()?);
        if let Some(known) = self.cached_calls.get(&key) {
            return Ok(known.clone());
        }
        let call = key.as_node().ok_or(Fault::Pending)?;
        let built_in = super::builtins::automaton_for(&self.model, self.model.function(function), call);
        let value = built_in.unwrap_or_else(|| self.call(function, call, Self::value))?;
        self.cached_calls.insert(key, value.clone());
        Ok(value)
    }
}
