//! A MiniZinc to FlatZinc compiler with a step debugger.
mod cli;
mod compile;
mod debugger;
mod error;
mod eval;
mod formats;
mod front;
mod library;
mod load;
mod model;
mod rewrite;
mod rules;
mod solver;
mod source;
mod steps;
mod syntax;
mod system;

#[doc(hidden)]
pub use cli::run_program;
pub use compile::{Error, Options, compile};
pub use debugger::{Command, Reply, Session};
pub use source::Limits;
#[doc(hidden)]
pub use system::allocator::Allocator;
