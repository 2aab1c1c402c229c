//! The places in the source that an item also stands for, because their work was merged with its own.
use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::compile::Error;
use crate::debugger::history::{Merge, MergeKind, Moment, Position, Timeline, variables_of};
use crate::model::print::Item;
use crate::model::{Constraint, FrameId, Model, Origin, Term, VarId};

/// The merges from the source to some moment.
pub(crate) struct Sharing {
    /// Each with the rewrite that made it, in order.
    pub merges: Vec<(Position, Merge)>,
    by_kept: FxHashMap<Origin, Vec<usize>>,
    /// For an introduced variable, the dropped constraints whose result it has become.
    by_result: FxHashMap<VarId, Vec<usize>>,
}

impl Timeline {
    /// The merges of the whole run.
    pub(crate) fn final_sharing(&mut self) -> Result<Sharing, Error> {
        let last = self.reach_end()?;
        self.sharing(&self.whole(last))
    }

    pub(crate) fn sharing(&mut self, moment: &Moment) -> Result<Sharing, Error> {
        let mut merges = Vec::new();
        for (state, log) in self.logs(moment.position)? {
            merges.extend(log.merges.iter().map(|merge| (Position { state, rewrites: merge.rewrite }, merge.clone())));
        }
        Ok(Sharing::new(merges, moment.snapshot.shell()))
    }
}

impl Sharing {
    fn new(merges: Vec<(Position, Merge)>, model: &Model) -> Sharing {
        let mut sharing = Sharing { merges, by_kept: FxHashMap::default(), by_result: FxHashMap::default() };
        for index in 0..sharing.merges.len() {
            if let Some(kept) = sharing.merges[index].1.kept() {
                sharing.by_kept.entry(kept).or_default().push(index);
            }
            let survivor = sharing.merged_result(index).and_then(|id| model.alias_chain(id).last());
            if let Some(survivor) = survivor.filter(|&id| model.is_introduced(id)) {
                sharing.by_result.entry(survivor).or_default().push(index);
            }
        }
        sharing
    }

    /// The variable that was merged in the rewrite that dropped a constraint.
    fn merged_result(&self, index: usize) -> Option<VarId> {
        let ((at, dropped), (next_at, next)) = (&self.merges[index], self.merges.get(index + 1)?);
        let MergeKind::Variable(id) = next.kind else { return None };
        (at == next_at && dropped.kept().is_some()).then_some(id)
    }

    /// The indices of the merges whose duplicates gave way to a declaration or a constraint, at once or in a chain.
    pub fn of_item(&self, model: &Model, item: Item) -> BTreeSet<usize> {
        match item {
            _ if self.by_kept.is_empty() => BTreeSet::new(),
            Item::Decl(id) => {
                let as_result = self.by_result.get(&id).into_iter().flatten().copied();
                self.of_work(model, model.decl(id).origin, vec![id]).into_iter().chain(as_result).collect()
            }
            Item::Constraint(index) => {
                let Constraint { term, origin, .. } = &model.constraints[index];
                self.of_term(model, term, term.origin().unwrap_or(*origin))
            }
            _ => BTreeSet::new(),
        }
    }

    pub fn of_term(&self, model: &Model, constraint: &Term, origin: Origin) -> BTreeSet<usize> {
        self.of_work(model, origin, variables_of(constraint.bare()))
    }

    /// As [`Sharing::of_item`], with the merges of other variables into this one.
    pub fn of_variable(&self, model: &Model, id: VarId) -> BTreeSet<usize> {
        let is_merged_in = |&index: &usize| match self.merges[index].1.kind {
            MergeKind::Variable(merged) => model.alias_chain(merged).skip(1).any(|survivor| survivor == id),
            _ => false,
        };
        let aliases: BTreeSet<_> = (0..self.merges.len()).filter(is_merged_in).collect();
        // A dropped constraint is followed by the merge of its result, which says the same.
        let is_told = |index: &usize| self.merged_result(*index).is_some() && aliases.contains(&(index + 1));
        let work: BTreeSet<_> = self.of_item(model, Item::Decl(id)).into_iter().filter(|own| !is_told(own)).collect();
        &aliases | &work
    }

    /// How many calls or constraints gave way to the one at `origin` itself.
    pub fn reuses_of(&self, origin: Origin) -> usize {
        self.by_kept.get(&origin).map_or(0, Vec::len)
    }

    fn of_work(&self, model: &Model, origin: Origin, variables: Vec<VarId>) -> BTreeSet<usize> {
        let (mut found, mut open) = (BTreeSet::new(), vec![(origin, variables)]);
        while let Some((origin, variables)) = open.pop() {
            for (ancestor, by_way_of) in ancestors(model, origin) {
                for &index in self.by_kept.get(&ancestor).into_iter().flatten() {
                    let merge = &self.merges[index].1;
                    if !found.contains(&index) && is_about(model, merge, &variables, by_way_of) {
                        found.insert(index);
                        open.push(match &merge.kind {
                            MergeKind::Constraint { variables, .. } => (merge.origin, variables.clone()),
                            _ => (merge.origin, Vec::new()),
                        });
                    }
                }
            }
        }
        found
    }
}

/// The origin, then each call or use of a rule that led to it, with the frame that this opened.
fn ancestors(model: &Model, origin: Origin) -> impl Iterator<Item = (Origin, Option<FrameId>)> {
    let ids = std::iter::once(origin.frame).chain(model.frames_from(origin.frame).map(|frame| frame.parent));
    let sites = model
        .frames_from(origin.frame)
        .zip(ids)
        .filter_map(|(frame, id)| Some((Origin { span: frame.kind.used_from()?.1, frame: frame.parent }, Some(id))));
    std::iter::once((origin, None)).chain(sites)
}

/// Whether an item on these variables, which descends from the kept origin, is the work that was kept.
fn is_about(model: &Model, merge: &Merge, variables: &[VarId], by_way_of: Option<FrameId>) -> bool {
    let MergeKind::Constraint { variables: shared, first_later_variable, last_earlier_frame, .. } = &merge.kind else {
        return true;
    };
    let survivor = |id: &VarId| model.alias_chain(*id).last();
    let shared: BTreeSet<_> = shared.iter().map(survivor).collect();
    match by_way_of {
        Some(frame) => frame > *last_earlier_frame,
        None => variables.iter().all(|id| id >= first_later_variable || shared.contains(&survivor(id))),
    }
}
