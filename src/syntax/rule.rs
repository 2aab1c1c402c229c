//! A rewrite rule, `context \ head <=> guard | body`, whose parts are MiniZinc.
use std::ops::Range;

use logos::Logos;

use super::ast::{Decl, Expr, ExprKind, Item, Name};
use super::parser::{Parsed, Parser, syntax_error};
use super::token::{EQUALS, Token};
use crate::source::{Limits, Span};

/// `[A, B ! Rest]` is a call of this on `[A, B]` and `Rest`. No MiniZinc name can be spelt so.
pub(crate) const WITH_REST: &str = "'rest";
/// `A !+ B` is a call of this on `A + B`.
pub(crate) const EVALUATE: &str = "eval";

pub(crate) struct RuleSyntax {
    pub context: Vec<Part>,
    pub head: Vec<Part>,
    pub guard: Option<Expr>,
    pub body: Vec<Part>,
}

/// What stands between semicolons in a rule.
#[derive(Clone, Debug)]
pub(crate) enum Part {
    Expr(Expr),
    Constraint(Expr),
    Decl(Box<Decl>),
    Enum(Name, Expr),
    /// `output X = E`: the value of a variable that is replaced, in terms of those that stand for it.
    Output(Name, Expr),
}

impl Part {
    pub fn span(&self) -> Span {
        match self {
            Part::Expr(expr) | Part::Constraint(expr) => expr.span,
            Part::Decl(decl) => decl.span,
            Part::Enum(name, expr) | Part::Output(name, expr) => name.span.to(expr.span),
        }
    }

    pub fn exprs_mut(&mut self) -> Vec<&mut Expr> {
        match self {
            Part::Expr(expr) | Part::Constraint(expr) | Part::Enum(_, expr) | Part::Output(_, expr) => vec![expr],
            Part::Decl(decl) => decl.children_mut(),
        }
    }
}

/// Where the signs that MiniZinc lacks stand in a rule's text.
#[derive(Default)]
struct Signs {
    backslash: Option<usize>,
    arrow: Option<Range<usize>>,
    bar: Option<usize>,
    /// Each `!`, and whether an operator follows it at once.
    marks: Vec<(usize, bool)>,
}

impl Signs {
    fn of(text: &str) -> Signs {
        let (mut signs, mut depth) = (Signs::default(), 0);
        for (token, range) in Token::lexer(text).spanned() {
            let (rest, at) = (&text[range.start..], range.start);
            let arrow = ["<=>", "⇔"].into_iter().find(|arrow| rest.starts_with(arrow));
            match token {
                Ok(Token::OpenParen | Token::OpenBracket | Token::OpenBrace | Token::OpenMatrix) => depth += 1,
                Ok(Token::CloseParen | Token::CloseBracket | Token::CloseBrace | Token::CloseMatrix) => depth -= 1,
                Err(()) if rest.starts_with('!') => {
                    signs.marks.push((at, rest[1..].starts_with(['+', '-', '*', '/', '<', '>', '^'])))
                }
                _ if depth != 0 => {}
                Ok(Token::Bar) if signs.arrow.is_some() => signs.bar = signs.bar.or(Some(at)),
                _ if signs.arrow.is_some() => {}
                Err(()) if rest.starts_with('\\') => signs.backslash = signs.backslash.or(Some(at)),
                _ => signs.arrow = arrow.map(|arrow| at..at + arrow.len()),
            }
        }
        signs
    }
}

/// Whether the text has a rule's arrow, outside its strings, comments and brackets.
pub(crate) fn is_rule(text: &str) -> bool {
    Signs::of(text).arrow.is_some()
}

