//! Constraint items cut into rows, one for each conjunct, and put together again.
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::form::{Bracket, Ending, Form, Head, Layout, Mark};
use super::tape::{Tape, Writer, hash_of, mixed};
use crate::model::{Constraint, FrameId, Op, Origin, Term, VarId};

/// On average, one row in so many ends a chunk. Its key decides, so a change leaves the other chunks as they were.
const USUAL_ROWS: u64 = 128;
const MOST_BYTES: usize = 8 << 10;

/// Some rows that follow each other.
#[derive(PartialEq)]
pub(super) struct Chunk {
    /// For each row, a hash of its origin and of all that it prints.
    pub keys: Box<[u64]>,
    pub tape: Tape,
}

/// What comes before a chunk.
#[derive(Clone, Copy, Default)]
pub(super) struct Start {
    pub rows: usize,
    /// The items that have begun.
    pub items: usize,
    /// Those of the last such item.
    pub conjuncts: usize,
}

pub(super) enum Piece {
    /// An item of one row.
    Whole(Constraint),
    /// An item of several rows, without its term. The pieces of that follow.
    Spread(Constraint),
    /// A conjunction, a `forall` or its array, and the node itself if it is shared. Its arguments follow.
    Opening(Origin, Head, Option<Term>),
    /// A conjunct, which is omitted for a bracket.
    Part(Layout, Term),
}

impl Term {
    /// The operands of a conjunction, or of a `forall` whose array is written out.
    pub(crate) fn conjuncts(&self) -> Option<&[Term]> {
        self.args_of(Op::And).or_else(|| self.args_of(Op::Forall)?.first()?.args_of(Op::Array))
    }

    pub(crate) fn for_each_conjunct<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        match self.bare().conjuncts() {
            Some(conjuncts) => conjuncts.iter().for_each(|conjunct| conjunct.for_each_conjunct(visit)),
            None => visit(self),
        }
    }

    pub(crate) fn conjunct_count(&self) -> usize {
        let mut count = 0;
        self.for_each_conjunct(&mut |_| count += 1);
        count
    }
}

impl Chunk {
    /// For each row, whether an item begins with it, and its origin. No term is built for this.
    pub fn places(&self) -> impl Iterator<Item = (bool, Origin)> {
        let mut reader = self.tape.reader();
        std::iter::from_fn(move || {
            loop {
                let (&Form::Placed(span, mark), frame) = reader.next()? else { continue };
                let origin = Origin { span, frame: FrameId(frame as u32) };
                match mark {
                    Mark::Item { is_spread: false } => return Some((true, reader.skip_term().unwrap_or(origin))),
                    Mark::Part(layout) => {
                        if layout.bracket.is_none() {
                            reader.skip_term();
                        }
                        return Some((layout.is_first, origin));
                    }
                    _ => {}
                }
            }
        })
    }

    pub fn pieces(&self) -> impl Iterator<Item = Piece> {
        let mut reader = self.tape.reader();
        std::iter::from_fn(move || {
            let (mut token, mut defines) = (reader.next()?, None);
            if let (Form::Defines, id) = token {
                (token, defines) = (reader.next()?, Some(VarId(id as u32)));
            }
            let (&Form::Placed(span, mark), frame) = token else { unreachable!("a piece starts with its origin") };
            let origin = Origin { span, frame: FrameId(frame as u32) };
            let item = |term| {
                let mut item = Constraint::new(term, origin);
                item.set_defined(defines);
                item
            };
            Some(match mark {
                Mark::Item { is_spread: false } => Piece::Whole(item(reader.term())),
                Mark::Item { is_spread: true } => Piece::Spread(item(Term::Omitted)),
                Mark::Opening { head, is_shared } => Piece::Opening(origin, head, is_shared.then(|| reader.term())),
                Mark::Part(layout) if layout.bracket.is_some() => Piece::Part(layout, Term::Omitted),
                Mark::Part(layout) => Piece::Part(layout, reader.term()),
                Mark::Node(_) => unreachable!("a term belongs to a piece"),
            })
        })
    }
}

/// The next term that the pieces make, or as much of it as they have.
pub(super) fn assemble(pieces: &mut impl Iterator<Item = Piece>) -> Option<Term> {
    loop {
        match pieces.next()? {
            Piece::Whole(constraint) => return Some(constraint.term),
            Piece::Part(Layout { bracket: None, .. }, term) => return Some(term),
            Piece::Opening(origin, head, shared) => {
                let args: Vec<_> = (0..head.arity).map_while(|_| assemble(pieces)).collect();
                return shared.or_else(|| (!args.is_empty()).then(|| Term::node(head.op, head.ty, origin, args)));
            }
            Piece::Spread(_) | Piece::Part(..) => {}
        }
    }
}

