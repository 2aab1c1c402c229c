//! The story of one turn as a page: a few lines for each step that touched it.
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::kinds::{Kind, kinds_in_a_line};
use crate::debugger::history::{Snapshot, Timeline, variables_of};
use crate::debugger::prose::{counted, single_spaced};
use crate::debugger::provenance::stack;
use crate::debugger::provenance::story::{Chapter, Event, Part, Story};
use crate::debugger::text::{Line, Role, SCREEN_HEIGHT, SCREEN_WIDTH, height_of};
use crate::model::print::Printer;
use crate::model::{Model, VarId};

const LONGEST_PART: usize = 130;
const MOST_PARTS: usize = 3;
/// The result is what most people came for.
const MOST_LAST_PARTS: usize = 8;
const MOST_EVENTS: usize = 2;

/// A turn that is being followed, with its page.
pub(crate) struct Followed {
    pub story: Story,
    /// `jobshop.mzn:9 with i=2`.
    pub label: String,
    pub lines: Vec<Line>,
    /// The state of each chapter, and its first line.
    starts: Vec<(usize, usize)>,
    /// The chapter with the last form that it had.
    last_form: usize,
}

impl Followed {
    pub fn new(timeline: &Timeline, story: Story, remarks: Vec<Line>) -> Followed {
        let (last, origin) = (timeline.states.snapshot(timeline.states.last()), story.turn.origin());
        let title = Line::new(Role::Heading, stack::one_line(&last, origin)).anchored(&last, origin, None);
        let (mut lines, mut starts) = ([vec![title], remarks].concat(), Vec::new());
        let step_name = |state: usize| timeline.run(state).map_or("source", |run| run.step.name.as_str());
        let width = story.chapters.iter().map(|chapter| step_name(chapter.state).len()).max().unwrap_or(0);
        let last_form =
            story.chapters.iter().rposition(|chapter| chapter.reads_differently && !chapter.parts.is_empty());
        let mut earlier: &[Part] = &[];
        for (number, chapter) in story.chapters.iter().enumerate() {
            let writer = Writer { state: timeline.whole(chapter.state).snapshot, last: &last };
            let most = if Some(number) == last_form { MOST_LAST_PARTS } else { MOST_PARTS };
            let mut label = format!("{:>4} {:<width$}  ", chapter.state, step_name(chapter.state));
            starts.push((chapter.state, lines.len()));
            for mut line in writer.chapter(chapter, earlier, most) {
                let blank = " ".repeat(label.len());
                line.pieces.splice(0..0, Line::new(Role::Quiet, std::mem::replace(&mut label, blank)).pieces);
                line.is_clipped = Some(number) < last_form;
                lines.push(if line.anchor.is_some() { line } else { line.anchored(&last, origin, None) });
            }
            earlier = &chapter.parts;
        }
        let levels = stack::levels(last.shell(), origin);
        let label = levels.iter().find(|level| !level.bindings.is_empty()).unwrap_or(&levels[0]).describe(&last);
        Followed { story, label, lines, starts, last_form: last_form.unwrap_or(0) }
    }

    /// The page cut down to a screen, if it is longer: one line for each early step, and the last form in full.
    pub fn abridged(&self) -> Option<Vec<Line>> {
        let (early, late) = self.starts.split_at(self.last_form);
        let (head, ending) = (&self.lines[..self.starts.first()?.1], &self.lines[late.first()?.1..]);
        if height_of(&self.lines) <= SCREEN_HEIGHT {
            return None;
        }
        let ending = &ending[..ending.len().min(SCREEN_HEIGHT / 2)];
        let room = SCREEN_HEIGHT.saturating_sub(head.len() + ending.len()).max(2);
        let first_line = |((_, line), chapter): (&(usize, usize), &Chapter)| match chapter.parts.len() {
            parts @ 2.. if chapter.reads_differently => {
                let others = format!("  and {} more", parts - 1);
                self.lines[*line].clone().cut_to(SCREEN_WIDTH - others.len()).with(Role::Quiet, others)
            }
            _ => self.lines[*line].clone(),
        };
        let mut steps: Vec<_> = early.iter().zip(&self.story.chapters).map(first_line).collect();
        if steps.len() > room {
            let left_out = room / 2..steps.len() - (room - 1 - room / 2);
            let gap = Line::new(Role::Quiet, format!("     ... {} more steps", left_out.len()));
            steps.splice(left_out, [gap]);
        }
        let lines = head.iter().chain(&steps).chain(ending).map(|line| line.clone().cut_to(SCREEN_WIDTH));
        let rest = Line::new(Role::Quiet, format!("... this is abridged; `more` gives all {} lines", self.lines.len()));
        Some(lines.chain([rest]).collect())
    }

    /// The lines that tell how the turn stands in a state.
    pub fn lines_for(&self, state: usize) -> Range<usize> {
        let (earlier, later) = self.starts.split_at(self.starts.partition_point(|(own, _)| *own <= state));
        earlier.last().map_or(0, |(_, line)| *line)..later.first().map_or(self.lines.len(), |(_, line)| *line)
    }
}

