//! Holds the fixed arguments of each annotation to the domains that its declaration gives them. It changes nothing.
use crate::eval::{Eval, Fault, ready};
use crate::model::{Base, Has, LocalDecl, Node, Op, Term};
use crate::rewrite::{Flag, Occurrences, Rewriter};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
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
