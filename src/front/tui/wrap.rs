//! Breaking a line to fit a pane.
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::debugger::text::{Line, Piece, Role};

/// The least that the rows after the first are set in.
const INDENT: usize = 4;

/// At least one row and at most `most_rows`, broken at spaces where that is possible, and else between tokens.
pub(super) fn wrap(line: &Line, width: usize, most_rows: usize) -> Vec<Vec<Piece>> {
    let (indent, most_rows) = (indent_of(line).min(width / 4), if line.is_clipped { 1 } else { most_rows });
    let cut_up = |piece: &Piece| {
        let texts = piece.text.split_inclusive(' ').flat_map(|word| parts(word, width - indent));
        texts.map(|text| Piece { text: text.into(), ..*piece }).collect::<Vec<_>>()
    };
    let tokens: Vec<_> = line.pieces.iter().flat_map(cut_up).collect();
    let words = tokens.split_inclusive(|token| token.text.ends_with(' '));
    let (mut rows, mut row, mut used) = (Vec::new(), Vec::new(), 0);
    for word in words.flat_map(|word| word.chunks(if width_of(word) > width / 2 { 1 } else { word.len() })) {
        let trailing = word.last().is_some_and(|token| token.text.ends_with(' '));
        let needed = width_of(word) - usize::from(trailing);
        if needed > 0 && used + needed > width {
            if rows.len() + 1 >= most_rows {
                cut(&mut row, width);
                break;
            }
            rows.push(std::mem::replace(&mut row, vec![plain(" ".repeat(indent), Role::Plain)]));
            used = indent;
        }
        used += width_of(word);
        row.extend_from_slice(word);
    }
    rows.push(row);
    rows
}

/// Past the line's gutter, so that a later row is not taken for a line of its own.
fn indent_of(line: &Line) -> usize {
    let is_gutter = |piece: &&Piece| piece.role == Role::Quiet || piece.text.trim().is_empty();
    let gutter: Vec<_> = line.pieces.iter().take_while(is_gutter).cloned().collect();
    if gutter.len() < line.pieces.len() { INDENT.max(width_of(&gutter) + 2) } else { INDENT }
}

fn width_of(pieces: &[Piece]) -> usize {
    pieces.iter().map(|piece| piece.text.width()).sum()
}

fn plain(text: String, role: Role) -> Piece {
    Piece { text, role, is_marked: false, is_aside: false }
}

/// Ends a row with the sign that there is more.
fn cut(row: &mut Vec<Piece>, width: usize) {
    while !row.is_empty() && width_of(row) >= width {
        row.pop();
    }
    row.push(plain("…".into(), Role::Quiet));
}

/// A word in parts that are no wider than a row.
fn parts(mut word: &str, width: usize) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        let mut used = 0;
        let overflow = word.char_indices().find(|&(offset, character)| {
            used += character.width().unwrap_or(0);
            offset > 0 && used > width
        });
        let part;
        (part, word) = word.split_at(overflow.map_or(word.len(), |(offset, _)| offset));
        (!part.is_empty()).then_some(part)
    })
}

#[test]
fn breaks_between_tokens_and_inside_only_what_is_too_long() {
    let rows = |line: Line, most_rows| -> Vec<String> {
        let text = |row: Vec<Piece>| row.into_iter().map(|piece| piece.text).collect();
        wrap(&line, 8, most_rows).into_iter().map(text).collect()
    };
    assert_eq!(rows(Line::default().with_code("f(abc,defg)"), 9), ["f(abc,", "  defg)"]);
    assert_eq!(rows(Line::plain("日本語日本語日"), 9), ["日本語", "  日本語", "  日"]);
    assert_eq!(rows(Line::plain("one two three"), 1), ["one …"]);
}
