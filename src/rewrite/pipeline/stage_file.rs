//! A pipeline's file, and writing out the stages that stand for others.
use std::collections::BTreeMap;

use serde::Deserialize;

use super::catalog::Catalog;
use super::description::OptionValue;
use super::ron_file::{FileError, RonFile, Unknown};
use super::settings::{AnnotationSettings, Settings, Treatments};

/// In version 1, the name of a step that has since been split stands for all its parts.
const VERSION: u32 = 2;

/// What a pipeline file needs of the rule files that it names.
pub(crate) trait RuleFiles {
    fn read_for(&mut self, name: &str, user: &RonFile) -> Result<(), FileError>;

    /// The steps that a stage stands for.
    fn steps_for(&mut self, stage: &str) -> Result<Vec<String>, Unknown>;

    /// The built-in steps, and one for each rule set.
    fn take_catalog(&mut self) -> Result<Catalog, FileError>;
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PipelineFile {
    pub version: u32,
    pub name: String,
    #[serde(default)]
    pub summary: String,
    /// The built-in pipeline whose settings this one starts from, and whose stages it can share.
    #[serde(default)]
    extends: Option<String>,
    #[serde(default)]
    pub solver: Option<String>,
    /// Rule files, whose sets and transformations the stages can name.
    #[serde(default)]
    pub rules: Vec<String>,
    pub stages: Vec<Stage>,
    #[serde(default)]
    switches: BTreeMap<String, bool>,
    #[serde(default)]
    options: BTreeMap<String, BTreeMap<String, OptionValue>>,
    #[serde(default)]
    treatments: Treatments,
    #[serde(default)]
    annotations: BTreeMap<String, AnnotationSettings>,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) enum Stage {
    Step(String),
    /// A run of the outermost stages of the pipeline that this one extends; by default from its start to its end.
    Shared {
        #[serde(default)]
        from: Option<String>,
        #[serde(default)]
        through: Option<String>,
    },
    Repeat {
        name: String,
        #[serde(default)]
        at_most: Option<u32>,
        stages: Vec<Stage>,
    },
    /// A step whose results, if it has any, must go through an earlier group and all that follows it.
    Return {
        after: String,
        to: String,
    },
}

/// Finds the file of a built-in pipeline.
pub(crate) type BuiltIn = fn(&str) -> Result<RonFile, Unknown>;

impl PipelineFile {
    /// The file with what it shares written out, and the settings to apply in order.
    pub fn read(file: &RonFile, built_in: BuiltIn) -> Result<(PipelineFile, Vec<Settings>), FileError> {
        use std::mem::take;
        let mut own: PipelineFile = file.parse_up_to(VERSION)?;
        file.check_version_up_to(own.version, VERSION)?;
        let mut settings = Vec::new();
        if let Some(name) = &own.extends {
            let base;
            (base, settings) = Self::read(&built_in(name).map_err(|unknown| unknown.in_file(file))?, built_in)?;
            own.stages = share(own.stages, &base.stages).map_err(|unknown| unknown.in_file(file))?;
            own.solver = own.solver.or(base.solver);
        }
        settings.push(Settings {
            version: own.version,
            switches: take(&mut own.switches),
            options: take(&mut own.options),
            treatments: take(&mut own.treatments),
            annotations: take(&mut own.annotations),
        });
        Ok((own, settings))
    }
}

impl Stage {
    fn name(&self) -> &str {
        match self {
            Stage::Step(name) | Stage::Repeat { name, .. } | Stage::Return { after: name, .. } => name,
            Stage::Shared { .. } => "",
        }
    }
}

fn share(stages: Vec<Stage>, base: &[Stage]) -> Result<Vec<Stage>, Unknown> {
    let find = |name: &str, start: usize| {
        let names = || base[start..].iter().map(Stage::name);
        let found = names().position(|known| known == name);
        found.map(|offset| start + offset).ok_or_else(|| Unknown::among("stage to share", name, names()))
    };
    let mut written = Vec::new();
    for stage in stages {
        match stage {
            Stage::Shared { from, through } => {
                let start = from.map_or(Ok(0), |name| find(&name, 0))?;
                let end = through.map_or(Ok(base.len()), |name| find(&name, start).map(|last| last + 1))?;
                written.extend_from_slice(&base[start..end]);
            }
            Stage::Repeat { name, at_most, stages } => {
                written.push(Stage::Repeat { name, at_most, stages: share(stages, base)? });
            }
            other => written.push(other),
        }
    }
    Ok(written)
}

/// Writes out each stage that names rules as the steps that it stands for.
pub(super) fn with_rules(stages: Vec<Stage>, rules: &mut dyn RuleFiles) -> Result<Vec<Stage>, Unknown> {
    let mut written = Vec::new();
    for stage in stages {
        match stage {
            Stage::Step(name) => written.extend(rules.steps_for(&name)?.into_iter().map(Stage::Step)),
            Stage::Repeat { name, at_most, stages } => {
                written.push(Stage::Repeat { name, at_most, stages: with_rules(stages, rules)? });
            }
            other => written.push(other),
        }
    }
    Ok(written)
}

/// Puts the other parts of each step that has been split around it, where the file does not have them there.
pub(super) fn with_parts(stages: Vec<Stage>, catalog: &Catalog) -> Vec<Stage> {
    let names: Vec<_> = stages.iter().map(|stage| stage.name().to_string()).collect();
    let mut written = Vec::new();
    for (at, stage) in stages.into_iter().enumerate() {
        let parts = catalog.parts_of(&names[at]);
        let own = parts.iter().position(|part| *part == names[at]).unwrap_or(0);
        let nearby = &names[at.saturating_sub(own)..(at + parts.len() - own).min(names.len())];
        let is_missing = |part: &&&str| !nearby.iter().any(|name| name == **part);
        let missing =
            |parts: &'static [&str]| parts.iter().filter(is_missing).map(|part| Stage::Step(part.to_string()));
        written.extend(missing(&parts[..own]));
        written.push(match stage {
            Stage::Repeat { name, at_most, stages } => {
                Stage::Repeat { name, at_most, stages: with_parts(stages, catalog) }
            }
            other => other,
        });
        written.extend(missing(&parts[own..]));
    }
    written
}
