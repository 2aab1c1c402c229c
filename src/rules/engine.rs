//! The walk that applies a rule set: innermost terms first, each in its conjunctive context, until nothing applies.
use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::budget::Budget;
use super::facts::Facts;
use super::program::Program;
use super::shapes::is_unordered;
use crate::eval::{Eval, Fault};
use crate::load::{Definitions, Template, TemplateChecker};
use crate::model::{Base, Has, Node, Op, Origin, Term, Type, VarId};
use crate::rewrite::{ItemPart, Rewriter};
use crate::source::Symbol;

/// A rule, one of its pieces, the types of its variables, and the type that is wanted of it.
pub(super) type TemplateKey = (usize, usize, Vec<Type>, Option<Option<Type>>);

/// Where in the model a rule is being tried.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    /// That of the term or, for a leaf, of the nearest node or item around it.
    pub origin: Origin,
    pub is_root: bool,
    /// In a loop, a function or an undecided branch, from where nothing may go to the top level.
    pub is_asleep: bool,
    /// The name whose definition the term is part of.
    pub defines: Option<VarId>,
    /// The term is the whole objective, which a solution could no longer show if it were fixed.
    pub is_objective: bool,
}

impl Spot {
    pub fn of_item(origin: Origin) -> Spot {
        Spot { origin, is_root: false, is_asleep: false, defines: None, is_objective: false }
    }
}

pub(super) struct Engine<'r, 'a> {
    pub rewriter: &'r mut Rewriter<'a>,
    pub program: &'r Program,
    /// Made when a rule first matches, so that rules which apply nowhere cost only the walk.
    pub definitions: &'r OnceCell<Definitions>,
    pub checker: Option<TemplateChecker<'r>>,
    pub templates: FxHashMap<TemplateKey, Rc<Template>>,
    pub facts: Facts,
    /// The facts of each constraint item.
    item_facts: Vec<Range<usize>>,
    /// The items of the `let`s around the term.
    pub let_items: Vec<Term>,
    pub declared_names: Option<FxHashSet<Symbol>>,
    /// By address, the parts of the present item that have been rewritten as far as they go.
    pub finished: FxHashMap<usize, Term>,
    wanted_marks: Option<Has>,
    pub budget: Budget,
    /// Rewriting a guard, which is not part of the model.
    pub is_quiet: bool,
    /// Once set, no rule is tried, and the walk only puts together what it has.
    pub halt: Option<Fault>,
}

pub(super) fn run(rewriter: &mut Rewriter<'_>, program: &Program) -> Eval<()> {
    let mut engine = Engine {
        budget: Budget::new(rewriter),
        rewriter,
        program,
        definitions: &OnceCell::new(),
        checker: None,
        templates: FxHashMap::default(),
        facts: Facts::new(program.wanted_facts()),
        item_facts: Vec::new(),
        let_items: Vec::new(),
        declared_names: None,
        finished: FxHashMap::default(),
        wanted_marks: program.wanted_marks(),
        is_quiet: false,
        halt: None,
    };
    loop {
        let before = engine.budget.rewrites;
        engine.round();
        engine.budget.rounds += 1;
        if engine.halt.is_some() || engine.budget.rewrites == before {
            return engine.halt.map_or(Ok(()), Err);
        }
    }
}

impl Engine<'_, '_> {
    fn round(&mut self) {
        self.facts.truncate(0);
        self.item_facts.clear();
        self.take_in_items();
        // Declarations come first, so that what stands for them is in the context of their uses.
        if !self.program.on_declarations.is_empty() {
            for id in (0..self.rewriter.model.decls.len() as u32).map(VarId) {
                self.attempt(|engine| engine.rewrite_declaration(id));
                self.take_in_items();
            }
        }
        self.definitions();
        let mut index = 0;
        while index < self.rewriter.model.constraints.len() && self.halt.is_none() {
            self.constraint(index);
            index += 1;
        }
        let solve = self.rewriter.model.solve.clone();
        self.rewrite(ItemPart::Objective, &solve.objective, Spot { is_objective: true, ..Spot::of_item(solve.origin) });
        for (index, annotation) in solve.annotations.args().iter().enumerate() {
            self.rewrite(ItemPart::SolveAnnotation(index), annotation, Spot::of_item(solve.origin));
        }
        self.take_in_items();
        // A constraint may itself call the function, so none is in the context of a function's body.
        self.facts.truncate(0);
        self.item_facts.clear();
        self.functions();
    }

