//! Building a node. Whether it is fixed, and what its subtree holds, are worked out once from its arguments.
use triomphe::{Arc, HeaderWithLength};

use super::has::PackedHas;
use super::term::Header;
use super::{Base, FloatFunction, Form, Has, Node, Op, Origin, Primitive, Term, Type};

const ONE_VARIABLE: Has = Has::NON_VALUE.union(Has::VARIABLE);

/// The arguments for a new node, which go straight into its allocation.
pub(crate) trait Terms: IntoIterator<Item = Term, IntoIter: ExactSizeIterator> {}

impl<T: IntoIterator<Item = Term, IntoIter: ExactSizeIterator>> Terms for T {}

impl Term {
    /// Builds a node. Whether it is fixed follows from the arguments, whatever `ty` says.
    pub fn node(op: Op, ty: Type, origin: Origin, args: impl Terms) -> Term {
        let (header, args) = (Header { op, ty, has: PackedHas::default(), origin }, args.into_iter());
        let mut node = Arc::from_header_and_iter(HeaderWithLength::new(header, args.len()), args);
        if let Some(node) = Arc::get_mut(&mut node) {
            complete(&mut node.header.header, &node.slice);
        }
        Term::Node(Node(Arc::into_thin(node)))
    }
}

impl Node {
    /// The same operation on other arguments.
    pub fn with_args(&self, args: impl Terms) -> Term {
        Term::node(self.op(), self.ty(), self.origin(), args)
    }

    /// An argument to change in place, if nothing else holds this node. [`Node::summarise`] must follow a change.
    #[inline(always)]
    pub fn unshared_arg(&mut self, index: usize) -> Option<&mut Term> {
        let arg = self.0.with_arc_mut(|node| Arc::get_mut(node).map(|node| &raw mut node.slice_mut()[index]))?;
        // SAFETY: nothing else holds the allocation, which lives for as long as `self` stays borrowed.
        Some(unsafe { &mut *arg })
    }

    /// Replaces an argument, in a copy of the node if something else holds it. [`Node::summarise`] must follow.
    #[inline]
    pub fn set_arg(&mut self, index: usize, arg: Term) {
        if self.unshared_arg(index).is_none() {
            *self = self.unshared();
        }
        if let Some(own) = self.unshared_arg(index) {
            *own = arg;
        }
    }

    /// A copy that nothing else holds.
    pub fn unshared(&self) -> Node {
        let header = HeaderWithLength::new(self.0.header.header.clone(), self.args().len());
        Node(Arc::into_thin(Arc::from_header_and_iter(header, self.args().iter().cloned())))
    }

    /// Brings the type and the summary up to date with arguments that have been changed in place.
    #[inline]
    pub fn summarise(&mut self) {
        self.0.with_arc_mut(|node| {
            if let Some(node) = Arc::get_mut(node) {
                let mut header = node.header().clone();
                complete(&mut header, node.slice());
                (node.header_mut().ty, node.header_mut().has) = (header.ty, header.has);
            }
        });
    }
}

/// Works out a node's summary, and whether it is fixed.
#[inline(never)]
fn complete(header: &mut Header, args: &[Term]) {
    let (mut below, mut any_var) = (Has::empty(), false);
    for arg in args {
        match arg {
            Term::Var(_, ty) if ty.is_one_variable() => (below, any_var) = (below | ONE_VARIABLE, true),
            Term::Node(node) => (below, any_var) = (below | arg.summary(), any_var | node.ty().is_var()),
            Term::Int(_) | Term::Bool(_) => {}
            _ => return complete_slowly(header, args),
        }
    }
    // Each of the commonest operators gets a copy of the code with its own answers worked in.
    macro_rules! copy_for {
        ($op:expr) => {{
            #[inline(never)]
            fn copy(header: &mut Header, args: &[Term], below: Has, any_var: bool) {
                complete_over(header, $op, args, below, any_var)
            }
            copy(header, args, below, any_var)
        }};
    }
    macro_rules! with_copies_for {
        ($($common:ident),*) => {
            match header.op {
                $(Op::$common => copy_for!(Op::$common),)*
                // Which built-in it is makes no difference.
                Op::Primitive(..) => copy_for!(Op::Primitive(Primitive::IntEq, Form::Plain)),
                _ => complete_any(header, args, below, any_var),
            }
        };
    }
    with_copies_for!(Array, Iff, Eq, Ne, Le, Lt, Ge, Or, And, Not, Implies, Add, Neg, Mul, Linear, Bool2Int, Annotated)
}

#[inline(never)]
fn complete_slowly(header: &mut Header, args: &[Term]) {
    let (mut below, mut any_var) = (Has::empty(), false);
    for arg in args {
        (below, any_var) = (below | arg.summary(), any_var | !arg.is_fixed());
    }
    complete_any(header, args, below, any_var)
}

