//! The marks that say what a subtree holds, so that steps can skip it.
use super::{Base, Type};

bitflags::bitflags! {
    /// A set of marks. A node has room for 48; see [`PackedHas`].
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub(crate) struct Has: u64 {
        /// Anything that is not part of a value.
        const NON_VALUE = 1;
        /// Anything that is not a value, a variable's name, or an array of those.
        const OPERATION = 1 << 1;
        /// A fixed operation, or a connective that a constant operand simplifies.
        const EVALUABLE = 1 << 2;
        /// The name of a top-level fixed scalar or set, or of an annotation.
        const PARAMETER = 1 << 3;
        /// The name of a top-level variable or array.
        const VARIABLE = 1 << 4;
        const LOCAL = 1 << 5;
        const COMPREHENSION = 1 << 6;
        /// A compound built-in, or an operation on whole arrays.
        const COMPOUND = 1 << 7;
        const ACCESS = 1 << 8;
        const IF = 1 << 9;
        const CALL = 1 << 10;
        const LET = 1 << 11;
        const ANONYMOUS = 1 << 12;
        const ANNOTATED = 1 << 13;
        /// An operation that may be undefined, outside any Boolean subterm.
        const PARTIAL = 1 << 14;
        /// An operation that may be undefined, at any depth.
        const PARTIAL_WITHIN = 1 << 15;
        /// A Boolean operation.
        const FORMULA = 1 << 16;
        /// A negation or implication, or a conjunction or disjunction directly inside its like.
        const NEGATION = 1 << 17;
        /// A numeric operation other than a sum or a product with a constant.
        const NONLINEAR = 1 << 18;
        const SET_OPERATION = 1 << 19;
        const COMPARISON = 1 << 20;
        const SHAPED = 1 << 21;
        /// A call whose result is not a plain Boolean.
        const FUNCTION_CALL = 1 << 22;
        /// An `assert`, a `trace` or their like.
        const EFFECT = 1 << 23;
        /// The name of a top-level array.
        const ARRAY_NAME = 1 << 24;
        /// A sum or product where only a name or a constant can stay: in an array, a call or a membership.
        const NESTED_NUMBER = 1 << 25;
        /// An access at fixed indices.
        const FIXED_ACCESS = 1 << 26;
        const FLOAT_ACCESS = 1 << 27;
        /// The term, one of its conjuncts or each of its branches may narrow the domain of a top-level name.
        const NAME_COMPARISON = 1 << 28;
        /// A sum that is an operand of a product of variables, or of `abs`.
        const SIGNED_FACTOR = 1 << 29;
        /// `occurs`, `deopt` or `default`.
        const OPTION = 1 << 30;
        const FIELD = 1 << 31;
        /// A membership, or a `!=` on floats.
        const ODD_TEST = 1 << 32;
        /// The least or the greatest of more than two floats.
        const FLOAT_EXTREMUM = 1 << 33;
        /// An annotation, whether or not it stands on something.
        const ANNOTATION = 1 << 34;
        /// A Boolean operation inside another term.
        const NESTED_FORMULA = 1 << 35;
        /// A comparison with a sum, a negation or a product with a constant as an operand.
        const SUM_COMPARISON = 1 << 36;
        /// A FlatZinc built-in on values alone, as a contradiction is.
        const DECIDED_BUILTIN = 1 << 37;
    }
}

#[inline(always)]
pub(super) fn of_name(ty: Type) -> Has {
    Has::NON_VALUE
        | match ty {
            _ if ty.base == Base::Ann => Has::PARAMETER,
            _ if ty.is_array() => Has::ARRAY_NAME | Has::VARIABLE,
            _ if ty.is_var() => Has::VARIABLE,
            _ => Has::PARAMETER,
        }
}

/// The marks as a node keeps them. All 64 bits would make every node eight bytes longer.
#[derive(Clone, Copy, Debug, Default)]
#[repr(Rust, packed(2))]
pub(super) struct PackedHas {
    low: u32,
    high: u16,
}

const _: () = assert!(Has::all().bits() >> 48 == 0, "a node has room for 48 marks");

impl From<Has> for PackedHas {
    #[inline(always)]
    fn from(marks: Has) -> PackedHas {
        PackedHas { low: marks.bits() as u32, high: (marks.bits() >> 32) as u16 }
    }
}

impl From<PackedHas> for Has {
    #[inline(always)]
    fn from(packed: PackedHas) -> Has {
        Has::from_bits_retain(u64::from(packed.low) | u64::from(packed.high) << 32)
    }
}
