//! Types with type variables in them, and how arguments bind those.
use smallvec::SmallVec;

use super::subtyping::{FORGETS_ENUM, is_listed_as_array, join, varified, with_bottom_as_int};
use crate::model::{Base, Layout, Type};
use crate::source::Symbol;

/// Added to the cost of a coercion, so that the more specific of two overloads wins.
const GENERIC_ELEMENT: u32 = 1;
const GENERIC_DIMENSIONS: u32 = 1;

#[derive(Clone, PartialEq)]
pub(super) struct Pattern {
    /// With `int` for each type variable, and for a structure.
    pub ty: Type,
    pub element: Element,
    /// `$X`, which stands for any number of dimensions.
    pub dimensions: Option<Symbol>,
    /// The dimensions that `$$E` indexes.
    pub index_enums: Vec<(usize, Symbol)>,
    /// `any`: it is a decision, or optional, if what the type variable stands for is.
    pub follows_inst: bool,
}

#[derive(Clone, PartialEq)]
pub(super) enum Element {
    Known,
    /// `$T`
    Any(Symbol),
    /// `$$E`
    Enum(Symbol),
    Fields(Layout, Vec<Pattern>),
}

#[derive(Clone, Default)]
pub(super) struct Bindings {
    elements: SmallVec<[(Symbol, Type); 2]>,
    /// An array with those dimensions.
    dimensions: SmallVec<[(Symbol, Type); 2]>,
    /// The type of `[]` or `_` is left for the context of the call to decide.
    pub keeps_bottom: bool,
}

impl Bindings {
    fn widen(&mut self, name: Symbol, ty: Type) -> Option<()> {
        match self.elements.iter_mut().find(|(bound, _)| *bound == name) {
            Some((_, earlier)) => *earlier = join(*earlier, ty)?,
            None => self.elements.push((name, ty)),
        }
        Some(())
    }

    fn enum_of(&self, name: Symbol) -> Type {
        lookup(&self.elements, name).unwrap_or(Type::INT)
    }
}

impl Pattern {
    /// The pattern and those of its fields, at any depth.
    pub fn parts(&self) -> Vec<&Pattern> {
        let fields = if let Element::Fields(_, fields) = &self.element { &fields[..] } else { &[] };
        std::iter::once(self).chain(fields.iter().flat_map(Pattern::parts)).collect()
    }

    pub fn open_insts(&self) -> usize {
        match &self.element {
            Element::Fields(_, fields) => fields.iter().map(Pattern::open_insts).sum(),
            _ => self.follows_inst.into(),
        }
    }

    pub fn element_variable(&self) -> Option<Symbol> {
        if let Element::Any(name) = self.element { Some(name) } else { None }
    }

    pub fn bind(&self, mut arg: Type, bindings: &mut Bindings) -> Option<()> {
        if self.ty.is_array() && is_listed_as_array(arg) {
            arg = arg.with_set(false).with_dims(1);
        }
        if let Some(name) = self.dimensions {
            arg.is_array().then_some(())?;
            bindings.dimensions.push((name, arg));
        }
        for &(dimension, name) in self.index_enums.iter().filter(|_| arg.base != Base::Bottom) {
            bindings.widen(name, arg.index(dimension))?;
        }
        match &self.element {
            Element::Known => Some(()),
            Element::Enum(_) if arg.base == Base::Bottom => Some(()),
            Element::Enum(name) => bindings.widen(*name, Type::INT.with_enum(arg.enum_number())),
            Element::Any(name) => {
                let is_opt = arg.is_opt() && self.follows_inst && !self.ty.is_opt();
                bindings.widen(*name, arg.element().with_set(arg.is_set() && !self.ty.is_set()).with_opt(is_opt))
            }
            // The fields of `[]` or `<>` could be anything.
            Element::Fields(_, fields) if arg.base == Base::Bottom => {
                fields.iter().try_for_each(|field| field.bind(Type::of(Base::Bottom).shaped_like(field.ty), bindings))
            }
            Element::Fields(_, fields) => {
                fields.iter().zip(arg.fields()).try_for_each(|(field, ty)| field.bind(ty, bindings))
            }
        }
    }

    /// What it costs that the pattern is less specific than `arg`.
    pub fn generality(&self, arg: Type) -> u32 {
        let element = match &self.element {
            Element::Known => 0,
            Element::Enum(_) => FORGETS_ENUM * u32::from(arg.enum_number() > 0),
            Element::Any(_) => {
                let forgotten = FORGETS_ENUM * u32::from(arg.enum_number() > 0);
                GENERIC_ELEMENT + forgotten + u32::from(arg.is_set() && !self.ty.is_set())
            }
            Element::Fields(_, fields) => fields.iter().zip(arg.fields()).map(|(field, ty)| field.generality(ty)).sum(),
        };
        element + self.dimensions.map_or(0, |_| GENERIC_DIMENSIONS)
    }

    /// `None` if a type variable is not bound.
    pub fn instantiate(&self, bindings: &Bindings) -> Option<Type> {
        let element = match &self.element {
            Element::Known => self.ty,
            Element::Enum(name) => self.ty.with_enum(bindings.enum_of(*name).enum_number()),
            Element::Any(name) => {
                let bound = lookup(&bindings.elements, *name)?;
                let bound = if bindings.keeps_bottom { bound } else { with_bottom_as_int(bound) };
                let ty =
                    bound.with_set(bound.is_set() || self.ty.is_set()).with_opt(bound.is_opt() || self.ty.is_opt());
                match ty.base {
                    _ if self.follows_inst => ty,
                    Base::Structure if self.ty.is_var() => varified(ty).unwrap_or(ty),
                    _ if self.ty.is_var() => varified(ty).unwrap_or(ty.with_var(false)),
                    base => ty.with_var(base == Base::Ann),
                }
            }
            Element::Fields(layout, fields) => {
                let fields = fields.iter().map(|field| field.instantiate(bindings)).collect::<Option<_>>()?;
                Type::of_structure(layout.clone(), fields)?.with_opt(self.ty.is_opt())
            }
        };
        if self.index_enums.is_empty() {
            let array = self.dimensions.map_or(Some(self.ty), |name| lookup(&bindings.dimensions, name))?;
            return Some(element.shaped_like(array));
        }
        let index = |dimension| match self.index_enums.iter().find(|(own, _)| *own == dimension) {
            Some(&(_, name)) => bindings.enum_of(name),
            None => self.ty.index(dimension),
        };
        Some(element.indexed_by((0..self.ty.dims()).map(index)))
    }

    /// The type with `int` for each type variable, and one dimension wherever any number will do.
    pub fn at_integers(&self) -> Option<Type> {
        let Element::Fields(layout, fields) = &self.element else { return Some(self.ty) };
        let fields = fields.iter().map(Pattern::at_integers).collect::<Option<_>>()?;
        Some(Type::of_structure(layout.clone(), fields)?.with_opt(self.ty.is_opt()).shaped_like(self.ty))
    }
}

fn lookup(bindings: &[(Symbol, Type)], name: Symbol) -> Option<Type> {
    bindings.iter().find(|(bound, _)| *bound == name).map(|(_, value)| *value)
}
