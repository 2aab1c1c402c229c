//! Every step, command, abbreviation and flag of the release is still accepted.
use flatstep::{Command, Options, Session};

use crate::release;

#[test]
fn every_abbreviation_means_the_same_command() {
    for line in release::read("commands.txt").lines() {
        let (command, spellings) = line.split_once(" | ").unwrap();
        let arguments = command.split_once(' ').map_or("", |(_, arguments)| arguments);
        let parsed = |text: &str| text.parse::<Command>().unwrap_or_else(|error| panic!("{text}: {error}")).to_string();
        for spelling in spellings.split(' ') {
            assert_eq!(parsed(&format!("{spelling} {arguments}")), parsed(command), "{spelling}");
        }
    }
}

#[test]
fn every_step_can_be_explained() {
    let mut session = Session::open(&Options::default()).unwrap();
    for step in release::read("step-names.txt").lines() {
        let reply = session.execute(&format!("explain {step}").parse().unwrap());
        assert!(!reply.is_failure(), "{step}: {reply}");
    }
}

#[test]
fn every_step_of_a_built_in_pipeline_can_be_named_there() {
    for pipeline in ["standard", "spec", "mip", "upgrade"] {
        let mut options = Options::default();
        options.pipeline = Some(pipeline.into());
        let mut session = Session::open(&options).unwrap();
        let file = release::read(&format!("pipelines/{pipeline}.ron"));
        let is_in_pipeline = |step: &&str| {
            [format!("Step(\"{step}\")"), format!("after: \"{step}\"")].iter().any(|stage| file.contains(stage))
        };
        for step in release::read("step-names.txt").lines().filter(is_in_pipeline) {
            for verb in ["break", "skip", "unskip"] {
                let reply = session.execute(&format!("{verb} {step}").parse().unwrap());
                assert!(!reply.is_failure(), "{verb} {step} in {pipeline}: {reply}");
            }
        }
    }
}

#[cfg(unix)]
#[test]
fn every_command_line_succeeds() {
    use std::os::unix::fs::PermissionsExt;

    let folder = release::copy();
    folder.write("mock.sh", "#!/bin/sh\necho =====UNSATISFIABLE=====\n");
    std::fs::set_permissions(folder.path("mock.sh"), PermissionsExt::from_mode(0o755)).unwrap();
    folder.write(
        "mock.msc",
        r#"{"id": "org.example.mock", "name": "Mock", "version": "1", "executable": "./mock.sh",
            "stdFlags": ["-a", "-n", "-f", "-p", "-r", "-s", "-t"]}"#,
    );
    for line in release::read("command-lines.txt").lines() {
        let words = shlex::split(line).unwrap();
        let run = folder.flatstep(&words.iter().map(String::as_str).collect::<Vec<_>>());
        assert_eq!(run.status, Some(0), "flatstep {line}\n{}", run.err);
    }
}
