//! Reads FlatZinc an item at a time. It takes the forms of older versions too, so that the rules can name them.
use logos::{Lexer, Logos};

use super::token::Token;
use crate::model::{Base, Type};
use crate::source::{Diagnostic, Span};

const NESTING_LIMIT: usize = 200;

type Parsed<T> = Result<T, Box<Diagnostic>>;

#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    pub span: Span,
}

pub(super) struct Expr<'a> {
    pub kind: Kind<'a>,
    pub span: Span,
}

pub(super) enum Kind<'a> {
    /// A literal that is not an array.
    Literal(Type),
    Range,
    Name(&'a str),
    Access(&'a str, i64),
    Array(Vec<Expr<'a>>),
    Call(Word<'a>, Vec<Expr<'a>>),
}

pub(super) struct Declared<'a> {
    pub ty: Type,
    /// The index set of an array, unless it is `int`.
    pub indices: Option<(i64, i64)>,
    pub has_domain: bool,
    pub type_span: Span,
    pub name: Word<'a>,
}

pub(super) enum Item<'a> {
    Predicate(Word<'a>, Vec<Declared<'a>>),
    Declaration(Declared<'a>, Vec<Expr<'a>>, Option<Expr<'a>>),
    Constraint(Expr<'a>, Vec<Expr<'a>>),
    Solve(Vec<Expr<'a>>, Option<Expr<'a>>),
}

pub(super) struct Reader<'a> {
    lexer: Lexer<'a, Token>,
    /// The position of the text's first byte.
    offset: u32,
    token: Token,
    previous_end: u32,
    depth: usize,
    /// The text is a library's, where a predicate's declaration goes on after its parameters.
    skips_bodies: bool,
}

impl<'a> Iterator for Reader<'a> {
    type Item = Parsed<(Item<'a>, Span)>;

    /// After a fault, reading goes on with the next item.
    fn next(&mut self) -> Option<Self::Item> {
        let start = (self.token != Token::End).then(|| self.span())?;
        let item = self.item().and_then(|item| self.expect(";").map(|()| (item, self.since(start))));
        if item.is_err() {
            self.skip_to_semicolon();
            self.advance();
            self.depth = 0;
        }
        Some(item)
    }
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, offset: u32, skips_bodies: bool) -> Self {
        let lexer = Token::lexer(text);
        let mut reader = Self { lexer, offset, token: Token::End, previous_end: offset, depth: 0, skips_bodies };
        reader.advance();
        reader
    }

    fn span(&self) -> Span {
        let range = self.lexer.span();
        Span { start: self.offset + range.start as u32, end: self.offset + range.end as u32 }
    }

    fn since(&self, start: Span) -> Span {
        Span { start: start.start, end: self.previous_end }
    }

    fn advance(&mut self) {
        self.previous_end = self.span().end;
        self.token = self.lexer.next().map_or(Token::End, |token| token.unwrap_or(Token::Invalid));
    }

    fn skip_to_semicolon(&mut self) {
        while self.token != Token::End && !self.is_at(";") {
            self.advance();
        }
    }

    fn is_at(&self, text: &str) -> bool {
        self.lexer.slice() == text
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.is_at(text);
        if is_there {
            self.advance();
        }
        is_there
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { self.expected(&format!("`{text}`")) }
    }

    fn expected<T>(&self, what: &str) -> Parsed<T> {
        let end = Span { start: self.previous_end, end: self.previous_end };
        Err(Box::new(match self.token {
            Token::End => Diagnostic::error(end, format!("expected {what}, but the text ends here")),
            _ => Diagnostic::error(self.span(), format!("expected {what}, found `{:.40}`", self.lexer.slice())),
        }))
    }

