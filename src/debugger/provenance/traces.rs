//! What a source line did besides making items of its own: the declarations that it changed, and how it ended.
use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::source_place::SourcePlace;
use crate::debugger::history::{Log, Position, Timeline};
use crate::model::{Decl, Model, VarId};

/// A declaration before the first change that a line made to it, and after the last.
pub(crate) struct Narrowing {
    pub before: Decl,
    pub after: Decl,
    pub at: Position,
}

/// The last rewrite of a line, or the last that found a constraint of it to hold.
pub(crate) struct LastRewrite {
    pub at: Position,
    pub is_entailed: bool,
}

impl Timeline {
    /// Each log so far, with the state that its run started from.
    fn all_logs(&self) -> impl DoubleEndedIterator<Item = (usize, &Log)> {
        (0..self.states.last()).filter_map(|from| Some((from, &*self.run(from + 1)?.log)))
    }

    /// The variables of other lines that a line narrowed. `result` is the last state.
    pub(crate) fn narrowed_by(&self, line: &SourcePlace, result: &Model) -> BTreeMap<VarId, Narrowing> {
        let is_own = |id: VarId| line.gave_rise_to(result, result.decl(id).origin);
        // The variables of the line that others' variables have been merged into.
        let mut adopters = FxHashSet::default();
        let mut changes = BTreeMap::<VarId, Narrowing>::new();
        for (state, log) in self.all_logs() {
            for made in log.changes.chunk_by(|a, b| a.rewrite == b.rewrite) {
                let foreign = made.iter().filter(|change| !is_own(change.id));
                adopters.extend(foreign.filter_map(|change| change.alias_of).filter(|&survivor| is_own(survivor)));
                let at = Position { state, rewrites: made[0].rewrite };
                if !line.gave_rise_to(result, log.origin(at.rewrites)) {
                    continue;
                }
                for change in made.iter().filter(|own| own.narrows() && (!is_own(own.id) || adopters.contains(&own.id)))
                {
                    let before = changes.remove(&change.id).map_or_else(|| change.before.clone(), |own| own.before);
                    changes.insert(change.id, Narrowing { before, after: change.after.clone(), at });
                }
            }
        }
        // A variable of the line's own that is left speaks for itself.
        changes.retain(|id, _| !adopters.contains(id) || result.decl(*id).is_removed);
        changes
    }

    pub(crate) fn last_rewrite_of(&self, line: &SourcePlace, result: &Model) -> Option<LastRewrite> {
        let is_of_line = |origin| line.gave_rise_to(result, origin);
        let latest = |is_entailed: bool, find: &dyn Fn(&Log) -> Option<u64>| {
            let at = self.all_logs().rev().find_map(|(state, log)| Some(Position { state, rewrites: find(log)? }))?;
            Some(LastRewrite { at, is_entailed })
        };
        latest(true, &|log| log.entailments.iter().copied().rfind(|&number| is_of_line(log.origin(number))))
            .or_else(|| latest(false, &|log| log.last_from(is_of_line)))
    }
}
