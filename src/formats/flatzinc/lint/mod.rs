//! Checks FlatZinc text from any source against the language's rules.
mod definitions;
mod expressions;
mod grammar;
mod items;
mod token;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::library::{builtins_text, retired_text};
use crate::model::Type;
use crate::source::{Diagnostic, FileKind, Severity, SourceFile, Sources, Span};
use definitions::Definitions;
use grammar::{Item, Reader};

const UPGRADE: &str = "`flatstep compile --pipeline upgrade` does this";

/// Every fault in the file, in order of position.
pub(crate) fn lint(file: &SourceFile) -> Vec<Diagnostic> {
    let mut linter = Linter::default();
    for (name, params) in signatures(builtins_text()) {
        linter.predicates.entry(name).or_default().push(params);
    }
    linter.retired = signatures(retired_text()).map(|(name, _)| name).collect();
    let mut is_intact = true;
    for item in Reader::new(&file.text, file.start, false) {
        match item {
            Ok((item, span)) => linter.item(&item, span),
            Err(error) => {
                is_intact = false;
                linter.faults.push(*error);
            }
        }
    }
    if linter.section < Section::Solve && is_intact {
        let end = file.start + file.text.trim_end().len() as u32;
        linter.fault(Span { start: end, end }, "there is no solve item", "end the file with `solve satisfy;`");
    }
    linter.faults.extend(linter.definitions.faults(&linter.names));
    linter.faults.sort_by_key(|fault| fault.span.start);
    linter.faults
}

/// The first error in FlatZinc that we wrote. The old forms pass, as the `spec` pipeline is meant to write them.
pub(super) fn check_own_output(text: &str) -> Result<(), Diagnostic> {
    let mut sources = Sources::default();
    let faults = sources
        .add("output".into(), text.to_owned().into(), FileKind::User)
        .map(|file| lint(&file))
        .unwrap_or_default();
    let is_outdated = |fault: &Diagnostic| fault.notes.iter().any(|note| note.ends_with(UPGRADE));
    match faults.iter().find(|fault| fault.severity == Severity::Error && !is_outdated(fault)) {
        Some(fault) => {
            Err(Diagnostic::error(Span::default(), "the output fails lint").with_note(fault.render(&sources)))
        }
        None => Ok(()),
    }
}

fn signatures(library: &'static str) -> impl Iterator<Item = (&'static str, Vec<Type>)> {
    Reader::new(library, 0, true).filter_map(|item| match item {
        Ok((Item::Predicate(name, params), _)) => Some((name.text, params.iter().map(|param| param.ty).collect())),
        _ => None,
    })
}

/// The kinds of item, in the order that they must come in.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, strum::Display)]
enum Section {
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

/// What a declaration says of a name.
struct Entry<'a> {
    ty: Type,
    indices: Option<(i64, i64)>,
    /// The names that an array lists, or that an alias stands for.
    parts: Vec<&'a str>,
}

type Names<'a> = FxHashMap<&'a str, Entry<'a>>;

#[derive(Default)]
struct Linter<'a> {
    /// The parameter types of each predicate; only built-ins have more than one list.
    predicates: FxHashMap<&'a str, Vec<Vec<Type>>>,
    declared_predicates: FxHashSet<&'a str>,
    retired: FxHashSet<&'a str>,
    names: Names<'a>,
    section: Section,
    definitions: Definitions<'a>,
    has_warned_of_access: bool,
    faults: Vec<Diagnostic>,
}

impl Linter<'_> {
    fn fault(&mut self, span: Span, message: impl Into<String>, remedy: impl Into<String>) {
        self.faults.push(Diagnostic::error(span, message).with_note(remedy));
    }

    /// A form that an older FlatZinc allowed.
    fn outdated(&mut self, span: Span, message: impl Into<String>, remedy: &str) {
        self.fault(span, message, format!("{remedy}; {UPGRADE}"));
    }

    /// A form that is not in today's grammar, but that solvers still read.
    fn tolerated(&mut self, span: Span, message: &str, remedy: &str) {
        self.faults.push(Diagnostic::warning(span, message).with_note(format!("{remedy}; {UPGRADE}")));
    }
}
