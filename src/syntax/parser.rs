//! A cursor over tokens, which the grammar in the neighbouring files drives.
use logos::{Lexer, Logos};

use super::ast::{Expr, ExprKind, Name};
use super::token::Token;
use crate::source::{Diagnostic, Limits, Span};

pub(super) type Parsed<T> = Result<T, Box<Diagnostic>>;

#[derive(Clone)]
pub(super) struct Parser<'a> {
    lexer: Lexer<'a, Token>,
    /// The position of the text's first byte.
    offset: u32,
    pub token: Token,
    previous_end: u32,
    pub depth: usize,
    pub limits: Limits,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a str, offset: u32, limits: Limits) -> Self {
        let mut parser =
            Self { lexer: Token::lexer(text), offset, token: Token::End, previous_end: offset, depth: 0, limits };
        parser.advance();
        parser
    }

    pub fn span(&self) -> Span {
        let range = self.lexer.span();
        Span { start: self.offset + range.start as u32, end: self.offset + range.end as u32 }
    }

    pub fn text(&self) -> &'a str {
        self.lexer.slice()
    }

    /// From `start` to the end of the last token taken.
    pub fn since(&self, start: Span) -> Span {
        Span { start: start.start, end: self.previous_end }
    }

    pub fn finish(&self, start: Span, kind: ExprKind) -> Expr {
        Expr { kind, span: self.since(start) }
    }

    pub fn advance(&mut self) {
        self.previous_end = self.span().end;
        self.token = next_token(&mut self.lexer);
    }

    /// The token after the current one.
    pub fn peek(&self) -> Token {
        next_token(&mut self.lexer.clone())
    }

    /// The byte straight after the current token.
    pub fn following_byte(&self) -> Option<u8> {
        self.lexer.remainder().bytes().next()
    }

    /// The first byte after the current token that is not white space.
    pub fn next_visible_byte(&self) -> Option<u8> {
        self.lexer.remainder().bytes().find(|byte| !byte.is_ascii_whitespace())
    }

    pub fn is_before_digits_and_comma(&self) -> bool {
        let rest = self.lexer.remainder().as_bytes();
        rest.iter().position(|byte| !byte.is_ascii_digit()).is_some_and(|end| end > 0 && rest[end] == b',')
    }

    pub fn eat(&mut self, token: Token) -> bool {
        let is_there = self.token == token;
        if is_there {
            self.advance();
        }
        is_there
    }

    pub fn expect(&mut self, token: Token, description: &str) -> Parsed<()> {
        if self.eat(token) { Ok(()) } else { self.expected(description) }
    }

    pub fn expected<T>(&self, description: &str) -> Parsed<T> {
        let end = Span { start: self.previous_end, end: self.previous_end };
        match (self.token, self.text()) {
            (Token::End, _) => syntax_error(end, format!("expected {description}, but the text ends here")),
            (Token::Invalid, text) if text.starts_with('"') => syntax_error(self.span(), "this string has no end"),
            (Token::Invalid, text) if text.starts_with("/*") => syntax_error(self.span(), "this comment has no end"),
            (Token::Invalid, text) => syntax_error(self.span(), stray(text.chars().next().unwrap_or_default())),
            (_, text) => syntax_error(self.span(), format!("expected {description}, found `{text:.40}`")),
        }
    }

    /// Goes a level down the tree; the caller restores `depth`. Everything that follows the parser recurses on the tree.
    pub fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > self.limits.nesting {
            return syntax_error(
                self.span(),
                format!("this is nested more than {} levels deep (see --max-nesting)", self.limits.nesting),
            );
        }
        self.check_room(0)
    }

    /// Whether the memory budget leaves room for so many more bytes.
    #[inline]
    pub fn check_room(&self, bytes: usize) -> Parsed<()> {
        if self.limits.has_room_for(bytes) { Ok(()) } else { syntax_error(self.span(), self.limits.memory_refusal()) }
    }

    pub fn at_name(&self) -> bool {
        matches!(self.token, Token::Name | Token::QuotedName)
    }

    pub fn name(&mut self) -> Parsed<Name> {
        if self.at_name() { Ok(self.take_as_name()) } else { self.expected("a name") }
    }

    /// Takes the current token, whatever it is, without any quotes.
    pub fn take_as_name(&mut self) -> Name {
        let name = Name { symbol: self.text().trim_matches(['\'', '`']).into(), span: self.span() };
        self.advance();
        name
    }

    /// Elements with commas between them, and perhaps after them, up to and including `closer`.
    pub fn separated<T>(&mut self, closer: Token, mut element: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut elements = Vec::new();
        while self.token != closer {
            elements.push(element(self)?);
            if !self.eat(Token::Comma) {
                break;
            }
        }
        self.close(closer)?;
        Ok(elements)
    }

    /// Takes the bracket that ends a list.
    pub fn close(&mut self, closer: Token) -> Parsed<()> {
        let description = match closer {
            Token::CloseParen => "`,` or `)`",
            Token::CloseBracket => "`,` or `]`",
            Token::CloseMatrix => "`,`, `|` or `|]`",
            _ => "`,` or `}`",
        };
        self.expect(closer, description)
    }

    /// Passes over the rest of an item, up to its semicolon.
    pub fn skip_item(&mut self) -> Span {
        let start = self.span();
        let mut open_braces = 0;
        loop {
            match self.token {
                Token::OpenBrace => open_braces += 1,
                Token::CloseBrace => open_braces -= 1,
                Token::Semicolon if open_braces > 0 => {}
                Token::Semicolon | Token::End => return Span { start: start.start, end: self.span().start },
                _ => {}
            }
            self.advance();
        }
    }
}

fn next_token(lexer: &mut Lexer<'_, Token>) -> Token {
    loop {
        match lexer.next() {
            Some(Ok(Token::Comment)) => {}
            Some(token) => return token.unwrap_or(Token::Invalid),
            None => return Token::End,
        }
    }
}

pub(super) fn syntax_error<T>(span: Span, message: impl Into<String>) -> Parsed<T> {
    Err(Box::new(Diagnostic::error(span, message)))
}

/// Names a character that starts no token, and what a word processor may have replaced with it.
fn stray(character: char) -> String {
    let advice = match character {
        '“' | '”' | '„' => "; write this curly quote as `\"`",
        '‘' | '’' => "; write this curly quote as `'`",
        '‐' | '‑' | '–' | '—' => "; write this dash as `-`",
        '…' => "; write this ellipsis as `..`",
        '×' | '·' | '∗' => "; write this multiplication sign as `*`",
        '÷' => "; write this division sign as `div` or `/`",
        _ => "",
    };
    format!("stray `{}` (U+{:04X}){advice}", character.escape_debug(), u32::from(character))
}
