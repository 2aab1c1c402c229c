//! "This should be a solution; why is it not?"
use std::path::Path;

use crate::compile::Error;
use crate::debugger::files::consult;
use crate::debugger::history::value_text;
use crate::debugger::program::file_name;
use crate::debugger::prose::{counted, shortened};
use crate::debugger::provenance::stack;
use crate::debugger::reply::Answer;
use crate::debugger::solving::{
    Clause, Clauses, Flags, Oracle, Verdict, blame, conclude, load_candidate, settle, unsettled,
};
use crate::debugger::text::{Line, Role, cut_off};
use crate::debugger::{Argument, Session, Verb};
use crate::eval::{Evaluator, Fault};
use crate::model::{Has, Model, Op, Term};

const MOST_VIOLATIONS: usize = 200;
const MOST_VALUES: usize = 12;
const LONGEST_VALUE: usize = 200;
const FLOAT_TOLERANCE: f64 = 1e-6;
/// With a full assignment only helper variables are left, which is worth a long try with no program started.
const SEARCH_BUDGET: u64 = 2_000_000;

pub(super) const VERBS: &[Verb] = &[Verb::new("check", "FILE [-t MS]", check).taking(&[Argument::Path]).help(
    "Say why an assignment is not a solution",
    "FILE gives values to variables as a data file does; a solver's output will do. Each violated source constraint is
    named, with its loop bindings and the values involved. A full assignment needs no solver. If variables are left
    out, or given as `_`, it says whether they can be filled in, and if not, which constraints prevent that.",
)];

fn check(session: &mut Session, arguments: &str) -> Answer {
    let flags = Flags::parse(&VERBS[0], arguments)?;
    let (folder, name) = consult(session, &flags.files[0]);
    let path = folder.join(name);
    let mut oracle = Oracle::new(session, flags.time_limit, &[])?;
    let clauses = Clauses::of(load_candidate(session, &path)?, &oracle.monitor)?;
    let lines = judge(&clauses, &path, &mut oracle);
    session.also_read.push(path);
    conclude(session, &oracle, lines)
}

fn judge(clauses: &Clauses, path: &Path, oracle: &mut Oracle) -> Result<Vec<Line>, Error> {
    let (name, monitor) = (file_name(path), oracle.monitor.clone());
    let mut valued = clauses.background.model.clone();
    let (missing, misfits) = settle(&mut valued)?;
    let mut evaluator = Evaluator::new(&mut valued);
    evaluator.interrupt = Some(&monitor.interrupt);
    let (mut violated, mut open, mut rounded) = (Vec::new(), Vec::new(), 0);
    for (index, clause) in clauses.list.iter().enumerate() {
        monitor.check()?;
        match evaluator.bool(&clause.term) {
            Ok(true) => {}
            Ok(false) if misses_by_rounding(&clause.term, &mut evaluator) => rounded += 1,
            Ok(false) => violated.push(index),
            Err(_) => open.push(index),
        }
    }
    let is_refuted = !violated.is_empty() || !misfits.is_empty();
    let mut is_settled = true;
    if !missing.is_empty() && !is_refuted {
        return complete(clauses, &open, oracle, &format!("{name} leaves {} open", shortened(&missing.join(", "), 60)));
    } else if missing.is_empty() && misfits.is_empty() {
        oracle.search_budget = SEARCH_BUDGET;
        if oracle.decide(clauses.model_with(&[]), oracle.time_left())? == Verdict::Unsatisfiable && !is_refuted {
            return Ok(vec![Line::new(
                Role::Heading,
                format!("{name} is not a solution: a variable's definition cannot hold."),
            )]);
        }
        is_settled = find_violated(clauses, &open, oracle, &mut violated)?;
        violated.sort_unstable();
    }
    let mut lines = vec![match violated.len() + misfits.len() {
        0 if is_settled => {
            Line::plain(format!("{name} is a solution: it satisfies {}.", counted(clauses.list.len(), "constraint")))
        }
        0 => unsettled(),
        count => {
            Line::new(Role::Heading, format!("{name} is not a solution: it violates {}.", counted(count, "constraint")))
        }
    }];
    lines.extend((rounded > 0).then(|| {
        Line::new(
            Role::Quiet,
            format!("A miss by a millionth or less is let pass in {}.", counted(rounded, "constraint")),
        )
    }));
    for (origin, message) in &misfits {
        lines.push(Line::new(Role::Removed, "✗ ").with(Role::Plain, message).anchored(
            &clauses.background,
            *origin,
            None,
        ));
        lines.extend(stack::backtrace(&clauses.background, *origin, false).into_iter().map(Line::indented));
    }
    for clause in violated.iter().take(MOST_VIOLATIONS).map(|&index| &clauses.list[index]) {
        lines.extend(clauses.describe(clause, Line::new(Role::Removed, "✗ ")));
        lines.extend(
            values_in(clause, &mut evaluator).map(|line| line.anchored(&clauses.background, clause.origin, None)),
        );
    }
    lines.extend(cut_off(violated.len(), MOST_VIOLATIONS));
    Ok(lines)
}

