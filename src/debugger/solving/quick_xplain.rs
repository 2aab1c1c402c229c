//! Junker's QuickXplain: a minimal conflict in a number of tests that grows with its size, not the model's.
use crate::compile::Error;

/// Says whether a choice is known to have no solution, given how many members of the conflict have been found.
/// `None` gives up.
pub(crate) type ConflictTest<'a> = dyn FnMut(&[usize], usize) -> Result<Option<bool>, Error> + 'a;

/// The candidates together must have no solution. Nor has the result, even if the test gives up or is unsure.
pub(crate) fn minimal_conflict(candidates: &[usize], test: &mut ConflictTest<'_>) -> Result<Vec<usize>, Error> {
    let mut conflict = Halving { test, found: 0 }.narrow(&[], true, candidates)?;
    conflict.sort_unstable();
    Ok(conflict)
}

struct Halving<'t, 'a> {
    test: &'t mut ConflictTest<'a>,
    found: usize,
}

impl Halving<'_, '_> {
    /// Those of `open` that it takes to make `kept` fail.
    fn narrow(&mut self, kept: &[usize], is_untested: bool, open: &[usize]) -> Result<Vec<usize>, Error> {
        match if is_untested { (self.test)(kept, self.found)? } else { Some(false) } {
            Some(true) => return Ok(Vec::new()),
            Some(false) if open.len() > 1 => {}
            _ => {
                self.found += open.len();
                return Ok(open.to_vec());
            }
        }
        let (first, second) = open.split_at(open.len() / 2);
        let of_second = self.narrow(&[kept, first].concat(), true, second)?;
        let of_first = self.narrow(&[kept, &of_second].concat(), !of_second.is_empty(), first)?;
        Ok([of_first, of_second].concat())
    }
}

#[test]
fn finds_exactly_the_conflict_and_keeps_it_when_giving_up() {
    let (all, planted): (Vec<_>, _) = ((0..1000).collect(), [3, 500, 998]);
    let within = |most_tests: usize| {
        let mut tests = 0..most_tests;
        let fails = |chosen: &[usize]| planted.iter().all(|member| chosen.contains(member));
        minimal_conflict(&all, &mut |chosen, _| Ok(tests.next().map(|_| fails(chosen)))).unwrap()
    };
    assert_eq!(within(60), planted);
    assert!(within(12).len() > 3 && planted.iter().all(|member| within(12).contains(member)));
}
