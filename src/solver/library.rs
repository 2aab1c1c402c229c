//! Where a solver's library of MiniZinc files is.
use std::path::{Path, PathBuf};

use super::Solver;
use super::preferences::Preferences;
use super::report::failure;
use crate::source::Diagnostic;

/// The folder to lay over the built-in library: the one that `-G` names, or else the solver's own.
pub(crate) fn library_folder(
    globals: Option<&str>,
    solver: Option<&str>,
    base: &Path,
) -> Result<Option<PathBuf>, Diagnostic> {
    let solver = solver.map(|wanted| Solver::find_configured(Some(wanted), base)).transpose()?;
    library_of(globals, solver.as_ref(), base)
}

/// As [`library_folder`], for a solver that has been found.
pub(crate) fn library_of(
    globals: Option<&str>,
    solver: Option<&Solver>,
    base: &Path,
) -> Result<Option<PathBuf>, Diagnostic> {
    if let Some(folder) = solver.and_then(Solver::built_in_library).filter(|_| globals.is_none()) {
        return Ok(Some(folder.into()));
    }
    let beside = solver.map_or(Path::new(""), |solver| &solver.folder);
    let (name, start) = match (globals, solver.map_or("", |solver| solver.mznlib.as_str())) {
        (Some(name), _) => (name, Some(base)),
        (None, own) => own.strip_prefix("-G").map_or((own, Some(beside)), |name| (name, None)),
    };
    if name.is_empty() || name == "std" {
        return Ok(None);
    }
    // A configuration file is usually in `solvers`, next to the libraries.
    let preferences = Preferences::load()?;
    let shares = (preferences.named_installations())
        .chain(solver.is_some().then(|| beside.join("..")))
        .chain(Preferences::usual_installations());
    let places: Vec<_> = start.map(PathBuf::from).into_iter().chain(shares).map(|folder| folder.join(name)).collect();
    match places.iter().find_map(|place| place.canonicalize().ok().filter(|found| found.is_dir())) {
        Some(folder) => Ok(Some(folder)),
        None => {
            let listed: Vec<_> = places.iter().map(|place| place.display().to_string()).collect();
            Err(failure(format!("cannot find the library `{name}`")).with_note(format!("tried {}", listed.join(", "))))
        }
    }
}
