//! Operators, calls and the other expressions that are not collections.
use super::ast::{Call, Comprehension, Expr, ExprKind, Generator, LetItem, Name, Operator, Range};
use super::parser::{Parsed, Parser, syntax_error};
use super::token::{IN, Token};
use crate::source::Span;

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Power {
    Loosest,
    Iff,
    Implies,
    Or,
    And,
    Comparison,
    Membership,
    Union,
    Intersection,
    Range,
    Sum,
    Product,
    Exponent,
    Prefix,
    Concat,
    Default,
    InfixName,
}

fn power_of(token: Token) -> Option<Power> {
    use Operator::*;
    Some(match token {
        Token::Infix(Iff) => Power::Iff,
        Token::Infix(Implies | ImpliedBy) => Power::Implies,
        Token::Infix(Or | Xor) => Power::Or,
        Token::Infix(And) => Power::And,
        Token::Infix(Eq | Ne | Lt | Le | Gt | Ge | WeakEq | WeakNe) => Power::Comparison,
        Token::Infix(In | Subset | Superset) => Power::Membership,
        Token::Infix(Union | Diff | Symdiff) => Power::Union,
        Token::Infix(Intersect) => Power::Intersection,
        Token::Dots => Power::Range,
        Token::Infix(Add | WeakAdd | WeakSub) | Token::Minus => Power::Sum,
        Token::Infix(Mul | FloatDiv | Div | Mod | WeakMul | WeakFloatDiv | WeakDiv) => Power::Product,
        Token::Infix(Pow) => Power::Exponent,
        Token::Infix(Concat) => Power::Concat,
        Token::Infix(Default) => Power::Default,
        Token::InfixName => Power::InfixName,
        _ => return None,
    })
}

