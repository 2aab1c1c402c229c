//! The thousandth turn of a loop means what the first does, and goes through the same steps.
use crate::common::compile;
use crate::{Debugger, constraints};

const MIXED_LOOP: &str = r"array[1..300] of var 0..9: x; array[1..300] of int: w = [i mod 7 + 1 | i in 1..300];
predicate apart(var int: a, var int: b, int: gap) = if gap > 0 then a + gap <= b \/ b + gap <= a else true endif;
constraint forall(i in 1..299)(if i mod 2 = 0 then apart(x[i], x[i + 1], w[i] + 1) else x[i] != x[i + 1] endif);";

#[test]
fn a_late_turn_stops_in_the_steps_that_an_early_one_does() {
    let stops = |turn: usize| {
        let mut debugger = Debugger::on(MIXED_LOOP);
        debugger.ask(&format!("break 3 if i = {turn}"));
        let replies = (0..60).map(|_| debugger.ask("continue")).take_while(|reply| reply.contains("Breakpoint 1"));
        let step = |reply: String| reply.split("State ").nth(1).unwrap().split([' ', ',']).nth(1).unwrap().to_string();
        replies.map(step).collect::<Vec<_>>()
    };
    let early = stops(2);
    for step in ["if-then-else-evaluation", "fixed-access-replacement", "predicate-inlining", "builtin-evaluation"] {
        assert!(early.iter().any(|own| own == step), "{early:?}");
    }
    [40, 42, 298].into_iter().for_each(|turn| assert_eq!(stops(turn), early, "turn {turn}"));
}

#[test]
fn stepping_to_the_end_saves_what_compile_writes() {
    let mut debugger = Debugger::on(MIXED_LOOP);
    debugger.ask("step 4\nstepi 700\nback\ncontinue\nsave stepped.fzn");
    assert_eq!(debugger.folder.read("stepped.fzn"), compile(MIXED_LOOP, &[]).output());
}

#[test]
fn a_fused_copy_comes_to_the_bytes_of_a_plain_one() {
    let names =
        "array[1..6] of var 0..5: x; array[1..2, 1..3] of var bool: b; array[1..6] of int: w = [3, 0, 2, 9, 1, 4];
        array[1..3] of var int: y = [x[1], 4, x[2] + 1]; predicate small(var int: v) = v < ub(v);";
    for body in [
        "if w[i] > 1 then x[i] < w[i] else b[1, 1 + i mod 3] endif",
        r"x[w[i]] > 0 \/ b[2, i]",
        "if i < 6 then x[i + 1] != x[i] elseif b[1, 1] then x[i + 1] = 0 else true endif",
        "if i > 3 then true else small(y[i]) endif",
        "exists(j in 1..i)(if j = w[i] then false else (x[j] = w[j]) :: domain endif)",
        "sum(j in 1..3)(if j < i then y[j] else w[j] endif) <= 12 + x[x[i]]",
        "let { var int: z = if i = 2 then 3 else x[i] endif } in z * z >= lb(z)",
        r"w[i] = 0 \/ x[6 div w[i]] >= 1",
        "sum(j in 1..6)(w[j] * x[j]) >= i",
        "sum(j in 1..6)(w[j] * (x[j] = i) + 0) >= sum(j in 1..6)((w[j] - 2) * (x[j] > i))",
        "sum(j in 1..6)(if w[j] > i then x[j] else 0 endif) <= 7",
        "forall(j in 1..6)(w[j] < i -> small(x[j]))",
        r"exists(j in 1..4)(y[j] = i /\ w[j] != 2) \/ b[1, 2]",
        r"x[1 + bool2int(exists(j in 2..3)(y[j] = 4 /\ j = 2))] > 0",
        "sum(j in 1..3)(bool2int(w[j] > i) * b[1, j]) <= 1",
        "sum(j in 1..3)(y[j] * ((i + j) mod 3)) <= 9",
        "sum(v in x)((w[i] - 1) / 2 * v) <= 30.0",
        r"b[1, 1] \/ sum(j in 1..i + 1)(0 * x[j]) = 0",
        "[sum(j in 1..6)((w[j] - w[i]) * x[j]), x[i]][1 + i mod 2] != 2",
    ] {
        let model = format!("{names} constraint forall(i in 1..6)({body});");
        let mut debugger = Debugger::on(&model);
        debugger.ask("continue\nsave stepped.fzn");
        assert_eq!(debugger.folder.read("stepped.fzn"), compile(&model, &[]).output(), "{body}");
    }
}

#[test]
fn reflection_gives_every_turn_the_same_answer() {
    // Either 5 or 100 is a true answer, and the model has a solution only with 5.
    let answers = |body: &str| {
        [3, 40, 41, 200].map(|turns| {
            let model = format!(
                r"array[1..{turns}] of var 0..100: x; predicate at_top(var int: v) = v <= 5 /\ v = ub(v);
                constraint forall(i in 1..{turns})({body});"
            );
            constraints(&compile(&model, &[]).output()).is_empty()
        })
    };
    assert_eq!(answers(r"x[i] <= 5 /\ x[i] = ub(x[i])"), [true; 4]);
    assert!([[true; 4], [false; 4]].contains(&answers("at_top(x[i])")));
}

#[test]
fn only_cse_shares_equal_expressions() {
    for (test, builtin) in [("x < y", "int_lt_reif"), ("x * y < 9", "int_times")] {
        let model = format!(
            r"var 0..9: x; var 0..9: y; array[1..100] of var bool: b; constraint forall(i in 1..100)(b[i] \/ {test});"
        );
        let count = |flags: &[&str]| compile(&model, flags).output().matches(builtin).count();
        assert_eq!((count(&["--skip", "cse"]), count(&[])), (100, 1), "{test}");
    }
}

#[test]
fn every_level_of_a_recursion_goes_through_the_same_steps() {
    let steps = |depth: usize| {
        let model = format!(
            r"array[1..{depth}] of var bool: b; constraint some({depth});
            predicate some(int: n) = if n = 0 then false else b[n] xor some(n - 1) endif;"
        );
        let table = compile(&model, &["-s"]).err;
        let rows = table.lines().map(|row| row.split_whitespace().collect::<Vec<_>>());
        rows.filter(|row| row[1] != "0").map(|row| row[0].to_string()).collect::<Vec<_>>()
    };
    assert_eq!(steps(5), steps(300));
}
