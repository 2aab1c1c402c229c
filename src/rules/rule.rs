//! One rule, from its syntax to what matching and building need.
use super::guard::{Guard, Operand, Test};
use super::pattern::{DeclPattern, Pattern, Variables};
use super::{Compiled, fault};
use crate::model::Op;
use crate::source::{Sources, Span, Symbol};
use crate::syntax::ast::{BaseType, Decl, Expr, ExprKind, Inst, LetItem, Name, Operator, TypeInst};
use crate::syntax::{self, EVALUATE, Part, WITH_REST};

/// A `let` whose name starts with this is carried out as the body is built. Alone, the mark stands for `eval`;
/// before a variable, for `subst` of that variable.
pub(super) const AT_ONCE: &str = "'";
/// The position of the body among a rule's pieces.
pub(super) const BODY: usize = 0;

/// A rewrite rule that a user wrote, ready to be matched.
pub(super) struct UserRule {
    pub name: Symbol,
    pub span: Span,
    pub variables: Vec<Symbol>,
    pub head: Head,
    pub context: Vec<Requirement>,
    /// Tests of the guard that need one variable only, and are made as soon as that is bound.
    pub early_tests: Vec<(usize, Test)>,
    pub guard: Guard,
    /// The body, where the rule defines a guard.
    pub verdict: Option<Guard>,
    /// The body, and each expression of a guard: what has to be type-checked once the variables have types.
    pub pieces: Vec<Vec<Part>>,
}

pub(super) enum Head {
    Expression(Pattern),
    /// A conjunct at the root, and other whole constraint items that the rule uses up.
    Constraints(Pattern, Vec<Pattern>),
    Declaration(DeclPattern),
    /// The name and the members.
    Enum([Pattern; 2]),
}

pub(super) enum Requirement {
    Fact(Pattern),
    Declaration(DeclPattern),
}

pub(super) struct RuleBuilder<'s> {
    variables: Variables<'s>,
    pieces: Vec<Vec<Part>>,
    /// The names that stand at the top of some rule's head.
    pub defined: &'s [Symbol],
}

/// The name of the call that is all of the rule's head.
pub(super) fn defined_name(rule: &syntax::RuleSyntax) -> Option<Symbol> {
    if let [Part::Expr(Expr { kind: ExprKind::Call(call), .. })] = &rule.head[..] {
        Some(call.name.symbol)
    } else {
        None
    }
}

impl UserRule {
    pub fn build(
        name: Symbol,
        span: Span,
        written: syntax::RuleSyntax,
        defined: &[Symbol],
        sources: &Sources,
    ) -> Compiled<UserRule> {
        let mut variables = Variables { names: Vec::new(), sources };
        let head = head(&mut variables, &written.head)?;
        let mut context = Vec::new();
        for part in &written.context {
            match part {
                Part::Decl(decl) => context.push(Requirement::Declaration(variables.declaration(decl)?)),
                Part::Expr(expr) | Part::Constraint(expr) => match variables.pattern(expr)? {
                    Pattern::Operation(Op::And, facts) => context.extend(facts.into_iter().map(Requirement::Fact)),
                    fact => context.push(Requirement::Fact(fact)),
                },
                _ => return fault(part.span(), "a context holds constraints and declarations"),
            }
        }
        let needs_result = matches!(head, Head::Expression(_));
        if let Some(last) = written.body.last().filter(|last| needs_result && !matches!(last, Part::Expr(_))) {
            return fault(last.span(), "the body must end with the expression that replaces the head");
        }
        for part in &written.body {
            if let Part::Output(name, _) = part
                && !matches!(&written.head[..], [Part::Decl(decl)] if decl.name.symbol == name.symbol)
            {
                return fault(name.span, "`output` gives a value to the variable that the head declares");
            }
        }
        let mut builder = RuleBuilder { variables, pieces: Vec::new(), defined };
        builder.add_piece(written.body.clone())?;
        let guard = written.guard.as_ref().map_or(Ok(Guard::All(Vec::new())), |guard| builder.guard(guard))?;
        let verdict = match &written.body[..] {
            [Part::Expr(body)] if defined_name(&written).is_some() => builder.guard(body).ok(),
            _ => None,
        };
        let conjuncts = if let Guard::All(conjuncts) = &guard { conjuncts } else { std::slice::from_ref(&guard) };
        let early = |guard: &Guard| match guard {
            Guard::Test(test, Operand::Variable(variable)) => Some((*variable, *test)),
            _ => None,
        };
        let early_tests = conjuncts.iter().filter_map(early).collect();
        let RuleBuilder { variables: Variables { names: variables, .. }, pieces, .. } = builder;
        Ok(UserRule { name, span, variables, head, context, early_tests, guard, verdict, pieces })
    }
}

fn head(variables: &mut Variables<'_>, parts: &[Part]) -> Compiled<Head> {
    match parts {
        [Part::Expr(expr)] => Ok(Head::Expression(variables.pattern(expr)?)),
        [Part::Decl(decl)] => Ok(Head::Declaration(variables.declaration(decl)?)),
        [Part::Enum(name, members)] => Ok(Head::Enum([variables.name(*name), variables.pattern(members)?])),
        _ => {
            let constraint = |part: &Part| match part {
                Part::Constraint(expr) => variables.pattern(expr),
                _ => fault(part.span(), "a head is an expression, a declaration, an enum, or some `constraint` items"),
            };
            let mut patterns = parts.iter().map(constraint).collect::<Compiled<Vec<_>>>()?;
            Ok(Head::Constraints(patterns.remove(0), patterns))
        }
    }
}

