//! Gives each element of an array of variables a declaration of its own.
use crate::eval::{Eval, Fault, ready};
use crate::model::{Base, Build, Decl, Has, Op, Role, Term, VarId};
use crate::rewrite::{At, Rewriter};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let is_waiting =
        |decl: &Decl| decl.ty.is_array() && decl.ty.is_var() && decl.ty.base != Base::Ann && !decl.is_settled;
    let arrays: Vec<_> =
        rewriter.model.elaborate_decls().filter(|(_, decl)| is_waiting(decl)).map(|(id, _)| id).collect();
    for id in arrays {
        if rewriter.model.assignments.iter().all(|assignment| assignment.target != id) {
            ready(expand(rewriter, id))?;
        }
    }
    Ok(())
}

fn expand(rewriter: &mut Rewriter<'_>, id: VarId) -> Eval<()> {
    let array = rewriter.model.decl(id).clone();
    let build = Build(array.origin);
    let domain = rewriter.value(&array.domain)?;
    let (shape, given) = match array.definition.bare() {
        Term::Omitted => (rewriter.shape_from(array.index_sets.args(), array.origin)?, Term::Omitted),
        Term::Var(source, _) if !rewriter.model.decl(*source).is_settled => return Err(Fault::Pending),
        definition if definition.as_var().is_some() || definition.elements().is_some() => {
            let fitted =
                rewriter.fit_index_sets(definition.clone(), array.index_sets.args(), array.name, array.origin)?;
            (rewriter.shape(&fitted)?, rewriter.list(&fitted)?)
        }
        _ => return Err(Fault::Pending),
    };

    rewriter.check_room(shape.size().unwrap_or(0) * size_of::<Decl>(), array.origin)?;
    let mut elements = Vec::with_capacity(shape.size().unwrap_or(0));
    for offset in 0..shape.size().unwrap_or(0) {
        let cell = |definition: Term| Decl {
            domain: domain.clone(),
            definition,
            ..Decl::new(array.name, array.ty.element(), Role::Cell(id, offset as u32), array.origin)
        };
        elements.push(match given.args().get(offset) {
            None => rewriter.declare(cell(Term::Omitted)),
            Some(element) if element.op() == Some(Op::Anonymous) => rewriter.declare(cell(Term::Omitted)),
            Some(element) if element.has(Has::OPERATION | Has::PARAMETER) => rewriter.declare(cell(element.clone())),
            Some(element) => {
                if let Some(condition) =
                    crate::steps::shared::sharing::domain_condition(rewriter, element, &domain, build)
                {
                    rewriter.post(condition, array.origin);
                }
                element.clone()
            }
        });
    }
    let position = if array.role == Role::Declared { At::Declaration } else { At::LocalDeclaration };
    rewriter.spread(position, array.annotations.args());
    rewriter.spread(At::Enclosing, array.definition.annotations());
    let annotations = rewriter.carried_list(position, &array.annotations);
    let definition = build.shaped(build.array(array.ty, elements), &shape);
    let settled = Decl { domain: Term::Omitted, definition, is_settled: true, ..array };
    *rewriter.change_decl(id) =
        settled.with_annotations(annotations).with_index_sets(build.index_sets(&shape)).with_source_shape(shape);
    rewriter.commit(build.0)
}

#[test]
fn waits_for_the_definition_to_be_written_out() {
    crate::steps::testing::assert_unchanged(
        "array-expansion",
        "var int: x; array[1..2] of var int: a = [x + i | i in 1..2];",
    );
}
