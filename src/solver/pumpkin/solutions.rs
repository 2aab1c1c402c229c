//! Searching for the solutions that were asked for, and telling them as a FlatZinc solver would.
use std::fmt::Write;
use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;
use std::time::Instant;

use pumpkin_core::predicates::Predicate;
use pumpkin_core::variables::DomainId;

use super::brake::Allowance;
use super::branching::Phases;
use super::instance::{Instance, Outcome, translate};
use super::open_bounds::OpenBounds;
use super::operands::{AssumedRange, Operands};
use super::store::{at_least, at_most, equal};
use crate::model::print::{Names, write_float};
use crate::model::{Goal, INFINITY, Model, NEG_INFINITY, Term};
use crate::solver::SolverSettings;
use crate::solver::outputs::Outputs;
use crate::solver::process::ProcessEnd;
use crate::solver::report::{caution, failure};
use crate::solver::stream::Stream;
use crate::source::Diagnostic;

/// A search that is under way.
struct Run<'a, 's> {
    instance: Instance,
    operands: Operands<'a>,
    allowance: Allowance<'a>,
    stream: &'a mut Stream<'s>,
    outputs: Outputs<'a>,
    found: u64,
}

pub(crate) fn run(
    flat: &Model,
    settings: &SolverSettings,
    interrupt: &AtomicBool,
    stream: &mut Stream<'_>,
) -> Result<ProcessEnd, Diagnostic> {
    if let Some(flag) = settings.own_flags.first() {
        return Err(failure(format!("Pumpkin has no flags of its own, such as `{flag}`")));
    }
    let started = Instant::now();
    let (store, operands) = translate(flat, settings.seed.unwrap_or_default() as u64)?;
    let phases = if settings.free_search { Phases::default() } else { Phases::of(&operands) };
    for name in &phases.unfollowed {
        stream.warn(&caution(format!("Pumpkin does not have `{name}`, and makes its own choice instead")));
    }
    let is_free = phases.branchers.is_empty();
    let deadline = settings.time_limit.and_then(|limit| started.checked_add(limit));
    let mut run = Run {
        instance: Instance::new(store, phases, flat.limits),
        operands,
        allowance: Allowance { interrupt, deadline, turns: None },
        stream,
        outputs: Outputs::of(flat),
        found: 0,
    };
    let is_exhausted = match flat.solve.goal {
        Goal::Satisfy => run.enumerate(settings.wants_several_solutions())?,
        goal => run.optimise(goal == Goal::Minimize, is_free)?,
    };
    if is_exhausted {
        run.conclude()?;
    }
    if settings.statistics {
        let (found, conflicts, time) = (run.found, run.instance.conflicts(), started.elapsed().as_secs_f64());
        let _ = run.stream.take_lines(&format!(
            "%%%mzn-stat: nSolutions={found}\n%%%mzn-stat: failures={conflicts}\n\
             %%%mzn-stat: solveTime={time:.6}\n%%%mzn-stat-end"
        ))?;
    }
    Ok(ProcessEnd::Stopped)
}

impl Run<'_, '_> {
    /// True if there are no more solutions.
    fn enumerate(&mut self, wants_more: bool) -> Result<bool, Diagnostic> {
        let operands = &self.operands;
        let cells = self.outputs.terms().flat_map(|term| operands.elements(term).unwrap_or(std::slice::from_ref(term)));
        let printed: Vec<_> = cells.filter_map(|cell| operands.free(cell)).collect();
        loop {
            match self.instance.search(&[], self.allowance)? {
                Outcome::Found if self.show()?.is_continue() && wants_more => {}
                outcome => return Ok(outcome == Outcome::Refuted),
            }
            let differences: Vec<_> = printed.iter().map(|&each| !equal(each, self.instance.value(each))).collect();
            self.instance.store.clause(differences);
        }
    }

