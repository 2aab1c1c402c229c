//! The printed names of variables.
//!
//! An element of `s` is `s_1_2`, and a field of `r` is `r__x`.
//! The third `le` made for line 8 is `le_L8_3`, so a name says
//! where it came from and an edit to another line does not renumber it.
use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::model::{Decl, Has, Model, Origin, Role, Term, VarId};
use crate::source::{Span, Symbol};

/// The words of MiniZinc that look like names, sorted.
const KEYWORDS: [&str; 53] = [
    "ann",
    "annotation",
    "any",
    "array",
    "bool",
    "case",
    "constraint",
    "default",
    "diff",
    "div",
    "else",
    "elseif",
    "endif",
    "enum",
    "false",
    "float",
    "function",
    "if",
    "in",
    "include",
    "infinity",
    "int",
    "intersect",
    "let",
    "list",
    "maximize",
    "minimize",
    "mod",
    "not",
    "of",
    "op",
    "opt",
    "output",
    "par",
    "predicate",
    "record",
    "satisfy",
    "set",
    "solve",
    "string",
    "subset",
    "superset",
    "symdiff",
    "test",
    "then",
    "true",
    "tuple",
    "type",
    "union",
    "var",
    "variant_record",
    "where",
    "xor",
];

/// In bytes; few names are longer.
const USUAL_NAME: usize = 32;

#[derive(Default)]
pub(crate) struct Names {
    text: String,
    /// Where each variable's name ends in `text`.
    ends: Vec<u32>,
    /// The user's top-level names, sorted.
    declared: Vec<&'static str>,
}

impl Names {
    pub fn of(model: &Model) -> Names {
        Names::spelt(model, |name| name.as_str(), |_| true)
    }

    /// As [`Names::of`], with another spelling for each name that FlatZinc cannot write. A Boolean that a step made
    /// and another removed has none.
    pub fn for_flatzinc(model: &Model) -> Names {
        Names::spelt(model, flatzinc_name, |decl| !decl.is_removed || !decl.ty.is_bool())
    }

    fn spelt(model: &Model, spell: fn(Symbol) -> &'static str, is_wanted: impl Fn(&Decl) -> bool) -> Names {
        let declared =
            model.decls.iter().filter(|decl| matches!(decl.role, Role::Declared)).map(|decl| spell(decl.name));
        let ends = Vec::with_capacity(model.decls.len());
        let mut names = Names { declared: declared.collect(), text: String::with_capacity(12 * ends.capacity()), ends };
        names.declared.sort_unstable();
        let mut series: FxHashMap<(Symbol, usize), (String, u32)> = FxHashMap::default();
        let mut lines = Lines { model, known: FxHashMap::default() };
        let mut cell_prefix = (None, String::new());
        let mut parts = FxHashSet::default();
        let mut digits = itoa::Buffer::new();
        for decl in model.decls.iter() {
            match decl.role {
                Role::Declared => names.text.push_str(spell(decl.name)),
                Role::Cell(array, offset) => {
                    if cell_prefix.0 != Some(array) {
                        cell_prefix = (Some(array), names.unused_prefix(names.get(array), ""));
                    }
                    names.text.push_str(&cell_prefix.1);
                    let shape = model.decl(array).source_shape.as_ref();
                    let indices = shape.map(|shape| shape.indices_at(offset as usize)).unwrap_or_default();
                    for (position, index) in indices.iter().enumerate() {
                        if position > 0 {
                            names.text.push('_');
                        }
                        if *index < 0 {
                            names.text.push('m');
                        }
                        names.text.push_str(digits.format(index.unsigned_abs()));
                    }
                }
                Role::Part(whole) => {
                    let label = decl.name.as_str();
                    let is_plain = label.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
                    let label = if is_plain { label } else { escaped(label).as_str() };
                    let mut name = format!("{}__{label}", names.get(whole));
                    while names.declared.binary_search(&name.as_str()).is_ok() || !parts.insert(name.clone()) {
                        name.push('_');
                    }
                    names.text.push_str(&name);
                }
                Role::Introduced => {
                    let line = lines.of(decl.origin);
                    // With a line behind it, a keyword such as `in` is a name like any other.
                    let stem =
                        || if KEYWORDS.contains(&decl.name.as_str()) { decl.name.as_str() } else { spell(decl.name) };
                    let start = || (format!("{}{line}_", names.unused_prefix(stem(), "L")), 0);
                    let (prefix, count) = series.entry((decl.name, line)).or_insert_with(start);
                    *count += 1;
                    if is_wanted(decl) {
                        names.text.push_str(prefix);
                        names.text.push_str(digits.format(*count));
                    }
                }
            }
            names.ends.push(names.text.len() as u32);
        }
        names
    }

