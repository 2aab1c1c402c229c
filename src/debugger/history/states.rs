//! The whole states of a run, packed. When memory is short, those that can be made again are dropped.
use std::sync::{Arc, Mutex, PoisonError};

use super::parked::{Parked, repeat};
use super::record::Records;
use super::{Log, Packed, Size, Snapshot};
use crate::compile::Flattening;
use crate::model::{Model, Origin};
use crate::rewrite::{Cursor, Ending, Outcome, Pipeline, Step};
use crate::source::Diagnostic;

/// One run of a step that changed the model or failed.
#[derive(Clone)]
pub(crate) struct Run {
    pub step: Arc<Step>,
    /// The step's place in the pipeline, unless it was applied out of order.
    pub stage: Option<usize>,
    pub rewrites: u64,
    pub log: Arc<Log>,
    /// Those of its first and its last rewrites.
    pub(super) records: Arc<Records>,
    pub messages: Vec<Diagnostic>,
    /// The error that ended it. The state has the rewrites made until then, and is the last.
    pub failure: Option<Diagnostic>,
    /// Where that error arose, if in the model and not in the pipeline.
    pub fault: Option<Origin>,
    /// Where the pipeline stood when it began.
    cursor: Cursor,
    /// The state before, with the notes that steps which changed nothing have made since. It is dropped with that state.
    start: Option<Parked>,
}

impl Run {
    pub(super) fn of(step: &Step, stage: Option<usize>, start: Parked, outcome: Outcome, notes: (Log, Records)) -> Run {
        let Outcome { rewrites, ending, fault, messages, .. } = outcome;
        let failure = if let Ending::Failed(error) = ending { Some(error) } else { None };
        let (step, cursor) = (Arc::new(step.clone()), start.cursor().clone());
        let (log, records) = (Arc::new(notes.0), Arc::new(notes.1));
        Run { step, stage, rewrites, log, records, messages, failure, fault, cursor, start: Some(start) }
    }
}

/// The source, or the model after a step that changed it.
#[derive(Clone)]
struct State {
    /// How it came from the state before; the source has no run.
    run: Option<Run>,
    content: Content,
}

#[derive(Clone)]
enum Content {
    /// With the place from which the pipeline goes on.
    Kept(Parked),
    Dropped(Size),
}

/// The states that a pipeline has made of one source so far. The first and the last are always kept.
pub(crate) struct States {
    pipeline: Arc<Pipeline>,
    source: Arc<Snapshot>,
    list: Vec<State>,
    /// The dropped state that was made again last, from which the next ones are cheap to reach.
    remade: Mutex<Option<(usize, Parked)>>,
}

impl States {
    pub(super) fn new(source: Model, pipeline: Arc<Pipeline>) -> States {
        let onward = Parked::new(&Flattening::new(source.clone(), &pipeline), Packed::of(&source));
        let source = Snapshot::of_first(&source, onward.packed.clone());
        let list = vec![State { run: None, content: Content::Kept(onward) }];
        States { pipeline, source, list, remade: Mutex::default() }
    }

    pub(super) fn fork(&self) -> States {
        let (pipeline, source) = (self.pipeline.clone(), self.source.clone());
        States { pipeline, source, list: self.list.clone(), remade: Mutex::default() }
    }

    /// Whether these are the states of `earlier`, with or without more after them.
    pub fn go_on_from(&self, earlier: &States) -> bool {
        let has_run = |state| self.run(state).zip(earlier.run(state)).is_some_and(|(a, b)| Arc::ptr_eq(&a.log, &b.log));
        Arc::ptr_eq(&self.source, &earlier.source) && (1..earlier.len()).all(has_run)
    }

    pub fn len(&self) -> usize {
        self.list.len()
    }

    pub fn last(&self) -> usize {
        self.list.len() - 1
    }

    pub fn are_all_kept(&self) -> bool {
        self.list.iter().all(|state| matches!(state.content, Content::Kept(_)))
    }

    pub fn source(&self) -> &Arc<Snapshot> {
        &self.source
    }

    /// The run that made a state.
    pub fn run(&self, state: usize) -> Option<&Run> {
        self.list.get(state)?.run.as_ref()
    }

    pub fn snapshot(&self, state: usize) -> Arc<Snapshot> {
        let packed = self.onward(state).packed;
        if self.source.is(&packed) {
            return self.source.clone();
        }
        packed.shell.borrow_names(&self.onward(self.last()).packed.shell);
        self.source.of_packed(packed)
    }

