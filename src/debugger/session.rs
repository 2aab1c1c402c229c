//! What a debugging session holds: the program, its history, the position, and what the user has set.
use std::path::PathBuf;
use std::sync::Arc;

use super::arguments::joined;
use super::program::Program;
use super::prose::{counted, printable};
use super::reply::Answer;
use super::text::{Line, Role};
use super::{Reply, Texts};
use crate::compile::{Error, Options};
use crate::debugger::history::{Moment, Monitor, Position, Size, Timeline};
use crate::debugger::motion::breakpoints::Breakpoints;
use crate::debugger::transcript::{Attachments, Journal};
use crate::debugger::view::{Diff, Document, Filter, Kinship, Listing};
use crate::model::{Model, Origin};
use crate::system::threads::{keep_thread_ready, on_deep_stack};

/// How many lines of a long answer are printed at a time.
pub(crate) const PAGE: usize = 40;
/// The first page of the answer to a question, which with its summary must fit a screen.
pub(crate) const SHORT_PAGE: usize = 18;
/// A step on so many frames, declarations and constraints runs again in no time.
const MOST_COUNTED_AGAIN: usize = 50_000;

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
    /// The stack and the depth in it that `up`, `down` or `frame` has selected since the last motion.
    pub(crate) frame: Option<(Origin, usize)>,
    pub(crate) filter: Filter,
    /// What `follow` was last given, to find the turn again in another run.
    pub(super) follow_request: String,
    pub(super) breakpoints: Breakpoints,
    pub(super) journal: Journal,
    /// Files that stand in for those on disk at the next `load` or `reload`.
    pub(super) bundle: Texts,
    pub(crate) attachments: Option<Attachments>,
    /// The files besides the model's that the command under way has read, for a bundle.
    pub(super) consulted: Texts,
    /// Less than everything while someone else's transcript is in control.
    pub(super) allowed: Permissions,
    /// The scripts, transcripts and assignments that have been read, which no output may replace.
    pub(super) also_read: Vec<PathBuf>,
    /// How many `source` commands are under way.
    pub(super) script_depth: usize,
    /// What is printed after each motion, by number.
    pub(super) displays: Vec<(usize, String)>,
    pub(super) is_paginated: bool,
    /// What `more` goes on with.
    pub(super) unread: Option<(Document, usize)>,
    /// The change that led to `now`, once it has been worked out.
    latest_change: Option<Document>,
    /// What an empty line does.
    pub(super) repeatable: Option<String>,
}

impl Session {
    /// A session with no model yet.
    pub(super) fn empty(options: &Options, bundle: Texts) -> Result<Session, Error> {
        // It shares the writing of FlatZinc.
        keep_thread_ready(options.limits.stack_bytes());
        let timeline = Timeline::new(Model::default(), Arc::new(options.load_pipeline()?), Arc::default());
        Ok(Session {
            program: Program::default(),
            now: timeline.whole(0),
            timeline,
            frame: None,
            filter: Filter::default(),
            follow_request: String::new(),
            breakpoints: Breakpoints::default(),
            journal: Journal::default(),
            bundle,
            attachments: None,
            consulted: Texts::new(),
            allowed: Permissions { write: true, run: true },
            also_read: Vec::new(),
            script_depth: 0,
            displays: Vec::new(),
            is_paginated: true,
            unread: None,
            latest_change: None,
            repeatable: None,
        })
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
        if let Some(pause) = &now.pause {
            return title.with(Role::Heading, format!("{}, in fixed code", pause.step));
        }
        let title = match (&now.rewrite, self.timeline.run(now.position.state)) {
            (Some(rewrite), _) => {
                return title.with(Role::Heading, format!("{}, rewrite {}", rewrite.step.name, rewrite.number));
            }
            (None, Some(run)) => {
                let ending = if run.failure.is_some() { " failed after" } else { "," };
                title.with(Role::Heading, format!("{}{ending} {}", run.step.name, counted(run.rewrites, "rewrite")))
            }
            (None, None) => title.with(Role::Heading, "the source"),
        };
        title.with(Role::Quiet, format!(" ({})", now.snapshot.size()))
    }

    /// The size of the present state, unless a long step would have to run again to tell it.
    pub(crate) fn size_at_hand(&self) -> Option<Size> {
        let (context, before) = (self.now.snapshot.context(), self.timeline.states.size(self.now.position.state));
        let is_small = context.frames.len() + context.decls.len() + before.constraints <= MOST_COUNTED_AGAIN;
        (self.now.position.is_whole() || is_small).then(|| self.now.snapshot.size())
    }

