//! Finding the variable, constraint or annotation that a command names.
use super::element::find_element;
use super::fates::annotation_names;
use super::scope::expression_here;
use crate::compile::Error;
use crate::debugger::Session;
use crate::debugger::history::{Moment, value_text};
use crate::debugger::prose::{counted, shortened};
use crate::debugger::refusal::refusal;
use crate::eval::Evaluator;
use crate::model::print::Item;
use crate::model::{Origin, Term, VarId};
use crate::rewrite::Unknown;
use crate::source::nearest_name;

const LONGEST_CONSTANT: usize = 200;

/// What a name, or a path such as `s[1,2]`, stands for.
pub(crate) enum Named {
    /// With a moment at which it exists: the one asked of, or else the last.
    Variable(Moment, VarId),
    /// A part of this declaration that is a value, as it prints.
    Constant(Moment, VarId, String),
}

/// The declaration of `x`, `s[1,2]` or an introduced name.
pub(crate) fn find_variable(session: &mut Session, name: &str) -> Result<VarId, Error> {
    find_declaration(session, session.now.clone(), name).map(|(_, id)| id)
}

/// The same, with a moment at which it exists: the one asked of, or else the last.
pub(crate) fn find_declaration(session: &mut Session, asked: Moment, name: &str) -> Result<(Moment, VarId), Error> {
    match find_named(session, asked, name)? {
        Named::Variable(moment, id) => Ok((moment, id)),
        Named::Constant(.., value) => Err(refusal(format!("`{name}` is {value}, and not a variable"))),
    }
}

pub(crate) fn find_named(session: &mut Session, asked: Moment, path: &str) -> Result<Named, Error> {
    let is_plain = asked.snapshot.find(path.trim_matches('\'')).is_some();
    let after_quotes = path.strip_prefix('\'').and_then(|rest| rest.find('\'')).map_or(0, |at| at + 1);
    let end = path[after_quotes..].find(['[', '.']).filter(|_| !is_plain).map_or(path.len(), |at| after_quotes + at);
    let (moment, root) = find_declared(session, asked, path[..end].trim_matches('\''))?;
    if end == path.len() {
        return Ok(Named::Variable(moment, root));
    }
    if !moment.snapshot.shell().decl(root).ty.is_var() {
        let (term, ty, mut model) = expression_here(session, path)?;
        let mut evaluator = Evaluator::new(&mut model);
        evaluator.interrupt = Some(&session.timeline.monitor.interrupt);
        let value =
            value_text(&mut evaluator, &term, ty).map_err(|_| refusal(format!("`{path}` has no fixed value")))?;
        return Ok(Named::Constant(moment, root, shortened(&value, LONGEST_CONSTANT)));
    }
    let element = find_element(session, root, path, end)?;
    Ok(match element.as_var() {
        Some(id) if (id.0 as usize) < moment.snapshot.shell().decls.len() => Named::Variable(moment, id),
        Some(id) => Named::Variable(last_moment(session)?, id),
        None => {
            let value = moment.snapshot.printer(LONGEST_CONSTANT).term(&element);
            Named::Constant(moment, root, value)
        }
    })
}

fn find_declared(session: &mut Session, mut moment: Moment, name: &str) -> Result<(Moment, VarId), Error> {
    // Only steps make names with underscores, so a plain typo does not set off the whole run.
    if moment.snapshot.find(name).is_none() && name.contains('_') {
        moment = last_moment(session)?;
    }
    let Some(id) = moment.snapshot.find(name) else {
        let hint = nearest_name(name, moment.snapshot.live_names()).map(|name| format!("; did you mean `{name}`?"));
        return Err(refusal(format!("there is no variable `{name}`{}", hint.unwrap_or_default())));
    };
    Ok((moment, id))
}

fn last_moment(session: &mut Session) -> Result<Moment, Error> {
    session.timeline.reach_end().map(|last| session.timeline.whole(last))
}

/// The constraint's index and the conjunct's number, if the text is `#3` or `#3.2`.
fn constraint_number(moment: &Moment, text: &str) -> Result<Option<(usize, Option<usize>)>, Error> {
    let digits = text.trim_start_matches('#');
    let (item, conjunct) =
        digits.split_once('.').map_or((digits, None), |(item, part)| (item, Some(part.parse().unwrap_or(0))));
    let count = moment.snapshot.packed().constraints.len();
    match item.parse::<usize>() {
        Ok(number) if (1..=count).contains(&number) => Ok(Some((number - 1, conjunct))),
        Ok(_) => Err(refusal(format!("state {} has {}", moment.position, counted(count, "constraint item")))),
        Err(_) => Ok(None),
    }
}

/// The constraint or the conjunct, if the text is `#3` or `#3.2`.
pub(crate) fn find_constraint(moment: &Moment, text: &str) -> Result<Option<(Term, Origin)>, Error> {
    let Some((index, conjunct)) = constraint_number(moment, text)? else { return Ok(None) };
    let constraints = &moment.snapshot.packed().constraints;
    let whole = || constraints.item(index, usize::MAX).term;
    let term = match conjunct {
        None => whole(),
        Some(number) => constraints.conjunct(index, number).ok_or_else(|| {
            refusal(format!("constraint #{} has {}", index + 1, counted(whole().conjunct_count(), "conjunct")))
        })?,
    };
    let origin = term.origin().unwrap_or_else(|| constraints.item(index, 1).origin);
    Ok(Some((term, origin)))
}

pub(crate) fn find_item(session: &mut Session, text: &str) -> Result<Item, Error> {
    match constraint_number(&session.now, text)? {
        Some((index, _)) => Ok(Item::Constraint(index)),
        None => Ok(Item::Decl(find_variable(session, text)?)),
    }
}

/// The name in `::name`, if the model uses or declares it.
pub(crate) fn find_annotation<'a>(session: &Session, text: &'a str) -> Result<&'a str, Error> {
    let (name, source) = (text.trim_start_matches(':').trim(), &session.timeline.source().model);
    let used = annotation_names(source);
    if used.contains(name) || source.annotation_decls.iter().any(|decl| decl.name.as_str() == name) {
        return Ok(name);
    }
    Err(Unknown::among("annotation", name, used).into())
}
