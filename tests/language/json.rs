//! JSON data is held to the shape and the enums of its declaration.
use crate::common::{Folder, Run, assert_has};

const ENUMS: &str = "enum Size = {Small, Large}; enum Tone = {Red}; enum Kind = {Plain} ++ Sized(Size) ++ _(1..2);
    int: two = 2; Size: usual = Large; set of Size: all = Size;";

/// The value of `x` is on the second line of the data.
fn compile(declaration: &str, value: &str) -> Run {
    let model = format!("{ENUMS}\n{declaration}: x;\nconstraint trace(show(x));\n");
    let data = format!("{{\n\"x\": {value}\n}}\n");
    Folder::with(&[("model.mzn", &model), ("data.json", &data)]).flatstep(&["compile", "model.mzn", "data.json"])
}

#[track_caller]
fn assert_refused(cases: &[(&str, &str, &str)]) {
    for (declaration, value, message) in cases {
        let run = compile(declaration, value);
        assert!(run.err.starts_with("data.json:2:") && run.status == Some(1), "{declaration} = {value}: {}", run.err);
        assert_has(&run.err, &[message]);
    }
}

#[track_caller]
fn assert_read(cases: &[(&str, &str, &str)]) {
    for (declaration, value, shown) in cases {
        let run = compile(declaration, value);
        assert_eq!((run.status, run.err.as_str()), (Some(0), *shown), "{declaration} = {value}");
    }
}

