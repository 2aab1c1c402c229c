//! One run of `minizinc`, from its words to its exit status.
use std::ffi::OsString;
use std::io::{BufRead, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::arguments::Arguments;
use super::instance::Instance;
use super::timing::LineTimes;
use super::{compiling, interface, questions, spelling};
use crate::cli::solving::{Job, Reporter, Style};
use crate::compile::{Error, Onlooker, Setup};
use crate::load::{Loaded, load, load_interface};
use crate::model::{Goal, Model};
use crate::rewrite::{Rewrite, Step};
use crate::solver::Status;
use crate::source::Sources;
use crate::system::files::spare_inputs;
use crate::system::threads::{on_deep_stack, with_ticks};

const NAME: &str = "minizinc";

/// The arguments, if the program is called by that name or has it as its first argument.
pub(crate) fn words_meant_for_it(mut words: impl Iterator<Item = OsString>) -> Option<Vec<OsString>> {
    let is_called_so = Path::new(&words.next()?).file_stem().is_some_and(|name| name == NAME);
    (is_called_so || words.next()? == NAME).then(|| words.collect())
}

/// Every failure has exit status 1, as with MiniZinc. One that a program has been told of has no text.
pub(crate) fn run(words: &[OsString]) -> Result<(), Error> {
    let parsed = spelling::parse(words);
    let is_json = words.iter().any(|word| word == "--json-stream");
    let mut reporter = Reporter::new(parsed.as_ref().map_or(Style { is_json, ..Style::default() }, Arguments::style));
    let outcome = parsed.and_then(|arguments| {
        let stack_bytes = arguments.limits.stack_bytes();
        on_deep_stack(stack_bytes, || Run { arguments, reporter: &mut reporter, kept: None }.carry_out())?
    });
    outcome
        .and(reporter.finish())
        .map_err(|error| Error::in_input(reporter.fail(error).map(|error| error.to_string()).unwrap_or_default()))
}

struct Run<'a> {
    arguments: Arguments,
    reporter: &'a mut Reporter,
    /// How to open the instance in the debugger, once it has been saved.
    kept: Option<String>,
}

