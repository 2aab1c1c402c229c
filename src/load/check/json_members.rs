//! Members of enums in JSON: `"A"`, `{"e": "A"}`, `{"c": constructor, "e": argument}` or `{"e": enum, "i": number}`.
use std::borrow::Cow;

use super::{Checked, Checker, fail};
use crate::model::{Base, Term, Type};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Name};

impl Checker<'_> {
    /// A scalar as MiniZinc would write it. A string names a member of the enum of `ty`, and nothing else in the model.
    pub(super) fn as_source<'e>(&mut self, value: &'e Expr, ty: Type) -> Checked<Cow<'e, Expr>> {
        let (span, wanted) = (value.span, Type::INT.with_enum(ty.enum_number()));
        let is_enum = ty.base == Base::Int && ty.enum_number() > 0;
        let field_count = match &value.kind {
            ExprKind::Str(name) if is_enum => return self.member(name, wanted, span).map(Cow::Owned),
            ExprKind::Bool(truth) if is_enum => return no_member(&truth.to_string(), wanted, span),
            ExprKind::Record(fields) => fields.len(),
            _ => return Ok(Cow::Borrowed(value)),
        };
        let field = |label: &str| field_of(value, label);
        let text =
            |label| field(label).and_then(|own| if let ExprKind::Str(text) = &own.kind { Some(text) } else { None });
        Ok(Cow::Owned(match (field_count, text("e"), text("c").zip(field("e")), field("i")) {
            (1, Some(name), ..) => self.member(name, wanted, span)?,
            (2, _, Some((constructor, argument)), _) => self.constructed(constructor, argument, wanted, span)?,
            (2, Some(name), _, Some(number)) => self.numbered(name, number, wanted, span)?,
            _ if is_enum => {
                return fail(span, format!("expected a member of `{wanted:#}`, found an object that is none"));
            }
            _ => return Ok(Cow::Borrowed(value)),
        }))
    }

    /// The set that a constructor is applied to: the name of one, or its members, which tell their own enum.
    pub(super) fn json_source(&mut self, source: &Expr) -> Checked {
        if let ExprKind::Str(name) = &field_of(source, "e").unwrap_or(source).kind {
            return self.expr_of(&Expr { kind: ExprKind::Name(name.into()), span: source.span }, Type::INT_SET);
        }
        let ty = self.enum_of_first(source).unwrap_or(Type::INT).with_set(true);
        let set = self.json_element(source, ty, &Term::Omitted)?;
        self.coerce(set, ty, source.span)
    }

    fn enum_of_first(&self, members: &Expr) -> Option<Type> {
        match &members.kind {
            ExprKind::Str(name) => self
                .type_of_enum_name(name.into())
                .or_else(|| self.enums.constructors.get(&name.into()).map(|&(own, _)| self.enums.declared[own].ty)),
            ExprKind::List(members) => self.enum_of_first(members.first()?),
            _ => self.enum_of_first(["set", "c", "e"].into_iter().find_map(|label| field_of(members, label))?),
        }
    }

    fn member(&self, name: &str, wanted: Type, span: Span) -> Checked<Expr> {
        match self.type_of_enum_name(name.into()) {
            Some(found) if !found.is_set() && fits(found, wanted) => {
                Ok(Expr { kind: ExprKind::Name(name.into()), span })
            }
            _ => no_member(name, wanted, span),
        }
    }

    fn constructed(&mut self, constructor: &str, argument: &Expr, wanted: Type, span: Span) -> Checked<Expr> {
        let name = Name { symbol: constructor.into(), span };
        let [set, _, source] = self.constructor(name)?;
        if !fits(set.ty(), wanted) {
            return fail(span, format!("`{constructor}` is not a constructor of `{wanted:#}`"));
        }
        Ok(Expr::call(name, vec![self.as_source(argument, source.ty())?.into_owned()], span))
    }

    fn numbered(&self, name: &str, number: &Expr, wanted: Type, span: Span) -> Checked<Expr> {
        match self.type_of_enum_name(name.into()) {
            Some(found) if found.is_set() && fits(found, wanted) => {
                let set = Expr { kind: ExprKind::Name(name.into()), span };
                Ok(Expr::call(Name { symbol: "to_enum".into(), span }, vec![set, number.clone()], span))
            }
            Some(found) if found.is_set() => {
                fail(span, format!("expected a member of `{wanted:#}`, found one of `{name}`"))
            }
            _ => fail(span, format!("`{name}` is not an enum")),
        }
    }
}

pub(super) fn field_of<'e>(object: &'e Expr, label: &str) -> Option<&'e Expr> {
    let ExprKind::Record(fields) = &object.kind else { return None };
    fields.iter().find(|(own, _)| own.symbol.as_str() == label).map(|(_, field)| field)
}

/// A member of any enum will do for a plain integer.
fn fits(found: Type, wanted: Type) -> bool {
    wanted.enum_number() == 0 || wanted.enum_number() == found.enum_number()
}

fn no_member<T>(name: &str, wanted: Type, span: Span) -> Checked<T> {
    match wanted.enum_number() {
        0 => fail(span, format!("`{name}` is not a member of any enum")),
        _ => fail(span, format!("`{name}` is not a member of `{wanted:#}`")),
    }
}
