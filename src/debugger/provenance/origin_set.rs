//! A set of origins, for which the chunks of a packed state can be searched.
use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use crate::model::{FrameId, Origin};
use crate::source::Span;

/// The frames of each span, sorted.
pub(crate) struct OriginSet(FxHashMap<Span, Vec<FrameId>>);

impl OriginSet {
    pub fn contains(&self, origin: Origin) -> bool {
        self.meets(origin.span, origin.frame..=origin.frame)
    }

    /// Whether it has the span with one of the frames.
    pub fn meets(&self, span: Span, frames: RangeInclusive<FrameId>) -> bool {
        self.0.get(&span).is_some_and(|own| has_any(own, &frames))
    }
}

impl FromIterator<Origin> for OriginSet {
    fn from_iter<I: IntoIterator<Item = Origin>>(origins: I) -> OriginSet {
        let mut by_span = FxHashMap::<_, Vec<_>>::default();
        origins.into_iter().for_each(|origin| by_span.entry(origin.span).or_default().push(origin.frame));
        by_span.values_mut().for_each(|frames| frames.sort_unstable());
        OriginSet(by_span)
    }
}

pub(super) fn has_any(sorted: &[FrameId], frames: &RangeInclusive<FrameId>) -> bool {
    sorted.get(sorted.partition_point(|own| own < frames.start())).is_some_and(|own| own <= frames.end())
}
