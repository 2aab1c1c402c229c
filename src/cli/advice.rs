//! `flatstep lint` on a model.
use std::sync::Arc;

use clap::builder::PossibleValuesParser;
use clap::{Args, ValueEnum};

use super::output::{print, report, report_in};
use crate::compile::{Error, Options, Setup};
use crate::debugger::advice::{RULES, Report};
use crate::debugger::history::Timeline;
use crate::load::{Loaded, load};

#[derive(Args, Default, PartialEq)]
pub(super) struct AdviceFlags {
    /// Turn a rule off
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    #[arg(value_parser = PossibleValuesParser::new(RULES.iter().map(|rule| rule.name)))]
    allow: Vec<String>,
    /// Exit with status 1 if there is any advice
    #[arg(long)]
    strict: bool,
    /// How to write the advice [default: text]
    #[arg(long)]
    format: Option<Format>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Text,
    Json,
}

pub(super) fn run(options: &Options, flags: &AdviceFlags) -> Result<(), Error> {
    let Setup { input, pipeline, .. } = options.setup()?;
    let Loaded { model, warnings } = load(&input)?;
    report(&warnings, &model);
    pipeline.check_annotations(&model).map_err(|error| Error::in_model(&error, &model))?;
    let mut timeline = Timeline::new(model, Arc::new(pipeline), Arc::default());
    let advice = Report::of(&mut timeline, input.solver_library.is_some(), &flags.allow)?;
    report_in(&advice.warnings, &advice.sources);
    let summary = advice.summary();
    let fails = flags.strict && !advice.is_empty();
    print(&match flags.format {
        Some(Format::Json) => advice.to_json(),
        _ => advice.texts().map(|(_, text)| text).chain((!fails).then(|| format!("{summary}\n"))).collect(),
    })?;
    if fails { Err(Error::in_input(summary)) } else { Ok(()) }
}
