//! Evaluates a loop's test or body for a block of turns at once, so that each operator is looked at once for them all.
//!
//! It covers what `peek` does. A turn that has a fault, or needs anything else, is marked as unknown, and is left to
//! the interpreter. So that alone has frames, and raises errors.
use arrayvec::ArrayVec;

use super::arithmetic::{checked, is_finite};
use super::row::mentions;
use crate::eval::Evaluator;
use crate::model::{Has, Node, Op, Term};

pub(super) const BLOCK: usize = 64;

/// A shorter loop is over before a block has paid for itself.
pub(super) const FEWEST_IN_BLOCKS: i64 = 16;

/// A value for each turn of a block.
pub(super) type Column<T> = ArrayVec<T, BLOCK>;

/// No integer of the language is this. For floats, NaN is the mark.
pub(super) const UNKNOWN: i64 = i64::MIN;

/// Some turns of a generator.
#[derive(Clone, Copy)]
pub(super) struct Block<'b> {
    pub variable: &'b Term,
    pub members: &'b [i64],
}

impl Block<'_> {
    fn all<T: Copy>(self, value: T) -> Column<T> {
        filled(value, self.members.len())
    }
}

#[inline(always)]
pub(super) fn filled<T: Copy>(value: T, length: usize) -> Column<T> {
    let mut column = Column::from([value; BLOCK]);
    column.truncate(length);
    column
}

/// Quicker than `collect`, which checks for room at each item.
#[inline(always)]
fn converted<T: Copy, U: Copy>(column: &[T], blank: U, convert: impl Fn(T) -> U) -> Column<U> {
    zipped(filled(blank, column.len()), column, |_, own| convert(own))
}

