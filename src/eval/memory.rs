//! What an evaluator keeps because it was costly to find.
use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::interval::{Floats, Ints};
use crate::model::{IntSet, Shape, Term};

#[derive(PartialEq, Eq, Hash)]
pub(super) enum Part {
    Whole,
    /// The elements of an array at these indices.
    Block(Shape),
}

#[derive(PartialEq, Eq, Hash)]
pub(crate) struct Question {
    pub address: Option<usize>,
    pub(super) part: Part,
    /// An early answer may know less.
    pub is_early: bool,
}

/// The term keeps its address in use.
pub(super) type Table<B> = FxHashMap<Question, (Term, B)>;

/// A domain may have narrowed since a bound was found, which leaves it true.
#[derive(Default)]
pub(crate) struct KnownBounds {
    pub(super) ints: Table<Ints>,
    pub(super) floats: Table<Floats>,
    pub(super) sets: Table<IntSet>,
}

/// The index of a function, and the arguments of a call of it.
pub(super) type KnownCall = (u32, SmallVec<[Term; 2]>);

/// The latest values of costly loops, and the values of costly calls.
#[derive(Default)]
pub(super) struct Invariants {
    pub slots: Vec<Option<Latest>>,
    /// The functions that have had a costly call. Only their calls are looked up.
    pub costly_functions: FxHashSet<u32>,
    pub calls: FxHashMap<KnownCall, Term>,
    /// Iterations and calls made, and elements folded so far.
    pub work: u64,
    /// Effects, absorbed faults and questions about variables so far. A value that took one is not kept.
    pub unrepeatable: u64,
}

/// An expression's latest value, and what its free names stood for then.
pub(super) struct Latest {
    pub expression: Term,
    pub bindings: Vec<(u32, Term)>,
    pub value: Term,
}