#[inline(never)]
fn complete_any(header: &mut Header, args: &[Term], below: Has, any_var: bool) {
    complete_over(header, header.op, args, below, any_var)
}

#[inline(always)]
fn complete_over(header: &mut Header, op: Op, args: &[Term], below: Has, any_var: bool) {
    header.ty = header.ty.with_var(is_var(op, header.ty, args, any_var));
    let below = if below.contains(Has::FORMULA) { below | Has::NESTED_FORMULA } else { below };
    header.has = summarise(op, header.ty, args, below).into();
}

/// Whether a node is a decision, given its arguments and the type that it was built with.
#[inline(always)]
fn is_var(op: Op, ty: Type, args: &[Term], any_var: bool) -> bool {
    match op {
        _ if ty.base == Base::Ann => true,
        Op::Anonymous | Op::Primitive(..) => true,
        Op::Decl => ty.is_var(),
        Op::Call(function) => ty.is_var() && (any_var || !function.is_pure),
        Op::Field(_) => ty.is_var() && any_var,
        Op::Annotated => args[0].ty().is_var(),
        Op::ArrayXd => args[1].ty().is_var(),
        // A body that has become fixed does not make up for a source that may be undefined.
        Op::Comprehension => {
            args[args.len() - 1].ty().is_var()
                || ty.is_var() && args.iter().any(|arg| arg.ty().is_var() && arg.has(Has::PARTIAL))
        }
        Op::Builtin(_) | Op::Abort | Op::Annotate | Op::OutputToSection | Op::TraceToSection => false,
        _ => any_var && !op.is_reflection(),
    }
}

/// The summary of a node, given the union `below` of its arguments' summaries.
#[inline(always)]
fn summarise(op: Op, ty: Type, args: &[Term], below: Has) -> Has {
    let is_value = |term: &Term| !term.has(Has::NON_VALUE);
    let is_literal = match op {
        Op::Array if below.contains(Has::OPERATION) => return below | nested_number(args),
        Op::Array | Op::Tuple | Op::Absent => return below,
        Op::Shaped if args[0].op() == Some(Op::Array) && args[1..].iter().all(is_value) && fills_shape(args) => {
            return below | Has::SHAPED;
        }
        Op::Range => ty.base == Base::Float,
        Op::Union => ty.base == Base::Float && are_separate_ranges(args),
        Op::SetLiteral => {
            ty.base != Base::Int && ty.base != Base::Bottom && args.is_sorted_by(|a, b| a.compare(b).is_lt())
        }
        _ => false,
    };
    if is_literal && !below.contains(Has::NON_VALUE) {
        return below;
    }
    let is_in_both_branches = op == Op::If && args[1..].iter().all(|branch| branch.has(Has::NAME_COMPARISON));
    let inherited =
        if matches!(op, Op::And | Op::Annotated) || is_in_both_branches { below } else { below - Has::NAME_COMPARISON };
    let mut has = inherited | Has::NON_VALUE | Has::OPERATION | own_marks(op, ty, args, below);
    if !ty.is_var() && !matches!(op, Op::Decl | Op::Generator | Op::GeneratorAssignment | Op::Typed) {
        has |= Has::EVALUABLE;
    }
    if has.contains(Has::PARTIAL) {
        has |= Has::PARTIAL_WITHIN;
    }
    if ty.is_bool() && !matches!(op, Op::Decl) {
        has = (has | Has::FORMULA) - Has::PARTIAL;
    }
    has
}

/// Whether these are the parts of a set of floats in its one form as a value.
fn are_separate_ranges(parts: &[Term]) -> bool {
    let ends = |part: &Term| part.args_of(Op::Range).and_then(|ends| ends[0].as_float().zip(ends[1].as_float()));
    let Some(ranges) = parts.iter().map(ends).collect::<Option<Vec<_>>>() else { return false };
    ranges.iter().all(|(low, high)| low <= high)
        && ranges.iter().any(|(low, high)| low < high)
        && ranges.is_sorted_by(|a, b| a.1 < b.0)
}

#[inline]
fn nested_number(args: &[Term]) -> Has {
    let is_compound_number = |arg: &Term| arg.op().is_some() && arg.ty().is_number();
    if args.iter().any(is_compound_number) { Has::NESTED_NUMBER } else { Has::empty() }
}

fn fills_shape(args: &[Term]) -> bool {
    let extent = |set: &Term| set.as_set().filter(|set| set.is_contiguous()).map(|set| set.card());
    let size = args[1..].iter().try_fold(1_i64, |size, set| size.checked_mul(extent(set)?));
    size == Some(args[0].args().len() as i64)
}

#[inline(always)]
fn when(holds: bool, marks: Has) -> Has {
    if holds { marks } else { Has::empty() }
}

