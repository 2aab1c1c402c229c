//! Going through the bindings of a comprehension's generators.
use std::ops::Range;

use super::columns::{BLOCK, Block, Column, FEWEST_IN_BLOCKS, UNKNOWN, filled};
use super::limits::LONG_LOOP;
use super::peek::is_within_reach;
use super::value::set_of;
use crate::eval::tracing::Opening;
use crate::eval::{Eval, Evaluator, Fault};
use crate::model::{Build, Generator, IntSet, Node, Op, Origin, Term};
use crate::system::memory::handed_over;

/// How a generator gets at the elements of an array of variables.
type WriteOut<E> = fn(&mut E, &Term) -> Eval<Term>;

/// What is done in the turns of a loop.
trait Visitor<'m> {
    /// Returns whether the loop goes on.
    fn visit(&mut self, evaluator: &mut Evaluator<'m>) -> Eval<bool>;

    /// Whether [`Visitor::visit_block`] is worth a try.
    fn takes_blocks(&self) -> bool {
        false
    }

    /// Does these turns of the innermost generator at once, or else none of them. Returns which.
    fn visit_block(&mut self, _: &Evaluator<'m>, _: Block<'_>) -> Eval<bool> {
        Ok(false)
    }
}

impl<'m, F: FnMut(&mut Evaluator<'m>) -> Eval<bool> + ?Sized> Visitor<'m> for F {
    fn visit(&mut self, evaluator: &mut Evaluator<'m>) -> Eval<bool> {
        self(evaluator)
    }
}

/// Gathers the values of a comprehension's body.
struct Listing<'t> {
    body: &'t Term,
    origin: Origin,
    takes_blocks: bool,
    values: Vec<Term>,
}

impl<'m> Visitor<'m> for Listing<'_> {
    fn visit(&mut self, evaluator: &mut Evaluator<'m>) -> Eval<bool> {
        evaluator.reach(self.body, self.origin)?;
        self.values.push(evaluator.value(self.body)?);
        evaluator.check_size(self.values.len(), "elements", self.origin).map(|()| true)
    }

    fn takes_blocks(&self) -> bool {
        self.takes_blocks
    }

    fn visit_block(&mut self, evaluator: &Evaluator<'m>, block: Block<'_>) -> Eval<bool> {
        let count = self.values.len() + block.members.len();
        // The turn that passes a limit has to be named in the error.
        let fits = count <= evaluator.model.limits.size;
        let Some(values) = evaluator.column(self.body, block).filter(|_| fits) else { return Ok(false) };
        self.values.extend(values);
        evaluator.check_size(count, "elements", self.origin).map(|()| true)
    }
}

impl<'m> Evaluator<'m> {
    /// Calls `visit` for each binding of the generators that passes their conditions, until it returns false.
    pub fn for_each_binding(
        &mut self,
        generators: &[Term],
        visit: &mut dyn FnMut(&mut Self) -> Eval<bool>,
    ) -> Eval<bool> {
        self.visit_bindings(generators, Self::array, visit)
    }

    /// As [`Evaluator::for_each_binding`], for the generators of a comprehension that is being evaluated.
    fn for_each_iteration(&mut self, comprehension: &Node, visitor: &mut impl Visitor<'m>) -> Eval<bool> {
        let (_, generators) = comprehension.args().split_last().ok_or(Fault::Pending)?;
        // A fixed body can do no more with a variable than ask about it.
        let write_out: WriteOut<Self> =
            if comprehension.ty().is_var() { Self::defined_array } else { Self::array_to_reflect_on };
        self.visit_bindings(generators, write_out, visitor)
    }

    fn defined_array(&mut self, array: &Term) -> Eval<Term> {
        self.array(array).and_then(|written| self.unless_partial(written))
    }

