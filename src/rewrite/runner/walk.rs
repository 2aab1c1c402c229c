//! A rule's walk through one term: contexts, undefinedness, conditions and annotations.
//!
//! Terms are rewritten where they stand. A node that something else holds, as a kept state does, is copied first.
use super::observer::Edit;
use super::place::{Place, Polarity, is_context};
use super::rewriter::Rewriter;
use super::rule::{Reach, StepResult, TermRule};
use crate::eval::{Fault, Problem};
use crate::model::{Build, Node, Op, Term};
use crate::rewrite::{At, Holder, Target};
use crate::source::{Diagnostic, Severity};

/// Fails with the reason if the term is undefined. Either way, the term has the rewrites that were made in it.
pub(super) type Visit<T = ()> = Result<T, Box<Problem>>;

/// A conditional with a branch that is undefined, which is therefore not taken.
struct Untaken {
    branch: usize,
    problem: Box<Problem>,
    /// The first of the conditions that arose in the branch.
    mark: usize,
}

pub(super) struct Walk<'w, 'a, R> {
    pub rule: R,
    pub rewriter: &'w mut Rewriter<'a>,
    /// Once set, no rule is tried, and the walk only puts together what it has.
    pub halt: Option<Fault>,
    /// Grows whenever a term is replaced, which tells the terms around it that they have changed.
    pub changes: u64,
    depth: usize,
    /// The annotations of the expressions around the term.
    enclosing: Vec<Term>,
}

impl<'w, 'a, R: TermRule> Walk<'w, 'a, R> {
    pub fn new(rewriter: &'w mut Rewriter<'a>) -> Self {
        Walk { rule: R::new(rewriter), rewriter, halt: None, changes: 0, depth: 0, enclosing: Vec::new() }
    }

    #[inline(always)]
    pub fn wants(term: &Term) -> bool {
        R::WANTS.is_all() || term.has(R::WANTS)
    }

    #[inline(always)]
    pub fn visit(&mut self, term: &mut Term, place: Place) -> Visit {
        if !Self::wants(term) || self.halt.is_some() || place.is_asleep && R::REACH < Reach::Everywhere {
            return Ok(());
        }
        self.visit_wanted(term, place)
    }

    fn visit_wanted(&mut self, term: &mut Term, place: Place) -> Visit {
        let (is_context, place) = (is_context(term), place.of(term));
        let (mark, outer_origin, outer_depth) = (self.rewriter.conditions.len(), self.rewriter.origin, self.depth);
        let origin = term.origin().unwrap_or(outer_origin);
        self.rewriter.origin = origin;
        let mut result = self.rewrite(term, place);
        if is_context && (result.is_err() || self.rewriter.conditions.len() > mark) {
            self.close_context(term, std::mem::replace(&mut result, Ok(())), Build(origin), place.is_root(), mark);
        }
        (self.rewriter.origin, self.depth) = (outer_origin, outer_depth);
        result
    }

    /// A Boolean takes the conditions that have arisen below it, and is false if something there is undefined.
    #[cold]
    fn close_context(&mut self, term: &mut Term, result: Visit, build: Build, is_root: bool, mark: usize) {
        if let Err(problem) = result {
            self.drop_conditions(mark);
            if !is_root {
                self.rewriter.warn_of_undefined(&problem, "the Boolean expression around it is false");
            }
            return self.replace_undefined(term, Term::Bool(false), &problem, is_root, mark);
        }
        let mut conjuncts = self.rewriter.conditions.split_off(mark);
        conjuncts.push(std::mem::take(term));
        *term = build.all(conjuncts);
        self.changes += 1;
    }

    /// The conditions from `mark` on go with the term that is about to be replaced.
    fn drop_conditions(&mut self, mark: usize) {
        self.rewriter.conditions.split_off(mark).iter().for_each(|condition| self.rewriter.stage_removal(condition));
    }

    pub fn replace_undefined(&mut self, term: &mut Term, after: Term, problem: &Problem, is_root: bool, mark: usize) {
        if is_root {
            let message = format!("{}, so the model has no solution", problem.message);
            let warning = self.rewriter.model.error_along(problem.origin.span, &problem.trail, message);
            self.rewriter.messages.push(Diagnostic { severity: Severity::Warning, ..warning });
        }
        self.rewriter.by_rule("what is undefined makes the nearest Boolean expression around it false");
        let edit = Edit::Term { before: term, after: &after, is_root };
        let reported = self.rewriter.report(problem.origin, edit, mark, Some(problem));
        self.halt = self.halt.take().or(reported.err());
        *term = after;
        self.changes += 1;
    }

