//! Every step there is, and what ties some of them together.
use super::description::StepInfo;
use super::ron_file::Unknown;
use crate::model::Model;
use crate::rewrite::{At, Ending, Flag, Notes, Outcome, Step, Treatment, Watch};

/// The steps that a pipeline can name, each with the settings that have been laid over its file.
#[derive(Clone, Debug, Default)]
pub(crate) struct Catalog {
    pub steps: Vec<Step>,
    pub splits: &'static [Split],
    pub switches: &'static [Switch],
}

/// A step that had several jobs when version 1 of the pipeline format was released.
#[derive(Debug)]
pub(crate) struct Split {
    pub step: &'static str,
    /// The steps that do those jobs now, in order. The step itself is among them.
    pub parts: &'static [&'static str],
}

/// A question of policy with two answers, which is short for an entry in each of some steps.
#[derive(Debug)]
pub(crate) struct Switch {
    pub name: &'static str,
    /// What holds when it is on.
    pub about: &'static str,
    pub steps: &'static [&'static str],
    pub effect: SwitchEffect,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum SwitchEffect {
    Treatment { position: At, on: Treatment, off: Treatment },
    Flag(Flag),
}

impl SwitchEffect {
    /// The name of the position or the option.
    pub(super) fn key(self) -> &'static str {
        match self {
            SwitchEffect::Treatment { position, .. } => position.name(),
            SwitchEffect::Flag(flag) => flag.into(),
        }
    }
}

impl Catalog {
    pub fn index_of(&self, name: &str) -> Result<usize, Unknown> {
        let names = || self.steps.iter().map(|step| step.name.as_str());
        names().position(|known| known == name).ok_or_else(|| Unknown::among("step", name, names()))
    }

    pub fn get(&self, name: &str) -> Result<&Step, Unknown> {
        Ok(&self.steps[self.index_of(name)?])
    }

    pub fn get_mut(&mut self, name: &str) -> Result<&mut Step, Unknown> {
        let index = self.index_of(name)?;
        Ok(&mut self.steps[index])
    }

    /// The steps that a step has been split into; none if it has not been.
    pub fn parts_of(&self, name: &str) -> &'static [&'static str] {
        self.splits.iter().find(|split| split.step == name).map_or(&[], |split| split.parts)
    }

    /// The named step or, if it fails `has_entry`, the part that an option or a position of it has moved to.
    pub fn owner(&self, name: &str, has_entry: impl Fn(&StepInfo) -> bool) -> Result<&Step, Unknown> {
        let (step, parts) = (self.get(name)?, self.parts_of(name).iter().filter_map(|part| self.get(part).ok()));
        Ok(std::iter::once(step).chain(parts).find(|step| has_entry(step)).unwrap_or(step))
    }

    /// Runs a step. If the model holds something that it needs none of, the error names the step that removes that.
    pub fn run(&self, step: &Step, model: &mut Model, notes: &mut Notes, watch: Watch<'_>, may_fuse: bool) -> Outcome {
        let mut outcome = step.run_with(model, notes, watch, may_fuse);
        if let (Ending::Failed(error), Some(obstacle)) = (&mut outcome.ending, outcome.obstacle)
            && let Some(remover) = self.steps.iter().find(|step| step.leaves_none_of.contains(&obstacle))
        {
            error.message += &format!("; it takes the step {}", remover.name);
        }
        outcome
    }
}
