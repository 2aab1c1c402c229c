//! The elements of arrays, whether or not they are fixed.
use smallvec::SmallVec;

use crate::eval::{Copying, Eval, Evaluator, Fault};
use crate::model::{Build, Has, Node, Op, Shape, Term};

impl Evaluator<'_> {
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
