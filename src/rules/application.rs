//! Applying the first rule that fits to one term or one declaration.
use std::ops::Range;

use super::building::Built;
use super::declared::Declared;
use super::engine::{Engine, Spot};
use super::matching::{Attempt, Matched};
use super::pattern::Pattern;
use super::rule::{BODY, Head};
use super::shapes::{joined, key_of, operands, spelt_out};
use crate::eval::Eval;
use crate::model::{Cases, Op, Origin, Term, Type, VarId};
use crate::rewrite::At;
use crate::source::Symbol;
use crate::syntax::Part;

/// A rule that is tried at a place, with the pattern for the term there and those for the other items that it uses up.
#[derive(Clone, Copy)]
pub(super) struct Trial<'r> {
    pub number: usize,
    pub head: &'r Pattern,
    pub others: &'r [Pattern],
    pub place: Spot,
}

impl Engine<'_, '_> {
    pub fn try_rules(&mut self, term: &Term, place: Spot) -> Eval<Option<Term>> {
        let (program, node) = (self.program, term.bare().as_node());
        if matches!(term.op(), Some(Op::Decl | Op::Generator | Op::GeneratorAssignment)) {
            return Ok(None);
        }
        let keyed = node.and_then(|node| program.by_key.get(key_of(&self.rewriter.model, node)));
        for &number in keyed.unwrap_or(&program.on_anything) {
            let (head, others) = match &program.rules[number].head {
                Head::Expression(head) => (head, &[][..]),
                Head::Constraints(head, others) if place.is_root => (head, &others[..]),
                _ => continue,
            };
            if let Some(after) = self.try_rule(Trial { number, head, others, place }, term)? {
                return Ok(Some(after));
            }
        }
        Ok(None)
    }

    fn try_rule(&mut self, trial: Trial<'_>, term: &Term) -> Eval<Option<Term>> {
        let Trial { number, head, others, place } = trial;
        // A head that names annotations deals with them itself.
        let (subject, annotations) =
            if matches!(head, Pattern::Annotated(..)) { (term, &[][..]) } else { (term.bare(), term.annotations()) };
        let sum = spelt_out(subject).filter(|_| matches!(head, Pattern::Operation(..)));
        let subject = sum.as_ref().unwrap_or(subject);
        let (mut attempt, mut found) = (Attempt::new(self, number, place), None);
        attempt.matches_head(head, subject, &mut |this, picked| {
            this.uses_up(others, &mut |this| {
                found = this.outcome(Some(term.ty()))?.map(|built| with_others(built, subject, picked));
                found.take_if(|(built, _)| !this.accepts(built, term, subject));
                Ok(found.is_some())
            })
        })?;
        let matched = attempt.into_matched();
        let Some((built, fresh)) = found.filter(|(built, _)| !self.is_quiet || built.items.is_empty()) else {
            return Ok(None);
        };
        if self.is_quiet {
            return self.count(&built).map(|_| Some(built.result));
        }
        let after = self.replace(term, annotations, built, matched, place)?;
        Ok(Some(match fresh {
            Some(fresh) if annotations.is_empty() => self.sweep(trial, after, fresh),
            _ => after,
        }))
    }

    /// Makes one rewrite of a term that has these `annotations` of its own, and returns what takes its place.
    pub fn replace(
        &mut self,
        term: &Term,
        annotations: &[Term],
        built: Built,
        matched: Matched,
        place: Spot,
    ) -> Eval<Term> {
        let Matched { bindings, mut inner_annotations, used_up } = matched;
        let origin = self.count(&built)?;
        for bound in bindings.into_iter().flatten().filter(|bound| !bound.bare().is_same(term.bare())) {
            self.finished.extend(bound.as_node().map(|node| (node.address(), bound.clone())));
        }
        let after = self.commit_items(built, None)?;
        used_up.into_iter().for_each(|index| self.rewriter.change_constraint(index, |_| Term::Omitted));
        let mut own = annotations.to_vec();
        own.extend(inner_annotations.extract_if(.., |inner| term.annotations().contains(inner)));
        self.rewriter.spread(At::Matched, &own);
        self.rewriter.spread(At::Inner, &inner_annotations);
        let after = self.rewriter.carry(At::Matched, &own, after);
        let after = self.rewriter.carry(At::Inner, &inner_annotations, after);
        self.halt = self.rewriter.commit_term(origin, term, &after, place.is_root).err();
        Ok(after)
    }

    /// Returns the origin of the rewrite, unless it would pass a limit.
    fn count(&mut self, built: &Built) -> Eval<Origin> {
        self.budget.spend(built.rule, built.origin)?;
        self.budget.rewrites += 1;
        Ok(built.origin)
    }

    fn commit_items(&mut self, built: Built, matched: Option<VarId>) -> Eval<Term> {
        self.rewriter.mark_rule_use(&self.program.helpers);
        self.add_items(built, matched)
    }

