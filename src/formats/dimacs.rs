//! Clauses as numbers, and the two files that hold them: DIMACS CNF, and the WCNF of the MaxSAT Evaluations since 2022.
use std::fmt::Write;

use crate::model::print::Names;
use crate::model::{Base, Decl, Form, Goal, Model, Op, Origin, Primitive, Term, VarId};
use crate::source::Diagnostic;
use crate::steps::weighted_booleans;

/// Text is handed on in pieces of about this many bytes.
const PIECE: usize = 1 << 16;

/// A model that has only clauses, and perhaps a weighted sum of Booleans as its objective.
#[derive(Clone)]
pub(crate) struct Cnf {
    /// For each declaration: the number of the Boolean that it is or that it counts, from 1, and otherwise 0.
    numbers: Vec<i32>,
    pub variable_count: i32,
    /// The literals of each clause in turn, with a 0 after each clause.
    literals: Vec<i32>,
    pub clause_count: usize,
    pub objective: Option<Objective>,
}

/// The integer that is `least` plus the weight of each variable that is true.
#[derive(Clone)]
pub(crate) struct Objective {
    pub id: VarId,
    least: i64,
    terms: Vec<(i64, i32)>,
}

impl Objective {
    pub fn variables(&self) -> impl Iterator<Item = i32> {
        self.terms.iter().map(|(_, variable)| *variable)
    }

    pub fn value(&self, is_true: impl Fn(i32) -> bool) -> i64 {
        self.terms.iter().filter(|(_, variable)| is_true(*variable)).fold(self.least, |sum, (weight, _)| sum + weight)
    }

    /// What each literal costs if it holds, where less is better.
    pub fn costs(&self, goal: Goal) -> Vec<(i64, i32)> {
        let sign = if goal == Goal::Maximize { -1 } else { 1 };
        self.terms.iter().map(|&(weight, variable)| (weight, sign * variable)).collect()
    }
}

pub(crate) fn not_clauses(model: &Model, origin: Origin, subject: impl std::fmt::Display) -> Diagnostic {
    let error = model.error_at(origin, format!("{subject} is not part of a set of clauses"));
    error.with_note("`--pipeline sat` turns a model into clauses")
}

impl Cnf {
    pub fn of(model: &Model) -> Result<Cnf, Diagnostic> {
        let numbers = vec![0; model.decls.len()];
        let mut cnf = Cnf { numbers, variable_count: 0, literals: Vec::new(), clause_count: 0, objective: None };
        for (id, _) in model.live_decls().filter(|(_, decl)| is_free_boolean(decl)) {
            cnf.variable_count += 1;
            cnf.numbers[id.0 as usize] = cnf.variable_count;
        }
        for constraint in model.constraints.iter() {
            let term = constraint.term.bare();
            let refusal = || not_clauses(model, constraint.origin(), model.show_briefly(term));
            cnf.add(model, term).ok_or_else(refusal)?;
        }
        for (id, decl) in model.live_decls().filter(|(_, decl)| decl.ty.is_var() && decl.ty.base != Base::Ann) {
            let is_known = cnf.numbers[id.0 as usize] > 0 || cnf.objective.as_ref().is_some_and(|own| own.id == id);
            let is_alias = decl.ty.is_bool() && matches!(decl.definition, Term::Bool(_) | Term::Var(..));
            if !(is_known || is_alias || decl.ty.is_array() && decl.is_settled) {
                let subject = format!("the {} `{}`", decl.ty, model.show_briefly(&model.reference(id)));
                return Err(not_clauses(model, decl.origin, subject));
            }
        }
        match model.solve.objective.given().map(Term::bare) {
            Some(objective) if cnf.objective.as_ref().is_none_or(|own| objective.as_var() != Some(own.id)) => {
                Err(not_clauses(model, model.solve.origin, "this objective"))
            }
            _ => Ok(cnf),
        }
    }