impl Parser<'_> {
    #[inline]
    pub(super) fn expr(&mut self) -> Parsed<Expr> {
        self.expr_above(Power::Loosest)
    }

    /// An expression whose operators all bind more tightly than `floor`.
    #[inline]
    pub(super) fn expr_above(&mut self, floor: Power) -> Parsed<Expr> {
        // Data is mostly lone literals and names, for which no operator need be looked for.
        let is_word =
            matches!(self.token, Token::IntLiteral | Token::FloatLiteral | Token::True | Token::False | Token::Name);
        match self.following_byte() {
            Some(b',' | b'}' | b']') if is_word => self.atom(),
            _ => self.operation_above(floor),
        }
    }

    fn operation_above(&mut self, floor: Power) -> Parsed<Expr> {
        let (start, depth) = (self.span(), self.depth);
        self.descend()?;
        let mut left = self.prefixed()?;
        while let Some(power) = power_of(self.token).filter(|&power| power > floor) {
            self.descend()?;
            let kind = self.infix(left, power)?;
            left = self.finish(start, kind);
            if matches!(power, Power::Comparison | Power::Membership | Power::Range)
                && power_of(self.token) == Some(power)
            {
                return syntax_error(self.span(), format!("`{}` does not chain: add brackets or `/\\`", self.text()));
            }
        }
        self.depth = depth;
        Ok(left)
    }

    fn infix(&mut self, left: Expr, power: Power) -> Parsed<ExprKind> {
        let operator = match self.token {
            Token::Infix(operator) => operator,
            Token::Minus => Operator::Add,
            Token::Dots => return self.range(Some(left)),
            _ => {
                let name = self.take_as_name();
                return Ok(Expr::call(name, vec![left, self.expr_above(power)?], name.span).kind);
            }
        };
        let chains = matches!(operator, Operator::Add | Operator::And | Operator::Or | Operator::Concat);
        let mut operands = Vec::with_capacity(2);
        operands.push(left);
        loop {
            let (start, is_subtracted) = (self.span(), self.token == Token::Minus);
            self.advance();
            let right = self.expr_above(power)?;
            operands.push(if is_subtracted { self.finish(start, ExprKind::Subtracted(right.into())) } else { right });
            let continues =
                self.token == Token::Infix(operator) || operator == Operator::Add && self.token == Token::Minus;
            if !(chains && continues) {
                return Ok(ExprKind::Infix(operator, operands.into()));
            }
        }
    }

    fn range(&mut self, low: Option<Expr>) -> Parsed<ExprKind> {
        use Token::*;
        let dots = self.text();
        self.advance();
        let is_open = matches!(
            self.token,
            Comma | CloseBracket | CloseParen | CloseBrace | CloseMatrix | Bar | Colon | Semicolon | Where | End
        ) || matches!(self.token, Then | Else | Elseif | Endif)
            || power_of(self.token).is_some_and(|power| power < Power::Range);
        let high = if is_open { None } else { Some(self.expr_above(Power::Range)?) };
        Ok(range(dots, low, high))
    }

    fn prefixed(&mut self) -> Parsed<Expr> {
        let (start, token) = (self.span(), self.token);
        let kind = match token {
            Token::Dots => self.range(None)?,
            Token::Not | Token::Minus | Token::Infix(Operator::Add) => {
                self.advance();
                let operand = self.expr_above(if token == Token::Not { Power::Prefix } else { Power::Product })?;
                match (token, &operand.kind) {
                    (Token::Not, _) => ExprKind::Not(operand.into()),
                    (Token::Minus, ExprKind::Int(value)) => ExprKind::Int(-value),
                    (Token::Minus, ExprKind::Float(value)) => ExprKind::Float(-value),
                    (Token::Minus, _) => ExprKind::Negate(operand.into()),
                    _ => operand.kind,
                }
            }
            _ => {
                let operand = self.postfixed()?;
                if self.token != Token::ColonColon {
                    return Ok(operand);
                }
                ExprKind::Annotated(operand.into(), self.annotations()?.into())
            }
        };
        Ok(self.finish(start, kind))
    }

    pub(super) fn annotations(&mut self) -> Parsed<Vec<Expr>> {
        let mut annotations = Vec::new();
        while self.eat(Token::ColonColon) {
            let start = self.span();
            let is_output = self.eat(Token::Output);
            annotations.push(if is_output {
                self.finish(start, ExprKind::Name("output".into()))
            } else {
                self.postfixed()?
            });
        }
        Ok(annotations)
    }

    fn postfixed(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let mut operand = self.atom()?;
        loop {
            let kind = if self.eat(Token::OpenBracket) {
                ExprKind::Access(operand.into(), self.separated(Token::CloseBracket, Self::expr)?.into())
            } else if self.eat(Token::Dot) {
                self.field(operand)?
            } else if self.eat(Token::Inverse) {
                ExprKind::Infix(Operator::Pow, [operand, self.finish(start, ExprKind::Int(-1))].into())
            } else {
                return Ok(operand);
            };
            self.descend()?;
            operand = self.finish(start, kind);
        }
    }

    fn field(&mut self, operand: Expr) -> Parsed<ExprKind> {
        match (self.token, self.text().split_once('.')) {
            // The `1.2` of `x.1.2` is one token.
            (Token::FloatLiteral, Some((outer, inner))) => {
                let span = self.span();
                self.advance();
                let start = operand.span;
                let outer = self.finish(start, ExprKind::Field(operand.into(), Name { symbol: outer.into(), span }));
                Ok(ExprKind::Field(outer.into(), Name { symbol: inner.into(), span }))
            }
            (Token::IntLiteral, _) => Ok(ExprKind::Field(operand.into(), self.take_as_name())),
            _ => Ok(ExprKind::Field(operand.into(), self.name()?)),
        }
    }

    pub(super) fn atom(&mut self) -> Parsed<Expr> {
        let start = self.span();
        let kind = match self.token {
            Token::IntLiteral => ExprKind::Int(self.int_literal()?),
            Token::FloatLiteral => ExprKind::Float(self.float_literal()?),
            Token::StringLiteral => self.string_literal()?,
            Token::Name | Token::QuotedName => self.name_or_call()?,
            Token::Underscore if self.peek() == Token::OpenParen => self.name_or_call()?,
            Token::OpenParen => return self.parenthesised(),
            Token::OpenBracket => self.list()?,
            Token::OpenMatrix => self.matrix()?,
            Token::OpenBrace => self.set()?,
            Token::If => self.conditional()?,
            Token::Let => self.let_expr()?,
            token => {
                let kind = match token {
                    Token::True | Token::False => ExprKind::Bool(token == Token::True),
                    Token::Infinity => ExprKind::Infinity,
                    Token::Underscore => ExprKind::Anonymous,
                    Token::Absent => ExprKind::Absent,
                    Token::EmptySet => ExprKind::Set(Vec::new()),
                    _ => return self.expected("an expression"),
                };
                self.advance();
                kind
            }
        };
        Ok(self.finish(start, kind))
    }

    fn name_or_call(&mut self) -> Parsed<ExprKind> {
        let is_quoted = self.token == Token::QuotedName;
        let name = self.take_as_name();
        let is_inverse = self.eat_inverse_before_call();
        if !self.eat(Token::OpenParen) {
            return Ok(ExprKind::Name(name.symbol));
        }
        let mut labels = Vec::new();
        let args = self.separated(Token::CloseParen, |parser| {
            if parser.at_name() && parser.peek() == Token::Colon {
                labels.push(parser.take_as_name());
                parser.advance();
            } else if !labels.is_empty() {
                return parser.expected("`name:`, as an earlier argument is named");
            }
            Ok((parser.expr()?, parser.where_clause()?))
        })?;
        if self.token == Token::OpenParen && labels.is_empty() {
            let (start, generators) = (name.span, as_generators(args, self.span())?);
            let comprehension = Comprehension { is_set: false, index: None, body: self.parenthesised()?, generators };
            let arg = self.finish(start, ExprKind::Comprehension(comprehension.into()));
            return Ok(Expr::call(name, vec![arg], start).kind);
        }
        if args.iter().any(|(_, condition)| condition.is_some()) {
            return self.expected("`(` and a body after these generators");
        }
        let call = Call { name, args: args.into_iter().map(|(arg, _)| arg).collect(), labels };
        Ok(match (is_inverse, is_quoted) {
            (true, _) => ExprKind::InverseCall(call.into()),
            (_, true) => quoted_operator(call),
            _ => ExprKind::Call(call.into()),
        })
    }

    fn eat_inverse_before_call(&mut self) -> bool {
        if !matches!(self.token, Token::Inverse | Token::Infix(Operator::Pow)) {
            return false;
        }
        let mut ahead = self.clone();
        let is_inverse = ahead.eat(Token::Inverse)
            || ahead.eat(self.token) && ahead.eat(Token::Minus) && ahead.text() == "1" && ahead.eat(Token::IntLiteral);
        let is_call = is_inverse && ahead.token == Token::OpenParen;
        if is_call {
            *self = ahead;
        }
        is_call
    }

    pub(super) fn where_clause(&mut self) -> Parsed<Option<Expr>> {
        self.eat(Token::Where).then(|| self.expr()).transpose()
    }

    fn conditional(&mut self) -> Parsed<ExprKind> {
        let mut parts = Vec::new();
        while parts.is_empty() || self.token == Token::Elseif {
            self.advance();
            self.descend()?;
            parts.push(self.expr()?);
            self.expect(Token::Then, "`then`")?;
            parts.push(self.expr()?);
        }
        if self.eat(Token::Else) {
            parts.push(self.expr()?);
        }
        self.expect(Token::Endif, "`endif`")?;
        Ok(ExprKind::If(parts))
    }

    fn let_expr(&mut self) -> Parsed<ExprKind> {
        self.advance();
        self.expect(Token::OpenBrace, "`{`")?;
        let mut items = Vec::new();
        while self.token != Token::CloseBrace {
            let is_constraint = self.token == Token::Constraint;
            items.push(if is_constraint {
                LetItem::Constraint(self.constraint()?)
            } else {
                LetItem::Decl(self.decl()?)
            });
            if !self.eat(Token::Semicolon) && !self.eat(Token::Comma) {
                break;
            }
        }
        self.expect(Token::CloseBrace, "`;` or `}`")?;
        self.expect(IN, "`in`")?;
        Ok(ExprKind::Let(items.into(), self.expr()?.into()))
    }
}

