//! An expression as it reads where the session stands, in the frame that is selected.
use super::locals::{Locals, Scope, passed_by};
use super::shapes::{restore_shapes, with_reshaped_written_out};
use super::stack;
use crate::compile::Error;
use crate::debugger::Session;
use crate::debugger::expression::{Expression, Extra, names_in};
use crate::debugger::history::Timeline;
use crate::debugger::refusal::refusal;
use crate::model::{Model, Origin, Term, Type};
use crate::source::Symbol;

/// The place of the rewrite just made, of the error, or of the stop in fixed code. After a whole step, that is its last rewrite.
pub(crate) fn present_origin(session: &mut Session) -> Result<Option<Origin>, Error> {
    let position = session.now.position;
    if session.timeline.failure(position.state).is_some() || session.now.pause.is_some() {
        return Ok(session.standstill().filter(|origin| !origin.span.is_nowhere()));
    }
    let moment = match session.now.rewrite {
        Some(_) => session.now.clone(),
        None => session.timeline.moment(session.timeline.as_rewrite(position))?,
    };
    Ok(moment.rewrite.map(|rewrite| rewrite.origin))
}

/// After a whole step there are no names but the model's, until a frame is selected.
pub(crate) fn scope_here(session: &Session) -> Scope {
    let rewrite = session.now.rewrite.as_ref().filter(|_| session.standstill().is_none());
    let innermost = session.standstill().or(rewrite.map(|rewrite| rewrite.origin)).map(|origin| (origin, 0));
    let Some((origin, depth)) = session.frame.or(innermost) else { return Scope::default() };
    let (now, mut locals) = (&session.now.snapshot, Locals::new(session.timeline.source().clone()));
    let mut scope = locals.scope(&stack::levels(&now.model, origin)[depth..]);
    // Where a call has just been replaced, its parameters are of interest too, but hide nothing.
    if let Some(rewrite) = rewrite.filter(|_| depth == 0) {
        scope.outer.extend(passed_by(&now.model, &with_reshaped_written_out(&now.model, &rewrite.before), &scope.own));
    }
    scope.name_floated_variables(&now.model, origin);
    scope
}

/// The text as it reads where the session stands, with the type that it was checked at.
pub(crate) fn expression_here(session: &Session, text: &str) -> Result<(Term, Type, Model), Error> {
    let (now, source, scope) = (&session.now.snapshot, session.timeline.source(), scope_here(session));
    let mut extras = Vec::new();
    for name in names_in(text) {
        match scope.find(name, source) {
            Some(local) => {
                let unknown = || refusal(format!("`{name}` has no value that is known here"));
                let term = local.value.clone().ok_or_else(unknown)?;
                let label = local.loop_place.and_then(|place| now.enum_loops.label(place, local.name, &term));
                extras.push(Extra { name: local.name.as_str(), term, label });
            }
            None => {
                let introduced = now.find(name).filter(|_| source.find(name).is_none());
                let term = introduced.map(|id| with_reshaped_written_out(&now.model, &now.model.reference(id)));
                extras.extend(term.map(|term| Extra { name: Symbol::from(name).as_str(), term, label: None }));
            }
        }
    }
    let expression = Expression::check(&session.program.input, source, &now.model, text, &extras)?;
    let term = expression.with(&extras.into_iter().map(|extra| extra.term).collect::<Vec<_>>());
    Ok((term, expression.ty(), for_source_terms(expression.host(&now.model), session)))
}

/// A copy of the present state, changed so that the source's expressions have their meaning in it.
pub(crate) fn for_source_terms(mut host: Model, session: &Session) -> Model {
    restore_composites(&mut host, &session.timeline, session.now.position.state);
    restore_shapes(&mut host);
    host
}

/// A removed optional or record is defined by lists for a solver to print, which have only its encoding. This gives it
/// back the elements and fields that it had, whose declarations still know their domains.
fn restore_composites(host: &mut Model, timeline: &Timeline, state: usize) {
    for (id, _) in timeline.source().model.live_decls().filter(|(_, decl)| decl.ty.is_var() && decl.ty.is_composite()) {
        let mut earlier = (0..=state).rev().map(|state| timeline.states.snapshot(state).shell().decl(id).clone());
        if let Some(live) = earlier.find(|decl| !decl.is_removed).filter(|_| host.decl(id).is_removed) {
            *host.decl_mut(id) = live;
        }
    }
}
