//! Array and set literals, access and slices.
use rustc_hash::FxHashMap;

use super::subtyping::{chosen_by_decision, is_listed_as_array, join, with_bottom_as_int};
use super::{Checked, Checker, fail, node, retyped};
use crate::model::{Base, Build, Has, INFINITY, NEG_INFINITY, Op, Term, Type};
use crate::source::{Span, Symbol};
use crate::syntax::ast::{Expr, ExprKind, Matrix, Name, Range};
use crate::system::memory::handed_over;

/// As many as there are `arrayNd` functions for.
const MOST_DIMENSIONS: u8 = 6;

impl Checker<'_> {
    pub(super) fn list(&mut self, elements: &[Expr], span: Span) -> Checked {
        // A table of data may name the same few members of an enum a million times.
        let (mut terms, mut named) = (Vec::with_capacity(elements.len()), FxHashMap::<Symbol, Term>::default());
        for element in elements {
            terms.push(match &element.kind {
                ExprKind::Name(name) if let Some(known) = named.get(name) => known.clone(),
                kind => {
                    let term = self.expr(element)?;
                    let term = self.as_element(term, span);
                    if let (ExprKind::Name(name), Term::Var(..)) = (kind, &term) {
                        named.insert(*name, term.clone());
                    }
                    term
                }
            });
        }
        let ty = self.unify(&mut terms, "the elements of an array", span)?;
        Ok(Build(span.into()).array(ty, handed_over(terms)))
    }

    pub(super) fn set_literal(&mut self, members: &[Expr], span: Span) -> Checked {
        // Data files are full of these.
        let literal = |member: &Expr| if let ExprKind::Int(value) = member.kind { Some(value) } else { None };
        if !members.is_empty() && members.iter().all(|member| literal(member).is_some()) {
            return Ok(Term::set(members.iter().filter_map(literal).collect()));
        }
        let mut terms = self.exprs(members)?;
        let ty = self.unify(&mut terms, "the members of a set", span)?;
        check_set_member(ty, span)?;
        if ty.is_var() {
            return self.call_named("fs_set_of", vec![Build(span.into()).array(ty, terms)], span);
        }
        if let Some(members) = terms.iter().map(Term::as_int).collect::<Option<_>>().filter(|_| !terms.is_empty()) {
            return Ok(Term::set(members));
        }
        Ok(node(Op::SetLiteral, ty.with_set(true), span, terms))
    }

    pub(super) fn matrix(&mut self, matrix: &Matrix, span: Span) -> Checked {
        let (mut list, mut sets) = (self.expr(&matrix.list)?, Vec::new());
        let (mut labels, mut is_in_order) = (Vec::new(), true);
        for (&extent, indices) in matrix.extents.iter().zip(&matrix.indices) {
            let counted = Term::range(1, extent as i64);
            if indices.is_empty() {
                labels.push(node(Op::Set2Array, Type::INT.with_dims(1), span, [counted.clone()]));
                sets.push(counted);
                continue;
            }
            // Each use of the labels is checked anew, so that binders inside them keep numbers of their own.
            let (own, again) = (self.labels(indices, span)?, self.labels(indices, span)?);
            is_in_order &= self.are_ascending(own.args());
            sets.push(self.call_named("fs_label_range", vec![own], span)?);
            labels.push(again);
        }
        if !is_in_order {
            labels.push(list);
            list = self.call_named("fs_in_label_order", labels, span)?;
        }
        Ok(shaped(list, sets, span))
    }

    pub(super) fn indexed_list(&mut self, indices: &[Expr], list: &Expr, span: Span) -> Checked {
        let list = self.expr(list)?;
        let length = list.args().len();
        if indices.len() < length {
            let first = self.expr_of(&indices[0], Type::INT)?;
            let last = match first {
                Term::Int(first) => Term::Int(first.saturating_add(length as i64 - 1)),
                _ => node(
                    Op::Add,
                    Type::INT,
                    span,
                    [self.expr_of(&indices[0], Type::INT)?, Term::Int(length as i64 - 1)],
                ),
            };
            return Ok(shaped(list, vec![node(Op::Range, first.ty().with_set(true), span, [first, last])], span));
        }
        let mut keys = Vec::new();
        let dims = index_parts(&indices[0]).len();
        for index in indices {
            if index_parts(index).len() != dims {
                return fail(index.span, "every index of an array must have the same number of dimensions");
            }
            for part in index_parts(index) {
                keys.push(self.expr_of(part, Type::INT)?);
            }
        }
        let index = |dimension| common_index(keys.iter().skip(dimension).step_by(dims));
        let types: Vec<_> = (0..dims).map(index).collect();
        self.keyed(Build(span.into()).array(Type::INT, keys), list, &types, span)
    }

    /// The array that has each of `values` at its index; `keys` holds an integer of each of the types for each.
    pub(super) fn keyed(&mut self, keys: Term, values: Term, indices: &[Type], span: Span) -> Checked {
        let dims = Term::Int(indices.len() as i64);
        if indices.len() > usize::from(MOST_DIMENSIONS) {
            return fail(span, format!("an indexed literal has at most {MOST_DIMENSIONS} dimensions"));
        }
        self.sharing(keys, span, |checker, keys| {
            let mut sets = Vec::new();
            for (dimension, index) in (1..).zip(indices) {
                let set =
                    checker.call_named("fs_key_range", vec![keys.clone(), dims.clone(), Term::Int(dimension)], span)?;
                sets.push(retyped(set, index.with_set(true)));
            }
            Ok(shaped(checker.call_named("fs_in_key_order", vec![keys, dims, values], span)?, sets, span))
        })
    }

    /// The list of the labels of a matrix's rows or columns.
    fn labels(&mut self, indices: &[Expr], span: Span) -> Checked {
        let keys = indices.iter().map(|index| self.expr_of(index, Type::INT)).collect::<Checked<Vec<_>>>()?;
        Ok(Build(span.into()).array(common_index(keys.iter()), keys))
    }

    /// Whether the labels are seen to ascend without evaluating anything.
    fn are_ascending(&self, labels: &[Term]) -> bool {
        let number = |label: &Term| label.as_var().map_or(label, |id| &self.model.decl(id).definition).as_int();
        labels.iter().map(number).collect::<Option<Vec<_>>>().is_some_and(|numbers| numbers.is_sorted())
    }

    /// `array2d(1..2, 0.., x)`: the index set at `open` takes what the others leave of the elements.
    pub(super) fn with_index_set_closed(&mut self, name: Name, args: &[Term], open: usize, span: Span) -> Checked {
        self.sharing_all(args, span, |checker, args| {
            let (mut args, last) = (args.to_vec(), args.len() - 1);
            let others: Vec<_> = (0..last).filter(|&at| at != open).map(|at| args[at].clone()).collect();
            let size = checker.call_named("length", vec![args[last].clone()], span)?;
            let known = vec![args[open].clone(), Build(span.into()).array(Type::INT_SET, others), size];
            args[open] = checker.call_named("fs_closed_range", known, span)?;
            checker.apply(name, args, &[], span)
        })
    }

    pub(super) fn access(&mut self, array: &Expr, indices: &[Expr], span: Span) -> Checked {
        let mut term = self.expr(array)?;
        let found = self.type_of(&term);
        if is_listed_as_array(found) {
            term = self.convert(term, found.with_set(false).with_dims(1), span);
        }
        let ty = term.ty();
        if ty.dims() != indices.len() || indices.is_empty() {
            return match ty.dims() {
                0 => fail(array.span, format!("only an array can be indexed, and this is `{found}`")),
                dims => fail(
                    span,
                    format!(
                        "this array takes {dims} {}, not {}",
                        if dims == 1 { "index" } else { "indices" },
                        indices.len()
                    ),
                ),
            };
        }
        let mut args = Vec::with_capacity(indices.len() + 1);
        args.push(term);
        for (dimension, index) in indices.iter().enumerate() {
            args.push(if open_range(index).is_some() { Term::Omitted } else { self.index(index, ty, dimension)? });
        }
        if args[1..].iter().any(|index| index.is_omitted() || index.ty().is_set()) {
            let array = self.convert(args.remove(0), with_bottom_as_int(ty), span);
            return self.sharing(array, span, |checker, array| checker.slice(array, args, indices, span));
        }
        let is_decided = args[1..].iter().any(|index| self.is_var(index));
        let element = chosen_by_decision(ty.element()).filter(|_| is_decided).unwrap_or(ty.element());
        if !args[1..].iter().any(|index| index.ty().is_opt()) {
            return Ok(node(Op::Access, element, span, args));
        }
        if is_decided {
            self.chosen(element.with_opt(true), span)?;
        }
        // An absent index gives an absent element, but the array has to be defined even then.
        let (build, first_shared) = (Build(span.into()), usize::from(!args[0].has(Has::PARTIAL)));
        self.sharing_all(&args[first_shared..], span, |_, names| {
            let (array, indices) = if first_shared == 0 { (&names[0], &names[1..]) } else { (&args[0], names) };
            let optional = indices.iter().filter(|index| index.ty().is_opt());
            let occur = build.all(optional.map(|index| build.occurs(index.clone())).collect());
            let value = |index: &Term| if index.ty().is_opt() { build.deopt(index.clone()) } else { index.clone() };
            Ok(build.only_if(occur, build.access(array.clone(), indices.iter().map(value))))
        })
    }

    /// One index, or a set of them.
    fn index(&mut self, index: &Expr, array: Type, dimension: usize) -> Checked {
        let term = self.expr(index)?;
        if self.is_var(&term) && chosen_by_decision(array.element()).is_none() {
            return fail(index.span, format!("an index into `{array}` must be fixed"));
        }
        let own = array.index(dimension);
        let target =
            if term.ty().is_set() { own.with_set(true) } else { own.with_var(true).with_opt(term.ty().is_opt()) };
        self.check_members(&term, target, index.span)?;
        self.coerce(term, target, index.span)
    }

    /// `a[i, S]` is `array1d(S, [a[i, j] | j in S])`. An open range is omitted from `indices`.
    fn slice(&mut self, array: Term, indices: Vec<Term>, syntax: &[Expr], span: Span) -> Checked {
        let (mut sets, mut generators, mut positions) = (Vec::new(), Vec::new(), Vec::new());
        for (dimension, (index, expr)) in indices.into_iter().zip(syntax).enumerate() {
            if !index.is_omitted() && !index.ty().is_set() {
                positions.push(index);
                continue;
            }
            let whole = node(
                Op::IndexSet(dimension as u8),
                array.ty().index(dimension).with_set(true),
                expr.span,
                [array.clone()],
            );
            // Each use of the set is checked anew, so that binders inside it keep numbers of their own.
            let mut set = || match open_range(expr) {
                Some(Range { low: None, high: None, excludes_low: false, excludes_high: false }) => Ok(whole.clone()),
                Some(range) => self
                    .range(range, Some(&whole), expr.span)
                    .and_then(|set| self.coerce(set, Type::INT_SET, expr.span)),
                None => self.expr_of(expr, Type::INT_SET),
            };
            sets.push(set()?);
            let source = set()?;
            let position = Term::from(self.new_local("i".into(), Type::INT));
            generators.push(node(Op::Generator, Type::INT, expr.span, [position.clone(), source, Term::Omitted]));
            positions.push(position);
        }
        if positions.iter().any(|position| position.ty().is_opt()) {
            return fail(span, "an index of a slice cannot be optional");
        }
        let is_decided = positions.iter().any(|position| self.is_var(position));
        let ty = chosen_by_decision(array.ty()).filter(|_| is_decided).unwrap_or(array.ty()).with_dims(1);
        generators.push(retyped(Build(span.into()).access(array, positions), ty.element()));
        Ok(shaped(node(Op::Comprehension, ty, span, generators), sets, span))
    }
}

