//! A rule's walk through one term: contexts, undefinedness, conditions and annotations.
use smallvec::SmallVec;

use super::Rewriter;
use super::observer::Edit;
use super::place::{Place, Polarity};
use super::rule::{Reach, StepResult, TermRule};
use crate::eval::{Fault, Problem};
use crate::model::{Build, Node, Op, Term};
use crate::source::{Diagnostic, Severity};

/// The replacement of a term, if it has one, or why it is undefined.
type Visit = Result<Option<Term>, Box<Problem>>;

type Args = SmallVec<[Term; 4]>;

pub(super) struct Walk<'w, 'a, R> {
    pub rule: R,
    pub rewriter: &'w mut Rewriter<'a>,
    /// Once set, no rule is tried, and the walk only puts together what it has.
    pub halt: Option<Fault>,
    depth: usize,
    /// The annotations of the expressions around the term, if the rule inherits them.
    enclosing: Vec<Term>,
}

impl<'w, 'a, R: TermRule> Walk<'w, 'a, R> {
    pub fn new(rewriter: &'w mut Rewriter<'a>) -> Self {
        Walk { rule: R::new(rewriter), rewriter, halt: None, depth: 0, enclosing: Vec::new() }
    }

    #[inline(always)]
    pub fn wants(term: &Term) -> bool {
        R::WANTS.is_all() || term.has(R::WANTS)
    }

    #[inline(always)]
    pub fn visit(&mut self, term: &Term, place: Place) -> Visit {
        if !Self::wants(term) || self.halt.is_some() || place.is_asleep && R::REACH < Reach::Everywhere {
            return Ok(None);
        }
        self.visit_wanted(term, place)
    }

    fn visit_wanted(&mut self, term: &Term, mut place: Place) -> Visit {
        let is_context = term.ty().is_bool() && term.op() != Some(Op::Decl);
        if is_context {
            place.context = place.value;
        }
        let (mark, outer_origin, outer_depth) = (self.rewriter.conditions.len(), self.rewriter.origin, self.depth);
        let result = self.rewrite(term, place);
        (self.rewriter.origin, self.depth) = (outer_origin, outer_depth);
        if is_context && (result.is_err() || self.rewriter.conditions.len() > mark) {
            return Ok(Some(self.close_context(term, result, place.is_root(), mark)));
        }
        result
    }

    /// A Boolean takes the conditions that have arisen below it, and is false if something there is undefined.
    #[cold]
    fn close_context(&mut self, term: &Term, result: Visit, is_root: bool, mark: usize) -> Term {
        let mut conjuncts = self.rewriter.conditions.split_off(mark);
        match result {
            Ok(replacement) => {
                conjuncts.push(replacement.unwrap_or_else(|| term.clone()));
                Build(term.origin().unwrap_or(self.rewriter.origin)).all(conjuncts)
            }
            Err(problem) => {
                self.report_undefined(term, &Term::Bool(false), &problem, is_root, mark);
                Term::Bool(false)
            }
        }
    }

    pub fn report_undefined(&mut self, before: &Term, after: &Term, problem: &Problem, is_root: bool, mark: usize) {
        if is_root {
            let message = format!("{}, so the model has no solution", problem.message);
            let warning = self.rewriter.model.error_at(problem.origin, message);
            self.rewriter.messages.push(Diagnostic { severity: Severity::Warning, ..warning });
        }
        let edit = Edit::Term { before, after, is_root };
        let reported = self.rewriter.report_fully(problem.origin, edit, mark, Some(problem));
        self.halt = self.halt.take().or(reported.err());
    }

