//! The variables of a flat model as Pumpkin's, and the arguments of its constraints in those terms.
use pumpkin_core::variables::DomainId;

use super::open_bounds::OpenBounds;
use super::store::{Posted, Store, Unfit, truth};
use crate::model::{Base, Decl, Form, INFINITY, IntSet, Model, NEG_INFINITY, Op, Primitive, Term, VarId};

/// A range that stands in for a bound that a variable lacks.
#[derive(Clone, Copy, Debug)]
pub(super) struct AssumedRange {
    pub id: VarId,
    pub range: (i64, i64),
}

/// Knows which of Pumpkin's variables stands for each of a flat model's.
pub(super) struct Operands<'m> {
    pub flat: &'m Model,
    variables: Vec<Option<DomainId>>,
    bounds: OpenBounds<'m>,
    pub assumed: Vec<AssumedRange>,
}

impl<'m> Operands<'m> {
    /// A missing bound is taken to lie `reach` beyond zero, or beyond the other bound.
    pub fn declare(flat: &'m Model, store: &mut Store, reach: i64) -> Result<Self, (VarId, Unfit)> {
        let (variables, bounds) = (vec![None; flat.decls.len()], OpenBounds::of(flat, None));
        let mut operands = Operands { flat, variables, bounds, assumed: Vec::new() };
        operands.share_booleans(store);
        let decisions = || flat.live_decls().filter(|(_, decl)| decl.ty.is_var());
        for (id, decl) in decisions().filter(|(_, decl)| decl.definition.is_omitted()) {
            operands.add(id, decl, store, reach).map_err(|unfit| (id, unfit))?;
        }
        for (id, decl) in decisions().filter(|(_, decl)| decl.ty.base == Base::Int && !decl.ty.is_set()) {
            operands.confine(id, decl, store).map_err(|unfit| (id, unfit))?;
        }
        Ok(operands)
    }

    /// A Boolean and its `bool2int` can be one variable.
    fn share_booleans(&mut self, store: &mut Store) {
        let conversion = Op::Primitive(Primitive::Bool2Int, Form::Plain);
        for args in self.flat.constraints.iter().filter_map(|item| item.term.bare().args_of(conversion)) {
            if let [Some(boolean), Some(number)] = [&args[0], &args[1]].map(|arg| self.resolved(arg).as_var()) {
                let shared = *self.variables[boolean.0 as usize].get_or_insert_with(|| store.boolean());
                self.variables[number.0 as usize].get_or_insert(shared);
            }
        }
    }

    fn add(&mut self, id: VarId, decl: &Decl, store: &mut Store, reach: i64) -> Posted {
        let variable = match decl.ty.base {
            _ if self.variables[id.0 as usize].is_some() => return Ok(()),
            _ if decl.ty.is_array() || decl.ty.is_opt() => return Err(Unfit::NotFlat),
            _ if decl.ty.is_set() => return Err(Unfit::Set),
            Base::Float => return Err(Unfit::Float),
            Base::Bool => store.boolean(),
            Base::Int => {
                let (low, high) = self.bounds.of_variable(id);
                let (lacks_lower, lacks_upper) = (low == NEG_INFINITY, high == INFINITY);
                let range = (
                    if lacks_lower { high.min(0).saturating_sub(reach) } else { low },
                    if lacks_upper { low.max(0).saturating_add(reach) } else { high },
                );
                if lacks_lower || lacks_upper {
                    self.assumed.push(AssumedRange { id, range });
                }
                store.variable(range.0, range.1)?
            }
            _ => return Err(Unfit::NotFlat),
        };
        self.variables[id.0 as usize] = Some(variable);
        Ok(())
    }

    /// An alias and an array have domains of their own.
    fn confine(&self, id: VarId, decl: &Decl, store: &mut Store) -> Posted {
        let Some(domain) = decl.domain.given() else { return Ok(()) };
        let (domain, whole) = (self.set(domain)?, self.flat.reference(id));
        let parts = if decl.ty.is_array() { self.elements(&whole)? } else { std::slice::from_ref(&whole) };
        for part in parts {
            match self.resolved(part).as_int() {
                Some(value) => store.is_refuted |= !domain.contains(value),
                None => {
                    let variable = self.variable(part, store)?;
                    store.confine(variable, domain, truth(true));
                }
            }
        }
        Ok(())
    }

    pub fn resolved<'t>(&'t self, term: &'t Term) -> &'t Term {
        self.flat.resolved(term)
    }

    /// Pumpkin's variable for a term that is not fixed.
    pub fn free(&self, term: &Term) -> Option<DomainId> {
        self.variables[self.resolved(term).as_var()?.0 as usize]
    }

    pub fn variable(&self, term: &Term, store: &mut Store) -> Posted<DomainId> {
        self.free(term).map_or_else(|| store.constant(self.number(term)?), Ok)
    }

    pub fn variables(&self, array: &Term, store: &mut Store) -> Posted<Vec<DomainId>> {
        self.elements(array)?.iter().map(|element| self.variable(element, store)).collect()
    }

    pub fn number(&self, term: &Term) -> Posted<i64> {
        match self.resolved(term) {
            Term::Int(value) => Ok(*value),
            Term::Bool(value) => Ok(i64::from(*value)),
            other => Err(unfit(other)),
        }
    }

    pub fn numbers(&self, array: &Term) -> Posted<Vec<i64>> {
        self.elements(array)?.iter().map(|element| self.number(element)).collect()
    }

    pub fn set<'t>(&'t self, term: &'t Term) -> Posted<&'t IntSet> {
        self.resolved(term).as_set().ok_or_else(|| unfit(term))
    }

    pub fn elements<'t>(&'t self, array: &'t Term) -> Posted<&'t [Term]> {
        self.resolved(array).elements().ok_or(Unfit::NotFlat)
    }
}

fn unfit(term: &Term) -> Unfit {
    match term.ty() {
        ty if ty.base == Base::Float => Unfit::Float,
        ty if ty.is_set() => Unfit::Set,
        _ => Unfit::NotFlat,
    }
}
