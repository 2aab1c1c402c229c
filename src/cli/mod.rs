//! Arguments and exit status.
mod compile;
mod debug;
mod examples;
mod export;
mod lint;
mod progress;
mod replay;
mod solve;

use std::io::{IsTerminal, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, CommandFactory, Parser, Subcommand};

use crate::compile::{Error, Options};
use crate::debugger::text::printable;
use crate::source::{Limits, without_controls};
use crate::system::threads::on_deep_stack;

/// A MiniZinc to FlatZinc compiler with a step debugger.
#[derive(Parser)]
#[command(name = "flatstep", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    #[command(subcommand)]
    verb: Option<Verb>,
    #[command(flatten)]
    debug: debug::Arguments,
}

#[derive(Subcommand)]
enum Verb {
    /// Translate a model to FlatZinc
    Compile(compile::Arguments),
    /// Translate a model, run a solver, and print the solutions
    Solve(solve::Arguments),
    /// Run transcripts again, and compare what they print
    Replay(replay::Arguments),
    /// Write the built-in steps, pipelines, rules, themes and examples to a folder, for editing
    Export {
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
    /// Print the completion script for a shell
    Completions { shell: clap_complete::Shell },
    /// Check FlatZinc files against the rules of the language
    Lint(lint::Arguments),
}

/// The flags that say what to translate and how.
#[derive(Args)]
struct Translation {
    /// The model, then its data files
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// A data file
    #[arg(short = 'd', long = "data", value_name = "FILE")]
    data_files: Vec<PathBuf>,
    /// Data as text, such as 'n=3'
    #[arg(short = 'D', long = "cmdline-data", value_name = "DATA")]
    data: Vec<String>,
    /// A folder to search for includes
    #[arg(short = 'I', long = "search-dir", value_name = "DIR")]
    include_dirs: Vec<PathBuf>,
    /// The steps to run: standard, spec, mip, upgrade, or a pipeline file
    #[arg(long, value_name = "NAME|FILE")]
    pipeline: Option<String>,
    /// Rewrite rules to apply: a rule file or a built-in one's name; #NAME picks a set or a transformation
    #[arg(long, value_name = "FILE[#NAME]")]
    rules: Vec<String>,
    /// Leave a step out
    #[arg(long, value_name = "STEP", value_delimiter = ',')]
    skip: Vec<String>,
    /// An annotation policy, or an edited copy of a step's file
    #[arg(long = "policy", value_name = "FILE")]
    policies: Vec<PathBuf>,
    /// The solver to compile for and run: an id, a tag or a configuration file
    #[arg(long, value_name = "ID|FILE.msc")]
    solver: Option<String>,
    /// A library to use in place of the solver's: a folder or a name; std for the built-in one alone
    #[arg(short = 'G', long = "globals-dir", value_name = "LIB")]
    globals: Option<String>,
    #[command(flatten)]
    limits: Limits,
}

impl Translation {
    fn into_options(self) -> Options {
        let Translation {
            files,
            data_files,
            data,
            include_dirs,
            pipeline,
            rules,
            skip,
            policies,
            solver,
            globals,
            limits,
        } = self;
        Options {
            files,
            data_files,
            data,
            include_dirs,
            pipeline,
            rules,
            skip,
            policies,
            solver,
            globals,
            limits,
            ..Options::default()
        }
    }
}

/// The `flatstep` program. Not part of the library's interface.
#[doc(hidden)]
pub fn run_program() -> ExitCode {
    let arguments = Arguments::try_parse().unwrap_or_else(|error| exit_with_usage(&error));
    let limits = match &arguments.verb {
        None => arguments.debug.translation.limits,
        Some(Verb::Compile(arguments)) => arguments.translation.limits,
        Some(Verb::Solve(arguments)) => arguments.translation.limits,
        Some(_) => Limits::default(),
    };
    let refusal = on_deep_stack(limits, || exit(run(arguments)));
    exit(refusal.map_err(Error::from))
}

fn exit(result: Result<(), Error>) -> ! {
    let status = result.map_or_else(|error| report(&error), |()| 0);
    let _ = std::io::stdout().flush();
    // An ordinary exit lets the allocator tidy every page that the system is about to take back.
    signal_hook::low_level::exit(status)
}

fn run(arguments: Arguments) -> Result<(), Error> {
    match arguments.verb {
        None => debug::run(arguments.debug),
        Some(Verb::Compile(arguments)) => compile::run(arguments),
        Some(Verb::Solve(arguments)) => solve::run(arguments),
        Some(Verb::Lint(arguments)) => lint::run(arguments),
        Some(Verb::Replay(arguments)) => replay::run(arguments),
        Some(Verb::Export { folder }) => export::run(&folder),
        Some(Verb::Completions { shell }) => print_completions(shell),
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
    print(&String::from_utf8_lossy(&script))
}

/// Writes to standard output. A reader that has seen enough and closed the pipe is no fault.
fn print(text: &str) -> Result<(), Error> {
    let mut out = std::io::stdout().lock();
    let cleaned = out.is_terminal().then(|| without_controls(text));
    written(out.write_all(cleaned.as_deref().unwrap_or(text).as_bytes()).and_then(|()| out.flush()))
}

fn written(result: std::io::Result<()>) -> Result<(), Error> {
    match result {
        Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(Error::in_input(format!("error: cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}
