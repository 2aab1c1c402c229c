//! Tries a property on one model for each seed, and shrinks the models that it fails on.
use std::cell::{Cell, OnceCell};
use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use proptest::test_runner::{Config, RngSeed, TestCaseError, TestError, TestRunner};

use crate::generator::{Model, Models};

/// How a property can end, short of holding.
#[derive(Debug)]
pub enum Fault {
    /// The tests' solver gave up, which says nothing of the compiler.
    Undecided,
    Refused(String),
    Wrong(String),
    Panicked(String),
}

impl Fault {
    pub fn noting(mut self, note: &str) -> Fault {
        if let Fault::Refused(text) | Fault::Wrong(text) | Fault::Panicked(text) = &mut self {
            text.extend(["\n", note]);
        }
        self
    }
}

/// `FLATSTEP_SEEDS`, such as `0..100000`, or else the default.
pub fn seeds(default: Range<u64>) -> Range<u64> {
    let Ok(given) = std::env::var("FLATSTEP_SEEDS") else { return default };
    let (from, to) = given.split_once("..").expect("FLATSTEP_SEEDS is a range such as 0..1000");
    from.parse().unwrap()..to.parse().unwrap()
}

pub fn assert_holds(models: Models, default_seeds: Range<u64>, property: impl Fn(&Model) -> Result<(), Fault>) {
    let most_faults: usize = std::env::var("FLATSTEP_FAULTS").map_or(1, |given| given.parse().unwrap());
    let (mut tried, mut undecided, mut faults) = (0, 0, 0);
    for seed in seeds(default_seeds) {
        tried += 1;
        match try_seed(&models, seed, &property) {
            Ok(is_decided) => undecided += u64::from(!is_decided),
            Err(report) => {
                println!("---- seed {seed}\n{report}");
                faults += 1;
            }
        }
        if faults == most_faults {
            break;
        }
    }
    println!("{tried} models: {faults} failed, {undecided} undecided");
    assert_eq!(faults, 0, "the shrunk models are printed above");
    assert!(undecided <= 1 + tried / 1000, "too many models are beyond the tests' solver");
}

/// Whether the property could be decided, or else the shrunk model and its fault.
fn try_seed(models: &Models, seed: u64, property: &impl Fn(&Model) -> Result<(), Fault>) -> Result<bool, String> {
    let (is_decided, first_kind) = (Cell::new(true), OnceCell::new());
    let config = Config {
        cases: 1,
        rng_seed: RngSeed::Fixed(seed),
        max_shrink_iters: 20_000,
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(models, |model| {
        let Err(fault) = catch_unwind(AssertUnwindSafe(|| property(&model))).unwrap_or_else(panicked) else {
            return Ok(());
        };
        let kind = std::mem::discriminant(&fault);
        match fault {
            Fault::Undecided => is_decided.set(false),
            // A wrong solution must not shrink into some lesser fault.
            _ if *first_kind.get_or_init(|| kind) != kind => {}
            Fault::Refused(text) | Fault::Wrong(text) | Fault::Panicked(text) => return Err(TestCaseError::fail(text)),
        }
        Ok(())
    });
    match outcome {
        Ok(()) => Ok(is_decided.get()),
        Err(TestError::Fail(reason, model)) => Err(format!("{model:?}=> {reason}")),
        Err(TestError::Abort(reason)) => Err(reason.to_string()),
    }
}

fn panicked(payload: Box<dyn std::any::Any + Send>) -> Result<(), Fault> {
    let message = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
    Err(Fault::Panicked(format!("panic: {}", message.unwrap_or_default())))
}
