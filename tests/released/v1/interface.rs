//! A program that uses each public item of the library.
use std::path::PathBuf;
use std::str::FromStr;

use clap::{Args, FromArgMatches};
use flatstep::{Command, Error, Limits, Options, Reply, Session, compile};

fn options() -> Options {
    let mut options = Options::default();
    options.base = PathBuf::from(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/v1"));
    options.files = vec![PathBuf::from("transcripts/models/jobshop.mzn")];
    options.data_files = vec![PathBuf::from("transcripts/models/jobshop2x2.dzn")];
    options.data = Vec::<String>::new();
    options.include_dirs = vec![PathBuf::from("models")];
    options.pipeline = Some(String::from("standard"));
    options.rules = vec![String::from("rules/tidying.ron")];
    options.skip = vec![String::from("presolve")];
    options.policies = vec![PathBuf::from("policies/user.ron")];
    options.solver = None::<String>;
    options.globals = Some(String::from("std"));
    options.limits = Limits::default();
    options
}

#[test]
fn options_compile() {
    let translate: fn(&Options) -> Result<String, Error> = compile;
    assert!(translate(&options().clone()).unwrap().contains("minimize"));
    assert!(format!("{:?}", options()).contains("jobshop.mzn"));
}

#[test]
fn an_error_says_whose_fault_it_is() {
    let mut unknown_step = options();
    unknown_step.skip.push("no-such-step".into());
    let error: Error = compile(&unknown_step).unwrap_err();
    assert!(error.clone().is_usage());
    assert!(format!("{error:?}").contains("no-such-step"));
    let boxed: Box<dyn std::error::Error + Send + Sync> = error.into();
    assert!(boxed.to_string().contains("no-such-step"));

    let mut no_data = options();
    no_data.data_files.clear();
    assert!(!compile(&no_data).unwrap_err().is_usage());
}

#[test]
fn limits_are_plain_values() {
    fn is_eq(_: impl Eq) {}
    let usual = Limits::default();
    let mut limits = usual;
    (limits.file_size, limits.nesting, limits.recursion, limits.size) = (10_u64, 100_usize, 100_usize, 1000_usize);
    is_eq(limits);
    assert_ne!(Clone::clone(&limits), usual);
    assert!(format!("{limits:?}").contains("1000"));
    let mut options = options();
    options.limits = limits;
    assert!(compile(&options).is_err());
}

#[test]
fn limits_are_flags_for_another_program() {
    let matches = Limits::augment_args(clap::Command::new("other")).get_matches_from(["other", "--max-size", "7"]);
    assert_eq!(Limits::from_arg_matches(&matches).unwrap().size, 7);
}

#[test]
fn a_session_answers_commands() {
    let opened: Result<Session, Error> = Session::open(&options());
    let mut session = opened.unwrap();
    let parsed: Result<Command, Error> = Command::from_str("p total");
    let command = parsed.unwrap().clone();
    assert_eq!(command.to_string(), "print total");
    assert!(format!("{command:?}").contains("total"));

    let reply: Reply = session.execute(&command).clone();
    assert!(!reply.is_failure());
    assert!(reply.to_string().contains("14") && format!("{reply:?}").contains("14"));
    assert!(session.execute(&"print no_such_name".parse().unwrap()).is_failure());
    assert!("no-such-command".parse::<Command>().is_err());
    assert_eq!(Reply::default().to_string(), "");
    assert!(!format!("{session:?}").is_empty());
}

#[test]
fn values_cross_threads() {
    fn is_shared<T: Send + Sync + Unpin + 'static>() {}
    is_shared::<(Options, Limits, Error, Command, Reply, Session)>();
    let mut session = Session::open(&options()).unwrap();
    let reply = std::thread::spawn(move || session.execute(&"continue".parse().unwrap())).join().unwrap();
    assert!(!reply.is_failure());
}
