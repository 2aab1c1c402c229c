//! A state with the built-in library's meaning for each call, whatever has been laid over that library.
//!
//! A call keeps this meaning until a step replaces it, so an unsound definition shows at the rewrite that brings it in.
use std::sync::Arc;

use crate::debugger::history::RewriteRecord;
use crate::model::{FrameKind, Function, FunctionRef, Model, Op};
use crate::source::FileKind;

pub(crate) fn with_own_library(mut state: Model) -> Model {
    let is_overlaid = |function: &FunctionRef| is_overlaid(&state, *function);
    let restore = |function: &Function| {
        let own = function.replaces.or(function.fallback).map_or(function, |own| state.function(own));
        let is_kept = |form: &FunctionRef| own.body.is_omitted() || !is_overlaid(form);
        Function { reified: own.reified.filter(is_kept), implied: own.implied.filter(is_kept), ..own.clone() }
    };
    if state.sources.files().iter().any(|file| file.kind == FileKind::Overlay) {
        state.functions = Arc::new(state.functions.iter().map(restore).collect());
        (state.redefinitions, state.offers) = Default::default();
    }
    state
}

/// The definition from such a library that a rewrite brought in; `model` is the state after it.
pub(crate) fn overlaid_definition<'m>(model: &'m Model, rewrite: &RewriteRecord) -> Option<&'m Function> {
    let inlined = model.frames.iter().filter_map(|frame| match frame.kind {
        FrameKind::Call(_, site, callee, _) if (site, frame.parent) == (rewrite.origin.span, rewrite.origin.frame) => {
            Some(callee)
        }
        _ => None,
    });
    let made = rewrite.new_constraints.iter().chain([&rewrite.after]);
    let called = made.filter_map(|term| if let Op::Call(callee) = term.bare().op()? { Some(callee) } else { None });
    inlined.chain(called).find(|callee| is_overlaid(model, *callee)).map(|callee| model.function(callee))
}

fn is_overlaid(model: &Model, function: FunctionRef) -> bool {
    model.sources.kind_of(model.function(function).origin.span) == Some(FileKind::Overlay)
}
