//! `-c`, which writes FlatZinc and an output file, and `--ozn-file`, which reads that file again.
//!
//! An output file is the instance's bundle. Flattening it again gives the same names, and so the same solutions' text.
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::arguments::{Arguments, ContentFlags};
use super::instance::Instance;
use super::paths::Paths;
use super::spelling;
use crate::cli::solving::{Job, Reporter, interrupt_flag};
use crate::compile::{Error, Options};
use crate::debugger::transcript::Bundle;
use crate::formats::flatzinc;
use crate::solver::{self, Solver};
use crate::system::files::{spare_inputs, write_whole, write_whole_from};

/// How the comment starts in which an output file has its flags, as a JSON array.
const FLAGS_REMARK: &str = "output flags: ";

/// Where a product of `-c` goes.
enum Destination {
    Nowhere,
    StandardOutput,
    File(PathBuf),
}

/// Writes what the flags ask for of the FlatZinc, the output file and the paths. `inputs` are never replaced.
pub(super) fn write(
    arguments: &Arguments,
    instance: &Instance,
    job: &mut Job,
    inputs: &[PathBuf],
    reporter: &mut Reporter,
) -> Result<(), Error> {
    let flags = &arguments.compiling;
    // With no name for a file, what came from standard input goes to standard output.
    let is_piped = instance.options.files.len() == 1 && arguments.input.input_from_stdin && flags.output_base.is_none();
    let destination = |named: Option<&PathBuf>, is_printed: bool, is_wanted: bool, ending: &str| match named {
        _ if is_printed => Destination::StandardOutput,
        Some(path) => Destination::File(path.clone()),
        None if is_wanted && is_piped && ending == "fzn" => Destination::StandardOutput,
        None if is_wanted && !is_piped => {
            Destination::File(flags.output_base.clone().unwrap_or_else(|| instance.stem()).with_added_extension(ending))
        }
        None => Destination::Nowhere,
    };
    let named_fzn = flags.fzn.as_ref().or(arguments.printing.output_to_file.as_ref().filter(|_| flags.compile));
    let fzn = destination(named_fzn, flags.output_fzn_to_stdout, flags.compile, "fzn");
    let named_ozn = flags.ozn.as_ref().filter(|_| !flags.no_output_ozn);
    let ozn = destination(named_ozn, flags.output_ozn_to_stdout, flags.compile && !flags.no_output_ozn, "ozn");
    let paths =
        destination(flags.output_paths_to_file.as_ref(), flags.output_paths_to_stdout, flags.output_paths, "paths");
    if [&fzn, &ozn, &paths].iter().all(|own| matches!(own, Destination::Nowhere)) {
        return Ok(());
    }
    for destination in [&fzn, &ozn, &paths] {
        if let Destination::File(path) = destination {
            spare_inputs(path, inputs)?;
        }
    }
    // A signal must not leave a half-written draft behind, so from here on the files are finished first.
    interrupt_flag()?;
    let mut flat = job.flat.clone();
    solver::mark_outputs(&job.source, &mut flat, &job.settings);
    let unwritable = |error| Error::in_model(&error, &flat);
    match fzn {
        Destination::Nowhere => {}
        Destination::StandardOutput => reporter.print(&flatzinc::write(&flat).map_err(unwritable)?),
        Destination::File(path) => {
            write_whole_from(&path, inputs, |sink| flatzinc::write_in_pieces(&flat, sink).map_err(unwritable))?
        }
    }
    match ozn {
        Destination::Nowhere => {}
        Destination::StandardOutput => reporter.print(&output_file(&arguments.content, instance, job)?),
        Destination::File(path) => write_whole(&path, &output_file(&arguments.content, instance, job)?, inputs)?,
    }
    match paths {
        Destination::Nowhere => {}
        Destination::StandardOutput if reporter.is_json() => reporter.send(Paths::of(&flat).to_message()),
        Destination::StandardOutput => reporter.print(&Paths::of(&flat).to_text()),
        Destination::File(path) => write_whole(&path, &Paths::of(&flat).to_text(), inputs)?,
    }
    Ok(())
}

fn output_file(content: &ContentFlags, instance: &Instance, job: &Job) -> Result<String, Error> {
    let mode = content.output_mode.to_possible_value().map(|mode| format!("--output-mode={}", mode.get_name()));
    let checker = instance.checker.as_deref().and_then(|path| std::path::absolute(path).ok());
    let flags: Vec<_> = (mode.into_iter())
        .chain(content.output_objective.then(|| "--output-objective".into()))
        .chain(content.output_output_item.then(|| "--output-output-item".into()))
        .chain(content.only_sections.iter().map(|name| format!("--only-sections={name}")))
        .chain(content.not_sections.iter().map(|name| format!("--not-sections={name}")))
        .chain(checker.map(|path| format!("--checker={}", path.display())))
        .collect();
    let remarks = vec![format!("{FLAGS_REMARK}{}", serde_json::Value::from(flags))];
    Ok(Bundle { remarks, ..instance.bundled(&job.source.sources)? }.to_text())
}

/// The instance in an output file. What a solution shows becomes as it was when the file was written.
pub(super) fn read_output_file(path: &Path, arguments: &mut Arguments) -> Result<Instance, Error> {
    let foreign = || {
        Error::in_input(format!(
            "error: {} is not an output file of flatstep's; write it again with -c",
            path.display()
        ))
    };
    if path.is_file() && !Bundle::is_at(path) {
        return Err(foreign());
    }
    let Bundle { options, texts, remarks, .. } = Bundle::read(path)?;
    let flags =
        remarks.iter().find_map(|remark| serde_json::from_str::<Vec<String>>(remark.strip_prefix(FLAGS_REMARK)?).ok());
    let recorded = spelling::parse(&flags.ok_or_else(foreign)?.into_iter().map(OsString::from).collect::<Vec<_>>())?;
    let given = std::mem::replace(&mut arguments.content, recorded.content);
    arguments.content.only_sections.extend(given.only_sections);
    arguments.content.not_sections.extend(given.not_sections);
    let solver = Solver::find_configured(options.solver.as_deref(), Path::new(""))?;
    Ok(Instance {
        options: Options { limits: arguments.limits, ..options },
        solver,
        texts,
        checker: recorded.input.checker,
    })
}
