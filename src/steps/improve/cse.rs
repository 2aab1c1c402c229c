//! Merges constraints that compute the same thing from the same arguments.
use std::hash::{Hash, Hasher};

use crate::eval::Eval;
use crate::model::{Constraint, Form, Model, Op, Primitive, Term};
use crate::rewrite::{At, Rewriter, Target};
use crate::steps::shared::flat::{Call, Facts, contradiction, definition_of, replace};
use crate::steps::shared::index_table::IndexTable;

const TRUE: &Term = &Term::Bool(true);

/// An operation and its inputs. A relation has the same key whether it is reified or must hold.
#[derive(PartialEq, Eq)]
struct Key<'a> {
    op: Op,
    /// In parts, so that they can be borrowed. Only an equation that defines its first or last variable has a third.
    inputs: [&'a [Term]; 3],
}

/// The derived form also takes in each list's length and kind, at twice the cost.
impl Hash for Key<'_> {
    #[inline(always)]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.op.hash(state);
        for part in self.inputs {
            for input in part {
                match input {
                    Term::Node(list) => list.args().iter().for_each(|element| element.hash(state)),
                    _ => input.hash(state),
                }
            }
        }
    }
}

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let mut facts = Facts::of(&rewriter.model);
    let count = rewriter.model.constraints.len();
    let mut seen = IndexTable::with_capacity(count);
    for index in 0..count {
        let (model, constraints) = (&*rewriter.model, &rewriter.model.constraints[..]);
        Constraint::prefetch_after(constraints, index);
        let original = &constraints[index].term;
        let substituted = facts.substitute(model, original.bare());
        let Some((key, result)) = key_of(model, substituted.as_ref().unwrap_or(original)) else { continue };
        let key_at = |earlier: usize| key_of(model, &constraints[earlier].term);
        let first = seen.earlier(&key, index, |earlier| key_at(earlier).is_some_and(|(own, _)| own == key));
        let Some((first, (_, earlier))) = first.and_then(|first| Some((first, key_at(first)?))) else {
            if let Some(substituted) = substituted {
                rewriter.by_rule("F(R2)  -->  F(R1), where R2 has been merged with R1");
                replace(rewriter, index, substituted)?;
            }
            continue;
        };
        let (original, earlier, result) = (original.clone(), earlier.clone(), result.clone());
        if facts.unify(rewriter, &earlier, &result).is_err() {
            rewriter.by_rule("F(X, R1); F(X, R2)  -->  false, where R1 and R2 cannot be equal");
            return rewriter.commit_constraint(index, contradiction(original.origin().unwrap_or_default()));
        }
        rewriter.share_with(rewriter.model.constraints[first].origin());
        let moved = rewriter.select(At::Duplicate, Target::Result, original.annotations());
        if !moved.is_empty() {
            rewriter.change_constraint(first, |kept| kept.annotated(moved));
        }
        rewriter.commit_constraint(index, Term::Omitted)?;
    }
    Ok(())
}

/// The key of a constraint, and what it says the operation comes to.
#[inline(always)]
fn key_of<'a>(model: &Model, constraint: &'a Term) -> Option<(Key<'a>, &'a Term)> {
    use Primitive::*;
    let Some(call) = Call::of(constraint) else {
        let node = constraint.bare().as_node().filter(|node| matches!(node.op(), Op::Call(_)))?;
        return Some((Key { op: node.op(), inputs: [node.args(), &[], &[]] }, TRUE));
    };
    let (op, args) = (Op::Primitive(call.primitive, Form::Plain), call.args);
    let is_new = |atom: &&Term| atom.as_var().is_some_and(|id| model.is_introduced(id));
    let (inputs, result) = match call.result_position() {
        Some(0) => (&args[1..], &args[0]),
        Some(last) => (&args[..last], &args[last]),
        None => match definition_of(call).filter(is_new) {
            Some(defined) => {
                let others = args[1].args().split_last()?.1;
                return Some((Key { op, inputs: [&args[..1], others, &args[2..]] }, defined));
            }
            // An argument is named before the operations inside it are, and so comes first in its equation.
            None => match (call.primitive, args[0].args().first(), args[1].args().split_first()) {
                (IntLinEq, Some(Term::Int(1 | -1)), Some((defined, others))) if is_new(&defined) => {
                    return Some((Key { op, inputs: [others, &args[..1], &args[2..]] }, defined));
                }
                _ => (args, TRUE),
            },
        },
    };
    let is_symmetric = matches!(
        call.primitive,
        IntEq | IntNe | IntTimes | IntMin | IntMax | BoolEq | BoolXor | FloatTimes | SetUnion | SetIntersect
    );
    let (first, rest) = inputs.split_at(1);
    let is_swapped = is_symmetric && first[0].as_var() > rest[0].as_var();
    Some((Key { op, inputs: if is_swapped { [rest, first, &[]] } else { [first, rest, &[]] } }, result))
}

#[test]
fn keeps_operations_on_other_arguments_apart() {
    let model = "var 1..5: x; var 1..5: y; var int: p; var int: q; constraint x div y = p; constraint y div x = q;";
    assert_eq!(crate::steps::testing::after_steps(&["builtin-conversion", "cse"], model).matches("int_div").count(), 2);
}

#[test]
fn merges_equations_that_define_their_first_variables_alike() {
    let merged = |second: &str| {
        let model = format!("constraint let {{ var 0..30: p; var 0..30: q; var 0..9: x }} in p = 3 * x /\\ {second};");
        let steps = ["let-floating", "conjunction-splitting", "inequality-normalisation", "builtin-conversion", "cse"];
        crate::steps::testing::after_steps(&steps, &model).matches("int_lin_eq").count() == 1
    };
    assert!(merged("q = 3 * x"));
    assert!(!merged("q = 2 * x") && !merged("q = 3 * x + 1") && !merged("3 * q = x"));
}
