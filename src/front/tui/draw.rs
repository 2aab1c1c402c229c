//! The whole screen as a picture.
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line as ScreenLine, Span};
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::UnicodeWidthStr;

use super::app::App;
use super::keys::HINTS;
use super::layout::{Areas, Pane, Tab};
use super::pager::{Look, draw_line};
use super::prompt::{Prompt, Purpose};
use super::wrap::wrap;
use crate::debugger::prose::{counted, printable, shortened};
use crate::debugger::text::Line;
use crate::debugger::text::Role;
use crate::debugger::{COMMANDS, is_item};
use crate::front::repl::highlighted;
use crate::front::theme::{Element, Theme};

impl App {
    /// The screen, and where the cursor is if something is being typed.
    pub fn picture(&self) -> (Buffer, Option<Position>) {
        let (mut buffer, areas) = (Buffer::empty(self.screen), self.areas());
        if self.screen.height < 3 || self.screen.width < 8 {
            return (buffer, None);
        }
        self.draw_header(areas.header, &mut buffer);
        for pane in Pane::ALL.into_iter().filter(|&pane| !areas.frame(pane).is_empty()) {
            self.draw_pane(pane, &areas, &mut buffer);
        }
        self.steps.draw_plot(areas.plot(), &mut buffer, &self.theme);
        let cursor = self.prompt.as_ref().map(|prompt| self.draw_prompt(prompt, areas.footer, &mut buffer));
        if cursor.is_none() {
            self.draw_hints(areas.footer, &mut buffer);
        }
        self.draw_notes(areas.footer, &mut buffer);
        (buffer, cursor)
    }

