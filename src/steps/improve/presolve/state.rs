//! What the rules of presolve share.
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::model::{Form, Op, Origin, Primitive, Term, Type, VarId};
use crate::rewrite::Rewriter;
use crate::steps::shared::flat::{Call, Facts};

/// For each Boolean that stands for such a test: the variable, and whether the test holds where it is 1.
pub(super) type Indicators = FxHashMap<VarId, (Term, bool)>;

pub(super) type Args = SmallVec<[Term; 4]>;

/// What becomes of a constraint.
pub(super) enum Verdict {
    Keep,
    /// What it says is now in the declarations.
    Drop,
    Replace(Term),
}

/// One run of the step, with what it knows of each variable.
pub(super) struct Presolve<'r, 'a> {
    pub rewriter: &'r mut Rewriter<'a>,
    pub facts: Facts,
    pub indicators: Indicators,
    /// Whether bounds are still worth passing on. They can creep for ever, which fixing and aliasing cannot.
    pub propagates: bool,
}

/// Another relation in the form of `call`, with the same Boolean if that is reified.
pub(super) fn rebuild(call: Call<'_>, primitive: Primitive, mut operands: Args) -> Term {
    operands.extend(call.args.last().filter(|_| call.form == Form::Reified).cloned());
    build(primitive, call.form, call.origin, operands)
}

pub(super) fn build(primitive: Primitive, form: Form, origin: Origin, args: Args) -> Term {
    Term::node(Op::Primitive(primitive, form), Type::BOOL, origin, args)
}
