//! A model that no longer changes, with what is worked out from it on demand.
use std::sync::{Arc, LazyLock};

use super::enum_loops::EnumLoops;
use super::{Packed, Shell, Size};
use crate::model::print::{Names, Printer, Tables};
use crate::model::{Model, Origin, Role, Trail, VarId};
use crate::source::Span;

type Lazy<T> = LazyLock<T, Box<dyn FnOnce() -> T + Send>>;

/// The model at one position, which never changes again.
///
/// Its parts cost more from [`Snapshot::context`] by way of [`Snapshot::shell`] and [`Snapshot::packed`] to `model`,
/// so a command takes the first that will do.
pub(crate) struct Snapshot {
    /// The first use unpacks every constraint.
    pub model: Lazy<Model>,
    pub enum_loops: Arc<EnumLoops>,
    packed: Arc<Lazy<Arc<Packed>>>,
    context: Arc<Shell>,
    /// It is in the middle of a step, which has to run again to make it. The context is from further on.
    is_midway: bool,
}

impl Snapshot {
    pub fn of_source(model: Model) -> Arc<Snapshot> {
        Snapshot::given(Arc::new(EnumLoops::of(&model)), model)
    }

    /// The source of a history, which stays unpacked as well.
    pub(super) fn of_first(model: &Model, packed: Arc<Packed>) -> Arc<Snapshot> {
        let (enum_loops, context, model) = (Arc::new(EnumLoops::of(model)), packed.shell.clone(), model.clone());
        let packed = Arc::new(Lazy::new(Box::new(move || packed)));
        Arc::new(Snapshot { model: Lazy::new(Box::new(move || model)), enum_loops, packed, context, is_midway: false })
    }

    /// A later state of the same source.
    pub fn successor(&self, model: Model) -> Arc<Snapshot> {
        Snapshot::given(self.enum_loops.clone(), model)
    }

    /// The same state with the frames of some fixed code, and the origin of a span in that code.
    pub fn with_trail(&self, span: Span, trail: &Trail) -> (Arc<Snapshot>, Origin) {
        let mut model = self.model.clone();
        let origin = model.enter_trail(span, trail);
        (self.successor(model), origin)
    }

    /// A later state of the same source, which the history has.
    pub(super) fn of_packed(&self, packed: Arc<Packed>) -> Arc<Snapshot> {
        self.deferred(packed.shell.clone(), false, move || packed)
    }

    /// A point in a step, which `make` runs again if more than the context is needed.
    pub(super) fn midway(&self, context: Shell, make: impl FnOnce() -> Arc<Packed> + Send + 'static) -> Arc<Snapshot> {
        self.deferred(Arc::new(context), true, make)
    }

    fn deferred(
        &self,
        context: Arc<Shell>,
        is_midway: bool,
        make: impl FnOnce() -> Arc<Packed> + Send + 'static,
    ) -> Arc<Snapshot> {
        let packed = Arc::new(Lazy::new(Box::new(make)));
        let (own, enum_loops) = (packed.clone(), self.enum_loops.clone());
        Arc::new(Snapshot { model: Lazy::new(Box::new(move || own.unpack())), enum_loops, packed, context, is_midway })
    }

    fn given(enum_loops: Arc<EnumLoops>, model: Model) -> Arc<Snapshot> {
        let (context, own) = (Arc::new(Shell::of(&model)), model.clone());
        let packed = Arc::new(Lazy::new(Box::new(move || Packed::of(&own))));
        Arc::new(Snapshot { model: Lazy::new(Box::new(move || model)), enum_loops, packed, context, is_midway: false })
    }

    /// The sources, frames and functions that this state's terms and origins point into. It has no constraints, and
    /// its declarations may be as they are later in the same step.
    pub fn context(&self) -> &Model {
        &self.context.model
    }

    /// The model without its constraints.
    pub fn shell(&self) -> &Model {
        if self.is_midway { &self.packed().shell.model } else { self.context() }
    }

    pub fn packed(&self) -> &Arc<Packed> {
        &self.packed
    }

    /// Whether it is the whole state that the history has as `packed`.
    pub(super) fn is(&self, packed: &Packed) -> bool {
        Arc::ptr_eq(&self.context, &packed.shell)
    }

    pub fn names(&self) -> &Names {
        self.context.names()
    }

    /// A printer for terms, and for every item but a constraint.
    pub fn printer(&self, limit: usize) -> Printer<'_> {
        self.printer_of(self.shell(), limit)
    }

    /// A printer for terms alone.
    pub fn term_printer(&self, limit: usize) -> Printer<'_> {
        self.printer_of(self.context(), limit)
    }

    /// A printer for this state or one a little earlier. It writes a long array by the name of the parameter that has it.
    pub fn printer_of<'a>(&'a self, model: &'a Model, limit: usize) -> Printer<'a> {
        Printer::new(model, self.names()).with_limit(limit).with_tables(self.tables())
    }

    pub fn tables(&self) -> &Tables {
        self.context.tables()
    }

    /// The declaration that prints under this name, here or in FlatZinc, whether or not it has been removed.
    pub fn find(&self, name: &str) -> Option<VarId> {
        let among = |names: &Names| (0..self.shell().decls.len() as u32).map(VarId).find(|&id| names.get(id) == name);
        among(self.names()).or_else(|| name.contains("quoted_").then(|| among(&Names::for_flatzinc(self.shell())))?)
    }

    pub fn live_names(&self) -> impl Iterator<Item = &str> {
        self.shell().live_decls().map(|(id, _)| self.names().get(id))
    }

    pub fn size(&self) -> Size {
        self.packed().size
    }
}

impl Model {
    /// Whether a variable is `whole`, or an element or a part of it.
    pub(crate) fn is_within(&self, id: VarId, whole: VarId) -> bool {
        id == whole
            || matches!(self.decl(id).role, Role::Cell(outer, _) | Role::Part(outer) if self.is_within(outer, whole))
    }
}
