//! A variable that can take any of its values in every solution.
use rustc_hash::FxHashSet;

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::variables::{Declared, reached_from, written_name};
use crate::debugger::prose::counted;
use crate::model::{Has, Model, VarId};

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    let result = &evidence.result.model;
    let mut constrained = used_in(&evidence.unrolled.model);
    constrained.extend(used_in(result));
    let changes = evidence.logs.iter().flat_map(|(_, log)| &log.changes).filter(|change| change.narrows());
    constrained.extend(changes.flat_map(|change| [Some(change.id), change.alias_of]).flatten());
    let is_free = |id: &VarId| {
        let decl = result.decl(*id);
        let has_choice = decl.ty.is_set() || decl.domain.as_set().is_none_or(|values| values.card() > 1);
        has_choice && !decl.is_removed && decl.definition.is_omitted() && !constrained.contains(id)
    };
    let advise = |declared: &Declared| {
        let free: Vec<_> = declared.members.iter().copied().filter(is_free).collect();
        let (name, example) = (declared.name, written_name(&evidence.result, *free.first()?));
        let (message, remedy) = match declared.members.len() {
            all if all == free.len() => {
                (format!("nothing constrains `{name}`"), "add the constraint that is missing, or remove the variable")
            }
            all => (
                format!("nothing constrains {} of the {all} elements of `{name}`, such as `{example}`", free.len()),
                "add the constraint that is missing, or fix the unused elements to one value",
            ),
        };
        let cost = format!("{} whose every value repeats each solution", counted(free.len(), "variable"));
        Some(Finding { span: declared.span, message, cost, remedy: remedy.into() })
    };
    evidence.declared.iter().filter(|declared| !declared.is_local).filter_map(advise).collect()
}

/// To be listed in an array is no use of a variable, unless something uses the array.
fn used_in(model: &Model) -> FxHashSet<VarId> {
    let defined = model.live_decls().filter(|(_, decl)| !decl.ty.is_array() || decl.definition.has(Has::OPERATION));
    let constraints = model.constraints.iter().map(|constraint| &constraint.term);
    reached_from(model, constraints.chain(defined.map(|(_, decl)| &decl.definition)).chain([&model.solve.objective]))
}
