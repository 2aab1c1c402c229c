//! The table that `flatstep compile --statistics` prints.
use std::io::Write;
use std::time::{Duration, Instant};

use crate::model::Model;

struct StepTiming {
    name: String,
    rewrites: u64,
    time: Duration,
    variables: usize,
    constraints: usize,
}

/// One row for each step, over all the times that it ran; no rows unless they were asked for.
pub(super) struct Timings {
    rows: Option<Vec<StepTiming>>,
    since: Instant,
}

impl Timings {
    pub fn start(is_wanted: bool) -> Timings {
        Timings { rows: is_wanted.then(Vec::new), since: Instant::now() }
    }

    pub fn record(&mut self, name: &str, rewrites: u64, model: &Model) {
        let Some(rows) = &mut self.rows else { return };
        let time = self.since.elapsed();
        let (variables, constraints) = (model.variable_count(), model.constraints.len());
        match rows.iter_mut().find(|row| row.name == name) {
            Some(row) if rewrites == 0 => row.time += time,
            Some(row) => {
                *row = StepTiming {
                    name: name.into(),
                    rewrites: row.rewrites + rewrites,
                    time: row.time + time,
                    variables,
                    constraints,
                }
            }
            None => rows.push(StepTiming { name: name.into(), rewrites, time, variables, constraints }),
        }
        self.since = Instant::now();
    }

    pub fn print(&self) {
        let Some(rows) = &self.rows else { return };
        let mut out = std::io::stderr().lock();
        let _ = writeln!(out, "{:<32}{:>10}{:>10}{:>11}{:>13}", "step", "rewrites", "ms", "variables", "constraints");
        for StepTiming { name, rewrites, time, variables, constraints } in rows {
            let _ = writeln!(
                out,
                "{name:<32}{rewrites:>10}{:>10.1}{variables:>11}{constraints:>13}",
                time.as_secs_f64() * 1e3
            );
        }
    }
}
