//! Leaves no integer variable. What is left of one is the way to put its value together for the output.
use super::refusal::{left_over, no_booleans, no_clauses};
use crate::eval::Eval;
use crate::model::{Base, Build, Form, Model, Op, Primitive, Term, Type};
use crate::rewrite::Rewriter;
use crate::steps::shared::composites;
use crate::steps::shared::searches::drop_annotations_about;

fn is_integer(ty: Type) -> bool {
    ty.base == Base::Int && ty.is_var()
}

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let model = &rewriter.model;
    for constraint in model.constraints.iter() {
        match constraint.term.bare().op() {
            Some(Op::Primitive(Primitive::BoolClause, Form::Plain)) => {}
            Some(Op::Call(callee)) if model.function(callee).body.is_omitted() => {
                let reason = format!("`{}` has no body", model.function(callee).name);
                return Err(no_clauses(model, constraint.origin(), reason));
            }
            _ => return Err(left_over(model, constraint.origin(), constraint.term.bare())),
        }
    }
    let has_integers = model.live_decls().any(|(_, decl)| is_integer(decl.ty));
    // An integer has to go together with the arrays and the annotations that mention it.
    if has_integers { rewriter.atomically(remove) } else { Ok(()) }
}

fn remove(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    drop_annotations_about(rewriter, &|name| is_integer(name.ty()))?;
    let ids: Vec<_> = rewriter.model.live_decls().filter(|(_, decl)| is_integer(decl.ty)).map(|(id, _)| id).collect();
    let objective = in_booleans(&rewriter.model, rewriter.model.solve.objective.bare())?;
    if !objective.is_omitted() {
        rewriter.change_solve().objective = objective;
    }
    for &id in &ids {
        let (model, decl) = (&rewriter.model, rewriter.model.decl(id));
        let definition = match decl.definition.elements() {
            Some(elements) => {
                let elements = elements.iter().map(|element| in_booleans(model, element)).collect::<Eval<Vec<_>>>()?;
                let list = Build(decl.origin).array(Type::INT, elements);
                decl.source_shape.iter().fold(list, |list, shape| Build(decl.origin).shaped(list, shape))
            }
            None => in_booleans(model, &model.reference(id))?,
        };
        rewriter.change_decl(id).definition = definition;
    }
    let mut taken = composites::declared_names(&rewriter.model);
    for id in ids {
        composites::remove(rewriter, id, &mut taken)?;
        rewriter.change_decl(id).is_settled = false;
    }
    rewriter.commit(rewriter.model.solve.origin)
}

/// An integer's value, as a sum over its Booleans.
fn in_booleans(model: &Model, integer: &Term) -> Eval<Term> {
    match model.resolved_atom(integer) {
        Term::Var(id, _) => (model.decl(*id).definition.given().cloned())
            .ok_or_else(|| no_booleans(model, *id, "it has no Booleans, because a step has not run")),
        value => Ok(value.clone()),
    }
}

#[test]
fn leaves_booleans_alone() {
    crate::steps::testing::assert_unchanged("integer-removal", "var bool: b;");
}
