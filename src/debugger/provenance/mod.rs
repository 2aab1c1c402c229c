//! Where things came from and what became of them: source lines, call stacks, scopes, lineage and fates.
pub(crate) mod definitions;
pub(crate) mod fates;
pub(crate) mod lineage;
pub(crate) mod lookup;
pub(crate) mod scope;
pub(crate) mod source_line;
pub(crate) mod stack;