/// A solver's floats are approximate, and so are those that a person types.
fn misses_by_rounding(constraint: &Term, evaluator: &mut Evaluator<'_>) -> bool {
    let (Some(Op::Eq | Op::Le | Op::Ge), [left, right]) = (constraint.bare().op(), constraint.bare().args()) else {
        return false;
    };
    let [left, right] = [left, right].map(|side| evaluator.value(side).ok()?.as_float());
    left.zip(right).is_some_and(|(a, b)| (a - b).abs() <= FLOAT_TOLERANCE * a.abs().max(b.abs()).max(1.0))
}

/// What a partial assignment that breaks nothing by itself leaves possible.
fn complete(clauses: &Clauses, open: &[usize], oracle: &mut Oracle, gap: &str) -> Result<Vec<Line>, Error> {
    oracle.monitor.report("looking for the other values".into());
    Ok(match oracle.decide(clauses.model_with(open), oracle.time_left())? {
        Verdict::Satisfiable => vec![Line::plain(format!("{gap}, and can be completed to a solution."))],
        Verdict::Unknown => vec![unsettled()],
        Verdict::Unsatisfiable => {
            let verdict = Line::new(Role::Heading, format!("{gap}, and cannot be completed to a solution."));
            [vec![verdict], blame(clauses, open, oracle, "its values")?].concat()
        }
    })
}

/// With every variable given, no clause depends on another, so halving finds each that fails. False if some are unsure.
fn find_violated(
    clauses: &Clauses,
    open: &[usize],
    oracle: &mut Oracle,
    violated: &mut Vec<usize>,
) -> Result<bool, Error> {
    if open.is_empty() || oracle.time_left().is_zero() {
        return Ok(open.is_empty());
    }
    match (oracle.decide(clauses.model_with(open), oracle.time_left())?, open) {
        (Verdict::Satisfiable, _) => Ok(true),
        (Verdict::Unknown, _) => Ok(false),
        (Verdict::Unsatisfiable, [only]) => {
            violated.push(*only);
            Ok(true)
        }
        (Verdict::Unsatisfiable, _) => {
            let (first, second) = open.split_at(open.len() / 2);
            Ok(find_violated(clauses, first, oracle, violated)? & find_violated(clauses, second, oracle, violated)?)
        }
    }
}

/// `where x[1] = 3, y = 4`.
fn values_in(clause: &Clause, evaluator: &mut Evaluator<'_>) -> Option<Line> {
    let mut values = Vec::new();
    collect_values(&clause.term, evaluator, &mut values);
    let rest = if values.len() > MOST_VALUES { ", ..." } else { "" };
    values.truncate(MOST_VALUES);
    (!values.is_empty())
        .then(|| Line::new(Role::Quiet, "  where ").with_code(&values.join(", ")).with(Role::Quiet, rest))
}

fn collect_values(term: &Term, evaluator: &mut Evaluator<'_>, values: &mut Vec<String>) {
    if values.len() > MOST_VALUES || !term.has(Has::VARIABLE) {
        return;
    }
    let name_of = |model: &Model, term: &Term| term.as_var().map(|id| model.decl(id).name);
    let (label, inner) = match term.args_of(Op::Access) {
        Some([array, indices @ ..])
            if !term.has(Has::LOCAL)
                && let Some(name) = name_of(&evaluator.model, array) =>
        {
            let shown: Result<Vec<_>, _> = (0..)
                .zip(indices)
                .map(|(dimension, index)| value_text(evaluator, index, array.ty().index(dimension)))
                .collect();
            (shown.ok().map(|shown| format!("{name}[{}]", shown.join(","))), indices)
        }
        _ => (name_of(&evaluator.model, term).map(|name| name.to_string()), term.args()),
    };
    inner.iter().for_each(|part| collect_values(part, evaluator, values));
    let text = match label.filter(|_| !term.is_fixed()).map(|label| (label, value_text(evaluator, term, term.ty()))) {
        Some((label, Ok(value))) => format!("{label} = {}", shortened(&value, LONGEST_VALUE)),
        Some((label, Err(Fault::Undefined(_)))) => format!("{label} is undefined"),
        _ => return,
    };
    if !values.contains(&text) {
        values.push(text);
    }
}