    pub fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Eval<T>) -> Option<T> {
        if self.halt.is_some() { None } else { work(self).map_err(|fault| self.halt = Some(fault)).ok() }
    }

    /// Adds the constraints that rules have posted to the model, and those that are new to the context.
    fn take_in_items(&mut self) {
        self.rewriter.append_posted();
        let model = &*self.rewriter.model;
        for index in self.item_facts.len()..model.constraints.len() {
            self.item_facts.push(self.facts.add(model, &model.constraints[index].term, Some(index)));
        }
    }

    pub fn set_item_holding(&mut self, index: usize, holds: bool) {
        self.facts.set_holding(self.item_facts[index].clone(), holds);
    }

    /// Rewrites a term that stands in an item. What rules that never end have made of it is of no use.
    /// Returns whether it has changed.
    fn rewrite(&mut self, part: ItemPart, term: &Term, place: Spot) -> bool {
        self.budget.copied = 0;
        let open = self.rewriter.open(part);
        let rewritten = self.visit(term, place).filter(|_| !self.budget.is_passed);
        if !self.finished.is_empty() {
            self.finished = FxHashMap::default();
        }
        let has_changed = rewritten.is_some();
        self.rewriter.close(open, rewritten);
        has_changed
    }

    fn definitions(&mut self) {
        let is_data = |term: &Term| term.is_value() && term.is_fixed();
        for id in (0..self.rewriter.model.decls.len() as u32).map(VarId) {
            let decl = self.rewriter.model.decl(id);
            let is_replaced = self.rewriter.model.rule_marks.replaced.contains_key(&id);
            if !decl.is_removed && !is_replaced && !decl.is_settled && !is_data(&decl.definition) {
                let (definition, place) =
                    (decl.definition.clone(), Spot { defines: Some(id), ..Spot::of_item(decl.origin) });
                if self.rewrite(ItemPart::Definition(id), &definition, place) {
                    self.take_in_items();
                }
            }
        }
        for assignment in self.rewriter.model.assignments.clone().into_iter().filter(|own| !is_data(&own.value)) {
            let place = Spot { defines: Some(assignment.target), ..Spot::of_item(assignment.origin) };
            if self.rewrite(ItemPart::Assigned(assignment.target), &assignment.value, place) {
                self.take_in_items();
            }
        }
    }

    fn constraint(&mut self, index: usize) {
        let constraint = self.rewriter.model.constraints[index].clone();
        if constraint.term.is_omitted() {
            return;
        }
        self.set_item_holding(index, false);
        let place = Spot { is_root: true, ..Spot::of_item(constraint.origin) };
        if !self.rewrite(ItemPart::Constraint(index), &constraint.term, place) {
            return self.set_item_holding(index, true);
        }
        let model = &*self.rewriter.model;
        self.item_facts[index] = self.facts.add(model, &model.constraints[index].term, Some(index));
        self.take_in_items();
    }

    fn functions(&mut self) {
        for index in self.rewriter.model.reachable_functions() {
            let function = self.rewriter.model.functions[index].clone();
            let place = Spot { is_asleep: true, ..Spot::of_item(function.origin) };
            if self.rewriter.model.sources.is_users(function.origin.span) {
                self.rewrite(ItemPart::Body(index), &function.body, place);
            }
        }
    }

    fn visit(&mut self, term: &Term, mut place: Spot) -> Option<Term> {
        let (outer, mut current) = (self.budget.nested, None::<Term>);
        loop {
            let before = current.as_ref().unwrap_or(term);
            if self.halt.is_some() || self.is_spared(before) {
                break;
            }
            place.origin = before.origin().unwrap_or(place.origin);
            let inner = before.bare().as_node().and_then(|node| self.arguments(node, place));
            current = inner.map(|bare| bare.annotated(before.annotations().iter().cloned())).or(current);
            let before = current.as_ref().unwrap_or(term);
            let Some(after) = self.attempt(|engine| engine.try_rules(before, place)).flatten() else { break };
            // A long sum may lose its operands one by one, and that comes to an end.
            let (old, new) = (before.bare(), after.bare());
            let shrinks =
                old.op().is_some_and(is_unordered) && new.op() == old.op() && new.args().len() < old.args().len();
            self.budget.nested += i64::from(!shrinks);
            current = Some(after);
        }
        self.budget.nested = outer;
        current
    }

    fn is_spared(&self, term: &Term) -> bool {
        match term.as_node() {
            _ if self.wanted_marks.is_some_and(|marks| !term.has(marks) && term.ty().base != Base::Ann) => true,
            Some(node) => !self.finished.is_empty() && self.finished.contains_key(&node.address()),
            None => term.is_omitted() || self.program.on_anything.is_empty(),
        }
    }

    fn arguments(&mut self, node: &Node, place: Spot) -> Option<Term> {
        let (op, args) = (node.op(), node.args());
        // The names that are bound, and the types of declarations, are not expressions to rewrite.
        let visited = match op {
            Op::Decl => 2..3,
            Op::Generator | Op::GeneratorAssignment => 1..3,
            Op::Shaped => 0..1,
            _ => 0..args.len(),
        };
        let (outer_facts, outer_items) = (self.facts.len(), self.let_items.len());
        let conjuncts = if op == Op::And && self.facts.are_wanted() { args } else { &[] };
        let own_facts: Vec<_> = conjuncts.iter().map(|arg| self.facts.add(&self.rewriter.model, arg, None)).collect();
        let mut rewritten: Option<Vec<Term>> = None;
        for index in visited {
            let sleeps = match op {
                Op::If => index > 0 && args[0].is_fixed(),
                Op::Assert | Op::Trace => index > 0,
                _ => matches!(op, Op::Comprehension | Op::Default),
            };
            let place = Spot {
                is_root: place.is_root && op == Op::And,
                is_asleep: place.is_asleep || sleeps,
                is_objective: false,
                ..place
            };
            own_facts.get(index).into_iter().for_each(|facts| self.facts.set_holding(facts.clone(), false));
            let replacement = self.visit(&args[index], place);
            match (own_facts.get(index), &replacement) {
                (Some(facts), None) => self.facts.set_holding(facts.clone(), true),
                (Some(_), Some(conjunct)) => drop(self.facts.add(&self.rewriter.model, conjunct, None)),
                (None, _) if op == Op::Let => {
                    let item = replacement.as_ref().unwrap_or(&args[index]);
                    self.rewriter.enter_scope(item);
                    self.let_items.push(item.clone());
                }
                _ => {}
            }
            if let Some(replacement) = replacement {
                rewritten.get_or_insert_with(|| args.to_vec())[index] = replacement;
            }
        }
        self.facts.truncate(outer_facts);
        self.let_items.truncate(outer_items);
        rewritten.map(|args| node.with_args(args))
    }

    /// What the rules make of an expression in a guard.
    pub fn rewritten_quietly(&mut self, term: &Term, rule: Symbol, place: Spot) -> Eval<Term> {
        let (was_quiet, rewrites) = (std::mem::replace(&mut self.is_quiet, true), self.budget.rewrites);
        self.budget.nested += 1;
        let room = self.budget.spend(rule, place.origin);
        let rewritten =
            room.map(|()| self.visit(term, Spot { is_root: false, is_asleep: true, is_objective: false, ..place }));
        self.budget.nested -= 1;
        (self.is_quiet, self.budget.rewrites) = (was_quiet, if was_quiet { self.budget.rewrites } else { rewrites });
        self.halt.take().map_or(rewritten.map(|rewritten| rewritten.unwrap_or_else(|| term.clone())), Err)
    }
}
