//! A Boolean that only passes an implication on gives way to the Boolean that implies it.
use crate::eval::Eval;
use crate::model::{Build, Form, Has, Model, Op, Primitive::*, Term, Type, VarId};
use crate::rewrite::Rewriter;
use crate::steps::shared::flat::{Call, clause, mentions};
use crate::steps::shared::polarities::Needs;

/// `implied` has, for each Boolean that now only implies a constraint, the position of that constraint.
pub(super) fn merge_all(rewriter: &mut Rewriter<'_>, needs: &Needs, implied: Vec<Option<usize>>) -> Eval<()> {
    let mut links = Links { implied, mentions: mentions(&rewriter.model) };
    for index in 0..rewriter.model.constraints.len() {
        let constraint = rewriter.model.constraints[index].term.clone();
        let Some(call) = Call::of(&constraint) else { continue };
        let Some((premise, conclusions)) = implication(call, needs) else { continue };
        let is_link = |atom: &Term| links.find(&rewriter.model, atom, premise).is_some();
        if !constraint.annotations().is_empty() || !conclusions.iter().any(is_link) {
            continue;
        }
        rewriter.by_rule("A -> B, and F_imp(X, B)  -->  F_imp(X, A), where nothing else mentions B");
        for conclusion in conclusions {
            if let Some((link, at)) = links.find(&rewriter.model, conclusion, premise) {
                rewriter.change_constraint(at, |term| with_control(&term, premise).unwrap_or(term));
                rewriter.change_decl(link).is_removed = true;
            } else {
                let [positive, negative] = [conclusion, premise].map(std::slice::from_ref);
                rewriter.post(clause(positive, negative, None, call.origin), call.origin);
            }
        }
        // The premise now stands in other constraints than the one that was noted.
        premise.as_var().into_iter().for_each(|id| links.implied[id.0 as usize] = None);
        rewriter.commit_constraint(index, Term::Omitted)?;
    }
    Ok(())
}

/// A Boolean and those that it implies, if the call needs to say no more than that.
fn implication<'a>(call: Call<'a>, needs: &Needs) -> Option<(&'a Term, &'a [Term])> {
    match (call.primitive, call.form, call.args) {
        (BoolClause, Form::Plain, [positive, negative]) => {
            match (positive.args_of(Op::Array)?, negative.args_of(Op::Array)?) {
                (conclusion @ [_], [premise @ Term::Var(..)]) => Some((premise, conclusion)),
                _ => None,
            }
        }
        (ArrayBoolAnd, _, [operands, holds @ Term::Var(id, _)]) if !needs.is_exact(*id) => {
            Some((holds, operands.args_of(Op::Array)?))
        }
        _ => None,
    }
}

/// A link is a Boolean that is mentioned twice: where it is implied, and where it implies a constraint.
struct Links {
    implied: Vec<Option<usize>>,
    mentions: Vec<usize>,
}

impl Links {
    /// The link that `atom` is, and the position of its constraint, which must not mention `premise` already.
    fn find(&self, model: &Model, atom: &Term, premise: &Term) -> Option<(VarId, usize)> {
        let id = atom.as_var()?;
        let at = self.implied[id.0 as usize].filter(|_| self.mentions[id.0 as usize] == 2)?;
        let mut is_apart = true;
        model.constraints[at].term.walk(Has::VARIABLE, &mut |part| is_apart &= part != premise);
        (is_apart && model.decl(id).annotations.args().is_empty()).then_some((id, at))
    }
}

/// The half-reified constraint with another control, which is its last argument, or a clause's last negative literal.
fn with_control(constraint: &Term, control: &Term) -> Option<Term> {
    let node = constraint.bare().as_node()?;
    let ending_in = |list: &[Term], last: Term| Some([list.split_last()?.1, &[last]].concat());
    let last = match node.op() {
        Op::Call(_) => control.clone(),
        _ => Build(node.origin()).array(Type::BOOL, ending_in(node.args().last()?.args(), control.clone())?),
    };
    Some(node.with_args(ending_in(node.args(), last)?).annotated(constraint.annotations().to_vec()))
}

#[cfg(test)]
mod tests {
    fn halved(constraints: &str) -> String {
        let library = "predicate int_eq_imp(var int: a, var int: b, var bool: r);";
        let model = format!("var 0..5: x; var 0..5: y; var bool: a; var bool: b; {constraints}");
        let steps =
            ["boolean-decomposition", "builtin-conversion", "cse", "presolve", "dead-code-removal", "half-reification"];
        crate::steps::testing::after_steps_with(library, &steps, &model)
    }

    #[test]
    fn a_premise_controls_its_conclusion() {
        let after = halved("constraint a -> x = 2;");
        assert!(after.contains("int_eq_imp(x, 2, a)") && !after.contains("bool_clause"), "{after}");
    }

    #[test]
    fn a_conclusion_with_two_premises_keeps_its_boolean() {
        let after = halved("constraint a -> x = 2; constraint b -> x = 2;");
        assert!(after.contains("int_eq_imp(x, 2, eq_") && after.matches("bool_clause").count() == 2, "{after}");
    }

    #[test]
    fn a_conjunction_controls_its_tests_and_still_implies_the_rest() {
        let after = halved(r"constraint a \/ (x = 2 /\ y = 3 /\ b);");
        for expected in ["int_eq_imp(x, 2, and_L1_1)", "int_eq_imp(y, 3, and_L1_1)", "bool_clause([b], [and_L1_1])"] {
            assert!(after.contains(expected), "{after}");
        }
    }
}