    /// The command that saves the present state under a name made from the model's.
    pub(crate) fn usual_save(&self) -> String {
        let stem = self.program.input.files.first().and_then(|path| path.file_stem());
        let stem = stem.map_or("model".into(), |stem| printable(&stem.to_string_lossy()));
        let position = self.now.position;
        let ending = match self.timeline.is_result(position.state) {
            true if self.is_for_minion() => ".minion".into(),
            true => ".fzn".into(),
            false => format!("-{position}.mzn"),
        };
        format!("save {}", joined(&[stem + &ending]))
    }

    /// Whether the pipeline ends in Minion's language, and not in FlatZinc.
    pub(super) fn is_for_minion(&self) -> bool {
        self.timeline.pipeline.solver.as_deref() == Some("minion")
    }

    /// The number and line of each breakpoint in a file.
    pub(crate) fn breakpoints_in(&self, file: &str) -> Vec<(usize, usize)> {
        let lines = self.breakpoints.on_lines().filter_map(|(number, place)| Some((number, place.line()?)));
        lines.filter(|(_, (own, _))| *own == file).map(|(number, (_, line))| (number, line)).collect()
    }

    /// Where evaluation stands between two rewrites: at a breakpoint in fixed code, or at the error that ended the run.
    pub(super) fn standstill(&self) -> Option<Origin> {
        self.now.pause.as_ref().map(|pause| pause.origin).or_else(|| self.timeline.run(self.now.position.state)?.fault)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.program.is_empty()
    }

    /// Whether there is a model to step through, or only an error to mend.
    pub(crate) fn has_model(&self) -> bool {
        !self.is_empty() && !self.program.is_faulty
    }

    pub(crate) fn is_recording(&self) -> bool {
        self.journal.is_recording()
    }

    pub(super) fn move_to(&mut self, moment: Moment) {
        (self.now, self.frame, self.latest_change, self.unread) = (moment, None, None, None);
    }

    pub(super) fn set_filter(&mut self, filter: Filter) {
        (self.filter, self.latest_change) = (filter, None);
    }

    pub(crate) fn listing(&self) -> Listing {
        Listing::new(&self.now.snapshot).filtered(&self.filter)
    }

    /// Where the last step or rewrite started.
    pub(super) fn position_before(&self) -> Option<Position> {
        match self.now.rewrite_at() {
            Some(at) => Some(Position { rewrites: at.rewrites - 1, ..at }),
            None if !self.now.position.is_whole() => {
                Some(Position { rewrites: self.now.position.rewrites - 1, ..self.now.position })
            }
            None => self.now.position.state.checked_sub(1).map(Position::whole),
        }
    }

    /// What the last step or rewrite did; at the source, the model itself.
    pub(crate) fn latest_change(&mut self) -> Result<Document, Error> {
        if let Some(known) = &self.latest_change {
            return Ok(known.clone());
        }
        let document = match self.position_before() {
            Some(before) => {
                let old = Listing::new(&self.timeline.moment(before)?.snapshot).filtered(&self.filter);
                Document::Diff(Arc::new(Diff::new(old, self.listing(), Kinship::SameRun)))
            }
            None => Document::Listing(Arc::new(self.listing())),
        };
        Ok(self.latest_change.insert(document).clone())
    }

    /// Gives a reply a body, of which at most `length` lines from `start` are printed. Without pagination,
    /// only a length of less than a short page still holds.
    pub(super) fn paged(&mut self, reply: Reply, document: Document, start: usize, length: usize) -> Answer {
        let length = if self.is_paginated || length < SHORT_PAGE { length } else { usize::MAX };
        let end = document.len_up_to(start.saturating_add(length));
        let printed = (start..end).map(|index| self.timeline.monitor.check().map(|()| document.line(index)));
        let mut page = printed.collect::<Result<Vec<_>, _>>()?;
        let rest = match document.len_near(end) {
            Ok(len) => (len > end).then(|| format!("the other {}", counted(len - end, "line"))),
            Err(least) => Some(format!("the rest, which is over {}", counted(least - end, "line"))),
        };
        self.unread = rest.is_some().then(|| (document.clone(), end));
        page.extend(rest.map(|rest| Line::new(Role::Quiet, format!("... `more` for {rest}"))));
        Ok(Reply { body: Some((document, start)), page, ..reply })
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        let blank = Timeline::new(Model::default(), self.timeline.pipeline.clone(), self.monitor());
        let now = std::mem::replace(&mut self.now, blank.whole(0));
        let terms = (now, std::mem::replace(&mut self.timeline, blank), self.unread.take(), self.latest_change.take());
        let _ = on_deep_stack(self.program.options.limits.stack_bytes(), move || drop(terms));
    }
}

impl std::fmt::Debug for Session {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(out, "Session({} at state {})", self.title(), self.now.position)
    }
}