/// The rule that fills `text`, whose first byte is at `start`.
pub(crate) fn parse_rule(text: &str, start: u32) -> Parsed<RuleSyntax> {
    let Signs { backslash, arrow, bar, marks } = Signs::of(text);
    let Some(arrow) = arrow else {
        return syntax_error(Span { start, end: start + text.len() as u32 }, "expected `head <=> body`");
    };
    // With a comma or a space for each `!`, the parts are plain MiniZinc.
    let mut plain = text.to_string();
    marks.iter().for_each(|&(at, is_operator)| plain.replace_range(at..=at, if is_operator { " " } else { "," }));
    let parts =
        |range: Range<usize>| Parser::new(&plain[range.clone()], start + range.start as u32, Limits::default()).parts();
    let mut context = backslash.map_or(Ok(Vec::new()), |at| parts(0..at))?;
    let mut head = parts(backslash.map_or(0, |at| at + 1)..arrow.start)?;
    let mut guard = bar.map_or(Ok(Vec::new()), |at| parts(arrow.end..at))?;
    let mut body = parts(bar.map_or(arrow.end, |at| at + 1)..text.len())?;

    let mut marks: Vec<_> = marks.into_iter().map(|(at, is_operator)| (start + at as u32, is_operator)).collect();
    for part in [&mut context, &mut head, &mut guard, &mut body].into_iter().flatten() {
        part.exprs_mut().into_iter().for_each(|expr| restore_marks(expr, &mut marks));
    }
    if let Some(&(at, _)) = marks.first() {
        return syntax_error(
            Span { start: at, end: at + 1 },
            "`!` goes before an operator, or before the rest of a list",
        );
    }
    let guard = match &guard[..] {
        [] => None,
        [Part::Expr(guard)] => Some(guard.clone()),
        [.., last] => return syntax_error(last.span(), "a guard is one Boolean expression"),
    };
    Ok(RuleSyntax { context, head, guard, body })
}

/// The items of a text that is part of a file.
pub(crate) fn parse_items_at(text: &str, start: u32) -> Parsed<Vec<Item>> {
    Parser::new(text, start, Limits::default()).items(false)
}

/// Takes out of `marks` those that stand between two operands, and wraps the expressions that they belong to.
fn restore_marks(expr: &mut Expr, marks: &mut Vec<(u32, bool)>) {
    if marks.is_empty() {
        return;
    }
    expr.children_mut().into_iter().for_each(|child| restore_marks(child, marks));
    let span = expr.span;
    let mut take = |pair: &[Expr], is_operator: bool| {
        let gap = pair[0].span.end..pair[1].span.start;
        marks.extract_if(.., |mark| gap.contains(&mark.0) && mark.1 == is_operator).count() > 0
    };
    let call = |name: &str, args: Vec<Expr>| Expr::call(Name { symbol: name.into(), span }, args, span);
    match &mut expr.kind {
        ExprKind::Infix(_, operands) if operands.windows(2).filter(|pair| take(pair, true)).count() > 0 => {
            *expr = call(EVALUATE, vec![expr.clone()]);
        }
        ExprKind::List(elements) | ExprKind::Set(elements)
            if elements.last_chunk::<2>().is_some_and(|pair| take(pair, false)) =>
        {
            let rest = elements.pop();
            *expr = call(WITH_REST, std::iter::once(expr.clone()).chain(rest).collect());
        }
        _ => {}
    }
}

impl Parser<'_> {
    fn parts(&mut self) -> Parsed<Vec<Part>> {
        let mut parts = vec![self.part()?];
        while self.eat(Token::Semicolon) && self.token != Token::End {
            parts.push(self.part()?);
        }
        self.expect(Token::End, "`;` or the end of this part of the rule")?;
        Ok(parts)
    }

    fn part(&mut self) -> Parsed<Part> {
        let mut ahead = self.clone();
        match self.token {
            Token::Constraint => self.constraint().map(Part::Constraint),
            keyword @ (Token::Enum | Token::Output) => {
                self.advance();
                let name = self.name()?;
                self.expect(EQUALS, "`=`")?;
                Ok((if keyword == Token::Enum { Part::Enum } else { Part::Output })(name, self.expr()?))
            }
            Token::Var | Token::Par | Token::Array | Token::Set => Ok(Part::Decl(self.decl()?.into())),
            _ if ahead.type_inst().is_ok() && ahead.token == Token::Colon => Ok(Part::Decl(self.decl()?.into())),
            _ => self.expr().map(Part::Expr),
        }
    }
}
