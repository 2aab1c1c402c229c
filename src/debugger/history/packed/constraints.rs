//! The packed constraints of a state, and the questions that unpack only the chunks which they need.
use std::ops::Range;
use std::sync::{Arc, Mutex, PoisonError, Weak};

use super::form::{Layout, Sought};
use super::pieces::{Chunk, Cutter, Piece, Start, assemble};
use crate::model::{Constraint, FunctionRef, Op, Origin, Term, VarId};

/// Holds the one list of a whole history that stays unpacked: the one that was made or needed last.
type Shelf = Mutex<Option<Arc<Vec<Constraint>>>>;

pub(crate) struct Constraints {
    chunks: Vec<(Start, Arc<Chunk>)>,
    end: Start,
    pub(super) conjuncts: usize,
    /// The list itself, for as long as anything holds it.
    unpacked: Mutex<Weak<Vec<Constraint>>>,
    shelf: Arc<Shelf>,
}

/// An item, or one row of an item that takes several.
#[derive(Clone)]
pub(crate) struct Row {
    /// The item's index.
    pub item: usize,
    /// The number in the item of its first conjunct, from 1.
    pub conjunct: usize,
    pub content: Content,
}

#[derive(Clone)]
pub(crate) enum Content {
    Whole(Constraint),
    /// A conjunct, which is omitted for a bracket.
    Part(Layout, Term),
}

impl Content {
    pub fn term(&self) -> &Term {
        match self {
            Content::Whole(Constraint { term, .. }) | Content::Part(_, term) => term,
        }
    }
}

/// A term that a search has found among the constraints.
pub(crate) struct Found {
    pub term: Term,
    /// The index and the origin of the item, if the term is all of one.
    pub item: Option<(usize, Origin)>,
}

impl Constraints {
    /// Packs the first list of a history.
    pub(super) fn of(list: &Arc<Vec<Constraint>>) -> Constraints {
        Constraints::cut(list, &[], Arc::default())
    }

    /// Packs a later list of the same history, and shelves it.
    pub(super) fn then(self: &Arc<Self>, list: &Arc<Vec<Constraint>>) -> Arc<Constraints> {
        if self.held().is_some_and(|own| Arc::ptr_eq(&own, list)) {
            self.shelve(list);
            return self.clone();
        }
        // A node that the shelved list still has would be taken for a shared one.
        self.replace_shelved(None);
        let later = Constraints::cut(list, &self.chunks, self.shelf.clone());
        later.shelve(list);
        Arc::new(later)
    }

    fn cut(list: &Arc<Vec<Constraint>>, known: &[(Start, Arc<Chunk>)], shelf: Arc<Shelf>) -> Constraints {
        let Cutter { chunks, end, conjuncts, .. } = Cutter::cut(list, known);
        Constraints { chunks, end, conjuncts, unpacked: Mutex::new(Arc::downgrade(list)), shelf }
    }

    fn held(&self) -> Option<Arc<Vec<Constraint>>> {
        self.unpacked.lock().unwrap_or_else(PoisonError::into_inner).upgrade()
    }

    fn replace_shelved(&self, list: Option<Arc<Vec<Constraint>>>) {
        *self.shelf.lock().unwrap_or_else(PoisonError::into_inner) = list;
    }

    /// Keeps a list at hand that is known to be this one.
    pub(super) fn shelve(&self, list: &Arc<Vec<Constraint>>) {
        *self.unpacked.lock().unwrap_or_else(PoisonError::into_inner) = Arc::downgrade(list);
        self.replace_shelved(Some(list.clone()));
    }

    /// The whole list, which stays at hand until another is needed.
    pub fn unpack(&self) -> Arc<Vec<Constraint>> {
        self.held().unwrap_or_else(|| {
            let list = self.take();
            self.shelve(&list);
            list
        })
    }

    /// The whole list, for a step to use up. The history then holds none, so the step can free it as it goes.
    pub fn take(&self) -> Arc<Vec<Constraint>> {
        let held = self.held();
        self.replace_shelved(None);
        held.unwrap_or_else(|| {
            let mut list = Vec::with_capacity(self.len());
            list.extend(items_in(self.pieces_from(0)));
            Arc::new(list)
        })
    }

