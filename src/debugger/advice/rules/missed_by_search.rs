//! A variable that the search annotation leaves out, and that the searched ones do not decide.
use rustc_hash::{FxHashMap, FxHashSet};

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::variables::{Declared, reached_from, written_name};
use crate::debugger::prose::counted;
use crate::model::{Base, Form, Model, Op, Primitive, Term, VarId};
use crate::solver::{Allowance, Freedom, Leeway};

/// The built-in solver is not tried on a larger model, and gets this many decisions and conflicts for each question.
const MOST_CONSTRAINTS_TRIED: usize = 20_000;
const MOST_TURNS: u64 = 2_000;

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    let result = &evidence.result.model;
    let is_search = |term: &Term| matches!(term.op(), Some(Op::Annotation(name)) if name.as_str().ends_with("_search"));
    if !result.solve.annotations.args().iter().any(is_search) {
        return Vec::new();
    }
    let mut found = by_form(evidence);
    found.extend(by_trial(evidence).unwrap_or_default());
    found
}

fn advice(declared: &Declared, reason: String, missed: usize) -> Finding {
    let search = if declared.ty.base == Base::Bool { "a `bool_search`" } else { "an `int_search`" };
    Finding {
        span: declared.span,
        message: format!("the search leaves out `{}`, and {reason}", declared.name),
        cost: format!("{} left to the solver's default search", counted(missed, "variable")),
        remedy: format!("add {search} on it at the end of a `seq_search`, or the constraint that was to decide it"),
    }
}

/// Those that differ in two solutions which agree on all that is searched, and on those told before them.
fn by_trial(evidence: &Evidence) -> Option<Vec<Finding>> {
    let result = &evidence.result.model;
    let searched = reached_from(result, [&result.solve.annotations]);
    let objective = reached_from(result, [&result.solve.objective]);
    let is_left = |id: VarId| {
        let decl = result.decl(id);
        !searched.contains(&id)
            && !objective.contains(&id)
            && !decl.is_removed
            && !decl.is_defined
            && is_open(result, id)
    };
    let left_of = |declared: &Declared| -> Vec<_> {
        declared.members.iter().copied().filter(|&id| result.alias_chain(id).last().is_some_and(is_left)).collect()
    };
    let top_level = evidence.declared.iter().filter(|declared| !declared.is_local);
    let mut left: Vec<_> = top_level.map(|own| (own, left_of(own))).filter(|(_, left)| !left.is_empty()).collect();
    if left.is_empty() || result.constraints.len() > MOST_CONSTRAINTS_TRIED {
        return None;
    }
    // One that an equation defines is open only because another is, which has to be told first.
    let equations = evidence.conjuncts().into_iter().filter_map(|(conjunct, _)| conjunct.args_of(Op::Eq));
    let equated: FxHashSet<_> = equations.flatten().filter_map(Term::as_var).collect();
    left.sort_by_key(|(_, members)| members.iter().all(|id| equated.contains(id)));
    let allowance = Allowance { interrupt: &evidence.interrupt, deadline: None, turns: Some(MOST_TURNS) };
    let mut leeway = Leeway::of(result, allowance)?;
    leeway.hold(&Vec::from_iter(searched));
    let advise = |(declared, members): (&Declared, Vec<VarId>)| {
        let freedom = leeway.freedom(&members);
        leeway.hold(&members);
        let Freedom { open, example: (id, values) } = freedom?;
        let shown =
            |value: i64| if declared.ty.base == Base::Bool { (value == 1).to_string() } else { value.to_string() };
        let (name, [first, second]) = (written_name(&evidence.result, id), values.map(shown));
        let reason =
            format!("does not decide it: `{name}` is {first} or {second} in solutions that it cannot tell apart");
        Some(advice(declared, reason, open))
    };
    Some(left.into_iter().filter_map(advise).collect())
}

