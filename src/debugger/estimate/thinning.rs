//! Unrolling a model's loops to only some of their turns.
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::shares::{Share, Shares};
use super::turns::{Chooser, Turns};
use crate::eval::interval::Ints;
use crate::eval::{Copying, Editor, Eval, Fault};
use crate::model::{
    Base, Build, Constraint, Decl, FrameKind, Generator, Has, Model, Node, Op, Origin, Role, Term, Type, VarId,
};
use crate::source::Span;

/// A loop that has loops or calls in it leaves each turn at least this allowance, if it has that much.
const INNER_ALLOWANCE: f64 = 16.0;
/// A list whose elements are used by their places is made whole, up to this length.
const LONGEST_LIST: usize = 200_000;

/// The choice of turns, which goes on from one round of flattening to the next.
pub(super) struct Thinning {
    pub shares: Shares,
    /// No turn has been left out.
    pub is_whole: bool,
    /// The lists that were too long to make whole. What is made of their length is counted too low.
    pub shortened: Vec<Origin>,
    /// The loops whose sets are the same in every turn of the loops around them.
    steady_loops: FxHashSet<Span>,
    random: fastrand::Rng,
}

/// What a comprehension is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    /// A `forall`, a `sum` or their like, which takes any number of elements.
    Folded,
    Listed,
}

/// One pass over a model.
struct Pass<'a, 'm> {
    thinning: &'a mut Thinning,
    editor: Editor<'m>,
    /// The elements of the latest list that was shortened.
    strays: Vec<Term>,
}

impl Thinning {
    pub fn new(source: &Model, allowance: f64) -> Thinning {
        let mut steady_loops = FxHashSet::default();
        for root in source.root_terms() {
            root.walk(Has::COMPREHENSION, &mut |term| {
                let Some([generators @ .., _]) = term.args_of(Op::Comprehension) else { return };
                let head = Term::node(Op::Tuple, Type::BOOL, Origin::NOWHERE, generators.to_vec());
                steady_loops.extend(term.origin().filter(|_| head.free_locals().is_empty()).map(|own| own.span));
            });
        }
        Thinning {
            shares: Shares::new(allowance),
            is_whole: true,
            shortened: Vec::new(),
            steady_loops,
            random: fastrand::Rng::with_seed(1),
        }
    }

    /// Unrolls every loop that can be unrolled now.
    pub fn thin(&mut self, editor: Editor<'_>) -> Eval<()> {
        let mut pass = Pass { thinning: self, editor, strays: Vec::new() };
        let mut constraints = pass.editor.model.constraints.to_vec();
        for constraint in &mut constraints {
            constraint.term = pass.thinned(&constraint.term, true)?;
        }
        let defined = pass.editor.model.elaborate_decls().filter(|(_, own)| own.definition.has(Has::COMPREHENSION));
        for id in defined.map(|(id, _)| id).collect::<Vec<_>>() {
            pass.definition(id, &mut constraints)?;
        }
        pass.editor.model_mut().constraints = Arc::new(constraints);
        Ok(())
    }
}

impl Pass<'_, '_> {
    /// An array that is too long to define keeps its shape, and its sampled elements are defined beside it.
    fn definition(&mut self, id: VarId, constraints: &mut Vec<Constraint>) -> Eval<()> {
        self.strays.clear();
        let decl = self.editor.model.decl(id).clone();
        let mut definition = self.thinned(&decl.definition, false)?;
        if !self.strays.is_empty() && decl.ty.is_array() && !decl.index_sets.args().iter().any(Term::is_omitted) {
            definition = Term::Omitted;
            self.thinning.shortened.pop();
            for element in std::mem::take(&mut self.strays) {
                let origin = element.origin().unwrap_or(decl.origin);
                let name = self.free_variable(element.ty(), Term::Omitted, origin);
                constraints.push(Constraint::new(Build(origin).test(Op::Eq, [name, element]), origin));
            }
        }
        self.editor.model_mut().decl_mut(id).definition = definition;
        Ok(())
    }

    fn thinned(&mut self, term: &Term, is_root: bool) -> Eval<Term> {
        let Some(node) = term.as_node().filter(|_| term.has(Has::COMPREHENSION) && !term.is_fixed()) else {
            return Ok(term.clone());
        };
        match (node.op(), node.args()) {
            (Op::Comprehension, _) => {
                Ok(self.unrolled(node, Purpose::Listed, false)?.map_or(term.clone(), |(list, _)| list))
            }
            (Op::If, [condition, ..]) if condition.is_fixed() => Ok(term.clone()),
            (op, [list]) if op.unrolled(node.ty()).is_some() && comprehension_in(list).is_some() => {
                self.folded(node, list, is_root && op == Op::Forall)
            }
            (op, args) => {
                let is_root = is_root && matches!(op, Op::And | Op::Annotated | Op::Let);
                let mut thinned = Vec::new();
                for arg in args {
                    thinned.push(self.thinned(arg, is_root)?);
                    self.editor.enter_scope(arg);
                }
                Ok(node.with_args(thinned))
            }
        }
    }

