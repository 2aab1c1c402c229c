//! Ends a transformation by rules: what they replaced goes, and no helper term may be left.
use std::collections::BTreeMap;

use crate::eval::{Eval, Fault};
use crate::model::{Build, Has, Model, Op, Replaced, Term, VarId};
use crate::rewrite::Rewriter;
use crate::steps::shared::searches::drop_annotations_about;

/// The declarations to remove, each with the replacement that is the cause.
type Going = BTreeMap<VarId, Replaced>;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    refuse_helpers(&rewriter.model)?;
    // A variable, the arrays that hold it and the annotations on those go together.
    if rewriter.model.rule_marks.replaced.is_empty() { Ok(()) } else { rewriter.atomically(remove_replaced) }
}

fn function_bodies(model: &Model) -> impl Iterator<Item = &Term> {
    model.reachable_functions().into_iter().map(|index| &model.functions[index].body)
}

fn refuse_helpers(model: &Model) -> Eval<()> {
    if model.rule_marks.helpers.is_empty() {
        return Ok(());
    }
    let mut left = None;
    for term in model.root_terms().chain(function_bodies(model)) {
        term.walk(Has::CALL, &mut |call| {
            if matches!(call.op(), Some(Op::Call(callee)) if model.rule_marks.helpers.contains(&model.function(callee).name)) {
                left.get_or_insert_with(|| call.clone());
            }
        });
    }
    left.map_or(Ok(()), |call| {
        let message = format!("the helper term `{}` is left, and no stage removes it", model.show_briefly(&call));
        Err(Fault::error(call.origin().unwrap_or_default(), message))
    })
}

fn names_in(term: &Term) -> Vec<VarId> {
    let mut names = Vec::new();
    term.walk(Has::VARIABLE | Has::PARAMETER, &mut |part| names.extend(part.as_var()));
    names
}

fn remove_replaced(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let mut going = rewriter.take_replaced();
    for (id, decl) in rewriter.model.live_decls().filter(|(_, decl)| decl.ty.is_array() && decl.is_settled) {
        if let Some(cause) =
            decl.definition.elements().unwrap_or_default().iter().find_map(|cell| going.get(&cell.as_var()?))
        {
            let rule = cause.rule;
            going.entry(id).or_insert(Replaced { rule, value: decl.definition.clone() });
        }
    }
    spare_those_in_use(&rewriter.model, &mut going)?;
    if going.is_empty() {
        return Ok(());
    }
    drop_annotations_about(rewriter, &|name| name.as_var().is_some_and(|id| going.contains_key(&id)))?;
    going.iter().try_for_each(|(&id, cause)| remove(rewriter, id, cause))?;
    // A solver prints what the values of the output's variables are made from.
    let mut shown: Vec<_> = going.keys().copied().filter(|&id| rewriter.model.decl(id).is_output).collect();
    while let Some(id) = shown.pop() {
        for part in names_in(&rewriter.model.decl(id).definition.clone()) {
            let decl = rewriter.change_decl(part);
            let is_new = decl.ty.is_var() && !std::mem::replace(&mut decl.is_output, true);
            shown.extend((is_new && going.contains_key(&part)).then_some(part));
        }
    }
    rewriter.commit(rewriter.model.solve.origin)
}

/// A variable that its rule has defined can stay for the uses that no rule has replaced. Any other cannot.
fn spare_those_in_use(model: &Model, going: &mut Going) -> Eval<()> {
    let staying = model.live_decls().filter(|(id, _)| !going.contains_key(id));
    let assigned = model.assignments.iter().filter(|assignment| !going.contains_key(&assignment.target));
    let mut users: Vec<_> = (staying.flat_map(|(_, decl)| [&decl.index_sets, &decl.domain, &decl.definition]))
        .chain(assigned.map(|assignment| &assignment.value))
        .chain(model.constraints.iter().map(|constraint| constraint.term.bare()))
        .chain([&model.solve.objective])
        .chain(&model.outputs)
        .chain(function_bodies(model))
        .collect();
    while let Some(user) = users.pop() {
        for id in names_in(user) {
            match going.remove(&id) {
                Some(Replaced { value, .. }) if !value.is_omitted() => users.push(&model.decl(id).definition),
                Some(Replaced { rule, .. }) => {
                    let (name, place) = (model.show(&model.reference(id)), model.show_briefly(user));
                    let message =
                        format!("the rule `{rule}` replaces `{name}`, but no rule replaces its use in `{place}`");
                    return Err(Fault::error(user.origin().unwrap_or(model.decl(id).origin), message));
                }
                None => {}
            }
        }
    }
    Ok(())
}

/// The declaration, though removed, still says how its value in a solution follows from the others.
fn remove(rewriter: &mut Rewriter<'_>, id: VarId, cause: &Replaced) -> Eval<()> {
    let decl = rewriter.model.decl(id);
    let (ty, origin, source_shape) = (decl.ty, decl.origin, decl.source_shape.clone());
    let mut definition = cause.value.given().or(rewriter.model.definition_of(id)).cloned().unwrap_or_default();
    if definition.is_omitted() && ty.is_var() && !rewriter.model.is_introduced(id) {
        let name = rewriter.model.show(&rewriter.model.reference(id));
        let message =
            format!("the rule `{}` replaces `{name}`, and needs an `output` part that gives its value", cause.rule);
        return Err(Fault::error(origin, message));
    }
    if let (Some(shape), Some(elements)) = (source_shape, definition.elements()) {
        definition = Build(origin).shaped(Build(origin).array(ty, elements.to_vec()), &shape);
    }
    rewriter.remove_assignment(id);
    let decl = rewriter.change_decl(id);
    (decl.is_removed, decl.is_settled, decl.definition) = (true, false, definition);
    Ok(())
}

#[test]
fn leaves_a_model_that_no_rule_has_touched() {
    crate::steps::testing::assert_unchanged(
        "rule-cleanup",
        "predicate own(var int: v); var 0..2: x; constraint own(x);",
    );
}
