//! From files to FlatZinc: the options, and the one loop over a pipeline, which the debugger drives too.
use std::ops::ControlFlow;
use std::path::PathBuf;

pub use crate::error::Error;
use crate::formats::flatzinc;
use crate::load::{Input, load};
use crate::model::Model;
use crate::rewrite::{Cursor, Ending, Ledger, Notes, Observer, Outcome, Pipeline, Rewrite, RonFile, Step, Watch};
use crate::rules::Rulebook;
use crate::source::{Diagnostic, Limits, Topic};
use crate::system::threads::on_deep_stack;
use crate::{solver, steps};

/// What to translate, and how. Start from `Options::default()` and set the fields that matter.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Models and data files, told apart by their extensions.
    pub files: Vec<PathBuf>,
    /// Data files of any extension.
    pub data_files: Vec<PathBuf>,
    /// Data as text, such as `n = 3`.
    pub data: Vec<String>,
    /// Folders to search for includes before the built-in library.
    pub include_dirs: Vec<PathBuf>,
    /// A built-in pipeline's name or a pipeline file; `standard` if there is none.
    pub pipeline: Option<String>,
    /// Rewrite rules to add to the pipeline: each a built-in rule file's name or a path, perhaps with `#SET` after it.
    pub rules: Vec<String>,
    /// Steps to leave out.
    pub skip: Vec<String>,
    /// Policy files, or edited copies of steps' files; a later one overrides an earlier.
    pub policies: Vec<PathBuf>,
    /// The solver to compile for, whose library is laid over the built-in one: an id, a tag or a `.msc` file.
    pub solver: Option<String>,
    /// A library to use in place of the solver's: a folder, an installed library's name, or `std` for none.
    pub globals: Option<String>,
    /// The sizes past which the input is refused.
    pub limits: Limits,
    /// Where relative paths start, if not in the working directory.
    pub base: PathBuf,
    /// A second value for a name is a constraint, and not an error.
    pub(crate) allows_multiple_assignments: bool,
}

/// What the options come to, once the files that they name are read.
pub(crate) struct Setup {
    pub input: Input,
    pub pipeline: Pipeline,
    /// The files beside the model's that are read, and that no output may replace.
    pub settings_files: Vec<PathBuf>,
}

impl Options {
    pub(crate) fn setup(&self) -> Result<Setup, Error> {
        self.setup_for(None)
    }

    /// `found` is the solver that these options name, if the caller has it already.
    pub(crate) fn setup_for(&self, found: Option<&solver::Solver>) -> Result<Setup, Error> {
        let (pipeline, book) = self.stages()?;
        Ok(Setup {
            input: self.input_with(&pipeline, &book, found)?,
            pipeline: self.adjusted(pipeline)?,
            settings_files: self.settings_files_with(&book),
        })
    }

    pub(crate) fn input(&self) -> Result<Input, Error> {
        self.stages().and_then(|(pipeline, book)| self.input_with(&pipeline, &book, None))
    }

    pub(crate) fn load_pipeline(&self) -> Result<Pipeline, Error> {
        self.adjusted(self.stages()?.0)
    }

    pub(crate) fn settings_files(&self) -> Vec<PathBuf> {
        self.settings_files_with(&self.stages().map(|(_, book)| book).unwrap_or_default())
    }

    /// The pipeline with its rules in place, and the files that those came from.
    fn stages(&self) -> Result<(Pipeline, Rulebook), Error> {
        let file = steps::pipeline_file(self.pipeline.as_deref().unwrap_or(steps::DEFAULT_PIPELINE), &self.base)??;
        let mut book = Rulebook::new(steps::catalog(), steps::built_in_rules, &self.base);
        let insertions = self.rules.iter().map(|name| book.insertion(name)).collect::<Result<Vec<_>, _>>()?;
        let pipeline = Pipeline::parse(&file, steps::built_in_pipeline, &mut book)?;
        Ok((pipeline.with_insertions(&insertions)?, book))
    }

    fn adjusted(&self, mut pipeline: Pipeline) -> Result<Pipeline, Error> {
        for path in &self.policies {
            pipeline.apply_policy_file(&RonFile::read(&self.base, path)?)?;
        }
        for name in &self.skip {
            pipeline.own_step(name)?;
            pipeline.skipped.insert(name.clone());
        }
        Ok(pipeline)
    }

    fn input_with(&self, pipeline: &Pipeline, book: &Rulebook, found: Option<&solver::Solver>) -> Result<Input, Error> {
        // A pipeline for SAT solvers or Minion comes with their library, named or not.
        let own = pipeline.solver.as_deref().filter(|name| solver::Solver::comes_with_library(name));
        let solver_library = match found {
            Some(_) => solver::library_of(self.globals.as_deref(), found, &self.base)?,
            None => solver::library_folder(self.globals.as_deref(), self.solver.as_deref().or(own), &self.base)?,
        };
        let Options { base, files, data_files, data: inline_data, include_dirs, limits, .. } = self.clone();
        Ok(Input {
            base,
            files,
            data_files,
            inline_data,
            include_dirs,
            includes: book.includes(),
            limits,
            solver_library,
            allows_multiple_assignments: self.allows_multiple_assignments,
            ..Input::default()
        })
    }

