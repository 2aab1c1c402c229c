//! Scrolling text with a selected line. Only the lines on the screen are ever printed.
use std::cell::RefCell;
use std::rc::Rc;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Span;
use rustc_hash::FxHashMap;

use super::wrap::wrap;
use crate::debugger::history::Monitor;
use crate::debugger::text::{Anchor, Line, Role};
use crate::debugger::view::{Columns, Document};
use crate::front::theme::{Element, Theme};

const MOST_REMEMBERED_ROWS: usize = 500;
const LINES_AHEAD: usize = 500;

/// A pane that scrolls through a document.
#[derive(Default)]
pub(super) struct Pager {
    head: Vec<Line>,
    body: Option<Document>,
    /// A diff stands in two columns.
    is_split: bool,
    top: usize,
    selected: usize,
    /// A diff is worked out to some way past this row.
    furthest: usize,
    /// Rows near the screen, which are measured and drawn several times for each key.
    printed: RefCell<FxHashMap<usize, Rc<[Line]>>>,
}

/// What a pane is drawn with.
#[derive(Clone, Copy)]
pub(super) struct Look<'a> {
    pub theme: &'a Theme,
    pub needle: &'a str,
    pub is_focused: bool,
}

impl Pager {
    pub fn new(head: Vec<Line>, body: Option<Document>) -> Pager {
        Pager { head, body, ..Pager::default() }
    }

    /// Shows other text from the same place.
    pub fn replace(&mut self, head: Vec<Line>, body: Option<Document>) {
        (self.head, self.body, self.printed) = (head, body, RefCell::default());
    }

    /// Adds the body, and selects the first of its lines that has changed.
    pub fn append(&mut self, body: Document) {
        (self.body, self.printed) = (Some(body), RefCell::default());
        self.select_change();
    }

    pub fn select_change(&mut self) {
        let is_change =
            |line: &Line| line.anchor.is_some() && matches!(line.lead(), Role::Added | Role::Removed | Role::Error);
        let first = (0..self.len().min(self.head.len() + 3)).find(|&row| self.cells(row).iter().any(is_change));
        self.selected = first.unwrap_or(0);
    }

    pub fn set_split(&mut self, is_split: bool) {
        if self.is_split == is_split {
            return;
        }
        self.printed.take();
        let Some((Document::Diff(diff), row)) = self.body.as_ref().zip(self.selected.checked_sub(self.head.len()))
        else {
            return self.is_split = is_split;
        };
        let columns = diff.columns(self.lines_wanted());
        let row = match is_split {
            true => columns.iter().position(|pair| pair.contains(&Some(row as u32))),
            false => columns.get(row).and_then(|[left, right]| left.or(*right)).map(|line| line as usize),
        };
        (self.is_split, self.selected) = (is_split, self.head.len() + row.unwrap_or(0));
        self.furthest = self.furthest.max(self.selected);
    }

    /// A row of two columns takes up to two lines.
    fn lines_wanted(&self) -> usize {
        self.furthest.saturating_mul(2).saturating_add(LINES_AHEAD)
    }

    fn columns(&self) -> Option<Columns> {
        match &self.body {
            Some(Document::Diff(diff)) if self.is_split => Some(diff.columns(self.lines_wanted())),
            _ => None,
        }
    }

    /// The rows that are known, which reach well past the screen.
    pub fn len(&self) -> usize {
        let lines = |body: &Document| if self.has_more() { self.lines_wanted() } else { body.len() };
        self.head.len() + self.columns().map_or_else(|| self.body.as_ref().map_or(0, lines), |columns| columns.len())
    }

    /// Whether it shows a diff that goes on past the rows which are known.
    pub fn has_more(&self) -> bool {
        let wanted = self.lines_wanted();
        matches!(&self.body, Some(Document::Diff(diff)) if diff.len_up_to(wanted.saturating_add(1)) > wanted)
    }

    pub fn selected(&self) -> usize {
        self.selected
    }

    /// The row's line, or its left and right lines.
    fn cells(&self, row: usize) -> Rc<[Line]> {
        let mut printed = self.printed.borrow_mut();
        if printed.len() > MOST_REMEMBERED_ROWS {
            printed.clear();
        }
        printed.entry(row).or_insert_with(|| self.read(row, Line::clone, Document::line).into()).clone()
    }

    fn read<T: Default>(&self, row: usize, own: fn(&Line) -> T, of_body: fn(&Document, usize) -> T) -> Vec<T> {
        match (row.checked_sub(self.head.len()), &self.body, self.columns()) {
            _ if row >= self.len() => Vec::new(),
            (Some(row), Some(body), Some(columns)) => {
                columns[row].map(|line| line.map(|line| of_body(body, line as usize)).unwrap_or_default()).into()
            }
            (Some(row), Some(body), None) => vec![of_body(body, row)],
            _ => vec![own(&self.head[row])],
        }
    }

    /// What the selected line is about; of two columns, the newer.
    pub fn anchor(&self) -> Option<Anchor> {
        self.cells(self.selected).iter().rev().find_map(|line| line.anchor.clone())
    }

    fn height(&self, row: usize, area: Rect) -> usize {
        let cells = self.cells(row);
        let height = |line| wrap(line, cell_width(area, cells.len()).into(), area.height.into()).len();
        cells.iter().map(height).max().unwrap_or(1)
    }

    /// The first of the rows that fit in `room` lines and end with `last`.
    fn first_before(&self, last: usize, room: u16, area: Rect) -> usize {
        let mut used = 0;
        let fits = |row: &usize| {
            used += self.height(*row, area);
            used <= room.into()
        };
        (0..=last).rev().take_while(fits).last().unwrap_or(last)
    }

