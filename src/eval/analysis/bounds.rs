//! What values a term can take wherever it is defined. Knowing nothing is always a safe answer.
use super::interval::{Floats, Interval, Ints};
use crate::eval::memory::{KnownBounds, Part, Question, Table};
use crate::eval::{Eval, Evaluator, Fault};
use crate::model::{Base, Has, IntSet, LocalDecl, Node, Op, Origin, Shape, Term};

/// The bounds of fewer elements than this are as soon worked out again.
const FEWEST_REMEMBERED: usize = 32;

/// A way of describing the possible values of a term, or of every element of an array.
pub(crate) trait Bounds: Clone {
    fn unknown(term: &Term) -> Self;
    fn nothing() -> Self;
    fn of_value(value: &Term) -> Self;
    fn of_domain(domain: &Term) -> Self;
    fn either(self, other: Self) -> Self;
    fn both(self, other: Self) -> Self;
    fn table(known: &mut KnownBounds) -> &mut Table<Self>;
    /// The bounds of an operation that is particular to this kind of value.
    fn of_operation(evaluator: &mut Evaluator<'_>, node: &Node) -> Option<Self>;
    fn of_definition(evaluator: &mut Evaluator<'_>, _name: &Term, definition: &Term) -> Self {
        evaluator.bounds(definition)
    }
}

impl Evaluator<'_> {
    /// The bounds of a term with no bound names in it.
    pub fn bounds<B: Bounds>(&mut self, term: &Term) -> B {
        self.try_bounds(term).unwrap_or_else(|_| B::unknown(term))
    }

    fn try_bounds<B: Bounds>(&mut self, term: &Term) -> Eval<B> {
        if term.is_fixed() {
            let value = match self.value(term) {
                Err(Fault::Undefined(_)) if term.ty().is_set() => return Ok(B::nothing()),
                value => value?,
            };
            let elements = value.elements().unwrap_or(std::slice::from_ref(&value));
            return Ok(elements
                .iter()
                .filter(|element| !element.is_absent())
                .map(B::of_value)
                .fold(B::nothing(), B::either));
        }
        let node = match term {
            Term::Var(id, _) => {
                let decl = self.model.decl(*id);
                if decl.definition.is_omitted() && decl.domain.is_value() {
                    return Ok(decl.domain.given().map_or_else(|| B::unknown(term), B::of_domain));
                }
                let (domain, definition, origin) = (decl.domain.clone(), decl.definition.clone(), decl.origin);
                let declared = self.domain_bounds::<B>(term, &domain)?;
                let Some(definition) = definition.given().filter(|own| !self.may_change_elements(own)) else {
                    return Ok(declared);
                };
                return self.nested(origin, |this| Ok(declared.both(B::of_definition(this, term, definition))));
            }
            Term::Local(binder, ..) => {
                let item = self.scope.get(binder).cloned().ok_or(Fault::Pending)?;
                let decl = LocalDecl::of(&item).ok_or(Fault::Pending)?;
                if !self.is_seeing_through && self.may_change_elements(decl.definition) {
                    return Err(Fault::Pending);
                }
                // Outside the root a defined name's domain is only a condition, and may well fail.
                return decl
                    .definition
                    .given()
                    .map_or(Err(Fault::Pending), |definition| self.try_bounds(definition))
                    .or_else(|_| {
                        if decl.definition.is_omitted() {
                            self.domain_bounds(term, decl.domain)
                        } else {
                            Err(Fault::Pending)
                        }
                    });
            }
            Term::Node(node) => node,
            _ => return Err(Fault::Pending),
        };
        let args = node.args();
        Ok(match node.op() {
            _ if node.ty().is_bool() && node.op() != Op::Annotated => B::unknown(term),
            Op::Annotated | Op::Shaped | Op::Array1d => self.bounds(&args[0]),
            Op::ArrayXd => self.bounds(&args[1]),
            Op::Assert | Op::Trace => self.bounds(&args[args.len() - 1]),
            Op::Array | Op::Concat | Op::Default => self.bounds_of_any(args),
            Op::Deopt if args[0].ty().is_opt() => {
                self.bounds_of_any(&[args[0].clone(), node.ty().any_value().ok_or(Fault::Pending)?])
            }
            Op::Deopt => self.bounds(&args[0]),
            Op::Field(_) => match self.field(node).or_else(|_| self.push_projection(node)) {
                Ok(part) => self.bounds(&part),
                Err(_) => {
                    let declared = self.declaration_of_field(node).ok_or(Fault::Pending)?;
                    self.domain_bounds(term, &declared.args()[0])?
                }
            },
            Op::If => match self.bool(&args[0]) {
                Ok(holds) => self.bounds(&args[if holds { 1 } else { 2 }]),
                Err(_) => self.bounds_of_any(&args[1..]),
            },
            // A body may ask for an argument's bounds many times, which nested calls would multiply.
            Op::Let | Op::Call(_) => self.remembering(term, Part::Whole, |this| {
                this.see_through(term, |this, inner| this.try_bounds(inner)).unwrap_or_else(|_| B::unknown(term))
            }),
            Op::Comprehension => {
                let list = self.list(term)?;
                self.bounds_of_any(list.args())
            }
            Op::Access => match self.access(node) {
                Ok(element) => self.bounds(&element),
                Err(_) => self.access_bounds(node),
            },
            _ => B::of_operation(self, node).ok_or(Fault::Pending)?,
        })
    }

