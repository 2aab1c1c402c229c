//! A state cut into rows: one for each item, and one for each conjunct of a constraint.
use std::hash::BuildHasher;
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use super::Filter;
use super::kinds::{Kind, kinds_table, ranked};
use super::recent::Recent;
use crate::debugger::history::{Content, Row, Snapshot};
use crate::debugger::text::{Line, Role};
use crate::model::print::Item;
use crate::model::{Model, Origin, Term};

/// A longer row is cut short; `save` writes it whole.
const LONGEST_ROW: usize = 2000;
/// One long array must not push the other results of a search off the screen.
const LONGEST_FOUND_ROW: usize = 160;

/// So many rows can be taken in at a glance.
const LONGEST_WITHOUT_SUMMARY: usize = 12;

/// The rows of one state, each unpacked and printed only when it is asked for.
pub(crate) struct Listing {
    pub snapshot: Arc<Snapshot>,
    /// The rows of the whole state that it has, unless it has all.
    selection: Option<Vec<u32>>,
    longest_row: usize,
    unpacked: Recent<Row>,
    /// The item's index and the origin of a constraint's row.
    places: Recent<(usize, Origin)>,
}

enum ListedRow {
    Constraint(Row),
    Other(Item),
}

impl Listing {
    pub fn new(snapshot: &Arc<Snapshot>) -> Listing {
        let (unpacked, places) = (Recent::new(), Recent::new());
        Listing { snapshot: snapshot.clone(), selection: None, longest_row: LONGEST_ROW, unpacked, places }
    }

    pub fn keeping(self, is_kept: impl Fn(Item, Origin) -> bool) -> Listing {
        self.selecting(|listing, index| is_kept(listing.item(index), listing.origin(index)))
    }

    /// The results of a search: the rows at the places where `kept` is true.
    pub fn found_rows(self, kept: impl IntoIterator<Item = bool>) -> Listing {
        let mut kept = kept.into_iter();
        Listing { longest_row: LONGEST_FOUND_ROW, ..self.selecting(|_, _| kept.next() == Some(true)) }
    }

    pub fn filtered(self, filter: &Filter) -> Listing {
        if filter.is_open() {
            return self;
        }
        let may_be_followed =
            |span, frames| filter.followed.as_ref().is_none_or(|followed| followed.story.may_hold(span, frames));
        let packed = self.snapshot.packed().clone();
        let mut barren = packed.rows_without(&may_be_followed).peekable();
        self.selecting(|listing, index| {
            let row = listing.in_state(index);
            while barren.next_if(|rows| rows.end <= row).is_some() {}
            barren.peek().is_none_or(|rows| row < rows.start) && listing.is_in_view(index, filter)
        })
    }

    fn selecting(self, mut is_kept: impl FnMut(&Listing, usize) -> bool) -> Listing {
        let kept = (0..self.len()).filter(|&index| is_kept(&self, index));
        Listing { selection: Some(kept.map(|index| self.in_state(index) as u32).collect()), ..self }
    }

    pub fn is_in_view(&self, index: usize, filter: &Filter) -> bool {
        let (model, origin) = (self.model(), self.origin(index));
        let is_followed = filter.followed.as_ref().is_none_or(|followed| {
            let row = self.row(index);
            matches!(row.item(), Item::Decl(id) if followed.story.narrows(id))
                || row.term(model).is_some_and(|term| followed.story.is_in(model, term, origin))
        });
        is_followed && filter.admits(model, origin)
    }

    pub fn len(&self) -> usize {
        self.selection.as_ref().map_or_else(|| self.snapshot.packed().outline.len(), Vec::len)
    }

    fn model(&self) -> &Model {
        self.snapshot.shell()
    }

    /// The place of a row among those of the whole state.
    fn in_state(&self, index: usize) -> usize {
        self.selection.as_ref().map_or(index, |rows| rows[index] as usize)
    }

    /// The place of a row among the constraints' rows, or else its item.
    fn locate(&self, index: usize) -> Result<usize, Item> {
        let (outline, row) = (&self.snapshot.packed().outline, self.in_state(index));
        if outline.constraints.contains(&row) { Ok(row - outline.constraints.start) } else { Err(outline.item(row)) }
    }

    fn row(&self, index: usize) -> ListedRow {
        let unpack = |row: usize| self.unpacked.get(row, || self.snapshot.packed().constraints.rows_around(row));
        self.locate(index).map(unpack).map_or_else(ListedRow::Other, ListedRow::Constraint)
    }

    fn place(&self, row: usize) -> (usize, Origin) {
        self.places.get(row, || self.snapshot.packed().constraints.places_around(row))
    }

    /// The constraints by kind, if the listing is long.
    pub fn summary(&self) -> Vec<Line> {
        let kinds = (0..self.len()).filter_map(|index| match self.row(index) {
            ListedRow::Constraint(row) => Some(Kind::of(self.model(), row.content.term().given()?)),
            ListedRow::Other(_) => None,
        });
        if self.len() > LONGEST_WITHOUT_SUMMARY { kinds_table(&ranked(kinds)) } else { Vec::new() }
    }

    /// All the expressions in a row.
    pub fn terms(&self, index: usize) -> Vec<Term> {
        let (model, row) = (self.model(), self.row(index));
        match row.item() {
            Item::Decl(id) => model.decl(id).parts().map(Term::clone).into(),
            Item::Function(index) => vec![model.functions[index].body.clone()],
            Item::Solve => vec![model.solve.objective.clone(), model.solve.annotations.clone()],
            Item::Output(index) => vec![model.outputs[index].clone()],
            _ => Vec::from_iter(row.term(model).cloned()),
        }
    }

