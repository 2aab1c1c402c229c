//! Integers, Booleans, arrays and `let`.
use crate::flat_solver::{has_member, mask, members};
use crate::generator::evaluate::Operands;
use crate::generator::form::Sort::{Annotations, Bool, Constraint, Definition, Domain, Int};
use crate::generator::form::{Form, choices, constant, element, int, lazy, test, text, wrapper};
use crate::generator::variables::{B, V, X, Y};

pub fn forms() -> Vec<Form> {
    let items = vec![
        wrapper(Constraint, "constraint #p;").weighing(6),
        text(Annotations, "").weighing(6),
        text(Definition("t"), "array[1..2, -1..1] of int: t = array2d(1..2, -1..1, [2, 0, -1, 3, 1, 1]);"),
    ];
    [items, domains(), leaves(), integers(), booleans(), lets()].into_iter().flatten().collect()
}

fn domains() -> Vec<Form> {
    vec![
        constant(Domain, "0..1", mask(0..=1)),
        constant(Domain, "1..2", mask(1..=2)).weighing(3),
        constant(Domain, "0..2", mask(0..=2)).weighing(3),
        constant(Domain, "1..3", mask(1..=3)).weighing(3),
        constant(Domain, "-1..1", mask(-1..=1)),
        constant(Domain, "-2..-1", mask(-2..=-1)).weighing(1),
        constant(Domain, "{2}", mask([2])).weighing(1),
        constant(Domain, "{0, 2, 3}", mask([0, 2, 3])),
        constant(Domain, "{-2, 0, 1}", mask([-2, 0, 1])).weighing(1),
        constant(Domain, "{-1, 1, 2}", mask([-1, 1, 2])).weighing(1),
    ]
}

fn leaves() -> Vec<Form> {
    vec![
        constant(Int, "0", 0),
        constant(Int, "1", 1),
        constant(Int, "2", 2),
        lazy(Int, "x", |of| Some(of.variable(X))).weighing(10),
        constant(Int, "3", 3).weighing(1),
        constant(Int, "(-1)", -1).weighing(1),
        constant(Int, "(-2)", -2).weighing(1),
        lazy(Int, "y", |of| Some(of.variable(Y))).weighing(6),
        lazy(Int, "v[0]", |of| Some(of.variable(V))).weighing(1),
        lazy(Int, "v[1]", |of| Some(of.variable(V + 1))).weighing(1),
        lazy(Int, "@0", |of| Some(of.local(0))).weighing(20),
        lazy(Int, "@1", |of| Some(of.local(1))).weighing(10),
        constant(Bool, "true", 1).weighing(1),
        constant(Bool, "false", 0).weighing(1),
        lazy(Bool, "b[1]", |of| Some(of.variable(B))),
        lazy(Bool, "b[2]", |of| Some(of.variable(B + 1))),
        test("(#l = #l)", |[a, b]| a == b).weighing(4),
        test("(#l != #l)", |[a, b]| a != b).weighing(4),
        test("(#l <= #l)", |[a, b]| a <= b).weighing(4),
        test("(#l > #l)", |[a, b]| a > b).weighing(4),
    ]
}

