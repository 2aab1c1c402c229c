//! The items of a model or a data file.
use super::ast::{
    AnnotationUsage, BaseType, Body, Decl, Enum, Expr, ExprKind, Function, Goal, Inst, Item, ItemKind, Name,
    Propagation, TypeInst,
};
use super::parser::{Parsed, Parser, syntax_error};
use super::token::{EQUALS, Token};

impl Parser<'_> {
    pub(super) fn items(&mut self, skips_bodies: bool) -> Parsed<Vec<Item>> {
        let mut items = Vec::new();
        while self.token != Token::End {
            if self.eat(Token::Semicolon) {
                continue;
            }
            let start = self.span();
            self.depth = 0;
            items.push(Item { kind: self.item(skips_bodies)?, span: self.since(start) });
            if self.token != Token::End {
                self.expect(Token::Semicolon, "`;`")?;
            }
        }
        Ok(items)
    }

    fn item(&mut self, skips_bodies: bool) -> Parsed<ItemKind> {
        let start = self.span();
        match self.token {
            Token::Include => self.include(),
            Token::Constraint => self.constraint().map(ItemKind::Constraint),
            Token::Solve => self.solve(),
            Token::Output => {
                self.advance();
                let section = self.eat(Token::ColonColon).then(|| self.item_label().map(Box::new)).transpose()?;
                Ok(ItemKind::Output { section, text: self.expr()? })
            }
            Token::Enum => {
                self.advance();
                let (name, annotations) = (self.name()?, self.annotations()?);
                let cases = self.eat(EQUALS).then(|| self.expr()).transpose()?;
                Ok(ItemKind::Enum(Box::new(Enum { name, annotations, cases })))
            }
            Token::Type => {
                self.advance();
                let name = self.name()?;
                self.annotations()?;
                self.expect(EQUALS, "`=`")?;
                Ok(ItemKind::Alias(name, self.type_inst()?.into()))
            }
            Token::Predicate | Token::Test => {
                let inst = if self.token == Token::Test { Inst::Par } else { Inst::Var };
                self.advance();
                let name = self.name()?;
                self.function(TypeInst::plain(inst, BaseType::Bool, start), name, None, skips_bodies)
            }
            Token::Function => {
                self.advance();
                let result = self.type_inst()?;
                self.expect(Token::Colon, "`:`")?;
                let name = self.name()?;
                self.function(result, name, None, skips_bodies)
            }
            Token::Annotation => self.annotation_item(None, skips_bodies),
            Token::Name | Token::QuotedName if self.peek() == EQUALS => {
                let name = self.take_as_name();
                self.advance();
                Ok(ItemKind::Assignment(name, self.expr()?))
            }
            Token::Name if self.peek() == Token::Annotation && self.text().parse::<Propagation>().is_ok() => {
                let propagation = self.text().parse().ok();
                self.advance();
                self.annotation_item(propagation, skips_bodies)
            }
            _ => {
                let type_inst = self.type_inst()?;
                self.expect(Token::Colon, "`:` and a name (or `constraint` before this item)")?;
                let name = self.name()?;
                if self.token == Token::OpenParen {
                    return self.function(type_inst, name, None, skips_bodies);
                }
                Ok(ItemKind::Decl(self.rest_of_decl(type_inst, name)?.into()))
            }
        }
    }

    fn include(&mut self) -> Parsed<ItemKind> {
        self.advance();
        let file = self.atom()?;
        let ExprKind::Str(name) = file.kind else { return syntax_error(file.span, "expected a file name in quotes") };
        Ok(ItemKind::Include(name))
    }

    pub(super) fn constraint(&mut self) -> Parsed<Expr> {
        self.advance();
        let mut labels = Vec::new();
        while self.eat(Token::ColonColon) {
            labels.push(self.item_label()?);
        }
        let expr = self.expr()?;
        for label in &mut labels {
            if matches!(label.kind, ExprKind::Str(_) | ExprKind::Interpolation(_)) {
                let name = Name { symbol: "mzn_constraint_name".into(), span: label.span };
                *label = Expr::call(name, vec![label.clone()], label.span);
            }
        }
        let span = expr.span;
        Ok(if labels.is_empty() { expr } else { Expr { kind: ExprKind::Annotated(expr.into(), labels.into()), span } })
    }

    /// What stands between `::` and an item's expression, whose opening bracket it must leave alone.
    fn item_label(&mut self) -> Parsed<Expr> {
        if !self.at_name() {
            return self.atom();
        }
        let name = self.take_as_name();
        if self.span().start > name.span.end || !self.eat(Token::OpenParen) {
            return Ok(self.finish(name.span, ExprKind::Name(name.symbol)));
        }
        let args = self.separated(Token::CloseParen, Self::expr)?;
        Ok(Expr::call(name, args, self.since(name.span)))
    }

    fn solve(&mut self) -> Parsed<ItemKind> {
        self.advance();
        let annotations = self.annotations()?;
        let goal = if self.eat(Token::Minimize) {
            Goal::Minimize(self.expr()?.into())
        } else if self.eat(Token::Maximize) {
            Goal::Maximize(self.expr()?.into())
        } else {
            self.expect(Token::Satisfy, "`satisfy`, `minimize` or `maximize`")?;
            Goal::Satisfy
        };
        Ok(ItemKind::Solve(goal, annotations))
    }

    fn annotation_item(&mut self, propagation: Option<Propagation>, skips_bodies: bool) -> Parsed<ItemKind> {
        let result = TypeInst::plain(Inst::Unstated, BaseType::Ann, self.span());
        self.advance();
        let mut usage = AnnotationUsage { propagation, positions: Vec::new() };
        if self.eat(Token::OpenBracket) {
            usage.positions = self.separated(Token::CloseBracket, |parser| match parser.text() {
                "var_decl" | "expr" | "solve" => Ok(parser.take_as_name()),
                _ => parser.expected("`var_decl`, `expr` or `solve`"),
            })?;
        }
        let name = self.name()?;
        self.function(result, name, Some(usage), skips_bodies)
    }

    fn function(
        &mut self,
        result: TypeInst,
        name: Name,
        usage: Option<AnnotationUsage>,
        skips_body: bool,
    ) -> Parsed<ItemKind> {
        let mut params =
            if self.eat(Token::OpenParen) { self.separated(Token::CloseParen, Self::param)? } else { Vec::new() };
        let captures_annotations = self.eat(Token::Ann);
        if captures_annotations {
            self.expect(Token::Colon, "`:`")?;
            params.push(annotations_param(self.name()?));
        }
        let annotations = self.annotations()?;
        let body = match self.eat(EQUALS) {
            false => Body::None,
            true if skips_body => Body::Unparsed(self.skip_item()),
            true => Body::Parsed(self.expr()?),
        };
        Ok(Function { name, result, params, captures_annotations, annotations, body, usage }.into())
    }
}

/// `array[int] of ann: name = []`
fn annotations_param(name: Name) -> Decl {
    let (span, plain) = (name.span, |base| TypeInst::plain(Inst::Unstated, base, name.span));
    let type_inst = TypeInst { indices: vec![plain(BaseType::Int)], ..plain(BaseType::Ann) };
    Decl {
        type_inst,
        name,
        annotations: Vec::new(),
        definition: Some(Expr { kind: ExprKind::List(Vec::new()), span }),
        span,
    }
}
