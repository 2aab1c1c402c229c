//! A `let` with variables or constraints in it is a decision here, even if its value is fixed.
//! MiniZinc lets such a term stand where a fixed one is wanted.
use super::subtyping::cost;
use super::{Checked, Checker, node};
use crate::model::{Base, LocalDecl, Op, Term, Type};
use crate::source::Span;

/// What stands behind a fixed value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Locals {
    /// Variables that only name other terms.
    Defined,
    /// Constraints too, which have to reach the solver.
    Constrained,
}

impl Checker<'_> {
    /// `None` if the value itself depends on a decision.
    pub(super) fn locals_behind(&self, term: &Term) -> Option<Locals> {
        let args = term.args();
        let behind_all = |terms: &[Term]| {
            terms.iter().try_fold(Locals::Defined, |most, term| Some(most.max(self.locals_behind(term)?)))
        };
        match term.op() {
            _ if term.is_fixed() => Some(Locals::Defined),
            Some(Op::Let) => {
                let only_names = |item: &Term| {
                    item.is_fixed()
                        || LocalDecl::of(item)
                            .is_some_and(|decl| !decl.definition.is_omitted() && decl.domain.is_omitted())
                };
                let (items, body) = args.split_at(args.len() - 1);
                behind_all(body).map(|locals| if items.iter().all(only_names) { locals } else { Locals::Constrained })
            }
            // With a fixed body, it is a decision only in that a source may be undefined.
            Some(Op::Comprehension) if args.last().is_some_and(Term::is_fixed) => Some(Locals::Constrained),
            Some(Op::Call(callee)) if self.constraining_instances.contains(&{ callee.index }) => {
                Some(Locals::Constrained)
            }
            Some(Op::Call(callee)) if callee.is_pure => behind_all(args),
            None | Some(Op::Call(_) | Op::Anonymous) => None,
            _ if term.ty().base == Base::Ann => None,
            Some(Op::Annotated) => behind_all(&args[..1]),
            Some(_) => behind_all(args),
        }
    }

    pub(super) fn is_fixed_but_for_constraints(&self, term: &Term, target: Type) -> bool {
        self.is_var(term)
            && !target.is_var()
            && cost(term.ty().with_var(false), target).is_some()
            && self.locals_behind(term) == Some(Locals::Constrained)
    }

    /// The fixed value of a part of a declaration. The constraints behind it go to the declaration's context.
    pub(super) fn without_constraints(&mut self, term: Term, target: Type, span: Span) -> Term {
        if self.scope.conditions.is_none() || !self.is_fixed_but_for_constraints(&term, target) {
            return term;
        }
        let named = LocalDecl::binding(self.new_local("value".into(), term.ty()), &term, span.into());
        self.scope.conditions.get_or_insert_default().push(node(Op::Let, Type::BOOL, span, [named, Term::Bool(true)]));
        node(Op::FixUnchecked, term.ty(), span, [term])
    }

    /// Checks a declaration, and returns the constraints that were taken out of its fixed parts too.
    pub(super) fn with_conditions<T>(
        &mut self,
        check: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<(T, Vec<Term>)> {
        let outer = self.scope.conditions.replace(Vec::new());
        let checked = check(self);
        let conditions = std::mem::replace(&mut self.scope.conditions, outer);
        Ok((checked?, conditions.unwrap_or_default()))
    }
}
