//! The expressions directly inside an expression or a declaration.
use super::ast::{BaseType, Decl, Expr, ExprKind, LetItem, TypeInst};

impl Expr {
    pub fn children_mut(&mut self) -> Vec<&mut Expr> {
        use ExprKind::*;
        match &mut self.kind {
            Bool(_) | Int(_) | Float(_) | Infinity | Str(_) | Name(_) | Anonymous | Absent | LiteralList(..) => {
                Vec::new()
            }
            Interpolation(parts) | Set(parts) | List(parts) | Tuple(parts) | If(parts) => parts.iter_mut().collect(),
            Infix(_, operands) => operands.iter_mut().collect(),
            Field(inner, _) | Not(inner) | Negate(inner) | Subtracted(inner) | Json(inner) => vec![inner],
            IndexedList(others, main) | Access(main, others) | Annotated(main, others) => {
                others.iter_mut().chain([&mut **main]).collect()
            }
            Matrix(matrix) => matrix.indices.iter_mut().flatten().chain([&mut matrix.list]).collect(),
            Record(fields) => fields.iter_mut().map(|(_, value)| value).collect(),
            Call(call) | InverseCall(call) => call.args.iter_mut().collect(),
            Range(range) => range.low.iter_mut().chain(&mut range.high).collect(),
            Comprehension(own) => (own.generators.iter_mut())
                .flat_map(|generator| std::iter::once(&mut generator.source).chain(&mut generator.condition))
                .chain(&mut own.index)
                .chain([&mut own.body])
                .collect(),
            Let(items, body) => (items.iter_mut())
                .flat_map(|item| match item {
                    LetItem::Decl(decl) => decl.children_mut(),
                    LetItem::Constraint(expr) => vec![expr],
                })
                .chain([&mut **body])
                .collect(),
        }
    }
}

impl Decl {
    pub fn children_mut(&mut self) -> Vec<&mut Expr> {
        let mut children = self.type_inst.children_mut();
        children.extend(self.annotations.iter_mut().chain(&mut self.definition));
        children
    }
}

impl TypeInst {
    /// The index sets and the domain. Those of a structure's fields are left out.
    fn children_mut(&mut self) -> Vec<&mut Expr> {
        let own = if let BaseType::Domain(domain) = &mut self.base { Some(&mut **domain) } else { None };
        self.indices.iter_mut().flat_map(TypeInst::children_mut).chain(own).collect()
    }
}
