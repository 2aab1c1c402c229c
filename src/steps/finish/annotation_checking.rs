//! Holds the fixed arguments of each annotation to their declared domains, and a warm start's lists to one length.
//! It changes nothing.
use crate::eval::{Eval, Fault, ready};
use crate::model::{Base, Has, LocalDecl, Model, Node, Op, Term};
use crate::rewrite::{Flag, Occurrences, Rewriter};
use crate::steps::shared::flat::elements;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    check_warm_starts(&rewriter.model)?;
    let is_constrained = |param: &Term| LocalDecl::of(param).is_some_and(|param| !param.domain.is_omitted());
    let has_domains = rewriter.model.annotation_decls.iter().any(|decl| decl.params.iter().any(is_constrained));
    if !has_domains || !rewriter.is_on(Flag::ChecksArguments) {
        return Ok(());
    }
    let mut uses = Vec::new();
    for occurrence in Occurrences::of_state(&rewriter.model) {
        occurrence.annotation.walk(Has::OPERATION, &mut |part| {
            uses.extend(part.as_node().filter(|node| node.ty().base == Base::Ann).cloned())
        });
    }
    uses.iter().try_for_each(|annotation| check_use(rewriter, annotation).map_err(Fault::into_error))
}

fn check_warm_starts(model: &Model) -> Eval<()> {
    let mut fault = None;
    model.solve.annotations.walk(Has::ANNOTATION, &mut |part| {
        if let (Some(Op::Annotation(name)), [variables, values]) = (part.op(), part.args())
            && name.as_str().starts_with("warm_start")
            && let Some((variables, values)) = elements(model, variables).zip(elements(model, values))
            && variables.len() != values.len()
        {
            let message = format!(
                "a warm start needs one value for each variable, but has {} for {}",
                values.len(),
                variables.len()
            );
            fault.get_or_insert(Fault::error(part.origin().unwrap_or(model.solve.origin), message));
        }
    });
    fault.map_or(Ok(()), Err)
}

fn check_use(rewriter: &mut Rewriter<'_>, annotation: &Node) -> Eval<()> {
    let (decls, args) = (rewriter.model.annotation_decls.clone(), annotation.args());
    let is_alike =
        |(param, arg): (&Term, &Term)| param.ty().base == arg.ty().base && param.ty().is_set() == arg.ty().is_set();
    let declares = |decl: &&crate::model::AnnotationDecl| {
        annotation.op() == Op::Annotation(decl.name)
            && decl.params.len() == args.len()
            && decl.params.iter().zip(args).all(is_alike)
    };
    let Some(decl) = decls.iter().find(declares) else { return Ok(()) };
    rewriter.with_bindings(|evaluator| {
        for (param, arg) in decl.params.iter().filter_map(LocalDecl::of).zip(args) {
            if arg.is_fixed() {
                ready(evaluator.check_domain(arg, param.domain, param.local.name, annotation.origin()))?;
            }
            evaluator.bind(param.local.id, arg.clone());
        }
        Ok(())
    })
}

#[test]
fn accepts_an_argument_in_its_domain() {
    crate::steps::testing::assert_unchanged(
        "annotation-checking",
        "annotation level(1..9: n); var bool: b :: level(9);",
    );
}
