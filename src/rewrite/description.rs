//! A step: its code, and what its RON file says of it.
use std::collections::BTreeMap;
use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::{Arc, OnceLock};

use serde::{Deserialize, Serialize};

use super::Rewriter;
use super::policy::{Ground, Principle, Treatment, parse_word};
use super::ron_file::{FileError, RonFile, Unknown};
use crate::eval::Eval;
use crate::model::Control;

pub(crate) type StepFunction = fn(&mut Rewriter<'_>) -> Eval<()>;

#[derive(Clone, Debug)]
pub(crate) struct Step {
    pub name: String,
    /// What the pipeline and the policy say about particular annotations; the same in every step.
    pub annotation_controls: Arc<BTreeMap<String, Control>>,
    /// What it runs, if it is a set of user-written rules.
    pub rules: Option<Arc<dyn super::RuleCode>>,
    pub(super) run: StepFunction,
    /// A built-in step's file is read on first use: reading them all takes longer than compiling a small model.
    description: OnceLock<Box<Description>>,
    find_file: FindFile,
}

/// Finds the file of the built-in step of that name.
type FindFile = fn(&str) -> Option<RonFile>;

#[derive(Clone, Debug)]
pub(crate) struct Description {
    pub summary: String,
    pub explanation: String,
    /// `before --> after`.
    pub rule: String,
    /// The steps that must have run first.
    pub requires: Vec<String>,
    /// The FlatZinc is right without it, only larger or less informative.
    pub is_optional: bool,
    pub options: BTreeMap<String, StepOption>,
    pub positions: Vec<Position>,
    pub examples: Vec<Example>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct StepOption {
    pub value: OptionValue,
    pub about: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(untagged)]
pub(crate) enum OptionValue {
    Switch(bool),
    Number(i64),
}

/// A place where an annotation can stand in the step's rule, and what becomes of one that does.
#[derive(Clone, Debug)]
pub(crate) struct Position {
    pub name: String,
    pub about: String,
    pub treatment: Treatment,
    pub principles: Vec<Principle>,
    /// The treatment in the step's own file, which is the one that the principles justify.
    pub principled: Treatment,
}

impl Position {
    /// Whether nothing is left there to carry an annotation, or nothing there can carry a user's.
    pub fn is_locked(&self) -> bool {
        use Principle::*;
        self.principles.iter().all(|principle| matches!(principle, DeleteIfFixed | DeleteIfDeleted | MarkNewVariables))
    }

    pub(super) fn ground(&self) -> Ground {
        if self.treatment == self.principled { Ground::Principle } else { Ground::Setting(self.treatment) }
    }

    pub(super) fn check(&self, treatment: Treatment) -> Result<(), Unknown> {
        if self.is_locked() && treatment != self.principled {
            let message =
                format!("the position `{}` is always `{}`, by {}", self.name, self.principled, self.principles[0]);
            return Err(Unknown { word: self.name.clone(), message });
        }
        Ok(())
    }
}

/// Items before and after one run of the step alone.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Example {
    /// The `redefinitions.mzn` of a solver's library, for the steps that need one.
    #[serde(default)]
    pub library: String,
    /// The text is that of a `.fzn` file.
    #[serde(default)]
    pub flatzinc: bool,
    /// Steps that bring the text to the form that this one starts from.
    #[serde(default)]
    pub prepare: Vec<String>,
    pub before: String,
    pub after: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct StepFile {
    version: u32,
    name: String,
    summary: String,
    explanation: String,
    rule: String,
    #[serde(default)]
    requires: Vec<String>,
    #[serde(default)]
    optional: bool,
    #[serde(default)]
    options: BTreeMap<String, StepOption>,
    annotations: Vec<PositionEntry>,
    examples: Vec<Example>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct PositionEntry {
    position: String,
    about: String,
    treatment: String,
    principles: Vec<String>,
}

impl PositionEntry {
    fn check(self) -> Result<Position, Unknown> {
        let principles = self.principles.iter().map(|word| parse_word("principle", word)).collect::<Result<_, _>>()?;
        let treatment = parse_word("treatment", &self.treatment)?;
        Ok(Position { treatment, principled: treatment, name: self.position, about: self.about, principles })
    }
}

impl Description {
    /// With the name of its step.
    fn parse(file: &RonFile) -> Result<(String, Box<Description>), FileError> {
        let StepFile { version, name, summary, explanation, rule, requires, optional, options, annotations, examples } =
            file.parse()?;
        file.check_version(version)?;
        let positions = annotations.into_iter().map(PositionEntry::check).collect::<Result<_, _>>();
        let positions = positions.map_err(|unknown| unknown.in_file(file))?;
        let description =
            Description { summary, explanation, rule, requires, is_optional: optional, options, positions, examples };
        Ok((name, description.into()))
    }
}

impl Deref for Step {
    type Target = Description;

    fn deref(&self) -> &Description {
        self.description.get_or_init(|| {
            let parsed = (self.find_file)(&self.name).and_then(|file| Description::parse(&file).ok());
            parsed.expect("the tests read the file of every built-in step").1
        })
    }
}

impl DerefMut for Step {
    fn deref_mut(&mut self) -> &mut Description {
        let _read: &Description = self;
        self.description.get_mut().expect("it has just been read")
    }
}

impl Step {
    pub fn built_in(name: &str, run: StepFunction, find_file: FindFile) -> Step {
        let (annotation_controls, rules, description) = Default::default();
        Step { name: name.into(), annotation_controls, rules, run, description, find_file }
    }

    /// Reads a step file; `code` gives the function for the name in it.
    pub fn parse(file: &RonFile, code: impl Fn(&str) -> Result<StepFunction, Unknown>) -> Result<Step, FileError> {
        let (name, description) = Description::parse(file)?;
        let run = code(&name).map_err(|unknown| unknown.in_file(file))?;
        Ok(Step { description: description.into(), ..Step::built_in(&name, run, |_| None) })
    }

    pub fn position(&self, name: &str) -> Result<&Position, Unknown> {
        let names = self.positions.iter().map(|position| position.name.as_str());
        let unknown = || Unknown::among(&format!("position of {}", self.name), name, names);
        self.positions.iter().find(|position| position.name == name).ok_or_else(unknown)
    }

    pub fn is_on(&self, option: &str) -> bool {
        self.options.get(option).is_some_and(|option| option.value == OptionValue::Switch(true))
    }

    pub(super) fn set_treatment(&mut self, position: &str, treatment: Treatment) -> Result<(), Unknown> {
        self.position(position)?.check(treatment)?;
        self.positions.iter_mut().filter(|entry| entry.name == position).for_each(|entry| entry.treatment = treatment);
        Ok(())
    }

    pub(super) fn set_option(&mut self, name: &str, value: OptionValue) -> Result<(), Unknown> {
        let Some(option) = self.options.get_mut(name) else {
            let names = self.options.keys().map(String::as_str);
            return Err(Unknown::among(&format!("option of {}", self.name), name, names));
        };
        if std::mem::discriminant(&option.value) != std::mem::discriminant(&value) {
            return Err(Unknown {
                word: name.to_string(),
                message: format!("`{name}` takes a value like {}, not {value}", option.value),
            });
        }
        option.value = value;
        Ok(())
    }
}

impl fmt::Display for OptionValue {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            OptionValue::Switch(value) => value.fmt(out),
            OptionValue::Number(value) => value.fmt(out),
        }
    }
}

/// Every step there is.
#[derive(Clone, Debug, Default)]
pub(crate) struct Catalog {
    pub steps: Vec<Step>,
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
}
