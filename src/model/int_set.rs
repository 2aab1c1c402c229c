//! Sets of integers as sorted ranges, so that `1..1000000000` costs nothing.
use std::fmt;

use smallvec::SmallVec;

pub(crate) const INFINITY: i64 = i64::MAX;
/// The negation of [`INFINITY`], so that negating either is safe.
pub(crate) const NEG_INFINITY: i64 = -i64::MAX;

/// Among more ranges than this, a binary search is quicker.
const MOST_SCANNED_RANGES: usize = 16;

/// Ranges are inclusive, sorted, non-empty and never adjacent.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct IntSet(SmallVec<[(i64, i64); 1]>);

impl IntSet {
    pub fn range(low: i64, high: i64) -> Self {
        if low <= high { Self(SmallVec::from_buf([(low, high)])) } else { Self::default() }
    }

    pub fn everything() -> Self {
        Self::range(NEG_INFINITY, INFINITY)
    }

    pub fn from_ranges(ranges: impl IntoIterator<Item = (i64, i64)>) -> Self {
        let mut sorted: SmallVec<[(i64, i64); 8]> = ranges.into_iter().filter(|(low, high)| low <= high).collect();
        sorted.sort_unstable();
        let mut merged = SmallVec::<[(i64, i64); 1]>::new();
        for (low, high) in sorted {
            match merged.last_mut() {
                Some(last) if low <= last.1.saturating_add(1) => last.1 = last.1.max(high),
                _ => merged.push((low, high)),
            }
        }
        Self(merged)
    }

    pub fn ranges(&self) -> &[(i64, i64)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn is_contiguous(&self) -> bool {
        self.0.len() <= 1
    }

    pub fn is_finite(&self) -> bool {
        let (low, high) = self.hull();
        low > NEG_INFINITY && high < INFINITY
    }

    /// The least and greatest member; `(1, 0)` for the empty set.
    pub fn hull(&self) -> (i64, i64) {
        match (self.0.first(), self.0.last()) {
            (Some(first), Some(last)) => (first.0, last.1),
            _ => (1, 0),
        }
    }

    pub fn single(&self) -> Option<i64> {
        let (low, high) = self.hull();
        (low == high).then_some(low)
    }

    /// The number of members, which stops growing at [`INFINITY`].
    pub fn card(&self) -> i64 {
        self.0
            .iter()
            .fold(0, |count: i64, (low, high)| count.saturating_add(high.saturating_sub(*low).saturating_add(1)))
    }

    #[inline]
    pub fn contains(&self, value: i64) -> bool {
        match self.0[..] {
            [(low, high)] => low <= value && value <= high,
            _ if self.0.len() <= MOST_SCANNED_RANGES => {
                self.0.iter().find(|range| value <= range.1).is_some_and(|range| range.0 <= value)
            }
            _ => self.covers(value, value),
        }
    }

    /// Whether every integer of the non-empty range `low..high` is a member.
    pub fn covers(&self, low: i64, high: i64) -> bool {
        let at = self.0.partition_point(|range| range.1 < low);
        self.0.get(at).is_some_and(|range| range.0 <= low && high <= range.1)
    }

    pub fn is_subset(&self, other: &IntSet) -> bool {
        self.0.iter().all(|&(low, high)| other.covers(low, high))
    }

    pub fn is_disjoint(&self, other: &IntSet) -> bool {
        self.0.iter().all(|&(low, high)| {
            let at = other.0.partition_point(|range| range.1 < low);
            other.0.get(at).is_none_or(|range| range.0 > high)
        })
    }

    pub fn iter(&self) -> impl Iterator<Item = i64> + '_ {
        self.0.iter().flat_map(|&(low, high)| low..=high)
    }

    pub fn union(&self, other: &IntSet) -> IntSet {
        Self::from_ranges(self.0.iter().chain(&other.0).copied())
    }

    pub fn intersect(&self, other: &IntSet) -> IntSet {
        let mut common = SmallVec::new();
        let (mut left, mut right) = (0, 0);
        while let (Some(a), Some(b)) = (self.0.get(left), other.0.get(right)) {
            let (low, high) = (a.0.max(b.0), a.1.min(b.1));
            if low <= high {
                common.push((low, high));
            }
            if a.1 < b.1 { left += 1 } else { right += 1 }
        }
        Self(common)
    }

    pub fn complement(&self) -> IntSet {
        let mut gaps = SmallVec::new();
        let mut next = Some(NEG_INFINITY);
        for &(low, high) in &self.0 {
            gaps.extend(next.filter(|&start| start < low).map(|start| (start, low - 1)));
            next = high.checked_add(1);
        }
        gaps.extend(next.map(|start| (start, INFINITY)));
        Self(gaps)
    }

    pub fn diff(&self, other: &IntSet) -> IntSet {
        self.intersect(&other.complement())
    }

    pub fn symdiff(&self, other: &IntSet) -> IntSet {
        self.diff(other).union(&other.diff(self))
    }
}

impl FromIterator<i64> for IntSet {
    fn from_iter<I: IntoIterator<Item = i64>>(members: I) -> Self {
        Self::from_ranges(members.into_iter().map(|member| (member, member)))
    }
}

/// As MiniZinc source: a range, a list of members, or a union where a list would be long.
impl fmt::Display for IntSet {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bound = |value: i64| match value {
            INFINITY => "infinity".to_string(),
            NEG_INFINITY => "-infinity".to_string(),
            _ => value.to_string(),
        };
        if self.0.len() != 1 && self.card() <= 4 * self.0.len() as i64 {
            return write!(out, "{{{}}}", self.iter().map(bound).collect::<Vec<_>>().join(","));
        }
        let ranges: Vec<_> = self.0.iter().map(|&(low, high)| format!("{}..{}", bound(low), bound(high))).collect();
        if let [range] = &ranges[..] { out.write_str(range) } else { write!(out, "({})", ranges.join(") union (")) }
    }
}

#[test]
fn agrees_with_a_plain_set() {
    use std::collections::BTreeSet;
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..500 {
        let mut draw = || (-5..8).filter(|_| random.bool()).collect::<BTreeSet<i64>>();
        let (a, b) = (draw(), draw());
        let (x, y): (IntSet, IntSet) = (a.iter().copied().collect(), b.iter().copied().collect());
        assert_eq!(x.union(&y), a.union(&b).copied().collect());
        assert_eq!(x.intersect(&y), a.intersection(&b).copied().collect());
        assert_eq!(x.diff(&y), a.difference(&b).copied().collect());
        assert_eq!(x.is_subset(&y), a.is_subset(&b));
        assert_eq!(x.is_disjoint(&y), a.is_disjoint(&b));
        assert_eq!(x.card(), a.len() as i64);
    }
}