struct Writer<'a> {
    state: Arc<Snapshot>,
    /// Its names hold in every earlier state too.
    last: &'a Arc<Snapshot>,
}

impl Writer<'_> {
    fn chapter(&self, chapter: &Chapter, earlier: &[Part], most: usize) -> Vec<Line> {
        let mut lines = if chapter.reads_differently { self.parts(&chapter.parts, earlier, most) } else { Vec::new() };
        let entailed = chapter.events.iter().filter(|event| matches!(event, Event::Entailed)).count();
        let events: Vec<_> = chapter.events.iter().filter_map(|event| self.event(event)).collect();
        let unsaid = events.len().saturating_sub(MOST_EVENTS);
        lines.extend(events.into_iter().take(MOST_EVENTS));
        lines.extend(
            (unsaid > 0).then(|| Line::new(Role::Quiet, format!("... and {}", counted(unsaid, "more effect")))),
        );
        match (lines.is_empty() && chapter.parts.is_empty(), entailed) {
            (true, 0) => lines.push(Line::new(Role::Quiet, "nothing is left of it")),
            (true, _) => lines.push(Line::new(Role::Quiet, "nothing is left: it is entailed")),
            (false, 0) => {}
            (false, _) => {
                lines.push(Line::new(Role::Quiet, format!("entailed and dropped: {}", counted(entailed, "part"))))
            }
        }
        lines
    }

    /// The constraints, and under them the definitions that they use. Of too many, the new ones are shown.
    fn parts(&self, parts: &[Part], earlier: &[Part], most: usize) -> Vec<Line> {
        let (model, serves) = (self.state.shell(), serve_others(self.state.shell(), parts));
        let old: FxHashSet<_> = earlier.iter().map(|part| (part.origin, &part.term)).collect();
        let mut order: Vec<_> = (0..parts.len()).collect();
        order.sort_by_key(|&index| (old.contains(&(parts[index].origin, &parts[index].term)), serves[index]));
        // One line more than `most` takes no more room than saying that it is left out.
        let hidden = order.split_off(if parts.len() > most + 1 { most } else { parts.len() });
        order.sort_by_key(|&index| (serves[index], index));
        let has_stem = order.first().is_some_and(|&first| !serves[first]) && hidden.iter().all(|&own| serves[own]);
        let line = |&index: &usize| {
            let part: &Part = &parts[index];
            let branch = match has_stem && serves[index] {
                false => "",
                true if Some(&index) == order.last() => "└ ",
                true => "├ ",
            };
            let text = single_spaced(&part.text(&self.state, self.last.names(), LONGEST_PART));
            let owner = part.is_borrowed.then(|| format!("  % from {}", stack::one_line(self.last, part.origin)));
            let line = Line::new(Role::Quiet, branch).with_code(&text).with(Role::Quiet, owner.unwrap_or_default());
            line.anchored(self.last, part.origin, None)
        };
        let mut lines: Vec<_> = order.iter().map(line).collect();
        if !hidden.is_empty() {
            let kinds = kinds_in_a_line(hidden.iter().map(|&index| Kind::of(model, &parts[index].term)));
            lines.push(Line::new(Role::Quiet, format!("... and {} more: {kinds}", hidden.len())));
        }
        lines
    }

    fn event(&self, event: &Event) -> Option<Line> {
        let shown = |term| Printer::new(self.state.shell(), self.last.names()).with_limit(40).term(term);
        Some(match event {
            Event::Narrowed { id, before, after } => {
                let (name, lead) = (self.last.names().get(*id), Line::new(Role::Quiet, "leaves "));
                let line = match after.definition.given() {
                    Some(definition) => lead.with_code(&format!("{name} = {}", shown(definition))),
                    None if after.ty.is_set() => lead.with_code(&format!("{name} subset {}", shown(&after.domain))),
                    None => lead.with_code(&format!("{name} in {}", shown(&after.domain))),
                };
                line.with(Role::Quiet, before.given().map(|old| format!("  % was {}", shown(old))).unwrap_or_default())
            }
            Event::Shared(kept) => Line::new(Role::Quiet, "shared with ")
                .with(Role::Plain, stack::one_line(self.last, *kept))
                .anchored(self.last, *kept, None),
            Event::Undefined(reason) => Line::new(Role::Warning, format!("undefined: {reason}")),
            Event::Dissolved(term) => Line::default()
                .with_code(&shown(term))
                .with(Role::Quiet, "  % from here on, a part of what is around it"),
            Event::Entailed => return None,
        })
    }
}

/// For each part, whether it defines a variable that another part uses.
fn serve_others(model: &Model, parts: &[Part]) -> Vec<bool> {
    let mut users: FxHashMap<VarId, usize> = FxHashMap::default();
    for id in parts.iter().flat_map(|part| variables_of(&part.term).into_iter().chain(part.declared)) {
        *users.entry(id).or_default() += 1;
    }
    parts.iter().map(|part| part.defined(model).iter().any(|id| users[id] > 1)).collect()
}
