//! Running steps to reach states, each when it is first needed, and running them again for a closer look.
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::parked::Parked;
use super::record::{Recorder, Records};
use super::states::{Run, States, is_idle};
use super::{Log, Monitor, Shell, Snapshot};
use crate::compile::{Error, Flattening};
use crate::eval::Tracer;
use crate::model::Model;
use crate::rewrite::{Ending, Outcome, Pipeline, Rewrite, Step, Watch};
use crate::source::Diagnostic;
use crate::system::memory;
use crate::system::panics::caught;

pub(crate) type Watcher<'a> = dyn FnMut(&Step, &Model, &Rewrite<'_>) -> ControlFlow<()> + 'a;

/// Who looks on while a step runs.
struct Onlookers<'a> {
    watcher: &'a mut Watcher<'a>,
    tracer: Option<&'a Tracer<'a>>,
}

/// How far a step that has never finished is meant to go.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    /// To its end. It may use up the constraints that it is given.
    Finish,
    /// Until the watcher stops it. If it ends after more than so many rewrites, it counts as stopped too.
    AsFarAs(u64),
}

/// The records of some rewrites in the step after a state.
pub(super) struct Window {
    pub state: usize,
    pub records: Records,
    /// The model after the last of them, if the step was stopped there.
    pub later: Option<Shell>,
}

/// How an attempt at the next step ended.
pub(crate) enum Ran {
    /// The next state is in the timeline.
    Whole,
    /// By the watcher, in the step at that stage.
    Stopped(Box<Shell>, Option<usize>),
    /// There is no next state.
    End,
}

/// A pipeline's run on one source, as far as it has come.
pub(crate) struct Timeline {
    pub pipeline: Arc<Pipeline>,
    pub states: States,
    pub monitor: Arc<Monitor>,
    /// While it stays the same, so does the model at each position.
    pub edition: u64,
    /// Where the next change starts, if a run was stopped in it. This spares trying the idle steps before it again.
    frontier: Option<(Parked, Vec<Diagnostic>)>,
    pub(super) window: Option<Window>,
    /// Whether the result can be written, once that has been tried.
    pub flatness: Option<Result<(), Diagnostic>>,
}

fn go_on(_: &Step, _: &Model, _: &Rewrite<'_>) -> ControlFlow<()> {
    ControlFlow::Continue(())
}

fn new_edition() -> u64 {
    static EDITIONS: AtomicU64 = AtomicU64::new(0);
    EDITIONS.fetch_add(1, Ordering::Relaxed)
}

impl Timeline {
    pub fn new(source: Model, pipeline: Arc<Pipeline>, monitor: Arc<Monitor>) -> Timeline {
        Timeline {
            states: States::new(source, pipeline.clone()),
            pipeline,
            monitor,
            edition: new_edition(),
            frontier: None,
            window: None,
            flatness: None,
        }
    }

    /// A timeline that shares the states so far, and goes on by itself.
    pub fn fork(&self) -> Timeline {
        let (pipeline, monitor) = (self.pipeline.clone(), self.monitor.clone());
        let (states, edition) = (self.states.fork(), new_edition());
        Timeline { pipeline, states, monitor, edition, frontier: None, window: None, flatness: None }
    }

    pub fn source(&self) -> &Arc<Snapshot> {
        self.states.source()
    }

    /// The run that made a state.
    pub fn run(&self, state: usize) -> Option<&Run> {
        self.states.run(state)
    }

    pub fn failure(&self, state: usize) -> Option<&Diagnostic> {
        self.run(state)?.failure.as_ref()
    }

    /// Whether the state is known to be the pipeline's result.
    pub fn is_result(&self, state: usize) -> bool {
        let is_last = state == self.states.last();
        is_last && self.failure(state).is_none() && self.pipeline.step_at(&self.states.cursor()).is_none()
    }

    /// Makes sure of the state after `from`; false if there is none.
    pub fn reach_next(&mut self, from: usize) -> Result<bool, Error> {
        Ok(from < self.states.last() || matches!(self.run_with(from, Aim::Finish, None, &mut go_on)?, Ran::Whole))
    }

    /// The number of the last state: the result, or the one in which a step failed.
    pub fn reach_end(&mut self) -> Result<usize, Error> {
        while self.reach_next(self.states.last())? {}
        self.states.name_variables();
        Ok(self.states.last())
    }

    /// The stage of the step that follows a state, found at the cost of one rewrite at most.
    pub fn next_stage(&mut self, from: usize) -> Result<Option<usize>, Error> {
        if from == self.states.last()
            && let Ran::Stopped(_, stage) = self.run_after(from, &mut |_, _, _| ControlFlow::Break(()))?
        {
            return Ok(stage);
        }
        Ok(self.run(from + 1).and_then(|run| run.stage))
    }

