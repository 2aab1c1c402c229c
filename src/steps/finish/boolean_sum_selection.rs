//! For a solver that adds up Booleans itself, restates the linear constraints that only count them.
use rustc_hash::FxHashMap;

use crate::eval::Eval;
use crate::eval::interval::Ints;
use crate::model::{Build, Form, Op, Origin, Primitive::*, Term, Type, VarId};
use crate::rewrite::{At, Rewriter};
use crate::steps::shared::flat::{Call, Facts, checked, clause, linear_parts, mentions, primitive};

/// A shorter sum has a propagator of its own in any solver.
const FEWEST_COUNTED: usize = 3;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let model = &rewriter.model;
    // Nothing comes after this step to put in the body of a built-in.
    let is_redefined = model
        .redefinitions
        .iter()
        .any(|own| own.form == Some(Form::Plain) && matches!(own.primitive, BoolClause | Bool2Int));
    if model.offers.boolean_sums.is_empty() || is_redefined {
        return Ok(());
    }
    let calls = model.constraints.iter().filter_map(|constraint| Call::of(&constraint.term));
    let booleans = calls.filter_map(converted).map(|(boolean, bit)| (bit, boolean.clone())).collect();
    let mut bits = Bits { facts: Facts::of(model), booleans };
    rewriter.restate_constraints(|rewriter, constraint| {
        let Some(row) = Call::of(&constraint.term).and_then(Row::of) else { return Ok(None) };
        let restated = match bits.as_clause(rewriter, &row) {
            None => bits.as_count(rewriter, &row)?,
            clause => clause,
        };
        Ok(restated.map(|restated| rewriter.carry(At::Constraint, constraint.term.annotations(), restated)))
    })?;
    remove_idle_conversions(rewriter, &bits)
}

/// The two variables of a `bool2int`.
fn converted(call: Call<'_>) -> Option<(&Term, VarId)> {
    let (Bool2Int, [boolean, Term::Var(bit, _)]) = (call.primitive, call.args) else { return None };
    Some((boolean, *bit))
}

/// A linear constraint that must hold: the sum of its terms equals `constant`, or is at most that.
struct Row<'a> {
    terms: Vec<(i64, &'a Term)>,
    is_equation: bool,
    constant: i64,
    origin: Origin,
}

impl<'a> Row<'a> {
    fn of(call: Call<'a>) -> Option<Row<'a>> {
        let (terms, constant) = match (call.primitive, call.form, call.args) {
            (IntLe, Form::Plain, [lesser, greater]) => (vec![(1, lesser), (-1, greater)], 0),
            (IntLinLe | IntLinEq, Form::Plain, _) => {
                linear_parts(call).map(|(terms, constant)| (terms.collect(), constant))?
            }
            _ => return None,
        };
        Some(Row { terms, is_equation: call.primitive == IntLinEq, constant, origin: call.origin })
    }
}

/// The variables in 0..1, here called bits, and the Boolean that each is known to equal.
struct Bits {
    facts: Facts,
    booleans: FxHashMap<VarId, Term>,
}

impl Bits {
    fn bit(&self, atom: &Term) -> Option<VarId> {
        atom.as_var().filter(|_| self.facts.bounds(atom) == Ints::BOOLEAN)
    }

    /// The Booleans of the bits whose coefficients have this sign. A bit that has none is given one.
    fn booleans(&mut self, rewriter: &mut Rewriter<'_>, row: &Row<'_>, sign: i64) -> Vec<Term> {
        let mut found = Vec::new();
        for &(_, atom) in row.terms.iter().filter(|(coefficient, _)| coefficient.signum() == sign) {
            let Some(bit) = self.bit(atom) else { continue };
            let boolean = self.booleans.entry(bit).or_insert_with(|| {
                let boolean = rewriter.introduce("is_one", Type::BOOL, row.origin);
                rewriter.post(primitive(Bool2Int, row.origin, [boolean.clone(), atom.clone()]), row.origin);
                boolean
            });
            found.push(boolean.clone());
        }
        found
    }

    /// The clause for an inequality over bits that fails only where its sum is greatest.
    fn as_clause(&mut self, rewriter: &mut Rewriter<'_>, row: &Row<'_>) -> Option<Term> {
        if row.is_equation || !row.terms.iter().all(|(_, atom)| self.bit(atom).is_some()) {
            return None;
        }
        let coefficients = row.terms.iter().map(|&(coefficient, _)| i128::from(coefficient));
        let greatest: i128 = coefficients.clone().map(|coefficient| coefficient.max(0)).sum();
        let excess = greatest - i128::from(row.constant);
        if !(1..=coefficients.map(i128::abs).min()?).contains(&excess) {
            return None;
        }
        rewriter.by_rule("an inequality over 0..1 that rules out one assignment  -->  the clause that rules it out");
        let (positive, negative) = (self.booleans(rewriter, row, -1), self.booleans(rewriter, row, 1));
        Some(clause(&positive, &negative, None, row.origin))
    }

