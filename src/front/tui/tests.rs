//! Keys in, screens out. The `spec` pipeline is used because it never changes.
//! After a change that is meant, `INSTA_UPDATE=always cargo test tui` writes the snapshots again.
use std::path::Path;

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use insta::assert_snapshot;
use ratatui::layout::Rect;

use super::app::App;
use crate::compile::Options;
use crate::debugger::transcript::Replay;
use crate::debugger::{Permissions, Reply, Session, Texts};
use crate::front::theme::{Element, Theme};

const TRANSCRIPTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/transcripts");

fn sized(session: Session, greeting: Reply, walk: Option<Replay>) -> App {
    let mut app = App::new(session, greeting, walk, Theme::choose(Some("dark")).unwrap());
    send(&mut app, Event::Resize(80, 24));
    app
}

fn open(files: &[&str]) -> App {
    let files = files.iter().map(|name| Path::new(TRANSCRIPTS).join("models").join(name)).collect();
    let options = Options { files, pipeline: Some("spec".into()), ..Options::default() };
    let (session, greeting) = Session::start(options, Texts::new()).unwrap();
    sized(session, greeting, None)
}

fn jobshop() -> App {
    open(&["jobshop.mzn", "jobshop2x2.dzn"])
}

fn send(app: &mut App, event: Event) {
    app.handle(event);
    app.fill_panes();
}

fn screen(app: &App) -> String {
    let (buffer, _) = app.picture();
    let row = |row: Rect| row.positions().map(|at| buffer[at].symbol()).collect::<String>().trim_end().to_string();
    buffer.area.rows().map(row).collect::<Vec<_>>().join("\n")
}

fn after(app: &mut App, keys: &str) -> String {
    for key in keys.chars() {
        let code = match key {
            '\n' => KeyCode::Enter,
            '\t' => KeyCode::Tab,
            '\x1b' => KeyCode::Esc,
            '↑' => KeyCode::Up,
            '⇟' => KeyCode::PageDown,
            '⇞' => KeyCode::PageUp,
            letter => KeyCode::Char(letter),
        };
        send(app, Event::Key(code.into()));
    }
    screen(app)
}

