//! The types of expressions, and the rules for what may stand in one.
use super::grammar::{Expr, Kind};
use super::linter::Linter;
use crate::model::{Base, Type};
use crate::source::Span;

/// Whether a value of one type may stand where the other is wanted.
pub(super) fn fits(found: Type, wanted: Type) -> bool {
    let is_empty_array = found.base == Base::Bottom && wanted.is_array();
    is_empty_array || found.with_var(found.is_var() || wanted.is_var()) == wanted
}

impl<'a> Linter<'a> {
    /// `None` if the expression has a fault, which is reported.
    pub(super) fn type_of(&mut self, expr: &Expr<'a>) -> Option<Type> {
        match &expr.kind {
            Kind::Range => Some(Type::INT_SET),
            Kind::Literal(ty) => {
                let faults = self.faults.len();
                self.check_type(*ty, expr.span, "values outside annotations");
                (self.faults.len() == faults).then_some(*ty)
            }
            Kind::Name(name) => self.lookup(name, expr.span),
            Kind::Access(name, index) => self.access(name, *index, expr.span),
            Kind::Array(elements) => self.array(elements),
            Kind::Call(..) => {
                self.fault(expr.span, "a call cannot stand inside another item", "name its result with a constraint");
                None
            }
        }
    }

    pub(super) fn length_of(&self, array: &Expr<'a>) -> Option<i64> {
        match &array.kind {
            Kind::Array(elements) => Some(elements.len() as i64),
            Kind::Name(name) => {
                self.names.get(name)?.indices.map(|(first, last)| last.saturating_sub(first).saturating_add(1).max(0))
            }
            _ => None,
        }
    }

    fn lookup(&mut self, name: &str, span: Span) -> Option<Type> {
        let found = self.names.get(name).map(|entry| entry.ty);
        if found.is_none() {
            self.fault(span, format!("`{name}` has not been declared"), "declare it before this item");
        }
        found
    }

    fn access(&mut self, name: &str, index: i64, span: Span) -> Option<Type> {
        let ty = self.lookup(name, span)?;
        if !std::mem::replace(&mut self.has_warned_of_access, true) {
            self.tolerated(span, "FlatZinc no longer has array accesses", "use the element's own name, here and below");
        }
        match self.names[name].indices {
            Some((first, last)) if (first..=last).contains(&index) => return Some(ty.element()),
            Some((first, last)) => {
                self.fault(span, format!("`{name}` has no element {index}"), format!("its indices are {first}..{last}"))
            }
            None => self.fault(span, format!("`{name}` is not an array"), "remove the index"),
        }
        None
    }

    fn array(&mut self, elements: &[Expr<'a>]) -> Option<Type> {
        let mut common: Option<Type> = None;
        for element in elements {
            let ty = self.type_of(element)?;
            let first = common.unwrap_or(ty);
            if ty.is_array() || first.with_var(false) != ty.with_var(false) {
                let remedy = "the elements of an array have one type, and are not arrays";
                self.fault(element.span, format!("`{ty}` cannot stand in this array"), remedy);
                return None;
            }
            common = Some(first.with_var(first.is_var() || ty.is_var()));
        }
        Some(common.unwrap_or(Type::of(Base::Bottom)).with_dims(1))
    }

    /// A solver may know any annotation, so only their form is checked.
    pub(super) fn annotations(&mut self, annotations: &[Expr<'a>]) {
        for annotation in annotations {
            match &annotation.kind {
                Kind::Name(_) | Kind::Call(..) => self.annotation_part(annotation),
                _ => self.fault(annotation.span, "this is not an annotation", "write a name, or a name and arguments"),
            }
        }
    }

    fn annotation_part(&mut self, part: &Expr<'a>) {
        match &part.kind {
            Kind::Call(name, args) => {
                // The standard annotations whose first argument must be variables, which an unknown name is not.
                let is_of_variables =
                    matches!(name.text, "int_search" | "bool_search" | "set_search" | "float_search" | "defines_var");
                let (variables, others) = args.split_at(args.len().min(is_of_variables.into()));
                variables.iter().for_each(|arg| _ = self.type_of(arg));
                others.iter().for_each(|arg| self.annotation_part(arg));
            }
            Kind::Array(elements) => elements.iter().for_each(|element| self.annotation_part(element)),
            Kind::Literal(ty) if ty.is_set() => self.check_type(*ty, part.span, "literals"),
            Kind::Access(..) => _ = self.type_of(part),
            _ => {}
        }
    }
}
