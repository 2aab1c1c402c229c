//! Replaces each call of a predicate or function with its body.
use crate::eval::{Eval, Evaluator, Fault};
use crate::model::{
    Base, Build, Decl, FrameKind, Function, FunctionRef, Has, Local, LocalDecl, Model, Node, Op, Role, Term, Type,
    VarId,
};
use crate::rewrite::{At, Flag, Place, Polarity, Rewriter, StepResult, TermRule, traverse};
use crate::steps::shared::endless_recursion::{check_results, with_cause};
use crate::steps::shared::inlining::{Inlining, bind, enclose, inline, inline_as, stem_for};
use crate::steps::shared::parameter_domains::{conditions_of, kept_within};
use crate::steps::shared::repeated_calls::{comparable, inline_or_share};
use crate::steps::shared::sharing::{is_cheap, is_listable};
use crate::steps::shared::tightening::bound_by_results;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let rounds = rewriter.model.recursive_rounds;
    traverse::<PredicateInlining>(rewriter).map_err(|fault| with_cause(&rewriter.model, fault))?;
    if rewriter.model.recursive_rounds > rounds { check_results(&rewriter.model) } else { Ok(()) }
}

struct PredicateInlining {
    moves_to_root: bool,
    evaluates_recursion: bool,
    has_recursed: bool,
    /// The results of recursive calls. Left for the next run, each level would take a round of all the steps.
    unvisited: Vec<VarId>,
    /// The first variable that this run declares.
    first_result: VarId,
}

impl TermRule for PredicateInlining {
    const WANTS: Has = Has::CALL;
    const IS_LAZY: bool = true;
    const POSITION: At = At::Call;

    fn new(rewriter: &Rewriter<'_>) -> Self {
        Self {
            moves_to_root: rewriter.is_on(Flag::MovesToRoot),
            evaluates_recursion: rewriter.is_on(Flag::EvaluatesRecursion),
            has_recursed: false,
            unvisited: Vec::new(),
            first_result: VarId(rewriter.model.decls.len() as u32),
        }
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, place: Place) -> StepResult {
        let Some(call) = term.as_node().filter(|node| node.ty().is_var()) else { return Ok(None) };
        let Op::Call(callee) = call.op() else { return Ok(None) };
        let special = Some(rewriter.model.special_case(callee, call.args()));
        let callee = special.filter(|&case| case != callee && !is_inside(rewriter, call, case)).unwrap_or(callee);
        let callee = rewriter.model.without_circle(callee, call.origin());
        let callee = definition_for(&rewriter.model, callee, place.context);
        if !call.args().iter().filter(|arg| arg.ty().is_array()).all(is_listable) {
            return Ok(None);
        }
        let inlining = Inlining { call, callee, context: place.context };
        if !rewriter.model.function(callee).is_recursive {
            return self.replace(rewriter, inlining, term, place);
        }
        if !std::mem::replace(&mut self.has_recursed, true) {
            rewriter.count_recursive_round(call.origin())?;
        }
        let first = rewriter.model.decls.len() as u32;
        let result = self.replace(rewriter, inlining, term, place);
        self.unvisited.extend((first..rewriter.model.decls.len() as u32).map(VarId));
        result
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, place: Place) -> StepResult {
        let holds = place.is_root() && !place.is_annotated;
        Ok((holds && bound_by_results(rewriter, node, self.first_result)).then(|| Term::Node(node.clone())))
    }

    fn next_new_decl(&mut self) -> Option<VarId> {
        self.unvisited.pop()
    }
}

impl PredicateInlining {
    fn replace(&self, rewriter: &mut Rewriter<'_>, inlining: Inlining<'_>, term: &Term, place: Place) -> StepResult {
        let (Inlining { call, callee, .. }, functions) = (inlining, rewriter.model.functions.clone());
        let function = &functions[callee.index as usize];
        let implied = function.implied.filter(|_| place.context == Polarity::Positive);
        let is_open = |form: &FunctionRef| !place.is_root() && !is_inside(rewriter, call, *form);
        let reified = implied.filter(is_open).or(function.reified.filter(is_open));
        if self.moves_to_root && (reified.is_some() || function.is_total && !function.body.is_omitted()) {
            return match settled_arguments(rewriter, call)? {
                Ok(args) => flatten_at_root(rewriter, inlining, reified, &args).map(Some),
                Err(bound) => {
                    rewriter.by_rule("F(E)  -->  let { X = E } in F(X), so that the call can move to the root");
                    Ok(Some(bound))
                }
            };
        }
        if function.body.is_omitted() {
            return hold_to_domains(rewriter, call, callee, reified);
        }
        let introduces_variables =
            !callee.is_pure && function.body.has(Has::LET) && !call.ty().is_bool() && call.ty().base != Base::Ann;
        if self.moves_to_root
            && introduces_variables
            && place.is_root()
            && !term.has(Has::LOCAL)
            && let Ok(args) = settled_arguments(rewriter, call)?
        {
            let key = Term::node(Op::Call(callee), call.ty(), call.origin(), args.clone());
            return rewriter.shared_call(key, |rewriter| define_at_root(rewriter, inlining, &args)).map(Some);
        }
        // Left unevaluated, each level of a recursion would take a round of all the steps.
        let evaluates = function.is_recursive && self.evaluates_recursion;
        if evaluates
            && self.moves_to_root
            && !place.is_annotated
            && let Some(key) = comparable(rewriter, inlining)?
        {
            let may_move = |model: &Model| !needs_root(model, callee, &mut Vec::new());
            return inline_or_share(rewriter, inlining, key, may_move).map(Some);
        }
        inline(rewriter, inlining, call.args(), evaluates).map(Some)
    }
}

