//! The built-in solver: a flat model put to Pumpkin, which runs inside this process.
mod arithmetic;
mod brake;
mod branching;
mod builtins;
mod globals;
mod hitting_sets;
mod instance;
mod leeway;
mod linear;
mod open_bounds;
mod operands;
mod solutions;
mod store;
mod switchboard;

pub(crate) use brake::Allowance;
pub(crate) use hitting_sets::{Selection, smallest_selection};
pub(crate) use leeway::{Freedom, Leeway};
pub(super) use solutions::run;
pub(crate) use switchboard::{Switchboard, Verdict};
