//! The functions that ask about a term instead of computing with it: `lb`, `dom`, `index_set`, `fix`.
use crate::eval::Effect;
use crate::eval::interval::{Floats, Ints};
use crate::eval::{Eval, Evaluator, Fault, ready};
use crate::model::{Base, Build, Decl, Has, IntSet, LocalDecl, Node, Op, Term, VarId};

impl Evaluator<'_> {
    pub(in crate::eval) fn reflect(&mut self, node: &Node) -> Eval<Term> {
        let (op, operand) = (node.op(), &node.args()[0]);
        self.invariants.unrepeatable += u64::from(!matches!(op, Op::Length | Op::IndexSet(_)));
        match op {
            Op::Length => return Ok(Term::Int(self.shape(operand)?.size().unwrap_or(0) as i64)),
            Op::IndexSet(dimension) => {
                let (low, high) = *self.shape(operand)?.0.get(usize::from(dimension)).ok_or(Fault::Pending)?;
                return Ok(Term::range(low, high));
            }
            Op::IsSame => return Ok(Term::Bool(self.identity(operand)? == self.identity(&node.args()[1])?)),
            Op::HasAnn => {
                let (variable, wanted) = (self.variable_behind(operand)?, self.annotation_value(&node.args()[1])?);
                let is_added = |effect: &Effect| matches!(effect, Effect::Annotate(id, added) if Some(*id) == variable && *added == wanted);
                let is_there = variable.is_some_and(|id| self.model.decl(id).annotations.args().contains(&wanted));
                return Ok(Term::Bool(is_there || self.effects.iter().any(is_added)));
            }
            Op::FixUnchecked => {
                let outer = std::mem::replace(&mut self.skips_constraints, true);
                let value = self.value(operand);
                self.skips_constraints = outer;
                return value;
            }
            _ => {}
        }
        let term = self.value_or_term(operand)?;
        if let Some(answer) = term.as_var().and_then(|id| of_plain_integer(op, self.model.decl(id))) {
            return Ok(answer);
        }
        // The declaration of a `let` name is not known while its `let` is being copied.
        if !term.free_locals().iter().all(|binder| self.scope.contains_key(binder)) {
            return Err(Fault::Pending);
        }
        let is_unknown = match op {
            Op::IsFixed | Op::Fix => self.may_reveal_more(&term) && self.fixed_value(&term)?.is_none(),
            _ if self.is_early || self.may_reveal_more(&term) => !self.has_bounds(&term),
            _ => self.has_changing_shape && !self.has_bounds(&term) && self.rests_on_changing_array(&term),
        };
        if is_unknown {
            return Err(Fault::Pending);
        }
        let had_changing_shape = self.has_changing_shape;
        let answer = self.answer(node, term)?;
        // The first such array is only found on the way to the answer.
        if self.has_changing_shape == had_changing_shape { Ok(answer) } else { self.reflect(node) }
    }

    fn answer(&mut self, node: &Node, term: Term) -> Eval<Term> {
        let op = node.op();
        match op {
            Op::LbArray | Op::UbArray if self.shape(&term)?.size() == Some(0) && !term.ty().is_set() => {
                Err(Fault::undefined(node.origin(), "an empty array has no bounds"))
            }
            Op::LbArray | Op::UbArray => Ok(self.end_of(&term, op == Op::UbArray)),
            Op::DomArray => {
                let array = self.array_to_reflect_on(&term)?;
                let domains: Vec<_> =
                    array.elements().unwrap_or_default().iter().map(|element| self.int_domain(element)).collect();
                Ok(Term::set(IntSet::from_ranges(domains.iter().flat_map(|domain| domain.ranges().iter().copied()))))
            }
            Op::IsFixed => Ok(Term::Bool(self.fixed_value(&term)?.is_some())),
            Op::Fix => self.fixed_value(&term)?.ok_or_else(|| {
                Fault::error(node.origin(), format!("`fix` of {}, which is not fixed", self.model.show_briefly(&term)))
            }),
            Op::HasBounds => Ok(Term::Bool(self.has_bounds(&term))),
            _ if term.ty().is_array() => self.map_elements(&term, |this, element| Ok(this.bound_of(op, element))),
            _ => Ok(self.bound_of(op, &term)),
        }
    }

    pub fn has_bounds(&mut self, term: &Term) -> bool {
        match term.ty() {
            ty if ty.is_set() => self.bounds::<IntSet>(term).is_finite(),
            ty if ty.base == Base::Float => self.bounds::<Floats>(term).is_finite(),
            _ => self.bounds::<Ints>(term).is_finite(),
        }
    }

    /// Whether a variable in the term has yet to be split, or to have the calls in its definition inlined.
    fn may_reveal_more(&self, term: &Term) -> bool {
        let mut is_waiting = false;
        term.walk(Has::VARIABLE, &mut |part| {
            let Some(decl) = part.as_var().map(|id| self.model.decl(id)).filter(|decl| decl.ty.is_var()) else {
                return;
            };
            let is_unsplit = |decl: &Decl| decl.ty.base == Base::Structure && !decl.is_settled;
            is_waiting |= is_unsplit(decl)
                || !decl.is_settled && decl.definition.has(Has::FUNCTION_CALL | Has::COMPREHENSION)
                || decl.ty.base == Base::Structure && self.may_reveal_more(&decl.definition);
        });
        term.walk(Has::LOCAL, &mut |part| {
            let decl = part.as_local().and_then(|local| LocalDecl::of(self.scope.get(&local.id)?));
            is_waiting |= !self.skips_constraints
                && decl.is_some_and(|decl| {
                    !decl.definition.is_fixed() && decl.definition.has(Has::FUNCTION_CALL | Has::COMPREHENSION)
                });
        });
        is_waiting
    }

    /// The value, or the variable, that a term comes to through aliases and fixed indices.
    fn identity(&mut self, term: &Term) -> Eval<Term> {
        if term.ty().base == Base::Ann {
            return self.annotation_value(term);
        }
        let term = self.value_or_term(term)?;
        let inner = match term.bare() {
            Term::Local(..) => return Err(Fault::Pending),
            Term::Var(id, _) => self.model.definition_of(*id).filter(|own| own.op().is_none()).cloned(),
            Term::Node(node) if node.op() == Op::Access && node.args()[1..].iter().all(Term::is_fixed) => {
                Some(self.access(node)?)
            }
            _ => None,
        };
        inner.map_or(Ok(term), |inner| self.identity(&inner))
    }

    pub(in crate::eval) fn variable_behind(&mut self, term: &Term) -> Eval<Option<VarId>> {
        Ok(self.identity(term)?.bare().as_var())
    }

    fn map_elements(&mut self, array: &Term, map: impl Fn(&mut Self, &Term) -> Eval<Term>) -> Eval<Term> {
        let (shape, list) = (self.shape(array)?, self.list(array)?);
        let results = list.args().iter().map(|element| map(self, element)).collect::<Eval<Vec<_>>>()?;
        let build = Build(list.origin().unwrap_or_default());
        Ok(build.shaped(build.array(results.first().map_or(array.ty(), Term::ty), results), &shape))
    }

    fn bound_of(&mut self, op: Op, term: &Term) -> Term {
        if op == Op::Dom { Term::set(self.int_domain(term)) } else { self.end_of(term, op == Op::Ub) }
    }

    fn end_of(&mut self, term: &Term, is_upper: bool) -> Term {
        match term.ty() {
            ty if ty.is_set() && (is_upper || term.is_fixed() && !ty.is_array()) => Term::set(self.bounds(term)),
            ty if ty.is_set() => Term::set(IntSet::default()),
            ty if ty.base == Base::Float => {
                let bounds = self.bounds::<Floats>(term);
                Term::Float(if is_upper { bounds.high } else { bounds.low })
            }
            ty => {
                let bounds = self.bounds::<Ints>(term);
                let end = if is_upper { bounds.high } else { bounds.low };
                if ty.base == Base::Bool { Term::Bool(end > 0) } else { Term::Int(end) }
            }
        }
    }

    /// What an access picks from an array of variables whose definition is written out.
    fn defined_element(&mut self, term: &Term) -> Option<Term> {
        let [Term::Var(id, _), indices @ ..] = term.args_of(Op::Access)? else { return None };
        let definition = self.model.definition_of(*id)?.clone();
        let indices = indices.iter().map(|index| self.int(index).ok()).collect::<Option<Vec<_>>>()?;
        definition.elements()?.get(definition.literal_shape()?.offset_of(&indices)?).cloned()
    }

    /// The one value that the term can take, if it is known to have only one.
    fn fixed_value(&mut self, term: &Term) -> Eval<Option<Term>> {
        if let Some(value) = ready(self.value(term))? {
            return Ok(Some(value));
        }
        if term.ty().is_array() {
            return ready(self.map_elements(term, |this, element| this.fixed_value(element)?.ok_or(Fault::Pending)));
        }
        if term.ty().base == Base::Structure {
            let Some(written) = ready(self.structure(term))? else { return Ok(None) };
            let fields =
                written.args().iter().map(|field| self.fixed_value(field)).collect::<Eval<Option<Vec<_>>>>()?;
            return Ok(written.as_node().zip(fields).map(|(node, fields)| node.with_args(fields)));
        }
        if let Some(element) = self.defined_element(term) {
            return self.fixed_value(&element);
        }
        if let Some(definition) = term.as_var().map(|id| self.model.decl(id).definition.clone()).filter(Term::is_fixed)
            && !definition.is_omitted()
        {
            return self.value(&definition).map(Some);
        }
        let (low, high) = (self.end_of(term, false), self.end_of(term, true));
        Ok((low == high && !term.ty().is_opt() && self.is_total(term)).then_some(low))
    }
}

/// A short cut for what the library asks most: about an integer variable that has a finite domain and nothing else.
fn of_plain_integer(op: Op, decl: &Decl) -> Option<Term> {
    let is_plain = decl.ty.is_int() && decl.ty.is_var() && decl.definition.is_omitted();
    let (low, high) = decl.domain.as_set().filter(|set| is_plain && set.is_finite() && !set.is_empty())?.hull();
    match op {
        Op::Lb => Some(Term::Int(low)),
        Op::Ub => Some(Term::Int(high)),
        Op::Dom => Some(decl.domain.clone()),
        Op::HasBounds => Some(Term::Bool(true)),
        Op::IsFixed => Some(Term::Bool(low == high)),
        _ => None,
    }
}
