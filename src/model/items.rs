//! The items of a model.
use std::num::NonZeroU32;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use super::{Build, Control, FunctionRef, Origin, PassedOver, Shape, Term, Type, VarId};
use crate::source::Symbol;

/// The function that is true where the body around it is inlined in the root context.
pub(crate) const IN_ROOT_CONTEXT: &str = "mzn_in_root_context";

/// Where a declaration comes from, which decides how it is named.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// Declared at the top level of the source.
    Declared,
    /// An element of an array, at an offset from the first.
    Cell(VarId, u32),
    /// A part of a tuple, a record or an optional variable. Its `name` says which.
    Part(VarId),
    /// Made by a step. Its `name` is only the stem of what is printed.
    Introduced,
}

/// A top-level parameter or variable. Parts that it lacks are `Term::Omitted`.
#[derive(Clone, Debug)]
pub(crate) struct Decl {
    pub name: Symbol,
    pub ty: Type,
    pub role: Role,
    pub origin: Origin,
    /// A set or a float range; for a set variable, what its members are drawn from.
    pub domain: Term,
    pub definition: Term,
    /// Read and written as if they were fields of the declaration itself.
    pub extras: Option<Arc<Extras>>,
    /// The definition is written out, and known to fit the domain and the index sets.
    pub is_settled: bool,
    /// A solver must print it.
    pub is_output: bool,
    /// Some constraint is marked as defining it.
    pub is_defined: bool,
    /// An integer in 0..1 that stands for a Boolean.
    pub was_boolean: bool,
    /// No longer part of the model; it stays in the table so that numbers do not shift.
    pub is_removed: bool,
}

/// The parts of a [`Decl`] that nearly all variables lack, and so take no room for.
#[derive(Clone, Debug, Default)]
pub(crate) struct Extras {
    /// An array of annotations.
    pub annotations: Term,
    /// An array with a set for each dimension, omitted where the declaration says `int`.
    pub index_sets: Term,
    /// The shape that an array of variables has in the source, once a step has worked it out.
    pub source_shape: Option<Arc<Shape>>,
}

impl Deref for Decl {
    type Target = Extras;

    #[inline(always)]
    fn deref(&self) -> &Extras {
        static NONE: Extras = Extras { annotations: Term::Omitted, index_sets: Term::Omitted, source_shape: None };
        self.extras.as_deref().unwrap_or(&NONE)
    }
}

impl DerefMut for Decl {
    fn deref_mut(&mut self) -> &mut Extras {
        Arc::make_mut(self.extras.get_or_insert_default())
    }
}

impl Decl {
    pub fn new(name: Symbol, ty: Type, role: Role, origin: Origin) -> Self {
        Self {
            name,
            ty,
            role,
            origin,
            domain: Term::Omitted,
            definition: Term::Omitted,
            extras: None,
            is_settled: false,
            is_output: false,
            is_defined: false,
            was_boolean: false,
            is_removed: false,
        }
    }

    pub fn with_annotations(mut self, annotations: Term) -> Decl {
        self.set_annotations(annotations);
        self
    }

    pub fn with_index_sets(mut self, index_sets: Term) -> Decl {
        if self.extras.is_some() || !index_sets.is_omitted() {
            self.index_sets = index_sets;
        }
        self
    }

    pub fn with_source_shape(mut self, shape: Shape) -> Decl {
        self.source_shape = Some(Arc::new(shape));
        self
    }

    /// Unlike an assignment to the field, this makes no room for an empty slot.
    pub fn set_annotations(&mut self, annotations: Term) {
        if self.extras.is_some() || !annotations.is_omitted() {
            self.annotations = annotations;
        }
    }

    pub fn add_annotations(&mut self, added: Vec<Term>) {
        self.set_annotations(Build(self.origin).annotation_list(self.annotations.args().iter().cloned().chain(added)));
    }

    pub fn is_marked(&self, annotation: &str) -> bool {
        self.annotations.args().iter().any(|own| own.op() == Some(super::Op::Annotation(annotation.into())))
    }

    /// The slots that hold terms, in a fixed order.
    pub fn parts(&self) -> [&Term; 4] {
        [&self.index_sets, &self.domain, &self.definition, &self.annotations]
    }

    /// One of [`Decl::parts`].
    pub fn part_mut(&mut self, slot: usize) -> &mut Term {
        match slot {
            0 => &mut self.index_sets,
            1 => &mut self.domain,
            2 => &mut self.definition,
            _ => &mut self.annotations,
        }
    }
}

