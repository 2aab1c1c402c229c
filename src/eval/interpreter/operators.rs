//! The operators that need the values of all their operands.
use super::arithmetic::{checked, float_function, is_finite, on_floats, on_ints};
use super::builtins::{self, Failure};
use super::value::set_of;
use crate::eval::{Eval, Evaluator, Fault};
use crate::model::{Base, Build, Builtin, INFINITY, IntSet, NEG_INFINITY, Node, Op, Origin, Term};

impl Evaluator<'_> {
    pub(in crate::eval) fn operate(&mut self, node: &Node) -> Eval<Term> {
        let (op, origin) = (node.op(), node.origin());
        match (op, node.args()) {
            (Op::Builtin(builtin), _) => self.builtin(builtin, node),
            (Op::SetLiteral, members) => Ok(set_of(self.values(members)?, node.ty(), origin)),
            (Op::Linear, [coefficients, variables]) => {
                let zero = if node.ty().is_float() { Term::Float(0.0) } else { Term::Int(0) };
                coefficients.args().iter().zip(variables.args()).try_fold(zero, |sum, (coefficient, variable)| {
                    combine(Op::Add, &sum, &combine(Op::Mul, coefficient, &self.value(variable)?, origin)?, origin)
                })
            }
            (Op::Set2Array | Op::Int2Float, [set]) if set.ty().is_set() && !set.ty().is_array() => {
                let set = self.value(set)?;
                self.check_listable(&set, origin)?;
                apply_unary(node, set)
            }
            (Op::Concat, parts) => {
                let mut text = String::new();
                for part in parts {
                    text.push_str(self.value(part)?.as_str().ok_or(Fault::Pending)?);
                    self.check_text_length(text.len(), origin)?;
                }
                Ok(Term::string(text))
            }
            (_, [operand]) => {
                let mark = self.open_answers;
                let operand = self.value(operand)?;
                self.invariants.work += operand.elements().map_or(0, <[Term]>::len) as u64;
                apply_unary(node, operand).map_err(|fault| self.unless_open(fault, mark))
            }
            (_, [first, rest @ ..]) => {
                let mark = self.open_answers;
                let mut result = self.value(first)?;
                for operand in rest {
                    let operand = self.value(operand)?;
                    result = combine(op, &result, &operand, origin).map_err(|fault| self.unless_open(fault, mark))?;
                }
                Ok(result)
            }
            _ => Err(Fault::Pending),
        }
    }

    fn check_listable(&self, value: &Term, origin: Origin) -> Eval<()> {
        let count = value.as_set().filter(|set| set.is_finite()).map_or(0, IntSet::card);
        self.check_size(count as usize, "elements", origin)?;
        // The members are gathered first, and then copied into their array.
        self.check_room(2 * count as usize * size_of::<Term>(), origin)
    }

    fn values(&mut self, terms: &[Term]) -> Eval<Vec<Term>> {
        terms.iter().map(|term| self.value(term)).collect()
    }

    fn builtin(&mut self, builtin: Builtin, node: &Node) -> Eval<Term> {
        let (mut values, mut indices) = (Vec::new(), Vec::new());
        for arg in node.args() {
            let operand = arg.args_of(Op::Typed).map_or(arg, |args| &args[0]);
            let value = match self.value(operand) {
                Err(Fault::Pending) if arg.ty().contains(&|part| part.base == Base::Ann) => {
                    self.annotation_value(operand)?
                }
                // Messages of `trace` and `assert` may show a variable, which has only its name yet.
                Err(Fault::Pending) if node.ty().base == Base::Str && !operand.is_fixed() && !self.has_solution => {
                    let shown = self.value_or_term(operand)?;
                    self.invariants.unrepeatable += 1;
                    return Ok(Term::string(self.model.show(&shown)));
                }
                value => value?,
            };
            if value.as_set().is_some_and(|set| !set.is_contiguous() || arg.op() == Some(Op::Typed)) {
                self.check_listable(&value, node.origin())?;
            }
            if arg.op() == Some(Op::Typed) {
                indices = self.labelled_indices(&value, arg.ty(), node.origin())?;
                values.push(self.labelled(&value, arg.ty(), node.origin())?);
            } else {
                values.push(value);
            }
        }
        if let (Builtin::Concat | Builtin::Join, Some(texts)) = (builtin, values.last().and_then(Term::elements)) {
            let gap = values[0].as_str().map_or(0, str::len);
            let length = texts.iter().filter_map(Term::as_str).map(|text| text.len() + gap).sum();
            self.check_text_length(length, node.origin())?;
        }
        let result = builtins::apply(builtin, &values, &indices, node).map_err(|failure| match failure {
            Failure::Undefined(message) => Fault::undefined(node.origin(), message),
            Failure::Error(message) => Fault::error(node.origin(), message),
        })?;
        self.check_text_length(result.as_str().map_or(0, str::len), node.origin()).map(|()| result)
    }
}

