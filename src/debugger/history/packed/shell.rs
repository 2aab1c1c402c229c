//! A model without its constraints, which is enough to print a term and to describe an origin.
use std::sync::{Arc, OnceLock};

use crate::model::Model;
use crate::model::print::{Names, Tables};

pub(crate) struct Shell {
    /// Its list of constraints is empty.
    pub model: Model,
    names: OnceLock<Arc<Names>>,
    tables: OnceLock<Arc<Tables>>,
}

impl Shell {
    pub fn of(model: &Model) -> Shell {
        let model = Model { constraints: Arc::default(), ..model.clone() };
        Shell { model, names: OnceLock::new(), tables: OnceLock::new() }
    }

    /// A copy for a point in the step that leads from `earlier` to this one. It knows only the arrays of `earlier`.
    pub fn since(&self, earlier: &Shell) -> Shell {
        self.borrow_names(earlier);
        Shell { model: self.model.clone(), names: self.names().clone().into(), tables: earlier.tables().clone().into() }
    }

    /// Takes the names of another state of the same run, if that has them for all these declarations.
    pub fn borrow_names(&self, other: &Shell) {
        if let Some(names) = other.names.get().filter(|_| other.model.decls.len() >= self.model.decls.len()) {
            self.names.get_or_init(|| names.clone());
        }
    }

    pub fn names(&self) -> &Arc<Names> {
        self.names.get_or_init(|| Arc::new(Names::of(&self.model)))
    }

    pub fn tables(&self) -> &Arc<Tables> {
        self.tables.get_or_init(|| Arc::new(Tables::of(&self.model)))
    }
}
