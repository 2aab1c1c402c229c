//! What a type-inst says that no domain can: `list of`, `set(n) of`, and each element's domain under `array[i in S]`.
use super::subtyping::cost;
use super::{Checked, Checker, fail, node};
use crate::model::{Build, Op, Term, Type};
use crate::source::Span;
use crate::syntax::ast::{BaseType, TypeInst};

impl Checker<'_> {
    /// Whether the type-inst, one of its index sets or one of its fields is written in a way that passes `test`.
    fn has_part(&self, type_inst: &TypeInst, test: fn(&BaseType) -> bool, depth: usize) -> Checked<bool> {
        let type_inst = self.without_alias(type_inst)?;
        let mut is_found = test(&type_inst.base) || type_inst.indices.iter().any(|index| test(&index.base));
        for field in self.declared_fields(&type_inst, depth)?.iter().flat_map(|(_, fields)| fields) {
            is_found |= self.has_part(field, test, depth + 1)?;
        }
        Ok(is_found)
    }

    pub(super) fn refuse_refined(&self, type_inst: &TypeInst) -> Checked<()> {
        if self.has_part(type_inst, |base| matches!(base, BaseType::SizedSet(..) | BaseType::NamedIndex(..)), 0)? {
            return fail(type_inst.span, "`set(n) of` and `array[i in S]` cannot stand in the type of a function");
        }
        Ok(())
    }

    /// The constraint that the declared `name` has to meet besides its domain, if there is one.
    pub(super) fn refinement(&mut self, type_inst: &TypeInst, name: Term) -> Checked<Option<Term>> {
        if !self.has_part(type_inst, refines, 0)? {
            return Ok(None);
        }
        let condition = self.conditions(type_inst, name.clone(), false)?;
        if !condition.is_fixed() {
            return Ok(Some(condition));
        }
        let message = Term::string("this value does not fit its declared type");
        Ok(Some(node(Op::Assert, Type::BOOL, type_inst.span, [condition, message])))
    }

    fn conditions(&mut self, type_inst: &TypeInst, mut subject: Term, mut is_indexed: bool) -> Checked {
        let type_inst = &*self.without_alias(type_inst)?;
        let (span, outer) = (type_inst.span, self.scope.locals.len());
        let build = Build(span.into());
        if let Some(dimension) = type_inst.indices.iter().position(|index| matches!(index.base, BaseType::FromOne)) {
            let mut plain = type_inst.clone();
            plain.indices[dimension].base = BaseType::Int;
            let set = node(Op::IndexSet(dimension as u8), Type::INT_SET, span, [subject.clone()]);
            let is_list = self.call_named("fs_is_from_one", vec![set], span)?;
            let is_refined = is_indexed || self.has_part(&plain, refines, 0)?;
            let others = is_refined.then(|| self.conditions(&plain, subject, is_indexed)).transpose()?;
            return Ok(build.all([is_list].into_iter().chain(others).collect()));
        }
        let mut generators = Vec::new();
        for (dimension, index) in type_inst.indices.iter().enumerate() {
            let name = if let BaseType::NamedIndex(name, _) = index.base { Some(name.symbol) } else { None };
            let set = node(
                Op::IndexSet(dimension as u8),
                subject.ty().index(dimension).with_set(true),
                span,
                [subject.clone()],
            );
            generators.push(self.index_generator(name.unwrap_or("_".into()), set, span));
            is_indexed |= name.is_some();
        }
        if !generators.is_empty() {
            subject = build.access(subject, generators.iter().map(|generator| generator.args()[0].clone()));
        }
        let mut conditions = Vec::new();
        let fields = self.declared_fields(type_inst, 0)?.map(|(_, fields)| fields).unwrap_or_default();
        for (field, part) in fields.iter().zip(build.fields(&subject)) {
            conditions.push(self.conditions(field, part, is_indexed)?);
        }
        let mut base = &type_inst.base;
        if let BaseType::SizedSet(size, members) = base {
            let size = self.expr(size)?;
            conditions.push(self.has_size(subject.clone(), size, span)?);
            base = members;
        }
        if let (BaseType::Domain(domain), true) = (base, is_indexed) {
            let operands = vec![subject.clone(), self.domain(domain)?];
            conditions.push(match subject.ty().is_set() {
                true => node(Op::Subset, Type::BOOL, span, operands),
                false if subject.ty().is_opt() => {
                    let fits = self.membership(vec![build.deopt(subject.clone()), operands[1].clone()], span)?;
                    build.test(Op::Implies, [build.occurs(subject.clone()), fits])
                }
                false => self.membership(operands, span)?,
            });
        }
        self.scope.locals.truncate(outer);
        if generators.is_empty() {
            return Ok(build.all(conditions));
        }
        generators.push(build.all(conditions));
        Ok(build.test(Op::Forall, [node(Op::Comprehension, Type::BOOL.with_dims(1), span, generators)]))
    }

    fn has_size(&mut self, set: Term, size: Term, span: Span) -> Checked {
        let (card, found) = (node(Op::Card, Type::INT, span, [set]), size.ty());
        match cost(found.with_set(false), Type::INT.with_var(true)) {
            Some(_) if found.is_set() => self.membership(vec![card, size], span),
            Some(_) => Ok(node(Op::Eq, Type::BOOL, span, [card, self.convert(size, Type::INT, span)])),
            None => fail(span, format!("the size of a set must be an integer or a set of them, and this is `{found}`")),
        }
    }
}

fn refines(base: &BaseType) -> bool {
    matches!(base, BaseType::SizedSet(..) | BaseType::NamedIndex(..) | BaseType::FromOne)
}
