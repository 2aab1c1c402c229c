//! The names that have a meaning only in a frame: its parameters, its loop variables and its `let` names.
//! Only fixed code reports the values of all three. Elsewhere frames keep those of loops, and the others are worked out
//! from the source's text.
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::stack::Level;
use crate::debugger::history::Snapshot;
use crate::model::{FrameId, Generator, Has, LocalDecl, Model, Op, Origin, Role, Term, VarId};
use crate::source::{Span, Symbol};

/// A name in a frame, and what it stands for.
#[derive(Clone)]
pub(crate) struct LocalName {
    pub name: Symbol,
    /// `None` for a free variable that is still in its `let`, and for what depends on when it was evaluated.
    pub value: Option<Term>,
    /// For a loop variable, a place in the loop.
    pub loop_place: Option<Span>,
    /// For a `let` variable, its declaration.
    declared_at: Option<Span>,
}

/// The names of one frame and of its callers, outermost first.
#[derive(Default)]
pub(crate) struct Scope {
    pub own: Vec<LocalName>,
    pub outer: Vec<LocalName>,
}

impl Scope {
    /// A caller's name is found too, unless the model has such a name at its top level.
    pub fn find(&self, name: &str, source: &Snapshot) -> Option<&LocalName> {
        let is_meant = |local: &&LocalName| local.name.as_str() == name;
        self.own
            .iter()
            .rfind(is_meant)
            .or_else(|| self.outer.iter().rfind(is_meant).filter(|_| source.find(name).is_none()))
    }

    /// Lets each `let` variable that has been moved to the top level stand for itself there.
    pub fn name_floated_variables(&mut self, state: &Model, origin: Origin) {
        let parents = state.frames_from(origin.frame).map(|frame| frame.parent);
        let open: Vec<FrameId> = std::iter::once(origin.frame).chain(parents).collect();
        for local in self.own.iter_mut() {
            let Some(span) = local.declared_at else { continue };
            let copies = (0..).zip(state.decls.iter()).filter(|(_, decl)| {
                decl.role == Role::Introduced
                    && decl.name == local.name
                    && decl.origin.span == span
                    && open.contains(&decl.origin.frame)
            });
            // In a recursion the callers have copies too, so this holds only where there is one.
            if let [(id, _)] = copies.collect::<Vec<_>>()[..] {
                local.value = Some(state.reference(VarId(id)));
            }
        }
    }
}

/// A name as the source binds it.
#[derive(Clone)]
enum Binder {
    Loop(Symbol),
    /// A `let` name or a parameter, with the expression that it is given if that means the same at any time.
    Given {
        name: Symbol,
        expression: Option<Term>,
        declared_at: Option<Span>,
    },
}

/// Finds the names of frames. It remembers what it has read of the source, since a condition asks at every rewrite.
pub(crate) struct Locals {
    source: Arc<Snapshot>,
    around: FxHashMap<Span, Vec<Binder>>,
    passed: FxHashMap<(Span, Symbol), Vec<Binder>>,
}

impl Locals {
    pub fn new(source: Arc<Snapshot>) -> Locals {
        Locals { source, around: FxHashMap::default(), passed: FxHashMap::default() }
    }

    /// The names at the first of the levels, which the others called.
    pub fn scope(&mut self, levels: &[Level]) -> Scope {
        let (source, mut scope, mut site) = (&self.source.model, Scope::default(), None);
        for level in levels.iter().rev() {
            let mut own = Vec::new();
            if let Some(call) = site.zip(level.function) {
                let parameters = self.passed.entry(call).or_insert_with(|| parameters_at(source, call));
                own.extend(parameters.iter().filter_map(|parameter| parameter.given(&scope.own)));
            }
            let mut bindings = level.bindings.iter().peekable();
            let bound = |(name, value): &(Symbol, Term)| LocalName {
                name: *name,
                value: Some(value.clone()),
                loop_place: Some(level.span),
                declared_at: None,
            };
            for binder in self.around.entry(level.span).or_insert_with(|| binders_around(source, level.span)) {
                let local = match binder {
                    Binder::Loop(name) => bindings.next_if(|(own, _)| own == name).map(bound),
                    _ => binder.given(&own),
                };
                own.extend(local);
            }
            own.extend(bindings.map(bound));
            take_reported_values(&mut own, level);
            scope.outer.extend(std::mem::replace(&mut scope.own, own));
            site = Some(level.span);
        }
        scope
    }
}

