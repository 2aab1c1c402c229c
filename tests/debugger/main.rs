//! The debugger, through its library interface and through the program.
#[path = "../common/mod.rs"]
mod common;

mod bounds;
mod commands;
mod conflicts;
mod editing;
mod estimate;
mod files;
mod fixed_code;
mod follow;
mod frames;
mod habits;
mod manual;
mod memory;
mod motion;
mod replies;
mod robustness;
mod size;
mod solving;
#[cfg(unix)]
mod terminal;
mod transcripts;

use std::io::Write;
use std::process::{Command, Stdio};

use common::{Folder, Run};
use flatstep::{Options, Session};

/// A little of everything that the steps treat differently.
const MIXED: &str = r#"include "all_different.mzn";
array[1..3] of var 0..3: x;
array[1..3] of int: cost = [4, 1, 3];
var 1..4: pick;
var set of 1..3: chosen;
function var int: gap(var int: a, var int: b) = let { var 0..2: d; constraint d = abs(a - b) } in d;
constraint all_different(x) :: domain;
constraint cost[pick] > 1 \/ x[1] div x[2] = 1;
constraint if x[1] > 1 then gap(x[2], x[3]) = 1 else not (x[3] in chosen) endif;
solve :: int_search(x, first_fail, indomain_min) minimize sum(x) + card(chosen);
"#;

/// Enums, option types, tuples, floats and annotations.
const STRUCTURED: &str = r#"enum Day = {Mon, Tue}; annotation hint(int: level);
array[Day] of var opt 1..3: x;
var tuple(1..2, bool): pick;
var 0.0..1.0: chosen :: hint(1);
array[Day] of int: cost = [4, 1];
predicate gap(var opt int: a, int: i) = let { var 1..5: h :: hint(i) } in h = (a default 0) + i;
constraint :: "é" forall(i in Day)(gap(x[i], cost[i]) :: hint(i));
constraint pick.2 \/ cost[to_enum(Day, pick.1)] > 2 * chosen;
"#;

/// Far more than any model here needs, so that a motion which gets nowhere fails and does not hang.
const MOST_MOTIONS: usize = 5000;

/// A session on `model.mzn` in a folder of its own.
struct Debugger {
    folder: Folder,
    session: Session,
}

impl Debugger {
    fn on(model: &str) -> Debugger {
        Debugger::in_folder(Folder::with(&[("model.mzn", model)]))
    }

    fn in_folder(folder: Folder) -> Debugger {
        Debugger { session: Session::open(&options(&folder, "model.mzn")).unwrap(), folder }
    }

    fn jobshop() -> Debugger {
        Debugger::on(&common::JOBSHOP.map(|path| std::fs::read_to_string(path).unwrap()).concat())
    }

    /// What the last of the commands prints. All must succeed.
    #[track_caller]
    fn ask(&mut self, commands: &str) -> String {
        let mut printed = String::new();
        for command in commands.lines() {
            let reply = self.session.execute(&command.parse().unwrap());
            assert!(!reply.is_failure(), "{command}:\n{reply}");
            printed = reply.to_string();
        }
        printed
    }

    #[track_caller]
    fn refuse(&mut self, command: &str) -> String {
        let reply = self.session.execute(&command.parse().unwrap());
        assert!(reply.is_failure(), "{command}:\n{reply}");
        reply.to_string()
    }

    /// Repeats a motion until the pipeline has ended, and calls `visit` at each stop before that.
    #[track_caller]
    fn repeat_to_the_end(&mut self, motion: &str, mut visit: impl FnMut(&mut Debugger)) {
        for _ in 0..MOST_MOTIONS {
            if self.ask(motion).contains("The pipeline has ended") {
                return;
            }
            visit(self);
        }
        panic!("`{motion}` does not reach the end");
    }

    fn position(&mut self) -> String {
        self.ask("stats")["State ".len()..].split(':').next().unwrap().into()
    }
}

fn options(folder: &Folder, model: &str) -> Options {
    let mut options = Options::default();
    (options.base, options.files) = (folder.path(""), vec![model.into()]);
    options
}

/// Runs the program with a script on its standard input.
fn script(folder: &Folder, args: &[&str], input: &str) -> Run {
    let mut command = Command::new(env!("CARGO_BIN_EXE_flatstep"));
    command.args(args).current_dir(folder.path("")).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    // A program that refuses its arguments never reads this.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let text = |bytes: Vec<u8>| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}
