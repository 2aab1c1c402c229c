//! The printer's state, which `expr` and `item` write into.
use super::exports::Exports;
use super::names::Names;
use super::tables::Tables;
use crate::model::Model;

/// Writes the terms and items of one state as MiniZinc text.
pub(crate) struct Printer<'a> {
    pub(super) model: &'a Model,
    pub(super) names: &'a Names,
    pub(super) out: String,
    /// The binders around the term being printed, and the names that they print under.
    pub(super) locals: Vec<(u32, String)>,
    /// Printing stops soon after the text passes this many bytes.
    pub(super) limit: usize,
    pub(super) exports: Exports,
    /// Inside a function that is written with `int` for each enum.
    pub(super) hides_enums: bool,
    /// The arrays that are written by their names.
    pub(super) tables: Option<&'a Tables>,
}

impl<'a> Printer<'a> {
    /// `names` must have been made from `model`, or from a later state of the same run.
    pub fn new(model: &'a Model, names: &'a Names) -> Self {
        Self {
            model,
            names,
            out: String::new(),
            locals: Vec::new(),
            limit: usize::MAX,
            exports: Exports::default(),
            hides_enums: false,
            tables: None,
        }
    }

    /// Cuts each text short with `...` at about `limit` bytes, at no cost for the rest.
    pub fn with_limit(self, limit: usize) -> Self {
        Self { limit, ..self }
    }

    pub fn with_tables(self, tables: &'a Tables) -> Self {
        Self { tables: Some(tables), ..self }
    }

    pub(super) fn finish(&mut self) -> String {
        let mut text = std::mem::take(&mut self.out);
        if text.len() > self.limit {
            text.truncate(text.floor_char_boundary(self.limit));
            text.push_str("...");
        }
        text
    }
}
