//! Which constraints a solver's library has forms of its own for, so that steps and decompositions can lead to them.
use std::sync::Arc;

use super::Checker;
use super::callable::is_marked;
use crate::model::{FunctionRef, Offer, Offers, Type};
use crate::source::{FileKind, Symbol};
use crate::syntax::ast::Body;

const COUNTS: [&str; 6] = ["count_eq", "count_neq", "count_leq", "count_lt", "count_geq", "count_gt"];
const BOOLEAN_SUMS: [&str; 3] = ["bool_sum_eq", "bool_sum_le", "bool_sum_ge"];

impl Checker<'_> {
    /// Whether a library over ours defines the global `name`, under that name or as `fzn_name`.
    /// Where overloads share a name, `name.mzn` asks for the file `fzn_name.mzn`.
    pub(super) fn solver_has(&self, name: &str) -> bool {
        if name.ends_with(".mzn") {
            let path = format!("/fzn_{name}");
            return self
                .sources
                .files()
                .iter()
                .any(|file| file.kind == FileKind::Overlay && file.name.ends_with(&path));
        }
        [Symbol::from(name), format!("fzn_{name}").into()].into_iter().any(|name| self.overlaid(name).next().is_some())
    }

    fn overlaid(&self, name: Symbol) -> impl Iterator<Item = usize> {
        let is_overlaid =
            |&own: &usize| self.callables[own].kind == FileKind::Overlay && !self.callables[own].is_placeholder();
        self.overloads.get(&name).into_iter().flatten().copied().filter(is_overlaid)
    }

    pub(super) fn find_offers(&mut self) {
        let overlays = || self.sources.files().iter().filter(|file| file.kind == FileKind::Overlay);
        if overlays().next().is_none() {
            return;
        }
        let is_for_solver = overlays().any(|file| file.name.contains("redefinitions"));
        let mut predicates = self.forms_of_operations();
        predicates.extend(self.counts());
        let (boolean_sums, natives) = (self.boolean_sums(), self.natives());
        self.model.offers = Arc::new(Offers { is_for_solver, predicates, boolean_sums, natives });
    }

    /// Whether a library has marked the predicate as the solver's own, though it has a body.
    pub(super) fn is_native(&self, callable: usize) -> bool {
        let own = &self.callables[callable];
        own.kind == FileKind::Overlay && is_marked(&own.syntax.annotations, "fs_native")
    }

    /// Steps may call these and use their library's annotations, though nothing in the model does.
    fn natives(&mut self) -> Vec<FunctionRef> {
        let is_overlaid = |own: &usize| self.callables[*own].kind == FileKind::Overlay;
        let overlaid: Vec<_> = (0..self.callables.len()).filter(is_overlaid).collect();
        let mut natives = Vec::new();
        if !overlaid.iter().any(|&callable| self.is_native(callable)) {
            return natives;
        }
        for callable in overlaid {
            let Some(fit) = self.signature(callable).ok().and_then(|signature| signature.fit_at_integers()) else {
                continue;
            };
            if self.is_native(callable) {
                natives.extend(self.attempt(|checker| checker.instance(callable, &fit)));
            } else if self.callables[callable].syntax.usage.is_some() {
                self.attempt(|checker| checker.declare_annotation(callable, &fit));
            }
        }
        natives
    }

    /// The library's own predicates for element, if-then-else, union and intersection.
    fn forms_of_operations(&mut self) -> Vec<Offer> {
        let mut offers = Vec::new();
        for callable in 0..self.callables.len() {
            let (syntax, kind) = (self.callables[callable].syntax, self.callables[callable].kind);
            let name = syntax.name.symbol;
            // FlatZinc cannot pass index sets on, so a form that keeps them needs a body.
            let is_element = || name.as_str().ends_with("_nonshifted") && !matches!(syntax.body, Body::None);
            let is_other =
                || ["fzn_if_then_else_", "fzn_array_set_"].iter().any(|stem| name.as_str().starts_with(stem));
            if kind == FileKind::Overlay
                && (is_element() || is_other())
                && let Some(fit) = self.signature(callable).ok().and_then(|signature| signature.fit_at_integers())
            {
                offers.push(Offer { name, function: self.instance(callable, &fit), params: fit.params });
            }
        }
        offers
    }

    /// The predicates with no body that compare the number of true Booleans with an integer.
    fn boolean_sums(&mut self) -> Vec<Offer> {
        let params = [Type::BOOL.with_var(true).with_dims(1), Type::INT.with_var(true)];
        let mut offers = Vec::new();
        for name in BOOLEAN_SUMS.map(Symbol::from) {
            for callable in self.overlaid(name).collect::<Vec<_>>() {
                if matches!(self.callables[callable].syntax.body, Body::None)
                    && let Some(fit) = self.signature(callable).ok().and_then(|signature| signature.fit_at_integers())
                    && fit.params == params
                {
                    offers.push(Offer { name, function: self.instance(callable, &fit), params: fit.params });
                }
            }
        }
        offers
    }

    /// The counting predicates, for a value and a number that are fixed and for ones that are not.
    fn counts(&mut self) -> Vec<Offer> {
        let is_counted = self.functions.iter().any(|function| function.name.as_str() == "count");
        if !is_counted || !COUNTS.iter().any(|name| self.solver_has(name) || self.solver_has(&format!("{name}_par"))) {
            return Vec::new();
        }
        let mut offers = Vec::new();
        for name in COUNTS.map(Symbol::from) {
            for number in [Type::INT, Type::INT.with_var(true)] {
                let params = vec![Type::INT.with_var(true).with_dims(1), number, number];
                if let Ok(Some(choice)) = self.choose(name, &params, &[]) {
                    offers.push(Offer { name, params, function: self.instance(choice.callable, &choice.fit) });
                }
            }
        }
        offers
    }
}
