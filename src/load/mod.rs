//! From files to a checked [`Model`]: includes, data, names, types and coercions.
mod atoms;
mod check;
mod files;
mod flatzinc_input;
mod input;
mod layers;
mod loaded;
#[cfg(test)]
mod tests;

use check::Checker;
pub(crate) use check::templates::{Definitions, Template, TemplateChecker};
use files::Files;
pub(crate) use input::Input;
pub(crate) use loaded::{LoadError, Loaded};

use crate::model::{Model, Term, TypeLease};

pub(crate) fn load(input: &Input) -> Result<Loaded, LoadError> {
    check_files(input, None).map(|(loaded, _)| loaded)
}

/// Checks `text` in the scope of the model that `input` loads to. The model that comes with the
/// term has the declarations of [`load`]'s, and any function instances that the term adds.
pub(crate) fn load_expression(input: &Input, text: &str) -> Result<(Model, Term), LoadError> {
    check_files(input, Some(text)).map(|(loaded, term)| (loaded.model, term))
}

/// Reading the extras would slow every start, so only a model that does not check without them gets them.
fn check_files(input: &Input, expression: Option<&str>) -> Result<(Loaded, Term), LoadError> {
    let attempt = |with_extras: bool| {
        let mut files = Files::read(input);
        if with_extras {
            files.add_extras();
        }
        let expr = expression.and_then(|text| files.add_expression(text));
        let (sources, items) = files.finish()?;
        let mut checker = Checker::new(&sources, input.limits);
        checker.check_items(&items);
        let term = expr.and_then(|expr| checker.check_alone(&expr)).unwrap_or_default();
        Ok(checker.finish().map(|loaded| (loaded, term)))
    };
    let types = TypeLease::default();
    let (mut loaded, term) = types.cover(|| attempt(false)?.or_else(|_| attempt(true)?))?;
    loaded.model.types = types;
    Ok((loaded, term))
}
