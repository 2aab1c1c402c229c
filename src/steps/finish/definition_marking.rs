//! Tells solvers which constraint computes each introduced variable.
use rustc_hash::FxHashMap;

use crate::eval::Eval;
use crate::model::{Constraint, Has, Model, Term, VarId};
use crate::rewrite::Rewriter;
use crate::steps::shared::flat::{Call, definition_of};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let mut newest_in_array = FxHashMap::default();
    for index in 0..rewriter.model.constraints.len() {
        Constraint::prefetch_after(&rewriter.model.constraints, index);
        let constraint = &rewriter.model.constraints[index].term;
        let Some(call) = Call::of(constraint) else { continue };
        let Some(id) = definition_of(call).and_then(Term::as_var) else { continue };
        let decl = rewriter.model.decl(id);
        if decl.is_defined || !decl.definition.is_omitted() || !rewriter.model.is_introduced(id) {
            continue;
        }
        // Definitions that use only older variables cannot form a cycle.
        let mut not_older = 0;
        constraint.bare().for_each_name(&mut |input, ty| {
            let name = Term::Var(input, ty);
            let is_plain = || !ty.is_array() && !rewriter.model.decls.may_be_elaborate(input);
            let newest = if is_plain() { Some(input) } else { newest(&rewriter.model, &name, &mut newest_in_array) };
            not_older += usize::from(name.has(Has::VARIABLE) && newest >= Some(id));
        });
        if not_older == 1 {
            rewriter.commit_definition(index, id)?;
        }
    }
    Ok(())
}

/// The newest variable that a name stands for.
fn newest(model: &Model, name: &Term, in_array: &mut FxHashMap<VarId, Option<VarId>>) -> Option<VarId> {
    let id = name.as_var()?;
    let definition = &model.decl(id).definition;
    if !name.ty().is_array() {
        return if definition.is_omitted() { Some(id) } else { newest(model, definition, in_array) };
    }
    if let Some(known) = in_array.get(&id) {
        return *known;
    }
    let found = definition.args().iter().filter_map(|element| newest(model, element, in_array)).max();
    in_array.insert(id, found);
    found
}

#[test]
fn never_marks_a_variable_that_is_its_own_input() {
    let model = "var 1..2: x; constraint let { var 1..2: hop } in [x, hop][hop] = hop;";
    assert!(
        !crate::steps::testing::after_steps(&["let-floating", "builtin-conversion", "definition-marking"], model)
            .contains("defines_var")
    );
}
