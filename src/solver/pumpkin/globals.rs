//! Constraints over arrays: element, table, and those of scheduling.
use std::collections::BTreeMap;

use pumpkin_constraints::{cumulative, disjunctive_strict, element};
use pumpkin_core::predicates::Predicate;
use pumpkin_core::variables::{DomainId, TransformableVariable};
use pumpkin_propagators::disjunctive::ArgDisjunctiveTask;

use super::linear::{Demand, Linear, Relation};
use super::store::{Posted, Store, Unfit, equal, is_true, narrowed, truth};
use crate::model::IntSet;

pub(super) fn all_different(store: &mut Store, variables: &[DomainId]) -> Posted {
    for (index, &one) in variables.iter().enumerate() {
        for &other in &variables[index + 1..] {
            Linear::new([(1, one), (-1, other)], Relation::Unequal, 0).post(store, Demand::Always)?;
        }
    }
    // With no value to spare each is taken, which pairs of variables cannot see.
    let values = IntSet::from_ranges(variables.iter().map(|&variable| store.bounds(variable)));
    store.is_refuted |= values.card() < variables.len() as i64;
    if values.card() == variables.len() as i64 {
        values.iter().for_each(|value| store.clause(variables.iter().map(|&variable| equal(variable, value))));
    }
    Ok(())
}

/// `index` counts from 1.
pub(super) fn select(store: &mut Store, index: DomainId, options: &[DomainId], result: DomainId, is_boolean: bool) {
    store.confine(index, &IntSet::range(1, options.len() as i64), truth(true));
    let picks = (1..).map(|position| equal(index, position));
    if let Some(values) = options.iter().map(|&option| store.value(option)).collect::<Option<Vec<_>>>() {
        return link(store, result, picks.zip(values));
    }
    if is_boolean {
        for (pick, &option) in picks.zip(options) {
            store.clause([!pick, !is_true(option), is_true(result)]);
            store.clause([!pick, is_true(option), !is_true(result)]);
        }
    }
    store.post(element(index.offset(-1), options.to_vec(), result, store.tag));
}

/// `cells` has the rows one after another.
pub(super) fn table(store: &mut Store, variables: &[DomainId], cells: &[i64]) -> Posted {
    if variables.is_empty() || !cells.len().is_multiple_of(variables.len()) {
        return Err(Unfit::NotFlat);
    }
    let is_possible = |row: &&[i64]| {
        variables.iter().zip(*row).all(|(&variable, &value)| store.known(equal(variable, value)) != Some(false))
    };
    let mut rows: Vec<_> = cells.chunks(variables.len()).filter(is_possible).collect();
    rows.sort_unstable();
    rows.dedup();
    let picks: Vec<_> = rows.iter().map(|_| is_true(store.boolean())).collect();
    store.clause(picks.iter().copied());
    for (column, &variable) in variables.iter().enumerate() {
        link(store, variable, picks.iter().zip(&rows).map(|(&pick, row)| (pick, row[column])));
    }
    Ok(())
}

/// Each pick gives the variable its value, and the variable has no value without a pick.
fn link(store: &mut Store, variable: DomainId, picks: impl Iterator<Item = (Predicate, i64)>) {
    let mut supports: BTreeMap<i64, Vec<Predicate>> = BTreeMap::new();
    for (pick, value) in picks {
        store.clause([!pick, equal(variable, value)]);
        supports.entry(value).or_default().push(pick);
    }
    store.confine(variable, &supports.keys().copied().collect(), truth(true));
    for (value, picks) in supports {
        store.clause(picks.into_iter().chain([!equal(variable, value)]));
    }
}

/// The library leaves only tasks that last some time and need some of the resource.
pub(super) fn share(store: &mut Store, starts: &[DomainId], lengths: &[i64], needs: &[i64], capacity: i64) -> Posted {
    let (lengths, needs) = (for_tasks(store, starts, lengths)?, positive(starts, needs)?);
    if needs.iter().any(|&need| i64::from(need) > capacity) {
        store.is_refuted = true;
    } else if !starts.is_empty() {
        store.post(cumulative(starts.to_vec(), lengths, needs, narrowed(capacity)?, store.tag));
    }
    Ok(())
}

pub(super) fn take_turns(store: &mut Store, starts: &[DomainId], lengths: &[i64]) -> Posted {
    let task = |(&start_time, processing_time)| ArgDisjunctiveTask { start_time, processing_time };
    let tasks: Vec<_> = starts.iter().zip(for_tasks(store, starts, lengths)?).map(task).collect();
    if tasks.len() > 1 {
        store.post(disjunctive_strict(tasks, store.tag));
    }
    Ok(())
}

/// The lengths, if all of them together still fit when they are added to any start.
fn for_tasks(store: &Store, starts: &[DomainId], lengths: &[i64]) -> Posted<Vec<i32>> {
    let lengths = positive(starts, lengths)?;
    let latest = starts.iter().map(|&start| store.magnitude(start)).max().unwrap_or(0);
    narrowed(latest + lengths.iter().copied().map(i64::from).sum::<i64>()).map(|_| lengths)
}

fn positive(starts: &[DomainId], amounts: &[i64]) -> Posted<Vec<i32>> {
    if amounts.len() != starts.len() || amounts.iter().any(|&amount| amount <= 0) {
        return Err(Unfit::NotFlat);
    }
    narrowed(amounts.iter().copied().map(i128::from).sum::<i128>())?;
    amounts.iter().map(|&amount| narrowed(amount)).collect()
}
