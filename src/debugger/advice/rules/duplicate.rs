//! A constraint item that repeats another, and a loop that states its constraints twice.
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::debugger::advice::calls::call_around;
use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::forms::Forms;
use crate::debugger::history::{MergeKind, variables_of};
use crate::debugger::prose::counted;
use crate::debugger::provenance::stack::{file_and_line, one_line};
use crate::model::{FrameId, Origin, Term, VarId};
use crate::source::Span;

/// A loop over ordered pairs repeats half of its turns. Far fewer repeats than that are an accident of the data.
const LEAST_PERCENT_REPEATED: usize = 45;
const FEWEST_REPEATS_SENT: usize = 3;
/// A few copies that flattening drops cost nothing that anyone would notice.
const FEWEST_REPEATS: usize = 50;

/// The conjuncts that some text came to.
#[derive(Default)]
struct Turns {
    count: usize,
    /// Some repeat has left constraints in the result.
    is_repeat_sent: bool,
    /// The origins of a conjunct that was dropped, and of the equal one that was kept.
    repeats: Vec<(Origin, Origin)>,
}

pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    let conjuncts = evidence.conjuncts();
    let mut kept_for = dropped_conjuncts(evidence, &conjuncts);
    kept_for.extend(reordered_conjuncts(&conjuncts));
    let (mut items, mut loops) = (BTreeMap::<Span, Turns>::new(), repeated_calls(evidence, &conjuncts));
    for (_, origin) in conjuncts {
        let Some(item) = evidence.item_of(origin) else { continue };
        let repeat = kept_for.get(&origin).map(|&kept| (origin, kept));
        let is_own = |kept| evidence.item_of(kept) == Some(item);
        items.entry(item).or_default().add(repeat.filter(|&(_, kept)| !is_own(kept) && !evidence.is_marked(kept)));
        if evidence.is_users(origin.span) {
            loops
                .entry(origin.span)
                .or_default()
                .add(repeat.filter(|&(_, kept)| kept.span == origin.span && is_own(kept)));
        }
    }
    let narrowing = evidence.narrowing_items();
    items.retain(|item, _| !narrowing.contains(item));
    let of_items = items.iter().filter_map(|(&span, turns)| of_item(evidence, span, turns));
    of_items.chain(loops.iter().filter_map(|(&span, turns)| of_loop(evidence, span, turns))).collect()
}

impl Turns {
    fn add(&mut self, repeat: Option<(Origin, Origin)>) {
        self.count += 1;
        self.repeats.extend(repeat);
    }
}

/// For each conjunct that gave way to another and left nothing behind, that other one.
fn dropped_conjuncts(evidence: &Evidence, conjuncts: &[(&Term, Origin)]) -> FxHashMap<Origin, Origin> {
    let terms: FxHashMap<_, _> = conjuncts.iter().map(|&(term, origin)| (origin, term)).collect();
    let remaining: FxHashSet<_> = evidence.result.model.constraints.iter().map(|own| own.origin()).collect();
    let merges = evidence.logs.iter().flat_map(|(_, log)| {
        // `y = f(x)` after `z = f(x)` gives way too, but it has said that `y` is `z`.
        let equating: FxHashSet<_> = log.changes.iter().map(|change| change.rewrite).collect();
        log.merges.iter().filter(move |merge| !equating.contains(&merge.rewrite))
    });
    let pairs = merges.filter_map(|merge| match merge.kind {
        MergeKind::Constraint { kept, .. } => Some((merge.origin, kept)),
        _ => None,
    });
    // Two that are equal only once another constraint has merged their variables are not written twice.
    let are_alike = |(dropped, kept): &(Origin, Origin)| {
        dropped != kept
            && terms.get(dropped).zip(terms.get(kept)).is_some_and(|(a, b)| variables_of(a) == variables_of(b))
    };
    pairs.filter(are_alike).filter(|(dropped, _)| !remaining.contains(dropped)).collect()
}

