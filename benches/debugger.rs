//! How long the debugger keeps its user waiting at a million constraints, and what its history costs in memory.
//!
//! `cargo bench --bench debugger -- [MODEL [DATA...]]`. `FLATSTEP` names another binary to measure, and with it
//! `cargo test --bench debugger` does as well. `RUNS` is 3 unless set. Memory needs Linux.
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Read, Write};
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Instant;

/// A command that does nothing here, and its reply, which marks the end of the reply before it.
const MARK: (&str, &str) = ("info breakpoints", "No breakpoints");

/// For each kind of command its longest time in milliseconds, and which command took that.
type Worst = BTreeMap<&'static str, (f64, String)>;

struct Debugger {
    child: Child,
    replies: BufReader<ChildStdout>,
    /// The last headline.
    place: String,
    worst: Worst,
}

fn flatstep() -> Command {
    Command::new(std::env::var_os("FLATSTEP").unwrap_or(env!("CARGO_BIN_EXE_flatstep").into()))
}

fn state_in(headline: &str) -> usize {
    headline.split([' ', ':', '+']).nth(1).unwrap().parse().unwrap()
}

impl Debugger {
    fn start(files: &[String]) -> Debugger {
        let mut child = flatstep().args(files).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let replies = BufReader::new(child.stdout.take().unwrap());
        Debugger { child, replies, place: String::new(), worst: Worst::new() }
    }

    fn ask(&mut self, command: &str) -> String {
        writeln!(self.child.stdin.as_mut().unwrap(), "{command}\n{}", MARK.0).unwrap();
        let mut reply = String::new();
        for line in self.replies.by_ref().lines().map(Result::unwrap) {
            if line.starts_with(MARK.1) {
                return reply;
            }
            if line.starts_with("State ") {
                self.place.clone_from(&line);
            }
            reply += &(line + "\n");
        }
        panic!("`{command}` failed");
    }

    fn time(&mut self, kind: &'static str, command: &str) -> String {
        let (started, reply) = (Instant::now(), self.ask(command));
        let time = started.elapsed().as_secs_f64() * 1e3;
        let worst = self.worst.entry(kind).or_default();
        if time > worst.0 {
            *worst = (time, format!("`{command}`, {}", self.place.split([',', '(']).next().unwrap_or_default()));
        }
        reply
    }

    /// Asks about constraints from all over the present state, their variables and their lines.
    fn ask_why_and_follow(&mut self, samples: usize) {
        let listing = self.ask("list #1");
        // Before its loops are unrolled, a constraint stands for the whole model, and so does an answer about it.
        if !listing.contains("`more`") {
            return;
        }
        // The numbers are padded to the width of the last.
        let digits = listing.lines().next().unwrap().find("#1").unwrap() as u32;
        // One item that holds a whole unrolled loop is asked about by its conjuncts.
        let spread = listing.matches('#').count() == 1;
        for sample in 1..=samples {
            let number = (10_usize.pow(digits) * sample / samples).max(1);
            let subject = if spread { format!("#1.{}", 1000 * sample) } else { format!("#{number}") };
            let answer = self.time("why", &format!("why {subject}"));
            let words = answer.lines().next().unwrap().split(|c: char| !c.is_alphanumeric() && c != '_');
            if let Some(name) = words.rev().find(|word| word.contains('_') && word.ends_with(char::is_numeric)) {
                self.time("why", &format!("why {name}"));
            }
            let place = answer.split_whitespace().rfind(|word| word.contains(".mzn:")).unwrap();
            let binding = answer
                .split([' ', ',', '\n'])
                .rfind(|word| word.contains('=') && word.len() > 2 && word.starts_with(char::is_alphabetic));
            let condition = binding.map(|binding| format!("{place} if {binding}"));
            for request in [subject, place.into()].into_iter().chain(condition) {
                self.time("follow", &format!("follow {request}"));
                self.ask("follow off");
            }
        }
    }

    fn end(mut self) -> Worst {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
        self.worst
    }
}

