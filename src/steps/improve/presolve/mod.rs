//! Draws the conclusions that flat constraints allow without search: domains, aliases, and constraints that are spent.
mod booleans;
mod functions;
mod indicators;
mod relations;
mod sets;
mod state;
mod watch_lists;

use crate::eval::Eval;
use crate::model::{Constraint, Decl, Form, Has, Op, Primitive, Term, VarId};
use crate::rewrite::{Amount, Rewriter};
use crate::steps::shared::flat::{Call, Facts, Failure, Outcome, contradiction, first_contradiction, replace};
use state::{Indicators, Presolve, Verdict, rebuild};
use watch_lists::WatchLists;

const SUBSTITUTION: &str = "var T: X = Y; ... X ...  -->  ... Y ..., where Y is a value or another variable";

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    if first_contradiction(rewriter).is_some() {
        return Ok(());
    }
    let (sweeps, propagating_sweeps) = (rewriter.amount(Amount::Sweeps), rewriter.amount(Amount::PropagatingSweeps));
    let mut presolve =
        Presolve { facts: Facts::of(&rewriter.model), rewriter, indicators: Indicators::default(), propagates: true };
    presolve.fix_single_values()?;
    let count = presolve.rewriter.model.constraints.len();
    let mut lists = WatchLists::new(count);
    for sweep in 0..sweeps {
        let clock = presolve.facts.clock;
        presolve.propagates = sweep < propagating_sweeps;
        // Bounds flow from definitions to their uses and truth flows back, so the direction alternates.
        for index in (0..count).map(|step| if sweep % 2 == 0 { step } else { count - 1 - step }) {
            if sweep > 0 && !lists.is_due(index, &presolve.facts) {
                continue;
            }
            let constraints = &presolve.rewriter.model.constraints;
            if sweep == 0 {
                Constraint::prefetch_after(constraints, index);
            }
            let before = constraints[index].term.clone();
            lists.mark_seen(index, presolve.facts.clock);
            if !presolve.visit(index, &before)? {
                return Ok(());
            }
            let after = &presolve.rewriter.model.constraints[index].term;
            if sweep == 0 || !after.is_same(&before) {
                lists.watch(index, after);
            }
        }
        if presolve.facts.clock == clock {
            break;
        }
    }
    presolve.substitute_in_other_items()
}

impl Presolve<'_, '_> {
    fn fix_single_values(&mut self) -> Eval<()> {
        for id in (0..self.rewriter.model.decls.len() as u32).map(VarId) {
            if !self.facts.has_one_value(id) {
                continue;
            }
            let decl = self.rewriter.model.decl(id);
            let (name, origin) = (Term::Var(id, decl.ty), decl.origin);
            let is_free_int = decl.ty.is_int() && decl.ty.is_var() && !decl.is_removed && decl.definition.is_omitted();
            if let Some(value) = decl.domain.as_set().filter(|_| is_free_int).and_then(|domain| domain.single())
                && self.facts.unify(self.rewriter, &name, &Term::Int(value)).is_ok()
            {
                self.rewriter.by_rule("var V..V: X;  -->  var V..V: X = V;");
                self.rewriter.commit(origin)?;
            }
        }
        Ok(())
    }

    /// Simplifies one constraint as far as it goes. False if it turns out that the model has no solution.
    fn visit(&mut self, index: usize, original: &Term) -> Eval<bool> {
        let (clock, origin) = (self.facts.clock, original.origin().unwrap_or_default());
        let mut current = self.facts.substitute(&self.rewriter.model, original.bare());
        if current.is_some() {
            self.rewriter.by_rule(SUBSTITUTION);
        }
        loop {
            let has_names_only = |term: &&Term| !term.bare().has(Has::ACCESS | Has::ANONYMOUS);
            let call = Some(current.as_ref().unwrap_or(original)).filter(has_names_only).and_then(Call::of);
            match call.map_or(Ok(Verdict::Keep), |call| self.simplify(call)) {
                Ok(Verdict::Keep) => break,
                // To a solver that lacks the simpler built-in, it is not simpler.
                Ok(Verdict::Replace(simpler))
                    if self.rewriter.model.redefinition_of(&simpler).is_some()
                        && self.rewriter.model.redefinition_of(current.as_ref().unwrap_or(original)).is_none() =>
                {
                    break;
                }
                Ok(Verdict::Replace(simpler)) => {
                    self.rewriter.by_rule("C  -->  a simpler constraint that says the same within the domains");
                    current = Some(self.facts.substitute(&self.rewriter.model, &simpler).unwrap_or(simpler))
                }
                Ok(Verdict::Drop) => {
                    self.rewriter.by_rule(match self.facts.clock > clock {
                        true => "C  -->  nothing, once the declarations say what it says",
                        false => "C  -->  nothing, where it holds for all values in the domains",
                    });
                    return self.rewriter.commit_constraint(index, Term::Omitted).map(|()| true);
                }
                Err(Failure) => {
                    self.rewriter.by_rule("C  -->  false, where no values in the domains satisfy it");
                    return self.rewriter.commit_constraint(index, contradiction(origin)).map(|()| false);
                }
            }
        }
        if self.facts.clock > clock {
            self.rewriter.by_rule("var D: X; C  -->  var D': X; C, where D' lacks values that C rules out");
        }
        match current {
            Some(simpler) => replace(self.rewriter, index, simpler)?,
            None if self.facts.clock > clock => self.rewriter.commit(origin)?,
            None => {}
        }
        Ok(true)
    }

