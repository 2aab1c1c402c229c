//! Holding a value to the index sets and the domain that were declared for it.
use super::operators::{combine, is_member};
use crate::eval::{Eval, Evaluator, Fault};
use crate::model::{Build, LocalDecl, Op, Origin, Term};
use crate::source::Symbol;

impl Evaluator<'_> {
    /// An argument or a `let` definition, held to its declaration.
    #[inline(always)]
    pub fn fit(&mut self, value: Term, decl: LocalDecl<'_>) -> Eval<Term> {
        if decl.index_sets.is_empty() && decl.domain.is_omitted() {
            return Ok(value);
        }
        let value = self.fit_index_sets(value, decl.index_sets, decl.local.name, decl.origin)?;
        self.check_domain(&value, decl.domain, decl.local.name, decl.origin)?;
        Ok(value)
    }

    /// The array, which must have the declared index sets. An empty one takes them on, if it has the declared rows.
    pub fn fit_index_sets(&mut self, array: Term, index_sets: &[Term], name: Symbol, origin: Origin) -> Eval<Term> {
        if index_sets.iter().all(Term::is_omitted) {
            return Ok(array);
        }
        let actual = self.shape(&array)?;
        let given = index_sets.iter().zip(actual.index_sets()).map(|(set, own)| set.given().cloned().unwrap_or(own));
        let declared = self.shape_from(&given.collect::<Vec<_>>(), origin)?;
        if declared == actual {
            return Ok(array);
        }
        // What stands in for an undefined array has the declaration's own origin, and no shape to keep to.
        let has_rows = declared.extent(0) > 0 && array.origin() != Some(origin);
        if declared.size() != Some(0) || actual.size() != Some(0) || has_rows && declared.0[0] != actual.0[0] {
            return Err(Fault::error(
                origin,
                format!("`{name}` is declared with index set {declared}, but its value has {actual}"),
            ));
        }
        Ok(Build(origin).shaped(self.list(&array)?, &declared))
    }

    /// Undefined if the value, or an element of it, is outside the domain.
    pub fn check_domain(&mut self, value: &Term, domain: &Term, name: Symbol, origin: Origin) -> Eval<()> {
        let Some(domain) = domain.given() else { return Ok(()) };
        let (domain, value) = (self.value(domain)?, self.value(value)?);
        for element in value.elements().unwrap_or(std::slice::from_ref(&value)) {
            if element.is_absent() {
                continue;
            }
            if let Some(fields) = element.args_of(Op::Tuple) {
                for (field, declared) in fields.iter().zip(domain.args()) {
                    self.fit_index_sets(field.clone(), &declared.args()[1..], name, origin)?;
                    self.check_domain(field, &declared.args()[0], name, origin)?;
                }
                continue;
            }
            let fits = match element.ty().is_set() {
                true => combine(Op::Subset, element, &domain, origin)? == Term::Bool(true),
                false => is_member(element, &domain),
            };
            if !fits {
                let (element, domain) = (self.model.show_briefly(element), self.model.show_briefly(&domain));
                return Err(Fault::undefined(
                    origin,
                    format!("the value {element} is outside the domain {domain} of `{name}`"),
                ));
            }
        }
        Ok(())
    }
}
