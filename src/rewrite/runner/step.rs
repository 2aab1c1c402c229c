//! A step, and one run of it.
use std::ops::{Deref, DerefMut};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use super::constructs::Construct;
use super::notes::Notes;
use super::observer::Observer;
use super::rewriter::{Rewriter, StepFunction};
use super::search::find_needed;
use crate::eval::{Editor, Eval, Fault, Tracer};
use crate::model::{FrameKind, Model, Origin};
use crate::rewrite::pipeline::description::{FindFile, StepInfo};
use crate::rewrite::{FileError, RonFile};
use crate::source::Diagnostic;

/// One kind of rewrite, applied throughout a model: its code, and what its file says of it.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    info: StepInfo,
    code: Code,
}

#[derive(Clone, Debug)]
enum Code {
    BuiltIn(StepFunction),
    Rules(Arc<dyn RuleCode>),
}

/// A set of user-written rules that can run as a step.
pub(crate) trait RuleCode: std::fmt::Debug + Send + Sync {
    fn run(&self, rewriter: &mut Rewriter<'_>) -> Eval<()>;

    /// The name and the text of each rule, in the order in which they are tried.
    fn texts(&self) -> Vec<(&str, &str)>;
}

/// Who is watching a run, if anyone.
#[derive(Default)]
pub(crate) struct Watch<'a> {
    pub observer: Option<&'a mut dyn Observer>,
    pub interrupt: Option<&'a AtomicBool>,
    pub tracer: Option<&'a Tracer<'a>>,
}

impl<'a> Watch<'a> {
    /// Nobody looks on, but the run can be ended.
    pub fn until(interrupt: &'a AtomicBool) -> Watch<'a> {
        Watch { interrupt: Some(interrupt), ..Watch::default() }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum Ending {
    #[default]
    Finished,
    /// By the observer, the tracer or the interrupt.
    Stopped,
    Failed(Diagnostic),
}

/// However a run ends, it leaves a whole model with the rewrites made so far.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outcome {
    pub rewrites: u64,
    pub ending: Ending,
    /// Where it failed or was stopped, with the loops and calls that were open.
    pub fault: Option<Origin>,
    /// It failed for want of memory, and so may not fail there again.
    pub is_out_of_memory: bool,
    /// What it found and needs none of, if that is why it failed.
    pub obstacle: Option<Construct>,
    pub messages: Vec<Diagnostic>,
}

impl Deref for Step {
    type Target = StepInfo;

    fn deref(&self) -> &StepInfo {
        &self.info
    }
}

impl DerefMut for Step {
    fn deref_mut(&mut self) -> &mut StepInfo {
        &mut self.info
    }
}

impl Step {
    pub fn built_in(name: &str, run: StepFunction, find_file: FindFile) -> Step {
        Step { info: StepInfo::unread(name, find_file), code: Code::BuiltIn(run) }
    }

    /// `common` has the options and the annotation positions that all rule sets share.
    pub fn of_rules(common: &RonFile, name: &str, rules: Arc<dyn RuleCode>) -> Result<Step, FileError> {
        let mut info = StepInfo::parse(common)?;
        info.name = name.into();
        Ok(Step { info, code: Code::Rules(rules) })
    }

    pub fn is_rule_set(&self) -> bool {
        matches!(self.code, Code::Rules(_))
    }

    pub fn rule_texts(&self) -> Vec<(&str, &str)> {
        if let Code::Rules(rules) = &self.code { rules.texts() } else { Vec::new() }
    }

    /// The name and the text of the rule behind a rewrite of this step, if it is a rule set.
    pub fn rule_used<'m>(&self, model: &'m Model, rewrite: Origin) -> Option<(&'static str, &'m str)> {
        match model.frames_from(rewrite.frame).next().filter(|_| self.is_rule_set())?.kind {
            FrameKind::Rule(name, _) => Some((name.as_str(), model.sources.text_of(rewrite.span))),
            _ => None,
        }
    }

    /// Runs the step on a model of which nothing has been worked out.
    pub fn run(&self, model: &mut Model, watch: Watch<'_>) -> Outcome {
        self.run_with(model, &mut Notes::default(), watch, false)
    }

    pub(in crate::rewrite) fn run_with(
        &self,
        model: &mut Model,
        notes: &mut Notes,
        watch: Watch<'_>,
        may_fuse: bool,
    ) -> Outcome {
        let (frames, local_count, draws) = (model.frames.len(), model.local_count, model.draws);
        let mut editor = Editor::new(model);
        editor.interrupt = watch.interrupt;
        watch.tracer.into_iter().for_each(|tracer| editor.trace_with(tracer));
        let observer = watch.observer.map(|observer| observer as &mut dyn Observer);
        let mut rewriter = Rewriter::new(editor, &self.info, notes, observer);
        rewriter.may_fuse = may_fuse && !rewriter.is_watched();
        let outcome = self.run_in(&mut rewriter);
        drop(rewriter);
        // What a step numbered for attempts that came to nothing is free again.
        if outcome.rewrites == 0 && outcome.ending == Ending::Finished && !self.is_rule_set() {
            (frames..model.frames.len()).for_each(|_| model.frames.pop());
            (model.local_count, model.draws) = (local_count, draws);
        }
        outcome
    }

    fn run_in(&self, rewriter: &mut Rewriter<'_>) -> Outcome {
        let mut obstacle = None;
        let mut result = find_needed(rewriter, self.needs_none_of(), &mut obstacle).and_then(|()| match &self.code {
            Code::BuiltIn(run) => run(rewriter),
            Code::Rules(rules) => rules.run(rewriter),
        });
        if matches!(result, Ok(()) | Err(Fault::Pending)) && rewriter.staged.has_changes {
            result = rewriter.commit(rewriter.origin);
        }
        rewriter.tidy_constraints();
        if let Some((kind, name)) = rewriter.undeclared.get() {
            let message = format!("the step {} uses the {kind} `{name}`, which its file does not have", self.name);
            result = Err(Fault::error(rewriter.origin, message));
        }
        let is_out_of_memory = rewriter.has_run_out_of_memory();
        let result = match result {
            _ if rewriter.has_tracer_stopped() => Err(Fault::interrupted(rewriter.origin)),
            Err(Fault::Error(problem)) if problem.message == rewriter.model.limits.memory_refusal() => {
                Err(Fault::Error(problem))
            }
            _ if is_out_of_memory => Err(rewriter.out_of_memory(rewriter.origin)),
            result => result,
        };
        let (ending, problem) = match result {
            Ok(()) | Err(Fault::Pending) => (Ending::Finished, None),
            Err(Fault::Interrupted(problem)) => (Ending::Stopped, Some(problem)),
            Err(Fault::Error(problem) | Fault::Undefined(problem)) => {
                (Ending::Failed(problem.diagnostic(&rewriter.model)), Some(problem))
            }
        };
        let fault = problem.map(|problem| rewriter.editor.model_mut().enter_trail(problem.origin.span, &problem.trail));
        let messages = std::mem::take(&mut rewriter.messages);
        Outcome { rewrites: rewriter.rewrites, ending, fault, is_out_of_memory, obstacle, messages }
    }
}
