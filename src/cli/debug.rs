//! `flatstep [MODEL [DATA...]]`: the debugger, in whichever front end suits the terminal.
use std::io::IsTerminal;
use std::mem::ManuallyDrop;

use clap::Args;

use super::examples;
use super::translation::Translation;
use crate::compile::Error;
use crate::debugger::Session;
use crate::front::theme::Theme;
use crate::front::{repl, tui};

#[derive(Args)]
#[group(id = "debugger")]
pub(super) struct Arguments {
    #[command(flatten)]
    pub(super) translation: Translation,
    /// Start with a built-in model
    #[arg(long, value_name = "NAME", value_parser = examples::names(), conflicts_with = "files")]
    example: Option<String>,
    /// Use the line REPL and not the full-screen interface
    #[arg(long)]
    plain: bool,
    #[command(flatten)]
    appearance: Appearance,
}

#[derive(Args)]
pub(super) struct Appearance {
    /// The colours: dark, light, high-contrast, monochrome, or a theme file
    #[arg(long, value_name = "NAME|FILE", env = "FLATSTEP_THEME")]
    theme: Option<String>,
}

impl Appearance {
    pub(super) fn theme(&self) -> Result<Theme, Error> {
        Theme::choose(self.theme.as_deref())
    }
}

pub(super) fn has_full_screen() -> bool {
    let is_dumb = std::env::var_os("TERM").is_some_and(|name| name == "dumb");
    std::io::stdin().is_terminal() && std::io::stdout().is_terminal() && !is_dumb
}

pub(super) fn run(arguments: Arguments) -> Result<(), Error> {
    let theme = arguments.appearance.theme()?;
    let mut options = arguments.translation.into_options();
    let bundle = arguments.example.map(|name| examples::add(&name, &mut options)).unwrap_or_default();
    let (session, greeting) = Session::start(options, bundle)?;
    if !arguments.plain && has_full_screen() {
        return tui::run(session, greeting, None, theme);
    }
    // The process ends with the session, and freeing every state term by term would only delay that.
    let mut session = ManuallyDrop::new(session);
    let front_end = if std::io::stdin().is_terminal() { repl::run } else { repl::run_script };
    front_end(&mut session, &greeting, theme)
}
