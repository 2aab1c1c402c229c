//! Evaluation of names and of the forms that control it: conditionals and `let`.
use super::peek;
use crate::eval::tracing::Opening;
use crate::eval::{Copying, Eval, Evaluator, Fault};
use crate::model::{Base, Build, Has, IntSet, LocalDecl, Node, Op, Origin, Term, Type, VarId};

impl Evaluator<'_> {
    /// The value of a term.
    #[inline]
    pub fn value(&mut self, term: &Term) -> Eval<Term> {
        match term {
            Term::Local(binder, ..) => match self.bound(*binder) {
                Some(&Term::Int(value)) => Ok(Term::Int(value)),
                _ => self.local_value(*binder),
            },
            Term::Var(id, _) => self.named_value(*id),
            Term::Node(node) if term.has(Has::NON_VALUE) => match self.peek_value(term, node) {
                Some(value) => Ok(value),
                None => self.operation_value(term, node),
            },
            _ => Ok(term.clone()),
        }
    }

    #[inline]
    pub fn int(&mut self, term: &Term) -> Eval<i64> {
        self.value(term)?.as_int().ok_or(Fault::Pending)
    }

    #[inline]
    pub fn bool(&mut self, term: &Term) -> Eval<bool> {
        let value = match term {
            // A loop's tests come this way, and a `bool` is cheaper to hand back than a term.
            Term::Node(node) if term.has(Has::NON_VALUE) => {
                match peek::is_within_reach(term, node).then(|| self.peek_bool(term)) {
                    Some(Some(holds)) => return Ok(holds),
                    _ => self.operation_value(term, node)?,
                }
            }
            _ => self.value(term)?,
        };
        value.as_bool().ok_or(Fault::Pending)
    }

    pub fn set(&mut self, term: &Term) -> Eval<triomphe::Arc<IntSet>> {
        if let Term::Set(set) = self.value(term)? { Ok(set) } else { Err(Fault::Pending) }
    }

    #[inline(never)]
    fn operation_value(&mut self, term: &Term, node: &Node) -> Eval<Term> {
        match self.node_value(term, node) {
            Err(Fault::Undefined(problem)) if node.ty().is_bool() => Ok(self.absorb(problem, term)),
            result => result,
        }
    }

    /// The value if there is one, and otherwise the term with the bound names filled in.
    pub fn value_or_term(&mut self, term: &Term) -> Eval<Term> {
        match term {
            Term::Local(binder, ..) if self.bound(*binder).is_some() => {
                Ok(self.bound(*binder).cloned().unwrap_or_default())
            }
            Term::Var(_, ty) if ty.is_array() => Ok(term.clone()),
            _ => match self.value(term) {
                Err(Fault::Pending) if !term.is_fixed() => Ok(self.instantiate(term, Copying::EVALUATED)),
                result => result,
            },
        }
    }

    fn local_value(&mut self, binder: u32) -> Eval<Term> {
        match self.bound(binder).cloned() {
            // A `let` that is being copied binds each name to its replacement.
            Some(Term::Local(renamed, ..)) if renamed == binder => Err(Fault::Pending),
            Some(term) => self.value(&term),
            None => {
                let item = self.scope.get(&binder).cloned().ok_or(Fault::Pending)?;
                let decl = LocalDecl::of(&item).filter(|decl| !decl.local.ty.is_var()).ok_or(Fault::Pending)?;
                if decl.definition.is_value() && decl.domain.is_omitted() && decl.index_sets.is_empty() {
                    return Ok(decl.definition.clone());
                }
                let mark = self.invariants.unrepeatable;
                let value = self.inside(self.env.len(), || Opening::Definition, |this| this.local_definition(decl))?;
                // The `let` is evaluated later, when `ub` or its like may answer otherwise, so its uses wait for that.
                if self.invariants.unrepeatable != mark && !self.is_seeing_through {
                    self.scope.insert(binder, LocalDecl { definition: &Term::Omitted, ..decl }.to_term());
                    return Err(Fault::Pending);
                }
                let settled = LocalDecl { definition: &value, domain: &Term::Omitted, index_sets: &[], ..decl };
                self.scope.insert(binder, settled.to_term());
                Ok(value)
            }
        }
    }

    /// The value of a top-level name, checked against its declaration.
    fn named_value(&mut self, id: VarId) -> Eval<Term> {
        let decl = self.model.decl(id);
        if decl.is_settled {
            return self.value(&decl.definition.clone());
        }
        if decl.ty.is_var() {
            return Err(Fault::Pending);
        }
        match self.parameters.get(&id) {
            Some(Term::Omitted) => {
                return Err(Fault::error(decl.origin, format!("`{}` is defined in terms of itself", decl.name)));
            }
            Some(value) => return Ok(value.clone()),
            None => {}
        }
        let decl = decl.clone();
        let definition = self.model.definition_of(id).ok_or(Fault::Pending)?.clone();
        self.parameters.insert(id, Term::Omitted);
        let outer_draws = self.parameter_draws.replace((id, 0));
        let evaluate = |this: &mut Self| {
            let value = this.value(&definition)?;
            let value = this.fit_index_sets(value, decl.index_sets.args(), decl.name, decl.origin)?;
            this.check_domain(&value, &decl.domain, decl.name, decl.origin)?;
            Ok(value)
        };
        let result = self.nested(decl.origin, |this| this.inside(this.env.len(), || Opening::Definition, evaluate));
        self.parameter_draws = outer_draws;
        match &result {
            Ok(value) => self.parameters.insert(id, value.clone()),
            Err(_) => self.parameters.remove(&id),
        };
        result.map_err(Fault::into_error)
    }

    /// What a `let` name stands for, checked against its declaration.
    pub fn local_definition(&mut self, decl: LocalDecl<'_>) -> Eval<Term> {
        let definition = self.value_or_term(decl.definition.given().ok_or(Fault::Pending)?)?;
        self.fit(definition, decl)
    }

    #[inline(always)]
    fn node_value(&mut self, term: &Term, node: &Node) -> Eval<Term> {
        let args = node.args();
        match node.op() {
            Op::Access => self.access(node).and_then(|element| self.value(&element)),
            Op::If => {
                let branch = if self.bool(&args[0])? { 1 } else { 2 };
                self.reach(&args[branch], node.origin())?;
                self.value(&args[branch])
            }
            Op::And => self.short_circuit(args, false),
            Op::Or => self.short_circuit(args, true),
            Op::Implies => Ok(Term::Bool(!self.bool(&args[0])? || self.bool(&args[1])?)),
            Op::Annotated => self.value(&args[0]),
            Op::Let => self.within_let(node, Self::value),
            Op::Field(_) => self.field(node).and_then(|field| self.value(&field)),
            Op::Occurs | Op::Deopt | Op::Default => self.option_value(node),
            Op::Call(function) if self.model.function(function).is_cached => self.cached_call(function, node),
            op if op.is_compound() || matches!(op, Op::Call(_) | Op::Comprehension) => self.loop_value(term, node),
            Op::Array | Op::Tuple => {
                Ok(node.with_args(args.iter().map(|arg| self.value(arg)).collect::<Eval<Vec<_>>>()?))
            }
            Op::Shaped | Op::Array1d | Op::ArrayXd | Op::Concat if node.ty().is_array() => {
                let array = self.array(term)?;
                let elements = array.args_of(Op::Shaped).map_or(&array, |args| &args[0]);
                let values = self.value(elements)?;
                Ok(Build(node.origin()).shaped(values, &array.literal_shape().ok_or(Fault::Pending)?))
            }
            op if op.is_effect() => self.perform(node).and_then(|result| self.value(&result)),
            Op::Anonymous | Op::Annotation(_) | Op::Typed | Op::Primitive(..) => Err(Fault::Pending),
            op if op.is_reflection() => self.reflect(node).inspect(|answer| self.count_if_open(answer)),
            _ => self.operate(node),
        }
    }

    /// The value of a form that may take many iterations.
    #[inline(never)]
    fn loop_value(&mut self, term: &Term, node: &Node) -> Eval<Term> {
        self.unless_known(term, node, |this| match node.op() {
            Op::Call(function) => this.call_value(function, node),
            Op::Forall | Op::Exists if node.args()[0].op() == Some(Op::Comprehension) => this.quantify(node),
            Op::Comprehension => this.comprehension_value(node),
            _ => this.operate(node),
        })
    }

    fn short_circuit(&mut self, operands: &[Term], deciding: bool) -> Eval<Term> {
        for operand in operands {
            if self.bool(operand)? == deciding {
                return Ok(Term::Bool(deciding));
            }
        }
        Ok(Term::Bool(!deciding))
    }

    /// Does `work` on the body of a `let`, once its items are found to hold.
    pub(in crate::eval) fn within_let(&mut self, node: &Node, work: fn(&mut Self, &Term) -> Eval<Term>) -> Eval<Term> {
        let evaluate = |this: &mut Self| {
            let (items, body) = node.args().split_at(node.args().len() - 1);
            items.iter().try_for_each(|item| this.let_item(item, node.origin()))?;
            this.reach(&body[0], node.origin())?;
            work(this, &body[0])
        };
        self.with_bindings(|this| this.inside(this.env.len(), || Opening::Let(node.clone()), evaluate))
    }

    fn let_item(&mut self, item: &Term, origin: Origin) -> Eval<()> {
        self.reach(item, origin)?;
        match LocalDecl::of(item) {
            Some(decl) if self.skips_constraints && decl.local.ty.is_var() => {
                let copy = self.copy_decl(decl, Copying::EVALUATED);
                self.enter_scope(&copy);
                Ok(())
            }
            None if self.skips_constraints && !item.is_fixed() => Ok(()),
            Some(decl) => {
                let definition = self.local_definition(decl)?;
                let definition = self.unless_partial(definition)?;
                self.bind(decl.local.id, definition);
                Ok(())
            }
            None if self.bool(item)? => Ok(()),
            None => Err(Fault::undefined(item.origin().unwrap_or(origin), "a constraint of this `let` does not hold")),
        }
    }

    /// A term that may go unused has to be evaluated if that is the only way to learn that it is defined.
    pub(in crate::eval) fn needs_value(&mut self, term: &Term) -> bool {
        !self.skips_constraints && !self.is_total(term)
    }

    pub(in crate::eval) fn unless_partial(&mut self, term: Term) -> Eval<Term> {
        if !self.needs_value(&term) {
            return Ok(term);
        }
        let written = if term.ty().is_array() && !term.is_fixed() { self.array(&term)? } else { term };
        if self.is_total(&written) { Ok(written) } else { self.value(&written) }
    }
}

/// The set value with these members, in any order.
pub(in crate::eval) fn set_of(mut members: Vec<Term>, ty: Type, origin: Origin) -> Term {
    if matches!(ty.base, Base::Int | Base::Bottom) {
        return Term::set(members.iter().filter_map(Term::as_int).collect::<IntSet>());
    }
    members.sort_by(Term::compare);
    members.dedup();
    Term::node(Op::SetLiteral, ty.element().with_set(true), origin, members)
}