    /// The bounds of a part of `node`, from `find` if this is the first time that they are asked for.
    fn remembering<B: Bounds>(&mut self, node: &Term, part: Part, find: impl FnOnce(&mut Self) -> B) -> B {
        let question = Question { address: node.as_node().map(Node::address), part, is_early: self.is_early };
        if let Some((_, known)) = B::table(&mut self.known_bounds).get(&question) {
            return known.clone();
        }
        let bounds = find(self);
        B::table(&mut self.known_bounds).insert(question, (node.clone(), bounds.clone()));
        bounds
    }

    fn domain_bounds<B: Bounds>(&mut self, name: &Term, domain: &Term) -> Eval<B> {
        domain.given().map_or(Ok(B::unknown(name)), |domain| Ok(B::of_domain(&self.value(domain)?)))
    }

    fn bounds_of_any<B: Bounds>(&mut self, terms: &[Term]) -> B {
        terms.iter().fold(B::nothing(), |all, term| all.either(self.bounds(term)))
    }

    /// The bounds of the elements that the indices can reach.
    fn access_bounds<B: Bounds>(&mut self, access: &Node) -> B {
        let array = &access.args()[0];
        let written = match array {
            Term::Var(id, _) if let Some(written) = self.model.settled_definition(*id) => written.clone(),
            _ if array.is_fixed() => self.value(array).unwrap_or_default(),
            Term::Var(id, _) if self.model.decl(*id).definition.elements().is_some() => {
                self.model.decl(*id).definition.clone()
            }
            _ => array.clone(),
        };
        let (Some(elements), Some(shape)) = (written.elements(), self.shape(array).ok()) else {
            return self.bounds(array);
        };
        if shape.size() != Some(elements.len()) {
            return self.bounds(array);
        }
        let within = |(index, &(low, high)): (&Term, &(i64, i64))| {
            let reached = self.bounds::<Ints>(index).meet(Ints { low, high });
            (reached.low, reached.high)
        };
        let block = Shape(access.args()[1..].iter().zip(&shape.0).map(within).collect());
        // With no element in reach the access is never defined, but a guard will still pick one.
        if block.0.iter().any(|(low, high)| low > high) {
            return self.bounds(array);
        }
        let reached: B = self.block_bounds(&written, &shape, block, array.as_var().is_some());
        let domain = array.as_var().map(|id| self.model.decl(id).domain.clone()).unwrap_or_default();
        reached.both(self.domain_bounds(array, &domain).unwrap_or_else(|_| B::unknown(array)))
    }

