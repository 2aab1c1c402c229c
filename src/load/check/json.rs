//! JSON values, which only the declaration that they are assigned to can give a meaning.
use super::arrays::shaped;
use super::declarations::Header;
use super::{Checked, Checker, fail, node};
use crate::model::{Build, Layout, Op, Term, Type};
use crate::source::Span;
use crate::syntax::ast::{Expr, ExprKind};
use crate::system::memory::handed_over;

impl Checker<'_> {
    pub(super) fn json(&mut self, value: &Expr, header: &Header) -> Checked {
        let (ty, span) = (header.ty, value.span);
        if !ty.is_array() || value.listed().is_none() {
            return self.json_element(value, ty, &header.domain);
        }
        let extents = extents(value, ty.dims());
        if (2..ty.dims()).contains(&extents.len()) && !extents.contains(&0) {
            return too_shallow(ty.dims(), span);
        }
        let mut elements = Vec::new();
        self.flatten_json(value, &extents, header, &mut elements)?;
        let element = self.unify(&mut elements, "the elements of an array", span)?;
        let length = elements.len();
        let list = Build(span.into()).array(element, handed_over(elements));
        if ty.dims() == 1 && header.index_sets[0].is_omitted() {
            return Ok(list);
        }
        let sets = match extents[..] {
            [_] if ty.dims() > 1 => index_sets_of_flat_list(length, &header.index_sets, span)?,
            _ => self.index_sets_of_nest(&extents, header, span)?,
        };
        Ok(shaped(list, sets, span))
    }

    /// The declared index sets, each held to the length of the lists at its depth. Nothing is deeper than an empty list.
    fn index_sets_of_nest(&mut self, extents: &[usize], header: &Header, span: Span) -> Checked<Vec<Term>> {
        let index_set = |(dimension, declared): (usize, &Term)| {
            let extent = extents.get(dimension).map(|&extent| extent as i64);
            match (declared.given().cloned(), extent) {
                (None, _) => Ok(Term::range(1, extent.unwrap_or(0))),
                (Some(set), None) => Ok(set),
                (Some(set), Some(extent)) if set.as_set().is_some_and(|set| set.card() == extent) => Ok(set),
                (Some(set), Some(extent)) => {
                    let found = Term::string(entries_in_words(extent, dimension, header.ty.dims()));
                    self.call_named("fs_index_set_for", vec![set, Term::Int(extent), found], span)
                }
            }
        };
        header.index_sets.iter().enumerate().map(index_set).collect()
    }

    fn flatten_json(
        &mut self,
        value: &Expr,
        extents: &[usize],
        header: &Header,
        elements: &mut Vec<Term>,
    ) -> Checked<()> {
        let Some((&extent, inner)) = extents.split_first() else {
            return self.json_element(value, header.ty.element(), &header.domain).map(|element| elements.push(element));
        };
        if let (ExprKind::LiteralList(kind, words), []) = (&value.kind, inner)
            && words.len() == extent
            && kind.term(0).ty() == header.ty.element()
        {
            elements.extend(words.iter().map(|&word| kind.term(word)));
            return Ok(());
        }
        let Some(members) = value.listed().filter(|members| members.len() == extent) else {
            return fail(value.span, format!("expected a list of length {extent}, like the first"));
        };
        members.iter().try_for_each(|member| self.flatten_json(member, inner, header, elements))
    }

    /// A set is a list, or `{"set": list}`; a pair in the list is a range.
    pub(super) fn json_element(&mut self, value: &Expr, ty: Type, domain: &Term) -> Checked {
        if ty.layout().is_some() && !ty.is_array() && !matches!(value.kind, ExprKind::Absent) {
            return self.json_structure(value, ty, domain);
        }
        let listed = match &value.kind {
            ExprKind::Record(fields) if fields.len() == 1 && fields[0].0.symbol.as_str() == "set" => {
                fields[0].1.listed()
            }
            _ => value.listed().filter(|_| ty.is_set()),
        };
        let Some(listed) = listed else {
            if matches!(value.kind, ExprKind::List(_) | ExprKind::LiteralList(..)) {
                return fail(value.span, format!("expected `{:#}`, found a list", ty.with_var(false)));
            }
            let scalar = self.as_source(value, ty)?;
            return self.expr(&scalar);
        };
        let span = value.span;
        let (mut singles, mut sets) = (Vec::new(), Vec::new());
        for member in listed.iter() {
            match member.listed().as_deref() {
                None => singles.push(self.as_source(member, ty)?.into_owned()),
                Some([low, high]) => {
                    let end = ty.element().with_set(false).with_opt(false);
                    let (low, high) = (self.as_source(low, ty)?, self.as_source(high, ty)?);
                    let ends = [self.expr_of(&low, end)?, self.expr_of(&high, end)?];
                    sets.push(node(Op::Range, end.with_set(true), member.span, ends));
                }
                Some(_) => return fail(member.span, "a range in a set is a list of two numbers"),
            }
        }
        if !singles.is_empty() || sets.is_empty() {
            sets.push(self.set_literal(&singles, span)?);
        }
        let ty = self.unify(&mut sets, "the members of a set", span)?;
        Ok(if sets.len() == 1 {
            sets.remove(0)
        } else {
            node(Op::ArrayUnion, ty, span, [Build(span.into()).array(ty, sets)])
        })
    }

    /// A tuple is a list, and a record an object from which optional fields may be missing.
    fn json_structure(&mut self, value: &Expr, ty: Type, domain: &Term) -> Checked {
        let (span, layout) = (value.span, ty.layout().unwrap_or(Layout::Tuple));
        let absent = Expr { kind: ExprKind::Absent, span };
        let given = match (&layout, &value.kind) {
            (Layout::Record(names), ExprKind::Record(members)) => {
                if let Some((stray, _)) = members.iter().find(|(label, _)| !names.contains(&label.symbol)) {
                    return fail(stray.span, format!("`{ty:#}` has no field `{}`", stray.symbol));
                }
                let is_repeat = |at: &usize| members[..*at].iter().any(|own| own.0.symbol == members[*at].0.symbol);
                if let Some((label, _)) = (0..members.len()).find(is_repeat).map(|at| &members[at]) {
                    return fail(label.span, format!("the field `{}` is given twice", label.symbol));
                }
                let member = |name| members.iter().find(|(label, _)| label.symbol == name).map(|(_, member)| member);
                Some(names.iter().map(|&name| member(name).unwrap_or(&absent).clone()).collect())
            }
            (Layout::Tuple, _) => value.listed().filter(|members| members.len() == ty.fields().len()),
            (Layout::Nested, _) => Some(std::slice::from_ref(value).into()),
            _ => None,
        };
        let Some(given) = given else { return fail(span, format!("expected `{ty:#}`")) };
        let mut fields = Vec::new();
        for (position, (member, ty)) in given.iter().zip(ty.fields()).enumerate() {
            let declared = domain.args().get(position).map_or(&[][..], Term::args);
            let part = |position: usize| declared.get(position).cloned().unwrap_or_default();
            let field =
                self.json(member, &Header { ty, domain: part(0), index_sets: (1..=ty.dims()).map(part).collect() })?;
            fields.push(self.coerce(field, ty, member.span)?);
        }
        self.structure(layout, fields, span)
    }
}

