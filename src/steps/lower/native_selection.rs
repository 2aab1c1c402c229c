//! Hands an access, a conditional or a union to the predicate that the solver's library has for it.
use crate::eval::interval::{Floats, Interval, Ints};
use crate::eval::{Eval, Fault};
use crate::model::{Base, Build, FrameKind, Has, IntSet, Node, Op, Shape, Term, Type};
use crate::rewrite::{Place, Rewriter, StepResult, TermRule, traverse};
use crate::steps::shared::flat::{checked, fits_solvers};
use crate::steps::shared::sharing::{is_listable, is_repeatable};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    if rewriter.model.offers.predicates.is_empty() { Ok(()) } else { traverse::<NativeSelection>(rewriter) }
}

struct NativeSelection;

/// An operation as a call, all but the last argument, which is its result.
struct Request {
    stem: &'static str,
    /// The predicates that would do, the best first.
    names: Vec<String>,
    inputs: Vec<Term>,
    /// What the operation needs in order to be defined.
    conditions: Vec<Term>,
}

impl TermRule for NativeSelection {
    const WANTS: Has = Has::ACCESS.union(Has::IF).union(Has::SET_OPERATION);

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, place: Place) -> StepResult {
        let is_plain = |node: &&Node| node.ty().is_var() && !node.ty().is_array() && !node.ty().is_composite();
        let Some(node) = term.as_node().filter(is_plain) else { return Ok(None) };
        if !is_repeatable(term) || term.has(Has::LOCAL) {
            return Ok(None);
        }
        let request = match node.op() {
            Op::Access => element(rewriter, node, place)?,
            // At the root, a Boolean conditional is two clauses.
            Op::If if !(node.ty().is_bool() && place.is_root()) => conditional(rewriter, node),
            Op::Union | Op::Intersect => set_fold(rewriter, term),
            _ => None,
        };
        request.map_or(Ok(None), |request| call(rewriter, term, request))
    }
}

fn type_name(ty: Type) -> &'static str {
    if ty.is_set() { "set" } else { ty.base.keyword() }
}

fn element(rewriter: &mut Rewriter<'_>, node: &Node, place: Place) -> Eval<Option<Request>> {
    let ([array, indices @ ..], build) = (node.args(), Build(node.origin())) else { return Ok(None) };
    let open: Vec<_> = (0..indices.len()).filter(|&dimension| indices[dimension].as_int().is_none()).collect();
    // The call stands at the root, where nothing may be undefined for the first time.
    let is_defined =
        |rewriter: &mut Rewriter<'_>| rewriter.is_safe(node) && indices.iter().all(|index| rewriter.is_total(index));
    if !matches!(open.len(), 1 | 2)
        || !is_listable(array)
        || !rewriter.is_total(array)
        || !place.is_root() && !is_defined(rewriter)
    {
        return Ok(None);
    }
    let (shape, mut conditions) = (rewriter.shape(array)?, Vec::new());
    for (index, &(low, high)) in indices.iter().zip(&shape.0) {
        let reached = rewriter.bounds::<Ints>(index);
        if reached.meet(Ints { low, high }).is_empty() {
            return Ok(None);
        }
        if reached.low < low || reached.high > high {
            conditions.push(build.test(Op::In, [index.clone(), Term::range(low, high)]));
        }
    }
    let mut inputs: Vec<_> = open.iter().map(|&dimension| indices[dimension].clone()).collect();
    inputs.push(match open.len() == indices.len() {
        true => array.clone(),
        false => {
            let picked = indices.iter().zip(&shape.0).map(|(index, all)| index.as_int().map_or(*all, |at| (at, at)));
            let (offsets, list) = (shape.offsets_in(&Shape(picked.collect())), rewriter.list(array)?);
            let slice = build.array(array.ty(), offsets.into_iter().map(|offset| list.args()[offset].clone()));
            build.shaped(slice, &Shape(open.iter().map(|&dimension| shape.0[dimension]).collect()))
        }
    });
    let name =
        format!("array_var_{}_element{}_nonshifted", type_name(node.ty()), if open.len() == 2 { "2d" } else { "" });
    Ok(Some(Request { stem: "element", names: vec![name], inputs, conditions }))
}

