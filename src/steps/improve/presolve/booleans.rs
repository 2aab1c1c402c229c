//! Constraints on Booleans alone.
use smallvec::smallvec;

use super::state::{Args, Presolve, Verdict, build, rebuild};
use crate::model::{Build, Form, Primitive::*, Term, Type};
use crate::steps::shared::flat::{Call, Outcome, primitive};

impl Presolve<'_, '_> {
    pub(super) fn fix_all(&mut self, atoms: &[Term], truth: bool) -> Outcome<Verdict> {
        atoms.iter().try_for_each(|atom| self.facts.fix(self.rewriter, atom, truth)).map(|()| Verdict::Drop)
    }

    /// The constraint that `a` and `b` are equal, or that they differ.
    fn relate(&mut self, call: Call<'_>, a: &Term, b: &Term, are_equal: bool) -> Outcome<Verdict> {
        if are_equal {
            self.merge(a, b)
        } else {
            Ok(Verdict::Replace(primitive(BoolNot, call.origin, [a.clone(), b.clone()])))
        }
    }

    pub(super) fn boolean_pair(&mut self, call: Call<'_>) -> Outcome<Verdict> {
        let list = |atom: &Term| Build(call.origin).array(Type::BOOL, [atom.clone()]);
        match (call.primitive, call.args) {
            (BoolEq, [a, b]) => self.merge(a, b),
            (BoolNot, [Term::Bool(value), other] | [other, Term::Bool(value)]) => {
                self.merge(other, &Term::Bool(!value))
            }
            (BoolNot, [a, b]) if a == b => self.decided(call, false),
            (BoolEq | BoolXor, [Term::Bool(value), a, b] | [a, Term::Bool(value), b] | [a, b, Term::Bool(value)]) => {
                self.relate(call, a, b, *value == (call.primitive == BoolEq))
            }
            (BoolEq | BoolXor, [a, b, result]) if a == b => self.merge(result, &Term::Bool(call.primitive == BoolEq)),
            (BoolLe, [a, b, ..]) => Ok(Verdict::Replace(rebuild(call, BoolClause, smallvec![list(b), list(a)]))),
            (BoolLt, [a, b]) => self.facts.fix(self.rewriter, a, false).and_then(|()| self.merge(b, &Term::Bool(true))),
            _ => Ok(Verdict::Keep),
        }
    }

    /// A clause, or a conjunction or disjunction of names.
    pub(super) fn junction(&mut self, call: Call<'_>) -> Outcome<Verdict> {
        let is_clause = call.primitive == BoolClause;
        let (positive, negative) = (call.args[0].args(), if is_clause { call.args[1].args() } else { &[] });
        let result = if is_clause { call.args.get(2) } else { call.args.get(1) }.unwrap_or(&Term::Bool(true));
        // A conjunction is a disjunction with the two truth values swapped.
        let deciding = call.primitive != ArrayBoolAnd;
        let is_short = positive.len() + negative.len() <= 8;
        let is_tautology = is_short && positive.iter().any(|atom| negative.contains(atom) && !atom.is_value());
        if is_tautology || positive.contains(&Term::Bool(deciding)) || negative.contains(&Term::Bool(false)) {
            return self.merge(result, &Term::Bool(deciding));
        }
        let list = |atoms: Args| Build(call.origin).array(Type::BOOL, atoms);
        let is_spent = |atoms: &[Term], at: usize| atoms[at].is_value() || is_short && atoms[..at].contains(&atoms[at]);
        if [positive, negative].iter().any(|atoms| (0..atoms.len()).any(|at| is_spent(atoms, at))) {
            let open = |atoms: &[Term]| {
                list((0..atoms.len()).filter(|&at| !is_spent(atoms, at)).map(|at| atoms[at].clone()).collect())
            };
            let mut args = Args::from(call.args);
            args[0] = open(positive);
            if is_clause {
                args[1] = open(negative);
            }
            return Ok(Verdict::Replace(build(call.primitive, call.form, call.origin, args)));
        }
        let replace = |primitive, args| Ok(Verdict::Replace(build(primitive, Form::Plain, call.origin, args)));
        match (positive, negative, result) {
            ([], [], _) => self.merge(result, &Term::Bool(!deciding)),
            ([only], [], _) => self.merge(result, only),
            ([], [only], _) => self.relate(call, only, result, false),
            (_, [], Term::Bool(value)) if *value != deciding => self.fix_all(positive, *value),
            (_, _, Term::Bool(_)) if call.primitive == ArrayBoolOr => {
                replace(BoolClause, smallvec![call.args[0].clone(), list(Args::new())])
            }
            (_, _, Term::Bool(_)) if call.primitive == ArrayBoolAnd => {
                replace(BoolClause, smallvec![list(Args::new()), call.args[0].clone()])
            }
            (_, [], _) if call.form == Form::Reified => {
                replace(ArrayBoolOr, smallvec![call.args[0].clone(), result.clone()])
            }
            _ => Ok(Verdict::Keep),
        }
    }
}
