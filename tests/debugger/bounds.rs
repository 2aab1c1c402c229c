//! The reasons for bounds, and for an inconsistency.
use crate::Debugger;
use crate::common::assert_has;

/// The lines under the heading, without the states that they name.
fn chain(answer: &str) -> Vec<&str> {
    answer.lines().skip(1).map(|line| line.split("  (state").next().unwrap()).collect()
}

#[test]
fn each_bound_has_its_own_chain_and_nothing_else() {
    let mut debugger = Debugger::on(
        "var 0..50: a; var 0..50: b; var 0..50: c;
        constraint a >= 7;
        constraint b >= a + 5;
        constraint c >= b + 9;
        constraint c != b + 20;
        constraint c <= 40;",
    );
    assert_eq!(
        chain(&debugger.ask("bounds b")),
        [
            "b >= 12  by model.mzn:3: b >= a + 5",
            "  a >= 7  by model.mzn:2: a >= 7",
            "b <= 31  by model.mzn:4: c >= b + 9",
            "  c <= 40  by model.mzn:6: c <= 40",
        ]
    );
    assert_eq!(
        chain(&debugger.ask("bounds b at 0")),
        ["b >= 0  declared at model.mzn:1", "b <= 50  declared at model.mzn:1"]
    );
    assert_eq!(debugger.position(), "0");
}

#[test]
fn a_chain_goes_through_loops_merges_and_introduced_variables() {
    let mut debugger = Debugger::on(
        "array[1..3] of var 0..9: x; var 0..99: y; var 0..99: z; var set of 1..2: s;
        constraint forall(i in 1..2)(x[i] < x[i + 1]);
        constraint y >= x[3] * x[2] + 1;
        constraint z = y;",
    );
    let answer = debugger.ask("bounds z");
    assert_has(
        &answer,
        &["z >= 3  merged by model.mzn:4", "y >= 3  by model.mzn:3", "x_3 >= 2  by model.mzn:2 with i=2"],
    );
    assert_has(&answer, &["x_2 >= 1  by model.mzn:2 with i=1", "x_1 >= 0  declared at model.mzn:1"]);
    assert_has(&debugger.ask("bounds x[1]"), &["x_1 <= 7  by model.mzn:2 with i=1"]);
    assert_has(&debugger.refuse("bounds x"), &["name one variable"]);
    assert_has(&debugger.refuse("bounds s"), &["name one variable"]);
}

#[test]
fn the_declared_bounds_of_a_long_sum_take_one_line() {
    let mut debugger = Debugger::on("array[1..90] of var 1..2: x; var 0..999: t;\nconstraint t >= sum(x);");
    assert_has(&debugger.ask("bounds t"), &["t >= 90", "\n  x_1 >= 1, x_2 >= 1, x_3 >= 1 and 87 more  declared at"]);
}

#[test]
fn an_inconsistency_shows_the_domains_and_where_each_came_from() {
    let mut debugger = Debugger::on(
        "array[1..2] of var 0..2: f;
        var 0..9: w;
        constraint w >= 7;
        constraint w = f[1] + f[2];",
    );
    let stop = debugger.ask("catch false\ncontinue");
    assert_has(&stop, &["Domains to blame", "f_2 in 0..2  declared at model.mzn:1", "w >= 7  by model.mzn:3: w >= 7"]);
}