    /// The last state's names serve all the others, and the command that has made that state is the one to wait for them.
    pub fn name_variables(&self) {
        self.onward(self.last()).packed.shell.names();
    }

    pub fn size(&self, state: usize) -> Size {
        match &self.list[state].content {
            Content::Kept(kept) => kept.packed.size,
            Content::Dropped(size) => *size,
        }
    }

    pub fn number_of(&self, snapshot: &Snapshot) -> Option<usize> {
        self.list.iter().position(|state| matches!(&state.content, Content::Kept(own) if snapshot.is(&own.packed)))
    }

    /// Where the pipeline goes on after the last state.
    pub fn cursor(&self) -> Cursor {
        self.onward(self.last()).cursor().clone()
    }

    pub(super) fn onward(&self, state: usize) -> Parked {
        match &self.list[state].content {
            Content::Kept(kept) => kept.clone(),
            Content::Dropped(_) => self.remake(state),
        }
    }

    /// What a run was given to work on.
    pub(super) fn start_of(&self, run: &Run, from: usize) -> Parked {
        run.start.clone().unwrap_or_else(|| {
            let before = self.onward(from);
            let mut start = before.borrow();
            while start.cursor != run.cursor && self.take_turn(&mut start) == Some(false) {}
            Parked::new(&start, before.packed)
        })
    }

    pub(super) fn push(&mut self, run: Run, onward: &Flattening) {
        let content = Content::Kept(self.onward(self.last()).then(onward));
        self.list.push(State { run: Some(run), content });
    }

    /// Lets the last state have what the steps after it, which changed nothing, have noted and said.
    pub(super) fn conclude(&mut self, onward: &Flattening, mut messages: Vec<Diagnostic>) {
        let last = self.last();
        let kept = Parked::new(onward, self.onward(last).packed.with_notes_of(&onward.model));
        self.list[last].run.iter_mut().for_each(|run| run.messages.append(&mut messages));
        self.list[last].content = Content::Kept(kept);
    }

    pub(super) fn forget_after(&mut self, last: usize) {
        self.list[last].content = Content::Kept(self.onward(last));
        self.list.truncate(last + 1);
        self.remade = Mutex::default();
    }

    /// Drops every state but `needed` that the pipeline can make again, and says whether there was any.
    pub(super) fn make_room(&mut self, needed: usize) -> bool {
        let mut has_dropped = std::mem::take(&mut self.remade).into_inner().is_ok_and(|remade| remade.is_some());
        for state in (1..self.last()).filter(|&state| state != needed) {
            let is_applied = |state: usize| self.run(state).is_some_and(|run| run.stage.is_none());
            if matches!(self.list[state].content, Content::Kept(_)) && !is_applied(state) && !is_applied(state + 1) {
                self.list[state].content = Content::Dropped(self.size(state));
                self.list[state + 1].run.iter_mut().for_each(|run| run.start = None);
                has_dropped = true;
            }
        }
        has_dropped
    }

    /// Runs the pipeline from the nearest earlier state that is at hand.
    fn remake(&self, state: usize) -> Parked {
        let mut remade = self.remade.lock().unwrap_or_else(PoisonError::into_inner);
        let nearest = self.list[..state].iter().rposition(|own| matches!(own.content, Content::Kept(_))).unwrap_or(0);
        let (mut reached, start) = match remade.take() {
            Some((own, kept)) if own == state => return remade.insert((own, kept)).1.clone(),
            Some((own, kept)) if (nearest..state).contains(&own) => (own, kept),
            _ => (nearest, self.onward(nearest)),
        };
        let mut onward = start.resume();
        while reached < state
            && let Some(has_changed) = self.take_turn(&mut onward)
        {
            reached += usize::from(has_changed);
        }
        remade.insert((state, start.then(&onward))).1.clone()
    }

    /// A turn that has been taken before, and whether it changes the model; `None` at the end of the pipeline.
    fn take_turn(&self, flattening: &mut Flattening) -> Option<bool> {
        self.pipeline.step_at(&flattening.cursor)?;
        Some(!is_idle(&repeat(flattening, u64::MAX, |own, watch| own.turn(&self.pipeline, watch))))
    }
}

/// A run that leaves no new state.
pub(super) fn is_idle(outcome: &Outcome) -> bool {
    outcome.rewrites == 0 && outcome.ending == Ending::Finished
}
