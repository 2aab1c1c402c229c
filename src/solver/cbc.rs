//! Running CBC on a linear program, and telling its answer as a FlatZinc solver would.
use std::fmt::Write;
use std::ops::ControlFlow;
use std::path::Path;
use std::sync::atomic::AtomicBool;

use super::process::{self, ProcessEnd};
use super::report::failure;
use super::stream::Stream;
use super::{Solver, SolverLine, SolverSettings};
use crate::formats::lp::LinearProgram;
use crate::model::print::{Names, write_float};
use crate::model::{Goal, Model, Term};
use crate::source::Diagnostic;

/// CBC's own tolerance is 1e-7 on scaled rows.
const FLOAT_TOLERANCE: f64 = 1e-6;

pub(super) fn run(
    solver: &Solver,
    flat: &Model,
    settings: &SolverSettings,
    interrupt: &AtomicBool,
    stream: &mut Stream<'_>,
) -> Result<ProcessEnd, Diagnostic> {
    let program = LinearProgram::of(flat)?;
    let unwritable = |error| failure(format!("cannot write the linear program for CBC: {error}"));
    let folder = tempfile::Builder::new().prefix("flatstep").tempdir().map_err(unwritable)?;
    let [problem, listing, numbers] = ["model.lp", "solution.txt", "solution.bin"].map(|name| folder.path().join(name));
    std::fs::write(&problem, program.to_lp()).map_err(unwritable)?;

    let mut arguments = vec![problem.display().to_string()];
    let options = [
        ("timeMode", Some("elapsed".to_string())),
        ("seconds", settings.time_limit.map(|limit| limit.as_secs_f64().to_string())),
        ("threads", settings.threads.map(|count| count.to_string())),
        // Zero would ask for the time of day.
        ("randomCbcSeed", settings.seed.map(|seed| (seed.rem_euclid(i64::from(i32::MAX)) + 1).to_string())),
    ];
    arguments.extend(options.into_iter().filter_map(|(name, value)| Some([name.to_string(), value?])).flatten());
    arguments.extend_from_slice(&settings.own_flags);
    arguments.extend(["solve", "printingOptions", "all", "solution"].map(String::from));
    arguments.extend([listing.display().to_string(), "saveSolution".into(), numbers.display().to_string()]);
    let mut statistics = Vec::new();
    let ending = process::run(solver, &arguments, settings.time_limit, interrupt, &mut |line| {
        let (SolverLine::Output(text) | SolverLine::Message(text)) = line;
        statistics.extend(statistic(text).filter(|_| settings.statistics));
        Ok(ControlFlow::Continue(()))
    })?;

    let listing = std::fs::read_to_string(listing).unwrap_or_default();
    let status = listing.lines().next().unwrap_or_default();
    let is_optimal = status.starts_with("Optimal");
    let mut text = String::new();
    if is_optimal || status.starts_with("Stopped") && !status.contains("no integer solution") {
        let values = read_values(&program, &listing, &numbers).ok_or_else(|| failure("cannot read CBC's solution"))?;
        match check(&program, &values, flat) {
            Ok(()) => text = assignments(&program, &values, flat) + "----------\n",
            Err(error) if is_optimal => return Err(error),
            // A search that was cut short may have left no more than a relaxation.
            Err(_) => {}
        }
    }
    text += match status {
        _ if is_optimal && flat.solve.goal != Goal::Satisfy => "==========\n",
        _ if status.to_ascii_lowercase().contains("infeasible") => "=====UNSATISFIABLE=====\n",
        _ if status.starts_with("Unbounded") => "=====UNSATorUNBOUNDED=====\n",
        "" if matches!(ending, ProcessEnd::Exited(_)) => return Err(failure("CBC ended without an answer")),
        _ => "",
    };
    statistics.extend(settings.statistics.then(|| "%%%mzn-stat-end".to_string()));
    for line in text.lines().chain(statistics.iter().map(String::as_str)) {
        if stream.take(SolverLine::Output(line))?.is_break() {
            break;
        }
    }
    // CBC does not look at the clock while it presolves, and that is no fault in the model.
    Ok(if matches!(ending, ProcessEnd::Killed) { ProcessEnd::Stopped } else { ending })
}

