//! Type-insts: aliases, domains and index sets.
use std::borrow::Cow;

use super::fixed_values::Locals;
use super::patterns::{Element, Pattern};
use super::subtyping::{can_be_var, with_bottom_as_int};
use super::{Checked, Checker, fail, node, refuse};
use crate::model::{Base, Has, Layout, Op, Term, Type};
use crate::source::{Span, Symbol};
use crate::syntax::ast::{BaseType, Expr, ExprKind, Inst, Name, Operator, TypeInst};

/// An alias that mentions itself in a field would nest for ever.
const NESTING_LIMIT: usize = 100;

/// The fields of a structure as they were declared; those of a record are sorted by name.
pub(super) type Fields = (Layout, Vec<TypeInst>);

impl Checker<'_> {
    fn alias(&self, expr: &Expr) -> Option<Cow<'_, TypeInst>> {
        match &expr.kind {
            ExprKind::Name(name) if self.local(*name).is_none() => {
                self.aliases.get(name).map(|&alias| Cow::Borrowed(alias))
            }
            ExprKind::Infix(Operator::Concat, parts) => {
                let parts = parts.iter().map(|part| self.alias(part).map(Cow::into_owned)).collect::<Option<_>>()?;
                Some(Cow::Owned(TypeInst::plain(Inst::Unstated, BaseType::Joined(parts), expr.span)))
            }
            _ => None,
        }
    }

    /// The type-inst with any alias replaced by what it stands for.
    pub(super) fn without_alias<'t>(&self, type_inst: &'t TypeInst) -> Checked<Cow<'t, TypeInst>> {
        let mut expanded = Cow::Borrowed(type_inst);
        for _ in 0..=self.aliases.len() {
            let BaseType::Domain(domain) = &expanded.base else { return Ok(expanded) };
            let Some(mut alias) = self.alias(domain).map(Cow::into_owned) else { return Ok(expanded) };
            if expanded.is_set && (alias.is_set || !alias.indices.is_empty()) {
                return fail(type_inst.span, "a set cannot hold sets or arrays");
            }
            if !alias.indices.is_empty() && !expanded.indices.is_empty() {
                alias = TypeInst::plain(Inst::Unstated, BaseType::Nested(alias.into()), type_inst.span);
            }
            expanded = Cow::Owned(TypeInst {
                indices: [&expanded.indices[..], &alias.indices].concat(),
                inst: if expanded.inst == Inst::Unstated { alias.inst } else { expanded.inst },
                is_opt: expanded.is_opt || alias.is_opt,
                is_set: expanded.is_set || alias.is_set,
                base: alias.base,
                span: type_inst.span,
            });
        }
        fail(type_inst.span, "this type is defined in terms of itself")
    }

    /// The fields of a type-inst that is no alias, if it is a structure. Its `var` or `par` goes to each.
    pub(super) fn declared_fields(&self, type_inst: &TypeInst, depth: usize) -> Checked<Option<Fields>> {
        if depth > NESTING_LIMIT {
            return fail(type_inst.span, "this type is defined in terms of itself");
        }
        let (layout, mut fields) = match &type_inst.base {
            BaseType::Tuple(fields) => (Layout::Tuple, fields.clone()),
            BaseType::Nested(array) => (Layout::Nested, vec![(**array).clone()]),
            BaseType::Record(fields) => {
                record_of(fields.iter().map(|field| (field.name, field.type_inst.clone())).collect())?
            }
            BaseType::Joined(parts) => {
                let mut joined = Vec::new();
                for part in parts {
                    let part = self.without_alias(part)?;
                    let fields = self.declared_fields(&part, depth + 1)?.filter(|_| part.indices.is_empty());
                    joined.push(fields.map_or_else(|| fail(part.span, "`++` joins only tuple or record types"), Ok)?);
                }
                concatenated(joined, type_inst.span)?
            }
            _ => return Ok(None),
        };
        if fields.is_empty() || fields.len() > usize::from(u16::MAX) {
            return fail(type_inst.span, format!("a tuple or a record has from 1 to {} fields", u16::MAX));
        }
        if type_inst.inst != Inst::Unstated {
            fields.iter_mut().for_each(|field| field.inst = type_inst.inst);
        }
        Ok(Some((layout, fields)))
    }

    pub(super) fn type_and_domain(&mut self, type_inst: &TypeInst) -> Checked<(Type, Term)> {
        let (pattern, domain) = self.pattern_and_domain(type_inst)?;
        let Some(ty) = pattern.instantiate(&self.scope.bindings) else {
            return fail(type_inst.span, "a type variable must come from a parameter of the function around it");
        };
        if ty.contains(&|part| part.base == Base::Structure && part.is_opt() && part.is_var()) {
            return fail(type_inst.span, "an optional tuple or record cannot hold a decision variable");
        }
        self.model.has_composites |= ty.is_composite();
        Ok((ty, domain))
    }

    pub(super) fn pattern_and_domain(&mut self, type_inst: &TypeInst) -> Checked<(Pattern, Term)> {
        self.pattern_at(type_inst, 0)
    }

    fn pattern_at(&mut self, type_inst: &TypeInst, depth: usize) -> Checked<(Pattern, Term)> {
        let type_inst = &*self.without_alias(type_inst)?;
        let (span, outer) = (type_inst.span, (self.scope.locals.len(), self.scope.named_indices.len()));
        let indices = type_inst.indices.iter().map(|index| self.index_type(index)).collect::<Checked<Vec<_>>>()?;
        let (scalar, element, domain) = match self.declared_fields(type_inst, depth)? {
            Some(_) if type_inst.is_set => return fail(span, "a set cannot hold tuples or records"),
            Some(fields) => self.structure_pattern(fields, depth, span)?,
            None => self.base_pattern(&type_inst.base, span)?,
        };
        self.scope.locals.truncate(outer.0);
        self.scope.named_indices.truncate(outer.1);

        let ty = scalar.with_set(type_inst.is_set).with_opt(type_inst.is_opt).indexed_by(indices);
        let is_var = type_inst.inst == Inst::Var || ty.base == Base::Ann;
        if is_var && !can_be_var(ty) || type_inst.inst == Inst::Var && ty.base == Base::Ann {
            return fail(span, format!("a decision variable cannot have type `{}`", ty.element()));
        }
        if type_inst.inst == Inst::Var && ty.base == Base::Bool && !ty.is_opt() && !domain.is_omitted() {
            return fail(span, "a Boolean variable has no domain; write `var bool` and a constraint");
        }
        let dimensions = match &type_inst.indices[..] {
            [TypeInst { base: BaseType::Variable(name), .. }] => Some(*name),
            _ => None,
        };
        let enum_variable = |(dimension, index): (usize, &TypeInst)| match index.base {
            BaseType::EnumVariable(name) => Some((dimension, name)),
            _ => None,
        };
        let index_enums = type_inst.indices.iter().enumerate().filter_map(enum_variable).collect();
        let follows_inst = type_inst.inst == Inst::Any;
        let ty = ty.with_var(is_var || follows_inst && !matches!(element, Element::Any(_)) && can_be_var(ty));
        Ok((Pattern { ty, element, dimensions, index_enums, follows_inst }, domain))
    }

    fn base_pattern(&mut self, base: &BaseType, span: Span) -> Checked<(Type, Element, Term)> {
        let known = |base| Ok((Type::of(base), Element::Known, Term::Omitted));
        match base {
            BaseType::Bool => known(Base::Bool),
            BaseType::Int => known(Base::Int),
            BaseType::Float => known(Base::Float),
            BaseType::Str => known(Base::Str),
            BaseType::Ann => known(Base::Ann),
            BaseType::Variable(name) => Ok((Type::INT, Element::Any(*name), Term::Omitted)),
            BaseType::EnumVariable(name) => Ok((Type::INT, Element::Enum(*name), Term::Omitted)),
            BaseType::Domain(domain) => {
                let domain = self.domain(domain)?;
                Ok((domain.ty().with_set(false).with_var(false), Element::Known, self.over_named_indices(domain, span)))
            }
            BaseType::SizedSet(_, members) => self.base_pattern(members, span),
            BaseType::Inferred => fail(span, "`any` needs a definition to take its type from"),
            BaseType::NamedIndex(..) => fail(span, "only an index set can bind a name"),
            _ => fail(span, "a set cannot hold tuples or records"),
        }
    }

    fn structure_pattern(
        &mut self,
        (layout, fields): Fields,
        depth: usize,
        span: Span,
    ) -> Checked<(Type, Element, Term)> {
        let (mut patterns, mut domains) = (Vec::new(), Vec::new());
        let tuple = |parts: Vec<Term>| node(Op::Tuple, Type::of(Base::Structure), span, parts);
        for field in &fields {
            let (pattern, domain) = self.pattern_at(field, depth + 1)?;
            let index_sets = self.index_sets(field, pattern.ty)?;
            if !self.scope.named_indices.is_empty() && index_sets.iter().any(|set| set.has(Has::LOCAL)) {
                return refuse(field.span, "index sets that depend on another index");
            }
            domains.push(tuple([vec![domain], index_sets].concat()));
            patterns.push(pattern);
        }
        let says_anything = domains.iter().flat_map(Term::args).any(|part| !part.is_omitted());
        Ok((Type::INT, Element::Fields(layout, patterns), if says_anything { tuple(domains) } else { Term::Omitted }))
    }

    pub(super) fn domain(&mut self, expr: &Expr) -> Checked {
        let term = self.fixed_part(expr)?;
        let ty = with_bottom_as_int(self.type_of(&term));
        if !ty.is_set() || ty.is_array() || ty.is_var() || ty.is_opt() {
            return fail(expr.span, format!("a domain must be a type or a fixed set, but this is `{ty}`"));
        }
        self.coerce(term, ty, expr.span)
    }

    /// A domain or an index set, whose ends may come from functions with variables in them.
    fn fixed_part(&mut self, expr: &Expr) -> Checked {
        let term = self.expr(expr)?;
        let (ty, span) = (term.ty().with_var(false), expr.span);
        let term = match self.variable_range(&term) {
            Some(ends) if ends.iter().all(|end| self.locals_behind(end).is_some()) => {
                node(Op::Range, ty, span, ends.map(|end| self.without_constraints(end, Type::INT, span)))
            }
            _ => term,
        };
        let term = self.without_constraints(term, ty, span);
        if self.locals_behind(&term) == Some(Locals::Defined) { self.coerce(term, ty, span) } else { Ok(term) }
    }

    /// A domain that holds for every element, where each has its own under `array[i in S]`.
    fn over_named_indices(&self, domain: Term, span: Span) -> Term {
        let ty = domain.ty();
        match ty.base {
            _ if self.scope.named_indices.is_empty() || !domain.has(Has::LOCAL) => domain,
            Base::Int => {
                let parts = [&self.scope.named_indices[..], &[domain]].concat();
                node(Op::ArrayUnion, ty, span, [node(Op::Comprehension, ty.with_dims(1), span, parts)])
            }
            _ => Term::Omitted,
        }
    }

    /// The type of the indices in one dimension. A name that it binds comes into scope.
    fn index_type(&mut self, index: &TypeInst) -> Checked<Type> {
        match &self.without_alias(index)?.base {
            BaseType::NamedIndex(name, set) => {
                let set = self.expr_of(set, Type::INT_SET)?;
                let generator = self.index_generator(name.symbol, set, index.span);
                self.scope.named_indices.push(generator.clone());
                Ok(generator.ty())
            }
            BaseType::Domain(set) if self.enums.exist() => Ok(self.expr(set)?.ty()),
            _ => Ok(Type::INT),
        }
    }

    /// `name in set`, with the name brought into scope.
    pub(super) fn index_generator(&mut self, name: Symbol, set: Term, span: Span) -> Term {
        let local = self.new_local(name, set.ty().with_set(false));
        self.scope.locals.push(local);
        node(Op::Generator, local.ty, span, [local.into(), set, Term::Omitted])
    }

    pub(super) fn index_sets(&mut self, type_inst: &TypeInst, ty: Type) -> Checked<Vec<Term>> {
        let mut sets = Vec::new();
        for index in &self.without_alias(type_inst)?.indices {
            let index = self.without_alias(index)?;
            sets.push(match &index.base {
                _ if index.inst == Inst::Var || index.is_set || index.is_opt || !index.indices.is_empty() => {
                    return fail(index.span, "an index set must be `int` or a fixed range of integers");
                }
                BaseType::Domain(set) | BaseType::NamedIndex(_, set) => {
                    let term = self.fixed_part(set)?;
                    self.coerce(term, Type::INT_SET, set.span)?
                }
                BaseType::FromOne | BaseType::Int | BaseType::Variable(_) | BaseType::EnumVariable(_) => Term::Omitted,
                _ => return fail(index.span, "an index set must be `int` or a fixed range of integers"),
            });
        }
        sets.resize(ty.dims(), Term::Omitted);
        Ok(sets)
    }

    /// Where an index set is `_`, the enum that indexes the definition indexes the array too.
    pub(super) fn with_inferred_indices(
        &mut self,
        ty: Type,
        type_inst: &TypeInst,
        value: Option<&Expr>,
    ) -> Checked<Type> {
        let is_inferred = |index: &TypeInst| self.sources.text_of(index.span) == "_";
        let inferred: Vec<_> = type_inst.indices.iter().map(is_inferred).collect();
        let is_wanted = |value: &&Expr| inferred.contains(&true) && !matches!(value.kind, ExprKind::Json(_));
        let Some(value) = value.filter(|_| self.enums.exist()).filter(is_wanted) else { return Ok(ty) };
        let found = self.expr(value)?.ty();
        let index = |dimension| if inferred.get(dimension) == Some(&true) { found } else { ty }.index(dimension);
        Ok(ty.indexed_by((0..ty.dims()).map(index)))
    }
}

