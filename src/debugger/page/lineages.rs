//! What `why` says of each variable and constraint on a page, found in one pass back through the states.
use std::cmp::Reverse;
use std::hash::BuildHasher;
use std::rc::Rc;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::data;
use super::pool::Pool;
use super::source_lines::SourceLines;
use crate::compile::Error;
use crate::debugger::history::{Snapshot, Timeline};
use crate::debugger::prose::{counted, shortened, single_spaced};
use crate::debugger::provenance::lineage::{Candidates, Lineage};
use crate::debugger::provenance::origin_set::OriginSet;
use crate::debugger::provenance::sharing::Sharing;
use crate::debugger::provenance::stack;
use crate::debugger::text::{Line, Role, cut_off};
use crate::debugger::view::Listing;
use crate::model::print::Item;
use crate::model::{Origin, Role as DeclRole, Term, VarId};

const LONGEST_FORM: usize = 160;
const MOST_MERGED: usize = 3;
/// What a lineage takes besides its texts.
const LINEAGE_BYTES: usize = 55;
const FORM_BYTES: usize = "[10,10000],".len();

/// What is printed as a form. Rows of different states that have the same subject and origin share a lineage.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Subject {
    /// A term, by its hash.
    Node(u64),
    Declaration(VarId),
    /// It has a place in the source, and no forms.
    Other,
}

/// The start of a form's text, and a hash of all of it.
#[derive(Clone)]
struct Form(u64, Rc<str>);

/// The way back from the latest state in which the page shows a subject.
struct Search {
    subject: Subject,
    from: usize,
    /// A constraint as that state has it.
    term: Term,
    /// The array or the structure that a variable was a part of.
    whole: Option<VarId>,
    lineage: Lineage,
    /// Each form so far with the first state that has it, latest first.
    forms: Vec<(usize, Form)>,
}

/// The lineages that rows have asked for.
pub(super) struct Lineages {
    /// What each is charged for its forms until they are known.
    deposit: usize,
    ids: FxHashMap<(Origin, Subject), usize>,
    searches: Vec<Search>,
    found: Vec<data::Lineage>,
}

impl Lineages {
    pub fn for_run_of(states: usize) -> Lineages {
        // A longer run gives an item more forms, up to a point.
        let deposit = (120 + 5 * states).min(500);
        Lineages { deposit, ids: FxHashMap::default(), searches: Vec::new(), found: Vec::new() }
    }

    /// The index of the lineage of a row of a state.
    pub fn of_row(
        &mut self,
        listing: &Listing,
        row: usize,
        state: usize,
        lines: &SourceLines,
        pool: &mut Pool,
    ) -> usize {
        let (model, origin) = (listing.snapshot.shell(), listing.origin(row));
        let (subject, term, whole) = match listing.item(row) {
            Item::Decl(id) => match model.decl(id).role {
                DeclRole::Cell(whole, _) | DeclRole::Part(whole) => {
                    (Subject::Declaration(id), Term::Omitted, Some(whole))
                }
                _ => (Subject::Declaration(id), Term::Omitted, None),
            },
            Item::Constraint(_) if let [term @ Term::Node(_)] = &listing.terms(row)[..] => {
                (Subject::Node(FxBuildHasher.hash_one(term)), term.clone(), None)
            }
            _ => (Subject::Other, Term::Omitted, None),
        };
        let id = *self.ids.entry((origin, subject)).or_insert(self.found.len());
        if id == self.found.len() {
            let lineage = Lineage::new(model, origin, term.clone());
            self.searches.push(Search { subject, from: state, term, whole, lineage, forms: Vec::new() });
            let mut seen = FxHashSet::default();
            let own_lines = stack::spans(model, origin).filter_map(|span| lines.line_of(span));
            self.found.push(data::Lineage {
                stack: pool.add_all(&stack::backtrace(&listing.snapshot, origin, false)),
                lines: own_lines.filter(|line| seen.insert(*line)).collect(),
                ..data::Lineage::default()
            });
            pool.charge(LINEAGE_BYTES + self.deposit);
        }
        self.searches[id].from = self.searches[id].from.max(state);
        id
    }

