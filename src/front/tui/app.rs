//! What the screen shows, and how each reply changes that.
use std::path::PathBuf;
use std::sync::Arc;

use ratatui::layout::Rect;

use super::layout::{Areas, LayoutNeeds, Pane, Tab};
use super::pager::Pager;
use super::prompt::Prompt;
use super::source::SourceView;
use super::steps::StepList;
use crate::compile::Error;
use crate::debugger::history::Snapshot;
use crate::debugger::text::{Line, Role};
use crate::debugger::transcript::Replay;
use crate::debugger::view::Document;
use crate::debugger::{Effect, Reply, Session, failure};
use crate::front::repl::EMPTY_MODEL_HINT;
use crate::front::theme::Theme;

/// The session, and all that the screen shows of it.
pub(super) struct App {
    pub session: Session,
    pub walk: Option<Replay>,
    pub theme: Theme,
    pub has_quit: bool,
    /// The file and the line that `edit` has asked for.
    pub to_edit: Option<(PathBuf, usize)>,
    pub screen: Rect,
    pub focus: Pane,
    pub tab: Tab,
    pub is_zoomed: bool,
    pub is_split: bool,
    pub prompt: Option<Prompt>,
    pub history: Vec<String>,
    /// A short reply, shown at the foot of the screen until the next key.
    pub message: Vec<Line>,
    pub needle: String,
    /// The command that the answer tab holds the reply to.
    pub question: String,
    pub steps: StepList,
    pub source: SourceView,
    /// How many calls further out than the origin the source pane is.
    pub climbed: usize,
    has_annotations: bool,
    /// The last step or rewrite did something to one.
    has_fates: bool,
    /// One for each tab, and for each pane but the main one.
    tabs: [Pager; 4],
    panes: [Pager; 3],
    /// The state and the filter that the panes were made for.
    shown: (Arc<Snapshot>, Option<String>),
    missing: Missing,
}

/// What is slow to work out, and so is left until it is in view and no key is waiting.
#[derive(Default)]
struct Missing {
    diff: bool,
    model: bool,
    annotations: bool,
}

impl App {
    pub fn new(session: Session, greeting: Reply, walk: Option<Replay>, theme: Theme) -> App {
        let mut app = App {
            shown: (session.now.snapshot.clone(), None),
            session,
            walk,
            theme,
            has_quit: false,
            to_edit: None,
            screen: Rect::ZERO,
            focus: Pane::Main,
            tab: Tab::Diff,
            is_zoomed: false,
            is_split: false,
            prompt: None,
            history: Vec::new(),
            message: Vec::new(),
            needle: String::new(),
            question: String::new(),
            steps: StepList::default(),
            source: SourceView::default(),
            climbed: 0,
            has_annotations: false,
            has_fates: false,
            tabs: Default::default(),
            panes: Default::default(),
            missing: Missing::default(),
        };
        let opening = match (&app.walk, app.session.is_empty()) {
            (Some(_), _) => vec![Line::plain("The space bar plays the transcript's next command.")],
            (None, true) => vec![Line::plain(EMPTY_MODEL_HINT), Line::plain("`:` opens the command line.")],
            (None, false) => greeting.lines,
        };
        app.arrive(opening);
        app.list_steps();
        app
    }

    pub fn areas(&self) -> Areas {
        let is_main_wide = matches!(self.tab, Tab::Answer | Tab::Follow) || self.is_split && self.tab == Tab::Diff;
        let Self { focus, is_zoomed, has_annotations, has_fates, .. } = *self;
        Areas::new(self.screen, LayoutNeeds { focus, is_zoomed, is_main_wide, has_annotations, has_fates })
    }

    pub fn has_annotations(&self) -> bool {
        self.has_annotations
    }

    pub fn pager(&self, pane: Pane) -> &Pager {
        if pane == Pane::Main { &self.tabs[self.tab as usize] } else { &self.panes[pane as usize - 1] }
    }

    pub fn pager_mut(&mut self, pane: Pane) -> &mut Pager {
        if pane == Pane::Main { &mut self.tabs[self.tab as usize] } else { &mut self.panes[pane as usize - 1] }
    }

