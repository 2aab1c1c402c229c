//! Leaves no comprehension of variables: each becomes the array of its instances.
use crate::eval::{Copying, Eval, Evaluator, Operand};
use crate::model::{Build, FrameKind, Generator, Has, Local, LocalDecl, Node, Op, Term};
use crate::rewrite::{At, Place, Rewriter, StepResult, TermRule};
use crate::steps::shared::sharing::{is_cheap, is_listable};

pub(crate) struct ComprehensionUnrolling {
    /// If the latest term was a `sum` or its like: the address of its array, and the operator that it folds over that.
    folded: Option<(usize, Op)>,
}

/// How much of the work of the next steps is done while the body is copied.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Fusion {
    None,
    Lookups,
    /// The instances are the operands of this operator, and are simplified as such too.
    Operands(Op),
}

impl TermRule for ComprehensionUnrolling {
    const WANTS: Has = Has::COMPREHENSION;
    const IS_LAZY: bool = true;
    const POSITION: At = At::Comprehension;

    fn new(_: &Rewriter<'_>) -> Self {
        Self { folded: None }
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, place: Place) -> StepResult {
        let folded = std::mem::replace(&mut self.folded, term.as_node().and_then(fold_of));
        let Some(node) = term.as_node().filter(|node| node.op() == Op::Comprehension && node.ty().is_var()) else {
            return Ok(None);
        };
        let Some((body, generators)) = node.args().split_last() else { return Ok(None) };
        let Some(first) = generators.first().and_then(Generator::of) else { return Ok(None) };
        if !first.source.is_fixed() {
            if !first.is_assignment && !is_listable(first.source) {
                return Ok(None);
            }
            if !is_cheap(rewriter, first.source) {
                rewriter.by_rule("[E(i) | i in S]  -->  let { X = S } in [E(i) | i in X]");
                return Ok(Some(bind_source(rewriter, node, first)));
            }
        }
        rewriter.check_nest(term)?;
        let body = rewriter.carried_within(At::Body, body);
        // A condition further out may turn out fixed, which would put this to sleep before the next steps come to it.
        let fusion = match folded {
            _ if !rewriter.may_fuse() || place.is_in_branch => Fusion::None,
            Some((array, op)) if array == node.address() => Fusion::Operands(op),
            _ => Fusion::Lookups,
        };
        // A later source that is a decision may need other steps first, so it waits in a comprehension of its own.
        let ranges_over_decisions =
            |generator: &Term| Generator::of(generator).is_some_and(|generator| !generator.source.is_fixed());
        match generators[1..].iter().position(ranges_over_decisions) {
            None => {
                Ok(Some(Build(node.origin()).array(node.ty(), instances(rewriter, node, generators, &body, fusion)?)))
            }
            Some(last) => {
                let (outer, inner) = generators.split_at(last + 1);
                let inner = node.with_args([inner, &[body]].concat());
                let parts = instances(rewriter, node, outer, &inner, Fusion::None)?;
                Ok(Some(Build(node.origin()).fold(Op::Concat, Build(node.origin()).array(node.ty(), []), parts)))
            }
        }
    }
}

fn fold_of(node: &Node) -> Option<(usize, Op)> {
    let op = match node.op() {
        Op::Sum => Op::Add,
        Op::Forall => Op::And,
        Op::Exists => Op::Or,
        _ => return None,
    };
    Some((node.args()[0].as_node()?.address(), op))
}

fn instances(
    rewriter: &mut Rewriter<'_>,
    node: &Node,
    generators: &[Term],
    body: &Term,
    fusion: Fusion,
) -> Eval<Vec<Term>> {
    let names: Vec<_> = generators.iter().filter_map(Generator::of).map(|generator| generator.local.name).collect();
    let (outer, count) = (node.origin().frame, names.len());
    // The value and the frame of each generator in the latest iteration; the first `open` are still of use.
    let (mut latest, mut open) = (vec![(Term::Omitted, outer); count], 0);
    let (mut instances, mut has_decision, mut idle_turns) = (Vec::new(), false, 0);
    rewriter.for_each_binding(generators, &mut |evaluator| {
        let operand = match fusion {
            Fusion::Operands(op) if has_decision => evaluator.operand(body, op),
            // Turns are copied in full until the steps between are sure to find a decision here, as they would unfused.
            Fusion::Operands(_) => {
                has_decision = evaluator.stays_a_decision(body);
                Operand::Other
            }
            _ => Operand::Other,
        };
        if matches!(operand, Operand::Idle) {
            idle_turns += 1;
            return evaluator.check_size(idle_turns, "iterations", node.origin()).map(|()| true);
        }
        // Iterations that agree on the outer generators share those frames.
        let (values, mut shared) = (evaluator.innermost_bindings(count), 0);
        while shared < open && latest[shared].0.is_same(&values[shared].1) {
            shared += 1;
        }
        let mut frame = shared.checked_sub(1).map_or(outer, |parent| latest[parent].1);
        for depth in shared..count {
            let value = evaluator.innermost_bindings(count)[depth].1.clone();
            frame = evaluator.push_frame(frame, FrameKind::Binding(names[depth], value.clone()));
            latest[depth] = (value, frame);
        }
        open = count;
        let iterations = evaluator.model.frames.len().max(instances.len());
        evaluator.check_size(iterations, "iterations", node.origin())?;
        let how = Copying::new(false, Some((outer, frame)));
        let instance = match operand {
            Operand::Scaled(summand) => evaluator.instantiate_summand(summand, how),
            _ if fusion == Fusion::None => evaluator.instantiate_body(body, how),
            _ => evaluator.instantiate_fused(body, how),
        };
        // A leaf has no origin, so nothing will ask for its frame.
        if (body.op().is_none() || instance.op().is_none()) && shared < count && evaluator.retract_frame(frame) {
            open -= 1;
        }
        instances.push(instance);
        Ok(true)
    })?;
    Ok(instances)
}

/// `let { source } in [...]`, so that the source's terms are neither repeated nor dropped.
fn bind_source(evaluator: &mut Evaluator<'_>, node: &Node, first: Generator<'_>) -> Term {
    let local = evaluator.fresh_local(Local { ty: first.source.ty(), ..first.local });
    let binding = LocalDecl::binding(local, first.source, node.origin());
    let mut args = node.args().to_vec();
    args[0] = args[0]
        .as_node()
        .map(|generator| generator.with_args([first.local.into(), local.into(), first.condition.clone()]))
        .unwrap_or_default();
    Term::node(Op::Let, node.ty(), node.origin(), [binding, node.with_args(args)])
}

#[test]
fn leaves_an_undecided_branch_alone() {
    let model = "array[1..2] of var bool: b; constraint if true then b[1] else forall(i in 1..2)(b[i]) endif;";
    crate::steps::testing::assert_unchanged("comprehension-unrolling", model);
}
