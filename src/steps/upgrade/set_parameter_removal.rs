//! Leaves no parameter that is a set of Booleans or of floats.
use crate::eval::{Eval, Fault};
use crate::model::{Base, Has, Type};
use crate::rewrite::Rewriter;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let model = &*rewriter.model;
    let doomed: Vec<_> = model.live_decls().filter(|(_, decl)| is_retired(decl.ty)).map(|(id, _)| id).collect();
    let mut used = None;
    for term in model.root_terms().filter(|term| !doomed.is_empty() && !is_retired(term.ty())) {
        term.walk(Has::PARAMETER | Has::ARRAY_NAME, &mut |part| {
            used = used.or(part.as_var().filter(|_| is_retired(part.ty())).map(|id| (id, term.origin())));
        });
    }
    if let Some((id, origin)) = used {
        let decl = model.decl(id);
        let message = format!("this uses `{}`, and FlatZinc has no form for a `{}`", decl.name, decl.ty);
        return Err(Fault::error(origin.unwrap_or(decl.origin), message));
    }
    for id in doomed.into_iter().rev() {
        rewriter.change_decl(id).is_removed = true;
        rewriter.commit(rewriter.model.decl(id).origin)?;
    }
    Ok(())
}

fn is_retired(ty: Type) -> bool {
    ty.is_set() && matches!(ty.base, Base::Bool | Base::Float)
}

#[test]
fn leaves_a_set_of_integers_alone() {
    crate::steps::testing::assert_unchanged("set-parameter-removal", "set of int: s = {1, 3};");
}
