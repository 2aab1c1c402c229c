//! Leaves no Boolean expression inside another, top-level conjunctions aside.
use crate::eval::interval::Floats;
use crate::eval::{Bounds, Eval, Fault};
use crate::model::{Base, Build, Decl, Has, INFINITY, LocalDecl, NEG_INFINITY, Node, Op, Term, Type, VarId};
use crate::rewrite::{Place, Polarity, Reach, Rewriter, StepResult, TermRule, traverse};
use crate::steps::shared::naming::{Namer, constrain_definition, is_atom, kept_side, replace_arguments};

/// FlatZinc has to list the members of a set with holes, which is not worth it for more than this many.
const MOST_LISTED_MEMBERS: i64 = 10_000;

pub(crate) fn run(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    restate_float_domains(rewriter)?;
    traverse::<Leftovers>(rewriter)?;
    if !rewriter.model.is_guarded {
        traverse::<Unguarded>(rewriter)?;
    }
    traverse::<BooleanDecomposition>(rewriter)
}

/// FlatZinc gives a float only a range, so the gaps in its domain become a disjunction.
fn restate_float_domains(rewriter: &mut Rewriter<'_>) -> Eval<()> {
    let has_gaps = |decl: &Decl| {
        decl.ty.is_float()
            && decl.ty.is_var()
            && decl.domain.is_value()
            && matches!(decl.domain.op(), Some(Op::SetLiteral | Op::Union))
    };
    let floats: Vec<_> =
        rewriter.model.elaborate_decls().filter(|(_, decl)| has_gaps(decl)).map(|(id, _)| id).collect();
    for id in floats {
        let Decl { domain, origin, .. } = rewriter.model.decl(id).clone();
        let Floats { low, high } = Floats::of_domain(&domain);
        rewriter.change_decl(id).domain =
            if low <= high { Build(origin).float_range(low, high) } else { Term::Omitted };
        rewriter.post(Build(origin).within(rewriter.model.reference(id), domain), origin);
        rewriter.commit(origin)?;
    }
    Ok(())
}

struct BooleanDecomposition {
    keeps_clauses: bool,
    namer: Namer,
}

impl TermRule for BooleanDecomposition {
    const WANTS: Has = Has::FORMULA;
    const INHERITS: bool = true;

    fn new(rewriter: &Rewriter<'_>) -> Self {
        Self { keeps_clauses: rewriter.switch("clauses"), namer: Namer::new(rewriter) }
    }

    /// Restates the tests that FlatZinc has no constraint for.
    fn enter(&mut self, _: &mut Rewriter<'_>, term: &Term, _: Place) -> StepResult {
        let (Some(node), [left, right]) = (term.as_node(), term.args()) else { return Ok(None) };
        let build = Build(node.origin());
        let compare = |op: Op, value: Term| build.test(op, [left.clone(), value]);
        Ok(match (node.op(), right.bare()) {
            (Op::Ne, _) if left.ty().is_float() => Some(build.not(compare(Op::Eq, right.clone()))),
            (Op::In, Term::Set(set))
                if !set.is_finite() || !set.is_contiguous() && set.card() > MOST_LISTED_MEMBERS =>
            {
                let within = |&(low, high): &(i64, i64)| {
                    let ends = [(Op::Ge, low), (Op::Le, high)]
                        .into_iter()
                        .filter(|(_, end)| ![NEG_INFINITY, INFINITY].contains(end));
                    build.all(ends.map(|(op, end)| compare(op, Term::Int(end))).collect())
                };
                Some(build.any(set.ranges().iter().map(within).collect()))
            }
            (Op::In, set) if left.ty().base != Base::Int => Some(match set.op() {
                Some(Op::Range) => build.within(left.clone(), set.clone()),
                Some(Op::Union) => {
                    build.any(set.args().iter().map(|range| build.within(left.clone(), range.clone())).collect())
                }
                _ => build.any(set.args().iter().map(|member| compare(Op::Eq, member.clone())).collect()),
            }),
            _ => None,
        })
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, place: Place) -> StepResult {
        let (op, is_root) = (node.op(), place.is_root() && node.ty().is_bool());
        if op == Op::And && is_root {
            return Ok(None);
        }
        let (kept, takes_literals) = (kept_side(node, is_root), op == Op::Or && self.keeps_clauses);
        replace_arguments(node, |index, arg| {
            if !arg.ty().is_bool() || is_atom(arg) || kept == Some(index) {
                return Ok(None);
            }
            Ok(match arg.as_node() {
                Some(negation) if takes_literals && negation.op() == Op::Not => None,
                // `x = y` is the likelier of the two to be needed elsewhere, and a clause negates for free.
                Some(test) if takes_literals && test.op() == Op::Ne => {
                    let build = Build(test.origin());
                    Some(build.not(self.namer.name(
                        rewriter,
                        &build.test(Op::Eq, [test.args()[0].clone(), test.args()[1].clone()]),
                        place,
                    )))
                }
                _ => Some(self.namer.name(rewriter, arg, place)),
            })
        })
    }

