//! What it takes for the items of a `.fzn` file to be those of a model.
use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::source::Symbol;
use crate::syntax::ast::{BaseType, Expr, ExprKind, Item, ItemKind, Name};

/// In FlatZinc a list takes the index set of its declaration; in MiniZinc it starts at 1.
pub(super) fn index_lists_as_declared(items: &mut [Item]) {
    for item in items {
        let ItemKind::Decl(decl) = &mut item.kind else { continue };
        let [index] = &decl.type_inst.indices[..] else { continue };
        let BaseType::Domain(index_set) = &index.base else { continue };
        let ExprKind::Range(range) = &index_set.kind else { continue };
        if !matches!(range.low, Some(Expr { kind: ExprKind::Int(1), .. })) {
            decl.definition = decl.definition.take().map(|list| {
                let span = list.span;
                Expr::call(Name { symbol: "array1d".into(), span }, vec![(**index_set).clone(), list], span)
            });
        }
    }
}

/// FlatZinc declares no annotations. This is the text of a declaration for each that `items` use and none declares.
pub(super) fn missing_annotations(items: &[Item], first_own: usize) -> String {
    let mut finder = Finder::default();
    for item in items {
        match &item.kind {
            ItemKind::Function(function) => drop(finder.known.insert((function.name.symbol, function.params.len()))),
            ItemKind::Decl(decl) => drop(finder.is_array.insert(decl.name.symbol, !decl.type_inst.indices.is_empty())),
            _ => {}
        }
    }
    for item in &items[first_own..] {
        let annotations = match &item.kind {
            ItemKind::Decl(decl) => &decl.annotations[..],
            ItemKind::Constraint(Expr { kind: ExprKind::Annotated(_, annotations), .. }) => annotations,
            ItemKind::Solve(_, annotations) => annotations,
            _ => &[],
        };
        annotations.iter().for_each(|annotation| finder.visit(annotation));
    }
    finder.missing.into_iter().collect()
}

#[derive(Default)]
struct Finder {
    /// Each function's name with its number of parameters.
    known: FxHashSet<(Symbol, usize)>,
    is_array: FxHashMap<Symbol, bool>,
    missing: BTreeSet<String>,
}

impl Finder {
    fn visit(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Name(name) if !self.is_array.contains_key(name) && !self.known.contains(&(*name, 0)) => {
                self.missing.insert(format!("annotation {name};\n"));
            }
            ExprKind::List(elements) => elements.iter().for_each(|element| self.visit(element)),
            ExprKind::Call(call) => {
                call.args.iter().for_each(|arg| self.visit(arg));
                if !self.known.contains(&(call.name.symbol, call.args.len())) {
                    let params: Vec<_> = (1..).zip(&call.args).map(|(number, arg)| self.param(number, arg)).collect();
                    self.missing.insert(format!("annotation {}({});\n", call.name.symbol, params.join(", ")));
                }
            }
            _ => {}
        }
    }

    fn param(&self, number: usize, arg: &Expr) -> String {
        let is_array = match &arg.kind {
            ExprKind::Name(name) => self.is_array.get(name) == Some(&true),
            other => matches!(other, ExprKind::List(_) | ExprKind::LiteralList(..)),
        };
        format!("{}any $T{number}: argument{number}", if is_array { "array[int] of " } else { "" })
    }
}