fn mouse(app: &mut App, kind: MouseEventKind, column: u16, row: u16) {
    send(app, Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
}

#[test]
fn each_view_reads_as_recorded() {
    let mut app = jobshop();
    assert_snapshot!("source", screen(&app));
    assert_snapshot!("diff", after(&mut app, ":until predicate-inlining\n"));
    assert_snapshot!("side_by_side", after(&mut app, "v"));
    assert_snapshot!("rewrite", after(&mut app, "vI"));
    assert_snapshot!("search_in_model", after(&mut app, "c2/bool_or\n"));
    assert_snapshot!("why", after(&mut app, "w"));
    assert_snapshot!("help", after(&mut app, "?"));
    assert_snapshot!("completion", after(&mut app, "\x1b\x1b:re\t"));
    assert_snapshot!("annotations", after(&mut open(&["hints.mzn"]), ":until builtin-conversion\nG"));
}

/// Its times differ from run to run, so it has no snapshot.
#[test]
fn the_profile_has_a_row_for_each_line() {
    let shown = after(&mut jobshop(), "p");
    let row = shown.lines().find(|row| row.contains("██████▎    jobshop.mzn:9  s1 + d1 <= s2"));
    assert!(row.is_some_and(|row| row.starts_with("┃       4           6 ")), "{shown}");
}

#[test]
fn the_source_pane_marks_the_origin_of_the_selected_line() {
    let mut app = jobshop();
    after(&mut app, "c2/-5, le_L9\n");
    let (buffer, _) = app.picture();
    let marked = |app: &App, buffer: &ratatui::buffer::Buffer| {
        let is_marked = |at: &_| buffer[*at].modifier.contains(app.theme.style(Element::Origin).add_modifier);
        let area = app.areas().text(super::layout::Pane::Source);
        area.positions().filter(is_marked).map(|at| buffer[at].symbol()).collect::<String>()
    };
    assert_eq!(marked(&app, &buffer), "s1 + d1 <= s2");
    assert!(after(&mut app, "u").contains("jobshop.mzn:16 with i=2, j=1, k=2"));
    assert_eq!(marked(&app, &app.picture().0), "no_overlap(s[j,i], d[j,i], s[k,i], d[k,i])");
}

#[test]
fn the_mouse_moves_to_a_step_and_chooses_a_tab() {
    let mut app = jobshop();
    after(&mut app, "sss");
    mouse(&mut app, MouseEventKind::Down(MouseButton::Left), 10, 3);
    assert_eq!(app.session.now.position.to_string(), "1");
    mouse(&mut app, MouseEventKind::Down(MouseButton::Left), 42, 1);
    mouse(&mut app, MouseEventKind::ScrollDown, 50, 5);
    let shown = screen(&app);
    assert!(shown.contains("[2 Model]") && shown.contains(" 4/"), "{shown}");
}

#[test]
fn a_key_that_is_typed_ahead_finds_its_pane_filled() {
    let mut app = jobshop();
    "c2Gkw".chars().for_each(|key| app.handle(Event::Key(KeyCode::Char(key).into())));
    assert!(screen(&app).contains("constraint bool_or(le_L9_3, le_L9_4, true);"), "{}", screen(&app));
}

#[test]
fn a_breakpoint_is_marked_in_the_source_until_it_is_deleted() {
    let mut app = jobshop();
    assert!(after(&mut app, "\tjBj").contains("  2●int: size;"));
    assert!(!after(&mut app, "kBj").contains('●'));
}

#[test]
fn a_row_of_the_profile_opens_what_its_line_became() {
    assert!(after(&mut jobshop(), "pjj\n").contains("jobshop.mzn:9 became 4 variables, 6 constraints"));
}

#[test]
fn one_key_follows_a_line_of_the_model_or_of_the_source() {
    let mut app = jobshop();
    let shown = after(&mut app, "c2/-5, le_L9\no");
    assert!(shown.contains("[4 Follow]") && shown.contains("int_lin_le_reif"), "{shown}");
    let shown = after(&mut app, ":restart\ns");
    assert!(shown.contains("from jobshop.mzn:16 with i=2, j=1, k=2"), "{shown}");
    let selected = shown.lines().find(|row| row.contains('▌')).unwrap();
    assert!(selected.contains(&format!(" {} comprehension-unrolling", app.session.now.position)), "{shown}");
    assert!(!after(&mut app, "o").contains("Follow"));
    assert!(after(&mut app, "\tgjjjjjjjjjjjjjo").contains("The first of 2 turns; `follow jobshop.mzn:14 if"));
}

#[test]
fn the_source_pane_shows_the_selected_frame() {
    let mut app = jobshop();
    assert!(after(&mut app, ":break 9 if i = 2\ncl").contains("int: d1 = 5"));
    assert!(after(&mut app, "<").contains("┌ jobshop.mzn:16 with i=2, j=1, k=2 "));
    assert!(after(&mut app, ">").contains("┌ jobshop.mzn:9 in no_overlap "));
}

#[test]
fn a_model_can_be_typed_over_several_lines() {
    let mut app = open(&[]);
    let shown = after(&mut app, ":var 1..3: x;\nconstraint x\n> 1;\n\x1b");
    assert!(shown.contains("constraint x > 1;"), "{shown}");
}

#[test]
fn the_space_bar_walks_through_a_transcript() {
    let (walk, session) = Replay::open(&Path::new(TRANSCRIPTS).join("jobshop.txt"), Permissions::default()).unwrap();
    let mut app = sized(session, Reply::default(), Some(walk));
    assert!(screen(&app).contains("Space load models/jobshop.mzn"));
    for _ in 0..200 {
        if app.walk.is_some() {
            assert!(!after(&mut app, " ").contains("not what the transcript recorded"));
        }
    }
    assert!(app.walk.is_none());
    assert!(app.session.timeline.is_result(app.session.now.position.state));
}

#[test]
fn no_key_at_any_size_panics() {
    let (mut app, mut random) = (open(&["hints.mzn"]), fastrand::Rng::with_seed(4));
    let keys: Vec<_> = "ssbiiI][fcC w\npaeo<>lBFL1234vz\t\tujjkgGnNt?/:é\x1b\x1b\x1b↑⇟⇞".chars().collect();
    for _ in 0..600 {
        match random.u8(..12) {
            0 => send(&mut app, Event::Resize(random.u16(..100), random.u16(..30))),
            1 => mouse(&mut app, MouseEventKind::Down(MouseButton::Left), random.u16(..100), random.u16(..30)),
            2 => mouse(&mut app, MouseEventKind::ScrollDown, random.u16(..100), random.u16(..30)),
            _ => {}
        }
        let shown = after(&mut app, &keys[random.usize(..keys.len())].to_string());
        assert_eq!(shown.split('\n').count(), usize::from(app.screen.height.max(1)));
    }
}
