//! Replaces each call of a predicate or function with its body.
use std::sync::Arc;

use crate::eval::{Copying, Eval, Evaluator, Fault};
use crate::model::{
    Base, Build, Decl, FrameKind, Function, FunctionRef, Has, IN_ROOT_CONTEXT, Local, LocalDecl, Model, Node, Op, Role,
    Term, Type,
};
use crate::rewrite::{Place, Polarity, Rewriter, StepResult, TermRule};
use crate::steps::shared::sharing::{domain_conditions, is_cheap, is_listable};

pub(crate) struct PredicateInlining {
    /// How many more bodies to leave unevaluated; negative for all of them.
    plain_copies: i64,
    moves_to_root: bool,
    has_recursed: bool,
}

impl TermRule for PredicateInlining {
    const WANTS: Has = Has::CALL;
    const IS_LAZY: bool = true;
    const POSITION: &'static str = "call";

    fn new(rewriter: &Rewriter<'_>) -> Self {
        Self {
            plain_copies: rewriter.number("plain_copies"),
            moves_to_root: rewriter.switch("moves_to_root"),
            has_recursed: false,
        }
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, place: Place) -> StepResult {
        let Some(call) = term.as_node().filter(|node| node.ty().is_var()) else { return Ok(None) };
        let Op::Call(callee) = call.op() else { return Ok(None) };
        let functions = rewriter.model.functions.clone();
        let special = Some(rewriter.model.special_case(callee, call.args()));
        let callee = special.filter(|&case| case != callee && !is_inside(rewriter, call, case)).unwrap_or(callee);
        let callee = definition_for(rewriter.model, callee, place.context);
        let function = &functions[callee.index as usize];
        if !call.args().iter().filter(|arg| arg.ty().is_array()).all(is_listable) {
            return Ok(None);
        }
        if function.is_recursive && !std::mem::replace(&mut self.has_recursed, true) {
            rewriter.count_recursive_round(call.origin())?;
        }
        let implied = function.implied.filter(|_| place.context == Polarity::Positive);
        let is_open = |form: &FunctionRef| !place.is_root() && !is_inside(rewriter, call, *form);
        let reified = implied.filter(is_open).or(function.reified.filter(is_open));
        let inlining = Inlining { call, callee, context: place.context };
        if self.moves_to_root && (reified.is_some() || function.is_total && !function.body.is_omitted()) {
            let args = match settled_arguments(rewriter, call)? {
                Ok(args) => args,
                Err(bound) => return Ok(Some(bound)),
            };
            // A half-reified result must not be shared with a use that needs its converse too.
            return shared(rewriter, call, reified.unwrap_or(callee), &args, |rewriter| match reified {
                Some(reified) => Ok(call_reified(rewriter, call, reified, &args)),
                None => define_at_root(rewriter, inlining, &args),
            });
        }
        if function.body.is_omitted() {
            return Ok(None);
        }
        let introduces_variables =
            !callee.is_pure && function.body.has(Has::LET) && !call.ty().is_bool() && call.ty().base != Base::Ann;
        if self.moves_to_root
            && introduces_variables
            && place.is_root()
            && !term.has(Has::LOCAL)
            && let Ok(args) = settled_arguments(rewriter, call)?
        {
            return shared(rewriter, call, callee, &args, |rewriter| define_at_root(rewriter, inlining, &args));
        }
        // Left unevaluated, each level of a long recursion would take a round of all the steps.
        let is_long = function.is_recursive && (0..rewriter.model.recursive_calls as i64).contains(&self.plain_copies);
        let inlined = inline(rewriter, inlining, call.args(), self.plain_copies == 0 || is_long)?;
        self.plain_copies -= i64::from(self.plain_copies > 0);
        Ok(Some(inlined))
    }
}

/// A call, the definition that it gets, and its context.
#[derive(Clone, Copy)]
pub(crate) struct Inlining<'a> {
    pub call: &'a Node,
    pub callee: FunctionRef,
    pub context: Polarity,
}

/// Below the root, a solver's predicate that cannot be reified gives way to our own definition.
fn definition_for(model: &Model, callee: FunctionRef, context: Polarity) -> FunctionRef {
    let function = model.function(callee);
    let is_covered = context == Polarity::Root || context == Polarity::Positive && function.implied.is_some();
    function.fallback.filter(|_| !is_covered && needs_root(model, callee, &mut Vec::new())).unwrap_or(callee)
}

