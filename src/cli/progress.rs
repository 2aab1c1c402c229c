//! A line on the terminal that says what a long compilation is doing.
use std::io::{IsTerminal, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::compile::Progress;
use crate::front::repl::CLEAR_LINE;
use crate::system::threads::with_ticks;

const QUIET_FOR: Duration = Duration::from_secs(1);

pub(super) struct ProgressLine(Mutex<Status>);

struct Status {
    activity: String,
    is_shown: bool,
}

impl ProgressLine {
    /// Runs `work`, with the line on standard error from its second second until it ends.
    pub fn around<T>(work: impl FnOnce(&ProgressLine) -> T) -> T {
        let line = &ProgressLine(Mutex::new(Status { activity: "loading".into(), is_shown: false }));
        if !std::io::stderr().is_terminal() || std::env::var_os("TERM").is_some_and(|name| name == "dumb") {
            return work(line);
        }
        let started = Instant::now();
        let show = || {
            let mut status = line.status();
            let _ = write!(std::io::stderr(), "{CLEAR_LINE}{} s: {}", started.elapsed().as_secs(), status.activity);
            status.is_shown = true;
        };
        let result = with_ticks(QUIET_FOR, show, || work(line));
        line.without(|| result)
    }

    /// Prints what the step had to say, and names the one that runs next.
    pub fn follow(&self, progress: &Progress<'_>) {
        let Progress { model, messages, upcoming, .. } = progress;
        if !messages.is_empty() {
            self.without(|| super::output::report(messages, model));
        }
        let (name, constraints) = (upcoming.map_or("writing", |step| &step.name), model.constraints.len());
        self.status().activity = format!("{name} (constraint items: {constraints})");
    }

    /// Takes the line off the screen while something else is printed.
    pub fn without<T>(&self, print: impl FnOnce() -> T) -> T {
        let mut status = self.status();
        if std::mem::take(&mut status.is_shown) {
            let _ = write!(std::io::stderr(), "{CLEAR_LINE}");
        }
        print()
    }

    fn status(&self) -> MutexGuard<'_, Status> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
