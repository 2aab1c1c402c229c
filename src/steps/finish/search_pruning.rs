//! Takes the constants out of the lists that searches and warm starts are given.
use crate::eval::Eval;
use crate::model::{Build, Node, Op, Term};
use crate::rewrite::Rewriter;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let before = rewriter.model.solve.clone();
    let Some(annotations) = pruned(&before.annotations) else { return Ok(()) };
    rewriter.change_solve().annotations = annotations;
    rewriter.commit(before.origin)
}

/// `None` if there is nothing to take out.
fn pruned(term: &Term) -> Option<Term> {
    let node = term.as_node()?;
    if let Some(lists) = parallel_lists(node) {
        let variables = node.args()[0].args();
        let kept = |list: &Term| {
            let elements = list.args().iter().zip(variables).filter(|(_, variable)| !variable.is_value());
            Build(node.origin()).array(list.ty(), elements.map(|(element, _)| element.clone()).collect::<Vec<_>>())
        };
        let args = node.args()[..lists].iter().map(kept).chain(node.args()[lists..].iter().cloned());
        return variables.iter().any(Term::is_value).then(|| node.with_args(args.collect::<Vec<_>>()));
    }
    let parts: Vec<_> = node.args().iter().map(pruned).collect();
    let has_changed = parts.iter().any(Option::is_some);
    let args = parts.into_iter().zip(node.args()).map(|(new, old)| new.unwrap_or_else(|| old.clone()));
    has_changed.then(|| node.with_args(args.collect::<Vec<_>>()))
}

/// How many of a search's first arguments are lists with an element for each variable, if all are written out.
fn parallel_lists(node: &Node) -> Option<usize> {
    let Op::Annotation(name) = node.op() else { return None };
    let count = match name.as_str() {
        "int_search" | "bool_search" | "set_search" | "float_search" => 1,
        "warm_start" | "warm_start_bool" | "warm_start_int" | "warm_start_float" => 2,
        _ => return None,
    };
    let lists = node.args().get(..count)?;
    let is_parallel = |list: &Term| list.op() == Some(Op::Array) && list.args().len() == lists[0].args().len();
    lists.iter().all(is_parallel).then_some(count)
}

#[test]
fn a_warm_start_loses_the_value_with_the_constant() {
    let model = "var 0..5: x; solve :: warm_start([2, x], [2, 4]) satisfy;";
    assert!(crate::steps::testing::after_steps(&["search-pruning"], model).contains("warm_start([x], [4])"));
}
