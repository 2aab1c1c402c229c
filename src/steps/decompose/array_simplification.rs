//! Leaves every array with one dimension, indexed from the pipeline's first index.
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::eval::interval::Ints;
use crate::eval::{Eval, Fault, out_of_range};
use crate::model::{Build, Decl, Extras, Has, Node, Op, Origin, Role, Shape, Term, Type, VarId};
use crate::rewrite::{Amount, At, Flag, Place, Rewriter, StepResult, TermRule, traverse};
use crate::steps::shared::linear::normalise;
use crate::steps::shared::sharing::{is_cheap, is_listable};

/// A literal array this short is repeated in each element constraint; a longer one gets a name.
const LONGEST_INLINE_ARRAY: usize = 4;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    // Where elements have no names of their own, an array and all its accesses have to change together.
    let has_nameless_elements =
        rewriter.model.elaborate_decls().any(|(_, decl)| decl.ty.is_array() && !decl.is_settled);
    if has_nameless_elements { rewriter.atomically(simplify) } else { simplify(rewriter) }
}

fn simplify(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    if let Some(output) = rewriter.remove_outputs().first() {
        rewriter.by_rule("output E;  -->  nothing, since arrays are about to change their shapes");
        rewriter.commit(output.origin().unwrap_or_default())?;
    }
    traverse::<ArraySimplification>(rewriter)?;
    let arrays: Vec<_> =
        rewriter.model.elaborate_decls().filter(|(_, decl)| decl.ty.is_array()).map(|(id, _)| id).collect();
    let names = arrays.iter().map(|&id| rewriter.model.reference(id)).collect::<Vec<_>>();
    let shapes = names.iter().map(|name| rewriter.shape(name)).collect::<Eval<Vec<_>>>()?;
    arrays.into_iter().zip(shapes).try_for_each(|(id, shape)| simplify_declaration(rewriter, id, shape))
}

fn flat_shape(first: i64, length: usize) -> Shape {
    Shape(smallvec::smallvec![(first, first + length as i64 - 1)])
}

fn simplify_declaration(rewriter: &mut Rewriter<'_>, id: VarId, shape: Shape) -> Eval<()> {
    let flat = flat_shape(rewriter.amount(Amount::FirstIndex), shape.size().unwrap_or(0));
    let decl = rewriter.model.decl(id).clone();
    let build = Build(decl.origin);
    if decl.index_sets == build.index_sets(&flat) {
        rewriter.note_source_shape(id, shape);
        return Ok(());
    }
    rewriter.by_rule("array[S1, S2, ...] of T: X;  -->  array[S] of T: X;  with the elements in row order");
    let definition = match decl.definition.given() {
        Some(definition) => {
            let list = rewriter.list(definition)?;
            build.shaped(rewriter.carried_within(At::Element, &list), &flat)
        }
        None => Term::Omitted,
    };
    let annotations = rewriter.carried_list(At::Declaration, &decl.annotations);
    let source_shape = decl.source_shape.clone().or(Some(Arc::new(shape)));
    let extras = Some(Arc::new(Extras { annotations, index_sets: build.index_sets(&flat), source_shape }));
    *rewriter.change_decl(id) = Decl { ty: decl.ty.with_dims(1), definition, extras, ..decl };
    rewriter.commit(build.0)
}

type FixedIndices = SmallVec<[Option<i64>; 3]>;

struct ArraySimplification {
    first: i64,
    names_indices: bool,
    /// The one-dimensional array for a source array's address and fixed indices, and that source, to keep the address in use.
    slices: FxHashMap<(usize, FixedIndices), (Term, Term)>,
    names: FxHashMap<Term, Term>,
}

impl TermRule for ArraySimplification {
    const WANTS: Has = Has::ACCESS.union(Has::SHAPED);
    const REACH: crate::rewrite::Reach = crate::rewrite::Reach::Awake;

    fn new(rewriter: &Rewriter<'_>) -> Self {
        let (slices, names) = Default::default();
        Self {
            first: rewriter.amount(Amount::FirstIndex),
            names_indices: rewriter.is_on(Flag::NamesIndices),
            slices,
            names,
        }
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, _: Place) -> StepResult {
        match node.op() {
            Op::Access if is_listable(&node.args()[0]) => self.access(rewriter, node),
            Op::Call(_) | Op::Annotation(_) => crate::steps::shared::naming::replace_arguments(node, |_, arg| {
                let takes_lists = matches!(node.op(), Op::Annotation(_)) || arg.ty().dims() == 1;
                let list = arg.args_of(Op::Shaped).filter(|_| takes_lists).map(|parts| parts[0].clone());
                Ok(list.inspect(|_| rewriter.by_rule("P(arrayNd(S, ..., A))  -->  P(A)")))
            }),
            _ => Ok(None),
        }
    }

    fn may_enter(node: &Node, index: usize) -> bool {
        !node.args()[index].is_value()
    }
}

