//! Definitions and `let`.
use super::enums::check_index_enums;
use super::subtyping::with_bottom_as_int;
use super::{Checked, Checker, fail, node};
use crate::model::{Base, Build, Function, Has, Layout, LocalDecl, Op, Term, Type};
use crate::source::Span;
use crate::syntax::ast::{BaseType, Decl, Expr, ExprKind, LetItem, Name};

/// What a definition has to fit.
pub(super) struct Header {
    pub ty: Type,
    pub domain: Term,
    /// One for each dimension, omitted where the declaration says `int`.
    pub index_sets: Vec<Term>,
}

impl Checker<'_> {
    /// What `any` stands for, and the definition.
    pub(super) fn inferred(&mut self, definition: &Expr) -> Checked<(Header, Term)> {
        let term = self.expr(definition)?;
        if term.has(Has::ANONYMOUS) && term.ty().contains(&|part| part.base == Base::Bottom && part.is_var()) {
            return fail(definition.span, "`any` cannot tell the type of `_`");
        }
        let mut ty = with_bottom_as_int(self.type_of(&term));
        if let Some(Op::Call(callee)) = term.op().filter(|_| !self.scope.is_output) {
            // With no variable to take, a function gives a variable only because it says so.
            let Function { params, result, origin, .. } = &self.functions[callee.index as usize];
            let is_declared_var =
                result.is_var() && params.iter().all(Term::is_fixed) && self.sources.is_users(origin.span);
            ty = ty.with_var(ty.is_var() || is_declared_var);
        }
        // Nothing else would keep a `_` to the members of its enum.
        let domain = self.enum_set(ty).filter(|_| term.has(Has::ANONYMOUS)).unwrap_or_default();
        let header = Header { ty, domain, index_sets: vec![Term::Omitted; ty.dims()] };
        Ok((header, self.coerce(term, ty, definition.span)?))
    }

    pub(super) fn definition(&mut self, expr: &Expr, header: &Header, name: Name) -> Checked {
        let term = self.shaped_value(expr, header, name)?;
        check_index_enums(term.ty(), header.ty, expr.span)?;
        let term = self.without_constraints(term, header.ty, expr.span);
        self.fitted_value(term, header.ty, name, expr.span)
    }

    /// The value in a declaration itself, where unlike in data a number cannot stand for a member of an enum.
    pub(super) fn written_definition(&mut self, expr: &Expr, header: &Header, name: Name) -> Checked {
        let term = self.definition(expr, header, name)?;
        self.check_members(&term, header.ty, expr.span).map(|()| term)
    }

    /// A value that is yet to be held to the type in `header`.
    pub(super) fn shaped_value(&mut self, expr: &Expr, header: &Header, name: Name) -> Checked {
        let mut term =
            if let ExprKind::Json(value) = &expr.kind { self.json(value, header)? } else { self.expr(expr)? };
        let is_list = matches!(term.bare().op(), Some(Op::Array | Op::Comprehension)) && term.ty().dims() == 1;
        let dims = header.ty.dims();
        let is_nested = |ty: Type| ty.layout() == Some(Layout::Nested);
        if term.elements().is_some_and(<[Term]>::is_empty) && matches!(expr.kind, ExprKind::Matrix(_)) && dims == 2 {
            let sets = header.index_sets.iter().map(|set| set.given().cloned().unwrap_or(Term::range(1, 0)));
            return Ok(super::arrays::shaped(term, sets.collect(), expr.span));
        }
        if is_list && dims > 1 && is_nested(term.ty()) == is_nested(header.ty) {
            let is_empty = term.args().is_empty();
            let given = |set: &Term| set.given().cloned().or(is_empty.then(|| Term::range(1, 0)));
            if let Some(sets) = header.index_sets.iter().map(given).collect::<Option<Vec<_>>>() {
                if !is_empty {
                    let message =
                        format!("`{}` has {dims} dimensions; MiniZinc wants `array{dims}d` here", name.symbol);
                    self.warn(expr.span, message);
                }
                term = super::arrays::shaped(term, sets, expr.span);
            }
        }
        Ok(term)
    }

    pub(super) fn fitted_value(&self, term: Term, ty: Type, name: Name, span: Span) -> Checked {
        self.coerce(term, ty, span).map_err(|mut error| {
            error.message = format!("in the value of `{}`: {}", name.symbol, error.message);
            error
        })
    }

    pub(super) fn let_expr(&mut self, items: &[LetItem], body: &Expr, span: Span) -> Checked {
        let outer = self.scope.locals.len();
        let mut args = Vec::with_capacity(items.len() + 1);
        for item in items {
            match item {
                LetItem::Constraint(expr) => args.push(self.constraint(expr)?),
                LetItem::Decl(decl) => {
                    self.check_is_new_local(decl.name, outer)?;
                    let (item, conditions) = self.with_conditions(|checker| checker.let_decl(decl))?;
                    let refinement = self.refinement(&decl.type_inst, item.args()[0].clone())?;
                    args.extend(conditions.into_iter().chain([item]).chain(refinement));
                }
            }
        }
        let body = self.expr(body)?;
        self.scope.locals.truncate(outer);
        if args.is_empty() {
            return Ok(body);
        }
        let ty = body.ty();
        args.push(body);
        Ok(node(Op::Let, ty, span, args))
    }

    /// `outer` is how many of the locals belong to the scopes around, and so may be hidden.
    pub(super) fn check_is_new_local(&self, name: Name, outer: usize) -> Checked<()> {
        if self.scope.locals[outer..].iter().any(|local| local.name == name.symbol) && name.symbol.as_str() != "_" {
            return fail(name.span, format!("`{}` is declared twice here", name.symbol));
        }
        Ok(())
    }

    fn let_decl(&mut self, decl: &Decl) -> Checked {
        if let (BaseType::Inferred, Some(definition)) = (&decl.type_inst.base, &decl.definition) {
            let (header, definition) = self.inferred(definition)?;
            return self.bind(decl, &header, &definition);
        }
        let (ty, domain) = self.type_and_domain(&decl.type_inst)?;
        let ty = self.with_inferred_indices(ty, &decl.type_inst, decl.definition.as_ref())?;
        let header = Header { ty, domain, index_sets: self.index_sets(&decl.type_inst, ty)? };
        let definition = match &decl.definition {
            Some(definition) => self.written_definition(definition, &header, decl.name)?,
            None if is_absent_unless_given(ty) => Build(decl.span.into()).absent(ty),
            None if needs_a_value(ty) || self.scope.is_output => {
                return fail(decl.span, format!("`{}` needs a value", decl.name.symbol));
            }
            None => {
                self.scope.is_impure = true;
                Term::Omitted
            }
        };
        self.bind(decl, &header, &definition)
    }

    /// The `Op::Decl` node of a `let` variable or a parameter, whose name comes into scope.
    pub(super) fn bind(&mut self, decl: &Decl, header: &Header, definition: &Term) -> Checked {
        let local = self.new_local(decl.name.symbol, header.ty);
        self.scope.locals.push(local);
        let origin = decl.span.into();
        let annotations = &Build(origin).annotation_list(self.annotations(&decl.annotations, &local.into())?);
        Ok(LocalDecl { local, domain: &header.domain, definition, annotations, index_sets: &header.index_sets, origin }
            .to_term())
    }

    /// Gives `build` a name for `value`, so that it can use the value more than once.
    pub(super) fn sharing(
        &mut self,
        value: Term,
        span: Span,
        build: impl FnOnce(&mut Self, Term) -> Checked,
    ) -> Checked {
        if value.as_node().is_none() {
            return build(self, value);
        }
        let local = self.new_local("shared".into(), with_bottom_as_int(value.ty()));
        let value = self.coerce(value, local.ty, span)?;
        let body = build(self, local.into())?;
        Ok(node(Op::Let, body.ty(), span, [LocalDecl::binding(local, &value, span.into()), body]))
    }

    /// As [`Checker::sharing`], for a `build` that cannot fail.
    pub(super) fn named(&self, value: Term, span: Span, build: impl FnOnce(Term) -> Term) -> Term {
        if value.as_node().is_none() {
            return build(value);
        }
        let local = self.new_local("shared".into(), value.ty());
        let body = build(local.into());
        node(Op::Let, body.ty(), span, [LocalDecl::binding(local, &value, span.into()), body])
    }

    /// `arrayXd(array, [map(element) | element in array])`
    pub(super) fn map_array(&self, array: Term, span: Span, map: impl FnOnce(Term) -> Term) -> Term {
        self.named(array, span, |array| {
            let element = Term::from(self.new_local("element".into(), array.ty().element()));
            let generator = node(Op::Generator, element.ty(), span, [element.clone(), array.clone(), Term::Omitted]);
            let body = self.as_element(map(element), span);
            let (list, shaped) = (body.ty().with_dims(1), body.ty().shaped_like(array.ty()));
            node(Op::ArrayXd, shaped, span, [array, node(Op::Comprehension, list, span, [generator, body])])
        })
    }
}

pub(super) fn is_absent_unless_given(ty: Type) -> bool {
    ty.is_opt() && !ty.is_var() && !ty.is_array()
}

/// Whether any part of it is not for a solver to decide.
pub(super) fn needs_a_value(ty: Type) -> bool {
    ty.contains(&|part| !part.is_var() || part.base == Base::Ann)
}
