//! What a source line did besides making items of its own: the declarations that it changed, and how it ended.
use std::collections::BTreeMap;
use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::source_place::SourcePlace;
use crate::compile::Error;
use crate::debugger::history::{Position, Timeline};
use crate::model::{Decl, Model, Term, VarId};
use crate::rewrite::{Edit, Rewrite};

/// What the rewrites of one line did over a whole run.
#[derive(Default)]
pub(crate) struct Traces {
    pub changes: BTreeMap<VarId, Narrowing>,
    /// The last rewrite of the line, or the last that found a constraint of it to hold.
    pub last: Option<Position>,
    pub is_entailed: bool,
    /// Variables of the line that others' variables have been merged into.
    adopters: FxHashSet<VarId>,
}

/// A declaration before the first change that a line made to it, and after the last.
pub(crate) struct Narrowing {
    pub before: Decl,
    pub after: Decl,
    pub at: Position,
}

impl Timeline {
    pub(crate) fn traces_of(&mut self, line: &SourcePlace) -> Result<Traces, Error> {
        let mut traces = Traces::default();
        let last = self.reach_end()?;
        for state in 0..last {
            self.run_after(state, &mut |_, model, rewrite| {
                traces.note(line, model, rewrite, Position { state, rewrites: rewrite.number });
                ControlFlow::Continue(())
            })?;
        }
        // A variable of the line's own that is left speaks for itself.
        let result = &self.states[last].snapshot.model;
        traces.changes.retain(|id, _| !traces.adopters.contains(id) || result.decl(*id).is_removed);
        Ok(traces)
    }
}

impl Traces {
    fn note(&mut self, line: &SourcePlace, model: &Model, rewrite: &Rewrite<'_>, at: Position) {
        let is_own = |id: VarId| line.gave_rise_to(model, model.decl(id).origin);
        for (id, _) in rewrite.old_decls {
            self.adopters.extend(model.alias_of(*id).filter(|&survivor| is_own(survivor) && !is_own(*id)));
        }
        if !line.gave_rise_to(model, rewrite.origin) {
            return;
        }
        for (id, before) in rewrite.old_decls {
            let after = model.decl(*id);
            if is_narrowed(before, after) && (!is_own(*id) || self.adopters.contains(id)) {
                let before = self.changes.remove(id).map_or_else(|| before.clone(), |earlier| earlier.before);
                self.changes.insert(*id, Narrowing { before, after: after.clone(), at });
            }
        }
        let is_entailed = finds_entailed(model, rewrite);
        if is_entailed || !self.is_entailed {
            (self.last, self.is_entailed) = (Some(at), is_entailed);
        }
    }
}

/// Working out a domain such as `1..n` changes no value that the variable can take.
pub(super) fn is_narrowed(before: &Decl, after: &Decl) -> bool {
    let was_known = before.domain.is_omitted() || before.domain.is_value();
    let has_new_domain = was_known && !after.domain.is_omitted() && after.domain != before.domain;
    after.ty.is_var() && (has_new_domain || before.definition.is_omitted() && !after.definition.is_omitted())
}

/// Whether a constraint gives way to nothing, for a reason other than being a duplicate or an unused definition.
pub(super) fn finds_entailed(model: &Model, rewrite: &Rewrite<'_>) -> bool {
    let is_true = |term: &Term| term.is_omitted() || term.bare().as_bool() == Some(true);
    let is_dropped = match rewrite.edit {
        Edit::Term { before, after, is_root: true } | Edit::Constraint { before, after } => {
            is_true(after) && !is_true(before) && before.ty().is_bool()
        }
        _ => false,
    };
    is_dropped
        && rewrite.new_constraints.is_empty()
        && rewrite.shared_with.is_none()
        && rewrite.old_decls.iter().all(|(id, _)| !model.decl(*id).is_removed)
}