    /// The number of a variable, if it has one.
    pub fn number(&self, name: &Term) -> Option<i32> {
        Some(self.numbers[name.as_var()?.0 as usize]).filter(|&number| number > 0)
    }

    pub fn clauses(&self) -> impl Iterator<Item = &[i32]> {
        self.literals.split(|&literal| literal == 0).take(self.clause_count)
    }

    pub fn add_clause(&mut self, literals: &[i32]) {
        self.literals.extend(literals.iter().chain(&[0]));
        self.clause_count += 1;
    }

    fn add(&mut self, model: &Model, constraint: &Term) -> Option<()> {
        let Op::Primitive(primitive, Form::Plain) = constraint.op()? else { return None };
        match (primitive, constraint.args()) {
            (Primitive::BoolClause, [positive, negative]) => self.add_sides(model, [(positive, 1), (negative, -1)]),
            (Primitive::Bool2Int, [boolean, name @ Term::Var(id, _)]) => {
                let is_new = self.number(name).is_none() && self.objective.is_none() && is_free_in(model, *id, 0, 1);
                self.numbers[id.0 as usize] = self.number(model.resolved_atom(boolean)).filter(|_| is_new)?;
                Some(())
            }
            (Primitive::IntLinEq, [weights, numbers, Term::Int(right)]) if self.objective.is_none() => {
                let ([weights @ .., Term::Int(-1)], [numbers @ .., name @ Term::Var(id, _)]) =
                    (weights.args(), numbers.args())
                else {
                    return None;
                };
                let term =
                    |(weight, number): (&Term, _)| weight.as_int().filter(|&own| own > 0).zip(self.number(number));
                let (terms, least) = (weights.iter().zip(numbers).map(term).collect::<Option<Vec<_>>>()?, -right);
                let total = terms.iter().try_fold(0_i64, |sum, (weight, _)| sum.checked_add(*weight))?;
                let is_free = self.number(name).is_none() && is_free_in(model, *id, least, least.checked_add(total)?);
                is_free.then(|| self.objective = Some(Objective { id: *id, least, terms }))
            }
            _ => None,
        }
    }

    fn add_sides(&mut self, model: &Model, sides: [(&Term, i32); 2]) -> Option<()> {
        let start = self.literals.len();
        for (side, sign) in sides {
            for operand in side.as_var().map_or(side, |id| &model.decl(id).definition).args_of(Op::Array)? {
                match self.number(operand).ok_or_else(|| model.resolved_atom(operand)) {
                    Ok(number) => self.literals.push(sign * number),
                    Err(Term::Bool(truth)) if *truth == (sign > 0) => {
                        self.literals.truncate(start);
                        return Some(());
                    }
                    Err(Term::Bool(_)) => {}
                    Err(other) => self.literals.push(sign * self.number(other)?),
                }
            }
        }
        self.add_clause(&[]);
        Some(())
    }

    /// Writes the header and the clauses of a DIMACS file.
    pub fn write(&self, sink: &mut dyn FnMut(&str)) {
        sink(&format!("p cnf {} {}\n", self.variable_count, self.clause_count));
        self.write_clauses("", sink);
    }

    fn write_clauses(&self, prefix: &str, sink: &mut dyn FnMut(&str)) {
        let (mut text, mut digits) = (String::new(), itoa::Buffer::new());
        for clause in self.clauses() {
            text.push_str(prefix);
            for &literal in clause {
                text.push_str(digits.format(literal));
                text.push(' ');
            }
            text.push_str("0\n");
            pass_on_if_long(&mut text, sink);
        }
        sink(&text);
    }

    /// Writes comments with the name of each variable, and the value of each of the user's integers.
    fn write_key(&self, model: &Model, sink: &mut dyn FnMut(&str)) {
        let (names, mut text, mut digits) = (Names::for_flatzinc(model), String::new(), itoa::Buffer::new());
        for (id, decl) in (0..).map(VarId).zip(model.decls.iter()) {
            if is_free_boolean(decl) && !decl.is_removed {
                text.extend(["c ", digits.format(self.numbers[id.0 as usize]), " ", names.get(id), "\n"]);
            } else if let Some(value) = self.value_of(model, id) {
                text.extend(["c ", names.get(id), " = ", &value, "\n"]);
            }
            pass_on_if_long(&mut text, sink);
        }
        sink(&text);
    }

