//! The variables that linear forms introduce, and counts of where variables are used.
use super::row::Row;
use crate::eval::Eval;
use crate::model::{Build, Has, Model, Op, Term, VarId};
use crate::steps::shared::flat;

/// Literals of which exactly one holds, and the constraint that says so. `declare` makes the one at a position.
pub(super) fn choice(count: usize, build: Build, mut declare: impl FnMut(usize) -> Term) -> Eval<(Vec<Term>, Term)> {
    let literals = match count {
        1 => vec![Term::Bool(true)],
        2 => {
            let second = declare(1);
            vec![build.not(second.clone()), second]
        }
        _ => (0..count).map(declare).collect(),
    };
    let exactly_one = literals.iter().fold(Row::new(build), Row::plus).minus(&Term::Int(1)).is(Op::Eq)?;
    Ok((literals, exactly_one))
}

/// `term` less the value whose literal holds, given that exactly one does. Counting from the least keeps it small.
pub(super) fn less_chosen(term: &Term, values: &[i64], literals: &[Term], build: Build) -> Row {
    let least = Term::Int(values.iter().copied().min().unwrap_or(0));
    let row = Row::difference(term, &least, build);
    let cases = values.iter().zip(literals);
    cases.fold(row, |row, (&value, literal)| {
        row.minus_times(Term::Int(value), literal).plus_times(least.clone(), literal)
    })
}

pub(super) fn each_variable(term: &Term, visit: &mut impl FnMut(VarId)) {
    term.walk(Has::VARIABLE, &mut |part| part.as_var().into_iter().for_each(&mut *visit));
}

/// How often each variable is mentioned. One whose value a user can see counts as mentioned once more.
pub(super) fn mentions(model: &Model) -> Vec<usize> {
    let mut counts = flat::mentions(model);
    for ((id, decl), count) in (0..).map(VarId).zip(model.decls.iter()).zip(&mut counts) {
        *count += usize::from(decl.is_output || !model.is_introduced(id));
    }
    // A variable that stands for another is bound by that, as if by a constraint.
    model.live_decls().for_each(|(id, decl)| counts[id.0 as usize] += usize::from(!decl.definition.is_omitted()));
    counts
}