fn integers() -> Vec<Form> {
    let mut forms = vec![
        int("(#i + #i)", |[a, b]| a.checked_add(b)),
        int("(#i - #i)", |[a, b]| a.checked_sub(b)),
        int("(#i * #i)", |[a, b]| a.checked_mul(b)),
        int("(#i div #i)", |[a, b]| a.checked_div(b)),
        int("(#i mod #i)", |[a, b]| a.checked_rem(b)),
        int("(-#i)", |[a]| Some(-a)).weighing(1),
        int("pow(#l, 2)", |[a]| Some(a * a)).weighing(1),
        int("min(#i, #i)", |[a, b]| Some(a.min(b))).weighing(1),
        int("max([#i, 1, #i])", |[a, b]| Some(a.max(b).max(1))).weighing(1),
        int("abs(#i)", |[a]| Some(a.abs())).weighing(1),
        int("bool2int(#b)", |[truth]| Some(truth)),
        int("t[#i, #i]", |[row, column]| {
            element(&[2, 0, -1, 3, 1, 1], 3 * row + column - 1).filter(|_| column.abs() <= 1)
        }),
        lazy(Int, "v[#i]", |of| element(&[of.variable(V), of.variable(V + 1)], of.at(0)? + 1)),
        lazy(Int, "(#i default #i)", |of| of.at(0).or_else(|| of.at(1))).weighing(1),
        // A bound may be any safe one, so it is used only where that makes no difference.
        int("max(#l, lb(#0))", |[a]| Some(a)).weighing(1),
    ];
    forms.extend(choices(Int, ["(if #b then #i else #i endif)", "[#i, #i][#i]"]));
    forms
}

fn booleans() -> Vec<Form> {
    let mut forms = vec![
        test("(#i = #i)", |[a, b]| a == b).weighing(6),
        test("(#i != #i)", |[a, b]| a != b).weighing(4),
        test("(#i < #i)", |[a, b]| a < b),
        test("(#i <= #i)", |[a, b]| a <= b),
        test("(#i > #i)", |[a, b]| a > b),
        test("(#i >= #i)", |[a, b]| a >= b),
        test("(#i in #d)", |[member, set]| has_member(set, member)),
        test("(#p /\\ #p)", |[a, b]| a & b == 1).weighing(3),
        test("(#p \\/ #p)", |[a, b]| a | b == 1).weighing(8),
        test("(#b -> #p)", |[a, b]| a <= b).weighing(3),
        test("(#p <- #b)", |[a, b]| a >= b).weighing(1),
        test("(#b <-> #b)", |[a, b]| a == b).weighing(3),
        test("(#b xor #b)", |[a, b]| a != b),
        test("(not #b)", |[a]| a == 0).weighing(5),
        test("(#b < #b)", |[a, b]| a < b).weighing(1),
        test("(#b = #b)", |[a, b]| a == b).weighing(1),
        test("xorall([#b, #b, #b])", |[a, b, c]| a ^ b ^ c == 1).weighing(1),
        test("clause([#b, #b], [#b])", |[a, b, c]| a | b == 1 || c == 0).weighing(1),
        lazy(Bool, "b[#i]", |of| element(&[of.variable(B), of.variable(B + 1)], of.at(0)?)),
    ];
    forms.extend(choices(Bool, ["(if #b then #p else #p endif)", "[#b, #b][#i]"]));
    forms
}

fn lets() -> Vec<Form> {
    let plain = |of: &Operands<'_>| of.with(2, of.at(1)?);
    let with_domain = |of: &Operands<'_>| of.with(3, of.within(0, of.at(2)?)?);
    let with_constraint =
        |of: &Operands<'_>| of.at(0).filter(|&value| of.holds_with(1, value)).and_then(|value| of.with(2, value));
    let exists = |of: &Operands<'_>| Some(members(of.at(0)?).any(|value| of.holds_with(2, value)).into());
    vec![
        lazy(Int, "(let { var int: @#a = #i } in #I)", plain).weighing(1),
        lazy(Int, "(let { var #d: @#a = #i } in #I)", with_domain),
        lazy(Int, "(let { var int: @ = #i; constraint #B } in #I)", with_constraint),
        lazy(Bool, "(let { var int: @#a = #i } in #P)", plain).weighing(1),
        lazy(Bool, "(let { var #d: @#a = #i } in #P)", with_domain).weighing(1),
        lazy(Bool, "(let { var int: @ = #i; constraint #B } in #P)", with_constraint).weighing(1),
        lazy(Bool, "(let { var #d: @#a } in #P)", exists).elsewhere("exists(@ in #0)(#2)"),
    ]
}
