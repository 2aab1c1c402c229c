//! Replaces the uses of variables such as `var int: k = 3`, which keep their declarations.
use crate::eval::Eval;
use crate::model::{Base, Build, Decl, Has, Role, Term, VarId};
use crate::rewrite::{At, Flag, Place, Reach, Rewriter, StepResult, TermRule, traverse};
use crate::steps::shared::sharing::domain_condition;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    if !rewriter.is_on(Flag::AssignedVariables) {
        return Ok(());
    }
    let is_assigned = |decl: &Decl| {
        let is_own_scalar = decl.role == Role::Declared
            && decl.ty.is_var()
            && !decl.ty.is_array()
            && !decl.ty.is_composite()
            && decl.ty.base != Base::Ann;
        is_own_scalar
            && !decl.is_settled
            && decl.definition.given().is_some_and(|given| !given.has(Has::OPERATION | Has::PARAMETER))
    };
    let assigned: Vec<_> =
        rewriter.model.elaborate_decls().filter(|(_, decl)| is_assigned(decl)).map(|(id, _)| id).collect();
    let mut has_new = false;
    for id in assigned {
        let decl = rewriter.model.decl(id).clone();
        // Its uses may rely on the domain, so the definition has to be known to keep to it.
        let fits = decl.domain.is_value()
            && domain_condition(rewriter, &decl.definition, &decl.domain, Build(decl.origin)).is_none();
        if fits {
            rewriter.note_settled(id);
            has_new = true;
        }
    }
    if has_new { traverse::<AssignedVariables>(rewriter) } else { Ok(()) }
}

struct AssignedVariables {
    objective: Option<VarId>,
}

impl TermRule for AssignedVariables {
    const WANTS: Has = Has::VARIABLE;
    const REACH: Reach = Reach::Everywhere;
    const POSITION: At = At::Use;

    fn new(rewriter: &Rewriter<'_>) -> Self {
        Self { objective: rewriter.model.solve.objective.as_var() }
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, _: Place) -> StepResult {
        let decl = term.as_var().filter(|&id| Some(id) != self.objective).map(|id| rewriter.model.decl(id));
        Ok(decl
            .filter(|decl| decl.is_settled && decl.ty.is_var() && !decl.ty.is_array())
            .map(|decl| decl.definition.clone()))
    }
}

#[test]
fn is_off_unless_a_pipeline_or_a_policy_asks() {
    crate::steps::testing::assert_unchanged("alias-substitution", "var 1..5: x; var int: k = 3; constraint x < k;");
}
