//! Equal calls of a recursive function. The first is inlined where it stands, and all later ones share one variable,
//! so the work grows with the number of distinct calls, and a recursion that never repeats itself gets no variables.
use super::inlining::{Inlining, enclose, inline, stem_for};
use super::sharing::is_cheap;
use crate::eval::{Eval, Fault};
use crate::model::{Base, Build, Decl, FrameKind, Has, Local, LocalDecl, Model, Op, Origin, Role, Term, Type};
use crate::rewrite::{Polarity, Rewriter};

/// The call with its fixed arguments evaluated, if it can be told equal to another.
pub(crate) fn comparable(rewriter: &mut Rewriter<'_>, inlining: Inlining<'_>) -> Eval<Option<Term>> {
    let (call, ty) = (inlining.call, inlining.call.ty());
    let can_be_guarded = !ty.contains(&Type::is_array) && ty.any_value().is_some();
    if ty.contains(&|part| part.base == Base::Ann)
        || inlining.context != Polarity::Root && !can_be_guarded
        || !call.args().iter().all(|arg| !arg.has(Has::ANNOTATED) && (arg.is_fixed() || is_cheap(rewriter, arg)))
    {
        return Ok(None);
    }
    let settled = |arg: &Term| if arg.is_fixed() { rewriter.value_or_term(arg) } else { Ok(arg.clone()) };
    let args = call.args().iter().map(settled).collect::<Eval<Vec<_>>>()?;
    Ok(Some(Term::node(Op::Call(inlining.callee), ty, call.origin(), args)))
}

/// What stands for a call that [`comparable`] has given `key` for. `may_move` says whether the function means the
/// same in every context.
pub(crate) fn inline_or_share(
    rewriter: &mut Rewriter<'_>,
    inlining: Inlining<'_>,
    key: Term,
    may_move: impl FnOnce(&Model) -> bool,
) -> Eval<Term> {
    let (origin, is_required) = (inlining.call.origin(), key.ty().is_bool() && inlining.context == Polarity::Root);
    let mark = Term::node(Op::Tuple, key.ty(), origin, [key.clone(), Term::Bool(is_required)]);
    match rewriter.noted_call(&mark) {
        None => inline(rewriter, inlining, key.args(), true).inspect(|_| rewriter.note_call(mark)),
        Some(earlier) if is_required && !is_within(&rewriter.model, origin, earlier) => {
            rewriter.share_with(earlier);
            rewriter.by_rule("P(X)  -->  true, where an equal call at the root has been inlined");
            Ok(Term::Bool(true))
        }
        Some(_) if is_required || !may_move(&rewriter.model) => inline(rewriter, inlining, key.args(), true),
        // A `let` name has to reach the top level first.
        Some(_) if key.has(Has::LOCAL) => Err(Fault::Pending),
        Some(_) => rewriter.shared_call(key.clone(), |rewriter| define(rewriter, inlining, key.args())),
    }
}

/// Whether `origin` lies in the body that was inlined for the call at `outer`.
fn is_within(model: &Model, origin: Origin, outer: Origin) -> bool {
    let mut frames = model.frames_from(origin.frame).take_while(|frame| frame.parent >= outer.frame);
    frames.any(|frame| {
        frame.parent == outer.frame && matches!(frame.kind, FrameKind::Call(_, at, ..) if at == outer.span)
    })
}

/// Below the root the body may be undefined, so a second variable says whether it is.
fn define(rewriter: &mut Rewriter<'_>, inlining: Inlining<'_>, args: &[Term]) -> Eval<Term> {
    let (call, name) = (inlining.call, rewriter.model.function(inlining.callee).name);
    let (ty, build) = (call.ty(), Build(call.origin()));
    let inlining = Inlining { context: if ty.is_bool() { Polarity::Mixed } else { inlining.context }, ..inlining };
    let body = inline(rewriter, inlining, args, true)?;
    if !body.has(Has::OPERATION) {
        return Ok(body);
    }
    let declare = |rewriter: &mut Rewriter<'_>, stem, ty: Type, definition| {
        rewriter.declare(Decl { definition, ..Decl::new(stem, ty.with_var(true), Role::Introduced, build.0) })
    };
    if inlining.context == Polarity::Root || rewriter.is_total(&body) {
        rewriter.by_rule("F(E), met before  -->  var T: R = B(E); ... R ...");
        return Ok(declare(rewriter, stem_for(name), ty, body));
    }
    let (copy, stand_in) = (inline(rewriter, inlining, args, true)?, ty.any_value().ok_or(Fault::Pending)?);
    rewriter.by_rule("F(E), met before  -->  var bool: D = B(E) is defined; var T: R = B(E) if D; ... R, given D ...");
    let tried = LocalDecl::binding(rewriter.fresh_local(Local { id: 0, name: "tried".into(), ty }), &copy, build.0);
    let is_defined = declare(rewriter, "defined".into(), Type::BOOL, build.test(Op::Let, [tried, Term::Bool(true)]));
    let guarded = Term::node(Op::If, ty, build.0, [is_defined.clone(), body, stand_in]);
    let result = declare(rewriter, stem_for(name), ty, guarded);
    Ok(enclose(vec![is_defined], result, call))
}
