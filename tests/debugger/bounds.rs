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
    assert_has(&debugger.ask("bounds t"), &["t >= 90", "\n  x_1 >= 1 and 89 other bounds  declared at"]);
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

#[test]
fn a_gap_in_a_domain_is_blamed_on_the_line_that_made_it() {
    let model = "var {1, 2, 3, 4, 7, 9}: x;\nconstraint x != 3;\nconstraint x = 3;";
    let blame = Debugger::on(model).ask("catch false\ncontinue");
    assert_has(&blame, &["x != 3  by model.mzn:2", "not (x in {5,6,8})  declared at model.mzn:1"]);
}

#[test]
fn both_bounds_and_every_line_of_a_wide_chain_fit_a_screen() {
    let wide = "array[1..90] of var 0..99: x; array[1..90] of var 0..999: y; var int: total;
        constraint forall(i in 1..90)(x[i] >= i mod 7 + 1);
        constraint forall(i in 1..90)(y[i] >= x[i] + 2);
        constraint total = sum(y);";
    let chain = Debugger::on(wide).ask("bounds total");
    assert!(chain.lines().count() < 10, "{chain}");
    assert_has(
        &chain,
        &["and 89 other bounds, the first  by model.mzn:3", "and 89 other bounds, the first  by model.mzn:2"],
    );
    let mut deep = Debugger::on("array[1..99] of var 0..999: s; constraint forall(i in 1..98)(s[i] + 2 <= s[i + 1]);");
    let start = deep.ask("bounds s[50]");
    assert!(start.lines().count() < 29, "{start}");
    assert_has(&start, &["\ns_50 >= 98", "\ns_50 <= 901", "`more` gives all 100 lines"]);
}
