//! Telling rules that take long from rules that never end.
use std::collections::VecDeque;

use super::shapes::size_up_to;
use crate::eval::{Eval, Fault};
use crate::model::{Origin, Term};
use crate::rewrite::{Amount, Rewriter};
use crate::source::Symbol;

/// How many of the latest rewrites are searched for a cycle.
const REMEMBERED: usize = 60;
/// A large model needs many rewrites from rules that do end.
const REWRITES_PER_ITEM: i64 = 100;

/// How much a rule set may do in one run, and how much it has done.
#[derive(Default)]
pub(super) struct Budget {
    most_nested: i64,
    most_rounds: i64,
    most_rewrites: i64,
    most_copied: i64,
    pub most_tries: i64,
    /// How many rewrites are waiting for their results to be rewritten.
    pub nested: i64,
    pub rounds: i64,
    pub rewrites: i64,
    /// The size of what has been repeated in the present item.
    pub copied: i64,
    latest: VecDeque<Symbol>,
    pub is_passed: bool,
}

impl Budget {
    pub fn new(rewriter: &Rewriter<'_>) -> Budget {
        let model = &*rewriter.model;
        let items = (model.decls.len() + model.constraints.len() + model.frames.len()) as i64;
        Budget {
            // Each level takes some stack.
            most_nested: rewriter.amount(Amount::MostNested).min(model.limits.recursion as i64),
            most_rounds: rewriter.amount(Amount::MostRounds),
            most_rewrites: rewriter.amount(Amount::MostRewrites).saturating_add(REWRITES_PER_ITEM * items),
            most_copied: rewriter.amount(Amount::MostCopied),
            most_tries: rewriter.amount(Amount::MostTries),
            ..Budget::default()
        }
    }

    /// Copies share their memory, so a term can double for a long time before anything else would notice.
    pub fn note_copy(&mut self, term: &Term) {
        self.copied += size_up_to(term, self.most_copied.saturating_sub(self.copied));
    }

    /// Notes that a rule is about to be used.
    pub fn spend(&mut self, rule: Symbol, origin: Origin) -> Eval<()> {
        if self.latest.len() == REMEMBERED {
            self.latest.pop_front();
        }
        self.latest.push_back(rule);
        let limits = [
            (self.nested, self.most_nested, "rewrites of one expression", "most_nested"),
            (self.rounds, self.most_rounds, "rounds", "most_rounds"),
            (self.rewrites, self.most_rewrites, "rewrites", "most_rewrites"),
            (self.copied, self.most_copied, "copied terms", "most_copied"),
        ];
        let Some((_, most, unit, option)) = limits.into_iter().find(|limit| limit.0 >= limit.1) else { return Ok(()) };
        self.is_passed = true;
        let message = format!("the rules do not end after {most} {unit} (the option `{option}`); {}", self.cycle());
        Err(Fault::error(origin, message))
    }

    fn cycle(&self) -> String {
        // The first of those remembered may be from before the cycle began.
        let mut names: Vec<_> = self.latest.iter().skip(self.latest.len() / 3).map(|name| name.as_str()).collect();
        let repeats = |period: &usize| names.iter().zip(&names[*period..]).all(|(earlier, later)| earlier == later);
        let Some(period) = (1..=names.len() / 2).find(repeats) else {
            names.sort_unstable();
            names.dedup();
            return format!("the latest are {}", names.join(", "));
        };
        let first = (0..period).min_by_key(|&at| names[at]).unwrap_or(0);
        format!("they cycle: {}", names[first..=first + period].join(" > "))
    }
}