impl Evaluator<'_> {
    /// The values of a number or a Boolean, if every one is known.
    pub(super) fn column(&self, term: &Term, block: Block<'_>) -> Option<Column<Term>> {
        if term.ty().is_float() {
            let floats = self.floats(term, block);
            return floats.iter().all(|own| own.is_finite()).then(|| floats.into_iter().map(Term::Float).collect());
        }
        let (ints, is_bool) = (self.ints(term, block), term.ty().is_bool());
        let value = |&own: &i64| if is_bool { Term::Bool(own == 1) } else { Term::Int(own) };
        (!ints.contains(&UNKNOWN)).then(|| ints.iter().map(value).collect())
    }

    /// The values of an integer, or of a Boolean as 0 and 1.
    pub(super) fn ints(&self, term: &Term, block: Block<'_>) -> Column<i64> {
        if !mentions(term, block.variable) {
            let steady = if term.ty().is_bool() { self.peek_bool(term).map(i64::from) } else { self.peek_int(term) };
            return block.all(steady.filter(|_| term.is_fixed()).unwrap_or(UNKNOWN));
        }
        let Term::Node(node) = term else { return converted(block.members, 0, |member| member) };
        let of = |operand| self.ints(operand, block);
        let operands = node.args().iter().map(of);
        match (node.op(), node.args()) {
            _ if !term.is_fixed() => block.all(UNKNOWN),
            (Op::Access, _) => {
                let number = |element: &Term| element.as_int().or(element.as_bool().map(i64::from));
                converted(&self.elements(node, block), 0, |own| own.and_then(number).unwrap_or(UNKNOWN))
            }
            (Op::Bool2Int, [operand]) => of(operand),
            (Op::Neg, [operand]) => mapped(of(operand), |own| -own),
            (Op::Abs, [operand]) => mapped(of(operand), i64::abs),
            (Op::Not, [operand]) => mapped(of(operand), |own| 1 - own),
            (Op::If, [condition, then, otherwise]) => chosen(&of(condition), of(then), &of(otherwise), UNKNOWN),
            (Op::Add, _) => fold(operands, |a, b| checked(Op::Add, finite(a)?, finite(b)?)),
            (Op::Mul, _) => fold(operands, |a, b| checked(Op::Mul, finite(a)?, finite(b)?)),
            (Op::Div, _) => fold(operands, |a, b| checked(Op::Div, finite(a)?, finite(b)?)),
            (Op::Mod, _) => fold(operands, |a, b| checked(Op::Mod, finite(a)?, finite(b)?)),
            (Op::Min, _) => fold(operands, |a, b| Some(finite(a)?.min(finite(b)?))),
            (Op::Max, _) => fold(operands, |a, b| Some(finite(a)?.max(finite(b)?))),
            // An operand that would not be evaluated may well be unknown.
            (Op::And, _) => fold(operands, |a, b| Some(if a == 1 { b } else { a })),
            (Op::Or, _) => fold(operands, |a, b| Some(if a == 0 { b } else { a })),
            (Op::Implies, _) => fold(operands, |a, b| Some(if a == 1 { b } else { 1 - finite(a)? })),
            (op, [left, right]) if op.is_comparison() && left.ty().is_float() => {
                let (left, right) = (self.floats(left, block), self.floats(right, block));
                let test = |(a, b): (&f64, &f64)| a.partial_cmp(b).map_or(UNKNOWN, |order| op.accepts(order).into());
                left.iter().zip(&right).map(test).collect()
            }
            (Op::Eq, [left, right]) => zipped(of(left), &of(right), |a, b| compared(Op::Eq, a, b)),
            (op, [left, right]) if op.is_comparison() => zipped(of(left), &of(right), |a, b| compared(op, a, b)),
            (Op::In, [member, set]) => self.memberships(of(member), set, block),
            _ => block.all(UNKNOWN),
        }
    }

    fn memberships(&self, members: Column<i64>, set: &Term, block: Block<'_>) -> Column<i64> {
        let sets = match (set, set.op(), set.args()) {
            (_, Some(Op::Range), [low, high]) => {
                let above = zipped(self.ints(low, block), &members, |low, own| compared(Op::Le, low, own));
                let below = zipped(self.ints(high, block), &members, |high, own| compared(Op::Ge, high, own));
                return zipped(above, &below, i64::min);
            }
            _ if !mentions(set, block.variable) => block.all(self.peek(set)),
            (Term::Node(access), Some(Op::Access), _) => self.elements(access, block),
            _ => block.all(None),
        };
        let holds = |member, set: Option<&Term>| Some(set?.as_set()?.contains(finite(member)?));
        zipped(members, &sets, |member, set| holds(member, set).map_or(UNKNOWN, i64::from))
    }

    fn floats(&self, term: &Term, block: Block<'_>) -> Column<f64> {
        if !mentions(term, block.variable) {
            return block.all(self.peek_float(term).unwrap_or(f64::NAN));
        }
        let of = |operand| self.floats(operand, block);
        let mut column = match (term, term.op(), term.args()) {
            (Term::Node(access), Some(Op::Access), _) => self
                .elements(access, block)
                .iter()
                .map(|own| own.and_then(Term::as_float).unwrap_or(f64::NAN))
                .collect(),
            (_, Some(Op::Int2Float), [whole]) => {
                self.ints(whole, block).iter().map(|&own| finite(own).map_or(f64::NAN, |own| own as f64)).collect()
            }
            (_, Some(Op::Neg), [operand]) => of(operand).iter().map(|own| -own).collect(),
            (_, Some(Op::Add), [left, right]) => zipped(of(left), &of(right), |a, b| a + b),
            (_, Some(Op::Mul), [left, right]) => zipped(of(left), &of(right), |a, b| a * b),
            (_, Some(Op::FloatDiv), [left, right]) => zipped(of(left), &of(right), |a, b| a / b),
            (_, Some(Op::If), [condition, then, otherwise]) => {
                chosen(&self.ints(condition, block), of(then), &of(otherwise), f64::NAN)
            }
            _ => block.all(f64::NAN),
        };
        column.iter_mut().filter(|own| own.is_infinite()).for_each(|own| *own = f64::NAN);
        column
    }

    /// What an access picks from an array that is written out, and is the same in every turn.
    fn elements<'a>(&'a self, access: &'a Node, block: Block<'_>) -> Column<Option<&'a Term>> {
        let (array, indices) = (&access.args()[0], &access.args()[1..]);
        let written = self.peek(array).filter(|found| !found.has(Has::OPERATION) && !mentions(array, block.variable));
        let Some((elements, shape)) = written.and_then(|own| own.elements().zip(own.literal_shape())) else {
            return block.all(None);
        };
        if let ([index], &[(first, _)]) = (indices, &shape.0[..])
            && index == block.variable
        {
            let element = |member: i64| elements.get(usize::try_from(member.checked_sub(first)?).ok()?);
            return converted(block.members, None, element);
        }
        let mut offsets = block.all(0);
        for (index, &(low, high)) in indices.iter().zip(&shape.0) {
            offsets = zipped(offsets, &self.ints(index, block), |outer, index| match outer {
                0.. if (low..=high).contains(&index) => outer * (high - low + 1) + (index - low),
                _ => UNKNOWN,
            });
        }
        converted(&offsets, None, |offset| elements.get(usize::try_from(offset).ok()?))
    }
}

