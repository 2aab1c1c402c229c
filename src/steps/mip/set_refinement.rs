//! Leaves no set variable: each becomes one Boolean for every integer that it may hold.
use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::row::Row;
use crate::eval::{Eval, Fault};
use crate::model::{Build, Form, Node, Op, Primitive::*, Term, Type, VarId};
use crate::rewrite::{Amount, Flag, Rewriter};
use crate::steps::shared::composites;
use crate::steps::shared::flat::{Call, elements};
use crate::steps::shared::formula::{all, any, compare, equals, iff, not};
use crate::steps::shared::naming::{part, source_words};
use crate::steps::shared::restating::{Restated, restate_each};
use crate::steps::shared::searches::restate_annotations;

/// Whether each possible member is in the set.
type Members = BTreeMap<i64, Term>;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    if rewriter.is_on(Flag::OnRequest) && !rewriter.model.sources.includes_no_sets() {
        return Ok(());
    }
    let has_sets = rewriter.model.live_decls().any(|(_, decl)| decl.ty.is_set() && decl.ty.is_var());
    // A set has no constraints once its Booleans have them, so there is no model on the way.
    if has_sets { rewriter.atomically(refine) } else { Ok(()) }
}

fn refine(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let is_set = |ty: Type| ty.is_set() && ty.is_var();
    let ids: Vec<_> = rewriter.model.live_decls().filter(|(_, decl)| is_set(decl.ty)).map(|(id, _)| id).collect();
    let (arrays, scalars): (Vec<_>, Vec<_>) = ids.iter().partition(|&&id| rewriter.model.decl(id).ty.is_array());
    let mut sets = Sets { members: FxHashMap::default(), most_members: rewriter.amount(Amount::MostMembers) };
    for &id in &scalars {
        if rewriter.model.decl(id).definition.is_omitted() {
            sets.declare(rewriter, id)?;
        }
    }
    restate_annotations(rewriter, &|name| is_set(name.ty()), &mut |rewriter, search| sets.search(rewriter, search))?;
    restate_each(rewriter, |rewriter, constraint, build| sets.restate(rewriter, constraint, build))?;
    // What is left of a set is the way to put its value together for the output.
    for &id in &scalars {
        let build = Build(rewriter.model.decl(id).origin);
        let members = sets.of(rewriter, &rewriter.model.reference(id), build)?;
        rewriter.change_decl(id).definition = assembled(&members, build);
        // An alias of it can no longer read them from its definition.
        sets.members.insert(id, members);
    }
    for &id in &arrays {
        let whole = with_definitions(rewriter, &rewriter.model.decl(id).definition);
        let decl = rewriter.change_decl(id);
        let shaped = decl.source_shape.as_ref().map(|shape| Build(decl.origin).shaped(whole.clone(), shape));
        decl.definition = shaped.unwrap_or(whole);
    }
    let mut taken = composites::declared_names(&rewriter.model);
    for &id in &ids {
        composites::remove(rewriter, id, &mut taken)?;
        rewriter.change_decl(id).is_settled = false;
    }
    rewriter.commit(rewriter.model.solve.origin)
}

/// Every pipeline for a solver with no sets has this step, so the words name none of them.
fn refusal(rewriter: &Rewriter<'_>, build: Build, reason: impl std::fmt::Display) -> Fault {
    Fault::error(
        build.0,
        format!("{} cannot be turned into Booleans: {reason}", source_words(&rewriter.model, build.0)),
    )
}

fn assembled(members: &Members, build: Build) -> Term {
    let only = |(&value, holds): (&i64, &Term)| {
        Term::node(Op::If, Type::INT_SET, build.0, [holds.clone(), Term::range(value, value), Term::range(1, 0)])
    };
    let parts = build.array(Type::INT_SET, members.iter().map(only).collect::<Vec<_>>());
    Term::node(Op::ArrayUnion, Type::INT_SET, build.0, [parts])
}

fn with_definitions(rewriter: &Rewriter<'_>, array: &Term) -> Term {
    let defined = |set: &Term| set.as_var().map_or(set, |id| &rewriter.model.decl(id).definition).clone();
    let list = array.elements().unwrap_or_default().iter().map(defined).collect::<Vec<_>>();
    Build(array.origin().unwrap_or_default()).array(Type::INT_SET, list)
}

