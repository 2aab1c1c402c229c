//! Removes the optional variables, tuples and records that have been split and that nothing mentions any more.
use crate::eval::{Eval, ready};
use crate::model::{Decl, Has, Term};
use crate::rewrite::Rewriter;
use crate::steps::shared::composites::{declared_names, remove};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let model = &*rewriter.model;
    if !model.has_composites {
        return Ok(());
    }
    let is_split = |decl: &Decl| decl.ty.is_composite() && decl.ty.is_var() && decl.is_settled;
    let mut split: Vec<_> = model.elaborate_decls().filter(|(_, decl)| is_split(decl)).map(|(id, _)| id).collect();
    if split.is_empty() || model.root_terms().any(|term| term.has(Has::OPTION | Has::FIELD)) {
        return Ok(());
    }
    let mut uses = vec![0_u32; model.decls.len()];
    let names_in = |term: &Term, visit: &mut dyn FnMut(usize)| {
        term.walk(Has::VARIABLE, &mut |part| part.as_var().into_iter().for_each(|id| visit(id.0 as usize)));
    };
    // A call may yet bring a name back from its body.
    let bodies = model.reachable_functions().into_iter().map(|index| &model.functions[index]);
    let bodies = bodies.flat_map(|function| function.params.iter().chain([&function.body]));
    model.root_terms().chain(bodies).for_each(|term| names_in(term, &mut |id| uses[id] += 1));
    let mut taken = declared_names(model);
    loop {
        let (unused, rest): (Vec<_>, _) = split.into_iter().partition(|id| uses[id.0 as usize] == 0);
        if unused.is_empty() {
            return Ok(());
        }
        for id in unused {
            let decl = rewriter.model.decl(id).clone();
            if ready(remove(rewriter, id, &mut taken))?.is_some() {
                decl.parts().into_iter().for_each(|part| names_in(part, &mut |id| uses[id] -= 1));
            }
        }
        split = rest;
    }
}

#[test]
fn leaves_a_variable_that_has_not_been_split() {
    crate::steps::testing::assert_unchanged("composite-removal", "var opt 1..3: x;");
}
