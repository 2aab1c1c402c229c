//! Finding the variable, constraint or annotation that a command names.
use super::fates::annotation_names;
use super::scope::expression_here;
use crate::compile::Error;
use crate::debugger::Session;
use crate::debugger::history::Moment;
use crate::debugger::prose::counted;
use crate::debugger::refusal::refusal;
use crate::eval::Evaluator;
use crate::model::print::Item;
use crate::model::{Op, VarId};
use crate::rewrite::Unknown;
use crate::source::nearest_name;

/// The declaration of `x`, `s[1,2]` or an introduced name, in the present state or else in the result.
pub(crate) fn find_variable(session: &mut Session, name: &str) -> Result<(Moment, VarId), Error> {
    find_variable_from(session, session.now.clone(), name)
}

pub(crate) fn find_variable_from(
    session: &mut Session,
    mut moment: Moment,
    name: &str,
) -> Result<(Moment, VarId), Error> {
    let name = name.trim_matches('\'');
    let printed = printed_name(session, name)?;
    // Only steps make names with underscores, so a plain typo does not set off the whole run.
    if moment.snapshot.find(&printed).is_none() && printed.contains('_') {
        let last = session.timeline.reach_end()?;
        moment = session.timeline.whole(last);
    }
    let Some(id) = moment.snapshot.find(&printed) else {
        let hint = nearest_name(&printed, moment.snapshot.live_names()).map(|name| format!("; did you mean `{name}`?"));
        return Err(refusal(format!("there is no variable `{name}`{}", hint.unwrap_or_default())));
    };
    Ok((moment, id))
}

/// `s[1,2]` is printed as `s_1_2`, and `r.x` as `r__x`. An index may be any fixed expression.
fn printed_name(session: &Session, name: &str) -> Result<String, Error> {
    let Some((array, (indices, fields))) =
        name.split_once('[').and_then(|(array, rest)| Some((array, rest.rsplit_once(']')?)))
    else {
        return Ok(if session.now.snapshot.find(name).is_some() { name.into() } else { name.replace('.', "__") });
    };
    let numbers: Vec<i64> = match indices.split(',').map(|index| index.trim().parse()).collect() {
        Ok(numbers) => numbers,
        Err(_) => {
            let (access, _, mut model) = expression_here(session, &format!("{array}[{indices}]"))?;
            let mut evaluator = Evaluator::new(&mut model);
            evaluator.interrupt = Some(&session.timeline.monitor.interrupt);
            let indices = access.args_of(Op::Access).map(|args| &args[1..]);
            let numbers =
                indices.and_then(|indices| indices.iter().map(|index| evaluator.value(index).ok()?.as_int()).collect());
            numbers.ok_or_else(|| refusal(format!("the indices of `{name}` are not fixed")))?
        }
    };
    let numbers: Vec<_> = numbers.iter().map(|number| number.to_string().replace('-', "m")).collect();
    Ok(format!("{array}_{}{}", numbers.join("_"), fields.replace('.', "__")))
}

/// The constraint's index and the conjunct's number, if the text is `#3` or `#3.2`.
pub(crate) fn constraint_number(moment: &Moment, text: &str) -> Result<Option<(usize, Option<usize>)>, Error> {
    let digits = text.trim_start_matches('#');
    let (item, conjunct) =
        digits.split_once('.').map_or((digits, None), |(item, part)| (item, Some(part.parse().unwrap_or(0))));
    let count = moment.snapshot.model.constraints.len();
    match item.parse::<usize>() {
        Ok(number) if (1..=count).contains(&number) => Ok(Some((number - 1, conjunct))),
        Ok(_) => Err(refusal(format!("state {} has {}", moment.position, counted(count, "constraint item")))),
        Err(_) => Ok(None),
    }
}

pub(crate) fn find_item(session: &mut Session, text: &str) -> Result<Item, Error> {
    match constraint_number(&session.now, text)? {
        Some((index, _)) => Ok(Item::Constraint(index)),
        None => Ok(Item::Decl(find_variable(session, text)?.1)),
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
