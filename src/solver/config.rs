//! A solver's configuration file, in JSON or as `.dzn` assignments.
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::report::failure;
use crate::library::{MINION_FOLDER, PUMPKIN_FOLDER, SAT_FOLDER};
use crate::source::Diagnostic;
use crate::syntax::ast::{Expr, ExprKind, ItemKind, Literal};

/// The id of the built-in solver.
pub(crate) const BUILT_IN: &str = "flatstep.pumpkin";
/// The id of the built-in SAT solver.
const BUILT_IN_SAT: &str = "flatstep.sat";

/// The id that programs know CBC by.
const MINIZINCS_CBC: &str = "org.minizinc.mip.coin-bc";

/// What a list of solvers has for one that states no version.
pub(super) const UNKNOWN_VERSION: &str = "<unknown version>";

/// The parts of a `.msc` file that running the solver needs.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub(crate) struct Solver {
    pub id: String,
    pub name: String,
    pub(super) version: String,
    pub(super) description: String,
    pub(super) tags: Vec<String>,
    executable: Executable,
    /// The library: a folder, or `-G` and the name of one.
    pub(super) mznlib: String,
    pub(super) std_flags: Vec<String>,
    /// Each is a flag, what it is for, the type of its value, and its default.
    pub(super) extra_flags: Vec<Vec<String>>,
    pub(super) required_flags: Vec<String>,
    input_type: Option<InputType>,
    supports_fzn: Option<bool>,
    supports_mzn: bool,
    #[serde(rename = "supportsNL")]
    supports_nl: bool,
    #[serde(rename = "needsSolns2Out")]
    needs_output_processing: Option<bool>,
    pub(super) needs_mzn_executable: bool,
    pub(super) needs_stdlib_dir: bool,
    needs_paths_file: bool,
    #[serde(rename = "isGUIApplication")]
    is_gui_application: bool,
    is_interactive: bool,
    /// The `.msc` file, if it has one.
    #[serde(skip)]
    pub(super) file: Option<PathBuf>,
    /// The folder of the `.msc` file, where relative paths start.
    #[serde(skip)]
    pub(super) folder: PathBuf,
    #[serde(skip)]
    pub(super) kind: Kind,
}

/// What a solver is given, and so which code runs it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    /// A program that reads FlatZinc, as every configuration file describes.
    #[default]
    FlatZinc,
    /// Pumpkin, which runs inside this process.
    Pumpkin,
    Mip(MipProgram),
    /// CaDiCaL, inside this process or as a program, which takes clauses.
    Sat,
    /// Minion's own program, which has a language of its own.
    Minion,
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

/// A MIP solver's own program, which reads LP files and not FlatZinc.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum MipProgram {
    Cbc,
    Highs,
    Scip,
}

/// The language that a solver reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "UPPERCASE")]
pub(super) enum InputType {
    Fzn,
    Json,
    Mzn,
    Nl,
}

impl Solver {
    pub(super) fn read(path: &Path) -> Result<Solver, Diagnostic> {
        let unreadable = |reason: &dyn std::fmt::Display| failure(format!("cannot read {}: {reason}", path.display()));
        let text = std::fs::read_to_string(path).map_err(|error| unreadable(&error))?;
        let mut solver: Solver = match assignments_as_json(&text) {
            Some(fields) => serde_json::from_value(fields).map_err(|error| unreadable(&error))?,
            // The files that solvers ship have trailing commas, which strict JSON does not allow.
            None => json5::from_str(&text).map_err(|error| unreadable(&error))?,
        };
        // A client that changes one of those saves it with no executable.
        let mut well_known =
            Solver::well_known().into_iter().filter(|_| matches!(solver.executable, Executable::Missing));
        if let Some(own) = well_known.find(|own| own.listed_id() == solver.id && own.kind != Kind::FlatZinc) {
            return Ok(own);
        }
        solver.file = Some(path.into());
        solver.folder = path.parent().unwrap_or(Path::new("")).to_path_buf();
        if solver.name.is_empty() {
            solver.name = path.file_stem().unwrap_or_default().to_string_lossy().into();
        }
        Ok(solver)
    }

    /// The solvers with no configuration file: those that are looked for on the `PATH`, and the built-in ones.
    pub(super) fn well_known() -> Vec<Solver> {
        let known = |id: &str, name: &str, program: &str, flags: &str| Solver {
            id: id.into(),
            name: name.into(),
            executable: Executable::Program(program.into()),
            std_flags: flags.split(' ').map(String::from).collect(),
            ..Solver::default()
        };
        let mip = |program: MipProgram, tags: &[&str], solver: Solver| Solver {
            kind: Kind::Mip(program),
            tags: ["mip", "float"].iter().chain(tags).map(|&tag| tag.into()).collect(),
            ..solver
        };
        let cbc_tags = [MINIZINCS_CBC, "coin-bc", "coinbc", "osicbc", "cbc"];
        vec![
            known("org.gecode.gecode", "Gecode", "fzn-gecode", "-a -f -n -p -r -s -t"),
            mip(MipProgram::Cbc, &cbc_tags, known("org.coin-or.cbc", "CBC", "cbc", "-p -r -s -t")),
            mip(MipProgram::Highs, &[], known("org.minizinc.mip.highs", "HiGHS", "highs", "-p -r -s -t")),
            mip(MipProgram::Scip, &[], known("org.minizinc.mip.scip", "SCIP", "scip", "-p -r -s -t")),
            Solver { kind: Kind::Minion, ..known("minion", "Minion", "minion", "-a -i -n -r -s") },
            Solver { kind: Kind::Sat, ..known("cadical", "CaDiCaL", "cadical", "-a -f -i -n -s") },
            Solver { kind: Kind::Sat, ..known(BUILT_IN_SAT, "Built-in CaDiCaL", "", "-a -f -i -n -s -t") },
            Solver { kind: Kind::Pumpkin, ..known(BUILT_IN, "Pumpkin", "", "-a -f -i -n -r -s -t") },
        ]
    }

