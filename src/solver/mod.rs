//! Running a FlatZinc solver on a flattened model, and showing what it finds as `minizinc` does.
mod arguments;
mod choice;
mod config;
mod event;
mod library;
mod listing;
mod minion;
mod mip;
mod outputs;
mod own_flags;
mod preferences;
mod process;
mod pumpkin;
mod report;
mod sat;
mod settings;
mod solution;
mod stream;
mod wording;

pub(crate) use config::{BUILT_IN, Solver};
pub(crate) use event::{END_OF_SOLUTION, Event, Listener, Solution, Status};
pub(crate) use library::{library_folder, library_of};
pub(crate) use listing::{Listing, configuration_folders};
pub(crate) use pumpkin::{Allowance, Freedom, Leeway, Selection, Switchboard, Verdict, smallest_selection};
pub(crate) use report::SolverLine;
pub(crate) use settings::{OutputMode, SectionChoice, SolverSettings};

use std::sync::atomic::AtomicBool;

use crate::formats::flatzinc;
use crate::model::{Goal, Model};
use crate::source::Diagnostic;
use arguments::{Search, installation_flags, standard_flags};
use config::{InputType, Kind};
use preferences::Preferences;
use process::ProcessEnd;
use report::{Sink, caution, failure};
use solution::SolutionPrinter;
use stream::Stream;

/// Solves `flat`, which is what a pipeline made of `source`. Raising `interrupt` ends the search early.
pub(crate) fn solve(
    source: &Model,
    flat: Model,
    settings: &SolverSettings,
    interrupt: &AtomicBool,
    sink: Sink<'_>,
) -> Result<(), Diagnostic> {
    let (solver, sources) = (Solver::find(settings.solver.as_deref())?, flat.sources.clone());
    solve_with(&solver, source, flat, settings, interrupt, &mut |event| event.tell(&sources, sink))
}

/// As [`solve`], with a solver that has been found, and for a caller that has its own way to print.
pub(crate) fn solve_with(
    solver: &Solver,
    source: &Model,
    mut flat: Model,
    settings: &SolverSettings,
    interrupt: &AtomicBool,
    listener: Listener<'_>,
) -> Result<(), Diagnostic> {
    let (mut settings, preferences) = (settings.clone(), Preferences::load()?);
    let unknown_defaults = solver.add_defaults(&preferences, &mut settings);
    solver.check_flags(&settings.own_flags)?;
    let display = SolutionPrinter::new(source, &mut flat, &settings);
    if settings.ignores_objective {
        (flat.solve.goal, flat.solve.objective) = Default::default();
    }
    let search = Search { is_optimising: flat.solve.goal != Goal::Satisfy, may_repeat: display.may_repeat(&flat) };
    let (standard, not_taken) = standard_flags(solver, &settings, search);
    let mut stream = Stream::new(display, solver, &settings, listener);
    for flag in not_taken.into_iter().chain(unknown_defaults.iter().map(String::as_str)) {
        stream.warn(&caution(format!("{} does not take {flag}, so it is left out", solver.name)));
    }
    stream.stops_itself =
        matches!(solver.kind, Kind::FlatZinc | Kind::Mip(_)) && standard.iter().any(|flag| flag == "-n");
    let ending = match solver.kind {
        Kind::Pumpkin => pumpkin::run(&flat, &settings, interrupt, &mut stream)?,
        Kind::Minion => minion::run(solver, &flat, &settings, interrupt, &mut stream)?,
        Kind::Sat => sat::run(solver, &flat, &settings, interrupt, &mut stream)?,
        Kind::Mip(program) => mip::run((solver, program), &flat, &settings, interrupt, &mut stream)?,
        Kind::FlatZinc => {
            let file = flatzinc_file(&flat, solver.input_type())?;
            let path = vec![file.path().display().to_string()];
            let arguments =
                [installation_flags(solver, &preferences)?, standard, settings.own_flags.clone(), path].concat();
            process::run(solver, &arguments, settings.time_limit, interrupt, &mut |line| stream.take(line))?
        }
    };
    stream.finish(ending)
}

/// Marks in `flat` what a solver has to print, for its solutions to be shown with these settings.
pub(crate) fn mark_outputs(source: &Model, flat: &mut Model, settings: &SolverSettings) {
    SolutionPrinter::new(source, flat, settings);
}

/// Shows the solutions in what some solver has printed for `flat`.
pub(crate) fn show_printed(
    lines: impl Iterator<Item = String>,
    source: &Model,
    mut flat: Model,
    settings: &SolverSettings,
    listener: Listener<'_>,
) -> Result<(), Diagnostic> {
    let (display, solver) = (SolutionPrinter::new(source, &mut flat, settings), Solver::default());
    let mut stream = Stream::new(display, &solver, settings, listener);
    for line in lines {
        if stream.take(SolverLine::Output(line.trim_end()))?.is_break() {
            break;
        }
    }
    stream.finish(ProcessEnd::Stopped)
}

fn flatzinc_file(flat: &Model, input_type: InputType) -> Result<tempfile::NamedTempFile, Diagnostic> {
    let (text, suffix) = match input_type {
        InputType::Json => (flatzinc::write_json(flat)?, ".fzn.json"),
        _ => (flatzinc::write(flat)?, ".fzn"),
    };
    process::input_file(&text, suffix)
        .map_err(|error| failure(format!("cannot write the FlatZinc for the solver: {error}")))
}
