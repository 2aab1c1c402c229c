//! `ann: a;` and `annotation a;` mean the same: a parameter if something assigns it, and otherwise
//! a new annotation. This gives each the form that says which.
use rustc_hash::FxHashSet;

use crate::syntax::ast::{AnnotationUsage, BaseType, Body, Decl, Function, Inst, Item, ItemKind, TypeInst};

pub(super) fn settle(items: &mut [Item]) {
    let (mut assigned, mut declared) = (FxHashSet::default(), FxHashSet::default());
    for item in items.iter() {
        match &item.kind {
            ItemKind::Assignment(name, _) => assigned.insert(name.symbol),
            ItemKind::Decl(decl) => declared.insert(decl.name.symbol),
            _ => continue,
        };
    }
    for Item { kind, span } in items {
        match kind {
            ItemKind::Decl(decl) if is_bare_annotation(decl) && !assigned.contains(&decl.name.symbol) => {
                *kind = ItemKind::from(Function {
                    name: decl.name,
                    result: decl.type_inst.clone(),
                    params: Vec::new(),
                    captures_annotations: false,
                    annotations: Vec::new(),
                    body: Body::None,
                    usage: Some(AnnotationUsage::default()),
                });
            }
            ItemKind::Function(atom)
                if assigned.contains(&atom.name.symbol) && is_atom(atom) && !declared.contains(&atom.name.symbol) =>
            {
                let (type_inst, name) = (atom.result.clone(), atom.name);
                *kind = ItemKind::Decl(Box::new(Decl {
                    type_inst,
                    name,
                    annotations: Vec::new(),
                    definition: None,
                    span: *span,
                }));
            }
            _ => {}
        }
    }
}

fn is_bare_annotation(decl: &Decl) -> bool {
    let TypeInst { base, indices, inst, .. } = &decl.type_inst;
    matches!(base, BaseType::Ann) && indices.is_empty() && *inst != Inst::Var && decl.definition.is_none()
}

fn is_atom(function: &Function) -> bool {
    function.usage.is_some() && function.params.is_empty() && matches!(function.body, Body::None)
}
