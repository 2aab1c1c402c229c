//! What is known of each variable, kept in step with its declaration.
//!
//! A variable that is fixed, or the same as another, has that as its definition.
use rustc_hash::FxHashMap;

use super::fits_solvers;
use crate::eval::Bounds;
use crate::eval::interval::{Floats, Interval, Ints};
use crate::model::{Base, Build, Has, IntSet, Model, Node, Op, Term, VarId};
use crate::rewrite::{At, Rewriter, Target};

/// The constraints cannot all hold.
pub(crate) struct Failure;

pub(crate) type Outcome<T = ()> = Result<T, Failure>;

/// The declarations are the truth. This is a dense copy, because the steps read it for every argument.
pub(crate) struct Facts {
    /// A Boolean counts as 0 or 1.
    bounds: Vec<Ints>,
    changed_at: Vec<u32>,
    has_holes: Vec<bool>,
    is_replaced: Vec<bool>,
    has_replaced: bool,
    /// Counts the changes, from 1.
    pub clock: u32,
    /// Variables from one loop tend to get one domain, which need not be allocated for each.
    latest_domain: Term,
    /// The bounds of the elements of named arrays, each between two positions.
    pub(super) array_bounds: FxHashMap<(VarId, i64, i64), Ints>,
}

impl Facts {
    pub fn of(model: &Model) -> Facts {
        let count = model.decls.len();
        let (mut bounds, mut has_holes) = (vec![Ints::BOOLEAN; count], vec![false; count]);
        let mut is_replaced = vec![false; count];
        model.decls.iter().enumerate().for_each(|(index, decl)| {
            match &decl.domain {
                _ if decl.ty.base == Base::Bool => {}
                Term::Set(domain) => (bounds[index], has_holes[index]) = (Ints::of(domain), !domain.is_contiguous()),
                _ => bounds[index] = Ints::ALL,
            }
            if !decl.definition.is_omitted() {
                is_replaced[index] = !decl.ty.is_array() && !decl.definition.has(Has::OPERATION);
            }
        });
        Facts {
            bounds,
            changed_at: vec![0; count],
            has_holes,
            has_replaced: is_replaced.contains(&true),
            is_replaced,
            clock: 1,
            latest_domain: Term::Omitted,
            array_bounds: FxHashMap::default(),
        }
    }

    /// The constant or the surviving variable that an atom stands for.
    #[inline(always)]
    pub fn resolve<'a>(&self, model: &'a Model, mut atom: &'a Term) -> &'a Term {
        while let Term::Var(id, _) = atom
            && self.is_replaced[id.0 as usize]
        {
            atom = &model.decl(*id).definition;
        }
        atom
    }

    /// The term with each replaced variable resolved, if it has one.
    #[inline(always)]
    pub fn substitute(&self, model: &Model, term: &Term) -> Option<Term> {
        match term {
            Term::Var(id, _) => self.is_replaced[id.0 as usize].then(|| self.resolve(model, term).clone()),
            Term::Node(node) if self.has_replaced && term.has(Has::VARIABLE) && self.mentions_replaced(node) => {
                Some(self.substitute_arguments(model, node))
            }
            _ => None,
        }
    }

    #[inline(never)]
    fn substitute_arguments(&self, model: &Model, node: &Node) -> Term {
        node.with_args(node.args().iter().map(|arg| match arg {
            Term::Node(inner) if arg.has(Has::VARIABLE) && self.mentions_replaced(inner) => {
                self.substitute_arguments(model, inner)
            }
            _ => self.resolve(model, arg).clone(),
        }))
    }

    #[inline]
    pub fn has_changed_since(&self, id: VarId, time: u32) -> bool {
        self.changed_at[id.0 as usize] > time
    }

    #[inline]
    pub fn has_one_value(&self, id: VarId) -> bool {
        let Ints { low, high } = self.bounds[id.0 as usize];
        low == high
    }

    fn mentions_replaced(&self, node: &Node) -> bool {
        for arg in node.args() {
            match arg {
                Term::Var(id, _) if self.is_replaced[id.0 as usize] => return true,
                Term::Node(inner) if arg.has(Has::VARIABLE) && self.mentions_replaced(inner) => return true,
                _ => {}
            }
        }
        false
    }

    #[inline(always)]
    pub fn bounds(&self, atom: &Term) -> Ints {
        match atom {
            Term::Var(id, _) => self.bounds[id.0 as usize],
            Term::Int(value) => Ints::exactly(*value),
            _ => Ints::of_value(atom),
        }
    }

    pub fn domain(&self, model: &Model, atom: &Term) -> IntSet {
        let declared =
            atom.as_var().filter(|id| self.has_holes[id.0 as usize]).and_then(|id| model.decl(id).domain.as_set());
        declared.cloned().unwrap_or_else(|| self.bounds(atom).to_set())
    }

    pub fn may_equal(&self, model: &Model, a: &Term, b: &Term) -> bool {
        let has_holes = |atom: &Term| atom.as_var().is_some_and(|id| self.has_holes[id.0 as usize]);
        !self.bounds(a).meet(self.bounds(b)).is_empty()
            && (!has_holes(a) && !has_holes(b) || !self.domain(model, a).is_disjoint(&self.domain(model, b)))
    }

    fn record(&mut self, id: VarId, bounds: Ints, is_replaced: bool) {
        let index = id.0 as usize;
        self.clock += 1;
        self.has_replaced |= is_replaced;
        (self.bounds[index], self.changed_at[index], self.is_replaced[index]) = (bounds, self.clock, is_replaced);
    }

