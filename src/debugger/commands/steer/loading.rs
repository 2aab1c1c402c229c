//! Changing the model: from files, or by typing items.
use std::path::Path;

use crate::debugger::arguments::words;
use crate::debugger::motion::destination::last_state;
use crate::debugger::motion::rebuild::{load_program, replace_program, wait_for_program};
use crate::debugger::program::options_from;
use crate::debugger::prose::{shortened, single_spaced};
use crate::debugger::provenance::source_place::{file_and_number, main_file};
use crate::debugger::provenance::stack;
use crate::debugger::refusal::refusal;
use crate::debugger::reply::{Answer, with_preface};
use crate::debugger::text::Line;
use crate::debugger::view::result_change;
use crate::debugger::{Argument, Reply, Session, Verb};

pub(super) const VERBS: &[Verb] = &[
    Verb::new("load", "[MODEL [DATA...]]", load).taking(&[Argument::Path]).help(
        "Start again with another model",
        "Takes -d, -D, -I, -G, --pipeline, --rules, --skip, --policy and --solver as `flatstep` does. Breakpoints and typed items are
        dropped; the pipeline stays unless another is named. With no file, the model is empty.",
    ),
    Verb::new("reload", "", reload).help(
        "Read the files again, and return to this place",
        "Typed items stay. Breakpoints, the focus and the followed turn move with their lines. If the run had reached its
        end, this says how the result has changed. If the files now have an error, nothing changes.",
    ),
    Verb::new("edit", "[LINE]", edit).yielding().help(
        "Open the model in an editor, then `reload`",
        "The editor is $VISUAL, $EDITOR or vi. It opens at the line given, or at that of the selected frame or the error.",
    ),
    Verb::new("forget", "", forget).help(
        "Take the last typed item out of the model",
        "A MiniZinc item typed at the prompt joins the model. It may take several lines, and ends at its semicolon.
        A parameter with no value waits for its assignment, and so do the items after it.",
    ),
];

fn load(session: &mut Session, arguments: &str) -> Answer {
    let current = &session.program.options;
    let mut options = options_from(words(arguments)?, &current.base)?;
    options.pipeline = options.pipeline.or(current.pipeline.clone());
    options.limits = current.limits;
    load_program(session, options)
}

fn reload(session: &mut Session, _: &str) -> Answer {
    if session.program.is_faulty {
        let options = session.program.options.clone();
        return load_program(session, options.clone()).or_else(|error| wait_for_program(session, options, &error));
    }
    let mut program = session.program.clone();
    program.bundle.append(&mut session.bundle);
    let (program, loaded) = program.read().inspect_err(|error| session.program.note_fault(error))?;
    let mut news = vec![Line::plain(format!("Reloaded {}.", program.title()))];
    let last = session.timeline.states.last();
    let old_result = session.timeline.is_result(last).then(|| session.timeline.whole(last).snapshot);
    let answer = replace_program(session, program, loaded)?;
    if let Some(old) = old_result {
        let (new, failure) = last_state(session)?;
        news.extend(if failure.is_empty() { result_change(&old, &new) } else { failure });
    }
    with_preface(news, Ok(answer))
}

fn edit(session: &mut Session, line: &str) -> Answer {
    if session.script_depth > 0 || !session.allowed.write || !session.allowed.run {
        return Err(refusal("`edit` cannot be a part of a `source` file, a paste or a replay"));
    }
    let model = &session.now.snapshot.model;
    let (name, number) = match line {
        "" if let Some((name, number)) = &session.program.fault_line => (name.as_str(), *number),
        "" => {
            let rewrite = session.now.rewrite.as_ref().map(|rewrite| rewrite.origin);
            let (origin, depth) = session.frame.unwrap_or((session.standstill().or(rewrite).unwrap_or_default(), 0));
            let span = stack::spans(model, origin).skip(depth).find(|&span| model.sources.is_users(span));
            let at =
                span.and_then(|span| model.sources.file_of(span).map(|file| (&*file.name, file.line_of(span.start))));
            at.or(main_file(model).map(|file| (&*file.name, 1))).ok_or_else(|| refusal("there is no model yet"))?
        }
        _ => file_and_number(line, model).map(|(file, number)| (&*file.name, number))?,
    };
    let path = session.program.input.base.join(name);
    let is_at_fault = session.program.fault_line.as_ref().is_some_and(|(own, _)| own == name) && path.is_file();
    let is_read = is_at_fault || session.program.input.overlay.contains_key(Path::new(name));
    if !session.program.bundle.is_empty() || !is_read {
        return Err(refusal(format!("{name} is not a file of yours on disk; `save` can write the model to one")));
    }
    Ok(Reply { to_edit: Some((path, number)), ..Reply::default() })
}

fn forget(session: &mut Session, _: &str) -> Answer {
    let news = |item: &str| vec![Line::plain("Forgot ").with_code(&shortened(&single_spaced(item), 70))];
    if let Some(item) = session.program.waiting.pop() {
        return Ok(Reply::of(news(&item)));
    }
    let mut typed = session.program.typed.clone();
    let item = typed.pop().ok_or_else(|| refusal("no item has been typed"))?;
    let (program, loaded) = session.program.clone().with_typed(typed)?;
    with_preface(news(&item), replace_program(session, program, loaded))
}
