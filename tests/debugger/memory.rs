//! The memory budget. Only the program counts its memory, so these run it.
use crate::common::{Folder, Run, assert_has, compile};
use crate::script;

const PAIRS: &str = "int: n = 6000; array[1..n] of var 1..n: q;
constraint forall(i, j in 1..n where i < j)(q[i] != q[j] /\\ q[i] + i != q[j] + j);";

fn debug(model: &str, flags: &[&str], commands: &str) -> Run {
    script(&Folder::with(&[("model.mzn", model)]), &[&["model.mzn", "--batch"], flags].concat(), commands)
}

#[test]
fn each_kind_of_runaway_is_refused_with_its_line() {
    let numbers = format!("array[int] of int: a = [{}];", "1, ".repeat(2_000_000));
    for line in [
        "constraint forall(i, j in 1..3000)(x * i != j);",
        "array[1..3000, 1..3000] of var bool: b;",
        "function int: f(array[int] of int: a) = f(a ++ [1, 2, 3, 4]) + 1; int: n = f([]);",
        "function string: f(string: s) = f(s ++ s); string: s = f(\"a\");",
        "array[int] of set of int: s = [{2 * j + i | j in 1..9000} | i in 1..9000];",
        "var {2 * i | i in 1..40000000}: y;",
        &numbers,
    ] {
        let model = format!("var 1..9: x;\n{line}");
        for message in [
            compile(&model, &["--max-memory", "20MB"]).error(),
            debug(&model, &["--max-memory", "20MB"], "continue").error(),
        ] {
            assert!(message.starts_with("model.mzn:2:") && message.contains("--max-memory"), "{line:.80}\n{message}");
        }
    }
}

#[test]
fn the_debugger_names_the_turn_and_keeps_its_last_whole_state() {
    let run = debug(PAIRS, &["--max-memory", "30MiB"], "break cse\ncontinue\nprint q[7]\ninfo breakpoints\nestimate");
    assert_has(
        &run.err,
        &["budget of 30.0 MiB", "at model.mzn:2 with i=", "you are here:\nState ", "1 command failed"],
    );
    assert_has(&run.out, &["q[7] in 1..6000", "1  break cse", "model.mzn:2"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_limit_of_the_process_sets_the_budget() {
    let deep = "function int: f(int: n) = sum(i in 1..1)(max(j in 1..1)(abs(1 + min([f(n + i), j]))));\nint: a = f(0);";
    let large_blocks = "function int: f(array[int] of int: a) = f(a ++ [1 | i in 1..9000]) + 1;\nint: a = f([]);";
    for (model, cap, flag) in
        [(PAIRS, "400000", "budget"), (deep, "400000", "stack is full"), (large_blocks, "1400000", "budget")]
    {
        let capped = ["-c", "ulimit -v $1; exec \"$0\" compile model.mzn", env!("CARGO_BIN_EXE_flatstep"), cap];
        assert_has(&Folder::with(&[("model.mzn", model)]).run("sh", &capped).error(), &["model.mzn:", flag]);
    }
}

/// The budget is enough for any one step, and far too little for all the states.
#[test]
fn states_that_were_dropped_come_back_the_same() {
    let model = "array[1..170] of var 0..999: s; array[1..170] of int: d = [i mod 7 + 1 | i in 1..170];
        predicate apart(var int: a, int: p, var int: b, int: q) = a + p <= b \\/ b + q <= a;
        constraint forall(i, j in 1..170 where i < j)(apart(s[i], d[i], s[j], d[j])); constraint s[1] + 4 <= s[2];";
    let commands =
        "continue\nsteps all\nfollow 3 if i = 9\nfollow off\nbounds s[2]\nwhy #90\ngoto 6+2\ndiff\ngoto 9\nback\ndiff
        apply cse\nrestart\ncontinue";
    let [roomy, tight] = ["2GB", "45MB"].map(|budget| debug(model, &["--max-memory", budget], commands));
    assert_eq!((tight.out, tight.err), (roomy.out, roomy.err));
}
