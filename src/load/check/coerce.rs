//! The nodes that make a term fit the type that is wanted.
use super::errors::with_matrix_hint;
use super::fixed_values::Locals;
use super::subtyping::{cost, is_held_alike, join, nested_array};
use super::{Checked, Checker, fail, node};
use crate::model::{Base, Build, INFINITY, NEG_INFINITY, Op, Term, Type};
use crate::source::{Diagnostic, Span};

impl Checker<'_> {
    pub(super) fn coerce(&self, term: Term, target: Type, span: Span) -> Checked {
        let found = self.type_of(&term);
        if cost(found, target).is_some() {
            Ok(self.convert(term, target, span))
        } else if cost(found.with_var(false), target).is_some() && self.locals_behind(&term) == Some(Locals::Defined) {
            Ok(self.convert(node(Op::Fix, found, span, [term]), target, span))
        } else if cost(found.with_var(false), target).is_some() {
            fail(span, format!("expected a fixed `{target:#}`, but this depends on a decision variable"))
        } else {
            let error = Diagnostic::error(span, format!("expected `{:#}`, found `{found:#}`", target.with_var(false)));
            Err(with_matrix_hint(error, &[found], target.dims() > 1))
        }
    }

    /// Brings terms to the one type that they all fit, and returns it.
    pub(super) fn unify(&self, terms: &mut [Term], what: &str, span: Span) -> Checked<Type> {
        let mut types = terms.iter().map(|term| self.type_of(term));
        let mut common = types.next().unwrap_or(Type::of(Base::Bottom));
        if terms.iter().all(|term| term.ty() == common) {
            return Ok(common);
        }
        for ty in types {
            let Some(joined) = join(common, ty) else {
                return fail(span, format!("{what} must have one type, but there are `{common:#}` and `{ty:#}`"));
            };
            common = joined;
        }
        self.convert_all(terms, common, span);
        Ok(common)
    }

    pub(super) fn convert_all(&self, terms: &mut [Term], target: Type, span: Span) {
        for term in terms {
            *term = self.convert(std::mem::take(term), target, span);
        }
    }

    /// Adds the coercions that a term needs; [`cost`] must have allowed them.
    pub(super) fn convert(&self, term: Term, target: Type, span: Span) -> Term {
        let found = term.ty();
        if is_held_alike(found, target) {
            return term;
        }
        let span = term.origin().map_or(span, |origin| origin.span);
        if let Some(inner) = nested_array(target).filter(|_| found.is_array()) {
            return node(Op::Tuple, target, span, [self.convert(term, inner, span)]);
        }
        if found.dims() < target.dims() {
            let set = self.convert(
                term,
                if found.base == Base::Bottom { target.element().with_set(true) } else { found },
                span,
            );
            let members = node(Op::Set2Array, set.ty().with_set(false).with_dims(1), span, [set]);
            return self.convert(members, target, span);
        }
        // What `_` stands for is as optional as its place.
        let is_opt = found.is_opt() || target.is_opt() && found.base == Base::Bottom && found.is_var();
        let target = target.shaped_like(found).with_opt(is_opt);
        let within = |is_value_part: &dyn Fn(usize) -> bool| {
            let is_set = target.is_set()
                && (found.is_array() || !matches!(term.op(), Some(Op::SetLiteral | Op::Range | Op::Comprehension)));
            let part = |(position, arg): (usize, &Term)| match is_value_part(position) {
                true => {
                    let ty = target.with_set(is_set || arg.ty().is_set()).with_dims(arg.ty().dims());
                    self.convert(arg.clone(), ty, span)
                }
                false => arg.clone(),
            };
            let args: Vec<_> = term.args().iter().enumerate().map(part).collect();
            node(term.op().unwrap_or(Op::Array), target, span, args)
        };
        let last = term.args().len().saturating_sub(1);
        match (&term, term.op()) {
            (Term::Bool(value), _) => self.convert(Term::Int((*value).into()), target, span),
            (Term::Int(INFINITY), _) => Term::Float(f64::INFINITY),
            (Term::Int(NEG_INFINITY), _) => Term::Float(f64::NEG_INFINITY),
            (Term::Int(value), _) => Term::Float(*value as f64),
            (Term::Set(set), _) if set.ranges().len() == 1 => {
                let ends = [set.hull().0, set.hull().1];
                node(
                    Op::Range,
                    target,
                    span,
                    ends.map(|end| self.convert(Term::Int(end), target.with_set(false), span)),
                )
            }
            (_, Some(Op::Array | Op::SetLiteral | Op::Range | Op::Absent)) => within(&|_| true),
            (_, Some(Op::Shaped)) => within(&|position| position == 0),
            (_, Some(Op::Comprehension)) => within(&|position| position == last),
            (_, Some(Op::Field(_))) if found == Type::of(Base::Bottom).with_opt(true) && is_of_name(&term) => {
                Build(span.into()).absent(target)
            }
            (_, Some(op @ Op::Field(number))) if found.base == Base::Bottom && !is_of_name(&term) => {
                let whole = &term.args()[0];
                let fields = (0..).zip(whole.ty().fields()).map(|(at, own)| if at == number { target } else { own });
                let wanted = whole.ty().with_fields(fields.collect()).unwrap_or(whole.ty());
                node(op, target, span, [self.convert(whole.clone(), wanted, span)])
            }
            _ if found.base == Base::Bottom => within(&|position| {
                let arg = &term.args()[position];
                arg.ty().base == Base::Bottom && !arg.is_omitted()
            }),
            _ if found.base == Base::Structure => self.convert_fields(term, target, span),
            _ if found.base == Base::Bool => {
                let mut as_int = found;
                as_int.base = Base::Int;
                self.convert(node(Op::Bool2Int, as_int, span, [term]), target, span)
            }
            _ => node(Op::Int2Float, target, span, [term]),
        }
    }

    fn convert_fields(&self, term: Term, target: Type, span: Span) -> Term {
        let build = Build(span.into());
        let converted = |fields: Vec<Term>| {
            let fields = fields.into_iter().zip(target.fields()).map(|(field, ty)| self.convert(field, ty, span));
            node(Op::Tuple, target.with_opt(false), span, fields.collect::<Vec<_>>())
        };
        match term.op() {
            Some(Op::Tuple) => converted(term.args().to_vec()),
            _ if target.is_array() => {
                self.map_array(term, span, |element| self.convert(element, target.element(), span))
            }
            _ if target.is_opt() => self.named(term, span, |name| {
                build.only_if(build.occurs(name.clone()), converted(build.fields(&build.deopt(name))))
            }),
            _ => self.named(term, span, |name| converted(build.fields(&name))),
        }
    }
}

/// Whether the term is a name, or a field of one at any depth.
fn is_of_name(term: &Term) -> bool {
    term.op().is_none_or(|op| matches!(op, Op::Field(_)) && is_of_name(&term.args()[0]))
}
