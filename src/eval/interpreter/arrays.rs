//! Shapes and elements of arrays, whether or not the elements are fixed.
use smallvec::SmallVec;

use crate::eval::evaluator::DefinedShape;
use crate::eval::{Copying, Eval, Evaluator, Fault};
use crate::model::{Build, Has, LocalDecl, Node, Op, Origin, Shape, Term};

impl Evaluator<'_> {
    /// The shape that evaluated index sets describe.
    pub fn shape_from(&mut self, index_sets: &[Term], origin: Origin) -> Eval<Shape> {
        let mut ranges = SmallVec::new();
        for index_set in index_sets {
            let set = self.set(index_set.given().ok_or(Fault::Pending)?)?;
            if !set.is_contiguous() || !set.is_finite() {
                return Err(Fault::error(origin, format!("an index set must be a finite range, and {} is not", *set)));
            }
            ranges.push(set.hull());
        }
        let shape = Shape(ranges);
        self.check_size(shape.size().unwrap_or(usize::MAX), "elements", origin).map(|()| shape)
    }

    pub fn shape(&mut self, array: &Term) -> Eval<Shape> {
        match array {
            Term::Var(id, _) if let Some(written) = self.model.settled_definition(*id) => {
                written.literal_shape().ok_or(Fault::Pending)
            }
            Term::Var(id, _) => {
                let decl = self.model.decl(*id).clone();
                let definition = if decl.ty.is_var() { &decl.definition } else { array };
                self.declared_shape(decl.index_sets.args(), definition, decl.origin, true)
            }
            Term::Local(binder, ..) => match (self.bound(*binder).cloned(), self.scope.get(binder).cloned()) {
                (Some(bound), _) if bound != *array => self.shape(&bound),
                (None, Some(item)) => {
                    let decl = LocalDecl::of(&item).ok_or(Fault::Pending)?;
                    self.declared_shape(decl.index_sets, decl.definition, decl.origin, !self.is_seeing_through)
                }
                _ => Err(Fault::Pending),
            },
            Term::Node(node) => match node.op() {
                Op::Array => Ok(Shape::list(node.args().len())),
                Op::Shaped => self.shape_from(&node.args()[1..], node.origin()),
                Op::Annotated | Op::ArrayXd | Op::Bool2Int | Op::Int2Float => self.shape(&node.args()[0]),
                Op::If if !node.args()[0].is_fixed() => self.shape(&node.args()[1]),
                Op::Let | Op::Call(_) if node.ty().is_var() => {
                    let array = self.instantiate(array, Copying::EVALUATED);
                    self.see_through(&array, |this, inner| this.shape(inner))
                }
                Op::Comprehension if node.ty().is_var() => self.count_instances(node).map(Shape::list),
                _ => self.array(array)?.literal_shape().ok_or(Fault::Pending),
            },
            _ => Err(Fault::Pending),
        }
    }

    fn count_instances(&mut self, comprehension: &Node) -> Eval<usize> {
        let (_, generators) = comprehension.args().split_last().ok_or(Fault::Pending)?;
        let mut count = 0;
        self.for_each_binding(generators, &mut |this| {
            count += 1;
            this.check_size(count, "elements", comprehension.origin()).map(|()| true)
        })?;
        Ok(count)
    }

    /// A definition that `is_in_model` is written out later, and no answer may be given that could differ then.
    fn declared_shape(
        &mut self,
        index_sets: &[Term],
        definition: &Term,
        origin: Origin,
        is_in_model: bool,
    ) -> Eval<Shape> {
        if !index_sets.is_empty() && index_sets.iter().all(|set| !set.is_omitted()) {
            return self.shape_from(index_sets, origin);
        }
        let definition = if definition.is_fixed() {
            self.value(definition.given().ok_or(Fault::Pending)?)?
        } else {
            definition.clone()
        };
        let (mut shape, may_change) = self.defined_shape(definition, origin)?;
        if may_change && is_in_model {
            return Err(Fault::Pending);
        }
        for (range, set) in shape.0.iter_mut().zip(index_sets).filter(|(_, set)| !set.is_omitted()) {
            *range = self.set(set)?.hull();
        }
        Ok(shape)
    }

    /// The shape, and whether it may change. Finding it can take as long as the array is, and each access asks.
    fn defined_shape(&mut self, definition: Term, origin: Origin) -> Eval<(Shape, bool)> {
        let address = definition.as_node().filter(|_| definition.elements().is_none()).map(Node::address);
        if let Some(known) = address.and_then(|address| self.defined_shapes.get(&address)) {
            self.invariants.unrepeatable += u64::from(known.may_change);
            return Ok((known.shape.clone(), known.may_change));
        }
        let mark = self.invariants.unrepeatable;
        let shape = self.nested(origin, |this| this.shape(&definition))?;
        let may_change = self.invariants.unrepeatable != mark;
        let known = DefinedShape { _definition: definition, shape: shape.clone(), may_change };
        self.defined_shapes.extend(address.map(|address| (address, known)));
        Ok((shape, may_change))
    }

    /// Whether a name's definition may come to other elements than it would now, as with `where is_fixed(x)`.
    pub(in crate::eval) fn may_change_elements(&mut self, definition: &Term) -> bool {
        definition.ty().is_array()
            && definition.ty().is_var()
            && definition.has(Has::COMPREHENSION)
            && definition.as_node().filter(|_| definition.elements().is_none()).is_some_and(|node| {
                self.defined_shape(definition.clone(), node.origin()).is_ok_and(|(_, may_change)| may_change)
            })
    }

    /// Asks `question` of what a call or a `let` comes to, leaving their constraints aside.
    /// That is right for shapes and bounds, which need hold only where the term is defined.
    pub(in crate::eval) fn see_through<T>(
        &mut self,
        term: &Term,
        question: fn(&mut Self, &Term) -> Eval<T>,
    ) -> Eval<T> {
        let node = term.as_node().ok_or(Fault::Pending)?;
        let inner = match node.op() {
            Op::Let => {
                node.args().iter().for_each(|item| self.enter_scope(item));
                node.args()[node.args().len() - 1].clone()
            }
            Op::Call(callee) => {
                let function = self.model.function(callee).clone();
                let body = function.body.given().ok_or(Fault::Pending)?;
                // An inner call is seen through in its turn; trying for its value would go to the bottom each time.
                let is_inner_call = |arg: &Term| !arg.is_fixed() && matches!(arg.op(), Some(Op::Call(_)));
                let argument = |arg: &Term| if is_inner_call(arg) { Ok(arg.clone()) } else { self.value_or_term(arg) };
                let args = node.args().iter().map(argument).collect::<Eval<Vec<_>>>()?;
                self.with_bindings(|this| {
                    function
                        .params
                        .iter()
                        .filter_map(LocalDecl::of)
                        .zip(args)
                        .for_each(|(param, arg)| this.bind(param.local.id, arg));
                    this.instantiate(body, Copying::EVALUATED)
                })
            }
            _ => term.clone(),
        };
        let outer = std::mem::replace(&mut self.is_seeing_through, true);
        let answer = self.nested(node.origin(), |this| question(this, &inner));
        self.is_seeing_through = outer;
        answer
    }

    /// The array written out, so that it has `Term::elements`. Nothing that could be undefined is lost on the way.
    pub fn array(&mut self, array: &Term) -> Eval<Term> {
        let node = match array {
            Term::Var(id, _) if let Some(written) = self.model.settled_definition(*id) => return Ok(written.clone()),
            Term::Local(binder, ..) if self.bound(*binder).is_some_and(|bound| bound != array) => {
                let bound = self.bound(*binder).cloned().unwrap_or_default();
                return if bound.elements().is_some() { Ok(bound) } else { self.array(&bound) };
            }
            Term::Var(..) | Term::Local(..) if array.is_fixed() => return self.value(array),
            Term::Var(..) | Term::Local(..) => return self.spell_out(array),
            Term::Node(node) => node,
            _ => return Err(Fault::Pending),
        };
        let (args, build) = (node.args(), Build(node.origin()));
        match node.op() {
            Op::Array => Ok(self.instantiate(array, Copying::EVALUATED)),
            // Copying a fixed term evaluates it, which would lead back here.
            Op::Shaped if array.elements().is_some() && !(array.is_fixed() && array.has(Has::LOCAL)) => {
                Ok(self.instantiate(array, Copying::EVALUATED))
            }
            Op::Annotated => self.array(&args[0]),
            Op::Field(_) => self.field(node).and_then(|field| self.array(&field)),
            Op::Array1d => self.list(&args[0]),
            Op::Shaped | Op::ArrayXd => {
                let (shape, list) = match node.op() {
                    Op::Shaped => (self.shape_from(&args[1..], node.origin())?, self.list(&args[0])?),
                    _ => (self.shape(&args[0])?, self.list(&args[1])?),
                };
                if shape.size() != Some(list.args().len()) {
                    let message = format!("{} elements do not fill an array of shape {shape}", list.args().len());
                    return Err(Fault::error(node.origin(), message));
                }
                Ok(build.shaped(list, &shape))
            }
            Op::Concat => {
                let mut elements = Vec::new();
                for part in args {
                    let list = self.list(part)?;
                    self.check_size(elements.len() + list.args().len(), "elements", node.origin())?;
                    elements.extend_from_slice(list.args());
                }
                Ok(build.array(node.ty(), elements))
            }
            _ if !node.ty().is_var() => self.value(array),
            Op::Bool2Int | Op::Int2Float => {
                let source = self.array(&args[0])?;
                let convert =
                    |element: &Term| Term::node(node.op(), node.ty().element(), node.origin(), [element.clone()]);
                let elements: Vec<_> = source.elements().unwrap_or_default().iter().map(convert).collect();
                Ok(build.shaped(build.array(node.ty(), elements), &source.literal_shape().ok_or(Fault::Pending)?))
            }
            Op::If if self.skips_constraints && !args[0].is_fixed() => {
                let (shape, then, otherwise) = (self.shape(&args[1])?, self.list(&args[1])?, self.list(&args[2])?);
                if self.shape(&args[2])? != shape {
                    return Err(Fault::Pending);
                }
                let condition = self.instantiate(&args[0], Copying::EVALUATED);
                let either = |(a, b): (&Term, &Term)| {
                    Term::node(Op::If, node.ty().element(), build.0, [condition.clone(), a.clone(), b.clone()])
                };
                Ok(build.shaped(
                    build.array(node.ty(), then.args().iter().zip(otherwise.args()).map(either).collect::<Vec<_>>()),
                    &shape,
                ))
            }
            Op::If => {
                let branch = if self.bool(&args[0])? { 1 } else { 2 };
                self.array(&args[branch])
            }
            Op::Comprehension => {
                let (body, generators) = args.split_last().ok_or(Fault::Pending)?;
                let mut elements = Vec::new();
                self.for_each_binding(generators, &mut |this| {
                    elements.push(this.instantiate(body, Copying::EVALUATED));
                    this.check_size(elements.len(), "elements", node.origin()).map(|()| true)
                })?;
                Ok(build.array(node.ty(), elements))
            }
            Op::Call(function) => self.call(function, node, Self::array),
            Op::Let => self.within_let(node, Self::array),
            Op::Assert if self.bool(&args[0])? => self.array(&args[2]),
            // With variables inside, a term still has a value where the variables have theirs.
            _ => self.value(array),
        }
    }

    /// As [`Evaluator::array`], for a question about the elements, to which no constraint on the way matters.
    pub(in crate::eval) fn array_to_reflect_on(&mut self, array: &Term) -> Eval<Term> {
        let outer = std::mem::replace(&mut self.skips_constraints, true);
        let written = self.array(array);
        self.skips_constraints = outer;
        written
    }

    /// The elements as an `Op::Array` node.
    pub fn list(&mut self, array: &Term) -> Eval<Term> {
        let written = self.array(array)?;
        Ok(written.args_of(Op::Shaped).map_or(&written, |args| &args[0]).clone())
    }

    /// `[x[1], x[2], ...]` for a named array whose elements have no names of their own.
    fn spell_out(&mut self, array: &Term) -> Eval<Term> {
        let shape = self.shape(array)?;
        let build = Build(array.as_var().map(|id| self.model.decl(id).origin).unwrap_or_default());
        let element_at = |offset| build.access(array.clone(), shape.indices_at(offset).into_iter().map(Term::Int));
        let elements: Vec<_> = (0..shape.size().unwrap_or(0)).map(element_at).collect();
        Ok(build.shaped(build.array(array.ty(), elements), &shape))
    }

    /// The element that an access with fixed indices picks from an array that is written out.
    pub fn access(&mut self, node: &Node) -> Eval<Term> {
        if let Some(element) = self.peek_element(node) {
            return Ok(element.clone());
        }
        let (array, index_terms) = node.args().split_first().ok_or(Fault::Pending)?;
        let mut indices = SmallVec::<[i64; 4]>::new();
        for index in index_terms {
            indices.push(self.int(index)?);
        }
        let named = match array {
            Term::Local(binder, ..) => self.bound(*binder).unwrap_or(array),
            _ => array,
        };
        match named {
            Term::Var(id, _) if let Some(written) = self.model.settled_definition(*id) => pick(written, &indices, node),
            Term::Var(..) | Term::Local(..) if !named.is_fixed() => Err(Fault::Pending),
            // A term in the environment is complete: the names in it are not to be substituted again.
            Term::Node(_) if array.op().is_none() && !named.has(Has::PARTIAL) && named.elements().is_some() => {
                pick(named, &indices, node)
            }
            _ => {
                let written = self.array(array)?;
                pick(&self.unless_partial(written)?, &indices, node)
            }
        }
    }
}

#[inline]
fn pick(array: &Term, indices: &[i64], access: &Node) -> Eval<Term> {
    let args = array.args();
    let element = if array.op() == Some(Op::Shaped) {
        let mut offset = 0;
        for (&index, set) in indices.iter().zip(&args[1..]) {
            let (low, high) = set.as_set().ok_or(Fault::Pending)?.hull();
            if index < low || index > high {
                return Err(out_of_range(array.literal_shape(), indices, access));
            }
            offset = offset * (high - low + 1) + (index - low);
        }
        args[0].args().get(offset as usize)
    } else {
        usize::try_from(indices[0].saturating_sub(1)).ok().and_then(|offset| args.get(offset))
    };
    element.cloned().ok_or_else(|| out_of_range(array.literal_shape(), indices, access))
}

#[cold]
pub(crate) fn out_of_range(shape: Option<Shape>, indices: &[i64], access: &Node) -> Fault {
    let listed: Vec<_> = indices.iter().map(i64::to_string).collect();
    let shape = shape.map(|shape| shape.to_string()).unwrap_or_default();
    Fault::undefined(access.origin(), format!("index [{}] is outside the array's index set {shape}", listed.join(",")))
}