    fn simplify(&mut self, call: Call<'_>) -> Outcome<Verdict> {
        use Primitive::*;
        if let (Form::Reified, [operands @ .., Term::Bool(holds)]) = (call.form, call.args) {
            let plain = Call { form: Form::Plain, args: operands, ..call };
            return if *holds {
                Ok(Verdict::Replace(rebuild(plain, call.primitive, operands.into())))
            } else {
                self.negate(plain)
            };
        }
        match call.primitive {
            IntEq | IntNe | IntLe | IntLt => self.comparison(call),
            IntLinEq | IntLinNe | IntLinLe => self.linear(call),
            SetIn => self.membership(call),
            BoolEq | BoolNot | BoolXor | BoolLe | BoolLt => self.boolean_pair(call),
            BoolClause | ArrayBoolOr | ArrayBoolAnd => self.junction(call),
            FloatEq | SetEq if call.form == Form::Plain && self.can_merge(call.args) => {
                self.merge(&call.args[0], &call.args[1])
            }
            SetEq | SetNe | SetSubset => self.set_relation(call),
            SetUnion | SetIntersect | SetDiff | SetSymdiff => self.set_operation(call),
            ArrayIntElement | ArrayVarIntElement | ArrayBoolElement | ArrayVarBoolElement | ArraySetElement
            | ArrayVarSetElement => self.element(call),
            IntTimes | IntDiv | IntMod | IntAbs | IntMin | IntMax | ArrayIntMinimum | ArrayIntMaximum | Bool2Int
            | SetCard => self.function(call),
            _ => Ok(Verdict::Keep),
        }
    }

    /// A float's domain that lists its values cannot be merged with another.
    fn can_merge(&self, atoms: &[Term]) -> bool {
        atoms.iter().filter_map(Term::as_var).all(|id| self.rewriter.model.decl(id).domain.op() != Some(Op::SetLiteral))
    }

    fn merge(&mut self, a: &Term, b: &Term) -> Outcome<Verdict> {
        self.facts.unify(self.rewriter, a, b).map(|()| Verdict::Drop)
    }

    /// Acts on knowing whether the call's relation holds.
    fn decided(&mut self, call: Call<'_>, holds: bool) -> Outcome<Verdict> {
        match call.form {
            Form::Reified => self.merge(&call.args[call.args.len() - 1], &Term::Bool(holds)),
            Form::Plain if holds => Ok(Verdict::Drop),
            Form::Plain => Err(Failure),
        }
    }

    fn substitute_in_other_items(&mut self) -> Eval<()> {
        let mentions_names =
            |decl: &Decl| decl.definition.has(Has::VARIABLE | Has::PARAMETER) || !decl.annotations.is_omitted();
        let decls = self.rewriter.model.elaborate_decls().filter(|(_, decl)| mentions_names(decl));
        for id in decls.map(|(id, _)| id).collect::<Vec<_>>() {
            let decl = self.rewriter.model.decl(id);
            let origin = decl.origin;
            let parts =
                [&decl.definition, &decl.annotations].map(|part| self.facts.substitute(&self.rewriter.model, part));
            if parts.iter().any(Option::is_some) {
                let ([definition, annotations], decl) = (parts, self.rewriter.change_decl(id));
                decl.definition = definition.unwrap_or(decl.definition.clone());
                decl.annotations = annotations.unwrap_or(decl.annotations.clone());
                self.rewriter.by_rule(SUBSTITUTION);
                self.rewriter.commit(origin)?;
            }
        }
        let before = self.rewriter.model.solve.clone();
        if let Some(annotations) = self.facts.substitute(&self.rewriter.model, &before.annotations) {
            self.rewriter.change_solve().annotations = annotations;
            self.rewriter.by_rule(SUBSTITUTION);
            self.rewriter.commit(before.origin)?;
        }
        Ok(())
    }
}

#[test]
fn a_merged_variable_hands_on_its_holes() {
    let model = "var 1..9: x; var {2, 4, 20}: y; constraint x = y;";
    assert!(crate::steps::testing::after_steps(&["builtin-conversion", "presolve"], model).contains("var {2,4}: x;"));
}
