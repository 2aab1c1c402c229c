//! One rewrite as lines: its rule, and what it changed.
use std::sync::Arc;

use super::{Side, changed_line};
use crate::debugger::history::{LONGEST_COMPARED, MOST_EFFECTS, RewriteRecord, Snapshot};
use crate::debugger::prose::single_spaced;
use crate::debugger::provenance::fates::fate_lines;
use crate::debugger::provenance::stack;
use crate::debugger::text::{Line, Role};
use crate::model::print::Item;
use crate::model::{Model, Term, VarId};

const LONGEST_LINE: usize = 500;

/// The rule, and each thing that the rewrite removed, changed or added.
pub(crate) fn rewrite_lines(rewrite: &RewriteRecord, after: &Arc<Snapshot>) -> Vec<Line> {
    let mut earlier = after.context().clone();
    rewrite.old_decls.iter().take(MOST_EFFECTS).for_each(|(id, decl)| *earlier.decl_mut(*id) = decl.clone());
    earlier.solve = rewrite.solve.as_ref().map_or(earlier.solve, |solve| solve[0].clone());
    let old = |item| Some(after.printer_of(&earlier, LONGEST_COMPARED).item(item));
    // The context has the items that the rewrite changed as it left them.
    let new = |item| Some(after.printer_of(after.context(), LONGEST_COMPARED).item(item));
    let decl = |id: VarId| new(Item::Decl(id)).filter(|_| !after.context().decl(id).is_removed);
    let term = |term: &Term| term.given().map(|term| after.term_printer(LONGEST_COMPARED).term(term));
    let behind = |lead: &str, added: &Term, end: &str| (None, term(added).map(|text| format!("{lead} {text}{end}")));

    let mut effects = std::iter::once((term(&rewrite.before), term(&rewrite.after)))
        .chain(rewrite.other_changes.iter().map(|(old, new)| (term(old), term(new))))
        .chain(rewrite.solve.iter().map(|_| (old(Item::Solve), new(Item::Solve))))
        .chain(rewrite.old_decls.iter().map(|(id, _)| (old(Item::Decl(*id)), decl(*id))))
        .chain(rewrite.new_decls.clone().map(|id| (None, decl(VarId(id)))))
        .chain(rewrite.new_constraints.iter().map(|added| behind("constraint", added, ";")))
        .chain(rewrite.conditions.iter().map(|added| behind("/\\", added, "")));
    let is_cut = |text: &Option<String>| text.as_ref().is_some_and(|text| text.len() >= LONGEST_COMPARED);
    let mut lines = rules_used(rewrite, after.context());
    for (old, new) in effects.by_ref().take(MOST_EFFECTS).filter(|(old, new)| old != new || is_cut(old)) {
        lines.extend(old.as_ref().map(|text| changed_line(Side::Old, text, new.as_deref())));
        lines.extend(new.as_ref().map(|text| changed_line(Side::New, text, old.as_deref())));
    }
    let more = effects.size_hint().0 + rewrite.new_constraint_count - rewrite.new_constraints.len();
    if more > 0 {
        lines.push(Line::new(Role::Quiet, format!("... and {more} more; `diff` shows all")));
    }
    lines.extend(
        rewrite.is_wholesale.then(|| Line::new(Role::Quiet, "It changes many items at once; `diff` shows them.")),
    );
    lines.extend(
        rewrite
            .shared_with
            .map(|kept| Line::new(Role::Quiet, "shared with ").with(Role::Plain, stack::one_line(after, kept))),
    );
    lines.extend(fate_lines(&rewrite.fates, after, MOST_EFFECTS, |_| Line::new(Role::Quiet, "annotation: ")));
    lines.extend(rewrite.undefined.iter().map(|reason| Line::new(Role::Warning, format!("undefined: {reason}"))));
    lines.into_iter().map(|line| line.cut_to(LONGEST_LINE).anchored(after, rewrite.origin, None)).collect()
}

/// The rules that one rewrite followed.
fn rules_used(rewrite: &RewriteRecord, model: &Model) -> Vec<Line> {
    let line = |label: String, text: &str| Line::new(Role::Quiet, label).with(Role::Plain, single_spaced(text));
    match rewrite.step.rule_used(model, rewrite.origin) {
        Some((name, text)) => vec![line(format!("rule {name}: "), text)],
        None if rewrite.rules.is_empty() => vec![line("rule: ".into(), &rewrite.step.rule)],
        None => rewrite.rules.iter().map(|rule| line("rule: ".into(), rule)).collect(),
    }
}
