//! What each function takes, and whether given arguments fit it.
use std::rc::Rc;

use super::annotations::is_marked;
use super::coerce::is_held_alike;
use super::patterns::{Bindings, Pattern};
use super::subtyping::cost;
use super::{Checked, Checker, Scope, fail};
use crate::model::Type;
use crate::source::{FileKind, Span, Symbol};
use crate::syntax::ast::{self, Body};

/// A predicate, test, function or annotation as it was declared.
pub(super) struct Callable<'a> {
    pub syntax: &'a ast::FunctionItem,
    pub span: Span,
    pub kind: FileKind,
    /// Worked out when a call first considers it.
    signature: Option<Checked<Rc<Signature>>>,
    /// The parameter types of each instance, and its index among the model's functions.
    pub instances: Vec<(Vec<Type>, u32)>,
}

pub(super) struct Signature {
    is_native: bool,
    pub params: Vec<Pattern>,
    pub result: Pattern,
}

/// A signature at the types of one call.
pub(super) struct Fit {
    pub cost: u32,
    pub params: Vec<Type>,
    pub result: Type,
    pub bindings: Bindings,
}

impl<'a> Checker<'a> {
    pub(super) fn add_callable(&mut self, syntax: &'a ast::FunctionItem, span: Span) {
        let kind = self.sources.kind_of(span).unwrap_or(FileKind::User);
        self.overloads.entry(syntax.name.symbol).or_default().push(self.callables.len());
        self.callables.push(Callable { syntax, span, kind, signature: None, instances: Vec::new() });
    }

    pub(super) fn signature(&mut self, callable: usize) -> Checked<Rc<Signature>> {
        let is_native = self.callables[callable].is_native();
        let Callable { syntax, signature, .. } = &mut self.callables[callable];
        if let Some(known) = signature {
            return known.clone();
        }
        let syntax = *syntax;
        *signature = Some(fail(syntax.name.span, format!("the type of `{}` depends on itself", syntax.name.symbol)));
        let signature =
            self.within(Scope::default(), |checker| checker.work_out_signature(syntax, is_native)).map(Rc::new);
        self.callables[callable].signature = Some(signature.clone());
        signature
    }

    fn work_out_signature(&mut self, syntax: &ast::Function, is_native: bool) -> Checked<Signature> {
        let mut params = Vec::with_capacity(syntax.params.len());
        for param in &syntax.params {
            self.refuse_refined(&param.type_inst)?;
            params.push(self.pattern_and_domain(&param.type_inst)?.0);
        }
        // The domain of the result may mention the parameters.
        for (param, pattern) in syntax.params.iter().zip(&params) {
            self.check_is_new_local(param.name, 0)?;
            let local = self.new_local(param.name.symbol, pattern.at_integers().unwrap_or(pattern.ty));
            self.scope.locals.push(local);
        }
        self.refuse_refined(&syntax.result)?;
        let (result, _) = self.pattern_and_domain(&syntax.result)?;
        let parts: Vec<_> = params.iter().flat_map(Pattern::parts).collect();
        let is_bound = |variable: fn(&Pattern) -> Option<Symbol>| {
            let mut names = result.parts().into_iter().filter_map(variable);
            names.all(|name| parts.iter().any(|part| variable(part) == Some(name)))
        };
        if !is_bound(Pattern::element_variable) || !is_bound(|pattern| pattern.dimensions) {
            return fail(syntax.result.span, "a type variable in the result must also be in a parameter");
        }
        let is_dimension = |name: Option<Symbol>| name.is_some() && parts.iter().any(|part| part.dimensions == name);
        if parts.iter().any(|part| is_dimension(part.element_variable())) {
            return fail(syntax.name.span, "a type variable cannot stand both for index sets and for elements");
        }
        let mut defaulted = syntax.params.iter().skip_while(|param| param.definition.is_none());
        if let Some(param) = defaulted.find(|param| param.definition.is_none()) {
            return fail(param.span, "a parameter that follows one with a default needs a default too");
        }
        Ok(Signature { is_native, params, result })
    }
}

impl Callable<'_> {
    /// Whether it stands for an operator of the model.
    pub fn is_native(&self) -> bool {
        let ast::Function { usage, body, annotations, .. } = &**self.syntax;
        self.kind == FileKind::Prelude
            && usage.is_none()
            && matches!(body, Body::None)
            && !is_marked(annotations, "solver_provides")
    }
}

impl Signature {
    pub fn is_symmetric(&self) -> bool {
        match &self.params[..] {
            [only] => only.ty.is_array(),
            params => params.windows(2).all(|pair| pair[0] == pair[1]),
        }
    }

    pub fn is_polymorphic(&self) -> bool {
        self.params
            .iter()
            .flat_map(Pattern::parts)
            .any(|part| part.element_variable().is_some() || part.dimensions.is_some())
    }

    /// The signature with `int` for each type variable, and one dimension wherever any number will do.
    pub fn fit_at_integers(&self) -> Option<Fit> {
        self.fit(&self.params.iter().map(Pattern::at_integers).collect::<Vec<_>>())
    }

    /// The signature at the types of `wider` with some `var` or `opt` taken off, if it can stand in for that.
    pub fn narrowing(&self, wider: &Fit) -> Option<Fit> {
        let narrowed = |(own, ty): (&Pattern, &Type)| match own.follows_inst || ty.layout().is_some() {
            true => *ty,
            false => ty.with_var(ty.is_var() && own.ty.is_var()).with_opt(ty.is_opt() && own.ty.is_opt()),
        };
        let types: Vec<_> = self.params.iter().zip(&wider.params).map(narrowed).collect();
        let fit = self.fit(&types.iter().copied().map(Some).collect::<Vec<_>>())?;
        let is_result_alike = cost(fit.result, wider.result).is_some() && is_held_alike(fit.result, wider.result);
        (types != wider.params && fit.params == types && is_result_alike).then_some(fit)
    }

    /// `args` has a type for each parameter, or none where the parameter's default is used.
    pub fn fit(&self, args: &[Option<Type>]) -> Option<Fit> {
        let given = || self.params.iter().zip(args).filter_map(|(param, arg)| Some((param, (*arg)?)));
        let mut bindings = Bindings::default();
        bindings.keeps_bottom = self.is_native && self.result.element_variable().is_some();
        given().try_for_each(|(param, arg)| param.bind(arg, &mut bindings))?;
        let mut total = 0;
        for (param, arg) in given() {
            total += cost(arg, param.instantiate(&bindings)?)? + param.generality(arg);
        }
        let params = self.params.iter().map(|param| param.instantiate(&bindings)).collect::<Option<_>>()?;
        Some(Fit { cost: total, params, result: self.result.instantiate(&bindings)?, bindings })
    }
}
