//! A rule set as a step: the texts of its rules, and the program that they make for one run.
use std::ops::Range;
use std::sync::Arc;

use super::program::Program;
use super::rule::{UserRule, defined_name};
use super::{Compiled, engine, fault};
use crate::eval::{Eval, Fault};
use crate::rewrite::{FileError, Rewriter, RonFile, RuleCode, Step};
use crate::source::{Diagnostic, FileKind, Sources, Span};
use crate::syntax::ast::ItemKind;
use crate::syntax::{parse_items_at, parse_rule};

/// Some MiniZinc in a file.
#[derive(Clone, Debug)]
pub(super) struct Excerpt {
    file: Arc<RonFile>,
    range: Range<usize>,
}

impl Excerpt {
    /// A string with escapes is not in the file as it stands, and becomes a file of its own.
    pub fn find(file: &Arc<RonFile>, label: &str, text: &str) -> Excerpt {
        match file.text.find(&format!("\"{text}\"")) {
            Some(quote) => Excerpt { file: file.clone(), range: quote + 1..quote + 1 + text.len() },
            None => Excerpt::whole(format!("{} ({label})", file.name), text),
        }
    }

    fn whole(name: String, text: &str) -> Excerpt {
        Excerpt { file: Arc::new(RonFile { name, text: text.into() }), range: 0..text.len() }
    }

    fn text(&self) -> &str {
        &self.file.text[self.range.clone()]
    }

    /// Where it is among the sources, to which its file is added if need be.
    fn span_in(&self, sources: &mut Sources) -> Compiled<Span> {
        let RonFile { name, text } = &*self.file;
        let known = sources.files().iter().find(|file| file.name == *name && file.text == *text).cloned();
        let Some(file) = known.or_else(|| sources.add(name.clone(), text.clone().into(), FileKind::Library)) else {
            return fault(Span::default(), "the model and its rules are larger than 4 GiB");
        };
        Ok(Span { start: file.start + self.range.start as u32, end: file.start + self.range.end as u32 })
    }
}

#[derive(Clone, Debug, Default)]
pub(super) struct RuleSet {
    pub rules: Vec<(String, Excerpt)>,
    /// Functions for the rules to call, and whether they are helpers.
    pub declarations: Vec<(Excerpt, bool)>,
}

impl RuleSet {
    fn compile(&self, sources: &mut Sources) -> Compiled<Program> {
        let mut program = Program::default();
        for (excerpt, are_helpers) in &self.declarations {
            for item in parse_items_at(excerpt.text(), excerpt.span_in(sources)?.start)? {
                let ItemKind::Function(function) = &item.kind else {
                    return fault(item.span, "a rule file declares only predicates, functions and annotations");
                };
                program.helpers.extend(are_helpers.then_some(function.name.symbol));
                program.declarations.push(item);
            }
        }
        let in_rule = |name: &str, mut error: Box<Diagnostic>| {
            error.message = format!("in the rule `{name}`: {}", error.message);
            error
        };
        let mut written = Vec::new();
        for (name, excerpt) in &self.rules {
            let span = excerpt.span_in(sources)?;
            written.push((name, span, parse_rule(excerpt.text(), span.start).map_err(|error| in_rule(name, error))?));
        }
        let defined: Vec<_> = written.iter().filter_map(|(_, _, rule)| defined_name(rule)).collect();
        for (name, span, rule) in written {
            program.add(
                UserRule::build(name.into(), span, rule, &defined, sources).map_err(|error| in_rule(name, error))?,
            );
        }
        Ok(program)
    }

    /// The step that applies the rules, if they have no fault that shows without a model.
    pub fn into_step(self, name: &str) -> Result<Step, FileError> {
        let mut sources = Sources::default();
        self.compile(&mut sources).map_err(|error| FileError(error.render(&sources)))?;
        let common = RonFile { name: "step.ron".into(), text: include_str!("step.ron").into() };
        Step::of_rules(&common, name, Arc::new(self))
    }
}

impl RuleCode for RuleSet {
    fn run(&self, rewriter: &mut Rewriter<'_>) -> Eval<()> {
        let program = self.compile(rewriter.sources_mut());
        engine::run(rewriter, &program.map_err(|error| Fault::error(error.span.into(), error.message))?)
    }

    fn texts(&self) -> Vec<(&str, &str)> {
        self.rules.iter().map(|(name, excerpt)| (name.as_str(), excerpt.text())).collect()
    }
}

/// The step for one rule that is in no file.
pub(crate) fn typed_rule(text: &str) -> Result<Step, FileError> {
    let rules = vec![("typed".into(), Excerpt::whole("rule".into(), text))];
    RuleSet { rules, ..RuleSet::default() }.into_step("typed-rule")
}
