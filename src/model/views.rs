//! Named access to the arguments of nodes, and builders for the common ones.
use smallvec::SmallVec;

use super::{Base, Has, IntSet, Local, Node, Op, Origin, Shape, Term, Terms, Type};

/// An `Op::Decl` node: a `let` variable or a function's parameter.
#[derive(Clone, Copy)]
pub(crate) struct LocalDecl<'a> {
    pub local: Local,
    pub domain: &'a Term,
    pub definition: &'a Term,
    /// An array of annotations, if there are any.
    pub annotations: &'a Term,
    /// One for each dimension, omitted where the declaration says `int`.
    pub index_sets: &'a [Term],
    pub origin: Origin,
}

impl<'a> LocalDecl<'a> {
    pub fn of(term: &'a Term) -> Option<Self> {
        let [name, domain, definition, annotations, index_sets @ ..] = term.args_of(Op::Decl)? else { return None };
        Some(Self { local: name.as_local()?, domain, definition, annotations, index_sets, origin: term.origin()? })
    }

    /// The `let` item that gives `value` a name and nothing more.
    pub fn binding(local: Local, value: &Term, origin: Origin) -> Term {
        let (omitted, index_sets) = (&Term::Omitted, vec![Term::Omitted; local.ty.dims()]);
        LocalDecl { local, domain: omitted, definition: value, annotations: omitted, index_sets: &index_sets, origin }
            .to_term()
    }

    pub fn is_marked(self, annotation: &str) -> bool {
        self.annotations.args().iter().any(|own| own.op() == Some(Op::Annotation(annotation.into())))
    }

    pub fn to_term(self) -> Term {
        let parts = [&self.local.into(), self.domain, self.definition, self.annotations];
        let arg =
            |index: usize| parts.get(index).map_or_else(|| &self.index_sets[index - parts.len()], |part| *part).clone();
        Term::node(Op::Decl, self.local.ty, self.origin, (0..parts.len() + self.index_sets.len()).map(arg))
    }
}

/// An `Op::Generator` or `Op::GeneratorAssignment` node, whose arguments are these three in order.
#[derive(Clone, Copy)]
pub(crate) struct Generator<'a> {
    pub local: Local,
    pub source: &'a Term,
    pub condition: &'a Term,
    pub is_assignment: bool,
}

impl<'a> Generator<'a> {
    pub fn of(term: &'a Term) -> Option<Self> {
        let is_assignment = match term.op()? {
            Op::Generator => false,
            Op::GeneratorAssignment => true,
            _ => return None,
        };
        let [name, source, condition] = term.args() else { return None };
        Some(Self { local: name.as_local()?, source, condition, is_assignment })
    }
}

impl Term {
    /// The term without the annotations on it.
    #[inline(always)]
    pub fn bare(&self) -> &Term {
        let mut term = self;
        while let Some(args) = term.args_of(Op::Annotated) {
            term = &args[0];
        }
        term
    }

    /// The annotations on the term itself.
    #[inline]
    pub fn annotations(&self) -> &[Term] {
        self.args_of(Op::Annotated).map_or(&[], |args| &args[1..])
    }

