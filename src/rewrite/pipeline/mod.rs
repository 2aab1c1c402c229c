//! Step, pipeline and policy files, and the order of steps that they come to.
pub(super) mod catalog;
pub(super) mod cursor;
pub(super) mod description;
pub(super) mod options;
pub(super) mod ron_file;
pub(super) mod rule_stages;
pub(super) mod settings;
pub(super) mod stage_file;
pub(super) mod stages;
