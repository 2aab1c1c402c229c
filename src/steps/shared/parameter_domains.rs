//! The domains of a function's parameters, for a call whose definition is not inlined where it stands.
use super::sharing::{domain_condition, domain_conditions};
use crate::eval::{Copying, Eval, Evaluator, Fault, float_ranges};
use crate::model::{Base, Build, Decl, FunctionRef, LocalDecl, Op, Role, Term};
use crate::rewrite::Rewriter;

/// The conditions under which the arguments keep to the domains that each of `forms` declares.
pub(crate) fn conditions_of(
    evaluator: &mut Evaluator<'_>,
    forms: impl Iterator<Item = FunctionRef>,
    args: &[Term],
    build: Build,
) -> Eval<Vec<Term>> {
    let mut conditions = Vec::new();
    for (at, param, domain) in domains(evaluator, forms, args)? {
        if args[at].is_fixed() {
            evaluator.check_domain(&args[at], &domain, param, build.0)?;
        } else {
            let own = domain_conditions(evaluator, &args[at], &domain, build)?;
            conditions.extend(own.into_iter().map(|condition| condition.without_annotations(&mut Vec::new())));
        }
    }
    Ok(conditions)
}

/// Arguments that always keep to the domains, and equal `args` wherever those do.
pub(crate) fn kept_within(
    rewriter: &mut Rewriter<'_>,
    forms: impl Iterator<Item = FunctionRef>,
    args: &[Term],
    build: Build,
) -> Eval<Vec<Term>> {
    let mut domains = domains(rewriter, forms, args)?;
    // Where both forms give an argument a set, a stand-in has to be in both.
    for later in 0..domains.len() {
        let (at, domain) = (domains[later].0, domains[later].2.clone());
        for (_, _, earlier) in domains[..later].iter_mut().filter(|earlier| earlier.0 == at) {
            if let Some((own, other)) = earlier.as_set().zip(domain.as_set()) {
                *earlier = Term::set(own.intersect(other));
            }
        }
    }
    let mut kept = args.to_vec();
    for (at, _, domain) in domains {
        kept[at] = within(rewriter, &kept[at], &domain, build)?;
    }
    Ok(kept)
}

/// For each parameter with a domain: its position, its name, and the domain's value in this call.
fn domains(
    evaluator: &mut Evaluator<'_>,
    forms: impl Iterator<Item = FunctionRef>,
    args: &[Term],
) -> Eval<Vec<(usize, crate::source::Symbol, Term)>> {
    let (functions, mut found) = (evaluator.model.functions.clone(), Vec::new());
    for form in forms {
        let params = functions[form.index as usize].params.iter().filter_map(LocalDecl::of);
        // A domain may mention the parameters before it.
        evaluator.with_bindings(|evaluator| {
            for (at, (param, arg)) in params.zip(args).enumerate() {
                if let Some(domain) = param.domain.given() {
                    let domain = evaluator.instantiate(domain, Copying::EVALUATED);
                    found.push((at, param.local.name, evaluator.value(&domain)?));
                }
                evaluator.bind(param.local.id, arg.clone());
            }
            Ok(())
        })?;
    }
    Ok(found)
}

/// `value` where it lies in the domain, and otherwise something that does.
fn within(rewriter: &mut Rewriter<'_>, value: &Term, domain: &Term, build: Build) -> Eval<Term> {
    let ty = value.ty();
    if value.is_fixed() && rewriter.check_domain(value, domain, "argument".into(), build.0).is_ok() {
        return Ok(value.clone());
    }
    if ty.is_array() {
        let (shape, list) = (rewriter.shape(value)?, rewriter.list(value)?);
        let elements = list.args().iter().map(|element| within(rewriter, element, domain, build));
        return Ok(build.shaped(build.array(ty, elements.collect::<Eval<Vec<_>>>()?), &shape));
    }
    if ty.base == Base::Structure && !ty.is_opt() {
        let fields = build.fields(value).into_iter().zip(domain.args());
        let fields = fields.map(|(field, declared)| within(rewriter, &field, &declared.args()[0], build));
        return Ok(Term::node(Op::Tuple, ty, build.0, fields.collect::<Eval<Vec<_>>>()?));
    }
    let Some(fits) = domain_condition(rewriter, value, domain, build) else { return Ok(value.clone()) };
    let stand_in = match domain {
        _ if ty.is_opt() => Some(build.absent(ty)),
        _ if ty.is_set() => ty.any_value(),
        Term::Set(set) => set.ranges().first().map(|&(low, high)| Term::Int(0.clamp(low, high))),
        _ => float_ranges(domain).first().map(|&(low, high)| Term::Float(0.0_f64.max(low).min(high))),
    };
    let stand_in = stand_in.ok_or_else(|| Fault::undefined(build.0, "the domain of a parameter is empty"))?;
    let definition =
        Term::node(Op::If, ty, build.0, [fits.without_annotations(&mut Vec::new()), value.clone(), stand_in]);
    // A fixed field of a record has to stay fixed.
    if !ty.is_var() {
        return Ok(definition);
    }
    let decl = Decl::new("argument".into(), ty.with_var(true), Role::Introduced, build.0);
    Ok(rewriter.declare(Decl { domain: domain.clone(), definition, ..decl }))
}
