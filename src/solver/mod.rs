//! Running a FlatZinc solver on a flattened model, and showing what it finds as `minizinc` does.
mod arguments;
mod cbc;
mod choice;
mod config;
mod library;
mod own_flags;
mod preferences;
mod process;
mod pumpkin;
mod report;
mod settings;
mod solution;
mod stream;

pub(crate) use config::{BUILT_IN, Solver};
pub(crate) use library::library_folder;
pub(crate) use pumpkin::{Allowance, Selection, Switchboard, Verdict, smallest_selection};
pub(crate) use report::SolverLine;
pub(crate) use settings::{OutputMode, SolverSettings};

use std::io::Write;
use std::sync::atomic::AtomicBool;

use crate::formats::flatzinc;
use crate::model::{Goal, Model};
use crate::source::Diagnostic;
use arguments::{Search, installation_flags, standard_flags};
use config::InputType;
use preferences::Preferences;
use report::{Sink, failure};
use solution::SolutionPrinter;
use stream::Stream;

/// Solves `flat`, which is what a pipeline made of `source`. Raising `interrupt` ends the search early.
pub(crate) fn solve(
    source: &Model,
    mut flat: Model,
    settings: &SolverSettings,
    interrupt: &AtomicBool,
    sink: Sink<'_>,
) -> Result<(), Diagnostic> {
    let (solver, preferences) = (Solver::find(settings.solver.as_deref())?, Preferences::load()?);
    let mut settings = settings.clone();
    let unknown_defaults = solver.add_defaults(&preferences, &mut settings);
    solver.check_flags(&settings.own_flags)?;
    let display = SolutionPrinter::new(source, &mut flat, &settings);
    if settings.ignores_objective {
        (flat.solve.goal, flat.solve.objective) = Default::default();
    }
    let search = Search { is_optimising: flat.solve.goal != Goal::Satisfy, may_repeat: display.may_repeat(&flat) };
    let (standard, not_taken) = standard_flags(&solver, &settings, search);
    for flag in not_taken.into_iter().chain(unknown_defaults.iter().map(String::as_str)) {
        let _ = sink(SolverLine::Message(&format!("warning: {} does not take {flag}, so it is left out", solver.name)));
    }
    let mut stream = Stream::new(display, &solver, &settings, sink);
    if solver.is_built_in {
        let ending = pumpkin::run(&flat, &settings, interrupt, &mut stream)?;
        return stream.finish(ending);
    }
    stream.stops_itself = standard.iter().any(|flag| flag == "-n");
    if solver.is_cbc {
        let ending = cbc::run(&solver, &flat, &settings, interrupt, &mut stream)?;
        return stream.finish(ending);
    }
    let file = flatzinc_file(&flat, solver.input_type())?;
    let path = vec![file.path().display().to_string()];
    let arguments = [installation_flags(&solver, &preferences)?, standard, settings.own_flags.clone(), path].concat();
    let ending = process::run(&solver, &arguments, settings.time_limit, interrupt, &mut |line| stream.take(line))?;
    stream.finish(ending)
}

fn flatzinc_file(flat: &Model, input_type: InputType) -> Result<tempfile::NamedTempFile, Diagnostic> {
    let (text, suffix) = match input_type {
        InputType::Json => (flatzinc::write_json(flat)?, ".fzn.json"),
        _ => (flatzinc::write(flat)?, ".fzn"),
    };
    let file = tempfile::Builder::new().prefix("flatstep").suffix(suffix).tempfile();
    file.and_then(|mut file| file.write_all(text.as_bytes()).map(|()| file))
        .map_err(|error| failure(format!("cannot write the FlatZinc for the solver: {error}")))
}
