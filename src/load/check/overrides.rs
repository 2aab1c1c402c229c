//! What a library that is laid over ours changes: which definition a call gets, and what the built-ins mean.
use std::sync::Arc;

use super::callable::is_marked;
use super::callable::{Callable, Fit};
use super::calls::Choice;
use super::{Checked, Checker};
use crate::library::DERIVED_MARK;
use crate::model::{Form, Function, FunctionRef, PassedOver, Primitive, Redefinition, Rejection, Term, Type};
use crate::source::{FileKind, Symbol};
use crate::syntax::ast::{self, Body, Name};

impl Callable<'_> {
    /// MiniZinc's library declares a deprecated predicate with no body, which does not mean that solvers have it.
    pub(super) fn is_placeholder(&self) -> bool {
        self.kind == FileKind::Overlay
            && matches!(self.syntax.body, Body::None)
            && is_marked(&self.syntax.annotations, "mzn_deprecated")
    }
}

impl Checker<'_> {
    /// Whether `upper` hides `lower`, as it does if both take the same types, however generic either is.
    pub(super) fn hides(&self, upper: &Choice, lower: &Choice) -> bool {
        let plain = |choice: &Choice| choice.fit.params.iter().map(Type::to_string).collect::<Vec<_>>();
        self.callables[upper.callable].kind == FileKind::Overlay
            && self.callables[lower.callable].kind > FileKind::Overlay
            && plain(upper) == plain(lower)
    }

    /// Whether an overload may take the calls of one from `layer` once their arguments turn out to be fixed.
    pub(super) fn may_stand_in(&self, overload: usize, layer: FileKind) -> bool {
        let own = &self.callables[overload];
        match own.kind {
            FileKind::User => layer == FileKind::User && !matches!(own.syntax.body, Body::None),
            FileKind::Overlay => {
                matches!(layer, FileKind::Overlay | FileKind::Library)
                    && own.syntax.usage.is_none()
                    && !own.is_placeholder()
            }
            _ => false,
        }
    }

    /// Links a new instance to its other forms, and notes the overloads that it won against.
    pub(super) fn link_instance(&mut self, callable: usize, fit: &Fit, index: u32) -> Checked<()> {
        let Callable { syntax, kind, .. } = self.callables[callable];
        let name = syntax.name.symbol;
        // Where the prelude defines a predicate, its `_reif` is only there for models to call.
        if fit.result == Type::BOOL.with_var(true) && (kind != FileKind::Prelude || matches!(syntax.body, Body::None)) {
            let (reified, implied) = (self.with_truth(syntax, fit, "reif")?, self.with_truth(syntax, fit, "imp")?);
            let replaces = match kind {
                FileKind::Overlay => self.taking(name, &fit.params, &[], FileKind::Library)?,
                _ => None,
            };
            let function = &mut self.functions[index as usize];
            (function.reified, function.implied, function.fallback) =
                (reified, implied, replaces.filter(|_| reified.is_none()));
            function.replaces = replaces;
        }
        let others = self.overloads[&name].clone().into_iter().filter(|&other| other != callable);
        self.functions[index as usize].passed_over = others.map(|other| self.passed_over(other, fit)).collect();
        Ok(())
    }

    /// The predicate's `_reif` or `_imp` form, which takes a Boolean besides.
    fn with_truth(&mut self, syntax: &ast::Function, fit: &Fit, form: &str) -> Checked<Option<FunctionRef>> {
        let params = [&fit.params[..], &[Type::BOOL.with_var(true)]].concat();
        let name = format!("{}_{form}", syntax.name.symbol).into();
        // Where overloads differ only in the names of their parameters, so do their reified forms.
        let is_namesake = |other: &ast::Function| {
            other.params.len() == params.len()
                && syntax.params.iter().zip(&other.params).all(|(own, other)| own.name.symbol == other.name.symbol)
        };
        let overloads = self.overloads.get(&name).into_iter().flatten().map(|&other| self.callables[other].syntax);
        let namesake =
            overloads.filter(|other| self.sources.is_users(other.name.span)).find(|other| is_namesake(other));
        let labels: Vec<_> = namesake.iter().flat_map(|other| &other.params).map(|param| param.name).collect();
        self.taking(name, &params, &labels, FileKind::User)
    }

    /// The predicate, from `highest` or a layer under it, to which arguments can be passed on with no coercion.
    fn taking(
        &mut self,
        name: Symbol,
        args: &[Type],
        labels: &[Name],
        highest: FileKind,
    ) -> Checked<Option<FunctionRef>> {
        let choice = self.choose_under(highest, name, args, labels)?;
        let plain = |types: &[Type]| types.iter().map(|ty| ty.with_var(true).to_string()).collect::<Vec<_>>();
        // A derived form is there to be called by name. It says no more than the predicate's own body does.
        let is_derived = |choice: &Choice| is_marked(&self.callables[choice.callable].syntax.annotations, DERIVED_MARK);
        let choice = choice.filter(|choice| !is_derived(choice));
        let choice = choice.filter(|choice| plain(&choice.fit.params) == plain(args) && choice.fit.result.is_bool());
        choice.map(|choice| self.instance(choice.callable, &choice.fit)).transpose()
    }

    fn passed_over(&mut self, other: usize, chosen: &Fit) -> PassedOver {
        let Callable { syntax, span, .. } = self.callables[other];
        let args: Vec<_> = chosen.params.iter().copied().map(Some).collect();
        let fit = (syntax.params.len() == args.len()).then(|| self.signature(other).ok()?.fit(&args));
        let reason = match fit {
            None => Rejection::Arity,
            Some(None) => Rejection::Types,
            Some(Some(fit)) if fit.params == chosen.params => Rejection::Hidden,
            Some(Some(_)) => Rejection::Coercion,
        };
        PassedOver { span, reason }
    }

    /// A built-in that a solver's library calls must reach the solver as it is. Taken apart, it
    /// could come back as the very built-in that the library is redefining.
    pub(super) fn as_provided(&mut self, function: FunctionRef) -> FunctionRef {
        let defined = &self.functions[function.index as usize];
        if defined.body.is_omitted() {
            return function;
        }
        let is_twin = |other: &Function| other.fallback == Some(function) && other.origin == defined.origin;
        let index = self.functions.iter().position(is_twin).unwrap_or(self.functions.len());
        if index == self.functions.len() {
            let twin = Function { body: Term::Omitted, fallback: Some(function), ..defined.clone() };
            self.push_checked(twin);
        }
        FunctionRef { index: index as u32, is_pure: false }
    }

    /// Gathers the overlaid definitions of built-ins, and the half-reified forms that are on offer.
    pub(super) fn find_redefinitions(&mut self) {
        let mut found = Vec::new();
        for callable in 0..self.callables.len() {
            let Callable { syntax, kind, .. } = self.callables[callable];
            let name = syntax.name.symbol.as_str();
            let (stem, is_half) = name.strip_suffix("_imp").map_or((name, false), |stem| (stem, true));
            let (stem, form) = stem.strip_suffix("_reif").map_or((stem, Form::Plain), |stem| (stem, Form::Reified));
            if kind != FileKind::Overlay || !is_half && matches!(syntax.body, Body::None) {
                continue;
            }
            let Ok(primitive) = stem.parse::<Primitive>() else { continue };
            let Some(fit) = self.signature(callable).ok().and_then(|signature| signature.fit_at_integers()) else {
                continue;
            };
            let function = self.instance(callable, &fit);
            found.push(Redefinition { primitive, form: (!is_half).then_some(form), params: fit.params, function });
        }
        self.model.redefinitions = Arc::new(found);
    }
}
