//! The elements of a fixed array that a loop goes along, as in `cost[i, j]` for each `j`.
use std::ops::RangeInclusive;

use crate::eval::{Eval, Evaluator};
use crate::model::{Build, Generator, Has, Node, Op, Shape, Term};

struct FixedRow {
    list: Term,
    indices: RangeInclusive<i64>,
    first: usize,
    stride: usize,
}

impl FixedRow {
    #[inline]
    fn get(&self, index: i64) -> Option<&Term> {
        let steps = self.indices.contains(&index).then(|| (index - self.indices.start()) as usize)?;
        self.list.args().get(self.first + steps * self.stride)
    }
}

impl Evaluator<'_> {
    /// The value of a comprehension that only lists a row, as a slice does.
    pub(in crate::eval) fn listed_row(&mut self, comprehension: &Node) -> Eval<Option<Term>> {
        let [generator, body] = comprehension.args() else { return Ok(None) };
        // If an index is out of range, the source is evaluated a second time.
        let is_plain = |generator: &Generator<'_>| {
            let Generator { is_assignment, condition, source, .. } = generator;
            !is_assignment && condition.is_omitted() && source.ty().is_set() && !source.has(Has::EFFECT | Has::CALL)
        };
        let Some(generator) = Generator::of(generator).filter(is_plain) else { return Ok(None) };
        let row = self.row(body, &generator.local.into()).filter(|_| comprehension.ty().is_array());
        let Some(row) = row else { return Ok(None) };
        let Term::Set(set) = self.value(generator.source)? else { return Ok(None) };
        let (low, high) = set.hull();
        if row.get(low).and(row.get(high)).is_none() {
            return Ok(None);
        }
        self.invariants.work += set.card() as u64;
        let mut indices = set.iter();
        let next = |_| indices.next().and_then(|index| row.get(index)).cloned().unwrap_or_default();
        Ok(Some(Build(comprehension.origin()).array(comprehension.ty(), (0..set.card() as usize).map(next))))
    }

    /// The row that `access` goes along as `variable` changes.
    fn row(&self, access: &Term, variable: &Term) -> Option<FixedRow> {
        let (array, indices) = access.args_of(Op::Access)?.split_first()?;
        let dimension = indices.iter().position(|index| index == variable)?;
        let array = self.peek(array).filter(|found| found.is_value() && !mentions(array, variable))?;
        let shape = array.literal_shape()?;
        let Shape(ranges) = &shape;
        let &(low, high) = ranges.get(dimension).filter(|_| ranges.len() == indices.len())?;
        let index_at_start = |(position, index)| match position == dimension {
            true => Some(low),
            false => self.steady_int(index, variable),
        };
        let start: smallvec::SmallVec<[_; 4]> =
            indices.iter().enumerate().map(index_at_start).collect::<Option<_>>()?;
        Some(FixedRow {
            list: array.args_of(Op::Shaped).map_or(array, |parts| &parts[0]).clone(),
            indices: low..=high,
            first: shape.offset_of(&start)?,
            stride: (dimension + 1..ranges.len()).map(|inner| shape.extent(inner) as usize).product(),
        })
    }

    /// The value of an integer that is the same in every iteration.
    fn steady_int(&self, term: &Term, variable: &Term) -> Option<i64> {
        if mentions(term, variable) { None } else { self.peek_int(term) }
    }
}

pub(super) fn mentions(term: &Term, variable: &Term) -> bool {
    term.has(Has::LOCAL) && (term == variable || term.args().iter().any(|arg| mentions(arg, variable)))
}
