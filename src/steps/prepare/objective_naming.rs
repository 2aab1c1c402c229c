//! Leaves the objective a variable's name.
use crate::eval::Eval;
use crate::model::{Decl, Role, Term};
use crate::rewrite::{At, Rewriter};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let before = rewriter.model.solve.clone();
    let objective = &before.objective;
    if objective.is_omitted() || matches!(objective, Term::Var(_, ty) if ty.is_var()) {
        return Ok(());
    }
    let origin = objective.origin().unwrap_or(before.origin);
    let decl = Decl::new("objective".into(), objective.ty().with_var(true), Role::Introduced, origin);
    let definition = rewriter.carried(At::Objective, objective);
    rewriter.change_solve().objective = rewriter.declare(Decl { definition, ..decl });
    rewriter.commit(origin)
}
