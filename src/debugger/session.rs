//! One debugging session: its state, and the carrying out of a command.
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::breakpoints::Breakpoints;
use super::command::{Request, commands_in, joined};
use super::history::{Moment, Monitor, Position, Timeline};
use super::program::{Program, Texts};
use super::reply::failure;
use super::text::{Line, Role, counted, printable};
use super::transcript::Journal;
use super::view::{Diff, Document, Filter, Kinship, Listing};
use super::{Answer, Command, Reply, commands};
use crate::compile::{Error, Options};
use crate::model::{Model, Origin};
use crate::system::threads::on_deep_stack;

/// What commands may do outside the session.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Permissions {
    pub write: bool,
    /// Start a solver.
    pub run: bool,
}

/// A model, its history and a position in that history.
///
/// ```
/// let mut session = flatstep::Session::open(&flatstep::Options::default())?;
/// for line in ["var 1..3: x;", "constraint x > 1 + 1;", "continue"] {
///     session.execute(&line.parse()?);
/// }
/// assert!(session.execute(&"print x".parse()?).to_string().starts_with("var int: x = 3\n"));
/// # Ok::<(), flatstep::Error>(())
/// ```
pub struct Session {
    pub(super) program: Program,
    pub(crate) timeline: Timeline,
    pub(crate) now: Moment,
    pub(crate) filter: Filter,
    pub(super) breakpoints: Breakpoints,
    pub(super) journal: Journal,
    /// Files that stand in for those on disk at the next `load` or `reload`.
    pub(super) bundle: Texts,
    /// Less than everything while someone else's transcript is in control.
    pub(super) allowed: Permissions,
    /// The scripts, transcripts and assignments that have been read, which no output may replace.
    pub(super) also_read: Vec<PathBuf>,
    /// How many `source` commands are under way.
    pub(super) script_depth: usize,
    /// What `more` goes on with.
    pub(super) unread: Option<(Document, usize)>,
    /// The change that led to `now`, once it has been worked out.
    latest_change: Option<Document>,
    /// What an empty line does.
    repeatable: Option<Command>,
}

impl Session {
    /// Loads a model, or starts with an empty one if the options name no file.
    pub fn open(options: &Options) -> Result<Session, Error> {
        on_deep_stack(options.limits, || Session::start(options.clone(), Texts::new()).map(|(session, _)| session))?
    }

    /// Carries out a command. Whatever goes wrong is in the reply, and the session can go on.
    pub fn execute(&mut self, command: &Command) -> Reply {
        on_deep_stack(self.program.options.limits, || {
            // Terms are freed recursively, so none may leave for the caller's stack.
            let mut reply = Reply { body: None, ..self.run(command) };
            reply.lines.iter_mut().chain(&mut reply.page).for_each(|line| line.anchor = None);
            reply
        })
        .unwrap_or_else(|refusal| failure(&refusal.into()))
    }

    /// The session, and what `load` says of its model. `bundle` holds files that are not on disk.
    pub(crate) fn start(options: Options, bundle: Texts) -> Result<(Session, Reply), Error> {
        let timeline = Timeline::new(Model::default(), Arc::new(options.load_pipeline()?), Arc::default());
        let mut session = Session {
            program: Program::default(),
            now: timeline.whole(0),
            timeline,
            filter: Filter::default(),
            breakpoints: Breakpoints::default(),
            journal: Journal::default(),
            bundle,
            allowed: Permissions { write: true, run: true },
            also_read: Vec::new(),
            script_depth: 0,
            unread: None,
            latest_change: None,
            repeatable: None,
        };
        let reply = commands::open(&mut session, options)?;
        if !session.program.load_arguments(Path::new(""), true).is_empty() {
            session.journal.note_load(&session.program, &reply);
        }
        Ok((session, reply))
    }

    pub(crate) fn monitor(&self) -> Arc<Monitor> {
        self.timeline.monitor.clone()
    }

    pub(crate) fn title(&self) -> String {
        self.program.title()
    }

    /// `State 9: predicate-inlining, 2 rewrites (5 variables, 6 constraints)`.
    pub(crate) fn headline(&self) -> Line {
        let now = &self.now;
        let title = Line::new(Role::Heading, format!("State {}: ", now.position));
        let title = match (&now.rewrite, self.timeline.run(now.position.state)) {
            (Some(rewrite), _) => {
                return title.with(Role::Heading, format!("{}, rewrite {}", rewrite.step.name, rewrite.at.rewrites));
            }
            (None, Some(run)) => {
                let ending = if run.failure.is_some() { " failed after" } else { "," };
                title.with(Role::Heading, format!("{}{ending} {}", run.step.name, counted(run.rewrites, "rewrite")))
            }
            (None, None) => title.with(Role::Heading, "the source"),
        };
        title.with(Role::Quiet, format!(" ({})", now.snapshot.size()))
    }

    /// The command that saves the present state under a name made from the model's.
    pub(crate) fn usual_save(&self) -> String {
        let stem = self.program.input.files.first().and_then(|path| path.file_stem());
        let stem = stem.map_or("model".into(), |stem| printable(&stem.to_string_lossy()));
        let position = self.now.position;
        let ending = if self.timeline.is_result(position.state) { ".fzn".into() } else { format!("-{position}.mzn") };
        format!("save {}", joined(&[stem + &ending]))
    }