    pub fn rewrite_declaration(&mut self, id: VarId) -> Eval<()> {
        let (program, model) = (self.program, &*self.rewriter.model);
        let own_enum = model.live_enum_of(model.decl(id).ty);
        let is_member =
            own_enum.is_some_and(|own| !model.decl(id).ty.is_var() && own.named_members().any(|member| member == id));
        if model.decl(id).is_removed || model.rule_marks.replaced.contains_key(&id) || is_member {
            return Ok(());
        }
        let (decl, declared) = (model.decl(id).clone(), Declared::top_level(model, id));
        let own_enum = own_enum.filter(|own| own.set == id);
        let listed = own_enum.filter(|own| own.parts.iter().all(|part| matches!(part, Cases::Named(_)))).map(|own| {
            let members: Vec<_> = own.named_members().map(|member| model.reference(member)).collect();
            [model.reference(id), Term::node(Op::SetLiteral, Type::INT_SET, decl.origin, members)]
        });
        let is_enum = own_enum.is_some();
        for &number in &program.on_declarations {
            let (mut attempt, mut found) = (Attempt::new(self, number, Spot::of_item(decl.origin)), None);
            let mut finish = |this: &mut Attempt<'_, '_, '_>| {
                found = this
                    .outcome(None)?
                    .filter(|built| !built.is_circular(&this.engine.rewriter.model, None, &Term::Omitted));
                Ok(found.is_some())
            };
            match (&program.rules[number].head, &listed) {
                (Head::Enum(patterns), Some(parts)) => attempt.each(patterns, parts, &mut finish)?,
                (Head::Declaration(pattern), _) if !is_enum && declared.is_whole_in(pattern) => {
                    attempt.declaration(pattern, &declared, &mut finish)?
                }
                _ => false,
            };
            if let Some(built) = found {
                let origin = self.count(&built)?;
                self.commit_items(built, Some(id))?;
                self.rewriter.spread(At::Declaration, decl.annotations.args());
                return self.rewriter.commit(origin);
            }
        }
        Ok(())
    }

    /// Whether some rule whose head is that call applies, with a body that holds.
    pub fn defined_guard_holds(&mut self, name: Symbol, args: &[Term], place: Spot) -> Eval<bool> {
        let program = self.program;
        for (number, rule) in program.rules.iter().enumerate() {
            let (Head::Expression(Pattern::Call(own, patterns)), Some(verdict)) = (&rule.head, &rule.verdict) else {
                continue;
            };
            let mut decided = None;
            let mut decide = |this: &mut Attempt<'_, '_, '_>| {
                this.engine.budget.spend(rule.name, place.origin)?;
                this.engine.budget.nested += 1;
                let applies = this.holds(&rule.guard);
                let result = applies.and_then(|applies| applies.then(|| this.holds(verdict)).transpose());
                this.engine.budget.nested -= 1;
                decided = result?;
                Ok(decided.is_some())
            };
            let mut attempt = Attempt::new(self, number, place);
            if *own == name && attempt.each(patterns, args, &mut |this| this.in_context(&rule.context, &mut decide))? {
                return Ok(decided == Some(true));
            }
        }
        Ok(false)
    }
}

impl Attempt<'_, '_, '_> {
    /// Whether what was built may stand for `term`, which the head saw as `subject`.
    pub fn accepts(&self, built: &Built, term: &Term, subject: &Term) -> bool {
        let is_idle = built.result == *subject && built.items.is_empty() && self.used_up.is_empty();
        // Where an expression is fixed it may have to be, so no rule makes it a decision.
        let unfixes = term.is_fixed() && !built.result.is_fixed() && !self.place.is_root;
        let fixes_objective = self.place.is_objective && !term.is_fixed() && built.result.is_fixed();
        !(is_idle
            || unfixes
            || fixes_objective
            || built.is_circular(&self.engine.rewriter.model, self.place.defines, term))
    }

    /// With the head matched: the body for the first context in which the guard holds.
    pub fn outcome(&mut self, wanted: Option<Type>) -> Eval<Option<Built>> {
        let (rule, mut found) = (self.rule, None);
        let ends_in_item = !matches!(rule.pieces[BODY].last(), Some(Part::Expr(_) | Part::Constraint(_)));
        self.in_context(&rule.context, &mut |this| {
            found = if this.holds(&rule.guard)? { this.build(wanted)? } else { None };
            Ok(found.is_some())
        })?;
        // A constraint that gives way to declarations alone leaves nothing in its place.
        found.iter_mut().filter(|_| ends_in_item && wanted.is_some()).for_each(|built| built.result = Term::Bool(true));
        Ok(found)
    }
}

/// Puts the result among the operands that the head did not pick, where the first that it picked stood.
/// If it left any, this also gives the positions of the operands that are new.
fn with_others(mut built: Built, subject: &Term, picked: &[usize]) -> (Built, Option<Range<usize>>) {
    let (Some(node), Some(&first)) = (subject.as_node(), picked.iter().min()) else { return (built, None) };
    let (all, made) = (operands(subject, node.op()), operands(&built.result, node.op()));
    let is_old = picked.iter().any(|&position| all[position].is_same(&built.result));
    let fresh = first..first + if is_old { 0 } else { made.len() };
    let mut all = all.into_iter().enumerate();
    let mut kept: Vec<_> = all.by_ref().take(first).map(|(_, operand)| operand).collect();
    kept.extend(made);
    kept.extend(all.filter(|(at, _)| !picked.contains(at)).map(|(_, operand)| operand));
    built.result = joined(node, kept);
    (built, Some(fresh))
}
