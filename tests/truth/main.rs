//! What is shown is what happens: at every size, for annotations, and for the domains of parameters.
mod annotations;
#[path = "../common/mod.rs"]
mod common;
mod old_files;
mod rules_shown;
mod sizes;
mod solutions;

use common::Folder;
use flatstep::{Options, Session};

/// The debugger on a model, which it has no need of a terminal for.
struct Debugger {
    session: Session,
    folder: Folder,
}

impl Debugger {
    fn on(model: &str) -> Debugger {
        let folder = Folder::with(&[("model.mzn", model)]);
        let mut options = Options::default();
        (options.base, options.files) = (folder.path(""), vec!["model.mzn".into()]);
        Debugger { session: Session::open(&options).unwrap(), folder }
    }

    /// The replies to the commands, one on each line.
    fn ask(&mut self, commands: &str) -> String {
        commands.lines().map(|command| self.session.execute(&command.parse().unwrap()).to_string() + "\n").collect()
    }
}

fn constraints(flatzinc: &str) -> Vec<&str> {
    flatzinc.lines().filter(|line| line.starts_with("constraint")).collect()
}
