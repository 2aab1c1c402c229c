//! Which definition a call or a built-in has, where there is more than one.
use super::{Form, FunctionRef, Primitive, Type};
use crate::source::{Diagnostic, Span, Symbol};

/// An overload that lost to the function which lists it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PassedOver {
    pub span: Span,
    pub reason: Rejection,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rejection {
    /// It takes the same types, but is in a lower layer or has no body.
    Hidden,
    Coercion,
    Types,
    Arity,
}

/// What a solver's library says of one of FlatZinc's built-ins.
#[derive(Clone, Debug)]
pub(crate) struct Redefinition {
    pub primitive: Primitive,
    /// `None` for the half-reified form, which only a library can offer.
    pub form: Option<Form>,
    pub params: Vec<Type>,
    /// A fault in it matters only to a model that needs it.
    pub function: Result<FunctionRef, Box<Diagnostic>>,
}

/// What the libraries over ours offer for operations that are not calls in the model.
#[derive(Clone, Debug, Default)]
pub(crate) struct Offers {
    /// A solver's library is in use, so the FlatZinc keeps to the built-ins that MiniZinc would send.
    pub is_for_solver: bool,
    pub predicates: Vec<Offer>,
    /// Those of `bool_sum_eq`, `bool_sum_le` and `bool_sum_ge` that are left to the solver.
    pub boolean_sums: Vec<Offer>,
    /// The predicates that are marked `fs_native`.
    pub natives: Vec<FunctionRef>,
}

/// A predicate that a step calls in place of an operation.
#[derive(Clone, Debug)]
pub(crate) struct Offer {
    pub name: Symbol,
    pub params: Vec<Type>,
    /// A fault in it matters only to a model that needs it.
    pub function: Result<FunctionRef, Box<Diagnostic>>,
}
