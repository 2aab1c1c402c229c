//! What the numbers in a `Type` stand for. The tables are the process's, and an entry ends with its last model.
use std::cell::RefCell;
use std::hash::Hash;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashSet;

use super::leased_table::LeasedTable;
use super::{Base, Type};
use crate::source::Symbol;

static ENUM_NAMES: LeasedTable<Symbol> = LeasedTable::new();
static INDEX_ENUMS: LeasedTable<Arc<[u16]>> = LeasedTable::new();
static STRUCTURES: LeasedTable<Arc<Structure>> = LeasedTable::new();

thread_local! {
    /// The lease of the model that this thread is checking.
    static LEASE: RefCell<Option<TypeLease>> = const { RefCell::new(None) };
}

/// A model's hold on the enums and structures that its types name. Its states share one.
#[derive(Clone, Debug, Default)]
pub(crate) struct TypeLease(Arc<Mutex<Held>>);

#[derive(Debug, Default)]
struct Held {
    enum_names: FxHashSet<u16>,
    index_enums: FxHashSet<u16>,
    structures: FxHashSet<u16>,
}

impl Drop for Held {
    fn drop(&mut self) {
        ENUM_NAMES.release(self.enum_names.drain());
        INDEX_ENUMS.release(self.index_enums.drain());
        STRUCTURES.release(self.structures.drain());
    }
}

impl TypeLease {
    /// The types that `work` makes on this thread last as long as the lease. One made under no lease never ends.
    pub fn cover<T>(&self, work: impl FnOnce() -> T) -> T {
        let outer = LEASE.replace(Some(self.clone()));
        let result = work();
        LEASE.set(outer);
        result
    }
}

/// `None` once the numbers have run out.
fn number<T: Clone + Eq + Hash>(
    table: &LeasedTable<T>,
    held: fn(&mut Held) -> &mut FxHashSet<u16>,
    value: T,
) -> Option<u16> {
    LEASE.with_borrow(|lease| {
        let mut lease = lease.as_ref().map(|lease| lease.0.lock().unwrap_or_else(PoisonError::into_inner));
        table.hold(value, |number| lease.as_mut().is_none_or(|lease| held(lease).insert(number)))
    })
}

/// What tells the fields of a structure apart.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Layout {
    Tuple,
    /// The names are sorted.
    Record(Arc<[Symbol]>),
    /// A tuple of one array, which is how an array holds another.
    Nested,
}

impl Layout {
    /// What follows the dot for a field, which is counted from 0.
    pub fn label(&self, field: usize) -> String {
        match self {
            Layout::Record(names) => names[field].to_string(),
            _ => (field + 1).to_string(),
        }
    }
}

#[derive(PartialEq, Eq, Hash)]
struct Structure {
    layout: Layout,
    fields: Vec<Type>,
}

impl Type {
    pub fn of_enum(name: Symbol) -> Option<Type> {
        Some(Type::INT.with_enum(number(&ENUM_NAMES, |held| &mut held.enum_names, name)?))
    }

    /// The number of the enum that the integers in this belong to, or 0.
    pub fn enum_number(self) -> u16 {
        if self.base == Base::Int { self.detail } else { 0 }
    }

    pub fn enum_name(self) -> Option<Symbol> {
        ENUM_NAMES.get(self.enum_number())
    }

    pub fn with_enum(mut self, number: u16) -> Type {
        if self.base == Base::Int {
            self.detail = number;
        }
        self
    }

    /// The type of an index in a dimension, which is counted from 0.
    pub fn index(self, dimension: usize) -> Type {
        let numbers = INDEX_ENUMS.get(self.index_detail);
        Type::INT.with_enum(numbers.and_then(|numbers| numbers.get(dimension).copied()).unwrap_or(0))
    }

    /// An array with a dimension for each of `indices`, which are types of indices or of index sets.
    pub fn indexed_by(self, indices: impl IntoIterator<Item = Type>) -> Type {
        let numbers: Vec<_> = indices.into_iter().map(Type::enum_number).collect();
        let mut array = self.with_dims(numbers.len());
        if numbers.iter().any(|&number| number > 0) {
            array.index_detail = number(&INDEX_ENUMS, |held| &mut held.index_enums, numbers.into()).unwrap_or(0);
        }
        array
    }

    /// This element in an array with the dimensions of `array`, or alone if that is not one.
    pub fn shaped_like(self, array: Type) -> Type {
        let mut shaped = self.with_dims(array.dims());
        shaped.index_detail = array.index_detail;
        shaped
    }

    pub fn of_structure(layout: Layout, fields: Vec<Type>) -> Option<Type> {
        let mut ty = Type::of(Base::Structure).with_var(fields.iter().any(|field| field.is_var()));
        ty.detail = number(&STRUCTURES, |held| &mut held.structures, Arc::new(Structure { layout, fields }))?;
        Some(ty)
    }

    fn structure(self) -> Option<Arc<Structure>> {
        if self.base == Base::Structure { STRUCTURES.get(self.detail) } else { None }
    }

    pub fn layout(self) -> Option<Layout> {
        self.structure().map(|structure| structure.layout.clone())
    }

    /// The types of a structure's fields. In a fixed structure all of them are fixed.
    pub fn fields(self) -> impl ExactSizeIterator<Item = Type> {
        let structure = self.structure();
        let count = structure.as_ref().map_or(0, |structure| structure.fields.len());
        let declared = move |field: usize| structure.as_ref().map_or(self, |structure| structure.fields[field]);
        (0..count).map(declared).map(move |field| field.with_var(field.is_var() && self.is_var()))
    }

    /// The same structure, or array of them, with other types for its fields.
    pub fn with_fields(self, fields: Vec<Type>) -> Option<Type> {
        Some(Type::of_structure(self.layout()?, fields)?.with_opt(self.is_opt()).shaped_like(self))
    }

    /// Whether the type, or that of a field at any depth, passes `test`.
    pub fn contains(self, test: &dyn Fn(Type) -> bool) -> bool {
        test(self) || self.fields().any(|field| field.contains(test))
    }

    pub fn mentions_enum(self) -> bool {
        self.contains(&|ty| ty.enum_number() > 0 || ty.index_detail > 0)
    }
}

#[test]
fn equal_structures_are_one_type() {
    let pair = || Type::of_structure(Layout::Tuple, vec![Type::INT.with_var(true), Type::BOOL]).unwrap();
    assert_eq!(pair(), pair());
    assert_eq!(pair().to_string(), "tuple(var int, bool)");
    assert_eq!(pair().with_var(false).with_dims(1).to_string(), "array[int] of tuple(int, bool)");
}

#[test]
fn a_program_can_load_more_types_than_there_are_numbers() {
    let record = |name: &str| Type::of_structure(Layout::Record([name.into()].into()), vec![Type::INT]);
    let kept = TypeLease::default();
    let first = kept.cover(|| record("kept")).unwrap();
    for model in 0..70_000 {
        let name = format!("field_{model}");
        let types = || record("kept").and(record(&name)).and(Type::of_enum(name.as_str().into()));
        assert!(TypeLease::default().cover(types).is_some());
    }
    assert_eq!(first.to_string(), "record(int: kept)");
}
