//! User-written rewrite rules: their files, their patterns and guards, and the step that applies them.
mod application;
mod book;
mod budget;
mod building;
mod cycles;
mod declarations;
mod declared;
mod engine;
mod facts;
mod guard;
mod guarding;
mod matching;
mod operands;
mod pattern;
mod program;
mod rule;
mod rule_set;
mod shapes;
mod sweep;
#[cfg(test)]
mod tests;

pub(crate) use book::Rulebook;
pub(crate) use rule_set::typed_rule;

type Compiled<T> = Result<T, Box<crate::source::Diagnostic>>;

fn fault<T>(span: crate::source::Span, message: impl Into<String>) -> Compiled<T> {
    Err(Box::new(crate::source::Diagnostic::error(span, message)))
}