#[test]
fn each_dimension_has_the_declared_length() {
    let rows = "[[1, 2], [3, 4], [5, 6]]";
    assert_refused(&[
        ("array[1..2, 1..3] of int", rows, "the data has 3 rows, but the index set 1..2 needs 2"),
        ("array[0..5, -1..-1] of int", rows, "index set 0..5"),
        ("array[1..two, 1..two + 1] of int", rows, "1..2 needs 2"),
        ("array[Size, 1..3] of int", rows, "index set {Small, Large}"),
        ("array[int, 1..3] of int", rows, "2 columns, but the index set 1..3 needs 3"),
        ("array[1..2, 1..1, 1..2] of int", "[[[1], [2]], [[3], [4]]]", "in dimension 2"),
        ("array[1..1, 1..2] of set of int", "[[[1]], [[2]]]", "row"),
        ("array[1..1, 1..2] of var opt 1..2", "[[null], [2]]", "row"),
        ("record(array[1..2, 1..3] of int: m)", r#"{"m": [[1, 2], [3, 4], [5, 6]]}"#, "row"),
        ("array[1..1] of tuple(int, array[1..2, Tone] of int)", "[[0, [[1, 2]]]]", "row"),
        ("array[1..1] of array[1..2, 1..1] of int", "[[[1, 2]]]", "row"),
        ("array[1..3] of int", "[1, 2]", "1..3"),
        ("array[Size] of int", "[1, 2, 3]", "3 elements"),
        ("array[1..2, 1..2] of int", "[1, 2, 3]", "1..2"),
        ("record(array[1..3] of int: m)", r#"{"m": [1, 2]}"#, "1..3"),
    ]);
}

#[test]
fn lists_are_nested_as_deep_as_there_are_dimensions() {
    assert_refused(&[
        ("array[1..2, 1..1, 1..2] of int", "[[1, 2], [3, 4]]", "expected lists nested 3 deep"),
        ("array[int, int] of int", "[1, 2]", "expected lists nested 2 deep"),
        ("array[1..2] of int", "[[1, 2], [3, 4]]", "expected `int`, found a list"),
        ("array[1..2, 1..2] of int", "[[[1], [2]], [[3], [4]]]", "expected `int`, found a list"),
        ("array[1..2, 1..2] of int", "[1, [2, 3], 4]", "expected `int`, found a list"),
        ("array[1..2, 1..2] of int", "[[1, 2], [3]]", "expected a list of length 2"),
        ("array[int, int] of int", "[[1, 2], 3]", "expected a list of length 2"),
        ("array[1..1] of int", "1", "expected `array[int] of int`"),
        ("array[int] of set of int", "[[[[1], 2]]]", "expected `int`"),
        ("record(array[int] of string: names)", r#"{"names": [["a"]]}"#, "expected `string`, found a list"),
        ("int", "[1]", "expected `int`"),
        ("tuple(int, int)", "[1, 2, 3]", "expected `tuple(int, int)`"),
        ("record(int: a)", r#"{"a": 1, "a": 2}"#, "the field `a` is given twice"),
    ]);
}

#[test]
fn empty_lists_have_a_shape_too() {
    assert_refused(&[
        ("array[1..3, 1..0] of int", "[[], []]", "row"),
        ("array[1..0, 1..2] of int", "[[], []]", "row"),
        ("array[1..2, 1..2, 1..0] of int", "[[], []]", "in dimension 2"),
        ("array[1..2, 1..2] of int", "[]", "1..2"),
        ("array[int, int] of int", "[[], [1]]", "expected a list of length 0"),
    ]);
    assert_read(&[
        ("array[1..2, 1..0] of int", "[[], []]", "[]"),
        ("array[1..2, 1..0, 1..3] of int", "[[], []]", "[]"),
        ("array[1..2, 1..0] of int", "[]", "[]"),
        ("array[int, int, int] of int", "[]", "[]"),
    ]);
}

#[test]
fn data_of_the_right_shape_is_read() {
    assert_read(&[
        ("array[0..1, Size] of int", "[[1, 2], [3, 4]]", "[1, 2, 3, 4]"),
        ("array[1..two, int, Tone] of int", "[[[1], [2]], [[3], [4]]]", "[1, 2, 3, 4]"),
        ("array[1..2, 1..2] of int", "[1, 2, 3, 4]", "[1, 2, 3, 4]"),
        ("record(array[Size, 3..3] of int: m)", r#"{"m": [[1], [2]]}"#, "(m: [1, 2])"),
    ]);
}

#[test]
fn a_string_names_a_member_of_its_enum_and_nothing_else() {
    for name in ["two", "usual", "all", "Size", "Red", "Huge", ""] {
        let message = format!("`{name}` is not a member of `Size`");
        let places = [
            ("Size", "#"),
            ("opt Size", "#"),
            ("var Size", "#"),
            ("Size", r#"{"e": #}"#),
            ("array[int] of opt Size", "[null, #]"),
            ("array[int, int] of Size", r#"[["Small"], [#]]"#),
            ("array[int] of Size", "#"),
            ("set of Size", "#"),
            ("set of Size", r#"["Small", #]"#),
            ("set of Size", r#"{"set": [["Small", #]]}"#),
            ("record(Size: size)", r#"{"size": #}"#),
            ("tuple(int, set of Size)", "[1, [#]]"),
            ("Kind", r#"{"c": "Sized", "e": #}"#),
        ];
        for (declaration, value) in places {
            assert_refused(&[(declaration, &value.replace('#', &format!("\"{name}\"")), &message)]);
        }
    }
}

#[test]
fn other_spellings_of_a_member_are_held_to_the_enum_too() {
    assert_refused(&[
        ("int", r#"{"e": "two"}"#, "`two` is not a member of any enum"),
        ("Size", "true", "`true` is not a member of `Size`"),
        ("Size", r#"{"c": "Sized", "e": "Small"}"#, "`Sized` is not a constructor of `Size`"),
        ("Size", r#"{"c": "abs", "e": 1}"#, "`abs` is not a constructor"),
        ("Size", r#"{"e": "all", "i": 1}"#, "`all` is not an enum"),
        ("Size", r#"{"e": "Tone", "i": 1}"#, "expected a member of `Size`, found one of `Tone`"),
        ("Size", r#"{"e": "Small", "size": 1}"#, "expected a member of `Size`"),
        ("Size", r#"{"e": "Size", "i": 3}"#, "error"),
    ]);
    assert_read(&[
        ("array[int] of opt Size", r#"["Large", null, {"e": "Small"}]"#, "[Large, <>, Small]"),
        ("set of Size", r#"{"set": [["Small", "Large"]]}"#, "{Small, Large}"),
        ("Kind", r#"{"c": "Sized", "e": {"e": "Large"}}"#, "Sized(Large)"),
        ("Kind", r#"{"e": "Kind", "i": 2}"#, "Sized(Small)"),
        ("int", r#"{"e": "Large"}"#, "2"),
        ("string", r#""two""#, "\"two\""),
    ]);
}

#[test]
fn an_index_set_may_be_open_at_its_end() {
    assert_read(&[("array[1..2, 1..] of int", "[1, 2, 3, 4]", "[1, 2, 3, 4]"), ("array[1..] of int", "[7]", "[7]")]);
}

#[test]
fn an_enum_may_have_constructors() {
    let read = |cases: &str| {
        let model = "enum Base = {A, B} ++ N(1..2); enum E; constraint trace(show([e | e in E]));";
        let files = [("model.mzn", model), ("data.json", &format!(r#"{{"E": {cases}}}"#))];
        Folder::with(&files).flatstep(&["compile", "model.mzn", "data.json"])
    };
    for (cases, shown) in [
        (r#"["X", {"c": "H", "e": {"set": [[1, 2], 4]}}, {"e": "Y"}, "Z"]"#, "[X, H(1), H(2), H(4), Y, Z]"),
        (r#"[{"e": [3, 4], "c": "H"}, {"c": "G", "e": []}]"#, "[H(3), H(4)]"),
        (r#"[{"c": "W", "e": {"e": "Base"}}]"#, "[W(A), W(B), W(N(1)), W(N(2))]"),
        (r#"[{"c": "W", "e": ["B", {"c": "N", "e": 2}]}]"#, "[W(B), W(N(2))]"),
        (r#"["X", {"i": {"set": [[1, 2]]}}]"#, "[X, to_enum(E,2), to_enum(E,3)]"),
    ] {
        assert_eq!(read(cases).err, shown);
    }
    for (cases, message) in [
        (r#"[{"c": "N", "e": [1]}]"#, "already a constructor"),
        (r#"[{"c": "H", "e": 3}]"#, "expected `set of int`"),
        (r#"[{"c": "H"}]"#, "must be a name"),
    ] {
        assert_has(&read(cases).error(), &["data.json:1:", message]);
    }
}
