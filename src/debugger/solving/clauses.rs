//! The source's constraints, cut as finely as their author would name them: one for each turn of each loop.
//!
//! No step takes part, so a step's simplifications cannot hide or merge what is to blame.
use std::sync::Arc;

use crate::compile::Error;
use crate::debugger::history::{Monitor, Snapshot};
use crate::debugger::prose::single_spaced;
use crate::debugger::provenance::stack;
use crate::debugger::text::Line;
use crate::eval::{Copying, Eval, Evaluator, Fault};
use crate::model::{
    Build, Constraint, Decl, FrameId, FrameKind, FunctionRef, Generator, Has, LocalDecl, Model, Node, Op, Origin,
    Polarity, Role, Term, Type, VarId,
};
use crate::source::Span;

/// A recursive predicate is followed only so far.
const DEEPEST: usize = 200;
const LONGEST_CLAUSE: usize = 200;

/// A constraint of the source, or one turn of a loop in one.
#[derive(Clone)]
pub(crate) struct Clause {
    pub term: Term,
    pub origin: Origin,
}

/// A model taken apart into its declarations and its clauses.
pub(crate) struct Clauses {
    /// The model with no constraint items. With all the clauses it has the source's solutions.
    pub background: Arc<Snapshot>,
    pub list: Vec<Clause>,
}

impl Clauses {
    pub fn of(mut model: Model, monitor: &Monitor) -> Result<Clauses, Error> {
        let source = Snapshot::of_source(model.clone());
        let items = std::mem::take(&mut model.constraints);
        let mut splitter = Splitter { evaluator: Evaluator::new(&mut model), list: Vec::new() };
        splitter.evaluator.interrupt = Some(&monitor.interrupt);
        items.iter().for_each(|item| splitter.add(&item.term, item.origin, 0));
        let mut list = splitter.list;
        monitor.check()?;
        // The domain of a defined variable is a constraint like any other.
        let is_held = |&id: &VarId| {
            let decl = model.decl(id);
            decl.ty.is_var() && decl.ty.is_int() && !decl.domain.is_omitted() && !decl.definition.is_omitted()
        };
        for id in model.live_decls().map(|(id, _)| id).filter(is_held).collect::<Vec<_>>() {
            let (origin, domain) = (model.decl(id).origin, std::mem::take(&mut model.decl_mut(id).domain));
            list.push(Clause { term: Build(origin).test(Op::In, [model.reference(id), domain]), origin });
        }
        Ok(Clauses { background: source.successor(model), list })
    }

    /// Where a clause stands in its constraint item, which for the body of a predicate is the call.
    pub fn place_in_item(&self, index: usize) -> Span {
        stack::spans(&self.background.model, self.list[index].origin).last().unwrap_or_default()
    }

    /// The background with these clauses.
    pub fn model_with(&self, chosen: &[usize]) -> Model {
        let constraint = |&index: &usize| Constraint::new(self.list[index].term.clone(), self.list[index].origin);
        Model { constraints: Arc::new(chosen.iter().map(constraint).collect()), ..self.background.model.clone() }
    }

    /// The background with every clause, each of which holds only if a Boolean of its own is true.
    pub fn model_with_switches(&self) -> (Model, Vec<VarId>) {
        let mut model = self.background.model.clone();
        let (mut constraints, mut switches) = (Vec::new(), Vec::new());
        for Clause { term, origin } in &self.list {
            let decl = Decl::new("switch".into(), Type::BOOL.with_var(true), Role::Introduced, *origin);
            let switch = model.declare(Decl { is_output: true, ..decl });
            let switched = Build(*origin).test(Op::Implies, [model.reference(switch), term.clone()]);
            constraints.push(Constraint::new(switched, *origin));
            switches.push(switch);
        }
        (Model { constraints: Arc::new(constraints), ..model }, switches)
    }

    /// The clause as it reads with its loop variables filled in, and where it is from.
    pub fn describe(&self, Clause { term, origin }: &Clause, lead: Line) -> Vec<Line> {
        let shown = with_values(&mut Evaluator::new(&mut self.background.model.clone()), term);
        let text = single_spaced(&self.background.printer(LONGEST_CLAUSE).term(&shown));
        let mut lines = vec![lead.with_code(&text).anchored(&self.background, *origin, None)];
        lines.extend(stack::backtrace(&self.background, *origin, false).into_iter().map(Line::indented));
        lines
    }
}

/// The term with its fixed numbers worked out, except for the outermost.
fn with_values(evaluator: &mut Evaluator<'_>, term: &Term) -> Term {
    let Some(node) = term.as_node() else { return term.clone() };
    let argument = |arg: &Term| {
        let is_closed = arg.is_fixed() && !arg.ty().is_array() && !arg.has(Has::LOCAL);
        let value = (is_closed && !arg.ty().mentions_enum()).then(|| evaluator.value(arg).ok()).flatten();
        value.unwrap_or_else(|| with_values(evaluator, arg))
    };
    node.with_args(node.args().iter().map(argument).collect::<Vec<_>>())
}

struct Splitter<'m> {
    evaluator: Evaluator<'m>,
    list: Vec<Clause>,
}

