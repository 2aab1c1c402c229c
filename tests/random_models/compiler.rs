//! The compiler under test: this crate, or the program that `FLATSTEP_BINARY` names.
use std::path::PathBuf;
use std::process::Command;

use flatstep::Options;

use crate::campaign::Fault;

#[derive(Clone, Copy)]
pub enum Target {
    BuiltIn,
    /// The library in `solver_library/`, whose natives the tests' solver knows.
    Solver,
    /// A solver like Chuffed: no set variables, a few `_imp` forms, and sums of Booleans.
    Setless,
    /// The `mip` pipeline.
    Linear,
}

pub struct Compiler {
    folder: tempfile::TempDir,
    target: Target,
}

impl Compiler {
    pub fn new(target: Target) -> Compiler {
        Compiler { folder: tempfile::tempdir().unwrap(), target }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Writes the text to a file, and gives the options that translate it.
    pub fn options(&self, text: &str, skipped_step: Option<&str>) -> Options {
        let mut options = Options::default();
        options.files.push(self.path("model.mzn"));
        // Cutting a file short and writing it again makes some file systems wait for the disk.
        let _ = std::fs::remove_file(&options.files[0]);
        std::fs::write(&options.files[0], text).unwrap();
        options.skip.extend(skipped_step.map(String::from));
        options.pipeline = matches!(self.target, Target::Linear).then(|| "mip".into());
        options.globals = match self.target {
            Target::BuiltIn | Target::Linear => None,
            Target::Solver => Some(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/random_models/solver_library").into()),
            Target::Setless => Some(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/random_models/setless_library").into()),
        };
        options
    }

    pub fn flatzinc(&self, text: &str, skipped_step: Option<&str>) -> Result<String, Fault> {
        let options = self.options(text, skipped_step);
        let Some(binary) = std::env::var_os("FLATSTEP_BINARY") else {
            return flatstep::compile(&options).map_err(|error| Fault::Refused(error.to_string()));
        };
        let mut command = Command::new(binary);
        command.arg("compile").args(&options.files);
        command.args(options.skip.iter().flat_map(|step| ["--skip", step]));
        command.args(options.globals.iter().flat_map(|folder| ["-G", folder]));
        command.args(options.pipeline.iter().flat_map(|name| ["--pipeline", name]));
        let run = command.output().expect("FLATSTEP_BINARY names a program");
        let text = |bytes| String::from_utf8(bytes).unwrap();
        if run.status.success() { Ok(text(run.stdout)) } else { Err(Fault::Refused(text(run.stderr))) }
    }
}
