//! Bounds that were costly to find, kept for the rest of a step. A domain may narrow since, which leaves them true.
use rustc_hash::FxHashMap;

use super::interval::{Floats, Ints};
use super::{Bounds, Evaluator};
use crate::model::{IntSet, Node, Shape, Term};

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Part {
    Whole,
    /// The elements of an array at these indices.
    Block(Shape),
}

#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Question {
    address: Option<usize>,
    part: Part,
    /// An early answer may know less.
    is_early: bool,
}

/// The term keeps its address in use.
pub(super) type Table<B> = FxHashMap<Question, (Term, B)>;

#[derive(Default)]
pub(crate) struct KnownBounds {
    pub(super) ints: Table<Ints>,
    pub(super) floats: Table<Floats>,
    pub(super) sets: Table<IntSet>,
}

impl Evaluator<'_> {
    /// The bounds of a part of `node`, from `find` if this is the first time that they are asked for.
    pub(super) fn remembering<B: Bounds>(&mut self, node: &Term, part: Part, find: impl FnOnce(&mut Self) -> B) -> B {
        let question = Question { address: node.as_node().map(Node::address), part, is_early: self.is_early };
        if let Some((_, known)) = B::table(&mut self.known_bounds).get(&question) {
            return known.clone();
        }
        let bounds = find(self);
        B::table(&mut self.known_bounds).insert(question, (node.clone(), bounds.clone()));
        bounds
    }
}
