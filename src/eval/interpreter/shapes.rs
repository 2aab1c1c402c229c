//! The index sets of arrays, whether or not the elements are fixed or written out.
use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use crate::eval::evaluator::DefinedShape;
use crate::eval::{Copying, Eval, Evaluator, Fault};
use crate::model::{Has, LocalDecl, Node, Op, Origin, Shape, Term};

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
                Op::Let if let Some(shape) = written_shape(array).filter(|_| node.ty().is_var()) => Ok(shape),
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
        self.has_changing_shape |= may_change;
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

    /// Whether the term's definitions lead to such an array, which has no bounds until it is written out.
    pub(in crate::eval) fn rests_on_changing_array(&mut self, term: &Term) -> bool {
        let (mut open, mut seen) = (vec![term.clone()], FxHashSet::default());
        while let Some(term) = open.pop() {
            let mut definitions = Vec::new();
            term.walk(Has::VARIABLE | Has::LOCAL, &mut |part| {
                let definition = match part {
                    Term::Var(id, _) => self.model.decl(*id).definition.given(),
                    Term::Local(binder, ..) => {
                        self.scope.get(binder).and_then(|item| LocalDecl::of(item)?.definition.given())
                    }
                    _ => None,
                };
                definitions.extend(definition.filter(|_| seen.insert(part.clone())).cloned());
            });
            if definitions.iter().any(|definition| self.may_change_elements(definition)) {
                return true;
            }
            open.extend(definitions);
        }
        false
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
}

/// The shape of an array that is written out inside `let`s.
fn written_shape(array: &Term) -> Option<Shape> {
    match array.args_of(Op::Let) {
        Some([.., body]) => written_shape(body),
        _ => array.literal_shape(),
    }
}
