//! From files to a checked [`Model`]: includes, data, names, types and coercions.
mod atoms;
mod check;

mod files;
mod flatzinc_input;
mod layers;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use crate::model::{Model, Term, TypeLease};
use crate::source::{Diagnostic, FileKind, Limits, Sources};
use check::Checker;

pub(crate) use check::templates::{Definitions, Template, TemplateChecker};
use files::Files;

#[derive(Clone, Debug, Default)]
pub(crate) struct Input {
    /// Relative paths are read from here, but named in messages as they were given.
    pub base: PathBuf,
    /// Models and data, told apart by extension.
    pub files: Vec<PathBuf>,
    /// Data, whatever the extension.
    pub data_files: Vec<PathBuf>,
    /// Assignments such as `n=3`.
    pub inline_data: Vec<String>,
    /// The names and texts of models held in memory.
    pub texts: Vec<(String, String)>,
    /// Searched after the including file's folder, and before the embedded library.
    pub include_dirs: Vec<PathBuf>,
    /// A solver's library, which is searched after those.
    pub solver_library: Option<PathBuf>,
    /// Files of the library that rewrite rules need, whether or not the model includes them.
    pub includes: Vec<String>,
    /// Texts that stand in for the files at these paths.
    pub overlay: BTreeMap<PathBuf, String>,
    pub limits: Limits,
}

impl Input {
    /// Where the files among `sources` may be on disk, so that no output replaces one.
    pub fn paths_read(&self, sources: &Sources) -> Vec<PathBuf> {
        let mut paths = Vec::new();
        for file in sources.files() {
            match file.kind {
                FileKind::User => paths.push(self.base.join(&file.name)),
                FileKind::Overlay => {
                    let name = file.name.split_once('/').map_or(file.name.as_str(), |(_, name)| name);
                    let folders = self.include_dirs.iter().chain(&self.solver_library);
                    paths.extend(folders.map(|folder| self.base.join(folder).join(name)));
                }
                _ => {}
            }
        }
        paths
    }
}

#[derive(Debug)]
pub(crate) struct Loaded {
    pub model: Model,
    pub warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
pub(crate) struct LoadError {
    pub sources: Arc<Sources>,
    pub errors: Vec<Diagnostic>,
}

impl fmt::Display for LoadError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.errors.iter().try_for_each(|error| out.write_str(&error.render(&self.sources)))
    }
}

impl std::error::Error for LoadError {}

pub(crate) fn load(input: &Input) -> Result<Loaded, LoadError> {
    check_files(input, None).map(|(loaded, _)| loaded)
}

/// Checks `text` in the scope of the model that `input` loads to. The model that comes with the
/// term has the declarations of [`load`]'s, and any function instances that the term adds.
pub(crate) fn load_expression(input: &Input, text: &str) -> Result<(Model, Term), LoadError> {
    check_files(input, Some(text)).map(|(loaded, term)| (loaded.model, term))
}

/// Reading the extras would slow every start, so only a model that does not check without them gets them.
fn check_files(input: &Input, expression: Option<&str>) -> Result<(Loaded, Term), LoadError> {
    let attempt = |with_extras: bool| {
        let mut files = Files::read(input);
        if with_extras {
            files.add_extras();
        }
        let expr = expression.and_then(|text| files.add_expression(text));
        let (sources, items) = files.finish()?;
        let mut checker = Checker::new(&sources, input.limits);
        checker.check_items(&items);
        let term = expr.and_then(|expr| checker.check_alone(&expr)).unwrap_or_default();
        Ok(checker.finish().map(|loaded| (loaded, term)))
    };
    let types = TypeLease::default();
    let (mut loaded, term) = types.cover(|| attempt(false)?.or_else(|_| attempt(true)?))?;
    loaded.model.types = types;
    Ok((loaded, term))
}
