//! Lists the values of some variables that can be extended to a solution.
use std::collections::BTreeSet;

use super::propagate::{Bounds, Propagation};
use super::{Domain, FlatModel, Variable};

/// How many visits to constraints a search may make.
const EFFORT: u64 = 3_000_000;

struct Search<'a> {
    model: &'a FlatModel,
    effort: u64,
}

impl FlatModel {
    /// The values that the named scalars and arrays take in the solutions, or `None` if that takes too long.
    pub fn solutions(&mut self, names: &[&str]) -> Option<BTreeSet<Vec<i64>>> {
        let shown: Vec<_> = names.iter().flat_map(|name| self.variables_named(name)).collect();
        self.solutions_over(&shown)
    }

    /// The values that the element at an offset of an array takes in the solutions.
    pub fn values_of_element(&mut self, array: &str, offset: usize) -> Option<BTreeSet<Vec<i64>>> {
        let element = self.variables_named(array)[offset];
        self.solutions_over(&[element])
    }

    fn variables_named(&mut self, name: &str) -> Vec<Variable> {
        let argument = self.names.get(name).unwrap_or_else(|| panic!("{name} is not declared")).clone();
        self.variables_of(&argument)
    }

    fn solutions_over(&self, shown: &[Variable]) -> Option<BTreeSet<Vec<i64>>> {
        let (mut search, mut found) = (Search { model: self, effort: EFFORT }, BTreeSet::new());
        let bounds: Bounds = self.domains.iter().map(Domain::bounds).collect();
        if bounds.iter().all(|(low, high)| low <= high) {
            let mut propagation = Propagation::new(self, bounds);
            (0..self.constraints.len()).for_each(|constraint| propagation.wake(constraint));
            if let Ok(bounds) = propagation.finish(&mut search.effort) {
                search.list(&bounds, shown, &mut found);
            }
        }
        (search.effort > 0).then_some(found)
    }
}

fn is_open(bounds: &Bounds, variable: Variable) -> bool {
    bounds[variable].0 < bounds[variable].1
}

impl Search<'_> {
    fn list(&mut self, bounds: &Bounds, shown: &[Variable], found: &mut BTreeSet<Vec<i64>>) {
        if let Some(&next) = shown.iter().find(|&&variable| is_open(bounds, variable)) {
            self.any_value(bounds, next, |search, bounds| {
                search.list(bounds, shown, found);
                false
            });
        } else if self.can_fix(bounds, 0..bounds.len()) {
            found.insert(shown.iter().map(|&variable| bounds[variable].0).collect());
        }
    }

    /// Tries the variable's values until `accepts` is content with what follows from one.
    fn any_value(
        &mut self,
        bounds: &Bounds,
        variable: Variable,
        mut accepts: impl FnMut(&mut Self, &Bounds) -> bool,
    ) -> bool {
        for value in self.model.domains[variable].values_within(bounds[variable]) {
            let mut propagation = Propagation::new(self.model, bounds.clone());
            let narrowed =
                propagation.narrow(variable, value, value).and_then(|()| propagation.finish(&mut self.effort));
            if narrowed.is_ok_and(|narrowed| accepts(self, &narrowed)) {
                return true;
            }
            if self.effort == 0 {
                break;
            }
        }
        false
    }

    /// Groups of variables that share no constraint are searched apart, so that a failure in one does not try the
    /// others again.
    fn can_fix(&mut self, bounds: &Bounds, variables: impl Iterator<Item = Variable>) -> bool {
        let mut is_seen = vec![false; bounds.len()];
        variables.filter(|&variable| is_open(bounds, variable)).all(|start| {
            let group = self.unseen_group(bounds, start, &mut is_seen);
            let order =
                |&variable: &Variable| (self.model.is_defined[variable], bounds[variable].1 - bounds[variable].0);
            let Some(next) = group.iter().copied().min_by_key(order) else { return true };
            self.any_value(bounds, next, |search, bounds| search.can_fix(bounds, group.clone().into_iter()))
        })
    }

    /// The open variables that constraints link to `start`.
    fn unseen_group(&mut self, bounds: &Bounds, start: Variable, is_seen: &mut [bool]) -> Vec<Variable> {
        let (mut group, mut pending) = (Vec::new(), vec![start]);
        while let Some(variable) = pending.pop() {
            if is_open(bounds, variable) && !std::mem::replace(&mut is_seen[variable], true) {
                group.push(variable);
                let constraints = self.model.watchers[variable].iter().map(|&index| &self.model.constraints[index]);
                pending.extend(constraints.flat_map(|constraint| constraint.variables()));
            }
        }
        self.effort = self.effort.saturating_sub(group.len() as u64);
        group
    }
}
