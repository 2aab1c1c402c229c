//! The one table of keys, behind both their handling and their help.
use crossterm::event::KeyCode::{self, BackTab, Char, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right, Up};

use super::layout::Tab;
use crate::debugger::text::{Line, Role};

/// What a key does.
#[derive(Clone, Copy)]
pub(super) enum KeyAction {
    Run(&'static str),
    /// Runs the command on the source pane's selected line.
    OnSourceLine(&'static str),
    /// Opens the command line with this much typed.
    Type(&'static str),
    Save,
    Why,
    Follow,
    Open,
    ToggleLibrary,
    Walk,
    Show(Tab),
    Split,
    Zoom,
    NextTheme,
    Focus(isize),
    Climb,
    Move(isize),
    Page(bool),
    Search,
    Find(bool),
    Escape,
    Help,
}

struct Binding {
    keys: &'static [KeyCode],
    action: KeyAction,
    about: &'static str,
}

const fn on(keys: &'static [KeyCode], action: KeyAction, about: &'static str) -> Binding {
    Binding { keys, action, about }
}

const TABLE: &[(&str, &[Binding])] = &[
    (
        "Move",
        &[
            on(&[Char('s'), Right], KeyAction::Run("step"), "Run the next step"),
            on(&[Char('b'), Left], KeyAction::Run("back"), "Go back one step"),
            on(&[Char('i')], KeyAction::Run("stepi"), "Make one rewrite"),
            on(&[Char('I')], KeyAction::Run("reverse-stepi"), "Go back one rewrite"),
            on(&[Char(']')], KeyAction::Run("next"), "Run a whole group of steps"),
            on(&[Char('[')], KeyAction::Run("reverse-next"), "Go back over a group"),
            on(&[Char('f')], KeyAction::Run("finish"), "Finish the current step or group"),
            on(&[Char('c')], KeyAction::Run("continue"), "Run to a breakpoint or the end"),
            on(&[Char('C')], KeyAction::Run("reverse-continue"), "Go back to a breakpoint or the source"),
            on(&[Char('R')], KeyAction::Run("reload"), "Read the files again"),
            on(
                &[Char('E')],
                KeyAction::OnSourceLine("edit"),
                "Edit the selected source line, then read the files again",
            ),
            on(&[Char(' ')], KeyAction::Walk, "Play the next command of a transcript"),
        ],
    ),
    (
        "Ask",
        &[
            on(&[Char('o')], KeyAction::Follow, "Follow the selected constraint or source line, or stop following"),
            on(&[Char('w')], KeyAction::Why, "Say why the selected line is there"),
            on(&[Enter], KeyAction::Open, "Go to the selected step, or ask why or what of a line"),
            on(&[Char('<')], KeyAction::Run("up"), "Select the caller's frame"),
            on(&[Char('>')], KeyAction::Run("down"), "Select the frame that this one called"),
            on(&[Char('l')], KeyAction::Run("info locals"), "List the names of the selected frame"),
            on(&[Char('p')], KeyAction::Run("profile"), "Rank source lines by what they produce"),
            on(&[Char('a')], KeyAction::Run("annotations"), "List each annotation's fate"),
            on(&[Char('e')], KeyAction::Run("explain"), "Explain the step just run"),
            on(
                &[Char('B')],
                KeyAction::OnSourceLine("break"),
                "Set or delete a breakpoint on the selected source line",
            ),
            on(&[Char('F')], KeyAction::OnSourceLine("focus"), "Show only what came from that line, or all again"),
            on(&[Char('L')], KeyAction::ToggleLibrary, "Hide or show the library"),
            on(&[Char('S')], KeyAction::Save, "Save the present state"),
            on(&[Char(':')], KeyAction::Type(""), "Type any command, or a MiniZinc item"),
        ],
    ),
    (
        "Look",
        &[
            on(&[Char('1'), Char('d')], KeyAction::Show(Tab::Diff), "Show the latest change"),
            on(&[Char('2'), Char('m')], KeyAction::Show(Tab::Model), "Show the whole model"),
            on(&[Char('3')], KeyAction::Show(Tab::Answer), "Show the latest answer"),
            on(&[Char('4')], KeyAction::Show(Tab::Follow), "Show the turn that is followed"),
            on(&[Char('v')], KeyAction::Split, "Put a diff in two columns, or in one"),
            on(&[Char('z')], KeyAction::Zoom, "Give the pane the whole screen, or undo that"),
            on(&[KeyCode::Tab], KeyAction::Focus(1), "Go to the next pane"),
            on(&[BackTab], KeyAction::Focus(-1), "Go to the previous pane"),
            on(&[Char('u')], KeyAction::Climb, "Show the caller in the source pane"),
            on(&[Down, Char('j')], KeyAction::Move(1), "Select the next line"),
            on(&[Up, Char('k')], KeyAction::Move(-1), "Select the previous line"),
            on(&[PageDown], KeyAction::Page(true), "Scroll down"),
            on(&[PageUp], KeyAction::Page(false), "Scroll up"),
            on(&[Home, Char('g')], KeyAction::Move(isize::MIN), "Select the first line"),
            on(&[End, Char('G')], KeyAction::Move(isize::MAX), "Select the last line"),
            on(&[Char('/')], KeyAction::Search, "Search the pane"),
            on(&[Char('n')], KeyAction::Find(true), "Find the next match"),
            on(&[Char('N')], KeyAction::Find(false), "Find the previous match"),
            on(&[Char('t')], KeyAction::NextTheme, "Try the next theme"),
            on(&[Esc], KeyAction::Escape, "Leave a search, a zoom or an answer"),
            on(&[Char('?'), KeyCode::F(1)], KeyAction::Help, "Show this help"),
            on(&[Char('q')], KeyAction::Run("quit"), "Quit"),
        ],
    ),
];

/// The keys at the foot of the screen, as many as fit; the last always does.
pub(super) const HINTS: [(&str, &str); 13] = [
    ("s", "step"),
    ("i", "rewrite"),
    ("b", "back"),
    ("c", "continue"),
    ("w", "why"),
    (":", "command"),
    ("q", "quit"),
    ("S", "save"),
    ("o", "follow"),
    ("/", "search"),
    ("p", "profile"),
    ("v", "side by side"),
    ("?", "help"),
];

pub(super) fn action_of(key: KeyCode) -> Option<KeyAction> {
    let mut bindings = TABLE.iter().flat_map(|(_, bindings)| *bindings);
    bindings.find(|binding| binding.keys.contains(&key)).map(|binding| binding.action)
}

fn key_names(binding: &Binding) -> Vec<String> {
    let name = |key: &KeyCode| match key {
        Enter => "Enter".into(),
        BackTab => "Shift-Tab".into(),
        other => other.to_string(),
    };
    binding.keys.iter().map(name).collect()
}

pub(super) fn help() -> Vec<Line> {
    let mut lines = vec![Line::plain("Esc leaves this help, and Ctrl-C stops slow work. `:help` lists the commands.")];
    for (heading, bindings) in TABLE {
        lines.push(Line::new(Role::Heading, heading));
        let row = |binding: &Binding| {
            Line::new(Role::Bar, format!("  {:<12}", key_names(binding).join(", "))).with(Role::Plain, binding.about)
        };
        lines.extend(bindings.iter().map(row));
    }
    lines
}

#[test]
fn the_manual_has_every_key() {
    let manual = include_str!("../../../docs/tui.md");
    for binding in TABLE.iter().flat_map(|(_, bindings)| *bindings) {
        let row = format!("| `{}` | {} |", key_names(binding).join("` `"), binding.about);
        assert!(manual.contains(&row), "docs/tui.md lacks the row\n{row}");
    }
}
