//! `flatstep compile`.
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::output::report;
use super::progress::ProgressLine;
use super::step_messages::StepMessages;
use super::timings::Timings;
use super::translation::Translation;
use crate::compile::{Error, Progress, Setup, flatten};
use crate::formats::{dimacs, flatzinc, lp, minion};
use crate::load::{Loaded, load};
use crate::model::Model;
use crate::rewrite::Ledger;
use crate::source::Diagnostic;
use crate::system::files::{write_whole, write_whole_from};

#[derive(Args)]
#[command(mut_arg("files", |files| files.required(true)))]
pub(super) struct Arguments {
    #[command(flatten)]
    pub(super) translation: Translation,
    /// Write to this file and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// What to write [default: fzn, or mzn with --stop-after]
    #[arg(long)]
    format: Option<Format>,
    /// Stop once this step has changed the model, or has had its last chance to
    #[arg(long, value_name = "STEP")]
    stop_after: Option<String>,
    /// Write the model after each step that changes it, as DIR/NN-step-name.mzn
    #[arg(long, value_name = "DIR")]
    emit_steps: Option<PathBuf>,
    /// Print each step's rewrites and time, and the model's size after it
    #[arg(short, long)]
    statistics: bool,
    /// Warn of each annotation on a decision that does not reach the output
    #[arg(long)]
    warn_lost_annotations: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Fzn,
    Json,
    Mzn,
    /// The LP format of CPLEX, for a model that `--pipeline mip` has made linear
    Lp,
    /// DIMACS CNF, for a model that `--pipeline sat` has turned into clauses
    Dimacs,
    /// The MaxSAT Evaluation's WCNF, which has the objective too
    Wcnf,
    /// MINION 3, for a model that `--pipeline minion` has translated
    Minion,
}

pub(super) fn run(arguments: Arguments) -> Result<(), Error> {
    ProgressLine::around(|line| compile(arguments, line))
}

fn compile(arguments: Arguments, line: &ProgressLine) -> Result<(), Error> {
    let Arguments { translation, output, format, stop_after, emit_steps, statistics, warn_lost_annotations } =
        arguments;
    let options = translation.into_options();
    let mut timings = Timings::start(statistics);
    let Setup { input, mut pipeline, settings_files } = options.setup()?;
    pipeline.shows_each_step = statistics || emit_steps.is_some() || stop_after.is_some();
    if let Some(step) = &stop_after {
        pipeline.end_after(step)?;
    }
    let Loaded { mut model, warnings } = load(&input)?;
    line.without(|| report(&warnings, &model));
    timings.record("load", 0, &model);
    let inputs = [input.paths_read(&model.sources), settings_files].concat();
    let (mut emitted, mut messages) = (0, StepMessages::default());
    let mut ledger = warn_lost_annotations.then(Ledger::default);
    flatten(&mut model, &pipeline, ledger.as_mut(), &mut |progress| {
        line.follow(&Progress { messages: &messages.after(&progress), ..progress });
        let Progress { step, model, rewrites, .. } = progress;
        timings.record(&step.name, rewrites, model);
        if let Some(folder) = emit_steps.as_deref().filter(|_| rewrites > 0) {
            emitted += 1;
            emit(folder, &format!("{emitted:02}-{}.mzn", step.name), model, &inputs)?;
        }
        Ok(rewrites == 0 || stop_after.as_ref() != Some(&step.name))
    })?;
    line.without(|| report(&ledger.map(|ledger| ledger.lost(&model)).unwrap_or_default(), &model));
    let format = format.unwrap_or(if stop_after.is_some() { Format::Mzn } else { Format::Fzn });
    let produce =
        |sink: &mut dyn FnMut(&str)| write(&model, format, sink).map_err(|error| Error::in_model(&error, &model));
    match output {
        Some(path) => write_whole_from(&path, &inputs, produce)?,
        None => {
            // Half a model must not reach a solver, so nothing is printed until all of it is made.
            let mut text = String::new();
            produce(&mut |piece| text.push_str(piece)).and_then(|()| line.without(|| super::output::print(&text)))?;
        }
    }
    let lost = dimacs::lost_objective(&model).filter(|_| matches!(format, Format::Dimacs));
    line.without(|| report(lost.as_slice(), &model));
    timings.record("write", 0, &model);
    line.without(|| timings.print());
    // The process is about to end, and freeing a large model term by term would only delay that.
    std::mem::forget((model, pipeline));
    Ok(())
}

fn write(model: &Model, format: Format, sink: &mut dyn FnMut(&str)) -> Result<(), Diagnostic> {
    match format {
        Format::Fzn => flatzinc::write_in_pieces(model, sink)?,
        Format::Json => sink(&flatzinc::write_json(model)?),
        Format::Mzn => sink(&model.to_minizinc()),
        Format::Lp => sink(&lp::write_lp(model)?),
        Format::Minion => sink(&minion::write_minion(model)?),
        Format::Dimacs => dimacs::write_dimacs(model, sink)?,
        Format::Wcnf => dimacs::write_wcnf(model, sink)?,
    }
    Ok(())
}

fn emit(folder: &Path, name: &str, model: &Model, inputs: &[PathBuf]) -> Result<(), Error> {
    std::fs::create_dir_all(folder)
        .map_err(|error| Error::in_input(format!("error: cannot create {}: {error}", folder.display())))?;
    Ok(write_whole(&folder.join(name), &model.to_minizinc(), inputs)?)
}
