//! The dispatch on kinds of expression, with names, strings and conditionals.
use super::arrays::shaped;
use super::subtyping::{chosen_by_decision, join};
use super::{Checked, Checker, fail, node};
use crate::model::{Base, Build, Has, INFINITY, Local, Op, Term, Type};
use crate::source::{Diagnostic, Span, Symbol, nearest_name};
use crate::syntax::ast::{Expr, ExprKind, Name};

/// More than any chain of the library's functions needs.
const LIBRARY_DEPTH: usize = 2_000;

pub(super) const UNDECLARED: &str = "is not declared";

impl Checker<'_> {
    pub(super) fn expr(&mut self, expr: &Expr) -> Checked {
        // The parser bounds one expression; this bounds a chain of functions or names that each need the next.
        let most = self.model.limits.nesting.saturating_mul(2).saturating_add(LIBRARY_DEPTH);
        if self.depth >= most {
            return fail(
                expr.span,
                format!("definitions are nested more than {most} levels deep here (see --max-nesting)"),
            );
        }
        if !self.model.limits.has_room_for(0) {
            return fail(expr.span, self.model.limits.memory_refusal());
        }
        self.depth += 1;
        let term = self.dispatch(expr);
        self.depth -= 1;
        let term = term?;
        // `occurs` and `deopt` take a plain variable too, and need the same step to remove them.
        self.model.has_composites |= term.has(Has::OPTION);
        if !term.ty().is_composite() {
            return Ok(term);
        }
        self.model.has_composites = true;
        Ok(self.unwrapped(term, expr.span))
    }

    pub(super) fn expr_of(&mut self, expr: &Expr, target: Type) -> Checked {
        let term = self.expr(expr)?;
        self.coerce(term, target, expr.span)
    }

    pub(super) fn exprs(&mut self, exprs: &[Expr]) -> Checked<Vec<Term>> {
        let mut terms = Vec::with_capacity(exprs.len());
        for expr in exprs {
            terms.push(self.expr(expr)?);
        }
        Ok(terms)
    }

    fn dispatch(&mut self, expr: &Expr) -> Checked {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Bool(value) => Ok(Term::Bool(*value)),
            ExprKind::Int(value) => Ok(Term::Int(*value)),
            ExprKind::Float(value) => Ok(Term::Float(*value)),
            ExprKind::Infinity => Ok(Term::Int(INFINITY)),
            ExprKind::Str(text) => Ok(Term::string(text)),
            ExprKind::Interpolation(pieces) => self.interpolation(pieces, span),
            ExprKind::Name(symbol) => self.name(Name { symbol: *symbol, span }),
            ExprKind::Anonymous => {
                self.scope.is_impure = true;
                Ok(node(Op::Anonymous, Type::of(Base::Bottom), span, []))
            }
            ExprKind::Set(members) => self.set_literal(members, span),
            ExprKind::List(elements) => self.list(elements, span),
            ExprKind::LiteralList(kind, words) => {
                Ok(Build(span.into()).array(kind.term(0).ty(), words.iter().map(|&word| kind.term(word))))
            }
            ExprKind::IndexedList(indices, list) => self.indexed_list(indices, list, span),
            ExprKind::Matrix(matrix) => self.matrix(matrix, span),
            ExprKind::Comprehension(comprehension) => self.comprehension(comprehension, None, span),
            ExprKind::Access(array, indices) => self.access(array, indices, span),
            ExprKind::Call(call) => self.call(call, span),
            ExprKind::If(parts) => self.conditional(parts, span),
            ExprKind::Let(items, body) => self.let_expr(items, body, span),
            ExprKind::Annotated(subject, annotations) => {
                if super::callable::is_marked(annotations, "maybe_partial") {
                    std::sync::Arc::make_mut(&mut self.model.maybe_partial).push(span);
                }
                let subject = self.expr(subject)?;
                let annotations = self.annotations(annotations, &subject)?;
                Ok(self.with_captured(subject, &annotations).annotated(annotations))
            }
            ExprKind::Not(operand) => self.not(operand, span),
            ExprKind::Negate(operand) | ExprKind::Subtracted(operand) => self.negate(operand, span),
            ExprKind::Infix(operator, operands) => self.infix(*operator, operands, span),
            ExprKind::Range(range) => self.range(range, None, span),
            ExprKind::Json(value) => self.expr(value),
            ExprKind::Absent => Ok(Build(span.into()).absent(Type::of(Base::Bottom))),
            ExprKind::Tuple(fields) => self.tuple(fields, span),
            ExprKind::Record(fields) => self.record(fields, span),
            ExprKind::Field(subject, name) => self.field(subject, *name, span),
            ExprKind::InverseCall(call) => self.deconstruct(call, span),
        }
    }

    pub(super) fn local(&self, name: Symbol) -> Option<Local> {
        self.scope.locals.iter().rev().find(|local| local.name == name).copied()
    }

    fn name(&mut self, name: Name) -> Checked {
        if let Some(local) = self.local(name.symbol) {
            return Ok(local.into());
        }
        let Some(&id) = self.global_names.get(&name.symbol) else {
            if let Some(objective) =
                self.objective.filter(|_| name.symbol.as_str() == "_objective" && self.scope.is_output)
            {
                return self.within(super::Scope::default(), |checker| checker.objective(objective));
            }
            if let Some(&(type_inst, Some(value))) = self.settings.get(&name.symbol) {
                return self.within(super::Scope::default(), |checker| {
                    let (ty, _) = checker.type_and_domain(type_inst)?;
                    checker.expr_of(value, ty)
                });
            }
            if !self.is_atom(name.symbol) {
                return Err(self.unknown_name(name));
            }
            return self.apply(name, Vec::new(), &[], name.span);
        };
        let term = self.global(id, name.span)?;
        if !self.scope.is_output && self.scope.instance.is_none() && self.is_output_only(id) {
            return fail(name.span, format!("`{}` is `output_only`, so only output may use it", name.symbol));
        }
        self.scope.is_impure |= term.ty().is_var() && term.ty().base != Base::Ann;
        Ok(term)
    }

    pub(super) fn unknown_name(&self, name: Name) -> Box<Diagnostic> {
        let mut error = Diagnostic::error(name.span, format!("`{}` {UNDECLARED}", name.symbol));
        let atoms = self.overloads.keys().copied().filter(|&name| self.is_atom(name));
        let known = self.scope.locals.iter().map(|local| local.name).chain(self.global_names.keys().copied());
        let nearest = nearest_name(name.symbol.as_str(), known.chain(atoms).map(|name| name.as_str()));
        error.notes.extend(nearest.map(|nearest| format!("did you mean `{nearest}`?")));
        Box::new(error)
    }

    fn interpolation(&mut self, pieces: &[Expr], span: Span) -> Checked {
        let mut texts = Vec::new();
        for piece in pieces {
            let term = self.expr(piece)?;
            // The plain text between interpolations has the span of the whole string.
            let is_text = matches!(piece.kind, ExprKind::Str(_)) && piece.span.start <= span.start;
            texts.push(if is_text { term } else { self.call_named("show", vec![term], piece.span)? });
        }
        Ok(Build(span.into()).fold(Op::Concat, Term::string(""), texts))
    }

    fn conditional(&mut self, parts: &[Expr], span: Span) -> Checked {
        let (mut conditions, mut branches) = (Vec::new(), Vec::new());
        for pair in parts.chunks(2) {
            if let [condition, _] = pair {
                conditions.push(self.expr_of(condition, Type::BOOL.with_var(true))?);
            }
            branches.push(self.expr(&pair[pair.len() - 1])?);
        }
        if branches.len() == conditions.len() {
            let ty = self.unify(&mut branches, "the branches of an `if`", span)?;
            branches.push(self.missing_branch(ty, span)?);
        }
        let mut ty = self.unify(&mut branches, "the branches of an `if`", span)?;
        if conditions.iter().any(|condition| self.is_var(condition)) {
            ty = self.chosen(ty, span)?;
        }
        let otherwise = branches.pop().unwrap_or_default();
        let cases = conditions.into_iter().zip(branches).rev();
        Ok(cases.fold(otherwise, |rest, (condition, branch)| match condition {
            // The library asks about settings, which is of no interest to someone watching.
            Term::Bool(false) if !self.sources.is_users(span) && rest.ty().with_var(true) == ty.with_var(true) => rest,
            _ => node(Op::If, ty, span, [condition, branch, rest]),
        }))
    }

    /// The type of what a decision picks from values of type `ty`.
    pub(super) fn chosen(&self, ty: Type, span: Span) -> Checked<Type> {
        let refusal =
            || fail(span, format!("a condition that is a decision cannot choose between values of type `{ty}`"));
        chosen_by_decision(ty).map_or_else(refusal, Ok)
    }

    /// `value default fallback`
    pub(super) fn or_else(&mut self, value: Term, fallback: Term, span: Span) -> Checked {
        let (found, other) = (self.type_of(&value), self.type_of(&fallback));
        let Some(mut ty) = join(found.with_opt(found.is_opt() && found.is_array()), other) else {
            return fail(span, format!("`default` cannot be applied to `{found:#}` and `{other:#}`"));
        };
        if found.is_var() && found.base != Base::Ann {
            ty = self.chosen(ty, span)?;
        }
        self.model.has_composites = true;
        Ok(node(Op::Default, ty, span, [self.convert(value, ty, span), self.convert(fallback, ty, span)]))
    }

    fn missing_branch(&mut self, ty: Type, span: Span) -> Checked {
        match ty.base {
            _ if ty.dims() == 1 => Ok(node(Op::Array, ty, span, [])),
            _ if ty.is_array() => {
                Ok(shaped(node(Op::Array, ty.with_dims(1), span, []), vec![Term::range(1, 0); ty.dims()], span))
            }
            _ if ty.is_opt() => Ok(Build(span.into()).absent(ty)),
            _ if ty.is_bool() => Ok(Term::Bool(true)),
            Base::Str if ty.is_scalar(Base::Str) => Ok(Term::string("")),
            Base::Ann => self.call_named("empty_annotation", Vec::new(), span),
            _ => fail(span, format!("an `if` of type `{ty}` needs an `else`")),
        }
    }
}