/// Cuts items into chunks.
#[derive(Default)]
pub(super) struct Cutter<'a> {
    /// The chunks of another state by their first keys, to be used in place of equal ones.
    known: FxHashMap<u64, &'a Arc<Chunk>>,
    writer: Writer,
    keys: Vec<u64>,
    start: Start,
    /// What comes before the next row.
    pub end: Start,
    is_first: bool,
    pub conjuncts: usize,
    pub chunks: Vec<(Start, Arc<Chunk>)>,
}

impl<'a> Cutter<'a> {
    pub fn cut(items: &[Constraint], known: &'a [(Start, Arc<Chunk>)]) -> Cutter<'a> {
        let known = known.iter().map(|(_, chunk)| (chunk.keys[0], chunk)).collect();
        let mut cutter = Cutter { known, ..Cutter::default() };
        for (index, item) in items.iter().enumerate() {
            Constraint::prefetch_after(items, index);
            cutter.item(item);
        }
        cutter.end_chunk();
        cutter
    }

    fn item(&mut self, item: &Constraint) {
        let is_spread = spread(&item.term).is_some();
        item.defined().into_iter().for_each(|id| self.writer.token(Form::Defines, id.0.into()));
        self.writer.placed(item.origin, Mark::Item { is_spread });
        (self.end.items, self.end.conjuncts, self.is_first) = (self.end.items + 1, 0, true);
        if is_spread {
            return self.parts(&item.term, item.origin, 0, Ending::Semicolon);
        }
        let key = self.conjunct(&item.term);
        self.end_row(key, hash_of((item.origin(), item.defined())));
    }

    fn parts(&mut self, term: &Term, outer: Origin, depth: u32, ending: Ending) {
        let origin = term.origin().unwrap_or(outer);
        let Some((last, others)) = spread(term) else { return self.part(Ok(term), origin, depth, ending) };
        self.opening(term);
        if term.op() == Some(Op::And) {
            others.iter().for_each(|conjunct| self.parts(conjunct, origin, depth, Ending::And));
            return self.parts(last, origin, depth, ending);
        }
        self.opening(&term.args()[0]);
        self.part(Err(Bracket::Open), origin, depth, Ending::Nothing);
        others.iter().for_each(|element| self.parts(element, origin, depth + 1, Ending::Comma));
        self.parts(last, origin, depth + 1, Ending::Nothing);
        self.part(Err(Bracket::Close), origin, depth, ending);
    }

    fn opening(&mut self, term: &Term) {
        let Term::Node(node) = term else { return };
        let is_shared = node.is_shared();
        self.writer.placed(node.origin(), Mark::Opening { head: Head::of(term, node), is_shared });
        if is_shared {
            self.writer.keep(term);
        }
    }

    fn part(&mut self, conjunct: Result<&Term, Bracket>, origin: Origin, depth: u32, ending: Ending) {
        let (is_first, bracket) = (std::mem::take(&mut self.is_first), conjunct.err());
        self.writer.placed(origin, Mark::Part(Layout { depth, is_first, bracket, ending }));
        let key = conjunct.map_or(0, |term| self.conjunct(term));
        self.end_row(key, hash_of((bracket, origin, "part")));
    }

    fn conjunct(&mut self, term: &Term) -> u64 {
        let count = term.conjunct_count();
        self.conjuncts += count;
        self.end.conjuncts += count;
        self.writer.term(term)
    }

    fn end_row(&mut self, term_key: u64, place_key: u64) {
        let key = mixed(term_key, place_key);
        self.keys.push(key);
        self.end.rows += 1;
        if key.is_multiple_of(USUAL_ROWS) || self.writer.len() >= MOST_BYTES {
            self.end_chunk();
        }
    }

    fn end_chunk(&mut self) {
        let Some(first) = self.keys.first().copied() else { return };
        let chunk = Chunk { keys: self.keys.drain(..).collect(), tape: self.writer.finish() };
        let known = self.known.get(&first).copied().filter(|known| ***known == chunk).cloned();
        self.chunks.push((std::mem::replace(&mut self.start, self.end), known.unwrap_or_else(|| Arc::new(chunk))));
    }
}

/// The last conjunct and the others, if the term takes several rows.
fn spread(term: &Term) -> Option<(&Term, &[Term])> {
    term.conjuncts()?.split_last().filter(|(_, others)| !others.is_empty())
}
