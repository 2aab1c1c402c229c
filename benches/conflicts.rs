//! `conflict --all` and `relax` on models that are made unsatisfiable by one or two planted lines.
//!
//! Give each model with its data: `cargo bench --bench conflicts -- A.mzn A.dzn B.mzn ...`. The first twenty that
//! suit are measured. Gecode, which must be installed, checks every conflict that is reported.
use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};

const MODELS: usize = 20;
const TARGET: Duration = Duration::from_secs(5);
const PLANTING_TRIES: usize = 24;

/// A folder in which the program is run on one text after another.
struct Bench(tempfile::TempDir);

/// What was measured on one model.
struct Row {
    planted: usize,
    conflicts: usize,
    confirmed: usize,
    is_complete: bool,
    conflict_time: Duration,
    is_restored: bool,
    relax_time: Duration,
}

impl Bench {
    fn run(&self, model: &str, before: &[&str], after: &[&str]) -> String {
        std::fs::write(self.0.path().join("m.mzn"), model).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_flatstep"));
        let run = command.args(before).arg("m.mzn").args(after).current_dir(self.0.path()).output().unwrap();
        String::from_utf8_lossy(&run.stdout).into_owned()
    }

    fn gecode(&self, model: &str) -> String {
        self.run(model, &["solve"], &["--solver", "gecode", "--output-mode", "dzn", "--time-limit", "10000"])
    }

    fn has_solution(&self, model: &str) -> Option<bool> {
        let answer = self.gecode(model);
        if answer.contains("UNSATISFIABLE") { Some(false) } else { answer.contains("----------").then_some(true) }
    }

    fn ask(&self, model: &str, command: &str) -> (String, Duration) {
        let started = Instant::now();
        let flags = ["--solver", "pumpkin", "--batch", "-ex", "set pagination off", "-ex", command];
        (self.run(model, &[], &flags), started.elapsed())
    }

    /// Lines that give a variable the value that another has in a solution, until there is none.
    fn plant(&self, model: &str) -> Option<Vec<String>> {
        let (cells, mut random) = (cells_of(&self.gecode(model)), fastrand::Rng::with_seed(1));
        let mut line = || Some(format!("constraint {} = {};\n", random.choice(&cells)?.0, random.choice(&cells)?.1));
        let tries = (0..PLANTING_TRIES).map(|turn| (0..=turn % 2).map(|_| line()).collect::<Option<Vec<_>>>());
        // A line that its variable's domain rules out would be too easy.
        let is_subtle = |line: &String| self.has_solution(&format!("{}{line}", declarations(model))) == Some(true);
        tries.flatten().find(|lines| {
            self.has_solution(&format!("{model}{}", lines.concat())) == Some(false) && lines.iter().all(is_subtle)
        })
    }

    fn is_minimal_conflict(&self, model: &str, clauses: &[&str]) -> bool {
        let without = |left_out: usize| {
            let kept = clauses.iter().enumerate().filter(|(index, _)| *index != left_out);
            let kept: String = kept.map(|(_, clause)| format!("constraint {clause};\n")).collect();
            self.has_solution(&(declarations(model) + &kept))
        };
        let is_minimal = || (0..clauses.len()).all(|left_out| without(left_out) == Some(true));
        let is_confirmed = without(usize::MAX) == Some(false) && is_minimal();
        if !is_confirmed {
            eprintln!("not confirmed: {clauses:#?}");
        }
        is_confirmed
    }

    /// Whether the solution that `relax` shows violates just what it gives up.
    fn is_restored(&self, model: &str, reply: &str) -> bool {
        let Some((given_up, solution)) = reply.split_once("A solution of the rest:") else { return false };
        std::fs::write(self.0.path().join("rest.dzn"), solution).unwrap();
        let (verdict, _) = self.ask(model, "check rest.dzn");
        verdict.lines().filter_map(|line| line.strip_prefix("✗ ")).eq(numbered(given_up))
    }

