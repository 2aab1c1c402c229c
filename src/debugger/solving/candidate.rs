//! An assignment that should be a solution: joining it to the model, and giving the variables its values.
use std::path::Path;

use crate::compile::Error;
use crate::debugger::Session;
use crate::debugger::program::file_name;
use crate::debugger::refusal::refusal;
use crate::eval::{Editor, Eval, Fault};
use crate::load::load;
use crate::model::{Base, Decl, Has, Model, OBJECTIVE, Origin, Term, VarId};
use crate::source::read_text;
use crate::syntax::ast::ItemKind;
use crate::syntax::{TokenClass, highlight, parse_assignments};

/// Ends the name of the stand-in for a definition that has `_` in it.
const AS_DECLARED: &str = " as declared";

/// The source, with an assignment item for each of the file's values.
pub(crate) fn load_candidate(session: &Session, path: &Path) -> Result<Model, Error> {
    let name = file_name(path);
    let text = read_text(path).map_err(|error| refusal(format!("cannot read {name}: {error}")))?;
    let (mut input, text) = (session.program.input.clone(), last_solution(&text));
    let is_assignment = |item: &crate::syntax::ast::Item| matches!(item.kind, ItemKind::Assignment(..));
    if parse_assignments(&text).is_some_and(|items| items.iter().all(is_assignment)) {
        input.texts.push((name, as_items(&text, &session.timeline.source().model)));
    } else {
        // JSON, or a fault that the loader explains best.
        let name = Path::new(".").join(name);
        input.overlay.insert(name.clone(), text);
        input.data_files.push(name);
    }
    let mut model = load(&input)?.model;
    exchange_definitions(&mut model);
    Ok(model)
}

/// Gives each variable the file's value, and its stand-in the definition that this has to agree with.
fn exchange_definitions(model: &mut Model) {
    let pair = |(stand_in, decl): (VarId, &Decl)| {
        Some((named(model, decl.name.as_str().strip_suffix(AS_DECLARED)?)?, stand_in))
    };
    for (own, stand_in) in model.live_decls().filter_map(pair).collect::<Vec<_>>() {
        let [pattern, value] = [own, stand_in].map(|id| model.definition_of(id).cloned().unwrap_or_default());
        let (domain, index_sets) = (model.decl(own).domain.clone(), model.decl(own).index_sets.clone());
        model.assignments.retain(|assignment| assignment.target != own);
        model.decl_mut(own).definition = value;
        let stand_in = model.decl_mut(stand_in);
        (stand_in.definition, stand_in.domain, stand_in.index_sets) = (pattern, domain, index_sets);
    }
}

fn named(model: &Model, name: &str) -> Option<VarId> {
    model.live_decls().find(|(_, decl)| decl.name.as_str() == name).map(|(id, _)| id)
}

/// Of a solver's output, the lines of the last solution, with the others left blank.
fn last_solution(text: &str) -> String {
    let lines: Vec<_> = text.lines().collect();
    let mut ends = (0..lines.len()).rev().filter(|&index| lines[index].trim() == "----------");
    let (end, start) = (ends.next().unwrap_or(lines.len()), ends.next().map_or(0, |end| end + 1));
    "\n".repeat(start) + &lines[start..end].join("\n")
}

/// A value for something that the model defines itself is a claim, and so becomes a constraint.
fn as_items(text: &str, source: &Model) -> String {
    let (mut items, mut copied, mut is_first) = (String::new(), 0, true);
    for (_, range) in highlight(text).filter(|(class, _)| *class != TokenClass::Comment) {
        let word = &text[range.clone()];
        if std::mem::replace(&mut is_first, word == ";") {
            let name = word.trim_matches('\'');
            let start = match named(source, name).and_then(|id| Some((source.decl(id).ty, source.definition_of(id)?))) {
                _ if name == OBJECTIVE => format!("any: {word}"),
                Some((ty, definition)) if definition.has(Has::ANONYMOUS) => {
                    format!("constraint {word} = '{name}{AS_DECLARED}'; {ty}: '{name}{AS_DECLARED}'")
                }
                Some(_) => format!("constraint {word}"),
                None => continue,
            };
            items.extend([&text[copied..range.start], &start]);
            copied = range.end;
        }
    }
    items + &text[copied..]
}

/// A value that its declaration does not allow.
pub(crate) type Misfit = (Origin, String);

/// Gives each variable its value, as far as the assignments and definitions decide that.
/// Returns the names of the variables that are left to choose, and the values that do not fit.
pub(crate) fn settle(model: &mut Model) -> Result<(Vec<String>, Vec<Misfit>), Error> {
    let variables = model.live_decls().filter(|(_, decl)| decl.ty.is_var() && decl.ty.base != Base::Ann);
    let (mut waiting, mut misfits): (Vec<_>, _) = (variables.map(|(id, _)| id).collect(), Vec::new());
    let is_free = |&&id: &&VarId| model.definition_of(id).is_none_or(|value| value.has(Has::ANONYMOUS));
    let free = waiting.iter().filter(is_free).map(|&id| model.decl(id).name.to_string());
    let missing = free.filter(|name| !name.ends_with(AS_DECLARED)).collect();
    let mut evaluator = Editor::new(model);
    loop {
        let mut later = Vec::new();
        for &id in &waiting {
            match give_value(&mut evaluator, id) {
                Ok(()) => {}
                Err(Fault::Undefined(problem)) => misfits.push((evaluator.model.decl(id).origin, problem.message)),
                Err(Fault::Error(problem)) => {
                    let error = evaluator.model.error_at(problem.origin, problem.message);
                    return Err(Error::in_model(&error, &evaluator.model));
                }
                Err(_) => later.push(id),
            }
        }
        if std::mem::replace(&mut waiting, later).len() == waiting.len() {
            return Ok((missing, misfits));
        }
    }
}

/// A value outside the domain is given all the same, so that the constraints can be judged too.
fn give_value(evaluator: &mut Editor<'_>, id: VarId) -> Eval<()> {
    let decl = evaluator.model.decl(id).clone();
    let definition: Term = evaluator.model.definition_of(id).ok_or(Fault::Pending)?.clone();
    if definition.has(Has::ANONYMOUS) {
        for known in definition.elements().unwrap_or_default().iter().filter(|element| element.is_fixed()) {
            evaluator.check_domain(known, &decl.domain, decl.name, decl.origin)?;
        }
    }
    let value = evaluator.value(&definition)?;
    let value = evaluator.fit_index_sets(value, decl.index_sets.args(), decl.name, decl.origin)?;
    let settled = evaluator.model_mut().decl_mut(id);
    (settled.definition, settled.is_settled) = (value.clone(), true);
    evaluator.check_domain(&value, &decl.domain, decl.name, decl.origin)
}
