//! Calls: choosing among overloads, and fitting the arguments to the one chosen.
use smallvec::SmallVec;

use super::arrays::open_index_set;
use super::callable::{Callable, Fit};
use super::comprehensions::Fold;
use super::errors::with_matrix_hint;
use super::fixed_values::Locals;
use super::{Checked, Checker, Scope, fail, is_refusal, natives, node};
use crate::library;
use crate::model::{IN_ROOT_CONTEXT, Op, Term, Type};
use crate::source::{Diagnostic, FileKind, Span, Symbol, nearest_name};
use crate::syntax::ast::{self, Body, Call, ExprKind, Name};

const CANDIDATES_SHOWN: usize = 6;

/// For each parameter, the argument that it gets; none if it takes its default.
type Arrangement = SmallVec<[Option<usize>; 8]>;

pub(super) struct Choice {
    pub callable: usize,
    pub fit: Fit,
    arrangement: Arrangement,
    /// Another of the user's overloads that takes each argument as the same type.
    rival: Option<usize>,
}

impl Checker<'_> {
    pub(super) fn call(&mut self, call: &Call, span: Span) -> Checked {
        let mut args = match &call.args[..] {
            [ast::Expr { kind: ExprKind::Comprehension(comprehension), span }] => {
                let fold = call.name.symbol.as_str().parse::<Fold>().ok();
                vec![self.comprehension(comprehension, fold, *span)?]
            }
            args => self.exprs(args)?,
        };
        if let Some(label) = call.labels.iter().find(|label| label.symbol.as_str().starts_with('_')) {
            return fail(
                label.span,
                format!("`{}` starts with `_`, so it takes its argument by position", label.symbol),
            );
        }
        let name = call.name;
        if self.is_constructor(name.symbol) && !self.is_callable_with(name.symbol, &args)? {
            return self.construct(name, args, span);
        }
        if matches!(name.symbol.as_str(), "enum_of" | "enum_next" | "enum_prev") && args.len() == 1 {
            return self.with_own_enum(name, args.remove(0), span);
        }
        if let ("fs_member_names", [member]) = (name.symbol.as_str(), &args[..]) {
            return self.member_names(member.ty(), 0, span);
        }
        if let Some(term) = self.about_the_model(name, &args, span)? {
            return Ok(term);
        }
        if let Some(open) = open_index_set(name, &args).filter(|_| call.labels.is_empty()) {
            return self.with_index_set_closed(name, &args, open, span);
        }
        if name.symbol.as_str() == "fs_solver_has" {
            return Ok(Term::Bool(args.iter().filter_map(Term::as_str).any(|name| self.solver_has(name))));
        }
        self.modernise_search(call, &mut args)?;
        self.apply(call.name, args, &call.labels, span)
    }

    pub(super) fn is_callable_with(&mut self, name: Symbol, args: &[Term]) -> Checked<bool> {
        let types: SmallVec<[Type; 8]> = args.iter().map(|arg| self.type_of(arg)).collect();
        Ok(self.choose(name, &types, &[])?.is_some())
    }

    pub(super) fn call_named(&mut self, name: &str, args: Vec<Term>, span: Span) -> Checked {
        self.apply(Name { symbol: name.into(), span }, args, &[], span)
    }

    /// `labels` names the last of the arguments.
    pub(super) fn apply(&mut self, name: Name, mut args: Vec<Term>, labels: &[Name], span: Span) -> Checked {
        let types: SmallVec<[Type; 8]> = args.iter().map(|arg| self.type_of(arg)).collect();
        let Some(Choice { callable, fit, arrangement, rival }) = self.choose(name.symbol, &types, labels)? else {
            let is_fixable = |arg: &Term| self.is_var(arg) && self.locals_behind(arg) == Some(Locals::Defined);
            if !args.iter().any(is_fixable) {
                return self.no_overload(name, &types, span);
            }
            let fixed = |arg: Term| if is_fixable(&arg) { node(Op::Fix, arg.ty(), span, [arg]) } else { arg };
            let args = args.into_iter().map(fixed).collect();
            return self.apply(name, args, labels, span);
        };
        if let Some(rival) = rival {
            let [first, second] = [callable, rival].map(|overload| self.place_of(self.callables[overload].span));
            return fail(
                span,
                format!("this call fits two overloads of `{}` equally, at {first} and at {second}", name.symbol),
            );
        }
        let syntax = self.callables[callable].syntax;
        let mut fitted = Vec::with_capacity(arrangement.len());
        for ((param, &ty), position) in syntax.params.iter().zip(&fit.params).zip(arrangement) {
            fitted.push(match (position, &param.definition) {
                (Some(position), _) => self.convert(std::mem::take(&mut args[position]), ty, span),
                (None, Some(default)) => self.default_argument(default, ty)?,
                (None, None) => Term::Omitted,
            });
        }
        self.warn_if_deprecated(syntax, span);
        if let Some(caller) = self.scope.instance.filter(|_| name.symbol.as_str() == IN_ROOT_CONTEXT) {
            self.functions[caller as usize].asks_for_context = true;
        }
        if self.callables[callable].kind == FileKind::User {
            fitted.iter().zip(&fit.params).try_for_each(|(arg, &ty)| self.check_members(arg, ty, span))?;
        }
        match (&syntax.body, &syntax.usage) {
            (Body::None, Some(_)) => self.annotation_use(callable, &fit, fitted, span),
            _ if self.callables[callable].is_native() => natives::build(name, &fit, fitted, span),
            _ => {
                let function = self.instance(callable, &fit).map_err(|error| self.seen_from(span, name, error))?;
                let is_provided = self.sources.declares_builtin(self.callables[callable].span)
                    && self.sources.kind_of(span) == Some(FileKind::Overlay)
                    && !fitted.iter().all(Term::is_fixed);
                let function = if is_provided { self.as_provided(function) } else { function };
                self.scope.is_impure |= !function.is_pure;
                Ok(node(Op::Call(function), self.functions[function.index as usize].result, span, fitted))
            }
        }
    }

    pub(super) fn default_argument(&mut self, default: &ast::Expr, ty: Type) -> Checked {
        let (term, is_impure) = self.within(Scope::default(), |checker| {
            let term = match default.kind {
                // A variable called `complete` does not hide the annotation.
                ExprKind::Name(symbol)
                    if ty == Type::ANN && !checker.sources.is_users(default.span) && checker.is_atom(symbol) =>
                {
                    checker.call_named(symbol.as_str(), Vec::new(), default.span)
                }
                _ => checker.expr_of(default, ty),
            };
            (term, checker.scope.is_impure)
        });
        self.scope.is_impure |= is_impure;
        term
    }

    pub(super) fn choose(&mut self, name: Symbol, args: &[Type], labels: &[Name]) -> Checked<Option<Choice>> {
        self.choose_under(FileKind::User, name, args, labels)
    }

    /// The overload that needs the least coercion. Among equals, one with a body beats one
    /// without, then the upper layer wins, and then `$T` beats `any $T`. Layers above `highest` are left out.
    pub(super) fn choose_under(
        &mut self,
        highest: FileKind,
        name: Symbol,
        args: &[Type],
        labels: &[Name],
    ) -> Checked<Option<Choice>> {
        let mut best: Option<(_, Choice)> = None;
        for callable in self.overloads.get(&name).cloned().unwrap_or_default() {
            let Callable { syntax, kind, .. } = self.callables[callable];
            if kind < highest || self.callables[callable].is_placeholder() {
                continue;
            }
            let Some(arrangement) = arrange(syntax, args.len(), labels) else { continue };
            let signature = match self.signature(callable) {
                Ok(signature) => signature,
                Err(error) if is_refusal(&error) => continue,
                Err(error) => return Err(error),
            };
            let types: SmallVec<[_; 8]> = arrangement.iter().map(|position| position.map(|at| args[at])).collect();
            let Some(fit) = signature.fit(&types) else { continue };
            let is_bare = matches!(syntax.body, Body::None) && syntax.usage.is_none();
            // In a solver's library or the prelude, having no body is a definition too.
            let only_declares = is_bare && matches!(kind, FileKind::User | FileKind::Library);
            let rank =
                (fit.cost + (arrangement.len() - args.len()) as u32, only_declares, kind, is_bare, fit.open_insts);
            let choice = Choice { callable, fit, arrangement, rival: None };
            match &mut best {
                Some((_, chosen)) if self.are_rivals(chosen, &choice) => chosen.rival = Some(callable),
                Some((_, chosen)) if self.hides(chosen, &choice) => {}
                Some((best_rank, chosen)) if *best_rank <= rank && !self.hides(&choice, chosen) => {}
                _ => best = Some((rank, choice)),
            }
        }
        Ok(best.map(|(_, choice)| choice))
    }

    fn are_rivals(&self, a: &Choice, b: &Choice) -> bool {
        let is_defined = |choice: &Choice| {
            let Callable { syntax, kind, .. } = self.callables[choice.callable];
            kind == FileKind::User && !matches!(syntax.body, Body::None)
        };
        let taken = |choice: &Choice| {
            let given = choice.arrangement.iter().zip(&choice.fit.params).filter_map(|(arg, ty)| Some(((*arg)?, *ty)));
            given.collect::<std::collections::BTreeMap<_, _>>()
        };
        is_defined(a)
            && is_defined(b)
            && (a.fit.cost, a.fit.open_insts) == (b.fit.cost, b.fit.open_insts)
            && taken(a) == taken(b)
    }

    /// Points an error inside the library at the user's call.
    fn seen_from(&self, call: Span, name: Name, mut error: Box<Diagnostic>) -> Box<Diagnostic> {
        if self.sources.is_users(call) && !self.sources.is_users(error.span) {
            error.notes.push(format!("at {}, reached from `{}`", self.place_of(error.span), name.symbol));
            error.span = call;
        }
        error
    }

    fn warn_if_deprecated(&mut self, syntax: &ast::Function, span: Span) {
        for annotation in &syntax.annotations {
            let ExprKind::Call(call) = &annotation.kind else { continue };
            if call.name.symbol.as_str() == "mzn_deprecated"
                && self.sources.is_users(span)
                && let [version, advice] = &call.args[..]
                && let (ExprKind::Str(version), ExprKind::Str(advice)) = (&version.kind, &advice.kind)
            {
                self.warn(span, format!("`{}` is deprecated since MiniZinc {version}: {advice}", syntax.name.symbol));
            }
        }
    }

    fn no_overload(&mut self, name: Name, args: &[Type], span: Span) -> Checked {
        let Some(candidates) = self.overloads.get(&name.symbol).cloned() else { return self.unknown_function(name) };
        let types: Vec<_> = args.iter().map(|ty| format!("{ty:#}")).collect();
        let mut error = Diagnostic::error(span, format!("no `{}` takes ({})", name.symbol, types.join(", ")));
        let mut wants_matrix = false;
        for &callable in &candidates {
            let Callable { syntax, kind, .. } = self.callables[callable];
            wants_matrix |= syntax.params.iter().any(|param| param.type_inst.indices.len() > 1);
            match self.signature(callable) {
                Err(refusal) if kind == FileKind::User => return Err(refusal),
                Ok(_) if error.notes.len() < CANDIDATES_SHOWN => {
                    let params = syntax.params.iter().map(|param| self.sources.text_of(param.type_inst.span));
                    error.notes.push(format!("there is {}({})", name.symbol, params.collect::<Vec<_>>().join(", ")));
                }
                _ => {}
            }
        }
        Err(with_matrix_hint(error, args, wants_matrix))
    }

    fn unknown_function(&self, name: Name) -> Checked {
        let spelling = name.symbol.as_str();
        if self.local(name.symbol).is_some() || self.global_names.contains_key(&name.symbol) {
            return fail(name.span, format!("`{spelling}` is not a function; an array is indexed with `[...]`"));
        }
        let mut error = Diagnostic::error(name.span, format!("no function or predicate is called `{spelling}`"));
        if library::global(&format!("{spelling}.mzn")).is_some() {
            error.notes.push(format!("add `include \"{spelling}.mzn\";` or `include \"globals.mzn\";`"));
        } else if let Some(nearest) = nearest_name(spelling, self.overloads.keys().map(|name| name.as_str())) {
            error.notes.push(format!("did you mean `{nearest}`?"));
        }
        Err(Box::new(error))
    }
}

fn arrange(function: &ast::Function, count: usize, labels: &[Name]) -> Option<Arrangement> {
    let positional = count - labels.len();
    let mut arrangement = Arrangement::new();
    for (position, param) in function.params.iter().enumerate() {
        let labelled = || labels.iter().position(|label| label.symbol == param.name.symbol).map(|at| positional + at);
        let arg = (position < positional).then_some(position).or_else(labelled);
        if arg.is_none() && param.definition.is_none() {
            return None;
        }
        arrangement.push(arg);
    }
    (arrangement.iter().flatten().count() == count).then_some(arrangement)
}
