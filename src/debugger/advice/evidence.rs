//! What a whole run shows of a model, gathered once for all the rules.
use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use rustc_hash::FxHashSet;

use super::costs::Costs;
use super::outline::Stretches;
use super::relation::Sum;
use super::variables::{Declared, declared_in};
use crate::compile::Error;
use crate::debugger::history::{Log, Position, Snapshot, Timeline};
use crate::debugger::prose::{shortened, single_spaced};
use crate::model::{Has, Node, Op, Origin, Term};
use crate::source::Span;

/// The steps that take constraints apart. Before the first of them, a constraint still has the form that was written.
const DECOMPOSING_STEPS: [&str; 6] = [
    "conjunction-splitting",
    "array-simplification",
    "negation-pushing",
    "boolean-decomposition",
    "numeric-decomposition",
    "builtin-conversion",
];

const LONGEST_QUOTE: usize = 60;

pub(crate) struct Evidence {
    pub(super) source: Arc<Snapshot>,
    /// The state in which loops are unrolled and calls are inlined, and nothing is decomposed yet.
    pub(super) unrolled: Arc<Snapshot>,
    pub(super) result: Arc<Snapshot>,
    /// Each run of a step, by the step's name.
    pub(super) logs: Vec<(String, Arc<Log>)>,
    pub(super) costs: Costs,
    pub(super) declared: Vec<Declared>,
    pub(super) has_solver_library: bool,
    pub(super) interrupt: Arc<AtomicBool>,
    items: Stretches,
    marks: Stretches,
}

impl Evidence {
    /// Runs the pipeline to its end. An error on the way is returned.
    pub(super) fn of(timeline: &mut Timeline, has_solver_library: bool) -> Result<Evidence, Error> {
        let last = timeline.reach_end()?;
        let (source, result) = (timeline.source().clone(), timeline.whole(last).snapshot);
        if let Some(failure) = timeline.failure(last) {
            return Err(Error::in_model(failure, &result.model));
        }
        let logs = timeline.logs(Position::whole(last))?;
        let step_of = |state| timeline.run(state).map(|run| run.step.name.to_string()).unwrap_or_default();
        let decomposed = (1..=last).find(|&state| DECOMPOSING_STEPS.contains(&step_of(state).as_str()));
        Ok(Evidence {
            unrolled: timeline.whole(decomposed.map_or(last, |state| state - 1)).snapshot,
            logs: logs.into_iter().map(|(from, log)| (step_of(from + 1), log)).collect(),
            costs: Costs::of(&result.model),
            declared: declared_in(&source.model, &result.model),
            items: Stretches::of_constraint_items(&source.model),
            marks: Stretches::of_marks(&source.model),
            interrupt: timeline.monitor.interrupt.clone(),
            has_solver_library,
            source,
            result,
        })
    }

    /// The constraint item that something came from.
    pub(super) fn item_of(&self, origin: Origin) -> Option<Span> {
        self.items.around(&self.result.model, origin)
    }

    /// Whether it came from inside `symmetry_breaking_constraint` or its like.
    pub(super) fn is_marked(&self, origin: Origin) -> bool {
        self.marks.around(&self.result.model, origin).is_some()
    }

    /// The constraint items that changed the values which some variable can take.
    pub(super) fn narrowing_items(&self) -> FxHashSet<Span> {
        let origins = self.logs.iter().flat_map(|(_, log)| log.changes.iter().map(|change| log.origin(change.rewrite)));
        origins.filter_map(|origin| self.item_of(origin)).collect()
    }

    /// The places in the text at which a step rewrote something.
    pub(super) fn rewritten_by(&self, step: &str) -> FxHashSet<Span> {
        let runs = self.logs.iter().filter(|(name, _)| name == step);
        runs.flat_map(|(_, log)| &log.origins).map(|origin| origin.span).collect()
    }

    /// A term of the source, short enough for a message.
    pub(super) fn quoted(&self, term: &Term) -> String {
        shortened(&single_spaced(&self.source.printer(LONGEST_QUOTE).term(term)), LONGEST_QUOTE)
    }

    pub(super) fn has_marks(&self) -> bool {
        !self.marks.is_empty()
    }

    pub(super) fn is_users(&self, span: Span) -> bool {
        self.source.model.sources.is_users(span)
    }

    /// The operations that must hold in the unrolled state: one for each turn of each loop.
    pub(super) fn conjuncts(&self) -> Vec<(&Term, Origin)> {
        let mut found = Vec::new();
        for item in self.unrolled.model.constraints.iter() {
            item.term
                .for_each_conjunct(&mut |own| found.extend(own.bare().origin().map(|origin| (own.bare(), origin))));
        }
        found
    }

    /// Calls `visit` on each operation in the constraints and definitions of the unrolled state, parents first.
    pub(super) fn for_each_unrolled(&self, visit: &mut impl FnMut(&Term, &Node)) {
        for term in self.unrolled.model.root_terms() {
            term.walk(Has::OPERATION, &mut |part| part.as_node().into_iter().for_each(|node| visit(part, node)));
        }
    }

    /// The sums of integers in the unrolled state that are not operands of longer ones.
    pub(super) fn sums(&self) -> Vec<(Origin, Sum)> {
        let (mut sums, mut operands) = (Vec::new(), FxHashSet::default());
        self.for_each_unrolled(&mut |term, node| {
            if node.op() == Op::Add {
                operands.extend(node.args().iter().filter_map(Term::as_node).map(Node::address));
                if !operands.contains(&node.address()) {
                    sums.extend(Sum::of([(1, term)]).map(|sum| (node.origin(), sum)));
                }
            }
        });
        sums
    }

    /// For each operator in the user's text, what `read` makes of its turns, if it makes something of them all.
    /// A form that only some turns have is an accident of the data.
    pub(super) fn read_in_every_turn<T>(
        &self,
        is_meant: impl Fn(Op) -> bool,
        read: impl Fn(&Term) -> Option<T>,
    ) -> impl Iterator<Item = (Span, Vec<T>)> {
        let mut places = BTreeMap::new();
        self.for_each_unrolled(&mut |term, node| {
            if is_meant(node.op()) && !term.is_fixed() && self.is_users(node.origin().span) {
                let turns = places.entry(node.origin().span).or_insert(Some(Vec::new()));
                *turns = turns.take().and_then(|mut turns| {
                    turns.push(read(term)?);
                    Some(turns)
                });
            }
        });
        places.into_iter().filter_map(|(span, turns)| Some((span, turns?)))
    }

    /// What `read` makes of the conjuncts, by their places in the user's text.
    pub(super) fn read_conjuncts<'a, T>(&'a self, read: impl Fn(&'a Term) -> Option<T>) -> BTreeMap<Span, Vec<T>> {
        let mut places = BTreeMap::<_, Vec<_>>::new();
        for (conjunct, origin) in self.conjuncts().into_iter().filter(|(_, origin)| self.is_users(origin.span)) {
            read(conjunct).into_iter().for_each(|found| places.entry(origin.span).or_default().push(found));
        }
        places
    }
}
