//! The expression of the source that `follow` takes one turn of.
use super::source_place::SourcePlace;
use crate::model::{Base, Generator, Has, Model, Op, Term};
use crate::source::{Span, Symbol};

/// Some text of the source, and the loops around it in its item or function.
#[derive(Clone)]
pub(crate) struct Subject {
    pub span: Span,
    /// The loops' variables, outermost first.
    pub loops: Vec<Symbol>,
}

/// An expression of variables, and the variables of the loops around it.
#[derive(Clone)]
struct Nested<'a> {
    term: &'a Term,
    loops: Vec<Symbol>,
}

impl Subject {
    /// What stands at a place: the body if that is a `forall`, or the body of a loop over one of `named`.
    pub fn all_at(source: &Model, place: &SourcePlace, named: &[&str]) -> Vec<Subject> {
        let mut outermost = Vec::new();
        for root in roots(source) {
            root.visit(&mut |part| {
                let is_inside = part.span().is_some_and(|span| place.encloses(span));
                outermost.extend(is_inside.then(|| part.clone()));
                !is_inside
            });
        }
        // The solve item's annotations are followed only if they have the place to themselves.
        let is_annotation = |part: &Nested<'_>| part.term.ty().base == Base::Ann;
        if !outermost.iter().all(is_annotation) {
            outermost.retain(|part| !is_annotation(part));
        }
        let mut subjects: Vec<Subject> = Vec::new();
        for whole in outermost {
            let part = whole.body_of_named_loop(named);
            let part = if place.is_predicate() { part } else { part.innermost_body() };
            let Some(span) = part.span() else { continue };
            match subjects.last_mut() {
                // Several conjuncts on one line are followed together.
                Some(last) if place.is_line() && last.loops == part.loops && last.span.end <= span.start => {
                    last.span.end = span.end;
                }
                _ => subjects.push(Subject { span, loops: part.loops }),
            }
        }
        subjects
    }

    /// The item, function body or loop body around a span that has just these loops around it.
    pub fn around(source: &Model, span: Span, loops: &[Symbol]) -> Subject {
        let mut found = None;
        for root in roots(source) {
            root.visit(&mut |part| {
                let is_meant = |own: &Span| own.encloses(span) && part.loops == loops;
                found = found.or(part.span().filter(is_meant));
                found.is_none()
            });
        }
        Subject { span: found.unwrap_or(span), loops: loops.to_vec() }
    }
}

fn roots(source: &Model) -> impl Iterator<Item = Nested<'_>> {
    let bodies = source.functions.iter().map(|function| &function.body);
    source.root_terms().chain(bodies).map(|term| Nested { term, loops: Vec::new() })
}

impl<'a> Nested<'a> {
    /// Only what involves variables goes through the steps.
    fn span(&self) -> Option<Span> {
        let is_expression = !matches!(self.term.op(), Some(Op::Generator | Op::GeneratorAssignment));
        self.term.origin().filter(|_| is_expression && !self.term.is_fixed()).map(|origin| origin.span)
    }

    fn loop_body(&self) -> Option<Nested<'a>> {
        let (term, generators) = self.term.args_of(Op::Comprehension)?.split_last()?;
        let own = generators.iter().filter_map(Generator::of).map(|generator| generator.local.name);
        Some(Nested { term, loops: self.loops.iter().copied().chain(own).collect() })
    }

    /// Parents first; `enter` says whether to look inside.
    fn visit(&self, enter: &mut impl FnMut(&Nested<'a>) -> bool) {
        if !self.term.has(Has::OPERATION) || !enter(self) {
            return;
        }
        match self.loop_body() {
            Some(body) => body.visit(enter),
            None => self.term.args().iter().for_each(|term| Nested { term, loops: self.loops.clone() }.visit(enter)),
        }
    }

    /// The first part that is inside loops over as many of the names as any part is.
    fn body_of_named_loop(self, named: &[&str]) -> Nested<'a> {
        let known =
            |part: &Nested<'_>| named.iter().filter(|name| part.loops.iter().any(|own| own.as_str() == **name)).count();
        let mut best = self.clone();
        self.visit(&mut |part| {
            if part.span().is_some() && known(part) > known(&best) {
                best = part.clone();
            }
            true
        });
        best
    }

    /// The body of a `forall`, and of one that is all of that body, and so on.
    fn innermost_body(self) -> Nested<'a> {
        let list = self.term.bare().args_of(Op::Forall).and_then(<[Term]>::first);
        let body = list.and_then(|list| Nested { term: list.bare(), loops: self.loops.clone() }.loop_body());
        body.filter(|body| body.span().is_some()).map_or(self, Nested::innermost_body)
    }
}
