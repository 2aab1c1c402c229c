//! `estimate` against counts that can be worked out by hand.
use crate::Debugger;
use crate::common::assert_has;

/// The figure and the word on its turns, from the row of a line.
#[track_caller]
fn row_of(model: &str, line: usize) -> (f64, String) {
    let table = Debugger::on(model).ask("estimate");
    let row =
        table.lines().find(|row| row.contains(&format!("model.mzn:{line} "))).unwrap_or_else(|| panic!("{table}"));
    let mut cells = row.split_whitespace();
    (cells.next().unwrap().parse().unwrap(), cells.next().unwrap().into())
}

#[track_caller]
fn assert_near(model: &str, expected: f64, turns: &str) {
    let (figure, word) = row_of(model, 2);
    assert!((0.75..1.33).contains(&(figure / expected)) && word == turns, "{figure} {word} for {model}");
}

#[test]
fn a_product_of_sets_is_counted_without_going_through_it() {
    let model = "array[1..90000] of var 0..9: x; array[1..90000] of var 0..9: y;
        constraint forall(i, j in 1..90000)(x[i] != y[j]);";
    assert_eq!(row_of(model, 2), (8.1e9, "exact".into()));
}

#[test]
fn a_filter_is_counted_while_that_is_quick_and_then_sampled() {
    let pairs = |n: usize| {
        format!("array[1..{n}] of var 0..9: x;\nconstraint forall(i, j in 1..{n} where i < j)(x[i] != x[j]);")
    };
    assert_eq!(row_of(&pairs(1000), 2), (499_500.0, "exact".into()));
    assert_near(&pairs(50_000), 1.25e9, "sampled");
}

#[test]
fn loops_inside_loops_calls_and_sums_are_sampled_too() {
    let x = "include \"all_different.mzn\"; array[1..20000] of var 0..99999: x;";
    assert_near(
        &format!("{x}\nconstraint forall(i in 1..20000)(forall(j in 1..i - 1)(x[i] != x[j]));"),
        2e8,
        "sampled",
    );
    assert_near(&format!("{x}\nconstraint all_different(x);"), 2e8, "sampled");
    assert_near(&format!("{x}\nconstraint sum(i, j in 1..20000)(x[i] + j <= x[j]) = 5000000;"), 8e8, "exact");
}

#[test]
fn what_turns_share_is_not_counted_for_each() {
    let model = "array[1..500] of var 0..9: x;
        constraint forall(i, j in 1..500 where i < j)(x[i] = 3 \\/ x[j] = 4);";
    assert_near(model, 124_750.0 + 998.0, "exact");
}

#[test]
fn an_array_too_large_to_declare_or_define_is_no_obstacle() {
    let cells = "array[1..9000, 1..9000] of var 0..9: b;
        constraint forall(i in 1..9000, j in 1..8999)(b[i, j] != b[i, j + 1]);";
    assert_near(cells, 8.1e7, "exact");
    let defined = "array[1..5000] of var 0..9: x; array[1..5000] of var 0..9: y;
        array[1..5000, 1..5000] of var int: d = array2d(1..5000, 1..5000, [x[i] * y[j] | i, j in 1..5000]);";
    assert_near(defined, 2.5e7, "exact");
}

#[test]
fn a_small_model_gets_the_figures_of_its_result_and_the_session_stays() {
    let mut debugger = Debugger::jobshop();
    let forecast = debugger.ask("estimate");
    assert_eq!(debugger.ask("steps").lines().count(), 2);
    let size = debugger.ask("profile").lines().next().unwrap().rsplit(", ").next().unwrap().to_string();
    assert_has(&forecast, &[&format!("will have {size}\n"), "every turn was flattened"]);
}
