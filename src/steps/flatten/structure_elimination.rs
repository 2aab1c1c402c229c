//! Leaves no tuple or record with a variable in it: each field becomes a declaration of its own.
use crate::eval::{Eval, Fault};
use crate::model::{Base, Build, Decl, Has, Op, Term, Type, VarId};
use crate::rewrite::{Place, Reach, Rewriter, StepResult, TermRule, traverse};
use crate::steps::shared::composites::{part_of, project, repeated_definition, settle, unsplit};

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    if !rewriter.model.has_composites {
        return Ok(());
    }
    traverse::<StructureElimination>(rewriter)
}

fn is_structure(ty: Type) -> bool {
    ty.base == Base::Structure
}

struct StructureElimination;

impl TermRule for StructureElimination {
    const WANTS: Has = Has::FIELD;
    const REACH: Reach = Reach::Awake;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, _: Place) -> StepResult {
        match term.as_node() {
            Some(node) if matches!(node.op(), Op::Field(_)) => project(rewriter, node),
            _ => Ok(None),
        }
    }

    fn enter_decl(&mut self, rewriter: &mut Rewriter<'_>, id: VarId) -> Eval<()> {
        let decl = unsplit(rewriter, id, is_structure)?;
        let (build, layout) = (Build(decl.origin), decl.ty.layout().ok_or(Fault::Pending)?);
        let (definitions, conditions) = match decl.definition.bare() {
            Term::Omitted => (vec![Term::Omitted; decl.ty.fields().len()], Vec::new()),
            written if written.op() == Some(Op::Tuple) => (written.args().to_vec(), Vec::new()),
            other => (build.fields(other), repeated_definition(rewriter, &decl)?),
        };
        conditions.into_iter().for_each(|condition| rewriter.post(condition, decl.origin));
        let mut fields = Vec::new();
        for (position, (ty, definition)) in decl.ty.fields().zip(definitions).enumerate() {
            let declared = decl.domain.args().get(position).map_or(&[][..], Term::args);
            let declared = |position: usize| declared.get(position).cloned().unwrap_or_default();
            let index_sets: Vec<_> = (1..=ty.dims()).map(declared).collect();
            let is_alias =
                !definition.is_omitted() && !definition.has(Has::OPERATION | Has::PARAMETER) && !ty.is_array();
            if is_alias && declared(0).is_omitted() {
                fields.push(definition);
                continue;
            }
            let index_sets = if ty.is_array() { build.array(Type::INT_SET, index_sets) } else { Term::Omitted };
            let part = part_of(rewriter, id, &layout.label(position), ty);
            fields.push(rewriter.declare(Decl { domain: declared(0), definition, ..part }.with_index_sets(index_sets)));
        }
        settle(rewriter, id, Term::Omitted, Term::node(Op::Tuple, decl.ty, decl.origin, fields))
    }
}

#[test]
fn leaves_a_fixed_structure_to_evaluation() {
    crate::steps::testing::assert_unchanged("structure-elimination", "tuple(int, bool): t = (1, true); var 0..t.1: x;");
}
