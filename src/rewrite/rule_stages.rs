//! User-written rules as steps, and their places in a pipeline. The rules themselves are a layer up.
use std::ops::Range;
use std::sync::Arc;

use super::Rewriter;
use super::description::{Catalog, Step};
use super::pipeline::{Cursor, Group, Pipeline};
use super::policy::parse_word;
use super::ron_file::{FileError, RonFile, Unknown};
use crate::eval::Eval;
use crate::model::{FrameKind, Model, Origin};

/// As `before`, this means before the first step of any pipeline.
const START: &str = "everything";

/// A set of rules that can run as a step.
pub(crate) trait RuleCode: std::fmt::Debug + Send + Sync {
    fn run(&self, rewriter: &mut Rewriter<'_>) -> Eval<()>;

    /// The name and the text of each rule, in the order in which they are tried.
    fn texts(&self) -> Vec<(&str, &str)>;
}

/// What a pipeline file needs of the rule files that it names.
pub(crate) trait RuleFiles {
    fn read_for(&mut self, name: &str, user: &RonFile) -> Result<(), FileError>;

    /// The steps that a stage stands for.
    fn steps_for(&mut self, stage: &str) -> Result<Vec<String>, Unknown>;

    /// The built-in steps, and one for each rule set.
    fn take_catalog(&mut self) -> Result<Catalog, FileError>;
}

/// Steps to add to a pipeline, and the step or group that they go before or after.
pub(crate) struct Insertion {
    pub steps: Vec<String>,
    pub before: Option<String>,
    pub after: Option<String>,
    pub file: Arc<RonFile>,
}

impl Step {
    /// `common` has the options and the annotation positions that all rule sets share.
    pub fn of_rules(common: &RonFile, name: &str, rules: Arc<dyn RuleCode>) -> Result<Step, FileError> {
        let run =
            |rewriter: &mut Rewriter<'_>| rewriter.step.rules.as_ref().map_or(Ok(()), |rules| rules.run(rewriter));
        let mut step = Step::parse(common, |_| Ok(run))?;
        (step.name, step.rules) = (name.into(), Some(rules));
        Ok(step)
    }

    /// Changes a treatment as the step's own file would.
    pub fn set_own_treatment(&mut self, position: &str, treatment: &str) -> Result<(), Unknown> {
        self.set_treatment(position, parse_word("treatment", treatment)?)?;
        self.positions.iter_mut().for_each(|position| position.principled = position.treatment);
        Ok(())
    }

    pub fn rule_texts(&self) -> Vec<(&str, &str)> {
        self.rules.as_ref().map(|rules| rules.texts()).unwrap_or_default()
    }

    /// The name and the text of the rule behind a rewrite of this step, if it is a rule set.
    pub fn rule_used<'m>(&self, model: &'m Model, rewrite: Origin) -> Option<(&'static str, &'m str)> {
        match self.rules.as_ref().and(model.frames_from(rewrite.frame).next())?.kind {
            FrameKind::Rule(name, _) => Some((name.as_str(), model.sources.text_of(rewrite.span))),
            _ => None,
        }
    }
}

impl Pipeline {
    /// Each insertion runs once. What it makes may need any step, so the pipeline goes on from its first group.
    pub fn with_insertions(mut self, insertions: &[Insertion]) -> Result<Pipeline, FileError> {
        if insertions.is_empty() {
            return Ok(self);
        }
        let mut placed = Vec::new();
        for insertion in insertions {
            let steps = insertion.steps.iter().map(|name| self.catalog.index_of(name)).collect::<Result<Vec<_>, _>>();
            let found = self.place_of(insertion).and_then(|place| Ok((place, steps?)));
            placed.push(found.map_err(|unknown| unknown.in_file(&insertion.file))?);
        }
        placed.sort_by_key(|(place, _)| *place);
        let (plain, mut start) = (self.clone(), 0);
        (self.order, self.groups, self.returns) = Default::default();
        for (place, steps) in placed {
            self.append_part(&plain, start..place);
            self.order.extend(steps);
            start = plain.first_group().map_or(place, |group| group.stages.start.min(place));
        }
        self.append_part(&plain, start..plain.order.len());
        Ok(self)
    }

    fn first_group(&self) -> Option<&Group> {
        self.groups.iter().min_by_key(|group| group.stages.start)
    }

    fn place_of(&self, insertion: &Insertion) -> Result<usize, Unknown> {
        let steps = self.steps().enumerate().map(|(stage, step)| (step.name.as_str(), stage..stage + 1));
        let stages: Vec<_> =
            self.groups.iter().map(|group| (group.name.as_str(), group.stages.clone())).chain(steps).collect();
        let find = |name: &str| {
            let unknown = || {
                Unknown::among(
                    &format!("stage of the {} pipeline", self.name),
                    name,
                    stages.iter().map(|stage| stage.0),
                )
            };
            stages.iter().find(|stage| stage.0 == name).map(|stage| stage.1.clone()).ok_or_else(unknown)
        };
        match (insertion.before.as_deref(), insertion.after.as_deref()) {
            (None, None) => Ok(self.first_group().map_or(0, |group| group.stages.start)),
            (Some(START), None) => Ok(0),
            (Some(name), None) => Ok(find(name)?.start),
            (None, Some(name)) => Ok(find(name)?.end),
            (Some(_), Some(name)) => {
                Err(Unknown { word: name.into(), message: "give `before` or `after`, not both".into() })
            }
        }
    }

    /// A group that the part cuts short still repeats, as far as it goes.
    fn append_part(&mut self, whole: &Pipeline, part: Range<usize>) {
        let offset = self.order.len();
        let moved = |stage: usize| stage.clamp(part.start, part.end) - part.start + offset;
        let groups = whole
            .groups
            .iter()
            .map(|group| Group { stages: moved(group.stages.start)..moved(group.stages.end), ..group.clone() });
        self.groups.extend(groups.filter(|group| !group.stages.is_empty()));
        self.returns.extend(whole.returns.range(part.clone()).map(|(&stage, &start)| (moved(stage), moved(start))));
        self.order.extend_from_slice(&whole.order[part.clone()]);
    }

    /// Where to go on after rules have run out of order: the latest start of the first group.
    pub fn rewound(&self, cursor: &Cursor) -> Cursor {
        let first = self.first_group().map(|group| &group.name);
        let starts = self.groups.iter().filter(|group| Some(&group.name) == first).map(|group| group.stages.start);
        let mut rewound = self.start();
        rewound.stage = starts.filter(|&start| start <= cursor.stage).max().unwrap_or(cursor.stage);
        rewound
    }
}
