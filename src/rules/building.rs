//! Building a rule's body, or an expression of its guard, from what its variables stand for.
use std::rc::Rc;

use super::declared::plain;
use super::guard::Operand;
use super::matching::Attempt;
use super::rule::{AT_ONCE, BODY};
use crate::eval::{Copying, Eval, Fault};
use crate::load::{Definitions, Template, TemplateChecker};
use crate::model::{Build, FrameKind, Has, Local, LocalDecl, Node, Op, Origin, Term, Type, VarId};
use crate::rewrite::At;
use crate::source::Symbol;

/// A body that has been built, but has not touched the model yet.
pub(super) struct Built {
    pub rule: Symbol,
    pub origin: Origin,
    /// Constraints and `let` declarations; with a declaration, the top-level one that it states again.
    pub items: Vec<(Term, Option<VarId>)>,
    /// Omitted where the head is a declaration.
    pub result: Term,
    /// The two forms of what an `output` part gives, or omitted.
    pub values: [Term; 2],
}

/// One copy of a template.
struct Copy {
    /// What each binder of the template stands for.
    locals: Vec<(u32, Term)>,
    origin: Origin,
    /// How many of the template's own loops and `let`s are open.
    depth: usize,
    /// The binders that have been filled in.
    used: Vec<u32>,
}

