//! Asking a SAT solver for one solution after another, and telling them as a FlatZinc solver would.
use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use super::cost::{Chains, Cost};
use super::engine::{Answer, Assignment, Engine, Linked, Program};
use crate::formats::dimacs::{Cnf, not_clauses};
use crate::model::{Goal, Model, Term};
use crate::solver::outputs::Outputs;
use crate::solver::process::ProcessEnd;
use crate::solver::report::failure;
use crate::solver::stream::Stream;
use crate::solver::{Allowance, Solver, SolverSettings};
use crate::source::Diagnostic;

/// A search that is under way.
struct Search<'a, 's> {
    flat: &'a Model,
    cnf: &'a Cnf,
    engine: Box<dyn Engine + 'a>,
    stream: &'a mut Stream<'s>,
    outputs: Outputs<'a>,
    found: u64,
}

pub(crate) fn run(
    solver: &Solver,
    flat: &Model,
    settings: &SolverSettings,
    interrupt: &AtomicBool,
    stream: &mut Stream<'_>,
) -> Result<ProcessEnd, Diagnostic> {
    let started = Instant::now();
    let deadline = settings.time_limit.and_then(|limit| started.checked_add(limit));
    let (cnf, allowance) = (Cnf::of(flat)?, Allowance { interrupt, deadline, turns: None });
    let engine: Box<dyn Engine> = match (solver.runs_inside(), &settings.own_flags[..]) {
        (true, []) => Box::new(Linked::new(&cnf, allowance)),
        (true, [flag, ..]) => {
            return Err(failure(format!("{} has no flags of its own, such as `{flag}`", solver.name)));
        }
        (false, flags) => Box::new(Program { solver, flags, allowance, cnf: cnf.clone() }),
    };
    let (outputs, chains) = (Outputs::of(flat), Chains::of(&cnf));
    let mut search = Search { flat, cnf: &cnf, engine, stream, outputs, found: 0 };
    let is_exhausted = match (flat.solve.goal, &cnf.objective) {
        (Goal::Satisfy, _) | (_, None) => search.enumerate(&chains, settings.wants_several_solutions())?,
        (goal, Some(objective)) => {
            let refusal = || not_clauses(flat, flat.solve.origin, "this objective");
            search.optimise(&Cost::of(objective, goal, &chains).ok_or_else(refusal)?)?
        }
    };
    if is_exhausted {
        let _ = search.stream.take_lines(if search.found > 0 { "==========" } else { "=====UNSATISFIABLE=====" })?;
    }
    if settings.statistics {
        let (found, time) = (search.found, started.elapsed().as_secs_f64());
        let _ = search.stream.take_lines(&format!(
            "%%%mzn-stat: nSolutions={found}\n%%%mzn-stat: boolVariables={}\n%%%mzn-stat: clauses={}\n\
             %%%mzn-stat: solveTime={time:.6}\n%%%mzn-stat-end",
            cnf.variable_count, cnf.clause_count
        ))?;
    }
    Ok(ProcessEnd::Stopped)
}

fn holds(values: &Assignment, literal: i32) -> bool {
    values[literal.unsigned_abs() as usize] == (literal > 0)
}

/// The elements of an array, or else the term alone.
fn cells<'a>(flat: &'a Model, term: &'a Term) -> impl Iterator<Item = &'a Term> {
    let whole = flat.resolved_atom(term);
    let elements = whole.as_var().and_then(|id| flat.decl(id).definition.elements());
    elements.unwrap_or(std::slice::from_ref(whole)).iter().map(|cell| flat.resolved_atom(cell))
}

impl Search<'_, '_> {
    /// True if there are no more solutions. Each that is found gets a clause against the values that it prints.
    fn enumerate(&mut self, chains: &Chains, wants_more: bool) -> Result<bool, Diagnostic> {
        let mut printed = Vec::new();
        for cell in self.outputs.terms().flat_map(|term| cells(self.flat, term)) {
            let objective = self.cnf.objective.iter().filter(|objective| cell.as_var() == Some(objective.id));
            printed.extend(objective.flat_map(|objective| objective.variables()).chain(self.cnf.number(cell)));
        }
        printed.sort_unstable();
        printed.dedup();
        loop {
            let values = match self.engine.solve(None)? {
                Answer::Found(values) if self.show(&values)?.is_continue() && wants_more => values,
                answer => return Ok(matches!(answer, Answer::Refuted)),
            };
            let held: Vec<_> = printed.iter().map(|&own| if holds(&values, own) { own } else { -own }).collect();
            // Of an integer's Booleans in the order encoding, the two around its value imply the others.
            let is_implied = |at: usize| {
                let mut neighbours = [at.wrapping_sub(1), at + 1].into_iter().filter_map(|other| held.get(other));
                neighbours.any(|&neighbour| chains.implies(neighbour, held[at]))
            };
            let differences: Vec<_> = (0..held.len()).filter(|&at| !is_implied(at)).map(|at| -held[at]).collect();
            self.engine.add_clause(&differences);
        }
    }

    /// True if there is no better solution. After each success it asks for twice the gain, under an assumption.
    fn optimise(&mut self, cost: &Cost) -> Result<bool, Diagnostic> {
        let (mut leap, mut gain) = (None, 1_i64);
        loop {
            match (self.engine.solve(leap)?, leap.take()) {
                (Answer::Found(values), _) if self.show(&values)?.is_continue() => {
                    let best = cost.value(|literal| holds(&values, literal));
                    cost.at_most(best - 1).iter().for_each(|clause| self.engine.add_clause(clause));
                    gain = gain.min(best / 2).max(1);
                    if gain > 1 {
                        let switch = *leap.insert(self.engine.new_variable());
                        for clause in cost.at_most(best - gain) {
                            self.engine.add_clause(&[&clause[..], &[-switch]].concat());
                        }
                    }
                    gain *= 2;
                }
                (Answer::Refuted, Some(too_far)) => {
                    self.engine.add_clause(&[-too_far]);
                    gain = 1;
                }
                (answer, _) => return Ok(matches!(answer, Answer::Refuted)),
            }
        }
    }

    fn show(&mut self, values: &Assignment) -> Result<ControlFlow<()>, Diagnostic> {
        let shown = |cell: &Term| match (self.cnf.number(cell), &self.cnf.objective) {
            (Some(number), _) => u8::from(holds(values, number)).to_string(),
            (_, Some(objective)) if cell.as_var() == Some(objective.id) => {
                objective.value(|variable| holds(values, variable)).to_string()
            }
            _ => cell.as_bool().map_or_else(|| self.flat.show(cell), |truth| u8::from(truth).to_string()),
        };
        let text = self.outputs.solution(|cell| shown(self.flat.resolved_atom(cell)));
        self.found += 1;
        self.stream.take_lines(&text)
    }
}
