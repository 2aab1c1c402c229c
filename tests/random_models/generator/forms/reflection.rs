//! Questions about `x` whose answers depend on when they are asked, and so have no value of their own.
use crate::generator::form::Sort::{Bool, Int};
use crate::generator::form::{Form, text};

pub fn forms() -> Vec<Form> {
    vec![
        text(Int, "lb(x)").weighing(4),
        text(Int, "ub(x)").weighing(4),
        text(Int, "card(dom(x))"),
        text(Bool, "is_fixed(x)"),
        text(Bool, "(#l in dom(x))"),
    ]
}
