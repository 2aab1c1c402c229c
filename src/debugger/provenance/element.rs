//! What a path such as `s[1,2]` or `r.x` leads to, once steps have written out the array or the record.
use super::members::written_out;
use super::scope::expression_here;
use crate::compile::Error;
use crate::debugger::Session;
use crate::debugger::refusal::refusal;
use crate::eval::Evaluator;
use crate::model::{Model, Op, Term, VarId};

/// A path from a declared name, with its indices worked out.
struct ElementPath<'a> {
    root: VarId,
    selectors: Vec<Selector<'a>>,
}

enum Selector<'a> {
    Indices(Vec<i64>),
    Field(&'a str),
}

/// The variable or the value that a path first leads to. Its text up to `start` names `root`.
pub(crate) fn find_element(session: &mut Session, root: VarId, path: &str, start: usize) -> Result<Term, Error> {
    let parsed = ElementPath { root, selectors: selectors(session, path, start)? };
    for state in 0.. {
        let snapshot = session.timeline.whole(state).snapshot;
        if let Some(element) = parsed.follow(snapshot.shell(), path)? {
            return Ok(element);
        }
        if !session.timeline.reach_next(state)? {
            break;
        }
    }
    Err(refusal(format!("no step gives `{path}` a declaration of its own; `why {}` traces the whole", &path[..start])))
}

/// An index may be any fixed expression.
fn selectors<'a>(session: &Session, path: &'a str, mut start: usize) -> Result<Vec<Selector<'a>>, Error> {
    let mut found = Vec::new();
    while start < path.len() {
        let (rest, mut depth) = (&path[start..], 0);
        let ends_selector = |(at, c): &(usize, char)| {
            let is_next = depth == 0 && *at > 0;
            depth += i32::from(*c == '[') - i32::from(*c == ']');
            is_next && matches!(c, '[' | '.')
        };
        let text = &rest[..rest.char_indices().find(ends_selector).map_or(rest.len(), |(at, _)| at)];
        start += text.len();
        found.push(match text.strip_prefix('.') {
            Some(label) => Selector::Field(label),
            None => Selector::Indices(indices(session, text, &path[..start])?),
        });
    }
    Ok(found)
}

fn indices(session: &Session, brackets: &str, access: &str) -> Result<Vec<i64>, Error> {
    let listed = brackets.trim_matches(['[', ']']).split(',');
    if let Ok(numbers) = listed.map(|index| index.trim().parse()).collect() {
        return Ok(numbers);
    }
    let (term, _, mut model) = expression_here(session, access)?;
    let mut evaluator = Evaluator::new(&mut model);
    evaluator.interrupt = Some(&session.timeline.monitor.interrupt);
    let indices = term.args_of(Op::Access).map(|args| &args[1..]);
    let numbers =
        indices.and_then(|indices| indices.iter().map(|index| evaluator.value(index).ok()?.as_int()).collect());
    numbers.ok_or_else(|| refusal(format!("the indices of `{access}` are not fixed")))
}

impl ElementPath<'_> {
    /// `None` while a step has yet to write out something on the way.
    fn follow(&self, model: &Model, path: &str) -> Result<Option<Term>, Error> {
        if self.root.0 as usize >= model.decls.len() {
            return Ok(None);
        }
        let mut term = model.reference(self.root);
        for selector in &self.selectors {
            match selector.select(model, &term, path)? {
                Some(part) => term = part.bare().clone(),
                None => return Ok(None),
            }
        }
        Ok((term.as_var().is_some() || term.is_value()).then_some(term))
    }
}

impl Selector<'_> {
    fn select(&self, model: &Model, whole: &Term, path: &str) -> Result<Option<Term>, Error> {
        let missing = |reason: String| refusal(format!("there is no `{path}`: {reason}"));
        let (ty, named) = (whole.ty(), whole.as_var().and_then(|id| model.alias_chain(id).last()));
        match self {
            Selector::Indices(_) if !ty.is_array() => Err(missing(format!("{ty} is not an array"))),
            Selector::Indices(indices) => {
                let Some((shape, elements)) = named.and_then(|id| written_out(model, id)) else { return Ok(None) };
                let offset = (indices.len() == shape.0.len()).then(|| shape.offset_of(indices)).flatten();
                let ranges: Vec<_> = shape.0.iter().map(|(low, high)| format!("{low}..{high}")).collect();
                let offset = offset.ok_or_else(|| missing(format!("the indices are {}", ranges.join(", "))))?;
                Ok(elements.get(offset).cloned())
            }
            Selector::Field(label) => {
                let layout = ty.layout().filter(|_| !ty.is_array());
                let position = layout.and_then(|own| (0..ty.fields().len()).find(|&at| own.label(at) == *label));
                let position = position.ok_or_else(|| missing(format!("{ty} has no field `{label}`")))?;
                let written = named.map_or(Some(whole), |id| model.settled_definition(id));
                Ok(written.and_then(|tuple| tuple.args_of(Op::Tuple)?.get(position).cloned()))
            }
        }
    }
}
