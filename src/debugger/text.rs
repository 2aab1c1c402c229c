//! Lines of text whose parts have roles. A front end gives each role a style.
use std::fmt;
use std::sync::Arc;

use super::prose::{printable, single_spaced};
use crate::debugger::history::Snapshot;
use crate::model::Origin;
use crate::syntax::{TokenClass, highlight};

/// Prose is wrapped to fit a terminal of 80 columns.
const PROSE_WIDTH: usize = 78;

/// The answer to a question must fit a terminal of 100 by 30, with the prompts around it.
pub(crate) const SCREEN_WIDTH: usize = 100;
pub(crate) const SCREEN_HEIGHT: usize = 26;

/// What a piece of text is, from which the theme takes its style.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Plain,
    Heading,
    Quiet,
    Error,
    Warning,
    Added,
    Removed,
    Bar,
    Token(TokenClass),
}

/// A stretch of a line that has one style.
#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub text: String,
    pub role: Role,
    /// The part of the line that changed, or that is being pointed at.
    pub is_marked: bool,
    /// As [`Line::is_aside`], for a column.
    pub is_aside: bool,
}

/// What a line is about.
#[derive(Clone)]
pub(crate) struct Anchor {
    pub snapshot: Arc<Snapshot>,
    pub origin: Origin,
    /// The argument with which `why` explains it.
    pub subject: Option<String>,
}

/// One line of a reply. It holds no control characters.
#[derive(Clone, Default)]
pub(crate) struct Line {
    pub pieces: Vec<Piece>,
    pub anchor: Option<Anchor>,
    /// True of this run only, as a time is, and so left out of transcripts.
    pub is_aside: bool,
    /// Its end matters little, so a narrow pane cuts it and does not wrap it.
    pub is_clipped: bool,
}

impl Line {
    pub fn new(role: Role, text: impl AsRef<str>) -> Line {
        Line::default().with(role, text)
    }

    pub fn plain(text: impl AsRef<str>) -> Line {
        Line::new(Role::Plain, text)
    }

    pub fn with(mut self, role: Role, text: impl AsRef<str>) -> Line {
        self.push(role, text.as_ref(), false);
        self
    }

    /// All text enters a line here, which is what keeps a model's control characters from the terminal.
    pub fn push(&mut self, role: Role, text: &str, is_marked: bool) {
        if !text.is_empty() {
            self.pieces.push(Piece { text: printable(text), role, is_marked, is_aside: false });
        }
    }

    pub fn with_code(self, code: &str) -> Line {
        self.with_marked_code(code, 0..0)
    }

    /// Adds MiniZinc, and marks the tokens that lie in a range of its bytes.
    pub fn with_marked_code(mut self, code: &str, marked: std::ops::Range<usize>) -> Line {
        let mut end = 0;
        for (class, range) in highlight(code) {
            let is_marked = marked.contains(&range.start);
            self.push(Role::Plain, &code[end..range.start], is_marked && marked.contains(&end));
            end = range.end;
            self.push(Role::Token(class), &code[range], is_marked);
        }
        self.with(Role::Plain, &code[end..])
    }

    pub fn anchored(self, snapshot: &Arc<Snapshot>, origin: Origin, subject: Option<String>) -> Line {
        Line { anchor: Some(Anchor { snapshot: snapshot.clone(), origin, subject }), ..self }
    }

    pub fn aside(self) -> Line {
        Line { is_aside: true, ..self }
    }

    pub fn with_aside(mut self, role: Role, text: impl AsRef<str>) -> Line {
        self.pieces.push(Piece { text: printable(text.as_ref()), role, is_marked: false, is_aside: true });
        self
    }

    /// What is the same on every run.
    pub fn repeatable(&self) -> Option<Line> {
        let pieces = self.pieces.iter().filter(|piece| !piece.is_aside).cloned().collect();
        (!self.is_aside).then(|| Line { pieces, ..Line::default() })
    }

    pub fn indented(mut self) -> Line {
        self.pieces.insert(0, Piece { text: "  ".into(), role: Role::Plain, is_marked: false, is_aside: false });
        self
    }

    pub fn clipped(self) -> Line {
        Line { is_clipped: true, ..self }
    }

