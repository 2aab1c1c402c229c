//! What is known of a file so far, and the faults found in it.
use rustc_hash::{FxHashMap, FxHashSet};

use super::definitions::Definitions;
use super::names::Names;
use crate::model::Type;
use crate::source::{Diagnostic, Span};

pub(super) const UPGRADE: &str = "`flatstep compile --pipeline upgrade` does this";

/// The kinds of item, in the order that they must come in.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, strum::Display)]
pub(super) enum Section {
    #[default]
    #[strum(to_string = "a predicate's declaration")]
    Predicate,
    #[strum(to_string = "a parameter")]
    Parameter,
    #[strum(to_string = "a variable")]
    Variable,
    #[strum(to_string = "a constraint")]
    Constraint,
    #[strum(to_string = "the solve item")]
    Solve,
}

#[derive(Default)]
pub(super) struct Linter<'a> {
    /// The parameter types of each predicate; only built-ins have more than one list.
    pub predicates: FxHashMap<&'a str, Vec<Vec<Type>>>,
    pub declared_predicates: FxHashSet<&'a str>,
    pub retired: FxHashSet<&'a str>,
    pub names: Names<'a>,
    pub section: Section,
    pub definitions: Definitions<'a>,
    pub has_warned_of_access: bool,
    pub faults: Vec<Diagnostic>,
}

impl Linter<'_> {
    pub fn fault(&mut self, span: Span, message: impl Into<String>, remedy: impl Into<String>) {
        self.faults.push(Diagnostic::error(span, message).with_note(remedy));
    }

    /// A form that an older FlatZinc allowed.
    pub fn outdated(&mut self, span: Span, message: impl Into<String>, remedy: &str) {
        self.fault(span, message, format!("{remedy}; {UPGRADE}"));
    }

    /// A form that is not in today's grammar, but that solvers still read.
    pub fn tolerated(&mut self, span: Span, message: &str, remedy: &str) {
        self.faults.push(Diagnostic::warning(span, message).with_note(format!("{remedy}; {UPGRADE}")));
    }
}
