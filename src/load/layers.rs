//! The folders that are laid over the embedded library, and the order in which they are searched.
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::Input;
use crate::library;
use crate::source::{Diagnostic, FileKind, Sources, Span, Symbol};
use crate::syntax::ast::{Item, ItemKind};

/// Only MiniZinc's own library has a file of this name, which stands for what the prelude is here.
pub(super) const STANDARD_LIBRARY: &str = "stdlib.mzn";

/// Built-ins that came with MiniZinc 2.0 count as missing unless a solver's library has this file.
pub(super) const LATER_BUILTINS: &str = "redefinitions-2.0.mzn";

/// How the names start of the files that redefine FlatZinc's built-ins and what a model can say with no `include`.
const UNREQUESTED: [&str; 4] = ["redefinitions", "fzn_count_", "fzn_if_then_else_", "fzn_array_"];

const REVERSE_MAP: &str = "is_reverse_map";

/// The `-I` folders, then the solver's. MiniZinc's own library comes last, or it would hide the solver's.
pub(super) fn folders(input: &Input) -> Vec<PathBuf> {
    let mut folders: Vec<_> = input.include_dirs.iter().chain(&input.solver_library).cloned().collect();
    folders.sort_by_key(|folder| is_standard(input, folder));
    folders
}

fn is_standard(input: &Input, folder: &Path) -> bool {
    input.base.join(folder).join(STANDARD_LIBRARY).is_file()
}

/// The names of a solver's files that no model has to include.
pub(super) fn unrequested_files(input: &Input, folders: &[PathBuf]) -> Vec<String> {
    let solvers = folders.iter().filter(|folder| !is_standard(input, folder));
    let entries = solvers.flat_map(|folder| std::fs::read_dir(input.base.join(folder)).into_iter().flatten().flatten());
    let built_in = folders.iter().flat_map(|folder| library::solver_files(folder)).map(|(name, _)| name.into());
    let names = entries.filter_map(|entry| entry.file_name().into_string().ok()).chain(built_in);
    let is_unrequested =
        |name: &String| UNREQUESTED.iter().any(|start| name.starts_with(start)) && name.ends_with(".mzn");
    let mut names: Vec<_> = names.filter(is_unrequested).collect();
    names.sort();
    names
}

/// The files with the reified and half-reified forms of the predicate that `name` holds.
pub(super) fn companions(name: &str) -> [String; 2] {
    ["reif", "imp"].map(|form| format!("{}_{form}.mzn", name.trim_end_matches(".mzn")))
}

/// A library file is known by its folder and its name, wherever the library is installed.
pub(super) fn shown_name(folder: &Path, name: &str) -> String {
    folder.file_name().map_or(name.into(), |last| format!("{}/{name}", last.display()))
}

/// Where the text of a library file first marks a reverse map, comments and declarations of the mark aside.
pub(super) fn reverse_map_in(text: &str) -> Option<Range<usize>> {
    let is_use = |at: &usize| {
        let (before, line) = (&text[..*at], text[..*at].rsplit('\n').next().unwrap_or(""));
        before.trim_end().ends_with("::") && !line.contains('%') && before.rfind("/*") <= before.rfind("*/")
    };
    text.match_indices(REVERSE_MAP).map(|(at, _)| at).find(is_use).map(|at| at..at + REVERSE_MAP.len())
}

pub(super) fn refusal_of_reverse_maps(folder: &Path, span: Span) -> Diagnostic {
    let name = folder.file_name().unwrap_or_default().display();
    let message =
        format!("the library `{name}` is not supported: it needs reverse maps, which only MiniZinc can finish");
    Diagnostic::error(span, message).with_note(
        "`--pipeline mip` does the job of `linear`; with a solver that asks for such a library, add `-G std`",
    )
}

/// Takes out the embedded library's declarations of the names that a folder laid over it declares too.
pub(super) fn remove_hidden(items: &mut Vec<Item>, sources: &Sources) {
    let is_of = |item: &Item, kind: FileKind| sources.file_of(item.span).is_some_and(|file| file.kind == kind);
    let name_in = |item: &Item, kind: FileKind| declared_name(item).filter(|_| is_of(item, kind));
    let overlaid: Vec<_> = items.iter().filter_map(|item| name_in(item, FileKind::Overlay)).collect();
    if !overlaid.is_empty() {
        items.retain(|item| name_in(item, FileKind::Library).is_none_or(|name| !overlaid.contains(&name)));
    }
}

fn declared_name(item: &Item) -> Option<Symbol> {
    match &item.kind {
        ItemKind::Decl(decl) => Some(decl.name.symbol),
        ItemKind::Enum(own) => Some(own.name.symbol),
        ItemKind::Alias(name, _) => Some(name.symbol),
        _ => None,
    }
}
