//! Turning rules off: everywhere by name, or on one line by a comment.
use rustc_hash::FxHashSet;

use super::rules::RULES;
use crate::source::{Diagnostic, FileKind, SourceFile, Sources, Span, nearest_name};
use crate::syntax::{TokenClass, highlight};

const DIRECTIVE: &str = "lint: allow";

/// The message for the first name that is no rule's.
pub(crate) fn check_rule_names<'a>(names: impl IntoIterator<Item = &'a str>) -> Result<(), String> {
    let known = || RULES.iter().map(|rule| rule.name);
    let Some(unknown) = names.into_iter().find(|name| known().all(|own| own != *name)) else { return Ok(()) };
    Err(match nearest_name(unknown, known()) {
        Some(nearest) => format!("there is no rule `{unknown}`; did you mean `{nearest}`?"),
        None => format!("there is no rule `{unknown}`; the rules are {}", Vec::from_iter(known()).join(", ")),
    })
}

/// What the comments `% lint: allow RULE, ...` say.
#[derive(Default)]
pub(super) struct Comments<'a> {
    /// The position at which a line starts, and a rule that is off there.
    allowed: FxHashSet<(u32, &'a str)>,
    /// A warning for each comment that names no rule.
    pub faults: Vec<Diagnostic>,
}

impl<'a> Comments<'a> {
    pub fn of(sources: &'a Sources) -> Comments<'a> {
        let mut comments = Comments::default();
        let files = sources.files().iter().filter(|file| file.kind == FileKind::User && file.text.contains(DIRECTIVE));
        files.for_each(|file| comments.read(file));
        comments
    }

    fn read(&mut self, file: &'a SourceFile) {
        for (_, range) in highlight(&file.text).filter(|(class, _)| *class == TokenClass::Comment) {
            let words = file.text[range.clone()].trim_start_matches(['%', ' ', '\t']);
            let Some(list) = words.strip_prefix(DIRECTIVE) else { continue };
            let span = Span { start: file.start + range.start as u32, end: file.start + range.end as u32 };
            let line = file.line_of(span.start);
            let is_alone = file.line_text(line).trim_start().starts_with('%');
            let names = list.split(',').map(str::trim);
            self.faults.extend(check_rule_names(names.clone()).err().map(|fault| Diagnostic::warning(span, fault)));
            self.allowed.extend(names.map(|name| (file.line_start(line + usize::from(is_alone)), name)));
        }
    }

    pub fn allow(&self, sources: &Sources, rule: &'a str, span: Span) -> bool {
        let line_start = |file: &SourceFile| file.line_start(file.line_of(span.start));
        sources.file_of(span).is_some_and(|file| self.allowed.contains(&(line_start(file), rule)))
    }
}
