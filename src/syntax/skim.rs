//! The built-in library, read only as far as the names of its functions. A model calls few of them.
//!
//! This relies on the library's layout, which a test checks: an item starts a line, and its other lines do not
//! start with a letter.
use std::ops::Deref;
use std::sync::OnceLock;

use super::ast::{Function, Item, ItemKind, Name};
use super::parser::{Parsed, Parser};
use crate::source::Span;

/// A function's item. One from the built-in library is parsed when more than its name is first asked for.
#[derive(Clone, Debug)]
pub(crate) struct FunctionItem {
    pub name: Name,
    /// The text that waits to be parsed, and its position.
    source: (&'static str, u32),
    parsed: OnceLock<Box<Function>>,
}

impl From<Function> for ItemKind {
    fn from(function: Function) -> ItemKind {
        let (name, parsed) = (function.name, Box::new(function).into());
        ItemKind::Function(Box::new(FunctionItem { name, source: ("", 0), parsed }))
    }
}

impl Deref for FunctionItem {
    type Target = Function;

    fn deref(&self) -> &Function {
        self.parsed.get_or_init(|| {
            let parsed = match parse(self.source.0, self.source.1).ok().and_then(|mut items| items.pop()) {
                Some(Item { kind: ItemKind::Function(item), .. }) => item.parsed.into_inner(),
                _ => None,
            };
            parsed.expect("the tests parse every function of the built-in library")
        })
    }
}

fn parse(text: &str, start: u32) -> Parsed<Vec<Item>> {
    Parser::new(text, start, crate::source::Limits::for_library()).items(true)
}

pub(super) fn items(text: &'static str, start: u32) -> Parsed<Vec<Item>> {
    let mut items = Vec::new();
    for (offset, item) in item_texts(text) {
        let start = start + offset as u32;
        let Some(name) = function_name(item, start) else {
            items.append(&mut parse(item, start)?);
            continue;
        };
        let function = FunctionItem { name, source: (item, start), parsed: OnceLock::new() };
        let span = Span { start, end: start + item.len() as u32 };
        items.push(Item { kind: ItemKind::Function(function.into()), span });
    }
    Ok(items)
}

/// The offset and the text of each item, without its semicolon.
fn item_texts(text: &str) -> Vec<(usize, &str)> {
    let (mut found, mut offset) = (Vec::new(), 0);
    for line in text.split_inclusive('\n') {
        if line.starts_with(|first: char| first.is_ascii_alphabetic()) {
            found.push((offset, ""));
        }
        if let Some(last_line) = line.trim_ascii_end().strip_suffix(';').filter(|_| !line.starts_with('%'))
            && let Some((start, item)) = found.last_mut()
        {
            *item = &text[*start..offset + last_line.len()];
        }
        offset += line.len();
    }
    found
}

fn function_name(item: &str, start: u32) -> Option<Name> {
    let mut depth = 0;
    let ends_result = |byte: u8| {
        depth += i32::from(byte == b'(') - i32::from(byte == b')');
        byte == b':' && depth == 0
    };
    let rest = match item.split_at(item.bytes().position(|byte| byte == b' ')?) {
        ("predicate" | "test" | "annotation", rest) => rest,
        ("function", rest) => &rest[rest.bytes().position(ends_result)? + 1..],
        _ => return None,
    };
    let rest = rest.trim_ascii_start();
    let written = &rest[..rest.bytes().position(|byte| matches!(byte, b'(' | b' ')).unwrap_or(rest.len())];
    let start = start + (item.len() - rest.len()) as u32;
    Some(Name { symbol: written.trim_matches('\'').into(), span: Span { start, end: start + written.len() as u32 } })
}

/// Fails unless skimming finds in `text` just what the parser does.
#[cfg(test)]
pub(crate) fn assert_skims_as_it_parses(name: &str, text: &'static str) {
    let described = |items: Parsed<Vec<Item>>| {
        let describe = |item: &Item| match &item.kind {
            ItemKind::Function(function) => format!("{:?} {:?} {:?}", item.span, function.name, ***function),
            _ => format!("{item:?}"),
        };
        items.unwrap().iter().map(describe).collect::<Vec<_>>()
    };
    assert_eq!(described(items(text, 1)), described(parse(text, 1)), "{name}");
}
