//! A whole state in its packed form.
use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHasher;

use super::constraints::Constraints;
use super::form::{Mark, Sought};
use super::outline::{Outline, later};
use super::shell::Shell;
use super::tape::{Tape, Writer, mixed};
use crate::debugger::prose::counted;
use crate::model::print::Item;
use crate::model::{Decl, Has, Model, Origin, Term, VarId};

/// So many declarations are searched or passed over together.
const GROUP: usize = 256;

/// All that takes a pass over the model is worked out when this is made, so that no question has to.
pub(crate) struct Packed {
    pub shell: Arc<Shell>,
    pub constraints: Arc<Constraints>,
    pub outline: Outline,
    pub size: Size,
    /// The declarations that have a node in some part, in groups. A group's tape has their origins and no tokens.
    composed: Vec<(Vec<VarId>, Tape)>,
}

/// How large a model is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Size {
    pub variables: usize,
    /// Each conjunct counts, so that the figure grows as loops unroll and not only when items are split.
    pub constraints: usize,
}

impl Packed {
    /// The first state of a history.
    pub fn of(model: &Model) -> Arc<Packed> {
        Packed::new(model, Arc::new(Constraints::of(&model.constraints)))
    }

    /// A later state of the same history.
    pub fn then(&self, model: &Model) -> Arc<Packed> {
        let later = Packed::new(model, self.constraints.then(&model.constraints));
        later.shell.borrow_names(&self.shell);
        later
    }

    /// This state again, after steps that have only noted things.
    pub fn with_notes_of(&self, model: &Model) -> Arc<Packed> {
        self.constraints.shelve(&model.constraints);
        self.then(model)
    }

    fn new(model: &Model, constraints: Arc<Constraints>) -> Arc<Packed> {
        let variables = model.live_decls().filter(|(_, decl)| is_counted_variable(decl)).count();
        let (size, shell) = (Size { variables, constraints: constraints.conjuncts }, Arc::new(Shell::of(model)));
        shell.tables();
        let outline = Outline::of(model, constraints.row_count());
        Arc::new(Packed { shell, constraints, outline, size, composed: composed_decls(model) })
    }

    pub fn unpack(&self) -> Model {
        Model { constraints: self.constraints.unpack(), ..self.shell.model.clone() }
    }

    /// Those of the declarations with a node in some part that may have a sought origin, or hold one.
    pub fn search_decls(&self, is_sought: Sought<'_>) -> impl Iterator<Item = (VarId, &Decl)> {
        let groups = self.composed.iter().filter(move |(_, tape)| tape.may_hold(is_sought));
        groups.flat_map(|(ids, _)| ids).map(|&id| (id, self.shell.model.decl(id)))
    }

    /// Terms that between them have every node of a sought origin, in the order of [`Model::root_terms`].
    pub fn search(&self, is_sought: Sought<'_>) -> Vec<Term> {
        let constraints = self.constraints.search(is_sought).into_iter().map(|found| found.term);
        let (before, after) = self.roots_around_constraints(is_sought);
        before.cloned().chain(constraints).chain(after.cloned()).collect()
    }

    /// Visits the origin of every operation that is sought, and some others, once or more.
    pub fn for_each_operation(&self, is_sought: Sought<'_>, visit: &mut impl FnMut(Origin)) {
        self.constraints.for_each_operation(is_sought, visit);
        let (before, after) = self.roots_around_constraints(is_sought);
        for root in before.chain(after) {
            root.walk(Has::OPERATION, &mut |term| term.origin().into_iter().for_each(&mut *visit));
        }
    }

    fn roots_around_constraints(
        &self,
        is_sought: Sought<'_>,
    ) -> (impl Iterator<Item = &Term>, impl Iterator<Item = &Term>) {
        let model = &self.shell.model;
        let declared = self.search_decls(is_sought).flat_map(|(_, decl)| decl.parts());
        let assigned = model.assignments.iter().map(|assignment| &assignment.value);
        (declared.chain(assigned), [&model.solve.objective, &model.solve.annotations].into_iter().chain(&model.outputs))
    }

    /// Runs of rows of the listing that are constraints in which nothing is sought.
    pub fn rows_without(&self, is_sought: Sought<'_>) -> impl Iterator<Item = Range<usize>> {
        let first = self.outline.constraints.start;
        self.constraints.rows_without(is_sought).map(move |rows| first + rows.start..first + rows.end)
    }

    /// A key for each row of the listing from one on. In two states of a run, rows with equal keys are the same row.
    pub fn keys_from(&self, row: usize) -> impl Iterator<Item = u64> {
        self.outline.runs_from(row).flat_map(move |(rows, first)| -> Box<dyn Iterator<Item = u64>> {
            match first {
                Item::Constraint(_) => {
                    Box::new(self.constraints.keys_from(rows.start - self.outline.constraints.start))
                }
                _ => Box::new((0..rows.len()).map(move |offset| key_of(&self.shell.model, later(first, offset)))),
            }
        })
    }
}

/// Outside constraints nothing is packed, so a term that has not changed is where it was.
fn key_of(model: &Model, item: Item) -> u64 {
    fn key<'a>(facts: impl Hash, terms: impl IntoIterator<Item = &'a Term>) -> u64 {
        let mut hasher = FxHasher::default();
        facts.hash(&mut hasher);
        for term in terms {
            std::mem::discriminant(term).hash(&mut hasher);
            match term {
                Term::Omitted => {}
                Term::Node(node) => node.address().hash(&mut hasher),
                Term::Set(set) => std::ptr::from_ref(&**set).hash(&mut hasher),
                leaf => leaf.hash(&mut hasher),
            }
        }
        mixed(0, hasher.finish())
    }
    match item {
        Item::Decl(id) => key((item, model.decl(id).ty, model.decl(id).is_defined), model.decl(id).parts()),
        Item::AnnotationDecl(index) => key(item, &model.annotation_decls[index].params),
        Item::Assignment(index) => key(model.assignments[index].target, [&model.assignments[index].value]),
        Item::Function(index) => {
            let function = &model.functions[index];
            key((item, function.result), function.params.iter().chain([&function.body]))
        }
        Item::Solve => key((item, model.solve.goal as u8), [&model.solve.objective, &model.solve.annotations]),
        Item::Output(index) => key(item, [&model.outputs[index]]),
        Item::Constraint(_) => unreachable!("the keys of constraints are in their chunks"),
    }
}

fn composed_decls(model: &Model) -> Vec<(Vec<VarId>, Tape)> {
    let has_node = |decl: &Decl| decl.parts().into_iter().any(|part| part.as_node().is_some());
    let ids: Vec<_> = model.elaborate_decls().filter(|(_, decl)| has_node(decl)).map(|(id, _)| id).collect();
    let mut writer = Writer::default();
    let group = |ids: &[VarId]| {
        for decl in ids.iter().map(|&id| model.decl(id)) {
            writer.note_origin(decl.origin, Mark::Item { is_spread: false });
            decl.parts().into_iter().for_each(|part| writer.note_origins_in(part));
        }
        (ids.to_vec(), writer.finish())
    };
    ids.chunks(GROUP).map(group).collect()
}

/// An array counts as one variable until its elements have declarations of their own.
pub(crate) fn is_counted_variable(decl: &Decl) -> bool {
    decl.ty.is_var() && !(decl.ty.is_array() && (decl.is_settled || decl.definition.elements().is_some()))
}

impl fmt::Display for Size {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}, {}", counted(self.variables, "variable"), counted(self.constraints, "constraint"))
    }
}
