//! What each function takes, and whether given arguments fit it.
use std::rc::Rc;

use super::errors::Checked;
use super::patterns::{Bindings, Pattern};
use super::subtyping::{cost, is_held_alike};
use crate::model::Type;
use crate::source::{FileKind, Span};
use crate::syntax::ast::{self, Body, Expr};

/// A predicate, test, function or annotation as it was declared.
pub(super) struct Callable<'a> {
    pub syntax: &'a ast::FunctionItem,
    pub span: Span,
    pub kind: FileKind,
    /// Worked out when a call first considers it.
    pub signature: Option<Checked<Rc<Signature>>>,
    /// The parameter types of each instance, and its index among the model's functions.
    pub instances: Vec<(Vec<Type>, u32)>,
}

pub(super) struct Signature {
    pub is_native: bool,
    pub params: Vec<Pattern>,
    pub result: Pattern,
}

/// A signature at the types of one call.
pub(super) struct Fit {
    pub cost: u32,
    /// How many of the parameters and their fields are `any`.
    pub open_insts: usize,
    pub params: Vec<Type>,
    pub result: Type,
    pub bindings: Bindings,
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
        let open_insts = self.params.iter().map(Pattern::open_insts).sum();
        Some(Fit { cost: total, open_insts, params, result: self.result.instantiate(&bindings)?, bindings })
    }
}

/// Whether one of the annotations as written is called `name`.
pub(super) fn is_marked(annotations: &[Expr], name: &str) -> bool {
    annotations.iter().filter_map(Expr::head).any(|head| head.as_str() == name)
}
