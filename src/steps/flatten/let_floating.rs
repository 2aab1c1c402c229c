//! Moves `let` variables to the top level, and `let` constraints to the nearest Boolean expression.
use crate::eval::{Copying, Eval, Fault, ready};
use crate::model::{Build, Decl, Has, LocalDecl, Node, Op, Role, Term, Type};
use crate::rewrite::{At, Flag, Place, Polarity, Rewriter, StepResult, TermRule};
use crate::steps::shared::sharing::{domain_conditions, is_listable};

pub(crate) struct LetFloating {
    how: Copying,
    replaces_aliases: bool,
}

impl TermRule for LetFloating {
    const WANTS: Has = Has::LET;
    const IS_LAZY: bool = true;
    const POSITION: At = At::Let;

    fn new(rewriter: &Rewriter<'_>) -> Self {
        Self {
            how: Copying::new(rewriter.is_on(Flag::Evaluates), None),
            replaces_aliases: rewriter.is_on(Flag::ReplacesAliases),
        }
    }

    fn enter(&mut self, rewriter: &mut Rewriter<'_>, term: &Term, place: Place) -> StepResult {
        let Some(node) = term.as_node().filter(|node| node.op() == Op::Let && node.ty().is_var()) else {
            return Ok(None);
        };
        let mark = rewriter.open_bindings();
        let result = self.float(rewriter, node, place);
        rewriter.close_bindings(mark);
        result
    }

    /// Past the first item, the names of a `let` that stays could be carried out of their scope.
    fn may_enter(node: &Node, index: usize) -> bool {
        node.op() != Op::Let || index == 0
    }
}

impl LetFloating {
    /// Floats the items up to the first that has to wait.
    fn float(&self, rewriter: &mut Rewriter<'_>, node: &Node, place: Place) -> StepResult {
        let (items, body) = node.args().split_at(node.args().len() - 1);
        let mut conditions = Vec::new();
        let mut floated = 0;
        for item in items {
            match LocalDecl::of(item) {
                Some(decl) => match ready(self.float_decl(rewriter, decl, place, &mut conditions))? {
                    Some(replacement) => rewriter.bind(decl.local.id, replacement),
                    None => break,
                },
                None => conditions.push(rewriter.instantiate(item, self.how)),
            }
            floated += 1;
        }
        if floated == 0 && !items.is_empty() {
            return Ok(None);
        }
        let body = rewriter.carried(At::Body, &body[0]);
        let rest = if floated == items.len() { body } else { node.with_args([&items[floated..], &[body]].concat()) };
        let rest = rewriter.instantiate(&rest, self.how);
        conditions.retain(|condition| *condition != Term::Bool(true));
        if node.ty().is_bool() {
            conditions.push(rest);
            return Ok(Some(Build(node.origin()).all(conditions)));
        }
        conditions.into_iter().for_each(|condition| rewriter.require(condition));
        Ok(Some(rest))
    }

    /// What stands for the name from now on.
    fn float_decl(
        &self,
        rewriter: &mut Rewriter<'_>,
        decl: LocalDecl<'_>,
        place: Place,
        conditions: &mut Vec<Term>,
    ) -> Eval<Term> {
        if !decl.local.ty.is_var() {
            return rewriter.local_definition(decl);
        }
        let build = Build(decl.origin);
        let domain = rewriter.value(decl.domain)?;
        let index_sets = decl.index_sets.iter().map(|set| rewriter.value(set)).collect::<Eval<Vec<_>>>()?;
        let definition = rewriter.instantiate(decl.definition, self.how);
        let is_array = decl.local.ty.is_array();
        let is_free = definition.is_omitted() || is_array && definition.has(Has::ANONYMOUS);
        if is_free && matches!(place.context, Polarity::Negative | Polarity::Mixed) && !decl.is_marked("promise_total")
        {
            return Err(Fault::Pending);
        }
        let keeps_domain = place.is_root() || definition.is_omitted();
        if !place.is_root() && !rewriter.is_total(&definition) || is_array && !keeps_domain && !is_listable(&definition)
        {
            return Err(Fault::Pending);
        }
        let has_elements = !is_array || !index_sets.iter().any(|set| set.as_set().is_some_and(|set| set.is_empty()));
        if definition.is_omitted()
            && has_elements
            && !decl.local.ty.is_set()
            && !decl.local.ty.is_opt()
            && domain.as_set().is_some_and(|set| set.is_empty())
        {
            return Err(Fault::undefined(decl.origin, format!("the domain of `{}` is empty", decl.local.name)));
        }

        let is_alias = !definition.is_omitted() && !definition.has(Has::OPERATION) && decl.annotations.is_omitted();
        if self.replaces_aliases && is_alias && (domain.is_omitted() || !keeps_domain) {
            let alias = rewriter.fit_index_sets(definition, &index_sets, decl.local.name, decl.origin)?;
            conditions.extend(domain_conditions(rewriter, &alias, &domain, build)?);
            return Ok(alias);
        }
        let annotations = rewriter.instantiate(decl.annotations, self.how);
        let annotations = rewriter.carried_list(At::Declaration, &annotations);
        let definition = rewriter.carried(At::Definition, &definition);
        let index_sets = if is_array { build.array(Type::INT_SET, index_sets) } else { Term::Omitted };
        let floated = Decl {
            domain: if keeps_domain { domain.clone() } else { Term::Omitted },
            definition,
            ..Decl::new(decl.local.name, decl.local.ty, Role::Introduced, decl.origin)
        };
        let name = rewriter.declare(floated.with_annotations(annotations).with_index_sets(index_sets));
        if let Some(id) = name.as_var().filter(|&id| rewriter.model.decl(id).is_marked("output")) {
            rewriter.change_decl(id).is_output = true;
        }
        // At the top level a domain would have to hold; here it only decides the enclosing Boolean.
        if !keeps_domain {
            conditions.extend(domain_conditions(rewriter, &name, &domain, build)?);
        }
        Ok(name)
    }
}

#[test]
fn keeps_a_free_variable_under_a_negation() {
    crate::steps::testing::assert_unchanged(
        "let-floating",
        "var 0..4: x; constraint not (let { var 0..2: h } in x = 2 * h);",
    );
}

#[test]
fn waits_for_a_partial_definition_to_be_guarded() {
    crate::steps::testing::assert_unchanged(
        "let-floating",
        r"var 0..4: x; constraint x = 0 \/ (let { var int: q = 4 div x } in q > 1);",
    );
}