    /// Frees the list that the history has at hand, so that the next step gets one that is unpacked afresh.
    pub fn put_away(&self) {
        self.replace_shelved(None);
    }

    /// How many items there are.
    pub fn len(&self) -> usize {
        self.end.items
    }

    pub(super) fn row_count(&self) -> usize {
        self.end.rows
    }

    fn pieces_from(&self, chunk: usize) -> impl Iterator<Item = Piece> {
        self.chunks[chunk..].iter().flat_map(|(_, chunk)| chunk.pieces())
    }

    /// The pieces from the start of an item on.
    fn pieces_from_item(&self, index: usize) -> impl Iterator<Item = Piece> {
        let chunk = self.chunks.partition_point(|(start, _)| start.items <= index) - 1;
        let mut begun = self.chunks[chunk].0.items;
        self.pieces_from(chunk).skip_while(move |piece| {
            begun += usize::from(matches!(piece, Piece::Whole(_) | Piece::Spread(_)));
            begun <= index
        })
    }

    /// An item. If it takes more than about `most_rows`, the other conjuncts are left out.
    pub fn item(&self, index: usize, most_rows: usize) -> Constraint {
        let mut rows = 0;
        let pieces = self.pieces_from_item(index).take_while(|piece| {
            rows += usize::from(matches!(piece, Piece::Part(Layout { bracket: None, .. }, _)));
            rows <= most_rows
        });
        items_in(pieces).next().expect("the index is that of an item")
    }

    /// The conjunct of an item that has that number, from 1.
    pub fn conjunct(&self, index: usize, number: usize) -> Option<Term> {
        let chunk = self.chunks.partition_point(|(start, _)| (start.items, start.conjuncts) < (index + 1, number)) - 1;
        let row = self.rows_of_chunk(chunk).into_iter().rfind(|row| row.item == index && row.conjunct <= number)?;
        let mut conjuncts = Vec::new();
        row.content.term().given()?.for_each_conjunct(&mut |conjunct| conjuncts.push(conjunct.clone()));
        conjuncts.into_iter().nth(number - row.conjunct)
    }

    /// The rows of the chunk that has a row, and the index of the first of them.
    pub fn rows_around(&self, row: usize) -> (usize, Vec<Row>) {
        let chunk = self.chunk_of(row);
        (self.chunks[chunk].0.rows, self.rows_of_chunk(chunk))
    }

    /// As [`Constraints::rows_around`], with only the item's index and the origin of each row.
    pub fn places_around(&self, row: usize) -> (usize, Vec<(usize, Origin)>) {
        let (start, chunk) = &self.chunks[self.chunk_of(row)];
        let mut begun = start.items;
        let place = |(begins_item, origin): (bool, Origin)| {
            begun += usize::from(begins_item);
            (begun - 1, origin)
        };
        (start.rows, chunk.places().map(place).collect())
    }

    fn chunk_of(&self, row: usize) -> usize {
        self.chunks.partition_point(|(start, _)| start.rows <= row) - 1
    }

    fn rows_of_chunk(&self, index: usize) -> Vec<Row> {
        let (Start { mut items, mut conjuncts, .. }, ref chunk) = self.chunks[index];
        let mut rows = Vec::with_capacity(chunk.keys.len());
        for piece in chunk.pieces() {
            if matches!(piece, Piece::Whole(_) | Piece::Spread(_)) {
                (items, conjuncts) = (items + 1, 0);
            }
            let content = match piece {
                Piece::Whole(constraint) => Content::Whole(constraint),
                Piece::Part(layout, term) => Content::Part(layout, term),
                Piece::Spread(_) | Piece::Opening(..) => continue,
            };
            let conjunct = conjuncts + 1;
            conjuncts += content.term().given().map_or(0, Term::conjunct_count);
            rows.push(Row { item: items - 1, conjunct, content });
        }
        rows
    }

    /// The keys of the rows from one on.
    pub(super) fn keys_from(&self, row: usize) -> impl Iterator<Item = u64> {
        let chunks = &self.chunks[self.chunk_of(row)..];
        chunks.iter().flat_map(|(_, chunk)| &chunk.keys).skip(row - chunks[0].0.rows).copied()
    }

