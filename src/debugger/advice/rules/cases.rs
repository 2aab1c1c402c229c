//! Implications or branches that give one variable a value in each case, where one equation would do.
use std::collections::{BTreeMap, BTreeSet};

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::outline::for_each_written;
use crate::debugger::advice::relation::{all_operands, assignment};
use crate::debugger::advice::variables::written_name;
use crate::debugger::prose::counted;
use crate::model::{Model, Op, Term, VarId};
use crate::source::Span;

const FEWEST_CONSTRAINTS: usize = 20;

/// What the implications of one item say of one variable.
#[derive(Default)]
struct Cases {
    /// The values that the selecting variables have in each.
    values: BTreeSet<Vec<i64>>,
    places: BTreeSet<Span>,
}

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    // The implication that a `where` on decisions stands for has the span of its loop, and a rule of its own.
    let mut loops = BTreeSet::new();
    for_each_written(&evidence.source.model, &mut |_, node| {
        loops.extend((node.op() == Op::Comprehension).then_some(node.origin().span));
    });
    let mut analyses = BTreeMap::<_, Cases>::new();
    for (conjunct, origin) in evidence.conjuncts() {
        let Some((premises, sides)) = case(conjunct) else { continue };
        if !evidence.is_users(origin.span) || loops.contains(&origin.span) {
            continue;
        }
        let (selectors, values): (Vec<_>, Vec<_>) = premises.into_iter().unzip();
        for target in sides.iter().filter_map(Term::as_var).filter(|target| !selectors.contains(target)) {
            let cases = analyses.entry((evidence.item_of(origin), target, selectors.clone())).or_default();
            cases.values.insert(values.clone());
            cases.places.insert(origin.span);
        }
    }
    let mut by_first_place = BTreeMap::new();
    for ((_, target, selectors), cases) in analyses {
        if cases.are_complete(&evidence.unrolled.model, &selectors) {
            by_first_place.entry(cases.places.first().copied()).or_insert((target, selectors, cases));
        }
    }
    let advise = |(span, (target, selectors, cases)): (Option<Span>, (VarId, Vec<VarId>, Cases))| {
        let name = |id: &VarId| format!("`{}`", written_name(&evidence.unrolled, *id));
        let (target, selectors) = (name(&target), Vec::from_iter(selectors.iter().map(name)).join(" and "));
        let constraints = cases.places.iter().map(|&own| evidence.costs.within(own).constraints).sum::<usize>();
        span.filter(|_| constraints >= FEWEST_CONSTRAINTS).map(|span| Finding {
            span,
            message: format!("{} implications give {target} a value for each case of {selectors}", cases.values.len()),
            cost: format!("{}, with a reified equation for each case", counted(constraints, "constraint")),
            remedy: "one equation, `y = [first, second, ...][x]`, which bounds `y` before `x` is known".into(),
        })
    };
    by_first_place.into_iter().filter_map(advise).collect()
}

/// `if c then y = a else y = b endif`, where `c` turns out to be a decision.
pub(super) fn find_branches(evidence: &Evidence) -> Vec<Finding> {
    let decided = evidence.rewritten_by("conditional-elimination");
    let mut targets = BTreeMap::new();
    for_each_written(&evidence.source.model, &mut |term, node| {
        if node.op() == Op::If && decided.contains(&node.origin().span) {
            targets
                .extend(set_in_every_branch(term).first().map(|target| (node.origin().span, evidence.quoted(target))));
        }
    });
    let (mut found, mut end) = (Vec::new(), 0);
    for (span, target) in targets {
        let size = evidence.costs.within(span);
        // An `elseif` is a part of the conditional before it.
        if size.constraints >= FEWEST_CONSTRAINTS && span.start >= end {
            end = span.end;
            found.push(Finding {
                span,
                message: format!("every branch gives `{target}` a value"),
                cost: format!("{size}, with a reified equation for each branch"),
                remedy: format!("one equation, `{target} = if ... then ... else ... endif`"),
            });
        }
    }
    found
}

/// The variables that stand alone on one side of an equation in each branch.
fn set_in_every_branch(term: &Term) -> Vec<&Term> {
    let is_variable = |side: &&Term| match side.args_of(Op::Access) {
        Some([array, indices @ ..]) => !array.is_fixed() && indices.iter().all(Term::is_fixed),
        _ => side.op().is_none() && !side.is_fixed(),
    };
    match (term.op(), term.args()) {
        (Some(Op::If), [_, first, second]) => {
            let others = set_in_every_branch(second);
            set_in_every_branch(first).into_iter().filter(|own| others.contains(own)).collect()
        }
        (Some(Op::Eq | Op::Iff), sides) => sides.iter().filter(is_variable).collect(),
        _ => Vec::new(),
    }
}

/// The premises of `x = 1 /\ y = 2 -> left = right`, and its two sides.
fn case(conjunct: &Term) -> Option<(BTreeMap<VarId, i64>, &[Term])> {
    let [premise, conclusion] = conjunct.args_of(Op::Implies)? else { return None };
    let sides = conclusion.bare().args_of(Op::Eq).filter(|sides| sides[0].ty().is_number())?;
    Some((all_operands(premise, Op::And).into_iter().map(assignment).collect::<Option<_>>()?, sides))
}

impl Cases {
    fn are_complete(&self, model: &Model, selectors: &[VarId]) -> bool {
        let domains = selectors.iter().map(|&id| model.decl(id).domain.as_set().filter(|own| own.is_finite()));
        let Some(domains) = domains.collect::<Option<Vec<_>>>() else { return false };
        let is_possible = |values: &&Vec<i64>| values.iter().zip(&domains).all(|(&value, own)| own.contains(value));
        let combinations = domains.iter().map(|own| own.card()).fold(1, i64::saturating_mul);
        combinations > 1 && self.values.iter().filter(is_possible).count() as i64 == combinations
    }
}
