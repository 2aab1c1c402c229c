//! The line between a front end and a command that is still running on another thread.
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use crate::compile::Error;
use crate::debugger::prose::counted;

/// What a running command is doing, and the flag that stops it.
#[derive(Default)]
pub(crate) struct Monitor {
    /// Raised to end the command, by a key or by a signal handler.
    pub interrupt: Arc<AtomicBool>,
    /// What a command that makes runs of its own is at.
    task: Mutex<String>,
    step: Mutex<String>,
    rewrites: AtomicU64,
    /// The step, the line and the turn at which an interrupt came.
    interruption: Mutex<Option<String>>,
}

impl Monitor {
    pub fn reset(&self) {
        self.interrupt.store(false, Relaxed);
        self.report(String::new());
        self.begin_step("");
    }

    pub fn is_interrupted(&self) -> bool {
        self.interrupt.load(Relaxed)
    }

    pub fn check(&self) -> Result<(), Error> {
        if self.is_interrupted() { Err(Error::in_input("Interrupted.")) } else { Ok(()) }
    }

    pub(super) fn note_interruption(&self, place: String) {
        *self.interruption.lock().unwrap_or_else(PoisonError::into_inner) = Some(place);
    }

    pub fn take_interruption(&self) -> Option<String> {
        self.interruption.lock().unwrap_or_else(PoisonError::into_inner).take()
    }

    pub fn report(&self, task: String) {
        *self.task.lock().unwrap_or_else(PoisonError::into_inner) = task;
    }

    pub(super) fn begin_step(&self, name: &str) {
        name.clone_into(&mut self.step.lock().unwrap_or_else(PoisonError::into_inner));
        self.count(0);
    }

    pub(super) fn count(&self, rewrites: u64) {
        self.rewrites.store(rewrites, Relaxed);
    }

    pub fn progress(&self) -> String {
        let task = self.task.lock().unwrap_or_else(PoisonError::into_inner).clone();
        match self.step.lock().unwrap_or_else(PoisonError::into_inner).as_str() {
            _ if !task.is_empty() => task,
            "" => "working".into(),
            step => format!("{step}: {}", counted(self.rewrites.load(Relaxed), "rewrite")),
        }
    }
}