impl Evaluator<'_> {
    /// An annotation, or an array or structure of them, with its names and its fixed arguments evaluated.
    pub fn annotation_value(&mut self, term: &Term) -> Eval<Term> {
        let term = self.instantiate(term, crate::eval::Copying::EVALUATED);
        match (&term, term.op()) {
            _ if !term.ty().contains(&|part| part.base == Base::Ann) => {
                crate::eval::ready(self.value(&term)).map(|value| value.unwrap_or(term))
            }
            (Term::Var(id, _), _) => {
                let definition = self.model.definition_of(*id).cloned().ok_or(Fault::Pending)?;
                self.annotation_value(&definition)
            }
            (Term::Node(node), Some(Op::Annotation(_) | Op::Array | Op::Shaped | Op::Tuple)) => {
                Ok(node.with_args(node.args().iter().map(|arg| self.annotation_value(arg)).collect::<Eval<Vec<_>>>()?))
            }
            (Term::Node(node), Some(Op::Access)) => {
                self.access(node).and_then(|element| self.annotation_value(&element))
            }
            (Term::Node(node), Some(Op::Call(function))) => self.call(function, node, Self::annotation_value),
            (Term::Node(node), Some(Op::Let)) => self.within_let(node, Self::annotation_value),
            (_, Some(Op::If)) => {
                let branch = if self.bool(&term.args()[0])? { 1 } else { 2 };
                self.annotation_value(&term.args()[branch])
            }
            (Term::Node(_), _) if term.ty().is_array() => {
                self.array(&term).and_then(|array| self.annotation_value(&array))
            }
            _ => Err(Fault::Pending),
        }
    }
}

/// The members of a finite set value, or the elements of an array value.
fn members(collection: &Term, origin: Origin) -> Eval<Vec<Term>> {
    match collection {
        Term::Set(set) if set.is_finite() => Ok(set.iter().map(Term::Int).collect()),
        _ if collection.as_set().is_some() || matches!(collection.op(), Some(Op::Range | Op::Union)) => {
            Err(Fault::error(origin, "cannot list the members of an infinite set"))
        }
        _ => Ok(collection.elements().unwrap_or(collection.args()).to_vec()),
    }
}

