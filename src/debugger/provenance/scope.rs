//! The names that have a meaning only where a rewrite stands: loop variables, and the parameters of the calls.
use super::stack::Level;
use crate::compile::Error;
use crate::debugger::Session;
use crate::debugger::expression::{Expression, Extra, names_in};
use crate::debugger::history::{Snapshot, Timeline};
use crate::debugger::provenance::stack;
use crate::model::{Function, Has, LocalDecl, Model, Op, Origin, Term, Type};
use crate::source::{Span, Symbol};

/// The text as it reads where the session stands, with the type that it was checked at.
pub(crate) fn expression_here(session: &Session, text: &str) -> Result<(Term, Type, Model), Error> {
    let (now, source) = (&session.now.snapshot, session.timeline.source());
    let mut scope = match (session.fault(), &session.now.rewrite) {
        (Some(origin), _) => names_at(source, now, origin, &Term::Omitted),
        (None, Some(rewrite)) => names_at(source, now, rewrite.origin, &rewrite.before),
        (None, None) => Vec::new(),
    };
    let meaning = |name: &str| match scope.iter().rposition(|extra| extra.name == name) {
        Some(index) => Some(scope.remove(index)),
        None => {
            let id = now.find(name).filter(|_| source.find(name).is_none())?;
            Some(Extra { name: Symbol::from(name).as_str(), term: now.model.reference(id), label: None })
        }
    };
    let extras: Vec<_> = names_in(text).into_iter().filter_map(meaning).collect();
    let expression = Expression::check(&session.program.input, source, &now.model, text, &extras)?;
    let term = expression.with(&extras.into_iter().map(|extra| extra.term).collect::<Vec<_>>());
    let mut host = expression.host(&now.model);
    restore_composites(&mut host, &session.timeline, session.now.position.state);
    Ok((term, expression.ty(), host))
}

/// A removed optional or record is defined by lists for a solver to print, which have only its encoding. This gives it
/// back the elements and fields that it had, whose declarations still know their domains.
fn restore_composites(host: &mut Model, timeline: &Timeline, state: usize) {
    for (id, _) in timeline.source().model.live_decls().filter(|(_, decl)| decl.ty.is_var() && decl.ty.is_composite()) {
        let mut earlier = timeline.states[..=state].iter().rev().map(|state| state.snapshot.model.decl(id));
        if let Some(live) = earlier.find(|decl| !decl.is_removed).filter(|_| host.decl(id).is_removed) {
            *host.decl_mut(id) = live.clone();
        }
    }
}

/// Outermost first. A caller's names are there too, unless the model has such a name at its top level.
fn names_at(source: &Snapshot, state: &Snapshot, origin: Origin, replaced: &Term) -> Vec<Extra> {
    let (mut outer, mut own): (Vec<Extra>, Vec<Extra>) = Default::default();
    let mut site = None;
    for Level { span, function, bindings, .. } in stack::levels(&state.model, origin).into_iter().rev() {
        let passed = site.zip(function).map(|(site, function)| arguments(&source.model, site, function, &own));
        outer.extend(std::mem::replace(&mut own, passed.unwrap_or_default()));
        for (name, term) in bindings {
            own.push(Extra { name: name.as_str(), label: state.enum_loops.label(span, name, &term), term });
        }
        site = Some(span);
    }
    // Where a call has just been replaced, its parameters are of interest too, but hide nothing.
    if let Some(Op::Call(callee)) = replaced.bare().op() {
        outer.extend(bound(state.model.function(callee), replaced.bare(), &[]));
    }
    outer.retain(|extra| source.find(extra.name).is_none());
    outer.into_iter().chain(own).collect()
}

/// Frames do not keep what was passed, so it is read from the call in the source.
fn arguments(source: &Model, site: Span, function: Symbol, scope: &[Extra]) -> Vec<Extra> {
    let mut found = Vec::new();
    for root in source.root_terms().chain(source.functions.iter().map(|own| &own.body)) {
        root.walk(Has::NON_VALUE, &mut |term| {
            let (Some(Op::Call(callee)), Some(origin)) = (term.op(), term.origin()) else { return };
            if origin.span == site && source.function(callee).name == function && found.is_empty() {
                found = bound(source.function(callee), term, scope);
            }
        });
    }
    found
}

fn bound(function: &Function, call: &Term, scope: &[Extra]) -> Vec<Extra> {
    let extra = |(param, arg): (LocalDecl<'_>, &Term)| {
        Some(Extra { name: param.local.name.as_str(), term: closed(arg, &arg.free_locals(), scope)?, label: None })
    };
    function.params.iter().filter_map(LocalDecl::of).zip(call.args()).filter_map(extra).collect()
}

/// The term with the `free` names filled in; `None` if one is a `let` variable, which the scope lacks.
fn closed(term: &Term, free: &[u32], scope: &[Extra]) -> Option<Term> {
    match term {
        Term::Local(id, name, _) if free.contains(id) => {
            scope.iter().rfind(|extra| extra.name == name.as_str()).map(|extra| extra.term.clone())
        }
        Term::Node(node) if term.has(Has::LOCAL) => {
            Some(node.with_args(node.args().iter().map(|arg| closed(arg, free, scope)).collect::<Option<Vec<_>>>()?))
        }
        _ => Some(term.clone()),
    }
}
