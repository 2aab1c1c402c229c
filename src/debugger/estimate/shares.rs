//! How much of the whole model each sampled turn stands for.
use rustc_hash::FxHashMap;

use crate::model::{FrameId, Model};

/// What is known of one turn that was taken.
#[derive(Clone, Copy)]
pub(super) struct Share {
    /// Its frame; the default is the model itself.
    pub turn: FrameId,
    /// The turn that its loop is in.
    pub outer: FrameId,
    /// How many turns it stands for, counting those of the loops around it.
    pub weight: f64,
    /// How many turns the loops in it may take.
    pub allowance: f64,
    /// The turns of its loop and of those around it were counted, and not estimated.
    pub is_exact: bool,
}

/// The turns that have been taken, by their frames.
pub(super) struct Shares {
    whole: Share,
    by_turn: FxHashMap<FrameId, Share>,
}

impl Shares {
    pub fn new(allowance: f64) -> Shares {
        let top = FrameId::default();
        Shares {
            whole: Share { turn: top, outer: top, weight: 1.0, allowance, is_exact: true },
            by_turn: FxHashMap::default(),
        }
    }

    pub fn add(&mut self, share: Share) {
        self.by_turn.insert(share.turn, share);
    }

    /// The innermost turn around a frame.
    pub fn around(&self, model: &Model, frame: FrameId) -> Share {
        let mut outward = std::iter::once(frame).chain(model.frames_from(frame).map(|frame| frame.parent));
        outward.find_map(|frame| self.by_turn.get(&frame).copied()).unwrap_or(self.whole)
    }

    /// The innermost turn that is around both.
    pub fn common(&self, mut a: Share, mut b: Share) -> Share {
        while a.turn != b.turn {
            // A frame has a higher number than its parent.
            let inner = if a.turn > b.turn { &mut a } else { &mut b };
            *inner = self.by_turn.get(&inner.outer).copied().unwrap_or(self.whole);
        }
        a
    }
}
