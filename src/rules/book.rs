//! Rule files: their rule sets become steps, and their transformations lists of steps.
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;

use super::rule_set::{Excerpt, RuleSet};
use crate::rewrite::{Catalog, Example, FileError, Insertion, RonFile, RuleFiles, Step, Unknown};

/// The step that ends every transformation.
const CLEANUP: &str = "rule-cleanup";
/// The transformation that `--rules FILE` runs, if the file has one of this name.
const MAIN: &str = "main";
const MOST_STAGES: usize = 1000;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct RuleFile {
    version: u32,
    /// Other rule files, whose sets this one can import and whose declarations it can call.
    #[serde(default)]
    uses: Vec<String>,
    /// Files of the MiniZinc library.
    #[serde(default)]
    includes: Vec<String>,
    #[serde(default)]
    declarations: String,
    #[serde(default)]
    helpers: String,
    #[serde(default)]
    sets: Vec<SetEntry>,
    #[serde(default)]
    transformations: Vec<Transformation>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SetEntry {
    name: String,
    #[serde(default)]
    summary: String,
    #[serde(default)]
    imports: Vec<String>,
    /// The name and the text of each.
    #[serde(default)]
    rules: Vec<(String, String)>,
    /// Treatments by position.
    #[serde(default)]
    annotations: BTreeMap<String, String>,
    #[serde(default)]
    examples: Vec<Example>,
}

#[derive(Clone, Default, Deserialize)]
#[serde(deny_unknown_fields)]
struct Transformation {
    name: String,
    /// Each is a set, sets joined by `|`, a transformation, or a built-in step.
    stages: Vec<String>,
    #[serde(default)]
    before: Option<String>,
    #[serde(default)]
    after: Option<String>,
}

struct Volume {
    /// A built-in file has none.
    path: Option<PathBuf>,
    file: Arc<RonFile>,
    content: RuleFile,
}

/// Finds a built-in rule file.
type BuiltIn = fn(&str) -> Result<RonFile, Unknown>;

/// The rule files of one pipeline. Their sets have one space of names.
#[derive(Default)]
pub(crate) struct Rulebook {
    catalog: Catalog,
    built_in: Option<BuiltIn>,
    base: PathBuf,
    volumes: Vec<Volume>,
    /// The unions that stages name, such as `a|b`.
    unions: Vec<String>,
}

impl RuleFiles for Rulebook {
    fn read_for(&mut self, name: &str, user: &RonFile) -> Result<(), FileError> {
        self.read(name, Some(user)).map(drop)
    }

    fn steps_for(&mut self, stage: &str) -> Result<Vec<String>, Unknown> {
        let is_built_in = self.volumes.is_empty() || self.catalog.get(stage).is_ok();
        if is_built_in { Ok(vec![stage.into()]) } else { self.steps_of(&[stage.into()]) }
    }

    fn take_catalog(&mut self) -> Result<Catalog, FileError> {
        let mut catalog = std::mem::take(&mut self.catalog);
        self.add_steps(&mut catalog).map(|()| catalog)
    }
}

impl Rulebook {
    pub fn new(catalog: Catalog, built_in: BuiltIn, base: &Path) -> Rulebook {
        Rulebook { catalog, built_in: Some(built_in), base: base.into(), ..Rulebook::default() }
    }

    /// Reads a built-in rule file, or one at a path from the file that names it, and those that it uses.
    /// Returns its number.
    fn read(&mut self, name: &str, user: Option<&RonFile>) -> Result<usize, FileError> {
        let relative = user.and_then(|user| Path::new(&user.name).parent()).unwrap_or(Path::new("")).join(name);
        let whole = self.base.join(&relative);
        let (path, file) = match self.built_in.map(|find| find(name)) {
            Some(Ok(file)) => (None, file),
            Some(Err(unknown)) if !name.contains(['.', '/']) && !whole.is_file() => {
                let message = format!("error: {}\n", unknown.message);
                return Err(user.map_or(FileError(message), |user| unknown.in_file(user)));
            }
            _ => (Some(whole.canonicalize().unwrap_or(whole)), RonFile::read(&self.base, &relative)?),
        };
        let is_same = |volume: &Volume| volume.path == path && (path.is_some() || volume.file.name == file.name);
        if let Some(known) = self.volumes.iter().position(is_same) {
            return Ok(known);
        }
        let content: RuleFile = file.parse().map_err(with_advice)?;
        file.check_version(content.version)?;
        let (number, uses, file) = (self.volumes.len(), content.uses.clone(), Arc::new(file));
        self.volumes.push(Volume { path, file: file.clone(), content });
        uses.iter().try_for_each(|used| self.read_for(used, &file)).map(|()| number)
    }

    pub fn paths(&self) -> Vec<PathBuf> {
        self.volumes.iter().filter_map(|volume| volume.path.clone()).collect()
    }

    pub fn includes(&self) -> Vec<String> {
        self.volumes.iter().flat_map(|volume| volume.content.includes.clone()).collect()
    }

    fn sets(&self) -> impl Iterator<Item = (&Volume, &SetEntry)> {
        self.volumes.iter().flat_map(|volume| volume.content.sets.iter().map(move |set| (volume, set)))
    }

    /// What `--rules FILE` or `--rules FILE#NAME` adds to a pipeline. Alone, a file means its transformation
    /// `main`, or its first, or else in turn each of its sets that no other imports.
    pub fn insertion(&mut self, argument: &str) -> Result<Insertion, FileError> {
        let parts = argument.rsplit_once('#').filter(|_| !self.base.join(argument).is_file());
        let (name, chosen) = parts.map_or((argument, None), |(name, chosen)| (name, Some(chosen)));
        let number = self.read(name, None)?;
        let Volume { file, content, .. } = &self.volumes[number];
        let named = |name: &str| content.transformations.iter().find(|own| own.name == name);
        let is_imported = |name: &String| content.sets.iter().any(|set| set.imports.contains(name));
        let stages = match chosen {
            Some(chosen) => vec![chosen.to_string()],
            None => content.sets.iter().map(|set| set.name.clone()).filter(|name| !is_imported(name)).collect(),
        };
        let own = chosen.map_or(named(MAIN).or(content.transformations.first()), named).cloned();
        let (Transformation { stages, before, after, .. }, file) =
            (own.unwrap_or(Transformation { stages, ..Transformation::default() }), file.clone());
        if stages.is_empty() {
            let message = "there is nothing to run: no stage, and no set that is not imported".into();
            return Err(Unknown { word: String::new(), message }.in_file(&file));
        }
        let steps = self.steps_of(&stages).map_err(|unknown| unknown.in_file(&file))?;
        Ok(Insertion { steps, before, after, file })
    }

    /// The steps for some stages, and then the one that ends a transformation.
    fn steps_of(&mut self, stages: &[String]) -> Result<Vec<String>, Unknown> {
        let mut steps = Vec::new();
        stages.iter().try_for_each(|stage| self.expand(stage, &mut Vec::new(), &mut steps))?;
        Ok([steps, vec![CLEANUP.into()]].concat())
    }

    /// `open` holds the transformations that are being written out. In one of those, its own name means a set.
    fn expand(&mut self, stage: &str, open: &mut Vec<String>, steps: &mut Vec<String>) -> Result<(), Unknown> {
        let fault = |message: String| Err(Unknown { word: stage.into(), message });
        let all = || self.volumes.iter().flat_map(|volume| &volume.content.transformations);
        let is_open = open.iter().any(|name| name == stage);
        if steps.len() > MOST_STAGES || open.len() > MOST_STAGES {
            return fault(format!("a transformation may have at most {MOST_STAGES} stages"));
        }
        if let Some(inner) = all().find(|own| own.name == stage && !own.stages.is_empty() && !is_open).cloned() {
            open.push(stage.into());
            inner.stages.iter().try_for_each(|stage| self.expand(stage, open, steps))?;
            open.pop();
            return Ok(());
        }
        let members: Vec<_> = stage.split('|').map(str::trim).collect();
        let missing = members.iter().find(|member| self.sets().all(|(_, set)| set.name != **member));
        match missing.filter(|_| self.catalog.get(stage).is_err()) {
            Some(_) if is_open => return fault(format!("the transformation `{stage}` is a stage of itself")),
            Some(member) => {
                let known = self.sets().map(|(_, set)| set.name.as_str()).chain(all().map(|own| own.name.as_str()));
                let built_in = self.catalog.steps.iter().map(|step| step.name.as_str());
                let near = crate::source::nearest_name(member, built_in);
                return fault(Unknown::among("rule set or step", member, known.chain(near)).message);
            }
            None => {}
        }
        let name = members.join("|");
        self.unions.extend((members.len() > 1 && !self.unions.contains(&name)).then(|| name.clone()));
        steps.push(name);
        Ok(())
    }

    /// Adds a step for each set, and for each union that a stage has named.
    fn add_steps(&self, catalog: &mut Catalog) -> Result<(), FileError> {
        for (volume, set) in self.sets() {
            let is_usable = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
            let mut names = set.rules.iter().map(|(name, _)| name).chain([&set.name]);
            let fault = |word: &str, message: String| Unknown { word: word.into(), message }.in_file(&volume.file);
            if let Some(odd) = names.find(|name| name.is_empty() || !name.chars().all(is_usable)) {
                return Err(fault(odd, "a name is made of letters, digits, `-` and `_`".into()));
            }
            if catalog.get(&set.name).is_ok() {
                return Err(fault(&set.name, format!("there is already a step called `{}`", set.name)));
            }
            let mut step = self.step(&set.name)?;
            if !set.summary.is_empty() {
                step.summary.clone_from(&set.summary);
            }
            step.examples.clone_from(&set.examples);
            for (position, treatment) in &set.annotations {
                step.set_own_treatment(position, treatment).map_err(|unknown| unknown.in_file(&volume.file))?;
            }
            catalog.steps.push(step);
        }
        self.unions.iter().try_for_each(|union| self.step(union).map(|step| catalog.steps.push(step)))
    }

    fn step(&self, name: &str) -> Result<Step, FileError> {
        let mut rules = RuleSet::default();
        for Volume { file, content, .. } in &self.volumes {
            let texts = [("declarations", &content.declarations, false), ("helpers", &content.helpers, true)];
            let texts = texts.into_iter().filter(|(_, text, _)| !text.is_empty());
            rules
                .declarations
                .extend(texts.map(|(label, text, are_helpers)| (Excerpt::find(file, label, text), are_helpers)));
        }
        let mut seen = Vec::new();
        name.split('|').try_for_each(|member| self.gather(member, &mut seen, &mut rules))?;
        rules.into_step(name)
    }

    /// A set's own rules come before those that it imports. Each set counts once.
    fn gather<'b>(&'b self, name: &'b str, seen: &mut Vec<&'b str>, rules: &mut RuleSet) -> Result<(), FileError> {
        let Some((volume, set)) = self.sets().find(|(_, set)| set.name == name && !seen.contains(&name)) else {
            return Ok(());
        };
        seen.push(name);
        rules
            .rules
            .extend(set.rules.iter().map(|(name, text)| (name.clone(), Excerpt::find(&volume.file, name, text))));
        for import in &set.imports {
            let known = || self.sets().map(|(_, set)| set.name.as_str());
            if known().all(|name| name != import) {
                return Err(Unknown::among("rule set", import, known()).in_file(&volume.file));
            }
            self.gather(import, seen, rules)?;
        }
        Ok(())
    }
}

/// Nearly every rule has a backslash, which RON takes for an escape.
fn with_advice(error: FileError) -> FileError {
    let is_about_escape = error.0.lines().next().is_some_and(|line| line.contains("scape"));
    let advice = "  note: write text with a backslash in it as a raw string, r\"...\"\n";
    FileError(error.0 + if is_about_escape { advice } else { "" })
}
