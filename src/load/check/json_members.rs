//! Members of enums in JSON: `"A"`, `{"e": "A"}`, `{"c": constructor, "e": argument}` or `{"e": enum, "i": number}`.
use std::borrow::Cow;

use super::{Checked, Checker, fail};
use crate::model::{Base, Type};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind, Name};

impl Checker<'_> {
    /// A scalar as MiniZinc would write it. A string names a member of the enum of `ty`, and nothing else in the model.
    pub(super) fn as_source<'e>(&mut self, value: &'e Expr, ty: Type) -> Checked<Cow<'e, Expr>> {
        let (span, wanted) = (value.span, Type::INT.with_enum(ty.enum_number()));
        let is_enum = ty.base == Base::Int && ty.enum_number() > 0;
        let fields: Vec<_> = match &value.kind {
            ExprKind::Str(name) if is_enum => return self.member(name, wanted, span).map(Cow::Owned),
            ExprKind::Bool(truth) if is_enum => return no_member(&truth.to_string(), wanted, span),
            ExprKind::Record(fields) => fields.iter().map(|(label, field)| (label.symbol.as_str(), field)).collect(),
            _ => return Ok(Cow::Borrowed(value)),
        };
        let field = |label: &str| fields.iter().find(|field| field.0 == label).map(|field| field.1);
        let text =
            |label| field(label).and_then(|own| if let ExprKind::Str(text) = &own.kind { Some(text) } else { None });
        Ok(Cow::Owned(match (fields.len(), text("e"), text("c").zip(field("e")), field("i")) {
            (1, Some(name), ..) => self.member(name, wanted, span)?,
            (2, _, Some((constructor, argument)), _) => self.constructed(constructor, argument, wanted, span)?,
            (2, Some(name), _, Some(number)) => self.numbered(name, number, wanted, span)?,
            _ if is_enum => {
                return fail(span, format!("expected a member of `{wanted:#}`, found an object that is none"));
            }
            _ => return Ok(Cow::Borrowed(value)),
        }))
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
