//! Leaves no string parameter: its value takes its place in annotations.
use crate::eval::Eval;
use crate::model::{Base, Has, Term};
use crate::rewrite::{At, Place, Reach, Rewriter, StepResult, TermRule, traverse};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    traverse::<StringUses>(rewriter)?;
    let strings = rewriter.model.live_decls().filter(|(_, decl)| decl.ty.base == Base::Str);
    for (id, origin) in strings.map(|(id, decl)| (id, decl.origin)).collect::<Vec<_>>() {
        rewriter.by_rule("string: S = T;  -->  nothing, once no S is left");
        rewriter.change_decl(id).is_removed = true;
        rewriter.commit(origin)?;
    }
    Ok(())
}

struct StringUses;

impl TermRule for StringUses {
    const WANTS: Has = Has::PARAMETER.union(Has::ARRAY_NAME);
    const REACH: Reach = Reach::Everywhere;
    const POSITION: At = At::Use;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, _: Place) -> StepResult {
        let is_string_name = term.as_var().is_some() && term.ty().base == Base::Str;
        is_string_name.then(|| rewriter.value(term)).transpose()
    }
}

#[test]
fn leaves_other_parameters_alone() {
    crate::steps::testing::assert_unchanged(
        "string-parameter-removal",
        "int: n = 3; var int: x; constraint int_le(x, n);",
    );
}
