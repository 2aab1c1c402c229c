//! Arrays, sets, tuples, records and comprehensions.
use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::ast::{Comprehension, Expr, ExprKind, Generator, Literal, Matrix};
use super::parser::{Parsed, Parser, syntax_error};
use super::token::{EQUALS, IN, Token};
use crate::source::{Span, Symbol};

/// Collects elements, as bare words for as long as they are all literals of one kind.
#[derive(Default)]
pub(super) struct Elements {
    kind: Literal,
    words: Vec<i64>,
    exprs: Vec<Expr>,
    /// The names met lately, by a hash of their spelling. The shared table of symbols is slow to ask.
    recent_names: Vec<Option<(&'static str, Symbol)>>,
}

const RECENT_NAMES: usize = 256;
/// A shorter list is over before the recent names have paid for themselves.
const FEWEST_FOR_RECENT_NAMES: usize = 64;

impl Elements {
    pub fn len(&self) -> usize {
        self.words.len() + self.exprs.len()
    }

    fn symbol(&mut self, text: &str) -> Symbol {
        self.recent_names.resize(RECENT_NAMES, None);
        let slot = &mut self.recent_names[FxBuildHasher.hash_one(text) as usize % RECENT_NAMES];
        match *slot {
            Some((spelling, symbol)) if spelling == text => symbol,
            _ => {
                let symbol = Symbol::from(text);
                slot.insert((symbol.as_str(), symbol)).1
            }
        }
    }

    pub fn push(&mut self, element: Expr) {
        match Literal::packed(&element.kind) {
            Some((kind, word)) if self.takes(kind) => self.push_word(kind, word),
            _ => {
                self.exprs.extend(self.words.drain(..).map(|word| self.kind.expr(word, element.span)));
                self.exprs.push(element);
            }
        }
    }

    fn takes(&self, kind: Literal) -> bool {
        self.exprs.is_empty() && (self.kind == kind || self.words.is_empty())
    }

    fn push_word(&mut self, kind: Literal, word: i64) {
        self.kind = kind;
        self.words.push(word);
    }

    pub fn into_list(self) -> ExprKind {
        if self.words.is_empty() { ExprKind::List(self.exprs) } else { ExprKind::LiteralList(self.kind, self.words) }
    }
}

impl Parser<'_> {
    pub(super) fn parenthesised(&mut self) -> Parsed<Expr> {
        let start = self.span();
        self.advance();
        if self.at_name() && self.peek() == Token::Colon {
            let fields = self.separated(Token::CloseParen, |parser| {
                let name = parser.name()?;
                parser.expect(Token::Colon, "`:`")?;
                Ok((name, parser.expr()?))
            })?;
            return Ok(self.finish(start, ExprKind::Record(fields)));
        }
        let first = self.expr()?;
        if !self.eat(Token::Comma) {
            self.expect(Token::CloseParen, "`)`")?;
            return Ok(first);
        }
        let mut fields = self.separated(Token::CloseParen, Self::expr)?;
        fields.insert(0, first);
        Ok(self.finish(start, ExprKind::Tuple(fields)))
    }

    pub(super) fn set(&mut self) -> Parsed<ExprKind> {
        self.advance();
        let mut members = Vec::new();
        while self.token != Token::CloseBrace {
            let is_plain_number = self.token == Token::IntLiteral && self.following_byte() == Some(b',');
            let member = match is_plain_number {
                true => Expr { span: self.span(), kind: ExprKind::Int(self.int_literal()?) },
                false => self.expr()?,
            };
            if members.is_empty() && self.eat(Token::Bar) {
                return self.comprehension(None, member, Token::CloseBrace);
            }
            members.push(member);
            if !self.eat(Token::Comma) {
                break;
            }
        }
        self.close(Token::CloseBrace)?;
        Ok(ExprKind::Set(members))
    }

    /// Takes a number and its comma, if that is what comes next in a list of numbers.
    fn listed_int(&mut self, elements: &mut Elements) -> Parsed<bool> {
        let is_there = elements.takes(Literal::Int)
            && match self.token {
                Token::IntLiteral => self.following_byte() == Some(b','),
                Token::Minus => self.is_before_digits_and_comma(),
                _ => false,
            };
        if is_there {
            // The checker makes a term of each, which is twice its size.
            self.check_room(2 * size_of_val(&elements.words[..]))?;
            let sign = if self.eat(Token::Minus) { -1 } else { 1 };
            elements.push_word(Literal::Int, sign * self.int_literal()?);
            self.advance();
        }
        Ok(is_there)
    }

    /// Takes a name that is a whole element of a long list, with its comma if it has one.
    fn listed_name(&mut self, elements: &mut Elements) -> Parsed<bool> {
        let is_there = self.token == Token::Name
            && elements.exprs.len() >= FEWEST_FOR_RECENT_NAMES
            && matches!(self.next_visible_byte(), Some(b',' | b'|'));
        if is_there {
            self.check_room(0)?;
            let kind = ExprKind::Name(elements.symbol(self.text()));
            elements.exprs.push(Expr { kind, span: self.span() });
            self.advance();
            self.eat(Token::Comma);
        }
        Ok(is_there)
    }

