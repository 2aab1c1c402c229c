//! What may be copied to each of its uses, and what must be bound to a name once.
use crate::eval::Evaluator;
use crate::model::{Base, Build, Has, Local, LocalDecl, Op, Term};

/// A sum of more variables than this gets a name rather than being repeated.
const MOST_COPIED_LEAVES: usize = 3;
/// So does a deeper one, or an argument such as `n - 1` would grow with each recursive call.
const MOST_COPIED_LEVELS: usize = 6;

/// Whether copies of the term mean the same as one shared name would, and cost little.
pub(crate) fn is_cheap(evaluator: &mut Evaluator<'_>, term: &Term) -> bool {
    if !term.has(Has::OPERATION) {
        return true;
    }
    match term.bare().elements() {
        Some(elements) => elements.iter().all(|element| is_cheap(evaluator, element)),
        None => {
            linear_leaves(term, MOST_COPIED_LEVELS).is_some_and(|count| count <= MOST_COPIED_LEAVES)
                && evaluator.is_total(term)
        }
    }
}

fn linear_leaves(term: &Term, levels: usize) -> Option<usize> {
    let term = term.bare();
    match term.op() {
        _ if term.is_fixed() => Some(0),
        None => Some(1),
        Some(Op::Access) if term.args()[0].op().is_none() && term.args()[1..].iter().all(Term::is_value) => Some(1),
        Some(Op::Mul) if !term.args().iter().any(Term::is_fixed) => None,
        Some(Op::Add | Op::Neg | Op::Mul) if term.args().len() <= 2 * MOST_COPIED_LEAVES => {
            term.args().iter().map(|arg| linear_leaves(arg, levels.checked_sub(1)?)).sum()
        }
        _ => None,
    }
}

/// Whether a second copy of the term would stand for the same value as the first.
pub(crate) fn is_repeatable(term: &Term) -> bool {
    !term.has(Has::LET | Has::ANONYMOUS | Has::FUNCTION_CALL | Has::COMPREHENSION)
}

/// The constraint that `value` lies in the evaluated `domain`, unless it is known to.
pub(crate) fn domain_condition(
    evaluator: &mut Evaluator<'_>,
    value: &Term,
    domain: &Term,
    build: Build,
) -> Option<Term> {
    if value.ty().is_composite() {
        return composite_condition(evaluator, value, domain.given()?, build);
    }
    let own_domain = value.as_var().map(|id| &evaluator.model.decl(id).domain);
    let declared = own_domain.and_then(Term::as_set);
    let is_implied = match domain.given()?.as_set() {
        _ if own_domain == Some(domain) => true,
        Some(set) if let Term::Int(value) = value => set.contains(*value),
        Some(set) if declared.is_some_and(|declared| declared.is_subset(set)) => true,
        Some(set) if value.ty().is_scalar(Base::Int) => evaluator.int_domain(value).is_subset(set),
        Some(set) if value.ty().is_set() => evaluator.bounds::<crate::model::IntSet>(value).is_subset(set),
        _ => false,
    };
    (!is_implied).then(|| build.within(value.clone(), domain.clone()))
}

fn composite_condition(evaluator: &mut Evaluator<'_>, value: &Term, domain: &Term, build: Build) -> Option<Term> {
    if value.ty().is_opt() {
        let is_implied =
            !value.ty().is_set() && domain.as_set().is_some_and(|set| evaluator.int_domain(value).is_subset(set));
        let fits = domain_condition(evaluator, &build.deopt(value.clone()), domain, build).filter(|_| !is_implied)?;
        return Some(build.test(Op::Implies, [build.occurs(value.clone()), fits]));
    }
    let mut conditions = Vec::new();
    for (field, declared) in build.fields(value).into_iter().zip(domain.args()) {
        let (domain, index_sets) = declared.args().split_first()?;
        if !field.ty().is_array() {
            conditions.extend(domain_condition(evaluator, &field, domain, build));
        } else if declared.args().iter().any(|part| !part.is_omitted()) {
            // A `let` holds an array to its declaration once the elements can be listed.
            let local = evaluator.fresh_local(Local { id: 0, name: "field".into(), ty: field.ty() });
            let decl = LocalDecl {
                local,
                domain,
                definition: &field,
                annotations: &Term::Omitted,
                index_sets,
                origin: build.0,
            };
            conditions.push(build.test(Op::Let, [decl.to_term(), Term::Bool(true)]));
        }
    }
    (!conditions.is_empty()).then(|| build.all(conditions))
}

/// As [`domain_condition`], for a value or for every element of an array.
pub(crate) fn domain_conditions(
    evaluator: &mut Evaluator<'_>,
    value: &Term,
    domain: &Term,
    build: Build,
) -> crate::eval::Eval<Vec<Term>> {
    let Some(domain) = domain.given() else { return Ok(Vec::new()) };
    let domain = evaluator.value(domain)?;
    if !value.ty().is_array() {
        return Ok(Vec::from_iter(domain_condition(evaluator, value, &domain, build)));
    }
    let list = evaluator.list(value)?;
    // The elements of one array mostly have one domain, which need pass only once.
    let (mut conditions, mut passed) = (Vec::new(), Term::Omitted);
    for element in list.args() {
        let own = element.as_var().map(|id| &evaluator.model.decl(id).domain);
        if matches!((own, &passed), (Some(Term::Set(own)), Term::Set(passed)) if std::ptr::eq(&**own, &**passed)) {
            continue;
        }
        let is_within = |own: &&Term| own.as_set().zip(domain.as_set()).is_some_and(|(own, set)| own.is_subset(set));
        match own.filter(|_| !element.ty().is_composite()).filter(is_within) {
            Some(own) => passed = own.clone(),
            None => conditions.extend(domain_condition(evaluator, element, &domain, build)),
        }
    }
    Ok(conditions)
}

/// Whether an array's elements can be listed without another step running first.
pub(crate) fn is_listable(array: &Term) -> bool {
    let array = array.bare();
    array.op().is_none() || array.is_fixed() || array.elements().is_some()
}
