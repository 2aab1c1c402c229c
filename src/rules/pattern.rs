//! The patterns of a rule's head and context, made from their syntax.
use super::shapes::key_of_name;
use super::{Compiled, fault};
use crate::model::{Base, INFINITY, Op, Term};
use crate::source::{Sources, Span, Symbol};
use crate::syntax::WITH_REST;
use crate::syntax::ast::{BaseType, Decl, Expr, ExprKind, Inst, LetItem, Name, Operator, TypeInst};

#[derive(Debug)]
pub(super) enum Pattern {
    Any,
    /// By its position among the rule's variables.
    Variable(usize),
    Value(Term),
    /// A name of the model's.
    Name(Symbol),
    Operation(Op, Vec<Pattern>),
    Call(Symbol, Vec<Pattern>),
    /// An `Op::Array` or an `Op::SetLiteral`: its first elements, and the rest if there may be more.
    Elements(Op, Vec<Pattern>, Option<Box<Pattern>>),
    Range(Box<[Pattern; 2]>),
    /// The name, the source and the body of an array comprehension with one generator.
    Comprehension(Box<[Pattern; 3]>),
    /// The first declaration of a `let`, and all that follows it.
    Let(Box<DeclPattern>, Box<Pattern>),
    /// An expression, and annotations that it must have.
    Annotated(Box<Pattern>, Vec<Pattern>),
}

#[derive(Debug)]
pub(super) struct DeclPattern {
    /// `None` for `any`.
    pub ty: Option<TypePattern>,
    pub name: Pattern,
    pub definition: Option<Pattern>,
}

#[derive(Debug)]
pub(super) struct TypePattern {
    pub is_var: Option<bool>,
    pub is_set: bool,
    pub is_opt: bool,
    pub base: Option<Base>,
    pub domain: Pattern,
    pub index_sets: Vec<Pattern>,
}

impl Pattern {
    /// What every term that it matches is indexed under, if they all are under one key.
    pub fn key(&self) -> Option<&'static str> {
        match self {
            Pattern::Operation(op, _) | Pattern::Elements(op @ Op::Array, ..) => Some((*op).into()),
            Pattern::Call(name, _) => Some(key_of_name(name.as_str())),
            Pattern::Comprehension(_) => Some(Op::Comprehension.into()),
            Pattern::Let(..) => Some(Op::Let.into()),
            Pattern::Annotated(inner, _) => inner.key(),
            _ => None,
        }
    }

    /// The first answer that `ask` gives for a variable in it, annotations and binders aside.
    pub fn find_in_variables<T>(&self, ask: &impl Fn(usize) -> Option<T>) -> Option<T> {
        match self {
            Pattern::Variable(variable) => ask(*variable),
            Pattern::Operation(_, parts) | Pattern::Call(_, parts) | Pattern::Elements(_, parts, _) => {
                parts.iter().find_map(|part| part.find_in_variables(ask))
            }
            Pattern::Annotated(inner, _) => inner.find_in_variables(ask),
            _ => None,
        }
    }
}

/// The variables of one rule, in order of their first use.
pub(super) struct Variables<'s> {
    pub names: Vec<Symbol>,
    pub sources: &'s Sources,
}

