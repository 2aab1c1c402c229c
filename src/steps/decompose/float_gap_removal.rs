//! Leaves no gap in a float's domain. FlatZinc gives a float only a range, so a constraint says the rest.
use crate::eval::interval::Floats;
use crate::eval::{Bounds, Eval};
use crate::model::{Build, Decl, Op, Term};
use crate::rewrite::Rewriter;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let has_gaps = |decl: &Decl| {
        decl.ty.is_float()
            && decl.ty.is_var()
            && decl.domain.is_value()
            && matches!(decl.domain.op(), Some(Op::SetLiteral | Op::Union))
    };
    let floats: Vec<_> =
        rewriter.model.elaborate_decls().filter(|(_, decl)| has_gaps(decl)).map(|(id, _)| id).collect();
    for id in floats {
        let Decl { domain, origin, .. } = rewriter.model.decl(id).clone();
        let Floats { low, high } = Floats::of_domain(&domain);
        rewriter.change_decl(id).domain =
            if low <= high { Build(origin).float_range(low, high) } else { Term::Omitted };
        rewriter.post(Build(origin).within(rewriter.model.reference(id), domain), origin);
        rewriter.commit(origin)?;
    }
    Ok(())
}

#[test]
fn leaves_a_range_alone() {
    crate::steps::testing::assert_unchanged("float-gap-removal", "var 1.0..2.5: x;");
}
