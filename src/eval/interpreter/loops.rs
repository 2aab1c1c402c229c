//! Going through the bindings of a comprehension's generators.
use super::limits::LONG_LOOP;
use super::sieve::FEWEST_SIEVED;
use super::value::set_of;
use crate::eval::tracing::Opening;
use crate::eval::{Eval, Evaluator, Fault};
use crate::model::{Build, Generator, Node, Op, Term};

/// How a generator gets at the elements of an array of variables.
type WriteOut<E> = fn(&mut E, &Term) -> Eval<Term>;

impl Evaluator<'_> {
    /// Calls `visit` for each binding of the generators that passes their conditions, until it returns false.
    pub fn for_each_binding(
        &mut self,
        generators: &[Term],
        visit: &mut dyn FnMut(&mut Self) -> Eval<bool>,
    ) -> Eval<bool> {
        self.visit_bindings(generators, Self::array, visit)
    }

    /// As [`Evaluator::for_each_binding`], for the generators of a comprehension that is being evaluated.
    fn for_each_iteration(
        &mut self,
        comprehension: &Node,
        visit: &mut dyn FnMut(&mut Self, &Term) -> Eval<bool>,
    ) -> Eval<bool> {
        let (body, generators) = comprehension.args().split_last().ok_or(Fault::Pending)?;
        // A fixed body can do no more with a variable than ask about it.
        let write_out: WriteOut<Self> =
            if comprehension.ty().is_var() { Self::defined_array } else { Self::array_to_reflect_on };
        self.visit_bindings(generators, write_out, &mut |this| {
            this.reach(body, comprehension.origin())?;
            visit(this, body)
        })
    }

    fn defined_array(&mut self, array: &Term) -> Eval<Term> {
        self.array(array).and_then(|written| self.unless_partial(written))
    }

    fn visit_bindings(
        &mut self,
        generators: &[Term],
        write_out: WriteOut<Self>,
        visit: &mut dyn FnMut(&mut Self) -> Eval<bool>,
    ) -> Eval<bool> {
        let Some((first, rest)) = generators.split_first() else { return visit(self) };
        let generator = Generator::of(first).ok_or(Fault::Pending)?;
        let (mark, origin) = (self.open_answers, first.origin().unwrap_or_default());
        let source = match generator.source {
            source if generator.is_assignment => self.value_or_term(source)?,
            source if source.ty().is_array() && !source.is_fixed() => write_out(self, source)?,
            source => self.value(source)?,
        };
        if let Some(set) =
            source.as_set().filter(|set| !generator.is_assignment && set.is_finite() && set.card() >= LONG_LOOP)
        {
            self.check_loop(generators, set.card())?;
        }
        self.with_bindings(|this| {
            let slot = this.env.len();
            this.bind(generator.local.id, Term::Omitted);
            let mut iterate = |this: &mut Self, member: Term| {
                this.env[slot].1 = member;
                this.invariants.work += 1;
                let turn = |this: &mut Self| {
                    this.check_progress(origin)?;
                    let test = generator.condition;
                    match test.is_omitted() || this.peek_bool(test).map_or_else(|| this.bool(test), Ok)? {
                        true if rest.is_empty() => visit(this),
                        true => this.visit_bindings(rest, write_out, visit),
                        false => Ok(true),
                    }
                };
                this.inside(slot, || Opening::Turn(first.clone()), turn)
            };
            let refusal = |what: &str| Fault::error(origin, format!("cannot iterate over {what}"));
            match &source {
                _ if generator.is_assignment => iterate(this, source.clone()),
                Term::Set(set) if !set.is_finite() => Err(this.unless_open(refusal("an infinite set"), mark)),
                Term::Set(set) => {
                    let is_worth_it = !generator.condition.is_omitted() && set.card() >= FEWEST_SIEVED;
                    let sieve = is_worth_it.then(|| this.sieve(generator)).flatten();
                    let members = set.ranges().iter().flat_map(|&(low, high)| low..high + 1);
                    let kept = members.filter(|&member| !sieve.as_ref().is_some_and(|sieve| sieve.rejects(member)));
                    while_true(kept, |member| iterate(this, Term::Int(member)))
                }
                _ if source.op() == Some(Op::Range) => Err(refusal("a range of floats")),
                _ => while_true(source.elements().unwrap_or(source.args()), |member| iterate(this, member.clone())),
            }
        })
    }

    /// The innermost `count` binders and the values that they have now, outermost first.
    pub fn innermost_bindings(&self, count: usize) -> &[(u32, Term)] {
        &self.env[self.env.len() - count..]
    }

    pub(in crate::eval) fn quantify(&mut self, node: &Node) -> Eval<Term> {
        let comprehension = node.args()[0].as_node().ok_or(Fault::Pending)?;
        let is_forall = node.op() == Op::Forall;
        let ran_out = self.for_each_iteration(comprehension, &mut |this, body| Ok(this.bool(body)? == is_forall))?;
        Ok(Term::Bool(ran_out == is_forall))
    }

    pub(in crate::eval) fn comprehension_value(&mut self, node: &Node) -> Eval<Term> {
        if let Some(row) = self.listed_row(node)? {
            return Ok(row);
        }
        let mut members = Vec::new();
        self.for_each_iteration(node, &mut |this, body| {
            members.push(this.value(body)?);
            this.check_size(members.len(), "elements", node.origin()).map(|()| true)
        })?;
        let build = Build(node.origin());
        Ok(if node.ty().is_array() {
            build.array(node.ty(), members)
        } else {
            set_of(members, node.ty(), node.origin())
        })
    }
}

#[inline]
fn while_true<T>(items: impl IntoIterator<Item = T>, mut visit: impl FnMut(T) -> Eval<bool>) -> Eval<bool> {
    for item in items {
        if !visit(item)? {
            return Ok(false);
        }
    }
    Ok(true)
}
