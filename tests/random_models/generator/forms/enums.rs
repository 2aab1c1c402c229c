//! An enum with names and a constructor. A member's value is its position, from 1.
use crate::generator::form::Sort::{Bool, Definition, Enum};
use crate::generator::form::{Form, choices, constant, element, int, lazy, strict, test, text};
use crate::generator::variables::E;

/// The names that the definition of `E` declares too.
pub const MEMBERS: [&str; 3] = ["A", "B", "C"];

/// What `C` makes a member of.
const ARGUMENTS: [i64; 3] = [0, 1, 3];

fn member(position: i64) -> Option<i64> {
    (1..=5).contains(&position).then_some(position)
}

pub fn forms() -> Vec<Form> {
    let mut forms = vec![
        text(Definition("E"), "enum E = {A, B} ++ C({0, 1, 3});"),
        text(Definition("cost"), "array[E] of int: cost = [2, 0, 1, 1, 3];"),
        constant(Enum, "B", 2),
        constant(Enum, "C(1)", 4),
        lazy(Enum, "e", |of| Some(of.variable(E))).weighing(8),
        strict(Enum, "C(#i)", |[argument]| (3..).zip(ARGUMENTS).find(|own| own.1 == argument).map(|own| own.0))
            .weighing(4),
        strict(Enum, "to_enum(E, #i)", |[position]| member(position)),
        strict(Enum, "enum_next(#e)", |[own]| member(own + 1)),
        strict(Enum, "enum_prev(E, #e)", |[own]| member(own - 1)),
        strict(Enum, "max(#e, #e)", |[a, b]| Some(a.max(b))),
        int("enum2int(#e)", |[own]| Some(own)).weighing(3),
        int("C^-1(#e)", |[own]| element(&ARGUMENTS, own - 2)).weighing(4),
        int("cost[#e]", |[own]| element(&[2, 0, 1, 1, 3], own)).weighing(3),
        test("(#e = #e)", |[a, b]| a == b).weighing(4),
        test("(#e < #e)", |[a, b]| a < b).weighing(4),
        test("(#e in {A, C(0)})", |[own]| own == 1 || own == 3),
        test("(#e in C({1, 3}))", |[own]| own >= 4),
        lazy(Bool, "exists(@ in {0, 3})(C(@) = #E)", |of| {
            Some([(0, 3), (3, 5)].iter().any(|&(argument, made)| of.with(0, argument) == Some(made)).into())
        }),
    ];
    forms.extend(choices(Enum, ["(if #b then #e else #e endif)", "[#e, #e][#i]"]));
    forms
}