#[inline(always)]
fn finite(value: i64) -> Option<i64> {
    is_finite(value).then_some(value)
}

#[inline(always)]
fn compared(op: Op, a: i64, b: i64) -> i64 {
    if a == UNKNOWN || b == UNKNOWN { UNKNOWN } else { op.accepts(a.cmp(&b)).into() }
}

fn fold(columns: impl Iterator<Item = Column<i64>>, step: impl Fn(i64, i64) -> Option<i64>) -> Column<i64> {
    columns.reduce(|left, right| zipped(left, &right, |a, b| step(a, b).unwrap_or(UNKNOWN))).unwrap_or_default()
}

fn mapped(mut column: Column<i64>, map: impl Fn(i64) -> i64) -> Column<i64> {
    column.iter_mut().for_each(|own| *own = finite(*own).map_or(UNKNOWN, &map));
    column
}

#[inline(always)]
fn zipped<T: Copy, U: Copy>(mut left: Column<T>, right: &[U], combine: impl Fn(T, U) -> T) -> Column<T> {
    for (a, &b) in left.as_mut_slice().iter_mut().zip(right) {
        *a = combine(*a, b);
    }
    left
}

fn chosen<T: Copy>(conditions: &[i64], mut then: Column<T>, otherwise: &[T], unknown: T) -> Column<T> {
    for ((own, &other), condition) in then.iter_mut().zip(otherwise).zip(conditions) {
        *own = match condition {
            1 => *own,
            0 => other,
            _ => unknown,
        };
    }
    then
}

#[test]
fn a_block_of_turns_comes_to_what_the_turns_do_one_by_one() {
    let data = r"
        array[-1..2, 3..42] of int: a = array2d(-1..2, 3..42, [(i * 7 + j * j) mod 5 | i in -1..2, j in 3..42]);
        array[3..42, -1..2] of int: b = array2d(3..42, -1..2, [a[i, j] | j in 3..42, i in -1..2]);
        array[1..40] of set of int: s = [{j mod 3, j mod 7} | j in 1..40];";
    let conditions = [
        "a[i, j] = i",
        "i < a[i, j]",
        r"b[j, i] >= 2 /\ j != 9",
        "b[j, i + 1] != 3",
        "i in s[j]",
        "a[i, j] = j mod 5",
        "b[j, j] > 0",
        r"j < 3 \/ 12 div (j - 7) > a[i, j]",
        "j in i..20 -> j / 4 - i < 2.5",
        "abs(if j > 3 then min(j, 9) * i else -j endif) = bool2int(j in {2, 9})",
    ];
    let bodies = ["100 * i + j", "j > 4 * i", "if j mod 2 = 0 then j * 0.5 else -1.5 / (i + 2) endif"];
    for (condition, body) in conditions.into_iter().zip(bodies.into_iter().cycle()) {
        // The loop goes past both ends of the arrays, and no block gets past a `let`.
        let list = |before: &str| format!("[{before} ({body}) | i in -1..2, j in 0..70 where {before} ({condition})]");
        let (in_blocks, plain) = (list(""), list("let { int: k = 0 } in"));
        let model = format!("{data} var bool: is_same; constraint is_same = ({in_blocks} = {plain});");
        let steps = ["builtin-evaluation", "parameter-substitution", "builtin-evaluation"];
        assert!(crate::steps::testing::after_steps(&steps, &model).contains("is_same = true;"), "{condition}");
    }
}