    pub fn resize(&mut self, screen: Rect) {
        self.screen = screen;
        self.refit();
        let (current, area) = (self.steps.current, self.areas().text(Pane::Steps));
        self.pager_mut(Pane::Steps).centre(current, area);
    }

    /// Brings each pane's selection into view, after its size or its text has changed.
    pub fn refit(&mut self) {
        let (areas, is_split) = (self.areas(), self.is_split);
        let lines = self.steps.lines(areas.text(Pane::Steps).width.saturating_sub(1).into());
        self.pager_mut(Pane::Steps).replace(lines, None);
        self.pager_mut(Pane::Main).set_split(is_split);
        let is_waiting = self.tab == Tab::Model && self.missing.model;
        for pane in Pane::ALL.into_iter().filter(|&pane| !areas.text(pane).is_empty()) {
            let pager = self.pager_mut(pane);
            if !(is_waiting && pane == Pane::Main) {
                pager.select(pager.selected(), areas.text(pane));
            }
        }
    }

    pub fn run(&mut self, command: &str) {
        let reply = self.session.run_entered(command);
        self.present(command, reply);
    }

    pub fn run_all(&mut self, commands: &[String]) {
        for command in commands {
            let reply = self.session.run_entered(command);
            let is_failure = reply.is_failure;
            self.present(command, reply);
            if is_failure || self.has_quit {
                break;
            }
        }
    }

    pub fn present(&mut self, command: &str, reply: Reply) {
        self.to_edit = reply.to_edit.clone();
        let is_same_view =
            Arc::ptr_eq(&self.shown.0, &self.session.now.snapshot) && self.shown.1 == self.session.filter.describe();
        match reply.effect {
            Effect::Quit => self.has_quit = true,
            Effect::Moved => {
                let is_news = |line: &Line| matches!(line.lead(), Role::Error | Role::Warning);
                let is_rewrite_unseen = self.tab == Tab::Follow && self.session.now.rewrite.is_some();
                if self.tab == Tab::Answer || is_rewrite_unseen || reply.lines.iter().any(is_news) {
                    self.tab = Tab::Diff;
                }
                self.arrive(reply.lines);
                self.missing.diff &= !reply.is_summary;
            }
            Effect::Followed => {
                (self.tab, self.focus) = (Tab::Follow, Pane::Main);
                self.arrive(vec![self.session.headline()]);
            }
            Effect::Framed => {
                self.message = reply.lines;
                let (snapshot, frame) = (self.session.now.snapshot.clone(), self.session.frame);
                if let Some(view) = frame.and_then(|(origin, depth)| SourceView::of_frame(&snapshot, origin, depth)) {
                    self.show_source(view);
                }
            }
            Effect::None => {
                if !is_same_view {
                    self.arrive(vec![self.session.headline()]);
                }
                self.answer(command, reply);
            }
        }
        self.print_source();
        self.list_steps();
    }

    pub fn answer(&mut self, question: &str, reply: Reply) {
        let is_short = reply.lines.len() <= if reply.is_failure { 4 } else { 2 };
        if is_short && reply.body.as_ref().is_none_or(|(body, _)| body.is_empty()) {
            return self.message = reply.lines;
        }
        let start = reply.body.as_ref().map_or(0, |(_, start)| *start);
        let start = if start > 0 { reply.lines.len() + start } else { 0 };
        self.tabs[Tab::Answer as usize] = Pager::new(reply.lines, reply.body.map(|(body, _)| body));
        (self.tab, self.focus) = (Tab::Answer, Pane::Main);
        self.question = question.split_whitespace().next().unwrap_or_default().into();
        let area = self.areas().text(Pane::Main);
        self.pager_mut(Pane::Main).centre(start, area);
        self.follow_selection(Pane::Main);
    }

    pub fn say(&mut self, text: &str) {
        self.message = vec![Line::plain(text)];
    }