    #[inline(always)]
    fn rewrite(&mut self, term: &mut Term, place: Place) -> Visit {
        while self.apply(term, place, R::enter)? {
            self.depth += 1;
            // One replacement is no recursion, and nearly every term has just that.
            if (self.depth > 1 || self.rewriter.model.limits.recursion == 0)
                && let Err(fault) = self.rewriter.check_depth(self.depth, self.rewriter.origin)
            {
                self.halt.get_or_insert(fault);
            }
            if !Self::wants(term) {
                return Ok(());
            }
            self.move_to(term);
        }
        self.arguments(term, place)?;
        let leave = |rule: &mut R, rewriter: &mut Rewriter<'_>, term: &Term, place| {
            term.as_node().map_or(Ok(None), |node| rule.leave(rewriter, node, place))
        };
        self.apply(term, place, leave).map(drop)
    }

    #[inline(always)]
    fn move_to(&mut self, term: &Term) {
        if let Some(origin) = term.origin() {
            self.rewriter.origin = origin;
        }
    }

    /// Tries one of the rule's two sides on a term, and says whether that replaced it.
    #[inline(always)]
    fn apply(
        &mut self,
        term: &mut Term,
        mut place: Place,
        side: impl FnOnce(&mut R, &mut Rewriter<'_>, &Term, Place) -> StepResult,
    ) -> Visit<bool> {
        if self.halt.is_some() {
            return Ok(false);
        }
        let mark = self.rewriter.conditions.len();
        place.is_annotated = !term.annotations().is_empty();
        match side(&mut self.rule, self.rewriter, term.bare(), place) {
            Ok(Some(after)) => {
                self.accept(term, after, place.value, mark);
                Ok(true)
            }
            Ok(None) => {
                self.rewriter.abandon();
                Ok(false)
            }
            Err(fault) => self.give_up(fault, mark).map(|()| false),
        }
    }

    #[cold]
    fn give_up(&mut self, fault: Fault, mark: usize) -> Visit {
        self.rewriter.conditions.truncate(mark);
        self.rewriter.abandon();
        match fault {
            Fault::Pending => {}
            Fault::Undefined(problem) => return Err(problem),
            fault => self.halt = Some(fault),
        }
        Ok(())
    }

    /// Puts the annotations around a term to the policy, reports the rewrite, and replaces the term.
    #[inline]
    fn accept(&mut self, term: &mut Term, mut after: Term, value: Polarity, mark: usize) {
        if !self.enclosing.is_empty() {
            self.rewriter.spread_from(At::Enclosing, &self.enclosing, mark);
        }
        if let annotations @ [_, ..] = term.annotations() {
            let position = R::position(self.rewriter, &after);
            self.rewriter.spread_from(position, annotations, mark);
            after = self.rewriter.carry(position, annotations, after);
        }
        let edit = Edit::Term { before: term, after: &after, is_root: value == Polarity::Root && term.ty().is_bool() };
        if let Err(fault) = self.rewriter.report(self.rewriter.origin, edit, mark, None) {
            self.halt = Some(fault);
        }
        *term = after;
        self.changes += 1;
    }

    #[inline(always)]
    fn arguments(&mut self, term: &mut Term, place: Place) -> Visit {
        let Term::Node(node) = term else { return Ok(()) };
        let untaken = match node.op() {
            _ if Self::is_closed(node) => return Ok(()),
            Op::Annotated => self.annotated(node, place)?,
            _ => self.inside(node, place)?,
        };
        match untaken {
            Some(untaken) => self.take_other_branch(term, *untaken),
            None if node.op() == Op::Annotated => self.merge_equal_annotations(term),
            None => {}
        }
        Ok(())
    }

    #[inline(always)]
    fn is_closed(node: &Node) -> bool {
        match R::REACH {
            Reach::Conjuncts => !matches!(node.op(), Op::And | Op::Annotated),
            Reach::Decisions => !node.ty().is_var(),
            _ => false,
        }
    }

    #[inline(always)]
    fn inside(&mut self, node: &mut Node, place: Place) -> Visit<Option<Box<Untaken>>> {
        match node.op() {
            Op::If if !node.args()[0].is_fixed() && !node.ty().is_bool() => self.branches(node, place),
            Op::Let => self.let_parts(node, place).map(|()| None),
            _ if !node.args().iter().any(Self::wants) => Ok(None),
            _ => self.operands(node, place).map(|()| None),
        }
    }

    /// Does `work` on an argument. The caller summarises the node once its arguments have changed.
    #[inline(always)]
    fn on_argument<T>(&mut self, node: &mut Node, index: usize, work: impl FnOnce(&mut Self, &mut Term) -> T) -> T {
        let (mut copy, changes) = (None, self.changes);
        let result = match node.unshared_arg(index) {
            Some(arg) => work(self, arg),
            None => work(self, copy.insert(node.args()[index].clone())),
        };
        if let Some(copy) = copy.filter(|_| self.changes != changes) {
            node.set_arg(index, copy);
        }
        result
    }

    #[inline(always)]
    fn summarising<T>(&mut self, node: &mut Node, work: impl FnOnce(&mut Self, &mut Node) -> T) -> T {
        let changes = self.changes;
        let result = work(self, node);
        if self.changes != changes {
            node.summarise();
        }
        result
    }

    #[inline(never)]
    fn operands(&mut self, node: &mut Node, mut place: Place) -> Visit {
        self.summarising(node, |walk, node| {
            let op = node.op();
            for index in 0..node.args().len() {
                if Self::wants(&node.args()[index]) && R::may_enter(node, index) {
                    let place = place.of_argument(node, index);
                    if (op, index) == (Op::Decl, 3) {
                        walk.local_annotations(node, place)?;
                    } else {
                        let said = walk.rewriter.messages.len();
                        walk.on_argument(node, index, |walk, arg| walk.visit(arg, place))?;
                        if walk.rewriter.messages.len() > said {
                            walk.rewriter.withdraw_if_guarded(node, index, said);
                        }
                    }
                }
                let now = &node.args()[index];
                match op {
                    Op::Let => walk.rewriter.enter_scope(now),
                    Op::And | Op::Or | Op::Implies if R::IS_LAZY && now.is_fixed() => {
                        place.is_asleep |=
                            now.as_bool().map_or(R::REACH == Reach::Decisions, |value| value == (op == Op::Or));
                    }
                    _ => {}
                }
            }
            Ok(())
        })
    }

    #[cold]
    fn local_annotations(&mut self, decl: &mut Node, place: Place) -> Visit {
        let holder = Holder::Local(decl.args()[0].clone());
        self.on_argument(decl, 3, |walk, list| walk.annotation_list(list, holder, place))
    }

    /// Visits the array of annotations on a declaration or on the solve item.
    pub fn annotation_list(&mut self, list: &mut Term, holder: Holder, place: Place) -> Visit {
        let Term::Node(list) = list else { return Ok(()) };
        self.summarising(list, |walk, list| walk.annotations(list, 0, &holder, place))
    }

    /// Visits the arguments from `first` on, which are the annotations on `holder`.
    fn annotations(&mut self, node: &mut Node, first: usize, holder: &Holder, place: Place) -> Visit {
        for index in first..node.args().len() {
            let open = self.rewriter.is_watched().then(|| (holder.clone(), node.args()[index].clone()));
            let outer = std::mem::replace(&mut self.rewriter.open_annotation, open);
            let place = Place { value: Polarity::Mixed, ..place };
            let result = self.on_argument(node, index, |walk, annotation| walk.visit(annotation, place));
            self.rewriter.open_annotation = outer;
            result?;
        }
        Ok(())
    }

    #[inline(never)]
    fn annotated(&mut self, node: &mut Node, place: Place) -> Visit<Option<Box<Untaken>>> {
        self.summarising(node, |walk, node| {
            let outer = walk.enclosing.len();
            walk.enclosing.extend_from_slice(&node.args()[1..]);
            let untaken = walk.on_argument(node, 0, |walk, bare| match bare {
                Term::Node(bare) if !Self::is_closed(bare) => walk.inside(bare, place),
                _ => Ok(None),
            });
            walk.enclosing.truncate(outer);
            if matches!(untaken, Ok(None)) && R::REACH > Reach::Conjuncts && node.args()[1..].iter().any(Self::wants) {
                let holder = Holder::Expression(node.args()[0].clone());
                walk.annotations(node, 1, &holder, place)?;
            }
            untaken
        })
    }

    /// Two annotations on one term can be rewritten to the same.
    fn merge_equal_annotations(&mut self, term: &mut Term) {
        let annotations = term.annotations();
        if self.halt.is_none() && (1..annotations.len()).any(|at| annotations[..at].contains(&annotations[at])) {
            let merged = term.bare().clone().annotated(annotations.iter().cloned());
            self.rewriter.by_rule("E :: A :: A  -->  E :: A");
            self.halt = self.rewriter.commit_term(self.rewriter.origin, term, &merged, false).err();
            *term = merged;
            self.move_to(term);
            self.changes += 1;
        }
    }

    /// A condition that arises inside a `let` may use its names, so it becomes a constraint of that `let`.
    #[inline(never)]
    fn let_parts(&mut self, node: &mut Node, place: Place) -> Visit {
        let mark = self.rewriter.conditions.len();
        self.operands(node, place)?;
        if self.rewriter.conditions.len() > mark {
            let (items, body) = node.args().split_at(node.args().len() - 1);
            let args = [items, &self.rewriter.conditions.split_off(mark), body].concat();
            if let Term::Node(longer) = node.with_args(args) {
                *node = longer;
            }
        }
        Ok(())
    }

    /// A branch need be defined only where it is taken.
    #[inline(never)]
    fn branches(&mut self, node: &mut Node, place: Place) -> Visit<Option<Box<Untaken>>> {
        let places = [0, 1, 2].map(|index| place.of_argument(node, index));
        self.summarising(node, |walk, node| {
            walk.on_argument(node, 0, |walk, condition| walk.visit(condition, places[0]))?;
            for branch in [1, 2] {
                let mark = walk.rewriter.conditions.len();
                if let Err(problem) = walk.on_argument(node, branch, |walk, arg| walk.visit(arg, places[branch])) {
                    return Ok(Some(Box::new(Untaken { branch, problem, mark })));
                }
                if walk.rewriter.conditions.len() > mark {
                    let build = Build(node.origin());
                    let needed = build.all(walk.rewriter.conditions.split_off(mark));
                    let condition = node.args()[0].without_annotations(&mut Vec::new());
                    let is_taken = if branch == 1 { condition } else { build.not(condition) };
                    walk.require_of_branch(build.test(Op::Implies, [is_taken, needed]));
                }
            }
            Ok(None)
        })
    }

    /// The condition holds a copy of the branch's own, which no rewrite has offered the annotations around it.
    fn require_of_branch(&mut self, mut condition: Term) {
        if !self.enclosing.is_empty() && self.halt.is_none() {
            let selected = self.rewriter.select(At::Enclosing, Target::Constraints, &self.enclosing);
            if !selected.is_empty() {
                let annotated = condition.clone().annotated(selected);
                self.rewriter.by_rule("the condition on a branch takes the annotations of the constraint around it");
                self.halt = self.rewriter.commit_term(self.rewriter.origin, &condition, &annotated, false).err();
                condition = annotated;
            }
        }
        self.rewriter.require(condition);
    }

    #[cold]
    fn take_other_branch(&mut self, term: &mut Term, Untaken { branch, problem, mark }: Untaken) {
        let (args, build) = (term.bare().args(), Build(term.bare().origin().unwrap_or_default()));
        let is_taken = if branch == 1 { args[0].clone() } else { build.not(args[0].clone()) };
        self.rewriter.warn_of_undefined(&problem, "the case that leads here is ruled out");
        self.drop_conditions(mark);
        self.rewriter.require(build.not(is_taken));
        self.rewriter.spread_from(At::Enclosing, &[&self.enclosing, term.annotations()].concat(), mark);
        let other = self.rewriter.carry(At::Enclosing, term.annotations(), args[3 - branch].clone());
        self.rewriter.by_rule("if C then E1 else E2 endif  -->  one branch, where the other is undefined");
        self.replace_undefined(term, other, &problem, false, mark);
        self.move_to(term);
    }
}