    /// The id under which a list for other programs has it.
    pub(super) fn listed_id(&self) -> &str {
        if self.kind == Kind::Mip(MipProgram::Cbc) { MINIZINCS_CBC } else { &self.id }
    }

    /// The pipeline that makes what it reads, if the standard one does not.
    pub fn pipeline(&self) -> Option<&'static str> {
        match self.kind {
            Kind::Mip(_) => Some("mip"),
            Kind::Sat => Some("sat"),
            Kind::Minion => Some("minion"),
            Kind::FlatZinc | Kind::Pumpkin => None,
        }
    }

    /// `wanted` is a list of ids or tags that must all fit, each perhaps with `@version`.
    pub(super) fn answers_to(&self, wanted: &str) -> bool {
        wanted.split(',').all(|word| {
            let (word, version) = word.split_once('@').unwrap_or((word, &self.version));
            let ids = [self.id.as_str(), &self.name, self.id.rsplit('.').next().unwrap_or_default()];
            let mut names = ids.into_iter().chain(self.tags.iter().map(String::as_str));
            (version == self.version || version == UNKNOWN_VERSION) && names.any(|name| name.eq_ignore_ascii_case(word))
        })
    }

    /// Its library, if that is a part of this program.
    pub(super) fn built_in_library(&self) -> Option<&'static str> {
        match self.kind {
            Kind::Pumpkin => Some(PUMPKIN_FOLDER),
            Kind::Sat => Some(SAT_FOLDER),
            Kind::Minion => Some(MINION_FOLDER),
            Kind::FlatZinc | Kind::Mip(_) => None,
        }
    }

    /// Whether it is a part of this program.
    pub(super) fn runs_inside(&self) -> bool {
        self.kind == Kind::Pumpkin || self.kind == Kind::Sat && self.id == BUILT_IN_SAT
    }

    pub(super) fn takes(&self, flag: &str) -> bool {
        self.std_flags.iter().any(|own| own == flag)
    }

    pub(super) fn input_type(&self) -> InputType {
        self.input_type.unwrap_or(match self.supports_fzn {
            Some(false) if self.supports_nl && !self.supports_mzn => InputType::Nl,
            Some(false) => InputType::Mzn,
            _ => InputType::Fzn,
        })
    }

    /// Whether what it prints is meant for the user as it stands.
    pub(super) fn prints_for_itself(&self) -> bool {
        self.needs_output_processing == Some(false)
    }

    /// Fails if it has no program, or asks for what only MiniZinc gives.
    pub(super) fn check_can_run(&self) -> Result<(), Diagnostic> {
        let unsupported = [
            (self.input_type() == InputType::Mzn, "reads MiniZinc itself (inputType MZN)"),
            (self.input_type() == InputType::Nl, "reads NL files (inputType NL)"),
            (self.is_gui_application, "has a window of its own (isGUIApplication)"),
            (self.is_interactive, "runs an interactive session (isInteractive)"),
            (self.needs_paths_file, "needs MiniZinc's file of paths (needsPathsFile)"),
        ];
        match unsupported.iter().find(|(applies, _)| *applies) {
            Some((_, reason)) => Err(failure(format!("{} {reason}, which is not supported", self.name))),
            None if self.runs_inside() => Ok(()),
            None => self.command().map(drop),
        }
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

/// The object that a text of assignments stands for, if the text is that.
fn assignments_as_json(text: &str) -> Option<Value> {
    let items = crate::syntax::parse_assignments(text).filter(|items| !items.is_empty())?;
    let fields = items.iter().map(|item| match &item.kind {
        ItemKind::Assignment(name, value) => Some((name.symbol.to_string(), as_json(value))),
        _ => None,
    });
    fields.collect()
}

fn as_json(value: &Expr) -> Value {
    match &value.kind {
        ExprKind::Str(text) => text.as_str().into(),
        ExprKind::Bool(truth) => (*truth).into(),
        ExprKind::LiteralList(Literal::Int, numbers) => numbers.iter().copied().collect(),
        _ if let Some(elements) = value.listed() => elements.iter().map(as_json).collect(),
        ExprKind::Matrix(matrix) => {
            let (elements, width) = (as_json(&matrix.list), matrix.extents.last().map_or(1, |&width| width.max(1)));
            elements.as_array().into_iter().flat_map(|all| all.chunks(width)).map(Value::from).collect()
        }
        _ => Value::Null,
    }
}

#[test]
fn is_chosen_by_id_tag_and_version() {
    let solver: Solver = json5::from_str(r#"{"id": "org.x.fast", "version": "1.2", "tags": ["cp",],}"#).unwrap();
    assert!(["org.x.fast", "Fast", "cp,fast", "fast@1.2"].iter().all(|wanted| solver.answers_to(wanted)));
    assert!(!["x", "cp,mip", "fast@2.0"].iter().any(|wanted| solver.answers_to(wanted)));
}
