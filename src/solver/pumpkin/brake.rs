//! Stopping Pumpkin: at a deadline, at Ctrl-C, at the memory budget, or after so much work.
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use pumpkin_core::propagation::{
    DomainEvents, EnqueueDecision, EventsToRegister, LocalId, NotificationContext, OpaqueDomainEvent,
    PropagationContext, Propagator, PropagatorConstructor, PropagatorConstructorContext, PropagatorSpec,
    RuntimeCheckers,
};
use pumpkin_core::state::PropagationStatusCP;
use pumpkin_core::termination::TerminationCondition;
use pumpkin_core::variables::DomainId;

use super::store::Store;
use crate::source::Limits;

const POLL: Duration = Duration::from_millis(10);
/// Only a variable with more values than this can have its bounds creep for long.
const WIDE: i64 = 10_000;
/// So many changes of a bound count as one turn of the search.
const CHANGES_PER_TURN: u32 = 64;

/// How long one question may take.
#[derive(Clone, Copy)]
pub(crate) struct Allowance<'a> {
    pub interrupt: &'a AtomicBool,
    pub deadline: Option<Instant>,
    /// Decisions and conflicts. Counting these and not seconds gives the same answer on every run.
    pub turns: Option<u64>,
}

/// What is left of an allowance, where the search can see it.
#[derive(Clone, Debug, Default)]
pub(super) struct Brake(Arc<State>);

#[derive(Debug, Default)]
struct State {
    is_pulled: AtomicBool,
    lacks_memory: AtomicBool,
    turns_left: AtomicU64,
}

impl Allowance<'_> {
    pub fn is_over(&self) -> bool {
        self.interrupt.load(Relaxed) || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

impl Brake {
    /// Does `work` while another thread watches the clock and the memory.
    pub fn during<T>(&self, allowance: Allowance<'_>, limits: Limits, work: impl FnOnce() -> T) -> T {
        let state = &*self.0;
        state.turns_left.store(allowance.turns.unwrap_or(u64::MAX), Relaxed);
        state.is_pulled.store(allowance.is_over(), Relaxed);
        let (is_working, wait) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                while wait.recv_timeout(POLL) == Err(mpsc::RecvTimeoutError::Timeout) {
                    let lacks_memory = !limits.has_room_for(0);
                    state.lacks_memory.fetch_or(lacks_memory, Relaxed);
                    state.is_pulled.fetch_or(lacks_memory || allowance.is_over(), Relaxed);
                }
            });
            let _until_done = is_working;
            work()
        })
    }

    pub fn is_pulled(&self) -> bool {
        self.0.is_pulled.load(Relaxed)
    }

    pub fn lacks_memory(&self) -> bool {
        self.0.lacks_memory.load(Relaxed)
    }

    /// Pumpkin does not ask whether to stop while it propagates, and `x < y /\ y < x` can keep it there for minutes.
    pub fn watch_propagation(&self, store: &mut Store) {
        let is_wide = |&variable: &DomainId| store.bounds(variable).1 - store.bounds(variable).0 > WIDE;
        let watched: Vec<_> = store.variables.iter().copied().filter(is_wide).collect();
        if !watched.is_empty() {
            let _ = store.solver.add_propagator(Watchdog { brake: self.clone(), watched, changes: 0 });
        }
    }
}

impl TerminationCondition for Brake {
    fn should_stop(&mut self) -> bool {
        match self.0.turns_left.load(Relaxed) {
            0 => self.0.is_pulled.store(true, Relaxed),
            left => self.0.turns_left.store(left - 1, Relaxed),
        }
        self.is_pulled()
    }
}

/// A propagator that infers nothing, and unwinds out of Pumpkin once the brake is pulled.
#[derive(Clone, Debug)]
struct Watchdog {
    brake: Brake,
    watched: Vec<DomainId>,
    changes: u32,
}

impl PropagatorConstructor for Watchdog {
    type PropagatorImpl = Watchdog;

    fn create(self, _: PropagatorConstructorContext) -> PropagatorSpec<Watchdog> {
        let mut registration = EventsToRegister::empty();
        for (number, variable) in (0..).zip(&self.watched) {
            registration.add(variable, DomainEvents::BOUNDS, LocalId::from(number));
        }
        PropagatorSpec { registration, checkers: RuntimeCheckers::empty(), propagator: self }
    }
}

impl Propagator for Watchdog {
    fn name(&self) -> &str {
        "Watchdog"
    }

    fn propagate_from_scratch(&self, _: PropagationContext) -> PropagationStatusCP {
        Ok(())
    }

    fn notify(&mut self, _: NotificationContext, _: LocalId, _: OpaqueDomainEvent) -> EnqueueDecision {
        self.changes = (self.changes + 1) % CHANGES_PER_TURN;
        if self.changes == 0 && self.brake.should_stop() {
            std::panic::resume_unwind(Box::new(()));
        }
        EnqueueDecision::Skip
    }
}
