//! Puts a parameter's value wherever its name stands, and removes the declaration.
use crate::eval::{Copying, Eval, ready};
use crate::model::{Base, Build, Decl, Has, LocalDecl, Node, Op, Role, Term, VarId};
use crate::rewrite::{Place, Reach, Rewriter, StepResult, TermRule, traverse};
use crate::steps::shared::sharing::domain_condition;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    // A definition that becomes a literal during the walk waits: the uses before it were passed over.
    let literal: Vec<VarId> =
        rewriter.model.elaborate_decls().filter(|(_, decl)| is_literal(decl)).map(|(id, _)| id).collect();
    traverse::<ParameterSubstitution>(rewriter)?;
    if rewriter.switch("assigned_variables") {
        substitute_assigned_variables(rewriter)?;
    }
    for id in literal {
        let name = rewriter.model.reference(id);
        if ready(replacement(rewriter, &name, id))?.is_some() {
            rewriter.change_decl(id).is_removed = true;
            rewriter.commit(rewriter.model.decl(id).origin)?;
        }
    }
    Ok(())
}

fn is_literal(decl: &Decl) -> bool {
    let is_scalar_parameter = !decl.ty.is_var() && !decl.ty.is_array();
    !decl.definition.is_omitted()
        && (decl.ty.base == Base::Ann || is_scalar_parameter && decl.definition.bare().is_value())
}

fn replacement(rewriter: &mut Rewriter<'_>, name: &Term, id: VarId) -> Eval<Term> {
    if name.ty().base != Base::Ann {
        return rewriter.value(name);
    }
    let decl = rewriter.model.decl(id).clone();
    rewriter.fit_index_sets(decl.definition, decl.index_sets.args(), decl.name, decl.origin)
}

/// Replaces the uses of variables such as `var int: k = 3`, which keep their declarations.
fn substitute_assigned_variables(rewriter: &mut Rewriter<'_>) -> Eval<()> {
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
        rewriter.model.decl_mut(id).is_settled = fits;
        has_new |= fits;
    }
    if has_new { traverse::<AssignedVariables>(rewriter) } else { Ok(()) }
}

struct AssignedVariables {
    objective: Option<VarId>,
}

impl TermRule for AssignedVariables {
    const WANTS: Has = Has::VARIABLE;
    const REACH: Reach = Reach::Everywhere;
    const POSITION: &'static str = "use";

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

struct ParameterSubstitution;

impl TermRule for ParameterSubstitution {
    const WANTS: Has = Has::PARAMETER.union(Has::LET);
    const REACH: Reach = Reach::Everywhere;
    const POSITION: &'static str = "use";

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, place: Place) -> StepResult {
        match term {
            Term::Var(id, _) if is_literal(rewriter.model.decl(*id)) => replacement(rewriter, term, *id).map(Some),
            // A fixed `let` is evaluated whole.
            Term::Node(node) if node.op() == Op::Let && !place.is_asleep && !term.is_fixed() => {
                local_parameters(rewriter, node)
            }
            _ => Ok(None),
        }
    }
}

/// Substitutes the `let` parameters that can be evaluated now.
fn local_parameters(rewriter: &mut Rewriter<'_>, node: &Node) -> StepResult {
    let is_parameter = |decl: &LocalDecl<'_>| !decl.local.ty.is_var() || decl.local.ty.base == Base::Ann;
    let (items, body) = node.args().split_at(node.args().len() - 1);
    if !items.iter().filter_map(LocalDecl::of).any(|decl| is_parameter(&decl)) {
        return Ok(None);
    }
    let how = Copying::new(false, None);
    rewriter.with_bindings(|evaluator| {
        let mut kept = Vec::new();
        for item in items {
            let decl = LocalDecl::of(item);
            let value =
                decl.filter(is_parameter).map(|decl| ready(evaluator.local_definition(decl))).transpose()?.flatten();
            match (decl, value) {
                (Some(decl), Some(value)) => evaluator.bind(decl.local.id, value),
                (Some(decl), None) => kept.push(evaluator.copy_decl(decl, how)),
                (None, _) => kept.push(evaluator.instantiate(item, how)),
            }
            kept.last().inspect(|item| evaluator.enter_scope(item));
        }
        if kept.len() == items.len() {
            return Ok(None);
        }
        kept.push(evaluator.instantiate(&body[0], how));
        Ok(if kept.len() == 1 { kept.pop() } else { Some(node.with_args(kept)) })
    })
}

#[test]
fn waits_until_the_value_is_a_literal() {
    crate::steps::testing::assert_unchanged("parameter-substitution", "int: n = 1 + 2; var 1..n: x;");
}