    /// Starts the panes afresh for the state that the session is in.
    fn arrive(&mut self, mut news: Vec<Line>) {
        // The header has the size already.
        let headline = self.session.headline().text();
        news.iter_mut()
            .filter(|line| line.text() == headline)
            .for_each(|line| line.pieces.retain(|piece| piece.role != Role::Quiet));
        let (now, source) = (&self.session.now, self.session.timeline.source().clone());
        // A rule set adds its file to the sources of the later states, so only the first file tells.
        let first_file = |snapshot: &Snapshot| snapshot.context().sources.files().first().map(Arc::as_ptr);
        let is_other_model = first_file(&self.shown.0) != first_file(&source);
        self.shown = (now.snapshot.clone(), self.session.filter.describe());
        self.missing = Missing {
            diff: now.rewrite.is_none() && now.pause.is_none() && self.session.has_model(),
            model: true,
            annotations: true,
        };
        self.tabs[Tab::Diff as usize] = Pager::new(news, None);
        self.tabs[Tab::Diff as usize].select_change();
        self.tabs[Tab::Model as usize].replace(Vec::new(), None);
        *self.pager_mut(Pane::Annotations) = Pager::default();
        self.show_followed();
        if is_other_model || self.source.text.is_none() {
            self.has_annotations = self.session.timeline.has_annotations();
            self.focus = if self.focus == Pane::Annotations { Pane::Main } else { self.focus };
            self.show_source(SourceView::of_model(&source.model));
        }
        self.follow_selection(Pane::Main);
    }

    /// Selects the line of the followed turn's page that is about the present state.
    fn show_followed(&mut self) {
        let Some(followed) = self.session.filter.followed.clone() else {
            return self.tab = if self.tab == Tab::Follow { Tab::Diff } else { self.tab };
        };
        let (area, pager) = (self.areas().text(Pane::Main), &mut self.tabs[Tab::Follow as usize]);
        pager.replace(followed.lines.clone(), None);
        let rows = followed.lines_for(self.session.now.position.state);
        // This scrolls to show as many of them as fit, and as much of what comes before.
        [0, rows.end - 1, rows.start].into_iter().for_each(|row| pager.select(row, area));
    }

    fn list_steps(&mut self) {
        self.steps = StepList::of(&self.session);
        self.resize(self.screen);
    }

    /// Works out what is in view and still missing.
    pub fn fill_panes(&mut self) {
        self.session.monitor().reset();
        if let Err(error) = self.try_to_fill() {
            self.message = failure(&error).lines;
        }
    }

    fn try_to_fill(&mut self) -> Result<(), Error> {
        let is_due = |missing: &mut bool, is_shown: bool| is_shown && std::mem::take(missing);
        let is_diff_due = is_due(&mut self.missing.diff, self.tab == Tab::Diff);
        if is_diff_due {
            let change = self.session.latest_change()?;
            self.pager_mut(Pane::Main).append(change);
        }
        let is_model_due = is_due(&mut self.missing.model, self.tab == Tab::Model);
        if is_model_due {
            let listing = Document::Listing(Arc::new(self.session.listing()));
            self.pager_mut(Pane::Main).replace(Vec::new(), Some(listing));
        }
        if is_diff_due || is_model_due {
            self.refit();
            self.follow_selection(Pane::Main);
        }
        if is_due(&mut self.missing.annotations, self.has_annotations) {
            let mut lines = self.session.timeline.latest_fates(&self.session.now)?;
            self.has_fates = !lines.is_empty();
            lines.extend(lines.is_empty().then(|| Line::new(Role::Quiet, "Nothing is copied or deleted here.")));
            *self.pager_mut(Pane::Annotations) = Pager::new(lines, None);
            self.refit();
        }
        Ok(())
    }

    /// Points the source pane at the origin of a pane's selected line.
    pub fn follow_selection(&mut self, pane: Pane) {
        self.climbed = 0;
        self.show_origin(pane);
    }

    pub fn show_origin(&mut self, pane: Pane) {
        match self.pager(pane).anchor().and_then(|anchor| SourceView::of_anchor(&anchor, self.climbed)) {
            Some(view) => self.show_source(view),
            None if pane == Pane::Main => {
                self.source.unmark();
                self.print_source();
            }
            None => {}
        }
    }

    fn show_source(&mut self, view: SourceView) {
        let (row, area) = (view.text.as_ref().map_or(0, |text| text.first_marked()), self.areas().text(Pane::Source));
        self.source = view;
        self.print_source();
        self.pager_mut(Pane::Source).centre(row, area);
    }

    fn print_source(&mut self) {
        let document = self.source.document(&self.session);
        self.pager_mut(Pane::Source).replace(Vec::new(), document);
    }
}
