//! Giving a subexpression or a value a variable of its own, and speaking of one in a message.
use crate::eval::Eval;
use crate::model::{Build, Decl, Model, Node, Op, Origin, Role, Term, Type, VarId};
use crate::rewrite::{At, Rewriter, Target};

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
    let definition = equation(rewriter.carried(At::Operand, expression), variable.clone(), build);
    let for_constraint = rewriter.select(At::Operand, Target::Constraints, annotations);
    rewriter.post(definition.annotated(for_constraint), origin);
    let for_variable = rewriter.select(At::Operand, Target::Variables, annotations);
    if let Some(id) = variable.as_var() {
        rewriter.change_decl(id).set_annotations(build.annotation_list(for_variable));
    }
    rewriter.carry(At::Operand, annotations, variable)
}

/// A Boolean about one value of a variable, with a name such as `x__is_3`.
pub(crate) fn part(rewriter: &mut Rewriter<'_>, whole: VarId, verb: &str, value: i64) -> Term {
    let label = format!("{verb}_{}{}", if value < 0 { "m" } else { "" }, value.unsigned_abs());
    let origin = rewriter.model.decl(whole).origin;
    rewriter.declare(Decl::new(label.into(), Type::BOOL.with_var(true), Role::Part(whole), origin))
}

/// How a message speaks of what the user wrote at `origin`.
pub(crate) fn source_words(model: &Model, origin: Origin) -> String {
    let source = model.sources.text_of(model.users_span(origin));
    let words: String = source.split_whitespace().collect::<Vec<_>>().join(" ");
    if words.is_empty() || words.len() > 80 { "this".to_string() } else { format!("`{words}`") }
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
#[inline(always)]
pub(crate) fn replace_arguments(
    node: &Node,
    mut replace: impl FnMut(usize, &Term) -> Eval<Option<Term>>,
) -> Eval<Option<Term>> {
    let mut copy = None;
    for (index, arg) in node.args().iter().enumerate() {
        if let Some(replacement) = replace(index, arg)? {
            copy.get_or_insert_with(|| node.unshared()).set_arg(index, replacement);
        }
    }
    Ok(copy.map(|mut copy| {
        copy.summarise();
        Term::Node(copy)
    }))
}

/// For an equation at the root: the side that may stay whole, because the other is, or will be, a name.
pub(crate) fn kept_side(node: &Node, is_root: bool) -> Option<usize> {
    let is_equation = is_root && matches!(node.op(), Op::Eq | Op::Iff);
    is_equation.then(|| usize::from(!node.args()[1].is_atom()))
}

/// Turns a variable's definition into a constraint, if `is_mine` accepts its type.
pub(crate) fn constrain_definition(rewriter: &mut Rewriter<'_>, id: VarId, is_mine: fn(Type) -> bool) -> Eval<()> {
    let decl = rewriter.model.decl(id);
    if decl.definition.is_omitted() || !decl.ty.is_var() || !is_mine(decl.ty) {
        return Ok(());
    }
    let origin = decl.definition.origin().unwrap_or(decl.origin);
    rewriter.by_rule("var T: X = E;  -->  var T: X; constraint E = X;");
    let decl = rewriter.change_decl(id);
    decl.is_settled = false;
    let definition = std::mem::take(&mut decl.definition);
    let for_constraint = rewriter.select(At::Operand, Target::Constraints, definition.annotations());
    rewriter.post(equation(definition, rewriter.model.reference(id), Build(origin)).annotated(for_constraint), origin);
    rewriter.commit(origin)
}