    /// Runs the step that follows a state, for the first time or once more, and shows each rewrite to the watcher.
    pub fn run_after(&mut self, from: usize, watcher: &mut Watcher<'_>) -> Result<Ran, Error> {
        self.trace_after(from, watcher, None)
    }

    /// As [`Timeline::run_after`], and shows that step's fixed code to the tracer.
    pub fn trace_after(
        &mut self,
        from: usize,
        watcher: &mut Watcher<'_>,
        tracer: Option<&Tracer<'_>>,
    ) -> Result<Ran, Error> {
        if tracer.is_some() && self.frontier.is_none() {
            // The steps that change nothing are not run a second time, so the tracer must not see them the first.
            self.next_stage(from)?;
        }
        self.run_with(from, Aim::AsFarAs(u64::MAX), tracer, watcher)
    }

    pub(super) fn run_with(
        &mut self,
        from: usize,
        aim: Aim,
        tracer: Option<&Tracer<'_>>,
        watcher: &mut Watcher<'_>,
    ) -> Result<Ran, Error> {
        let mut seen = 0;
        let mut once_each = |step: &Step, model: &Model, rewrite: &Rewrite<'_>| {
            let is_new = rewrite.number > seen;
            seen = seen.max(rewrite.number);
            if is_new { watcher(step, model, rewrite) } else { ControlFlow::Continue(()) }
        };
        let mut onlookers = Onlookers { watcher: &mut once_each, tracer };
        match self.attempt(from, aim, &mut onlookers) {
            Err(error) if error.is_out_of_memory() && self.states.make_room(from) => {
                self.attempt(from, aim, &mut onlookers)
            }
            ran => ran,
        }
    }

    fn attempt(&mut self, from: usize, aim: Aim, onlookers: &mut Onlookers<'_>) -> Result<Ran, Error> {
        let Some(run) = self.run(from + 1) else { return self.extend(aim, onlookers) };
        let mut again = self.start_after(from).resume();
        let outcome = self.watching(&run.step, &mut again, onlookers, None, |again, watch| {
            again.apply(&self.pipeline, &run.step, watch)
        })?;
        Ok(match outcome.ending {
            Ending::Stopped => Ran::Stopped(Box::new(Shell::of(&again.model)), run.stage),
            _ => Ran::Whole,
        })
    }

    /// What the step after a state is given to work on or, if that is not known yet, the next step to try.
    pub(super) fn start_after(&self, from: usize) -> Parked {
        match (self.run(from + 1), &self.frontier) {
            (Some(run), _) => self.states.start_of(run, from),
            (None, Some((start, _))) => start.clone(),
            (None, None) => self.states.onward(from),
        }
    }

    /// Gives steps their turns as far as the next change.
    fn extend(&mut self, aim: Aim, onlookers: &mut Onlookers<'_>) -> Result<Ran, Error> {
        let (last, pipeline) = (self.states.last(), self.pipeline.clone());
        if self.failure(last).is_some() || self.is_result(last) {
            return Ok(Ran::End);
        }
        let first = self.start_after(last);
        let mut flattening = if aim == Aim::Finish { first.resume() } else { first.borrow() };
        let held = memory::held();
        let mut messages = self.frontier.as_ref().map(|(_, messages)| messages.clone()).unwrap_or_default();
        while let Some(step) = pipeline.step_at(&flattening.cursor) {
            let (start, stage) = (Parked::new(&flattening, first.packed.clone()), Some(flattening.cursor.stage));
            let mut notes = (Log::start(), Recorder::default());
            let turn = |flattening: &mut Flattening, watch: Watch<'_>| flattening.turn(&pipeline, watch);
            let mut outcome = self.watching(step, &mut flattening, onlookers, Some(&mut notes), turn)?;
            if outcome.ending == Ending::Stopped || matches!(aim, Aim::AsFarAs(most) if outcome.rewrites > most) {
                self.frontier = Some((start, messages));
                return Ok(Ran::Stopped(Box::new(Shell::of(&flattening.model)), stage));
            }
            messages.append(&mut outcome.messages);
            if !is_idle(&outcome) {
                let run = Run::of(step, stage, start, Outcome { messages, ..outcome }, (notes.0, notes.1.ends()));
                let has_shrunk = memory::held() < held - held / 8;
                self.states.push(run, &flattening);
                self.frontier = None;
                drop(flattening);
                // What is left is scattered among gaps that only nodes of the same sizes could fill.
                if has_shrunk {
                    first.packed.constraints.put_away();
                }
                self.look_for_end()?;
                return Ok(Ran::Whole);
            }
        }
        self.states.conclude(&flattening, messages);
        self.frontier = None;
        Ok(Ran::End)
    }

    /// Lets the last state say at once that it is the result. Only near the end is it cheap to look.
    fn look_for_end(&mut self) -> Result<(), Error> {
        if self.pipeline.steps().skip(self.states.cursor().stage).all(|step| step.is_optional) {
            self.next_stage(self.states.last())?;
        }
        Ok(())
    }

    pub fn forget_after(&mut self, last: usize) {
        self.states.forget_after(last);
        (self.frontier, self.window, self.flatness, self.edition) = (None, None, None, new_edition());
    }

    /// Runs a step out of order. If it does anything, its state replaces those after `from`.
    pub fn apply(&mut self, from: usize, step: &Step) -> Result<bool, Error> {
        let (start, mut notes) = (self.states.onward(from), (Log::start(), Recorder::default()));
        let mut onward = start.borrow();
        let outcome = self.out_of_order(step, &mut onward, &mut go_on, Some(&mut notes))?;
        if is_idle(&outcome) {
            return Ok(false);
        }
        if step.is_rule_set() {
            onward.cursor = self.pipeline.rewound(&onward.cursor);
        }
        self.forget_after(from);
        self.states.push(Run::of(step, None, start, outcome, (notes.0, notes.1.ends())), &onward);
        Ok(true)
    }

    pub fn would_change(&self, state: usize, step: &Step) -> Result<bool, Error> {
        let mut trial = self.states.onward(state).borrow();
        Ok(self.out_of_order(step, &mut trial, &mut |_, _, _| ControlFlow::Break(()), None)?.rewrites > 0)
    }

    fn out_of_order(
        &self,
        step: &Step,
        flattening: &mut Flattening,
        watcher: &mut Watcher<'_>,
        notes: Option<&mut (Log, Recorder)>,
    ) -> Result<Outcome, Error> {
        let onlookers = &mut Onlookers { watcher: &mut |step, model, own| watcher(step, model, own), tracer: None };
        self.watching(step, flattening, onlookers, notes, |own, watch| own.apply(&self.pipeline, step, watch))
    }

    /// Does `run`, which runs the step. An interrupt, a want of memory and a panic are errors and leave no state,
    /// since another run would not end in the same place.
    fn watching(
        &self,
        step: &Step,
        flattening: &mut Flattening,
        onlookers: &mut Onlookers<'_>,
        mut notes: Option<&mut (Log, Recorder)>,
        run: impl FnOnce(&mut Flattening, Watch<'_>) -> Outcome,
    ) -> Result<Outcome, Error> {
        self.monitor.begin_step(&step.name);
        let mut observer = |model: &Model, rewrite: &Rewrite<'_>| {
            self.monitor.count(rewrite.number);
            if let Some((log, recorder)) = notes.as_deref_mut() {
                log.note(model, rewrite);
                recorder.note_for_ends(step, model, rewrite);
            }
            (onlookers.watcher)(step, model, rewrite)
        };
        let (interrupt, tracer) = (Some(&*self.monitor.interrupt), onlookers.tracer);
        let watch = Watch { observer: Some(&mut observer), interrupt, tracer: tracer.map(|own| own as &Tracer<'_>) };
        let outcome = caught(|| run(flattening, watch)).map_err(|report| Error::of_panic(&step.name, &report))?;
        notes.into_iter().for_each(|(log, _)| log.end());
        let model = &flattening.model;
        if self.monitor.is_interrupted() {
            let place = outcome.fault.filter(|origin| !origin.span.is_nowhere());
            let place = place.map(|origin| format!(", at {}", model.describe_origin(origin)));
            self.monitor.note_interruption(step.name.clone() + &place.unwrap_or_default());
        }
        self.monitor.check()?;
        match &outcome.ending {
            Ending::Failed(error) if outcome.is_out_of_memory => Err(Error::of_memory(error, model)),
            _ => Ok(outcome),
        }
    }
}

#[test]
fn a_dropped_state_and_the_points_after_it_come_back_the_same() {
    use super::Position;
    let text = "array[1..4] of var 0..9: x; constraint forall(i in 1..3)(x[i] < x[i + 1] \\/ x[i] * x[4] = 6);";
    let input = crate::load::Input { texts: vec![("m".into(), text.into())], ..Default::default() };
    let pipeline = Arc::new(crate::Options::default().load_pipeline().unwrap());
    let mut timeline = Timeline::new(crate::load::load(&input).unwrap().model, pipeline, Arc::default());
    let last = timeline.reach_end().unwrap();
    let texts = |timeline: &mut Timeline| {
        let points = (0..last).rev().flat_map(|state| [0, 1].map(|rewrites| Position { state, rewrites }));
        points.map(|point| timeline.moment(point).unwrap().snapshot.model.to_minizinc()).collect::<Vec<_>>()
    };
    let before = texts(&mut timeline);
    assert!(timeline.states.make_room(0) && !timeline.states.make_room(0));
    assert_eq!(texts(&mut timeline), before);
}
