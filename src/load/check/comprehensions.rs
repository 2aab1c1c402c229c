//! Comprehensions. Their generators come out fixed: what is a decision moves into the body.
use strum::EnumString;

use super::arrays::{check_set_member, index_parts};
use super::subtyping::{chosen_by_decision, with_bottom_as_int};
use super::{Checked, Checker, fail, node};
use crate::model::{Base, Build, Has, Local, LocalDecl, Op, Term, Type};
use crate::source::{Span, Symbol};
use crate::syntax::ast::{self, Comprehension, Expr};

/// A function that can pass over the elements that a variable `where` leaves out.
#[derive(Clone, Copy, PartialEq, Eq, EnumString)]
#[strum(serialize_all = "snake_case")]
pub(super) enum Fold {
    #[strum(serialize = "forall")]
    Conjunction,
    #[strum(serialize = "exists", serialize = "count")]
    Tally,
    Sum,
    Product,
    ArrayUnion,
    Min,
    Max,
}

#[derive(Default)]
struct Generators {
    loops: Vec<Loop>,
    /// The conditions on an element that are decisions.
    guards: Vec<Term>,
}

struct Loop {
    op: Op,
    local: Local,
    source: Term,
    conditions: Vec<Term>,
    span: Span,
}

impl Checker<'_> {
    /// `fold` is the function that takes the comprehension as its only argument.
    pub(super) fn comprehension(&mut self, syntax: &Comprehension, fold: Option<Fold>, span: Span) -> Checked {
        let (generators, body) = self.under(&syntax.generators, |checker| checker.expr(&syntax.body))?;
        let body = if syntax.is_set { body } else { self.as_element(body, span) };
        let ty = self.type_of(&body);
        if syntax.is_set {
            check_set_member(ty, span)?;
            if ty.is_var() || !generators.guards.is_empty() {
                let helper = if generators.guards.is_empty() { "fs_set_of" } else { "fs_set_where" };
                return self.with_guards_apart(helper, syntax, generators, body, span);
            }
            return Ok(generators.around(body, ty.with_set(true), span));
        }
        match (&syntax.index, fold.filter(|_| !ty.is_opt())) {
            (None, _) if generators.guards.is_empty() => Ok(generators.list(body, span)),
            (Some(index), _) if generators.guards.is_empty() => {
                self.indexed(index, syntax, generators.list(body, span))
            }
            (None, Some(Fold::Min)) => self.with_guards_apart("fs_least_where", syntax, generators, body, span),
            (None, Some(Fold::Max)) => self.with_guards_apart("fs_greatest_where", syntax, generators, body, span),
            (None, Some(fold)) => {
                let body = self.guarded(fold, Build(span.into()).all(generators.guards.clone()), body, span)?;
                Ok(generators.list(body, span))
            }
            (index, _) => {
                if chosen_by_decision(ty.with_opt(true)).is_none() {
                    return fail(
                        span,
                        format!("a `where` or a generator that is a decision cannot leave out a `{ty}`"),
                    );
                }
                let build = Build(span.into());
                let body = self.convert(body, with_bottom_as_int(ty), span);
                let body = build.only_if(build.all(generators.guards.clone()), body);
                self.model.has_composites = true;
                let list = generators.list(body, span);
                if let Some(index) = index { self.indexed(index, syntax, list) } else { Ok(list) }
            }
        }
    }

    /// Checks generators, and then `body` with their names in scope.
    fn under<T>(
        &mut self,
        syntax: &[ast::Generator],
        body: impl FnOnce(&mut Self) -> Checked<T>,
    ) -> Checked<(Generators, T)> {
        let outer = self.scope.locals.len();
        let mut generators = Generators::default();
        for generator in syntax {
            self.generator(generator, &mut generators)?;
        }
        let body = body(self)?;
        self.scope.locals.truncate(outer);
        Ok((generators, body))
    }

    fn generator(&mut self, syntax: &ast::Generator, generators: &mut Generators) -> Checked<()> {
        let first = generators.loops.len();
        for name in &syntax.names {
            // Checked once for each name, so that binders inside the source keep numbers of their own.
            let source = self.expr(&syntax.source)?;
            let span = name.span.to(syntax.source.span);
            let is_redefined = !syntax.is_assignment
                && self.is_var(&source)
                && self.is_callable_with("set2iter".into(), std::slice::from_ref(&source))?;
            if is_redefined
                && self.scope.instance.is_none_or(|index| self.functions[index as usize].name.as_str() != "set2iter")
            {
                self.over_listed_members(name.symbol, source, generators, span)?;
                continue;
            }
            let ty = with_bottom_as_int(self.type_of(&source));
            let mut source = self.convert(source, ty, span);
            let (op, element) = match syntax.is_assignment {
                true => (Op::GeneratorAssignment, ty),
                false if ty.is_array() => (Op::Generator, ty.element()),
                false if ty.is_set() && !ty.is_opt() => (Op::Generator, ty.with_set(false).with_var(false)),
                false => return fail(syntax.source.span, format!("expected a set or an array, found `{ty}`")),
            };
            let local = self.new_local(name.symbol, element);
            if op == Op::Generator && ty.is_var() && !ty.is_array() {
                source = self.candidates(local, source, generators, span);
            }
            generators.loops.push(Loop { op, local, source, conditions: Vec::new(), span });
        }
        let outer = self.scope.locals.len();
        for new in &generators.loops[first..] {
            self.check_is_new_local(ast::Name { symbol: new.local.name, span: new.span }, outer)?;
            self.scope.locals.push(new.local);
        }
        if let Some(condition) = &syntax.condition {
            let condition = self.expr_of(condition, Type::BOOL.with_var(true))?;
            self.place(condition, generators);
        }
        Ok(())
    }

    /// A model or a solver's library may say with `set2iter` how to list the members of a variable set.
    fn over_listed_members(&mut self, name: Symbol, set: Term, generators: &mut Generators, span: Span) -> Checked<()> {
        let (source, build) = (self.call_named("set2iter", vec![set], span)?, Build(span.into()));
        let slot = self.new_local("_".into(), source.ty().element());
        let member = self.new_local(name, slot.ty.with_opt(false));
        generators.guards.push(build.occurs(slot.into()));
        generators.loops.push(Loop { op: Op::Generator, local: slot, source, conditions: Vec::new(), span });
        let source = build.deopt(slot.into());
        generators.loops.push(Loop {
            op: Op::GeneratorAssignment,
            local: member,
            source,
            conditions: Vec::new(),
            span,
        });
        Ok(())
    }

    /// What a variable set may hold; a guard says whether it holds `member`.
    fn candidates(&self, member: Local, set: Term, generators: &mut Generators, span: Span) -> Term {
        let build = Build(span.into());
        let Some([low, high]) = self.variable_range(&set) else {
            let set = self.assigned_once(set, generators, span);
            generators.guards.push(build.test(Op::In, [member.into(), set.clone()]));
            return node(Op::Ub, set.ty(), span, [set]);
        };
        let ends = [(Op::Lb, Op::Ge, low), (Op::Ub, Op::Le, high)].map(|(bound, comparison, end)| {
            if end.is_fixed() {
                return end;
            }
            let end = self.assigned_once(end, generators, span);
            generators.guards.push(build.test(comparison, [member.into(), end.clone()]));
            build.apply(bound, [end])
        });
        node(Op::Range, Type::INT_SET, span, ends)
    }

    /// A name for a term that may be undefined, which in a guard would only leave elements out.
    fn assigned_once(&self, source: Term, generators: &mut Generators, span: Span) -> Term {
        if !source.has(Has::PARTIAL) || is_fixed_access(&source) {
            return source;
        }
        let local = self.new_local("_".into(), source.ty());
        generators.loops.push(Loop { op: Op::GeneratorAssignment, local, source, conditions: Vec::new(), span });
        local.into()
    }

    /// Gives each conjunct to the first generator that binds all its names, where it prunes most.
    fn place(&self, condition: Term, generators: &mut Generators) {
        if let Some(conjuncts) = condition.args_of(Op::And) {
            return conjuncts.iter().for_each(|conjunct| self.place(conjunct.clone(), generators));
        }
        if self.is_var(&condition) {
            return generators.guards.push(condition);
        }
        let loops = &mut generators.loops;
        let mut position = loops.len() - 1;
        // What could raise an error must stay behind everything that guards it.
        if !condition.has(Has::EFFECT | Has::CALL | Has::VARIABLE) && !asks_about_variables(&condition) {
            position = 0;
            condition.walk(Has::LOCAL, &mut |term| {
                let binder = term.as_local().and_then(|used| loops.iter().position(|own| own.local.id == used.id));
                position = position.max(binder.unwrap_or(0));
            });
        }
        loops[position].conditions.push(condition);
    }

    /// `body` where `guard` holds, and otherwise what `fold` ignores.
    fn guarded(&mut self, fold: Fold, guard: Term, body: Term, span: Span) -> Checked {
        let build = Build(span.into());
        let ty = body.ty();
        let (ty, unit) = match fold {
            Fold::Conjunction | Fold::Tally => {
                let body = self.coerce(body, Type::BOOL.with_var(true), span)?;
                return Ok(build.test(if fold == Fold::Tally { Op::And } else { Op::Implies }, [guard, body]));
            }
            Fold::Sum if ty.is_bool() => return Ok(build.test(Op::And, [guard, body])),
            Fold::ArrayUnion => (Type::INT_SET, node(Op::SetLiteral, Type::INT_SET, span, [])),
            _ => (
                if ty.base == Base::Float { Type::FLOAT } else { Type::INT },
                Term::Int((fold == Fold::Product).into()),
            ),
        };
        let body = self.coerce(body, ty.with_var(true), span)?;
        Ok(node(Op::If, ty, span, [guard, body, self.convert(unit, ty, span)]))
    }

    /// Calls `helper` on the list of bodies and, if there are guards, the list of those.
    fn with_guards_apart(
        &mut self,
        helper: &str,
        syntax: &Comprehension,
        generators: Generators,
        body: Term,
        span: Span,
    ) -> Checked {
        let is_guarded = !generators.guards.is_empty();
        let build = Build(span.into());
        // A body need be defined only where its guard holds.
        let stand_in = body.ty().any_value().filter(|_| is_guarded && body.has(Has::PARTIAL));
        let (body, condition) = match stand_in {
            Some(stand_in) => (self.or_else(body, stand_in, span)?, Some(self.defined_where_kept(syntax, span)?)),
            None => (body, None),
        };
        let mut result = if !is_guarded {
            self.call_named(helper, vec![generators.list(body, span)], span)?
        } else if generators.may_ask_about_decisions() {
            self.on_pairs(helper, generators, body, span)?
        } else {
            let (again, ()) = self.under(&syntax.generators, |_| Ok(()))?;
            let guard = build.all(again.guards.clone());
            self.call_named(helper, vec![generators.list(body, span), again.list(guard, span)], span)?
        };
        if let Some(condition) = condition {
            result = node(Op::Let, result.ty(), span, [condition, result]);
        }
        // The caller still applies `min` or `max`.
        Ok(if syntax.is_set { result } else { build.array(result.ty(), [result]) })
    }

    /// Two loops that ask for bounds can be unrolled at different times and get different answers. So one loop lists
    /// each value and its guard in turn, and `helper` is called on the two halves of that.
    fn on_pairs(&mut self, helper: &str, mut generators: Generators, body: Term, span: Span) -> Checked {
        let (build, member) = (Build(span.into()), with_bottom_as_int(self.type_of(&body)));
        let ty = if member.base == Base::Float { Type::FLOAT } else { Type::INT }.with_var(true);
        let (value, guard) =
            (self.coerce(body, ty, span)?, self.coerce(build.all(generators.guards.clone()), ty, span)?);
        let half = self.new_local("half".into(), Type::INT);
        let source = Term::range(1, 2);
        generators.loops.push(Loop { op: Op::Generator, local: half, source, conditions: Vec::new(), span });
        let either = node(Op::If, ty, span, [build.test(Op::Eq, [half.into(), Term::Int(1)]), value, guard]);
        let list = generators.list(either, span);
        let pairs = self.new_local("pairs".into(), list.ty());
        let values = self.call_named("fs_paired_values", vec![pairs.into()], span)?;
        let guards = self.call_named("fs_paired_guards", vec![pairs.into()], span)?;
        let result = self.call_named(helper, vec![values, guards], span)?;
        let ty = result.ty().with_enum(member.enum_number());
        Ok(node(Op::Let, ty, span, [LocalDecl::binding(pairs, &list, build.0), result]))
    }

    fn defined_where_kept(&mut self, syntax: &Comprehension, span: Span) -> Checked {
        let ((generators, body), build) =
            (self.under(&syntax.generators, |checker| checker.expr(&syntax.body))?, Build(span.into()));
        let is_defined = build.test(Op::Implies, [build.all(generators.guards.clone()), build.occurs(body)]);
        Ok(build.test(Op::Forall, [generators.list(is_defined, span)]))
    }

    fn indexed(&mut self, index: &Expr, syntax: &Comprehension, values: Term) -> Checked {
        let (parts, span) = (index_parts(index), index.span);
        let (mut generators, key) = self.under(&syntax.generators, |checker| {
            parts.iter().map(|part| checker.expr_of(part, Type::INT)).collect::<Checked<Vec<_>>>()
        })?;
        let local = self.new_local("part".into(), Type::INT);
        let types: Vec<_> = key.iter().map(Term::ty).collect();
        let source = Build(span.into()).array(Type::INT, key);
        generators.loops.push(Loop { op: Op::Generator, local, source, conditions: Vec::new(), span });
        self.keyed(generators.list(local.into(), span), values, &types, span)
    }
}

