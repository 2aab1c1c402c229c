//! Running a FlatZinc solver on a flattened model, and showing what it finds as `minizinc` does.
mod cbc;
mod config;
mod library;
mod process;
mod report;
mod settings;
mod solution;
mod stream;

pub(crate) use config::Solver;
pub(crate) use library::library_folder;
pub(crate) use report::SolverLine;
pub(crate) use settings::{OutputMode, SolverSettings};

use std::io::Write;
use std::sync::atomic::AtomicBool;

use crate::model::{Goal, Model};
use crate::source::Diagnostic;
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
    let solver = Solver::find(settings.solver.as_deref())?;
    let display = SolutionPrinter::new(source, &mut flat, settings);
    if settings.ignores_objective {
        (flat.solve.goal, flat.solve.objective) = Default::default();
    }
    let mut arguments = solver_flags(&solver, settings, flat.solve.goal, sink);
    if solver.is_cbc {
        let mut stream = Stream::new(display, settings, sink);
        let ending = cbc::run(&solver, &flat, settings, interrupt, &mut stream)?;
        return stream.finish(&solver, ending);
    }
    let file = flatzinc_file(&crate::formats::flatzinc::write(&flat)?)?;
    arguments.push(file.path().display().to_string());
    let mut stream = Stream::new(display, settings, sink);
    let ending = process::run(&solver, &arguments, settings.time_limit, interrupt, &mut |line| stream.take(line))?;
    stream.finish(&solver, ending)
}

fn flatzinc_file(text: &str) -> Result<tempfile::NamedTempFile, Diagnostic> {
    let file = tempfile::Builder::new().prefix("flatstep").suffix(".fzn").tempfile();
    file.and_then(|mut file| file.write_all(text.as_bytes()).map(|()| file))
        .map_err(|error| failure(format!("cannot write the FlatZinc for the solver: {error}")))
}

fn solver_flags(solver: &Solver, settings: &SolverSettings, goal: Goal, sink: Sink<'_>) -> Vec<String> {
    let switch = |is_on: bool| is_on.then_some(None);
    let valued = |value: Option<String>| value.map(Some);
    // Solutions that print alike count once, so the counting is done here and the solver is asked for all.
    let wants_many =
        settings.all_solutions || settings.most_solutions.is_some_and(|most| most > 1 || goal != Goal::Satisfy);
    let wanted = [
        ("-a", switch(wants_many)),
        ("-f", switch(settings.free_search)),
        ("-p", valued(settings.threads.map(|count| count.to_string()))),
        ("-r", valued(settings.seed.map(|seed| seed.to_string()))),
        ("-s", switch(settings.statistics)),
        ("-t", valued(settings.time_limit.map(|limit| limit.as_millis().max(1).to_string()))),
    ];
    let mut flags = Vec::new();
    for (flag, value) in wanted.into_iter().filter_map(|(flag, value)| Some((flag, value?))) {
        if solver.takes(flag) {
            flags.extend(std::iter::once(flag.to_string()).chain(value));
        } else if flag != "-t" {
            let _ =
                sink(SolverLine::Message(&format!("warning: {} does not take {flag}, so it is left out", solver.name)));
        }
    }
    flags
}
