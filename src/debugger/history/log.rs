//! What is kept of each rewrite of a run, so that questions about the whole run need not make it again.
use std::time::{Duration, Instant};

use super::Merge;
use crate::model::{Decl, Model, Origin, Term, VarId};
use crate::rewrite::{Edit, Rewrite};

/// The origin and the time of every rewrite of one run of a step, and the few things that no state shows.
pub(crate) struct Log {
    /// The first is that of rewrite 1.
    pub origins: Vec<Origin>,
    /// For each rewrite, the seconds since the one before.
    pub seconds: Vec<f32>,
    /// That of the whole run, with what it did after its last rewrite.
    pub time: Duration,
    pub changes: Vec<Change>,
    pub merges: Vec<Merge>,
    /// The rewrites that found a constraint to hold.
    pub entailments: Vec<u64>,
    /// The rewrites that met something undefined, and what that was.
    pub undefined: Vec<(u64, String)>,
    started: Instant,
}

/// What one rewrite did to the values that a variable can take.
pub(crate) struct Change {
    pub rewrite: u64,
    pub id: VarId,
    pub before: Decl,
    pub after: Decl,
    /// The constraint, if the rewrite replaced it; one that stays is not reported.
    pub constraint: Option<Term>,
    /// The variable that it is now another name for.
    pub alias_of: Option<VarId>,
}

impl Log {
    pub(super) fn start() -> Log {
        let (origins, seconds, time, changes, merges, entailments, undefined) = Default::default();
        Log { origins, seconds, time, changes, merges, entailments, undefined, started: Instant::now() }
    }

    pub(super) fn note(&mut self, model: &Model, rewrite: &Rewrite<'_>) {
        let earlier = self.time;
        self.end();
        self.seconds.push((self.time - earlier).as_secs_f32());
        self.origins.push(rewrite.origin);
        for (id, before) in rewrite.old_decls.iter().filter(|(id, old)| takes_other_values(old, model.decl(*id))) {
            let constraint = match rewrite.edit {
                Edit::Term { before, .. } | Edit::Constraint { before, .. } => Some(before.clone()),
                _ => None,
            };
            let (id, before, after) = (*id, before.clone(), model.decl(*id).clone());
            self.changes.push(Change {
                rewrite: rewrite.number,
                id,
                before,
                after,
                constraint,
                alias_of: model.alias_of(id),
            });
        }
        self.merges.extend(Merge::made_by(model, rewrite));
        self.entailments.extend(finds_entailed(model, rewrite).then_some(rewrite.number));
        self.undefined.extend(rewrite.undefined.map(|problem| (rewrite.number, problem.message.clone())));
    }

    pub(super) fn end(&mut self) {
        self.time = self.started.elapsed();
    }

    pub fn origin(&self, rewrite: u64) -> Origin {
        self.origins[rewrite as usize - 1]
    }

    /// The number of the last rewrite whose origin passes the test.
    pub fn last_from(&self, is_meant: impl Fn(Origin) -> bool) -> Option<u64> {
        self.origins.iter().rposition(|origin| is_meant(*origin)).map(|index| index as u64 + 1)
    }
}

impl Change {
    /// Working out a domain such as `1..n` changes no value that the variable can take.
    pub fn narrows(&self) -> bool {
        let Change { before, after, .. } = self;
        let was_known = before.domain.is_omitted() || before.domain.is_value();
        let has_new_domain = was_known && !after.domain.is_omitted() && after.domain != before.domain;
        has_new_domain || before.definition.is_omitted() && !after.definition.is_omitted()
    }
}

/// One form of a definition for another is no news, unless the new one is a value or a name.
fn takes_other_values(before: &Decl, after: &Decl) -> bool {
    let is_restated = !before.definition.is_omitted() && after.definition.as_node().is_some();
    after.ty.is_var()
        && (after.domain != before.domain || !is_restated && !after.definition.is_same(&before.definition))
}

/// Whether a constraint gives way to nothing, for a reason other than being a duplicate or an unused definition.
fn finds_entailed(model: &Model, rewrite: &Rewrite<'_>) -> bool {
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
