//! The operands of an unordered operator, with an index for the patterns whose variables are already bound.
use std::cell::OnceCell;
use std::ops::Deref;

use rustc_hash::FxHashMap;

use super::shapes::{Terms, each_landmark};
use crate::model::Term;

/// Up to here, trying each operand costs less than an index.
const MOST_UNINDEXED: usize = 16;

pub(super) struct Operands {
    list: Terms,
    /// The positions of the operands that hold each name or array access.
    index: OnceCell<FxHashMap<u64, Vec<usize>>>,
    /// For each operand, once there is any that a rewrite has made or used up.
    is_closed: Vec<bool>,
    /// For each pattern, the position that it is offered first.
    starts: Vec<usize>,
}

impl Deref for Operands {
    type Target = [Term];

    fn deref(&self) -> &[Term] {
        &self.list
    }
}

impl Operands {
    pub fn new(list: Terms) -> Operands {
        Operands { list, index: OnceCell::new(), is_closed: Vec::new(), starts: Vec::new() }
    }

    pub fn is_indexed(&self) -> bool {
        self.list.len() > MOST_UNINDEXED
    }

    /// Something that every operand must hold if it is to hold the term.
    pub fn landmark(term: &Term) -> Option<u64> {
        let mut first = None;
        each_landmark(term, &mut |landmark| first = first.or(Some(landmark)));
        first
    }

    /// Keeps an operand from being offered again.
    pub fn close(&mut self, position: usize) {
        self.is_closed.resize(self.list.len(), false);
        self.is_closed[position] = true;
    }

    /// Lets each pattern go on from the operand that it has picked.
    pub fn resume_at(&mut self, picked: &[usize]) {
        self.starts = picked.into();
    }

    /// The open positions to offer the pattern of that number: those that hold the landmark, or all if there is none.
    pub fn positions_with(&self, landmark: Option<u64>, pattern: usize) -> impl Iterator<Item = usize> {
        let index = |landmark| self.index.get_or_init(|| self.indexed()).get(&landmark).map_or(&[][..], Vec::as_slice);
        let (listed, start) = (landmark.map(index), self.starts.get(pattern).copied().unwrap_or(0));
        let (from, count) = match listed {
            Some(listed) => (listed.partition_point(|&position| position < start), listed.len()),
            None => (start, self.list.len()),
        };
        // What the first pattern has passed has been tried with every partner.
        let passed = if pattern == 0 { 0..0 } else { 0..from };
        let positions = (from..count).chain(passed).map(move |at| listed.map_or(at, |listed| listed[at]));
        positions.filter(|&position| self.is_closed.get(position) != Some(&true))
    }

    fn indexed(&self) -> FxHashMap<u64, Vec<usize>> {
        let mut index = FxHashMap::<u64, Vec<usize>>::default();
        for (position, operand) in self.list.iter().enumerate() {
            each_landmark(operand, &mut |landmark| {
                let positions = index.entry(landmark).or_default();
                positions.extend((positions.last() != Some(&position)).then_some(position));
            });
        }
        index
    }
}
