//! Leaves no enum: each becomes a range of integers, and each named member a parameter.
use crate::eval::Eval;
use crate::model::Type;
use crate::rewrite::Rewriter;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    for own in rewriter.model.enums.clone().iter() {
        if rewriter.model.live_enum_of(own.ty).is_none() {
            continue;
        }
        // Other types keep the number of the enum, which only `show` asks for from here on.
        rewriter.change_decl(own.set).ty = Type::INT_SET;
        own.named_members().for_each(|member| rewriter.change_decl(member).ty = Type::INT);
        rewriter.commit(rewriter.model.decl(own.set).origin)?;
    }
    Ok(())
}

#[test]
fn leaves_a_set_of_integers_alone() {
    crate::steps::testing::assert_unchanged("enum-elimination", "set of int: S = 1..3; var S: x;");
}
