//! `flatstep solve`, against solvers that are shell scripts.
#![cfg(unix)]
use std::fs;
use std::io::{BufRead, BufReader};
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};

use tempfile::TempDir;

const MODEL: &str = "var 1..3: x; array[0..1] of var bool: b;";
const SOLUTION: &str = "echo 'x = 2;'; echo 'b = array1d(0..1, [true, false]);'; echo ----------";
const ECHO: &str = r#"echo "% $*""#;
const PREFERENCES: &str = ".minizinc/Preferences.json";

struct Bench(TempDir);

impl Bench {
    fn new(model: &str, script: &str) -> Bench {
        let folder = tempfile::tempdir().unwrap();
        let configuration =
            r#"{"id": "test.mock", "name": "Mock", "executable": "mock.sh", "stdFlags": ["-a", "-r"],}"#;
        for (name, text) in
            [("m.mzn", model), ("mock.msc", configuration), ("mock.sh", &format!("#!/bin/sh\n{script}\n"))]
        {
            fs::write(folder.path().join(name), text).unwrap();
        }
        fs::set_permissions(folder.path().join("mock.sh"), fs::Permissions::from_mode(0o755)).unwrap();
        Bench(folder)
    }

    /// Gives the solver's configuration these fields in place of its usual flags.
    fn configured(self, fields: &str) -> Bench {
        self.with_file(
            "mock.msc",
            &format!(r#"{{"id": "test.mock", "name": "Mock", "executable": "mock.sh", {fields}}}"#),
        )
    }

    fn with_file(self, name: &str, text: &str) -> Bench {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
        self
    }

    /// What a solver that runs [`ECHO`] is given before the name of its file.
    fn flags_for(&self, flags: &[&str]) -> String {
        let (_, output, errors) = self.solve(flags);
        let given = output.strip_prefix('%').unwrap_or_else(|| panic!("{errors}")).lines().next().unwrap();
        given.rsplit_once(' ').unwrap().0.trim().to_string()
    }

    fn command(&self, flags: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_flatstep"));
        command.current_dir(self.0.path()).env("MZN_SOLVER_PATH", self.0.path()).env("HOME", self.0.path());
        command.args(["solve", "m.mzn", "--solver", "mock"]).args(flags);
        command
    }

    /// The exit status, standard output and standard error.
    fn solve(&self, flags: &[&str]) -> (i32, String, String) {
        let done = self.command(flags).output().unwrap();
        (done.status.code().unwrap(), String::from_utf8(done.stdout).unwrap(), String::from_utf8(done.stderr).unwrap())
    }
}

#[test]
fn prints_each_output_mode() {
    let bench = Bench::new(&format!(r#"{MODEL} output ["x is \(x + 1)"];"#), SOLUTION);
    assert_eq!(bench.solve(&[]).1, "x is 3\n----------\n");
    assert_eq!(bench.solve(&["--output-mode", "dzn"]).1, "x = 2;\nb = [0: true, 1: false];\n----------\n");
    assert_eq!(bench.solve(&["--output-mode", "json"]).1, "{\n  \"x\" : 2,\n  \"b\" : [true, false]\n}\n----------\n");
}

#[test]
fn passes_on_the_flags_that_the_solver_takes() {
    let (_, output, errors) = Bench::new(MODEL, r#"echo "% $1 $2 $3""#).solve(&["-a", "-f", "-r", "7"]);
    assert_eq!(output, "% -a -r 7\n=====UNKNOWN=====\n");
    assert!(errors.contains("Mock does not take -f"), "{errors}");
}

#[test]
fn shows_equal_solutions_once_and_stops_at_the_count() {
    let script = "for x in 1 1 2 3; do echo \"x = $x;\"; echo ----------; done; echo ==========";
    let bench = Bench::new("var 1..3: x;", script);
    assert_eq!(bench.solve(&["-n", "2"]).1, "x = 1;\n----------\nx = 2;\n----------\n");
}

#[test]
fn shows_only_the_best_solution() {
    let script = "for x in 1 2; do echo \"x = $x;\"; echo ----------; done; echo ==========";
    let bench = Bench::new("var 1..2: x; solve maximize x;", script);
    assert_eq!(bench.solve(&["--output-objective"]).1, "x = 2;\n_objective = 2;\n----------\n==========\n");
}

#[test]
fn passes_on_each_status() {
    for status in ["=====UNSATISFIABLE=====", "=====UNBOUNDED=====", "=====UNKNOWN====="] {
        assert_eq!(Bench::new(MODEL, &format!("echo {status}")).solve(&[]), (0, format!("{status}\n"), String::new()));
    }
}

#[test]
fn reports_a_solver_that_misbehaves() {
    for (script, message) in [
        ("echo 'out of memory' >&2; exit 3", "Mock failed (exit status: 3)"),
        ("kill -SEGV $$", "SIGSEGV"),
        ("echo hello there", "not part of a solution: hello there"),
        ("yes", "not part of a solution: y"),
        ("echo =====ERROR=====", "the solver reported an error"),
        ("echo 'x = true;'; echo ----------", "not part of a solution: x = true;"),
        ("echo 'x = 1;'; echo ----------", "no value for `b`"),
        ("trap '' INT; sleep 600", "did not stop at the time limit"),
    ] {
        let limit = if script.starts_with("trap") { "500" } else { "0" };
        let (status, _, errors) = Bench::new(MODEL, script).solve(&["--time-limit", limit]);
        assert!(status == 1 && errors.contains(message), "{script}: {errors}");
    }
}

#[test]
fn an_interrupt_leaves_no_process() {
    let bench = Bench::new(MODEL, "trap '' INT; echo \"% $$\"; exec sleep 600");
    let mut flatstep = bench.command(&[]).stdout(Stdio::piped()).spawn().unwrap();
    let mut lines = BufReader::new(flatstep.stdout.take().unwrap()).lines();
    let solver = lines.next().unwrap().unwrap().replace("% ", "");
    let kill =
        |arguments: String| Command::new("sh").args(["-c", &format!("kill {arguments}")]).output().unwrap().status;
    kill(format!("-INT {}", flatstep.id()));
    assert_eq!(lines.next().unwrap().unwrap(), "=====UNKNOWN=====");
    assert!(flatstep.wait().unwrap().success());
    assert!(!kill(format!("-0 {solver}")).success());
}

#[test]
fn names_an_unknown_solver_or_library() {
    let bench = Bench::new(MODEL, SOLUTION);
    assert!(matches!(bench.solve(&["-G", "nowhere"]), (1, _, errors) if errors.contains("`nowhere`")));
    fs::remove_file(bench.0.path().join("mock.msc")).unwrap();
    assert!(matches!(bench.solve(&[]), (1, _, errors) if errors.contains("no solver is called `mock`")));
}

#[test]
fn asks_for_solutions_in_the_way_that_the_solver_knows() {
    let (plain, hiding, best) =
        ("var 1..3: x;", "var 1..3: x; output [show(x div 2)];", "var 1..3: x; solve minimize x;");
    for (model, known, flags, given) in [
        (plain, r#""-a", "-n""#, "-n 2", "-n 2"),
        (hiding, r#""-a", "-n""#, "-n 2", "-a"),
        (hiding, r#""-n""#, "-n 2", "-n 2"),
        (plain, r#""-a", "-n""#, "-n 0", "-a"),
        (plain, r#""-a", "-i""#, "-i", ""),
        (best, r#""-a", "-i""#, "-i", "-i"),
        (best, r#""-a""#, "-i", "-a"),
        (best, r#""-i""#, "-a", "-i"),
        (best, r#""-i""#, "-t 9000", "-i"),
        (best, r#""-i", "-t""#, "-t 9000", "-t 9000"),
    ] {
        let bench = Bench::new(model, ECHO).configured(&format!(r#""stdFlags": [{known}]"#));
        assert_eq!(bench.flags_for(&flags.split(' ').collect::<Vec<_>>()), given, "{model} {known} {flags}");
    }
    let bench = Bench::new(best, "for x in 2 1; do echo \"x = $x;\"; echo ----------; done");
    assert_eq!(bench.solve(&["-i"]).1, "x = 2;\n----------\nx = 1;\n----------\n");
}

#[test]
fn passes_on_the_solvers_own_flags_and_holds_them_to_their_types() {
    let bench = Bench::new(MODEL, ECHO).configured(
        r#""extraFlags": [["--depth", "", "int:1:9", "3"], ["-restart", "", "opt:none:luby", "none"],
            ["--quiet", "", "bool", "false"]], "requiredFlags": ["--depth"]"#,
    );
    assert_eq!(bench.flags_for(&["--fzn-flags", "--depth 4 --any 'a b'"]), "--depth 4 --any a b");
    assert_eq!(bench.flags_for(&["--quiet", "--depth=4", "-restart", "luby"]), "--quiet --depth 4 -restart luby");
    for (flags, status, message) in [
        (&[][..], 1, "Mock needs the flag --depth"),
        (&["--depth", "10"], 1, "takes an integer from 1 to 9, not `10`"),
        (&["--depth", "1", "-restart", "often"], 1, "one of none, luby"),
        (&["--depth", "1", "--width", "2"], 2, "--width"),
        (&["--fzn-flags", "'open"], 2, "not closed"),
    ] {
        let (found, _, errors) = bench.solve(flags);
        assert!(found == status && errors.contains(message), "{flags:?}: {errors}");
    }
}

#[test]
fn follows_each_field_of_a_configuration() {
    let bench = |script: &str, fields: &str| Bench::new(MODEL, script).configured(fields);
    let reads_json = format!(r#"grep -q '"variables"' "$1" && case $1 in *.json) {SOLUTION};; esac"#);
    assert!(bench(&reads_json, r#""inputType": "JSON""#).solve(&[]).1.starts_with("x = 2;"));
    assert_eq!(bench("echo two, I think", r#""needsSolns2Out": false"#).solve(&[]).1, "two, I think\n");
    let installed = bench(ECHO, r#""needsStdlibDir": true"#).with_file(".minizinc/share/std/stdlib.mzn", "");
    let given = installed.with_file(PREFERENCES, r#"{"mzn_lib_dir": "share"}"#).flags_for(&[]);
    assert!(given.starts_with("--stdlib-dir ") && given.ends_with(".minizinc/share"), "{given}");
    for (fields, named) in [
        (r#""inputType": "NL""#, "inputType NL"),
        (r#""supportsFzn": false, "supportsMzn": true"#, "inputType MZN"),
        (r#""isGUIApplication": true"#, "isGUIApplication"),
        (r#""isInteractive": true"#, "isInteractive"),
        (r#""needsPathsFile": true"#, "needsPathsFile"),
    ] {
        assert!(matches!(bench(SOLUTION, fields).solve(&[]), (1, _, errors) if errors.contains(named)), "{fields}");
    }
}

#[test]
fn reads_a_configuration_written_as_assignments() {
    let text = r#"id = "test.mock"; executable = ["mock.sh", "first"]; stdFlags = ["-f"]; % A comment
        extraFlags = [| "--depth", "", "int", "3" |]; needsSolns2Out = true;"#;
    let bench = Bench::new(MODEL, ECHO).with_file("mock.msc", text);
    assert_eq!(bench.flags_for(&["-f", "--depth", "2"]), "first -f --depth 2");
}

#[test]
fn preferences_give_folders_solvers_and_flags() {
    let far = r#"{"id": "test.far", "executable": ["../mock.sh", "far"], "tags": ["mock"], "stdFlags": ["-p"],
        "extraFlags": [["--depth", "", "int", "3"]]}"#;
    let preferences = r#"{"mzn_solver_path": ["../far"], "tagDefaults": [["mock", "test.far"]],
        "solverDefaults": [["test.far", "--depth", "5"], ["test.far", "-p", "4"], ["test.mock", "--depth", "6"]]}"#;
    let bench = Bench::new(MODEL, ECHO).with_file("far/far.msc", far).with_file(PREFERENCES, preferences);
    assert_eq!(bench.flags_for(&[]), "far -p 4 --depth 5");
    assert_eq!(bench.flags_for(&["-p", "2", "--depth", "1"]), "far -p 2 --depth 1");
    let (status, _, errors) = bench.with_file(PREFERENCES, "{").solve(&[]);
    assert!(status == 1 && errors.contains("Preferences.json"), "{errors}");
}

#[test]
fn preferences_say_where_libraries_are_installed() {
    let bench = Bench::new(MODEL, SOLUTION).with_file(".minizinc/share/own/redefinitions.mzn", "");
    assert_eq!(bench.solve(&["-G", "own"]).0, 1);
    assert_eq!(bench.with_file(PREFERENCES, r#"{"mzn_lib_dir": "share"}"#).solve(&["-G", "own"]).0, 0);
}

#[test]
fn reads_assignments_however_they_are_laid_out() {
    let model =
        "var -3..3: x; var set of 1..5: s; array[1..2, 1..1] of var 0..1: a; output [show((x, s, array1d(a)))];";
    for text in [
        r"x\n=\n-3\n;s = 1..2 union {4}; a =\narray2d(1..2, 1..1,\n[0, 1]);\n----------\n",
        r"x = -3.0; %% a; b = c\n\n s = {1, 2, 4};\r\na = [| 0 | 1 |]; other = 7;\n  ---------- %% first\r\n",
    ] {
        let (_, output, errors) = Bench::new(model, &format!("printf '{text}'")).solve(&[]);
        assert_eq!(output, "(-3, {1,2,4}, [0, 1])\n----------\n", "{text}: {errors}");
    }
}
