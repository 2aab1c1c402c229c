//! What the elimination of options and of structures share.
use rustc_hash::FxHashSet;

use super::sharing::is_repeatable;
use crate::eval::{Eval, Fault};
use crate::model::{Base, Build, Decl, Has, Model, Node, Op, Role, Shape, Term, Type, VarId};
use crate::rewrite::{At, Rewriter, StepResult, Target};

/// Moves a projection into its operand. What that leaves behind still has to be defined.
pub(crate) fn project(rewriter: &mut Rewriter<'_>, projection: &Node) -> StepResult {
    let operand = projection.args()[0].bare();
    if operand.is_fixed() {
        return Ok(None);
    }
    rewriter.by_rule("a field, occurs or deopt of E  -->  that part of E");
    let result = rewriter.push_projection(projection)?;
    let left_behind: Vec<_> = match (projection.op(), operand.op()) {
        (Op::Occurs, _) if !operand.ty().is_opt() => vec![operand],
        (Op::Deopt, _) if !operand.ty().is_opt() => Vec::new(),
        (Op::Field(number), Some(Op::Tuple)) => {
            (0..).zip(operand.args()).filter(|(other, _)| *other != number).map(|(_, field)| field).collect()
        }
        (_, Some(Op::Access)) => vec![&operand.args()[0]],
        _ => Vec::new(),
    };
    let conditions = definedness(rewriter, left_behind, Build(projection.origin()))?;
    conditions.into_iter().for_each(|condition| rewriter.require(condition));
    Ok(Some(rewriter.carry(At::Operand, projection.args()[0].annotations(), result)))
}

/// The conditions under which all of the terms are defined.
pub(crate) fn definedness<'t>(
    rewriter: &mut Rewriter<'_>,
    terms: impl IntoIterator<Item = &'t Term>,
    build: Build,
) -> Eval<Vec<Term>> {
    let mut conditions = Vec::new();
    for term in terms {
        let (term, ty) = (term.bare(), term.ty());
        match (term.op(), term.args()) {
            _ if rewriter.is_total(term) => {}
            _ if term.is_fixed() => drop(rewriter.value(term)?),
            _ if !is_repeatable(term) => return Err(Fault::Pending),
            (Some(Op::Access), [array, indices @ ..]) => {
                let ranges = rewriter.shape(array)?;
                conditions.extend(
                    indices.iter().zip(ranges.index_sets()).map(|(index, set)| build.within(index.clone(), set)),
                );
                conditions.extend(definedness(rewriter, [array], build)?);
            }
            _ if !ty.is_composite() && !ty.is_array() => {
                conditions.push(build.test(Op::Eq, [term.clone(), term.clone()]))
            }
            (Some(Op::If), [condition, then, otherwise]) if !condition.is_fixed() => {
                let mut of_branch = |branch| match definedness(rewriter, [branch], build) {
                    Err(Fault::Undefined(_)) => Ok(Term::Bool(false)),
                    found => found.map(|found| build.all(found)),
                };
                conditions.push(build.test(Op::If, [condition.clone(), of_branch(then)?, of_branch(otherwise)?]));
            }
            (Some(Op::Array | Op::Shaped | Op::Tuple | Op::Field(_) | Op::Bool2Int | Op::Int2Float), parts) => {
                conditions.extend(definedness(rewriter, parts, build)?);
            }
            _ => return Err(Fault::Pending),
        }
    }
    Ok(conditions)
}

/// A variable that is ready to be split, with its domain evaluated; `_` counts as no definition.
pub(crate) fn unsplit(rewriter: &mut Rewriter<'_>, id: VarId, is_mine: fn(Type) -> bool) -> Eval<Decl> {
    let decl = rewriter.model.decl(id);
    let is_waiting = is_mine(decl.ty) && decl.ty.is_var() && !decl.ty.is_array() && !decl.is_settled;
    if !is_waiting || rewriter.model.assignments.iter().any(|assignment| assignment.target == id) {
        return Err(Fault::Pending);
    }
    let mut decl = decl.clone();
    if decl.definition.bare().op() == Some(Op::Anonymous) {
        decl.definition = Term::Omitted;
    }
    decl.domain = rewriter.value(&decl.domain)?;
    Ok(decl)
}

/// The conditions under which a definition exists, which each part is about to repeat.
pub(crate) fn repeated_definition(rewriter: &mut Rewriter<'_>, decl: &Decl) -> Eval<Vec<Term>> {
    if !is_repeatable(&decl.definition) || decl.definition.has(Has::EFFECT) {
        return Err(Fault::Pending);
    }
    // The traversal deals with a definition that is never defined.
    definedness(rewriter, [&decl.definition], Build(decl.origin)).map_err(|fault| match fault {
        Fault::Undefined(_) => Fault::Pending,
        other => other,
    })
}

