//! Constraints that the problem does not need, and that are not marked as such.
use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use crate::debugger::advice::calls::{Call, made_by, sites, starts_with_any};
use crate::debugger::advice::captions::captions;
use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::headings::sections;
use crate::debugger::prose::counted;
use crate::model::FrameKind;
use crate::source::{FileKind, Span};

/// How the names start of the globals whose usual job is to break symmetry.
const SYMMETRY_BREAKING: [&str; 6] =
    ["lex", "strict_lex2", "value_precede", "seq_precede_chain", "var_perm_sym", "var_sqr_sym"];
const SYMMETRY_PHRASES: [&str; 5] =
    ["symmetry break", "break symmetr", "breaks symmetr", "breaking symmetr", "symmetry:"];
const REDUNDANCY_PHRASES: [&str; 2] = ["redundant constraint", "implied constraint"];

pub(super) fn find_symmetry(evidence: &Evidence) -> Vec<Finding> {
    let mut found = captioned(evidence, &SYMMETRY_PHRASES, "symmetry breaking", "symmetry_breaking_constraint");
    let mut globals = symmetry_globals(evidence);
    globals
        .retain(|global| !found.iter().any(|own| own.span.start < global.span.end && global.span.start < own.span.end));
    found.extend(globals);
    found
}

pub(super) fn find_redundancy(evidence: &Evidence) -> Vec<Finding> {
    captioned(evidence, &REDUNDANCY_PHRASES, "redundant", "redundant_constraint")
}

/// Whether a comment starts with the phrase, after one word at most, or has it alone in brackets.
fn says(words: &str, phrase: &str) -> bool {
    let Some((before, after)) = words.split_once(phrase) else { return false };
    let is_hedged = matches!(before.trim(), "no" | "not" | "without" | "for") || after.split(' ').nth(1) == Some("and");
    !is_hedged && (before.split_whitespace().count() <= 1 || before.ends_with('(') && after.ends_with(')'))
}

/// The constraints whose comment says one of the phrases, and the sections whose heading does.
fn captioned(evidence: &Evidence, phrases: &[&str], kind: &str, mark: &str) -> Vec<Finding> {
    let (source, is_meant) = (&evidence.source.model, |words: &str| phrases.iter().any(|own| says(words, own)));
    let files = source.sources.files().iter().filter(|file| file.kind == FileKind::User && file.name.ends_with(".mzn"));
    let headed: Vec<_> = files.flat_map(|file| sections(file)).filter(|own| is_meant(&own.words)).collect();
    let mut spans: Vec<_> =
        captions(source).into_iter().filter(|own| is_meant(&own.words)).map(|own| own.subject).collect();
    spans.dedup();
    if spans.is_empty() && headed.is_empty() {
        return Vec::new();
    }
    let effects = Effects::of(evidence);
    let of_section = |text: Span| {
        let items = source.constraints.iter().map(|item| item.origin.span);
        let items: BTreeSet<_> = items.filter(|&item| is_inside(item, text)).collect();
        let (span, count) = (*items.first()?, counted(items.len(), "constraint item"));
        let message = format!("the heading above calls its {count} {kind}, but none is marked as such");
        Some(Finding { span, message, cost: effects.unmarked(text)?, remedy: format!("`{mark}(...)` around each") })
    };
    let mut found = Vec::new();
    for (text, finding) in headed.iter().filter_map(|own| Some((own.text, of_section(own.text)?))) {
        spans.retain(|&span| !is_inside(span, text));
        found.push(finding);
    }
    let of_caption = |span: Span| {
        let message = format!("the comment calls this {kind}, but it is not marked as such");
        Some(Finding { span, message, cost: effects.unmarked(span)?, remedy: format!("`{mark}(...)` around it") })
    };
    found.extend(spans.into_iter().filter_map(of_caption));
    found
}

fn is_inside(part: Span, whole: Span) -> bool {
    whole.start <= part.start && part.end <= whole.end
}

/// The user's places on the way to something that is marked, and to something that narrowed a domain.
struct Effects<'a> {
    evidence: &'a Evidence,
    marked: FxHashSet<Span>,
    narrowing: FxHashSet<Span>,
}

impl<'a> Effects<'a> {
    fn of(evidence: &'a Evidence) -> Self {
        let places = |origin| evidence.result.model.spans_outward(origin).filter(|&own| evidence.is_users(own));
        let logs = || evidence.logs.iter().map(|(_, log)| log);
        let marked = logs().flat_map(|log| log.origins.iter().copied()).filter(|&origin| evidence.is_marked(origin));
        let narrowing = logs().flat_map(|log| log.changes.iter().map(|change| log.origin(change.rewrite)));
        Effects { evidence, marked: marked.flat_map(places).collect(), narrowing: narrowing.flat_map(places).collect() }
    }

    /// What some text costs, if it does something and no part of its item is marked.
    fn unmarked(&self, text: Span) -> Option<String> {
        let item = self.evidence.item_of(text.into()).unwrap_or(text);
        let reaches = |places: &FxHashSet<Span>| places.iter().any(|&own| is_inside(own, item));
        let effect = match self.evidence.costs.within(text).constraints {
            0 => reaches(&self.narrowing).then(|| "narrower domains".to_string())?,
            constraints => counted(constraints, "constraint"),
        };
        (!reaches(&self.marked)).then(|| format!("{effect} that a solver cannot choose to leave out"))
    }
}

fn symmetry_globals(evidence: &Evidence) -> Vec<Finding> {
    // A modeller who marks other constraints has left this one unmarked on purpose.
    if evidence.has_marks() {
        return Vec::new();
    }
    // A precedence of values that is stated in a loop is more often a rule of the problem, such as an order of tasks.
    let is_in_loop = |call: &Call| {
        let mut frames = evidence.result.model.frames_from(call.site.frame);
        frames.any(|frame| matches!(frame.kind, FrameKind::Binding(..)))
    };
    let is_order_of_tasks = |call: &Call| call.name.as_str().contains("precede") && is_in_loop(call);
    let is_meant =
        |call: &Call| call.is_root && starts_with_any(call.name, &SYMMETRY_BREAKING) && !is_order_of_tasks(call);
    let advise = |(span, name, calls, constraints)| Finding {
        span,
        message: format!("`{name}` usually breaks symmetry, and is not marked as doing so"),
        cost: format!("{} that a solver cannot choose to leave out", made_by(calls, constraints)),
        remedy: format!("if that is its job here, `symmetry_breaking_constraint({name}(...))`"),
    };
    sites(evidence, is_meant).map(advise).collect()
}
