//! A state as MiniZinc text, whole or an item at a time.
mod exports;
mod expr;
mod item;
mod names;

pub(crate) use exports::Scope;
pub(crate) use expr::{write_float, write_string};
pub(crate) use item::Item;
pub(crate) use names::{Names, flatzinc_name, is_identifier, quoted};

use self::exports::Exports;
use super::{Model, Term};

pub(crate) struct Printer<'a> {
    model: &'a Model,
    names: &'a Names,
    out: String,
    /// The binders around the term being printed, and the names that they print under.
    locals: Vec<(u32, String)>,
    /// Printing stops soon after the text passes this many bytes.
    limit: usize,
    exports: Exports,
    /// Inside a function that is written with `int` for each enum.
    hides_enums: bool,
}

impl<'a> Printer<'a> {
    /// `names` must have been made from `model`, or from a later state of the same run.
    pub fn new(model: &'a Model, names: &'a Names) -> Self {
        Self {
            model,
            names,
            out: String::new(),
            locals: Vec::new(),
            limit: usize::MAX,
            exports: Exports::default(),
            hides_enums: false,
        }
    }

    /// Cuts each text short with `...` at about `limit` bytes, at no cost for the rest.
    pub fn with_limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    pub fn term(&mut self, term: &Term) -> String {
        self.write_term(term);
        self.finish()
    }

    /// A term as an operand of `/\`.
    pub fn conjunct(&mut self, term: &Term) -> String {
        self.write_operand(term, expr::Tightness::Comparison);
        self.finish()
    }

    /// One item with its semicolon. A conjunction at the top of a constraint takes a line for each conjunct.
    pub fn item(&mut self, item: Item) -> String {
        self.write_item(item);
        self.finish()
    }

    fn finish(&mut self) -> String {
        let mut text = std::mem::take(&mut self.out);
        if text.len() > self.limit {
            text.truncate(text.floor_char_boundary(self.limit));
            text.push_str("...");
        }
        text
    }
}

impl Model {
    /// The whole state, as a file that needs no other.
    pub fn to_minizinc(&self) -> String {
        let names = Names::of(self);
        let mut printer = Printer { exports: Exports::of(self), ..Printer::new(self, &names) };
        let mut text = String::new();
        for item in self.items(Scope::StandAlone) {
            text.extend([&printer.item(item), "\n"]);
            if let Item::Function(index) = item {
                text += &printer.exports.links(self, index);
            }
        }
        text
    }

    pub fn show(&self, term: &Term) -> String {
        Printer::new(self, &Names::for_term(self, term)).term(term)
    }

    /// A term cut to a length that suits a message.
    pub fn show_briefly(&self, term: &Term) -> String {
        Printer::new(self, &Names::for_term(self, term)).with_limit(80).term(term)
    }
}
