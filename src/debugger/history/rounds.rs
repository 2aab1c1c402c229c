//! The rounds of a run's groups, and the list of its states with those rounds folded.
use std::ops::Range;

use super::Timeline;

/// A list that is no longer than this fits a screen, and is not folded.
const MOST_UNFOLDED: usize = 24;

/// One pass of a group over the model.
struct Round {
    /// An index into the pipeline's groups.
    group: usize,
    /// Counted from 1 over the whole run. A round that changes nothing makes no state, and is not counted.
    number: usize,
    states: Range<usize>,
}

/// A row in a list of states.
pub(crate) enum Entry {
    State {
        number: usize,
        is_in_round: bool,
    },
    /// `flattening, round 2`, over the rows of its states.
    Open {
        label: String,
        first: usize,
    },
    /// One or more rounds, in place of their states.
    Folded {
        label: String,
        states: Range<usize>,
    },
}

impl Timeline {
    /// Each state is in a round of the innermost group around its step, if there is one.
    fn rounds(&self) -> Vec<Round> {
        let (mut rounds, mut counts) = (Vec::<Round>::new(), vec![0; self.pipeline.groups.len()]);
        let stage_of = |state: usize| self.run(state)?.stage;
        for (state, stage) in (1..self.states.len()).filter_map(|state| Some((state, stage_of(state)?))) {
            let Some(group) = self.pipeline.groups.iter().position(|own| own.stages.contains(&stage)) else { continue };
            match rounds.last_mut() {
                Some(open) if open.group == group && open.states.end == state && stage_of(state - 1) < Some(stage) => {
                    open.states.end += 1;
                }
                _ => {
                    counts[group] += 1;
                    rounds.push(Round { group, number: counts[group], states: state..state + 1 });
                }
            }
        }
        rounds
    }

    /// Every state under the heading of its round.
    pub fn full_outline(&self) -> Vec<Entry> {
        self.outline_with(|_| true, false)
    }

    /// As [`Timeline::full_outline`] if that is short. Otherwise only the round of `present` is open, and if that is
    /// still long, the rounds of a group that follow each other take one row.
    pub fn outline(&self, present: usize) -> Vec<Entry> {
        let is_present = |round: &Round| round.states.contains(&present);
        let outlines = [self.full_outline(), self.outline_with(is_present, false)];
        let short = outlines.into_iter().find(|entries| entries.len() <= MOST_UNFOLDED);
        short.unwrap_or_else(|| self.outline_with(is_present, true))
    }

    fn outline_with(&self, is_open: impl Fn(&Round) -> bool, joins: bool) -> Vec<Entry> {
        let plain = |number| Entry::State { number, is_in_round: false };
        let are_joined = |a: &Round, b: &Round| {
            joins && a.group == b.group && a.states.end == b.states.start && !is_open(a) && !is_open(b)
        };
        let (mut entries, mut next) = (Vec::new(), 0);
        for joined in self.rounds().chunk_by(are_joined) {
            let (first, last) = (&joined[0], &joined[joined.len() - 1]);
            let (name, states) = (&self.pipeline.groups[first.group].name, first.states.start..last.states.end);
            entries.extend((std::mem::replace(&mut next, states.end)..states.start).map(plain));
            let label = match joined.len() {
                1 => format!("{name}, round {}", first.number),
                _ => format!("{name}, rounds {} to {}", first.number, last.number),
            };
            if is_open(first) {
                entries.push(Entry::Open { label, first: states.start });
                entries.extend(states.map(|number| Entry::State { number, is_in_round: true }));
            } else {
                entries.push(Entry::Folded { label, states });
            }
        }
        entries.extend((next..self.states.len()).map(plain));
        entries
    }

    pub fn rewrites_in(&self, states: Range<usize>) -> u64 {
        states.filter_map(|state| self.run(state)).map(|run| run.rewrites).sum()
    }
}