    fn plain_look(&self) -> Look<'_> {
        Look { theme: &self.theme, needle: "", is_focused: false }
    }

    fn draw_header(&self, area: Rect, buffer: &mut Buffer) {
        let session = &self.session;
        let mut parts = vec![session.timeline.pipeline.name.clone(), format!("state {}", session.now.position)];
        let size = session.size_at_hand();
        parts.extend(
            size.map(|size| format!("{}, {}", counted(size.variables, "var"), counted(size.constraints, "constraint"))),
        );
        parts.extend(session.filter.describe());
        parts.extend(session.is_recording().then(|| "● recording".into()));
        let facts = printable(&parts.join("  "));
        let title =
            shortened(&printable(&session.title()), usize::from(area.width).saturating_sub(facts.width() + 4).max(8));
        buffer.set_style(area, self.theme.style(Element::StatusBar));
        ScreenLine::from(format!(" {title}  {facts}")).render(area, buffer);
    }

    /// Each tab with its title, and where that stands in the main pane's border.
    pub fn tab_titles(&self) -> Vec<(Tab, String, Rect)> {
        let frame = self.areas().frame(Pane::Main);
        let follow = if self.session.filter.followed.is_some() { "Follow" } else { "" };
        let names = ["Diff".into(), "Model".into(), shortened(&printable(&self.question), 16), follow.into()];
        let mut x = frame.x + 1;
        let title = |(number, (tab, name)): (usize, (Tab, String))| {
            let title = if tab == self.tab { format!("[{number} {name}]") } else { format!(" {number} {name} ") };
            let place = Rect::new(x, frame.y, title.width() as u16, 1);
            x += place.width;
            (tab, title, place.intersection(frame))
        };
        (1..).zip(Tab::ALL.into_iter().zip(names)).filter(|(_, (_, name))| !name.is_empty()).map(title).collect()
    }

    fn draw_pane(&self, pane: Pane, areas: &Areas, buffer: &mut Buffer) {
        let (pager, is_focused, style) = (self.pager(pane), pane == self.focus, |element| self.theme.style(element));
        let (kind, element) =
            if is_focused { (BorderType::Thick, Element::FocusedBorder) } else { (BorderType::Plain, Element::Border) };
        let label = |text: String, element| Span::styled(text, ratatui::style::Style::reset().patch(style(element)));
        let block = Block::bordered().border_type(kind).border_style(style(element));
        let block = match pane {
            Pane::Main => {
                let element = |tab| if tab == self.tab { Element::Heading } else { Element::Quiet };
                let titles = self.tab_titles().into_iter().map(|(tab, title, _)| label(title, element(tab)));
                let more = if pager.has_more() { "+" } else { "" };
                let place = format!(" {}/{}{more} ", (pager.selected() + 1).min(pager.len()), pager.len());
                block
                    .title(titles.collect::<ScreenLine<'_>>())
                    .title_bottom(ScreenLine::from(label(place, Element::Quiet)).right_aligned())
            }
            Pane::Source => {
                let padded = |text: &str| if text.is_empty() { String::new() } else { format!(" {text} ") };
                let title = if self.source.title.is_empty() { "Source" } else { &self.source.title };
                let callers = label(padded(&self.source.callers), Element::Quiet);
                block.title(label(padded(title), Element::Heading)).title_bottom(callers)
            }
            Pane::Annotations => block.title(label(" Annotations ".into(), Element::Heading)),
            Pane::Steps => block.title(label(" Steps ".into(), Element::Heading)),
        };
        block.render(areas.frame(pane), buffer);
        let needle = if is_focused { &self.needle } else { "" };
        pager.draw(areas.text(pane), buffer, Look { theme: &self.theme, needle, is_focused });
    }

    fn draw_hints(&self, area: Rect, buffer: &mut Buffer) {
        let next = self.walk.as_ref().and_then(|walk| walk.upcoming()).map(|next| shortened(&printable(next), 40));
        let mut hints: Vec<_> = next.iter().map(|next| ("Space", next.as_str())).chain(HINTS).collect();
        let width =
            |hints: &[(&str, &str)]| hints.iter().map(|(key, verb)| key.width() + verb.width() + 3).sum::<usize>();
        while hints.len() > 1 && width(&hints) > usize::from(area.width) + 1 {
            hints.remove(hints.len() - 2);
        }
        let spans = hints.iter().flat_map(|(key, verb)| {
            [Span::styled(format!(" {key}"), self.theme.style(Element::Key)), Span::raw(format!(" {verb} "))]
        });
        spans.collect::<ScreenLine<'_>>().render(area, buffer);
    }

    fn draw_prompt(&self, prompt: &Prompt, area: Rect, buffer: &mut Buffer) -> Position {
        let text = prompt.input.value();
        let is_code = is_item(text) || !prompt.earlier.is_empty();
        let (sign, line) = match prompt.purpose {
            Purpose::Search => ("/", Line::plain(text)),
            Purpose::Command => {
                let verb = text.strip_suffix(' ').filter(|_| !is_code).and_then(|word| COMMANDS.find(word).ok());
                (":", highlighted(text, is_code).with(Role::Quiet, verb.map_or("", |verb| verb.usage)))
            }
        };
        buffer.set_string(area.x, area.y, sign, self.theme.style(Element::Key));
        let field = Rect { x: area.x + 1, width: area.width - 1, ..area };
        let hidden = prompt.input.visual_scroll(usize::from(field.width) - 1);
        let spans = line.pieces.iter().map(|piece| Span::styled(&piece.text, self.theme.style_of(piece, Role::Plain)));
        ratatui::widgets::Paragraph::new(spans.collect::<ScreenLine<'_>>())
            .scroll((0, hidden as u16))
            .render(field, buffer);
        Position::new(field.x + prompt.input.visual_cursor().saturating_sub(hidden) as u16, field.y)
    }

    /// The message, or what goes with the prompt, over the foot of the panes.
    fn draw_notes(&self, footer: Rect, buffer: &mut Buffer) {
        let mut notes = self.message.clone();
        if let Some(prompt) = &self.prompt {
            notes.extend(prompt.earlier.lines().map(|line| highlighted(line, true)));
            notes.extend((!prompt.candidates.is_empty()).then(|| Line::plain(prompt.candidates.join("  "))));
        }
        let (mut bottom, room) = (footer.y, (self.screen.height / 3).max(1));
        for note in notes.iter().rev() {
            let height = wrap(note, usize::from(footer.width) - 1, room.into()).len() as u16;
            if footer.y - bottom + height > room {
                // Earlier notes have no room.
                return buffer.set_string(0, bottom, "…", self.theme.style(Element::Quiet));
            }
            bottom -= height;
            let area = Rect { y: bottom, height, ..footer };
            Clear.render(area, buffer);
            draw_line(note, Rect { x: 1, width: area.width - 1, ..area }, height, buffer, self.plain_look());
        }
    }
}

/// Puts a line about slow work at the foot of a picture.
pub(super) fn progress(buffer: &mut Buffer, theme: &Theme, text: &str) {
    let Some(area) = buffer.area.rows().next_back() else { return };
    Clear.render(area, buffer);
    ScreenLine::styled(format!(" {} (Ctrl-C stops)", printable(text)), theme.style(Element::Warning))
        .render(area, buffer);
}