    /// A variable of the user's that has no number, as a sum in which `[7]` is 1 if variable 7 is true and otherwise 0.
    fn value_of(&self, model: &Model, id: VarId) -> Option<String> {
        let decl = model.decl(id);
        if !decl.ty.is_var() || !(decl.ty.is_int() || decl.ty.is_bool()) || model.is_introduced(id) {
            return None;
        }
        let (constant, terms) = weighted_booleans(model.resolved_atom(&decl.definition))?;
        let mut text = constant.to_string();
        for (weight, boolean) in &terms {
            // The Booleans of a declared integer have moved to a list, for solvers to print.
            let boolean = match boolean.args_of(Op::Access) {
                Some([Term::Var(list, _), Term::Int(position)]) => {
                    model.decl(*list).definition.args().get(usize::try_from(position - 1).ok()?)?
                }
                _ => boolean,
            };
            let _ = write!(text, " + {weight}*[{}]", self.number(model.resolved_atom(boolean))?);
        }
        Some(text)
    }
}

fn is_free_boolean(decl: &Decl) -> bool {
    decl.ty.is_var() && decl.ty.is_bool() && decl.definition.is_omitted() && decl.domain.is_omitted()
}

/// Whether nothing in its declaration keeps an integer from any value in `low..high`.
fn is_free_in(model: &Model, id: VarId, low: i64, high: i64) -> bool {
    let decl = model.decl(id);
    decl.definition.is_omitted() && decl.domain.as_set().is_none_or(|domain| domain.covers(low, high))
}

fn pass_on_if_long(text: &mut String, sink: &mut dyn FnMut(&str)) {
    if text.len() >= PIECE {
        sink(text);
        text.clear();
    }
}

pub(crate) fn write_dimacs(model: &Model, sink: &mut dyn FnMut(&str)) -> Result<(), Diagnostic> {
    let cnf = Cnf::of(model)?;
    if model.solve.goal != Goal::Satisfy {
        sink("c The objective is left out.\n");
    }
    cnf.write_key(model, sink);
    cnf.write(sink);
    Ok(())
}

/// The warning for a model that DIMACS cannot hold all of.
pub(crate) fn lost_objective(model: &Model) -> Option<Diagnostic> {
    let warning = Diagnostic::warning(model.solve.origin.span, "DIMACS has no objective, so this one is left out");
    (model.solve.goal != Goal::Satisfy).then(|| warning.with_note("`--format wcnf` keeps it"))
}

pub(crate) fn write_wcnf(model: &Model, sink: &mut dyn FnMut(&str)) -> Result<(), Diagnostic> {
    let (cnf, goal) = (Cnf::of(model)?, model.solve.goal);
    let mut soft = String::new();
    if let Some(objective) = cnf.objective.as_ref().filter(|_| goal != Goal::Satisfy) {
        let is_maximising = goal == Goal::Maximize;
        let (best, sign) = (objective.value(|_| is_maximising), if is_maximising { '-' } else { '+' });
        sink(&format!("c The objective is {best} {sign} the cost.\n"));
        objective.costs(goal).iter().for_each(|(weight, literal)| _ = writeln!(soft, "{weight} {} 0", -literal));
    }
    cnf.write_key(model, sink);
    cnf.write_clauses("h ", sink);
    sink(&soft);
    Ok(())
}

/// All that one of the two writers writes.
pub(crate) fn whole(
    write: impl FnOnce(&Model, &mut dyn FnMut(&str)) -> Result<(), Diagnostic>,
    model: &Model,
) -> Result<String, Diagnostic> {
    let mut text = String::new();
    write(model, &mut |piece| text.push_str(piece)).map(|()| text)
}
