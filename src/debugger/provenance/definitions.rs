//! Which definition each call of a function got, in which context, and why the others lost.
use std::collections::BTreeMap;

use super::sharing::Sharing;
use super::stack::file_and_line;
use crate::debugger::history::Snapshot;
use crate::debugger::prose::{counted, single_spaced};
use crate::debugger::text::{Line, Role};
use crate::model::{FrameKind, Function, FunctionRef, Model, Origin, PassedOver, Polarity, Rejection};
use crate::source::{FileKind, Span};

const MOST_PASSED_OVER: usize = 6;
/// Two wrappers usually stand between a model's call and a solver's predicate.
const DEEPEST_INNER_CALL: usize = 3;

/// A call that was inlined, or that is left for the solver.
struct ResolvedCall {
    site: Origin,
    /// The function in whose body it stands.
    caller: Option<u32>,
    callee: FunctionRef,
    context: Polarity,
}

/// Whether the model has a function that `why` could mean by the name.
pub(crate) fn is_function(model: &Model, name: &str) -> bool {
    model.functions.iter().any(|function| function.name.as_str() == name)
}

/// An account of the calls of `name` that led to `result`: of all, or of those made at `site`.
pub(crate) fn definitions_used(result: &Snapshot, name: &str, site: Option<Span>, sharing: &Sharing) -> Vec<Line> {
    let (calls, result) = (calls(result), result.shell());
    let is_meant = |call: &&ResolvedCall| {
        let own = result.function(call.callee).name.as_str();
        matches!(own.strip_prefix(name), Some("" | "_reif" | "_imp")) && site.is_none_or(|site| site == call.site.span)
    };
    let mut lines = Vec::new();
    for (call, count) in distinct(calls.iter().filter(is_meant)) {
        let function = result.function(call.callee);
        let context = match function.name.as_str().strip_prefix(name) {
            Some("_reif") => "below the root, reified".into(),
            Some("_imp") => "in a positive context, half-reified".into(),
            _ => in_context(call.context),
        };
        let first = file_and_line(result, result.users_span(call.site));
        let lead = if count == 1 { "at" } else { "the first at" };
        lines.push(Line::new(Role::Heading, format!("{} of {name} {context}, {lead} {first}", counted(count, "call"))));
        let is_alike = |other: &&ResolvedCall| (other.callee, other.context) == (call.callee, call.context);
        let reuses: usize = calls.iter().filter(is_meant).filter(is_alike).map(|own| sharing.reuses_of(own.site)).sum();
        let reused = || format!("        and {reuses} more with the same arguments, whose work is shared");
        lines.extend((reuses > 0).then(|| Line::new(Role::Quiet, reused())));
        lines.push(Line::new(Role::Quiet, "Chosen  ").with_code(&signature(result, function.origin.span)));
        lines.push(Line::plain(format!("        {}", place(result, function))));
        lines.extend(passed_over(result, function));
        inner_calls(result, &calls, call, 1, &mut lines);
    }
    if lines.is_empty() {
        lines.push(Line::plain(format!("No call of {name} is inlined or left to the solver: each is evaluated, taken out by a step, or never reached.")));
    }
    lines
}

fn calls(state: &Snapshot) -> Vec<ResolvedCall> {
    let (model, mut left) = (state.shell(), Vec::new());
    let caller_at = |site: Origin| {
        model.frames_from(site.frame).find_map(|frame| match frame.kind {
            FrameKind::Call(_, _, caller, _) => Some(caller.index),
            _ => None,
        })
    };
    let inlined = model.frames.iter().filter_map(|frame| match frame.kind {
        FrameKind::Call(_, span, callee, context) => Some((Origin { span, frame: frame.parent }, callee, context)),
        _ => None,
    });
    state.packed().constraints.for_each_call(&mut |site, callee| left.push((site, callee, Polarity::Root)));
    inlined
        .chain(left)
        .map(|(site, callee, context)| ResolvedCall { site, caller: caller_at(site), callee, context })
        .collect()
}

/// The first call of each definition in each context, and how many there are like it.
fn distinct<'a>(calls: impl Iterator<Item = &'a ResolvedCall>) -> Vec<(&'a ResolvedCall, usize)> {
    let mut groups = BTreeMap::new();
    calls.for_each(|call| groups.entry((call.callee.index, call.context as u8)).or_insert((call, 0)).1 += 1);
    groups.into_values().collect()
}

