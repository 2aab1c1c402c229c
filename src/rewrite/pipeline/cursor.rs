//! Which step of a pipeline has its turn next.
use super::stages::{Group, Pipeline};
use crate::model::Model;
use crate::rewrite::Step;
use crate::source::{Diagnostic, Span};

/// Redefinitions that still change the model after this many returns are taken to be circular.
const MAX_RETURNS: u32 = 100;

/// How far a run has come.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cursor {
    /// The index in `Pipeline::order` of the step to try next.
    pub stage: usize,
    /// One for each group.
    rounds: Vec<Round>,
    times_returned: u32,
    /// The stage that changed the model last.
    last_change: Option<usize>,
}

/// The round that a group is in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Round {
    /// How many came before it.
    number: u32,
    has_changed: bool,
}

impl Pipeline {
    pub fn start(&self) -> Cursor {
        Cursor { stage: 0, rounds: vec![Round::default(); self.groups.len()], times_returned: 0, last_change: None }
    }

    /// The step to try next, skipped or not; `None` at the end.
    pub fn step_at(&self, cursor: &Cursor) -> Option<&Step> {
        self.order.get(cursor.stage).map(|&index| &self.catalog.steps[index])
    }

    /// Moves past the step at the cursor, given whether it changed the model.
    pub fn advance(&self, cursor: &mut Cursor, has_changed: bool, model: &Model) -> Result<(), Diagnostic> {
        if has_changed && let Some(&start) = self.returns.get(&cursor.stage) {
            return self.go_back(cursor, start);
        }
        if has_changed {
            cursor.last_change = Some(cursor.stage);
        }
        let done = self.settled_group(cursor.stage + 1, cursor).map_or(cursor.stage, |group| group.stages.end - 1);
        cursor.stage = done + 1;
        let is_open = |(group, _): &(&Group, &mut Round)| group.stages.contains(&done);
        for (_, round) in self.groups.iter().zip(&mut cursor.rounds).filter(is_open) {
            round.has_changed |= has_changed;
        }
        let last_change = cursor.last_change;
        let open_groups = self.groups.iter().zip(&mut cursor.rounds).filter(is_open);
        for (group, round) in open_groups.take_while(|(group, _)| group.stages.end == done + 1) {
            let (finished, has_changed) = (round.number + 1, std::mem::take(round).has_changed);
            let has_settled = || last_change == Some(group.stages.start) && self.settles(group, group.stages.start);
            if !has_changed || group.at_most.is_some_and(|most| finished >= most) || has_settled() {
                continue;
            }
            if finished as usize >= model.limits.recursion {
                let message = format!(
                    "{} still changes the model after {finished} rounds; is a recursion endless? (see --max-recursion)",
                    group.name
                );
                return Err(model.error_at(model.latest_origin(), message));
            }
            (round.number, cursor.stage) = (finished, group.stages.start);
            break;
        }
        Ok(())
    }

    fn go_back(&self, cursor: &mut Cursor, start: usize) -> Result<(), Diagnostic> {
        let name = &self.catalog.steps[self.order[cursor.stage]].name;
        (cursor.stage, cursor.times_returned) = (start, cursor.times_returned + 1);
        if cursor.times_returned < MAX_RETURNS {
            return Ok(());
        }
        let message = format!("{name} still changes the model after {MAX_RETURNS} rounds; is it circular?");
        Err(Diagnostic::error(Span::default(), message))
    }

    /// The group that only improves, if its other steps have found nothing in the result of this later stage of it.
    fn settled_group(&self, stage: usize, cursor: &Cursor) -> Option<&Group> {
        let is_ended = |group: &&Group| {
            cursor.last_change == Some(stage)
                && (group.stages.start + 1..group.stages.end).contains(&stage)
                && self.settles(group, stage)
        };
        self.groups.iter().find(is_ended)
    }

    /// Whether a stage of the group is not tried again on its own result.
    fn settles(&self, group: &Group, stage: usize) -> bool {
        let is_last = group.stages.end == stage + 1;
        group.at_most.is_some() && group.stages.len() > 1 && (is_last || self.catalog.steps[self.order[stage]].settles)
    }
}
