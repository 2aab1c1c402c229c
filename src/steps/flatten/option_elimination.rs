//! Leaves no optional variable and no `default`.
//!
//! A variable becomes a Boolean that says whether it occurs, and a value that is zero if it does not.
//! So each of its values is one solution, and equality needs no case for absence.
use crate::eval::interval::{Floats, Interval};
use crate::eval::{Bounds, Copying, Eval, Fault};
use crate::model::{Base, Build, Decl, Has, IntSet, Local, LocalDecl, Node, Op, Term, Type, VarId};
use crate::rewrite::{Place, Reach, Rewriter, StepResult, TermRule, traverse};
use crate::steps::shared::composites::{part_of, project, repeated_definition, settle, unsplit};
use crate::steps::shared::sharing::is_repeatable;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    if !rewriter.model.has_composites {
        return Ok(());
    }
    traverse::<OptionElimination>(rewriter)
}

struct OptionElimination;

impl TermRule for OptionElimination {
    const WANTS: Has = Has::OPTION;
    const REACH: Reach = Reach::Awake;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, _: Place) -> StepResult {
        match term.as_node().filter(|_| !term.is_fixed()) {
            Some(node) if node.op() == Op::Default => or_else(rewriter, node).map(Some),
            Some(node) if matches!(node.op(), Op::Occurs | Op::Deopt) => project(rewriter, node),
            _ => Ok(None),
        }
    }

    fn enter_decl(&mut self, rewriter: &mut Rewriter<'_>, id: VarId) -> Eval<()> {
        let decl = unsplit(rewriter, id, Type::is_opt)?;
        let build = Build(decl.origin);
        let conditions = repeated_definition(rewriter, &decl)?;
        conditions.into_iter().for_each(|condition| rewriter.post(condition, decl.origin));

        let (ty, given) = (decl.ty.with_opt(false), decl.definition.given());
        let zero = ty.any_value().ok_or(Fault::Pending)?;
        let (domain, is_zero_free) = with_zero(&decl.domain, ty, build);
        let definition = given.map(|given| build.deopt(given.clone())).unwrap_or_default();
        let value = Decl { domain: domain.clone(), definition, ..part_of(rewriter, id, "value", ty) };
        let value = rewriter.declare(value);
        let is_zero = if ty.is_bool() { build.not(value.clone()) } else { build.test(Op::Eq, [value.clone(), zero]) };
        // Where zero is not a value of its own, it tells absence.
        let definition = match given {
            Some(given) => build.occurs(given.clone()),
            None if is_zero_free => build.not(is_zero.clone()),
            None => Term::Omitted,
        };
        let occurs = Decl { definition, ..part_of(rewriter, id, "occurs", Type::BOOL.with_var(true)) };
        let occurs = rewriter.declare(occurs);

        if given.is_none() && !is_zero_free {
            rewriter.post(build.any(vec![occurs.clone(), is_zero]), decl.origin);
        }
        if domain != decl.domain && (given.is_some() || !is_zero_free) {
            let fits = build.within(value.clone(), decl.domain.clone());
            rewriter.post(build.test(Op::Implies, [occurs.clone(), fits]), decl.origin);
        }
        settle(rewriter, id, decl.domain, build.only_if(occurs, value))
    }
}

/// The domain with room for zero, and whether that is all that it has gained.
fn with_zero(domain: &Term, ty: Type, build: Build) -> (Term, bool) {
    match domain {
        Term::Set(set) if ty.base == Base::Int => (Term::set(set.union(&IntSet::range(0, 0))), !set.contains(0)),
        Term::Node(_) if ty.base == Base::Float => {
            let bounds = Floats::of_domain(domain).hull(Floats::exactly(0.0));
            (build.float_range(bounds.low, bounds.high), false)
        }
        _ => (Term::Omitted, false),
    }
}

/// `occurs` is false of what is undefined too, so one test serves for both.
fn or_else(rewriter: &mut Rewriter<'_>, node: &Node) -> Eval<Term> {
    let (value, fallback, build) = (&node.args()[0], &node.args()[1], Build(node.origin()));
    rewriter.by_rule("E default F  -->  if occurs(E) then deopt(E) else F endif, or a part of that");
    let (ty, is_total) = (value.ty(), rewriter.is_total(value));
    if is_total && (!ty.is_opt() || ty.is_array()) {
        return Ok(value.clone());
    }
    if is_total && ty.any_value().as_ref() == Some(fallback) {
        return Ok(build.deopt(value.clone()));
    }
    let tested = if is_repeatable(value) { value.clone() } else { with_new_binders(rewriter, value) };
    let (is_usable, value) = match ty.is_array() {
        true => {
            let local = rewriter.fresh_local(Local { id: 0, name: "tried".into(), ty });
            (build.test(Op::Let, [LocalDecl::binding(local, &tested, build.0), Term::Bool(true)]), value.clone())
        }
        false => (build.occurs(tested), if ty.is_opt() { build.deopt(value.clone()) } else { value.clone() }),
    };
    Ok(Term::node(Op::If, node.ty(), build.0, [is_usable, value, fallback.clone()]))
}

fn with_new_binders(rewriter: &mut Rewriter<'_>, term: &Term) -> Term {
    rewriter.with_bindings(|evaluator| {
        // With nothing bound, nothing would be copied.
        evaluator.rename(Local { id: u32::MAX, name: "unused".into(), ty: Type::INT });
        evaluator.instantiate(term, Copying::new(false, None))
    })
}

#[test]
fn waits_for_a_call_to_be_inlined() {
    let model = "function var opt int: f(var int: a) = a; var 0..2: y; var opt int: x = f(y); constraint occurs(x);";
    crate::steps::testing::assert_unchanged("option-elimination", model);
}
