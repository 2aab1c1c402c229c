//! Leaves no `bool2int` constraint: the Boolean is all the encoding that its integer needs.
use super::encoder::{Known, encode_each};
use super::literal::Literal;
use super::row::Draft;
use crate::eval::Eval;
use crate::model::{Primitive, Term};
use crate::rewrite::Rewriter;
use crate::steps::shared::flat::Call;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    encode_each(rewriter, Known::default(), |encoder, constraint| {
        let Some(Call { primitive: Primitive::Bool2Int, args: [boolean, number], .. }) = Call::of(constraint) else {
            return Ok(false);
        };
        let model = &encoder.rewriter.model;
        let takes_both = |domain: &Term| domain.as_set().is_none_or(|domain| domain.covers(0, 1));
        let free = model.resolved_atom(number).as_var().filter(|&id| {
            let decl = model.decl(id);
            decl.definition.is_omitted() && takes_both(&decl.domain)
        });
        match (free, model.resolved_atom(boolean).clone()) {
            (Some(id), name @ Term::Var(..)) => {
                let decl = encoder.rewriter.change_decl(id);
                (decl.domain, decl.definition) = (Term::range(0, 1), encoder.build.bool2int(name));
            }
            _ => {
                encoder.rewriter.by_rule("bool2int(B, N)  -->  bool2int(B) - N = 0, where N is not free to be either");
                encoder.row(Literal::TRUE, Draft::equation(boolean, number))?;
            }
        }
        Ok(true)
    })
}

#[test]
fn ties_a_second_boolean_by_an_equation() {
    let model = "var bool: a; var bool: b; var 0..1: n; constraint n = bool2int(a); constraint n = bool2int(b);";
    let after = crate::steps::testing::after_steps(&["builtin-conversion", "indicator-encoding"], model);
    assert!(after.contains("n = bool2int(a);") && after.contains("bool2int(b) + (-1)*n = 0"), "{after}");
}
