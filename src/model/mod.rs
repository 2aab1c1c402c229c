//! What a state is made of: terms, types, items and origins, and their printed form.
mod builtin;
mod chunked;
mod control;
mod decls;
mod details;
mod enums;
mod equality;
mod int_set;
mod items;
mod op;
mod origin;
mod output;
mod overrides;
mod polarity;
mod primitive;
pub(crate) mod print;
mod rule_marks;
mod shape;
mod summary;
mod term;
mod types;
mod views;

pub(crate) use builtin::Builtin;
pub(crate) use chunked::Chunked;
pub(crate) use control::{Control, Propagation, Site, StepTreatment};
pub(crate) use decls::Decls;
pub(crate) use details::Layout;
pub(crate) use enums::{Cases, Enum};
pub(crate) use int_set::{INFINITY, IntSet, NEG_INFINITY};
pub(crate) use items::{
    AnnotationDecl, Assignment, Constraint, Decl, Function, Goal, IN_ROOT_CONTEXT, Model, Role, Solve,
};
pub(crate) use op::{FloatFunction, FunctionRef, Op};
pub(crate) use origin::{Frame, FrameId, FrameKind, Origin};
pub(crate) use output::OBJECTIVE;
pub(crate) use overrides::{PassedOver, Redefinition, Rejection};
pub(crate) use polarity::Polarity;
pub(crate) use primitive::{Form, Primitive};
pub(crate) use rule_marks::{Replaced, RuleMarks};
pub(crate) use shape::Shape;
pub(crate) use summary::Has;
pub(crate) use term::{Local, Node, Term, Terms, VarId};
pub(crate) use types::{Base, Type};
pub(crate) use views::{Build, Generator, LocalDecl};
