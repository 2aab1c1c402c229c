//! Functions and predicates. Whichever definition a call gets, an argument must be in its parameter's domain.
use super::optionals::{ABSENT, or};
use super::records::{field_n, field_on};
use crate::flat_solver::members;
use crate::generator::evaluate::Operands;
use crate::generator::form::Sort::{Bool, Definition, Int};
use crate::generator::form::{Form, Sort, element, lazy};

pub fn forms() -> Vec<Form> {
    [calls(), functions(), predicates(), functions_of_collections()].into_iter().flatten().collect()
}

fn calls() -> Vec<Form> {
    let unary = |sort: Sort, name, template| lazy(sort, template, move |of| of.call(name, [of.at(0)?, 0]));
    let binary = |sort: Sort, name, template| lazy(sort, template, move |of| of.call(name, of.all()?));
    vec![
        unary(Int, "f", "f(#i)").weighing(6),
        unary(Int, "g", "g(#i)").weighing(6),
        unary(Bool, "p", "p(#i)").weighing(8),
        unary(Bool, "q", "q(#i)").weighing(10),
        binary(Int, "spread", "spread([#i, #i])"),
        binary(Bool, "rises", "rises([#i, #i])").weighing(3),
        unary(Int, "size", "size(#s)").weighing(1),
        unary(Bool, "is_single", "is_single(#s)"),
        unary(Int, "or_one", "or_one(#o)").weighing(1),
        unary(Bool, "is_on", "is_on(#r)").weighing(1),
    ]
}

/// The second operand is the body, and the first the domain of its one parameter.
fn checked_body(of: &Operands<'_>) -> Option<i64> {
    of.with(1, of.within(0, of.argument(0))?)
}

/// Each `promise_total` is kept for the arguments in the parameter's domain, and some for no others.
fn functions() -> Vec<Form> {
    let (f, g) = (Definition("f"), Definition("g"));
    vec![
        lazy(f, "function var int: f(var int: @) = #I;", |of| of.with(0, of.argument(0))),
        lazy(f, "function var int: f(var #d: @) = #I;", checked_body),
        lazy(f, "function var #d: f(var int: @) = #I;", |of| of.within(0, of.with(1, of.argument(0))?)).weighing(1),
        lazy(g, "function var int: g(var #d: @) :: promise_total = #L;", checked_body),
        lazy(g, "function var int: g(var #d: @) :: promise_total = @ + #L;", |of| {
            Some(of.argument(0) + checked_body(of)?)
        }),
        lazy(g, "function var int: g(var #d: @) :: promise_total = #I default 0;", |of| {
            of.with(1, of.within(0, of.argument(0))?).or(Some(0))
        }),
        lazy(g, "function var int: g(var {-1, 1, 2}: @) :: promise_total = 2 div @;", |of| {
            [-1, 1, 2].contains(&of.argument(0)).then(|| 2 / of.argument(0))
        }),
        lazy(g, "function var int: g(var 1..2: @) :: promise_total = [#L, #L][@];", |of| {
            element(&[of.with(0, of.argument(0))?, of.with(1, of.argument(0))?], of.argument(0))
        }),
        lazy(
            g,
            "function var int: g(var #d: @) :: promise_total = let { var 0..9: h#a; constraint h = @ * @ } in h;",
            |of| of.within(0, of.argument(0)).map(|argument| argument * argument),
        ),
    ]
}

fn predicates() -> Vec<Form> {
    let (p, q) = (Definition("p"), Definition("q"));
    vec![
        lazy(p, "predicate p(var int: @) = #B;", |of| of.with(0, of.argument(0))),
        lazy(p, "predicate p(var #d: @) = #B;", checked_body),
        lazy(p, "predicate p(var #d: @) :: promise_total = @ = #L \\/ #B;", |of| {
            let argument = of.within(0, of.argument(0))?;
            Some((of.with(1, argument)? == argument || of.holds_with(2, argument)).into())
        }),
        lazy(
            q,
            "predicate q(var #d: @) = #B;\npredicate q_reif(var int: @, var bool: holds) = holds <-> #1;",
            checked_body,
        ),
        lazy(
            q,
            "predicate q(var #d: @) = #B;\npredicate q_reif(var #0: @, var bool: holds) = holds <-> #1;",
            checked_body,
        ),
        lazy(
            q,
            "predicate q(var #d: @) = #B;\npredicate q_imp(var int: @, var bool: holds) = holds -> #1;",
            checked_body,
        ),
        lazy(
            q,
            "predicate q(var #d: @) = #B;\npredicate q_imp(var #0: @, var bool: holds) = holds -> #1;\n\
             predicate q_reif(var int: @, var bool: holds) = holds <-> #1;",
            checked_body,
        ),
        lazy(
            q,
            "predicate q(var #d: @) = let { var -1..1: h } in @ = 2 * h;\n\
             predicate q_reif(var int: @, var bool: holds) = holds <-> @ in {-2, 0, 2};",
            |of| Some((of.within(0, of.argument(0))? % 2 == 0).into()),
        )
        .weighing(1),
    ]
}

fn functions_of_collections() -> Vec<Form> {
    let pair = |of: &Operands<'_>| Some((of.within(0, of.argument(0))?, of.within(0, of.argument(1))?));
    let spread = move |of: &Operands<'_>| pair(of).map(|(a, b)| (a - b).abs());
    let rises = move |of: &Operands<'_>| pair(of).map(|(a, b)| (a < b).into());
    let size = |of: &Operands<'_>| {
        members(of.argument(0)).try_fold(0, |size, member| of.within(0, member).and(Some(size + 1)))
    };
    let or_one = |of: &Operands<'_>| {
        (of.argument(0) == ABSENT || of.within(0, of.argument(0)).is_some()).then(|| or(of.argument(0), 1))
    };
    let is_on = |of: &Operands<'_>| of.within(0, field_n(of.argument(0))).and(Some(field_on(of.argument(0))));
    vec![
        lazy(Definition("spread"), "function var int: spread(array[int] of var #d: xs) = max(xs) - min(xs);", spread),
        lazy(
            Definition("spread"),
            "function var int: spread(array[1..2] of var #d: xs) :: promise_total = abs(xs[1] - xs[2]);",
            spread,
        ),
        lazy(
            Definition("rises"),
            "predicate rises(array[int] of var #d: xs) = xs[1] < xs[2];\n\
             predicate rises_reif(array[int] of var int: xs, var bool: holds) = holds <-> xs[1] < xs[2];",
            rises,
        ),
        lazy(Definition("size"), "function var int: size(var set of #d: xs) = card(xs);", size),
        lazy(Definition("size"), "function var int: size(var set of #d: xs) :: promise_total = card(xs);", size),
        lazy(
            Definition("is_single"),
            "predicate is_single(var set of #d: xs) = card(xs) = 1;\n\
             predicate is_single_imp(var set of int: xs, var bool: holds) = holds -> card(xs) = 1;",
            move |of| Some((size(of)? == 1).into()),
        ),
        lazy(Definition("or_one"), "function var int: or_one(var opt #d: a) = a default 1;", or_one),
        lazy(Definition("or_one"), "function var int: or_one(var opt #d: a) :: promise_total = a default 1;", or_one),
        lazy(Definition("is_on"), "predicate is_on(record(var #d: n, var bool: on): a) = a.on;", is_on),
        lazy(
            Definition("is_on"),
            "predicate is_on(record(var #d: n, var bool: on): a) :: promise_total = a.on;",
            is_on,
        ),
    ]
}