impl Attempt<'_, '_, '_> {
    /// An origin in the rule's text, as if the rule had been called where it matched.
    fn own_origin(&mut self) -> Origin {
        let call = FrameKind::Rule(self.rule.name, self.place.origin.span);
        Origin { span: self.rule.span, frame: self.engine.rewriter.push_frame(self.place.origin.frame, call) }
    }

    pub fn error(&mut self, message: impl std::fmt::Display) -> Fault {
        Fault::error(self.own_origin(), format!("the rule `{}` {message}", self.rule.name))
    }

    /// An error of evaluation with the rule's name in it. What is asleep may never be reached, so it raises none.
    pub fn blamed(&mut self, fault: Fault) -> Fault {
        match fault {
            Fault::Error(_) if self.place.is_asleep => Fault::Pending,
            Fault::Error(problem) => self.error(format_args!("fails: {}", problem.message)),
            other => other,
        }
    }

    fn template(&mut self, piece: usize, wanted: Option<Option<Type>>) -> Eval<Rc<Template>> {
        let types = self.bindings.iter().map(|bound| plain(bound.as_ref().unwrap_or(&Term::Omitted).ty()));
        let key = (self.number, piece, types.collect(), wanted);
        if let Some(known) = self.engine.templates.get(&key) {
            return Ok(known.clone());
        }
        let engine = &mut *self.engine;
        let variables: Vec<_> = self.rule.variables.iter().copied().zip(key.2.iter().copied()).collect();
        let parts = &self.rule.pieces[piece];
        let template = engine.rewriter.import_definitions(|model| {
            let definitions = engine.definitions.get_or_init(|| Definitions::of(model, &engine.program.declarations));
            model.types.clone().cover(|| {
                let checker = engine.checker.get_or_insert_with(|| TemplateChecker::new(definitions, model));
                checker.check(model, parts, &variables, wanted)
            })
        });
        let template = template.map_err(|error| {
            let (part, rule) = (if piece == BODY { "result" } else { "guard" }, self.rule.name);
            let message = format!("the rule `{rule}` has an ill-typed {part}: {}", error.message);
            Fault::error(Origin { span: error.span, ..self.own_origin() }, message)
        })?;
        let mut terms = template.items.iter().chain(&template.result).chain(&template.values);
        if let Some(lost) = terms.find_map(|term| self.engine.revive(term)) {
            let name = self.engine.rewriter.model.show(&lost);
            return Err(self.error(format_args!("uses `{name}`, which an earlier step has removed or reshaped")));
        }
        Ok(self.engine.templates.entry(key).or_insert(Rc::new(template)).clone())
    }

    fn start_copy(&self, template: &Template, origin: Origin) -> Copy {
        let bound = self.bindings.iter().map(|bound| bound.clone().unwrap_or_default());
        Copy {
            locals: template.variables.iter().map(|local| local.id).zip(bound).collect(),
            origin,
            depth: 0,
            used: Vec::new(),
        }
    }

    pub fn operand(&mut self, operand: Operand, is_condition: bool) -> Eval<Term> {
        match operand {
            Operand::Variable(variable) => Ok(self.bindings[variable].clone().unwrap_or_default()),
            Operand::Piece(piece) => {
                let template = self.template(piece, Some(is_condition.then_some(Type::BOOL.with_var(true))))?;
                let copy = &mut self.start_copy(&template, self.place.origin);
                self.copy(template.result.as_ref().unwrap_or(&Term::Omitted), copy)
            }
        }
    }

    /// The body, with a result of type `wanted` if that is given. `None` if it cannot be built here, or not yet.
    pub fn build(&mut self, wanted: Option<Type>) -> Eval<Option<Built>> {
        let template = self.template(BODY, wanted.map(|ty| Some(plain(ty).with_var(true))))?;
        if self.place.is_asleep && !template.items.is_empty() {
            return Ok(None);
        }
        match self.copy_body(&template) {
            Err(Fault::Pending | Fault::Undefined(_)) => Ok(None),
            built => built.map(Some),
        }
    }

    fn copy_body(&mut self, template: &Template) -> Eval<Built> {
        let origin = self.own_origin();
        let (copy, mut items, mut own) = (&mut self.start_copy(template, origin), Vec::new(), Vec::new());
        for item in &template.items {
            let again = LocalDecl::of(item).and_then(|decl| self.bound_to(decl.local.name));
            if again.as_ref().is_some_and(|name| !matches!(name, Term::Var(..) | Term::Local(..))) {
                return Err(Fault::Pending);
            }
            let item = self.copy(item, copy)?;
            own.extend(LocalDecl::of(&item).map(|decl| decl.local.id));
            // An item at the top level cannot see the names of a `let`.
            if !item.free_locals().iter().all(|binder| own.contains(binder)) {
                return Err(Fault::Pending);
            }
            items.push((item, again.and_then(|name| name.as_var())));
        }
        let mut given = |term: Option<&Term>| term.map_or(Ok(Term::Omitted), |term| self.copy(term, copy));
        let (result, [definition, shown]) = (given(template.result.as_ref())?, &template.values);
        let values = [given(definition.given())?, given(shown.given())?];
        if let Some(local) = self.opened.iter().find(|local| !own.contains(&local.id) && is_free_in(&result, local.id))
        {
            let name = local.name;
            return Err(self.error(format_args!("leaves `{name}` outside the comprehension or `let` that binds it")));
        }
        Ok(Built { rule: self.rule.name, origin, items, result, values })
    }

    fn bound_to(&self, name: Symbol) -> Option<Term> {
        let variable = self.rule.variables.iter().position(|known| *known == name)?;
        self.bindings[variable].as_ref().map(|term| term.bare().clone())
    }

    fn copy(&mut self, term: &Term, copy: &mut Copy) -> Eval<Term> {
        let node = match term {
            Term::Local(binder, ..) => {
                let found = copy.locals.iter().rev().find(|(id, _)| id == binder).map_or(term, |(_, value)| value);
                if copy.used.contains(binder) && found.op().is_some() {
                    if has_free_variable(found) {
                        return Err(Fault::Pending);
                    }
                    self.engine.budget.note_copy(found);
                }
                copy.used.push(*binder);
                return Ok(self.copy_of_bound(found));
            }
            Term::Node(node) if !term.is_value() => node,
            _ => return Ok(term.clone()),
        };
        let first = node.args().first().and_then(LocalDecl::of);
        if let Some(decl) = first.filter(|decl| decl.local.name.as_str().starts_with(AT_ONCE)) {
            return self.carry_out(decl, node, copy);
        }
        let opens_scope = usize::from(matches!(node.op(), Op::Let | Op::Comprehension));
        let binds = matches!(node.op(), Op::Decl | Op::Generator | Op::GeneratorAssignment);
        let binder = node.args().first().and_then(Term::as_local).filter(|_| binds);
        let mut args = Vec::from_iter(binder.map(|local| self.new_binder(local, copy)));
        copy.depth += opens_scope;
        for arg in &node.args()[args.len()..] {
            args.push(self.copy(arg, copy)?);
        }
        copy.depth -= opens_scope;
        let origin = Origin { span: node.origin().span, frame: copy.origin.frame };
        let copied = match node.op() {
            Op::Annotated => args.remove(0).annotated(args),
            op => Term::node(op, node.ty(), origin, args),
        };
        self.engine.rewriter.enter_scope(&copied);
        Ok(copied)
    }

    /// A binder that has the name of a matched generator's or `let`'s variable binds that variable again.
    fn new_binder(&mut self, local: Local, copy: &mut Copy) -> Term {
        let matched = self
            .bound_to(local.name)
            .filter(|name| name.as_local().is_some_and(|own| plain(own.ty) == plain(local.ty)));
        let binder = matched.unwrap_or_else(|| self.engine.rewriter.fresh_local(local).into());
        copy.locals.push((local.id, binder.clone()));
        binder
    }

    /// Each copy gets binders of its own, and the annotations that the policy leaves it.
    fn copy_of_bound(&mut self, term: &Term) -> Term {
        let term = self.engine.rewriter.carried_within(At::Variable, term);
        if term.has(Has::LET | Has::COMPREHENSION) { self.substituted(&term, u32::MAX, Term::Omitted) } else { term }
    }

    fn substituted(&mut self, term: &Term, binder: u32, value: Term) -> Term {
        self.engine.rewriter.with_bindings(|evaluator| {
            evaluator.bind(binder, value);
            evaluator.instantiate(term, Copying::new(false, None))
        })
    }

    /// Carries out an `eval` or a `subst`.
    fn carry_out(&mut self, decl: LocalDecl<'_>, node: &Node, copy: &mut Copy) -> Eval<Term> {
        let value = self.copy(decl.definition, copy)?;
        let variable = &decl.local.name.as_str()[AT_ONCE.len()..];
        if !variable.is_empty() {
            let Some(local) = self.bound_to(variable.into()).and_then(|name| name.as_local()) else {
                return Err(
                    self.error(format_args!("substitutes for `{variable}`, which is not a generator's variable"))
                );
            };
            let body = self.copy(&node.args()[node.args().len() - 1], copy)?;
            return Ok(self.substituted(&body, local.id, value));
        }
        let evaluated = match value.ty() {
            ty if !ty.is_var() && !ty.is_array() => self.engine.rewriter.value(&value),
            ty if ty.is_array() => self.written_out(&value),
            _ => {
                let shown = self.engine.rewriter.model.show_briefly(&value);
                return Err(self.error(format_args!("cannot evaluate `{shown}`, which is not fixed")));
            }
        };
        let evaluated = match evaluated {
            // It depends on a name that the body itself binds, and is left to the steps.
            Err(Fault::Pending) if copy.depth > 0 => value,
            other => other.map_err(|fault| self.blamed(fault))?,
        };
        copy.locals.push((decl.local.id, evaluated));
        self.copy(&node.args()[node.args().len() - 1], copy)
    }

    /// Joining lists needs nothing evaluated, so it also works on what a loop has not filled in yet.
    fn written_out(&mut self, array: &Term) -> Eval<Term> {
        let lists = array.args_of(Op::Concat).filter(|lists| lists.iter().all(|list| list.op() == Some(Op::Array)));
        match (lists, array.origin()) {
            (Some(lists), Some(origin)) => {
                Ok(Build(origin).array(array.ty(), lists.iter().flat_map(Term::args).cloned().collect::<Vec<_>>()))
            }
            _ => self.engine.rewriter.list(array),
        }
    }
}

/// Whether two copies of the term would be two different decisions.
fn has_free_variable(term: &Term) -> bool {
    let mut is_found = term.has(Has::ANONYMOUS);
    term.walk(Has::LET, &mut |part| {
        is_found |= part.args().iter().filter_map(LocalDecl::of).any(|decl| decl.definition.is_omitted());
    });
    is_found
}

fn is_free_in(term: &Term, binder: u32) -> bool {
    let binds = |part: &Term| part.args().first().and_then(Term::as_local).is_some_and(|local| local.id == binder);
    for part in term.args().iter().filter(|part| part.has(Has::LOCAL)) {
        match part.op() {
            Some(Op::Decl) if binds(part) => return part.args()[1..3].iter().any(|own| is_free_in(own, binder)),
            Some(Op::Generator | Op::GeneratorAssignment) if binds(part) => return is_free_in(&part.args()[1], binder),
            _ if is_free_in(part, binder) => return true,
            _ => {}
        }
    }
    term.as_local().is_some_and(|local| local.id == binder)
}
