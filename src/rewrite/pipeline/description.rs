//! What a step's RON file says of it.
use std::collections::BTreeMap;
use std::fmt;
use std::ops::{Deref, DerefMut};
use std::sync::{Arc, LazyLock, OnceLock};

use serde::{Deserialize, Serialize};

use super::ron_file::{FileError, RonFile, Unknown, parse_word};
use crate::model::Control;
use crate::rewrite::At;
use crate::rewrite::annotations::treatment::{Ground, Principle, Treatment};
use crate::rewrite::runner::constructs::Construct;

/// The positions that any step can come upon, and has unless its file says otherwise.
static COMMON_POSITIONS: LazyLock<[Position; 2]> = LazyLock::new(|| {
    let kept = |at: At, about: &str, principle| Position {
        name: at.name().into(),
        about: about.into(),
        treatment: Treatment::Keep,
        principles: vec![principle],
        principled: Treatment::Keep,
    };
    [
        kept(At::Enclosing, "on an expression further out", Principle::MaybeCopyIfCopied),
        kept(At::Annotate, "given to a variable by `annotate`", Principle::MaybeCopyIfModified),
    ]
});

/// A step without its code: its name, its file, and the settings that have been laid over that.
#[derive(Clone, Debug)]
pub(crate) struct StepInfo {
    pub name: String,
    /// What the pipeline and the policy say about particular annotations; the same in every step.
    pub annotation_controls: Arc<BTreeMap<String, Control>>,
    /// A built-in step's file is read on first use: reading them all takes longer than compiling a small model.
    description: OnceLock<Box<Description>>,
    /// Whether the file has a field that the runner reads before each run, which can be told without parsing it.
    concerns_runner: OnceLock<bool>,
    find_file: FindFile,
}

/// Finds the file of the built-in step of that name.
pub(crate) type FindFile = fn(&str) -> Option<RonFile>;

/// The fields of a step's file.
#[derive(Clone, Debug)]
pub(crate) struct Description {
    pub summary: String,
    pub explanation: String,
    /// `before --> after`: what a rewrite follows unless it names a rule of its own.
    pub rule: String,
    /// The steps that must have run first.
    pub requires: Vec<String>,
    /// What the runner refuses to let it start on.
    needs_none_of: Vec<Construct>,
    pub leaves_none_of: Vec<Construct>,
    /// Some of its work waits for other steps, so it leaves none only once they have nothing more to do either.
    pub waits: bool,
    /// A second run is worth its time only once another step has changed the model.
    pub settles: bool,
    /// Where these steps come next and nobody sees the states between, it may do some of their work as it goes.
    fuses_with: Vec<String>,
    /// Options that files may still set, and that no longer have an effect.
    pub retired_options: Vec<String>,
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

    pub(in crate::rewrite) fn ground(&self) -> Ground {
        if self.treatment == self.principled { Ground::Principle } else { Ground::Setting(self.treatment) }
    }

    pub(in crate::rewrite) fn check(&self, treatment: Treatment) -> Result<(), Unknown> {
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
    /// The options that the step is run with, where they are not its own.
    #[serde(default)]
    pub options: BTreeMap<String, OptionValue>,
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
    needs_none_of: Vec<String>,
    #[serde(default)]
    leaves_none_of: Vec<String>,
    #[serde(default)]
    waits: bool,
    #[serde(default)]
    settles: bool,
    #[serde(default)]
    fuses_with: Vec<String>,
    #[serde(default)]
    retired_options: Vec<String>,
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

impl StepFile {
    fn check(self) -> Result<Description, Unknown> {
        let constructs =
            |words: &[String]| words.iter().map(|word| parse_word("construct", word)).collect::<Result<_, _>>();
        Ok(Description {
            needs_none_of: constructs(&self.needs_none_of)?,
            leaves_none_of: constructs(&self.leaves_none_of)?,
            positions: self.annotations.into_iter().map(PositionEntry::check).collect::<Result<_, _>>()?,
            summary: self.summary,
            explanation: self.explanation,
            rule: self.rule,
            requires: self.requires,
            waits: self.waits,
            settles: self.settles,
            fuses_with: self.fuses_with,
            retired_options: self.retired_options,
            is_optional: self.optional,
            options: self.options,
            examples: self.examples,
        })
    }
}

impl Deref for StepInfo {
    type Target = Description;

    fn deref(&self) -> &Description {
        self.description.get_or_init(|| {
            let parsed =
                (self.find_file)(&self.name).and_then(|file| StepInfo::parse(&file).ok()?.description.into_inner());
            parsed.expect("the tests read the file of every built-in step")
        })
    }
}

impl DerefMut for StepInfo {
    fn deref_mut(&mut self) -> &mut Description {
        let _read: &Description = self;
        self.description.get_mut().expect("it has just been read")
    }
}

impl StepInfo {
    pub(in crate::rewrite) fn unread(name: &str, find_file: FindFile) -> StepInfo {
        let (annotation_controls, description, concerns_runner) = Default::default();
        StepInfo { name: name.into(), annotation_controls, description, concerns_runner, find_file }
    }

    pub fn parse(file: &RonFile) -> Result<StepInfo, FileError> {
        let parsed: StepFile = file.parse()?;
        file.check_version(parsed.version)?;
        let unread = StepInfo::unread(&parsed.name, |_| None);
        let description = parsed.check().map_err(|unknown| unknown.in_file(file))?;
        Ok(StepInfo { description: Box::new(description).into(), ..unread })
    }

    fn for_runner(&self) -> Option<&Description> {
        let is_concerned =
            |file: RonFile| ["needs_none_of", "fuses_with"].iter().any(|field| file.text.contains(field));
        self.concerns_runner.get_or_init(|| (self.find_file)(&self.name).is_none_or(is_concerned)).then(|| &**self)
    }

    pub fn needs_none_of(&self) -> &[Construct] {
        self.for_runner().map_or(&[], |description| &description.needs_none_of)
    }

    pub fn fuses_with(&self) -> &[String] {
        self.for_runner().map_or(&[], |description| &description.fuses_with)
    }

    pub fn position(&self, name: &str) -> Result<&Position, Unknown> {
        let names = self.positions.iter().map(|position| position.name.as_str());
        let unknown = || Unknown::among(&format!("position of {}", self.name), name, names);
        self.positions.iter().chain(&*COMMON_POSITIONS).find(|position| position.name == name).ok_or_else(unknown)
    }

    /// Whether a file may set the option, if only to no effect.
    pub fn takes_option(&self, name: &str) -> bool {
        self.options.contains_key(name) || self.retired_options.iter().any(|retired| retired == name)
    }

    pub(in crate::rewrite) fn set_treatment(&mut self, position: &str, treatment: Treatment) -> Result<(), Unknown> {
        let changed = Position { treatment, ..self.position(position)?.clone() };
        changed.check(treatment)?;
        match self.positions.iter_mut().find(|entry| entry.name == position) {
            Some(entry) => *entry = changed,
            None => self.positions.push(changed),
        }
        Ok(())
    }

    /// Changes a treatment as the step's own file would.
    pub fn set_own_treatment(&mut self, position: &str, treatment: &str) -> Result<(), Unknown> {
        self.set_treatment(position, parse_word("treatment", treatment)?)?;
        self.positions.iter_mut().for_each(|position| position.principled = position.treatment);
        Ok(())
    }

    pub(in crate::rewrite) fn set_option(&mut self, name: &str, value: OptionValue) -> Result<(), Unknown> {
        let is_taken = self.takes_option(name);
        let Some(option) = self.options.get_mut(name) else {
            if is_taken {
                return Ok(());
            }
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