    /// Enough names to print `term`: none at all if it is a value.
    pub fn for_term(model: &Model, term: &Term) -> Names {
        if term.has(Has::NON_VALUE) { Names::of(model) } else { Names::default() }
    }

    #[inline(always)]
    pub fn get(&self, id: VarId) -> &str {
        &self.text[self.place(id)]
    }

    #[inline(always)]
    pub fn write(&self, out: &mut String, id: VarId) {
        let place = self.place(id);
        // To copy a fixed length and cut it back takes no call.
        match self.text.get(place.start..place.start + USUAL_NAME).filter(|_| place.len() <= USUAL_NAME) {
            Some(longer) => {
                let end = out.len() + place.len();
                out.push_str(longer);
                out.truncate(end);
            }
            None => out.push_str(&self.text[place]),
        }
    }

    #[inline(always)]
    fn place(&self, id: VarId) -> Range<usize> {
        let index = id.0 as usize;
        let start = index.checked_sub(1).map_or(0, |previous| self.ends[previous]);
        start as usize..self.ends[index] as usize
    }

    /// Whether a local of this name could hide a top-level name.
    pub(super) fn might_be_taken(&self, name: &str) -> bool {
        let looks_generated = name.rsplit_once('_').is_some_and(|(_, last)| starts_with_index(last));
        looks_generated || self.declared.binary_search(&name).is_ok()
    }

    /// `stem_` and `mark`, with more underscores while a name of the user's goes on from there with a number.
    fn unused_prefix(&self, stem: &str, mark: &str) -> String {
        let mut head = format!("{stem}_");
        loop {
            let prefix = format!("{head}{mark}");
            let from = self.declared.partition_point(|name| *name < prefix.as_str());
            let mut continuations = self.declared[from..].iter().map_while(|name| name.strip_prefix(&prefix));
            // The elements of an array called `s_` would begin like a lengthened prefix of `s`.
            let shadows_array =
                head.len() > stem.len() + 1 && self.declared.binary_search(&&head[..head.len() - 1]).is_ok();
            if !shadows_array && !continuations.any(starts_with_index) {
                return prefix;
            }
            head.push('_');
        }
    }
}

/// Finds the line of [`Model::users_span`], with one search of the files for each span.
struct Lines<'a> {
    model: &'a Model,
    /// A span's line, and whether it is the user's.
    known: FxHashMap<Span, (usize, bool)>,
}

impl Lines<'_> {
    fn of(&mut self, origin: Origin) -> usize {
        if let Some(&(line, true)) = self.known.get(&origin.span) {
            return line;
        }
        let sources = &self.model.sources;
        let find =
            |&span: &Span| (sources.file_of(span).map_or(0, |file| file.line_of(span.start)), sources.is_users(span));
        let mut lines = self.model.spans_outward(origin).map(|span| *self.known.entry(span).or_insert_with_key(find));
        match lines.next().unwrap_or_default() {
            (own, true) => own,
            (own, false) => lines.find(|&(_, is_users)| is_users).map_or(own, |(line, _)| line),
        }
    }
}

/// Whether the name can be written without quotes.
pub(crate) fn is_identifier(name: &str) -> bool {
    name.trim_start_matches('_').starts_with(|c: char| c.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        // Nearly every printed name ends in a digit, and no keyword does.
        && (name.ends_with(|last: char| last.is_ascii_digit()) || KEYWORDS.binary_search(&name).is_err())
}

/// The name as MiniZinc source.
pub(crate) fn quoted(name: &str) -> Cow<'_, str> {
    if is_identifier(name) { name.into() } else { format!("'{name}'").into() }
}

/// The name, or another spelling if FlatZinc cannot write it. Its readers reserve two words more than MiniZinc.
pub(crate) fn flatzinc_name(name: Symbol) -> &'static str {
    let is_plain = is_identifier(name.as_str()) && !matches!(name.as_str(), "show" | "show_cond");
    if is_plain { name.as_str() } else { escaped(name.as_str()).as_str() }
}

/// Different names stay different: each odd character, and each underscore, becomes its number.
fn escaped(name: &str) -> Symbol {
    let spell = |c: char| if c.is_ascii_alphanumeric() { c.to_string() } else { format!("_{:x}_", c as u32) };
    format!("quoted_{}", name.chars().map(spell).collect::<String>()).into()
}

fn starts_with_index(text: &str) -> bool {
    text.strip_prefix('m').unwrap_or(text).starts_with(|c: char| c.is_ascii_digit())
}