/// A call of a total function, or of the `reified` form of a predicate. Only the domains of the parameters can fail,
/// so their conditions stay where the call stands, and the root is given arguments that keep to them.
fn flatten_at_root(
    rewriter: &mut Rewriter<'_>,
    inlining: Inlining<'_>,
    reified: Option<FunctionRef>,
    args: &[Term],
) -> Eval<Term> {
    let (call, build) = (inlining.call, Build(inlining.call.origin()));
    let forms = || std::iter::once(inlining.callee).chain(reified);
    let conditions = conditions_of(rewriter, forms(), args, build)?;
    // A half-reified result must not be shared with a use that needs its converse too.
    let key = Term::node(Op::Call(reified.unwrap_or(inlining.callee)), call.ty(), build.0, args.to_vec());
    let result = rewriter.shared_call(key, |rewriter| {
        let are_safe = conditions.is_empty() || inlining.context == Polarity::Root;
        let args = if are_safe { args.to_vec() } else { kept_within(rewriter, forms(), args, build)? };
        match reified {
            Some(reified) => Ok(call_reified(rewriter, call, reified, &args)),
            None => define_at_root(rewriter, inlining, &args),
        }
    })?;
    Ok(enclose(conditions, result, call))
}

/// A solver knows nothing of the domains that its predicate was declared with.
fn hold_to_domains(
    rewriter: &mut Rewriter<'_>,
    call: &Node,
    callee: FunctionRef,
    reified: Option<FunctionRef>,
) -> StepResult {
    let (build, forms) = (Build(call.origin()), || std::iter::once(callee).chain(reified));
    let has_domain = |param: &Term| LocalDecl::of(param).is_some_and(|param| !param.domain.is_omitted());
    if !forms().any(|form| rewriter.model.function(form).params.iter().any(has_domain)) {
        return Ok(None);
    }
    let args = match settled_arguments(rewriter, call)? {
        Ok(args) => args,
        Err(bound) => return Ok(Some(bound)),
    };
    let conditions = conditions_of(rewriter, forms(), &args, build)?;
    if conditions.is_empty() {
        return Ok(None);
    }
    let args = kept_within(rewriter, forms(), &args, build)?;
    rewriter.by_rule(r"predicate P(var D: X); ... P(E) ...  -->  E in D /\ P(Y), where Y is E if that is in D");
    Ok(Some(enclose(conditions, call.with_args(args), call)))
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
            Some(Op::Anonymous) => true,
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
        _ => None,
    });
    innermost == Some(name)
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

fn call_reified(rewriter: &mut Rewriter<'_>, call: &Node, reified: FunctionRef, args: &[Term]) -> Term {
    rewriter.by_rule("P(X)  -->  B, where P_reif(X, B) or P_imp(X, B) stands at the root");
    let holds = rewriter.introduce("holds", Type::BOOL, call.origin());
    let args = [args, std::slice::from_ref(&holds)].concat();
    rewriter.post(Term::node(Op::Call(reified), call.ty(), call.origin(), args), call.origin());
    holds
}

/// A new variable defined by the body, which puts the body's constraints in the root context.
fn define_at_root(rewriter: &mut Rewriter<'_>, inlining: Inlining<'_>, args: &[Term]) -> Eval<Term> {
    let (call, name) = (inlining.call, rewriter.model.function(inlining.callee).name);
    let build = Build(call.origin());
    // A Boolean would be a context of its own, so it is defined by way of an integer.
    let is_test = call.ty().is_bool();
    let body = inline_as(rewriter, inlining, args, true, if is_test { as_integer } else { |body| body })?;
    let plain = match (&body, body.args_of(Op::Bool2Int)) {
        (Term::Int(value), _) if is_test => Term::Bool(*value == 1),
        (_, Some([formula])) if is_test => formula.clone(),
        _ => body.clone(),
    };
    if !plain.has(Has::OPERATION) {
        return Ok(plain);
    }
    rewriter.by_rule("function F(T: X) = B(X); ... F(E) ...  -->  var T: R = B(E); ... R ...");
    // The `let` that `inline_as` puts around the body has the call's type.
    let definition = match body.args_of(Op::Let) {
        Some(parts) if is_test => Term::node(Op::Let, Type::INT, build.0, parts.to_vec()),
        _ => body,
    };
    let decl = Decl::new(stem_for(name), definition.ty().with_var(true), Role::Introduced, call.origin());
    let result = rewriter.declare(Decl { definition, ..decl });
    Ok(if is_test { build.test(Op::Eq, [result, Term::Int(1)]) } else { result })
}

/// `bool2int` of a body, inside the `let`s that are written around it. Only those are promised to hold: one that
/// evaluation brings to the top, as from `false \/ let ...`, keeps its own context.
fn as_integer(formula: Term) -> Term {
    let build = Build(formula.origin().unwrap_or_default());
    let (op, kept) = match (formula.op(), formula.args()) {
        (Some(op @ Op::Let), parts) | (Some(op @ Op::Assert), parts @ [_, _, _]) => (op, parts.len() - 1),
        (Some(Op::If), [condition, ..]) if condition.is_fixed() => (Op::If, 1),
        _ => return build.bool2int(formula),
    };
    let (kept, results) = formula.args().split_at(kept);
    let args: Vec<_> = kept.iter().cloned().chain(results.iter().cloned().map(as_integer)).collect();
    Term::node(op, Type::INT, build.0, args)
}

#[test]
fn leaves_a_predicate_with_no_body_alone() {
    crate::steps::testing::assert_unchanged(
        "predicate-inlining",
        "predicate native(var int: v); var 0..2: x; constraint native(x);",
    );
}