    pub(super) fn list(&mut self) -> Parsed<ExprKind> {
        let start = self.span();
        self.advance();
        let (mut indices, mut elements) = (Vec::new(), Elements::default());
        while self.token != Token::CloseBracket {
            if self.listed_int(&mut elements)?
                || self.following_byte() == Some(b',') && self.listed_name(&mut elements)?
            {
                continue;
            }
            let mut element = self.expr()?;
            if indices.len() == elements.len() && self.eat(Token::Colon) {
                indices.push(std::mem::replace(&mut element, self.expr()?));
            }
            if elements.len() == 0 && self.eat(Token::Bar) {
                return self.comprehension(indices.pop(), element, Token::CloseBracket);
            }
            elements.push(element);
            if !self.eat(Token::Comma) {
                break;
            }
        }
        self.close(Token::CloseBracket)?;
        match indices.len() {
            0 => Ok(elements.into_list()),
            count if count == 1 || count == elements.len() => {
                Ok(ExprKind::IndexedList(indices.into(), self.finish(start, elements.into_list()).into()))
            }
            _ => syntax_error(self.since(start), "give an index for every element, or for the first alone"),
        }
    }

    fn comprehension(&mut self, index: Option<Expr>, body: Expr, closer: Token) -> Parsed<ExprKind> {
        if self.token == closer {
            return self.expected("a generator");
        }
        let generators = self.separated(closer, Self::generator)?;
        let is_set = closer == Token::CloseBrace;
        Ok(ExprKind::Comprehension(Box::new(Comprehension { is_set, index, body, generators })))
    }

    fn generator(&mut self) -> Parsed<Generator> {
        let mut names = Vec::new();
        while names.is_empty() || self.eat(Token::Comma) {
            self.descend()?;
            names.push(if self.token == Token::Underscore { self.take_as_name() } else { self.name()? });
        }
        let is_assignment = names.len() == 1 && self.eat(EQUALS);
        if !is_assignment {
            self.expect(IN, "`in`")?;
        }
        Ok(Generator { names, is_assignment, source: self.expr()?, condition: self.where_clause()? })
    }

    pub(super) fn matrix(&mut self) -> Parsed<ExprKind> {
        let start = self.span();
        self.advance();
        let mut elements = Elements::default();
        let mut indices = vec![Vec::new(), Vec::new()];
        let extents = if self.token == Token::Bar {
            self.planes(&mut elements)?
        } else {
            self.rows(&mut elements, &mut indices)?.to_vec()
        };
        self.close(Token::CloseMatrix)?;
        if indices.iter().zip(&extents).any(|(written, &extent)| !written.is_empty() && written.len() != extent) {
            return syntax_error(self.since(start), "give an index for every row or column, or for none");
        }
        indices.resize(extents.len(), Vec::new());
        Ok(ExprKind::Matrix(Box::new(Matrix { extents, indices, list: self.finish(start, elements.into_list()) })))
    }

    /// Rows up to the `|]`, or up to the `|` that ends a plane. Returns how many, and how long.
    fn rows(&mut self, elements: &mut Elements, indices: &mut [Vec<Expr>]) -> Parsed<[usize; 2]> {
        let (mut count, mut width) = (0, None);
        while !matches!(self.token, Token::CloseMatrix | Token::Comma | Token::Bar) {
            let (start, before) = (self.span(), elements.len());
            let mut labels = Vec::new();
            while !matches!(self.token, Token::Bar | Token::CloseMatrix) {
                if self.listed_int(elements)? || self.listed_name(elements)? {
                    continue;
                }
                let element = self.expr()?;
                if elements.len() == before && self.eat(Token::Colon) {
                    labels.push(element);
                    continue;
                }
                elements.push(element);
                if !self.eat(Token::Comma) {
                    break;
                }
            }
            let length = elements.len() - before;
            if length == 0 && count == 0 {
                indices[1] = labels;
            } else {
                indices[0].append(&mut labels);
                same_extent(&mut width, length, self.since(start))?;
                count += 1;
            }
            if !self.eat(Token::Bar) {
                break;
            }
        }
        Ok([count, width.unwrap_or(0)])
    }

    fn planes(&mut self, elements: &mut Elements) -> Parsed<Vec<usize>> {
        let (mut count, mut height, mut width) = (0, None, None);
        while self.token == Token::Bar {
            let start = self.span();
            self.advance();
            let [rows, columns] = self.rows(elements, &mut [Vec::new(), Vec::new()])?;
            if rows == 0 {
                self.eat(Token::Bar);
            }
            same_extent(&mut height, rows, self.since(start))?;
            same_extent(&mut width, columns, self.since(start))?;
            count += usize::from(rows > 0);
            self.eat(Token::Comma);
        }
        Ok(vec![count, height.unwrap_or(0), width.unwrap_or(0)])
    }
}

pub(super) fn same_extent(first: &mut Option<usize>, extent: usize, span: Span) -> Parsed<()> {
    match *first.get_or_insert(extent) {
        first if first == extent => Ok(()),
        first => syntax_error(span, format!("this row has length {extent}, but the first has length {first}")),
    }
}
