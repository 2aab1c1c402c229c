//! The parts of the source that advice is about, as they were written.
use crate::model::{Has, Model, Node, Op, Origin, Term};
use crate::source::Span;

/// The predicates by which a modeller says that a constraint is not needed, and is there on purpose.
const MARKS: [&str; 3] = ["symmetry_breaking_constraint", "redundant_constraint", "implied_constraint"];

/// Calls `visit` on each operation in the user's items and functions, parents first.
pub(super) fn for_each_written(source: &Model, visit: &mut impl FnMut(&Term, &Node)) {
    let functions = source.functions.iter().filter(|function| source.sources.is_users(function.origin.span));
    for term in source.root_terms().chain(functions.map(|function| &function.body)) {
        term.walk(Has::NON_VALUE, &mut |part| {
            if let Some(node) = part.as_node().filter(|node| source.sources.is_users(node.origin().span)) {
                visit(part, node);
            }
        });
    }
}

/// Stretches of text that do not overlap, in order.
pub(super) struct Stretches(Vec<Span>);

impl Stretches {
    /// Of two that are nested, the outer one is kept.
    fn new(mut spans: Vec<Span>) -> Stretches {
        spans.sort_by_key(|span| (span.start, std::cmp::Reverse(span.end)));
        spans.dedup_by(|later, kept| later.start < kept.end);
        Stretches(spans)
    }

    pub fn of_constraint_items(source: &Model) -> Stretches {
        let spans = source.constraints.iter().map(|item| item.origin.span);
        Stretches::new(spans.filter(|&span| source.sources.is_users(span)).collect())
    }

    /// The calls of `symmetry_breaking_constraint` and its like.
    pub fn of_marks(source: &Model) -> Stretches {
        let mut spans = Vec::new();
        for_each_written(source, &mut |_, node| {
            if matches!(node.op(), Op::Call(callee) if MARKS.contains(&source.function(callee).name.as_str())) {
                spans.push(node.origin().span);
            }
        });
        Stretches::new(spans)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The stretch that holds the origin, or a call on the way to it.
    pub fn around(&self, model: &Model, origin: Origin) -> Option<Span> {
        model.spans_outward(origin).find_map(|span| {
            let before = self.0[..self.0.partition_point(|own| own.start <= span.start)].last();
            before.copied().filter(|own| span.end <= own.end)
        })
    }
}
