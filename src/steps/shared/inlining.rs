//! Copying a function's body for one call.
use super::sharing::{domain_conditions, is_cheap};
use crate::eval::{Copying, Eval, Evaluator};
use crate::model::{
    Base, Build, FrameKind, FunctionRef, Has, IN_ROOT_CONTEXT, Local, LocalDecl, Model, Node, Op, Term,
};
use crate::rewrite::{At, Polarity, Rewriter};
use crate::source::Symbol;

/// A call, the definition that it gets, and its context.
#[derive(Clone, Copy)]
pub(crate) struct Inlining<'a> {
    pub call: &'a Node,
    pub callee: FunctionRef,
    pub context: Polarity,
}

/// The body with the arguments in it. One that is not cheap to repeat is bound by a `let`, as is
/// each parameter's domain, so that an argument's failure is the call's.
pub(crate) fn inline(
    rewriter: &mut Rewriter<'_>,
    inlining: Inlining<'_>,
    args: &[Term],
    evaluates: bool,
) -> Eval<Term> {
    inline_as(rewriter, inlining, args, evaluates, |body| body)
}

/// As [`inline`], with the body as it is written put through `adapt`.
pub(crate) fn inline_as(
    rewriter: &mut Rewriter<'_>,
    inlining: Inlining<'_>,
    args: &[Term],
    evaluates: bool,
    adapt: fn(Term) -> Term,
) -> Eval<Term> {
    let (Inlining { call, callee, context }, functions) = (inlining, rewriter.model.functions.clone());
    let (origin, function) = (call.origin(), &functions[callee.index as usize]);
    if function.is_recursive {
        rewriter.count_recursive_call(origin)?;
    }
    let mut body = rewriter.carried_body(&function.body, &function.params);
    if function.asks_for_context && context == Polarity::Root {
        body = told_of_root(&rewriter.model, &body);
    }
    let body = adapt(body);
    let args: smallvec::SmallVec<[Term; 4]> = args.iter().map(|arg| rewriter.carried(At::Argument, arg)).collect();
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
        let frame = evaluator.push_frame(origin.frame, FrameKind::Call(function.name, origin.span, callee, context));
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
pub(crate) fn bind(
    evaluator: &mut Evaluator<'_>,
    like: Local,
    value: &Term,
    call: &Node,
    items: &mut Vec<Term>,
) -> Term {
    let local = evaluator.fresh_local(Local { ty: value.ty(), ..like });
    let item = LocalDecl::binding(local, value, value.origin().unwrap_or(call.origin()));
    evaluator.enter_scope(&item);
    items.push(item);
    local.into()
}

pub(crate) fn enclose(mut items: Vec<Term>, body: Term, call: &Node) -> Term {
    if items.is_empty() {
        return body;
    }
    items.push(body);
    Term::node(Op::Let, call.ty(), call.origin(), items)
}

/// What to call the variable for a function's result. An operator's name will not do.
pub(crate) fn stem_for(function: Symbol) -> Symbol {
    let is_plain = function.as_str().chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if is_plain { function } else { "call".into() }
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
