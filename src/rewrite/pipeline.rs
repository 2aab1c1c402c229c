//! The order of steps: a list in which groups repeat until they change nothing.
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use serde::Deserialize;

use super::description::{Catalog, OptionValue, Step};
use super::ron_file::{FileError, RonFile, Unknown};
use super::rule_stages::RuleFiles;
use super::settings::{AnnotationSettings, Settings, Treatments};
use crate::model::Model;
use crate::source::{Diagnostic, Span};

/// Redefinitions that still change the model after this many returns are taken to be circular.
const MAX_RETURNS: u32 = 100;

#[derive(Clone, Debug)]
pub(crate) struct Pipeline {
    pub name: String,
    pub summary: String,
    /// The solver that `solve` runs unless it is told another.
    pub solver: Option<String>,
    /// Every step, in this pipeline or not, with the pipeline's options and policy.
    pub catalog: Catalog,
    /// Indices into the catalog, in order.
    pub order: Vec<usize>,
    /// Inner groups come before those around them.
    pub groups: Vec<Group>,
    /// For a stage after which the run goes back if it changed the model, the stage that it goes back to.
    pub(super) returns: BTreeMap<usize, usize>,
    pub skipped: BTreeSet<String>,
    /// What has been laid over the pipeline's own settings.
    pub policy: Settings,
    /// The steps as their own files have them.
    defaults: Catalog,
}

#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub name: String,
    /// A range of `Pipeline::order`.
    pub stages: Range<usize>,
    /// For a group that only improves the result: when to be content.
    pub at_most: Option<u32>,
}

