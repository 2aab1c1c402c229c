//! The whole states of a run, each made when it is first needed and then kept.
use std::ops::ControlFlow;
use std::sync::Arc;

use super::{Monitor, Snapshot};
use crate::compile::{Error, Flattening};
use crate::model::{Model, Origin};
use crate::rewrite::{Ending, Outcome, Pipeline, Rewrite, Step, Watch};
use crate::source::Diagnostic;

pub(crate) type Watcher<'a> = dyn FnMut(&Step, &Model, &Rewrite<'_>) -> ControlFlow<()> + 'a;

/// The source, or the model after a step that changed it.
pub(crate) struct State {
    pub snapshot: Arc<Snapshot>,
    /// How it came from the state before; the source has no run.
    pub run: Option<Run>,
    /// From where the pipeline goes on.
    pub onward: Flattening,
    /// Where the next change starts, if a run was stopped in it. This spares trying the idle steps before it again.
    frontier: Option<Box<(Flattening, Vec<Diagnostic>)>>,
}

/// One run of a step that changed the model or failed.
pub(crate) struct Run {
    pub step: Arc<Step>,
    /// The step's place in the pipeline, unless it was applied out of order.
    pub stage: Option<usize>,
    pub rewrites: u64,
    pub messages: Vec<Diagnostic>,
    /// The error that ended it. The state has the rewrites made until then, and is the last.
    pub failure: Option<Diagnostic>,
    /// Where that error arose, if in the model and not in the pipeline.
    pub fault: Option<Origin>,
    /// The state before, with the notes that steps which changed nothing have made since.
    start: Flattening,
}

impl Run {
    fn of(step: &Step, stage: Option<usize>, start: Flattening, outcome: Outcome) -> Run {
        let Outcome { rewrites, ending, fault, messages, .. } = outcome;
        let failure = if let Ending::Failed(error) = ending { Some(error) } else { None };
        Run { step: Arc::new(step.clone()), stage, rewrites, messages, failure, fault, start }
    }
}

/// How an attempt at the next step ended.
pub(crate) enum Ran {
    /// The next state is in the timeline.
    Whole,
    /// By the watcher, in the step at that stage.
    Stopped(Box<Model>, Option<usize>),
    /// There is no next state.
    End,
}

/// The states that a pipeline has made of one source so far.
pub(crate) struct Timeline {
    pub pipeline: Arc<Pipeline>,
    pub states: Vec<State>,
    pub monitor: Arc<Monitor>,
}

impl Timeline {
    pub fn new(source: Model, pipeline: Arc<Pipeline>, monitor: Arc<Monitor>) -> Timeline {
        let onward = Flattening::new(source.clone(), &pipeline);
        let states = vec![State { snapshot: Snapshot::of_source(source), run: None, onward, frontier: None }];
        Timeline { pipeline, states, monitor }
    }

    pub fn source(&self) -> &Arc<Snapshot> {
        &self.states[0].snapshot
    }

    /// The run that made a state.
    pub fn run(&self, state: usize) -> Option<&Run> {
        self.states.get(state)?.run.as_ref()
    }

    pub fn failure(&self, state: usize) -> Option<&Diagnostic> {
        self.run(state)?.failure.as_ref()
    }

    /// Whether the state is known to be the pipeline's result.
    pub fn is_result(&self, state: usize) -> bool {
        let is_last = state + 1 == self.states.len();
        is_last && self.failure(state).is_none() && self.pipeline.step_at(&self.states[state].onward.cursor).is_none()
    }

    /// Makes sure of the state after `from`; false if there is none.
    pub fn reach_next(&mut self, from: usize) -> Result<bool, Error> {
        Ok(from + 1 < self.states.len()
            || matches!(self.run_after(from, &mut |_, _, _| ControlFlow::Continue(()))?, Ran::Whole))
    }

    /// The number of the last state: the result, or the one in which a step failed.
    pub fn reach_end(&mut self) -> Result<usize, Error> {
        while self.reach_next(self.states.len() - 1)? {}
        Ok(self.states.len() - 1)
    }

    /// The stage of the step that follows a state, found at the cost of one rewrite at most.
    pub fn next_stage(&mut self, from: usize) -> Result<Option<usize>, Error> {
        if from + 1 == self.states.len()
            && let Ran::Stopped(_, stage) = self.run_after(from, &mut |_, _, _| ControlFlow::Break(()))?
        {
            return Ok(stage);
        }
        Ok(self.run(from + 1).and_then(|run| run.stage))
    }

