//! Where things came from and what became of them: source lines, call stacks, scopes, lineage and fates.
pub(crate) mod decided;
pub(crate) mod definitions;
mod element;
pub(crate) mod fates;
pub(crate) mod lineage;
pub(crate) mod lookup;
pub(crate) mod members;
pub(crate) mod narrowings;
mod premises;
pub(crate) mod reasons;
pub(crate) mod scope;
pub(crate) mod sharing;
pub(crate) mod source_place;
pub(crate) mod stack;
pub(crate) mod story;
pub(crate) mod subject;
pub(crate) mod traces;
pub(crate) mod turn;
