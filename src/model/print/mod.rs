//! A state as MiniZinc text, whole or an item at a time.
mod exports;
mod expr;
mod item;
mod names;
mod printer;
mod tables;
mod texts;

pub(crate) use exports::Scope;
pub(crate) use expr::{write_float, write_string};
pub(crate) use item::Item;
pub(crate) use names::{Names, flatzinc_name, is_identifier, quoted};
pub(crate) use printer::Printer;
pub(crate) use tables::Tables;