    /// Runs the step that follows a state, for the first time or once more, and shows each rewrite to the watcher.
    pub fn run_after(&mut self, from: usize, watcher: &mut Watcher<'_>) -> Result<Ran, Error> {
        let Some(run) = self.run(from + 1) else { return self.extend(watcher) };
        let mut again = run.start.clone();
        let outcome = self.watching(&run.step, watcher, |watch| again.apply(&self.pipeline, &run.step, watch))?;
        Ok(if outcome.ending == Ending::Stopped { Ran::Stopped(Box::new(again.model), run.stage) } else { Ran::Whole })
    }

    /// Gives steps their turns as far as the next change.
    fn extend(&mut self, watcher: &mut Watcher<'_>) -> Result<Ran, Error> {
        let last = self.states.len() - 1;
        if self.failure(last).is_some() || self.is_result(last) {
            return Ok(Ran::End);
        }
        let (pipeline, state) = (self.pipeline.clone(), &mut self.states[last]);
        let (mut flattening, mut messages) =
            state.frontier.take().map_or_else(|| (state.onward.clone(), Vec::new()), |known| *known);
        while let Some(step) = pipeline.step_at(&flattening.cursor) {
            let (start, stage) = (flattening.clone(), Some(flattening.cursor.stage));
            let mut outcome = self.watching(step, watcher, |watch| flattening.turn(&pipeline, watch))?;
            if outcome.ending == Ending::Stopped {
                self.states[last].frontier = Some(Box::new((start, messages)));
                return Ok(Ran::Stopped(Box::new(flattening.model), stage));
            }
            messages.append(&mut outcome.messages);
            if !is_idle(&outcome) {
                self.push(Run::of(step, stage, start, Outcome { messages, ..outcome }), flattening);
                self.look_for_end()?;
                return Ok(Ran::Whole);
            }
        }
        let state = &mut self.states[last];
        state.run.iter_mut().for_each(|run| run.messages.append(&mut messages));
        (state.snapshot, state.onward) = (state.snapshot.successor(flattening.model.clone()), flattening);
        Ok(Ran::End)
    }

    fn push(&mut self, run: Run, onward: Flattening) {
        let snapshot = self.source().successor(onward.model.clone());
        self.states.push(State { snapshot, run: Some(run), onward, frontier: None });
    }

    /// Lets the last state say at once that it is the result. Only near the end is it cheap to look.
    fn look_for_end(&mut self) -> Result<(), Error> {
        let last = self.states.len() - 1;
        if self.pipeline.steps().skip(self.states[last].onward.cursor.stage).all(|step| step.is_optional) {
            self.next_stage(last)?;
        }
        Ok(())
    }

    /// Runs a step out of order. If it does anything, its state replaces those after `from`.
    pub fn apply(&mut self, from: usize, step: &Step) -> Result<bool, Error> {
        let start = self.states[from].onward.clone();
        let (mut onward, mut go_on) = (start.clone(), |_: &Step, _: &Model, _: &Rewrite<'_>| ControlFlow::Continue(()));
        let outcome = self.watching(step, &mut go_on, |watch| onward.apply(&self.pipeline, step, watch))?;
        if is_idle(&outcome) {
            return Ok(false);
        }
        if step.is_rule_set() {
            onward.cursor = self.pipeline.rewound(&onward.cursor);
        }
        self.states.truncate(from + 1);
        self.push(Run::of(step, None, start, outcome), onward);
        Ok(true)
    }

    pub fn would_change(&self, state: usize, step: &Step) -> Result<bool, Error> {
        let mut trial = self.states[state].onward.clone();
        let run = |watch: Watch<'_>| trial.apply(&self.pipeline, step, watch);
        Ok(self.watching(step, &mut |_, _, _| ControlFlow::Break(()), run)?.rewrites > 0)
    }

    /// Does `run`, which runs the step, with the watcher and the monitor looking on.
    fn watching(
        &self,
        step: &Step,
        watcher: &mut Watcher<'_>,
        run: impl FnOnce(Watch<'_>) -> Outcome,
    ) -> Result<Outcome, Error> {
        self.monitor.begin_step(&step.name);
        let mut observer = |model: &Model, rewrite: &Rewrite<'_>| {
            self.monitor.count(rewrite.number);
            watcher(step, model, rewrite)
        };
        let outcome = run(Watch { observer: Some(&mut observer), interrupt: Some(&self.monitor.interrupt) });
        self.monitor.check().map(|()| outcome)
    }
}

/// A run that leaves no new state.
fn is_idle(outcome: &Outcome) -> bool {
    outcome.rewrites == 0 && outcome.ending == Ending::Finished
}
