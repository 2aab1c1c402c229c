//! Models in, and the printed model or the messages out.
use std::fs;

use super::{Input, load, load_expression};
use crate::library;

fn input(text: &str) -> Input {
    Input { texts: vec![("m.mzn".into(), text.into())], ..Input::default() }
}

/// The printed model, which must load again, less the library's definitions and `solve satisfy`.
fn printed(input: &Input) -> String {
    use crate::model::print::{Item, Names, Printer, Scope};
    let model = load(input).unwrap_or_else(|error| panic!("{error}")).model;
    let whole = model.to_minizinc();
    if let Err(error) = load(&self::input(&whole)) {
        panic!("{whole}\n{error}");
    }
    let names = Names::of(&model);
    let mut printer = Printer::new(&model, &names);
    let is_shown = |item: &Item| *item != Item::Solve || !model.solve.origin.span.is_nowhere();
    let items = model.items(Scope::Users).into_iter().filter(is_shown);
    items.map(|item| printer.item(item).replace("\n ", "")).collect::<Vec<_>>().join(" ")
}

const NAMES: &str = "int: n = 3; var 1..3: x; var 1..3: y; var bool: b; var 0.0..1.0: f; var set of 1..3: s; \
    array[1..3] of var 1..3: a; array[1..2,1..2] of int: m = array2d(1..2, 1..2, [1, 2, 3, 4]);";

#[track_caller]
fn assert_constraints(cases: &[(&str, &str)]) {
    for (written, expected) in cases {
        let text = printed(&input(&format!("{NAMES} constraint {written};")));
        assert_eq!(text, format!("{NAMES} constraint {expected};"));
    }
}

#[track_caller]
fn assert_errors(cases: &[(&str, &str)]) {
    for (model, expected) in cases {
        let message = load(&input(model)).expect_err(model).to_string();
        assert!(message.contains(expected), "{model}\n{message}");
    }
}

#[test]
fn operators_group_as_in_minizinc() {
    assert_constraints(&[
        ("x + y * 2 - 1 <= -n \\/ not b /\\ b", "x + y*2 - 1 <= -n \\/ (not b /\\ b)"),
        ("b <- x = 1 <-> b", "(x = 1 -> b) <-> b"),
        ("x = -2 ^ 3 ^ n", "x = -pow(pow(2, 3), n)"),
        ("s ⊆ {1} ∪ 2..3 ∩ s ∧ '<'(x, 0x10)", "s subset (1..1) union ((2..3) intersect s) /\\ x < 16"),
        ("x `max` y in 1<..<n", "max(x, y) in 1 + 1..n - 1"),
        ("if b then x = 1 endif", "if b then x = 1 else true endif"),
    ]);
}

#[test]
fn coercions_are_nodes_or_literals() {
    assert_constraints(&[
        ("f + 1 < x + b", "f + 1.0 < int2float(x + bool2int(b))"),
        ("sum(1..n) = sum(i in 1..n)(a[i] > 1)", "sum(set2array(1..n)) = sum(i in 1..n)(bool2int(a[i] > 1))"),
        ("forall(array1d(0..1, [_, _]))", "forall(array1d(0..1, [_, _]))"),
        ("x / 2 = f", "int2float(x) / 2.0 = f"),
    ]);
}

#[test]
fn generators_come_out_fixed() {
    assert_constraints(&[
        ("forall(i, j in 1..n where j > i /\\ i > 1)(b)", "forall(i in 1..n where i > 1, j in 1..n where j > i)(b)"),
        ("forall(i in 1..n where a[i] > 1 /\\ i > 1)(b)", "forall(i in 1..n where i > 1)(a[i] > 1 -> b)"),
        ("sum(i in s)(a[i]) = 2", "sum(i in ub(s))(if i in s then a[i] else 0 endif) = 2"),
        ("exists(i in 1..x, j = i)(a[j] = 1)", "exists(i in 1..ub(x), j = i)(i <= x /\\ a[j] = 1)"),
    ]);
}

