//! Starting the run again with another model or pipeline, and returning to the same place in it.
use std::sync::Arc;

use super::arrival::{Detail, arrive};
use super::edits::{Shift, shift};
use super::triggers::renew_marks;
use crate::compile::{Error, Options};
use crate::debugger::history::{Bookmark, Position, Timeline};
use crate::debugger::program::Program;
use crate::debugger::provenance::source_place::SourcePlace;
use crate::debugger::refusal::{reason, refusal};
use crate::debugger::reply::{Answer, with_preface};
use crate::debugger::text::{Line, Role};
use crate::debugger::view::diagnostics;
use crate::debugger::{Effect, Reply, Session, failure};
use crate::load::Loaded;
use crate::model::Model;
use crate::rewrite::Pipeline;

pub(crate) fn load_program(session: &mut Session, options: Options) -> Answer {
    let bundle = std::mem::take(&mut session.bundle);
    let program = Program { options, bundle, attached: session.program.attached.clone(), ..Program::default() };
    session.consulted.extend(program.settings_texts());
    let (program, Loaded { model, warnings }) = program.read()?;
    let pipeline = checked_pipeline(&program, &model)?;
    let mut lines = diagnostics(&warnings, &model);
    lines.push(Line::plain(format!("Loaded {} for the {} pipeline.", program.title(), pipeline.name)));
    (session.breakpoints, session.filter, session.displays) = Default::default();
    with_preface(lines, start_run(session, program, model, pipeline, &Bookmark::Source))
}

/// Leaves the session with no model but with the faulty text, and answers with the error in it.
pub(crate) fn wait_for_program(session: &mut Session, options: Options, error: &Error) -> Answer {
    let (sources, span) = error.faulty_text().ok_or_else(|| error.clone())?;
    session.program = Program { options, is_faulty: true, ..Program::default() }.with_files_found()?;
    session.program.note_fault(error);
    let blank = Model { sources: sources.clone(), ..Model::default() };
    session.timeline = Timeline::new(blank, session.timeline.pipeline.clone(), session.monitor());
    session.move_to(session.timeline.whole(0));
    let shown = failure(error).lines.into_iter().map(|line| line.anchored(&session.now.snapshot, span.into(), None));
    let hint = Line::new(Role::Quiet, "`edit` opens your editor there, and `reload` reads the files again.");
    Ok(Reply { effect: Effect::Moved, is_failure: true, ..Reply::of(shown.chain([hint]).collect()) })
}

pub(crate) fn replace_program(session: &mut Session, program: Program, loaded: Loaded) -> Answer {
    let bookmark = session.timeline.bookmark(session.now.position)?;
    let warnings = diagnostics(&loaded.warnings, &loaded.model);
    with_preface(warnings, rebuild(session, program, loaded.model, &bookmark))
}

/// Runs the same source through a changed pipeline, as far as the present position.
pub(crate) fn replace_pipeline(session: &mut Session, program: Program) -> Answer {
    let bookmark = session.timeline.bookmark(session.now.position)?;
    rebuild(session, program, session.timeline.source().model.clone(), &bookmark)
}

/// Nothing changes if the program's pipeline is faulty, or does not suit the model.
pub(crate) fn rebuild(session: &mut Session, program: Program, source: Model, bookmark: &Bookmark) -> Answer {
    session.consulted.extend(program.settings_texts());
    let (program, source) = program.with_rules_includes(source)?;
    let pipeline = checked_pipeline(&program, &source)?;
    start_run(session, program, source, pipeline, bookmark)
}

fn checked_pipeline(program: &Program, source: &Model) -> Result<Pipeline, Error> {
    let pipeline = program.pipeline()?;
    pipeline.check_annotations(source).map_err(|error| Error::in_model(&error, source))?;
    Ok(pipeline)
}

fn start_run(
    session: &mut Session,
    program: Program,
    source: Model,
    pipeline: Pipeline,
    bookmark: &Bookmark,
) -> Answer {
    let mut news = move_marks(session, &source);
    session.program = program;
    session.timeline = Timeline::new(source, Arc::new(pipeline), session.monitor());
    session.move_to(session.timeline.whole(0));
    news.extend(renew_marks(session));
    let moment = session.timeline.revisit(bookmark)?;
    session.move_to(moment);
    with_preface(news, arrive(session, Position::default(), None, Detail::Headline))
}

/// Takes the breakpoints, the focus and the followed turn to where their lines are in a new source.
fn move_marks(session: &mut Session, new: &Model) -> Vec<Line> {
    let (old, mut news) = (&session.timeline.source().model, Vec::new());
    let mut warn = |text: String| news.push(Line::new(Role::Warning, text));
    let mut moves = Vec::new();
    session.breakpoints.list.retain_mut(|breakpoint| match shift(&breakpoint.arguments, old, new) {
        Shift::None => true,
        Shift::To(words) => {
            breakpoint.arguments = words;
            moves.push(Line::plain(format!("Breakpoint {} has moved: {}", breakpoint.number, breakpoint.describe())));
            true
        }
        Shift::Gone => {
            warn(format!("Breakpoint {} is deleted with its line: {}", breakpoint.number, breakpoint.describe()));
            false
        }
    });
    let moved = |words: String| match shift(&words, old, new) {
        Shift::None => Ok(words),
        Shift::To(words) => Ok(words),
        Shift::Gone => Err(refusal("its line is gone")),
    };
    match session.filter.focus.take().map(|focus| SourcePlace::parse(&moved(focus.to_string())?, new)).transpose() {
        Ok(focus) => session.filter.focus = focus,
        Err(error) => warn(format!("The focus is off: {}", reason(&error))),
    }
    if session.filter.followed.is_some() {
        match moved(session.follow_request.clone()) {
            Ok(words) => session.follow_request = words,
            Err(error) => {
                session.filter.followed = None;
                warn(format!("Nothing is followed now: {}", reason(&error)));
            }
        }
    }
    [moves, news].concat()
}
