//! An expression typed at the prompt, checked against the source and evaluated in any state.
use std::sync::Arc;

use super::refusal::refusal;
use crate::compile::Error;
use crate::debugger::history::Snapshot;
use crate::load::{Input, load_expression};
use crate::model::{Has, Model, Term, Type, VarId};
use crate::syntax::{TokenClass, highlight};

/// A type-checked expression, whose names beyond the source's are filled in at each use.
pub(super) struct Expression {
    /// The source with the expression's text, and the function instances that it needs.
    checked: Model,
    term: Term,
    /// The declarations that stand in for the names which the source lacks.
    stand_ins: Vec<VarId>,
}

/// The names in a text, each once.
pub(super) fn names_in(text: &str) -> Vec<&str> {
    let names = highlight(text).filter(|(class, _)| *class == TokenClass::Name).map(|(_, range)| &text[range]);
    let mut names: Vec<_> = names.collect();
    names.sort_unstable();
    names.dedup();
    names
}

/// A name beyond the source's, such as a loop variable, and what it stands for.
pub(super) struct Extra {
    pub name: &'static str,
    pub term: Term,
    /// Its type and spelling in the source, if it is the member of an enum.
    pub label: Option<(Type, String)>,
}

impl Extra {
    fn declaration(&self, state: &Model) -> String {
        let (name, ty) = (self.name, self.term.ty());
        match &self.label {
            Some((ty, label)) => format!("{ty:#}: {name} = {label};\n"),
            None if self.term.is_fixed() => format!("{ty}: {name} = {};\n", state.show(&self.term)),
            None if ty.is_array() => format!("{ty}: {name} = array{}d({}[]);\n", ty.dims(), "{}, ".repeat(ty.dims())),
            None => format!("{ty}: {name};\n"),
        }
    }
}

impl Expression {
    /// An extra name that hides one of the source's must have its type.
    pub fn check(
        input: &Input,
        source: &Snapshot,
        state: &Model,
        text: &str,
        extras: &[Extra],
    ) -> Result<Expression, Error> {
        let mut input = input.clone();
        let new = extras.iter().filter(|extra| source.find(extra.name).is_none());
        let declarations = new.map(|extra| extra.declaration(state));
        input.texts.push(("names in scope".into(), declarations.collect()));
        let (checked, term) = load_expression(&input, text)?;
        let find = |extra: &Extra| {
            let (id, decl) = checked.live_decls().find(|(_, decl)| decl.name.as_str() == extra.name)?;
            let kind = |ty: Type| (ty.base, ty.dims(), ty.is_set());
            (source.find(extra.name).is_none() || kind(decl.ty) == kind(extra.term.ty())).then_some(id)
        };
        let hidden = |extra: &Extra| refusal(format!("`{}` here hides a name of another type", extra.name));
        let stand_ins =
            extras.iter().map(|extra| find(extra).ok_or_else(|| hidden(extra))).collect::<Result<_, _>>()?;
        Ok(Expression { stand_ins, checked, term })
    }

    /// The type that it was checked at.
    pub fn ty(&self) -> Type {
        self.term.ty()
    }

    /// The term, given one for each extra name.
    pub fn with(&self, values: &[Term]) -> Term {
        self.substitute(&self.term, values)
    }

    fn substitute(&self, term: &Term, values: &[Term]) -> Term {
        match term {
            Term::Var(id, _) if let Some(index) = self.stand_ins.iter().position(|own| own == id) => {
                values[index].clone()
            }
            Term::Node(node) if term.has(Has::NON_VALUE) => {
                node.with_args(node.args().iter().map(|arg| self.substitute(arg, values)).collect::<Vec<_>>())
            }
            _ => term.clone(),
        }
    }

    /// A copy of a state in which the term can be evaluated.
    pub fn host(&self, state: &Model) -> Model {
        let mut model = state.clone();
        (model.sources, model.functions) = (self.checked.sources.clone(), Arc::clone(&self.checked.functions));
        model.local_count = model.local_count.max(self.checked.local_count);
        model
    }
}