    /// The name of an annotation, and nothing for any other term.
    pub fn annotation_name(&self) -> &'static str {
        if let Some(Op::Annotation(name)) = self.op() { name.as_str() } else { "" }
    }

    /// The term with more annotations on it; none stands there twice.
    pub fn annotated(self, added: impl IntoIterator<Item = Term>) -> Term {
        let mut added = added.into_iter().peekable();
        let Some(first) = added.peek() else { return self };
        let origin = self.origin().or(first.origin()).unwrap_or_default();
        let mut args = SmallVec::<[Term; 4]>::new();
        self.operands_of(Op::Annotated).iter().for_each(|arg| args.push(arg.clone()));
        for annotation in added {
            if !args[1..].contains(&annotation) {
                args.push(annotation);
            }
        }
        Term::node(Op::Annotated, self.ty(), origin, args.iter_mut().map(std::mem::take))
    }

    /// The term with no annotation on any expression in it; they are added to `removed`.
    pub fn without_annotations(&self, removed: &mut Vec<Term>) -> Term {
        removed.extend_from_slice(self.annotations());
        match self.bare() {
            bare @ Term::Node(node) if bare.has(Has::ANNOTATED) => {
                node.with_args(node.args().iter().map(|arg| arg.without_annotations(removed)))
            }
            bare => bare.clone(),
        }
    }

    /// The elements of an array that is written out, with index sets that are evaluated and fit.
    #[inline]
    pub fn elements(&self) -> Option<&[Term]> {
        let node = self.as_node()?;
        match node.op() {
            Op::Array => Some(node.args()),
            // Only a shape that is not settled adds this mark to those of its elements.
            Op::Shaped if !self.has(Has::COMPOUND) => Some(node.args()[0].args()),
            Op::Shaped => {
                let elements = node.args()[0].args_of(Op::Array)?;
                (Shape::of_sets(&node.args()[1..])?.size() == Some(elements.len())).then_some(elements)
            }
            _ => None,
        }
    }

    /// A value, a name, or a named array's element at constant indices.
    #[inline(always)]
    pub fn is_atom(&self) -> bool {
        match self.op() {
            None => true,
            Some(Op::Annotated | Op::Anonymous | Op::Access) => self.bare().is_compound_atom(),
            _ => self.is_value(),
        }
    }

    fn is_compound_atom(&self) -> bool {
        match (self.op(), self.args()) {
            (None | Some(Op::Anonymous), _) => true,
            (Some(Op::Access), [array, indices @ ..]) => {
                array.bare().as_var().is_some() && indices.iter().all(Term::is_value)
            }
            _ => self.is_value(),
        }
    }

    /// A sum, a negation or a product with a constant.
    #[inline]
    pub fn is_linear(&self) -> bool {
        self.bare().as_node().is_some_and(Node::is_linear)
    }

    /// The binders that the term uses and does not itself hold.
    pub fn free_locals(&self) -> Vec<u32> {
        let (mut bound, mut free) = (Vec::new(), Vec::new());
        self.walk(Has::LOCAL, &mut |part| match (part, part.op()) {
            (_, Some(Op::Decl | Op::Generator | Op::GeneratorAssignment)) => bound.push(part.args()[0].clone()),
            (Term::Local(binder, ..), _) if !bound.contains(part) => free.push(*binder),
            _ => {}
        });
        free
    }

    /// The shape of an array that has [`Term::elements`].
    pub fn literal_shape(&self) -> Option<Shape> {
        let length = self.elements()?.len();
        self.args_of(Op::Shaped).map_or(Some(Shape::list(length)), |args| Shape::of_sets(&args[1..]))
    }
}

impl Node {
    /// As [`Term::is_linear`].
    #[inline]
    pub fn is_linear(&self) -> bool {
        match self.op() {
            Op::Add | Op::Neg | Op::Linear => true,
            Op::Mul => self.args().iter().any(Term::is_fixed),
            _ => false,
        }
    }
}

impl Op {
    /// The operator that a compound built-in of result type `ty` folds, and its value on no elements.
    pub fn unrolled(self, ty: Type) -> Option<(Op, Option<Term>)> {
        let number = |value: i8| Some(if ty.is_float() { Term::Float(value.into()) } else { Term::Int(value.into()) });
        Some(match self {
            Op::Forall => (Op::And, Some(Term::Bool(true))),
            Op::Exists => (Op::Or, Some(Term::Bool(false))),
            Op::Sum => (Op::Add, number(0)),
            Op::Product => (Op::Mul, number(1)),
            Op::Minimum => (Op::Min, None),
            Op::Maximum => (Op::Max, None),
            Op::ArrayUnion => (Op::Union, Some(Term::set(IntSet::default()))),
            Op::ArrayIntersect => (Op::Intersect, Some(Term::set(IntSet::default()))),
            _ => return None,
        })
    }
}

impl Type {
    /// Some value of the type, to stand where a term is known not to matter.
    pub fn any_value(self) -> Option<Term> {
        match self.base {
            _ if self.is_array() => None,
            Base::Int if self.is_set() => Some(Term::range(1, 0)),
            Base::Int => Some(Term::Int(0)),
            Base::Float if !self.is_set() => Some(Term::Float(0.0)),
            Base::Bool if !self.is_set() => Some(Term::Bool(false)),
            Base::Structure => {
                let fields = self.fields().map(Type::any_value).collect::<Option<Vec<_>>>()?;
                Some(Term::node(Op::Tuple, self.with_opt(false), Origin::NOWHERE, fields))
            }
            _ => None,
        }
    }
}

/// Builds nodes that all have one origin.
#[derive(Clone, Copy)]
pub(crate) struct Build(pub Origin);

impl Build {
    /// A Boolean node.
    pub fn test<const N: usize>(self, op: Op, args: [Term; N]) -> Term {
        Term::node(op, Type::BOOL, self.0, args)
    }

    /// A node of the type of its first argument.
    pub fn apply<const N: usize>(self, op: Op, args: [Term; N]) -> Term {
        Term::node(op, args[0].ty(), self.0, args)
    }