impl Run<'_> {
    fn carry_out(mut self) -> Result<(), Error> {
        if let Some(answer) = questions::answer(&self.arguments.questions)? {
            self.reporter.print(&answer);
            return Ok(());
        }
        if let Some(path) = self.arguments.compiling.ozn_file.clone() {
            return self.show_solutions(&path);
        }
        let instance = Instance::of(&self.arguments)?;
        let Err(error) = self.work_on(&instance) else { return Ok(()) };
        if let Some((sources, _)) = error.diagnosis().filter(|_| self.kept.is_none()) {
            self.keep(&instance, sources);
        }
        Err(self.kept.iter().fold(error, |error, hint| error.with_note(hint)))
    }

    /// A bundle that cannot be saved costs the user no answer.
    fn keep(&mut self, instance: &Instance, sources: &Sources) {
        match instance.keep(sources) {
            Ok(path) => self.kept = path.as_deref().map(hint_for),
            Err(error) => self
                .reporter
                .warn(format!("the instance is not kept: {}", error.to_string().trim_start_matches("error: "))),
        }
    }

    fn work_on(&mut self, instance: &Instance) -> Result<(), Error> {
        let (questions, setup) = (&self.arguments.questions, instance.setup()?);
        if questions.instance_check_only {
            let Loaded { model, warnings } = load(&setup.input)?;
            self.reporter.remarks(&warnings, &model.sources);
            return self.reporter.check_warnings();
        }
        if !(questions.model_check_only || questions.model_interface_only || questions.model_types_only) {
            return self.compile_and_solve(instance, setup);
        }
        let found = load_interface(&setup.input)?;
        self.reporter.remarks(&found.loaded.warnings, &found.loaded.model.sources);
        self.reporter.check_warnings()?;
        if questions.model_interface_only {
            self.reporter.send(interface::interface(&found, &setup.input));
        } else if questions.model_types_only {
            self.reporter.send(interface::types(&found.loaded.model));
        }
        Ok(())
    }

    fn compile_and_solve(&mut self, instance: &Instance, setup: Setup) -> Result<(), Error> {
        let solver = (!self.arguments.compiling.compile)
            .then(|| instance.solver.clone().runnable(instance.options.solver.as_deref()))
            .transpose()?;
        let (mut job, inputs) = match self.time_left() {
            None => self.compile(instance, setup)?,
            Some(time_left) => {
                let mut reporter = self.reporter.twin();
                with_ticks(time_left, || give_up(&mut reporter), || self.compile(instance, setup))?
            }
        };
        self.reporter.check_warnings()?;
        if self.arguments.search.has_compiler_statistics() {
            job.report_flattening(self.reporter);
        }
        compiling::write(&self.arguments, instance, &mut job, &inputs, self.reporter)?;
        let Some(solver) = solver else { return Ok(()) };

        let counts_solutions = job.settings.statistics;
        job.settings.time_limit = job.settings.time_limit.into_iter().chain(self.time_left()).min();
        self.open_output(&inputs)?;
        if let Err(error) = job.solve(&solver, self.reporter) {
            // A client stops reading at an error, and must get the reason first.
            if !self.reporter.is_json() {
                self.reporter.conclude(Status::Error);
            }
            return Err(error);
        }
        if counts_solutions {
            self.reporter.count_solutions();
        }
        let is_unsatisfiable =
            matches!(self.reporter.status, Some(Status::Unsatisfiable | Status::UnsatisfiableOrUnbounded));
        if let Some(hint) = self.kept.as_ref().filter(|_| is_unsatisfiable) {
            self.reporter.warn(format!("the solver found no solution; {hint}, where `conflict` says why"));
        }
        Ok(())
    }

    fn time_left(&self) -> Option<Duration> {
        self.arguments.search.time_limit().map(|limit| limit.saturating_sub(self.reporter.started().elapsed()))
    }

    /// The flattened model, and the files that no output may replace.
    fn compile(&mut self, instance: &Instance, setup: Setup) -> Result<(Job, Vec<PathBuf>), Error> {
        let Setup { input, pipeline, settings_files } = setup;
        let loaded = load(&input)?;
        let inputs =
            [input.paths_read(&loaded.model.sources), settings_files, Vec::from_iter(instance.checker.clone())]
                .concat();
        self.keep(instance, &loaded.model.sources);
        let settings = self.arguments.settings(loaded.model.solve.goal != Goal::Satisfy);
        let mut job = Job::new(loaded, pipeline, settings, self.reporter);
        instance.checker.iter().try_for_each(|path| job.add_checker(path, &input))?;
        let mut times = self.arguments.compiling.output_detailed_timing.then(LineTimes::start);
        let mut timekeeper = times
            .as_mut()
            .map(|times| |_: &Step, model: &Model, rewrite: &Rewrite<'_>| times.note_rewrite(model, rewrite.origin));
        job.flatten(timekeeper.as_mut().map(|own| own as Onlooker<'_>), self.reporter)?;
        times.iter().for_each(|times| times.report(&job.flat, self.reporter));
        Ok((job, inputs))
    }

    /// The file is opened last, so that a faulty model leaves an older one as it was.
    fn open_output(&mut self, inputs: &[PathBuf]) -> Result<(), Error> {
        let Some(path) = &self.arguments.printing.output_to_file else { return Ok(()) };
        spare_inputs(path, inputs)?;
        let file = std::fs::File::create(path);
        self.reporter.write_to(
            file.map_err(|error| Error::in_input(format!("error: cannot write {}: {error}", path.display())))?,
        );
        Ok(())
    }

    fn show_solutions(&mut self, output_file: &Path) -> Result<(), Error> {
        let instance = compiling::read_output_file(output_file, &mut self.arguments)?;
        let Setup { input, pipeline, .. } = instance.setup()?;
        let loaded = Loaded { warnings: Vec::new(), ..load(&input)? };
        let mut settings = self.arguments.settings(true);
        settings.intermediate = true;
        let mut job = Job::new(loaded, pipeline, settings, self.reporter);
        instance.checker.iter().try_for_each(|path| job.add_checker(path, &input))?;
        job.flatten_again()?;

        let named = self.arguments.input.files.first().cloned();
        let printed: Box<dyn BufRead> = match &named {
            None => Box::new(std::io::stdin().lock()),
            Some(path) => Box::new(std::io::BufReader::new(
                std::fs::File::open(path)
                    .map_err(|error| Error::in_input(format!("error: cannot read {}: {error}", path.display())))?,
            )),
        };
        self.open_output(&named.into_iter().chain([output_file.into()]).collect::<Vec<_>>())?;
        let lines = printed.split(b'\n').map_while(Result::ok).map(|line| String::from_utf8_lossy(&line).into_owned());
        job.show(lines.skip(self.arguments.compiling.ignore_lines), &instance.solver, self.reporter)
    }
}

fn hint_for(bundle: &Path) -> String {
    let path = bundle.display().to_string();
    format!("`flatstep {}` opens this instance in the debugger", shlex::try_quote(&path).unwrap_or_default())
}

/// Ends a run whose time has gone on compiling. No solver or temporary file exists yet.
fn give_up(reporter: &mut Reporter) {
    reporter.conclude(Status::Unknown);
    let _ = std::io::stdout().flush();
    signal_hook::low_level::exit(0);
}
