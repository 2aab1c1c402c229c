//! Leaves only domains that FlatZinc can write: finite ranges, and lists that are not too long.
use crate::eval::Bounds;
use crate::eval::interval::Floats;
use crate::eval::{Eval, Fault};
use crate::model::{Build, Form, INFINITY, IntSet, NEG_INFINITY, Op, Origin, Primitive, Term, Type, VarId};
use crate::rewrite::Rewriter;
use crate::steps::shared::flat::{contradiction, primitive};

/// A domain with holes is listed member by member up to this size, or up to this many members for each hole.
const MOST_LISTED_MEMBERS: i64 = 5_000;
const MOST_MEMBERS_PER_HOLE: i64 = 50;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    for id in (0..rewriter.model.decls.len() as u32).map(VarId) {
        let decl = rewriter.model.decl(id);
        if decl.is_removed || !decl.ty.is_var() || decl.ty.is_array() {
            continue;
        }
        let (name, origin) = (Term::Var(id, decl.ty), decl.origin);
        let restated = match &decl.domain {
            Term::Set(domain) if decl.ty.is_set() && !domain.is_finite() => {
                let message = format!("the set variable `{}` needs a finite domain", rewriter.model.show(&name));
                return Err(Fault::error(origin, message));
            }
            _ if decl.ty.is_set() => None,
            Term::Set(domain) => restate_ints(&name, domain, origin),
            Term::Node(domain) if domain.op() == Op::Range => {
                restate_floats(&name, Floats::of_domain(&decl.domain), origin)
            }
            Term::Node(_) => return Err(Fault::error(origin, "a float variable's domain must be a range")),
            _ => None,
        };
        if let Some((domain, constraints)) = restated {
            rewriter.change_decl(id).domain = domain;
            constraints.into_iter().for_each(|constraint| rewriter.post(constraint, origin));
            rewriter.commit(origin)?;
        }
    }
    Ok(())
}

fn restate_ints(name: &Term, domain: &IntSet, origin: Origin) -> Option<(Term, Vec<Term>)> {
    if domain.is_empty() {
        return Some((Term::range(0, 0), vec![contradiction(origin)]));
    }
    let (low, high) = domain.hull();
    let is_listable = domain.is_contiguous()
        || domain.card() <= MOST_LISTED_MEMBERS.max(MOST_MEMBERS_PER_HOLE * domain.ranges().len() as i64);
    if domain.is_finite() && is_listable {
        return None;
    }
    let mut constraints = Vec::new();
    if !domain.is_finite() {
        constraints
            .extend((low > NEG_INFINITY).then(|| primitive(Primitive::IntLe, origin, [Term::Int(low), name.clone()])));
        constraints
            .extend((high < INFINITY).then(|| primitive(Primitive::IntLe, origin, [name.clone(), Term::Int(high)])));
    }
    constraints.extend(IntSet::range(low, high).diff(domain).ranges().iter().map(|&(first, last)| {
        match first == last {
            true => primitive(Primitive::IntNe, origin, [name.clone(), Term::Int(first)]),
            false => Term::node(
                Op::Primitive(Primitive::SetIn, Form::Reified),
                Type::BOOL,
                origin,
                [name.clone(), Term::range(first, last), Term::Bool(false)],
            ),
        }
    }));
    Some((if domain.is_finite() { Term::range(low, high) } else { Term::Omitted }, constraints))
}

fn restate_floats(name: &Term, bounds: Floats, origin: Origin) -> Option<(Term, Vec<Term>)> {
    if bounds.low > bounds.high {
        return Some((Build(origin).float_range(0.0, 0.0), vec![contradiction(origin)]));
    }
    let lower =
        bounds.low.is_finite().then(|| primitive(Primitive::FloatLe, origin, [Term::Float(bounds.low), name.clone()]));
    let upper = bounds
        .high
        .is_finite()
        .then(|| primitive(Primitive::FloatLe, origin, [name.clone(), Term::Float(bounds.high)]));
    (!bounds.is_finite()).then(|| (Term::Omitted, lower.into_iter().chain(upper).collect()))
}

#[test]
fn leaves_a_short_list_alone() {
    crate::steps::testing::assert_unchanged("open-domain-removal", "var {1, 5, 9}: x;");
}
