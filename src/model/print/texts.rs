//! The texts that can be asked for: of a term, of an item and of a whole state.
use rustc_hash::FxHashSet;

use super::exports::{Exports, Scope};
use super::expr;
use super::item::Item;
use super::names::Names;
use super::printer::Printer;
use crate::model::{Constraint, Has, Model, Op, Term};

impl Printer<'_> {
    /// As [`Printer::term`], for a piece of a loop or a function, whose own binders must not hide the names around it.
    pub fn open_term(&mut self, term: &Term) -> String {
        let (mut seen, outer) = (FxHashSet::default(), self.locals.len());
        term.walk(Has::LOCAL, &mut |part| match (part, part.op()) {
            (_, Some(Op::Decl | Op::Generator | Op::GeneratorAssignment)) => {
                seen.extend(part.args()[0].as_local().map(|local| local.id));
            }
            (Term::Local(id, name, _), _) if seen.insert(*id) => self.locals.push((*id, name.to_string())),
            _ => {}
        });
        let text = self.term(term);
        self.locals.truncate(outer);
        text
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

    /// As [`Printer::item`], for a constraint that need not be in the model's list.
    pub fn constraint(&mut self, constraint: &Constraint) -> String {
        self.write_constraint(constraint);
        self.out.push(';');
        self.finish()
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