pub(super) fn shaped(array: Term, mut index_sets: Vec<Term>, span: Span) -> Term {
    let ty = array.ty().indexed_by(index_sets.iter().map(Term::ty));
    index_sets.insert(0, array);
    node(Op::Shaped, ty, span, index_sets)
}

/// The position of the index set that has one infinite end, in a call of `array1d` or its like.
pub(super) fn open_index_set(name: Name, args: &[Term]) -> Option<usize> {
    let dims = name.symbol.as_str().strip_prefix("array")?.strip_suffix('d')?.parse::<usize>().ok()?;
    let (array, sets) = args.split_last()?;
    let is_infinite = |end: i64| [INFINITY, NEG_INFINITY].contains(&end);
    let is_open = |set: &Term| match set.as_set() {
        Some(set) => is_infinite(set.hull().0) != is_infinite(set.hull().1),
        None => set.args_of(Op::Range).is_some_and(|ends| ends.iter().filter_map(Term::as_int).any(is_infinite)),
    };
    let are_index_sets = sets.iter().all(|set| set.is_fixed() && set.ty().is_set() && set.ty().base == Base::Int);
    sets.iter().position(is_open).filter(|_| sets.len() == dims && are_index_sets && array.ty().is_array())
}

pub(super) fn check_set_member(ty: Type, span: Span) -> Checked<()> {
    if ty.is_set()
        || ty.is_array()
        || ty.is_composite()
        || ty.base == Base::Ann
        || ty.is_var() && ty.base == Base::Float
    {
        return fail(span, format!("a set cannot hold values of type `{ty}`"));
    }
    Ok(())
}

/// The enum that all the indices belong to, or else `int`.
fn common_index<'t>(indices: impl Iterator<Item = &'t Term>) -> Type {
    indices.map(Term::ty).reduce(|a, b| join(a, b).unwrap_or(Type::INT)).unwrap_or(Type::INT)
}

/// The index in each dimension, of the `(i, j)` or the `i` before a colon.
pub(super) fn index_parts(index: &Expr) -> &[Expr] {
    if let ExprKind::Tuple(parts) = &index.kind { parts } else { std::slice::from_ref(index) }
}

fn open_range(index: &Expr) -> Option<&Range> {
    match &index.kind {
        ExprKind::Range(range) if range.low.is_none() || range.high.is_none() => Some(range),
        _ => None,
    }
}
