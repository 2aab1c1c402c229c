//! Finding the solver that a name, a tag or a file stands for.
use std::path::{Path, PathBuf};

use super::config::{Kind, Solver};
use super::preferences::Preferences;
use super::report::failure;
use crate::source::Diagnostic;

impl Solver {
    /// The solver with that id, end of an id, tag or `.msc` file. With no wish: the preferred one, Gecode, or any,
    /// of which the built-in one is the last.
    pub fn find(wanted: Option<&str>) -> Result<Solver, Diagnostic> {
        choose(wanted, Path::new(""))?.runnable(wanted)
    }

    /// The solver that was found as `wanted`, unless it cannot be run.
    pub fn runnable(self, wanted: Option<&str>) -> Result<Solver, Diagnostic> {
        match self.check_can_run() {
            Err(_) if wanted == Some("cbc") => {
                Err(failure("CBC is not installed").with_note("install it with `apt-get install coinor-cbc`"))
            }
            checked => checked.map(|()| self),
        }
    }

    pub fn is_built_in(wanted: Option<&str>) -> bool {
        Solver::find(wanted).is_ok_and(|solver| solver.kind == Kind::Pumpkin)
    }

    /// Whether its library is built in, and belongs with the pipeline that is made for it.
    pub fn comes_with_library(wanted: &str) -> bool {
        let has_both = |solver: &Solver| solver.pipeline().and(solver.built_in_library()).is_some();
        Solver::well_known().iter().any(|solver| has_both(solver) && solver.answers_to(wanted))
    }

    /// As [`Solver::find`], but compiling for a solver does not take its executable.
    pub fn find_configured(wanted: Option<&str>, base: &Path) -> Result<Solver, Diagnostic> {
        choose(wanted, base)
    }
}

/// One that can be run comes before any that cannot.
fn choose(wanted: Option<&str>, base: &Path) -> Result<Solver, Diagnostic> {
    if let Some(path) = wanted.filter(|wanted| wanted.ends_with(".msc")) {
        return Solver::read(&base.join(path));
    }
    let preferences = Preferences::load()?;
    let (usable, unusable): (Vec<_>, Vec<_>) = known(&preferences).partition(|solver| solver.check_can_run().is_ok());
    let fits = |solver: &&Solver| wanted.is_none_or(|wanted| solver.answers_to(wanted));
    let mut defaults = wanted.unwrap_or_default().split(',').filter_map(|tag| preferences.default_for(tag));
    let preferred = defaults.find_map(|id| usable.iter().filter(fits).find(|solver| solver.answers_to(id)));
    let chosen = preferred.or_else(|| match wanted {
        Some(_) => usable.iter().chain(&unusable).find(fits),
        None => default_among(&usable),
    });
    chosen.cloned().ok_or_else(|| not_found(wanted, &usable))
}

/// One that needs a pipeline of its own does not read FlatZinc.
fn default_among(usable: &[Solver]) -> Option<&Solver> {
    usable.iter().find(|own| own.answers_to("gecode")).or(usable.iter().find(|own| own.pipeline().is_none()))
}

fn not_found(wanted: Option<&str>, usable: &[Solver]) -> Diagnostic {
    let message = wanted.map_or("no solver is installed".into(), |name| format!("no solver is called `{name}`"));
    let mut ids: Vec<_> = usable.iter().map(|solver| solver.id.as_str()).collect();
    ids.sort_unstable();
    ids.dedup();
    failure(message).with_note(format!("installed: {}", ids.join(", ")))
}

/// The solvers, in the order of the search. One broken file must not hide the others.
pub(super) fn known(preferences: &Preferences) -> impl Iterator<Item = Solver> {
    let files = preferences.solver_folders().into_iter().flat_map(|folder| configuration_files(&folder));
    files.filter_map(|path| Solver::read(&path).ok()).chain(Solver::well_known())
}

fn configuration_files(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut files: Vec<_> = entries.filter(|path| path.extension().is_some_and(|own| own == "msc")).collect();
    files.sort();
    files
}

#[test]
fn the_built_in_solver_is_the_default_only_where_there_is_no_other() {
    let all = Solver::well_known();
    assert_eq!(default_among(&all).unwrap().name, "Gecode");
    assert_eq!(default_among(&all[1..]).unwrap().name, "Pumpkin");
}
