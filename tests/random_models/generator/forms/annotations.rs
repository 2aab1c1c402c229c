//! Annotations, none of which changes the solutions.
use crate::generator::form::Sort::{Annotations, Bool, Constraint, Definition, Int, Optional, Set, Solve};
use crate::generator::form::{Form, text, wrapper};

pub fn forms() -> Vec<Form> {
    vec![
        text(Definition("hint"), "annotation hint;"),
        text(Definition("hint"), "no_prop annotation hint;").weighing(1),
        text(Definition("hint"), "prop_on_introduced_vars annotation hint;").weighing(1),
        text(Definition("hint"), "prop_on_introduced_vars_cons annotation hint;").weighing(1),
        text(Definition("rank"), "annotation rank(int: level);"),
        text(Definition("rank"), "prop_on_introduced_constraints annotation rank(int: level);").weighing(1),
        text(Annotations, " :: hint"),
        text(Annotations, " :: rank(1) :: hint").weighing(1),
        wrapper(Int, "(#i :: hint)"),
        wrapper(Int, "(#i :: rank(2))"),
        wrapper(Set, "(#s :: hint)").weighing(1),
        wrapper(Optional, "(#o :: hint)").weighing(1),
        wrapper(Bool, "(#p :: hint)").weighing(3),
        wrapper(Bool, "(#p :: rank(3))"),
        wrapper(Bool, "(#p :: domain)"),
        wrapper(Bool, "(#p :: bounds_propagation)").weighing(1),
        wrapper(Bool, "(#p :: \"part\")").weighing(1),
        wrapper(Constraint, "constraint :: \"name\" #p;").weighing(4),
        wrapper(Constraint, "constraint #p :: domain;"),
        wrapper(Constraint, "constraint #p :: domain_propagation :: hint;"),
        wrapper(Constraint, "constraint annotate(x, rank(4)) /\\ #p;").weighing(1),
        wrapper(Constraint, "constraint forall(@ in 0..1)(annotate(v[@], rank(@))) /\\ #p;").weighing(1),
        text(Solve, "solve :: int_search([x, #l], first_fail, indomain_min) satisfy;"),
        text(Solve, "solve :: int_search(v, input_order, indomain_max) :: hint satisfy;"),
        text(Solve, "solve :: int_search([o], input_order, indomain_min) satisfy;"),
        text(Solve, "solve :: int_search([e], input_order, indomain_min) :: restart_luby(10) satisfy;"),
        text(Solve, "solve :: bool_search(b, input_order, indomain_max) satisfy;"),
        text(
            Solve,
            "solve :: seq_search([set_search([s], input_order, indomain_min), \
             int_search([x + 1], smallest, indomain)]) satisfy;",
        ),
    ]
}