/// Puts the fields of a record in the order of their names.
pub(super) fn record_of<T>(mut fields: Vec<(Name, T)>) -> Checked<(Layout, Vec<T>)> {
    fields.sort_by_key(|(name, _)| name.symbol.as_str());
    if let Some([_, (second, _)]) = fields.windows(2).find(|pair| pair[0].0.symbol == pair[1].0.symbol) {
        return fail(second.span, format!("this record has two fields called `{}`", second.symbol));
    }
    let (names, fields): (Vec<_>, _) = fields.into_iter().map(|(name, field)| (name.symbol, field)).unzip();
    Ok((Layout::Record(names.into()), fields))
}

/// What `++` makes of the fields of several tuples, or of several records.
pub(super) fn concatenated<T>(parts: Vec<(Layout, Vec<T>)>, span: Span) -> Checked<(Layout, Vec<T>)> {
    if parts.iter().all(|(layout, _)| *layout == Layout::Tuple) {
        return Ok((Layout::Tuple, parts.into_iter().flat_map(|(_, fields)| fields).collect()));
    }
    let mut named = Vec::new();
    for (layout, fields) in parts {
        let Layout::Record(names) = layout else { return fail(span, "`++` cannot join a tuple and a record") };
        named.extend(names.iter().map(|&symbol| Name { symbol, span }).zip(fields));
    }
    record_of(named)
}