/// Runs to the end, and then uses every command in every state, each for the first time there.
fn walk_back(files: &[String]) -> (String, Worst, Option<f64>) {
    let mut debugger = Debugger::start(files);
    debugger.time("(continue, from the source to the end)", "continue");
    let (result, last) = (debugger.place.clone(), state_in(&debugger.place));
    debugger.ask_why_and_follow(4);
    for state in (1..=last).rev() {
        debugger.time("diff", "diff");
        for command in ["reverse-stepi", "reverse-stepi", "stepi", "stepi"] {
            debugger.time(command, command);
        }
        debugger.ask(&format!("goto {state}"));
        debugger.ask_why_and_follow(usize::from(state + 8 > last));
        debugger.time("back", "back");
        for command in ["stepi", "stepi", "reverse-stepi"] {
            debugger.time(command, command);
        }
        debugger.ask(&format!("goto {}", state - 1));
    }
    let memory = peak_memory(debugger.child.id());
    debugger.ask(&format!("goto {}\nreverse-stepi", last - 1));
    debugger.time("(diff of one rewrite, which runs its step again)", "diff");
    (result, debugger.end(), memory)
}

/// Enters each step before it has ever run, which does the work of flattening as far as its first rewrite.
fn walk_forward(files: &[String], last: usize) -> Worst {
    let mut debugger = Debugger::start(files);
    for state in 1..=last {
        debugger.time("(stepi into a step that has never run)", "stepi");
        debugger.ask(&format!("goto {state}"));
    }
    debugger.end()
}

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let given: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with("--")).collect();
    let runs = std::env::var("RUNS").map_or(3, |runs| runs.parse().unwrap());
    for files in if given.is_empty() { models(folder.path()) } else { vec![given] } {
        let (mut result, mut times, mut history, mut compiling) = (String::new(), BTreeMap::new(), vec![], vec![]);
        for run in 0..runs {
            let (headline, mut worst, memory) = walk_back(&files);
            worst.extend(if run == 0 { walk_forward(&files, state_in(&headline)) } else { Worst::new() });
            worst.into_iter().for_each(|(kind, time)| times.entry(kind).or_insert(Vec::new()).push(time));
            history.extend(memory);
            compiling.extend(memory_of_compile(&files));
            result = headline;
        }
        println!("{}\n{result}", Path::new(&files[0]).file_name().unwrap().display());
        for (kind, mut times) in times.into_iter().rev() {
            times.sort_by(|a, b| a.0.total_cmp(&b.0));
            let (time, command) = &times[times.len() / 2];
            println!("{kind:<50}{time:>8.0} ms  {command}");
        }
        if let Some((history, compiling)) = median(history).zip(median(compiling)) {
            println!(
                "peak memory: {history:.0} MB, and {compiling:.0} MB to compile: {:.2} times\n",
                history / compiling
            );
        }
    }
}

/// Each has about a million constraints in the end.
fn models(folder: &Path) -> Vec<Vec<String>> {
    let mut random = fastrand::Rng::with_seed(1);
    let durations: Vec<_> = (0..88 * 88).map(|_| random.u8(1..100)).collect();
    let job_shop = format!("size = 88; d = array2d(1..88, 1..88, {durations:?});");
    let models =
        [("transcripts/models/jobshop.mzn", job_shop), ("benches/compile/models/queens.mzn", "n = 817;".into())];
    let files = |(number, (model, data))| {
        let data_file = folder.join(format!("{number}.dzn"));
        std::fs::write(&data_file, data).unwrap();
        vec![format!("{}/{model}", env!("CARGO_MANIFEST_DIR")), data_file.display().to_string()]
    };
    models.into_iter().enumerate().map(files).collect()
}

fn median(mut values: Vec<f64>) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied()
}

fn memory_of_compile(files: &[String]) -> Option<f64> {
    let mut child = flatstep().arg("compile").args(files).stdout(Stdio::piped()).spawn().unwrap();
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
