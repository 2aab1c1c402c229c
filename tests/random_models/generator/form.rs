//! A form is one way to write an expression or an item: a template, and what it means.
//!
//! | In a template | Stands for |
//! |---|---|
//! | `#i` `#b` `#s` `#o` `#e` `#r` | An operand: an integer, a Boolean, a set, an optional, an enum's member, a record |
//! | `#p` | A Boolean that is in a positive context if the whole form is |
//! | `#l` `#d` `#a` | An integer that is a name or a literal, a fixed set, the annotations of a declaration |
//! | `#I` `#B` ... | The same, with the form's own local in scope |
//! | `#0` `#1` ... | That operand again |
//! | `@` | The name of the form's own local |
//! | `@0` `@1` | The innermost local in scope, and the next; `1` if there is none |
use super::evaluate::Operands;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Sort {
    Int,
    Bool,
    Set,
    Optional,
    Enum,
    Record,
    Domain,
    Annotations,
    Constraint,
    Solve,
    /// The items that declare this name.
    Definition(&'static str),
}

pub struct Form {
    pub sort: Sort,
    pub pieces: Vec<Piece>,
    /// The text outside a positive context, if that has to differ.
    pub pieces_elsewhere: Option<Vec<Piece>>,
    pub operands: Vec<Operand>,
    /// `None` where the expression is undefined.
    pub meaning: Meaning,
    /// How often it is chosen, among those of its sort.
    pub weight: u32,
    /// The definitions that its text needs.
    pub mentions: Vec<&'static str>,
}

type Meaning = Box<dyn Fn(&Operands<'_>) -> Option<i64> + Send + Sync>;

pub enum Piece {
    Text(&'static str),
    Operand(usize),
    OwnLocal,
    /// By how many others are further in.
    Local(usize),
}

#[derive(Clone, Copy)]
pub struct Operand {
    pub sort: Sort,
    pub is_leaf: bool,
    pub keeps_context: bool,
    pub sees_own_local: bool,
}

/// A form that decides for itself which operands to evaluate, and under which value of its local.
pub fn lazy(
    sort: Sort,
    template: &'static str,
    meaning: impl Fn(&Operands<'_>) -> Option<i64> + Send + Sync + 'static,
) -> Form {
    let mut operands = Vec::new();
    let pieces = parse(template, &mut operands);
    Form { sort, pieces, pieces_elsewhere: None, operands, meaning: Box::new(meaning), weight: 2, mentions: Vec::new() }
}

/// A form that is undefined if any operand is.
pub fn strict<const N: usize>(
    sort: Sort,
    template: &'static str,
    meaning: impl Fn([i64; N]) -> Option<i64> + Send + Sync + 'static,
) -> Form {
    let form = lazy(sort, template, move |operands| meaning(operands.all()?));
    assert_eq!(form.operands.len(), N, "{template}");
    form
}

pub fn int<const N: usize>(template: &'static str, meaning: fn([i64; N]) -> Option<i64>) -> Form {
    strict(Sort::Int, template, meaning)
}

pub fn test<const N: usize>(template: &'static str, holds: fn([i64; N]) -> bool) -> Form {
    strict(Sort::Bool, template, move |values| Some(holds(values).into()))
}

pub fn constant(sort: Sort, text: &'static str, value: i64) -> Form {
    lazy(sort, text, move |_| Some(value))
}

/// A form that means what its first operand does.
pub fn wrapper(sort: Sort, template: &'static str) -> Form {
    lazy(sort, template, |operands| operands.at(0))
}

/// Text that is never evaluated.
pub fn text(sort: Sort, template: &'static str) -> Form {
    lazy(sort, template, move |_| panic!("`{template}` has no value"))
}

/// The forms that any sort of value has: a conditional, and a choice by index. `templates` gives them in that order.
pub fn choices(sort: Sort, templates: [&'static str; 2]) -> [Form; 2] {
    [
        lazy(sort, templates[0], |operands| operands.at(if operands.holds(0) { 1 } else { 2 })),
        strict(sort, templates[1], |[first, second, index]| element(&[first, second], index)),
    ]
}

/// The element at an index from 1.
pub fn element(array: &[i64], index: i64) -> Option<i64> {
    array.get(usize::try_from(index - 1).ok()?).copied()
}

impl Form {
    pub fn weighing(self, weight: u32) -> Form {
        Form { weight, ..self }
    }

    pub fn elsewhere(self, template: &'static str) -> Form {
        Form { pieces_elsewhere: Some(parse(template, &mut Vec::new())), ..self }
    }

    /// Whether it can stand where the model may grow no deeper.
    pub fn is_leaf(&self) -> bool {
        let is_shallow = |operand: &Operand| operand.is_leaf && self.sort != Sort::Int;
        self.operands.iter().all(is_shallow)
    }

    pub fn words(&self) -> impl Iterator<Item = &'static str> {
        let texts =
            self.pieces.iter().filter_map(|piece| if let Piece::Text(text) = piece { Some(*text) } else { None });
        texts.flat_map(|text| text.split(|c| !is_in_word(c))).filter(|word| !word.is_empty())
    }
}

pub fn is_in_word(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn parse(mut template: &'static str, operands: &mut Vec<Operand>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    while let Some(start) = template.find(['#', '@']) {
        let (piece, length) = match template.as_bytes()[start..] {
            [b'@', digit @ (b'0' | b'1'), ..] => (Piece::Local((digit - b'0').into()), 2),
            [b'#', digit @ b'0'..=b'9', ..] => (Piece::Operand((digit - b'0').into()), 2),
            [b'#', letter, ..] => {
                operands.push(operand(letter));
                (Piece::Operand(operands.len() - 1), 2)
            }
            _ => (Piece::OwnLocal, 1),
        };
        pieces.extend([Piece::Text(&template[..start]), piece]);
        template = &template[start + length..];
    }
    pieces.push(Piece::Text(template));
    pieces
}

fn operand(letter: u8) -> Operand {
    let kind = letter.to_ascii_lowercase();
    let sort = match kind {
        b'i' | b'l' => Sort::Int,
        b'b' | b'p' => Sort::Bool,
        b's' => Sort::Set,
        b'o' => Sort::Optional,
        b'e' => Sort::Enum,
        b'r' => Sort::Record,
        b'd' => Sort::Domain,
        b'a' => Sort::Annotations,
        _ => panic!("no operand is written #{}", char::from(letter)),
    };
    Operand { sort, is_leaf: b"lda".contains(&kind), keeps_context: kind == b'p', sees_own_local: kind != letter }
}
