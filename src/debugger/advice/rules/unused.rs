//! Data and functions that nothing mentions.
//!
//! These rules read the text, since the checked model has lost some uses, such as those in types.
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::outline::for_each_written;
use crate::debugger::prose::counted;
use crate::model::{Assignment, Base, Op};
use crate::source::{FileKind, SourceFile, Sources, Span};
use crate::syntax::{TokenClass, highlight};

pub(super) fn find_data(evidence: &Evidence) -> Vec<Finding> {
    let source = &evidence.source.model;
    let is_input = |assignment: &&Assignment| {
        let decl = source.decl(assignment.target);
        // Data often carries labels and single figures for its readers.
        let is_collection =
            decl.ty.is_array() || decl.ty.is_set() && !source.enums.iter().any(|own| own.set == assignment.target);
        let is_plain = is_collection && !decl.ty.is_var() && !matches!(decl.ty.base, Base::Str | Base::Ann);
        let is_known = || {
            line_of(&source.sources, decl.origin.span)
                .is_some_and(|line| line.contains("unused") || line.contains("not used"))
        };
        is_plain && decl.annotations.is_omitted() && evidence.is_users(decl.origin.span) && !is_known()
    };
    let inputs: Vec<_> = source.assignments.iter().filter(is_input).collect();
    let files = source.sources.files().iter().filter(|file| file.kind == FileKind::User);
    let mentions = mentions(inputs.iter().map(|own| source.decl(own.target).name.as_str()), files.map(|own| &**own));
    let advise = |assignment: &Assignment| {
        let (decl, value) = (source.decl(assignment.target), &assignment.value);
        let listed = value.operands_of(Op::Shaped)[0].args_of(Op::Array);
        let values = listed.map_or("all its values".into(), |own| counted(own.len(), "value"));
        // One mention declares it, and the other assigns it.
        (mentions[decl.name.as_str()] == 2 && listed.is_none_or(|own| !own.is_empty())).then(|| Finding {
            span: decl.origin.span,
            message: format!("the data must give `{}`, but nothing reads it", decl.name),
            cost: format!("{values} ignored"),
            remedy: "add the constraint or the `assert` that it was meant for, or drop it from the model and the data"
                .into(),
        })
    };
    // Of `table1`, `table2` and so on, the first speaks for all.
    let mut stems = FxHashSet::default();
    let stem =
        |own: &Assignment| source.decl(own.target).name.as_str().trim_end_matches(|own: char| own.is_ascii_digit());
    inputs.into_iter().filter_map(|own| advise(own).filter(|_| stems.insert(stem(own)))).collect()
}

/// The line on which a span ends, in lower case.
fn line_of(sources: &Sources, span: Span) -> Option<String> {
    sources.file_of(span).map(|file| file.line_text(file.line_of(span.end)).to_lowercase())
}

pub(super) fn find_functions(evidence: &Evidence) -> Vec<Finding> {
    let (source, sources) = (&evidence.source.model, &evidence.source.model.sources);
    // A file with no constraint item is a library, and is there to be picked from.
    let file_start = |span: Span| sources.file_of(span).filter(|own| own.kind == FileKind::User).map(|own| own.start);
    let models: FxHashSet<_> = source.constraints.iter().filter_map(|item| file_start(item.origin.span)).collect();
    let own = source.functions.iter().filter(|function| {
        let name = function.name.as_str();
        let is_hook = name.starts_with("fzn_") || name.ends_with("_reif") || name.ends_with("_imp");
        !is_hook && file_start(function.origin.span).is_some_and(|start| models.contains(&start))
    });
    let defined: BTreeMap<_, _> = own.map(|own| (own.origin.span, (own.name.as_str(), own.params.len()))).collect();
    let mut unexplained = mentions(defined.values().map(|own| own.0), sources.files().iter().map(|own| &**own));
    let mut calls = BTreeMap::new();
    for_each_written(source, &mut |_, node| {
        if let Op::Call(callee) = node.op() {
            calls.insert(node.origin().span, (source.function(callee).name.as_str(), node.args().len()));
        }
    });
    // Of overloads, one is known to be unused only if each mention is a definition, or a call that can be seen.
    let is_written = |&(span, (name, _)): &(&Span, &(&str, usize))| sources.text_of(*span).contains(name);
    for (_, (name, _)) in defined.iter().chain(&calls).filter(is_written) {
        unexplained.get_mut(name).into_iter().for_each(|count| *count = count.wrapping_sub(1));
    }
    let called: FxHashSet<_> = calls.into_values().collect();
    let advise = |(span, (name, arity)): (Span, (&str, usize))| {
        let is_overloaded = || called.iter().any(|own| own.0 == name);
        (unexplained[name] == 0 && !called.contains(&(name, arity))).then(|| Finding {
            span,
            message: match is_overloaded() {
                true => format!("nothing calls `{name}` with {}", counted(arity, "argument")),
                false => format!("nothing calls `{name}`"),
            },
            cost: format!("{} with no effect on the model", counted(sources.text_of(span).lines().count(), "line")),
            remedy: "add the constraint that was meant to call it, or remove it".into(),
        })
    };
    defined.into_iter().filter_map(advise).collect()
}

/// How often each name stands outside comments. Strings count, since they can hold expressions.
fn mentions<'a>(
    names: impl Iterator<Item = &'a str>,
    files: impl Iterator<Item = &'a SourceFile>,
) -> FxHashMap<&'a str, usize> {
    let mut counts: FxHashMap<_, _> = names.map(|name| (name, 0)).collect();
    for text in files.map(|file| &file.text) {
        for (_, range) in
            highlight(text).filter(|(class, _)| !matches!(class, TokenClass::Comment | TokenClass::Number))
        {
            for word in text[range].split(|own: char| !own.is_alphanumeric() && own != '_') {
                counts.get_mut(word).into_iter().for_each(|count| *count += 1);
            }
        }
    }
    counts
}
