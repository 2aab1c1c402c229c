//! `flatstep lint`.
use std::path::Path;

use clap::Args;

use super::advice::{self, AdviceFlags};
use super::translation::Translation;
use crate::compile::{Error, Options};
use crate::formats::flatzinc;
use crate::source::{Diagnostic, FileKind, Severity, Sources, read_text};

/// A generator with one bug repeats it on every line.
const MOST_FAULTS_SHOWN: usize = 30;

#[derive(Args)]
#[command(mut_arg("files", |files| files.required(true).help("A model and its data files, or FlatZinc files")))]
pub(super) struct Arguments {
    #[command(flatten)]
    pub(super) translation: Translation,
    #[command(flatten)]
    advice: AdviceFlags,
}

pub(super) fn run(arguments: Arguments) -> Result<(), Error> {
    let options = arguments.translation.into_options();
    if options.files.iter().any(|path| path.extension().is_some_and(|own| own.eq_ignore_ascii_case("mzn"))) {
        return advice::run(&options, &arguments.advice);
    }
    if arguments.advice != AdviceFlags::default() || says_how_to_flatten(&options) {
        return Err(Error::in_usage("these flags are for advice on a model, and no file ends in .mzn"));
    }
    let mut errors = 0;
    for path in &options.files {
        errors += check(path)?;
    }
    match errors {
        0 => Ok(()),
        1 => Err(Error::in_input("1 error")),
        _ => Err(Error::in_input(format!("{errors} errors"))),
    }
}

fn says_how_to_flatten(options: &Options) -> bool {
    let Options { data_files, data, include_dirs, pipeline, rules, skip, policies, solver, globals, .. } = options;
    [data_files, include_dirs, policies].iter().any(|paths| !paths.is_empty())
        || [data, rules, skip].iter().any(|words| !words.is_empty())
        || [pipeline, solver, globals].iter().any(|name| name.is_some())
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