    /// The number and line of each breakpoint in a file.
    pub(crate) fn breakpoints_in(&self, file: &str) -> Vec<(usize, usize)> {
        let own = self.breakpoints.on_lines().filter(|(_, line)| line.file == file);
        own.map(|(number, line)| (number, line.number)).collect()
    }

    /// Where the run has failed, if this is that state.
    pub(super) fn fault(&self) -> Option<Origin> {
        self.timeline.run(self.now.position.state)?.fault
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.program.is_empty()
    }

    pub(crate) fn is_recording(&self) -> bool {
        self.journal.is_recording()
    }

    /// Parses and carries out a command, on a stack that is deep already.
    pub(crate) fn run_text(&mut self, text: &str) -> Reply {
        text.parse().map_or_else(|error| failure(&error), |command| self.run(&command))
    }

    /// As [`Session::run_text`], for what was entered at a prompt: a paste can hold several commands.
    pub(crate) fn run_entered(&mut self, text: &str) -> Reply {
        if commands_in(text).len() < 2 {
            return self.run_text(text);
        }
        self.timeline.monitor.reset();
        commands::run_script(self, text).unwrap_or_else(|_| self.after_interrupt())
    }

    fn run(&mut self, command: &Command) -> Reply {
        if self.script_depth == 0 {
            self.timeline.monitor.reset();
        }
        let answer = match &command.0 {
            Request::Again => return self.repeatable.clone().map(|last| self.run(&last)).unwrap_or_default(),
            Request::Comment(_) => Ok(Reply::default()),
            Request::Items(text) => commands::add_items(self, text),
            Request::Verb(verb, arguments) => (verb.run)(self, arguments),
        };
        self.repeatable = matches!(command.0, Request::Verb(verb, _) if verb.repeats).then(|| command.clone());
        if answer.is_err() && self.timeline.monitor.is_interrupted() {
            return self.after_interrupt();
        }
        let mut reply = answer.unwrap_or_else(|error| failure(&error));
        if let Err(error) = self.journal.note(command, &reply, &self.program) {
            reply.lines.extend(failure(&error).lines.into_iter().map(Line::aside));
            reply.is_failure = true;
        }
        reply
    }

    /// Where an interrupt falls is chance, so a transcript gets the `goto` that comes to the same.
    fn after_interrupt(&mut self) -> Reply {
        if self.script_depth > 0 {
            return Reply { is_failure: true, ..Reply::default() };
        }
        let mut reply = self.run_text(&format!("goto {}", self.now.position));
        reply.lines.insert(0, Line::new(Role::Warning, "Interrupted; this is the last whole state."));
        (self.repeatable, reply.is_failure) = (None, true);
        reply
    }

    pub(super) fn move_to(&mut self, moment: Moment) {
        (self.now, self.latest_change, self.unread) = (moment, None, None);
    }

    pub(super) fn set_filter(&mut self, filter: Filter) {
        (self.filter, self.latest_change) = (filter, None);
    }

    pub(crate) fn listing(&self) -> Listing {
        Listing::new(&self.now.snapshot).filtered(&self.filter)
    }

    /// What the last step or rewrite did; at the source, the model itself.
    pub(crate) fn latest_change(&mut self) -> Result<Document, Error> {
        if let Some(known) = &self.latest_change {
            return Ok(known.clone());
        }
        let before = match &self.now.rewrite {
            Some(rewrite) => Some(Position { rewrites: rewrite.at.rewrites - 1, ..rewrite.at }),
            None => self.now.position.state.checked_sub(1).map(Position::whole),
        };
        let document = match before {
            Some(before) => {
                let old = Listing::new(&self.timeline.moment(before)?.snapshot).filtered(&self.filter);
                Document::Diff(Arc::new(Diff::new(old, self.listing(), Kinship::SameRun)))
            }
            None => Document::Listing(Arc::new(self.listing())),
        };
        Ok(self.latest_change.insert(document).clone())
    }

    /// Gives a reply a body, of which at most `length` lines from `start` are printed.
    pub(super) fn paged(&mut self, reply: Reply, document: Document, start: usize, length: usize) -> Answer {
        let end = document.len().min(start.saturating_add(length));
        let printed = (start..end).map(|index| self.timeline.monitor.check().map(|()| document.line(index)));
        let mut page = printed.collect::<Result<Vec<_>, _>>()?;
        self.unread = (end < document.len()).then(|| (document.clone(), end));
        if self.unread.is_some() {
            page.push(Line::new(
                Role::Quiet,
                format!("... `more` for the other {}", counted(document.len() - end, "line")),
            ));
        }
        Ok(Reply { body: Some((document, start)), page, ..reply })
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        let now = std::mem::replace(&mut self.now.snapshot, super::history::Snapshot::of_source(Model::default()));
        let states = std::mem::take(&mut self.timeline.states);
        let terms = (now, states, self.now.rewrite.take(), self.unread.take(), self.latest_change.take());
        let _ = on_deep_stack(self.program.options.limits, move || drop(terms));
    }
}

impl std::fmt::Debug for Session {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Session({} at state {})", self.title(), self.now.position)
    }
}
