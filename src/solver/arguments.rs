//! A solver's command line, up to the name of the FlatZinc file.
use super::config::Solver;
use super::preferences::Preferences;
use super::report::failure;
use super::settings::SolverSettings;
use crate::source::Diagnostic;

/// A flag, and its value if it has one.
type Flag = (&'static str, Option<String>);

/// What a search is like, as far as that decides how to ask for solutions.
#[derive(Clone, Copy)]
pub(super) struct Search {
    pub is_optimising: bool,
    /// Two of the solver's solutions may print alike, and then count as one.
    pub may_repeat: bool,
}

/// The standard flags that the settings come to: those that the solver takes, and the names of the others.
pub(super) fn standard_flags(
    solver: &Solver,
    settings: &SolverSettings,
    search: Search,
) -> (Vec<String>, Vec<&'static str>) {
    let limit = settings.time_limit.filter(|_| solver.takes("-t"));
    let wanted = [
        if search.is_optimising { for_improvements(solver, settings) } else { for_solutions(solver, settings, search) },
        settings.free_search.then_some(("-f", None)),
        settings.threads.map(|count| ("-p", Some(count.to_string()))),
        settings.seed.map(|seed| ("-r", Some(seed.to_string()))),
        settings.statistics.then_some(("-s", None)),
        limit.map(|limit| ("-t", Some(limit.as_millis().max(1).to_string()))),
    ];
    let (taken, others): (Vec<Flag>, _) = wanted.into_iter().flatten().partition(|(flag, _)| solver.takes(flag));
    let words = taken.into_iter().flat_map(|(flag, value)| std::iter::once(flag.to_string()).chain(value));
    (words.collect(), others.into_iter().map(|(flag, _)| flag).collect())
}

fn for_solutions(solver: &Solver, settings: &SolverSettings, search: Search) -> Option<Flag> {
    match settings.most_solutions {
        None => settings.all_solutions.then_some(("-a", None)),
        Some(..=1) => None,
        // The solver would count the repeats, and stop too soon.
        Some(_) if solver.takes("-a") && (search.may_repeat || !solver.takes("-n")) => Some(("-a", None)),
        Some(most) => Some(("-n", Some(most.to_string()))),
    }
}

fn for_improvements(solver: &Solver, settings: &SolverSettings) -> Option<Flag> {
    let choices = if settings.all_solutions { ["-a", "-i"] } else { ["-i", "-a"] };
    let taken = choices.into_iter().find(|flag| solver.takes(flag));
    let flag = match settings.shows_improvements() {
        true => taken.or(Some(choices[0])),
        // A solver that is stopped from outside may not get to print its best.
        false => taken.filter(|_| settings.time_limit.is_some() && !solver.takes("-t")),
    };
    flag.map(|flag| (flag, None))
}

/// The flags that tell a solver where MiniZinc is, if its configuration asks for them.
pub(super) fn installation_flags(solver: &Solver, preferences: &Preferences) -> Result<Vec<String>, Diagnostic> {
    let missing = |what: &str| failure(format!("{} needs {what}, which is not installed", solver.name));
    let mut words = Vec::new();
    if solver.needs_stdlib_dir {
        let found = preferences.installations().find(|folder| folder.join("std").is_dir());
        let folder = found.ok_or_else(|| missing("MiniZinc's library (needsStdlibDir)"))?;
        words.extend(["--stdlib-dir".into(), folder.display().to_string()]);
    }
    if solver.needs_mzn_executable {
        let program = which::which("minizinc").map_err(|_| missing("the program minizinc (needsMznExecutable)"))?;
        words.extend(["--minizinc-exe".into(), program.display().to_string()]);
    }
    Ok(words)
}