    /// Runs of rows in which nothing is sought.
    pub(super) fn rows_without(&self, is_sought: Sought<'_>) -> impl Iterator<Item = Range<usize>> {
        let barren = self.chunks.iter().filter(|(_, chunk)| !chunk.tape.may_hold(is_sought));
        barren.map(|(start, chunk)| start.rows..start.rows + chunk.keys.len())
    }

    /// Terms that between them have every node and item of a sought origin once, in order.
    pub fn search(&self, is_sought: Sought<'_>) -> Vec<Found> {
        let (mut found, mut next) = (Vec::new(), 0);
        while let Some(offset) = self.chunks[next..].iter().position(|(_, chunk)| chunk.tape.may_hold(is_sought)) {
            let first = next + offset;
            // A sought conjunction can go on into later chunks, which are then read to their ends too.
            let numbered = (first..).zip(&self.chunks[first..]);
            let mut pieces =
                numbered.flat_map(|(index, (_, own))| own.pieces().map(move |piece| (index, piece))).peekable();
            let (mut chunk, mut items, mut spread) = (first, self.chunks[first].0.items, None);
            while let Some((_, piece)) = pieces.next_if(|(index, _)| *index == chunk) {
                let item = spread.take();
                match piece {
                    Piece::Whole(own) => {
                        found.push(Found { item: Some((items, own.origin())), term: own.term });
                        items += 1;
                    }
                    Piece::Spread(_) => (spread, items) = (Some(items), items + 1),
                    Piece::Part(Layout { bracket: None, .. }, term) => found.push(Found { term, item: None }),
                    Piece::Opening(origin, ..) if is_sought(origin.span, origin.frame..=origin.frame) => {
                        let rest = pieces.by_ref().inspect(|(index, _)| chunk = *index).map(|(_, piece)| piece);
                        let term = assemble(&mut std::iter::once(piece).chain(rest));
                        found.extend(term.map(|term| Found { term, item: item.map(|index| (index, origin)) }));
                    }
                    Piece::Opening(..) | Piece::Part(..) => {}
                }
            }
            next = chunk + 1;
        }
        found
    }

    /// The origins of the operations in the chunks where one is sought.
    pub(super) fn for_each_operation(&self, is_sought: Sought<'_>, visit: &mut impl FnMut(Origin)) {
        let tapes = self.chunks.iter().map(|(_, chunk)| &chunk.tape);
        tapes.filter(|tape| tape.may_hold(is_sought)).for_each(|tape| tape.for_each_operation(visit));
    }

    /// Visits each item that is a call.
    pub fn for_each_call(&self, visit: &mut impl FnMut(Origin, FunctionRef)) {
        for (_, chunk) in self.chunks.iter().filter(|(_, chunk)| chunk.tape.has_call()) {
            for piece in chunk.pieces() {
                if let Piece::Whole(item) = piece
                    && let Some((origin, Op::Call(callee))) = item.term.bare().origin().zip(item.term.bare().op())
                {
                    visit(origin, callee);
                }
            }
        }
    }

    /// The indices of the items with a row that passes `test`. Only a row with a name that `is_meant` can pass it.
    pub fn items_naming<M: FnMut(VarId) -> bool>(
        &self,
        is_meant: &mut M,
        test: impl Fn(&Term, &mut M) -> bool,
    ) -> Vec<usize> {
        let mut found = Vec::new();
        for (index, (_, chunk)) in self.chunks.iter().enumerate() {
            let last_item = self.chunks.get(index + 1).map_or(self.end, |(next, _)| *next).items - 1;
            if found.last() == Some(&last_item) || !chunk.tape.names(is_meant) {
                continue;
            }
            for row in self.rows_of_chunk(index) {
                if found.last() != Some(&row.item) && test(row.content.term(), is_meant) {
                    found.push(row.item);
                }
            }
        }
        found
    }
}

fn items_in(mut pieces: impl Iterator<Item = Piece>) -> impl Iterator<Item = Constraint> {
    std::iter::from_fn(move || {
        loop {
            match pieces.next()? {
                Piece::Whole(constraint) => return Some(constraint),
                Piece::Spread(mut item) => {
                    item.term = assemble(&mut pieces)?;
                    return Some(item);
                }
                // The brackets that close the item before.
                Piece::Opening(..) | Piece::Part(..) => {}
            }
        }
    })
}
