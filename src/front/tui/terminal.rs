//! The terminal itself: taking it over, giving it back on every exit, and keeping it alive during slow work.
use std::collections::VecDeque;
use std::io::{self, BufWriter, Stdout};
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use crossterm::event::{self, Event, KeyCode, KeyModifiers};
use crossterm::{cursor, execute, terminal};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::app::App;
use super::draw;
use crate::debugger::history::Monitor;

/// Work that takes longer than this has the screen drawn without waiting for it.
const TICK: Duration = Duration::from_millis(12);
/// A progress line for anything shorter would only flicker.
const PATIENCE: Duration = Duration::from_millis(150);

/// The terminal, while the full-screen interface has it.
pub(super) struct Screen {
    terminal: Terminal<CrosstermBackend<BufWriter<Stdout>>>,
    monitor: Arc<Monitor>,
    /// What was typed during slow work.
    waiting: VecDeque<Event>,
}

impl Screen {
    pub fn open(monitor: Arc<Monitor>) -> io::Result<Screen> {
        let report_panic = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            if !crate::system::panics::is_catching() {
                give_back();
            }
            report_panic(panic);
        }));
        #[cfg(unix)]
        give_back_on_signals(monitor.clone())?;
        let terminal = Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout())))?;
        let screen = Screen { terminal, monitor, waiting: VecDeque::new() };
        take_over().map(|()| screen)
    }

    pub fn area(&self) -> io::Result<Rect> {
        self.terminal.size().map(|size| Rect::new(0, 0, size.width, size.height))
    }

    pub fn show(&mut self, app: &App) -> io::Result<()> {
        let (picture, cursor) = app.picture();
        self.terminal.draw(|frame| {
            copy(&picture, frame.buffer_mut());
            cursor.into_iter().for_each(|cursor| frame.set_cursor_position(cursor));
        })?;
        Ok(())
    }

    /// Gives the terminal back for as long as another program needs it.
    pub fn lend<T>(&mut self, program: impl FnOnce() -> T) -> io::Result<T> {
        give_back();
        let result = program();
        take_over()?;
        let area = self.area()?;
        self.terminal.resize(area).map(|()| result)
    }

    pub fn has_input(&self) -> io::Result<bool> {
        Ok(!self.waiting.is_empty() || event::poll(Duration::ZERO)?)
    }

    pub fn next_event(&mut self) -> io::Result<Event> {
        let event = self.waiting.pop_front().map_or_else(event::read, Ok)?;
        #[cfg(unix)]
        if is_control(&event, 'z') {
            give_back();
            signal_hook::low_level::raise(signal_hook::consts::SIGTSTP)?;
            take_over()?;
        }
        if is_control(&event, 'z') || is_control(&event, 'l') {
            let area = self.area()?;
            self.terminal.resize(area)?;
            return Ok(Event::Resize(area.width, area.height));
        }
        Ok(event)
    }

    /// Does `work` here, where the stack is deep, while another thread shows progress and listens for Ctrl-C.
    pub fn with_progress(&mut self, app: &mut App, work: impl FnOnce(&mut App)) {
        let ((mut picture, _), theme, started) = (app.picture(), app.theme.clone(), Instant::now());
        let (running, ended) = channel::<()>();
        std::thread::scope(|scope| {
            // If the terminal fails here, it fails again in the main loop, which reports it.
            scope.spawn(move || -> io::Result<()> {
                while ended.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                    self.listen()?;
                    if started.elapsed() > PATIENCE {
                        draw::progress(&mut picture, &theme, &self.monitor.progress());
                    }
                    self.terminal.draw(|frame| copy(&picture, frame.buffer_mut()))?;
                }
                Ok(())
            });
            let _running = running;
            work(app);
        });
    }

    fn listen(&mut self) -> io::Result<()> {
        while event::poll(Duration::ZERO)? {
            match event::read()? {
                event if is_control(&event, 'c') => {
                    self.monitor.interrupt.store(true, Ordering::Relaxed);
                    self.waiting.retain(|event| matches!(event, Event::Resize(..)));
                }
                event => self.waiting.push_back(event),
            }
        }
        Ok(())
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            give_back();
        }
    }
}

/// The terminal may have changed size since the picture was made.
fn copy(picture: &Buffer, onto: &mut Buffer) {
    picture.area.intersection(onto.area).positions().for_each(|position| onto[position] = picture[position].clone());
}

fn is_control(event: &Event, letter: char) -> bool {
    let key = event.as_key_press_event();
    key.is_some_and(|key| key.code == KeyCode::Char(letter) && key.modifiers == KeyModifiers::CONTROL)
}

fn take_over() -> io::Result<()> {
    terminal::enable_raw_mode()?;
    execute!(
        io::stdout(),
        terminal::EnterAlternateScreen,
        terminal::Clear(terminal::ClearType::All),
        event::EnableMouseCapture,
        event::EnableBracketedPaste
    )
}

fn give_back() {
    let _ = execute!(
        io::stdout(),
        event::DisableBracketedPaste,
        event::DisableMouseCapture,
        terminal::LeaveAlternateScreen,
        cursor::Show
    );
    let _ = terminal::disable_raw_mode();
}

#[cfg(unix)]
fn give_back_on_signals(monitor: Arc<Monitor>) -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    let mut signals = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM])?;
    std::thread::spawn(move || {
        let Some(signal) = signals.forever().next() else { return };
        // This gives a running solver the time to be told to stop.
        monitor.interrupt.store(true, Ordering::Relaxed);
        std::thread::sleep(PATIENCE);
        let _nobody_else_draws = io::stdout().lock();
        give_back();
        let _ = signal_hook::low_level::emulate_default_handler(signal);
    });
    Ok(())
}

/// The test runs itself again in a pseudo-terminal, and panics there.
#[cfg(unix)]
#[test]
fn a_panic_is_reported_on_a_terminal_that_has_been_given_back() {
    const IS_INNER: &str = "FLATSTEP_TEST_PANIC";
    if std::env::var_os(IS_INNER).is_some() {
        let _screen = Screen::open(Arc::default()).unwrap();
        panic!("planted");
    }
    let pair = portable_pty::native_pty_system().openpty(portable_pty::PtySize::default()).unwrap();
    let mut command = portable_pty::CommandBuilder::new(std::env::current_exe().unwrap());
    command.args(["a_panic_is_reported_on_a_terminal", "--nocapture"]);
    command.env(IS_INNER, "1");
    let mut child = pair.slave.spawn_command(command).unwrap();
    drop(pair.slave);
    let shown = io::read_to_string(pair.master.try_clone_reader().unwrap()).unwrap();
    assert!(!child.wait().unwrap().success());
    let order = ["\x1b[?1049h", "\x1b[?1049l", "planted"].map(|mark| shown.find(mark));
    assert!(order[0].is_some() && order.is_sorted(), "{shown:?}");
    assert!(format!("{:?}", pair.master.get_termios().unwrap().local_flags).contains("ICANON"));
}