    /// Uses bounds that follow from a constraint which stays, so they may be ignored where solvers could not take them.
    #[inline]
    pub fn infer(&mut self, rewriter: &mut Rewriter<'_>, atom: &Term, bounds: Ints) -> Outcome {
        let current = self.bounds(atom);
        let narrowed = current.meet(bounds);
        if narrowed == current || !narrowed.is_empty() && !current.is_finite() && !fits_solvers(narrowed) {
            return Ok(());
        }
        match *atom {
            Term::Var(id, _) if narrowed.low < narrowed.high && self.is_free_range(id) => {
                self.narrow(rewriter, id, narrowed.to_set());
                Ok(())
            }
            _ => self.restrict(rewriter, atom, &narrowed.to_set()),
        }
    }

    fn is_free_range(&self, id: VarId) -> bool {
        !self.is_replaced[id.0 as usize] && !self.has_holes[id.0 as usize]
    }

    /// Holds an integer to `allowed`.
    pub fn restrict(&mut self, rewriter: &mut Rewriter<'_>, atom: &Term, allowed: &IntSet) -> Outcome {
        let atom = self.resolve(&rewriter.model, atom).clone();
        let current = self.domain(&rewriter.model, &atom);
        let narrowed = current.intersect(allowed);
        if narrowed.is_empty() {
            return Err(Failure);
        }
        let Some(id) = atom.as_var().filter(|_| narrowed != current || narrowed.single().is_some()) else {
            return Ok(());
        };
        self.narrow(rewriter, id, narrowed);
        Ok(())
    }

    /// Gives a variable that stands for no other a smaller domain, which is not empty.
    #[inline]
    fn narrow(&mut self, rewriter: &mut Rewriter<'_>, id: VarId, narrowed: IntSet) {
        let single = narrowed.single();
        self.record(id, Ints::of(&narrowed), single.is_some());
        self.has_holes[id.0 as usize] = !narrowed.is_contiguous();
        let decl = rewriter.change_decl(id);
        if self.latest_domain.as_set() != Some(&narrowed) {
            self.latest_domain = Term::set(narrowed);
        }
        decl.domain = self.latest_domain.clone();
        decl.definition = single.map_or(Term::Omitted, Term::Int);
    }

    /// Gives a set variable a smaller universe.
    pub fn set_universe(&mut self, rewriter: &mut Rewriter<'_>, id: VarId, universe: IntSet) {
        self.record(id, Ints::of(&universe), false);
        rewriter.change_decl(id).domain = Term::set(universe);
    }

    pub fn fix(&mut self, rewriter: &mut Rewriter<'_>, atom: &Term, truth: bool) -> Outcome {
        self.unify(rewriter, atom, &Term::Bool(truth))
    }

    /// Makes two atoms one. The variable that was declared first survives, which is the user's if either is.
    pub fn unify(&mut self, rewriter: &mut Rewriter<'_>, a: &Term, b: &Term) -> Outcome {
        let (a, b) = (self.resolve(&rewriter.model, a), self.resolve(&rewriter.model, b));
        let rank = |atom: &Term| atom.as_var().map(|id| (rewriter.model.is_introduced(id), id));
        let (survivor, merged) = if rank(a) <= rank(b) { (a, b) } else { (b, a) };
        let (survivor, merged) = (survivor.clone(), merged.clone());
        let Some(id) = merged.as_var().filter(|_| merged != survivor) else {
            return if merged == survivor { Ok(()) } else { Err(Failure) };
        };
        if merged.ty().is_int() {
            let domain = self.domain(&rewriter.model, &merged);
            self.restrict(rewriter, &survivor, &domain)?;
        } else if !rewriter.model.decl(id).domain.is_omitted() {
            merge_domain(rewriter, id, &survivor)?;
        }
        if !rewriter.model.decl(id).annotations.is_omitted() {
            merge_annotations(rewriter, id, &survivor);
        }
        self.record(id, self.bounds(&survivor), true);
        rewriter.change_decl(id).definition = survivor;
        Ok(())
    }
}

/// Holds a float or a set to the domain of the variable that is merged into it.
#[cold]
fn merge_domain(rewriter: &mut Rewriter<'_>, merged: VarId, survivor: &Term) -> Outcome {
    let decl = rewriter.model.decl(merged).clone();
    let domain = &decl.domain;
    let Some(id) = survivor.as_var() else {
        return rewriter.check_domain(survivor, domain, decl.name, decl.origin).map_err(|_| Failure);
    };
    let own = rewriter.model.decl(id).domain.clone();
    let common = match (domain, own.given()) {
        (_, None) => domain.clone(),
        (Term::Set(a), Some(Term::Set(b))) => Term::set(a.intersect(b)),
        _ => {
            let common = Floats::of_domain(domain).meet(Floats::of_domain(&own));
            if common.low > common.high {
                return Err(Failure);
            }
            Build(decl.origin).float_range(common.low, common.high)
        }
    };
    debug_assert!(common.as_set().is_some() || common.op() == Some(Op::Range));
    rewriter.change_decl(id).domain = common;
    Ok(())
}

#[cold]
fn merge_annotations(rewriter: &mut Rewriter<'_>, merged: VarId, survivor: &Term) {
    let annotations = rewriter.model.decl(merged).annotations.clone();
    if let Some(id) = survivor.as_var() {
        let moved = rewriter.select(At::MergedVariable, Target::Result, annotations.args());
        rewriter.change_decl(id).add_annotations(moved);
    }
}
