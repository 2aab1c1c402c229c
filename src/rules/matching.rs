//! Matching one rule, with backtracking. Each function calls `next` for each way that it finds, until that is content.
use smallvec::{SmallVec, smallvec};

use super::declared::Declared;
use super::engine::{Engine, Spot};
use super::operands::Operands;
use super::pattern::Pattern;
use super::rule::{Requirement, UserRule};
use super::shapes::{are_same, fingerprint, is_call_of, is_unordered, joined, operands, spelt_out};
use crate::eval::Eval;
use crate::model::{Build, Generator, IntSet, Local, LocalDecl, Node, Op, Role, Term};

/// A rule being tried at one place. A match that succeeds leaves its bindings here.
pub(super) struct Attempt<'e, 'r, 'a> {
    pub engine: &'e mut Engine<'r, 'a>,
    pub number: usize,
    pub rule: &'r UserRule,
    pub place: Spot,
    pub bindings: SmallVec<[Option<Term>; 6]>,
    /// The annotations on the parts that the patterns take apart.
    pub inner_annotations: Vec<Term>,
    /// The other constraint items that the head has matched.
    pub used_up: Vec<usize>,
    /// The variables of the comprehensions and `let`s that the patterns take apart.
    pub opened: Vec<Local>,
    /// How many operands have been put to patterns.
    tries: i64,
}

/// What is left of an [`Attempt`] that has succeeded.
pub(super) struct Matched {
    pub bindings: SmallVec<[Option<Term>; 6]>,
    pub inner_annotations: Vec<Term>,
    pub used_up: Vec<usize>,
}

pub(super) type Next<'n, T> = &'n mut dyn FnMut(&mut T) -> Eval<bool>;
/// Is told which operands have been matched.
type AfterPicking<'n, T> = &'n mut dyn FnMut(&mut T, &[usize]) -> Eval<bool>;

impl<'e, 'r, 'a> Attempt<'e, 'r, 'a> {
    pub fn new(engine: &'e mut Engine<'r, 'a>, number: usize, place: Spot) -> Self {
        let rule = &engine.program.rules[number];
        let bindings = smallvec![None; rule.variables.len()];
        Attempt {
            engine,
            number,
            rule,
            place,
            bindings,
            inner_annotations: Vec::new(),
            used_up: Vec::new(),
            opened: Vec::new(),
            tries: 0,
        }
    }

    pub fn into_matched(self) -> Matched {
        Matched { bindings: self.bindings, inner_annotations: self.inner_annotations, used_up: self.used_up }
    }

    pub fn matches(&mut self, pattern: &Pattern, term: &Term, next: Next<'_, Self>) -> Eval<bool> {
        match pattern {
            Pattern::Any => next(self),
            Pattern::Variable(variable) => self.bind(*variable, term, next),
            Pattern::Annotated(inner, wanted) => {
                let wanted: Vec<_> = wanted.iter().collect();
                self.pick(&wanted, &Operands::new(term.annotations().into()), &[], &mut |this, picked| {
                    let others = term.annotations().iter().enumerate().filter(|(at, _)| !picked.contains(at));
                    this.matches(inner, &term.bare().clone().annotated(others.map(|(_, other)| other.clone())), next)
                })
            }
            _ => {
                let outer = self.inner_annotations.len();
                self.inner_annotations.extend_from_slice(term.annotations());
                let is_found = self.takes_apart(pattern, term.bare(), next)?;
                if !is_found {
                    self.inner_annotations.truncate(outer);
                }
                Ok(is_found)
            }
        }
    }

    fn bind(&mut self, variable: usize, term: &Term, next: Next<'_, Self>) -> Eval<bool> {
        if let Some(bound) = &self.bindings[variable] {
            return Ok(are_same(bound, term) && next(self)?);
        }
        let mut tests = self.rule.early_tests.iter().filter(|(tested, _)| *tested == variable);
        if !tests.all(|(_, test)| test.holds(self.engine.rewriter, term)) {
            return Ok(false);
        }
        self.bindings[variable] = Some(term.clone());
        let is_found = next(self)?;
        if !is_found {
            self.bindings[variable] = None;
        }
        Ok(is_found)
    }

    pub fn each(&mut self, patterns: &[Pattern], terms: &[Term], next: Next<'_, Self>) -> Eval<bool> {
        match (patterns, terms) {
            _ if patterns.len() != terms.len() => Ok(false),
            ([pattern, patterns @ ..], [term, terms @ ..]) => {
                self.matches(pattern, term, &mut |this| this.each(patterns, terms, next))
            }
            _ => next(self),
        }
    }