#[inline(always)]
fn comparison(op: Op, args: &[Term], below: Has) -> Has {
    let [left, right] = args else { return Has::COMPARISON };
    let has_name = left.as_var().is_some() || right.as_var().is_some();
    let is_bound = has_name && (op != Op::Ne || left.is_fixed() || right.is_fixed());
    let has_sum = below.contains(Has::OPERATION) && (left.is_linear() || right.is_linear());
    Has::COMPARISON | when(is_bound, Has::NAME_COMPARISON) | when(has_sum, Has::SUM_COMPARISON)
}

#[inline(always)]
fn own_marks(op: Op, ty: Type, args: &[Term], below: Has) -> Has {
    let nonlinear = when(ty.is_number(), Has::NONLINEAR);
    let makes_set = when(ty.is_set() && !ty.is_array(), Has::SET_OPERATION);
    let has_constant = || when(args.iter().any(|arg| matches!(arg, Term::Bool(_))), Has::EVALUABLE);
    let is_sum = |arg: &Term| matches!(arg.op(), Some(Op::Add | Op::Neg));
    let signed_factor = || when(args.iter().any(is_sum), Has::SIGNED_FACTOR);
    match op {
        Op::Shaped => Has::SHAPED | Has::COMPOUND,
        Op::Anonymous => Has::ANONYMOUS,
        Op::Annotated => Has::ANNOTATED,
        Op::Decl => when(!args[3].is_omitted(), Has::ANNOTATED),
        Op::Let => Has::LET | Has::PARTIAL,
        Op::Comprehension => Has::COMPREHENSION | Has::PARTIAL,
        Op::If => Has::IF,
        Op::Occurs | Op::Deopt | Op::Default => Has::OPTION,
        Op::Field(_) => Has::FIELD,
        Op::Annotation(_) => Has::ANNOTATION | nested_number(args),
        Op::Call(_) => Has::CALL | nested_number(args) | when(!ty.is_bool(), Has::FUNCTION_CALL | Has::PARTIAL),
        Op::Access => {
            let kind =
                when(args[1..].iter().all(Term::is_fixed), Has::FIXED_ACCESS) | when(ty.is_float(), Has::FLOAT_ACCESS);
            Has::ACCESS | kind | Has::PARTIAL | nested_number(&args[1..]) | nonlinear | makes_set
        }
        Op::And | Op::Or => has_constant() | when(args.iter().any(|arg| arg.op() == Some(op)), Has::NEGATION),
        Op::Iff | Op::Xor => has_constant(),
        Op::Not | Op::Implies => Has::NEGATION | has_constant(),
        Op::Ne => comparison(op, args, below) | when(args[0].ty().is_float(), Has::ODD_TEST),
        Op::Eq | Op::Lt | Op::Le | Op::Gt | Op::Ge => comparison(op, args, below),
        Op::In => comparison(op, args, below) | Has::ODD_TEST | nested_number(args),
        Op::Mul if args[0].ty().is_var() && args[1].ty().is_var() => Has::NONLINEAR | signed_factor(),
        Op::Mul | Op::Add | Op::Neg | Op::Linear => Has::empty(),
        Op::Primitive(..) => when(!below.contains(Has::NON_VALUE), Has::DECIDED_BUILTIN),
        Op::Div | Op::Mod => nonlinear | when(!matches!(args[1], Term::Int(divisor) if divisor != 0), Has::PARTIAL),
        Op::FloatDiv => nonlinear | when(!matches!(args[1], Term::Float(divisor) if divisor != 0.0), Has::PARTIAL),
        Op::Float(
            FloatFunction::Exp | FloatFunction::Sin | FloatFunction::Cos | FloatFunction::Tan | FloatFunction::Atan,
        ) => nonlinear,
        Op::Float(_) | Op::Pow => nonlinear | Has::PARTIAL,
        Op::Abs => nonlinear | signed_factor(),
        Op::Min | Op::Max => nonlinear | when(ty.is_float() && args.len() > 2, Has::FLOAT_EXTREMUM),
        Op::Card => nonlinear,
        Op::Bool2Int | Op::Int2Float => nonlinear | when(ty.is_array(), Has::COMPOUND),
        Op::Union | Op::Intersect | Op::Diff | Op::Symdiff => makes_set,
        Op::Concat | Op::Array1d | Op::ArrayXd => Has::COMPOUND,
        Op::Minimum | Op::Maximum => Has::COMPOUND | Has::PARTIAL,
        // An annotation may be added before this one is looked for.
        Op::HasAnn => Has::EFFECT,
        Op::Annotate => Has::EFFECT | Has::EVALUABLE | Has::ANNOTATED,
        _ if op.is_effect() => Has::EFFECT | Has::EVALUABLE,
        Op::Builtin(_) => Has::PARTIAL,
        _ => when(op.is_compound(), Has::COMPOUND),
    }
}