fn apply_unary(node: &Node, operand: Term) -> Eval<Term> {
    let (op, origin) = (node.op(), node.origin());
    Ok(match (op, &operand) {
        (Op::Not, Term::Bool(value)) => Term::Bool(!value),
        (Op::Neg, Term::Int(value)) => Term::Int(value.saturating_neg()),
        (Op::Neg, Term::Float(value)) => Term::Float(-value),
        (Op::Abs, Term::Int(value)) => Term::Int(value.saturating_abs()),
        (Op::Abs, Term::Float(value)) => Term::Float(value.abs()),
        (Op::Float(function), Term::Float(value)) => Term::Float(float_function(function, *value, origin)?),
        (Op::Bool2Int, Term::Bool(value)) => Term::Int(i64::from(*value)),
        (Op::Int2Float, Term::Int(INFINITY)) => Term::Float(f64::INFINITY),
        (Op::Int2Float, Term::Int(NEG_INFINITY)) => Term::Float(f64::NEG_INFINITY),
        (Op::Int2Float, Term::Int(value)) => Term::Float(*value as f64),
        (Op::Bool2Int | Op::Int2Float, _) if operand.is_absent() => Build(origin).absent(node.ty()),
        (Op::Bool2Int | Op::Int2Float, _) => {
            let converted =
                members(&operand, origin)?.into_iter().map(|member| apply_unary(node, member)).collect::<Eval<_>>()?;
            match operand.literal_shape() {
                Some(shape) => Build(origin).shaped(Build(origin).array(node.ty(), converted), &shape),
                None => set_of(converted, node.ty(), origin),
            }
        }
        (Op::SetToRanges, Term::Set(set)) => Build(origin).array(
            node.ty(),
            set.ranges().iter().flat_map(|&(low, high)| [low, high].map(Term::Int)).collect::<Vec<_>>(),
        ),
        (Op::SetToRanges, _) => {
            let ends =
                crate::eval::float_ranges(&operand).into_iter().flat_map(|(low, high)| [low, high].map(Term::Float));
            Build(origin).array(node.ty(), ends.collect::<Vec<_>>())
        }
        (Op::Minimum | Op::Maximum, _) if operand.op() == Some(Op::Union) => {
            let ranges = crate::eval::float_ranges(&operand);
            Term::Float(if op == Op::Minimum { ranges[0].0 } else { ranges[ranges.len() - 1].1 })
        }
        (Op::Card, Term::Set(set)) => Term::Int(set.card()),
        (Op::Card, _) => Term::Int(members(&operand, origin)?.len() as i64),
        (Op::Set2Array, _) => Build(origin).array(node.ty(), members(&operand, origin)?),
        (Op::Minimum, Term::Set(set)) if !set.is_empty() => Term::Int(set.hull().0),
        (Op::Maximum, Term::Set(set)) if !set.is_empty() => Term::Int(set.hull().1),
        (Op::Sum, _) if let Some(total) = operand.elements().filter(|_| node.ty().is_int()).and_then(int_total) => {
            Term::Int(total)
        }
        (Op::ArrayUnion, _) if node.ty().base == Base::Int => {
            let sets = operand.elements().unwrap_or_default().iter().filter_map(Term::as_set);
            Term::set(IntSet::from_ranges(sets.flat_map(|set| set.ranges().iter().copied())))
        }
        _ => {
            let (binary, unit) = op.unrolled(node.ty()).ok_or(Fault::Pending)?;
            let mut elements = operand.elements().unwrap_or(operand.args()).iter();
            let Some(first) = elements.next() else { return unit.ok_or_else(|| no_elements(node)) };
            elements.try_fold(first.clone(), |result, element| combine(binary, &result, element, origin))?
        }
    })
}

/// `None` covers every fault.
fn int_total(elements: &[Term]) -> Option<i64> {
    let finite = |element: &Term| element.as_int().filter(|&value| is_finite(value));
    elements.iter().try_fold(0, |total, element| checked(Op::Add, total, finite(element)?))
}

/// What `min` or `max` of nothing comes to.
pub(crate) fn no_elements(node: &Node) -> Fault {
    Fault::undefined(node.origin(), format!("`{}` of no elements", <&str>::from(node.op())))
}