    fn takes_apart(&mut self, pattern: &Pattern, term: &Term, next: Next<'_, Self>) -> Eval<bool> {
        let model = &*self.engine.rewriter.model;
        match (pattern, term) {
            (Pattern::Value(Term::Int(whole)), Term::Float(value)) => Ok(*whole as f64 == *value && next(self)?),
            (Pattern::Value(value), _) => Ok(value == term && next(self)?),
            (Pattern::Name(name), _) => {
                let own = match (term, term.op()) {
                    (Term::Var(id, _), _) if model.decl(*id).role == Role::Declared => Some(model.decl(*id).name),
                    (Term::Local(_, own, _), _) => Some(*own),
                    (_, Some(Op::Annotation(own))) if term.args().is_empty() => Some(own),
                    _ => None,
                };
                Ok(own == Some(*name) && next(self)?)
            }
            (Pattern::Operation(..), _) if let Some(sum) = spelt_out(term) => self.takes_apart(pattern, &sum, next),
            (Pattern::Operation(op, patterns), Term::Node(node)) if node.op() == *op && is_unordered(*op) => {
                self.in_any_order(patterns, node, &Operands::new(operands(term, *op)), next)
            }
            (Pattern::Operation(op, patterns), Term::Node(node)) if node.op() == *op => {
                self.each(patterns, node.args(), next)
            }
            (Pattern::Call(name, patterns), Term::Node(node)) if is_call_of(model, node, name.as_str()) => {
                self.each(patterns, node.args(), next)
            }
            (Pattern::Range(ends), Term::Set(set)) if set.is_contiguous() => {
                self.each(&ends[..], &<[i64; 2]>::from(set.hull()).map(Term::Int), next)
            }
            (Pattern::Range(ends), Term::Node(node)) if node.op() == Op::Range => {
                self.each(&ends[..], node.args(), next)
            }
            (Pattern::Elements(op, first, rest), _) => {
                let Some((elements, others)) = split(term, *op, first.len()) else { return Ok(false) };
                self.each(first, &elements, &mut |this| match rest {
                    Some(rest) => this.matches(rest, &others(), next),
                    None => Ok(count_of(term) == first.len() as i64 && next(this)?),
                })
            }
            (Pattern::Comprehension(parts), _) => match term.args_of(Op::Comprehension) {
                Some([generator, body]) if term.ty().is_array() => {
                    let plain = Generator::of(generator).filter(|own| !own.is_assignment && own.condition.is_omitted());
                    let Some(own) = plain else { return Ok(false) };
                    self.opened.push(own.local);
                    self.each(&parts[..], &[own.local.into(), own.source.clone(), body.clone()], next)
                }
                _ => Ok(false),
            },
            (Pattern::Let(wanted, body), Term::Node(node)) if node.op() == Op::Let => {
                let (first, rest) = node.args().split_at(1);
                let Some(declared) = LocalDecl::of(&first[0]).map(Declared::local) else { return Ok(false) };
                self.opened.extend(first[0].args()[0].as_local());
                let rest = if let [only] = rest { only.clone() } else { node.with_args(rest.to_vec()) };
                Ok(declared.is_whole_in(wanted)
                    && self.declaration(wanted, &declared, &mut |this| this.matches(body, &rest, next))?)
            }
            _ => Ok(false),
        }
    }

    /// Each pattern takes one operand, save that one variable may take all that are left.
    fn in_any_order(
        &mut self,
        patterns: &[Pattern],
        node: &Node,
        operands: &Operands,
        next: Next<'_, Self>,
    ) -> Eval<bool> {
        let mut patterns = particular_first(patterns);
        if operands.len() <= patterns.len() {
            return Ok(
                operands.len() == patterns.len() && self.pick(&patterns, operands, &[], &mut |this, _| next(this))?
            );
        }
        for position in (0..patterns.len()).rev().take_while(|&at| is_open(patterns[at])).collect::<SmallVec<[_; 4]>>()
        {
            let gatherer = patterns.remove(position);
            let is_found = self.pick(&patterns, operands, &[], &mut |this, picked| {
                // What is bound already must be of this operator, which is quicker to see than to join the rest.
                if let Pattern::Variable(variable) = gatherer
                    && this.bindings[*variable].as_ref().is_some_and(|bound| bound.bare().op() != Some(node.op()))
                {
                    return Ok(false);
                }
                this.tries += operands.len() as i64;
                let left = operands.iter().enumerate().filter(|(at, _)| !picked.contains(at));
                this.matches(gatherer, &joined(node, left.map(|(_, operand)| operand.clone()).collect()), next)
            })?;
            if is_found {
                return Ok(true);
            }
            patterns.insert(position, gatherer);
        }
        Ok(false)
    }

