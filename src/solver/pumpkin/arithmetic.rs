//! Products, quotients and remainders.
use pumpkin_constraints::{absolute, times};
use pumpkin_core::variables::DomainId;

use super::linear::{Demand, Linear, Relation};
use super::store::{Posted, Store, at_least, at_most, equal, narrowed};

pub(super) fn multiply(store: &mut Store, left: DomainId, right: DomainId, product: DomainId) -> Posted {
    let terms = match (store.value(left), store.value(right)) {
        (Some(factor), _) => [(factor.into(), right), (-1, product)],
        (_, Some(factor)) => [(factor.into(), left), (-1, product)],
        (None, None) => {
            narrowed(store.magnitude(left) * store.magnitude(right))?;
            store.post(times(left, right, product, store.tag));
            return Ok(());
        }
    };
    Linear::new(terms, Relation::Equal, 0).post(store, Demand::Always)
}

pub(super) fn divide(store: &mut Store, dividend: DomainId, divisor: DomainId, quotient: DomainId) -> Posted {
    let most = store.magnitude(dividend).min((store.magnitude(divisor) - 1).max(0));
    let remainder = store.variable(-most, most)?;
    division(store, [dividend, divisor, quotient, remainder])
}

pub(super) fn reduce(store: &mut Store, dividend: DomainId, divisor: DomainId, remainder: DomainId) -> Posted {
    let (low, high) = store.bounds(divisor);
    let most = store.magnitude(dividend) / low.max(-high).max(1);
    let is_natural = low >= 0 && store.bounds(dividend).0 >= 0;
    let quotient = store.variable(if is_natural { 0 } else { -most }, most)?;
    division(store, [dividend, divisor, quotient, remainder])
}

/// Pumpkin has no remainder, so both come from one equation. A remainder has the sign of the dividend.
fn division(store: &mut Store, [dividend, divisor, quotient, remainder]: [DomainId; 4]) -> Posted {
    store.clause([!equal(divisor, 0)]);
    store.clause([at_least(dividend, 1), at_most(remainder, 0)]);
    store.clause([at_most(dividend, -1), at_least(remainder, 0)]);
    let multiple = if let Some(value) = store.value(divisor) {
        store.clause([at_most(remainder, value.abs() - 1)]);
        store.clause([at_least(remainder, 1 - value.abs())]);
        (value.into(), quotient)
    } else {
        let size = store.variable(0, store.magnitude(divisor))?;
        store.post(absolute(divisor, size, store.tag));
        for sign in [1, -1] {
            Linear::new([(sign, remainder), (-1, size)], Relation::AtMost, -1).post(store, Demand::Always)?;
        }
        let (low, high) = store.bounds(dividend);
        let product = store.variable(low.min(0), high.max(0))?;
        multiply(store, quotient, divisor, product)?;
        (1, product)
    };
    Linear::new([multiple, (1, remainder), (-1, dividend)], Relation::Equal, 0).post(store, Demand::Always)
}
