//! Calls of global constraints: below the root, not known to the solver, or breaking symmetry with no mark.
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::prose::counted;
use crate::model::{Form, Frame, FrameKind, Model, Op, Origin, Polarity, Term};
use crate::source::{FileKind, Span, Symbol};

/// A smaller decomposition, in constraints for each call, costs too little to mention.
const SMALLEST_REIFIED: usize = 6;
const SMALLEST_DECOMPOSED: usize = 100;
/// Of all the constraints in the result.
const LEAST_PERCENT_DECOMPOSED: usize = 10;

/// How the names start of the globals that are tests of a sum or a member. They lose nothing by being decomposed.
const COUNTING: [&str; 7] = ["count", "among", "at_least", "at_most", "exactly", "member", "element"];
/// How the names start of the globals whose usual job is to break symmetry.
const SYMMETRY_BREAKING: [&str; 6] =
    ["lex", "strict_lex2", "value_precede", "seq_precede_chain", "var_perm_sym", "var_sqr_sym"];

/// One call that the user wrote, as it was inlined in one turn.
struct Call {
    name: Symbol,
    site: Origin,
    is_root: bool,
    constraints: usize,
    /// Some constraint of it is a global of the solver's.
    is_native: bool,
    has_reification: bool,
}

pub(super) fn find_reified(evidence: &Evidence) -> Vec<Finding> {
    let is_meant = |call: &Call| {
        let is_large = call.constraints >= SMALLEST_REIFIED && !starts_with_any(call.name, &COUNTING);
        !call.is_root && call.has_reification && !call.is_native && is_large
    };
    let advise = |(span, name, calls, constraints)| Finding {
        span,
        message: format!("`{name}` need not hold here, so it is decomposed and reified"),
        cost: made_by(calls, constraints),
        remedy: "state it unconditionally, on optional variables or on stand-ins that satisfy it when it is off".into(),
    };
    sites(evidence, is_meant).map(advise).collect()
}

pub(super) fn find_decomposed(evidence: &Evidence) -> Vec<Finding> {
    let all = evidence.result.size().constraints;
    let is_meant = |call: &Call| {
        evidence.has_solver_library && call.is_root && !call.is_native && !starts_with_any(call.name, &COUNTING)
    };
    let advise = |(span, name, calls, constraints): (Span, Symbol, usize, usize)| {
        (constraints >= SMALLEST_DECOMPOSED && constraints * 100 >= all * LEAST_PERCENT_DECOMPOSED).then(|| Finding {
            span,
            message: format!("this solver is given a decomposition of `{name}`, with no global constraint in it"),
            cost: format!("{}, which is {}% of the model's", made_by(calls, constraints), constraints * 100 / all),
            remedy: format!("use a global or a solver that has a propagator; `why {name}` in the debugger says more"),
        })
    };
    sites(evidence, is_meant).filter_map(advise).collect()
}

pub(super) fn find_unmarked_symmetry(evidence: &Evidence) -> Vec<Finding> {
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

fn starts_with_any(name: Symbol, starts: &[&str]) -> bool {
    starts.iter().any(|start| name.as_str().starts_with(start))
}

fn made_by(calls: usize, constraints: usize) -> String {
    format!("{} from {}", counted(constraints, "constraint"), counted(calls, "call"))
}

/// For each place with calls that pass the test: the global, how many calls, and how many constraints they made.
fn sites(evidence: &Evidence, is_meant: impl Fn(&Call) -> bool) -> impl Iterator<Item = (Span, Symbol, usize, usize)> {
    let mut sites = BTreeMap::new();
    for call in calls(&evidence.result.model).into_values().filter(is_meant) {
        let (_, _, calls, constraints) = sites.entry(call.site.span).or_insert((call.site.span, call.name, 0, 0));
        *calls += 1;
        *constraints += call.constraints;
    }
    sites.into_values()
}

/// The user's calls of the library's predicates that left constraints in the result.
fn calls(result: &Model) -> FxHashMap<Origin, Call> {
    let mut calls = FxHashMap::default();
    for constraint in result.constraints.iter() {
        let mut frames = result.frames_from(constraint.origin().frame);
        let Some(call) = frames.find_map(|frame| call_of(result, frame)) else { continue };
        let call = calls.entry(call.site).or_insert(call);
        call.constraints += 1;
        call.is_native |= is_solvers_global(result, &constraint.term);
        call.has_reification |= match constraint.term.bare().op() {
            Some(Op::Call(callee)) => is_reified_form(result.function(callee).name),
            op => matches!(op, Some(Op::Primitive(_, Form::Reified))),
        };
    }
    calls
}

fn call_of(result: &Model, frame: &Frame) -> Option<Call> {
    let FrameKind::Call(name, span, callee, context) = frame.kind else { return None };
    let function = result.function(callee);
    let is_global = matches!(result.sources.kind_of(function.origin.span), Some(FileKind::Library | FileKind::Overlay));
    (is_global && function.result.is_bool() && result.sources.is_users(span)).then(|| Call {
        name,
        site: Origin { span, frame: frame.parent },
        is_root: context == Polarity::Root && !is_reified_form(name),
        constraints: 0,
        is_native: false,
        has_reification: false,
    })
}

fn is_reified_form(name: Symbol) -> bool {
    ["_reif", "_imp"].iter().any(|end| name.as_str().ends_with(end))
}

/// A solver's forms of FlatZinc's built-ins, which its `redefinitions` files declare, are no globals.
fn is_solvers_global(result: &Model, constraint: &Term) -> bool {
    let Some(Op::Call(callee)) = constraint.bare().op() else { return false };
    let file = result.sources.file_of(result.function(callee).origin.span);
    file.is_some_and(|file| file.kind <= FileKind::Overlay && !file.name.contains("redefinitions"))
}
