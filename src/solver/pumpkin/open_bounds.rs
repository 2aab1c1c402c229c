//! The bounds that linear constraints give to variables that are declared with none.
//!
//! FlatZinc has no domain that is open at one end, so even `x >= 0` arrives as a constraint.
use rustc_hash::FxHashMap;

use crate::model::{Form, INFINITY, IntSet, Model, NEG_INFINITY, Op, Primitive, Term, VarId};

/// A bound that takes more rounds than this to reach is assumed instead, and the answer says so.
const MOST_ROUNDS: usize = 50;

/// A sum of multiples that is at most zero.
type Row<'m> = Vec<(i128, &'m Term)>;

/// Bounds that every solution keeps to.
pub(super) struct OpenBounds<'m> {
    flat: &'m Model,
    found: FxHashMap<VarId, (i64, i64)>,
}

impl<'m> OpenBounds<'m> {
    /// `given` is a range that one variable is held to besides.
    pub fn of(flat: &'m Model, given: Option<(VarId, (i64, i64))>) -> Self {
        let mut bounds = OpenBounds { flat, found: FxHashMap::default() };
        if let Some((id, (least, most))) = given {
            let (low, high) = bounds.of_variable(id);
            bounds.found.insert(id, (low.max(least), high.min(most)));
        }
        let rows = flat.constraints.iter().flat_map(|item| rows(flat, item.term.bare()).unwrap_or_default());
        let mut rows: Vec<_> = rows.filter(|row| bounds.has_open_term(row)).collect();
        for _ in 0..MOST_ROUNDS {
            if rows.iter().filter(|row| bounds.close_by(row).is_some()).count() == 0 {
                break;
            }
            rows.retain(|row| bounds.has_open_term(row));
        }
        bounds
    }

    /// Of a free integer variable. Where there is none, an infinity.
    pub fn of_variable(&self, id: VarId) -> (i64, i64) {
        let hull = |domain: &IntSet| if domain.is_empty() { (1, 0) } else { domain.hull() };
        let declared = || self.flat.resolved(&self.flat.decl(id).domain).as_set().map(hull);
        self.found.get(&id).copied().or_else(declared).unwrap_or((NEG_INFINITY, INFINITY))
    }

    fn of_term(&self, term: &Term) -> (i64, i64) {
        match *term {
            Term::Int(value) => (value, value),
            Term::Var(id, _) => self.of_variable(id),
            _ => (NEG_INFINITY, INFINITY),
        }
    }

    fn has_open_term(&self, row: &Row<'_>) -> bool {
        row.iter().map(|(_, term)| self.of_term(term)).any(|(low, high)| low == NEG_INFINITY || high == INFINITY)
    }

    /// The least that a term of a row can be.
    fn least(&self, (factor, term): (i128, &Term)) -> Option<i128> {
        let (low, high) = self.of_term(term);
        let end = if factor > 0 { low } else { high };
        (end != NEG_INFINITY && end != INFINITY).then(|| factor * i128::from(end))
    }

    /// Gives a bound to each open end that the row limits. `None` if there is none.
    fn close_by(&mut self, row: &Row<'_>) -> Option<()> {
        let leasts: Vec<_> = row.iter().map(|&term| self.least(term)).collect();
        let unlimited = leasts.iter().filter(|least| least.is_none()).count();
        let total = leasts.iter().flatten().try_fold(0i128, |sum, &least| sum.checked_add(least))?;
        let mut has_closed = None;
        for (&(factor, term), least) in row.iter().zip(leasts) {
            let Some(id) = term.as_var().filter(|_| unlimited == usize::from(least.is_none())) else { continue };
            let room = least.unwrap_or(0).checked_sub(total)?.div_euclid(factor.abs());
            let Ok(room) = i32::try_from(room).map(i64::from) else { continue };
            let closed = match self.of_variable(id) {
                (low, INFINITY) if factor > 0 => (low, room),
                (NEG_INFINITY, high) if factor < 0 => (-room, high),
                _ => continue,
            };
            self.found.insert(id, closed);
            has_closed = Some(());
        }
        has_closed
    }
}

fn rows<'m>(flat: &'m Model, constraint: &'m Term) -> Option<Vec<Row<'m>>> {
    let Op::Primitive(primitive, Form::Plain) = constraint.op()? else { return None };
    let mut row: Row<'m> = match (primitive, constraint.args()) {
        (Primitive::IntLe | Primitive::IntLt | Primitive::IntEq, [left, right]) => vec![(1, left), (-1, right)],
        (Primitive::IntLinLe | Primitive::IntLinEq, [factors, terms, bound]) => {
            let factors = flat.resolved(factors).elements()?.iter().map(|factor| factor.as_int().map(i128::from));
            let terms = factors.zip(flat.resolved(terms).elements()?).map(|(factor, term)| Some((factor?, term)));
            terms.chain([Some((-1, bound))]).collect::<Option<_>>()?
        }
        _ => return None,
    };
    row.retain(|&(factor, _)| factor != 0);
    row.iter_mut().for_each(|(_, term)| *term = flat.resolved(term));
    let is_equation = matches!(primitive, Primitive::IntEq | Primitive::IntLinEq);
    let opposite = is_equation.then(|| row.iter().map(|&(factor, term)| (-factor, term)).collect());
    Some(std::iter::once(row).chain(opposite).collect())
}
