//! The automaton of a regular expression over integers, for `regular`.
//! `fs_regex.mzn` defines the same in MiniZinc, far more slowly, because a saved state has to stand alone.
mod automaton;
mod parser;

use crate::eval::{Eval, Fault};
use crate::model::{Build, Function, Model, Node, Term, Type};

const FUNCTION: &str = "fs_regex_automaton";

/// The result of a call with fixed arguments, if the function is the library's `fs_regex_automaton`.
pub(in crate::eval) fn automaton_for(model: &Model, function: &Function, call: &Node) -> Option<Eval<Term>> {
    if function.name.as_str() != FUNCTION || model.sources.is_users(function.origin.span) {
        return None;
    }
    let [Term::Str(text), names, Term::Set(symbols)] = call.args() else { return None };
    let first = names.literal_shape()?.0[0].0;
    let names = (first..).zip(names.elements()?).filter_map(|(value, name)| Some((value, name.as_str()?)));
    let table = parser::parse(text, &names.collect::<Vec<_>>(), symbols, model.limits.nesting)
        .and_then(|expression| automaton::table_of(expression, symbols.card(), model.limits.size));
    Some(match table {
        Ok(table) => Ok(Build(call.origin()).array(Type::INT, table.into_iter().map(Term::Int).collect::<Vec<_>>())),
        Err(message) => Err(Fault::error(call.origin(), format!("regular: {message}"))),
    })
}