impl Generators {
    /// Whether the turns may depend on what is known of a decision when they are worked out.
    fn may_ask_about_decisions(&self) -> bool {
        let asks = |op: Op| op.is_reflection() && !matches!(op, Op::Length | Op::IndexSet(_));
        let mut is_found = false;
        for term in self.loops.iter().flat_map(|own| own.conditions.iter().chain([&own.source])) {
            term.walk(Has::OPERATION, &mut |part| {
                is_found |= match part.op() {
                    Some(Op::Call(callee)) => !callee.is_pure || !part.args().iter().all(Term::is_fixed),
                    op => op.is_some_and(asks),
                }
            });
        }
        is_found
    }

    fn list(self, body: Term, span: Span) -> Term {
        let is_ignored = |own: &Loop| !body.free_locals().contains(&own.local.id) || packs_a_decision(&body);
        let is_open = |own: &Loop| may_be_undefined(&own.source) && is_ignored(own);
        let ty = body.ty().with_dims(1).with_var(body.ty().is_var() || self.loops.iter().any(is_open));
        self.around(body, ty, span)
    }

    fn around(self, body: Term, ty: Type, span: Span) -> Term {
        let generator = |Loop { op, local, source, conditions, span }| {
            let condition = if conditions.is_empty() { Term::Omitted } else { Build(Span::into(span)).all(conditions) };
            node(op, local.ty, span, [local.into(), source, condition])
        };
        node(Op::Comprehension, ty, span, self.loops.into_iter().map(generator).chain([body]).collect::<Vec<_>>())
    }
}

