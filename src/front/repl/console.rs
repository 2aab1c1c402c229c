//! Printing lines to standard output, in the theme's styles if that is a terminal.
use std::io::{IsTerminal, Write};

use ratatui::backend::IntoCrossterm;

use crate::compile::Error;
use crate::debugger::history::Monitor;
use crate::debugger::prose::printable;
use crate::debugger::text::Line;
use crate::front::theme::Theme;
use crate::system::threads::{TICK, with_ticks};

pub(crate) const CLEAR_LINE: &str = "\r\x1b[K";

/// Standard output, with or without styles.
#[derive(Clone)]
pub(crate) struct Console {
    /// `None` where styles cannot be shown.
    theme: Option<Theme>,
}

impl Console {
    pub fn new(theme: Theme) -> Console {
        let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        Console { theme: (std::io::stdout().is_terminal() && !is_dumb).then_some(theme) }
    }

    pub(super) fn styled(&self, line: &Line) -> String {
        let (Some(theme), Some(first)) = (&self.theme, line.pieces.first()) else { return line.to_string() };
        let styled =
            |piece| IntoCrossterm::<crossterm::style::ContentStyle>::into_crossterm(theme.style_of(piece, first.role));
        line.pieces.iter().map(|piece| styled(piece).apply(&piece.text).to_string()).collect()
    }

    /// False if the reader has closed the pipe, which is no fault.
    pub fn print<'a>(&self, lines: impl IntoIterator<Item = &'a Line>) -> Result<bool, Error> {
        let mut out = std::io::BufWriter::new(std::io::stdout().lock());
        match lines.into_iter().try_for_each(|line| writeln!(out, "{}", self.styled(line))).and_then(|()| out.flush()) {
            Ok(()) => Ok(true),
            Err(error) if error.kind() == std::io::ErrorKind::BrokenPipe => Ok(false),
            Err(error) => Err(Error::in_input(format!("error: cannot write the output: {error}"))),
        }
    }

    /// Keeps a line of progress on the terminal for as long as slow work takes.
    pub(super) fn with_progress<T>(&self, monitor: &Monitor, work: impl FnOnce() -> T) -> T {
        if self.theme.is_none() {
            return work();
        }
        let show = |text: &str| {
            let mut out = std::io::stdout();
            let _ = write!(out, "{CLEAR_LINE}{text}").and_then(|()| out.flush());
        };
        let result = with_ticks(TICK, || show(&format!("{} (Ctrl-C stops)", printable(&monitor.progress()))), work);
        show("");
        result
    }
}
