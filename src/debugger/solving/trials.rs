//! Trying parts of one model, again and again, for whether they have a solution.
use super::{Clauses, Oracle};
use crate::compile::Error;
use crate::solver::{Switchboard, Verdict};

/// Asks one instance of the built-in solver. Where that cannot answer, each part is flattened and solved by itself.
pub(super) struct Trials<'a> {
    pub clauses: &'a Clauses,
    pub oracle: &'a mut Oracle,
    switchboard: Option<Switchboard>,
    count: usize,
}

impl<'a> Trials<'a> {
    pub fn new(clauses: &'a Clauses, oracle: &'a mut Oracle) -> Self {
        oracle.monitor.report("flattening with a switch for each constraint".into());
        let (model, switches) = clauses.model_with_switches();
        Trials { switchboard: oracle.switchboard(model, switches), clauses, oracle, count: 0 }
    }

    /// Time has run out, or the user has had enough.
    pub fn is_over(&self) -> bool {
        self.oracle.time_left().as_millis() < 4 || self.oracle.monitor.is_interrupted()
    }

    /// The verdict on these clauses. `found` says how far the work has come.
    pub fn decide(&mut self, chosen: &[usize], found: &str) -> Result<Verdict, Error> {
        if self.is_over() {
            return Ok(Verdict::Unknown);
        }
        self.count += 1;
        self.oracle.monitor.report(format!("test {}, {found}", self.count));
        // One hard test must leave time for the others.
        let share = self.oracle.time_left() / 4;
        if let Some(switchboard) = &mut self.switchboard {
            match switchboard.decide(chosen, self.oracle.allowance(share)) {
                Ok(Verdict::Unknown) => {}
                Ok(verdict) => return Ok(verdict),
                Err(_) => self.switchboard = None,
            }
        }
        match self.oracle.decide(self.clauses.model_with(chosen), share) {
            // A part of a model can lack a bound that flattening needs.
            Err(_) if !self.oracle.was_withheld && (self.count > 1 || self.is_over()) => Ok(Verdict::Unknown),
            verdict => verdict,
        }
    }
}
