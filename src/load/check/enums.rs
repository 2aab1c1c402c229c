//! Enums: their members, their constructors, and the integers that they stand for.
use std::sync::Arc;

use super::errors::clash;
use super::gathered::{Declared, Part};
use super::json_members::field_of;
use super::subtyping::enum_clash;
use super::{Checked, Checker, Scope, fail, node};
use crate::model::{Build, Cases, Decl, Enum, INFINITY, NEG_INFINITY, Op, Role, Term, Type, VarId};
use crate::source::{FileKind, Span, Symbol};
use crate::syntax::ast::{self, Call, Expr, ExprKind, Name, Operator};

impl<'a> Checker<'a> {
    /// An enum of the library's stays out of a model that mentions neither it nor a function that it is annotated with.
    pub(super) fn is_wanted(&self, syntax: &ast::Enum) -> bool {
        let Some(Expr { kind: ExprKind::Set(members), .. }) =
            syntax.cases.as_ref().filter(|_| !self.sources.is_users(syntax.name.span))
        else {
            return true;
        };

        let mut names = members.iter().chain(&syntax.annotations).filter_map(Expr::head).chain([syntax.name.symbol]);
        let users = || self.sources.files().iter().filter(|file| file.kind == FileKind::User);
        names.any(|name| users().any(|file| file.text.contains(name.as_str())))
    }