    pub fn not(self, operand: Term) -> Term {
        operand.as_bool().map_or_else(|| self.test(Op::Not, [operand]), |value| Term::Bool(!value))
    }

    pub fn all(self, operands: Vec<Term>) -> Term {
        self.fold(Op::And, Term::Bool(true), operands)
    }

    pub fn any(self, operands: Vec<Term>) -> Term {
        self.fold(Op::Or, Term::Bool(false), operands)
    }

    /// An n-ary operator on any number of operands.
    pub fn fold(self, op: Op, unit: Term, mut operands: Vec<Term>) -> Term {
        match operands.len() {
            0 => unit,
            1 => operands.swap_remove(0),
            _ => Term::node(op, unit.ty(), self.0, operands),
        }
    }

    pub fn bool2int(self, operand: Term) -> Term {
        operand
            .as_bool()
            .map_or_else(|| Term::node(Op::Bool2Int, Type::INT, self.0, [operand]), |value| Term::Int(value.into()))
    }

    pub fn array(self, element: Type, elements: impl Terms) -> Term {
        Term::node(Op::Array, element.with_dims(1), self.0, elements)
    }

    /// Gives the elements of the `Op::Array` node `list` a shape of the same size.
    pub fn shaped(self, list: Term, shape: &Shape) -> Term {
        if shape.is_list() {
            return list;
        }
        let ty = list.ty().with_dims(shape.0.len());
        Term::node(Op::Shaped, ty, self.0, std::iter::once(list).chain(shape.index_sets()).collect::<Vec<_>>())
    }

    /// A declaration's array of index sets.
    pub fn index_sets(self, shape: &Shape) -> Term {
        self.array(Type::INT_SET, shape.index_sets().collect::<Vec<_>>())
    }

    pub fn float_range(self, low: f64, high: f64) -> Term {
        Term::node(Op::Range, Type::FLOAT.with_set(true), self.0, [Term::Float(low), Term::Float(high)])
    }

    pub fn access(self, array: Term, indices: impl IntoIterator<Item = Term>) -> Term {
        let ty = array.ty().element();
        Term::node(Op::Access, ty, self.0, std::iter::once(array).chain(indices).collect::<Vec<_>>())
    }

    pub fn absent(self, ty: Type) -> Term {
        Term::node(Op::Absent, ty.element().with_opt(true), self.0, [])
    }

    pub fn occurs(self, value: Term) -> Term {
        self.test(Op::Occurs, [value])
    }

    pub fn deopt(self, value: Term) -> Term {
        Term::node(Op::Deopt, value.ty().with_opt(false), self.0, [value])
    }

    /// `value` where `condition` holds, and otherwise absent.
    pub fn only_if(self, condition: Term, value: Term) -> Term {
        let ty = value.ty().with_opt(true);
        Term::node(Op::If, ty, self.0, [condition, value, self.absent(ty)])
    }

    /// Each field of a structure.
    pub fn fields(self, structure: &Term) -> Vec<Term> {
        let field = |(number, ty)| Term::node(Op::Field(number), ty, self.0, [structure.clone()]);
        (0..).zip(structure.ty().fields()).map(field).collect()
    }

    /// `value in domain`, in the form that suits the type of `value`.
    pub fn within(self, value: Term, domain: Term) -> Term {
        match domain.args_of(Op::Range) {
            _ if value.ty().is_set() => self.test(Op::Subset, [value, domain]),
            Some([low, high]) if value.ty().base == Base::Float => {
                let is_finite = |ends: &[Term; 2]| !ends.iter().any(|end| end.as_float().is_some_and(f64::is_infinite));
                let tests = [[low.clone(), value.clone()], [value, high.clone()]].into_iter().filter(is_finite);
                self.all(tests.map(|ends| self.test(Op::Le, ends)).collect())
            }
            _ => self.test(Op::In, [value, domain]),
        }
    }

    /// An argument for `show` or its like, which remembers the enums in `ty`.
    pub fn typed(self, value: Term, ty: Type) -> Term {
        if ty.mentions_enum() { Term::node(Op::Typed, ty, self.0, [value]) } else { value }
    }

    pub fn annotation<const N: usize>(self, name: &str, args: [Term; N]) -> Term {
        Term::node(Op::Annotation(name.into()), Type::ANN, self.0, args)
    }

    /// An array of annotations for a declaration, or the empty slot.
    pub fn annotation_list(self, annotations: impl IntoIterator<Item = Term>) -> Term {
        let mut distinct = Vec::new();
        for annotation in annotations {
            if !distinct.contains(&annotation) {
                distinct.push(annotation);
            }
        }
        if distinct.is_empty() { Term::Omitted } else { self.array(Type::ANN, distinct) }
    }
}