#[test]
fn only_operations_on_variables_are_lowered() {
    assert_constraints(&[
        ("a = [1, 2, 3] /\\ m = m", "fs_array_eq(a, [1, 2, 3]) /\\ m = m"),
        ("x in 1..y /\\ x in 1..n", "fs_in_range(x, 1, y) /\\ x in 1..n"),
        ("s < {x, 1}", "fs_set_lt(s, fs_set_of([x, 1]))"),
        ("sum(m[1, ..]) = x", "sum(array1d(index_set_2of2(m), [m[1,i] | i in index_set_2of2(m)])) = x"),
    ]);
}

#[test]
fn calls_choose_the_nearest_overload() {
    let model = "function int: f(int: a) = 1; function float: f(var int: a, int: b = 2) = 2.0; var int: x;
        any: p = f(true); any: q = f(x); any: r = f(b: 3, a: 1); output [\"\\(f(x))!\"];";
    let text = printed(&input(model));
    assert!(text.starts_with("var int: x; int: p = f(1); float: q = f(x, 2); float: r = f(1, 3);"), "{text}");
    assert!(text.ends_with("output [show(f(x)) ++ \"!\"];"), "{text}");
}

#[test]
fn a_pure_call_on_fixed_arguments_is_fixed() {
    let functions =
        "var int: x; function var int: down(var int: k, int: n) = if n = 0 then k else down(k, n - 1) endif;
        function var int: stray(int: n) = if n = 0 then x else stray(n - 1) endif;";
    printed(&input(&format!("{functions} int: p = down(1, 2);")));
    assert_errors(&[(&format!("{functions} int: p = stray(2);"), "depends on a decision variable")]);
}

#[test]
fn a_predicate_knows_its_reified_form() {
    let model = "predicate p(var int: x); predicate p_reif(var int: x, var bool: b); constraint p(1);";
    let model = load(&input(model)).unwrap().model;
    assert_eq!(model.function(model.functions[0].reified.unwrap()).name.as_str(), "p_reif");
}

#[test]
fn older_forms_become_todays() {
    let model = "array[1..1,1..2] of var 1..2: x; array[1..1,1..2] of int: d = [1, 2]; no_prop annotation [expr] hint;
        constraint :: \"c\" let { int: i = 1, int: j = 2 } in x[i,j] = 1;
        solve :: int_search(x, \"first_fail\", indomain) satisfy;";
    assert_eq!(
        printed(&input(model)),
        "annotation hint; array[1..1,1..2] of var 1..2: x; array[1..1,1..2] of int: d = array2d(1..1, 1..2, [1, 2]); \
         constraint (let { int: i = 1; int: j = 2 } in x[i,j] = 1) :: mzn_constraint_name(\"c\"); \
         solve :: int_search(array1d(x), first_fail, indomain, complete) satisfy;"
    );
    assert_eq!(load(&input(model)).unwrap().warnings.len(), 1);
}

#[test]
fn errors_say_where_and_what() {
    let message = load(&input("int: size = 1;\nconstraint sixe > 0;")).unwrap_err().to_string();
    assert_eq!(
        message,
        "m.mzn:2:12: error: `sixe` is not declared\n  2 | constraint sixe > 0;\n    |            ^^^^\n  \
         note: did you mean `size`?\n"
    );
    assert_errors(&[
        ("int: a; int: b;", "1:6: error: parameters `a`, `b` have no value"),
        ("int: a = 1; a = 2;", "1:13: error: `a` already has a value"),
        ("int: a = b; int: b = a;", "`a` depends on itself, through `b`"),
        ("int: a = 1\nint: b;", "2:1: error: expected `;`, found `int`"),
        ("constraint 1 < 2 < 3;", "`<` does not chain"),
        ("string: s = \"é\\é\";", "1:15: error: unknown escape"),
        ("any: m = [|1, 2 | 3|];", "this row has length 1"),
        ("constraint 1 + \"a\";", "`+` cannot be applied to `int` and `string`"),
        ("constraint circuit([1]);", "add `include \"circuit.mzn\";`"),
        ("include \"global.mzn\";", "did you mean \"globals.mzn\"?"),
        ("predicate unused() = 1.5;", "expected `bool`, found `float`"),
        ("solve satisfy; solve satisfy;", "only one solve item"),
        ("enum E = {A}; enum F = {B}; constraint A = B;", "`E` and `F` are different enums"),
        ("var opt set of 1..2: x;", "a decision variable cannot have type `opt set of int`"),
        ("any: t = (1, 2); constraint t.3 = 1;", "`tuple(int, int)` has no field `3`"),
        ("type T = tuple(T); T: t;", "defined in terms of itself"),
        ("test p(int: a) = true; test p(int: b) = false; constraint p(1);", "fits two overloads"),
    ]);
}

#[test]
fn long_chains_are_not_nesting() {
    let check = || {
        let sum = format!("int: n = 0{};", " + 1 - 1".repeat(50_000));
        assert_eq!(load(&input(&sum)).unwrap().model.decls[0].definition.args().len(), 100_001);
        for opener in ["(", "[", "-", "1 * ", "\"\\("] {
            let closer = if opener.starts_with('"') { ")\"" } else { "" };
            let model = format!("int: n = {}1{};", opener.repeat(5000), closer.repeat(5000));
            assert_errors(&[(&model, "nested more than")]);
        }
    };
    std::thread::Builder::new().stack_size(256 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn reads_includes_and_every_kind_of_data() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("sub/m.mzn", "include \"near.mzn\"; include \"far.mzn\"; include \"./near.mzn\"; set of int: s;"),
        ("sub/near.mzn", "int: a; int: b;"),
        ("lib/near.mzn", "not read"),
        ("lib/far.mzn", "array[0..1, int] of float: c;"),
        ("a.dzn", "a = 1"),
        ("c.json", r#"{"c": [[1], [2.5]], "s": {"set": [[1, 2], 4]}, "unused": null}"#),
    ] {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    let input = Input {
        base: folder.path().into(),
        files: vec!["a.dzn".into(), "sub/m.mzn".into(), "c.json".into()],
        inline_data: vec!["b=2".into()],
        include_dirs: vec!["lib".into()],
        ..Input::default()
    };
    assert_eq!(
        printed(&input),
        "int: a; int: b; array[0..1,int] of float: c; set of int: s; \
         a = 1; c = array2d(0..1, 1..1, [1.0, 2.5]); s = array_union([1..2, 4..4]); b = 2;"
    );
}

#[test]
fn checks_an_expression_in_a_models_scope() {
    let (model, term) = load_expression(&input(NAMES), "row(m, 1)[x] + b").unwrap();
    assert_eq!(model.show(&term), "row(m, 1)[x] + bool2int(b)");
    assert!(load_expression(&input(NAMES), "z").unwrap_err().to_string().starts_with("expression:1:1"));
}

/// Library bodies are checked lazily, so a slip in one would otherwise wait for a user to find it.
#[test]
fn every_function_of_the_library_checks() {
    let includes: String = library::global_names().map(|name| format!("include \"{name}\";")).collect();
    let input = input(&(includes + "NEURON_TYPE: activation = NT_RELU;"));
    let mut files = super::Files::read(&input);
    files.add_extras();
    let (sources, items) = files.finish().unwrap_or_else(|error| panic!("{error}"));
    let mut checker = super::Checker::new(&sources, input.limits);
    checker.check_items(&items);
    checker.check_library();
    if let Err(error) = checker.finish() {
        panic!("{error}");
    }
}

#[test]
fn the_library_is_laid_out_for_skimming() {
    let globals = library::global_names().filter_map(|name| Some((name, library::global(name)?)));
    let others = [("retired", library::retired_text()), ("later", library::LATER_BUILTINS_TEXT)];
    for (name, text) in library::prelude().chain(library::extras()).chain(globals).chain(others) {
        crate::syntax::assert_skims_as_it_parses(name, text);
    }
}