/// A declaration for a part of `whole`, with the annotations that the policy gives it.
pub(crate) fn part_of(rewriter: &mut Rewriter<'_>, whole: VarId, label: &str, ty: Type) -> Decl {
    let (origin, annotations) = (rewriter.model.decl(whole).origin, rewriter.model.decl(whole).annotations.clone());
    let selected =
        if ty.is_var() { rewriter.select(At::Declaration, Target::Variables, annotations.args()) } else { Vec::new() };
    Decl::new(label.into(), ty, Role::Part(whole), origin).with_annotations(Build(origin).annotation_list(selected))
}

/// Ends the rewrite that defines a variable by its parts.
pub(crate) fn settle(rewriter: &mut Rewriter<'_>, id: VarId, domain: Term, definition: Term) -> Eval<()> {
    let (origin, annotations) = (rewriter.model.decl(id).origin, rewriter.model.decl(id).annotations.clone());
    let annotations = rewriter.carried_list(At::Declaration, &annotations);
    let decl = rewriter.change_decl(id);
    (decl.domain, decl.definition, decl.is_settled) = (domain, definition, true);
    decl.set_annotations(annotations);
    rewriter.commit(origin)
}

pub(crate) fn declared_names(model: &Model) -> FxHashSet<String> {
    model.decls.iter().filter(|decl| decl.role == Role::Declared).map(|decl| decl.name.to_string()).collect()
}

/// A variable of the user's leaves a list of plain variables for each kind of part that it has, for solvers to
/// print. Its declaration, though removed, says how its value follows from those.
pub(crate) fn remove(rewriter: &mut Rewriter<'_>, id: VarId, taken: &mut FxHashSet<String>) -> Eval<()> {
    let decl = rewriter.model.decl(id).clone();
    let build = Build(decl.origin);
    if decl.role == Role::Declared {
        let mut lists = Lists { first: rewriter.model.decls.len() as u32, lists: Vec::new(), build };
        let definition = lists.gather(rewriter, &decl.definition, &format!("{}_all", decl.name))?;
        for (mut name, parts) in lists.lists {
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            let (shape, list) = (Shape::list(parts.len()), build.array(parts[0].ty(), parts));
            let array = Decl {
                is_settled: true,
                is_output: decl.is_output,
                definition: list.clone(),
                ..Decl::new(name.into(), list.ty(), Role::Declared, decl.origin)
            };
            rewriter.declare(array.with_index_sets(build.index_sets(&shape)).with_source_shape(shape));
        }
        rewriter.change_decl(id).definition = definition;
    }
    rewriter.change_decl(id).is_removed = true;
    rewriter.commit(decl.origin)
}

/// The lists that are about to be declared, numbered from `first`.
struct Lists {
    first: u32,
    lists: Vec<(String, Vec<Term>)>,
    build: Build,
}

impl Lists {
    /// The term written out in full, with each plain variable moved to the list for its `path`.
    fn gather(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, path: &str) -> Eval<Term> {
        let ty = term.ty();
        match term {
            _ if ty.base == Base::Ann => Ok(term.clone()),
            _ if term.is_fixed() => rewriter.value(term),
            Term::Var(id, _) if ty.is_composite() || ty.is_array() => {
                let decl = rewriter.model.decl(*id);
                let definition = decl.is_settled.then(|| decl.definition.clone()).ok_or(Fault::Pending)?;
                self.gather(rewriter, &definition, path)
            }
            Term::Node(node) => {
                let mut parts = Vec::new();
                for (position, part) in node.args().iter().enumerate() {
                    let label = match node.op() {
                        Op::If => Some(if position == 0 { "occurs" } else { "value" }.into()),
                        Op::Tuple => ty.layout().map(|layout| layout.label(position)),
                        _ => None,
                    };
                    parts.push(match label {
                        Some(label) => self.gather(rewriter, part, &format!("{path}_{label}"))?,
                        None => self.gather(rewriter, part, path)?,
                    });
                }
                Ok(node.with_args(parts))
            }
            _ => {
                let is_own = |(name, parts): &(String, Vec<Term>)| name == path && is_same_kind(parts[0].ty(), ty);
                let number = self.lists.iter().position(is_own).unwrap_or_else(|| {
                    self.lists.push((path.into(), Vec::new()));
                    self.lists.len() - 1
                });
                let parts = &mut self.lists[number].1;
                parts.push(term.clone());
                let list = Term::Var(VarId(self.first + number as u32), ty.with_dims(1));
                Ok(self.build.access(list, [Term::Int(parts.len() as i64)]))
            }
        }
    }
}

fn is_same_kind(a: Type, b: Type) -> bool {
    a.base == b.base && a.is_set() == b.is_set()
}