/// A stand-alone `name = value;`.
#[derive(Clone, Debug)]
pub(crate) struct Assignment {
    pub target: VarId,
    pub value: Term,
    pub origin: Origin,
}

/// A constraint item: a Boolean term that must hold.
#[derive(Clone, Debug)]
pub(crate) struct Constraint {
    pub term: Term,
    /// Stands in for the term's origin where the term is a leaf.
    pub origin: Origin,
    /// One more than the number of [`Constraint::defined`], which saves a fifth of the item's size.
    defines: Option<NonZeroU32>,
}

impl Constraint {
    pub fn new(term: Term, origin: Origin) -> Self {
        Self { term, origin, defines: None }
    }

    /// The variable that it is marked as defining.
    pub fn defined(&self) -> Option<VarId> {
        self.defines.map(|number| VarId(number.get() - 1))
    }

    pub fn set_defined(&mut self, defined: Option<VarId>) {
        self.defines = defined.and_then(|id| NonZeroU32::new(id.0 + 1));
    }

    /// Where it comes from.
    pub fn origin(&self) -> Origin {
        self.term.origin().unwrap_or(self.origin)
    }

    /// Moves it out, and leaves a gap.
    pub fn take(&mut self) -> Self {
        Self { term: std::mem::take(&mut self.term), ..*self }
    }

    /// Starts to fetch the items that a pass over `list` comes to next. Such a pass mostly waits for memory.
    #[inline]
    pub fn prefetch_after(list: &[Constraint], index: usize) {
        if let Some(far) = list.get(index + 12) {
            far.term.prefetch();
            list[index + 6].term.args().iter().take(2).for_each(Term::prefetch);
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Goal {
    #[default]
    Satisfy,
    Minimize,
    Maximize,
}

/// The solve item.
#[derive(Clone, Debug, Default)]
pub(crate) struct Solve {
    pub goal: Goal,
    pub objective: Term,
    /// An array of annotations.
    pub annotations: Term,
    pub origin: Origin,
}

/// A predicate, test or function, at one choice of types if it is polymorphic.
#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub name: Symbol,
    /// `Op::Decl` nodes.
    pub params: Vec<Term>,
    pub result: Type,
    /// Omitted for a predicate that the solver provides. A declared result domain is a `let` in here.
    pub body: Term,
    /// For a solver's predicate that is marked `fs_native`: the body that it is written with. No step sees it, and
    /// a stand-alone state prints it, so that any compiler can run that state.
    pub meaning: Term,
    /// Marked `promise_total`.
    pub is_total: bool,
    /// Its body leads back to it. Of functions that call each other, at least one is marked.
    pub is_recursive: bool,
    /// Marked `cache_result`.
    pub is_cached: bool,
    /// Its body calls `mzn_in_root_context`.
    pub asks_for_context: bool,
    /// The model's overloads for arguments that turn out to be fixed or to occur, the narrowest first.
    pub special_cases: Vec<FunctionRef>,
    /// `name_reif`, if there is one that takes these arguments and a Boolean.
    pub reified: Option<FunctionRef>,
    /// `name_imp` likewise, whose Boolean only implies the constraint.
    pub implied: Option<FunctionRef>,
    /// For a solver's predicate with no `_reif`: our own definition, which can stand in any context.
    pub fallback: Option<FunctionRef>,
    /// For any predicate of a library over ours: our own definition, which `verify` holds it against.
    pub replaces: Option<FunctionRef>,
    pub passed_over: Vec<PassedOver>,
    pub origin: Origin,
}

impl Function {
    /// What a call of it may become, given its arguments and its context.
    pub fn other_forms(&self) -> impl Iterator<Item = FunctionRef> {
        [self.reified, self.implied, self.fallback].into_iter().flatten().chain(self.special_cases.iter().copied())
    }
}

/// A named part of the text of a solution.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Section {
    pub name: String,
    /// Its text is one value in JSON.
    pub is_json: bool,
}

/// An `annotation` item.
#[derive(Clone, Debug)]
pub(crate) struct AnnotationDecl {
    pub name: Symbol,
    /// `Op::Decl` nodes.
    pub params: Vec<Term>,
    pub control: Control,
    pub origin: Origin,
    pub is_removed: bool,
}

#[test]
fn items_stay_small() {
    assert!(size_of::<Decl>() <= 80 && size_of::<Constraint>() <= 32);
}