/// What fixed code reports of a name is what the run used, and so replaces what the source suggests.
fn take_reported_values(names: &mut Vec<LocalName>, level: &Level) {
    let mut next = 0;
    for (name, value) in &level.values {
        match names[next..].iter().position(|own| own.name == *name && own.loop_place.is_none()) {
            Some(offset) => {
                names[next + offset].value = Some(value.clone());
                next += offset + 1;
            }
            None => {
                names.push(LocalName { name: *name, value: Some(value.clone()), loop_place: None, declared_at: None })
            }
        }
    }
}

/// The parameters of a call in a state, if the term is one. Its arguments may still use `let` names.
pub(crate) fn passed_by(state: &Model, call: &Term, scope: &[LocalName]) -> Vec<LocalName> {
    parameters_of(state, call.bare()).iter().filter_map(|parameter| parameter.given(scope)).collect()
}

impl Binder {
    fn given(&self, scope: &[LocalName]) -> Option<LocalName> {
        let Binder::Given { name, expression, declared_at } = self else { return None };
        let value = expression.as_ref().and_then(|term| closed(term, &term.free_locals(), scope));
        Some(LocalName { name: *name, value, loop_place: None, declared_at: *declared_at })
    }
}

fn roots(source: &Model) -> impl Iterator<Item = &Term> {
    source.root_terms().chain(source.functions.iter().map(|function| &function.body))
}

/// The loops and the `let` names that are open at a span, outermost first.
fn binders_around(source: &Model, span: Span) -> Vec<Binder> {
    let mut binders = Vec::new();
    for root in roots(source) {
        root.walk(Has::LOCAL, &mut |term| {
            let Some(whole) = term.origin().map(|own| own.span).filter(|own| own.encloses(span)) else { return };
            binders.extend(term.args().iter().filter_map(Generator::of).map(|own| Binder::Loop(own.local.name)));
            let declarations = term.args_of(Op::Let).unwrap_or_default().iter().filter_map(LocalDecl::of);
            for decl in declarations.filter(|decl| whole == span || decl.origin.span.end <= span.start) {
                let expression = decl.definition.given().filter(|own| is_repeatable(source, own)).cloned();
                let declared_at = decl.local.ty.is_var().then_some(decl.origin.span);
                binders.push(Binder::Given { name: decl.local.name, expression, declared_at });
            }
        });
        // A polymorphic function has the same text once for each instance.
        if !binders.is_empty() {
            break;
        }
    }
    binders
}

fn parameters_at(source: &Model, (site, function): (Span, Symbol)) -> Vec<Binder> {
    let mut found = Vec::new();
    for root in roots(source) {
        root.walk(Has::NON_VALUE, &mut |term| {
            let (Some(Op::Call(callee)), Some(origin)) = (term.op(), term.origin()) else { return };
            if origin.span == site && source.function(callee).name == function && found.is_empty() {
                found = parameters_of(source, term);
            }
        });
    }
    found
}

fn parameters_of(model: &Model, call: &Term) -> Vec<Binder> {
    let Some(Op::Call(callee)) = call.op() else { return Vec::new() };
    let binder = |(parameter, argument): (LocalDecl<'_>, &Term)| Binder::Given {
        name: parameter.local.name,
        expression: is_repeatable(model, argument).then(|| argument.clone()),
        declared_at: None,
    };
    model.function(callee).params.iter().filter_map(LocalDecl::of).zip(call.args()).map(binder).collect()
}

/// Whether it is free of `lb`, random numbers and their like, which could now give another answer than the run got.
fn is_repeatable(model: &Model, term: &Term) -> bool {
    use Op::*;
    let (mut open, mut seen, mut is_repeatable) = (vec![term], FxHashSet::default(), true);
    while let Some(term) = open.pop() {
        term.walk(Has::NON_VALUE, &mut |part| match part.op() {
            Some(Lb | Ub | Dom | LbArray | UbArray | DomArray | HasBounds | IsFixed | Random) => is_repeatable = false,
            // A call of variables stays a call, whatever its body asks.
            Some(Call(callee)) if part.is_fixed() && seen.insert(callee) => open.push(&model.function(callee).body),
            _ => {}
        });
    }
    is_repeatable
}

/// The term with the `free` names filled in; `None` if one of them has no value.
fn closed(term: &Term, free: &[u32], scope: &[LocalName]) -> Option<Term> {
    match term {
        Term::Local(id, name, _) if free.contains(id) => scope.iter().rfind(|local| local.name == *name)?.value.clone(),
        Term::Node(node) if term.has(Has::LOCAL) => {
            Some(node.with_args(node.args().iter().map(|arg| closed(arg, free, scope)).collect::<Option<Vec<_>>>()?))
        }
        _ => Some(term.clone()),
    }
}
