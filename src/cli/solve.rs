//! `flatstep solve`.
use std::ffi::OsString;
use std::io::{IsTerminal, Write};
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::{Duration, Instant};

use clap::Args;
use signal_hook::consts::TERM_SIGNALS;

use super::output::report;
use super::step_messages::StepMessages;
use super::translation::Translation;
use crate::compile::{Error, Setup, flatten};
use crate::load::load;
use crate::solver::{self, OutputMode, Solver, SolverLine, SolverSettings};
use crate::source::without_controls;

#[derive(Args)]
#[command(mut_arg("files", |files| files.required(true)))]
pub(super) struct Arguments {
    #[command(flatten)]
    pub(super) translation: Translation,
    /// Print every solution, or every improvement when optimising
    #[arg(short, long)]
    all_solutions: bool,
    /// Stop after this many solutions; 0 for all
    #[arg(short, long, value_name = "N")]
    num_solutions: Option<u64>,
    /// Print every improvement when optimising
    #[arg(short, long, alias = "intermediate-solutions")]
    intermediate: bool,
    /// Let the solver ignore the search annotations
    #[arg(short, long)]
    free_search: bool,
    /// Search with this many threads
    #[arg(short, long, value_name = "N")]
    parallel: Option<u32>,
    /// The seed of the solver's random choices
    #[arg(short, long, value_name = "SEED", allow_negative_numbers = true)]
    random_seed: Option<i64>,
    /// Print the statistics of flattening and of the solver
    #[arg(short, long)]
    statistics: bool,
    /// Stop the solver after this many milliseconds; 0 for no limit
    #[arg(short, long, value_name = "MS")]
    time_limit: Option<u64>,
    /// More flags for the solver, such as '-restart luby'
    #[arg(long, alias = "backend-flags", value_name = "TEXT", allow_hyphen_values = true, value_parser = words_of)]
    fzn_flags: Vec<Words>,
    /// How to print a solution
    #[arg(long, value_name = "MODE", default_value = "item")]
    output_mode: OutputMode,
    /// Add the objective, as _objective, to dzn and JSON output
    #[arg(long)]
    output_objective: bool,
}

#[derive(Clone)]
struct Words(Vec<String>);

fn words_of(text: &str) -> Result<Words, &'static str> {
    shlex::split(text).map(Words).ok_or("a quotation mark is not closed")
}

/// The command line with each flag that is the solver's own moved into a `--fzn-flags`, if it is one for `solve`.
pub(super) fn with_own_flags_wrapped(arguments: &[OsString]) -> Option<Vec<OsString>> {
    let words: Vec<_> = arguments.iter().map(|argument| argument.to_string_lossy()).collect();
    words.get(1).filter(|task| *task == "solve")?;
    let after_flag = words.iter().skip_while(|word| *word != "--solver").nth(1).map(|word| &**word);
    let solver = Solver::find(after_flag.or(words.iter().find_map(|word| word.strip_prefix("--solver=")))).ok()?;
    let (mut wrapped, mut rest) = (Vec::new(), words.iter().zip(arguments));
    while let Some((word, argument)) = rest.next() {
        let (flag, joined) = word.split_once('=').map_or((&**word, None), |(flag, value)| (flag, Some(value)));
        let Some(takes_value) = solver.takes_value_after(flag) else {
            wrapped.push(argument.clone());
            wrapped.extend((word == "--fzn-flags").then(|| rest.next()).flatten().map(|(_, text)| text.clone()));
            continue;
        };
        let value = if takes_value && joined.is_none() { Some(&**rest.next()?.0) } else { joined };
        wrapped.extend(["--fzn-flags".into(), shlex::try_join(std::iter::once(flag).chain(value)).ok()?.into()]);
    }
    Some(wrapped)
}

pub(super) fn run(arguments: Arguments) -> Result<(), Error> {
    let mut options = arguments.translation.into_options();
    // An installed solver that is not named gets standard FlatZinc. The built-in one needs its library for sets.
    if options.solver.is_none() && Solver::is_built_in(None) && options.load_pipeline()?.solver.is_none() {
        options.solver = Some(solver::BUILT_IN.into());
    }
    let (started, Setup { input, pipeline, .. }) = (Instant::now(), options.setup()?);
    let settings = SolverSettings {
        solver: options.solver.clone().or(pipeline.solver.clone()),
        all_solutions: arguments.all_solutions || arguments.num_solutions == Some(0),
        most_solutions: arguments.num_solutions.filter(|&most| most > 0),
        intermediate: arguments.intermediate,
        free_search: arguments.free_search,
        threads: arguments.parallel,
        seed: arguments.random_seed,
        statistics: arguments.statistics,
        time_limit: arguments.time_limit.filter(|&limit| limit > 0).map(Duration::from_millis),
        own_flags: arguments.fzn_flags.into_iter().flat_map(|Words(words)| words).collect(),
        output_mode: arguments.output_mode,
        output_objective: arguments.output_objective,
        ignores_objective: false,
    };
    let loaded = load(&input)?;
    let (source, mut flat) = (&loaded.model, loaded.model.clone());
    report(&loaded.warnings, source);
    // Flattening can take long, so a missing solver is reported before it.
    Solver::find(settings.solver.as_deref()).map_err(|error| Error::in_model(&error, source))?;
    let mut messages = StepMessages::default();
    flatten(&mut flat, &pipeline, None, &mut |progress| {
        report(&messages.after(&progress), progress.model);
        Ok(true)
    })?;
    if settings.statistics {
        let (variables, constraints, time) = (flat.variable_count(), flat.constraints.len(), started.elapsed());
        super::output::print(&format!(
            "%%%mzn-stat: flatVars={variables}\n%%%mzn-stat: flatConstraints={constraints}\n\
             %%%mzn-stat: flatTime={:.6}\n%%%mzn-stat-end\n",
            time.as_secs_f64()
        ))?;
    }
    let interrupt = interrupt_flag()?;
    let (mut unwritten, is_terminal) = (Ok(()), std::io::stdout().is_terminal());
    let mut sink = |line: SolverLine<'_>| {
        match line {
            // A file or another program gets exactly what the model's output says.
            SolverLine::Output(text) if is_terminal => {
                unwritten = writeln!(std::io::stdout(), "{}", without_controls(text))
            }
            SolverLine::Output(text) => unwritten = writeln!(std::io::stdout(), "{text}"),
            SolverLine::Message(text) => drop(writeln!(std::io::stderr(), "{}", without_controls(text))),
        }
        if unwritten.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    solver::solve(source, flat, &settings, &interrupt, &mut sink).map_err(|error| Error::in_model(&error, source))?;
    super::output::written(unwritten)
}

/// From here on a signal to end only raises the flag, so that the solver is stopped first.
fn interrupt_flag() -> Result<Arc<AtomicBool>, Error> {
    let flag = Arc::new(AtomicBool::new(false));
    let hang_up: &[i32] = &[
        #[cfg(unix)]
        signal_hook::consts::SIGHUP,
    ];
    for &signal in TERM_SIGNALS.iter().chain(hang_up) {
        signal_hook::flag::register(signal, flag.clone())
            .map_err(|error| Error::in_input(format!("error: cannot watch for Ctrl-C: {error}")))?;
    }
    Ok(flag)
}
