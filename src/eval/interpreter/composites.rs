//! The parts of optional values, tuples and records, whether or not they are fixed.
use crate::eval::{Copying, Eval, Evaluator, Fault};
use crate::model::{Build, Has, LocalDecl, Node, Op, Term};

impl Evaluator<'_> {
    pub(in crate::eval) fn option_value(&mut self, node: &Node) -> Eval<Term> {
        let args = node.args();
        match (node.op(), self.value(&args[0])) {
            (Op::Default, Err(Fault::Undefined(_))) => self.value(&args[1]),
            (_, Err(fault)) => Err(fault),
            (Op::Occurs, Ok(value)) => Ok(Term::Bool(!value.is_absent())),
            (_, Ok(value)) if !value.is_absent() => Ok(value),
            (Op::Default, _) => self.value(&args[1]),
            _ => node.ty().any_value().ok_or_else(|| Fault::undefined(node.origin(), "`deopt` of an absent value")),
        }
    }

    /// The term that stands in a field. Nothing that could be undefined is lost on the way.
    pub(in crate::eval) fn field(&mut self, node: &Node) -> Eval<Term> {
        let Op::Field(number) = node.op() else { return Err(Fault::Pending) };
        self.structure(&node.args()[0])?.args().get(usize::from(number)).cloned().ok_or(Fault::Pending)
    }

    /// A structure written out as an `Op::Tuple`.
    pub(in crate::eval) fn structure(&mut self, term: &Term) -> Eval<Term> {
        let node = match term {
            _ if term.is_fixed() => return self.value(term),
            Term::Var(id, _) if let Some(written) = self.model.settled_definition(*id) => return Ok(written.clone()),
            Term::Local(binder, ..) => {
                let bound = self.bound(*binder).filter(|bound| *bound != term).cloned().ok_or(Fault::Pending)?;
                return self.structure(&bound);
            }
            Term::Node(node) => node,
            _ => return Err(Fault::Pending),
        };
        let args = node.args();
        let inner = match node.op() {
            Op::Tuple => {
                let written = self.instantiate(term, Copying::EVALUATED);
                return if written.has(Has::ANONYMOUS) { Err(Fault::Pending) } else { self.unless_partial(written) };
            }
            Op::Call(function) => return self.call(function, node, Self::structure),
            Op::Let => return self.within_let(node, Self::structure),
            Op::Annotated => args[0].clone(),
            Op::Access => self.access(node)?,
            Op::Field(_) => self.field(node)?,
            Op::If => args[if self.bool(&args[0])? { 1 } else { 2 }].clone(),
            _ => return self.value(term),
        };
        self.structure(&inner)
    }

    /// The domain and the index sets that were declared for a field, or for that field of every element.
    pub(in crate::eval) fn declaration_of_field(&self, field: &Node) -> Option<Term> {
        let Op::Field(number) = field.op() else { return None };
        let mut whole = field.args()[0].bare();
        while let Some([array, ..]) = whole.args_of(Op::Access) {
            whole = array.bare();
        }
        let domain = match whole {
            Term::Var(id, _) => self.model.decl(*id).domain.clone(),
            Term::Local(binder, ..) => {
                LocalDecl::of(self.scope.get(binder)?).filter(|decl| decl.definition.is_omitted())?.domain.clone()
            }
            _ => self.declaration_of_field(whole.as_node()?)?.args()[0].clone(),
        };
        domain.args().get(usize::from(number)).cloned()
    }

    /// What a projection of a name comes to, once the name has been split into its parts.
    pub fn part_of_name(&self, projection: &Node) -> Option<Term> {
        let operand = projection.args()[0].bare();
        let settled = operand.as_var().map(|id| self.model.decl(id)).filter(|decl| decl.is_settled && decl.ty.is_var());
        let is_plain = operand.op().is_none() && !operand.ty().is_opt();
        match (projection.op(), settled.map(|decl| decl.definition.args())) {
            (Op::Occurs, _) if is_plain => Some(Term::Bool(true)),
            (Op::Deopt, _) if is_plain => Some(operand.clone()),
            (Op::Occurs, Some([occurs, _, _])) => Some(occurs.clone()),
            (Op::Deopt, Some([_, value, _])) => Some(value.clone()),
            (Op::Field(number), Some(fields)) => fields.get(usize::from(number)).cloned(),
            _ => None,
        }
    }

    /// A projection moved one level into its operand. The result is the same wherever the operand is defined.
    pub fn push_projection(&mut self, projection: &Node) -> Eval<Term> {
        if let Some(part) = self.part_of_name(projection) {
            return Ok(part);
        }
        let (op, operand) = (projection.op(), projection.args()[0].bare());
        let (build, args) = (Build(projection.origin()), operand.args());
        let project = |part: &Term| projection.with_args([part.clone()]);
        Ok(match (op, operand.op()) {
            (Op::Occurs, _) if !operand.ty().is_opt() => Term::Bool(true),
            (Op::Deopt, _) if !operand.ty().is_opt() => operand.clone(),
            (Op::Occurs, Some(Op::Absent)) => Term::Bool(false),
            (Op::Field(number), Some(Op::Tuple)) => args[usize::from(number)].clone(),
            (Op::Occurs, Some(Op::Bool2Int | Op::Int2Float)) => project(&args[0]),
            (Op::Deopt, Some(conversion @ (Op::Bool2Int | Op::Int2Float))) => {
                Term::node(conversion, projection.ty(), build.0, [build.deopt(args[0].clone())])
            }
            (_, Some(Op::If)) => {
                let parts =
                    [args[0].clone(), self.projected(projection, &args[1]), self.projected(projection, &args[2])];
                Term::node(Op::If, projection.ty(), build.0, parts)
            }
            (_, Some(Op::Access)) if args[1..].iter().all(Term::is_fixed) && args[0].op().is_none() => {
                project(&self.access(operand.as_node().ok_or(Fault::Pending)?)?)
            }
            (_, Some(Op::Access)) if !projection.ty().is_array() => {
                build.access(self.project_elements(projection, &args[0])?, args[1..].iter().cloned())
            }
            _ => return Err(Fault::Pending),
        })
    }

    /// The projection of another operand, without a node if that operand is a value or has been split.
    fn projected(&mut self, projection: &Node, operand: &Term) -> Term {
        let term = projection.with_args([operand.clone()]);
        let known = if operand.is_value() {
            self.value(&term).ok()
        } else {
            term.as_node().and_then(|node| self.part_of_name(node))
        };
        known.unwrap_or(term)
    }

    /// The array of the projections of the elements. All accesses to a named array share one.
    fn project_elements(&mut self, projection: &Node, array: &Term) -> Eval<Term> {
        let key = array.as_var().map(|id| (id, projection.op()));
        if let Some(known) = key.and_then(|key| self.projected_arrays.get(&key)) {
            return Ok(known.clone());
        }
        let is_ready = |id| self.model.decl(id).is_settled;
        if !array.is_fixed() && array.bare().elements().is_none() && !array.bare().as_var().is_some_and(is_ready) {
            return Err(Fault::Pending);
        }
        let (written, build) = (self.array(array)?, Build(projection.origin()));
        let (elements, shape) = written.elements().zip(written.literal_shape()).ok_or(Fault::Pending)?;
        let parts: Vec<_> = elements.iter().map(|element| self.projected(projection, element)).collect();
        let projected = build.shaped(build.array(projection.ty(), parts), &shape);
        self.projected_arrays.extend(key.map(|key| (key, projected.clone())));
        Ok(projected)
    }
}
