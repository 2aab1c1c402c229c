//! Where each pane stands on a screen of a given size.
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Position, Rect};

/// Below this, only the focused pane is shown.
const SMALLEST_TILED: (u16, u16) = (60, 16);
/// Tables and two columns need the room of the step list on a screen that is narrower than this.
const WIDE: u16 = 130;
const PLOT_HEIGHT: u16 = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pane {
    Main,
    Source,
    Annotations,
    Steps,
}

impl Pane {
    /// In the order in which Tab visits them.
    pub const ALL: [Pane; 4] = [Pane::Main, Pane::Source, Pane::Annotations, Pane::Steps];
}

/// What the main pane shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tab {
    Diff,
    Model,
    Answer,
    Follow,
}

impl Tab {
    pub const ALL: [Tab; 4] = [Tab::Diff, Tab::Model, Tab::Answer, Tab::Follow];
}

/// What decides how the screen is divided.
pub(super) struct LayoutNeeds {
    pub focus: Pane,
    pub is_zoomed: bool,
    pub is_main_wide: bool,
    pub has_annotations: bool,
    pub has_fates: bool,
}

/// Where each part of the screen is.
pub(super) struct Areas {
    pub header: Rect,
    pub footer: Rect,
    /// With their borders; empty for a pane that is not shown.
    frames: [Rect; 4],
}

impl Areas {
    pub fn new(screen: Rect, needs: LayoutNeeds) -> Areas {
        let [header, middle, footer] = Layout::vertical([Length(1), Fill(1), Length(1)]).areas(screen);
        if needs.is_zoomed || screen.width < SMALLEST_TILED.0 || screen.height < SMALLEST_TILED.1 {
            let frames = Pane::ALL.map(|pane| if pane == needs.focus { middle } else { Rect::ZERO });
            return Areas { header, footer, frames };
        }
        let [upper, lower] = Layout::vertical([Fill(1), Length((middle.height / 3).min(16))]).areas(middle);
        let has_steps = !needs.is_main_wide || screen.width >= WIDE || needs.focus == Pane::Steps;
        let steps_width = if has_steps { (screen.width * 3 / 8).min(42) } else { 0 };
        let [steps, main] = Layout::horizontal([Length(steps_width), Fill(1)]).areas(upper);
        let is_worth_the_room = needs.has_fates || screen.width >= WIDE || needs.focus == Pane::Annotations;
        let annotations_width = if needs.has_annotations && is_worth_the_room { screen.width / 2 } else { 0 };
        let [source, annotations] = Layout::horizontal([Fill(1), Length(annotations_width)]).areas(lower);
        Areas { header, footer, frames: [main, source, annotations, steps] }
    }

    pub fn frame(&self, pane: Pane) -> Rect {
        self.frames[pane as usize]
    }

    /// Where a pane's lines go.
    pub fn text(&self, pane: Pane) -> Rect {
        let inner = self.frame(pane).inner(Margin::new(1, 1));
        Rect { height: inner.height - if pane == Pane::Steps { self.plot().height } else { 0 }, ..inner }
    }

    /// The foot of the step list.
    pub fn plot(&self) -> Rect {
        let inner = self.frame(Pane::Steps).inner(Margin::new(1, 1));
        let height = if inner.height >= 3 * PLOT_HEIGHT { PLOT_HEIGHT.max(inner.height / 5) } else { 0 };
        Rect { y: inner.bottom() - height, height, ..inner }
    }

    pub fn pane_at(&self, position: Position) -> Option<Pane> {
        Pane::ALL.into_iter().find(|&pane| self.frame(pane).contains(position))
    }
}
