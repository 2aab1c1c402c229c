//! A solver's library laid over the built-in one.
mod common;

use common::{Folder, assert_has};

const DIFFERENT: &str = "include \"globals.mzn\"; array[1..3] of var 1..3: x; var bool: b;";
const NATIVE: (&str, &str) =
    ("lib/fzn_all_different_int.mzn", "predicate fzn_all_different_int(array[int] of var int: x);");

fn compile_with(library: &[(&str, &str)], model: &str) -> common::Run {
    let folder = Folder::with(library);
    folder.write("model.mzn", model);
    folder.flatstep(&["compile", "model.mzn", "-G", "lib"])
}

#[test]
fn a_native_predicate_is_declared_and_called() {
    let flat = compile_with(&[NATIVE], &format!("{DIFFERENT} constraint all_different(x);")).output();
    assert!(flat.starts_with("predicate fzn_all_different_int(array [int] of var int: x);\n"), "{flat}");
    assert_has(&flat, &["constraint fzn_all_different_int(x);"]);
}

#[test]
fn a_configuration_file_names_the_library() {
    let folder = Folder::with(&[NATIVE, ("own.msc", r#"{"id": "org.own", "mznlib": "lib"}"#)]);
    folder.write("model.mzn", &format!("{DIFFERENT} constraint all_different(x);"));
    assert_has(
        &folder.flatstep(&["compile", "model.mzn", "--solver", "own.msc"]).output(),
        &["fzn_all_different_int(x)"],
    );
    assert_has(&folder.flatstep(&["compile", "model.mzn", "-I", "lib"]).output(), &["fzn_all_different_int(x)"]);
    assert_has(&folder.flatstep(&["compile", "model.mzn", "--solver", "own.msc", "-G", "std"]).output(), &["int_ne("]);
    assert_has(&folder.flatstep(&["compile", "model.mzn", "-G", "nowhere"]).error(), &["library `nowhere`"]);
}

#[test]
fn below_the_root_the_reified_form_is_used_or_else_our_decomposition() {
    let model = format!("{DIFFERENT} constraint b <-> all_different(x);");
    let decomposed = compile_with(&[NATIVE], &model).output();
    assert!(!decomposed.contains("all_different") && decomposed.contains("int_ne_reif("), "{decomposed}");
    let reified = "predicate fzn_all_different_int_reif(array[int] of var int: x, var bool: b);";
    let flat = compile_with(&[NATIVE, ("lib/fzn_all_different_int_reif.mzn", reified)], &model).output();
    assert_has(&flat, &["constraint fzn_all_different_int_reif(x,b);"]);
}

#[test]
fn the_half_reified_form_serves_only_a_positive_context() {
    let implied = "predicate fzn_all_different_int_imp(array[int] of var int: x, var bool: b);";
    let library = [NATIVE, ("lib/fzn_all_different_int_imp.mzn", implied)];
    let model = format!(r"{DIFFERENT} constraint b \/ all_different(x); constraint all_different(x) -> x[1] = 1;");
    let flat = compile_with(&library, &model).output();
    assert_eq!(flat.matches("constraint fzn_all_different_int_imp(x,").count(), 1, "{flat}");
    assert_has(&flat, &["_reif(x_1,x_2,"]);
}

#[test]
fn a_whole_file_of_the_older_style_leaves_the_other_overloads_in_place() {
    let whole = "predicate own_circuit(int: first, array[int] of var int: x);
        predicate circuit(array[int] of var int: x) = own_circuit(min(index_set(x)), x);";
    let library = [("lib/circuit.mzn", whole)];
    assert_has(&compile_with(&library, &format!("{DIFFERENT} constraint circuit(x);")).output(), &["own_circuit(1,x)"]);
    let negated = compile_with(&library, &format!("{DIFFERENT} constraint not circuit(x);")).output();
    assert!(!negated.contains("own_circuit"), "{negated}");
}

#[test]
fn a_route_reaches_a_cardinality_of_the_older_style() {
    let whole = "predicate global_cardinality_low_up(
        array[int] of var int: x, array[int] of int: cover, array[int] of int: low, array[int] of int: up);";
    let model = format!("{DIFFERENT} constraint all_different_except(x, {{1}});");
    let flat = compile_with(&[("lib/global_cardinality_low_up.mzn", whole)], &model).output();
    assert_has(&flat, &["constraint global_cardinality_low_up("]);
}

#[test]
fn a_redefinition_is_flattened_in_turn() {
    let redefinitions = "predicate int_abs(var int: a, var int: b) = b = max(a, -a);
        predicate int_max(var int: a, var int: b, var int: c) = c >= a /\\ c >= b /\\ (c = a \\/ c = b);";
    let flat =
        compile_with(&[("lib/redefinitions.mzn", redefinitions)], "var -3..3: x; var 0..9: y = abs(x);").output();
    assert!(!flat.contains("int_abs") && !flat.contains("int_max") && flat.contains("int_eq_reif"), "{flat}");
}

#[test]
fn a_built_in_that_a_redefinition_calls_reaches_the_solver_as_it_is() {
    let redefinitions = "predicate bool_clause(array[int] of var bool: as, array[int] of var bool: bs) =
        array_bool_or(as ++ [not b | b in bs], true);";
    let model = r"var bool: p; var bool: q; constraint p \/ not q;";
    let flat = compile_with(&[("lib/redefinitions.mzn", redefinitions)], model).output();
    assert!(
        flat.contains("array_bool_or([p,") && !flat.contains("bool_clause") && !flat.contains("predicate"),
        "{flat}"
    );
}

#[test]
fn a_circular_redefinition_is_named() {
    let library = [("lib/redefinitions.mzn", "predicate int_le(var int: a, var int: b) = a <= b;")];
    let error = compile_with(&library, "var 1..3: x; var 1..3: y;\nconstraint x <= y;").error();
    assert_has(&error, &["model.mzn:2:", "redefinition of `int_le` leads back"]);
}

#[test]
fn a_faulty_redefinition_matters_only_where_it_is_needed() {
    let library = [("lib/redefinitions.mzn", "predicate int_times(var int: a, var int: b, var int: c) = missing(a);")];
    assert_has(&compile_with(&library, "var 1..3: x; var 1..3: y; constraint x <= y;").output(), &["int_le(x,y)"]);
    let error = compile_with(&library, "var 1..3: x; var 1..3: y; constraint x * y = 4;").error();
    assert_has(&error, &["lib/redefinitions.mzn:1:", "`missing`"]);
}

#[test]
fn later_built_ins_are_used_only_if_the_library_declares_them() {
    let model = "array[1..3] of var 1..9: x; var 1..9: top = max(x);";
    let plain = compile_with(&[NATIVE], model).output();
    assert!(!plain.contains("array_int_maximum") && plain.contains("int_max("), "{plain}");
    let declared = ("lib/redefinitions-2.0.mzn", "predicate array_int_maximum(var int: m, array[int] of var int: x);");
    assert_has(&compile_with(&[declared], model).output(), &["constraint array_int_maximum(top,"]);
}

#[test]
fn half_reification_reaches_through_conjunctions_and_sums() {
    let offers = "predicate int_le_imp(var int: a, var int: b, var bool: r);
        predicate array_bool_and_imp(array[int] of var bool: as, var bool: r);";
    let model = r"array[1..6] of var 1..9: x;
        constraint (x[1] <= 2 /\ x[2] <= 2) \/ x[1] <= x[2];
        constraint (x[3] <= 2) + (x[4] <= 2) >= 1 + (x[5] <= 2);";
    let flat = compile_with(&[("lib/redefinitions.mzn", offers)], model).output();
    assert_has(&flat, &["array_bool_and_imp([", "int_le_imp(x_1,2,", "int_le_imp(x_3,2,", "int_le_reif(x_5,2,"]);
}

const NO_SETS: (&str, &str) = ("lib/redefinitions.mzn", "include \"nosets.mzn\";");
const SETS: &str = "array[1..2] of var set of 1..3: s; var 1..3: x; var set of 1..3: both = s[1] intersect s[2];
    constraint card(both) = 1 /\\ x in s[1] diff s[2] /\\ s[1] < s[2];";

#[test]
fn a_library_can_rule_out_set_variables() {
    let flat = compile_with(&[NO_SETS], SETS).output();
    assert!(!flat.contains("var set") && !flat.contains("set_card"), "{flat}");
    assert_has(&compile_with(&[NATIVE], SETS).output(), &["set_card("]);
}

#[test]
#[ignore = "needs Gecode"]
fn sets_that_became_booleans_have_the_same_solutions() {
    let folder = Folder::with(&[NO_SETS, ("model.mzn", &SETS.replace("s[1] < s[2]", "s[1] != {1,2}"))]);
    let solutions = |library: &str| {
        let printed = folder.flatstep(&["solve", "model.mzn", "-a", "-G", library]).output();
        printed.split("----------\n").map(String::from).collect::<std::collections::BTreeSet<_>>()
    };
    assert!(solutions("lib").len() > 2);
    assert_eq!(solutions("lib"), solutions("std"));
}

#[test]
#[ignore = "needs Gecode and its library"]
fn gecodes_library_gives_the_same_solutions_as_ours() {
    let model = format!(r"{DIFFERENT} constraint all_different(x) /\ (b <-> circuit(x)) /\ (x[1] < x[2] \/ x[3] = 3);");
    let folder = Folder::with(&[("model.mzn", &model)]);
    assert_has(
        &folder.flatstep(&["compile", "model.mzn", "--solver", "gecode"]).output(),
        &["all_different_int(x)", "_imp("],
    );
    let solutions = |library: &str| {
        let printed = folder.flatstep(&["solve", "model.mzn", "-a", "-G", library]).output();
        printed.split("----------\n").map(String::from).collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(solutions("gecode"), solutions("std"));
}

#[test]
#[ignore = "needs MiniZinc's library"]
fn minizincs_own_decompositions_can_be_used() {
    let model = format!("{DIFFERENT} constraint circuit(x) /\\ all_different(x) /\\ b;");
    let folder = Folder::with(&[("model.mzn", &model)]);
    let printed = folder.flatstep(&["solve", "model.mzn", "-a", "-I", "/usr/share/minizinc/std"]).output();
    assert_eq!(printed.matches("----------").count(), 2, "{printed}");
}

#[test]
fn optionals_and_records_stand_beside_a_native_global() {
    let model = "include \"all_different.mzn\"; array[1..3] of record(var 1..3: n): s; var opt 1..2: o;
        constraint all_different([r.n | r in s]); constraint s[1].n = o;";
    assert_has(&compile_with(&[NATIVE], model).output(), &["constraint fzn_all_different_int("]);
}

#[test]
fn a_library_can_include_minizincs_other_files_and_call_what_they_hold() {
    let own = "include \"fzn_all_equal_int_reif.mzn\"; include \"fzn_cumulatives_decomp.mzn\";
        include \"table_int.mzn.deprecated.mzn\"; include \"stdlib/stdlib_math.mzn\";
        predicate fzn_all_different_int(array[int] of var int: x) = fzn_all_equal_int_reif([x[1], x[2]], false);";
    let flat = compile_with(&[(NATIVE.0, own)], &format!("{DIFFERENT} constraint all_different(x);")).output();
    assert_has(&flat, &["constraint int_ne(x_1,x_2);"]);
}

#[test]
fn an_included_reified_form_does_not_stand_in_the_way_of_our_decomposition() {
    let own = format!("include \"fzn_all_different_int_reif.mzn\"; {}", NATIVE.1);
    let flat = compile_with(&[(NATIVE.0, &own)], &format!("{DIFFERENT} constraint b <-> all_different(x);")).output();
    assert_has(&flat, &["int_ne_reif("]);
}

#[test]
fn a_decomposition_does_not_call_back_into_the_predicate_that_led_to_it() {
    let cumulative = "predicate fzn_cumulative(array[int] of var int: s, array[int] of var int: d,
        array[int] of var int: r, var int: b);";
    let disjunctive = "include \"fzn_cumulative.mzn\";
        predicate fzn_disjunctive(array[int] of var int: s, array[int] of var int: d) = fzn_cumulative(s, d, [1 | i in s], 1);";
    let library = [("lib/fzn_cumulative.mzn", cumulative), ("lib/fzn_disjunctive.mzn", disjunctive)];
    let flat = compile_with(&library, &format!("{DIFFERENT} constraint b <-> disjunctive(x, [1, 2, 1]);")).output();
    assert!(flat.contains("_reif(") && !flat.contains("cumulative"), "{flat}");
}

#[test]
fn an_overload_for_fixed_arguments_takes_those_that_turn_out_fixed() {
    let among =
        "predicate slow(var int: n, array[int] of var int: x); predicate fast(int: n, array[int] of var int: x);
        predicate fzn_nvalue(var int: n, array[int] of var int: x) = slow(n, x);
        predicate fzn_nvalue(int: n, array[int] of var int: x) = fast(n, x);";
    let model = format!("{DIFFERENT} var 1..2: n; constraint nvalue(2, x) /\\ nvalue(n, x[1..2]);");
    assert_has(&compile_with(&[("lib/fzn_nvalue.mzn", among)], &model).output(), &["fast(2,x)", "slow(n,"]);
}

#[test]
fn a_library_that_needs_reverse_maps_is_refused_where_it_does() {
    let marked = "% :: is_reverse_map\npredicate own(var int: x) = int_eq(x, 1) :: is_reverse_map;";
    let error = compile_with(&[("lib/redefinitions.mzn", marked)], DIFFERENT).error();
    assert_has(&error, &["the library `lib` is not supported", "redefinitions.mzn:2", "--pipeline mip"]);
}

#[test]
fn a_solver_gets_no_built_in_that_minizinc_never_sends() {
    let model = format!(
        r"{DIFFERENT} array[1..4] of var bool: p; constraint x[1] < x[2]; constraint p[1] <-> x[2] < x[3];
        constraint p[2] <-> p[1] \/ p[3] \/ b; constraint p[4] <-> p[1] < p[3]; constraint b <-> p[4] <= p[3];"
    );
    let flat = compile_with(&[NATIVE], &model).output();
    assert!(!["int_lt", "array_bool_or", "bool_le", "bool_lt"].iter().any(|name| flat.contains(name)), "{flat}");
}

#[test]
fn a_premise_is_half_reified_as_its_opposite() {
    let offers = "predicate int_ne_imp(var int: a, var int: b, var bool: r);";
    let model =
        format!(r"{DIFFERENT} constraint x[1] = 2 -> b; constraint x[2] = 2 -> b; constraint x[2] = 2 \/ x[3] > x[1];");
    let flat = compile_with(&[("lib/redefinitions.mzn", offers)], &model).output();
    assert_has(&flat, &["int_ne_imp(x_1,2,", "int_eq_reif(x_2,2,"]);
}

#[test]
fn a_long_lexicographic_order_has_no_wide_variables_for_a_solver_to_learn_about() {
    let model = "include \"globals.mzn\"; array[1..30] of var 0..2: x; array[1..30] of var 0..2: y;
        constraint lex_less(x, y);";
    let flat = compile_with(&[NATIVE], model).output();
    let is_narrow = |line: &str| ["var bool:", "var 0..1:", "var 0..2:"].iter().any(|start| line.starts_with(start));
    assert!(flat.lines().filter(|line| line.starts_with("var ")).all(is_narrow), "{flat}");
    assert_eq!(flat.matches("constraint int_lin_le").count(), 4, "{flat}");
}