/// If such an element is undefined then so are its bounds, which is not true of every term around it.
fn is_fixed_access(term: &Term) -> bool {
    term.args_of(Op::Access).is_some_and(|args| args[0].op().is_none() && args[1..].iter().all(Term::is_fixed))
}

/// A fixed term can put a decision in a tuple or a record, and take another field out.
fn packs_a_decision(term: &Term) -> bool {
    let mut is_found = false;
    term.walk(Has::LOCAL, &mut |part| is_found |= part.op() == Some(Op::Tuple) && part.ty().is_var());
    is_found
}

/// Whether a source may be undefined in a way that its length does not show.
fn may_be_undefined(source: &Term) -> bool {
    let mut is_found = source.ty().is_var() && source.bare().op() == Some(Op::Array) && source.has(Has::PARTIAL);
    source.walk(Has::PARTIAL, &mut |part| {
        is_found |= match part.op() {
            Some(Op::Access | Op::Div | Op::Mod) => !part.args()[1..].iter().all(Term::is_fixed),
            Some(Op::Let | Op::Call(_)) => !part.is_fixed() && !part.ty().is_array(),
            _ => false,
        }
    });
    is_found
}

fn asks_about_variables(condition: &Term) -> bool {
    let mut asks = false;
    condition.walk(Has::LOCAL, &mut |term| asks |= term.ty().is_var());
    asks
}
