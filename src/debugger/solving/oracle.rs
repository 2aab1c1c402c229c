//! Flattening a model with the built-in steps and putting it to a solver, within a time limit.
use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::search::Search;
use crate::compile::{Error, Options};
use crate::debugger::Session;
use crate::debugger::history::{Monitor, Timeline};
use crate::model::{Model, Solve};
use crate::rewrite::Pipeline;
use crate::solver::{self, OutputMode, SolverLine, SolverSettings};

const END_OF_SOLUTION: &str = "----------";
const ENDS_OF_SEARCH: [&str; 2] = ["==========", "=====UNSATISFIABLE====="];

/// Answers whether a model has solutions, and which, until its deadline.
pub(crate) struct Oracle {
    pub monitor: Arc<Monitor>,
    /// `standard`, with none of the user's rules or policies.
    pipeline: Arc<Pipeline>,
    solver: Option<String>,
    deadline: Instant,
    may_run: bool,
    /// A question needed a solver, and a replay was not allowed to start one.
    pub was_withheld: bool,
    /// How many items the built-in search may look at before the solver is asked.
    pub search_budget: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Verdict {
    Satisfiable,
    Unsatisfiable,
    Unknown,
}

#[derive(Clone, Default)]
pub(crate) struct Solutions {
    /// Each as the text of a data file.
    pub found: BTreeSet<String>,
    /// There are no others.
    pub is_complete: bool,
}

impl Oracle {
    /// `distrusted` are steps to do without.
    pub fn new(session: &Session, time_limit: Duration, distrusted: &[&str]) -> Result<Oracle, Error> {
        let mut pipeline = Options::default().load_pipeline()?;
        pipeline.skipped.extend(distrusted.iter().map(|name| name.to_string()));
        Ok(Oracle {
            monitor: session.monitor(),
            pipeline: Arc::new(pipeline),
            // A pipeline with a solver of its own is for solvers that cannot read what `standard` writes.
            solver: session.program.solver().filter(|_| session.timeline.pipeline.solver.is_none()),
            deadline: Instant::now() + time_limit,
            may_run: session.allowed.run,
            was_withheld: false,
            search_budget: 20_000,
        })
    }

    pub fn time_left(&self) -> Duration {
        self.deadline.saturating_duration_since(Instant::now())
    }

    pub fn flatten(&self, model: Model) -> Result<Model, Error> {
        let mut timeline = Timeline::new(model, self.pipeline.clone(), self.monitor.clone());
        let last = timeline.reach_end()?;
        let flat = timeline.whole(last).snapshot.model.clone();
        timeline.failure(last).map_or(Ok(()), |error| Err(Error::in_model(error, &flat))).map(|()| flat)
    }

    /// Whether the model has any solution, whatever its objective.
    pub fn decide(&mut self, mut model: Model, time_limit: Duration) -> Result<Verdict, Error> {
        model.solve = Solve { annotations: model.solve.annotations, origin: model.solve.origin, ..Solve::default() };
        let flat = self.flatten(model.clone())?;
        let presolve = self.pipeline.catalog.get("presolve")?;
        let found = Search { presolve, monitor: &self.monitor, budget: self.search_budget }.has_solution(flat.clone());
        self.monitor.check()?;
        let found = match found {
            Some(_) => found,
            None => match self.enumerate(&model, flat, 1, time_limit)? {
                Solutions { found, .. } if !found.is_empty() => Some(true),
                Solutions { is_complete, .. } => is_complete.then_some(false),
            },
        };
        Ok(found.map_or(Verdict::Unknown, |holds| if holds { Verdict::Satisfiable } else { Verdict::Unsatisfiable }))
    }

    /// At most `most` solutions of `flat`, optimal or not, in terms of the variables that `source` shows.
    pub fn enumerate(
        &mut self,
        source: &Model,
        flat: Model,
        most: u64,
        time_limit: Duration,
    ) -> Result<Solutions, Error> {
        if !self.may_run {
            self.was_withheld = true;
            return Err(Error::in_input("error: this needs a solver"));
        }
        let (mut solutions, mut block) = (Solutions::default(), String::new());
        let settings = SolverSettings {
            solver: self.solver.clone(),
            most_solutions: Some(most),
            time_limit: Some(time_limit),
            output_mode: OutputMode::Dzn,
            output_objective: true,
            ignores_objective: true,
            ..SolverSettings::default()
        };
        let mut sink = |line: SolverLine<'_>| {
            match line {
                SolverLine::Output(END_OF_SOLUTION) => drop(solutions.found.insert(std::mem::take(&mut block))),
                SolverLine::Output(text) if ENDS_OF_SEARCH.contains(&text) => solutions.is_complete = true,
                SolverLine::Output(text) if !text.starts_with(['%', '=']) => block.extend([text, "\n"]),
                _ => {}
            }
            ControlFlow::Continue(())
        };
        let outcome = solver::solve(source, flat, &settings, &self.monitor.interrupt, &mut sink);
        self.monitor.check()?;
        outcome.map(|()| solutions).map_err(|error| Error::in_model(&error, source))
    }
}
