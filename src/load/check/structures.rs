//! Tuples and records: literals, fields, `++` and comparison.
use super::subtyping::nested_array;
use super::type_insts::{concatenated, record_of};
use super::{Checked, Checker, fail, node};
use crate::model::{Base, Build, Has, Layout, Op, Term, Type};
use crate::source::{Span, nearest_name};
use crate::syntax::ast::{Expr, ExprKind, Name};

impl Checker<'_> {
    pub(super) fn tuple(&mut self, fields: &[Expr], span: Span) -> Checked {
        let fields = self.exprs(fields)?;
        self.structure(Layout::Tuple, fields, span)
    }

    pub(super) fn record(&mut self, fields: &[(Name, Expr)], span: Span) -> Checked {
        let (layout, fields) = record_of(fields.iter().map(|(name, field)| (*name, field)).collect())?;
        let fields = fields.into_iter().map(|field| self.expr(field)).collect::<Checked<_>>()?;
        self.structure(layout, fields, span)
    }

    pub(super) fn structure(&self, layout: Layout, fields: Vec<Term>, span: Span) -> Checked {
        if fields.is_empty() || fields.len() > usize::from(u16::MAX) {
            return fail(span, format!("a tuple or a record has from 1 to {} fields", u16::MAX));
        }
        match Type::of_structure(layout, fields.iter().map(Term::ty).collect()) {
            Some(ty) => Ok(node(Op::Tuple, ty, span, fields)),
            None => fail(span, "there are too many different tuple and record types"),
        }
    }

    /// The term in the form in which an array can hold it.
    pub(super) fn as_element(&self, term: Term, span: Span) -> Term {
        match term.ty().is_array().then(|| Type::of_structure(Layout::Nested, vec![term.ty()])).flatten() {
            Some(ty) => node(Op::Tuple, ty, span, [term]),
            None => term,
        }
    }

    /// Undoes [`Checker::as_element`].
    pub(super) fn unwrapped(&self, term: Term, span: Span) -> Term {
        if nested_array(term.ty()).is_some() { self.field_at(term, 0, span) } else { term }
    }

    pub(super) fn field(&mut self, subject: &Expr, name: Name, span: Span) -> Checked {
        // A decision cannot pick a record that holds a string, but it can pick from the array of one field.
        let subject = match (self.expr(subject), &subject.kind) {
            (Err(error), ExprKind::Access(array, indices)) if indices.iter().any(|index| index.span == error.span) => {
                let fields = Expr { kind: ExprKind::Field(array.clone(), name), span };
                return self.access(&fields, indices, span).map_err(|_| error);
            }
            (checked, _) => checked?,
        };
        let ty = subject.ty();
        let Some(layout) = ty.layout().filter(|layout| *layout != Layout::Nested) else {
            return fail(span, format!("only a tuple or a record has fields, and this is `{ty:#}`"));
        };
        let labels: Vec<_> = (0..ty.fields().len()).map(|field| layout.label(field)).collect();
        let Some(number) = labels.iter().position(|label| label == name.symbol.as_str()) else {
            let nearest = nearest_name(name.symbol.as_str(), labels.iter().map(String::as_str));
            let hint = nearest.filter(|_| layout != Layout::Tuple).map(|label| format!("; did you mean `{label}`?"));
            return fail(
                name.span,
                format!("`{:#}` has no field `{}`{}", ty.element(), name.symbol, hint.unwrap_or_default()),
            );
        };
        if ty.is_opt() && ty.fields().nth(number).is_some_and(Type::is_array) {
            return fail(
                span,
                format!("the field `{}` is an array, which cannot be absent; use `deopt` first", name.symbol),
            );
        }
        Ok(self.field_at(subject, number, span))
    }

    fn field_at(&self, subject: Term, number: usize, span: Span) -> Term {
        let (ty, build) = (subject.ty(), Build(span.into()));
        let take = |structure: Term| build.fields(&structure).swap_remove(number);
        let is_fixed_field = ty.fields().nth(number).is_some_and(|field| !field.is_var());
        let mut may_declare = subject.op() == Some(Op::Tuple) && subject.has(Has::PARTIAL);
        subject.walk(Has::LET | Has::CALL, &mut |part| {
            may_declare |= part.op() == Some(Op::Let) || matches!(part.op(), Some(Op::Call(callee)) if !callee.is_pure);
        });
        match ty {
            _ if ty.is_array() => self.map_array(subject, span, |element| self.field_at(element, number, span)),
            _ if ty.is_opt() => {
                self.named(subject, span, |name| build.only_if(build.occurs(name.clone()), take(build.deopt(name))))
            }
            // No step looks into a fixed term, so variables that the subject brings have to stand outside it.
            _ if is_fixed_field && ty.is_var() && may_declare => self.named(subject, span, take),
            _ => take(subject),
        }
    }

    pub(super) fn merged(&mut self, operands: &[Term], span: Span) -> Checked {
        self.sharing_all(operands, span, |checker, operands| {
            let build = Build(span.into());
            let part = |operand: &Term| Some((operand.ty().layout()?, fields_of(operand, build)));
            let (layout, fields) = concatenated(operands.iter().filter_map(part).collect(), span)?;
            checker.structure(layout, fields, span)
        })
    }

    /// Compares field by field, the first that differs deciding an order.
    pub(super) fn compare_structures(&mut self, op: Op, operands: &[Term], span: Span) -> Checked {
        let build = Build(span.into());
        self.sharing_all(operands, span, |checker, operands| {
            let pairs = fields_of(&operands[0], build).into_iter().zip(fields_of(&operands[1], build));
            let mut compare = |op, (a, b): &(Term, Term)| checker.compare(op, vec![a.clone(), b.clone()], span);
            let pairs: Vec<_> = pairs.collect();
            let strict = match op {
                Op::Eq => return Ok(build.all(pairs.iter().map(|pair| compare(op, pair)).collect::<Checked<_>>()?)),
                Op::Ne => return Ok(build.any(pairs.iter().map(|pair| compare(op, pair)).collect::<Checked<_>>()?)),
                Op::Lt | Op::Le => Op::Lt,
                _ => Op::Gt,
            };
            let (earlier, last) = pairs.split_at(pairs.len() - 1);
            earlier.iter().rev().try_fold(compare(op, &last[0])?, |rest, pair| {
                Ok(build.any(vec![compare(strict, pair)?, build.all(vec![compare(Op::Eq, pair)?, rest])]))
            })
        })
    }

    /// As [`Checker::sharing`], for several terms. Those that cost nothing to repeat stay as they are.
    pub(super) fn sharing_all(
        &mut self,
        terms: &[Term],
        span: Span,
        build: impl FnOnce(&mut Self, &[Term]) -> Checked,
    ) -> Checked {
        let (mut items, mut names) = (Vec::new(), terms.to_vec());
        for term in names.iter_mut().filter(|term| term.has(Has::OPERATION)) {
            let ty = super::subtyping::with_bottom_as_int(term.ty());
            let (local, value) = (self.new_local("shared".into(), ty), self.convert(term.clone(), ty, span));
            items.push(crate::model::LocalDecl::binding(local, &value, span.into()));
            *term = local.into();
        }
        let body = build(self, &names)?;
        Ok(if items.is_empty() { body } else { node(Op::Let, body.ty(), span, [items, vec![body]].concat()) })
    }
}

fn fields_of(structure: &Term, build: Build) -> Vec<Term> {
    structure.args_of(Op::Tuple).map_or_else(|| build.fields(structure), <[Term]>::to_vec)
}

pub(super) fn is_structure(ty: Type) -> bool {
    ty.base == Base::Structure && !ty.is_array() && !ty.is_opt()
}
