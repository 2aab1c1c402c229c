//! Flattening a model with the built-in steps and putting it to a solver, within a time limit.
use std::collections::BTreeSet;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::flattening::{asking_for_no_sets, flatten_aside};
use crate::compile::{Error, Options};
use crate::debugger::Session;
use crate::debugger::history::Monitor;
use crate::model::{Model, Solve, VarId};
use crate::rewrite::Pipeline;
use crate::solver::{self, Allowance, OutputMode, Solver, SolverLine, SolverSettings, Switchboard, Verdict};
use crate::steps::is_contradiction;

const END_OF_SOLUTION: &str = "----------";
const ENDS_OF_SEARCH: [&str; 2] = ["==========", "=====UNSATISFIABLE====="];

/// Answers whether a model has solutions, and which, until its deadline.
pub(crate) struct Oracle {
    pub monitor: Arc<Monitor>,
    /// `standard`, with none of the user's rules or policies.
    pipeline: Arc<Pipeline>,
    solver: Option<String>,
    is_built_in: bool,
    deadline: Instant,
    may_run: bool,
    /// A question needed a solver, and a replay was not allowed to start one.
    pub was_withheld: bool,
    /// How many decisions and conflicts the built-in solver may take before the chosen one is asked.
    pub search_budget: u64,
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
        // A pipeline with a solver of its own is for solvers that cannot read what `standard` writes.
        let solver = session.program.solver().filter(|_| session.timeline.pipeline.solver.is_none());
        Ok(Oracle {
            monitor: session.monitor(),
            pipeline: Arc::new(pipeline),
            is_built_in: Solver::is_built_in(solver.as_deref()),
            solver,
            deadline: Instant::now() + time_limit,
            may_run: session.allowed.run,
            was_withheld: false,
            search_budget: 20_000,
        })
    }

    pub fn time_left(&self) -> Duration {
        self.deadline.saturating_duration_since(Instant::now())
    }

    /// So much time, or what is left if that is less.
    pub fn allowance(&self, time_limit: Duration) -> Allowance<'_> {
        let deadline = self.deadline.min(Instant::now() + time_limit);
        Allowance { interrupt: &self.monitor.interrupt, deadline: Some(deadline), turns: None }
    }

    pub fn flatten(&self, model: Model) -> Result<Model, Error> {
        let model = if self.is_built_in { asking_for_no_sets(model) } else { model };
        flatten_aside(model, self.pipeline.clone(), self.monitor.clone())
    }

    /// The built-in solver with a model in it, if it can take the model.
    pub fn switchboard(&self, model: Model, switches: Vec<VarId>) -> Option<Switchboard> {
        Switchboard::new(self.flatten(asking_for_no_sets(without_objective(model))).ok()?, switches).ok()
    }

    /// Whether the model has any solution, whatever its objective.
    pub fn decide(&mut self, model: Model, time_limit: Duration) -> Result<Verdict, Error> {
        let (model, started) = (without_objective(model), Instant::now());
        let flat = self.flatten(model.clone())?;
        let verdict = self.decide_alone(&flat, time_limit);
        self.monitor.check()?;
        if verdict != Verdict::Unknown {
            return Ok(verdict);
        }
        Ok(match self.enumerate(&model, flat, 1, time_limit.saturating_sub(started.elapsed()))? {
            Solutions { found, .. } if !found.is_empty() => Verdict::Satisfiable,
            Solutions { is_complete: true, .. } => Verdict::Unsatisfiable,
            _ => Verdict::Unknown,
        })
    }

    /// What flattening and a short search settle, with no program started.
    fn decide_alone(&self, flat: &Model, time_limit: Duration) -> Verdict {
        if flat.constraints.iter().any(|item| is_contradiction(&item.term)) {
            return Verdict::Unsatisfiable;
        } else if flat.constraints.is_empty() {
            return Verdict::Satisfiable;
        }
        let allowance = Allowance { turns: Some(self.search_budget), ..self.allowance(time_limit) };
        let verdict = Switchboard::new(flat.clone(), Vec::new()).and_then(|mut board| board.decide(&[], allowance));
        verdict.unwrap_or(Verdict::Unknown)
    }

    /// One solution, optimal or not, as the text of a data file. The built-in solver is asked first.
    pub fn any_solution(&mut self, model: Model) -> Result<Option<String>, Error> {
        let model = Model { solve: Solve { origin: model.solve.origin, ..Solve::default() }, ..model };
        let flat = self.flatten(asking_for_no_sets(model.clone()))?;
        let own = self.solutions_from(Some(solver::BUILT_IN.into()), &model, flat.clone(), 1, self.time_left() / 2);
        let solutions = match own {
            Ok(solutions) if !solutions.found.is_empty() => solutions,
            _ => self.enumerate(&model, flat, 1, self.time_left())?,
        };
        Ok(solutions.found.into_iter().next())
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
        self.solutions_from(self.solver.clone(), source, flat, most, time_limit)
    }

    fn solutions_from(
        &self,
        solver: Option<String>,
        source: &Model,
        flat: Model,
        most: u64,
        time_limit: Duration,
    ) -> Result<Solutions, Error> {
        let (mut solutions, mut block) = (Solutions::default(), String::new());
        let settings = SolverSettings {
            solver,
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

fn without_objective(mut model: Model) -> Model {
    model.solve = Solve { annotations: model.solve.annotations, origin: model.solve.origin, ..Solve::default() };
    model
}
