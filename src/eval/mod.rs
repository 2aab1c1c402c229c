//! The interpreter for fixed expressions, and what can be known of the others: shapes and bounds.
mod analysis;
mod editor;
mod evaluator;
mod fault;
mod interpreter;
mod memory;
mod tracing;

pub(crate) use analysis::bounds::Bounds;
pub(crate) use analysis::interval;
pub(crate) use analysis::open_bounds::asks_for_bounds;
pub(crate) use editor::Editor;
pub(crate) use evaluator::{Effect, Evaluator};
pub(crate) use fault::{Eval, Fault, Problem, ready};
pub(crate) use interpreter::arrays::out_of_range;
pub(crate) use interpreter::effects::ASSERTION_FAILED;
pub(crate) use interpreter::float_sets::float_ranges;
pub(crate) use interpreter::folds::Operand;
pub(crate) use interpreter::instantiate::Copying;
pub(crate) use interpreter::operators::{combine, no_elements};
pub(crate) use interpreter::simplify::simplify_connective;
pub(crate) use tracing::{Statement, Tracer};
