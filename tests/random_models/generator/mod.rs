//! Small random models, each with its text and with the solutions that direct evaluation finds.
mod evaluate;
mod form;
mod forms;
mod grow;
mod print;
mod shrink;
mod tree;
mod variables;

pub use grow::{model, model_of_one_turn};
pub use shrink::Models;
pub use tree::Model;
pub use variables::POSSIBLE_MEMBERS;
