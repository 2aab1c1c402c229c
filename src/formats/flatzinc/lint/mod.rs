//! Checks FlatZinc text from any source against the language's rules.
mod definitions;
mod expressions;
mod grammar;
mod items;
mod linter;
mod names;
mod token;

use crate::library::{builtins_text, retired_text};
use crate::model::Type;
use crate::source::{Diagnostic, FileKind, Severity, SourceFile, Sources, Span};
use grammar::{Item, Reader};
use linter::{Linter, Section, UPGRADE};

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
