//! `flatstep lint`.
use std::path::{Path, PathBuf};

use clap::Args;

use crate::compile::Error;
use crate::formats::flatzinc;
use crate::source::{Diagnostic, FileKind, Severity, Sources, read_text};

/// A generator with one bug repeats it on every line.
const MOST_FAULTS_SHOWN: usize = 30;

#[derive(Args)]
pub(super) struct Arguments {
    /// The FlatZinc files to check
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
}

pub(super) fn run(arguments: Arguments) -> Result<(), Error> {
    let mut errors = 0;
    for path in &arguments.files {
        errors += check(path)?;
    }
    match errors {
        0 => Ok(()),
        1 => Err(Error::in_input("1 error")),
        _ => Err(Error::in_input(format!("{errors} errors"))),
    }
}

/// Reports a file's faults, and counts those that are errors.
fn check(path: &Path) -> Result<usize, Error> {
    let unreadable =
        |reason: &dyn std::fmt::Display| Error::in_input(format!("error: cannot read {}: {reason}", path.display()));
    let (text, mut sources) = (read_text(path).map_err(|error| unreadable(&error))?, Sources::default());
    let file = sources.add(path.display().to_string(), text.into(), FileKind::User);
    let mut faults = flatzinc::lint(&*file.ok_or_else(|| unreadable(&"it is larger than 4 GiB"))?);
    let is_error = |fault: &Diagnostic| fault.severity == Severity::Error;
    let errors = faults.iter().filter(|fault| is_error(fault)).count();
    if faults.len() > MOST_FAULTS_SHOWN {
        faults.sort_by_key(|fault| !is_error(fault));
        let rest = faults.split_off(MOST_FAULTS_SHOWN).len();
        faults.push(Diagnostic::warning(Default::default(), format!("{rest} more are not shown")));
    }
    super::output::report_in(&faults, &sources);
    Ok(errors)
}
