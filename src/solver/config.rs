//! Solver configuration files, and where they are found.
use std::env;
use std::path::{Path, PathBuf};

use serde::Deserialize;

use super::report::failure;
use crate::source::Diagnostic;

const GECODE: &str = "fzn-gecode";
const SYSTEM_FOLDERS: [&str; 2] = ["/usr/local/share/minizinc/solvers", "/usr/share/minizinc/solvers"];
const HOW_TO_INSTALL: &str = "install one, such as Gecode with `apt-get install flatzinc`, or give --solver FILE.msc";

/// The parts of a `.msc` file that running the solver needs.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Solver {
    id: String,
    pub name: String,
    version: String,
    tags: Vec<String>,
    executable: Executable,
    /// The library: a folder, or `-G` and the name of one.
    pub(super) mznlib: String,
    std_flags: Vec<String>,
    supports_fzn: Option<bool>,
    #[serde(rename = "isGUIApplication")]
    is_gui_application: bool,
    /// The folder of the `.msc` file, where relative paths start.
    #[serde(skip)]
    pub(super) folder: PathBuf,
    /// The `cbc` program itself, which reads LP files and not FlatZinc.
    #[serde(skip)]
    pub(super) is_cbc: bool,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(untagged)]
enum Executable {
    Program(String),
    /// A program and its first arguments.
    Command(Vec<String>),
    /// The solver is built into MiniZinc.
    #[default]
    Missing,
}

impl Solver {
    /// The solver with that id, end of an id, tag or `.msc` file. With no wish: Gecode, or else any.
    pub fn find(wanted: Option<&str>) -> Result<Solver, Diagnostic> {
        Solver::among(configured().filter(Solver::can_run).collect(), wanted, Path::new(""))
    }

    /// As [`Solver::find`], but compiling for a solver does not take its executable.
    pub(super) fn find_configured(wanted: &str, base: &Path) -> Result<Solver, Diagnostic> {
        let mut known: Vec<_> = configured().collect();
        known.sort_by_key(|solver| !solver.can_run());
        Solver::among(known, Some(wanted), base)
    }

    fn can_run(&self) -> bool {
        self.supports_fzn != Some(false) && !self.is_gui_application && self.command().is_ok()
    }

    fn among(known: Vec<Solver>, wanted: Option<&str>, base: &Path) -> Result<Solver, Diagnostic> {
        if let Some(path) = wanted.filter(|wanted| wanted.ends_with(".msc")) {
            return Solver::read(&base.join(path));
        }
        let chosen = match wanted {
            Some(wanted) => known.iter().find(|solver| solver.answers_to(wanted)),
            None => {
                known.iter().find(|solver| solver.answers_to("gecode")).or(known.iter().find(|solver| !solver.is_cbc))
            }
        };
        chosen.cloned().ok_or_else(|| {
            let message =
                wanted.map_or("no solver is installed".into(), |name| format!("no solver is called `{name}`"));
            let mut ids: Vec<_> = known.iter().map(|solver| solver.id.as_str()).collect();
            ids.sort_unstable();
            ids.dedup();
            let hint = match wanted {
                Some("cbc") => "install it with `apt-get install coinor-cbc`".into(),
                _ if ids.is_empty() => HOW_TO_INSTALL.into(),
                _ => format!("installed: {}", ids.join(", ")),
            };
            failure(message).with_note(hint)
        })
    }

    fn read(path: &Path) -> Result<Solver, Diagnostic> {
        let unreadable = |reason: &dyn std::fmt::Display| failure(format!("cannot read {}: {reason}", path.display()));
        let text = std::fs::read_to_string(path).map_err(|error| unreadable(&error))?;
        // The files that solvers ship have trailing commas, which strict JSON does not allow.
        let mut solver: Solver = json5::from_str(&text).map_err(|error| unreadable(&error))?;
        solver.folder = path.parent().unwrap_or(Path::new("")).to_path_buf();
        if solver.name.is_empty() {
            solver.name = path.file_stem().unwrap_or_default().to_string_lossy().into();
        }
        Ok(solver)
    }

    /// `wanted` is a list of ids or tags that must all fit, each perhaps with `@version`.
    fn answers_to(&self, wanted: &str) -> bool {
        wanted.split(',').all(|word| {
            let (word, version) = word.split_once('@').unwrap_or((word, &self.version));
            let ids = [self.id.as_str(), self.id.rsplit('.').next().unwrap_or_default()];
            let mut names = ids.into_iter().chain(self.tags.iter().map(String::as_str));
            version == self.version && names.any(|name| name.eq_ignore_ascii_case(word))
        })
    }

    pub(super) fn takes(&self, flag: &str) -> bool {
        self.std_flags.iter().any(|own| own == flag)
    }

    /// The program, and the arguments that come before any others.
    pub(super) fn command(&self) -> Result<(PathBuf, &[String]), Diagnostic> {
        let (program, arguments) = match &self.executable {
            Executable::Program(program) => (program, &[][..]),
            Executable::Command(words) if !words.is_empty() => (&words[0], &words[1..]),
            _ => return Err(failure(format!("{} has no executable that reads FlatZinc", self.name))),
        };
        let beside = Path::new(".").join(&self.folder).join(program);
        let found = if beside.is_file() { Some(beside) } else { which::which(program).ok() };
        let missing = || failure(format!("cannot find `{program}`, the executable of {}", self.name));
        Ok((found.ok_or_else(missing)?, arguments))
    }
}

/// The solvers, in the order of MiniZinc's search.
fn configured() -> impl Iterator<Item = Solver> {
    let listed = env::var_os("MZN_SOLVER_PATH").unwrap_or_default();
    let folders =
        (env::split_paths(&listed).filter(|folder| !folder.as_os_str().is_empty()).collect::<Vec<_>>().into_iter())
            .chain(env::home_dir().map(|home| home.join(".minizinc/solvers")))
            .chain(SYSTEM_FOLDERS.map(PathBuf::from));
    let bare_gecode = Solver {
        id: "org.gecode.gecode".into(),
        name: "Gecode".into(),
        executable: Executable::Program(GECODE.into()),
        std_flags: ["-a", "-f", "-n", "-p", "-r", "-s", "-t"].map(String::from).into(),
        ..Solver::default()
    };
    let cbc = Solver {
        id: "org.coin-or.cbc".into(),
        name: "CBC".into(),
        executable: Executable::Program("cbc".into()),
        std_flags: ["-p", "-r", "-s", "-t"].map(String::from).into(),
        is_cbc: true,
        ..Solver::default()
    };
    // One broken file must not hide the other solvers.
    let configured =
        folders.flat_map(|folder| configuration_files(&folder)).filter_map(|path| Solver::read(&path).ok());
    configured.chain([bare_gecode, cbc])
}

fn configuration_files(folder: &Path) -> Vec<PathBuf> {
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let mut files: Vec<_> = entries.filter(|path| path.extension().is_some_and(|own| own == "msc")).collect();
    files.sort();
    files
}

#[test]
fn is_chosen_by_id_tag_and_version() {
    let solver: Solver = json5::from_str(r#"{"id": "org.x.fast", "version": "1.2", "tags": ["cp",],}"#).unwrap();
    assert!(["org.x.fast", "Fast", "cp,fast", "fast@1.2"].iter().all(|wanted| solver.answers_to(wanted)));
    assert!(!["x", "cp,mip", "fast@2.0"].iter().any(|wanted| solver.answers_to(wanted)));
}