    /// Names the places whose work was merged into an item of the last state.
    pub fn note_merges(&mut self, id: usize, item: Item, last: &Snapshot, sharing: &Sharing, pool: &mut Pool) {
        let merges = sharing.of_item(&last.model, item);
        if merges.is_empty() {
            return;
        }
        let heading = format!("In the last state it also stands for the work of {}", counted(merges.len(), "other"));
        let place = |&index: &usize| Line::plain(stack::one_line(last, sharing.merges[index].1.origin));
        let places = merges.iter().take(MOST_MERGED).map(place).chain(cut_off(merges.len(), MOST_MERGED));
        let lines: Vec<_> = [Line::new(Role::Heading, heading)].into_iter().chain(places.map(Line::indented)).collect();
        self.found[id].merged = pool.add_all(&lines);
    }

    /// Finds the forms, and adds them until the pool has `end` bytes, first those that the latest states show.
    pub fn finish(mut self, timeline: &Timeline, pool: &mut Pool, end: usize) -> Result<Vec<data::Lineage>, Error> {
        self.search(timeline)?;
        pool.refund(self.deposit * self.found.len());
        let mut order: Vec<_> = self.searches.iter().zip(&mut self.found).collect();
        order.sort_by_key(|(search, _)| Reverse(search.from));
        let mut known = FxHashMap::default();
        for (search, found) in order {
            if pool.bytes() >= end && !search.forms.is_empty() {
                continue;
            }
            pool.charge(search.forms.len() * FORM_BYTES);
            let forms = search.forms.iter().rev().map(|(state, Form(_, text))| {
                (*state, *known.entry(text).or_insert_with(|| pool.add(&Line::default().with_code(text))))
            });
            found.forms = Some(forms.collect());
        }
        Ok(self.found)
    }

    fn search(&mut self, timeline: &Timeline) -> Result<(), Error> {
        let wanted: OriginSet = self.searches.iter().flat_map(|own| own.lineage.ancestors()).copied().collect();
        for state in (0..timeline.states.len()).rev() {
            timeline.monitor.check()?;
            let snapshot = timeline.states.snapshot(state);
            let candidates = Candidates::in_state(&snapshot, &wanted);
            let mut printed = FxHashMap::default();
            for search in &mut self.searches {
                let Some((subject, term)) = search.form(state, &snapshot, &candidates) else { continue };
                let later = search.forms.last().map(|(_, form)| form);
                let form = printed.entry(subject).or_insert_with(|| Form::of(&snapshot, subject, &term, later));
                search.forms.pop_if(|(_, later)| later.0 == form.0);
                search.forms.push((state, form.clone()));
            }
        }
        Ok(())
    }
}

impl Search {
    fn form(&mut self, state: usize, snapshot: &Snapshot, candidates: &Candidates) -> Option<(Subject, Term)> {
        let exists = |id: &VarId| (id.0 as usize) < snapshot.shell().decls.len();
        match self.subject {
            Subject::Other => None,
            _ if state > self.from => None,
            Subject::Node(_) if state == self.from => Some((self.subject, self.term.clone())),
            Subject::Declaration(id) if let Some(id) = [id].into_iter().chain(self.whole).find(exists) => {
                Some((Subject::Declaration(id), Term::Omitted))
            }
            _ => {
                let term = self.lineage.form_among(candidates)?;
                Some((Subject::Node(FxBuildHasher.hash_one(&term)), term))
            }
        }
    }
}

impl Form {
    /// Most steps leave a form as it is, so `later` is used again if it can be.
    fn of(snapshot: &Snapshot, subject: Subject, term: &Term, later: Option<&Form>) -> Form {
        let text = match subject {
            Subject::Declaration(id) => snapshot.printer(usize::MAX).item(Item::Decl(id)),
            _ => snapshot.printer(usize::MAX).term(term),
        };
        let hash = FxBuildHasher.hash_one(&text);
        later.filter(|later| later.0 == hash).cloned().unwrap_or_else(|| {
            let start = &text[..text.floor_char_boundary(8 * LONGEST_FORM)];
            Form(hash, shortened(&single_spaced(start), LONGEST_FORM).into())
        })
    }
}
