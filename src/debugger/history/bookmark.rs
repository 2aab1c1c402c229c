//! A position in terms that still mean something once the model or the pipeline has been edited.
use super::{Moment, Position, Timeline};
use crate::compile::Error;

/// A place in a run, given by its step and not by its state's number.
pub(crate) enum Bookmark {
    Source,
    Result,
    /// In or after the `visit`th change made by the step at a stage.
    Step {
        stage: usize,
        visit: usize,
        rewrites: u64,
    },
}

impl Timeline {
    pub fn bookmark(&mut self, position: Position) -> Result<Bookmark, Error> {
        let mut stages: Vec<_> = (1..=position.state).filter_map(|state| self.run(state)?.stage).collect();
        if !position.is_whole() {
            stages.extend(self.next_stage(position.state)?);
        }
        Ok(match stages.last() {
            None => Bookmark::Source,
            Some(_) if self.is_result(position.state) => Bookmark::Result,
            Some(&stage) => {
                let visit = stages.iter().filter(|&&other| other == stage).count();
                Bookmark::Step { stage, visit, rewrites: position.rewrites }
            }
        })
    }

    /// The bookmarked moment or, if that step no longer changes anything, the last state before its turn is over.
    pub fn revisit(&mut self, bookmark: &Bookmark) -> Result<Moment, Error> {
        let &Bookmark::Step { stage, mut visit, rewrites } = bookmark else {
            let state = if matches!(bookmark, Bookmark::Result) { self.reach_end()? } else { 0 };
            return Ok(self.whole(state));
        };
        let around = self.pipeline.groups.iter().filter(|group| group.stages.contains(&stage));
        let horizon = around.map(|group| group.stages.end).max().unwrap_or(stage + 1);
        let mut state = 0;
        while visit > 0 && self.next_stage(state)?.is_some_and(|next| next < horizon) && self.reach_next(state)? {
            state += 1;
            visit -= usize::from(self.run(state).is_some_and(|run| run.stage == Some(stage)));
        }
        match self.run(state) {
            Some(run) if visit == 0 && (1..run.rewrites).contains(&rewrites) => {
                self.moment(Position { state: state - 1, rewrites })
            }
            _ => Ok(self.whole(state)),
        }
    }
}
