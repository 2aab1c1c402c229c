//! The lines that a solver writes: solutions, the marks between them, and the final status.
use std::ops::ControlFlow;

use rustc_hash::FxHashSet;

use super::process::ProcessEnd;
use super::report::{Sink, failure};
use super::solution::{SolutionPrinter, nonsense};
use super::{Solver, SolverLine, SolverSettings};
use crate::source::Diagnostic;

const END_OF_SOLUTION: &str = "----------";
const UNKNOWN: &str = "=====UNKNOWN=====";
const ERROR: &str = "=====ERROR=====";
const STATUSES: [&str; 5] =
    ["==========", "=====UNSATISFIABLE=====", "=====UNBOUNDED=====", "=====UNSATorUNBOUNDED=====", UNKNOWN];

/// Gathers a solver's lines into solutions, and passes on those to be shown.
pub(super) struct Stream<'a> {
    display: SolutionPrinter,
    settings: &'a SolverSettings,
    sink: Sink<'a>,
    /// The assignments since the last solution ended.
    block: String,
    shown: FxHashSet<String>,
    /// The best solution so far, where only the last is to be shown.
    held: Option<String>,
    has_status: bool,
}

impl<'a> Stream<'a> {
    pub fn new(display: SolutionPrinter, settings: &'a SolverSettings, sink: Sink<'a>) -> Self {
        Self {
            display,
            settings,
            sink,
            block: String::new(),
            shown: FxHashSet::default(),
            held: None,
            has_status: false,
        }
    }

    pub fn take(&mut self, line: SolverLine<'_>) -> Result<ControlFlow<()>, Diagnostic> {
        Ok(match line {
            SolverLine::Message(_) => (self.sink)(line),
            SolverLine::Output(END_OF_SOLUTION) => return self.end_solution(),
            SolverLine::Output(ERROR) => return Err(failure("the solver reported an error")),
            SolverLine::Output(status) if STATUSES.contains(&status) => {
                self.has_status = true;
                self.release()?;
                (self.sink)(line)
            }
            SolverLine::Output(comment) if comment.starts_with('%') => (self.sink)(line),
            // A solver that babbles may never get to the end of a solution.
            SolverLine::Output(text)
                if !text.is_empty()
                    && !text.contains('=')
                    && self.block.trim_end().chars().next_back().is_none_or(|last| last == ';') =>
            {
                return Err(nonsense(text));
            }
            SolverLine::Output(text) => {
                self.block.extend([text, "\n"]);
                ControlFlow::Continue(())
            }
        })
    }

    fn end_solution(&mut self) -> Result<ControlFlow<()>, Diagnostic> {
        let block = std::mem::take(&mut self.block);
        let SolverSettings { all_solutions, most_solutions, .. } = *self.settings;
        if self.display.is_optimising() && !all_solutions && most_solutions.is_none() {
            self.held = Some(block);
            return Ok(ControlFlow::Continue(()));
        }
        let flow = self.show(&block)?;
        Ok(if most_solutions.is_some_and(|most| self.shown.len() as u64 >= most) {
            ControlFlow::Break(())
        } else {
            flow
        })
    }

    fn release(&mut self) -> Result<(), Diagnostic> {
        self.held.take().map_or(Ok(()), |block| self.show(&block).map(drop))
    }

    fn show(&mut self, block: &str) -> Result<ControlFlow<()>, Diagnostic> {
        let (text, messages) = self.display.text_of(block)?;
        let sink = &mut *self.sink;
        let _ = messages.lines().try_for_each(|message| sink(SolverLine::Message(message)));
        if self.shown.contains(&text) {
            return Ok(ControlFlow::Continue(()));
        }
        let flow = text.lines().chain([END_OF_SOLUTION]).try_for_each(|line| sink(SolverLine::Output(line)));
        self.shown.insert(text);
        Ok(flow)
    }

    pub fn finish(mut self, solver: &Solver, ending: ProcessEnd) -> Result<(), Diagnostic> {
        self.release()?;
        let name = &solver.name;
        match (ending, self.block.lines().find(|line| !line.is_empty())) {
            (ProcessEnd::Exited(status), _) if !status.success() => Err(failure(format!("{name} failed ({status})"))),
            (ProcessEnd::Killed, _) => Err(failure(format!("{name} did not stop at the time limit, and was killed"))),
            (ProcessEnd::Exited(_), Some(stray)) => Err(nonsense(stray)),
            _ => {
                if !self.has_status && self.shown.is_empty() {
                    let _ = (self.sink)(SolverLine::Output(UNKNOWN));
                }
                Ok(())
            }
        }
    }
}
