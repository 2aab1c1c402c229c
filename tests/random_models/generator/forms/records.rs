//! Records with an integer `n` and a Boolean `on`, and tuples.
use crate::generator::form::Sort::{Bool, Int, Record};
use crate::generator::form::{Form, choices, constant, int, lazy, strict, test};
use crate::generator::variables::R;

fn record(n: i64, on: i64) -> i64 {
    2 * n + on
}

pub fn field_n(record: i64) -> i64 {
    record >> 1
}

pub fn field_on(record: i64) -> i64 {
    record & 1
}

pub fn forms() -> Vec<Form> {
    let mut forms = vec![
        constant(Record, "(n: 1, on: true)", record(1, 1)),
        lazy(Record, "r", |of| Some(record(of.variable(R), of.variable(R + 1)))).weighing(8),
        strict(Record, "(n: #i, on: #b)", |[n, on]| Some(record(n, on))).weighing(4),
        strict(Record, "((on: #b) ++ (n: #i))", |[on, n]| Some(record(n, on))).weighing(1),
        lazy(Record, "(let { record(var #d: n, var bool: on): held = #r } in held)", |of| {
            of.at(1).filter(|&held| of.within(0, field_n(held)).is_some())
        }),
        lazy(Int, "r.n", |of| Some(of.variable(R))).weighing(3),
        lazy(Bool, "r.on", |of| Some(of.variable(R + 1))),
        int("(#r).n", |[record]| Some(field_n(record))).weighing(8),
        int("((#i, #i)).1", |[a, _]| Some(a)),
        lazy(Int, "(let { tuple(var #d, var int): pair = (#i, #i) } in pair.2)", |of| {
            of.within(0, of.at(1)?).and(of.at(2))
        }),
        test("(#r).on", |[record]| field_on(record) == 1).weighing(4),
        test("(#r = #r)", |[a, b]| a == b).weighing(4),
        test("(#r != #r)", |[a, b]| a != b).weighing(4),
        test("((#i, 1) <= (1, #i))", |[a, b]| (a, 1) <= (1, b)),
        test("((#i, #i) in [(0, 1), (1, 1), (2, 0)])", |pair| [[0, 1], [1, 1], [2, 0]].contains(&pair)),
    ];
    forms.extend(choices(Record, ["(if #b then #r else #r endif)", "[#r, #r][#i]"]));
    forms
}