    fn visit_bindings<V: Visitor<'m> + ?Sized>(
        &mut self,
        generators: &[Term],
        write_out: WriteOut<Self>,
        visitor: &mut V,
    ) -> Eval<bool> {
        let Some((first, rest)) = generators.split_first() else { return visitor.visit(self) };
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
            let iterate = |this: &mut Self, visitor: &mut V, member: Term, test: &Term| {
                this.env[slot].1 = member;
                this.invariants.work += 1;
                let turn = |this: &mut Self| {
                    this.check_progress(origin)?;
                    match test.is_omitted() || this.peek_bool(test).map_or_else(|| this.bool(test), Ok)? {
                        true if rest.is_empty() => visitor.visit(this),
                        true => this.visit_bindings(rest, write_out, visitor),
                        false => Ok(true),
                    }
                };
                this.inside(slot, || Opening::Turn(first.clone()), turn)
            };
            let (test, takes_blocks) = (generator.condition, rest.is_empty() && visitor.takes_blocks());
            let refusal = |what: &str| Fault::error(origin, format!("cannot iterate over {what}"));
            match &source {
                _ if generator.is_assignment => iterate(this, visitor, source.clone(), test),
                Term::Set(set) if !set.is_finite() => Err(this.unless_open(refusal("an infinite set"), mark)),
                Term::Set(set) if (takes_blocks || !test.is_omitted()) && set.card() >= FEWEST_IN_BLOCKS => {
                    let variable = &generator.local.into();
                    while_true(blocks_of(set), |mut members| {
                        this.check_progress(origin)?;
                        this.invariants.work += members.len() as u64;
                        let test = this.sift(test, variable, &mut members);
                        let block = Block { variable, members: &members };
                        Ok(takes_blocks && test.is_omitted() && visitor.visit_block(this, block)?
                            || while_true(&members, |&member| iterate(this, visitor, Term::Int(member), test))?)
                    })
                }
                Term::Set(set) => {
                    let members = set.ranges().iter().flat_map(|&(low, high)| low..high + 1);
                    while_true(members, |member| iterate(this, visitor, Term::Int(member), test))
                }
                _ if source.op() == Some(Op::Range) => Err(refusal("a range of floats")),
                _ => {
                    let members = source.elements().unwrap_or(source.args());
                    while_true(members, |member| iterate(this, visitor, member.clone(), test))
                }
            }
        })
    }

    /// Takes out the members that are seen to fail a `where`. Returns what the others have yet to pass.
    fn sift<'t>(&self, test: &'t Term, variable: &Term, members: &mut Column<i64>) -> &'t Term {
        if test.is_omitted() {
            return test;
        }
        let verdicts = self.ints(test, Block { variable, members });
        let mut kept = 0;
        for (turn, _) in verdicts.iter().enumerate().filter(|(_, holds)| **holds != 0) {
            members[kept] = members[turn];
            kept += 1;
        }
        members.truncate(kept);
        if verdicts.contains(&UNKNOWN) { test } else { &Term::Omitted }
    }

    /// The innermost `count` binders and the values that they have now, outermost first.
    pub fn innermost_bindings(&self, count: usize) -> &[(u32, Term)] {
        &self.env[self.env.len() - count..]
    }

    pub(in crate::eval) fn quantify(&mut self, node: &Node) -> Eval<Term> {
        let comprehension = node.args()[0].as_node().ok_or(Fault::Pending)?;
        let is_forall = node.op() == Op::Forall;
        let body = comprehension.args().last().ok_or(Fault::Pending)?;
        let ran_out = self.for_each_iteration(comprehension, &mut |this: &mut Self| {
            this.reach(body, comprehension.origin())?;
            Ok(this.bool(body)? == is_forall)
        })?;
        Ok(Term::Bool(ran_out == is_forall))
    }

    pub(in crate::eval) fn comprehension_value(&mut self, node: &Node) -> Eval<Term> {
        if let Some(row) = self.listed_row(node)? {
            return Ok(row);
        }
        let members = self.listed_values(node)?;
        Ok(match node.ty().is_array() {
            true => Build(node.origin()).array(node.ty(), handed_over(members)),
            false => set_of(members, node.ty(), node.origin()),
        })
    }

    fn listed_values(&mut self, comprehension: &Node) -> Eval<Vec<Term>> {
        let body = comprehension.args().last().ok_or(Fault::Pending)?;
        let is_plain = (body.ty().is_number() || body.ty().is_bool())
            && body.as_node().is_none_or(|node| is_within_reach(body, node));
        // A breakpoint has to see each turn.
        let takes_blocks = is_plain && self.tracing.is_none();
        let mut listing = Listing { body, origin: comprehension.origin(), takes_blocks, values: Vec::new() };
        self.for_each_iteration(comprehension, &mut listing).map(|_| listing.values)
    }
}

fn blocks_of(set: &IntSet) -> impl Iterator<Item = Column<i64>> {
    let mut ranges = set.ranges().iter().map(|&(low, high)| low..high + 1).peekable();
    std::iter::from_fn(move || {
        let (mut block, mut length) = (filled(0, BLOCK), 0);
        while let Some(range) = ranges.peek_mut().filter(|_| length < BLOCK) {
            let count = (BLOCK - length).min(range.end.abs_diff(range.start) as usize);
            for (offset, slot) in block[length..length + count].iter_mut().enumerate() {
                *slot = range.start + offset as i64;
            }
            (range.start, length) = (range.start + count as i64, length + count);
            ranges.next_if(Range::is_empty);
        }
        block.truncate(length);
        (length > 0).then_some(block)
    })
}

#[test]
fn blocks_hold_each_member_once_in_order() {
    let set = IntSet::from_ranges([(-3, 59), (61, 61), (70, 200), (300, 301)]);
    let blocks: Vec<_> = blocks_of(&set).collect();
    assert!(blocks.iter().flatten().copied().eq(set.iter()));
    assert_eq!(blocks.iter().map(Column::len).collect::<Vec<_>>(), [64, 64, 64, 5]);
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
