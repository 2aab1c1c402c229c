//! Leaves no annotation declaration.
use std::sync::Arc;

use crate::eval::{Eval, Fault, ready};
use crate::model::{Base, Build, Has, LocalDecl, Node, Op, Term};
use crate::rewrite::{Edit, Occurrences, Rewriter};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    if rewriter.switch("checks_arguments") {
        check_arguments(rewriter)?;
    }
    for index in 0..rewriter.model.annotation_decls.len() {
        let decl = &rewriter.model.annotation_decls[index];
        if decl.is_removed || !rewriter.model.sources.is_users(decl.origin.span) {
            continue;
        }
        let (origin, annotation) = (decl.origin, Build(decl.origin).annotation(decl.name.as_str(), []));
        Arc::make_mut(&mut rewriter.model.annotation_decls)[index].is_removed = true;
        rewriter.report(origin, Edit::Removed(&annotation))?;
    }
    Ok(())
}

/// Holds the fixed arguments of each annotation to the domains that its declaration gives them.
fn check_arguments(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let is_constrained = |param: &Term| LocalDecl::of(param).is_some_and(|param| !param.domain.is_omitted());
    if !rewriter.model.annotation_decls.iter().any(|decl| decl.params.iter().any(is_constrained)) {
        return Ok(());
    }
    let mut uses = Vec::new();
    for occurrence in Occurrences::of_state(rewriter.model) {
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
