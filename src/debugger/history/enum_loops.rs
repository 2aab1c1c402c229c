//! The source's loops over enums. Steps see only integers, so the names of a loop's values are found here.
use crate::debugger::prose::single_spaced;
use crate::eval::{Eval, Evaluator};
use crate::model::{Build, Builtin, Generator, Has, Local, Model, Op, Origin, Term, Type};
use crate::source::{Span, Symbol};

/// The loop variables of the user's files with their types, if the model has enums.
pub(crate) struct EnumLoops {
    source: Model,
    /// Each loop variable with the span of its comprehension, outer loops first.
    variables: Vec<(Span, Local)>,
}

impl EnumLoops {
    pub(super) fn of(source: &Model) -> EnumLoops {
        let mut variables = Vec::new();
        let roots = source.root_terms().chain(source.functions.iter().map(|function| &function.body));
        for root in roots.take_while(|_| !source.enums.is_empty()) {
            root.walk(Has::LOCAL, &mut |term| {
                let span = term.origin().unwrap_or_default().span;
                variables.extend(term.args().iter().filter_map(Generator::of).map(|own| (span, own.local)));
            });
        }
        // The library's loops are checked once for each enum that they are used with, so their types prove nothing.
        variables.retain(|(span, _)| source.sources.is_users(*span));
        EnumLoops { source: source.clone(), variables }
    }

    /// The type of the loop variable that `name` means at `place`, and its value as the source would spell it.
    pub fn label(&self, place: Span, name: Symbol, value: &Term) -> Option<(Type, String)> {
        let is_meant =
            |(span, local): &&(Span, Local)| local.name == name && (span.start..span.end).contains(&place.start);
        let ty = self.variables.iter().rfind(is_meant)?.1.ty;
        let is_named = ty.mentions_enum() && value.is_value();
        Some((ty, is_named.then(|| value_text(&mut Evaluator::new(&mut self.source.clone()), value, ty))?.ok()?))
    }
}

/// A term's value as a data file would have it, with the names of the enums that `ty` mentions.
pub(crate) fn value_text(evaluator: &mut Evaluator<'_>, term: &Term, ty: Type) -> Eval<String> {
    let typed = Build(Origin::NOWHERE).typed(term.clone(), ty);
    let shown = evaluator.value(&Term::node(Op::Builtin(Builtin::ShowDzn), Type::STR, Origin::NOWHERE, [typed]))?;
    Ok(single_spaced(shown.as_str().unwrap_or_default()))
}
