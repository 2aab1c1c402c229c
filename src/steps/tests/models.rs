//! The models that every step of every pipeline is tried on.
use fastrand::Rng;

use crate::rewrite::Pipeline;

const DECLARATIONS: &str =
    "include \"all_different.mzn\"; annotation a; annotation rank(int: k); ann: named = rank(7); int: n :: a = 2;
    array[1..2] of int: d = [1, 2]; array[1..2, 1..2] of var 0..3: m :: a; var 1..2: x :: rank(1); var 1..2: y :: named;
    var bool: p; var set of 1..2: s;
    var opt 1..2: o :: a; tuple(var 0..2, var bool): t :: rank(5); function ann: ranked(int: k) = rank(k + 1);
    function var int: half(var 0..4: v) :: promise_total = let { var 0..2: h :: a = v div 2 } in h;
    predicate low(var int: v) = (v :: a < 3) :: rank(2);
    predicate even(var int: v) = let { var int: h :: a = (v div 2) :: a } in (v = 2 * h) :: a;";

/// Each `B` and `I` is replaced by a Boolean and an integer expression. The first two of each list need no others.
const BOOLEANS: [&str; 20] = [
    "p",
    "true",
    "annotate(x, rank(4))",
    "(o = I)",
    "all_different([I, I, x])",
    "(t.1 < I)",
    "if B then B else B endif",
    "(I < I)",
    "(I = I)",
    "(I != I)",
    r"(B /\ B)",
    r"(B \/ B)",
    "(B -> B)",
    "(B <-> B)",
    "(not B)",
    "low(I)",
    "even(I)",
    r"forall(i in 1..n)((B \/ x > i) :: rank(i))",
    "if n > 1 then B else B endif",
    "(I in (s union {3}) :: a)",
];
const INTEGERS: [&str; 17] = [
    "x",
    "y",
    "n",
    "d[0]",
    "(I + I)",
    "(I * I)",
    "(I div I)",
    "d[I]",
    "m[I, 2]",
    "bool2int(B)",
    "sum([I, I] :: a)",
    "[I, I][1]",
    "half(I)",
    "max(k in s)(k + x)",
    "(o default I)",
    "if B then I else I endif",
    "(let { var 0..9: t :: a = I } in t + 1)",
];

fn expression(random: &mut Rng, forms: &[&str], depth: u8) -> String {
    let mut text = String::new();
    for character in forms[random.usize(..if depth == 0 { 2 } else { forms.len() })].chars() {
        match character {
            'B' => text += &expression(random, &BOOLEANS, depth - 1),
            'I' => text += &expression(random, &INTEGERS, depth - 1),
            other => text.push(other),
        }
    }
    match random.choice(["a", "rank(3)", "domain", "named", "ranked(6)", "bounds_propagation", "", "", "", ""]) {
        Some("") | None => text,
        Some(annotation) => format!("(({text}) :: {annotation})"),
    }
}

/// Models with annotations wherever one can stand.
pub(super) fn annotated(count: usize) -> impl Iterator<Item = String> {
    let mut random = Rng::with_seed(3);
    (0..count).map(move |_| {
        let constraints: String =
            (0..2).map(|_| format!("\nconstraint {};", expression(&mut random, &BOOLEANS, 3))).collect();
        let search =
            "seq_search([set_search([s], input_order, indomain_min), bool_search([p], input_order, indomain_min)])";
        let objective = expression(&mut random, &INTEGERS, 1);
        format!("{DECLARATIONS}{constraints}\nsolve :: named :: {search} minimize x + {objective};")
    })
}

/// The same without what the `spec` pipeline has no step for.
pub(super) fn annotated_for_spec(count: usize) -> impl Iterator<Item = String> {
    let is_plain = |text: &String| !["(o ", "t.1", "k in s"].iter().any(|sign| text.contains(sign));
    let without = |text: String| text.replace("var opt 1..2: o :: a; tuple(var 0..2, var bool): t :: rank(5);", "");
    annotated(count).filter(is_plain).map(without)
}

/// The models of the language's own cases, which between them use every kind of syntax.
pub(super) fn written() -> impl Iterator<Item = String> {
    let cases = include_str!("../../../tests/language/cases.txt").split("\n=> ");
    cases.map(|case| case.lines().skip(1).filter(|line| !line.starts_with('%')).collect::<Vec<_>>().join("\n"))
}

pub(super) fn pipeline(name: &str) -> Pipeline {
    crate::Options { pipeline: Some(name.into()), ..Default::default() }.load_pipeline().unwrap()
}
