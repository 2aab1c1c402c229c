//! The instance of one run: what it is loaded from, and the bundle that holds it once its files are gone.
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};

use super::arguments::Arguments;
use crate::cli::solving::take_checker;
use crate::compile::{Error, Options, Setup};
use crate::debugger::Texts;
use crate::debugger::transcript::Bundle;
use crate::solver::{Solver, library_of};
use crate::source::{FileKind, Sources, read_all_within};
use crate::system::files::write_whole;

/// Names the folder in which each run leaves its bundle.
const KEEP_VARIABLE: &str = "FLATSTEP_KEEP";

/// A model and its data, with the solver that they are for.
pub(super) struct Instance {
    pub options: Options,
    pub solver: Solver,
    /// The files that are not on disk.
    pub texts: Texts,
    pub checker: Option<PathBuf>,
}

impl Instance {
    pub fn of(arguments: &Arguments) -> Result<Instance, Error> {
        let flags = &arguments.input;
        let (mut files, mut texts) = ([&flags.model[..], &flags.files].concat(), Texts::new());
        let checker = take_checker(&mut files, flags.checker.clone())?;
        if flags.input_from_stdin {
            let name = PathBuf::from(if flags.input_is_flatzinc { "stdin.fzn" } else { "stdin" });
            let text = read_all_within(std::io::stdin(), 0, arguments.limits);
            texts.insert(
                name.clone(),
                text.map_err(|error| Error::in_input(format!("error: cannot read standard input: {error}")))?,
            );
            files.push(name);
        }
        if files.is_empty() {
            return Err(Error::in_usage("there is no model; give a .mzn file, or see --help"));
        }
        // Unlike `flatstep solve`, MiniZinc compiles for its default solver as for one that is named.
        let wanted = arguments.search.solver.clone();
        let solver = Solver::find_configured(wanted.as_deref(), Path::new(""))?;
        let debug_mode = flags.debug.then(|| "debug_mode = true".to_string());
        let has_half_reification = solver.pipeline().is_none();
        let options = Options {
            files,
            data_files: flags.data.clone(),
            data: flags.cmdline_data.iter().cloned().chain(debug_mode).collect(),
            include_dirs: flags.search_dir.clone(),
            pipeline: solver.pipeline().map(String::from),
            skip: Vec::from_iter(
                (flags.no_half_reifications && has_half_reification).then(|| "half-reification".into()),
            ),
            solver: wanted.or(Some(solver.id.clone())),
            globals: flags.globals_dir.clone(),
            limits: arguments.limits,
            allows_multiple_assignments: flags.allow_multiple_assignments,
            ..Options::default()
        };
        Ok(Instance { options, solver, texts, checker })
    }

    pub fn setup(&self) -> Result<Setup, Error> {
        let mut setup = self.options.setup_for(Some(&self.solver))?;
        setup.input.overlay = self.texts.clone();
        Ok(setup)
    }

    /// The name of the model, less its ending.
    pub fn stem(&self) -> PathBuf {
        let is_model = |path: &&PathBuf| path.extension().is_none_or(|ending| ending != "dzn" && ending != "json");
        self.options.files.iter().find(is_model).map_or("model".into(), |path| path.with_extension(""))
    }

