//! Loops over fixed sets and over arrays, short and long.
use std::ops::RangeInclusive;

use crate::flat_solver::members;
use crate::generator::evaluate::Operands;
use crate::generator::form::Sort::{Bool, Constraint, Int};
use crate::generator::form::{Form, element, lazy};
use crate::generator::variables::{X, Y};

/// The values of the second operand for each member of the first.
pub fn bodies(of: &Operands<'_>) -> Option<Vec<i64>> {
    members(of.at(0)?).map(|member| of.with(1, member)).collect()
}

/// The values of the third operand for each member of the first that the second holds of.
pub fn bodies_where(of: &Operands<'_>) -> Option<Vec<i64>> {
    members(of.at(0)?).filter(|&member| of.holds_with(1, member)).map(|member| of.with(2, member)).collect()
}

pub fn forms() -> Vec<Form> {
    vec![
        lazy(Int, "sum(@ in #d)(#I)", |of| Some(bodies(of)?.iter().sum())),
        lazy(Int, "sum(@ in #d where #B)(#I)", |of| Some(bodies_where(of)?.iter().sum())).weighing(3),
        lazy(Int, "min(@ in #d where #B)(#I)", |of| bodies_where(of)?.into_iter().min()),
        lazy(Int, "sum(@ in 1..0)(#I)", |_| Some(0)).weighing(1),
        lazy(Int, "sum(@ in [#i, #i])(#I)", |of| Some(of.with(2, of.at(0)?)? + of.with(2, of.at(1)?)?)),
        lazy(Int, "[#I | @ in 1..3][#i]", |of| {
            let elements = (1..=3).map(|turn| of.with(0, turn)).collect::<Option<Vec<_>>>()?;
            element(&elements, of.at(1)?)
        }),
        lazy(Bool, "forall(@ in #d)(#P)", |of| Some((!bodies(of)?.contains(&0)).into())).weighing(4),
        lazy(Bool, "forall(@ in #d where #B)(#P)", |of| Some((!bodies_where(of)?.contains(&0)).into())).weighing(4),
        lazy(Bool, "exists(@ in #d)(#P)", |of| Some(bodies(of)?.contains(&1).into())).weighing(4),
        lazy(Bool, "exists(@ in #d where #B)(#P)", |of| Some(bodies_where(of)?.contains(&1).into())).weighing(4),
        lazy(Bool, "forall(@ in [#i, #i])(#P)", |of| Some(of.with(2, of.at(0)?)? & of.with(2, of.at(1)?)?)),
    ]
}

/// Of 45 turns. Where the local starts far below zero, it is the last few turns that decide.
pub fn long_forms() -> Vec<Form> {
    fn all(of: &Operands<'_>, turns: RangeInclusive<i64>) -> Option<Vec<i64>> {
        turns.map(|turn| of.with(0, turn)).collect()
    }
    vec![
        lazy(Bool, "forall(@ in -42..2)(#B)", |of| Some((!all(of, -42..=2)?.contains(&0)).into())).weighing(20),
        lazy(Bool, "forall(@ in -42..2)(@ < 0 \\/ #B)", |of| Some((!all(of, 0..=2)?.contains(&0)).into())).weighing(20),
        lazy(Bool, "exists(@ in -42..2)(#B)", |of| Some(all(of, -42..=2)?.contains(&1).into())).weighing(10),
        lazy(Bool, "forall(lap in 1..45)(let { int: @ = lap mod 3 } in #B)", |of| {
            Some((!all(of, 0..=2)?.contains(&0)).into())
        })
        .weighing(20),
        lazy(Int, "sum(@ in -42..2)(if @ < 0 then 0 else #I endif)", |of| Some(all(of, 0..=2)?.iter().sum()))
            .weighing(10),
        lazy(Int, "(count(@ in -42..2)(#B) mod 4)", |of| Some(all(of, -42..=2)?.iter().sum::<i64>() % 4)).weighing(10),
    ]
}

/// Constraints that become domains only once their loop is unrolled.
pub fn narrowing_forms() -> Vec<Form> {
    let leaves_out =
        |template, slot, value| lazy(Constraint, template, move |of| Some((of.variable(slot) != value).into()));
    vec![
        leaves_out("constraint forall(@ in 0..0)(x != @);", X, 0),
        leaves_out("constraint forall(@ in 1..1)(x != @);", X, 1),
        leaves_out("constraint forall(@ in 2..2)(x != @);", X, 2),
        leaves_out("constraint forall(@ in 1..1)(y != @);", Y, 1),
        lazy(Constraint, "constraint forall(@ in 1..2)(x <= @);", |of| Some((of.variable(X) <= 1).into())),
    ]
}
