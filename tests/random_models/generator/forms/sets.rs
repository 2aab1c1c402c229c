//! Sets, and loops over sets that are decisions.
use super::loops::{bodies, bodies_where};
use crate::flat_solver::{has_member, mask, members};
use crate::generator::form::Sort::{Bool, Definition, Int, Set};
use crate::generator::form::{Form, choices, constant, element, int, lazy, strict, test, text, wrapper};
use crate::generator::variables::S;

pub fn forms() -> Vec<Form> {
    [sets(), uses_of_sets(), loops_over_sets()].into_iter().flatten().collect()
}

/// Keeps a computed member within what a mask can hold.
fn clamped(value: i64) -> i64 {
    value.clamp(-1, 3)
}

fn sets() -> Vec<Form> {
    let mut forms = vec![
        constant(Set, "{2}", mask([2])).weighing(1),
        constant(Set, "(1..0)", 0).weighing(1),
        wrapper(Set, "(#d)"),
        lazy(Set, "s", |of| Some(of.variable(S))).weighing(8),
        text(Definition("near"), "array[0..2] of set of int: near = array1d(0..2, [{0, 3}, {1, 2, 3}, {2, 3}]);"),
        strict(Set, "near[#l]", near).weighing(4),
        strict(Set, "near[#i]", near),
        strict(Set, "(#s union #s)", |[a, b]| Some(a | b)),
        strict(Set, "(#s intersect #s)", |[a, b]| Some(a & b)),
        strict(Set, "(#s diff #s)", |[a, b]| Some(a & !b)),
        strict(Set, "(#s symdiff #s)", |[a, b]| Some(a ^ b)).weighing(1),
        strict(Set, "array_intersect([#s, #s])", |[a, b]| Some(a & b)),
        strict(Set, "array_union([#s, #s])", |[a, b]| Some(a | b)).weighing(1),
        strict(Set, "{min(max(#i, -1), 3), 2}", |[a]| Some(mask([clamped(a), 2]))).weighing(1),
        strict(Set, "(max(#i, -1)..min(#i, 3))", |[low, high]| Some(mask(low.max(-1)..=high.min(3)))),
        lazy(Set, "(let { var set of #d: held = #s } in held)", |of| {
            of.at(1).filter(|set| Some(0) == of.at(0).map(|all| set & !all))
        })
        .weighing(1),
    ];
    forms.extend(choices(Set, ["(if #b then #s else #s endif)", "[#s, #s][#i]"]));
    forms
}

fn near([index]: [i64; 1]) -> Option<i64> {
    element(&[mask([0, 3]), mask(1..=3), mask(2..=3)], index + 1)
}

fn uses_of_sets() -> Vec<Form> {
    vec![
        int("card(#s)", |[set]| Some(set.count_ones().into())).weighing(3),
        int("min(#s)", |[set]| members(set).min()).weighing(1),
        int("max(#s)", |[set]| members(set).max()).weighing(1),
        test("(#i in #s)", |[member, set]| has_member(set, member)).weighing(5),
        test("(#s = #s)", |[a, b]| a == b).weighing(4),
        test("(#s != #s)", |[a, b]| a != b),
        test("(#s subset #s)", |[a, b]| a & !b == 0).weighing(3),
        test("(#s superset #s)", |[a, b]| b & !a == 0).weighing(1),
    ]
}

fn loops_over_sets() -> Vec<Form> {
    vec![
        lazy(Int, "sum(@ in #s)(#I)", |of| Some(bodies(of)?.iter().sum())),
        lazy(Int, "sum(@ in #s where #B)(#I)", |of| Some(bodies_where(of)?.iter().sum())).weighing(1),
        lazy(Int, "min(@ in #s)(#I)", |of| bodies(of)?.into_iter().min()).weighing(3),
        lazy(Int, "max(@ in #s)(#I)", |of| bodies(of)?.into_iter().max()).weighing(3),
        lazy(Int, "max(@ in #s where #B)(#I)", |of| bodies_where(of)?.into_iter().max()).weighing(1),
        lazy(Int, "count(@ in #s)(#B)", |of| Some(bodies(of)?.iter().sum())).weighing(1),
        lazy(Int, "product(@ in #s)(#L)", |of| Some(bodies(of)?.iter().product())).weighing(1),
        lazy(Int, "max([#I | @ in #s] ++ [0])", |of| {
            members(of.at(1)?).try_fold(0, |greatest: i64, member| Some(greatest.max(of.with(0, member)?)))
        })
        .weighing(1),
        lazy(Bool, "forall(@ in #s)(#P)", |of| Some((!bodies(of)?.contains(&0)).into())).weighing(3),
        lazy(Bool, "exists(@ in #s)(#P)", |of| Some(bodies(of)?.contains(&1).into())).weighing(3),
        lazy(Bool, "exists(@ in #s where #B)(#P)", |of| Some(bodies_where(of)?.contains(&1).into())).weighing(1),
        lazy(Set, "array_union(@ in #s)(#S)", |of| Some(bodies(of)?.iter().fold(0, |all, set| all | set))).weighing(1),
        wrapper(Set, "{@ | @ in #s}"),
        lazy(Set, "{@ | @ in #s where #B}", |of| Some(mask(members(of.at(0)?).filter(|&own| of.holds_with(1, own))))),
        lazy(Set, "{min(max(#I, -1), 3) | @ in #s}", |of| {
            members(of.at(1)?).try_fold(0, |set, member| Some(set | mask([clamped(of.with(0, member)?)])))
        }),
    ]
}