    /// A free variable stands for the turns that are left out, so that the sample is no harder to satisfy than the whole.
    fn folded(&mut self, fold: &Node, list: &Term, is_root: bool) -> Eval<Term> {
        let unrolled = comprehension_in(list).map(|own| self.unrolled(own, Purpose::Folded, is_root));
        let Some((sample, scale)) = unrolled.transpose()?.flatten() else { return Ok(Term::Node(fold.clone())) };
        let conversion = list.as_node().filter(|own| own.op() != Op::Comprehension);
        let (ty, origin) = (fold.ty(), fold.origin());
        let thinned = fold.with_args([conversion.map_or(sample.clone(), |own| own.with_args([sample]))]);
        let is_relaxed = scale > 1.0 && !is_root && !ty.is_opt() && !ty.is_set();
        let Some((op, _)) = fold.op().unrolled(ty).filter(|_| is_relaxed) else { return Ok(thinned) };
        let domain = match ty.base {
            Base::Int => {
                let Ints { low, high } = self.editor.bounds(&thinned);
                let scaled = |bound: i64| (bound as f64 * scale).clamp(-i32::MAX as f64, i32::MAX as f64) as i64;
                if op == Op::Add {
                    Term::range(scaled(low).min(0), scaled(high).max(0))
                } else {
                    Term::range(low, high)
                }
            }
            _ => Term::Omitted,
        };
        let rest = self.free_variable(ty, domain, origin);
        Ok(Term::node(op, ty, origin, [thinned, rest]))
    }

    fn free_variable(&mut self, ty: Type, domain: Term, origin: Origin) -> Term {
        let decl = Decl { domain, ..Decl::new("rest".into(), ty.with_var(true), Role::Introduced, origin) };
        let id = self.editor.model_mut().declare(decl);
        self.editor.model.reference(id)
    }

    /// The chosen turns as an array, and how many times as many the loop has. `None` leaves the loop to the steps.
    fn unrolled(&mut self, comprehension: &Node, purpose: Purpose, is_root: bool) -> Eval<Option<(Term, f64)>> {
        let (origin, [generators @ .., body]) = (comprehension.origin(), comprehension.args()) else { return Ok(None) };
        let outer = self.thinning.shares.around(&self.editor.model, origin.frame);
        let Some(turns) = self.turns(comprehension, outer.allowance, purpose)? else { return Ok(None) };
        let is_steady = outer.weight == 1.0 || self.thinning.steady_loops.contains(&origin.span);
        let (allowance, is_exact) =
            (outer.allowance / turns.chosen.len() as f64, outer.is_exact && turns.is_counted && is_steady);
        let mut instances = Vec::new();
        for (values, weight) in &turns.chosen {
            let mark = self.editor.open_bindings();
            let mut turn = origin.frame;
            for (generator, value) in generators.iter().filter_map(Generator::of).zip(values) {
                self.editor.bind(generator.local.id, value.clone());
                turn = self.editor.push_frame(turn, FrameKind::Binding(generator.local.name, value.clone()));
            }
            let instance = self.editor.instantiate_body(body, Copying::new(false, Some((origin.frame, turn))));
            self.editor.close_bindings(mark);
            self.editor.check_progress(Origin { frame: turn, ..origin })?;
            self.thinning.shares.add(Share {
                turn,
                outer: outer.turn,
                weight: outer.weight * weight,
                allowance,
                is_exact,
            });
            instances.push(self.thinned(&instance, is_root)?);
        }
        let scale = turns.count / instances.len().max(1) as f64;
        self.thinning.is_whole &= turns.is_counted && scale <= 1.0;
        if purpose == Purpose::Listed && scale > 1.0 {
            self.thinning.shortened.push(origin);
            self.strays.clone_from(&instances);
        }
        Ok(Some((Build(origin).array(comprehension.ty(), instances), scale)))
    }

    /// `None` if the sets cannot be worked out. If that is an error, a step will report it.
    fn turns(&mut self, comprehension: &Node, allowance: f64, purpose: Purpose) -> Eval<Option<Turns>> {
        let [generators @ .., body] = comprehension.args() else { return Ok(None) };
        let reserved = if body.has(Has::COMPREHENSION | Has::CALL) { INNER_ALLOWANCE } else { 1.0 };
        let mut chooser = Chooser { evaluator: &mut self.editor, generators, random: &mut self.thinning.random };
        let turns = chooser.choose((allowance / reserved).max(allowance.sqrt()).ceil() as usize).and_then(|turns| {
            let is_short_of = (turns.chosen.len() as f64) < turns.count && turns.count <= LONGEST_LIST as f64;
            if purpose == Purpose::Listed && is_short_of { chooser.choose(2 * LONGEST_LIST) } else { Ok(turns) }
        });
        match turns {
            Err(fault) if matches!(fault, Fault::Interrupted(_)) || self.editor.has_run_out_of_memory() => Err(fault),
            turns => Ok(turns.ok().filter(|_| comprehension.ty().is_array())),
        }
    }
}

/// The comprehension that a list is, or is converted from.
fn comprehension_in(list: &Term) -> Option<&Node> {
    let inner = list.args_of(Op::Bool2Int).or(list.args_of(Op::Int2Float)).map_or(list, |args| &args[0]);
    inner.as_node().filter(|own| own.op() == Op::Comprehension)
}