struct Sets {
    members: FxHashMap<VarId, Members>,
    most_members: i64,
}

fn has(members: &Members, value: i64) -> Term {
    members.get(&value).cloned().unwrap_or(Term::Bool(false))
}

fn universe(sets: &[Members]) -> Vec<i64> {
    sets.iter().flat_map(Members::keys).copied().collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}

impl Sets {
    fn too_large(&self, rewriter: &Rewriter<'_>, build: Build) -> Fault {
        let reason = format!("a set may have at most {} possible members", self.most_members);
        refusal(rewriter, build, reason)
    }

    fn declare(&mut self, rewriter: &mut Rewriter<'_>, id: VarId) -> Eval<()> {
        let decl = rewriter.model.decl(id);
        let domain = decl.domain.as_set().filter(|domain| domain.card() <= self.most_members).cloned();
        let domain = domain.ok_or_else(|| self.too_large(rewriter, Build(decl.origin)))?;
        self.members.insert(id, domain.iter().map(|value| (value, part(rewriter, id, "has", value))).collect());
        Ok(())
    }

    fn of(&self, rewriter: &Rewriter<'_>, set: &Term, build: Build) -> Eval<Members> {
        match set {
            Term::Var(id, _) if self.members.contains_key(id) => Ok(self.members[id].clone()),
            Term::Var(id, _) => self.of(rewriter, &rewriter.model.decl(*id).definition, build),
            Term::Set(set) if set.card() <= self.most_members => {
                Ok(set.iter().map(|value| (value, Term::Bool(true))).collect())
            }
            _ => Err(self.too_large(rewriter, build)),
        }
    }

    /// The `bool_search` on the members that does what a `set_search` did, taking the sets in their order.
    fn search(&self, rewriter: &Rewriter<'_>, search: &Node) -> Eval<Option<Term>> {
        let (Op::Annotation(name), [sets, _, choice, rest @ ..]) = (search.op(), search.args()) else {
            return Ok(None);
        };
        let (Some(sets), "set_search") = (elements(&rewriter.model, sets), name.as_str()) else { return Ok(None) };
        let choice = if let Some(Op::Annotation(choice)) = choice.op() { choice.as_str() } else { "" };
        let (build, mut booleans) = (Build(search.origin()), Vec::new());
        for set in sets.iter().filter(|set| !set.is_fixed()) {
            let mut own: Vec<_> =
                self.of(rewriter, set, build)?.into_values().filter(|is_in| !is_in.is_fixed()).collect();
            if choice.ends_with("_max") {
                own.reverse();
            }
            booleans.append(&mut own);
        }
        // To take a member in first is to try `true` first.
        let value = if choice.starts_with("outdomain") { "indomain_min" } else { "indomain_max" };
        let own = [build.array(Type::BOOL, booleans), build.annotation("input_order", []), build.annotation(value, [])];
        Ok(Some(Term::node(Op::Annotation("bool_search".into()), Type::ANN, build.0, [&own, rest].concat())))
    }

    fn restate(&self, rewriter: &mut Rewriter<'_>, constraint: &Term, build: Build) -> Restated {
        let (args, call) = (constraint.args(), Call::of(constraint));
        let order = match constraint.op() {
            Some(Op::Call(callee)) => rewriter.model.function(callee).name.as_str().trim_end_matches("_reif"),
            _ => "",
        };
        let is_fixed_membership = call.is_some_and(|call| call.primitive == SetIn && args[1].is_value());
        if !args.iter().any(|arg| arg.ty().is_set()) || is_fixed_membership {
            return Ok(None);
        }
        let operands = args.iter().filter(|arg| arg.ty().is_set());
        let operands =
            operands.flat_map(|arg| elements(&rewriter.model, arg).unwrap_or(std::slice::from_ref(arg)).iter());
        let sets = operands.map(|set| self.of(rewriter, set, build)).collect::<Eval<Vec<_>>>()?;
        let formula = match call {
            Some(call) => operation(rewriter, call, &sets)?,
            None if matches!(order, "set_le" | "set_lt") && sets.len() == 2 => {
                precedes(&sets, order == "set_le", build)
            }
            None => return Err(refusal(rewriter, build, format_args!("`{order}` has no body"))),
        };
        let is_reified = call.map_or(args.len() == 3, |call| call.form != Form::Plain);
        Ok(Some(vec![if is_reified { iff(build, &args[args.len() - 1], &formula) } else { formula }]))
    }
}

