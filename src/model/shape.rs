//! The index sets of an array, and where its elements lie.
use smallvec::SmallVec;

use super::Term;

/// The least and greatest index of each dimension of an array.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Shape(pub SmallVec<[(i64, i64); 3]>);

impl Shape {
    pub fn list(length: usize) -> Shape {
        Shape(smallvec::smallvec![(1, length as i64)])
    }

    /// `None` unless every one is an evaluated, finite range.
    pub fn of_sets(index_sets: &[Term]) -> Option<Shape> {
        let bounds =
            |set: &Term| set.as_set().filter(|set| set.is_contiguous() && set.is_finite()).map(|set| set.hull());
        index_sets.iter().map(bounds).collect::<Option<_>>().map(Shape)
    }

    pub fn is_list(&self) -> bool {
        matches!(self.0[..], [(1, _)])
    }

    pub fn extent(&self, dimension: usize) -> i64 {
        let (low, high) = self.0[dimension];
        high.saturating_sub(low).saturating_add(1)
    }

    /// The number of elements, or `None` if that overflows.
    pub fn size(&self) -> Option<usize> {
        (0..self.0.len()).try_fold(1_usize, |size, dimension| size.checked_mul(self.extent(dimension) as usize))
    }

    pub fn index_sets(&self) -> impl Iterator<Item = Term> + '_ {
        self.0.iter().map(|&(low, high)| Term::range(low, high))
    }

    /// Where the element with these indices is, in row-major order; `None` if there is none.
    pub fn offset_of(&self, indices: &[i64]) -> Option<usize> {
        self.0.iter().zip(indices).try_fold(0, |offset, (&(low, high), &index)| {
            (low..=high).contains(&index).then(|| offset * (high - low + 1) as usize + (index - low) as usize)
        })
    }

    /// Where the elements are whose indices lie in `block`, which is a part of this shape.
    pub fn offsets_in(&self, block: &Shape) -> Vec<usize> {
        let mut offsets = vec![0];
        for (dimension, &(low, high)) in block.0.iter().enumerate() {
            let (first, extent) = ((low - self.0[dimension].0) as usize, self.extent(dimension) as usize);
            let (outer, count) = (std::mem::take(&mut offsets), (high - low + 1) as usize);
            offsets.reserve_exact(outer.len() * count);
            outer.iter().map(|outer| outer * extent + first).for_each(|start| offsets.extend(start..start + count));
        }
        offsets
    }

    /// The indices of the element at `offset`, in row-major order.
    pub fn indices_at(&self, mut offset: usize) -> SmallVec<[i64; 3]> {
        let mut indices: SmallVec<[i64; 3]> = self.0.iter().map(|range| range.0).collect();
        for dimension in (0..indices.len()).rev() {
            let extent = self.extent(dimension) as usize;
            indices[dimension] += (offset % extent) as i64;
            offset /= extent;
        }
        indices
    }
}

impl std::fmt::Display for Shape {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let ranges: Vec<_> = self.0.iter().map(|(low, high)| format!("{low}..{high}")).collect();
        write!(out, "[{}]", ranges.join(","))
    }
}
