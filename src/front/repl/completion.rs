//! What a half-typed command could go on with.
use std::sync::Arc;

use rustyline::completion::FilenameCompleter;
use strum::VariantNames;

use crate::debugger::history::Snapshot;
use crate::debugger::provenance::fates::annotation_names;
use crate::debugger::{Argument, COMMANDS, Session, is_item};
use crate::model::Propagation;
use crate::rewrite::{Pipeline, Treatment};
use crate::source::Symbol;
use crate::steps::{pipeline_names, rule_file_names};

const ITEM_KEYWORDS: [&str; 7] = ["array", "constraint", "function", "include", "predicate", "solve", "var"];

/// The words that a session knows at one moment.
pub(crate) struct Vocabulary {
    snapshot: Arc<Snapshot>,
    source: Arc<Snapshot>,
    pipeline: Arc<Pipeline>,
}

impl Vocabulary {
    pub fn of(session: &Session) -> Vocabulary {
        let (snapshot, source) = (session.now.snapshot.clone(), session.timeline.source().clone());
        Vocabulary { snapshot, source, pipeline: session.timeline.pipeline.clone() }
    }

    /// Where the last word of `typed` starts, and what could stand in its place.
    pub fn complete(&self, typed: &str) -> (usize, Vec<String>) {
        let first = typed.split_whitespace().next().unwrap_or("");
        let is_first_word = typed.trim_start() == first;
        let kinds = match COMMANDS.find(first) {
            _ if is_first_word => &[Argument::Command],
            Ok(verb) if !is_item(typed) => verb.takes,
            _ => &[Argument::Name],
        };
        let is_expression = kinds == [Argument::Name];
        let ends_word = |c: char| if is_expression { !c.is_alphanumeric() && c != '_' } else { c.is_whitespace() };
        let word = typed.rsplit(ends_word).next().unwrap_or("");
        let keywords = ITEM_KEYWORDS.into_iter().filter(|_| is_first_word && !word.is_empty());
        let known = kinds.iter().flat_map(|kind| self.words(*kind)).chain(keywords);
        let mut candidates: Vec<_> = known.filter(|own| own.starts_with(word)).map(String::from).collect();
        if kinds.contains(&Argument::Path)
            && let Ok((start, paths)) = FilenameCompleter::new().complete_path(typed, typed.len())
        {
            let paths = paths.into_iter().map(|path| path.replacement).filter(|path| !path.contains(char::is_control));
            if start != typed.len() - word.len() {
                return (start, paths.collect());
            }
            candidates.extend(paths);
        }
        candidates.sort();
        candidates.dedup();
        (typed.len() - word.len(), candidates)
    }

    fn words(&self, kind: Argument) -> Vec<&str> {
        match kind {
            Argument::Command => COMMANDS.verbs().map(|verb| verb.name).collect(),
            Argument::Step => self.pipeline.steps().map(|step| step.name.as_str()).collect(),
            Argument::Pipeline => pipeline_names().collect(),
            Argument::Rule => self.pipeline.steps().flat_map(|step| step.rule_texts()).map(|(name, _)| name).collect(),
            Argument::RuleFile => rule_file_names().collect(),
            Argument::Name => {
                let functions = self.snapshot.context().functions.iter().map(|function| function.name.as_str());
                let mut names: Vec<_> = self.snapshot.live_names().chain(self.source.live_names()).collect();
                names.extend(functions);
                names.retain(|name| !name.contains(char::is_control));
                names
            }
            Argument::Annotation => {
                let names =
                    annotation_names(&self.source.model).into_iter().filter(|name| !name.contains(char::is_control));
                names.map(|name| Symbol::from(format!("::{name}")).as_str()).collect()
            }
            Argument::Policy => {
                let positions = self.pipeline.steps().flat_map(|step| &step.positions).map(|own| own.name.as_str());
                let words =
                    [Treatment::VARIANTS, Propagation::VARIANTS, &["class", "targets", "load", "save", "reset"]];
                positions
                    .chain(self.pipeline.catalog.switches.iter().map(|switch| switch.name))
                    .chain(words.concat())
                    .collect()
            }
            Argument::Path => Vec::new(),
            Argument::Word(word) => vec![word],
        }
    }
}

#[test]
fn completes_commands_steps_names_and_paths() {
    let mut session = Session::open(&crate::Options::default()).unwrap();
    session.run_text("var 1..3: width;");
    let complete = |typed| Vocabulary::of(&session).complete(typed);
    assert_eq!(complete("reverse-c"), (0, vec!["reverse-continue".into()]));
    assert_eq!(complete("until let"), (6, vec!["let-floating".into()]));
    assert_eq!(complete("print 1+wi"), (8, vec!["width".into()]));
    assert_eq!(complete("constraint wi"), (11, vec!["width".into()]));
    assert_eq!(complete("load Cargo.t"), (5, vec!["Cargo.toml".into()]));
}
