//! Leaves no element constraint: each value of the index implies that the result is that element.
use std::collections::BTreeMap;

use super::encoder::{Encoder, Integer, Known, encode_each};
use super::literal::Literal;
use super::refusal::left_over;
use super::row::Draft;
use crate::eval::Eval;
use crate::model::{IntSet, Primitive::*, Term};
use crate::rewrite::Rewriter;
use crate::steps::shared::flat::{Call, elements};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let known = Known::with_equalities(&rewriter.model);
    encode_each(rewriter, known, |encoder, constraint| {
        let Some(Call {
            primitive: ArrayIntElement | ArrayVarIntElement | ArrayBoolElement | ArrayVarBoolElement,
            args: [index, array, result],
            origin,
            ..
        }) = Call::of(constraint)
        else {
            return Ok(false);
        };
        let (index, result) = (encoder.integer(index)?, encoder.integer(result)?);
        let model = &encoder.rewriter.model;
        let all = elements(model, array).ok_or_else(|| left_over(model, origin, array))?;
        let positions = IntSet::range(1, all.len() as i64);
        let case = |position: i64| (position, model.resolved_atom(&all[position as usize - 1]).clone());
        let cases: Vec<_> = index.domain.intersect(&positions).iter().map(case).collect();
        encoder.make_room(3 * cases.len() as i64)?;
        encoder.confine(Literal::TRUE, &index, &positions);
        if cases.iter().all(|(_, element)| element.is_value()) {
            look_up(encoder, &index, &cases, &result);
            return Ok(true);
        }
        for (position, element) in &cases {
            let is_picked = encoder.equals(&index, *position);
            encoder.row(is_picked, Draft::equation(element, &result.term))?;
        }
        Ok(true)
    })
}

/// Where the elements are fixed, each value of the result also implies one of the positions that hold it.
fn look_up(encoder: &mut Encoder<'_, '_>, index: &Integer, cases: &[(i64, Term)], result: &Integer) {
    encoder.rewriter.by_rule("R = A[I]  -->  R = v <-> I is one of the positions of v, for each value v in A");
    let mut picks = BTreeMap::<i64, Vec<Literal>>::new();
    for (position, element) in cases {
        let value = element.as_int().unwrap_or(i64::from(*element == Term::Bool(true)));
        picks.entry(value).or_default().push(encoder.equals(index, *position));
    }
    encoder.confine(Literal::TRUE, result, &picks.keys().copied().collect());
    for (value, picks) in picks {
        let has_value = encoder.equals(result, value);
        picks.iter().for_each(|&pick| encoder.clause([!pick, has_value]));
        encoder.clause(picks.into_iter().chain([!has_value]));
    }
}

#[test]
fn keeps_the_index_within_the_array() {
    let model = "var 0..2: i; var 4..5: r; constraint r = [4, 5][i];";
    let after =
        crate::steps::testing::after_steps(&["builtin-conversion", "order-encoding", "element-encoding"], model);
    assert!(after.contains("bool_clause([i__ge_1], [])"), "{after}");
}
