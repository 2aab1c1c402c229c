//! The prompt: history, completion, highlighting, and items of several lines.
use std::borrow::Cow;
use std::path::PathBuf;

use rustyline::completion::Completer;
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::history::FileHistory;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use rustyline::{CompletionType, Config, Context, Helper};

use super::{Console, Vocabulary};
use crate::debugger::text::{Line, Role};
use crate::debugger::transcript::PROMPT;
use crate::debugger::{COMMANDS, is_item, is_unfinished};

const HISTORY_LENGTH: usize = 1000;

/// Reads one command at a time from the terminal.
pub(super) struct Editor {
    lines: rustyline::Editor<Assistant, FileHistory>,
    console: Console,
    history_file: Option<PathBuf>,
}

impl Editor {
    pub fn new(console: Console) -> rustyline::Result<Editor> {
        let config = Config::builder().completion_type(CompletionType::List).max_history_size(HISTORY_LENGTH)?;
        let mut lines = rustyline::Editor::with_config(config.auto_add_history(true).build())?;
        // History is a convenience: a session goes on without it.
        let history_file = history_file().inspect(|path| drop(lines.load_history(path)));
        Ok(Editor { lines, console, history_file })
    }

    pub fn read(&mut self, vocabulary: Vocabulary) -> rustyline::Result<String> {
        self.lines.set_helper(Some(Assistant { vocabulary, console: self.console.clone() }));
        let text = self.lines.readline(&(PROMPT, self.console.styled(&Line::new(Role::Bar, PROMPT))))?;
        self.history_file.iter().for_each(|path| drop(self.lines.append_history(path)));
        Ok(text)
    }
}

fn history_file() -> Option<PathBuf> {
    let state = std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    let folder = state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("flatstep");
    std::fs::create_dir_all(&folder).ok().map(|()| folder.join("history"))
}

struct Assistant {
    vocabulary: Vocabulary,
    console: Console,
}

impl Helper for Assistant {}

impl Completer for Assistant {
    type Candidate = String;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<String>)> {
        Ok(self.vocabulary.complete(&line[..cursor]))
    }
}

/// A command's arguments, shown faintly after its name. It is only a reminder, so no key accepts it.
struct Usage(&'static str);

impl rustyline::hint::Hint for Usage {
    fn display(&self) -> &str {
        self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Assistant {
    type Hint = Usage;

    fn hint(&self, line: &str, cursor: usize, _: &Context<'_>) -> Option<Usage> {
        let word = line.strip_suffix(' ').filter(|_| cursor == line.len() && !is_item(line))?;
        COMMANDS.find(word).ok().map(|verb| Usage(verb.usage))
    }
}

impl Highlighter for Assistant {
    fn highlight<'l>(&self, text: &'l str, _: usize) -> Cow<'l, str> {
        let is_code = is_item(text);
        let lines: Vec<_> =
            text.split('\n').map(|line| self.console.styled(&super::highlighted(line, is_code))).collect();
        // A tab is printed as one space, which would put the cursor in the wrong place.
        if text.contains('\t') { text.into() } else { lines.join("\n").into() }
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        self.console.styled(&Line::new(Role::Quiet, hint)).into()
    }

    fn highlight_char(&self, _: &str, _: usize, kind: CmdKind) -> bool {
        kind != CmdKind::MoveCursor
    }
}

impl Validator for Assistant {
    fn validate(&self, context: &mut ValidationContext<'_>) -> rustyline::Result<ValidationResult> {
        Ok(if is_unfinished(context.input()) { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}