/// A chain of `elseif` is one call, whose last condition is `true`.
fn conditional(rewriter: &mut Rewriter<'_>, node: &Node) -> Option<Request> {
    let (mut tests, mut results, mut rest) = (Vec::new(), Vec::new(), &Term::Node(node.clone()));
    while let Some([test, then, otherwise]) = rest.args_of(Op::If) {
        tests.push(test.clone());
        results.push(then.clone());
        rest = otherwise;
    }
    let is_open = !tests.iter().any(Term::is_fixed);
    tests.push(Term::Bool(true));
    results.push(rest.clone());
    if !is_open || !results.iter().all(|result| rewriter.is_total(result)) {
        return None;
    }
    let (build, ty) = (Build(node.origin()), type_name(node.ty()));
    Some(Request {
        stem: "choice",
        names: vec![format!("fzn_if_then_else_{ty}"), format!("fzn_if_then_else_var_{ty}")],
        inputs: vec![build.array(Type::BOOL, tests), build.array(node.ty(), results)],
        conditions: Vec::new(),
    })
}

/// Two sets have a built-in of their own.
fn set_fold(rewriter: &mut Rewriter<'_>, term: &Term) -> Option<Request> {
    let op = term.op()?;
    let mut operands = vec![term.clone()];
    while let Some(nested) = operands.iter().position(|operand| operand.op() == Some(op)) {
        let inner = operands[nested].args().to_vec();
        operands.splice(nested..=nested, inner);
    }
    let stem = if op == Op::Union { "union" } else { "intersect" };
    (operands.len() > 2 && rewriter.is_total(term)).then(|| Request {
        stem,
        names: vec![format!("fzn_array_set_{stem}")],
        inputs: vec![Build(term.origin().unwrap_or_default()).array(term.ty(), operands)],
        conditions: Vec::new(),
    })
}

/// Posts the call and returns its result, if the library has the predicate.
fn call(rewriter: &mut Rewriter<'_>, term: &Term, request: Request) -> StepResult {
    let Request { stem, names, inputs, conditions } = request;
    let origin = term.origin().ok_or(Fault::Pending)?;
    let args = [&inputs[..], std::slice::from_ref(term)].concat();
    let Some(offer) = names.iter().find_map(|name| rewriter.model.offer(name, &args)) else { return Ok(None) };
    let callee = checked(&offer.function, &rewriter.model, origin)?;
    // The predicate may be defined by the very operation.
    let mut frames = rewriter.model.frames_from(origin.frame);
    if frames.any(|frame| matches!(frame.kind, FrameKind::Call(_, _, outer, _) if outer.index == callee.index)) {
        return Ok(None);
    }
    drop(frames);
    let Some(domain) = domain_of(rewriter, term, Build(origin)) else { return Ok(None) };
    let key = Term::node(Op::Call(callee), term.ty(), origin, inputs.clone());
    let result = rewriter.shared_call(key, |rewriter| {
        let result = rewriter.introduce(stem, term.ty(), origin);
        rewriter.change_decl(result.as_var().ok_or(Fault::Pending)?).domain = domain;
        conditions.into_iter().for_each(|condition| rewriter.post(condition, origin));
        let args = [inputs, vec![result.clone()]].concat();
        rewriter.post(Term::node(Op::Call(callee), Type::BOOL.with_var(true), origin, args), origin);
        Ok(result)
    });
    result.map(Some)
}

/// No later step can see through the call, so the result gets its bounds now. `None` for a set with no finite universe.
fn domain_of(rewriter: &mut Rewriter<'_>, term: &Term, build: Build) -> Option<Term> {
    let domain = match term.ty().base {
        _ if term.ty().is_set() => {
            return Some(rewriter.bounds::<IntSet>(term)).filter(IntSet::is_finite).map(Term::set);
        }
        Base::Int => Some(rewriter.bounds::<Ints>(term))
            .filter(|bounds| fits_solvers(*bounds) && !bounds.is_empty())
            .map(|bounds| Term::range(bounds.low, bounds.high)),
        Base::Float => Some(rewriter.bounds::<Floats>(term).widened())
            .filter(|bounds| bounds.is_finite())
            .map(|bounds| build.float_range(bounds.low, bounds.high)),
        _ => None,
    };
    Some(domain.unwrap_or_default())
}

#[test]
fn waits_for_a_partial_access_below_the_root_to_be_guarded() {
    let library =
        "predicate array_var_int_element_nonshifted(var int: i, array[int] of var int: x, var int: c) = x[i] = c;";
    let model = r"var 0..2: i; constraint [4, 5][i] = 4 \/ i = 0;";
    assert!(!crate::steps::testing::after_steps_with(library, &["native-selection"], model).contains("nonshifted"));
}
