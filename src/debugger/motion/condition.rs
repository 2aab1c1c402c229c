//! The condition of a breakpoint or of `follow`: a test on the names of a frame.
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHasher};

use crate::compile::Error;
use crate::debugger::expression::{Expression, Extra, names_in};
use crate::debugger::history::Snapshot;
use crate::debugger::provenance::locals::{LocalName, Locals, Scope, passed_by};
use crate::debugger::provenance::source_place::SourcePlace;
use crate::debugger::provenance::stack;
use crate::debugger::refusal::refusal;
use crate::eval::{Evaluator, Statement};
use crate::load::Input;
use crate::model::{FrameKind, Generator, Has, Local, LocalDecl, Model, Origin, Term};
use crate::source::Symbol;

pub(crate) struct Condition {
    expression: Expression,
    model: Model,
    /// The names in it that a frame has to give.
    names: Vec<Symbol>,
    locals: Locals,
    verdicts: FxHashMap<Vec<Term>, bool>,
    /// For a hash of the places and the names on a stack, whether loops there give all of `names`.
    stacks: FxHashMap<u64, bool>,
}

impl Condition {
    pub fn parse(input: &Input, source: &Arc<Snapshot>, place: &SourcePlace, text: &str) -> Result<Condition, Error> {
        let sample = |local: Local| {
            let term = local.ty.any_value().filter(|_| !local.ty.is_var()).ok_or_else(|| {
                refusal(format!(
                    "a condition takes fixed numbers, Booleans and sets, but `{}` is {}",
                    local.name, local.ty
                ))
            })?;
            Ok(Extra { name: local.name.as_str(), term, label: None })
        };
        let extras =
            binders(source, place, &names_in(text)).into_iter().map(sample).collect::<Result<Vec<_>, Error>>()?;
        let expression = Expression::check(input, source, &source.model, text, &extras)?;
        let (names, samples): (Vec<_>, Vec<_>) =
            extras.into_iter().map(|extra| (Symbol::from(extra.name), extra.term)).unzip();
        let ty = expression.with(&samples).ty();
        if !ty.is_bool() || ty.is_var() {
            return Err(refusal(format!("a condition is a fixed Boolean such as `i = 3`, but `{text}` is {ty}")));
        }
        let (model, locals) = (expression.host(&source.model), Locals::new(source.clone()));
        Ok(Condition { expression, model, names, locals, verdicts: FxHashMap::default(), stacks: FxHashMap::default() })
    }

    /// It is asked in the innermost frame that is at the place, so names inside calls made from there do not count.
    pub fn holds(&mut self, model: &Model, origin: Origin, place: &SourcePlace) -> bool {
        let levels = stack::levels(model, origin);
        let inside = levels.iter().take_while(|level| !place.holds(level.span)).count();
        let scope = self.locals.scope(&levels[inside..]);
        self.holds_in(&scope)
    }

    /// As [`Condition::holds`] for an origin at the place, and quicker. There may be a million turns to ask of, but
    /// they have few kinds of stack, and a loop variable can be read from its frame.
    pub fn holds_of_turn(&mut self, model: &Model, turn: Origin, place: &SourcePlace) -> bool {
        let mut stack = FxHasher::default();
        turn.span.hash(&mut stack);
        for frame in model.frames_from(turn.frame) {
            match frame.kind {
                FrameKind::Binding(name, _) | FrameKind::Local(name, _) => name.hash(&mut stack),
                FrameKind::Call(name, site, ..) | FrameKind::Rule(name, site) => (name, site).hash(&mut stack),
            }
        }
        let has_loops_for_all = *self.stacks.entry(stack.finish()).or_insert_with(|| {
            let scope = self.locals.scope(&stack::levels(model, turn));
            let is_of_loop = |&name: &Symbol| innermost(&scope, name).is_some_and(|local| local.loop_place.is_some());
            place.holds(turn.span) && self.names.iter().all(is_of_loop)
        });
        if !has_loops_for_all {
            return self.holds(model, turn, place);
        }
        let value_of = |&wanted: &Symbol| {
            model.frames_from(turn.frame).find_map(|frame| match &frame.kind {
                FrameKind::Binding(name, value) if *name == wanted => Some(value.clone()),
                _ => None,
            })
        };
        let values = self.names.iter().map(|name| value_of(name).filter(Term::is_fixed));
        values.collect::<Option<Vec<_>>>().is_some_and(|values| self.verdict(values))
    }

