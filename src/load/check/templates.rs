//! Checking the parts of a rewrite rule against a model that steps have already changed.
use std::sync::Arc;

use super::gathered::InstanceState;
use super::{Checked, Checker, Scope, fail};
use crate::library;
use crate::load::{atoms, layers};
use crate::model::{Base, Has, Local, LocalDecl, Model, Op, Role, Term, Type};
use crate::source::{FileKind, Sources, Symbol};
use crate::syntax::ast::{Expr, ExprKind, Item, ItemKind, LetItem};
use crate::syntax::{Part, parse_items};

/// Every function and type alias that a model could use. A model keeps only those that it did.
pub(crate) struct Definitions {
    sources: Arc<Sources>,
    items: Vec<Item>,
}

impl Definitions {
    /// Adds to the model's sources the part of the prelude that few models need.
    pub fn of(model: &mut Model, added: &[Item]) -> Definitions {
        let extras = library::extras().map(|(name, text)| (format!("extras/{name}"), text, FileKind::Prelude));
        let included =
            library::included_by_extras().into_iter().map(|(name, text)| (name.into(), text, FileKind::Library));
        for (name, text, kind) in extras.chain(included) {
            if model.sources.files().iter().all(|file| file.name != name) {
                Arc::make_mut(&mut model.sources).add(name, text.into(), kind);
            }
        }
        let is_data = |name: &str| [".dzn", ".json", ".ron"].iter().any(|extension| name.ends_with(extension));
        let files = model.sources.files().iter().filter(|file| !is_data(&file.name));
        let mut items: Vec<_> = files.flat_map(|file| parse_items(file, model.limits).unwrap_or_default()).collect();
        items.extend_from_slice(added);
        layers::remove_hidden(&mut items, &model.sources);
        atoms::settle(&mut items);
        // The model has its other names, in whatever form the steps have left them.
        items.retain(|item| match item.kind {
            ItemKind::Decl(_) => model.sources.kind_of(item.span) == Some(FileKind::Prelude),
            _ => matches!(item.kind, ItemKind::Function(_) | ItemKind::Alias(..)),
        });
        Definitions { sources: model.sources.clone(), items }
    }
}

/// Parts of a rule at one choice of types for its variables.
pub(crate) struct Template {
    /// What stands for each of the variables.
    pub variables: Vec<Local>,
    /// An `Op::Decl` node for each declaration, and a Boolean for each constraint.
    pub items: Vec<Term>,
    /// What an `output` part gives, or omitted: as a definition, and as it is evaluated in a solution.
    pub values: [Term; 2],
    pub result: Option<Term>,
}

pub(crate) struct TemplateChecker<'a>(Checker<'a>);

impl<'a> TemplateChecker<'a> {
    pub fn new(definitions: &'a Definitions, model: &Model) -> Self {
        let mut checker = Checker::new(&definitions.sources, model.limits);
        (checker.model.decls, checker.model.enums) = (model.decls.clone(), model.enums.clone());
        // No declaration is waiting for its type, just as an enum's names are not.
        checker.enums.name_count = usize::MAX;
        let declared =
            (0..).map(crate::model::VarId).zip(model.decls.iter()).filter(|(_, decl)| decl.role == Role::Declared);
        checker.global_names = declared.map(|(id, decl)| (decl.name, id)).collect();
        for item in &definitions.items {
            checker.attempt(|checker| checker.gather(item));
        }
        for (index, function) in (0..).zip(model.functions.iter()) {
            checker.instance_states.push(InstanceState::Done { is_pure: is_pure(&function.body) });
            let params = function.params.iter().filter_map(LocalDecl::of).map(|param| param.local.ty).collect();
            let own = checker.callables.iter_mut().find(|callable| callable.span == function.origin.span);
            own.into_iter().zip([params]).for_each(|(callable, params)| callable.instances.push((params, index)));
        }
        checker.functions = model.functions.to_vec();
        TemplateChecker(checker)
    }

    /// Adds to `model` the functions and annotations that the parts need. If `result` is given, the last part
    /// is an expression of that type, or of any if it is `None`; the other expressions are constraints.
    pub fn check(
        &mut self,
        model: &mut Model,
        parts: &[Part],
        variables: &[(Symbol, Type)],
        result: Option<Option<Type>>,
    ) -> Checked<Template> {
        let checker = &mut self.0;
        checker.local_count.set(model.local_count + 1);
        let template = checker.within(Scope::default(), |checker| checker.template(parts, variables, result))?;
        model.local_count = checker.local_count.get();
        model.has_composites |= checker.model.has_composites;
        let added = &checker.functions[model.functions.len()..];
        Arc::make_mut(&mut model.functions).extend_from_slice(added);
        for decl in checker.annotation_decls.drain(..) {
            if model.annotation_decls.iter().all(|known| known.origin != decl.origin) {
                Arc::make_mut(&mut model.annotation_decls).push(decl);
            }
        }
        Ok(template)
    }
}

/// What the checker found when it made the body: that it is fixed wherever its parameters are.
fn is_pure(body: &Term) -> bool {
    let mut is_pure = !body.is_omitted();
    body.walk(Has::NON_VALUE, &mut |part| {
        is_pure &= match (part, part.op()) {
            (Term::Var(_, ty), _) => !ty.is_var() || ty.base == Base::Ann,
            (_, Some(Op::Call(callee))) => callee.is_pure,
            (_, op) => {
                op != Some(Op::Anonymous) && LocalDecl::of(part).is_none_or(|decl| !decl.definition.is_omitted())
            }
        };
    });
    is_pure
}

impl Checker<'_> {
    fn template(
        &mut self,
        parts: &[Part],
        variables: &[(Symbol, Type)],
        result: Option<Option<Type>>,
    ) -> Checked<Template> {
        let variables: Vec<_> = variables.iter().map(|&(name, ty)| self.new_local(name, ty)).collect();
        self.scope.locals.clone_from(&variables);
        let mut template = Template { variables, items: Vec::new(), values: Default::default(), result: None };
        for (position, part) in parts.iter().enumerate() {
            match (part, result.filter(|_| position + 1 == parts.len())) {
                (Part::Expr(expr) | Part::Constraint(expr), Some(ty)) => {
                    template.result = Some(if let Some(ty) = ty { self.expr_of(expr, ty)? } else { self.expr(expr)? });
                }
                (Part::Expr(expr) | Part::Constraint(expr), None) => template.items.push(self.constraint(expr)?),
                (Part::Decl(decl), _) => {
                    let nothing = Expr { kind: ExprKind::Bool(true), span: decl.span };
                    let enclosed = self.let_expr(&[LetItem::Decl((**decl).clone())], &nothing, decl.span)?;
                    let items =
                        enclosed.args_of(Op::Let).and_then(<[Term]>::split_last).map_or(&[][..], |parts| parts.1);
                    self.scope.locals.extend(items.iter().filter_map(LocalDecl::of).map(|decl| decl.local));
                    template.items.extend_from_slice(items);
                }
                (Part::Output(name, expr), _) => {
                    let ty = self.local(name.symbol).map_or(Type::INT, |local| local.ty);
                    let definition = self.expr_of(expr, ty)?;
                    self.scope.is_output = true;
                    template.values = [definition, self.expr_of(expr, ty.with_var(false))?];
                    self.scope.is_output = false;
                }
                (Part::Enum(..), _) => return fail(part.span(), "a rule cannot declare an enum"),
            }
        }
        Ok(template)
    }
}
