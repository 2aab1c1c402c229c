//! Numbers for values that many models share, each kept for as long as some model holds it.
use std::hash::Hash;
use std::sync::{PoisonError, RwLock};

use rustc_hash::FxHashMap;

/// Gives equal values one number, from 1 to `u16::MAX`, and counts who holds each.
pub(super) struct LeasedTable<T>(RwLock<Entries<T>>);

struct Entries<T> {
    /// By number less one: the value, and how many hold it.
    slots: Vec<Option<(T, usize)>>,
    numbers: FxHashMap<T, u16>,
    free: Vec<u16>,
}

impl<T: Clone + Eq + Hash> LeasedTable<T> {
    pub const fn new() -> Self {
        let numbers = FxHashMap::with_hasher(rustc_hash::FxBuildHasher);
        LeasedTable(RwLock::new(Entries { slots: Vec::new(), numbers, free: Vec::new() }))
    }

    /// The value's number, or `None` if all are taken. `is_new_holder` says whether to count one more hold on it.
    pub fn hold(&self, value: T, is_new_holder: impl FnOnce(u16) -> bool) -> Option<u16> {
        let entries = &mut *self.0.write().unwrap_or_else(PoisonError::into_inner);
        let number = match entries.numbers.get(&value) {
            Some(&number) => number,
            None => entries.add(value)?,
        };
        let (_, holders) = entries.slots[usize::from(number - 1)].as_mut()?;
        *holders += usize::from(is_new_holder(number));
        Some(number)
    }

    pub fn release(&self, numbers: impl IntoIterator<Item = u16>) {
        let entries = &mut *self.0.write().unwrap_or_else(PoisonError::into_inner);
        for number in numbers {
            let slot = &mut entries.slots[usize::from(number - 1)];
            let is_last = |(_, holders): &mut (T, usize)| {
                *holders -= 1;
                *holders == 0
            };
            if let Some((value, _)) = slot.take_if(is_last) {
                entries.numbers.remove(&value);
                entries.free.push(number);
            }
        }
    }

    pub fn get(&self, number: u16) -> Option<T> {
        let position = usize::from(number.checked_sub(1)?);
        let entries = self.0.read().unwrap_or_else(PoisonError::into_inner);
        entries.slots.get(position)?.as_ref().map(|(value, _)| value.clone())
    }
}

impl<T: Clone + Eq + Hash> Entries<T> {
    fn add(&mut self, value: T) -> Option<u16> {
        let number = self.free.pop().or_else(|| u16::try_from(self.slots.len() + 1).ok())?;
        self.slots.resize(self.slots.len().max(usize::from(number)), None);
        self.slots[usize::from(number - 1)] = Some((value.clone(), 0));
        self.numbers.insert(value, number);
        Some(number)
    }
}

#[test]
fn a_number_is_free_again_after_its_last_holder() {
    let table = LeasedTable::new();
    let numbers: Vec<_> = (0..u32::from(u16::MAX)).map(|value| table.hold(value, |_| true).unwrap()).collect();
    assert_eq!(table.hold(7, |_| true), Some(numbers[7]));
    assert_eq!(table.hold(u32::MAX, |_| true), None);
    table.release([numbers[7], numbers[8]]);
    assert_eq!((table.get(numbers[7]), table.get(numbers[8])), (Some(7), None));
    assert_eq!(table.hold(u32::MAX, |_| true), Some(numbers[8]));
}