/// For each conjunct that is an earlier turn with its operands in another order, that earlier one.
fn reordered_conjuncts(conjuncts: &[(&Term, Origin)]) -> Vec<(Origin, Origin)> {
    let (mut forms, mut first) = (Forms::default(), FxHashMap::default());
    let with_first = |&(term, origin): &(&Term, Origin)| {
        (origin, *first.entry((origin.span, forms.number(term, &[]))).or_insert(origin))
    };
    conjuncts.iter().map(with_first).filter(|(own, first)| own != first).collect()
}

/// The calls of globals at each place. One is a repeat if it came to the same as another, save for its own variables.
fn repeated_calls(evidence: &Evidence, conjuncts: &[(&Term, Origin)]) -> BTreeMap<Span, Turns> {
    let unrolled = &evidence.unrolled.model;
    let site = |origin| call_around(unrolled, origin).filter(|call| call.is_root).map(|call| call.site);
    let mut calls = BTreeMap::<_, (Vec<VarId>, Vec<&Term>)>::new();
    for (id, decl) in unrolled.live_decls() {
        let Some(site) = site(decl.origin) else { continue };
        let (variables, terms) = calls.entry((site.span, site.frame.0)).or_default();
        variables.push(id);
        terms.extend([&decl.domain, &decl.definition]);
    }
    for (conjunct, site) in conjuncts.iter().filter_map(|&(conjunct, origin)| Some((conjunct, site(origin)?))) {
        calls.entry((site.span, site.frame.0)).or_default().1.push(conjunct);
    }
    let result = &evidence.result.model;
    let sent: FxHashSet<_> =
        result.constraints.iter().filter_map(|own| Some(call_around(result, own.origin())?.site)).collect();
    let (mut forms, mut first, mut places) = (Forms::default(), FxHashMap::default(), BTreeMap::<Span, Turns>::new());
    for ((span, frame), (variables, terms)) in calls {
        let own = Origin { span, frame: FrameId(frame) };
        let form: Vec<_> = terms.iter().map(|term| forms.number(term, &variables)).collect();
        let first = *first.entry((span, evidence.item_of(own), form)).or_insert(own);
        let is_about_others =
            terms.iter().flat_map(|term| variables_of(term)).any(|id| variables.binary_search(&id).is_err());
        let (turns, is_repeat) = (places.entry(span).or_default(), first != own && is_about_others);
        turns.is_repeat_sent |= is_repeat && sent.contains(&own);
        turns.add(is_repeat.then_some((own, first)));
    }
    places
}

fn of_item(evidence: &Evidence, span: Span, Turns { count, repeats, .. }: &Turns) -> Option<Finding> {
    let other = evidence.item_of(repeats.first()?.1)?;
    let is_whole = repeats.len() == *count && repeats.iter().all(|&(_, kept)| evidence.item_of(kept) == Some(other));
    (is_whole && evidence.costs.within(span).constraints == 0).then(|| Finding {
        span,
        message: format!("with this data, this only repeats {}", file_and_line(&evidence.result.model, other)),
        cost: format!("{} flattened and then dropped", counted(count, "constraint")),
        remedy: "check that it says what was meant, and remove it if it does".into(),
    })
}

fn of_loop(evidence: &Evidence, span: Span, Turns { count, is_repeat_sent, repeats }: &Turns) -> Option<Finding> {
    let fewest = if *is_repeat_sent { FEWEST_REPEATS_SENT } else { FEWEST_REPEATS };
    let is_systematic = repeats.len() >= fewest && repeats.len() * 100 >= count * LEAST_PERCENT_REPEATED;
    let &(dropped, kept) = repeats.first().filter(|_| is_systematic)?;
    let [dropped, kept] = [dropped, kept].map(|origin| one_line(&evidence.result, origin));
    Some(Finding {
        span,
        message: format!("the loop states this more than once: {dropped} repeats {kept}"),
        cost: format!("{} of {count} constraints are copies", repeats.len()),
        remedy: "visit each case once: take pairs `where i < j`, or move it out of a loop that it does not use".into(),
    })
}
