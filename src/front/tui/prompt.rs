//! The line at the foot of the screen on which a command or a search is typed.
use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use tui_input::backend::crossterm::EventHandler;
use tui_input::{Input, InputRequest};

use crate::debugger::is_unfinished;
use crate::front::repl::Vocabulary;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    Command,
    Search,
}

/// The line in which a command or a search is typed.
pub(super) struct Prompt {
    pub purpose: Purpose,
    pub input: Input,
    /// The earlier lines of an item that is not finished.
    pub earlier: String,
    /// What Tab could not choose between.
    pub candidates: Vec<String>,
    /// How many commands back in the history the text is from.
    recalled: usize,
}

pub(super) enum Typing {
    GoesOn,
    Cancelled,
    Entered(String),
}

impl Prompt {
    pub fn new(purpose: Purpose, text: &str) -> Prompt {
        Prompt { purpose, input: text.into(), earlier: String::new(), candidates: Vec::new(), recalled: 0 }
    }

    pub fn press(&mut self, key: KeyEvent, history: &[String], vocabulary: &Vocabulary) -> Typing {
        self.candidates.clear();
        let is_command = self.purpose == Purpose::Command;
        match key.code {
            KeyCode::Esc => return Typing::Cancelled,
            KeyCode::Char('c') if key.modifiers == KeyModifiers::CONTROL => return Typing::Cancelled,
            KeyCode::Backspace if self.input.value().is_empty() && self.earlier.is_empty() => return Typing::Cancelled,
            KeyCode::Enter => {
                self.earlier += &self.input.value_and_reset();
                if !is_command || !is_unfinished(&self.earlier) {
                    return Typing::Entered(std::mem::take(&mut self.earlier));
                }
                self.earlier.push('\n');
            }
            KeyCode::Tab if is_command => self.complete(vocabulary),
            KeyCode::Up if is_command => self.recall(self.recalled + 1, history),
            KeyCode::Down if is_command => self.recall(self.recalled.saturating_sub(1), history),
            _ => drop(self.input.handle_event(&Event::Key(key))),
        }
        Typing::GoesOn
    }

    /// Pasted text is never run until Enter is pressed.
    pub fn paste(&mut self, text: &str) {
        for character in text.trim_end().replace("\r\n", "\n").chars() {
            match character {
                '\n' | '\r' => self.earlier.extend([&self.input.value_and_reset(), "\n"]),
                control if control.is_control() => self.insert(" "),
                _ => self.insert(character.encode_utf8(&mut [0; 4])),
            }
        }
    }

    fn insert(&mut self, text: &str) {
        for character in text.chars() {
            self.input.handle(InputRequest::InsertChar(character));
        }
    }

    fn recall(&mut self, distance: usize, history: &[String]) {
        self.recalled = distance.min(history.len());
        (self.input, self.earlier) = Default::default();
        self.paste(history.get(history.len() - self.recalled).map_or("", String::as_str));
    }

    fn complete(&mut self, vocabulary: &Vocabulary) {
        let typed: String = self.input.value().chars().take(self.input.cursor()).collect();
        let (start, candidates) = vocabulary.complete(&typed);
        let Some(shared) = rustyline::completion::longest_common_prefix(&candidates) else { return };
        for _ in typed[start..].chars() {
            self.input.handle(InputRequest::DeletePrevChar);
        }
        self.insert(shared);
        match candidates.len() {
            1 if start == 0 => self.insert(" "),
            1 => {}
            _ => self.candidates = candidates,
        }
    }
}
