//! Types as MiniZinc text.
use std::fmt;

use super::print::quoted;
use super::{Base, Layout, Type};

impl Type {
    /// The type as MiniZinc source, with `int` for each enum that `is_named` turns down.
    pub fn spelt(self, is_named: &dyn Fn(Type) -> bool) -> String {
        self.spelt_with(is_named, |layout, fields| spell_structure(layout, fields.into_iter()))
    }

    fn spelt_with(self, is_named: &dyn Fn(Type) -> bool, structure: fn(&Layout, Vec<String>) -> String) -> String {
        let scalar = |ty: Type| match ty.enum_name().filter(|_| is_named(ty)) {
            Some(name) => quoted(name.as_str()).into_owned(),
            None => ty.base.keyword().to_string(),
        };
        let indices: Vec<_> = (0..self.dims()).map(|dimension| scalar(self.index(dimension))).collect();
        let array = if self.is_array() { format!("array[{}] of ", indices.join(",")) } else { String::new() };
        let fields = self.fields().map(|field| field.spelt_with(is_named, structure));
        let element = self.layout().map_or_else(|| scalar(self), |layout| structure(&layout, fields.collect()));
        array + &self.qualifiers() + &element
    }

    /// The words before the base type or the domain. A structure's fields have their own `var`.
    pub(super) fn qualifiers(self) -> String {
        let is_var = self.is_var() && !matches!(self.base, Base::Ann | Base::Structure);
        let words = [(is_var, "var "), (self.is_opt(), "opt "), (self.is_set(), "set of ")];
        words.iter().filter(|(applies, _)| *applies).map(|(_, word)| *word).collect()
    }
}

pub(super) fn spell_structure(layout: &Layout, fields: impl Iterator<Item = String>) -> String {
    let Layout::Record(names) = layout else { return format!("tuple({})", fields.collect::<Vec<_>>().join(", ")) };
    let fields: Vec<_> =
        fields.zip(names.iter()).map(|(ty, name)| format!("{ty}: {}", quoted(name.as_str()))).collect();
    format!("record({})", fields.join(", "))
}

/// With `{:#}` it is as the user would write it. Otherwise enums are `int`, and an inner array is in a tuple.
impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let as_written = |layout: &Layout, fields: Vec<String>| match layout {
            Layout::Nested => fields.concat(),
            _ => spell_structure(layout, fields.into_iter()),
        };
        out.write_str(&if out.alternate() { self.spelt_with(&|_| true, as_written) } else { self.spelt(&|_| false) })
    }
}

impl fmt::Debug for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