fn inner_calls(model: &Model, calls: &[ResolvedCall], outer: &ResolvedCall, depth: usize, lines: &mut Vec<Line>) {
    let is_inner = |call: &&ResolvedCall| {
        let is_worth_naming = model.sources.kind_of(model.function(call.callee).origin.span) != Some(FileKind::Prelude);
        call.caller == Some(outer.callee.index) && call.callee != outer.callee && is_worth_naming
    };
    let mut inner = distinct(calls.iter().filter(is_inner));
    // The body may also have been inlined in other contexts, and its calls there are not this one's.
    if inner.iter().any(|(call, _)| call.context == outer.context) {
        inner.retain(|(call, _)| call.context == outer.context);
    }
    if depth > DEEPEST_INNER_CALL {
        let further = format!("{}... and what that calls", " ".repeat(6 + 2 * depth));
        return lines.extend((!inner.is_empty()).then(|| Line::new(Role::Quiet, further)));
    }
    for (call, _) in inner {
        let function = model.function(call.callee);
        let lead = Line::new(Role::Quiet, if depth == 1 { "Calls   ".into() } else { " ".repeat(6 + 2 * depth) });
        lines.push(lead.with(Role::Plain, format!("{}, {}", function.name, place(model, function))));
        for other in function.passed_over.iter().filter(|other| lacks_reified_form(model, function, other)) {
            let text = format!("not {}: {}", file_and_line(model, other.span), reason(model, function, other));
            lines.push(Line::new(Role::Warning, format!("{}{text}", " ".repeat(8 + 2 * depth))));
        }
        inner_calls(model, calls, call, depth + 1, lines);
    }
}

fn passed_over(model: &Model, chosen: &Function) -> Vec<Line> {
    let mut others = chosen.passed_over.clone();
    others.sort_by_key(|other| (other.reason, other.span));
    let mut lines = Vec::new();
    for (position, other) in others.iter().take(MOST_PASSED_OVER).enumerate() {
        let lead = Line::new(Role::Quiet, if position == 0 { "Not     " } else { "        " });
        lines.push(lead.with_code(&signature(model, other.span)));
        let why = format!("          {}: {}", file_and_line(model, other.span), reason(model, chosen, other));
        lines.push(Line::new(Role::Quiet, why));
    }
    let rest = others.len().saturating_sub(MOST_PASSED_OVER);
    lines.extend((rest > 0).then(|| Line::new(Role::Quiet, format!("        and {rest} more that fit no better"))));
    lines
}

/// A definition of the same types from a higher layer loses only where it cannot be reified.
fn lacks_reified_form(model: &Model, chosen: &Function, other: &PassedOver) -> bool {
    other.reason == Rejection::Hidden && model.sources.kind_of(other.span) < model.sources.kind_of(chosen.origin.span)
}

fn reason(model: &Model, chosen: &Function, other: &PassedOver) -> &'static str {
    match other.reason {
        _ if lacks_reified_form(model, chosen, other) => "it cannot be reified, and this is below the root",
        Rejection::Hidden => "it takes the same types, and the chosen one overrides it",
        Rejection::Coercion => "it fits the arguments less closely",
        Rejection::Types => "it takes other types",
        Rejection::Arity => "it takes another number of arguments",
    }
}

fn in_context(context: Polarity) -> String {
    let kind = match context {
        Polarity::Root => "the root",
        Polarity::Positive => "a positive",
        Polarity::Negative => "a negative",
        Polarity::Mixed => "a mixed",
    };
    format!("in {kind} context")
}

fn place(model: &Model, function: &Function) -> String {
    let span = function.origin.span;
    let layer = match model.sources.kind_of(span) {
        Some(FileKind::User) => "the model",
        Some(FileKind::Overlay) => "a library over ours",
        _ => "the built-in library",
    };
    let fate = if function.body.is_omitted() { ", left to the solver" } else { "" };
    format!("{} in {layer}{fate}", file_and_line(model, span))
}

/// The item's text up to the end of its parameters.
fn signature(model: &Model, item: Span) -> String {
    let text = model.sources.text_of(item);
    let mut depth = 0;
    let end = text.char_indices().find_map(|(at, c)| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        (c == ')' && depth == 0 && !text[at + 1..].trim_start().starts_with(": ")).then_some(at + 1)
    });
    single_spaced(&text[..end.unwrap_or(text.len())])
}
