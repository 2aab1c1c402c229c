//! How long the debugger keeps its user waiting on a large model, and what its history costs in memory.
//!
//! `cargo bench --bench debugger -- MODEL [DATA...]`; with no files, on a job shop of 38 jobs. Memory needs Linux.
#[path = "../tests/common/terminal.rs"]
mod terminal;

use std::collections::BTreeMap;
use std::io::Read;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use flatstep::{Options, Session};
use terminal::Terminal;

#[global_allocator]
static ALLOCATOR: flatstep::Allocator = flatstep::Allocator;

const PAGE_DOWN: &str = "\x1b[6~";

#[derive(Default)]
struct Timings(BTreeMap<&'static str, Vec<Duration>>);

impl Timings {
    fn time<T>(&mut self, name: &'static str, work: impl FnOnce() -> T) -> T {
        let (started, result) = (Instant::now(), work());
        self.0.entry(name).or_default().push(started.elapsed());
        result
    }
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let mut files: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    if files.is_empty() {
        files = job_shop(folder.path());
    }
    let mut timings = Timings::default();
    let last = time_commands(&files, &mut timings);
    let files: Vec<_> = files.iter().map(String::as_str).collect();
    let history = time_screen(&files, last, &mut timings);
    println!("{:<32}{:>7}{:>11}{:>10}", "", "times", "median ms", "worst ms");
    for (name, mut times) in timings.0 {
        times.sort();
        let [median, worst] = [times.len() / 2, times.len() - 1].map(|index| times[index].as_secs_f64() * 1e3);
        println!("{name:<32}{:>7}{median:>11.1}{worst:>10.1}", times.len());
    }
    if let Some((history, compile)) = history.zip(memory_of_compile(&files)) {
        println!(
            "peak memory: {history:.0} MB with the whole history, {compile:.0} MB to compile, {:.1} times",
            history / compile
        );
    }
}

fn job_shop(folder: &Path) -> Vec<String> {
    let mut random = fastrand::Rng::with_seed(1);
    let durations: Vec<_> = (0..38 * 38).map(|_| random.u8(1..100)).collect();
    let data = folder.join("data.dzn");
    std::fs::write(&data, format!("size = 38; d = array2d(1..38, 1..38, {durations:?});")).unwrap();
    vec![concat!(env!("CARGO_MANIFEST_DIR"), "/transcripts/models/jobshop.mzn").into(), data.display().to_string()]
}

fn ask(session: &mut Session, command: &str) -> String {
    let reply = session.execute(&command.parse().unwrap());
    assert!(!reply.is_failure(), "{command}: {reply}");
    reply.to_string()
}

/// Times each command in every state, and returns the number of the last.
fn time_commands(files: &[String], timings: &mut Timings) -> usize {
    let mut options = Options::default();
    options.files = files.iter().map(Into::into).collect();
    let (session, mut last) = (&mut Session::open(&options).unwrap(), 1);
    loop {
        timings.time("stepi, into a new step", || ask(session, "stepi"));
        if ask(session, &format!("goto {last}")).contains("The pipeline has ended") {
            break;
        }
        last += 1;
    }
    let headline = ask(session, "where").lines().next().unwrap().to_string();
    println!("{headline}");
    time_questions(session, timings);
    let constraints: usize = headline.rsplit(' ').nth(1).unwrap().parse().unwrap();
    for number in (1..=constraints).step_by(constraints.div_ceil(8)) {
        let answer = timings.time("why", || ask(session, &format!("why #{number}")));
        if let Some(name) = answer.split([' ', '(', ')', '[', ']', ',']).find(|word| word.contains("_L")) {
            timings.time("why", || ask(session, &format!("why {name}")));
        }
    }
    for state in (1..=last).rev() {
        timings.time("diff", || ask(session, "diff"));
        timings.time("reverse-stepi", || ask(session, "reverse-stepi"));
        timings.time("stepi, a step's last rewrite", || ask(session, "stepi"));
        ask(session, &format!("goto {state}"));
        timings.time("back", || ask(session, "back"));
    }
    last
}

/// Asks about the lines that make the most, and about their variables. Nothing has been asked before.
fn time_questions(session: &mut Session, timings: &mut Timings) {
    let forecast = timings.time("estimate", || ask(session, "estimate"));
    for line in forecast.split_whitespace().filter(|word| word.contains(".mzn:")).take(3) {
        let items = timings.time("what", || ask(session, &format!("what {line}")));
        timings.time("follow", || ask(session, &format!("follow {line}")));
        ask(session, "follow off");
        let declared =
            items.lines().filter(|own| own.trim_start().starts_with("var ")).filter_map(|own| own.split_once(": "));
        for name in declared.filter_map(|(_, rest)| rest.split([' ', ';']).next()).take(3) {
            for question in ["bounds", "uses", "find"] {
                timings.time(question, || ask(session, &format!("{question} {name}")));
            }
        }
    }
    timings.time("profile", || ask(session, "profile"));
}

/// Times keys until the screen shows their effect, and returns the megabytes that the TUI took.
fn time_screen(files: &[&str], last: usize, timings: &mut Timings) -> Option<f64> {
    let mut terminal = Terminal::start(&std::env::current_dir().unwrap(), files, &[]);
    terminal.wait_for("state 0 ").press("c");
    let wait_for_panes = |terminal: &mut Terminal| {
        terminal.press(":").wait_until(|screen| screen.trim_end().ends_with("\n:")).press("\x7f").wait_for("? help");
    };
    let place = |screen: &str| Some(screen.lines().find(|line| line.ends_with('┛'))?.rsplit(' ').nth(1)?.to_string());
    for state in (0..last).rev() {
        for tab in ["2", "1"] {
            wait_for_panes(terminal.press(tab));
            let before = place(&terminal.text()).unwrap();
            let (row, rows) = before.split_once('/').unwrap();
            if row != rows {
                let has_moved = |screen: &str| place(screen).is_some_and(|now| now != before);
                timings.time("TUI: scroll a page", || terminal.press(PAGE_DOWN).wait_until(has_moved).text());
            }
        }
        timings.time("TUI: back", || terminal.press("b").wait_for(&format!("state {state} ")).text());
    }
    peak_memory(terminal.child.process_id()?)
}

fn memory_of_compile(files: &[&str]) -> Option<f64> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_flatstep"));
    let mut child = command.arg("compile").args(files).stdout(Stdio::piped()).spawn().unwrap();
    // By its first byte of output it has done all its work, and the full pipe holds it there.
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    let memory = peak_memory(child.id());
    drop(child.stdout.take());
    child.wait().unwrap();
    memory
}

fn peak_memory(process: u32) -> Option<f64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    let kilobytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
    Some(kilobytes.parse::<f64>().ok()? / 1024.0)
}
