//! The step list: the states so far, the steps to come, and a plot of the model's size.
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::{Sparkline, Widget};

use crate::debugger::Session;
use crate::debugger::history::{Entry, Timeline};
use crate::debugger::prose::shortened;
use crate::debugger::text::{Line, Role};
use crate::front::theme::{Element, Theme};

/// The pane that lists the states, and the steps to come.
#[derive(Default)]
pub(super) struct StepList {
    rows: Vec<StepRow>,
    /// The row of the present state.
    pub current: usize,
    /// Variables and constraints together, for each state.
    sizes: Vec<u64>,
    state: usize,
}

struct StepRow {
    mark: char,
    number: String,
    name: String,
    rewrites: String,
    /// What takes the session there.
    command: String,
}

impl StepRow {
    /// Going to a round takes the session to its first state, which opens it.
    fn of(timeline: &Timeline, entry: Entry, current: usize) -> StepRow {
        let round = |mark, name, first: usize| StepRow {
            mark,
            number: String::new(),
            name,
            rewrites: String::new(),
            command: format!("goto {first}"),
        };
        match entry {
            Entry::Open { label, first } => round('▾', label, first),
            Entry::Folded { label, states } => round('▸', label, states.start),
            Entry::State { number, .. } => StepRow {
                mark: match timeline.failure(number) {
                    Some(_) => '✗',
                    None if number < current => '✓',
                    None => ' ',
                },
                number: number.to_string(),
                name: timeline.run(number).map_or("source".into(), |run| run.step.name.clone()),
                rewrites: timeline.run(number).map(|run| run.rewrites.to_string()).unwrap_or_default(),
                command: format!("goto {number}"),
            },
        }
    }
}

impl StepList {
    pub fn of(session: &Session) -> StepList {
        let (timeline, now) = (&session.timeline, session.now.position);
        let current = now.state + usize::from(!now.is_whole());
        let (last, sizes) = (timeline.states.last(), (0..timeline.states.len()).map(|own| timeline.states.size(own)));
        let sizes = sizes.map(|size| (size.variables + size.constraints) as u64).collect();
        let entries = timeline.outline(current);
        let is_current = |entry: &Entry| matches!(entry, Entry::State { number, .. } if *number == current);
        let row = entries.iter().position(is_current).unwrap_or(entries.len());
        let rows = entries.into_iter().map(|entry| StepRow::of(timeline, entry, current)).collect();
        let mut list = StepList { rows, current: row, sizes, state: now.state };
        let mut ahead = timeline.pipeline.steps().skip(timeline.states.cursor().stage).collect::<Vec<_>>();
        if let Some(name) = session.now.step_name().filter(|_| current > last) {
            // The steps before the one under way have had nothing to do.
            let passed = ahead.iter().position(|step| step.name == name).map_or(0, |place| place + 1);
            ahead.splice(..passed, timeline.pipeline.catalog.get(name).ok());
        }
        list.rows.extend(ahead.into_iter().filter(|_| timeline.failure(last).is_none()).map(|step| StepRow {
            mark: if timeline.pipeline.skipped.contains(&step.name) { '-' } else { ' ' },
            number: String::new(),
            name: step.name.clone(),
            rewrites: String::new(),
            command: format!("until {}", step.name),
        }));
        if let Some(row) = list.rows.get_mut(row) {
            row.mark = if row.mark == '✗' { '✗' } else { '▶' };
            if !now.is_whole() {
                row.rewrites = format!("{}/{}", now.rewrites, if current > last { "…" } else { &row.rewrites });
            }
        }
        list
    }

    pub fn command(&self, row: usize) -> Option<String> {
        self.rows.get(row).map(|row| row.command.clone())
    }

    pub fn lines(&self, width: usize) -> Vec<Line> {
        let digits = self.sizes.len().to_string().len().max(2);
        let line = |(index, row): (usize, &StepRow)| {
            let role = match index.cmp(&self.current) {
                _ if row.mark == '✗' => Role::Error,
                std::cmp::Ordering::Less => Role::Plain,
                std::cmp::Ordering::Equal => Role::Heading,
                std::cmp::Ordering::Greater => Role::Quiet,
            };
            if matches!(row.mark, '▾' | '▸') {
                return Line::new(Role::Quiet, shortened(&format!("{} {}", row.mark, row.name), width));
            }
            let room = width.saturating_sub(digits + 3 + row.rewrites.chars().count()).max(1);
            Line::new(role, row.mark.to_string())
                .with(Role::Quiet, format!("{:>digits$} ", row.number))
                .with(role, format!("{:room$} ", shortened(&row.name, room)))
                .with(Role::Quiet, &row.rewrites)
        };
        self.rows.iter().enumerate().map(line).collect()
    }

    /// A bar for each state, or for each few, over an axis that points at the present one.
    pub fn draw_plot(&self, area: Rect, buffer: &mut Buffer, theme: &Theme) {
        if area.height < 2 || area.width == 0 {
            return;
        }
        let states_per_bar = self.sizes.len().div_ceil(area.width.into()).max(1);
        let peak = self.sizes.iter().copied().max().unwrap_or(0);
        let bars = self.sizes.chunks(states_per_bar).map(|sizes| sizes.iter().copied().max().unwrap_or(0));
        // However small a state is beside the largest, it has a bar.
        let least = peak.div_ceil(8 * u64::from(area.height - 1));
        let plot = Sparkline::default().data(bars.map(|size| size.max(least))).style(theme.style(Element::Bar));
        plot.render(Rect { height: area.height - 1, ..area }, buffer);
        let (axis, pointer) = (area.bottom() - 1, (self.state / states_per_bar) as u16);
        let label = format!("size, peak {peak}");
        let free = area.width.saturating_sub(label.len() as u16);
        let label_x = if pointer + 1 < free { free } else { 0 };
        buffer.set_stringn(area.x + label_x, axis, label, area.width.into(), theme.style(Element::Quiet));
        buffer.set_string(area.x + pointer, axis, "▲", theme.style(Element::Key));
    }
}
