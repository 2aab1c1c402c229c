//! Type-insts, packed small enough to sit in every term.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Base {
    Bool,
    Int,
    Float,
    Str,
    Ann,
    /// A tuple or record; `Type::detail` says which.
    Structure,
    /// The element type of `[]`, `{}` and `<>` before a context decides it.
    Bottom,
}

const VAR: u8 = 1;
const OPT: u8 = 2;
const SET: u8 = 4;
const DIMS_SHIFT: u8 = 3;

/// A MiniZinc type-inst: what kind of value a term has, and whether it is a decision.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Type {
    pub base: Base,
    bits: u8,
    /// Which enum an integer belongs to, or which structure this is; 0 for neither.
    pub detail: u16,
    /// Which list of enums indexes an array; 0 for plain integers.
    pub index_detail: u16,
}

impl Type {
    pub const BOOL: Type = Type::of(Base::Bool);
    pub const INT: Type = Type::of(Base::Int);
    pub const FLOAT: Type = Type::of(Base::Float);
    pub const STR: Type = Type::of(Base::Str);
    /// Annotations may mention variables, so steps rewrite them and nothing evaluates them.
    pub const ANN: Type = Type::of(Base::Ann).with_var(true);
    pub const INT_SET: Type = Type::INT.with_set(true);

    pub const fn of(base: Base) -> Type {
        Type { base, bits: 0, detail: 0, index_detail: 0 }
    }

    const fn with_bit(self, bit: u8, on: bool) -> Type {
        Type { bits: if on { self.bits | bit } else { self.bits & !bit }, ..self }
    }

    pub const fn with_var(self, is_var: bool) -> Type {
        self.with_bit(VAR, is_var)
    }

    pub const fn with_opt(self, is_opt: bool) -> Type {
        self.with_bit(OPT, is_opt)
    }

    pub const fn with_set(self, is_set: bool) -> Type {
        self.with_bit(SET, is_set)
    }

    /// An array of up to 31 dimensions, indexed by plain integers.
    pub const fn with_dims(self, dims: usize) -> Type {
        Type { bits: self.bits & (VAR | OPT | SET) | (dims as u8) << DIMS_SHIFT, index_detail: 0, ..self }
    }

    pub const fn element(self) -> Type {
        self.with_dims(0)
    }

    pub const fn is_var(self) -> bool {
        self.bits & VAR != 0
    }

    pub const fn is_opt(self) -> bool {
        self.bits & OPT != 0
    }

    /// A set, or an array of sets.
    pub const fn is_set(self) -> bool {
        self.bits & SET != 0
    }

    pub const fn dims(self) -> usize {
        (self.bits >> DIMS_SHIFT) as usize
    }

    pub const fn is_array(self) -> bool {
        self.dims() > 0
    }

    /// A decision that is neither an array nor an annotation.
    #[inline(always)]
    pub fn is_one_variable(self) -> bool {
        self.bits & !(OPT | SET) == VAR && self.base != Base::Ann
    }

    /// One value of `base`: not optional, a set or an array.
    pub fn is_scalar(self, base: Base) -> bool {
        self.base == base && self.bits & !VAR == 0
    }

    /// Such a term is a Boolean context: undefinedness below it makes it false.
    pub fn is_bool(self) -> bool {
        self.is_scalar(Base::Bool)
    }

    pub fn is_int(self) -> bool {
        self.is_scalar(Base::Int)
    }

    pub fn is_float(self) -> bool {
        self.is_scalar(Base::Float)
    }

    /// A solver has nothing like it, so it has to be split into plain parts.
    pub fn is_composite(self) -> bool {
        self.is_opt() || self.base == Base::Structure
    }

    pub fn is_number(self) -> bool {
        self.is_int() || self.is_float()
    }
}

impl Base {
    pub fn keyword(self) -> &'static str {
        match self {
            Base::Bool => "bool",
            Base::Int | Base::Bottom => "int",
            Base::Float => "float",
            Base::Str => "string",
            Base::Ann => "ann",
            Base::Structure => "tuple",
        }
    }
}