    fn word(&mut self) -> Parsed<Word<'a>> {
        let word = Word { text: self.lexer.slice(), span: self.span() };
        if self.token != Token::Word {
            return self.expected("a name");
        }
        self.advance();
        Ok(word)
    }

    fn int(&mut self) -> Parsed<i64> {
        let text = self.lexer.slice();
        let radix = [("0x", 16), ("0o", 8)].into_iter().find(|(mark, _)| text.contains(mark));
        let value = radix.map_or(text.parse(), |(mark, radix)| i64::from_str_radix(&text.replace(mark, ""), radix));
        let Some(value) = value.ok().filter(|_| self.token == Token::Int) else {
            return self.expected("an integer of at most 64 bits");
        };
        self.advance();
        Ok(value)
    }

    fn separated<T>(&mut self, closer: &str, element: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut elements = Vec::new();
        while !self.eat(closer) {
            if !elements.is_empty() && !self.eat(",") {
                return self.expected(&format!("`,` or `{closer}`"));
            }
            elements.push(element(self)?);
        }
        Ok(elements)
    }

    fn item(&mut self) -> Parsed<Item<'a>> {
        if self.eat("predicate") {
            let name = self.word()?;
            let params = self.expect("(").and_then(|()| self.separated(")", Self::declared))?;
            if self.skips_bodies {
                self.skip_to_semicolon();
            }
            Ok(Item::Predicate(name, params))
        } else if self.eat("constraint") {
            Ok(Item::Constraint(self.expr()?, self.annotations()?))
        } else if self.eat("solve") {
            let annotations = self.annotations()?;
            match self.eat("minimize") || self.eat("maximize") {
                true => Ok(Item::Solve(annotations, Some(self.expr()?))),
                false if self.eat("satisfy") => Ok(Item::Solve(annotations, None)),
                false => self.expected("`satisfy`, `minimize` or `maximize`"),
            }
        } else if self.is_at("output") {
            let error = Diagnostic::error(self.span(), "FlatZinc has no output item");
            Err(Box::new(error.with_note("mark what is to be printed with `output_var` or `output_array`")))
        } else {
            let (declared, annotations) = (self.declared()?, self.annotations()?);
            Ok(Item::Declaration(declared, annotations, self.eat("=").then(|| self.expr()).transpose()?))
        }
    }

    fn declared(&mut self) -> Parsed<Declared<'a>> {
        let (start, is_array, mut indices) = (self.span(), self.eat("array"), None);
        if is_array {
            self.expect("[")?;
            if !self.eat("int") {
                indices = Some((self.int()?, self.expect("..").and_then(|()| self.int())?));
            }
            self.expect("]").and_then(|()| self.expect("of"))?;
        }
        let (is_var, is_set) = (self.eat("var"), self.eat("set"));
        if is_set {
            self.expect("of")?;
        }
        let named = [Base::Bool, Base::Int, Base::Float, Base::Str].into_iter().find(|base| self.eat(base.keyword()));
        let base = match named {
            Some(base) => base,
            None if matches!(self.token, Token::Int | Token::Float) || self.is_at("{") => self.domain()?,
            None => return self.expected("a type"),
        };
        let ty = Type::of(base).with_var(is_var).with_set(is_set).with_dims(is_array.into());
        let type_span = self.since(start);
        self.expect(":")?;
        Ok(Declared { ty, indices, has_domain: named.is_none(), type_span, name: self.word()? })
    }

    fn domain(&mut self) -> Parsed<Base> {
        match self.expr()? {
            Expr { kind: Kind::Range, .. } => Ok(Base::Int),
            Expr { kind: Kind::Literal(ty), .. } if ty.is_set() => Ok(ty.base),
            other => Err(Box::new(Diagnostic::error(other.span, "a domain is a range or a set, such as `1..3`"))),
        }
    }

    fn annotations(&mut self) -> Parsed<Vec<Expr<'a>>> {
        std::iter::from_fn(|| self.eat("::").then(|| self.expr())).collect()
    }

    fn expr(&mut self) -> Parsed<Expr<'a>> {
        let start = self.span();
        if self.depth > NESTING_LIMIT {
            return Err(Box::new(Diagnostic::error(start, format!("this nests more than {NESTING_LIMIT} deep"))));
        }
        self.depth += 1;
        let kind = self.expr_kind()?;
        self.depth -= 1;
        Ok(Expr { kind, span: self.since(start) })
    }

    fn expr_kind(&mut self) -> Parsed<Kind<'a>> {
        Ok(match (self.token, self.lexer.slice()) {
            (Token::Int, _) => {
                self.int()?;
                if self.eat("..") { self.int().map(|_| Kind::Range)? } else { Kind::Literal(Type::INT) }
            }
            (Token::Float, _) => {
                self.advance();
                let is_range = self.eat("..");
                if is_range && self.token != Token::Float {
                    return self.expected("a float");
                } else if is_range {
                    self.advance();
                }
                Kind::Literal(Type::FLOAT.with_set(is_range))
            }
            (token @ Token::Str, _) | (token, "true" | "false") => {
                self.advance();
                Kind::Literal(if token == Token::Str { Type::STR } else { Type::BOOL })
            }
            (Token::Word, _) => match self.word()? {
                name if self.eat("(") => Kind::Call(name, self.separated(")", Self::expr)?),
                name if self.eat("[") => Kind::Access(name.text, (self.int()?, self.expect("]")?).0),
                name => Kind::Name(name.text),
            },
            (_, "[") => Kind::Array(self.expect("[").and_then(|()| self.separated("]", Self::expr))?),
            (_, "{") => self.expect("{").and_then(|()| self.set())?,
            _ => return self.expected("a literal or a name"),
        })
    }

    fn set(&mut self) -> Parsed<Kind<'a>> {
        let members = self.separated("}", Self::expr)?;
        let base_of = |member: &Expr<'_>| match member.kind {
            Kind::Literal(ty) if !ty.is_set() => Some(ty.base),
            _ => None,
        };
        let base = members.first().and_then(base_of).unwrap_or(Base::Int);
        match members.iter().find(|member| base_of(member) != Some(base)) {
            Some(odd) => Err(Box::new(Diagnostic::error(odd.span, "the members of a set are literals of one type"))),
            None => Ok(Kind::Literal(Type::of(base).with_set(true))),
        }
    }
}

/// The names that an expression mentions, outside any annotation.
pub(super) fn names_in<'a>(expr: &Expr<'a>) -> Vec<&'a str> {
    match &expr.kind {
        Kind::Name(name) => vec![name],
        Kind::Array(parts) | Kind::Call(_, parts) => parts.iter().flat_map(names_in).collect(),
        _ => Vec::new(),
    }
}
