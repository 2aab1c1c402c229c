//! Flattening a model for a solver, apart from the states that the user steps through.
use std::sync::Arc;

use crate::compile::Error;
use crate::debugger::history::{Monitor, Timeline};
use crate::model::Model;
use crate::rewrite::Pipeline;
use crate::source::{FileKind, NO_SETS_FILE};

pub(crate) fn flatten_aside(model: Model, pipeline: Arc<Pipeline>, monitor: Arc<Monitor>) -> Result<Model, Error> {
    let mut timeline = Timeline::new(model, pipeline, monitor);
    let last = timeline.reach_end()?;
    let flat = timeline.whole(last).snapshot.model.clone();
    timeline.failure(last).map_or(Ok(()), |error| Err(Error::in_model(error, &flat))).map(|()| flat)
}

/// The model as if it had been loaded for a solver with no set variables, as the built-in one is.
pub(crate) fn asking_for_no_sets(mut model: Model) -> Model {
    if !model.sources.includes_no_sets() {
        Arc::make_mut(&mut model.sources).add(NO_SETS_FILE.into(), "".into(), FileKind::Library);
    }
    model
}
