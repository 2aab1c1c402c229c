//! A rule set compiled for one run, with its rules sorted by what they can match.
use rustc_hash::{FxHashMap, FxHashSet};

use super::rule::{Head, Requirement, UserRule};
use super::shapes::marks_of;
use crate::model::Has;
use crate::source::Symbol;
use crate::syntax::ast::Item;

/// A rule set whose positions are those of one model's sources.
#[derive(Default)]
pub(super) struct Program {
    pub rules: Vec<UserRule>,
    pub declarations: Vec<Item>,
    pub helpers: Vec<Symbol>,
    /// The rules to try on a node, in order. Those of `on_anything` are among them.
    pub by_key: FxHashMap<&'static str, Vec<usize>>,
    pub on_anything: Vec<usize>,
    pub on_declarations: Vec<usize>,
}

impl Program {
    pub fn add(&mut self, rule: UserRule) {
        let number = self.rules.len();
        match &rule.head {
            Head::Declaration(_) | Head::Enum(_) => self.on_declarations.push(number),
            Head::Expression(head) | Head::Constraints(head, _) => match head.key() {
                Some(key) => self.by_key.entry(key).or_insert_with(|| self.on_anything.clone()).push(number),
                None => self.by_key.values_mut().chain([&mut self.on_anything]).for_each(|rules| rules.push(number)),
            },
        }
        self.rules.push(rule);
    }

    /// A term with none of these holds nothing that a head matches, unless it is an annotation.
    pub fn wanted_marks(&self) -> Option<Has> {
        let marks = self.by_key.keys().try_fold(Has::empty(), |marks, key| Some(marks | marks_of(key)?));
        marks.filter(|_| self.on_anything.is_empty())
    }

    /// The keys of the conjuncts that some rule looks for.
    pub fn wanted_facts(&self) -> FxHashSet<Option<&'static str>> {
        let mut keys = FxHashSet::default();
        for rule in &self.rules {
            if let Head::Constraints(_, others) = &rule.head {
                keys.extend(others.iter().map(|other| other.key()));
            }
            keys.extend(rule.context.iter().filter_map(|requirement| match requirement {
                Requirement::Fact(fact) => Some(fact.key()),
                Requirement::Declaration(_) => None,
            }));
        }
        keys
    }
}
