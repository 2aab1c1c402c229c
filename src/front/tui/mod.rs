//! The full-screen front end. Every key that does something to the session sends a command that the REPL has too.
mod app;
mod draw;
mod input;
mod keys;
mod layout;
mod pager;
mod prompt;
mod source;
mod steps;
mod terminal;
#[cfg(test)]
mod tests;
mod wrap;

use std::io;

use app::App;
use terminal::Screen;

use super::editing::run_editor;
use super::theme::Theme;
use crate::compile::Error;
use crate::debugger::transcript::Replay;
use crate::debugger::{Reply, Session, failure};

/// Starts with the `commands`, as far as the first that fails. With a `walk`, the space bar plays its next command.
pub(crate) fn run(
    session: Session,
    greeting: Reply,
    commands: &[String],
    walk: Option<Replay>,
    theme: Theme,
) -> Result<(), Error> {
    let mut app = App::new(session, greeting, walk, theme);
    let result = interact(&mut app, commands);
    app.session.attachments = None;
    // Freeing a long history would only keep the user waiting for the shell.
    std::mem::forget(app);
    result.map_err(|error| Error::in_input(format!("error: cannot use the terminal: {error}")))
}

fn interact(app: &mut App, commands: &[String]) -> io::Result<()> {
    let mut screen = Screen::open(app.session.monitor())?;
    app.resize(screen.area()?);
    screen.with_progress(app, |app| app.run_all(commands));
    while !app.has_quit {
        if let Some((path, line)) = app.to_edit.take() {
            let edited = screen.lend(|| run_editor(&path, line))?;
            app.resize(screen.area()?);
            match edited {
                Ok(()) => screen.with_progress(app, |app| app.run("reload")),
                Err(error) => app.message = failure(&error).lines,
            }
        }
        // A key that is held down must not wait for the diffs of the states that it passes.
        if !screen.has_input()? {
            screen.with_progress(app, App::fill_panes);
        }
        screen.show(app)?;
        let event = screen.next_event()?;
        screen.with_progress(app, |app| app.handle(event));
    }
    Ok(())
}
