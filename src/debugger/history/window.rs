//! The rewrites around one in the middle of a run, so that going on from there does not run the step each time.
use std::time::{Duration, Instant};

use super::parked::repeat;
use super::record::{Recorder, Records};
use super::timeline::{Aim, Window};
use super::{Position, Ran, RewriteRecord, Shell, Snapshot, Timeline, break_if};
use crate::compile::Error;

/// How many rewrites on either side are recorded.
const REACH: u64 = 1000;
/// Looking ahead only saves time later, so it must not cost much now. No reply depends on how far it comes.
const LONGEST_LOOK_AHEAD: Duration = Duration::from_millis(20);

impl Timeline {
    /// How many of the rewrites up to a position the step after its state makes.
    pub fn rewrites_up_to(&mut self, at: Position) -> Result<u64, Error> {
        // For a step that has never finished, one rewrite further tells that this is not its last.
        let next = Position { rewrites: at.rewrites.saturating_add(1), ..at };
        if self.run(at.state + 1).is_none() && self.record_at_hand(next).is_none() {
            self.record_around(at)?;
        }
        Ok(match self.run(at.state + 1) {
            Some(run) => run.rewrites.min(at.rewrites),
            None => self.record_at_hand(next).map_or(0, |_| at.rewrites),
        })
    }

    /// The record of a rewrite that [`Timeline::rewrites_up_to`] has found to exist.
    pub(super) fn record(&mut self, at: Position) -> Result<RewriteRecord, Error> {
        if self.record_at_hand(at).is_none() {
            self.record_around(at)?;
        }
        Ok(self.record_at_hand(at).expect("a step makes the same rewrites every time").clone())
    }

    fn record_at_hand(&self, at: Position) -> Option<&RewriteRecord> {
        let window = self.window.as_ref().filter(|window| window.state == at.state).map(|window| &window.records);
        let ends = self.run(at.state + 1).map(|run| &*run.records);
        [window, ends].into_iter().flatten().find_map(|records: &Records| records.get(at.rewrites))
    }

    /// A step that has never finished makes its state only if that is no further than `at`.
    fn record_around(&mut self, at: Position) -> Result<(), Error> {
        let (mut recorder, mut passed) = (Recorder::default(), None);
        let ran = self.run_with(at.state, Aim::AsFarAs(at.rewrites), None, &mut |step, model, rewrite| {
            if rewrite.number + REACH >= at.rewrites {
                recorder.note(step, model, rewrite);
            }
            let is_late = |passed: &Instant| passed.elapsed() > LONGEST_LOOK_AHEAD;
            let ahead = rewrite.number.saturating_sub(at.rewrites);
            break_if(ahead >= REACH || ahead > 0 && is_late(passed.get_or_insert_with(Instant::now)))
        })?;
        let later = if let Ran::Stopped(shell, _) = ran { Some(*shell) } else { None };
        self.window = Some(Window { state: at.state, records: recorder.all(), later });
        Ok(())
    }

    /// The state after a rewrite that is not the last of its step.
    pub(super) fn snapshot_after(&self, state: usize, record: &RewriteRecord) -> std::sync::Arc<Snapshot> {
        let start = self.start_after(state);
        let unfinished = self.window.as_ref().filter(|_| self.run(state + 1).is_none());
        let mut context: Shell = match unfinished.and_then(|window| window.later.as_ref()) {
            Some(later) => later.since(&start.packed.shell),
            None => self.states.snapshot(state + 1).packed().shell.since(&start.packed.shell),
        };
        record.left_decls.iter().for_each(|(id, decl)| *context.model.decl_mut(*id) = decl.clone());
        record.solve.iter().for_each(|solve| context.model.solve = solve[1].clone());
        let (pipeline, step, number) = (self.pipeline.clone(), record.step.clone(), record.number);
        self.source().midway(context, move || {
            let mut again = start.resume();
            repeat(&mut again, number, |again, watch| again.apply(&pipeline, &step, watch));
            start.packed.then(&again.model)
        })
    }
}
