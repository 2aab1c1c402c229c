//! Every state of a model with enums is MiniZinc that has the model's solutions.
use std::io::Write;
use std::process::{Command, Stdio};

use crate::common::Folder;

const ENUMS: &str = "enum G = {G1, G2}; enum K = {P, Q, R}; enum E = {A} ++ C(G) ++ D(4..5);\n";

/// Each with its number of solutions.
const MODELS: [(&str, usize); 19] = [
    (
        "array[G] of E: c = C(array1d(G, [G2, G1])); array[G] of G: d = C^-1(c); var G: g; constraint d[g] = C^-1(c[G1]);",
        1,
    ),
    ("opt G: none = <>; opt E: o = C(none); set of G: s = C^-1({C(G2)}); var s: g; constraint absent(o);", 1),
    ("array[G] of set of G: s = [{}, G]; array[G] of set of E: t = C(s); var t[G2]: e;", 2),
    ("set of E: s = {C(g) | g in G}; var {A, C(G2)}: e; constraint e in s;", 1),
    ("var G: g; var E: e; constraint e = C(g);", 2),
    ("var E: e; var G: g; constraint C^-1(e) = g \\/ D^-1(e) = 5;", 4),
    ("var C(G): e; constraint e != C(G1);", 1),
    ("var set of G: s; var E: e; constraint e in C(s);", 4),
    ("var opt G: g; var opt E: e; constraint e = C(g);", 3),
    ("array[G] of var G: g; array[G] of var E: e = C(g); constraint e[G1] < e[G2];", 1),
    ("enum F = W(E) ++ V(K); var F: f; constraint f > W(C(G2)) /\\ f < V(Q);", 3),
    ("array[G, K] of int: c = [| P: Q: R: | G1: 1, 2, 3 | G2: 4, 5, 6 |]; var 0..c[G2, Q]: x;", 6),
    ("array[1..1, K] of int: c = [| P: Q: R: | 1, 2, 3 |]; var K: k; constraint c[1, k] > 1;", 2),
    ("array[G] of int: c = [G2: 1, G1: 2]; array[K] of int: d = [k: 2 | k in K]; var c[G2]..d[R]: x;", 2),
    ("array[E] of int: c = [A: 1, C(G1): 2, C(G2): 3, D(4): 4, D(5): 5]; var E: e; constraint c[e] > 3;", 2),
    ("var G: g; var K: k; constraint card({g, G1}) = 2 /\\ card({k, P}) = 1 /\\ card(P..k) = card(g..G2);", 1),
    ("var set of G: s; var set of K: t; constraint min(g in s)(g) = G2 /\\ max(k in t)(k) = Q;", 2),
    (
        "function var $$T: last(var $$T: x) = max(enum_of(x)); var G: g; var K: k;
        constraint g = last(g) /\\ k != last(k);",
        2,
    ),
    (
        "include \"arg_max.mzn\"; array[G] of var 0..1: x; array[K] of var 0..1: y;
        constraint arg_max(x) = G2 /\\ arg_max(y) = R;",
        1,
    ),
];

/// Writes the source as the debugger saves it, and the states after it. Gives their names.
fn states(folder: &Folder) -> Vec<String> {
    folder.flatstep(&["compile", "model.mzn", "--emit-steps", "states", "-o", "model.fzn"]).output();
    let mut debugger = Command::new(env!("CARGO_BIN_EXE_flatstep"));
    debugger.arg("model.mzn").current_dir(folder.path("")).stdin(Stdio::piped()).stdout(Stdio::null());
    let mut debugger = debugger.spawn().unwrap();
    // One rewrite in, some enums are integers and others are not yet.
    debugger.stdin.take().unwrap().write_all(b"save states/00.mzn\nstepi\nsave states/00+1.mzn\n").unwrap();
    assert!(debugger.wait().unwrap().success());
    folder.list("states")
}

#[test]
fn every_state_can_be_compiled() {
    for (model, _) in MODELS {
        let folder = Folder::with(&[("model.mzn", &format!("{ENUMS}{model}\n"))]);
        for state in states(&folder) {
            let run = folder.flatstep(&["compile", &state]);
            assert_eq!(run.status, Some(0), "{model}\n{state}:\n{}{}", folder.read(&state), run.err);
        }
    }
}

#[test]
#[ignore = "needs minizinc and fzn-gecode"]
fn minizinc_finds_the_solutions_in_every_state() {
    for (model, expected) in MODELS {
        let folder = Folder::with(&[("model.mzn", &format!("{ENUMS}{model}\n"))]);
        for state in states(&folder) {
            let run = folder.run("minizinc", &["--solver", "gecode", "-G", "std", "-a", &state]);
            let found = run.out.matches("----------").count();
            assert_eq!(found, expected, "{model}\n{state}:\n{}{}", folder.read(&state), run.err);
        }
    }
}
