//! Arguments and exit status.
mod advice;
mod compile;
mod dap;
mod debug;
mod examples;
mod export;
mod link;
mod lint;
mod minizinc;
mod output;
mod progress;
mod replay;
mod solve;
mod solving;
mod step_messages;
mod timings;
mod translation;

use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::compile::Error;
use crate::debugger::prose::printable;
use crate::source::{Limits, without_controls};
use crate::system::threads::on_deep_stack;

/// A MiniZinc to FlatZinc compiler with a step debugger.
#[derive(Parser)]
#[command(name = "flatstep", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    task: Option<Task>,
    #[command(flatten)]
    debug: debug::Arguments,
}

#[derive(Subcommand)]
enum Task {
    /// Translate a model to FlatZinc
    Compile(compile::Arguments),
    /// Translate a model, run a solver, and print the solutions
    Solve(solve::Arguments),
    /// Run transcripts again, and compare what they print
    Replay(replay::Arguments),
    /// Be an editor's debug adapter, on standard input and output
    Dap {
        #[command(flatten)]
        limits: Limits,
    },
    /// Write the built-in steps, pipelines, rules, themes and examples, and the set-up for editors, to a folder
    Export {
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Give advice on a model, or check FlatZinc files against the rules of the language
    Lint(lint::Arguments),
    /// Take the command line of `minizinc`, for the programs that call it
    #[command(disable_help_flag = true)]
    Minizinc {
        #[arg(value_name = "ARGS", allow_hyphen_values = true, trailing_var_arg = true)]
        words: Vec<OsString>,
    },
    /// Put a link called `minizinc` to this program in a folder
    Link {
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
}

/// The `flatstep` program. Not part of the library's interface.
#[doc(hidden)]
pub fn run_program() -> ExitCode {
    if let Some(words) = minizinc::words_meant_for_it(std::env::args_os()) {
        exit(minizinc::run(&words));
    }
    // Each thread takes pages of its own from the allocator, so the one that works also reads the arguments.
    let usual_stack = Limits::default().stack_bytes();
    let refusal = on_deep_stack(usual_stack, || exit(parse_and_run(usual_stack)));
    exit(refusal.map_err(Error::from))
}

fn parse_and_run(own_stack: usize) -> Result<(), Error> {
    let arguments = parse_arguments().unwrap_or_else(|error| exit_with_usage(&error));
    let limits = match &arguments.task {
        None => arguments.debug.translation.limits,
        Some(Task::Compile(arguments)) => arguments.translation.limits,
        Some(Task::Solve(arguments)) => arguments.translation.limits,
        Some(Task::Lint(arguments)) => arguments.translation.limits,
        Some(Task::Dap { limits }) => *limits,
        Some(_) => Limits::default(),
    };
    match limits.stack_bytes() {
        wanted if wanted > own_stack => on_deep_stack(wanted, || run(arguments))?,
        _ => run(arguments),
    }
}

fn parse_arguments() -> Result<Arguments, clap::Error> {
    let words: Vec<_> = debug::with_long_ex(std::env::args_os()).collect();
    let matches = Arguments::command().try_get_matches_from(&words).or_else(|error| {
        Arguments::command().try_get_matches_from(solve::with_own_flags_wrapped(&words).ok_or(error)?)
    })?;
    let mut arguments = Arguments::from_arg_matches(&matches)?;
    arguments.debug.note_order(&matches);
    Ok(arguments)
}

fn exit(result: Result<(), Error>) -> ! {
    let status = result.map_or_else(|error| report(&error), |()| 0);
    let _ = std::io::stdout().flush();
    // An ordinary exit lets the allocator tidy every page that the system is about to take back.
    signal_hook::low_level::exit(status)
}

fn run(arguments: Arguments) -> Result<(), Error> {
    match arguments.task {
        None => debug::run(arguments.debug),
        Some(Task::Compile(arguments)) => compile::run(arguments),
        Some(Task::Solve(arguments)) => solve::run(arguments),
        Some(Task::Lint(arguments)) => lint::run(arguments),
        Some(Task::Replay(arguments)) => replay::run(arguments),
        Some(Task::Minizinc { words }) => minizinc::run(&words),
        Some(Task::Link { folder }) => link::run(&folder),
        Some(Task::Dap { limits }) => dap::run(limits),
        Some(Task::Export { folder }) => export::run(&folder),
        Some(Task::Completions { shell }) => print_completions(shell),
    }
}

/// Prints the error, and gives the exit status for it.
fn report(error: &Error) -> i32 {
    for line in error.to_string().lines() {
        let _ = writeln!(std::io::stderr(), "{}", printable(line));
    }
    if error.is_usage() { 2 } else { 1 }
}

/// clap quotes a faulty argument as it is, and that may be a file's name with anything in it.
fn exit_with_usage(error: &clap::Error) -> ! {
    if !std::env::args_os().any(|argument| argument.to_string_lossy().contains(char::is_control)) {
        error.exit();
    }
    let _ = write!(std::io::stderr(), "{}", without_controls(&error.render().to_string()));
    std::process::exit(error.exit_code())
}

fn print_completions(shell: clap_complete::Shell) -> Result<(), Error> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "flatstep", &mut script);
    output::print(&String::from_utf8_lossy(&script))
}