    /// Gives each pattern an operand of its own.
    pub fn pick(
        &mut self,
        patterns: &[&Pattern],
        operands: &Operands,
        picked: &[usize],
        next: AfterPicking<'_, Self>,
    ) -> Eval<bool> {
        let Some((pattern, patterns)) = patterns.split_first() else { return next(self, picked) };
        self.engine.rewriter.check_progress(self.engine.rewriter.origin)?;
        let landmark = operands
            .is_indexed()
            .then(|| pattern.find_in_variables(&|at| Operands::landmark(self.bindings[at].as_ref()?)));
        for position in operands.positions_with(landmark.flatten(), picked.len()).filter(|at| !picked.contains(at)) {
            self.tries += 1;
            if self.tries > self.engine.budget.most_tries {
                return Err(self.error("has too many ways to match here (the option `most_tries`)"));
            }
            let mut pick_rest = |this: &mut Self| {
                this.pick(
                    patterns,
                    operands,
                    &picked.iter().copied().chain([position]).collect::<SmallVec<[_; 4]>>(),
                    next,
                )
            };
            if self.matches(pattern, &operands[position], &mut pick_rest)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Matches a head. An unordered one may match only some operands, and `next` is told which; none means all.
    pub fn matches_head(&mut self, head: &Pattern, term: &Term, next: AfterPicking<'_, Self>) -> Eval<bool> {
        if let Pattern::Operation(op, patterns) = head
            && is_unordered(*op)
            && term.op() == Some(*op)
            && let operands = Operands::new(operands(term, *op))
            && operands.len() > patterns.len()
            && self.pick(&particular_first(patterns), &operands, &[], next)?
        {
            return Ok(true);
        }
        self.matches(head, term, &mut |this| next(this, &[]))
    }

    /// Finds each of the patterns as a whole constraint item, which is then in no context.
    pub fn uses_up(&mut self, patterns: &[Pattern], next: Next<'_, Self>) -> Eval<bool> {
        let Some((pattern, patterns)) = patterns.split_first() else { return next(self) };
        self.each_fact(pattern, &mut |this, item| {
            let Some(item) = item else { return Ok(false) };
            this.engine.set_item_holding(item, false);
            this.used_up.push(item);
            let is_found = this.uses_up(patterns, next)?;
            if !is_found {
                this.used_up.pop();
                this.engine.set_item_holding(item, true);
            }
            Ok(is_found)
        })
    }

    pub fn in_context(&mut self, requirements: &[Requirement], next: Next<'_, Self>) -> Eval<bool> {
        match requirements.split_first() {
            None => next(self),
            Some((Requirement::Fact(fact), rest)) => {
                // The context stays as it is, and so do its annotations.
                let own = self.inner_annotations.len();
                self.each_fact(fact, &mut |this, _| {
                    this.inner_annotations.truncate(own);
                    this.in_context(rest, next)
                })
            }
            Some((Requirement::Declaration(decl), rest)) => {
                self.some_declaration(decl, &mut |this| this.in_context(rest, next))
            }
        }
    }

    fn each_fact(
        &mut self,
        pattern: &Pattern,
        next: &mut dyn FnMut(&mut Self, Option<usize>) -> Eval<bool>,
    ) -> Eval<bool> {
        let arguments = match pattern {
            Pattern::Operation(op, arguments) if !is_unordered(*op) => &arguments[..],
            Pattern::Call(_, arguments) => arguments,
            _ => &[],
        };
        let known = arguments.iter().filter_map(|argument| match argument {
            Pattern::Variable(variable) => self.bindings[*variable].as_ref(),
            _ => None,
        });
        let shelves = known.map(|term| (pattern.key(), Some(fingerprint(term))));
        let shelf = shelves.min_by_key(|shelf| self.engine.facts.count_on(shelf)).unwrap_or((pattern.key(), None));
        // The latest facts are the nearest.
        for position in (0..self.engine.facts.count_on(&shelf)).rev() {
            if let Some((fact, item)) = self.engine.facts.get(&shelf, position)
                && self.matches(pattern, &fact, &mut |this| next(this, item))?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

fn is_open(pattern: &Pattern) -> bool {
    matches!(pattern, Pattern::Any | Pattern::Variable(_))
}

/// A pattern that few operands match prunes the search best.
pub(super) fn particular_first(patterns: &[Pattern]) -> SmallVec<[&Pattern; 4]> {
    let mut sorted: SmallVec<[_; 4]> = patterns.iter().collect();
    sorted.sort_by_key(|pattern| is_open(pattern));
    sorted
}

fn count_of(collection: &Term) -> i64 {
    collection.as_set().map_or(collection.args().len() as i64, IntSet::card)
}

/// The first elements of a list or a set that is written out, and a way to make the rest.
fn split(term: &Term, op: Op, count: usize) -> Option<(Vec<Term>, impl Fn() -> Term)> {
    let set = term.as_set().filter(|set| op == Op::SetLiteral && set.is_finite());
    let first: Vec<_> = match set {
        Some(set) => set.iter().take(count).map(Term::Int).collect(),
        None => term.args_of(op)?.iter().take(count).cloned().collect(),
    };
    let rest = move || match (set, term.as_node()) {
        (Some(set), _) => Term::set(set.diff(&set.iter().take(count).collect())),
        (_, Some(node)) if op == Op::Array => Build(node.origin()).array(node.ty(), node.args()[count..].to_vec()),
        (_, node) => node.map(|node| node.with_args(node.args()[count..].to_vec())).unwrap_or_default(),
    };
    (first.len() == count).then_some((first, rest))
}
