//! The manual says what the program does.
use crate::common::{Folder, assert_has};
use crate::{Debugger, options, script};

/// The words of a line, with one stand-in for every time.
fn without_times(line: &str) -> Vec<&str> {
    let is_time = |word: &str| word.contains('.') && word.parse::<f64>().is_ok();
    line.split_whitespace().map(|word| if is_time(word) { "0.0" } else { word }).collect()
}

/// Runs the commands that a page shows behind prompts, and finds each line that it shows under them.
#[test]
fn the_tutorial_shows_what_the_program_prints() {
    for session in include_str!("../../docs/tutorial.md").split("```sh\nflatstep ").skip(1) {
        let (arguments, page) = session.split_once('\n').unwrap();
        let shown: Vec<_> =
            page.split("```text\n").skip(1).flat_map(|block| block.split("```").next().unwrap().lines()).collect();
        let commands: String =
            shown.iter().filter_map(|line| Some(format!("{}\n", line.strip_prefix("(flatstep) ")?))).collect();
        let printed = script(&Folder::with(&[]), &arguments.split(' ').collect::<Vec<_>>(), &commands).output();
        let mut rest = printed.lines();
        assert!(!shown.is_empty(), "{arguments}");
        for line in shown.iter().filter(|line| !line.starts_with("(flatstep) ")) {
            assert!(rest.any(|own| without_times(own) == without_times(line)), "no `{line}` in:\n{printed}");
        }
    }
}

#[test]
fn the_files_that_the_manual_shows_can_be_used() {
    let pages = [
        (include_str!("../../docs/annotations.md"), 1, "--policy"),
        (include_str!("../../docs/steps.md"), 1, "--pipeline"),
        (include_str!("../../docs/steps.md"), 2, "--policy"),
        (include_str!("../../docs/tui.md"), 1, "--theme"),
    ];
    for (page, number, flag) in pages {
        let text = page.split("```ron\n").nth(number).unwrap().split("```").next().unwrap();
        let folder = Folder::with(&[("shown.ron", text)]);
        let printed = script(&folder, &["--example", "jobshop", flag, "shown.ron"], "continue\nsave out.fzn").output();
        assert!(printed.contains("as FlatZinc in out.fzn"), "{printed}");
    }
}

#[test]
fn the_reference_says_what_help_says() {
    let one_line = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let reference = include_str!("../../docs/commands.md");
    let mut debugger = Debugger::on("");
    let overview = debugger.ask("help");
    let names =
        overview.lines().filter(|line| line.starts_with("  ")).map(|line| line.split_whitespace().next().unwrap());
    let sections: Vec<_> = reference.split("\n### ").skip(1).map(|text| text.split("\n## ").next().unwrap()).collect();
    assert_eq!(sections.len(), names.clone().count(), "docs/commands.md and `help` list different commands");
    for (name, section) in names.zip(sections) {
        let help = debugger.ask(&format!("help {name}"));
        assert_eq!(one_line(&section.replace('`', "")), one_line(&help.replace('`', "")), "in docs/commands.md");
    }
}

#[test]
fn only_limits_stand_under_that_heading_of_the_help() {
    for arguments in [&["--help"][..], &["compile", "--help"], &["solve", "--help"]] {
        let help = Folder::with(&[]).flatstep(arguments).output();
        let (usual, limits) = help.split_once("\nLimits:\n").unwrap();
        let flags: Vec<_> = limits.lines().map(str::trim).filter(|line| line.starts_with('-')).collect();
        assert!(!flags.is_empty() && flags.iter().all(|flag| flag.starts_with("--max-")), "{help}");
        assert!(usual.contains("--pipeline") && !usual.contains("--max-"), "{help}");
    }
}

#[test]
fn the_linear_library_is_refused_by_name() {
    let folder = Folder::with(&[("model.mzn", "var 1..3: x;"), ("linear/redefinitions.mzn", "")]);
    let compile = || folder.flatstep(&["compile", "model.mzn", "-G", "linear"]);
    assert_has(&compile().output(), &["var 1..3: x"]);
    folder.write("linear/redefinitions.mzn", "predicate link(var bool: b) = b :: is_reverse_map;");
    assert_has(&compile().error(), &["library `linear` is not supported", "--pipeline mip"]);
}

#[test]
fn a_limit_ends_the_run_in_a_failed_state_and_keeps_the_earlier_ones() {
    let folder = Folder::with(&[("model.mzn", "int: n = 99; var 1..9: x;\nconstraint forall(i in 1..n)(x != i);")]);
    let mut options = options(&folder, "model.mzn");
    options.limits.size = 50;
    let mut debugger = Debugger { session: flatstep::Session::open(&options).unwrap(), folder };
    assert_has(&debugger.refuse("continue"), &["comprehension-unrolling failed", "--max-size"]);
    assert_has(&debugger.ask("back\nlist"), &["1..99"]);
    assert_has(&debugger.refuse("print [i | i in 1..n]"), &["--max-size"]);
}