    /// The instance with every file of the user's that was read, under names that work from any folder.
    pub fn bundled(&self, sources: &Sources) -> Result<Bundle, Error> {
        let is_file = |name: &Path| self.texts.contains_key(name) || name.exists();
        let read = sources.files().iter().filter(|file| file.kind == FileKind::User && is_file(Path::new(&file.name)));
        let texts: Texts = read.map(|file| (PathBuf::from(&file.name), file.text.to_string())).collect();
        let (mut options, renaming) = (self.options.clone(), Renaming::of(&self.options, &texts));
        for path in options.files.iter_mut().chain(&mut options.data_files).chain(&mut options.include_dirs) {
            *path = renaming.apply(path);
        }
        // A configuration file may be as short-lived as the data, and a library's name may be a relative path.
        let is_by_file = options.solver.as_ref().is_some_and(|wanted| wanted.ends_with(".msc"));
        if is_by_file || options.globals.is_some() {
            let library = library_of(options.globals.as_deref(), Some(&self.solver), Path::new(""))?;
            options.globals = Some(library.map_or("std".into(), |folder| folder.display().to_string()));
        }
        if is_by_file {
            options.solver = Some(self.solver.id.clone()).filter(|id| Solver::find(Some(id)).is_ok());
            let has_built_in_library = |id: &str| Solver::is_built_in(Some(id)) || Solver::comes_with_library(id);
            options.globals.take_if(|_| options.solver.as_deref().is_some_and(has_built_in_library));
        }
        let texts = texts.into_iter().map(|(name, text)| (renaming.apply(&name), text)).collect();
        Ok(Bundle { options, texts, ..Bundle::default() })
    }

    /// Saves the bundle if the user has asked for that, and gives its path. The same instance gets the same name.
    pub fn keep(&self, sources: &Sources) -> Result<Option<PathBuf>, Error> {
        let Some(folder) = std::env::var_os(KEEP_VARIABLE).filter(|folder| !folder.is_empty()) else { return Ok(None) };
        let (text, mut hasher) = (self.bundled(sources)?.to_text(), DefaultHasher::new());
        text.hash(&mut hasher);
        let stem: String = self.stem().file_name().unwrap_or_default().to_string_lossy().chars().take(40).collect();
        let path = whole(Path::new(&folder)).join(format!("{stem}-{:012x}.txt", hasher.finish() >> 16));
        std::fs::create_dir_all(&folder)
            .map_err(|error| Error::in_input(format!("error: cannot create {}: {error}", folder.display())))?;
        write_whole(&path, &text, &[])?;
        Ok(Some(path))
    }
}

fn whole(path: &Path) -> PathBuf {
    std::path::absolute(path).unwrap_or(path.into())
}

/// Short names for a bundle's files, under which each `include` still finds its file.
struct Renaming {
    /// The folder that all the models are in; empty if the names must stay whole.
    common: PathBuf,
    /// The data files whose last names tell them from every other file.
    data: Vec<PathBuf>,
}

impl Renaming {
    fn of(options: &Options, texts: &Texts) -> Renaming {
        let is_data = |path: &Path| {
            options.data_files.iter().any(|own| own == path)
                || options.files.iter().any(|own| own == path)
                    && path.extension().is_some_and(|own| own == "dzn" || own == "json")
        };
        let is_distinct = |path: &Path| texts.keys().filter(|other| other.file_name() == path.file_name()).count() == 1;
        let (data, others): (Vec<_>, Vec<_>) =
            texts.keys().cloned().partition(|path| is_data(path) && is_distinct(path));
        let others: Vec<_> = others.iter().map(|path| whole(path)).collect();
        // Only whole names are found again through `-I`, or by an include that starts with `/` or `./`.
        let may_need_whole_names = |text: &String| text.contains("\"/") || text.contains("\"./");
        let can_shorten = options.include_dirs.is_empty() && !texts.values().any(may_need_whole_names);
        let mut folders =
            others.first().filter(|_| can_shorten).into_iter().flat_map(|first| first.ancestors().skip(1));
        let common = folders.find(|folder| others.iter().all(|path| path.starts_with(folder))).unwrap_or(Path::new(""));
        Renaming { common: common.into(), data }
    }

    fn apply(&self, path: &Path) -> PathBuf {
        let name = match path.file_name().filter(|_| self.data.iter().any(|own| own == path)) {
            Some(last) => last.into(),
            None => whole(path).strip_prefix(&self.common).map_or_else(|_| whole(path), PathBuf::from),
        };
        // `load` would take it for a flag.
        if name.to_string_lossy().starts_with('-') { Path::new(".").join(name) } else { name }
    }
}