    #[inline(always)]
    fn rewrite(&mut self, term: &Term, place: Place) -> Visit {
        let mut current: Option<Term> = None;
        while let Some(replacement) = self.apply(current.as_ref().unwrap_or(term), place, R::enter)? {
            self.depth += 1;
            if self.depth > self.rewriter.model.limits.recursion {
                self.halt.get_or_insert(self.rewriter.too_deep(self.rewriter.origin));
            }
            if !Self::wants(&replacement) {
                return Ok(Some(replacement));
            }
            current = Some(replacement);
        }
        current = self.arguments(current.as_ref().unwrap_or(term), place)?.or(current);
        let leave = |rule: &mut R, rewriter: &mut Rewriter<'_>, term: &Term, place| {
            term.as_node().map_or(Ok(None), |node| rule.leave(rewriter, node, place))
        };
        Ok(self.apply(current.as_ref().unwrap_or(term), place, leave)?.or(current))
    }

    /// Tries one of the rule's two sides on a term, and reports the rewrite if there is one.
    #[inline(always)]
    fn apply(
        &mut self,
        term: &Term,
        mut place: Place,
        side: impl FnOnce(&mut R, &mut Rewriter<'_>, &Term, Place) -> StepResult,
    ) -> Visit {
        if self.halt.is_some() {
            return Ok(None);
        }
        let mark = self.rewriter.conditions.len();
        (place.is_annotated, place.is_enclosed) = (!term.annotations().is_empty(), !self.enclosing.is_empty());
        self.rewriter.origin = term.origin().unwrap_or(self.rewriter.origin);
        if self.rewriter.absorbed.is_some() {
            self.rewriter.absorbed = None;
        }
        match side(&mut self.rule, self.rewriter, term.bare(), place) {
            Ok(None) => Ok(None),
            Ok(Some(after)) => Ok(Some(self.accept(term, after, place.value, mark))),
            Err(fault) => self.give_up(fault, mark),
        }
    }

    #[cold]
    fn give_up(&mut self, fault: Fault, mark: usize) -> Visit {
        match fault {
            Fault::Pending => {}
            Fault::Undefined(problem) => return Err(problem),
            fault => {
                self.rewriter.conditions.truncate(mark);
                self.halt = Some(fault);
            }
        }
        Ok(None)
    }

    /// Puts the annotations around a replaced term to the policy, and reports the rewrite.
    #[inline(never)]
    fn accept(&mut self, term: &Term, mut after: Term, value: Polarity, mark: usize) -> Term {
        if !self.enclosing.is_empty() {
            self.rewriter.spread_from("enclosing", &self.enclosing, mark);
        }
        if let annotations @ [_, ..] = term.annotations() {
            let position = R::position(self.rewriter, &after);
            self.rewriter.spread_from(position, annotations, mark);
            after = self.rewriter.carry(position, annotations, after);
        }
        let edit = Edit::Term { before: term, after: &after, is_root: value == Polarity::Root && term.ty().is_bool() };
        if let Err(fault) = self.rewriter.report_fully(self.rewriter.origin, edit, mark, None) {
            self.halt = Some(fault);
        }
        after
    }

    #[inline(always)]
    fn arguments(&mut self, term: &Term, place: Place) -> Visit {
        let Some(node) = term.as_node() else { return Ok(None) };
        let is_closed = match R::REACH {
            Reach::Conjuncts => !matches!(node.op(), Op::And | Op::Annotated),
            Reach::Decisions => term.is_fixed(),
            _ => false,
        };
        if is_closed {
            return Ok(None);
        }
        match node.op() {
            Op::Annotated => self.annotated(term, place),
            Op::If if !node.args()[0].is_fixed() && !node.ty().is_bool() => self.branches(node, place),
            Op::Let => self.let_parts(node, place),
            _ if !node.args().iter().any(Self::wants) => Ok(None),
            _ => self.operands(node, place),
        }
    }

    #[inline(never)]
    fn operands(&mut self, node: &Node, place: Place) -> Visit {
        let mut args = Args::new();
        self.each_argument(node, place, &mut args)?;
        Ok((!args.is_empty()).then(|| node.with_args(args.iter_mut().map(std::mem::take))))
    }

    /// Leaves `rewritten` empty unless an argument changes.
    #[inline(always)]
    fn each_argument(&mut self, node: &Node, mut place: Place, rewritten: &mut Args) -> Result<(), Box<Problem>> {
        let (args, op) = (node.args(), node.op());
        for (index, arg) in args.iter().enumerate() {
            let is_visited = Self::wants(arg) && R::may_enter(node, index);
            let replacement = if is_visited { self.visit(arg, place.of_argument(node, index))? } else { None };
            let now = replacement.as_ref().unwrap_or(arg);
            match op {
                Op::Let => self.rewriter.enter_scope(now),
                Op::And | Op::Or | Op::Implies if R::IS_LAZY && now.is_fixed() => {
                    place.is_asleep |=
                        now.as_bool().map_or(R::REACH == Reach::Decisions, |value| value == (op == Op::Or));
                }
                _ => {}
            }
            match replacement {
                None if rewritten.is_empty() => {}
                None => rewritten.push(arg.clone()),
                Some(replacement) => {
                    if rewritten.is_empty() {
                        rewritten.reserve_exact(args.len());
                        args[..index].iter().for_each(|earlier| rewritten.push(earlier.clone()));
                    }
                    rewritten.push(replacement);
                }
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn annotated(&mut self, term: &Term, place: Place) -> Visit {
        let outer = self.enclosing.len();
        self.enclosing.extend(term.annotations().iter().filter(|_| R::INHERITS).cloned());
        let bare = self.arguments(&term.args()[0], place);
        self.enclosing.truncate(outer);
        let bare = bare?;
        let mut has_changed = bare.is_some();
        let mut annotations = Vec::new();
        for annotation in term.annotations() {
            let is_visited = R::REACH > Reach::Conjuncts;
            let replacement =
                if is_visited { self.visit(annotation, Place { value: Polarity::Mixed, ..place })? } else { None };
            has_changed |= replacement.is_some();
            annotations.push(replacement.unwrap_or_else(|| annotation.clone()));
        }
        if !has_changed {
            return Ok(None);
        }
        let inner = bare.unwrap_or_else(|| term.args()[0].clone());
        let joined = inner.clone().annotated(annotations.iter().cloned());
        // A conditional that gave way to its other branch can bring the same annotation a second time.
        if joined.annotations().len() < inner.annotations().len() + annotations.len() && self.halt.is_none() {
            let doubled =
                Term::node(Op::Annotated, term.ty(), self.rewriter.origin, [vec![inner], annotations].concat());
            let edit = Edit::Term { before: &doubled, after: &joined, is_root: false };
            self.halt = self.rewriter.report(self.rewriter.origin, edit).err();
        }
        Ok(Some(joined))
    }

    /// A condition that arises inside a `let` may use its names, so it becomes a constraint of that `let`.
    #[inline(never)]
    fn let_parts(&mut self, node: &Node, place: Place) -> Visit {
        let mark = self.rewriter.conditions.len();
        let mut args = Args::new();
        self.each_argument(node, place, &mut args)?;
        if args.is_empty() {
            return Ok(None);
        }
        args.insert_many(args.len() - 1, self.rewriter.conditions.drain(mark..));
        Ok(Some(node.with_args(args)))
    }

    /// A branch need be defined only where it is taken.
    #[inline(never)]
    fn branches(&mut self, node: &Node, place: Place) -> Visit {
        let (args, build) = (node.args(), Build(node.origin()));
        let mut parts = [self.visit(&args[0], place.of_argument(node, 0))?, None, None];
        let condition = parts[0].clone().unwrap_or_else(|| args[0].clone());
        for branch in [1, 2] {
            let is_taken = |condition: Term| if branch == 1 { condition } else { build.not(condition) };
            let mark = self.rewriter.conditions.len();
            match self.visit(&args[branch], place.of_argument(node, branch)) {
                Ok(replacement) => parts[branch] = replacement,
                Err(problem) => {
                    let other = parts[3 - branch].take().unwrap_or_else(|| args[3 - branch].clone());
                    self.rewriter.conditions.truncate(mark);
                    self.rewriter.require(build.not(is_taken(condition)));
                    self.report_undefined(&Term::Node(node.clone()), &other, &problem, false, mark);
                    return Ok(Some(other));
                }
            }
            if self.rewriter.conditions.len() > mark {
                let needed = build.all(self.rewriter.conditions.split_off(mark));
                let is_taken = is_taken(condition.without_annotations(&mut Vec::new()));
                self.rewriter.require(build.test(Op::Implies, [is_taken, needed]));
            }
        }
        let has_changed = parts.iter().any(Option::is_some);
        Ok(has_changed.then(|| {
            node.with_args(std::array::from_fn::<_, 3, _>(|index| {
                parts[index].take().unwrap_or_else(|| args[index].clone())
            }))
        }))
    }
}