    /// The bounds of the elements of an array, written out, whose indices lie in `block`.
    fn block_bounds<B: Bounds>(&mut self, written: &Term, shape: &Shape, block: Shape, is_definition: bool) -> B {
        let elements = written.elements().unwrap_or_default();
        let find = |this: &mut Self| {
            shape.offsets_in(&block).into_iter().map(|offset| &elements[offset]).fold(B::nothing(), |all, element| {
                // The elements of a definition may use one another, as in a recurrence; that is not followed.
                let may_recur = is_definition && written.has(Has::OPERATION) && element.has(Has::ARRAY_NAME);
                all.either(match may_recur {
                    false => this.bounds(element),
                    // An element that only names another is one link of a chain, whose length is limited.
                    true if element.is_atom() => {
                        let bounds = this.nested(Origin::NOWHERE, |this| Ok(this.bounds(element)));
                        bounds.unwrap_or_else(|_| B::unknown(element))
                    }
                    true => B::unknown(element),
                })
            })
        };
        match written.has(Has::OPERATION | Has::LOCAL) || block.size() < Some(FEWEST_REMEMBERED) {
            true => find(self),
            false => self.remembering(written, Part::Block(block.clone()), find),
        }
    }

    fn arithmetic_bounds<B: Bounds + Interval>(&mut self, node: &Node) -> Option<B> {
        let fold = |this: &mut Self, op: Op, operands: &[Term]| {
            let (first, rest) = operands.split_first()?;
            Some(rest.iter().fold(this.bounds::<B>(first), |result, operand| result.combine(op, this.bounds(operand))))
        };
        match (node.op(), node.args()) {
            (Op::Linear, [coefficients, variables]) => {
                let products = coefficients.args().iter().zip(variables.args());
                let products = products
                    .map(|(coefficient, variable)| B::of_value(coefficient).combine(Op::Mul, self.bounds(variable)));
                products.reduce(|sum, product| sum.combine(Op::Add, product))
            }
            (op, [array]) if op.is_compound() => {
                let (binary, unit) = op.unrolled(node.ty())?;
                let list = self.list(array).ok()?;
                fold(self, binary, list.args()).or_else(|| unit.as_ref().map(B::of_value))
            }
            (op, [operand]) => Some(self.bounds::<B>(operand).map(op)),
            (op, operands) => fold(self, op, operands),
        }
    }

    /// The values an integer term can take, holes included where they are known.
    pub fn int_domain(&mut self, term: &Term) -> IntSet {
        let hull = self.bounds::<Ints>(term).to_set();
        let named = match term.bare() {
            access @ Term::Node(node) if node.op() == Op::Access => {
                self.access(node).unwrap_or_else(|_| access.args()[0].clone())
            }
            field @ Term::Node(node) if matches!(node.op(), Op::Field(_)) => {
                self.field(node).unwrap_or_else(|_| field.clone())
            }
            other => other.clone(),
        };
        let domain = match &named {
            Term::Var(id, _) => self.model.decl(*id).domain.clone(),
            Term::Local(binder, ..) => {
                let free = self.scope.get(binder).and_then(LocalDecl::of).filter(|decl| decl.definition.is_omitted());
                free.map(|decl| decl.domain.clone()).unwrap_or_default()
            }
            _ => Term::Omitted,
        };
        match self.value(&domain) {
            Ok(Term::Set(declared)) => declared.intersect(&hull),
            _ => hull,
        }
    }
}

impl Bounds for Ints {
    fn unknown(term: &Term) -> Ints {
        if term.ty().base == Base::Bool { Ints::BOOLEAN } else { Ints::ALL }
    }

    fn nothing() -> Ints {
        Ints::EMPTY
    }

    fn of_value(value: &Term) -> Ints {
        value.as_int().or(value.as_bool().map(i64::from)).map_or(Ints::ALL, Ints::exactly)
    }

    fn of_domain(domain: &Term) -> Ints {
        domain.as_set().map_or(Ints::ALL, Ints::of)
    }

    fn either(self, other: Ints) -> Ints {
        self.hull(other)
    }

    fn both(self, other: Ints) -> Ints {
        self.meet(other)
    }

