//! Telling that a recursion on decisions cannot end, and why.
use crate::eval::{Eval, Fault};
use crate::model::{Has, Model, Op, Origin, Term, VarId, find_cycle};

/// How every message about a limit on recursion ends.
const LIMIT_HINT: &str = "(see --max-recursion)";

/// Fails if a shared result is defined by itself, as it is where a call comes back to the same arguments.
pub(crate) fn check_results(model: &Model) -> Eval<()> {
    let uses = |id: VarId| {
        let mut names = Vec::new();
        let add = &mut |part: &Term| names.extend(part.as_var().filter(|&id| model.is_introduced(id)));
        model.decl(id).definition.walk(Has::VARIABLE, add);
        names
    };
    let message = format!("this call comes back to the same arguments, so the recursion is endless {LIMIT_HINT}");
    find_cycle(model.decls.elaborate(), uses)
        .map_or(Ok(()), |cycle| Err(Fault::error(model.decl(cycle[0]).origin, message)))
}

/// Adds to a limit's error the condition around the call that only a solver can decide, if there is one.
pub(crate) fn with_cause(model: &Model, fault: Fault) -> Fault {
    let Fault::Error(mut problem) = fault else { return fault };
    let search = |root| condition_around(root, problem.origin, None);
    let found = problem.message.ends_with(LIMIT_HINT).then(|| model.root_terms().find_map(search)).flatten();
    if let Some(text) = found.map(|condition| source_text(model, condition)) {
        problem.message += &format!("; `{text}` depends on a decision, so it cannot stop the calls");
    }
    Fault::Error(problem)
}

fn source_text(model: &Model, condition: &Term) -> String {
    let written = condition.origin().and_then(|origin| model.sources.text_of(origin.span).lines().next());
    written.map_or_else(|| model.show_briefly(condition), String::from)
}

/// The innermost condition on a decision that stands, in the same body, before a call written at `call`.
fn condition_around<'t>(term: &'t Term, call: Origin, mut condition: Option<&'t Term>) -> Option<&'t Term> {
    let node = term.as_node().filter(|_| term.has(Has::CALL))?;
    if matches!(node.op(), Op::Call(_)) && node.origin().span == call.span {
        return condition;
    }
    let (first, others) = node.args().split_first()?;
    let in_first = condition_around(first, call, condition);
    let is_test = matches!(node.op(), Op::If | Op::Or | Op::Implies) && node.origin().frame != Default::default();
    if is_test && !first.is_fixed() && !first.has(Has::CALL) {
        condition = Some(first);
    }
    in_first.or_else(|| others.iter().find_map(|arg| condition_around(arg, call, condition)))
}
