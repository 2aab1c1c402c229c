//! Type-insts and declarations.
use super::ast::{BaseType, Decl, Expr, ExprKind, Inst, Name, Operator, TypeInst};
use super::expr::Power;
use super::parser::{Parsed, Parser, syntax_error};
use super::token::{EQUALS, IN, Token};

/// As many as a `Type` has room for.
const DIMENSION_LIMIT: usize = 31;

impl Parser<'_> {
    pub(super) fn decl(&mut self) -> Parsed<Decl> {
        let type_inst = self.type_inst()?;
        self.expect(Token::Colon, "`:` and a name")?;
        let name = self.name()?;
        self.rest_of_decl(type_inst, name)
    }

    /// A declaration whose name may be left out.
    pub(super) fn param(&mut self) -> Parsed<Decl> {
        let type_inst = self.type_inst()?;
        let name =
            if self.eat(Token::Colon) { self.name()? } else { Name { symbol: "_".into(), span: type_inst.span } };
        self.rest_of_decl(type_inst, name)
    }

    pub(super) fn rest_of_decl(&mut self, type_inst: TypeInst, name: Name) -> Parsed<Decl> {
        let annotations = self.annotations()?;
        let definition = self.eat(EQUALS).then(|| self.expr()).transpose()?;
        Ok(Decl { span: self.since(type_inst.span), type_inst, name, annotations, definition })
    }

    pub(super) fn type_inst(&mut self) -> Parsed<TypeInst> {
        let (start, depth) = (self.span(), self.depth);
        self.descend()?;
        let mut type_inst = if matches!(self.token, Token::Array | Token::List) {
            self.array_type_inst()?
        } else {
            self.element_type_inst()?
        };
        if self.eat(Token::Infix(Operator::Concat)) {
            let base = BaseType::Joined(vec![type_inst, self.type_inst()?]);
            type_inst = TypeInst::plain(Inst::Unstated, base, start);
        }
        self.depth = depth;
        type_inst.span = self.since(start);
        Ok(type_inst)
    }

    fn array_type_inst(&mut self) -> Parsed<TypeInst> {
        let start = self.span();
        let indices = if self.eat(Token::List) {
            vec![TypeInst::plain(Inst::Unstated, BaseType::FromOne, start)]
        } else {
            self.advance();
            self.expect(Token::OpenBracket, "`[`")?;
            self.separated(Token::CloseBracket, Self::index_type_inst)?
        };
        if !(1..=DIMENSION_LIMIT).contains(&indices.len()) {
            return syntax_error(self.since(start), format!("an array has from 1 to {DIMENSION_LIMIT} dimensions"));
        }
        self.expect(Token::Of, "`of`")?;
        let mut element = self.type_inst()?;
        if !element.indices.is_empty() {
            element = TypeInst::plain(Inst::Unstated, BaseType::Nested(element.into()), start);
        }
        Ok(TypeInst { indices, ..element })
    }

    fn index_type_inst(&mut self) -> Parsed<TypeInst> {
        if !(self.at_name() && self.peek() == IN) {
            let mut index = self.type_inst()?;
            if matches!(&index.base, BaseType::Domain(set) if is_from_one(set)) {
                index.base = BaseType::FromOne;
            }
            return Ok(index);
        }
        let name = self.take_as_name();
        self.advance();
        let base = BaseType::NamedIndex(name, self.expr()?.into());
        Ok(TypeInst::plain(Inst::Unstated, base, self.since(name.span)))
    }

    fn element_type_inst(&mut self) -> Parsed<TypeInst> {
        let span = self.span();
        let inst = match self.token {
            Token::Var => Inst::Var,
            Token::Par => Inst::Par,
            Token::Any => Inst::Any,
            _ => Inst::Unstated,
        };
        if inst != Inst::Unstated {
            self.advance();
        }
        if inst == Inst::Any && self.token == Token::Colon {
            return Ok(TypeInst::plain(inst, BaseType::Inferred, span));
        }
        let is_opt = self.eat(Token::Opt);
        let is_set = self.eat(Token::Set);
        let cardinality = (is_set && self.token == Token::OpenParen).then(|| self.parenthesised()).transpose()?;
        if is_set {
            self.expect(Token::Of, "`of`")?;
        }
        let base = match cardinality {
            Some(cardinality) => BaseType::SizedSet(cardinality.into(), self.base_type()?.into()),
            None => self.base_type()?,
        };
        Ok(TypeInst { indices: Vec::new(), inst, is_opt, is_set, base, span })
    }

    /// Whether a name, or several joined by `++`, is joined to a type that is written out.
    fn is_before_joined_type(&self) -> bool {
        let mut ahead = self.clone();
        while ahead.eat(Token::Name) {
            if !ahead.eat(Token::Infix(Operator::Concat)) {
                return false;
            }
        }
        true
    }

    fn base_type(&mut self) -> Parsed<BaseType> {
        let base = match self.token {
            Token::Bool => BaseType::Bool,
            Token::Int | Token::Underscore => BaseType::Int,
            Token::Float => BaseType::Float,
            Token::String => BaseType::Str,
            Token::Ann => BaseType::Ann,
            Token::TypeVariable => BaseType::Variable(self.text().into()),
            Token::EnumVariable => BaseType::EnumVariable(self.text().into()),
            token @ (Token::Tuple | Token::Record) => {
                self.advance();
                self.expect(Token::OpenParen, "`(`")?;
                return match token {
                    Token::Tuple => self.separated(Token::CloseParen, Self::type_inst).map(BaseType::Tuple),
                    _ => self.separated(Token::CloseParen, Self::decl).map(BaseType::Record),
                };
            }
            // An alias before `++` must not take what follows for the rest of an expression.
            Token::Name if self.is_before_joined_type() => return Ok(BaseType::Domain(self.atom()?.into())),
            _ => return Ok(BaseType::Domain(self.expr_above(Power::Membership)?.into())),
        };
        self.advance();
        Ok(base)
    }
}

/// Whether the set is written `1..infinity`.
fn is_from_one(set: &Expr) -> bool {
    let ExprKind::Range(range) = &set.kind else { return false };
    let ends = [&range.low, &range.high].map(|end| end.as_ref().map(|end| &end.kind));
    !range.excludes_low && matches!(ends, [Some(ExprKind::Int(1)), None | Some(ExprKind::Infinity)])
}
