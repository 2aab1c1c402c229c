//! Minion's names and limits, as the steps and the writer of its files need them.
use crate::eval::{Eval, Fault};
use crate::model::{Base, Build, Model, Op, Origin, Term, Type};
use crate::steps::shared::flat::elements;

/// The greatest size of any value or sum. Minion keeps to half the range of a 32-bit integer.
pub(crate) const LARGEST: i64 = (1 << 30) - 3;

/// What Minion's own names have in front of them in a model.
pub(crate) const PREFIX: &str = "minion_";

/// The constraints that take values out of the middle of a domain, each with how many of its arguments that goes for.
const ON_EVERY_VALUE: [(&str, usize); 6] =
    [("gacalldiff", 1), ("gaceq", 2), ("watchelement_one", 3), ("table", 1), ("gcc", 1), ("gccweak", 1)];

/// MiniZinc's ways to pick a variable that Minion has too, each with Minion's name for it.
pub(crate) const VARIABLE_ORDERS: [(&str, &str); 4] =
    [("input_order", "STATIC"), ("first_fail", "SDF"), ("anti_first_fail", "LDF"), ("dom_w_deg", "DOMOVERWDEG")];

/// Likewise for the ways to pick a value.
pub(crate) const VALUE_ORDERS: [(&str, &str); 3] =
    [("indomain_min", "a"), ("indomain_max", "d"), ("indomain_random", "r")];

/// Minion's name for the constraint, if it is a call of one of Minion's.
pub(crate) fn native_name(model: &Model, constraint: &Term) -> Option<&'static str> {
    let Some(Op::Call(callee)) = constraint.bare().op() else { return None };
    let function = model.function(callee);
    function.meaning.given().and(function.name.as_str().strip_prefix(PREFIX))
}

/// The arguments of a constraint whose variables must be BOOL or DISCRETE.
pub(super) fn needing_every_value<'t>(model: &Model, constraint: &'t Term) -> &'t [Term] {
    let found = ON_EVERY_VALUE.iter().find(|(name, _)| native_name(model, constraint) == Some(name));
    found.map_or(&[], |(_, count)| &constraint.bare().args()[..*count])
}

/// The free variable or the value that a name stands for. To Minion a Boolean is an integer.
pub(crate) fn stood_for<'t>(model: &'t Model, term: &'t Term) -> &'t Term {
    let term = model.resolved(term);
    term.args_of(Op::Bool2Int).map_or(term, |args| stood_for(model, &args[0]))
}

/// The elements of an array, or the one term that is not an array.
pub(crate) fn atoms<'t>(model: &'t Model, argument: &'t Term) -> &'t [Term] {
    elements(model, argument).unwrap_or(std::slice::from_ref(argument))
}

/// An argument for a parameter that takes integers.
pub(super) fn as_integers(model: &Model, argument: &Term, build: Build) -> Term {
    let as_integer = |atom: &Term| match atom {
        Term::Bool(truth) => Term::Int(i64::from(*truth)),
        _ => build.bool2int(atom.clone()),
    };
    match argument.ty() {
        ty if ty.base != Base::Bool => argument.clone(),
        ty if ty.is_array() => {
            build.array(Type::INT, atoms(model, argument).iter().map(as_integer).collect::<Vec<_>>())
        }
        _ => as_integer(argument),
    }
}

/// A call of the constraint that Minion knows by that name.
pub(super) fn native(model: &Model, name: &str, args: Vec<Term>, origin: Origin) -> Eval<Term> {
    let is_named = |own: &&_| model.function(**own).name.as_str().strip_prefix(PREFIX) == Some(name);
    let missing = || Fault::error(origin, "this step needs Minion's library, which -G or --solver has replaced");
    let callee = *model.offers.natives.iter().find(is_named).ok_or_else(missing)?;
    Ok(Term::node(Op::Call(callee), Type::BOOL.with_var(true), origin, args))
}