impl RuleBuilder<'_> {
    pub(super) fn operand(&mut self, expr: &Expr) -> Compiled<Operand> {
        match expr.kind {
            ExprKind::Name(name) if let Some(variable) = self.variables.position(name) => {
                Ok(Operand::Variable(variable))
            }
            _ => self.add_piece(vec![Part::Expr(expr.clone())]).map(Operand::Piece),
        }
    }

    fn add_piece(&mut self, mut parts: Vec<Part>) -> Compiled<usize> {
        let mut bound = self.variables.names.clone();
        for part in &mut parts {
            part.exprs_mut().into_iter().try_for_each(|expr| self.lower(expr, &mut bound))?;
            if let Part::Decl(decl) = part {
                bound.push(decl.name.symbol);
            }
        }
        self.pieces.push(parts);
        Ok(self.pieces.len() - 1)
    }

    /// Turns the forms that only rules have into MiniZinc, and finds the variables that nothing binds.
    fn lower(&self, expr: &mut Expr, bound: &mut Vec<Symbol>) -> Compiled<()> {
        let (span, outer) = (expr.span, bound.len());
        match &expr.kind {
            ExprKind::Name(symbol)
                if self.variables.is_variable(Name { symbol: *symbol, span }) && !bound.contains(symbol) =>
            {
                return unbound(Name { symbol: *symbol, span });
            }
            ExprKind::Comprehension(own) => {
                bound.extend(own.generators.iter().flat_map(|generator| &generator.names).map(|name| name.symbol));
            }
            ExprKind::Let(items, _) => bound.extend(items.iter().filter_map(|item| match item {
                LetItem::Decl(decl) => Some(decl.name.symbol),
                LetItem::Constraint(_) => None,
            })),
            _ => {}
        }
        expr.children_mut().into_iter().try_for_each(|child| self.lower(child, bound))?;
        bound.truncate(outer);
        let ExprKind::Call(call) = &expr.kind else { return Ok(()) };
        let of_kind = |kind: ExprKind| Expr { kind, span };
        let called = |name: &str| Expr::call(Name { symbol: name.into(), span }, call.args.clone(), span);
        let value = match (call.name.symbol.as_str(), &call.args[..]) {
            (EVALUATE, [value]) => value.clone(),
            ("lbound", [_]) => called("lb"),
            ("ubound", [_]) => called("ub"),
            (WITH_REST, [first, _]) => {
                let operator = if matches!(first.kind, ExprKind::Set(_)) { Operator::Union } else { Operator::Concat };
                of_kind(ExprKind::Infix(operator, call.args.clone().into()))
            }
            ("subst", [Expr { kind: ExprKind::Infix(Operator::Eq, sides), .. }, body]) => {
                let ExprKind::Name(name) = sides[0].kind else { return fault(span, "expected `subst(X = value, E)`") };
                *expr = at_once(&format!("{AT_ONCE}{name}"), sides[1].clone(), body.clone(), span);
                return Ok(());
            }
            _ => return Ok(()),
        };
        *expr = at_once(AT_ONCE, value, of_kind(ExprKind::Name(AT_ONCE.into())), span);
        Ok(())
    }
}

impl RuleBuilder<'_> {
    fn guard(&mut self, expr: &Expr) -> Compiled<Guard> {
        let mut each = |operands: &[Expr]| operands.iter().map(|operand| self.guard(operand)).collect::<Compiled<_>>();
        Ok(match &expr.kind {
            ExprKind::Infix(Operator::And, operands) => Guard::All(each(operands)?),
            ExprKind::Infix(Operator::Or, operands) => Guard::Any(each(operands)?),
            ExprKind::Not(operand) => Guard::Not(self.guard(operand)?.into()),
            ExprKind::Call(call) => {
                let name = call.name.symbol;
                let test = name.as_str().strip_prefix("is_").and_then(|word| word.parse().ok());
                match (test, &call.args[..]) {
                    (_, args) if self.defined.contains(&name) => {
                        Guard::Defined(name, args.iter().map(|arg| self.operand(arg)).collect::<Compiled<_>>()?)
                    }
                    (_, [operand]) if name.as_str() == "is_not" => Guard::Not(self.guard(operand)?.into()),
                    (Some(test), [operand]) => Guard::Test(test, self.operand(operand)?),
                    (Some(_), _) => return fault(expr.span, format!("`{name}` takes one argument")),
                    (None, _) => Guard::Holds(self.operand(expr)?),
                }
            }
            _ => Guard::Holds(self.operand(expr)?),
        })
    }
}

fn at_once(name: &str, value: Expr, body: Expr, span: Span) -> Expr {
    let (type_inst, name) = (TypeInst::plain(Inst::Any, BaseType::Inferred, span), Name { symbol: name.into(), span });
    let decl = Decl { type_inst, name, annotations: Vec::new(), definition: Some(value), span };
    Expr { kind: ExprKind::Let([LetItem::Decl(decl)].into(), body.into()), span }
}

fn unbound<T>(name: Name) -> Compiled<T> {
    let message = format!("the variable `{0}` is unbound; if it is a name of the model's, write '{0}'", name.symbol);
    fault(name.span, message)
}