fn statistic(line: &str) -> Option<String> {
    let (label, value) = line.split_once(':')?;
    let name = match label {
        "Enumerated nodes" => "nodes",
        "Time (Wallclock seconds)" => "solveTime",
        _ => return None,
    };
    Some(format!("%%%mzn-stat: {name}={}", value.trim()))
}

/// The value of each column. The listing has the names but only eight digits; the binary file has the doubles.
fn read_values(program: &LinearProgram, listing: &str, numbers: &Path) -> Option<Vec<f64>> {
    let bytes = std::fs::read(numbers).ok()?;
    let count = |at: usize| usize::try_from(i32::from_ne_bytes(*bytes.get(at..)?.first_chunk()?)).ok();
    let (rows, columns) = (count(0)?, count(4)?);
    // After the two counts come the objective, and an activity and a dual value for each row.
    let values = bytes.get(16 + 16 * rows..)?.as_chunks().0.iter().map(|bytes| f64::from_ne_bytes(*bytes));
    let names = listing.lines().skip(1 + rows).map(|line| line.trim_start_matches('*').split_whitespace().nth(1));
    let by_name: rustc_hash::FxHashMap<_, _> = names.zip(values).take(columns).collect();
    let value = |column: &crate::formats::lp::Column| {
        let value = *by_name.get(&Some(column.name.as_str()))?;
        Some(if column.is_integer { value.round() } else { value.max(column.bounds.low).min(column.bounds.high) })
    };
    program.columns.iter().map(value).collect()
}

/// CBC works to a tolerance, which a large M can turn into a wrong answer.
fn check(program: &LinearProgram, values: &[f64], flat: &Model) -> Result<(), Diagnostic> {
    let breaks = |row: &&crate::formats::lp::LinearConstraint| {
        let products = row.terms.iter().map(|&(coefficient, position)| coefficient * values[position]);
        let is_exact = row.terms.iter().all(|term| program.columns[term.1].is_integer);
        let size = products.clone().map(f64::abs).fold(1.0, f64::max);
        let excess = products.sum::<f64>() - row.right;
        (if row.is_equation { excess.abs() } else { excess }) > if is_exact { 0.0 } else { FLOAT_TOLERANCE * size }
    };
    let outside = program
        .columns
        .iter()
        .zip(values)
        .find(|(column, value)| !(column.bounds.low..=column.bounds.high).contains(value));
    let origin = program.rows.iter().find(breaks).map(|row| row.origin);
    origin.or(outside.map(|(column, _)| flat.decl(column.id).origin)).map_or(Ok(()), |origin| {
        let error = flat.error_at(origin, "CBC's solution breaks this, though within CBC's tolerance");
        Err(error.with_note("tighter domains give smaller coefficients, which CBC handles more exactly"))
    })
}

fn assignments(program: &LinearProgram, values: &[f64], flat: &Model) -> String {
    let shown = |atom: &Term| {
        let mut text = String::new();
        match program.position(atom).map(|position| values[position]) {
            Some(value) if atom.ty().is_float() => write_float(&mut text, value),
            Some(value) => text = (value as i64).to_string(),
            None => text = flat.show(atom),
        }
        text
    };
    let (names, mut text) = (Names::for_flatzinc(flat), String::new());
    for (id, decl) in flat.live_decls().filter(|(_, decl)| decl.is_output) {
        let value = match decl.definition.elements() {
            Some(elements) => format!("[{}]", elements.iter().map(shown).collect::<Vec<_>>().join(", ")),
            None => shown(&flat.reference(id)),
        };
        let _ = writeln!(text, "{} = {value};", names.get(id));
    }
    text
}