    pub fn item(&self, index: usize) -> Item {
        self.locate(index).map_or_else(|item| item, |row| Item::Constraint(self.place(row).0))
    }

    /// The first row of an item.
    pub fn row_of(&self, item: Item) -> Option<usize> {
        // The rows are in the order of their items.
        let (mut low, mut high) = (0, self.len());
        while low < high {
            let middle = low.midpoint(high);
            (low, high) = if rank(self.item(middle)) < rank(item) { (middle + 1, high) } else { (low, middle) };
        }
        Some(low).filter(|&row| row < self.len() && self.item(row) == item)
    }

    /// Whether the row only opens or closes a `forall`.
    pub fn is_bracket(&self, index: usize) -> bool {
        matches!(self.row(index), ListedRow::Constraint(row) if row.content.term().is_omitted())
    }

    pub fn origin(&self, index: usize) -> Origin {
        self.locate(index).map_or_else(|item| origin_of(self.model(), item), |row| self.place(row).1)
    }

    pub fn text(&self, index: usize, limit: usize) -> String {
        let row = self.row(index);
        let ListedRow::Constraint(Row { content: Content::Part(layout, _), .. }) = row else {
            return self.bare_text(&row, limit);
        };
        let lead = if layout.is_first { "constraint ".into() } else { "  ".repeat(layout.depth as usize + 1) };
        format!("{lead}{}{}", self.bare_text(&row, limit), layout.ending())
    }

    /// The text without what shows a conjunct's place in its conjunction.
    fn bare_text(&self, row: &ListedRow, limit: usize) -> String {
        let mut printer = self.snapshot.printer(limit);
        match row {
            ListedRow::Other(item) => printer.item(*item).replace("\n  ", " "),
            ListedRow::Constraint(row) => match &row.content {
                Content::Whole(constraint) => printer.constraint(constraint).replace("\n  ", " "),
                Content::Part(layout, term) => {
                    layout.bracket.map_or_else(|| printer.conjunct(term), |own| own.text().into())
                }
            },
        }
    }

    /// The row behind the number of its constraint.
    pub fn line(&self, index: usize) -> Line {
        let width = self.snapshot.packed().constraints.len().to_string().len() + 1;
        let number = match self.row(index) {
            ListedRow::Constraint(Row { content: Content::Part(layout, _), .. }) if !layout.is_first => String::new(),
            ListedRow::Constraint(row) => format!("#{}", row.item + 1),
            ListedRow::Other(_) => String::new(),
        };
        self.anchor(
            index,
            Line::new(Role::Quiet, format!("{number:>width$} ")).with_code(&self.text(index, self.longest_row)),
        )
    }

    pub fn anchor(&self, index: usize, line: Line) -> Line {
        let row = self.row(index);
        let subject = match &row {
            ListedRow::Other(Item::Decl(id)) => Some(self.snapshot.names().get(*id).to_string()),
            ListedRow::Other(_) => None,
            ListedRow::Constraint(Row { item, conjunct, content: Content::Part(_, term) }) if !term.is_omitted() => {
                Some(format!("#{}.{conjunct}", item + 1))
            }
            ListedRow::Constraint(row) => Some(format!("#{}", row.item + 1)),
        };
        line.anchored(&self.snapshot, self.origin(index), subject)
    }

    /// From a row on, keys that are equal for the very same row in two states of a run. Nothing is unpacked for them.
    pub(super) fn keys_from(&self, index: usize) -> Box<dyn Iterator<Item = u64> + '_> {
        let packed = self.snapshot.packed();
        match &self.selection {
            None => Box::new(packed.keys_from(index)),
            Some(rows) => Box::new(rows[index..].iter().filter_map(|&row| packed.keys_from(row as usize).next())),
        }
    }

    /// Equal for rows that read the same, whatever their place in a conjunction.
    pub(super) fn text_key(&self, index: usize) -> u64 {
        FxBuildHasher.hash_one(self.bare_text(&self.row(index), usize::MAX))
    }
}

/// The order in which items are listed.
pub(super) fn rank(item: Item) -> (u8, usize) {
    match item {
        Item::AnnotationDecl(index) => (0, index),
        Item::Decl(id) => (1, id.0 as usize),
        Item::Assignment(index) => (2, index),
        Item::Function(index) => (3, index),
        Item::Constraint(index) => (4, index),
        Item::Solve => (5, 0),
        Item::Output(index) => (6, index),
    }
}

impl ListedRow {
    fn item(&self) -> Item {
        match self {
            ListedRow::Constraint(row) => Item::Constraint(row.item),
            ListedRow::Other(item) => *item,
        }
    }

    /// The expression that the row is there for.
    fn term<'a>(&'a self, model: &'a Model) -> Option<&'a Term> {
        match self {
            ListedRow::Constraint(row) => row.content.term().given(),
            ListedRow::Other(Item::Decl(id)) => Some(&model.decl(*id).definition),
            ListedRow::Other(Item::Assignment(index)) => Some(&model.assignments[*index].value),
            ListedRow::Other(Item::Solve) => Some(&model.solve.objective),
            ListedRow::Other(_) => None,
        }
    }
}

/// That of any item but a constraint.
fn origin_of(model: &Model, item: Item) -> Origin {
    match item {
        Item::AnnotationDecl(index) => model.annotation_decls[index].origin,
        Item::Decl(id) => model.decl(id).origin,
        Item::Assignment(index) => model.assignments[index].origin,
        Item::Function(index) => model.functions[index].origin,
        Item::Output(index) => model.outputs[index].origin().unwrap_or_default(),
        Item::Solve | Item::Constraint(_) => model.solve.origin,
    }
}