impl Splitter<'_> {
    /// A term that cannot be taken apart, for whatever reason, is one clause.
    fn add(&mut self, term: &Term, outer: Origin, depth: usize) {
        let origin = term.origin().unwrap_or(outer);
        let parts = term.bare().as_node().filter(|_| depth < DEEPEST).and_then(|node| self.parts(node).ok());
        match parts {
            Some(parts) => parts.iter().for_each(|part| self.add(&part.term, part.origin, depth + 1)),
            None => self.list.push(Clause { term: term.clone(), origin }),
        }
    }

    fn parts(&mut self, node: &Node) -> Eval<Vec<Clause>> {
        let (origin, evaluator) = (node.origin(), &mut self.evaluator);
        let each = |terms: &[Term]| terms.iter().map(|term| Clause { term: term.clone(), origin }).collect();
        match (node.op(), node.args()) {
            (Op::And, conjuncts) => Ok(each(conjuncts)),
            (Op::Forall, [array]) if let Some(elements) = array.args_of(Op::Array) => Ok(each(elements)),
            (Op::Forall, [array]) if let Some([generators @ .., body]) = array.args_of(Op::Comprehension) => {
                instances(evaluator, generators, body, origin)
            }
            (Op::If, [condition, yes, no]) if condition.is_fixed() => {
                Ok(each(std::slice::from_ref(if evaluator.bool(condition)? { yes } else { no })))
            }
            (Op::Implies, [premise, conclusion]) if premise.is_fixed() => {
                Ok(if evaluator.bool(premise)? { each(std::slice::from_ref(conclusion)) } else { Vec::new() })
            }
            (Op::Let, items) => evaluator.with_bindings(|evaluator| let_parts(evaluator, items, origin)),
            (Op::Call(callee), _) => evaluator.with_bindings(|evaluator| body_of(evaluator, callee, node)),
            _ => Err(Fault::Pending),
        }
    }
}

/// A copy of `body` with the bound names filled in, and its nodes moved from one frame to another.
fn copy(evaluator: &mut Evaluator<'_>, body: &Term, outer: Origin, frames: (FrameId, FrameId)) -> Clause {
    let term = evaluator.instantiate_body(body, Copying::new(false, Some(frames)));
    Clause { term, origin: Origin { span: body.origin().unwrap_or(outer).span, frame: frames.1 } }
}

/// Whether each use of the term can stand for it, and dropping it loses nothing.
fn is_substitutable(evaluator: &mut Evaluator<'_>, term: &Term) -> bool {
    term.is_fixed() || !term.has(Has::ANONYMOUS | Has::LET | Has::CALL) && evaluator.is_total(term)
}

fn instances(evaluator: &mut Evaluator<'_>, generators: &[Term], body: &Term, origin: Origin) -> Eval<Vec<Clause>> {
    let parsed: Vec<_> = generators.iter().filter_map(Generator::of).collect();
    if !parsed.iter().all(|generator| is_substitutable(evaluator, generator.source)) {
        return Err(Fault::Pending);
    }
    let mut clauses = Vec::new();
    evaluator.for_each_binding(generators, &mut |evaluator| {
        let values: Vec<_> =
            evaluator.innermost_bindings(parsed.len()).iter().map(|(_, value)| value.clone()).collect();
        let frame = parsed.iter().zip(values).fold(origin.frame, |parent, (generator, value)| {
            evaluator.push_frame(parent, FrameKind::Binding(generator.local.name, value))
        });
        evaluator.check_size(evaluator.model.frames.len(), "iterations", origin)?;
        clauses.push(copy(evaluator, body, origin, (origin.frame, frame)));
        Ok(true)
    })?;
    Ok(clauses)
}

/// Binds a name to its value, or to a decision that needs no variable of its own.
fn bind(evaluator: &mut Evaluator<'_>, decl: LocalDecl<'_>, given: &Term) -> Eval<()> {
    let term = evaluator.instantiate(given.given().ok_or(Fault::Pending)?, Copying::new(false, None));
    let term = match term.is_fixed() {
        true => evaluator.value_or_term(&term)?,
        false if decl.domain.is_omitted() && is_substitutable(evaluator, &term) => term,
        false => return Err(Fault::Pending),
    };
    let term = evaluator.fit(term, decl)?;
    evaluator.bind(decl.local.id, term);
    Ok(())
}

fn let_parts(evaluator: &mut Evaluator<'_>, items: &[Term], origin: Origin) -> Eval<Vec<Clause>> {
    let mut clauses = Vec::new();
    for item in items {
        match LocalDecl::of(item) {
            Some(decl) => bind(evaluator, decl, decl.definition)?,
            None => clauses.push(copy(evaluator, item, origin, (origin.frame, origin.frame))),
        }
    }
    Ok(clauses)
}

/// A global constraint stays whole: its decomposition is not the user's to mend.
fn body_of(evaluator: &mut Evaluator<'_>, callee: FunctionRef, call: &Node) -> Eval<Vec<Clause>> {
    let (function, origin) = (evaluator.model.function(callee).clone(), call.origin());
    if function.body.is_omitted() || !evaluator.model.sources.is_users(function.origin.span) {
        return Err(Fault::Pending);
    }
    for (param, arg) in function.params.iter().filter_map(LocalDecl::of).zip(call.args()) {
        bind(evaluator, param, arg)?;
    }
    let frame = evaluator.push_frame(origin.frame, FrameKind::Call(function.name, origin.span, callee, Polarity::Root));
    Ok(vec![copy(evaluator, &function.body, function.origin, (FrameId::default(), frame))])
}
