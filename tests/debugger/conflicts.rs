//! `conflict --all` lists every minimal conflict, and `relax` the least to give up.
use crate::Debugger;
use crate::common::assert_has;

const TWO_CONFLICTS: &str = "var 1..99: a; var 1..99: b; var 1..99: c; var 1..9: p; var 1..9: q;
    constraint a < b;
    constraint b < c;
    constraint c < a;
    constraint p + q = 7;
    constraint p = q;
    constraint a + p > 3;";

const ONE_IN_COMMON: &str = "var 1..9: a; var 1..9: b;
    constraint :: \"far apart\" a > b + 4;
    constraint a < 4 + b div 9;
    constraint b > 6;";

const CHAIN: &str = "array[1..6] of var 0..9: t;
    constraint forall(i in 1..5)(t[i] + 1 <= t[i + 1]);
    constraint t[4] <= t[2];";

fn conflicts_in(reply: &str) -> Vec<&str> {
    let places = reply.lines().filter_map(|line| Some(line.strip_prefix("Conflict ")?.split_once(": ")?.1));
    let mut places: Vec<_> = places.collect();
    places.sort_unstable();
    places
}

#[test]
fn every_conflict_is_listed_once() {
    let mut debugger = Debugger::on(TWO_CONFLICTS);
    let reply = debugger.ask("conflict --all");
    assert_has(&reply, &["2 conflicts found. There are no others."]);
    assert_eq!(conflicts_in(&reply), ["model.mzn:2, model.mzn:3, model.mzn:4", "model.mzn:5, model.mzn:6"]);
    assert!(!reply.contains("domain"), "{reply}");
    assert_has(&debugger.ask("conflict -n 1"), &["1 conflict found. There may be more."]);
}

#[test]
fn a_conflict_is_narrowed_to_loop_turns() {
    let reply = Debugger::on(CHAIN).ask("conflict --all");
    assert_has(&reply, &["1 conflict found. There are no others.", "with i=2", "with i=3"]);
    assert_eq!(reply.matches("with i=").count(), 2, "{reply}");
}

#[test]
fn a_domain_is_blamed_only_where_the_conflict_needs_it() {
    let reply =
        Debugger::on("var 1..3: x;\nvar 0..9: y;\nconstraint y >= 5;\nconstraint x >= y;").ask("conflict --all");
    assert_has(&reply, &["It also needs the domain 1..3 of x, at model.mzn:1."]);
    assert!(!reply.contains(" of y"), "{reply}");
}

#[test]
fn sets_and_variables_with_no_bounds_have_conflicts_too() {
    let sets = "var set of 1..4: s;\nconstraint card(s) = 3;\nconstraint 1 in s;\nconstraint s subset 2..4;";
    assert_eq!(conflicts_in(&Debugger::on(sets).ask("conflict --all")), ["model.mzn:3, model.mzn:4"]);
    let open = "var int: x;\nconstraint x > 5000000;\nconstraint x < 3;\nconstraint x < 9000000;";
    assert_eq!(conflicts_in(&Debugger::on(open).ask("conflict --all")), ["model.mzn:2, model.mzn:3"]);
}

#[test]
fn a_model_with_a_solution_has_nothing_to_blame_or_give_up() {
    let mut debugger = Debugger::jobshop();
    assert_has(&debugger.ask("conflict --all"), &["there is no conflict"]);
    assert_has(&debugger.ask("relax"), &["nothing to give up"]);
}

#[test]
fn the_fewest_constraints_are_given_up_unless_they_are_kept() {
    let mut debugger = Debugger::on(ONE_IN_COMMON);
    assert_has(&debugger.ask("relax"), &["Give up 1 constraint, and no fewer will do: model.mzn:2\n", "  b = "]);
    for keep in ["relax --keep 2", "relax --keep \"far apart\""] {
        assert_has(&debugger.ask(keep), &["Give up 2 constraints, and no fewer will do: model.mzn:3, model.mzn:4"]);
    }
    assert_has(&debugger.ask("relax --keep 2 --keep 4"), &["the constraints that are kept have no solution"]);
}

#[test]
fn only_the_turns_that_are_in_the_way_are_given_up() {
    let reply = Debugger::on(CHAIN).ask("relax --keep 3");
    assert_has(&reply, &["It is enough to give up 1 of 5 loop turns:", "A solution of the rest:"]);
    assert!(reply.contains("with i=2") != reply.contains("with i=3"), "{reply}");
}
