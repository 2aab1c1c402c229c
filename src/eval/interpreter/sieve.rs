//! Turns down, in a few instructions each, the iterations that fail a `where` such as `colour[i] = c`.
//!
//! What does not change within the loop is looked up once. An iteration that gets through is tested in full.
use super::row::FixedRow;
use crate::eval::Evaluator;
use crate::model::{Generator, Op, Term};

/// A shorter loop is over before a sieve has paid for itself.
pub(in crate::eval) const FEWEST_SIEVED: i64 = 32;

pub(in crate::eval) struct Sieve {
    row: FixedRow,
    test: Test,
}

enum Test {
    /// The element is the left operand.
    Compare(Op, i64),
    HasMember(i64),
}

impl Sieve {
    #[inline]
    pub fn rejects(&self, member: i64) -> bool {
        match (&self.test, self.row.get(member)) {
            (Test::Compare(op, operand), Some(Term::Int(element))) => !op.accepts(element.cmp(operand)),
            (Test::HasMember(wanted), Some(Term::Set(element))) => !element.contains(*wanted),
            _ => false,
        }
    }
}

impl Evaluator<'_> {
    /// Only the first conjunct is used, as nothing is evaluated before it and nothing after it once it fails.
    pub(in crate::eval) fn sieve(&self, generator: Generator<'_>) -> Option<Sieve> {
        let mut condition = generator.condition;
        while let Some([first, ..]) = condition.args_of(Op::And) {
            condition = first;
        }
        let (op, [left, right]) = (condition.op()?, condition.args()) else { return None };
        let variable = Term::from(generator.local);
        let (test, access) = match (self.steady_int(left, &variable), self.steady_int(right, &variable)) {
            (Some(wanted), None) if op == Op::In => (Test::HasMember(wanted), right),
            (Some(operand), None) if op.is_comparison() => (Test::Compare(op.mirrored(), operand), right),
            (None, Some(operand)) if op.is_comparison() => (Test::Compare(op, operand), left),
            _ => return None,
        };
        Some(Sieve { row: self.row(access, &variable)?, test })
    }
}

#[test]
fn a_sieved_loop_keeps_the_iterations_that_a_plain_one_does() {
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
    ];
    for condition in conditions {
        // The loop goes past both ends of the arrays, and a double negation is not sieved.
        let list = |condition: &str| format!("[100 * i + j | i in -1..2, j in 0..45 where {condition}]");
        let (sieved, plain) = (list(condition), list(&format!("not (not ({condition}))")));
        let model = format!("{data} var bool: is_same; constraint is_same = ({sieved} = {plain});");
        let steps = ["builtin-evaluation", "parameter-substitution", "builtin-evaluation"];
        assert!(crate::steps::testing::after_steps(&steps, &model).contains("is_same = true;"), "{condition}");
    }
}
