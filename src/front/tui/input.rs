//! What keys and the mouse do.
use std::sync::Arc;

use crossterm::event::{Event, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::{Position, Rect};

use super::app::App;
use super::keys::{self, KeyAction};
use super::layout::{Pane, Tab};
use super::prompt::{Prompt, Purpose, Typing};
use crate::debugger::history::Snapshot;
use crate::debugger::text::{Anchor, Line, Role};
use crate::debugger::{Reply, is_item};
use crate::front::repl::Vocabulary;
use crate::front::theme::{BUILT_IN, Theme};

const WHEEL_ROWS: isize = 3;

impl App {
    pub fn handle(&mut self, event: Event) {
        match event {
            Event::Resize(width, height) => self.resize(Rect::new(0, 0, width, height)),
            Event::Key(key) if key.kind != KeyEventKind::Release => self.press(key),
            Event::Mouse(mouse) => self.point(mouse),
            Event::Paste(text) => self.prompt.get_or_insert_with(|| Prompt::new(Purpose::Command, "")).paste(&text),
            _ => {}
        }
    }

    fn press(&mut self, key: KeyEvent) {
        self.message.clear();
        let Some(mut prompt) = self.prompt.take() else {
            return match keys::action_of(key.code) {
                Some(action) if !key.modifiers.intersects(KeyModifiers::CONTROL | KeyModifiers::ALT) => {
                    self.act(action)
                }
                _ => self.say("`?` lists the keys, and `q` quits."),
            };
        };
        match (prompt.press(key, &self.history, &Vocabulary::of(&self.session)), prompt.purpose) {
            (Typing::GoesOn, _) => self.prompt = Some(prompt),
            (Typing::Cancelled, _) => {}
            (Typing::Entered(text), Purpose::Search) => {
                self.needle = text;
                self.find(true);
            }
            (Typing::Entered(text), Purpose::Command) => {
                self.history.retain(|earlier| *earlier != text);
                self.history.extend((!text.is_empty()).then(|| text.clone()));
                self.run(&text);
                // One item is seldom the whole model.
                if is_item(&text) && self.message.is_empty() {
                    self.act(KeyAction::Type(""));
                }
            }
        }
    }

    fn act(&mut self, action: KeyAction) {
        // A key that was typed ahead must find the lines that it is about. Motions need not wait for them.
        if !matches!(action, KeyAction::Run(_) | KeyAction::Type(_) | KeyAction::Walk | KeyAction::Show(_)) {
            self.fill_panes();
        }
        let (focus, area) = (self.focus, self.areas().text(self.focus));
        match action {
            KeyAction::Run(command) => self.run(command),
            KeyAction::OnSourceLine("focus") if self.session.filter.focus.is_some() => self.run("focus off"),
            KeyAction::OnSourceLine("break") if let Some(number) = self.selected_breakpoint() => {
                self.run(&format!("delete {number}"))
            }
            KeyAction::OnSourceLine(verb) => match self.source.place(self.pager(Pane::Source).selected()) {
                Some(place) => self.run(&format!("{verb} {place}")),
                None => self.say("There is no source yet."),
            },
            KeyAction::Type(text) => self.prompt = Some(Prompt::new(Purpose::Command, text)),
            KeyAction::Save => self.prompt = Some(Prompt::new(Purpose::Command, &self.session.usual_save())),
            KeyAction::Open if focus == Pane::Steps => self.go_to_selected_step(),
            KeyAction::Open | KeyAction::Why if focus == Pane::Source => self.act(KeyAction::OnSourceLine("what")),
            KeyAction::Open | KeyAction::Why => self.ask_why(),
            KeyAction::Follow => self.follow_selected_line(),
            KeyAction::ToggleLibrary if self.session.filter.hides_library => self.run("show library"),
            KeyAction::ToggleLibrary => self.run("hide library"),
            KeyAction::Walk => self.walk_on(),
            KeyAction::Show(Tab::Answer) if self.question.is_empty() => self.say("Nothing has been asked yet."),
            KeyAction::Show(Tab::Follow) if self.session.filter.followed.is_none() => {
                self.say("Nothing is followed; `o` follows the selected line.")
            }
            KeyAction::Show(tab) => self.show_tab(tab),
            KeyAction::Split => {
                self.is_split = !self.is_split;
                self.show_tab(if self.tab == Tab::Model { Tab::Diff } else { self.tab });
            }
            KeyAction::Zoom => {
                self.is_zoomed = !self.is_zoomed;
                self.refit();
            }
            KeyAction::NextTheme => self.next_theme(),
            KeyAction::Focus(distance) => self.shift_focus(distance),
            KeyAction::Climb => {
                self.climbed += 1;
                self.show_origin(if focus == Pane::Annotations { focus } else { Pane::Main });
            }
            KeyAction::Move(rows) => {
                let pager = self.pager_mut(focus);
                pager.select(pager.selected().saturating_add_signed(rows), area);
                self.follow_selection(focus);
            }
            KeyAction::Page(is_forward) => {
                self.pager_mut(focus).turn_page(is_forward, area);
                self.follow_selection(focus);
            }
            KeyAction::Search => self.prompt = Some(Prompt::new(Purpose::Search, "")),
            KeyAction::Find(is_forward) => self.find(is_forward),
            KeyAction::Escape if !self.needle.is_empty() => self.needle.clear(),
            KeyAction::Escape if self.is_zoomed => self.act(KeyAction::Zoom),
            KeyAction::Escape => self.show_tab(Tab::Diff),
            KeyAction::Help => self.answer("keys", Reply::of(keys::help())),
        }
    }

    fn selected_breakpoint(&self) -> Option<usize> {
        let (file, row) = (&self.source.text.as_ref()?.file, self.pager(Pane::Source).selected());
        self.session.breakpoints_in(&file.name).into_iter().find(|(_, line)| *line == row + 1).map(|(number, _)| number)
    }

    fn show_tab(&mut self, tab: Tab) {
        (self.tab, self.focus) = (tab, Pane::Main);
        self.refit();
        self.follow_selection(Pane::Main);
    }

    fn shift_focus(&mut self, distance: isize) {
        let next = (self.focus as isize + distance).rem_euclid(Pane::ALL.len() as isize);
        self.focus = Pane::ALL[next as usize];
        if self.focus == Pane::Annotations && !self.has_annotations() {
            return self.shift_focus(distance);
        }
        self.refit();
    }

    fn go_to_selected_step(&mut self) {
        if let Some(command) = self.steps.command(self.pager(Pane::Steps).selected()) {
            self.run(&command);
        }
    }

    fn follow_selected_line(&mut self) {
        if self.session.filter.followed.is_some() && self.focus != Pane::Source {
            return self.run("follow off");
        }
        match self.pager(self.focus).anchor() {
            Some(Anchor { snapshot, subject: Some(subject), .. }) if subject.starts_with('#') => {
                self.ask_in_state_of(&snapshot, &format!("follow {subject}"))
            }
            None if self.focus != Pane::Source => self.act(KeyAction::Type("follow ")),
            _ => self.act(KeyAction::OnSourceLine("follow")),
        }
    }

    fn ask_why(&mut self) {
        let pane = if self.focus == Pane::Steps { Pane::Main } else { self.focus };
        let (snapshot, subject) = match self.pager(pane).anchor() {
            Some(Anchor { snapshot, subject: Some(subject), .. }) => (snapshot, subject),
            // A row of a profile, for one, is about a line of the source.
            Some(_) if self.tab == Tab::Answer => return self.act(KeyAction::OnSourceLine("what")),
            _ => return self.act(KeyAction::Type("why ")),
        };
        self.ask_in_state_of(&snapshot, &format!("why {subject}"));
    }

    /// A constraint's number holds only in the state that the line is from.
    fn ask_in_state_of(&mut self, snapshot: &Arc<Snapshot>, question: &str) {
        match self.session.timeline.states.number_of(snapshot) {
            _ if Arc::ptr_eq(snapshot, &self.session.now.snapshot) => self.run(question),
            Some(state) => self.run(&format!("{question} at {state}")),
            None => self.say("That line is from another run, or from the middle of a step; go there to ask."),
        }
    }

    fn walk_on(&mut self) {
        let Some(walk) = &mut self.walk else { return self.act(KeyAction::Page(true)) };
        let mut comments = Vec::new();
        while let Some(command) = walk.next_command().map(String::from) {
            let reply = walk.play(&mut self.session).unwrap_or_default();
            if command.starts_with(['%', '#']) {
                comments.push(Line::new(Role::Heading, command.trim_start_matches(['%', '#', ' '])));
                continue;
            }
            let warning = Line::new(Role::Warning, "This is not what the transcript recorded.");
            comments.extend((!walk.agrees_on_last()).then_some(warning));
            self.present(&command, reply);
            break;
        }
        self.message.splice(0..0, comments);
        if self.walk.take_if(|walk| walk.next_command().is_none()).is_some() {
            self.message.push(Line::new(Role::Quiet, "The transcript has ended; the session is yours."));
        }
    }

    fn next_theme(&mut self) {
        let next = BUILT_IN.iter().position(|name| *name == self.theme.name).map_or(0, |place| place + 1);
        let name = BUILT_IN[next % BUILT_IN.len()];
        self.theme = Theme::choose(Some(name)).unwrap_or_default();
        self.say(&format!("This theme is `--theme {name}`."));
    }

    fn find(&mut self, is_forward: bool) {
        if self.needle.is_empty() {
            return self.say("`/` starts a search.");
        }
        self.fill_panes();
        let (pane, area) = (self.focus, self.areas().text(self.focus));
        let (needle, monitor) = (self.needle.clone(), self.session.monitor());
        match self.pager_mut(pane).find(&needle, is_forward, &monitor) {
            Some(row) => {
                self.pager_mut(pane).centre(row, area);
                self.follow_selection(pane);
            }
            None if self.session.monitor().is_interrupted() => self.say("Interrupted."),
            None => self.say(&format!("`{}` is not in this pane.", self.needle)),
        }
    }

    fn point(&mut self, mouse: MouseEvent) {
        let (position, areas) = (Position::new(mouse.column, mouse.row), self.areas());
        let Some(pane) = areas.pane_at(position) else { return };
        let area = areas.text(pane);
        match mouse.kind {
            MouseEventKind::ScrollDown => self.pager_mut(pane).scroll(WHEEL_ROWS, area),
            MouseEventKind::ScrollUp => self.pager_mut(pane).scroll(-WHEEL_ROWS, area),
            MouseEventKind::Down(MouseButton::Left) => return self.click(pane, position),
            _ => return,
        }
        self.follow_selection(pane);
    }

    fn click(&mut self, pane: Pane, position: Position) {
        self.message.clear();
        self.fill_panes();
        if let Some((tab, ..)) = self.tab_titles().into_iter().find(|(.., place)| place.contains(position)) {
            return self.act(KeyAction::Show(tab));
        }
        let area = self.areas().text(pane);
        let row = area.contains(position).then(|| self.pager(pane).row_at(position.y - area.y, area)).flatten();
        self.focus = pane;
        if let Some(row) = row {
            self.pager_mut(pane).select(row, area);
            self.follow_selection(pane);
            if pane == Pane::Steps {
                self.go_to_selected_step();
            }
        }
        self.refit();
    }
}
