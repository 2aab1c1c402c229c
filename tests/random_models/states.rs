//! Every state that the debugger shows is a model with the solutions of the source, and the last is `compile`'s.
use std::process::Command;

use flatstep::Session;

use crate::campaign::{Fault, assert_holds};
use crate::compiler::{Compiler, Target};
use crate::generator::{self, Model, Models};
use crate::solutions::compare;

struct Debugger<'a> {
    session: Session,
    compiler: &'a Compiler,
}

impl<'a> Debugger<'a> {
    fn open(compiler: &'a Compiler, text: &str, skipped_step: Option<&str>) -> Result<Self, Fault> {
        let session = Session::open(&compiler.options(text, skipped_step));
        Ok(Debugger { session: session.map_err(|error| Fault::Refused(error.to_string()))?, compiler })
    }

    fn run(&mut self, command: &str) -> Result<String, Fault> {
        let reply = self.session.execute(&command.parse().unwrap());
        if reply.is_failure() { Err(Fault::Refused(format!("{command}: {reply}"))) } else { Ok(reply.to_string()) }
    }

    fn saved(&mut self, name: &str) -> Result<String, Fault> {
        let path = self.compiler.path(name);
        self.run(&format!("save {}", shlex::try_quote(path.to_str().unwrap()).unwrap()))?;
        let text = std::fs::read_to_string(&path).unwrap();
        std::fs::remove_file(path).unwrap();
        Ok(text)
    }

    /// Runs to the end, and gives the number of that state.
    fn finish(&mut self) -> Result<usize, Fault> {
        let reply = self.run("continue")?;
        let number = reply.lines().find_map(|line| line.strip_prefix("State ")?.split_once(':')?.0.parse().ok());
        Ok(number.unwrap_or_else(|| panic!("no state in {reply}")))
    }
}

/// In a build with debug assertions, the session also checks in each state that the ledger lists exactly the
/// annotations in the model.
fn check_states(compiler: &Compiler, reader: &Compiler, model: &Model) -> Result<(), Fault> {
    let (text, solutions) = (model.text(), model.solutions());
    let compiled = compiler.flatzinc(&text, model.skipped_step)?;
    let mut debugger = Debugger::open(compiler, &text, model.skipped_step)?;
    let last = debugger.finish()?;
    debugger.run("annotations")?;
    if debugger.saved("stepped.fzn")? != compiled {
        return Err(Fault::Wrong("stepping and compiling give different FlatZinc".into()));
    }
    for state in 0..=last {
        debugger.run(&format!("goto {state}"))?;
        // A step can make hundreds of rewrites, so one state inside it stands for the others.
        for rewrites in [0, 1 + (text.len() + state) % 4].into_iter().filter(|&rewrites| rewrites == 0 || state < last)
        {
            if rewrites > 0 {
                debugger.run(&format!("stepi {rewrites}"))?;
            }
            debugger.run("annotations")?;
            let printed = debugger.saved("state.mzn")?;
            let checked = reader
                .flatzinc(&printed, None)
                .and_then(|flatzinc| compare(&flatzinc, &model.flat_names(), &solutions));
            checked.map_err(|fault| fault.noting(&format!("in state {state}+{rewrites}:\n{printed}")))?;
        }
    }
    Ok(())
}

fn assert_states_hold(target: Target) {
    let (compiler, reader) = (Compiler::new(target), Compiler::new(Target::BuiltIn));
    assert_holds(Models(generator::model), 0..30, |model| check_states(&compiler, &reader, model));
}

#[test]
fn with_the_built_in_library() {
    assert_states_hold(Target::BuiltIn);
}

#[test]
fn with_a_solvers_library() {
    assert_states_hold(Target::Solver);
}

/// Printing renames some definitions, which must not part a predicate from its forms for other contexts.
#[test]
fn a_printed_state_keeps_each_way_to_reify_a_solvers_global() {
    let (compiler, reader) = (Compiler::new(Target::Solver), Compiler::new(Target::BuiltIn));
    let calls = [
        "table([x, 1], [| 0, 0 | 1, 1 |])",
        "lex_less([0, 0], [x, 0])",
        "increasing([1, x, 2])",
        "member([1, 5], x)",
        "all_different([x, 0])",
    ];
    for call in calls {
        let text = format!("include \"globals.mzn\"; var 0..1: x; var bool: b; constraint b <-> {call};");
        let printed = Debugger::open(&compiler, &text, None).unwrap().saved("printed.mzn").unwrap();
        let flatzinc = reader.flatzinc(&printed, None).expect(&printed);
        compare(&flatzinc, &["x", "b"], &[vec![0, 0], vec![1, 1]].into()).expect(&printed);
    }
}

#[test]
fn a_printed_model_reads_back_as_itself() {
    let compiler = Compiler::new(Target::BuiltIn);
    let printed = |text: &str| Debugger::open(&compiler, text, None)?.saved("printed.mzn");
    assert_holds(Models(generator::model), 0..100, |model| {
        // The first printing spells out the coercions and the helpers, and the second any that those need.
        let text = printed(&printed(&model.text())?)?;
        let again = printed(&text)?;
        if again == text { Ok(()) } else { Err(Fault::Wrong(format!("{text}\nreads back as:\n{again}"))) }
    });
}

/// The source has the most of the language in it. Models that this version of MiniZinc cannot read are passed over.
#[test]
#[ignore = "needs minizinc"]
fn minizinc_can_read_the_printed_source() {
    let compiler = Compiler::new(Target::BuiltIn);
    let complaint = |text: &str| {
        let file = &compiler.options(text, None).files[0];
        let run = Command::new("minizinc").args(["--model-check-only", "-G", "std"]).arg(file).output().unwrap();
        (!run.status.success()).then(|| String::from_utf8_lossy(&run.stderr).into_owned())
    };
    assert_holds(Models(generator::model), 0..40, |model| {
        let printed = Debugger::open(&compiler, &model.text(), None)?.saved("printed.mzn")?;
        let complaint = complaint(&printed).filter(|_| complaint(&model.text()).is_none());
        complaint.map_or(Ok(()), |complaint| Err(Fault::Refused(format!("{complaint}{printed}"))))
    });
}