    /// Declares the names of an enum, whose cases are its own or those of an assignment.
    pub(super) fn gather_enum(&mut self, syntax: &'a ast::Enum, assigned: &[&'a Expr]) -> Checked<()> {
        let name = syntax.name;
        let Some(ty) = Type::of_enum(name.symbol) else { return fail(name.span, "there are too many enums") };
        let set = self.declare_case(name, ty.with_set(true))?;
        let mut parts = Vec::new();
        match syntax.cases.iter().chain(assigned.iter().copied()).collect::<Vec<_>>()[..] {
            [] => self.enums.missing.push(name),
            [cases] => self.gather_cases(cases, ty, &mut parts)?,
            [first, second, ..] => {
                return clash(
                    second.span,
                    first.span,
                    format!("`{}` already has a value, from {}", name.symbol, self.place_of(first.span)),
                );
            }
        }
        self.enums.declared.push(Declared { ty, set, parts: parts.into() });
        Ok(())
    }

    fn declare_case(&mut self, name: Name, ty: Type) -> Checked<VarId> {
        self.check_is_new(name)?;
        let id = self.model.declare(Decl::new(name.symbol, ty, Role::Declared, name.span.into()));
        self.global_names.insert(name.symbol, id);
        self.enums.name_count += 1;
        Ok(id)
    }

    fn gather_cases(&mut self, cases: &'a Expr, ty: Type, parts: &mut Vec<Part<'a>>) -> Checked<()> {
        match &cases.kind {
            ExprKind::Infix(Operator::Concat, joined) => {
                return joined.iter().try_for_each(|cases| self.gather_cases(cases, ty, parts));
            }
            ExprKind::Json(listed) => return self.gather_json_cases(listed, ty, parts),
            ExprKind::Set(members) | ExprKind::List(members) => {
                let members = members.iter().map(|member| self.declare_case(member_name(member)?, ty));
                parts.push(Part::Named(members.collect::<Checked<_>>()?));
            }
            ExprKind::Call(call) if let [source] = &call.args[..] => parts.push(match call.name.symbol.as_str() {
                "anon_enum" => Part::Counted(source),
                "_" | "anon_enum_set" => Part::Constructed(None, source),
                _ => Part::Constructed(Some(self.declare_constructor(call.name, parts.len())?), source),
            }),
            _ => {
                return fail(
                    cases.span,
                    "an enum is a set of names, a constructor such as `C(1..3)`, or several joined by `++`",
                );
            }
        }
        Ok(())
    }

    /// A list of names, of `{"c": constructor, "e": set}`, and of `{"i": set}` for members with no names.
    fn gather_json_cases(&mut self, cases: &'a Expr, ty: Type, parts: &mut Vec<Part<'a>>) -> Checked<()> {
        let cases = field_of(cases, "set").unwrap_or(cases);
        let ExprKind::List(listed) = &cases.kind else { return self.gather_cases(cases, ty, parts) };
        for case in listed {
            match (field_of(case, "c"), field_of(case, "e"), field_of(case, "i")) {
                (Some(name), Some(source), None) => {
                    let name = self.declare_constructor(member_name(name)?, parts.len())?;
                    parts.push(Part::FromJson(Some(name), source));
                }
                (None, _, Some(source)) => parts.push(Part::FromJson(None, source)),
                _ => {
                    let member = self.declare_case(member_name(case)?, ty)?;
                    match parts.last_mut() {
                        Some(Part::Named(members)) => members.push(member),
                        _ => parts.push(Part::Named(vec![member])),
                    }
                }
            }
        }
        parts.extend(listed.is_empty().then(|| Part::Named(Vec::new())));
        Ok(())
    }

    /// `part` is its position in the enum that is being gathered.
    fn declare_constructor(&mut self, name: Name, part: usize) -> Checked<Symbol> {
        match self.enums.constructors.insert(name.symbol, (self.enums.declared.len(), part)) {
            Some(_) => fail(name.span, format!("`{}` is already a constructor", name.symbol)),
            None => Ok(name.symbol),
        }
    }

    /// Gives each enum and each named member its value.
    pub(super) fn define_enums(&mut self) -> Checked<()> {
        let mut enums = Vec::new();
        for Declared { ty, set, parts } in self.enums.declared.clone() {
            let span = self.model.decl(set).origin.span;
            let mut cases = Vec::new();
            for (position, part) in parts.iter().enumerate() {
                cases.push(match part {
                    Part::Named(members) => {
                        for (number, &member) in (1..).zip(members) {
                            self.model.decl_mut(member).definition = self.count(&parts[..position], number, span)?;
                        }
                        Cases::Named(members.clone())
                    }
                    Part::Constructed(name, _) | Part::FromJson(name, _) => {
                        Cases::Constructed(*name, self.source(part)?)
                    }
                    Part::Counted(_) => Cases::Constructed(None, self.source(part)?),
                });
            }
            self.model.decl_mut(set).definition = match self.count(&parts, 0, span)? {
                Term::Int(size) => Term::range(1, size),
                size => node(Op::Range, Type::INT_SET, span, [Term::Int(1), size]),
            };
            enums.push(Enum { ty, set, parts: cases });
        }
        self.model.enums = Arc::new(enums);
        Ok(())
    }

    /// The set that a constructor has a member for each integer of.
    fn source(&mut self, part: &Part<'_>) -> Checked {
        self.within(Scope::default(), |checker| match part {
            Part::Named(members) => Ok(Term::range(1, members.len() as i64)),
            Part::Constructed(_, source) => checker.expr_of(source, Type::INT_SET),
            Part::FromJson(_, source) => checker.json_source(source),
            Part::Counted(count) => {
                let (term, span) = (checker.expr(count)?, count.span);
                let size = if term.ty().is_array() { node(Op::Length, Type::INT, span, [term]) } else { term };
                Ok(node(Op::Range, Type::INT_SET, span, [Term::Int(1), checker.coerce(size, Type::INT, span)?]))
            }
        })
    }

    /// How many members the parts have, and `more`.
    fn count(&mut self, parts: &[Part<'_>], mut more: i64, span: Span) -> Checked {
        let mut sizes = Vec::new();
        for part in parts {
            match part {
                Part::Named(members) => more += members.len() as i64,
                _ => sizes.push(node(Op::Card, Type::INT, span, [self.source(part)?])),
            }
        }
        sizes.extend((more > 0).then_some(Term::Int(more)));
        Ok(Build(span.into()).fold(Op::Add, Term::Int(0), sizes))
    }

    /// The type of an enum or of a named member, if the name is that of one.
    pub(super) fn type_of_enum_name(&self, name: Symbol) -> Option<Type> {
        let id = self.global_names.get(&name).filter(|id| (id.0 as usize) < self.enums.name_count)?;
        Some(self.model.decl(*id).ty)
    }

    pub(super) fn is_constructor(&self, name: Symbol) -> bool {
        self.enums.constructors.contains_key(&name)
    }

    /// The enum that a constructor belongs to, how many members come before its own, and its set.
    pub(super) fn constructor(&mut self, name: Name) -> Checked<[Term; 3]> {
        let Some(&(own, part)) = self.enums.constructors.get(&name.symbol) else {
            return fail(name.span, format!("`{}` is not a constructor of an enum", name.symbol));
        };
        let Declared { set, parts, .. } = self.enums.declared[own].clone();
        Ok([self.model.reference(set), self.count(&parts[..part], 0, name.span)?, self.source(&parts[part])?])
    }

    /// `C(x)`, or `C()` for all the members that `C` makes.
    pub(super) fn construct(&mut self, name: Name, mut args: Vec<Term>, span: Span) -> Checked {
        let [set, before, source] = self.constructor(name)?;
        if args.is_empty() {
            args.push(self.constructor(name)?[2].clone());
        }
        let argument = self.only_argument(name, args, source.ty())?;
        self.call_named("fs_construct", vec![set, before, source, argument], span)
    }

    /// `C^-1(x)`
    pub(super) fn deconstruct(&mut self, call: &Call, span: Span) -> Checked {
        let [set, before, source] = self.constructor(call.name)?;
        let args = self.exprs(&call.args)?;
        let argument = self.only_argument(call.name, args, set.ty())?;
        self.call_named("fs_deconstruct", vec![before, source, argument], span)
    }

    fn only_argument(&self, name: Name, mut args: Vec<Term>, set: Type) -> Checked {
        let (Some(argument), true) = (args.pop(), args.is_empty()) else {
            return fail(name.span, format!("the constructor `{}` takes one argument", name.symbol));
        };
        let found = argument.ty();
        self.coerce(
            argument,
            set.with_var(true).with_set(found.is_set()).with_opt(found.is_opt()).shaped_like(found),
            name.span,
        )
    }

    /// Refuses what is plainly no member of the enum that is wanted: a number, or a list with a member of another enum.
    pub(super) fn check_members(&self, term: &Term, wanted: Type, span: Span) -> Checked<()> {
        if wanted.enum_number() == 0 || !self.sources.is_users(span) {
            return Ok(());
        }
        let is_stranger = match term {
            Term::Int(_) | Term::Set(_) => true,
            _ if matches!(term.op(), Some(Op::Array | Op::SetLiteral)) => {
                return term.args().iter().try_for_each(|part| self.check_members(part, wanted, span));
            }
            _ => enum_clash(term.ty(), wanted).is_some(),
        };
        let (member, found) = (Type::INT.with_enum(wanted.enum_number()), term.ty());
        if is_stranger {
            fail(span, format!("expected a member of `{member:#}`, found `{found:#}`; `to_enum` converts a number"))
        } else {
            Ok(())
        }
    }

    /// The enum that the integers of a type belong to.
    pub(super) fn enum_set(&self, ty: Type) -> Option<Term> {
        let own = self.enums.declared.iter().find(|own| own.ty.enum_number() == ty.enum_number())?;
        Some(self.model.reference(own.set))
    }

    /// The names of an enum's members as strings, which unlike `show` outlast the enum. Integers have none.
    pub(super) fn member_names(&mut self, ty: Type, depth: usize, span: Span) -> Checked {
        let (build, declared) = (Build(span.into()), &self.enums.declared);
        // Enums that are made from each other are refused later.
        let own = declared.iter().find(|own| own.ty.enum_number() == ty.enum_number() && depth < declared.len());
        let mut lists = Vec::new();
        for part in own.map(|own| own.parts.clone()).unwrap_or_default().iter() {
            let constructor = match part {
                Part::Named(members) => {
                    let names = members.iter().map(|&member| Term::string(self.model.decl(member).name.as_str()));
                    lists.push(build.array(Type::STR, names.collect::<Vec<_>>()));
                    continue;
                }
                Part::Constructed(Some(name), _) | Part::FromJson(Some(name), _) => name.as_str(),
                _ => "",
            };
            let source = self.source(part)?;
            let inner = self.member_names(source.ty(), depth + 1, span)?;
            lists.push(self.call_named(
                "fs_constructed_names",
                vec![Term::string(constructor), source, inner],
                span,
            )?);
        }
        Ok(build.fold(Op::Concat, build.array(Type::STR, []), lists))
    }

    /// `enum_of(x)`, and the functions that take the enum from the type of their one argument.
    pub(super) fn with_own_enum(&mut self, name: Name, argument: Term, span: Span) -> Checked {
        let set = self.enum_set(argument.ty()).unwrap_or(Term::range(NEG_INFINITY, INFINITY));
        if name.symbol.as_str() == "enum_of" { Ok(set) } else { self.apply(name, vec![set, argument], &[], span) }
    }
}

pub(super) fn check_index_enums(found: Type, wanted: Type, span: Span) -> Checked<()> {
    match (0..wanted.dims()).find_map(|dimension| enum_clash(found.index(dimension), wanted.index(dimension))) {
        Some((found, wanted)) => {
            fail(span, format!("expected an array indexed by `{wanted:#}`, but `{found:#}` indexes this one"))
        }
        None => Ok(()),
    }
}

/// A name, or in JSON a string or `{"e": string}`.
fn member_name(member: &Expr) -> Checked<Name> {
    match &member.kind {
        ExprKind::Name(symbol) => Ok(Name { symbol: *symbol, span: member.span }),
        ExprKind::Str(text) if !text.is_empty() && !text.contains(|c: char| c == '\'' || c.is_control()) => {
            Ok(Name { symbol: text.into(), span: member.span })
        }
        ExprKind::Record(fields) if fields.len() == 1 && fields[0].0.symbol.as_str() == "e" => {
            member_name(&fields[0].1)
        }
        _ => fail(member.span, "a member of an enum must be a name"),
    }
}
