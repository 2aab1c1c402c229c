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
    solver: &'a Solver,
    settings: &'a SolverSettings,
    sink: Sink<'a>,
    /// The assignments since the last solution ended.
    block: String,
    /// Where in `block` the last `;` ends.
    unfinished: usize,
    shown: FxHashSet<String>,
    /// The best solution so far, where only the last is to be shown.
    held: Option<String>,
    has_status: bool,
    /// The solver has been told how many solutions to find, and may have statistics to add after the last.
    pub stops_itself: bool,
}

impl<'a> Stream<'a> {
    pub fn new(display: SolutionPrinter, solver: &'a Solver, settings: &'a SolverSettings, sink: Sink<'a>) -> Self {
        Self {
            display,
            solver,
            settings,
            sink,
            block: String::new(),
            unfinished: 0,
            shown: FxHashSet::default(),
            held: None,
            has_status: false,
            stops_itself: false,
        }
    }

    pub fn take(&mut self, line: SolverLine<'_>) -> Result<ControlFlow<()>, Diagnostic> {
        let text = match line {
            SolverLine::Output(text) if !self.solver.prints_for_itself() => text.trim_start(),
            _ => return Ok((self.sink)(line)),
        };
        // A solver assigns no strings, so any `%` starts a comment.
        match text.split('%').next().unwrap_or_default().trim_end() {
            "" if text.is_empty() => Ok(ControlFlow::Continue(())),
            "" => Ok((self.sink)(SolverLine::Output(text))),
            END_OF_SOLUTION => self.end_solution(),
            ERROR => Err(failure("the solver reported an error")),
            status if STATUSES.contains(&status) => {
                self.has_status = true;
                self.release()?;
                Ok((self.sink)(SolverLine::Output(status)))
            }
            assignments => self.gather(assignments).map(ControlFlow::Continue),
        }
    }

    /// An assignment may be broken anywhere. Its start is checked at once, as babble may never come to an end.
    fn gather(&mut self, text: &str) -> Result<(), Diagnostic> {
        let start = self.block.len();
        self.block.extend([text, "\n"]);
        if let Some(end) = text.rfind(';') {
            self.unfinished = start + end + 1;
        }
        let unfinished = self.block[self.unfinished..].trim_start();
        let rest = unfinished.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_').trim_start();
        let is_named = unfinished.starts_with(|c: char| c.is_alphabetic() || c == '_');
        if unfinished.is_empty() || is_named && (rest.is_empty() || rest.starts_with('=')) {
            Ok(())
        } else {
            Err(nonsense(unfinished))
        }
    }

    fn end_solution(&mut self) -> Result<ControlFlow<()>, Diagnostic> {
        let block = std::mem::take(&mut self.block);
        self.unfinished = 0;
        if self.display.is_optimising() && !self.settings.shows_improvements() {
            self.held = Some(block);
            return Ok(ControlFlow::Continue(()));
        }
        if self.has_enough() {
            return Ok(ControlFlow::Break(()));
        }
        let flow = self.show(&block)?;
        Ok(if self.has_enough() && !self.stops_itself { ControlFlow::Break(()) } else { flow })
    }

    fn has_enough(&self) -> bool {
        self.settings.most_solutions.is_some_and(|most| self.shown.len() as u64 >= most)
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

    pub fn finish(mut self, ending: ProcessEnd) -> Result<(), Diagnostic> {
        self.release()?;
        let name = &self.solver.name;
        match (ending, self.block.lines().find(|line| !line.is_empty())) {
            (ProcessEnd::Exited(status), _) if !status.success() => Err(failure(format!("{name} failed ({status})"))),
            (ProcessEnd::Killed, _) => Err(failure(format!("{name} did not stop at the time limit, and was killed"))),
            (ProcessEnd::Exited(_), Some(stray)) => Err(nonsense(stray)),
            _ => {
                if !self.has_status && self.shown.is_empty() && !self.solver.prints_for_itself() {
                    let _ = (self.sink)(SolverLine::Output(UNKNOWN));
                }
                Ok(())
            }
        }
    }
}