/// The lengths of a list, of its first member, and so on, for at most `dims` levels.
fn extents(value: &Expr, dims: usize) -> Vec<usize> {
    let Some(members) = value.listed().filter(|_| dims > 0) else { return Vec::new() };
    let inner = members.first().map(|first| extents(first, dims - 1));
    std::iter::once(members.len()).chain(inner.into_iter().flatten()).collect()
}

fn entries_in_words(count: i64, dimension: usize, dims: usize) -> String {
    let plural = if count == 1 { "" } else { "s" };
    match (dims, dimension) {
        (1, _) => format!("{count} element{plural}"),
        (2, 0) => format!("{count} row{plural}"),
        (2, _) => format!("{count} column{plural}"),
        _ => format!("length {count} in dimension {}", dimension + 1),
    }
}

fn too_shallow<T>(dims: usize, span: Span) -> Checked<T> {
    fail(span, format!("expected lists nested {dims} deep"))
}

/// One list may stand for an array of several dimensions, if the declaration leaves no doubt of its shape.
fn index_sets_of_flat_list(length: usize, declared: &[Term], span: Span) -> Checked<Vec<Term>> {
    let is_only_unknown = declared.iter().filter(|set| set.is_omitted()).count() == 1;
    let index_set = |set: &Term| match set.given() {
        Some(set) => Ok(set.clone()),
        None if length == 0 => Ok(Term::range(1, 0)),
        None if is_only_unknown => Ok(remaining_range(length, declared, span)),
        None => too_shallow(declared.len(), span),
    };
    declared.iter().map(index_set).collect()
}

/// The one index set that the declaration leaves open, for `length` elements in all.
fn remaining_range(length: usize, declared: &[Term], span: Span) -> Term {
    let extents = declared.iter().filter_map(Term::given).map(|set| node(Op::Card, Type::INT, span, [set.clone()]));
    let last = extents.fold(Term::Int(length as i64), |rest, extent| node(Op::Div, Type::INT, span, [rest, extent]));
    node(Op::Range, Type::INT_SET, span, [Term::Int(1), last])
}
