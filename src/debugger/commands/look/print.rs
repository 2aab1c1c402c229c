//! The type of an expression, and its value or bounds in the present state.
use crate::compile::Error;
use crate::debugger::history::value_text;
use crate::debugger::prose::{shortened, single_spaced};
use crate::debugger::provenance::scope::expression_here;
use crate::debugger::reply::Answer;
use crate::debugger::text::{Line, Role};
use crate::debugger::{Argument, Reply, Session, Verb};
use crate::eval::interval::{Floats, Ints};
use crate::eval::{Eval, Evaluator, Fault, ready};
use crate::model::print::{Item, Printer};
use crate::model::{Base, Build, IntSet, Op, Origin, Term, Type};

const LONGEST_VALUE: usize = 2000;

pub(super) const VERBS: &[Verb] = &[Verb::new("print", "EXPR", print).alias(&["p"]).taking(&[Argument::Name]).help(
    "Give an expression's type, and its value or bounds",
    "Takes any MiniZinc expression. It may use introduced variables and, after a single rewrite or an error, the loop variables
    and the predicate's parameters there. Bounds are those known in the present state.",
)];

fn print(session: &mut Session, text: &str) -> Answer {
    let text = text.trim_end_matches(';');
    let now = &session.now.snapshot;
    let (term, checked_type, mut model) = expression_here(session, text)?;
    let mut evaluator = Evaluator::new(&mut model);
    evaluator.interrupt = Some(&session.timeline.monitor.interrupt);
    let ty = checked_type.with_var(checked_type.is_var() && term.ty().is_var());
    let found = knowledge(&mut evaluator, &term)
        .map(|found| found.map(|(relation, value)| (relation, with_enum_names(&mut evaluator, &value, ty), value)));
    session.timeline.monitor.check()?;
    let line = Line::default().with_code(&format!("{ty:#}: {}", single_spaced(text)));
    let mut lines = vec![match found {
        Ok(Some((relation, named, value))) => {
            let plain = || Printer::new(&model, now.names()).with_limit(LONGEST_VALUE).term(&value);
            line.with_code(&format!(" {relation} {}", named.unwrap_or_else(plain)))
        }
        Err(Fault::Undefined(problem)) => line.with(Role::Warning, format!(" is undefined: {}", problem.message)),
        Err(Fault::Error(problem)) => {
            return Err(Error::in_model(&model.error_at(problem.origin, problem.message), &model));
        }
        _ => line.with(Role::Quiet, ", not decided"),
    }];
    if let Some(id) = term.as_var().filter(|&id| term.ty().is_var() && !now.model.decl(id).is_removed) {
        let declaration = now.printer(LONGEST_VALUE).item(Item::Decl(id));
        lines.push(Line::new(Role::Quiet, "declared ").with_code(&declaration));
    }
    Ok(Reply::of(lines))
}

/// A value of type `ty`, or a set of such values, if it holds members of an enum.
fn with_enum_names(evaluator: &mut Evaluator<'_>, value: &Term, ty: Type) -> Option<String> {
    let own = if value.as_set().is_some() { ty.element().with_opt(false).with_set(true) } else { ty };
    let text = own.mentions_enum().then(|| value_text(evaluator, value, own.with_var(false)))?;
    text.ok().map(|text| shortened(&text, LONGEST_VALUE))
}

/// `= value`, `in bounds` or `subset members`.
fn knowledge(evaluator: &mut Evaluator<'_>, term: &Term) -> Eval<Option<(&'static str, Term)>> {
    if let Some(value) = ready(evaluator.value(term))? {
        return Ok(Some(("=", value)));
    }
    if term.op() == Some(Op::Access) && !term.is_fixed() {
        ready(term.as_node().map_or(Err(Fault::Pending), |node| evaluator.access(node)))?;
    }
    let ty = term.ty();
    let relation = if ty.is_array() { "has elements in" } else { "in" };
    Ok(match ty.base {
        Base::Int if ty.is_set() => Some(("subset", Term::set(evaluator.bounds::<IntSet>(term)))),
        Base::Int => {
            let domain = evaluator.int_domain(term);
            Some(
                domain
                    .single()
                    .filter(|_| !ty.is_array())
                    .map_or((relation, Term::set(domain)), |value| ("=", Term::Int(value))),
            )
        }
        Base::Bool if !ty.is_array() => {
            let Ints { low, high } = evaluator.bounds(term);
            (low == high).then_some(("=", Term::Bool(low == 1)))
        }
        Base::Float => {
            let Floats { low, high } = evaluator.bounds(term);
            Some((relation, Build(Origin::default()).float_range(low, high)))
        }
        _ => None,
    })
}