    fn leave_decl(&mut self, rewriter: &mut Rewriter<'_>, id: VarId) -> Eval<()> {
        constrain_definition(rewriter, id, Type::is_bool)
    }
}

/// Refuses what flattening could not remove. Decomposing it would change its meaning.
struct Leftovers;

impl TermRule for Leftovers {
    const WANTS: Has = Has::LET
        .union(Has::IF)
        .union(Has::COMPREHENSION)
        .union(Has::COMPOUND)
        .union(Has::FUNCTION_CALL)
        .union(Has::EVALUABLE);
    const REACH: Reach = Reach::Awake;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, _: Place) -> StepResult {
        rewriter.overdue_error(term).map(|()| None)
    }

    /// The innermost leftover is the cause of those around it.
    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, place: Place) -> StepResult {
        let needs = |what: &str, step: &str| {
            format!("{what} is still here, and cannot be decomposed; it takes the step {step}")
        };
        let message = match node.op() {
            Op::Decl | Op::Generator | Op::GeneratorAssignment => return Ok(None),
            Op::Let => match node.args().iter().filter_map(LocalDecl::of).find(|decl| decl.definition.is_omitted()) {
                Some(free) if matches!(place.context, Polarity::Negative | Polarity::Mixed) => {
                    let message = format!(
                        "the local variable `{}` has no definition, which is not allowed in a negated or mixed context",
                        free.local.name
                    );
                    return Err(Fault::error(free.origin, message));
                }
                _ => needs("this `let`", "let-floating, after partiality-guarding if a definition can be undefined"),
            },
            _ if !node.ty().is_var() && !Term::Node(node.clone()).is_value() => {
                needs("this fixed expression", "builtin-evaluation")
            }
            Op::If | Op::Occurs | Op::Deopt | Op::Default if node.op() != Op::If || node.ty().is_opt() => {
                needs("this optional value", "option-elimination")
            }
            Op::Field(_) => needs("this field", "structure-elimination"),
            Op::If if node.args()[0].is_fixed() => needs("this conditional", "if-then-else-evaluation"),
            Op::If => needs("this variable condition", "conditional-elimination"),
            Op::Comprehension => needs("this comprehension", "comprehension-unrolling"),
            Op::Call(callee) if !node.ty().is_bool() => match rewriter.model.function(callee) {
                function if function.body.is_omitted() => format!("the function `{}` has no body", function.name),
                _ => needs("this call", "predicate-inlining"),
            },
            op if op.is_compound() || matches!(op, Op::Concat | Op::Array1d | Op::ArrayXd) => {
                needs("this operation on an array", "compound-unrolling")
            }
            _ => return Ok(None),
        };
        Err(Fault::error(node.origin(), message))
    }
}

/// Refuses an operation that may be undefined below the root: naming it would force it to be defined.
struct Unguarded;

impl TermRule for Unguarded {
    const WANTS: Has = Has::PARTIAL_WITHIN;

    fn new(_: &Rewriter<'_>) -> Self {
        Self
    }

    fn leave(&mut self, rewriter: &mut Rewriter<'_>, node: &Node, place: Place) -> StepResult {
        if place.is_root() || matches!(node.op(), Op::Call(_)) || rewriter.is_safe(node) {
            return Ok(None);
        }
        Err(Fault::error(
            node.origin(),
            "this may be undefined outside the root context; it takes the step partiality-guarding",
        ))
    }
}

#[test]
fn leaves_top_level_conjunctions_alone() {
    crate::steps::testing::assert_unchanged(
        "boolean-decomposition",
        r"var 0..2: x; var bool: b; constraint x < 2 /\ (b <-> x > 0);",
    );
}
