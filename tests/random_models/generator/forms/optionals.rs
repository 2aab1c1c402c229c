//! Option types.
use crate::generator::form::Sort::{Int, Optional};
use crate::generator::form::{Form, choices, element, int, lazy, strict, test};
use crate::generator::variables::{O, X};

/// The value of `<>`.
pub const ABSENT: i64 = i64::MIN;

pub fn or(value: i64, fallback: i64) -> i64 {
    if value == ABSENT { fallback } else { value }
}

fn both_occur(a: i64, b: i64) -> bool {
    a != ABSENT && b != ABSENT
}

pub fn forms() -> Vec<Form> {
    let mut forms = vec![
        lazy(Optional, "(if x > 0 then x else <> endif)", |of| {
            Some(Some(of.variable(X)).filter(|x| *x > 0).unwrap_or(ABSENT))
        })
        .weighing(1),
        lazy(Optional, "o", |of| Some(if of.variable(O) == 1 { of.variable(O + 1) } else { ABSENT })).weighing(8),
        lazy(Optional, "(if #b then #i else <> endif)", |of| if of.holds(0) { of.at(1) } else { Some(ABSENT) })
            .weighing(4),
        strict(Optional, "(#o ~+ #o)", |[a, b]| Some(if both_occur(a, b) { a + b } else { ABSENT })),
        strict(Optional, "(#o - #o)", |[a, b]| Some(if a == ABSENT { a } else { a - or(b, 0) })),
        strict(Optional, "(#o div #o)", |[a, b]| if a == ABSENT { Some(a) } else { a.checked_div(or(b, 1)) }),
        strict(Optional, "(#o mod #o)", |[a, b]| if both_occur(a, b) { a.checked_rem(b) } else { Some(ABSENT) }),
        strict(Optional, "max_weak([#o, #o])", |[a, b]| Some(a.max(b))),
        strict(Optional, "((#o, #o)).2", |[_, b]| Some(b)).weighing(1),
        strict(
            Optional,
            "[#o, 1][#o]",
            |[a, index]| if index == ABSENT { Some(index) } else { element(&[a, 1], index) },
        ),
        lazy(Optional, "(let { var opt #d: held#a = #o } in held)", |of| {
            of.at(2).and_then(|value| if value == ABSENT { Some(value) } else { of.within(0, value) })
        }),
        lazy(Int, "(#o default #i)", |of| of.at(0).filter(|value| *value != ABSENT).or_else(|| of.at(1))).weighing(4),
        int("(#o + #o)", |[a, b]| Some(or(a, 0) + or(b, 0))),
        int("(#o * #o)", |[a, b]| Some(or(a, 1) * or(b, 1))),
        int("sum([#o, 1, #o])", |[a, b]| Some(or(a, 0) + 1 + or(b, 0))),
        int("min([#o, #o])", |[a, b]| [a, b].into_iter().filter(|value| *value != ABSENT).min()),
        test("(#o = #o)", |[a, b]| a == b).weighing(3),
        test("(#o != #o)", |[a, b]| a != b).weighing(3),
        test("(#o = #i)", |[a, b]| a == b),
        test("(#o < #o)", |[a, b]| !both_occur(a, b) || a < b).weighing(3),
        test("(#o ~= #o)", |[a, b]| !both_occur(a, b) || a == b),
        test("(#o in 1..2)", |[a]| (1..=2).contains(&a)),
        test("occurs(#o)", |[a]| a != ABSENT),
        test("absent(#o ~* #o)", |[a, b]| !both_occur(a, b)),
        test("([#o, 1] = [1, #o])", |[a, b]| a == 1 && b == 1),
        test("((#o, 1) != (#o, 1))", |[a, b]| a != b),
    ];
    forms.extend(choices(Optional, ["(if #b then #o else #o endif)", "[#o, #o][#i]"]));
    forms
}
