//! The fewest things to select so that each of some sets has one of them.
use super::brake::Allowance;
use super::branching::Phases;
use super::instance::{Instance, Outcome};
use super::linear::{Demand, Linear, Relation};
use super::store::{Store, is_true};
use crate::solver::report::failure;
use crate::source::{Diagnostic, Limits};

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Selection {
    /// In rising order.
    Found(Vec<usize>),
    Impossible,
    /// The allowance ran out.
    Unknown,
}

/// A smallest selection that has a member of each of `to_meet`, and lacks a member of each of `to_miss`.
pub(crate) fn smallest_selection(
    to_meet: &[Vec<usize>],
    to_miss: &[Vec<usize>],
    allowance: Allowance<'_>,
) -> Result<Selection, Diagnostic> {
    let mut members: Vec<_> = to_meet.iter().chain(to_miss).flatten().copied().collect();
    members.sort_unstable();
    members.dedup();
    let mut store = Store::new(0);
    let picks: Vec<_> = members.iter().map(|_| store.boolean()).collect();
    let is_picked = |member: &usize| is_true(picks[members.partition_point(|other| other < member)]);
    to_meet.iter().for_each(|set| store.clause(set.iter().map(is_picked)));
    to_miss.iter().for_each(|set| store.clause(set.iter().map(|member| !is_picked(member))));
    let counted = store.variable(0, picks.len() as i64).and_then(|count| {
        let terms: Vec<_> = picks.iter().map(|&pick| (1, pick)).chain([(-1, count)]).collect();
        Linear::new(terms, Relation::AtMost, 0).post(&mut store, Demand::Always).map(|()| count)
    });
    let count = counted.map_err(|_| failure("there are too many constraints to choose from"))?;
    // The count is tried from zero upward, so the first solution is a smallest. It has the latest members it can.
    let order: Vec<_> = std::iter::once(count).chain(picks.iter().copied()).collect();
    let mut instance = Instance::new(store, Phases::least_first(&order), Limits::for_library());
    Ok(match instance.search(&[], allowance)? {
        Outcome::Found => {
            let picked = members.into_iter().zip(picks).filter(|&(_, pick)| instance.value(pick) == 1);
            Selection::Found(picked.map(|(member, _)| member).collect())
        }
        Outcome::Refuted => Selection::Impossible,
        Outcome::Stopped => Selection::Unknown,
    })
}

#[test]
fn selects_the_fewest_that_are_not_ruled_out() {
    let interrupt = std::sync::atomic::AtomicBool::new(false);
    let select = |to_miss: &[Vec<usize>]| {
        let allowance = Allowance { interrupt: &interrupt, deadline: None, turns: None };
        smallest_selection(&[vec![3, 7], vec![3, 9]], to_miss, allowance).unwrap()
    };
    assert_eq!(select(&[]), Selection::Found(vec![3]));
    assert_eq!(select(&[vec![3]]), Selection::Found(vec![7, 9]));
    assert_eq!(select(&[vec![3], vec![7, 9]]), Selection::Impossible);
}
