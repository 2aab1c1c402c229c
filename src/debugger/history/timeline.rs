//! The whole states of a run, each made when it is first needed and then kept.
use std::ops::ControlFlow;
use std::sync::Arc;

use super::{Monitor, Snapshot};
use crate::compile::Error;
use crate::model::{Model, Origin};
use crate::rewrite::{Cursor, Ending, Outcome, Pipeline, Rewrite, Step, Watch};
use crate::source::Diagnostic;

pub(crate) type Watcher<'a> = dyn FnMut(&Step, &Model, &Rewrite<'_>) -> ControlFlow<()> + 'a;

/// The source, or the model after a step that changed it.
pub(crate) struct State {
    pub snapshot: Arc<Snapshot>,
    /// How it came from the state before; the source has no run.
    pub run: Option<Run>,
    /// Where the pipeline goes on.
    pub cursor: Cursor,
    /// Where the next change starts, if a run was stopped in it. This spares trying the idle steps before it again.
    frontier: Option<Box<(Model, Cursor, Vec<Diagnostic>)>>,
}

impl State {
    fn new(snapshot: Arc<Snapshot>, run: Option<Run>, cursor: Cursor) -> State {
        State { snapshot, run, cursor, frontier: None }
    }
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
    start: Model,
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
        let states = vec![State::new(Snapshot::of_source(source), None, pipeline.start())];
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
        is_last && self.failure(state).is_none() && self.pipeline.step_at(&self.states[state].cursor).is_none()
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
        let mut model = run.start.clone();
        let outcome = self.attempt(&run.step, &mut model, watcher)?;
        Ok(if outcome.ending == Ending::Stopped { Ran::Stopped(Box::new(model), run.stage) } else { Ran::Whole })
    }

    /// The loop of `compile::flatten`, as far as the next change.
    fn extend(&mut self, watcher: &mut Watcher<'_>) -> Result<Ran, Error> {
        let last = self.states.len() - 1;
        if self.failure(last).is_some() || self.is_result(last) {
            return Ok(Ran::End);
        }
        let pipeline = self.pipeline.clone();
        let State { snapshot, cursor, frontier, .. } = &mut self.states[last];
        let (mut model, mut cursor, mut messages) =
            frontier.take().map_or_else(|| (snapshot.model.clone(), cursor.clone(), Vec::new()), |known| *known);
        while let Some(step) = pipeline.step_at(&cursor) {
            let (start, stage) = (model.clone(), Some(cursor.stage));
            let mut outcome = match pipeline.skipped.contains(&step.name) {
                true => Outcome { rewrites: 0, ending: Ending::Finished, fault: None, messages: Vec::new() },
                false => self.attempt(step, &mut model, watcher)?,
            };
            let failure = match outcome.ending {
                Ending::Stopped => {
                    self.states[last].frontier = Some(Box::new((start, cursor, messages)));
                    return Ok(Ran::Stopped(Box::new(model), stage));
                }
                Ending::Failed(error) => Some(error),
                Ending::Finished => pipeline.advance(&mut cursor, outcome.rewrites > 0, &model).err(),
            };
            messages.append(&mut outcome.messages);
            if outcome.rewrites > 0 || failure.is_some() {
                let Outcome { rewrites, fault, .. } = outcome;
                let run = Run { step: Arc::new(step.clone()), stage, rewrites, messages, failure, fault, start };
                self.states.push(State::new(self.source().successor(model), Some(run), cursor));
                self.look_for_end()?;
                return Ok(Ran::Whole);
            }
        }
        let state = &mut self.states[last];
        state.run.iter_mut().for_each(|run| run.messages.append(&mut messages));
        (state.snapshot, state.cursor) = (state.snapshot.successor(model), cursor);
        Ok(Ran::End)
    }

    /// Lets the last state say at once that it is the result. Only near the end is it cheap to look.
    fn look_for_end(&mut self) -> Result<(), Error> {
        let last = self.states.len() - 1;
        if self.pipeline.steps().skip(self.states[last].cursor.stage).all(|step| step.is_optional) {
            self.next_stage(last)?;
        }
        Ok(())
    }

    /// Runs a step out of order. If it does anything, its state replaces those after `from`.
    pub fn apply(&mut self, from: usize, step: &Step) -> Result<bool, Error> {
        let start = self.states[from].snapshot.model.clone();
        let mut model = start.clone();
        let Outcome { rewrites, ending, fault, messages } =
            self.attempt(step, &mut model, &mut |_, _, _| ControlFlow::Continue(()))?;
        let failure = if let Ending::Failed(error) = ending { Some(error) } else { None };
        if rewrites == 0 && failure.is_none() {
            return Ok(false);
        }
        let run = Run { step: Arc::new(step.clone()), stage: None, rewrites, messages, failure, fault, start };
        let cursor = &self.states[from].cursor;
        let cursor = if step.rules.is_some() { self.pipeline.rewound(cursor) } else { cursor.clone() };
        self.states.truncate(from + 1);
        self.states.push(State::new(self.source().successor(model), Some(run), cursor));
        Ok(true)
    }

    pub fn would_change(&self, state: usize, step: &Step) -> Result<bool, Error> {
        let mut model = self.states[state].snapshot.model.clone();
        Ok(self.attempt(step, &mut model, &mut |_, _, _| ControlFlow::Break(()))?.rewrites > 0)
    }

    fn attempt(&self, step: &Step, model: &mut Model, watcher: &mut Watcher<'_>) -> Result<Outcome, Error> {
        self.monitor.begin_step(&step.name);
        let mut observer = |model: &Model, rewrite: &Rewrite<'_>| {
            self.monitor.count(rewrite.number);
            watcher(step, model, rewrite)
        };
        let outcome =
            step.run(model, Watch { observer: Some(&mut observer), interrupt: Some(&self.monitor.interrupt) });
        self.monitor.check().map(|()| outcome)
    }
}