    fn settings_files_with(&self, book: &Rulebook) -> Vec<PathBuf> {
        let named = self.pipeline.iter().chain(&self.solver).map(PathBuf::from);
        named.chain(self.policies.clone()).map(|path| self.base.join(path)).chain(book.paths()).collect()
    }
}

/// Translates a model and its data to FlatZinc. Warnings and traces are dropped.
pub fn compile(options: &Options) -> Result<String, Error> {
    on_deep_stack(options.limits.stack_bytes(), || {
        let Setup { input, pipeline, .. } = options.setup()?;
        let mut model = load(&input)?.model;
        flatten(&mut model, &pipeline, None, &mut |_| Ok(true))?;
        flatzinc::write(&model).map_err(|error| Error::in_model(&error, &model))
    })?
}

/// A step that has just been tried.
pub(crate) struct Progress<'a> {
    pub step: &'a Step,
    pub model: &'a Model,
    pub rewrites: u64,
    pub messages: &'a [Diagnostic],
    /// The step that is tried next.
    pub upcoming: Option<&'a Step>,
}

/// A model on its way through a pipeline. The compiler and the debugger both move it on with [`Flattening::turn`].
#[derive(Clone)]
pub(crate) struct Flattening {
    pub model: Model,
    /// Where the pipeline goes on.
    pub cursor: Cursor,
    notes: Notes,
}

impl Flattening {
    pub fn new(source: Model, pipeline: &Pipeline) -> Flattening {
        Flattening { model: source, cursor: pipeline.start(), notes: Notes::default() }
    }

    /// Gives the step at the cursor its turn and moves past it, unless the run is stopped or fails.
    pub fn turn(&mut self, pipeline: &Pipeline, watch: Watch<'_>) -> Outcome {
        let step = pipeline.step_at(&self.cursor).filter(|step| !pipeline.skipped.contains(&step.name));
        let run = |step| {
            let may_fuse = pipeline.may_fuse(self.cursor.stage);
            pipeline.catalog.run(step, &mut self.model, &mut self.notes, watch, may_fuse)
        };
        let mut outcome = step.map(run).unwrap_or_default();
        if outcome.ending == Ending::Finished
            && let Err(endless) = pipeline.advance(&mut self.cursor, outcome.rewrites > 0, &self.model)
        {
            outcome.ending = Ending::Failed(endless);
        }
        outcome
    }

    /// The model, for a change that no step makes. What the steps have noted of it may then be stale.
    pub fn model_to_change(&mut self) -> &mut Model {
        self.notes.forget_marks();
        &mut self.model
    }

    /// Runs a step whether or not it is its turn.
    pub fn apply(&mut self, pipeline: &Pipeline, step: &Step, watch: Watch<'_>) -> Outcome {
        pipeline.catalog.run(step, &mut self.model, &mut self.notes, watch, false)
    }
}

/// Is told of each rewrite, and of the step that made it.
pub(crate) type Onlooker<'a> = &'a mut dyn FnMut(&Step, &Model, &Rewrite<'_>);

/// Runs the pipeline to its end, or until `after_step` returns false. A ledger is started afresh.
pub(crate) fn flatten(
    model: &mut Model,
    pipeline: &Pipeline,
    ledger: Option<&mut Ledger>,
    after_step: &mut dyn FnMut(Progress<'_>) -> Result<bool, Error>,
) -> Result<(), Error> {
    let Some(ledger) = ledger else { return flatten_before(None, model, pipeline, after_step) };
    *ledger = Ledger::of(model);
    flatten_before(Some(&mut |step, model, rewrite| ledger.record(step, model, rewrite)), model, pipeline, after_step)
}

/// As [`flatten`], with any onlooker in place of a ledger.
pub(crate) fn flatten_before(
    mut onlooker: Option<Onlooker<'_>>,
    model: &mut Model,
    pipeline: &Pipeline,
    after_step: &mut dyn FnMut(Progress<'_>) -> Result<bool, Error>,
) -> Result<(), Error> {
    pipeline.check_annotations(model).map_err(|error| Error::in_model(&error, model))?;
    let mut flattening = Flattening::new(std::mem::take(model), pipeline);
    let mut result = Ok(true);
    while let (Ok(true), Some(step)) = (&result, pipeline.step_at(&flattening.cursor)) {
        let mut recorder = onlooker.as_deref_mut().map(|onlooker| {
            |model: &Model, rewrite: &Rewrite<'_>| {
                onlooker(step, model, rewrite);
                ControlFlow::Continue(())
            }
        });
        let observer = recorder.as_mut().map(|recorder| recorder as &mut dyn Observer);
        let Outcome { rewrites, ending, messages, is_out_of_memory, .. } =
            flattening.turn(pipeline, Watch { observer, ..Watch::default() });
        let (model, upcoming) = (&flattening.model, pipeline.step_at(&flattening.cursor));
        if !pipeline.skipped.contains(&step.name) {
            result = after_step(Progress { step, model, rewrites, messages: &messages, upcoming });
        }
        if let Ending::Failed(error) = ending {
            let explain = if is_out_of_memory { Error::of_memory } else { Error::in_model };
            result = result.and(Err(explain(&error.about(Topic::Evaluation), model)));
        }
    }
    *model = flattening.model;
    result.map(drop)
}
