//! From the FlatZinc back to the source.
use std::sync::Arc;

use crate::compile::Error;
use crate::debugger::history::{Moment, Snapshot};
use crate::debugger::motion::destination::{last_state, named_position};
use crate::debugger::prose::{counted, single_spaced};
use crate::debugger::provenance::definitions::{definitions_used, is_function};
use crate::debugger::provenance::lineage::Lineage;
use crate::debugger::provenance::lookup::{constraint_number, find_variable_from};
use crate::debugger::provenance::stack;
use crate::debugger::refusal::refusal;
use crate::debugger::reply::Answer;
use crate::debugger::text::{Line, Role};
use crate::debugger::{Argument, Reply, Session, Verb};
use crate::model::print::Item;
use crate::model::{Has, Op, Origin, Role as DeclRole, Term, VarId};

const LONGEST_FORM: usize = 160;
const MOST_USES: usize = 5;

pub(super) const VERBS: &[Verb] = &[
    Verb::new("why", "NAME|#N [at STATE]", why).alias(&["w"]).taking(&[Argument::Name]).help(
        "Trace a variable or constraint back to the source",
        "Gives the source expression, the loop bindings and calls, and the form it had after each step that shaped
        it. `list` numbers the constraints; #3.2 is the second conjunct of the third. `at` asks of another state, without moving.
        For a predicate's name or a call, it says which definition was chosen, in which context, and why not the others.",
    ),
];

fn why(session: &mut Session, arguments: &str) -> Answer {
    let (subject, asked) = match arguments.rsplit_once(" at ") {
        Some((subject, state)) => {
            let position = named_position(session, state.trim())?;
            (subject.trim(), session.timeline.moment(position)?)
        }
        None => (arguments, session.now.clone()),
    };
    if let Some((index, conjunct)) = constraint_number(&asked, subject)? {
        return why_constraint(session, &asked, index, conjunct).map(Reply::of);
    }
    if asked.snapshot.find(subject).is_none() && is_function(&asked.snapshot.model, subject) {
        let (result, mut lines) = last_state(session)?;
        lines.extend(definitions_used(&result.model, subject, None));
        return Ok(Reply::of(lines));
    }
    let (moment, id) = find_variable_from(session, asked.clone(), subject)?;
    let mut lines = why_variable(session, &moment, id)?;
    if moment.position != asked.position {
        lines.insert(1, Line::new(Role::Quiet, format!("It does not exist yet; this is state {}.", moment.position)));
    }
    Ok(Reply::of(lines))
}

fn why_constraint(
    session: &mut Session,
    moment: &Moment,
    index: usize,
    conjunct: Option<usize>,
) -> Result<Vec<Line>, Error> {
    let snapshot = &moment.snapshot;
    let item = &snapshot.model.constraints[index];
    let mut conjuncts = Vec::new();
    item.term.for_each_conjunct(&mut |part| conjuncts.push(part));
    let term = match conjunct {
        None => &item.term,
        Some(number) => conjuncts.get(number.wrapping_sub(1)).ok_or_else(|| {
            refusal(format!("constraint #{} has {}", index + 1, counted(conjuncts.len(), "conjunct")))
        })?,
    };
    let origin = term.origin().unwrap_or(item.origin);
    let title = format!("constraint {};", snapshot.printer(4 * LONGEST_FORM).term(term));
    let mut lineage = Lineage::new(&snapshot.model, origin, term.clone());
    let mut is_latest = true;
    let mut lines = account(session, moment, &title, origin, |state| {
        let form = if std::mem::take(&mut is_latest) { term.clone() } else { lineage.form_in(state)? };
        Some(state.printer(LONGEST_FORM).term(&form))
    })?;
    if let Some(Op::Call(callee)) = term.bare().op() {
        let (name, site) = (snapshot.model.function(callee).name, term.bare().origin().map(|own| own.span));
        lines.extend(definitions_used(&last_state(session)?.0.model, name.as_str(), site));
    }
    Ok(lines)
}

