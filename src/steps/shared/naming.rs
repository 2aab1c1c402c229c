//! What the three decomposition steps share: giving a subexpression a variable of its own.
use std::cmp::Ordering;

use super::index_table::IndexTable;
use crate::eval::Eval;
use crate::model::{Build, Has, Node, Op, Term, Type, VarId};
use crate::rewrite::{Place, Rewriter, Target};

/// A value, a name, or a named array's element at constant indices.
#[inline(always)]
pub(crate) fn is_atom(term: &Term) -> bool {
    match term.op() {
        None => true,
        Some(Op::Annotated | Op::Anonymous | Op::Access) => is_compound_atom(term),
        _ => term.is_value(),
    }
}

fn is_compound_atom(term: &Term) -> bool {
    let term = term.bare();
    match term.op() {
        None | Some(Op::Anonymous) => true,
        Some(Op::Access) => term.args()[0].bare().as_var().is_some() && term.args()[1..].iter().all(Term::is_value),
        _ => term.is_value(),
    }
}

/// Gives equal expressions one name, which spares the steps up to `cse` from carrying every copy.
pub(crate) struct Namer {
    /// How many more expressions get a name of their own regardless; negative for all of them.
    plain_names: i64,
    named: Vec<(Term, Term)>,
    positions: IndexTable,
}

impl Namer {
    pub fn new(rewriter: &Rewriter<'_>) -> Self {
        Self { plain_names: rewriter.number("plain_names"), named: Vec::new(), positions: IndexTable::default() }
    }

    /// The name for an operand of the term at `place`.
    pub fn name(&mut self, rewriter: &mut Rewriter<'_>, expression: &Term, place: Place) -> Term {
        // Where annotations are on their way to the new constraint, merging is for `cse` and its policy.
        let is_annotated = place.is_annotated || place.is_enclosed || expression.has(Has::ANNOTATED);
        if self.plain_names != 0 || is_annotated || expression.has(Has::ANONYMOUS) {
            self.plain_names -= i64::from(self.plain_names > 0);
            return name(rewriter, expression);
        }
        let named = &self.named;
        if let Some(earlier) = self.positions.earlier(expression, named.len(), |at| named[at].0 == *expression) {
            return named[earlier].1.clone();
        }
        let variable = name(rewriter, expression);
        self.named.push((expression.clone(), variable.clone()));
        variable
    }
}

/// Declares a variable for `expression`, posts their equation, and returns the name.
pub(crate) fn name(rewriter: &mut Rewriter<'_>, expression: &Term) -> Term {
    let (bare, annotations) = (expression.bare(), expression.annotations());
    let origin = bare.origin().unwrap_or_default();
    let stem = rewriter.stem(stem(bare));
    let variable = rewriter.introduce(stem, bare.ty(), origin);
    let build = Build(origin);
    if annotations.is_empty() {
        rewriter.post(equation(bare.clone(), variable.clone(), build), origin);
        return variable;
    }
    let definition = equation(rewriter.carried("operand", expression), variable.clone(), build);
    let for_constraint = rewriter.select("operand", Target::Constraints, annotations);
    rewriter.post(definition.annotated(for_constraint), origin);
    let for_variable = rewriter.select("operand", Target::Variables, annotations);
    if let Some(id) = variable.as_var() {
        rewriter.change_decl(id).annotations = build.annotation_list(for_variable);
    }
    rewriter.carry("operand", annotations, variable)
}

fn equation(expression: Term, variable: Term, build: Build) -> Term {
    build.test(if variable.ty().is_bool() { Op::Iff } else { Op::Eq }, [expression, variable])
}

fn stem(expression: &Term) -> &'static str {
    match expression.op() {
        Some(Op::Access) => "element",
        Some(Op::Add | Op::Neg | Op::Linear) => "sum",
        Some(Op::Mul) => "times",
        Some(Op::Call(_)) => "holds",
        Some(Op::Float(function)) => function.into(),
        Some(op) => op.into(),
        None => "value",
    }
}

/// The node with `replace` applied to its arguments, if that changes any.
pub(crate) fn replace_arguments(
    node: &Node,
    mut replace: impl FnMut(usize, &Term) -> Eval<Option<Term>>,
) -> Eval<Option<Term>> {
    let args = node.args();
    for (first, arg) in args.iter().enumerate() {
        let Some(replacement) = replace(first, arg)? else { continue };
        let (mut replacement, mut result) = (Some(replacement), Ok(()));
        let rebuilt = node.with_args(args.iter().enumerate().map(|(index, arg)| {
            let new = match index.cmp(&first) {
                Ordering::Equal => replacement.take(),
                Ordering::Greater if result.is_ok() => {
                    replace(index, arg).map_err(|fault| result = Err(fault)).ok().flatten()
                }
                _ => None,
            };
            new.unwrap_or_else(|| arg.clone())
        }));
        return result.map(|()| Some(rebuilt));
    }
    Ok(None)
}

/// For an equation at the root: the side that may stay whole, because the other is, or will be, a name.
pub(crate) fn kept_side(node: &Node, is_root: bool) -> Option<usize> {
    let is_equation = is_root && matches!(node.op(), Op::Eq | Op::Iff);
    is_equation.then(|| usize::from(!is_atom(&node.args()[1])))
}

/// Turns a variable's definition into a constraint, if `is_mine` accepts its type.
pub(crate) fn constrain_definition(rewriter: &mut Rewriter<'_>, id: VarId, is_mine: fn(Type) -> bool) -> Eval<()> {
    let decl = rewriter.model.decl(id);
    if decl.definition.is_omitted() || !decl.ty.is_var() || !is_mine(decl.ty) {
        return Ok(());
    }
    let origin = decl.definition.origin().unwrap_or(decl.origin);
    let decl = rewriter.change_decl(id);
    decl.is_settled = false;
    let definition = std::mem::take(&mut decl.definition);
    let for_constraint = rewriter.select("operand", Target::Constraints, definition.annotations());
    rewriter.post(equation(definition, rewriter.model.reference(id), Build(origin)).annotated(for_constraint), origin);
    rewriter.commit(origin)
}