    /// The solver's call for a row that compares a plain sum of bits with a number.
    /// A sum that is compared with a variable stays linear, from which Chuffed learns better.
    fn as_count(&mut self, rewriter: &mut Rewriter<'_>, row: &Row<'_>) -> Eval<Option<Term>> {
        let (name, sign) = match (row.is_equation, row.terms.first()) {
            (true, Some(&(sign @ (1 | -1), _))) => ("bool_sum_eq", sign),
            (false, Some((1, _))) => ("bool_sum_le", 1),
            (false, Some((-1, _))) => ("bool_sum_ge", -1),
            _ => return Ok(None),
        };
        let is_count = row.terms.len() >= FEWEST_COUNTED
            && row.terms.iter().all(|(coefficient, atom)| *coefficient == sign && self.bit(atom).is_some());
        let offer = rewriter.model.offers.boolean_sums.iter().find(|offer| offer.name.as_str() == name);
        let (true, Some(offer), Some(total)) = (is_count, offer, row.constant.checked_mul(sign)) else {
            return Ok(None);
        };
        let callee = checked(&offer.function, &rewriter.model, row.origin)?;
        let counted = Build(row.origin).array(Type::BOOL, self.booleans(rewriter, row, sign));
        Ok(Some(Term::node(Op::Call(callee), Type::BOOL.with_var(true), row.origin, [counted, Term::Int(total)])))
    }
}

/// Removes each `bool2int` whose result was only there to be added up.
fn remove_idle_conversions(rewriter: &mut Rewriter<'_>, bits: &Bits) -> Eval<()> {
    let mentions = mentions(&rewriter.model);
    for index in 0..rewriter.model.constraints.len() {
        let Some(call) = Call::of(&rewriter.model.constraints[index].term) else { continue };
        let Some(bit) = converted(call).and_then(|_| bits.bit(&call.args[1])) else { continue };
        let decl = rewriter.model.decl(bit);
        let is_hidden = rewriter.model.is_introduced(bit) && !decl.is_output && decl.definition.is_omitted();
        if is_hidden && mentions[bit.0 as usize] == 1 {
            rewriter.by_rule("bool2int(B, X)  -->  nothing, where nothing else mentions X");
            rewriter.change_decl(bit).is_removed = true;
            rewriter.commit_constraint(index, Term::Omitted)?;
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    const LIBRARY: &str = "predicate bool_sum_eq(array[int] of var bool: x, var int: c);
        predicate bool_sum_le(array[int] of var bool: x, var int: c);
        predicate bool_sum_ge(array[int] of var bool: x, var int: c);";

    fn selected(library: &str, constraint: &str) -> String {
        let model = format!("var bool: a; var bool: b; var bool: c; var 0..2: n; constraint {constraint};");
        let steps = [
            "boolean-decomposition",
            "numeric-decomposition",
            "inequality-normalisation",
            "builtin-conversion",
            "conjunction-splitting",
            "bounds-analysis",
            "boolean-sum-selection",
        ];
        crate::steps::testing::after_steps_with(library, &steps, &model)
    }

    #[test]
    fn a_count_or_a_clause_needs_no_integers() {
        for (constraint, expected) in [
            ("a + b + c <= 1", "bool_sum_le([a, b, c], 1)"),
            ("a + b + c >= 2", "bool_sum_ge([a, b, c], 2)"),
            ("a + b + c = 2", "bool_sum_eq([a, b, c], 2)"),
            ("a + b + c <= 2", "bool_clause([], [a, b, c])"),
            ("2 * a + 3 * b - 2 * c <= 3", "bool_clause([c], [a, b])"),
        ] {
            let after = selected(LIBRARY, constraint);
            assert!(after.contains(expected) && !after.contains("bool2int"), "{constraint}:\n{after}");
        }
    }

    #[test]
    fn leaves_weights_and_wider_variables() {
        for constraint in ["2 * a + 3 * b - 2 * c <= 2", "a + b + c = n", "a + b + c + n <= 4", "a + b + 2 * c = 2"] {
            assert!(selected(LIBRARY, constraint).contains("int_lin_"), "{constraint}");
        }
    }

    #[test]
    fn needs_a_sum_and_a_clause_that_the_solver_takes_as_they_are() {
        let defined = "predicate bool_sum_le(array[int] of var bool: x, var int: c) = sum(x) <= c;";
        let linear = "predicate bool_clause(array[int] of var bool: p, array[int] of var bool: n) =
            sum(p) - sum(n) + length(n) >= 1;";
        for library in [defined, &format!("{LIBRARY} {linear}")] {
            assert!(selected(library, "a + b + c <= 2").contains("int_lin_le("), "{library}");
        }
    }
}