    fn table(known: &mut KnownBounds) -> &mut Table<Ints> {
        &mut known.ints
    }

    fn of_operation(evaluator: &mut Evaluator<'_>, node: &Node) -> Option<Ints> {
        match (node.op(), node.args()) {
            (Op::Bool2Int, [operand]) => Some(evaluator.bounds::<Ints>(operand).meet(Ints::BOOLEAN)),
            (Op::Card, [set]) => Some(Ints { low: 0, high: evaluator.bounds::<IntSet>(set).card() }),
            (Op::Mul, [left, right]) if left == right => Some(evaluator.bounds::<Ints>(left).square()),
            _ => evaluator.arithmetic_bounds(node),
        }
    }

    fn of_definition(evaluator: &mut Evaluator<'_>, name: &Term, definition: &Term) -> Ints {
        let Some(id) = name.as_var().filter(|_| definition.op().is_some()) else { return evaluator.bounds(definition) };
        if let Some(known) = evaluator.defined_bounds.get(&id) {
            return *known;
        }
        // A definition that leads back to its own variable learns nothing from it.
        evaluator.defined_bounds.insert(id, Ints::unknown(name));
        let bounds = evaluator.bounds(definition);
        evaluator.defined_bounds.insert(id, bounds);
        bounds
    }
}

impl Bounds for Floats {
    fn unknown(_: &Term) -> Floats {
        Floats::ALL
    }

    fn nothing() -> Floats {
        Floats::EMPTY
    }

    fn of_value(value: &Term) -> Floats {
        value.as_float().map_or(Floats::ALL, Floats::exactly)
    }

    fn of_domain(domain: &Term) -> Floats {
        let ranges = crate::eval::float_ranges(domain).into_iter().map(|(low, high)| Floats { low, high });
        match domain.args() {
            &[Term::Float(low), Term::Float(high)] => Floats { low, high },
            _ if domain.is_value() && !domain.is_omitted() => ranges.fold(Floats::EMPTY, Floats::hull),
            _ => Floats::ALL,
        }
    }

    fn either(self, other: Floats) -> Floats {
        self.hull(other)
    }

    fn both(self, other: Floats) -> Floats {
        self.meet(other)
    }

    fn table(known: &mut KnownBounds) -> &mut Table<Floats> {
        &mut known.floats
    }

    fn of_operation(evaluator: &mut Evaluator<'_>, node: &Node) -> Option<Floats> {
        match (node.op(), node.args()) {
            (Op::Int2Float, [operand]) => Some(evaluator.bounds::<Ints>(operand).into()),
            _ => evaluator.arithmetic_bounds(node),
        }
    }
}

/// The integers that a set may hold.
impl Bounds for IntSet {
    fn unknown(_: &Term) -> IntSet {
        IntSet::everything()
    }

    fn nothing() -> IntSet {
        IntSet::default()
    }

    fn of_value(value: &Term) -> IntSet {
        value.as_set().cloned().unwrap_or_else(IntSet::everything)
    }

    fn of_domain(domain: &Term) -> IntSet {
        Self::of_value(domain)
    }

    fn either(self, other: IntSet) -> IntSet {
        if other.is_subset(&self) { self } else { self.union(&other) }
    }

    fn both(self, other: IntSet) -> IntSet {
        self.intersect(&other)
    }

    fn table(known: &mut KnownBounds) -> &mut Table<IntSet> {
        &mut known.sets
    }

    fn of_operation(evaluator: &mut Evaluator<'_>, node: &Node) -> Option<IntSet> {
        match (node.op(), node.args()) {
            (Op::Intersect, [left, right]) => {
                Some(evaluator.bounds::<IntSet>(left).intersect(&evaluator.bounds(right)))
            }
            (Op::Diff, [left, _]) => Some(evaluator.bounds(left)),
            (Op::Union | Op::Symdiff | Op::ArrayUnion | Op::ArrayIntersect, operands) => {
                Some(evaluator.bounds_of_any(operands))
            }
            _ => None,
        }
    }
}