    pub fn width(&self) -> usize {
        self.pieces.iter().map(|piece| piece.text.chars().count()).sum()
    }

    /// The line, cut with `…` if it has more than `width` characters.
    pub fn cut_to(mut self, width: usize) -> Line {
        if self.width() <= width {
            return self;
        }
        let mut room = width.saturating_sub(1);
        for piece in &mut self.pieces {
            piece.text = piece.text.chars().take(room).collect();
            room -= piece.text.chars().count();
        }
        self.pieces.retain(|piece| !piece.text.is_empty());
        self.with(Role::Quiet, "…")
    }

    /// The role of the first piece, which says what kind of line this is.
    pub fn lead(&self) -> Role {
        self.pieces.first().map_or(Role::Plain, |piece| piece.role)
    }

    pub fn text(&self) -> String {
        self.pieces.iter().map(|piece| piece.text.as_str()).collect()
    }
}

/// With no styles to hand, a marked part stands between « and ».
impl fmt::Display for Line {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for run in self.pieces.chunk_by(|a, b| a.is_marked == b.is_marked) {
            let (open, close) = if run[0].is_marked { ("«", "»") } else { ("", "") };
            text.extend([open].into_iter().chain(run.iter().map(|piece| piece.text.as_str())).chain([close]));
        }
        out.write_str(text.trim_end())
    }
}

/// A message whose first line has the role. Carets under an excerpt become a mark on it, which survives wrapping.
pub(crate) fn message_lines(role: Role, message: &str) -> Vec<Line> {
    let (mut texts, mut lines) = (message.lines().peekable(), Vec::new());
    while let Some(text) = texts.next() {
        lines.push(match texts.peek().and_then(|next| excerpt(text, next)) {
            Some(line) => texts.next().map(|_| line).unwrap_or_default(),
            None => Line::new(if text.starts_with(' ') { Role::Plain } else { role }, text),
        });
    }
    lines
}

fn excerpt(text: &str, underline: &str) -> Option<Line> {
    let ((number, code), (gutter, carets)) = (text.split_once(" | ")?, underline.split_once(" | ")?);
    let [start, end] =
        [carets.find('^')?, carets.len()].map(|column| code.char_indices().nth(column).map(|(at, _)| at));
    let marked = start?..end.unwrap_or(code.len());
    // Carets that point between tokens, or into one, say more than a mark could.
    let has_token = highlight(code).any(|(_, range)| range.start == marked.start);
    (has_token && gutter.trim().is_empty())
        .then(|| Line::new(Role::Quiet, format!("{number} | ")).with_marked_code(code, marked))
}

/// How many rows of a screen the lines take.
pub(crate) fn height_of(lines: &[Line]) -> usize {
    lines.iter().map(|line| line.width().div_ceil(SCREEN_WIDTH).max(1)).sum()
}

/// The line that ends a list of which only `shown` out of `all` entries are printed.
pub(crate) fn cut_off(all: usize, shown: usize) -> Option<Line> {
    (all > shown).then(|| Line::new(Role::Quiet, format!("... and {} more", all - shown)))
}

pub(crate) fn paragraph(indent: &str, prose: &str) -> Vec<Line> {
    let options = textwrap::Options::new(PROSE_WIDTH).initial_indent(indent).subsequent_indent(indent);
    let options = options.word_splitter(textwrap::WordSplitter::NoHyphenation);
    textwrap::wrap(&single_spaced(prose), options).into_iter().map(Line::plain).collect()
}

#[test]
fn control_characters_never_enter_a_line() {
    assert_eq!(Line::plain("a\u{1b}[2J\u{9b}").with_code("\"\u{7}\"").to_string(), "a�[2J�\"�\"");
}

#[test]
fn a_marked_part_shows_without_styles() {
    assert_eq!(Line::default().with_marked_code("x + y <= z", 0..5).to_string(), "«x + y» <= z");
}

#[test]
fn carets_become_a_mark() {
    let lines =
        message_lines(Role::Error, "m.mzn:2:7: error: no\n  2 | \"é\" ++ f(x);\n    |        ^^^^\n  note: why");
    assert_eq!(lines.iter().map(Line::to_string).collect::<Vec<_>>()[1..], ["  2 | \"é\" ++ «f(x)»;", "  note: why"]);
}
