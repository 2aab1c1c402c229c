//! Running a FlatZinc solver on a flattened model, and showing what it finds as `minizinc` does.
mod cbc;
mod config;
mod library;
mod process;
mod solution;
mod stream;

pub(crate) use config::Solver;
pub(crate) use library::library_folder;

use std::io::Write;
use std::ops::ControlFlow;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::model::{Goal, Model};
use crate::source::Diagnostic;
use solution::Display;
use stream::Stream;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum OutputMode {
    /// The model's output items, or as `dzn` if it has none
    #[default]
    Item,
    /// An assignment for each variable
    Dzn,
    /// An object with a member for each variable
    Json,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    /// An id, a tag or a `.msc` file; the default solver if there is none.
    pub solver: Option<String>,
    pub all_solutions: bool,
    pub most_solutions: Option<u64>,
    pub free_search: bool,
    pub threads: Option<u32>,
    pub seed: Option<i64>,
    pub statistics: bool,
    pub time_limit: Option<Duration>,
    pub output_mode: OutputMode,
    pub output_objective: bool,
    /// Look for solutions of any quality, as if the goal were `satisfy`.
    pub ignores_objective: bool,
}

/// A line for the user, without its line break.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Line<'a> {
    /// Part of a solution, a status or a statistic.
    Output(&'a str),
    /// A warning, a trace, or what the solver wrote to its standard error.
    Message(&'a str),
}

/// Takes each line as it comes, and breaks to end the search.
pub(crate) type Sink<'a> = &'a mut dyn FnMut(Line<'_>) -> ControlFlow<()>;

/// A failure that no place in the model is to blame for.
fn failure(message: impl Into<String>) -> Diagnostic {
    Diagnostic::error(Default::default(), message)
}

/// Solves `flat`, which is what a pipeline made of `source`. Raising `interrupt` ends the search early.
pub(crate) fn solve(
    source: &Model,
    mut flat: Model,
    settings: &Settings,
    interrupt: &AtomicBool,
    sink: Sink<'_>,
) -> Result<(), Diagnostic> {
    let solver = Solver::find(settings.solver.as_deref())?;
    let display = Display::new(source, &mut flat, settings);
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

fn solver_flags(solver: &Solver, settings: &Settings, goal: Goal, sink: Sink<'_>) -> Vec<String> {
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
            let _ = sink(Line::Message(&format!("warning: {} does not take {flag}, so it is left out", solver.name)));
        }
    }
    flags
}
