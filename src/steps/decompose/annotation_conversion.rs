//! Leaves only annotations that FlatZinc has a place for, under the names that solvers read.
use crate::model::{Has, Node, Op, Term, Type};
use crate::rewrite::{At, Place, Rewriter, StepResult, TermRule};
use crate::steps::shared::naming::replace_arguments;

pub(crate) struct AnnotationConversion;

impl TermRule for AnnotationConversion {
    const WANTS: Has = Has::ANNOTATION.union(Has::ANNOTATED);
    const POSITION: At = At::Value;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, place: Place) -> StepResult {
        if let Some(name) = solvers_name(node) {
            rewriter.by_rule("domain_propagation, bounds_propagation  -->  domain, bounds");
            return Ok(Some(Term::node(Op::Annotation(name.into()), Type::ANN, node.origin(), [])));
        }
        if place.is_annotated && node.ty() == Type::ANN {
            rewriter.by_rule("A :: B, where A is an annotation  -->  A");
            return Ok(Some(Term::Node(node.clone())));
        }
        let is_inner = matches!(node.op(), Op::Array | Op::Shaped | Op::Annotation(_));
        replace_arguments(node, |_, arg| {
            Ok((is_inner && !arg.annotations().is_empty()).then(|| rewriter.carried(At::Value, arg)))
        })
    }
}

/// MiniZinc defines the longer names as these.
fn solvers_name(node: &Node) -> Option<&'static str> {
    let (Op::Annotation(name), []) = (node.op(), node.args()) else { return None };
    match name.as_str() {
        "domain_propagation" => Some("domain"),
        "bounds_propagation" => Some("bounds"),
        _ => None,
    }
}

#[test]
fn leaves_the_annotations_of_a_constraint_alone() {
    crate::steps::testing::assert_unchanged(
        "annotation-conversion",
        "var 0..5: x; constraint (x > 1) :: value_propagation;",
    );
}