/// What a built-in says of `sets`, which are its set arguments in order.
fn operation(rewriter: &mut Rewriter<'_>, call: Call<'_>, sets: &[Members]) -> Eval<Term> {
    let (args, build) = (call.args, Build(call.origin));
    let for_each = |holds: &dyn Fn(&[Term]) -> Term| {
        let at = |value: i64| holds(&sets.iter().map(|set| has(set, value)).collect::<Vec<_>>());
        all(build, universe(sets).into_iter().map(at))
    };
    let defines = |result: &dyn Fn(Term, Term) -> Term| {
        for_each(&|is_in| iff(build, &is_in[2], &result(is_in[0].clone(), is_in[1].clone())))
    };
    Ok(match call.primitive {
        SetEq => for_each(&|is_in| iff(build, &is_in[0], &is_in[1])),
        SetNe => not(build, &for_each(&|is_in| iff(build, &is_in[0], &is_in[1]))),
        SetSubset => for_each(&|is_in| any(build, [not(build, &is_in[0]), is_in[1].clone()])),
        SetUnion => defines(&|a, b| any(build, [a, b])),
        SetIntersect => defines(&|a, b| all(build, [a, b])),
        SetDiff => defines(&|a, b| all(build, [a, not(build, &b)])),
        SetSymdiff => defines(&|a, b| not(build, &iff(build, &a, &b))),
        SetCard => sets[0].values().fold(Row::new(build), Row::plus).minus(&args[1]).is(Op::Eq)?,
        SetIn if args[0].is_value() => has(&sets[0], args[0].as_int().unwrap_or_default()),
        SetIn => {
            let possible = rewriter.int_domain(&args[0]);
            let cases = sets[0].iter().filter(|(value, _)| possible.contains(**value));
            let is_member = |(&value, is_in): (&i64, &Term)| {
                any(build, [not(build, &equals(build, &args[0], value)), is_in.clone()])
            };
            let listed = Term::set(sets[0].keys().copied().collect());
            all(build, cases.map(is_member).chain([compare(build, Op::In, &args[0], &listed)]))
        }
        ArraySetElement | ArrayVarSetElement => {
            let count = sets.len() - 1;
            let picked = for_each(&|is_in| {
                let element = match args[0].as_int() {
                    Some(index) if (1..=count as i64).contains(&index) => is_in[index as usize - 1].clone(),
                    Some(_) => Term::Bool(false),
                    None => build.access(build.array(Type::BOOL, is_in[..count].to_vec()), [args[0].clone()]),
                };
                iff(build, &is_in[count], &element)
            });
            all(build, [compare(build, Op::In, &args[0], &Term::range(1, count as i64)), picked])
        }
        other => return Err(refusal(rewriter, build, <&str>::from(other))),
    })
}

/// MiniZinc orders sets as the sorted lists of their members.
fn precedes(sets: &[Members], allows_equal: bool, build: Build) -> Term {
    let values = universe(sets);
    let same_at = |value: &i64| iff(build, &has(&sets[0], *value), &has(&sets[1], *value));
    let first_differs_at = |position: usize| {
        let (value, later) = (values[position], &values[position + 1..]);
        let goes_on = |set: &Members| any(build, later.iter().map(|value| has(set, *value)));
        let (a, b) = (has(&sets[0], value), has(&sets[1], value));
        let is_smaller = all(build, [a.clone(), not(build, &b), goes_on(&sets[1])]);
        let is_shorter = all(build, [not(build, &a), b, not(build, &goes_on(&sets[0]))]);
        all(build, values[..position].iter().map(same_at).chain([any(build, [is_smaller, is_shorter])]))
    };
    let are_equal = all(build, values.iter().map(same_at).chain([Term::Bool(allows_equal)]));
    any(build, (0..values.len()).map(first_differs_at).chain([are_equal]))
}