/// How far a run has come.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Cursor {
    /// The index in `Pipeline::order` of the step to try next.
    pub stage: usize,
    /// For each group: its finished rounds, and whether this round has changed anything.
    rounds: Vec<(u32, bool)>,
    times_returned: u32,
    /// The stage that changed the model last.
    last_change: Option<usize>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PipelineFile {
    version: u32,
    name: String,
    #[serde(default)]
    summary: String,
    /// The built-in pipeline whose settings this one starts from, and whose stages it can share.
    #[serde(default)]
    extends: Option<String>,
    #[serde(default)]
    solver: Option<String>,
    /// Rule files, whose sets and transformations the stages can name.
    #[serde(default)]
    rules: Vec<String>,
    stages: Vec<Stage>,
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
enum Stage {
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
    fn read(file: &RonFile, built_in: BuiltIn) -> Result<(PipelineFile, Vec<Settings>), FileError> {
        use std::mem::take;
        let mut own: PipelineFile = file.parse()?;
        file.check_version(own.version)?;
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
fn with_rules(stages: Vec<Stage>, rules: &mut dyn RuleFiles) -> Result<Vec<Stage>, Unknown> {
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

impl Pipeline {
    pub fn parse(file: &RonFile, built_in: BuiltIn, rules: &mut dyn RuleFiles) -> Result<Pipeline, FileError> {
        let (mut parsed, settings) = PipelineFile::read(file, built_in)?;
        parsed.rules.iter().try_for_each(|name| rules.read_for(name, file))?;
        parsed.stages = with_rules(parsed.stages, rules).map_err(|unknown| unknown.in_file(file))?;
        Self::build(parsed, &settings, rules.take_catalog()?).map_err(|unknown| unknown.in_file(file))
    }

    fn build(file: PipelineFile, settings: &[Settings], mut catalog: Catalog) -> Result<Pipeline, Unknown> {
        let PipelineFile { name, summary, solver, stages, .. } = file;
        let defaults = catalog.clone();
        settings.iter().try_for_each(|settings| catalog.apply(settings))?;
        let (order, groups, returns, skipped, policy) = Default::default();
        let mut pipeline =
            Pipeline { name, summary, solver, catalog, order, groups, returns, skipped, policy, defaults };
        pipeline.append(stages)?;
        Ok(pipeline)
    }

    /// Applies a policy file, or the changes in an edited copy of a step's file.
    pub fn apply_policy_file(&mut self, file: &RonFile) -> Result<(), FileError> {
        let settings = if file.is_step() {
            let edited = Step::parse(file, |name| Ok(self.defaults.get(name)?.run))?;
            Settings::between(self.defaults.get(&edited.name).map_err(|unknown| unknown.in_file(file))?, &edited)
        } else {
            let settings: Settings = file.parse()?;
            file.check_version(settings.version)?;
            settings
        };
        self.apply_policy(settings).map_err(|unknown| unknown.in_file(file))
    }

    /// Changes nothing unless all of the settings are valid.
    pub fn apply_policy(&mut self, settings: Settings) -> Result<(), Unknown> {
        let mut catalog = self.catalog.clone();
        catalog.apply(&settings)?;
        self.catalog = catalog;
        self.policy.merge(settings);
        Ok(())
    }

    fn append(&mut self, stages: Vec<Stage>) -> Result<(), Unknown> {
        for stage in stages {
            match stage {
                Stage::Step(name) => self.order.push(self.catalog.index_of(&name)?),
                Stage::Shared { from, through } => {
                    let message = "a pipeline can share stages only if it `extends` another".into();
                    return Err(Unknown { word: from.or(through).unwrap_or_default(), message });
                }
                Stage::Return { after, to } => {
                    let names = self.groups.iter().map(|group| group.name.as_str());
                    let group = self.groups.iter().find(|group| group.name == to);
                    let start = group.ok_or_else(|| Unknown::among("earlier group", &to, names))?.stages.start;
                    self.returns.insert(self.order.len(), start);
                    self.order.push(self.catalog.index_of(&after)?);
                }
                Stage::Repeat { name, at_most, stages } => {
                    let start = self.order.len();
                    self.append(stages)?;
                    self.groups.push(Group { name, stages: start..self.order.len(), at_most });
                }
            }
        }
        Ok(())
    }

    pub fn steps(&self) -> impl Iterator<Item = &Step> {
        self.order.iter().map(|&index| &self.catalog.steps[index])
    }

    /// A step that is part of this pipeline.
    pub fn own_step(&self, name: &str) -> Result<&Step, Unknown> {
        let step = self.catalog.get(name)?;
        let absent =
            || Unknown { word: name.to_string(), message: format!("the {} pipeline has no step `{name}`", self.name) };
        self.steps().find(|own| own.name == step.name).ok_or_else(absent)
    }

    /// Cuts off the stages after the last chance that the step has to run.
    pub fn end_after(&mut self, name: &str) -> Result<(), Unknown> {
        self.own_step(name)?;
        let last = self.order.iter().rposition(|&index| self.catalog.steps[index].name == name).unwrap_or(0);
        let around = self.groups.iter().filter(|group| group.stages.contains(&last));
        self.order.truncate(around.map(|group| group.stages.end).max().unwrap_or(last + 1));
        Ok(())
    }

    pub fn start(&self) -> Cursor {
        Cursor { stage: 0, rounds: vec![(0, false); self.groups.len()], times_returned: 0, last_change: None }
    }

    /// The step to try next, skipped or not; `None` at the end.
    pub fn step_at(&self, cursor: &Cursor) -> Option<&Step> {
        self.order.get(cursor.stage).map(|&index| &self.catalog.steps[index])
    }

    /// Whether the stage ends a group that only improves, and the group's other steps found nothing in its result.
    fn would_see_own_result(&self, stage: usize, cursor: &Cursor) -> bool {
        let is_ended =
            |group: &Group| group.at_most.is_some() && group.stages.len() > 1 && group.stages.end == stage + 1;
        cursor.last_change == Some(stage) && self.groups.iter().any(is_ended)
    }

    /// Moves past the step at the cursor, given whether it changed the model.
    pub fn advance(&self, cursor: &mut Cursor, has_changed: bool, model: &Model) -> Result<(), Diagnostic> {
        let stage = cursor.stage;
        if let Some(&start) = self.returns.get(&stage).filter(|_| has_changed) {
            (cursor.stage, cursor.times_returned) = (start, cursor.times_returned + 1);
            let name = &self.catalog.steps[self.order[stage]].name;
            let endless = || format!("{name} still changes the model after {MAX_RETURNS} rounds; is it circular?");
            return if cursor.times_returned < MAX_RETURNS {
                Ok(())
            } else {
                Err(Diagnostic::error(Span::default(), endless()))
            };
        }
        cursor.last_change = has_changed.then_some(stage).or(cursor.last_change);
        let stage = if self.would_see_own_result(stage + 1, cursor) { stage + 1 } else { stage };
        cursor.stage = stage + 1;
        let is_open = |group: &Group| group.stages.contains(&stage);
        for (_, round) in self.groups.iter().zip(&mut cursor.rounds).filter(|(group, _)| is_open(group)) {
            round.1 |= has_changed;
        }
        for (group, round) in self.groups.iter().zip(&mut cursor.rounds).filter(|(group, _)| is_open(group)) {
            if group.stages.end != stage + 1 {
                break;
            }
            let (finished, repeats) = (round.0 + 1, round.1 && group.at_most.is_none_or(|most| round.0 + 1 < most));
            *round = (if repeats { finished } else { 0 }, false);
            if repeats && finished as usize >= model.limits.recursion {
                let message = format!(
                    "{} still changes the model after {finished} rounds; is a recursion endless? (see --max-recursion)",
                    group.name
                );
                return Err(model.error_at(model.latest_origin(), message));
            }
            if repeats {
                cursor.stage = group.stages.start;
                break;
            }
        }
        Ok(())
    }
}
