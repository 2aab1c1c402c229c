//! MiniZinc text to a syntax tree, and what an editor needs to know about text.
pub(crate) mod ast;
mod children;
mod collections;
mod editing;
mod expr;
mod item;
mod json;
mod literal;
mod parser;
mod rule;
mod skim;
mod token;
mod type_inst;

pub(crate) use editing::{TokenClass, highlight, is_complete_item};
pub(crate) use rule::{EVALUATE, Part, RuleSyntax, WITH_REST, is_rule, parse_items_at, parse_rule};
#[cfg(test)]
pub(crate) use skim::assert_skims_as_it_parses;

use std::borrow::Cow;

use crate::source::{Diagnostic, FileKind, Limits, SourceFile, Span};
use parser::Parser;
use token::Token;

/// The items of a file. The bodies of a library's functions are left for [`parse_expression`].
pub(crate) fn parse_items(file: &SourceFile, limits: Limits) -> Result<Vec<ast::Item>, Box<Diagnostic>> {
    match file.text {
        Cow::Borrowed(built_in) if file.kind != FileKind::User => skim::items(built_in, file.start),
        _ => Parser::new(&file.text, file.start, limits).items(file.kind != FileKind::User),
    }
}

/// The items of a text that is in no file, such as a solver's output.
pub(crate) fn parse_assignments(text: &str) -> Option<Vec<ast::Item>> {
    Parser::new(text, 0, Limits::default()).items(false).ok()
}

/// The assignments of a JSON data file.
pub(crate) fn parse_json(file: &SourceFile, limits: Limits) -> Result<Vec<ast::Item>, Box<Diagnostic>> {
    Parser::new(&file.text, file.start, limits).json_items()
}

/// The expression that fills `text`, whose first byte is at `span.start`.
pub(crate) fn parse_expression(text: &str, span: Span, limits: Limits) -> Result<ast::Expr, Box<Diagnostic>> {
    let mut parser = Parser::new(text, span.start, limits);
    let expr = parser.expr()?;
    parser.eat(Token::Semicolon);
    parser.expect(Token::End, "the end of the expression")?;
    Ok(expr)
}