/// Those that no equation could fix.
fn by_form(evidence: &Evidence) -> Vec<Finding> {
    let result = &evidence.result.model;
    let (loose, others): (Vec<_>, Vec<_>) =
        result.constraints.iter().map(|constraint| constraint.term.bare()).partition(|term| is_inequality(term));
    let (mut ties, mut fixing) = (Vec::new(), vec![&result.solve.annotations, &result.solve.objective]);
    for constraint in others {
        match tied_by(result, constraint) {
            Some((variables, index)) => {
                ties.push(variables);
                fixing.extend(index);
            }
            None => fixing.push(constraint),
        }
    }
    let limited = reached_from(result, loose);
    let covered = spread(reached_from(result, fixing), &ties);
    let advise = |declared: &Declared| {
        let survivors = declared.members.iter().filter_map(|&id| result.alias_chain(id).last());
        let open: Vec<_> = survivors.filter(|&id| is_open(result, id)).collect();
        let missed = open.iter().filter(|id| limited.contains(id)).count();
        let is_missed = missed > 0 && !open.iter().any(|id| covered.contains(id));
        is_missed.then(|| advice(declared, "no equation can fix it".into(), missed))
    };
    let is_integer = |declared: &&Declared| declared.ty.base == Base::Int && !declared.ty.is_set();
    evidence.declared.iter().filter(|declared| !declared.is_local).filter(is_integer).filter_map(advise).collect()
}

/// The variables of an equation that still holds when all of them go up by one, and its index if it has one.
fn tied_by<'a>(model: &'a Model, constraint: &'a Term) -> Option<(Vec<VarId>, Option<&'a Term>)> {
    let listed = |array: &'a Term| array.as_var().map_or(array, |id| &model.decl(id).definition).elements();
    let (tied, index): (Vec<_>, _) = match (constraint.op()?, constraint.args()) {
        (Op::Primitive(Primitive::IntLinEq, Form::Plain), [weights, variables, _]) => {
            let is_difference = matches!(listed(weights)?, [Term::Int(a @ (1 | -1)), Term::Int(b)] if *b == -a);
            (listed(variables).filter(|_| is_difference)?.iter().collect(), None)
        }
        (Op::Primitive(Primitive::ArrayVarIntElement, Form::Plain), [index, array, element]) => {
            (listed(array)?.iter().chain([element]).collect(), Some(index))
        }
        _ => return None,
    };
    let variable = |term: &Term| term.as_var().filter(|&id| is_open(model, id));
    Some((tied.into_iter().map(variable).collect::<Option<_>>()?, index))
}

/// These variables, and all that a chain of ties links to them.
fn spread(mut reached: FxHashSet<VarId>, ties: &[Vec<VarId>]) -> FxHashSet<VarId> {
    let mut ties_of = FxHashMap::<VarId, Vec<usize>>::default();
    for (number, tie) in ties.iter().enumerate() {
        tie.iter().for_each(|&id| ties_of.entry(id).or_default().push(number));
    }
    let (mut open, mut followed) = (Vec::from_iter(reached.iter().copied()), FxHashSet::default());
    while let Some(id) = open.pop() {
        for &number in ties_of.get(&id).into_iter().flatten().filter(|&&number| followed.insert(number)) {
            open.extend(ties[number].iter().filter(|&&other| reached.insert(other)));
        }
    }
    reached
}

fn is_open(model: &Model, id: VarId) -> bool {
    let decl = model.decl(id);
    decl.definition.is_omitted() && decl.domain.as_set().is_none_or(|values| values.card() > 1)
}

/// A reified `!=` is an equation where its Boolean is false.
fn is_inequality(constraint: &Term) -> bool {
    use Primitive::*;
    match constraint.op() {
        Some(Op::Primitive(IntLe | IntLt | IntLinLe, _)) => true,
        Some(Op::Primitive(IntNe | IntLinNe, form)) => form == Form::Plain,
        _ => false,
    }
}