impl Variables<'_> {
    /// A name that starts with a capital is a variable, unless it is in quotes.
    pub fn is_variable(&self, name: Name) -> bool {
        let is_quoted = self.sources.text_of(name.span).trim_start_matches('(').starts_with('\'');
        name.symbol.as_str().starts_with(char::is_uppercase) && !is_quoted
    }

    pub fn position(&self, name: Symbol) -> Option<usize> {
        self.names.iter().position(|known| *known == name)
    }

    pub fn name(&mut self, name: Name) -> Pattern {
        if !self.is_variable(name) {
            return if name.symbol.as_str() == "_" { Pattern::Any } else { Pattern::Name(name.symbol) };
        }
        self.names.extend(self.position(name.symbol).is_none().then_some(name.symbol));
        Pattern::Variable(self.position(name.symbol).unwrap_or_default())
    }

    fn patterns(&mut self, exprs: &[Expr]) -> Compiled<Vec<Pattern>> {
        exprs.iter().map(|expr| self.pattern(expr)).collect()
    }

    pub fn pattern(&mut self, expr: &Expr) -> Compiled<Pattern> {
        use ExprKind::*;
        Ok(match &expr.kind {
            Anonymous => Pattern::Any,
            Name(symbol) => self.name(crate::syntax::ast::Name { symbol: *symbol, span: expr.span }),
            Bool(value) => Pattern::Value(Term::Bool(*value)),
            Int(value) => Pattern::Value(Term::Int(*value)),
            Float(value) => Pattern::Value(Term::Float(*value)),
            Infinity => Pattern::Value(Term::Int(INFINITY)),
            Str(text) => Pattern::Value(Term::string(text)),
            Absent => Pattern::Operation(Op::Absent, Vec::new()),
            Not(operand) => Pattern::Operation(Op::Not, vec![self.pattern(operand)?]),
            Negate(operand) | Subtracted(operand) => Pattern::Operation(Op::Neg, vec![self.pattern(operand)?]),
            Infix(operator, operands) => infix(*operator, self.patterns(operands)?, expr.span)?,
            _ if let Some(elements) = expr.listed() => Pattern::Elements(Op::Array, self.patterns(&elements)?, None),
            Set(members) => Pattern::Elements(Op::SetLiteral, self.patterns(members)?, None),
            Tuple(fields) => Pattern::Operation(Op::Tuple, self.patterns(fields)?),
            Access(array, indices) => {
                let array = self.pattern(array)?;
                Pattern::Operation(Op::Access, std::iter::once(array).chain(self.patterns(indices)?).collect())
            }
            If(parts) if parts.len() == 3 => Pattern::Operation(Op::If, self.patterns(parts)?),
            Annotated(inner, annotations) => {
                Pattern::Annotated(self.pattern(inner)?.into(), self.patterns(annotations)?)
            }
            Call(call) if call.name.symbol.as_str() == WITH_REST => match self.pattern(&call.args[0])? {
                Pattern::Elements(op, first, _) => {
                    Pattern::Elements(op, first, Some(self.pattern(&call.args[1])?.into()))
                }
                _ => return not_a_pattern(expr.span),
            },
            Call(call) if call.labels.is_empty() && call.name.symbol.as_str() != crate::syntax::EVALUATE => {
                Pattern::Call(call.name.symbol, self.patterns(&call.args)?)
            }
            Range(range) => match (&range.low, &range.high) {
                (Some(low), Some(high)) if !range.excludes_low && !range.excludes_high => {
                    Pattern::Range([self.pattern(low)?, self.pattern(high)?].into())
                }
                _ => return not_a_pattern(expr.span),
            },
            Comprehension(own) if !own.is_set && own.index.is_none() => match &own.generators[..] {
                [only] if only.names.len() == 1 && only.condition.is_none() && !only.is_assignment => {
                    let name = self.name(only.names[0]);
                    Pattern::Comprehension([name, self.pattern(&only.source)?, self.pattern(&own.body)?].into())
                }
                _ => return fault(expr.span, "a comprehension in a pattern has one generator and no `where`"),
            },
            Let(items, body) => match &items[..] {
                [LetItem::Decl(decl)] => Pattern::Let(self.declaration(decl)?.into(), self.pattern(body)?.into()),
                _ => return fault(expr.span, "a `let` in a pattern has one declaration"),
            },
            _ => return not_a_pattern(expr.span),
        })
    }

    pub fn declaration(&mut self, decl: &Decl) -> Compiled<DeclPattern> {
        if let Some(annotation) = decl.annotations.first() {
            return fault(
                annotation.span,
                "a declaration in a pattern has no annotations; `has_ann` in a guard tests them",
            );
        }
        let is_any = matches!(decl.type_inst.base, BaseType::Inferred);
        let ty = (!is_any).then(|| self.type_inst(&decl.type_inst)).transpose()?;
        let name = self.name(decl.name);
        Ok(DeclPattern { ty, name, definition: decl.definition.as_ref().map(|value| self.pattern(value)).transpose()? })
    }

    fn type_inst(&mut self, type_inst: &TypeInst) -> Compiled<TypePattern> {
        let index_sets =
            type_inst.indices.iter().map(|index| Ok(self.type_inst(index)?.domain)).collect::<Compiled<_>>()?;
        let (base, domain) = match &type_inst.base {
            BaseType::Bool => (Some(Base::Bool), Pattern::Any),
            BaseType::Int => (Some(Base::Int), Pattern::Any),
            BaseType::Float => (Some(Base::Float), Pattern::Any),
            BaseType::Str => (Some(Base::Str), Pattern::Any),
            BaseType::Domain(domain) => (None, self.pattern(domain)?),
            _ => return not_a_pattern(type_inst.span),
        };
        let is_var = matches!(type_inst.inst, Inst::Var | Inst::Par).then_some(type_inst.inst == Inst::Var);
        Ok(TypePattern { is_var, is_set: type_inst.is_set, is_opt: type_inst.is_opt, base, domain, index_sets })
    }
}

fn not_a_pattern<T>(span: Span) -> Compiled<T> {
    fault(span, "this cannot stand in a pattern")
}

fn infix(operator: Operator, mut operands: Vec<Pattern>, span: Span) -> Compiled<Pattern> {
    if operator == Operator::ImpliedBy {
        operands.reverse();
    }
    let op = match operator.op() {
        Some(Op::Pow) => return Ok(Pattern::Call("pow".into(), operands)),
        Some(op) => op,
        None => return not_a_pattern(span),
    };
    // Brackets make no difference to an unordered operator, here as in the model.
    let merged = operands.into_iter().flat_map(|operand| match operand {
        Pattern::Operation(own, inner) if own == op && super::shapes::is_unordered(op) => inner,
        other => vec![other],
    });
    Ok(Pattern::Operation(op, merged.collect()))
}
