//! Moves what root constraints say of one variable into its domain, early enough for `lb`, `ub` and `dom` to see it.
use crate::eval::Eval;
use crate::rewrite::{Rewriter, traverse};
use crate::steps::shared::tightening::Tightening;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    traverse::<Tightening>(rewriter)
}

#[test]
fn leaves_a_disjunct_alone() {
    crate::steps::testing::assert_unchanged("domain-tightening", r"var 1..9: x; constraint x < 3 \/ x > 7;");
}

#[test]
fn bounds_a_chain_that_runs_backwards_in_one_pass() {
    let model = "var int: a; var int: b; var int: c; var 0..1: d; var int: free; var int: e;
        constraint e = a + free; constraint a = b + c + b; constraint b = c + d; constraint c = 2 * d;";
    let after = crate::steps::testing::after_steps(&["domain-tightening"], model);
    assert!(after.starts_with("var 0..8: a;\nvar 0..3: b;\nvar 0..2: c;") && after.contains("var int: e;"), "{after}");
}
