//! Flattening a sample of a model, and scaling its constraints up to the whole.
use std::ops::ControlFlow;

use rustc_hash::FxHashMap;

use super::shares::{Share, Shares};
use super::thinning::Thinning;
use crate::compile::{Error, Flattening};
use crate::debugger::history::Monitor;
use crate::eval::{Editor, Evaluator, Fault};
use crate::model::{Model, Origin, Term};
use crate::rewrite::{Edit, Ending, Pipeline, Rewrite, Watch};
use crate::source::Span;
use crate::steps::is_contradiction;

/// The turns that may be taken in all, and the least and the most for one item.
const ALL_TURNS: f64 = 30_000.0;
const TURNS_OF_AN_ITEM: (f64, f64) = (256.0, 4096.0);
/// If an array has more variables than this, no array's elements are declared one by one.
const LARGEST_EXPANDED: usize = 500_000;

/// What flattening a model would come to.
pub(crate) struct Forecast {
    /// For places in the user's files, the constraints and whether the turns behind them were counted exactly.
    pub constraints: Vec<(Span, f64, bool)>,
    /// How many constraints were made in order to tell.
    pub made: usize,
    /// No turn was left out, so the figures are those of the result.
    pub is_whole: bool,
    /// The lists that were too long to sample fairly.
    pub shortened: Vec<Span>,
}

/// The constraints of the sample that come from one expression.
#[derive(Default)]
struct Family {
    count: f64,
    weight: f64,
    /// How many were made by just one turn, and by just two.
    singles: f64,
    doubles: f64,
    /// How many were made by several turns, and the weights of the turns within which they were shared.
    shared: f64,
    shared_weight: f64,
    is_estimated: bool,
}

impl Forecast {
    pub fn of(source: &Model, pipeline: &Pipeline, monitor: &Monitor) -> Result<Forecast, Error> {
        let allowance = (ALL_TURNS / source.constraints.len() as f64).clamp(TURNS_OF_AN_ITEM.0, TURNS_OF_AN_ITEM.1);
        let (mut thinning, mut pipeline, mut sample) =
            (Thinning::new(source, allowance), pipeline.clone(), source.clone());
        // A sample that has no solution still says how large the whole is.
        pipeline.skipped.insert("contradiction-isolation".into());
        let is_expanded = !has_huge_array(&mut sample);
        if !is_expanded {
            pipeline.skipped.insert("array-expansion".into());
            (sample.solve.annotations, sample.limits.size) = (Term::Omitted, usize::MAX);
        }
        let (mut flattening, mut duplicates) = (Flattening::new(sample, &pipeline), FxHashMap::<_, Vec<_>>::default());
        while let Some(step) = pipeline.step_at(&flattening.cursor) {
            monitor.report(format!("flattening a sample: {}", step.name));
            if step.name == "comprehension-unrolling" {
                let mut editor = Editor::new(flattening.model_to_change());
                editor.interrupt = Some(&monitor.interrupt);
                if let Err(Fault::Error(problem)) = thinning.thin(editor) {
                    return Err(Error::in_model(&problem.diagnostic(&flattening.model), &flattening.model));
                }
            }
            let mut observer = |_: &Model, rewrite: &Rewrite<'_>| {
                if let (Some(kept), Edit::Constraint { .. }) = (rewrite.shared_with, rewrite.edit) {
                    duplicates.entry(kept).or_default().push(rewrite.origin);
                }
                ControlFlow::Continue(())
            };
            let outcome =
                flattening.turn(&pipeline, Watch { observer: Some(&mut observer), ..Watch::until(&monitor.interrupt) });
            monitor.check()?;
            if let Ending::Failed(error) = outcome.ending {
                let error = error.with_note("this came from flattening a sample of the model's loops");
                return Err(Error::in_model(&error, &flattening.model));
            }
        }
        let (model, shares) = (&flattening.model, &thinning.shares);
        let families = families(source, model, shares, &duplicates);
        Ok(Forecast {
            made: families.values().map(|family| family.count as usize).sum(),
            is_whole: thinning.is_whole
                && is_expanded
                && !model.constraints.iter().any(|own| is_contradiction(&own.term)),
            shortened: thinning.shortened.iter().map(|origin| model.users_span(*origin)).collect(),
            constraints: families.iter().map(|((span, _), own)| (*span, own.scaled(), !own.is_estimated)).collect(),
        })
    }
}

fn has_huge_array(model: &mut Model) -> bool {
    let arrays = model.live_decls().filter(|(_, decl)| decl.ty.is_var() && decl.ty.is_array());
    let declared: Vec<_> = arrays.map(|(_, decl)| decl.index_sets.clone()).collect();
    let mut evaluator = Evaluator::new(model);
    declared.into_iter().any(|sets| {
        let sizes = sets.args().iter().map(|set| evaluator.set(set).map_or(1, |set| set.card() as usize));
        sizes.fold(1, usize::saturating_mul) > LARGEST_EXPANDED
    })
}

/// By the user's span and the span of the expression itself. `duplicates` has the origins that gave way to each.
fn families(
    source: &Model,
    model: &Model,
    shares: &Shares,
    duplicates: &FxHashMap<Origin, Vec<Origin>>,
) -> FxHashMap<(Span, Span), Family> {
    let mut families = FxHashMap::<_, Family>::default();
    let declarations = source.decls.iter().map(|decl| decl.origin);
    let mut items: Vec<_> =
        declarations.chain(source.constraints.iter().map(|own| own.origin)).map(|own| own.span.start).collect();
    items.sort_unstable();
    let item_of = |origin| {
        let outermost = model.spans_outward(origin).last().unwrap_or_default();
        items.partition_point(|&start| start <= outermost.start)
    };
    for origin in model.constraints.iter().map(|constraint| constraint.origin()) {
        // That another item needs a constraint too does not show how many this one has.
        let others = duplicates.get(&origin).into_iter().flatten().filter(|own| item_of(**own) == item_of(origin));
        let mut makers: Vec<Share> =
            [&origin].into_iter().chain(others).map(|own| shares.around(model, own.frame)).collect();
        let (own, family) = (makers[0], families.entry((model.users_span(origin), origin.span)).or_default());
        makers.sort_by_key(|share| share.turn);
        makers.dedup_by_key(|share| share.turn);
        family.count += 1.0;
        family.weight += own.weight;
        family.is_estimated |= !own.is_exact;
        family.singles += f64::from(makers.len() == 1);
        family.doubles += f64::from(makers.len() == 2);
        if makers.len() > 1 {
            family.shared += 1.0;
            family.shared_weight += makers.into_iter().fold(own, |a, b| shares.common(a, b)).weight;
        }
    }
    families
}

impl Family {
    /// Turns that were left out may repeat constraints of the sample. The more of those were made twice, the fewer new
    /// ones there are: see Chao and Lin, "Nonparametric lower bounds for species richness and shared species richness
    /// under sampling without replacement".
    fn scaled(&self) -> f64 {
        let outer_scale = self.shared_weight / self.shared;
        let inner_scale = self.weight / self.count / outer_scale;
        if self.shared == 0.0 || inner_scale <= 1.0 {
            return self.weight;
        }
        let repeats = 2.0 * self.doubles + self.singles / (inner_scale - 1.0);
        let unseen = if self.singles == 0.0 { 0.0 } else { self.singles * self.singles / repeats };
        outer_scale * (self.count + unseen)
    }
}
