//! Working out a function's signature from its declaration.
use std::rc::Rc;

use super::callable::{Callable, Signature};
use super::patterns::Pattern;
use super::{Checked, Checker, Scope, fail};
use crate::source::{FileKind, Span, Symbol};
use crate::syntax::ast::{self};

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
