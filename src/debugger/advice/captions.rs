//! Comments that speak of one constraint.
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::model::{Model, Op, Term};
use crate::source::{SourceFile, Span};
use crate::syntax::{TokenClass, highlight};

/// A longer comment explains more than one constraint.
const MOST_LINES: usize = 3;

/// The comment lines just above a constraint item or a conjunct of one or of a predicate, or the comment just after it.
pub(super) struct Caption {
    /// Its first line that has any, in lower case and with spaces for hyphens.
    pub words: String,
    pub subject: Span,
}

/// The items and their conjuncts, by where they start and by where they end.
#[derive(Default)]
struct Subjects {
    starting: FxHashMap<u32, Span>,
    ending: FxHashMap<u32, Span>,
}

pub(super) fn captions(source: &Model) -> Vec<Caption> {
    let (mut subjects, mut files) = (Subjects::default(), Vec::new());
    let items = source.constraints.iter().map(|item| (item.origin.span, &item.term));
    let predicates = source.functions.iter().filter(|own| own.result.is_bool()).map(|own| (own.origin.span, &own.body));
    for (span, body) in items.chain(predicates).filter(|(span, _)| source.sources.is_users(*span)) {
        subjects.add_conjuncts(body);
        files.extend(source.sources.file_of(span));
    }
    subjects.starting.extend(source.constraints.iter().map(|item| (item.origin.span.start, item.origin.span)));
    files.sort_by_key(|file| file.start);
    files.dedup_by_key(|file| file.start);
    files.into_iter().flat_map(|file| subjects.captions_in(file)).collect()
}

impl Subjects {
    fn add_conjuncts(&mut self, term: &Term) {
        term.for_each_conjunct(&mut |conjunct| {
            let Some(span) = conjunct.origin().map(|origin| origin.span) else { return };
            conjunct.args_of(Op::Let).and_then(<[_]>::last).into_iter().for_each(|body| self.add_conjuncts(body));
            self.starting.insert(span.start, span);
            self.ending.insert(span.end, span);
        });
    }

    fn captions_in(&self, file: &SourceFile) -> Vec<Caption> {
        let place = |offset: usize| file.start + offset as u32;
        let line = |offset: usize| file.line_of(place(offset));
        let (mut captions, mut above, mut last_end) = (Vec::new(), Vec::<Range<usize>>::new(), None);
        let mut note = |comments: &[Range<usize>], subject: Option<&Span>| {
            let lines =
                comments.iter().map(|range| file.text[range.clone()].trim_matches(|own| "%/*-= \t\r".contains(own)));
            let lines: Vec<_> = lines.filter(|line| !line.is_empty()).collect();
            // Where a constraint has been commented out, the words are about that one.
            let is_prose = lines.iter().all(|line| !line.contains([';', '[', '=', '\\']) && !has_call(line));
            if let Some((first, &subject)) =
                lines.first().zip(subject).filter(|_| is_prose && lines.len() <= MOST_LINES)
            {
                captions.push(Caption { words: first.to_lowercase().replace('-', " "), subject });
            }
        };
        let mut last_line = 0;
        for (class, range) in highlight(&file.text) {
            if line(range.start) > last_line + 1 {
                above.clear();
            }
            last_line = line(range.end - 1);
            let text = &file.text[range.clone()];
            if class == TokenClass::Comment {
                match last_end.filter(|&end| line(end) == line(range.start)) {
                    Some(end) => note(&[range], self.ending.get(&place(end))),
                    None => above.push(range),
                }
            } else if text == "/\\" {
                // After `a /\`, a comment may be about either operand.
                last_end = last_end.filter(|&end| line(end) == last_line).map(|_| range.end);
            } else if text != ";" {
                note(&std::mem::take(&mut above), self.starting.get(&place(range.start)));
                last_end = (text != "constraint").then_some(range.end);
            }
        }
        captions
    }
}

fn has_call(text: &str) -> bool {
    text.match_indices('(').any(|(offset, _)| text[..offset].ends_with(char::is_alphanumeric))
}