    /// It is asked as the call begins, with the parameters that it passes.
    pub fn holds_of_call(&mut self, model: &Model, origin: Origin, call: &Term) -> bool {
        let mut scope = self.locals.scope(&stack::levels(model, origin));
        scope.own.extend(passed_by(model, call, &scope.own));
        self.holds_in(&scope)
    }

    /// It is asked in the innermost frame of fixed code. The callers are looked at only for a name that is not there.
    pub fn holds_at(&mut self, statement: &Statement<'_>) -> bool {
        let own = (statement.frames)(1);
        if let Some(values) = self.names.iter().map(|&name| value_among(&own, name)).collect::<Option<Vec<_>>>() {
            return values.iter().all(Term::is_fixed) && self.verdict(values);
        }
        let scope = self.locals.scope(&stack::levels_along(statement.span, &(statement.frames)(usize::MAX)));
        self.holds_in(&scope)
    }

    /// Whether it names the variable of the innermost loop around a statement.
    pub fn names_loop_of(&self, statement: &Statement<'_>) -> bool {
        let levels = stack::levels_along(statement.span, &(statement.frames)(1));
        levels[0].bindings.last().is_some_and(|(name, _)| self.names.contains(name))
    }

    /// False where a name has no value yet.
    fn holds_in(&mut self, scope: &Scope) -> bool {
        let value_of = |&name: &Symbol| innermost(scope, name)?.value.clone().filter(Term::is_fixed);
        self.names.iter().map(value_of).collect::<Option<Vec<_>>>().is_some_and(|values| self.verdict(values))
    }

    fn verdict(&mut self, values: Vec<Term>) -> bool {
        *self.verdicts.entry(values).or_insert_with_key(|values| {
            Evaluator::new(&mut self.model).bool(&self.expression.with(values)).unwrap_or(false)
        })
    }
}

fn innermost(scope: &Scope, name: Symbol) -> Option<&LocalName> {
    scope.outer.iter().chain(&scope.own).rfind(|local| local.name == name)
}

fn value_among(frames: &[FrameKind], wanted: Symbol) -> Option<Term> {
    frames.iter().take_while(|frame| frame.used_from().is_none()).find_map(|frame| match frame {
        FrameKind::Binding(name, value) | FrameKind::Local(name, value) if *name == wanted => Some(value.clone()),
        _ => None,
    })
}

/// For each name that a frame at the place could give, the binder that says its type.
fn binders(source: &Snapshot, place: &SourcePlace, names: &[&str]) -> Vec<Local> {
    let (model, mut found) = (&source.model, Vec::new());
    for function in model.functions.iter().filter(|own| place.is_in_function(own)) {
        found.extend(function.params.iter().filter_map(LocalDecl::of).map(|own| (false, own.local)));
    }
    for root in model.root_terms().chain(model.functions.iter().map(|function| &function.body)) {
        root.walk(Has::NON_VALUE, &mut |term| {
            let is_near = place.meets(term.origin().unwrap_or_default().span);
            found.extend(term.args().iter().filter_map(Generator::of).map(|own| (!is_near, own.local)));
            found
                .extend(term.args().iter().filter_map(LocalDecl::of).filter(|_| is_near).map(|own| (false, own.local)));
        });
    }
    // A name at the place hides a top-level one. Any other loop may be around a call that leads there.
    found.retain(|(is_far, own)| {
        names.contains(&own.name.as_str()) && (!is_far || source.find(own.name.as_str()).is_none())
    });
    found.sort_by_key(|(is_far, local)| (local.name.as_str(), *is_far, local.ty.is_var()));
    found.dedup_by_key(|(_, local)| local.name);
    found.into_iter().map(|(_, local)| local).collect()
}