    fn measure(&self, files: &[PathBuf]) -> Option<Row> {
        let texts = files.iter().map(|path| Some(std::fs::read_to_string(path).ok()? + "\n"));
        let model = without_goal(&texts.collect::<Option<String>>()?);
        // The domain of a defined variable can be part of a conflict, which this text cannot take apart.
        let has_definition = |item: &str| item.contains("var ") && item.contains('=') && !item.contains("predicate");
        if items(&declarations(&model)).iter().any(|item| has_definition(item)) {
            return None;
        }
        let planted = self.plant(&model)?;
        let model = model + &planted.concat();
        let (reply, conflict_time) = self.ask(&model, "conflict --all -t 20000");
        let conflicts: Vec<_> = reply.split("\nConflict ").skip(1).map(numbered).collect();
        let (relaxed, relax_time) = self.ask(&model, "relax -t 20000");
        Some(Row {
            planted: planted.len(),
            conflicts: conflicts.len(),
            confirmed: conflicts.iter().filter(|clauses| self.is_minimal_conflict(&model, clauses)).count(),
            is_complete: reply.contains("There are no others."),
            conflict_time,
            is_restored: self.is_restored(&model, &relaxed),
            relax_time,
        })
    }
}

/// The constraints that a reply lists as `1. x < y`.
fn numbered(reply: &str) -> Vec<&str> {
    let entries = reply.lines().filter_map(|line| line.split_once(". "));
    entries.filter(|(number, _)| number.parse::<usize>().is_ok()).map(|(_, clause)| clause).collect()
}

/// Each integer of a solution, with an expression for its variable.
fn cells_of(solution: &str) -> Vec<(String, i64)> {
    let mut cells = Vec::new();
    for (name, value) in solution.split(';').filter_map(|assignment| assignment.trim().split_once(" = ")) {
        if let Ok(number) = value.parse() {
            cells.push((name.to_string(), number));
        } else if !value.contains([':', '{', '.']) {
            let numbers = value.split(['[', ']', ',', '|']).filter_map(|word| word.trim().parse().ok());
            cells.extend((1..).zip(numbers).map(|(index, number)| (format!("array1d({name})[{index}]"), number)));
        }
    }
    cells
}

/// The items of a model, without its comments.
fn items(model: &str) -> Vec<String> {
    let (mut items, mut item, mut depth, mut in_string) = (Vec::new(), String::new(), 0, false);
    let mut characters = model.chars();
    while let Some(character) = characters.next() {
        match character {
            '%' if !in_string => item.extend(characters.find(|&next| next == '\n')),
            '\\' if in_string => item.extend([character].into_iter().chain(characters.next())),
            ';' if !in_string && depth == 0 => items.push(std::mem::take(&mut item).trim().to_string() + ";\n"),
            _ => item.push(character),
        }
        in_string ^= character == '"';
        depth += i32::from(!in_string && character == '{') - i32::from(!in_string && character == '}');
    }
    items
}

fn without_goal(model: &str) -> String {
    items(model).into_iter().filter(|item| !item.starts_with("solve") && !item.starts_with("output")).collect()
}

fn declarations(model: &str) -> String {
    items(model).into_iter().filter(|item| !item.starts_with("constraint")).collect()
}

fn main() {
    let paths: Vec<_> = std::env::args().skip(1).filter(|word| word.ends_with("zn")).map(PathBuf::from).collect();
    let (bench, mut rows) = (Bench(tempfile::tempdir().unwrap()), Vec::new());
    println!("model, planted lines, conflicts, confirmed, complete, conflict ms, restored, relax ms");
    let cases = paths.chunk_by(|_, next| next.extension().is_some_and(|extension| extension == "dzn"));
    for (path, row) in cases.filter_map(|files| Some((&files[0], bench.measure(files)?))).take(MODELS) {
        let Row { planted, conflicts, confirmed, is_complete, is_restored, .. } = row;
        let (name, times) = (path.file_stem().unwrap_or_default(), [row.conflict_time, row.relax_time]);
        let (name, [first, second]) = (name.display(), times.map(|time| time.as_millis()));
        println!("{name}, {planted}, {conflicts}, {confirmed}, {is_complete}, {first}, {is_restored}, {second}");
        rows.push(row);
    }
    let is_quick = |row: &&Row| row.is_complete && row.conflict_time.max(row.relax_time) <= TARGET;
    println!(
        "{} models: {} answered in full within {TARGET:?}, {} of {} conflicts confirmed, {} solutions restored",
        rows.len(),
        rows.iter().filter(is_quick).count(),
        rows.iter().map(|row| row.confirmed).sum::<usize>(),
        rows.iter().map(|row| row.conflicts).sum::<usize>(),
        rows.iter().filter(|row| row.is_restored).count(),
    );
}