impl ArraySimplification {
    fn access(&mut self, rewriter: &mut Rewriter<'_>, node: &Node) -> StepResult {
        let (array, indices, build) = (node.args()[0].bare(), &node.args()[1..], Build(node.origin()));
        let shape = rewriter.shape(array)?;
        let settled = array.as_var().map(|id| rewriter.model.decl(id)).filter(|decl| decl.is_settled);
        let written = settled.map_or(array, |decl| &decl.definition).clone();
        let keeps_name = array.as_var().is_some() && (settled.is_none() || self.names_indices);
        let is_flat = matches!(shape.0[..], [(first, _)] if first == self.first);
        if is_flat
            && (self.first != 1 || array.op() != Some(Op::Shaped))
            && (array.as_var().is_some() || written.has(Has::OPERATION) || written.args().len() <= LONGEST_INLINE_ARRAY)
        {
            return Ok(None);
        }
        if shape.size() == Some(0) {
            return Err(Fault::undefined(node.origin(), "the array is empty"));
        }

        rewriter.by_rule("X[I, J, ...]  -->  A[K], where A has one dimension and K is linear in the indices");
        let (mut parts, mut constant, mut stride) = (Vec::new(), self.first, 1);
        let mut fixed = FixedIndices::from_elem(None, indices.len());
        for (dimension, index) in indices.iter().enumerate().rev() {
            let (low, high) = shape.0[dimension];
            match index.as_int() {
                Some(value) if value < low || value > high => return Err(out_of_range(Some(shape), &[value], node)),
                Some(value) if !keeps_name => {
                    fixed[dimension] = Some(value);
                    continue;
                }
                Some(value) => constant += (value - low) * stride,
                None => {
                    constant -= low * stride;
                    let index = rewriter.carried(At::Index, index);
                    parts.push(if stride == 1 { index } else { build.apply(Op::Mul, [Term::Int(stride), index]) });
                }
            }
            stride *= shape.extent(dimension);
        }
        // Once the indices are summed, one that is too large could make up for one that is too small.
        let is_summed = parts.len() > 1 || keeps_name && indices.len() > 1;
        for (index, &(low, high)) in indices.iter().zip(&shape.0).filter(|(index, _)| !index.is_value()) {
            let reached = rewriter.bounds::<Ints>(index);
            rewriter.note_index_cut(node.origin(), reached, Ints { low, high });
            if is_summed && (reached.low < low || reached.high > high) {
                rewriter.require(build.test(Op::In, [index.clone(), Term::range(low, high)]));
            }
        }
        parts.reverse();
        parts.extend((constant != 0 || parts.is_empty()).then_some(Term::Int(constant)));
        let index = self.index(rewriter, build.fold(Op::Add, Term::Int(0), parts), build)?;
        let flat = match array {
            Term::Var(id, ty) if keeps_name => Term::Var(*id, ty.with_dims(1)),
            _ => self.slice(rewriter, &written, &shape, fixed, build)?,
        };
        Ok(Some(build.access(rewriter.carry(At::Array, node.args()[0].annotations(), flat), [index])))
    }

    fn index(&self, rewriter: &mut Rewriter<'_>, sum: Term, build: Build) -> Eval<Term> {
        if sum.is_atom() || !self.names_indices && !is_cheap(rewriter, &sum) {
            return Ok(sum);
        }
        let index = rewriter.introduce("index", Type::INT, build.0);
        let equation = build.test(Op::Eq, [sum, index.clone()]);
        let equation = match self.names_indices {
            true => normalise(
                rewriter,
                equation.as_node().ok_or(Fault::Pending)?,
                false,
                At::Index,
                &mut Default::default(),
            )?,
            // On bounds alone, what the element constraint learns of the index would not reach its parts.
            false => rewriter.carry(At::NewIndex, &[Build(Origin::NOWHERE).annotation("domain", [])], equation),
        };
        rewriter.post(equation, build.0);
        Ok(index)
    }

    /// The elements that have the fixed indices, as an array of one dimension.
    fn slice(
        &mut self,
        rewriter: &mut Rewriter<'_>,
        written: &Term,
        shape: &Shape,
        fixed: FixedIndices,
        build: Build,
    ) -> Eval<Term> {
        let key = (written.as_node().ok_or(Fault::Pending)?.address(), fixed);
        if let Some((known, _)) = self.slices.get(&key) {
            return Ok(known.clone());
        }
        let picked = key.1.iter().zip(&shape.0).map(|(fixed, all)| fixed.map_or(*all, |index| (index, index)));
        let block = Shape(picked.collect());
        let elements = written.elements().ok_or(Fault::Pending)?;
        // An element that is left out still has to be defined.
        let may_lose_one = block != *shape && written.has(Has::PARTIAL);
        for element in elements.iter().take_while(|_| may_lose_one).filter(|element| element.has(Has::PARTIAL)) {
            if !rewriter.is_total(element) {
                rewriter.require(build.test(Op::Eq, [element.clone(), element.clone()]));
            }
        }
        let list = match written.op() {
            Some(Op::Array) if block == *shape && written.is_value() => written.clone(),
            _ => build.array(written.ty(), shape.offsets_in(&block).into_iter().map(|offset| elements[offset].clone())),
        };
        let flat = flat_shape(self.first, list.args().len());
        let is_inline = self.first == 1 && (list.has(Has::OPERATION) || list.args().len() <= LONGEST_INLINE_ARRAY);
        let array = match self.names.get(&list) {
            _ if is_inline => return Ok(list),
            Some(name) => name.clone(),
            None => {
                let decl = Decl {
                    definition: build.shaped(list.clone(), &flat),
                    is_settled: !list.has(Has::OPERATION),
                    ..Decl::new("array".into(), list.ty(), Role::Introduced, build.0)
                };
                let name = rewriter.declare(decl.with_index_sets(build.index_sets(&flat)));
                self.names.entry(list).or_insert(name).clone()
            }
        };
        self.slices.insert(key, (array.clone(), written.clone()));
        Ok(array)
    }
}

#[test]
fn leaves_a_list_alone() {
    let model = "array[0..1] of int: a = array1d(0..1, [4, 5]); var 0..1: i; constraint a[i] > 4;";
    crate::steps::testing::assert_unchanged("array-simplification", model);
}
