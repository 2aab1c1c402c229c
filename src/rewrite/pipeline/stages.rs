//! The order of steps: a list in which groups repeat until they change nothing.
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use super::catalog::Catalog;
use super::description::StepInfo;
use super::ron_file::{FileError, RonFile, Unknown};
use super::settings::Settings;
use super::stage_file::{BuiltIn, PipelineFile, RuleFiles, Stage, with_parts, with_rules};
use crate::rewrite::Step;

/// Which steps run, in what order and with what settings, to take a model to one kind of result.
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
    pub(in crate::rewrite) returns: BTreeMap<usize, usize>,
    pub skipped: BTreeSet<String>,
    /// The states between steps are looked at, so no step may do the work of the next.
    pub shows_each_step: bool,
    /// What has been laid over the pipeline's own settings.
    pub policy: Settings,
    /// The steps as their own files have them.
    defaults: Catalog,
}

/// Stages that repeat until they change nothing.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    pub name: String,
    /// A range of `Pipeline::order`.
    pub stages: Range<usize>,
    /// For a group that only improves the result: when to be content.
    pub at_most: Option<u32>,
}

impl Pipeline {
    pub fn parse(file: &RonFile, built_in: BuiltIn, rules: &mut dyn RuleFiles) -> Result<Pipeline, FileError> {
        let (mut parsed, settings) = PipelineFile::read(file, built_in)?;
        parsed.rules.iter().try_for_each(|name| rules.read_for(name, file))?;
        parsed.stages = with_rules(parsed.stages, rules).map_err(|unknown| unknown.in_file(file))?;
        Self::build(parsed, &settings, rules.take_catalog()?).map_err(|unknown| unknown.in_file(file))
    }

    fn build(file: PipelineFile, settings: &[Settings], mut catalog: Catalog) -> Result<Pipeline, Unknown> {
        let PipelineFile { version, name, summary, solver, mut stages, .. } = file;
        if version == 1 {
            stages = with_parts(stages, &catalog);
        }
        let defaults = catalog.clone();
        settings.iter().try_for_each(|settings| catalog.apply(settings))?;
        let (order, groups, returns, skipped, policy) = Default::default();
        let mut pipeline = Pipeline {
            name,
            summary,
            solver,
            catalog,
            order,
            groups,
            returns,
            skipped,
            shows_each_step: false,
            policy,
            defaults,
        };
        pipeline.append(stages)?;
        Ok(pipeline)
    }

    /// Applies a policy file, or the changes in an edited copy of a step's file.
    pub fn apply_policy_file(&mut self, file: &RonFile) -> Result<(), FileError> {
        let settings = if file.is_step() {
            Settings::of_edited(&StepInfo::parse(file)?, &self.defaults).map_err(|unknown| unknown.in_file(file))?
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
        self.policy.merge(settings, self.catalog.switches);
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

    /// Whether the step at a stage is sure to be followed by those that it fuses with, as their own files have them.
    pub fn may_fuse(&self, stage: usize) -> bool {
        let partners = self.catalog.steps[self.order[stage]].fuses_with();
        let last = stage + partners.len();
        if partners.is_empty() || self.shows_each_step || last >= self.order.len() {
            return false;
        }
        let is_as_expected = |(name, &index): (&String, &usize)| {
            let (step, own) = (&self.catalog.steps[index], &self.defaults.steps[index]);
            let is_unchanged = || step.options.values().zip(own.options.values()).all(|(a, b)| a.value == b.value);
            step.name == *name && !self.skipped.contains(name) && is_unchanged()
        };
        // The last stage of a group with a bound on its rounds may be passed over.
        let branches_off = |group: &Group| {
            (stage + 1..=last).contains(&group.stages.end) || group.at_most.is_some() && group.stages.end == last + 1
        };
        partners.iter().zip(&self.order[stage + 1..]).all(is_as_expected)
            && !self.groups.iter().any(branches_off)
            && self.returns.range(stage..last).next().is_none()
    }

    /// Cuts off the stages after the last chance that the step has to run.
    pub fn end_after(&mut self, name: &str) -> Result<(), Unknown> {
        self.own_step(name)?;
        let last = self.order.iter().rposition(|&index| self.catalog.steps[index].name == name).unwrap_or(0);
        let around = self.groups.iter().filter(|group| group.stages.contains(&last));
        self.order.truncate(around.map(|group| group.stages.end).max().unwrap_or(last + 1));
        Ok(())
    }
}
