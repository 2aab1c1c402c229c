//! The automaton of a regular expression: the compiler's own, and the one that a saved state defines in MiniZinc.
use crate::common::{Folder, assert_has, compile};

const INTEGERS: &str = "array[1..3] of var 1..3: x;";
const MEMBERS: &str = "enum G = {P, 'q r'}; enum E = {A} ++ C(G) ++ D(4..5); array[1..2] of var E: x;";

fn model(declarations: &str, expression: &str) -> String {
    format!("include \"regular_regexp.mzn\"; {declarations}\nconstraint regular(x, \"{expression}\");\n")
}

#[test]
fn the_automaton_is_the_least() {
    let library = "predicate native(int: Q, array[int] of int: d, set of int: F);
        predicate fzn_regular(array[int] of var int: x, int: Q, int: S, array[int, int] of int: d, int: q0, set of int: F) =
          native(Q, array1d(d), F);";
    for (expression, automaton) in [
        ("(1|1 1)* 1* 2", "native(2,[1,2,0,0,0,0],2..2)"),
        ("(. | [3-1] 2)*", "native(1,[1,1,1],1..1)"),
        ("1 7 | 3", "native(2,[0,0,2,0,0,0],2..2)"),
    ] {
        let folder = Folder::with(&[("model.mzn", &model(INTEGERS, expression)), ("lib/fzn_regular.mzn", library)]);
        assert_has(&folder.flatstep(&["compile", "model.mzn", "-G", "lib"]).output(), &[automaton]);
    }
}

#[test]
fn a_faulty_expression_is_refused_at_its_line() {
    for (declarations, expression, message) in [
        (INTEGERS, "1 2)", "brackets"),
        (INTEGERS, "[1 2", "brackets"),
        (INTEGERS, "1 | * 2", "out of place"),
        (INTEGERS, "1{3,2}", "n <= m"),
        (INTEGERS, "1{99999999999}", "counted repetition"),
        (INTEGERS, "((1{999}){999}){999}", "too large"),
        (INTEGERS, &"(".repeat(5000), "too deep"),
        (INTEGERS, "A", "no value A"),
        (MEMBERS, "D(1)", "no value 1"),
        (MEMBERS, "C(P P)", "takes one value"),
        (MEMBERS, "C('q", "end of a name"),
    ] {
        let error = compile(&model(declarations, expression), &["--max-size", "100000"]).error();
        assert_has(&error, &["model.mzn:2:", message]);
    }
}

#[test]
#[ignore = "needs fzn-gecode"]
fn a_saved_state_has_the_same_solutions() {
    for (declarations, expression, count) in [
        (INTEGERS, "[^1]+ (1|2){1,2}", 12),
        (INTEGERS, "[3-1]{2,} 3?|", 27),
        ("array[1..2] of var {0, 130, 300}: x;", "[0-200] 300 | 0*", 3),
        (MEMBERS, "C('q r') D([^4]) | A C(.)", 3),
    ] {
        let folder = Folder::with(&[("model.mzn", &model(declarations, expression))]);
        folder.flatstep(&["compile", "model.mzn", "--stop-after", "array-expansion", "-o", "state.mzn"]).output();
        assert_has(&folder.read("state.mzn"), &["fs_regex_automaton"]);
        for file in ["model.mzn", "state.mzn"] {
            let solutions = folder.flatstep(&["solve", file, "-a", "-G", "std"]).output();
            assert_eq!(solutions.matches("----------").count(), count, "{expression} in {file}");
        }
    }
}