/// Whether the function comes to a free local variable, or to a solver's constraint that has no other form.
fn needs_root(model: &Model, function: FunctionRef, seen: &mut Vec<FunctionRef>) -> bool {
    let Some(body) = model.function(function).body.given() else { return true };
    seen.push(function);
    let mut is_found = false;
    body.walk(Has::NON_VALUE, &mut |part| {
        is_found |= match part.op() {
            Some(Op::Call(inner)) if !seen.contains(&inner) => {
                let Function { reified, fallback, is_total, .. } = model.function(inner);
                reified.or(*fallback).is_none() && !is_total && needs_root(model, inner, seen)
            }
            _ => LocalDecl::of(part).is_some_and(|decl| decl.definition.is_omitted()),
        }
    });
    is_found
}

/// Whether the call comes from the body of `function`, as where `p_reif` is defined by `b <-> p(...)`.
fn is_inside(evaluator: &Evaluator<'_>, call: &Node, function: FunctionRef) -> bool {
    let name = evaluator.model.function(function).name;
    let innermost = evaluator.model.frames_from(call.origin().frame).find_map(|frame| match frame.kind {
        FrameKind::Call(callee, ..) => Some(callee),
        FrameKind::Binding(..) | FrameKind::Rule(..) => None,
    });
    innermost == Some(name)
}

/// The body with the arguments in it. One that is not cheap to repeat is bound by a `let`, as is
/// each parameter's domain, so that an argument's failure is the call's.
pub(crate) fn inline(
    rewriter: &mut Rewriter<'_>,
    inlining: Inlining<'_>,
    args: &[Term],
    evaluates: bool,
) -> Eval<Term> {
    let (Inlining { call, callee, context }, functions) = (inlining, rewriter.model.functions.clone());
    let (origin, function) = (call.origin(), &functions[callee.index as usize]);
    rewriter.model.is_guarded = false;
    if function.is_recursive {
        rewriter.count_recursive_call(origin)?;
    }
    let mut body = rewriter.carried_body(&function.body, &function.params);
    if function.asks_for_context && context == Polarity::Root {
        body = told_of_root(rewriter.model, &body);
    }
    let args: smallvec::SmallVec<[Term; 4]> = args.iter().map(|arg| rewriter.carried("argument", arg)).collect();
    rewriter.with_bindings(|evaluator| {
        let mut items = Vec::new();
        for (param, arg) in function.params.iter().filter_map(LocalDecl::of).zip(args) {
            let param = LocalDecl { origin, ..param };
            let argument = if arg.is_fixed() {
                let value = evaluator.value_or_term(&arg)?;
                evaluator.fit(value, param)?
            } else {
                let mut arg = evaluator.fit_index_sets(arg, param.index_sets, param.local.name, origin)?;
                let is_used_once = || param.domain.is_omitted() && count_uses(&body, param.local.id, 1) <= 1;
                let is_passed_as_is = arg.ty().base == Base::Ann
                    || keeps_context(param, &arg)
                    || is_cheap(evaluator, &arg)
                    || (is_used_once() && evaluator.is_total(&arg));
                if !is_passed_as_is {
                    arg = bind(evaluator, param.local, &arg, call, &mut items);
                }
                items.extend(domain_conditions(evaluator, &arg, param.domain, Build(origin))?);
                arg
            };
            evaluator.bind(param.local.id, argument);
        }
        let frame =
            evaluator.model.push_frame(origin.frame, FrameKind::Call(function.name, origin.span, callee, context));
        let body = evaluator.instantiate_body(&body, Copying::new(evaluates, Some((function.origin.frame, frame))));
        Ok(enclose(items, body, call))
    })
}

/// The body with `true` for each question whether it stands in the root context.
fn told_of_root(model: &Model, term: &Term) -> Term {
    match (term, term.op()) {
        (_, Some(Op::Call(callee))) if model.function(callee).name.as_str() == IN_ROOT_CONTEXT => Term::Bool(true),
        (Term::Node(node), _) if term.has(Has::CALL) => {
            node.with_args(node.args().iter().map(|arg| told_of_root(model, arg)).collect::<Vec<_>>())
        }
        _ => term.clone(),
    }
}

/// A name would put the argument in a mixed context, which the parameter promises that it does not need.
fn keeps_context(param: LocalDecl<'_>, arg: &Term) -> bool {
    let promises = || param.is_marked("promise_ctx_monotone") || param.is_marked("promise_ctx_antitone");
    arg.ty().base == Base::Bool && arg.has(Has::LET | Has::CALL) && !arg.has(Has::PARTIAL) && promises()
}

/// Adds a `let` item that names `value`, and returns the name.
fn bind(evaluator: &mut Evaluator<'_>, like: Local, value: &Term, call: &Node, items: &mut Vec<Term>) -> Term {
    let local = evaluator.fresh_local(Local { ty: value.ty(), ..like });
    let item = LocalDecl::binding(local, value, value.origin().unwrap_or(call.origin()));
    evaluator.enter_scope(&item);
    items.push(item);
    local.into()
}

