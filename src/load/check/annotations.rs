//! Annotations: their declarations, their uses, and the older spellings of search.
use super::callable::{Callable, Fit, is_marked};
use super::{Checked, Checker, Scope, fail, node};
use crate::model::{AnnotationDecl, Base, Build, Control, Op, StepTreatment, Term, Type};
use crate::source::{Span, Symbol};
use crate::syntax::ast::{self, Call, Decl, Expr, ExprKind, Name};

/// What an `annotation` item says with its class, its targets and any `:: treatment("step", "position", "treatment")`.
fn control_of(syntax: &ast::Function) -> Checked<Control> {
    let usage = syntax.usage.clone().unwrap_or_default();
    let sites = usage.positions.iter().filter_map(|site| site.symbol.as_str().parse().ok()).collect();
    let mut treatments = Vec::new();
    for expr in syntax.annotations.iter().filter(|expr| expr.head().is_some_and(|head| head.as_str() == "treatment")) {
        let args = if let ExprKind::Call(call) = &expr.kind { &call.args[..] } else { &[] };
        let word = |arg: &Expr| if let ExprKind::Str(text) = &arg.kind { Some(text.clone()) } else { None };
        let (step, position, treatment) = match args.iter().map(word).collect::<Option<Vec<_>>>().as_deref() {
            Some([step, treatment]) => (step.clone(), "*".to_string(), treatment.clone()),
            Some([step, position, treatment]) => (step.clone(), position.clone(), treatment.clone()),
            _ => return fail(expr.span, "`treatment` takes strings: a step, perhaps a position, and a treatment"),
        };
        treatments.push(StepTreatment { step, position, treatment, span: expr.span });
    }
    Ok(Control { class: usage.propagation, sites, treatments })
}

impl Checker<'_> {
    /// Whether the name can stand for an annotation with no brackets after it.
    pub(super) fn is_atom(&self, name: Symbol) -> bool {
        self.declarations_of(name)
            .any(|syntax| syntax.params.is_empty() && matches!(syntax.result.base, ast::BaseType::Ann))
    }

    fn declarations_of(&self, name: Symbol) -> impl Iterator<Item = &ast::Function> {
        self.overloads.get(&name).into_iter().flatten().map(|&callable| &**self.callables[callable].syntax)
    }

    /// A call of a function with `ann: name`, given the annotations that stand on it.
    pub(super) fn with_captured(&self, subject: Term, annotations: &[Term]) -> Term {
        let (Some(call), Some(Op::Call(callee))) = (subject.as_node(), subject.op()) else { return subject };
        let function = &self.functions[callee.index as usize];
        let is_called = |callable: &&Callable<'_>| callable.span == function.origin.span;
        let mut overloads = self.overloads[&function.name].iter().map(|&callable| &self.callables[callable]);
        if !overloads.find(is_called).is_some_and(|callable| callable.syntax.captures_annotations) {
            return subject;
        }
        let list = Build(call.origin()).array(Type::ANN, annotations.to_vec());
        call.with_args([&call.args()[..call.args().len() - 1], &[list]].concat())
    }

    /// The annotations written on `subject`.
    pub(super) fn annotations(&mut self, exprs: &[Expr], subject: &Term) -> Checked<Vec<Term>> {
        exprs.iter().map(|expr| self.annotation(expr, subject)).collect()
    }

    /// Whether the first of so many arguments of an annotation is what it stands on.
    pub(super) fn takes_subject(&self, name: Symbol, count: usize) -> bool {
        let is_subject = |param: &Decl| is_marked(&param.annotations, "annotated_expression");
        self.declarations_of(name).any(|own| own.params.len() == count && own.params.first().is_some_and(is_subject))
    }

    fn annotation(&mut self, expr: &Expr, subject: &Term) -> Checked {
        let span = expr.span;
        let written = if let ExprKind::Call(call) = &expr.kind { &call.args[..] } else { &[] };
        if let Some(symbol) = expr.head().filter(|&name| self.takes_subject(name, written.len() + 1)) {
            let mut args = self.exprs(written)?;
            args.insert(0, subject.clone());
            let term = self.apply(Name { symbol, span }, args, &[], span)?;
            return self.coerce(term, Type::ANN, span);
        }
        let term = self.expr(expr)?;
        match (term.ty().base, &expr.kind) {
            (Base::Ann, _) if !term.ty().is_array() => Ok(term),
            // A variable called `domain` does not hide the annotation.
            (_, &ExprKind::Name(symbol)) if self.is_atom(symbol) => {
                self.apply(Name { symbol, span }, Vec::new(), &[], span)
            }
            (Base::Str, _) if !term.ty().is_array() => self.call_named("mzn_expression_name", vec![term], span),
            _ => fail(span, format!("expected an annotation, found `{}`", term.ty())),
        }
    }

    pub(super) fn annotation_use(&mut self, callable: usize, fit: &Fit, args: Vec<Term>, span: Span) -> Checked {
        self.declare_annotation(callable, fit)?;
        Ok(node(Op::Annotation(self.callables[callable].syntax.name.symbol), Type::ANN, span, args))
    }

    pub(super) fn declare_annotation(&mut self, callable: usize, fit: &Fit) -> Checked<()> {
        let Callable { syntax, span, ref mut instances, .. } = self.callables[callable];
        if instances.iter().any(|(params, _)| *params == fit.params) {
            return Ok(());
        }
        instances.push((fit.params.clone(), 0));
        let scope = Scope { bindings: fit.bindings.clone(), ..Scope::default() };
        let params = self.within(scope, |checker| checker.params(syntax, fit))?;
        let decl = AnnotationDecl {
            name: syntax.name.symbol,
            params,
            control: control_of(syntax)?,
            origin: span.into(),
            is_removed: false,
        };
        self.annotation_decls.push(decl);
        Ok(())
    }

    /// Brings a search annotation to the one form that solvers read: a list of variables, and atoms
    /// where there were once strings.
    pub(super) fn modernise_search(&mut self, call: &Call, args: &mut [Term]) -> Checked<()> {
        if !matches!(call.name.symbol.as_str(), "int_search" | "bool_search" | "set_search" | "float_search") {
            return Ok(());
        }
        let is_users = |&callable: &usize| self.sources.is_users(self.callables[callable].span);
        if self.overloads.get(&call.name.symbol).is_some_and(|all| all.iter().any(is_users)) {
            return Ok(());
        }
        for (arg, expr) in args.iter_mut().zip(&call.args) {
            let spelling = match expr.kind {
                ExprKind::Name(name) if arg.ty().base != Base::Ann && !arg.ty().is_array() && self.is_atom(name) => {
                    Some(name)
                }
                _ => arg.as_str().map(Symbol::from),
            };
            if let Some(symbol) = spelling {
                let name = Name { symbol, span: expr.span };
                if !self.is_atom(symbol) {
                    return Err(self.unknown_name(name));
                }
                *arg = self.apply(name, Vec::new(), &[], expr.span)?;
            } else if arg.ty().dims() > 1 {
                *arg = node(Op::Array1d, arg.ty().with_dims(1), expr.span, [arg.clone()]);
            }
        }

        Ok(())
    }
}
