//! What each source line became in the last state, found for all lines at once.
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::data::{File, LineId, SetId};
use super::pool::Pool;
use super::source_lines::SourceLines;
use crate::debugger::history::{Size, Snapshot, Timeline, is_counted_variable};
use crate::debugger::prose::{counted, first_few};
use crate::debugger::provenance::sharing::Sharing;
use crate::debugger::provenance::stack;
use crate::debugger::text::{Line, Role};
use crate::debugger::view::{Kind, Listing, Ranking, add_cost, kinds_table};
use crate::model::VarId;
use crate::model::print::Item;
use crate::source::Span;

const MOST_NAMES: usize = 6;
const MOST_RANKED: usize = 12;

/// What one line made, and what it did to the things that other lines made.
#[derive(Clone, Default)]
struct Product {
    cost: usize,
    own: Size,
    kinds: BTreeMap<Kind, usize>,
    shared: Size,
    narrowed: BTreeSet<VarId>,
    steps: BTreeMap<usize, usize>,
}

/// The products by line, as `what` and `profile` count them.
pub(super) struct Products {
    last: Arc<Snapshot>,
    of_lines: Vec<Product>,
    /// Variables and constraints by the user's innermost span.
    costs: FxHashMap<Span, [u64; 2]>,
    /// For each row of the last state, the lines that made it, share it or narrowed it.
    pub sets_of_rows: Vec<SetId>,
}

impl Products {
    pub fn of(timeline: &Timeline, last: &Arc<Snapshot>, sharing: &Sharing, lines: &mut SourceLines) -> Products {
        let of_lines = vec![Product::default(); lines.len()];
        let mut products = Products { last: last.clone(), of_lines, costs: FxHashMap::default(), sets_of_rows: vec![] };
        let narrowers = products.read_logs(timeline, lines);
        let (listing, model) = (Listing::new(last), &last.model);
        for row in 0..listing.len() {
            let (item, origin) = (listing.item(row), listing.origin(row));
            let (own, mut others) = (lines.set_of(origin), BTreeSet::new());
            for merge in sharing.of_item(model, item) {
                let set = lines.set_of(sharing.merges[merge].1.origin);
                others.extend(lines.members(set).iter().filter(|line| !lines.members(own).contains(line)));
            }
            products.count(&listing, row, lines, own, &others);
            if let Item::Decl(id) = item {
                others.extend(narrowers.get(&id).into_iter().flatten());
            }
            products.sets_of_rows.push(if others.is_empty() {
                own
            } else {
                lines.joined(own, &Vec::from_iter(others))
            });
        }
        products
    }

    /// Counts each line's rewrites, and gives the other lines that narrowed each variable.
    fn read_logs(&mut self, timeline: &Timeline, lines: &mut SourceLines) -> FxHashMap<VarId, Vec<LineId>> {
        let mut narrowers = FxHashMap::<VarId, Vec<LineId>>::default();
        for (state, run) in (0..timeline.states.len()).filter_map(|state| Some((state, timeline.run(state)?))) {
            let mut counts = FxHashMap::<SetId, usize>::default();
            run.log.origins.iter().for_each(|origin| *counts.entry(lines.set_of(*origin)).or_default() += 1);
            for (set, count) in counts {
                for &line in lines.members(set) {
                    *self.of_lines[line as usize].steps.entry(state).or_default() += count;
                }
            }
            for change in run.log.changes.iter().filter(|change| change.narrows()) {
                let [cause, owner] =
                    [run.log.origin(change.rewrite), change.before.origin].map(|own| lines.set_of(own));
                for &line in lines.members(cause).iter().filter(|line| !lines.members(owner).contains(line)) {
                    if self.of_lines[line as usize].narrowed.insert(change.id) {
                        narrowers.entry(change.id).or_default().push(line);
                    }
                }
            }
        }
        narrowers
    }

    fn count(&mut self, listing: &Listing, row: usize, lines: &SourceLines, own: SetId, sharers: &BTreeSet<LineId>) {
        let model = listing.snapshot.shell();
        let kind = match listing.item(row) {
            Item::Decl(id) if is_counted_variable(model.decl(id)) => None,
            Item::Constraint(_) if !listing.is_bracket(row) => Some(Kind::of(model, &listing.terms(row)[0])),
            _ => return,
        };
        let grow = |size: &mut Size| *if kind.is_some() { &mut size.constraints } else { &mut size.variables } += 1;
        for &line in lines.members(own) {
            let product = &mut self.of_lines[line as usize];
            grow(&mut product.own);
            kind.into_iter().for_each(|kind| *product.kinds.entry(kind).or_default() += 1);
        }
        sharers.iter().for_each(|&line| grow(&mut self.of_lines[line as usize].shared));
        let span = model.users_span(listing.origin(row));
        lines.line_of(span).into_iter().for_each(|line| self.of_lines[line as usize].cost += 1);
        add_cost(self.costs.entry(span).or_default(), if kind.is_some() { [0, 1] } else { [1, 0] });
    }

    pub fn describe(&self, files: &mut [File], lines: &SourceLines, pool: &mut Pool) {
        for (id, line) in files.iter_mut().flat_map(|file| &mut file.lines).enumerate() {
            let product = &self.of_lines[id];
            line.cost = product.cost;
            line.became = pool.add_all(&self.account(product, || lines.opener_of(id)));
            line.steps = product.steps.iter().map(|(&state, &count)| (state, count)).collect();
            pool.charge(line.steps.len() * "[10,100],".len());
        }
    }

    fn account(&self, product: &Product, opener: impl Fn() -> Option<Span>) -> Vec<Line> {
        let mut kinds: Vec<_> = product.kinds.iter().map(|(&kind, &count)| (kind, count)).collect();
        kinds.sort_by_key(|&(_, count)| Reverse(count));
        let mut lines = vec![Line::plain(match product.own {
            own if own != Size::default() => format!("It became {own}."),
            _ if let Some(opener) = opener() => {
                format!("It is a part of what opens at {}.", stack::file_and_line(&self.last.model, opener))
            }
            _ => "It has no variable or constraint of its own in the last state.".into(),
        })];
        lines.extend(kinds_table(&kinds));
        if product.shared != Size::default() {
            lines.push(Line::plain(format!("It shares {} that other lines made first.", product.shared)));
        }
        if !product.narrowed.is_empty() {
            let names: Vec<_> = product.narrowed.iter().map(|&id| self.last.names().get(id).to_string()).collect();
            let lead = format!("It narrowed, fixed or defined {} of other lines: ", counted(names.len(), "variable"));
            lines.push(Line::plain(lead + &first_few(&names, MOST_NAMES)));
        }
        lines
    }

    /// The dearest lines, those that the page lacks included.
    pub fn profile(&self) -> Vec<Line> {
        let ranking = Ranking {
            heading: Line::new(Role::Quiet, "   vars constraints"),
            cells: |[variables, constraints]| Line::plain(format!("{variables:>7} {constraints:>11}")),
            weight: |[variables, constraints]| variables + constraints,
        };
        ranking.of_lines(self.costs.iter().map(|(span, cost)| (*span, *cost)), MOST_RANKED, &self.last)
    }
}