    /// Selects a row, and scrolls no more than it takes to show it.
    pub fn select(&mut self, row: usize, area: Rect) {
        self.furthest = self.furthest.max(row);
        self.selected = row.min(self.len().saturating_sub(1));
        if area.is_empty() {
            return;
        }
        if self.top + usize::from(area.height) > self.len() {
            self.top = self.top.min(self.first_before(self.len().saturating_sub(1), area.height, area));
        }
        self.top = self.top.clamp(self.first_before(self.selected, area.height, area), self.selected);
    }

    /// Selects a row, and shows it near the middle.
    pub fn centre(&mut self, row: usize, area: Rect) {
        self.top = self.first_before(row.min(self.len().saturating_sub(1)), area.height.div_ceil(2), area);
        self.select(row, area);
    }

    /// Moves the text and the selection together.
    pub fn scroll(&mut self, rows: isize, area: Rect) {
        self.top = self.top.saturating_add_signed(rows).min(self.len());
        self.select(self.selected.saturating_add_signed(rows), area);
    }

    pub fn turn_page(&mut self, is_forward: bool, area: Rect) {
        let rows = match is_forward {
            true => self.row_at(area.height, area).unwrap_or(self.len()) - self.top,
            false if self.top == 0 => self.selected,
            false => self.top - self.first_before(self.top, area.height, area),
        };
        self.scroll(rows.max(1) as isize * if is_forward { 1 } else { -1 }, area);
    }

    /// The row that is drawn so many lines from the top.
    pub fn row_at(&self, depth: u16, area: Rect) -> Option<usize> {
        let mut used = 0;
        (self.top..self.len()).find(|&row| {
            used += self.height(row, area);
            used > depth.into()
        })
    }

    /// The next row that holds the text, going round the end. Capitals in the text make case count.
    pub fn find(&mut self, needle: &str, is_forward: bool, monitor: &Monitor) -> Option<usize> {
        let is_going = |_: &usize| !monitor.is_interrupted();
        let holds = |pager: &Pager, row| {
            pager.read(row, Line::text, Document::text).into_iter().any(|text| folded(text, needle).contains(needle))
        };
        let (selected, mut next) = (self.selected, self.selected + 1);
        if !is_forward {
            let earlier = (0..selected).rev().take_while(is_going).find(|&row| holds(self, row));
            return earlier.or_else(|| {
                self.furthest = usize::MAX;
                (selected..self.len()).rev().take_while(is_going).find(|&row| holds(self, row))
            });
        }
        while next < self.len() && is_going(&next) {
            if holds(self, next) {
                return Some(next);
            }
            next += 1;
            self.furthest = self.furthest.max(next.next_power_of_two());
        }
        (0..=selected).take_while(is_going).find(|&row| holds(self, row))
    }

    pub fn draw(&self, area: Rect, buffer: &mut Buffer, look: Look<'_>) {
        let mut y = area.y;
        for row in self.top..self.len() {
            if y >= area.bottom() || area.width < 2 {
                return;
            }
            let cells = self.cells(row);
            let width = cell_width(area, cells.len());
            let column = |index: u16| Rect::new(area.x + 1 + index * (width + 1), y, width, area.bottom() - y);
            let height = (0..).zip(&*cells).map(|(index, line)| {
                let room = column(index).intersection(area);
                draw_line(line, room, area.height, buffer, look)
            });
            let whole = Rect { y, height: height.max().unwrap_or(1), ..area };
            for line in whole.rows() {
                if cells.len() > 1 {
                    buffer.set_string(area.x + width + 1, line.y, "│", look.theme.style(Element::Border));
                }
                if row == self.selected {
                    select_line(line, buffer, look);
                }
            }
            y = whole.bottom();
        }
    }
}

/// Each cell has a column before it, for the selection's mark or the rule between the two.
fn cell_width(area: Rect, cells: usize) -> u16 {
    (area.width / cells.max(1) as u16).saturating_sub(1).max(1)
}

fn folded(text: String, needle: &str) -> String {
    if needle.contains(char::is_uppercase) { text } else { text.to_ascii_lowercase() }
}

fn select_line(line: Rect, buffer: &mut Buffer, look: Look<'_>) {
    let (mark, element) = if look.is_focused { ("▌", Element::FocusedBorder) } else { ("▏", Element::Border) };
    buffer.set_string(line.x, line.y, mark, look.theme.style(element));
    for position in line.positions().filter(|_| look.is_focused) {
        // A changed part keeps its own background.
        if buffer[position].bg == ratatui::style::Color::Reset {
            buffer[position].set_style(look.theme.style(Element::Selection));
        }
    }
}

/// Returns the height taken.
pub(super) fn draw_line(line: &Line, area: Rect, most_rows: u16, buffer: &mut Buffer, look: Look<'_>) -> u16 {
    let rows = wrap(line, area.width.into(), most_rows.into());
    for (pieces, place) in rows.iter().zip(area.rows()) {
        let spans = pieces.iter().map(|piece| Span::styled(&piece.text, look.theme.style_of(piece, line.lead())));
        buffer.set_line(place.x, place.y, &spans.collect(), place.width);
        if !look.needle.is_empty() {
            let text = folded(pieces.iter().map(|piece| piece.text.as_str()).collect(), look.needle);
            let width = |text: &str| unicode_width::UnicodeWidthStr::width(text) as u16;
            for (offset, found) in text.match_indices(look.needle) {
                let found = Rect { x: place.x + width(&text[..offset]), width: width(found), ..place };
                buffer.set_style(found.intersection(place), look.theme.style(Element::Match));
            }
        }
    }
    (rows.len() as u16).min(area.height)
}
