//! Leaves every array of a FlatZinc file indexed from 1, and shifts the indices of its element constraints.
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::eval::Eval;
use crate::model::{Build, Model, Op, Primitive, Shape, Term, Type, VarId};
use crate::rewrite::{At, Rewriter};
use crate::steps::shared::flat::primitive;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let mut elements_of = FxHashMap::<VarId, Vec<usize>>::default();
    for (index, constraint) in rewriter.model.constraints.iter().enumerate() {
        if let Some(array) = indexed_array(&rewriter.model, constraint.term.bare()) {
            elements_of.entry(array).or_default().push(index);
        }
    }
    let settled = rewriter.model.live_decls().filter(|(_, decl)| decl.ty.dims() == 1 && decl.is_settled);
    let shapes = settled.filter_map(|(id, decl)| Some((id, decl.definition.literal_shape()?)));
    for (id, shape) in shapes.filter(|(_, shape)| !shape.is_list()).collect::<Vec<_>>() {
        for &index in elements_of.get(&id).into_iter().flatten() {
            shift_index(rewriter, index, 1 - shape.0[0].0);
        }
        let name = rewriter.model.reference(id);
        let list = rewriter.list(&name)?;
        let decl = rewriter.change_decl(id);
        let origin = decl.origin;
        decl.index_sets = Build(origin).index_sets(&Shape::list(list.args().len()));
        decl.definition = list;
        decl.source_shape.get_or_insert(Arc::new(shape));
        rewriter.commit(origin)?;
    }
    Ok(())
}

/// The named array of an element constraint.
fn indexed_array(model: &Model, constraint: &Term) -> Option<VarId> {
    let Op::Call(callee) = constraint.op()? else { return None };
    let function = model.function(callee);
    let is_element =
        function.name.as_str().ends_with("_element") && model.sources.declares_builtin(function.origin.span);
    constraint.args().get(1).filter(|_| is_element)?.as_var()
}

fn shift_index(rewriter: &mut Rewriter<'_>, position: usize, shift: i64) {
    let constraint = rewriter.model.constraints[position].term.clone();
    let Some(call) = constraint.bare().as_node() else { return };
    let (mut args, build) = (call.args().to_vec(), Build(call.origin()));
    args[0] = match args[0].as_int() {
        Some(index) => Term::Int(index.saturating_add(shift)),
        None => {
            let shifted = rewriter.introduce("index", Type::INT, build.0);
            let scales = build.array(Type::INT, [Term::Int(1), Term::Int(-1)]);
            let variables = build.array(Type::INT, [args[0].clone(), shifted.clone()]);
            rewriter.post(primitive(Primitive::IntLinEq, build.0, [scales, variables, Term::Int(-shift)]), build.0);
            shifted
        }
    };
    let shifted = rewriter.carry(At::Constraint, constraint.annotations(), call.with_args(args));
    rewriter.change_constraint(position, |_| shifted);
}

#[test]
fn leaves_a_list_alone() {
    crate::steps::testing::assert_unchanged("array-rebasing", "array[1..2] of int: a = [4, 5];");
}
