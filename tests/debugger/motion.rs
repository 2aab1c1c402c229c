//! However a state is reached, it is the same state, and it is a model.
use std::collections::BTreeMap;

use flatstep::{Session, compile};

use crate::common::assert_has;
use crate::{Debugger, MIXED, STRUCTURED, options};

#[test]
fn stepping_to_the_end_and_saving_gives_the_bytes_of_compile() {
    let runs = [(Debugger::jobshop(), "spec"), (Debugger::jobshop(), "standard"), (Debugger::on(MIXED), "standard")];
    for (mut debugger, pipeline) in runs {
        let mut options = options(&debugger.folder, "model.mzn");
        options.pipeline = Some(pipeline.into());
        for motion in ["step", "stepi 7", "next", "continue"] {
            debugger.ask(&format!("pipeline {pipeline}"));
            debugger.repeat_to_the_end(motion, |_| {});
            debugger.ask("save out.fzn");
            assert_eq!(debugger.folder.read("out.fzn"), compile(&options).unwrap(), "{motion} in {pipeline}");
        }
    }
}

#[test]
fn any_motions_reach_the_state_that_goto_reaches() {
    let motions = [
        "step",
        "step 3",
        "stepi",
        "stepi 9",
        "next",
        "finish",
        "continue",
        "until cse",
        "back",
        "back 4",
        "reverse-stepi",
        "reverse-stepi 6",
        "reverse-next",
        "reverse-continue",
        "restart",
        "break 8",
        "watch x",
        "delete",
        "reload",
    ];
    for seed in 0..4 {
        let (mut random, mut seen) = (fastrand::Rng::with_seed(seed), BTreeMap::new());
        let mut wanderer = Debugger::on([MIXED, STRUCTURED][seed as usize % 2]);
        for _ in 0..50 {
            wanderer.ask(motions[random.usize(..motions.len())]);
            let listing = wanderer.ask("list all");
            assert_eq!(*seen.entry(wanderer.position()).or_insert(listing.clone()), listing, "seed {seed}");
        }
        assert!(seen.len() > 10, "seed {seed} went nowhere");
        for (position, listing) in seen {
            // A new run of the pipeline has no history to lean on.
            assert_eq!(wanderer.ask(&format!("pipeline standard\ngoto {position}\nlist all")), listing, "seed {seed}");
        }
    }
}

#[test]
fn reverse_stepi_retraces_stepi() {
    let mut debugger = Debugger::jobshop();
    let mut path = vec![debugger.position()];
    debugger.repeat_to_the_end("stepi", |debugger| path.push(debugger.position()));
    for position in path.into_iter().rev() {
        debugger.ask("reverse-stepi");
        assert_eq!(debugger.position(), position);
    }
}

#[test]
fn the_state_after_each_rewrite_parses_and_type_checks() {
    let runs =
        [(Debugger::on(MIXED), "standard"), (Debugger::on(STRUCTURED), "standard"), (Debugger::jobshop(), "spec")];
    for (mut debugger, pipeline) in runs {
        let mut rewrites = 0;
        debugger.ask(&format!("pipeline {pipeline}"));
        debugger.repeat_to_the_end("stepi", |debugger| {
            debugger.ask("save state.mzn");
            if let Err(error) = Session::open(&options(&debugger.folder, "state.mzn")) {
                panic!("state {}: {error}\n{}", debugger.position(), debugger.folder.read("state.mzn"));
            }
            rewrites += 1;
        });
        assert!(rewrites > 40, "{rewrites}");
    }
}

#[test]
fn an_error_stops_the_run_with_the_state_open() {
    let mut debugger = Debugger::on("var 1..3: x;\nconstraint forall(i in 1..3)(assert(i < 3, \"too far\", x != i));");
    assert_has(&debugger.refuse("continue"), &["failed after", "model.mzn:2:", "too far", "with i=3"]);
    assert_eq!(debugger.ask("print i"), "int: i = 3\n");
    assert_has(&debugger.ask("where"), &["at model.mzn:2 with i=3"]);
    assert_has(&debugger.ask("list"), &["x != 2", "assert("]);
    assert_has(&debugger.ask("restart"), &["State 0"]);
}
