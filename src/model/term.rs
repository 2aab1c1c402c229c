//! Terms: immutable, typed and shared. A value is a term that needs no more evaluation.
use std::fmt;

use triomphe::{Arc, ThinArc};

use super::has::{Has, PackedHas, of_name};
use super::{Base, IntSet, Op, Origin, Type};
use crate::source::Symbol;

/// An index into `Model::decls`. Numbers are never reused, so one names the same thing in every state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct VarId(pub u32);

/// An expression of the model. Leaves are held inline, so that the commonest terms cost no allocation.
#[derive(Debug, Default)]
pub(crate) enum Term {
    /// An empty slot: no domain, no definition, no `where`, or `int` as an index set.
    #[default]
    Omitted,
    Bool(bool),
    Int(i64),
    Float(f64),
    /// A top-level name, fixed or not.
    Var(VarId, Type),
    /// A name bound by a `let`, a generator or a parameter list: its binder's number and its spelling.
    Local(u32, Symbol, Type),
    Str(Arc<String>),
    Set(Arc<IntSet>),
    Node(Node),
}

/// The parts of a `Term::Local`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Local {
    pub id: u32,
    pub name: Symbol,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub(super) struct Header {
    pub op: Op,
    pub ty: Type,
    pub has: PackedHas,
    pub origin: Origin,
}

/// An operator and its arguments, in one allocation.
#[derive(Clone)]
pub(crate) struct Node(pub(super) ThinArc<Header, Term>);

impl Node {
    #[inline]
    pub fn op(&self) -> Op {
        self.0.header.header.op
    }

    #[inline]
    pub fn ty(&self) -> Type {
        self.0.header.header.ty
    }

    #[inline]
    pub fn origin(&self) -> Origin {
        self.0.header.header.origin
    }

    #[inline]
    pub fn args(&self) -> &[Term] {
        &self.0.slice
    }

    fn for_each_name(&self, visit: &mut impl FnMut(VarId, Type)) {
        for arg in self.args() {
            arg.for_each_name(visit);
        }
    }

    /// Tells one allocation from another, for memoising work on shared terms.
    pub fn address(&self) -> usize {
        self.0.ptr() as usize
    }

    /// Whether more than one term holds this allocation.
    pub fn is_shared(&self) -> bool {
        ThinArc::strong_count(&self.0) > 1
    }
}

impl Term {
    pub fn set(members: IntSet) -> Term {
        Term::Set(Arc::new(members))
    }

    pub fn range(low: i64, high: i64) -> Term {
        Term::set(IntSet::range(low, high))
    }

    pub fn string(text: impl Into<String>) -> Term {
        Term::Str(Arc::new(text.into()))
    }

    #[inline]
    pub fn ty(&self) -> Type {
        match self {
            Term::Omitted => Type::of(Base::Bottom),
            Term::Bool(_) => Type::BOOL,
            Term::Int(_) => Type::INT,
            Term::Float(_) => Type::FLOAT,
            Term::Str(_) => Type::STR,
            Term::Set(_) => Type::INT_SET,
            Term::Var(_, ty) | Term::Local(_, _, ty) => *ty,
            Term::Node(node) => node.ty(),
        }
    }

    #[inline(always)]
    pub fn summary(&self) -> Has {
        match self {
            Term::Node(node) => node.0.header.header.has.into(),
            Term::Var(_, ty) => of_name(*ty),
            Term::Local(..) => Has::NON_VALUE | Has::LOCAL,
            _ => Has::empty(),
        }
    }

    /// Whether the term holds any of `marks`.
    #[inline(always)]
    pub fn has(&self, marks: Has) -> bool {
        self.summary().intersects(marks)
    }

    #[inline]
    pub fn is_value(&self) -> bool {
        !self.has(Has::NON_VALUE)
    }

    #[inline]
    pub fn is_fixed(&self) -> bool {
        match self {
            Term::Node(node) => !node.ty().is_var(),
            Term::Var(_, ty) | Term::Local(_, _, ty) => !ty.is_var(),
            _ => true,
        }
    }

    #[inline]
    pub fn is_omitted(&self) -> bool {
        matches!(self, Term::Omitted)
    }

    pub fn is_absent(&self) -> bool {
        self.op() == Some(Op::Absent)
    }

    /// The term, unless it is an empty slot.
    pub fn given(&self) -> Option<&Term> {
        (!self.is_omitted()).then_some(self)
    }

    #[inline]
    pub fn as_node(&self) -> Option<&Node> {
        if let Term::Node(node) = self { Some(node) } else { None }
    }

