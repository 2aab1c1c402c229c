//! Operators. What the steps cannot do on variables becomes a call into the prelude.
use super::errors::with_matrix_hint;
use super::structures::is_structure;
use super::subtyping::{can_be_var, cost, enum_clash, join, with_bottom_as_int};
use super::{Checked, Checker, fail, node};
use crate::model::{Base, Build, INFINITY, NEG_INFINITY, Op, Term, Type};
use crate::source::{Diagnostic, Span};
use crate::syntax::ast::{Expr, ExprKind, Operator, Range};

const VAR_BOOL: Type = Type::BOOL.with_var(true);
const VAR_INT: Type = Type::INT.with_var(true);
const VAR_FLOAT: Type = Type::FLOAT.with_var(true);
const VARIABLE_RANGE: &str = "fs_range";

impl Checker<'_> {
    pub(super) fn not(&mut self, operand: &Expr, span: Span) -> Checked {
        let operand = self.expr(operand)?;
        if !self.fits(&operand, VAR_BOOL) {
            return self.overloaded("not", vec![operand], span);
        }
        Ok(node(Op::Not, Type::BOOL, span, [self.convert(operand, VAR_BOOL, span)]))
    }

    pub(super) fn negate(&mut self, operand: &Expr, span: Span) -> Checked {
        match self.expr(operand)? {
            Term::Int(INFINITY) => Ok(Term::Int(NEG_INFINITY)),
            operand => match self.number_type(std::slice::from_ref(&operand)) {
                Some(ty) => Ok(node(Op::Neg, ty, span, [self.convert(operand, ty, span)])),
                None => self.overloaded("-", vec![operand], span),
            },
        }
    }

    pub(super) fn infix(&mut self, operator: Operator, operands: &[Expr], span: Span) -> Checked {
        use Operator::*;
        let op = match operator {
            Add => return self.sum(operands, span),
            Default => {
                let first = self.expr(&operands[0])?;
                return operands[1..].iter().try_fold(first, |value, operand| {
                    let fallback = self.expr(operand)?;
                    self.or_else(value, fallback, span)
                });
            }
            _ if let Some(op) = operator.op() => op,
            _ => {
                let terms = self.exprs(operands)?;
                return self.overloaded(operator.into(), terms, span);
            }
        };
        let mut terms = self.exprs(operands)?;
        if op == Op::In {
            return self.membership(terms, span);
        }
        if op.is_comparison() {
            return self.compare(op, terms, span);
        }
        if op == Op::Concat && terms.iter().all(|term| is_structure(term.ty())) {
            return self.merged(&terms, span);
        }
        let Some(ty) = self.operand_type(op, &terms) else { return self.overloaded(operator.into(), terms, span) };
        self.convert_all(&mut terms, ty, span);
        if operator == ImpliedBy {
            terms.reverse();
        }
        match op {
            Op::Pow => self.call_named("pow", terms, span),
            Op::Concat if ty.dims() > 1 => self.overloaded("fs_stacked", terms, span),
            Op::Concat => Ok(node(op, ty.with_dims(ty.dims()), span, terms)),
            Op::Subset | Op::Superset => check_enums(&terms, span).map(|()| node(op, Type::BOOL, span, terms)),
            Op::Union | Op::Intersect | Op::Diff | Op::Symdiff => {
                check_enums(&terms, span).map(|()| node(op, ty, span, terms))
            }
            _ => Ok(node(op, ty, span, terms)),
        }
    }

    fn fits(&self, term: &Term, ty: Type) -> bool {
        cost(self.type_of(term), ty).is_some()
    }

    fn number_type(&self, terms: &[Term]) -> Option<Type> {
        [VAR_INT, VAR_FLOAT].into_iter().find(|&ty| terms.iter().all(|term| self.fits(term, ty)))
    }

    /// The type that the operands must all be brought to, if the operator takes them.
    fn operand_type(&self, op: Op, terms: &[Term]) -> Option<Type> {
        let all_fit = |ty: Type| terms.iter().all(|term| self.fits(term, ty)).then_some(ty);
        let common = |view: fn(Type) -> Type| {
            let mut types = terms.iter().map(|term| view(self.type_of(term)));
            types.next().and_then(|first| types.try_fold(first, join))
        };
        match op {
            _ if op.is_connective() => all_fit(VAR_BOOL),
            _ if op.is_comparison() => common(|ty| ty).map(with_bottom_as_int),
            Op::Mul | Op::Pow => self.number_type(terms),
            Op::Div | Op::Mod => all_fit(VAR_INT),
            Op::FloatDiv => all_fit(VAR_FLOAT),
            Op::Concat => {
                let as_list =
                    |ty: Type| if ty.is_set() && !ty.is_array() { ty.with_set(false).with_dims(1) } else { ty };
                common(as_list).filter(|ty| ty.is_array() || *ty == Type::STR).and_then(all_fit)
            }
            _ => common(|ty| ty).map(with_bottom_as_int).filter(|ty| ty.is_set() && !ty.is_array() && !ty.is_opt()),
        }
    }

    /// Tries the prelude's and the model's definitions of an operator, on operands that the language's does not take.
    fn overloaded(&mut self, spelling: &str, operands: Vec<Term>, span: Span) -> Checked {
        if !self.is_callable_with(spelling.into(), &operands[..operands.len().min(2)])? {
            let mut types: Vec<_> = operands.iter().map(|operand| format!("`{:#}`", self.type_of(operand))).collect();
            if types.len() > 2 {
                types.dedup();
                types.truncate(4);
            }
            let error = Diagnostic::error(span, format!("`{spelling}` cannot be applied to {}", types.join(" and ")));
            let found: Vec<_> = operands.iter().map(Term::ty).collect();
            return Err(with_matrix_hint(error, &found, found.iter().any(|ty| ty.dims() > 1)));
        }
        let mut operands = operands.into_iter();
        let first = operands.next().unwrap_or_default();
        if operands.len() == 0 {
            return self.call_named(spelling, vec![first], span);
        }
        operands.try_fold(first, |left, right| self.call_named(spelling, vec![left, right], span))
    }

    fn sum(&mut self, operands: &[Expr], span: Span) -> Checked {
        let subtracted = |operand: &Expr| matches!(operand.kind, ExprKind::Subtracted(_));
        let mut terms = Vec::with_capacity(operands.len());
        for operand in operands {
            terms.push(self.expr(if let ExprKind::Subtracted(inner) = &operand.kind { inner } else { operand })?);
        }
        let Some(ty) = self.number_type(&terms) else {
            let first = terms.remove(0);
            return operands[1..].iter().zip(terms).try_fold(first, |left, (operand, right)| {
                self.overloaded(if subtracted(operand) { "-" } else { "+" }, vec![left, right], span)
            });
        };
        self.convert_all(&mut terms, ty, span);
        for (term, operand) in terms.iter_mut().zip(operands).filter(|(_, operand)| subtracted(operand)) {
            *term = node(Op::Neg, ty, operand.span, [std::mem::take(term)]);
        }
        Ok(node(Op::Add, ty, span, terms))
    }

    pub(super) fn compare(&mut self, op: Op, mut terms: Vec<Term>, span: Span) -> Checked {
        let is_equality = matches!(op, Op::Eq | Op::Ne);
        let is_plain = |ty: &Type| !ty.is_opt() || ty.is_array() || is_equality && !ty.is_var();
        let Some(ty) = self.operand_type(op, &terms).filter(is_plain) else {
            let spellings = [(Op::Eq, "="), (Op::Ne, "!="), (Op::Lt, "<"), (Op::Le, "<="), (Op::Gt, ">")];
            let spelling = spellings.into_iter().find(|(own, _)| *own == op).map_or(">=", |(_, spelling)| spelling);
            return self.overloaded(spelling, terms, span);
        };
        check_enums(&terms, span)?;
        self.convert_all(&mut terms, ty, span);
        if ty.is_var() && is_structure(ty) {
            return self.compare_structures(op, &terms, span);
        }
        if ty.base == Base::Ann {
            let same = node(Op::IsSame, Type::BOOL, span, terms);
            return match op {
                Op::Eq => Ok(same),
                Op::Ne => Ok(Build(span.into()).not(same)),
                _ => fail(span, "annotations have no order"),
            };
        }
        if !ty.is_var() || !ty.is_array() && (is_equality || !ty.is_set()) {
            return Ok(node(op, Type::BOOL, span, terms));
        }
        if matches!(op, Op::Gt | Op::Ge) {
            terms.reverse();
        }
        let helper = match (ty.is_array(), op) {
            (true, Op::Eq) => "fs_array_eq",
            (true, Op::Ne) => "fs_array_ne",
            (true, Op::Lt | Op::Gt) => "fs_array_lt",
            (true, _) => "fs_array_le",
            (false, Op::Lt | Op::Gt) => "fs_set_lt",
            (false, _) => "fs_set_le",
        };
        self.call_named(helper, terms, span)
    }

    pub(super) fn membership(&mut self, terms: Vec<Term>, span: Span) -> Checked {
        check_enums(&terms, span)?;
        let (member, collection) = (self.type_of(&terms[0]), self.type_of(&terms[1]));
        if collection.is_array() && !member.is_array() && join(member, collection.element()).is_some() {
            return self.call_named("fs_in_array", terms, span);
        }
        let common = (collection.is_set() && !collection.is_array() && !member.is_set() && !member.is_array())
            .then(|| join(member, collection.with_set(false)).map(with_bottom_as_int))
            .flatten()
            .filter(|ty| !ty.is_composite() && (!collection.is_var() || ty.base == Base::Int));
        let Some(ty) = common else { return self.overloaded("in", terms, span) };
        let member = self.convert(terms[0].clone(), ty, span);
        let set = self.convert(terms[1].clone(), ty.with_set(true), span);
        match self.bounds_to_compare(&member, &set) {
            Some([low, high]) => self.call_named("fs_in_range", vec![member, low, high], span),
            None if ty.is_var() && ty.base == Base::Bool => self.call_named("fs_in_array", vec![member, set], span),
            None => Ok(node(Op::In, Type::BOOL, span, [member, set])),
        }
    }

    /// The ends of a range that no solver could hold as a set to look for `member` in.
    fn bounds_to_compare(&self, member: &Term, set: &Term) -> Option<[Term; 2]> {
        match set.args_of(Op::Range) {
            Some([low, high]) if self.is_var(member) && member.ty().is_float() => Some([low.clone(), high.clone()]),
            _ => self.variable_range(set),
        }
    }

    /// The ends of `low..high`, if one of them is a decision.
    pub(super) fn variable_range(&self, set: &Term) -> Option<[Term; 2]> {
        let (Some(Op::Call(function)), [low, high]) = (set.op(), set.args()) else { return None };
        (self.functions[function.index as usize].name.as_str() == VARIABLE_RANGE).then(|| [low.clone(), high.clone()])
    }

    /// An end that is left out is that of `within`, or of the other end's enum, or else infinite.
    pub(super) fn range(&mut self, range: &Range, within: Option<&Term>, span: Span) -> Checked {
        let low = range.low.as_ref().map(|low| self.expr(low)).transpose()?;
        let high = range.high.as_ref().map(|high| self.expr(high)).transpose()?;
        let within = within.cloned().or_else(|| self.enum_set(low.as_ref().or(high.as_ref())?.ty()));
        let open_end = |op, infinity| {
            within.clone().map_or(Term::Int(infinity), |set| node(op, set.ty().with_set(false), span, [set]))
        };
        let mut ends = vec![
            low.unwrap_or_else(|| open_end(Op::Minimum, NEG_INFINITY)),
            high.unwrap_or_else(|| open_end(Op::Maximum, INFINITY)),
        ];
        let Some(ty) = self.number_type(&ends) else { return self.overloaded("..", ends, span) };
        check_enums(&ends, span)?;
        let ty = ty.with_enum(join(ends[0].ty(), ends[1].ty()).map_or(0, Type::enum_number));
        self.convert_all(&mut ends, ty, span);
        let is_var = ends.iter().any(|end| self.is_var(end));
        if ty.base == Base::Float && (range.excludes_low || range.excludes_high) {
            return fail(span, "a range of floats includes both of its ends");
        }
        if is_var && !can_be_var(ty.with_set(true)) {
            return fail(span, "a range of floats must have fixed ends");
        }
        let build = Build(span.into());
        if range.excludes_low {
            ends[0] = build.apply(Op::Add, [ends[0].clone(), Term::Int(1)]);
        }
        if range.excludes_high {
            ends[1] = build.apply(Op::Add, [ends[1].clone(), build.apply(Op::Neg, [Term::Int(1)])]);
        }
        if let [Term::Int(low), Term::Int(high)] = ends[..]
            && low <= high
        {
            Ok(Term::range(low, high))
        } else if is_var {
            self.call_named(VARIABLE_RANGE, ends, span)
        } else {
            Ok(node(Op::Range, ty.with_set(true), span, ends))
        }
    }
}

fn check_enums(operands: &[Term], span: Span) -> Checked<()> {
    match enum_clash(operands[0].ty(), operands[1].ty()) {
        Some((a, b)) => fail(span, format!("`{a:#}` and `{b:#}` are different enums; `enum2int` gives their numbers")),
        None => Ok(()),
    }
}