fn range(dots: &str, low: Option<Expr>, high: Option<Expr>) -> ExprKind {
    let (excludes_low, excludes_high) = (dots.starts_with('<'), dots.ends_with('<'));
    ExprKind::Range(Box::new(Range { low, high, excludes_low, excludes_high }))
}

/// `'+'(a, b)` is `a + b`.
fn quoted_operator(mut call: Call) -> ExprKind {
    let spelling = call.name.symbol.as_str();
    let last = |call: &mut Call| Box::new(call.args.swap_remove(call.args.len() - 1));
    match (spelling, call.args.len(), spelling.parse()) {
        ("not", 1, _) => ExprKind::Not(last(&mut call)),
        ("-", 1, _) => ExprKind::Negate(last(&mut call)),
        ("-", 2, _) => {
            let right = Expr { span: call.args[1].span, kind: ExprKind::Subtracted(last(&mut call)) };
            ExprKind::Infix(Operator::Add, [*last(&mut call), right].into())
        }
        (".." | "<.." | "..<" | "<..<", 2, _) => {
            let high = call.args.pop();
            range(spelling, call.args.pop(), high)
        }
        (_, 2, Ok(operator)) => ExprKind::Infix(operator, call.args.into()),
        _ => ExprKind::Call(call.into()),
    }
}

/// Reads again what looked like arguments until a body came after them.
fn as_generators(args: Vec<(Expr, Option<Expr>)>, body: Span) -> Parsed<Vec<Generator>> {
    let malformed = |span| syntax_error(span, "expected a generator such as `i in S`");
    let as_name = |expr: &Expr| match expr.kind {
        ExprKind::Name(symbol) => Some(Name { symbol, span: expr.span }),
        ExprKind::Anonymous => Some(Name { symbol: "_".into(), span: expr.span }),
        _ => None,
    };
    let (mut generators, mut names) = (Vec::new(), Vec::new());
    for (arg, condition) in args {
        if let (Some(name), None) = (as_name(&arg), &condition) {
            names.push(name);
            continue;
        }
        let ExprKind::Infix(operator @ (Operator::In | Operator::Eq), operands) = arg.kind else {
            return malformed(arg.span);
        };
        let is_assignment = operator == Operator::Eq;
        let name = as_name(&operands[0]).filter(|_| !is_assignment || names.is_empty());
        let (Some(name), Some(source)) = (name, operands.into_vec().pop()) else { return malformed(arg.span) };
        names.push(name);
        generators.push(Generator { names: std::mem::take(&mut names), is_assignment, source, condition });
    }
    match names.first() {
        Some(name) => malformed(name.span),
        None if generators.is_empty() => malformed(body),
        None => Ok(generators),
    }
}