    /// True if there is no better solution. A free search asks for twice the gain after each success.
    fn optimise(&mut self, is_minimising: bool, is_free: bool) -> Result<bool, Diagnostic> {
        let objective = self.operands.free(&self.operands.flat.solve.objective);
        let better_by = |objective: DomainId, best: i64, gain: i64| match is_minimising {
            true => at_most(objective, best - gain),
            false => at_least(objective, best + gain),
        };
        let (mut leap, mut gain): (Option<Predicate>, i64) = (None, 1);
        loop {
            match (self.instance.search(leap.as_slice(), self.allowance)?, leap.take()) {
                (Outcome::Found, _) if self.show()?.is_continue() => {
                    let Some(objective) = objective else { return Ok(true) };
                    let best = self.instance.value(objective);
                    self.instance.store.clause([better_by(objective, best, 1)]);
                    leap = Some(better_by(objective, best, gain))
                        .filter(|&leap| is_free && self.instance.store.known(leap).is_none());
                    gain = if leap.is_some() { gain * 2 } else { 2 };
                }
                (Outcome::Refuted, Some(too_far)) => {
                    self.instance.store.clause([!too_far]);
                    gain = 1;
                }
                (outcome, _) => return Ok(outcome == Outcome::Refuted),
            }
        }
    }

    /// Says that the search is complete, unless that is only so within a range that was assumed.
    fn conclude(&mut self) -> Result<(), Diagnostic> {
        let flat = self.operands.flat;
        let Some(assumed) = self.range_that_may_hide_a_solution() else {
            return self
                .stream
                .take_lines(if self.found > 0 { "==========" } else { "=====UNSATISFIABLE=====" })
                .map(drop);
        };
        let lacking = match flat.solve.goal {
            _ if self.found == 0 => "no solution",
            Goal::Satisfy => "no other solution",
            _ => "no better solution",
        };
        let names = Names::for_flatzinc(flat);
        let (name, (low, high), origin) = (names.get(assumed.id), assumed.range, flat.decl(assumed.id).origin);
        let text = format!("there is {lacking} with `{name}` in {low}..{high}, and Pumpkin has not looked beyond");
        let warning = Diagnostic::warning(flat.error_at(origin, "").span, text)
            .with_note("that range is assumed, as the variable lacks a bound; declare one for a complete answer");
        self.stream.warn(&warning);
        Ok(())
    }

    /// To be better than the best so far is a bound too, and may keep every variable within its assumed range.
    fn range_that_may_hide_a_solution(&self) -> Option<AssumedRange> {
        let (operands, solve) = (&self.operands, &self.operands.flat.solve);
        let first = operands.assumed.first().copied()?;
        if self.found == 0 || solve.goal == Goal::Satisfy {
            return Some(first);
        }
        let (objective, best) = (operands.resolved(&solve.objective).as_var()?, operands.free(&solve.objective)?);
        let better = match (self.instance.value(best), solve.goal) {
            (best, Goal::Minimize) => (NEG_INFINITY, best - 1),
            (best, _) => (best + 1, INFINITY),
        };
        let bounds = OpenBounds::of(operands.flat, Some((objective, better)));
        operands.assumed.iter().copied().find(|assumed| {
            let (low, high) = bounds.of_variable(assumed.id);
            low < assumed.range.0 || high > assumed.range.1
        })
    }

    fn show(&mut self) -> Result<ControlFlow<()>, Diagnostic> {
        let text = self.outputs.solution(|term| self.shown(term));
        self.found += 1;
        self.stream.take_lines(&text)
    }

    fn shown(&self, term: &Term) -> String {
        let (term, mut text) = (self.operands.resolved(term), String::new());
        match (self.operands.free(term), term.as_float(), term.as_set()) {
            (Some(variable), ..) => _ = write!(text, "{}", self.instance.value(variable)),
            (_, Some(value), _) if term.as_int().is_none() => write_float(&mut text, value),
            (.., Some(set)) => {
                text.push_str("{}");
                set.ranges().iter().for_each(|(first, last)| _ = write!(text, " union {first}..{last}"));
            }
            _ => text.extend(self.operands.number(term).ok().map(|value| value.to_string())),
        }
        text
    }
}
