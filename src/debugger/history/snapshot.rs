//! A model that no longer changes, with what is worked out from it on demand.
use std::fmt;
use std::sync::{Arc, OnceLock};

use super::enum_loops::EnumLoops;
use crate::debugger::prose::counted;
use crate::model::print::{Names, Printer, Tables};
use crate::model::{Decl, Model, Op, Origin, Role, Term, Trail, VarId};
use crate::source::Span;

/// The model at one position, which never changes again.
pub(crate) struct Snapshot {
    pub model: Model,
    pub enum_loops: Arc<EnumLoops>,
    names: OnceLock<Names>,
    tables: OnceLock<Tables>,
    size: OnceLock<Size>,
}

/// How large a model is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Size {
    pub variables: usize,
    /// Each conjunct counts, so that the figure grows as loops unroll and not only when items are split.
    pub constraints: usize,
}

impl Snapshot {
    pub fn of_source(model: Model) -> Arc<Snapshot> {
        Snapshot::new(Arc::new(EnumLoops::of(&model)), model)
    }

    /// A later state of the same source.
    pub fn successor(&self, model: Model) -> Arc<Snapshot> {
        Snapshot::new(self.enum_loops.clone(), model)
    }

    /// The same state with the frames of some fixed code, and the origin of a span in that code.
    pub fn with_trail(&self, span: Span, trail: &Trail) -> (Arc<Snapshot>, Origin) {
        let mut model = self.model.clone();
        let origin = model.enter_trail(span, trail);
        (self.successor(model), origin)
    }

    fn new(enum_loops: Arc<EnumLoops>, model: Model) -> Arc<Snapshot> {
        Arc::new(Snapshot { model, enum_loops, names: OnceLock::new(), tables: OnceLock::new(), size: OnceLock::new() })
    }

    pub fn names(&self) -> &Names {
        self.names.get_or_init(|| Names::of(&self.model))
    }

    pub fn printer(&self, limit: usize) -> Printer<'_> {
        self.printer_of(&self.model, limit)
    }

    /// A printer for this state or one a little earlier. It writes a long array by the name of the parameter that has it.
    pub fn printer_of<'a>(&'a self, model: &'a Model, limit: usize) -> Printer<'a> {
        Printer::new(model, self.names()).with_limit(limit).with_tables(self.tables())
    }

    pub fn tables(&self) -> &Tables {
        self.tables.get_or_init(|| Tables::of(&self.model))
    }

    /// The declaration that prints under this name, here or in FlatZinc, whether or not it has been removed.
    pub fn find(&self, name: &str) -> Option<VarId> {
        let among = |names: &Names| (0..self.model.decls.len() as u32).map(VarId).find(|&id| names.get(id) == name);
        among(self.names()).or_else(|| name.contains("quoted_").then(|| among(&Names::for_flatzinc(&self.model)))?)
    }

    pub fn live_names(&self) -> impl Iterator<Item = &str> {
        self.model.live_decls().map(|(id, _)| self.names().get(id))
    }

    pub fn size(&self) -> Size {
        *self.size.get_or_init(|| {
            let mut constraints = 0;
            self.model.constraints.iter().for_each(|item| item.term.for_each_conjunct(&mut |_| constraints += 1));
            Size {
                variables: self.model.live_decls().filter(|(_, decl)| is_counted_variable(decl)).count(),
                constraints,
            }
        })
    }
}

/// An array counts as one variable until its elements have declarations of their own.
pub(crate) fn is_counted_variable(decl: &Decl) -> bool {
    decl.ty.is_var() && !(decl.ty.is_array() && (decl.is_settled || decl.definition.elements().is_some()))
}

impl Model {
    /// Whether a variable is `whole`, or an element or a part of it.
    pub(crate) fn is_within(&self, id: VarId, whole: VarId) -> bool {
        id == whole
            || matches!(self.decl(id).role, Role::Cell(outer, _) | Role::Part(outer) if self.is_within(outer, whole))
    }
}

impl Term {
    /// The operands of a conjunction, or of a `forall` whose array is written out.
    pub(crate) fn conjuncts(&self) -> Option<&[Term]> {
        self.args_of(Op::And).or_else(|| self.args_of(Op::Forall)?.first()?.args_of(Op::Array))
    }

    pub(crate) fn for_each_conjunct<'a>(&'a self, visit: &mut impl FnMut(&'a Term)) {
        match self.bare().conjuncts() {
            Some(conjuncts) => conjuncts.iter().for_each(|conjunct| conjunct.for_each_conjunct(visit)),
            None => visit(self),
        }
    }
}

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}, {}", counted(self.variables, "variable"), counted(self.constraints, "constraint"))
    }
}