/// A binary operator on two values.
#[inline]
pub(crate) fn combine(op: Op, left: &Term, right: &Term, origin: Origin) -> Eval<Term> {
    let order = || match (left, right) {
        (Term::Int(a), Term::Int(b)) => a.cmp(b),
        _ => left.compare(right),
    };
    Ok(match (op, left, right) {
        (Op::Eq | Op::Iff, ..) => Term::Bool(order().is_eq()),
        (Op::Ne | Op::Xor, ..) => Term::Bool(order().is_ne()),
        (Op::Lt, ..) => Term::Bool(order().is_lt()),
        (Op::Le, ..) => Term::Bool(order().is_le()),
        (Op::Gt, ..) => Term::Bool(order().is_gt()),
        (Op::Ge, ..) => Term::Bool(order().is_ge()),
        (Op::Range, Term::Int(low), Term::Int(high)) => Term::range(*low, *high),
        (_, Term::Int(a), Term::Int(b)) => Term::Int(on_ints(op, *a, *b, origin)?),
        (Op::In, ..) => Term::Bool(is_member(left, right)),
        _ => return combine_others(op, left, right, origin),
    })
}

fn combine_others(op: Op, left: &Term, right: &Term, origin: Origin) -> Eval<Term> {
    Ok(match (op, left, right) {
        (Op::Range, Term::Bool(low), Term::Bool(high)) => {
            let between = [false, true].into_iter().filter(|value| (low..=high).contains(&value));
            set_of(between.map(Term::Bool).collect(), left.ty(), origin)
        }
        (Op::Range, ..) => Term::node(Op::Range, left.ty().with_set(true), origin, [left.clone(), right.clone()]),
        (_, Term::Float(a), Term::Float(b)) => Term::Float(on_floats(op, *a, *b, origin)?),
        (Op::And, Term::Bool(a), Term::Bool(b)) => Term::Bool(*a && *b),
        (Op::Or, Term::Bool(a), Term::Bool(b)) => Term::Bool(*a || *b),

        (Op::Min, ..) => std::cmp::min_by(left, right, |a, b| a.compare(b)).clone(),
        (Op::Max, ..) => std::cmp::max_by(left, right, |a, b| a.compare(b)).clone(),
        (Op::Superset, ..) => return combine_others(Op::Subset, right, left, origin),
        (Op::Subset, Term::Set(a), Term::Set(b)) => Term::Bool(a.is_subset(b)),
        (Op::Union, Term::Set(a), Term::Set(b)) => Term::set(a.union(b)),
        (Op::Intersect, Term::Set(a), Term::Set(b)) => Term::set(a.intersect(b)),
        (Op::Diff, Term::Set(a), Term::Set(b)) => Term::set(a.diff(b)),
        (Op::Symdiff, Term::Set(a), Term::Set(b)) => Term::set(a.symdiff(b)),
        _ if left.ty().base == Base::Float || right.ty().base == Base::Float => {
            super::float_sets::combine(op, left, right, origin)?
        }
        (Op::Subset, ..) => Term::Bool(members(left, origin)?.iter().all(|member| is_member(member, right))),
        (Op::Union | Op::Intersect | Op::Diff | Op::Symdiff, ..) => {
            let mut candidates = [members(left, origin)?, members(right, origin)?].concat();
            candidates.retain(|member| match (is_member(member, left), is_member(member, right)) {
                (true, true) => matches!(op, Op::Union | Op::Intersect),
                (true, false) => op != Op::Intersect,
                _ => matches!(op, Op::Union | Op::Symdiff),
            });
            set_of(candidates, if left.as_set().is_some() { right.ty() } else { left.ty() }, origin)
        }
        _ => return Err(Fault::Pending),
    })
}

pub(in crate::eval) fn is_member(value: &Term, collection: &Term) -> bool {
    match (value, collection, collection.args_of(Op::Range)) {
        (Term::Int(value), Term::Set(set), _) => set.contains(*value),
        (_, _, Some([low, high])) => low.compare(value).is_le() && value.compare(high).is_le(),
        _ if collection.op() == Some(Op::Union) => collection.args().iter().any(|range| is_member(value, range)),
        _ => collection.elements().unwrap_or(collection.args()).contains(value),
    }
}