fn enclose(mut items: Vec<Term>, body: Term, call: &Node) -> Term {
    if items.is_empty() {
        return body;
    }
    items.push(body);
    Term::node(Op::Let, call.ty(), call.origin(), items)
}

/// How often a binder is used; a use in a loop counts as two.
fn count_uses(term: &Term, binder: u32, weight: usize) -> usize {
    match term {
        Term::Local(id, ..) if *id == binder => weight,
        Term::Node(node) if term.has(Has::LOCAL) => {
            let weight = if node.op() == Op::Comprehension { 2 } else { weight };
            node.args().iter().map(|arg| count_uses(arg, binder, weight)).sum()
        }
        _ => 0,
    }
}

/// The arguments as they may stand at the top level, or else the call inside a `let` that names them.
fn settled_arguments(evaluator: &mut Evaluator<'_>, call: &Node) -> Eval<Result<Vec<Term>, Term>> {
    let (mut items, mut args) = (Vec::new(), Vec::new());
    for arg in call.args() {
        args.push(match arg {
            _ if arg.is_fixed() => evaluator.value_or_term(arg)?,
            _ if is_cheap(evaluator, arg) => arg.clone(),
            _ => bind(evaluator, Local { id: 0, name: "argument".into(), ty: arg.ty() }, arg, call, &mut items),
        });
    }
    if !items.is_empty() {
        return Ok(Err(enclose(items, call.with_args(args), call)));
    }
    // A `let` name has to reach the top level first; so does an access that only looks like a new argument.
    if args.iter().any(|arg| arg.has(Has::LOCAL)) { Err(Fault::Pending) } else { Ok(Ok(args)) }
}

/// The result of an earlier call with these arguments, or else that of `flatten`.
fn shared(
    rewriter: &mut Rewriter<'_>,
    call: &Node,
    callee: FunctionRef,
    args: &[Term],
    flatten: impl FnOnce(&mut Rewriter<'_>) -> Eval<Term>,
) -> StepResult {
    let key = Term::node(Op::Call(callee), call.ty(), call.origin(), args.to_vec());
    if let Some((earlier, result)) = rewriter.model.shared_calls.get_key_value(&key) {
        let (earlier, result) = (earlier.origin().unwrap_or_default(), result.clone());
        rewriter.share_with(earlier);
        return Ok(Some(result));
    }
    let result = flatten(rewriter)?;
    Arc::make_mut(&mut rewriter.model.shared_calls).insert(key, result.clone());
    Ok(Some(result))
}

fn call_reified(rewriter: &mut Rewriter<'_>, call: &Node, reified: FunctionRef, args: &[Term]) -> Term {
    let holds = rewriter.introduce("holds", Type::BOOL, call.origin());
    let args = [args, std::slice::from_ref(&holds)].concat();
    rewriter.post(Term::node(Op::Call(reified), call.ty(), call.origin(), args), call.origin());
    holds
}

/// A new variable defined by the body, which puts the body's constraints in the root context.
fn define_at_root(rewriter: &mut Rewriter<'_>, inlining: Inlining<'_>, args: &[Term]) -> Eval<Term> {
    let (call, name) = (inlining.call, rewriter.model.function(inlining.callee).name);
    let build = Build(call.origin());
    let body = inline(rewriter, inlining, args, true)?;
    if !body.has(Has::OPERATION) {
        return Ok(body);
    }
    // A Boolean would be a context of its own, so it is defined by way of an integer.
    let definition = if call.ty().is_bool() { as_integer(&body, build) } else { body };
    let is_plain_name = name.as_str().chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    let stem = if is_plain_name { name } else { "call".into() };
    let decl = Decl::new(stem, definition.ty().with_var(true), Role::Introduced, call.origin());
    let result = rewriter.declare(Decl { definition, ..decl });
    Ok(if call.ty().is_bool() { build.test(Op::Eq, [result, Term::Int(1)]) } else { result })
}

fn as_integer(formula: &Term, build: Build) -> Term {
    match formula.args_of(Op::Let).and_then(<[Term]>::split_last) {
        Some((body, items)) => Term::node(Op::Let, Type::INT, build.0, [items, &[as_integer(body, build)]].concat()),
        None => build.bool2int(formula.clone()),
    }
}

#[test]
fn leaves_a_predicate_with_no_body_alone() {
    crate::steps::testing::assert_unchanged(
        "predicate-inlining",
        "predicate native(var int: v); var 0..2: x; constraint native(x);",
    );
}