    #[inline]
    pub fn op(&self) -> Option<Op> {
        self.as_node().map(Node::op)
    }

    /// A node's arguments; a leaf has none.
    #[inline]
    pub fn args(&self) -> &[Term] {
        self.as_node().map_or(&[], Node::args)
    }

    /// The arguments, if the term is a node of `op`.
    #[inline(always)]
    pub fn args_of(&self, op: Op) -> Option<&[Term]> {
        match self {
            Term::Node(node) if node.op() == op => Some(node.args()),
            _ => None,
        }
    }

    /// The term as the operands of an n-ary `op`: its arguments if it is such a node, and otherwise itself alone.
    #[inline]
    pub fn operands_of(&self, op: Op) -> &[Term] {
        self.args_of(op).unwrap_or(std::slice::from_ref(self))
    }

    #[inline]
    pub fn origin(&self) -> Option<Origin> {
        self.as_node().map(Node::origin)
    }

    #[inline]
    pub fn as_bool(&self) -> Option<bool> {
        if let Term::Bool(value) = self { Some(*value) } else { None }
    }

    #[inline]
    pub fn as_int(&self) -> Option<i64> {
        if let Term::Int(value) = self { Some(*value) } else { None }
    }

    pub fn as_float(&self) -> Option<f64> {
        if let Term::Float(value) = self { Some(*value) } else { None }
    }

    pub fn as_str(&self) -> Option<&str> {
        if let Term::Str(text) = self { Some(text) } else { None }
    }

    #[inline]
    pub fn as_set(&self) -> Option<&IntSet> {
        if let Term::Set(set) = self { Some(set) } else { None }
    }

    #[inline]
    pub fn as_var(&self) -> Option<VarId> {
        if let Term::Var(id, _) = self { Some(*id) } else { None }
    }

    pub fn as_local(&self) -> Option<Local> {
        if let Term::Local(id, name, ty) = *self { Some(Local { id, name, ty }) } else { None }
    }

    /// A hint that the term is about to be read.
    #[inline]
    pub fn prefetch(&self) {
        #[cfg(target_arch = "x86_64")]
        if let Term::Node(node) = self {
            use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
            let start = node.0.ptr().cast::<i8>();
            // SAFETY: a prefetch reads nothing, whatever the address.
            [start, start.wrapping_add(64)].into_iter().for_each(|line| unsafe { _mm_prefetch(line, _MM_HINT_T0) });
        }
    }

    /// Whether two terms are one and the same: equal leaves, or one allocation.
    #[inline]
    pub fn is_same(&self, other: &Term) -> bool {
        match (self, other) {
            (Term::Node(a), Term::Node(b)) => a.address() == b.address(),
            _ => self == other,
        }
    }

    /// Calls `visit` on each use of a top-level name, with its type.
    #[inline(always)]
    pub fn for_each_name(&self, visit: &mut impl FnMut(VarId, Type)) {
        match self {
            Term::Var(id, ty) => visit(*id, *ty),
            Term::Node(node) if self.has(Has::VARIABLE | Has::PARAMETER) => node.for_each_name(visit),
            _ => {}
        }
    }

    /// Calls `visit` on each subterm that holds one of `marks`, parents first.
    pub fn walk(&self, marks: Has, visit: &mut impl FnMut(&Term)) {
        if self.has(marks) {
            visit(self);
            for arg in self.args() {
                match arg {
                    Term::Node(_) => arg.walk(marks, visit),
                    _ if arg.has(marks) => visit(arg),
                    _ => {}
                }
            }
        }
    }
}

/// The derived form jumps through a table and copies field by field, both of which stall the processor.
impl Clone for Term {
    #[inline(always)]
    fn clone(&self) -> Term {
        match self {
            Term::Node(node) => std::mem::forget(node.clone()),
            Term::Set(set) => std::mem::forget(set.clone()),
            Term::Str(text) => std::mem::forget(text.clone()),
            Term::Omitted | Term::Bool(_) | Term::Int(_) | Term::Float(_) | Term::Var(..) | Term::Local(..) => {}
        }
        // SAFETY: the copy owns the count that has just been added, and any other field is `Copy`.
        unsafe { std::ptr::read(self) }
    }
}

impl From<Local> for Term {
    fn from(local: Local) -> Term {
        Term::Local(local.id, local.name, local.ty)
    }
}

impl fmt::Debug for Node {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{:?}{:?}", self.op(), self.args())
    }
}

#[test]
fn terms_stay_small() {
    assert_eq!(size_of::<Term>(), 16);
    assert!(size_of::<Header>() <= 32);
}
