//! `a[b[i]] = i` for every `i`, which makes two arrays each other's inverse.
use rustc_hash::{FxHashMap, FxHashSet};

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::prose::counted;
use crate::model::{IntSet, Model, Op, Role, Term, VarId};
use crate::source::Span;

const SHORTEST_ROW: usize = 4;

/// An array and its indices, with an empty slot for the one that is a decision.
type Row = Vec<Term>;

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    let mut told = FxHashSet::default();
    let advise = |(span, accesses): (Span, Vec<(Row, VarId, i64)>)| {
        let (row, index, _) = &accesses[0];
        let indices = if let Role::Cell(array, _) = evidence.unrolled.model.decl(*index).role { array } else { *index };
        let (array, indices) = (row[0].as_var(), Some(indices));
        let (count, mut rows) = (accesses.len(), FxHashMap::<Row, Vec<i64>>::default());
        accesses.into_iter().for_each(|(row, _, value)| rows.entry(row).or_default().push(value));
        let is_inverse = |(row, values): (&Row, &Vec<i64>)| is_permutation(&evidence.unrolled.model, row, values);
        // `b[a[i]] = i` beside `a[b[i]] = i` goes with the same edit.
        let is_new = array == indices || !told.contains(&(indices, array));
        (is_new && rows.iter().all(|row| is_inverse(row) == Some(true))).then(|| told.insert((array, indices)))?;
        Some(Finding {
            span,
            message: "this makes the array and its indices each other's inverse, one access at a time".into(),
            cost: format!(
                "{} in place of {}",
                counted(count, "element constraint"),
                counted(rows.len(), "global constraint")
            ),
            remedy: "`inverse(a, b)` for all of `a[b[i]] = i`, which also propagates from `a` to `b`".into(),
        })
    };
    evidence.read_conjuncts(row_and_value).into_iter().filter_map(advise).collect()
}

fn row_and_value(conjunct: &Term) -> Option<(Row, VarId, i64)> {
    let ([access, Term::Int(value)] | [Term::Int(value), access]) = conjunct.args_of(Op::Eq)? else { return None };
    let [array, indices @ ..] = access.args_of(Op::Access)? else { return None };
    let decisions: Vec<_> = indices.iter().filter(|index| !index.is_fixed()).collect();
    let slots = indices.iter().map(|index| if index.is_fixed() { index.clone() } else { Term::Omitted });
    let [Term::Var(index, _)] = decisions[..] else { return None };
    (!array.is_fixed()).then(|| (std::iter::once(array.clone()).chain(slots).collect(), *index, *value))
}

/// Whether the row must hold each value of a range as long as itself. A turn with a fixed index has fixed an element.
fn is_permutation(model: &Model, row: &[Term], values: &[i64]) -> Option<bool> {
    let (array, slots) = row.split_first()?;
    let array = array.as_var().map_or(array, |id| &model.decl(id).definition);
    let (shape, elements) = (array.literal_shape()?, array.elements()?);
    let (low, high) = shape.0[slots.iter().position(Term::is_omitted)?];
    let fixed_at = |index: i64| {
        let indices: Vec<_> = slots.iter().map(|slot| slot.as_int().unwrap_or(index)).collect();
        let element = &elements[shape.offset_of(&indices)?];
        let Some(decl) = element.as_var().map(|id| model.decl(id)) else { return element.as_int() };
        decl.definition.as_int().or_else(|| decl.domain.as_set()?.single())
    };
    let held = values.iter().copied().chain((low..=high).filter_map(fixed_at));
    let held = IntSet::from_ranges(held.map(|value| (value, value)));
    Some(values.len() >= SHORTEST_ROW && held.is_contiguous() && held.card() == high - low + 1)
}