fn why_variable(session: &Session, moment: &Moment, id: VarId) -> Result<Vec<Line>, Error> {
    let snapshot = &moment.snapshot;
    let decl = snapshot.model.decl(id);
    let declaration = |state: &Snapshot| match state.model.decl(id).is_removed {
        true => format!("% {} is removed", state.names().get(id)),
        false => state.printer(LONGEST_FORM).item(Item::Decl(id)),
    };
    let mut lineage = Lineage::new(&snapshot.model, decl.origin, Term::Omitted);
    let mut lines = account(session, moment, &declaration(snapshot), decl.origin, |state| match decl.role {
        _ if (id.0 as usize) < state.model.decls.len() => Some(declaration(state)),
        DeclRole::Cell(array, _) if (array.0 as usize) < state.model.decls.len() => {
            Some(state.printer(LONGEST_FORM).item(Item::Decl(array)))
        }
        _ => Some(state.printer(LONGEST_FORM).term(&lineage.form_in(state)?)),
    })?;
    lines.extend(uses(snapshot, id).into_iter().filter(|_| decl.ty.is_var() && !decl.is_removed));
    Ok(lines)
}

/// The subject, its call stack, and its form in each state where `form_in` gives a new one.
fn account(
    session: &Session,
    moment: &Moment,
    title: &str,
    origin: Origin,
    mut form_in: impl FnMut(&Snapshot) -> Option<String>,
) -> Result<Vec<Line>, Error> {
    let timeline = &session.timeline;
    let mut lines = vec![Line::default().with_code(title).anchored(&moment.snapshot, origin, None)];
    lines.extend(stack::backtrace(&moment.snapshot, origin, session.filter.hides_library));

    let partial = Some(moment.clone()).filter(|moment| !moment.position.is_whole());
    let mut forms: Vec<(Moment, String)> = Vec::new();
    for earlier in partial.into_iter().chain((0..=moment.position.state).rev().map(|state| timeline.whole(state))) {
        timeline.monitor.check()?;
        let Some(form) = form_in(&earlier.snapshot) else { continue };
        forms.pop_if(|(_, later)| *later == form);
        forms.push((earlier, form));
    }
    lines.push(Line::new(Role::Heading, "Shaped by"));
    for (earlier, form) in forms.iter().rev() {
        let step = earlier
            .rewrite
            .as_ref()
            .map(|rewrite| &rewrite.step)
            .or(timeline.run(earlier.position.state).map(|run| &*run.step));
        let label = format!("{:>5} {:<26} ", earlier.position.to_string(), step.map_or("source", |step| &step.name));
        lines.push(Line::new(Role::Quiet, label).with_code(&single_spaced(form)).anchored(
            &moment.snapshot,
            origin,
            None,
        ));
    }
    Ok(lines)
}

fn uses(snapshot: &Arc<Snapshot>, id: VarId) -> Vec<Line> {
    let mentions = |term: &Term| {
        let mut is_found = false;
        term.walk(Has::VARIABLE | Has::PARAMETER, &mut |part| {
            is_found |= part.as_var().is_some_and(|own| snapshot.model.is_within(own, id))
        });
        is_found
    };
    let users: Vec<_> =
        snapshot.model.constraints.iter().enumerate().filter(|(_, item)| mentions(&item.term)).collect();
    let line = |&(index, item): &(usize, &crate::model::Constraint)| {
        let number = format!("#{}", index + 1);
        let line =
            Line::new(Role::Quiet, format!("{number:>5} ")).with_code(&snapshot.printer(LONGEST_FORM).term(&item.term));
        line.anchored(snapshot, item.term.origin().unwrap_or(item.origin), Some(number))
    };
    let heading = Line::new(Role::Heading, format!("Used in {}", counted(users.len(), "constraint")));
    let rest = (users.len() > MOST_USES).then(|| Line::new(Role::Quiet, "  ..."));
    std::iter::once(heading).chain(users.iter().take(MOST_USES).map(line)).chain(rest).collect()
}
