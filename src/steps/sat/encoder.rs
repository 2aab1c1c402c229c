//! Replacing a constraint with clauses and rows.
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::code::{Binary, Code};
use super::literal::Literal;
use super::refusal::left_over;
use super::row::{Draft, Row};
use crate::eval::Eval;
use crate::model::{Build, Form, IntSet, Model, Origin, Primitive::*, Term, Type, VarId};
use crate::rewrite::{At, Rewriter};
use crate::steps::shared::flat::{Call, primitive};

/// About what a clause of three literals takes, with its share of the Booleans.
const BYTES_PER_CLAUSE: usize = 250;

/// An integer or Boolean operand, and the Booleans that stand for it.
pub(super) struct Integer {
    /// A name or a value.
    pub term: Term,
    pub domain: IntSet,
    pub code: Code,
}

/// What one run of a step has read from the model or added to it, and so need not make again.
#[derive(Default)]
pub(super) struct Known {
    pub integers: FxHashMap<VarId, Rc<Integer>>,
    /// The literal that says that a variable has a value.
    pub equalities: FxHashMap<(VarId, i64), Literal>,
    /// The digits that have been made for variables in the order encoding.
    pub digits: FxHashMap<VarId, Binary>,
    /// Most sides of a clause have no variable or one. These lists are shared: first the empty one, then by variable.
    short_lists: Vec<Term>,
    clause: Vec<Literal>,
}

impl Known {
    /// With the equality literals that the model has: each is the Boolean of a reified test against a value.
    pub fn with_equalities(model: &Model) -> Known {
        let calls = model.constraints.iter().filter_map(|constraint| Call::of(&constraint.term));
        let tests = calls.filter_map(|call| value_test(model, call));
        Known { equalities: tests.map(|(id, value, truth)| ((id, value), truth)).collect(), ..Known::default() }
    }

    fn list(&mut self, is_positive: bool, build: Build) -> Term {
        let mut own = self.clause.iter().filter(|literal| literal.is_positive == is_positive);
        let count = own.clone().count();
        let only = own.clone().next().and_then(|literal| literal.variable());
        let names = (0..count).map(|_| own.next().map(|literal| literal.name()).unwrap_or_default());
        if count > 1 {
            return build.array(Type::BOOL, names);
        }
        let place = only.map_or(0, |id| id.0 as usize + 1);
        if place >= self.short_lists.len() {
            self.short_lists.resize(place + 1, Term::Omitted);
        }
        if self.short_lists[place].is_omitted() {
            self.short_lists[place] = Build(Origin::NOWHERE).array(Type::BOOL, names);
        }
        self.short_lists[place].clone()
    }
}

/// The variable and the value of a reified `=` or `!=` between the two, and the literal for their being equal.
pub(super) fn value_test(model: &Model, call: Call<'_>) -> Option<(VarId, i64, Literal)> {
    let (IntEq | IntNe, Form::Reified, [a, b, truth]) = (call.primitive, call.form, call.args) else { return None };
    match (model.resolved_atom(a), model.resolved_atom(b)) {
        (Term::Var(id, _), Term::Int(value)) | (Term::Int(value), Term::Var(id, _)) => {
            Some((*id, *value, Literal::of(model, truth)?.equal_to(call.primitive == IntEq)))
        }
        _ => None,
    }
}

/// Writes the constraints of one rewrite.
pub(super) struct Encoder<'e, 'r> {
    pub rewriter: &'e mut Rewriter<'r>,
    pub known: &'e mut Known,
    pub build: Build,
    /// The latest one is held back, as the last takes the place of the constraint that is encoded.
    latest: Option<Term>,
}

/// Offers `encode` each constraint item, without its annotations. It says whether what it wrote replaces the item.
pub(super) fn encode_each(
    rewriter: &mut Rewriter<'_>,
    mut known: Known,
    mut encode: impl FnMut(&mut Encoder<'_, '_>, &Term) -> Eval<bool>,
) -> Eval<()> {
    rewriter.restate_constraints(|rewriter, constraint| {
        let (term, annotations) = (constraint.term.bare(), constraint.term.annotations());
        if Call::of(term).is_some_and(|call| call.primitive == BoolClause && call.form == Form::Plain) {
            return Ok(None);
        }
        let mut encoder = Encoder { rewriter, known: &mut known, build: Build(constraint.origin()), latest: None };
        if !encode(&mut encoder, term)? {
            return Ok(None);
        }
        let last = encoder.latest;
        rewriter.spread(At::Constraint, annotations);
        Ok(Some(last.map_or(Term::Omitted, |last| rewriter.carry(At::Constraint, annotations, last))))
    })
}

/// As [`encode_each`], for the constraints that are rows.
pub(super) fn encode_rows(
    rewriter: &mut Rewriter<'_>,
    known: Known,
    mut encode: impl FnMut(&mut Encoder<'_, '_>, &Row) -> Eval<bool>,
) -> Eval<()> {
    encode_each(rewriter, known, |encoder, constraint| {
        Row::read(&encoder.rewriter.model, constraint, encoder.build.0)?.map_or(Ok(false), |row| encode(encoder, &row))
    })
}

/// Offers `define` each integer variable that has no definition. Each that it gives one is a rewrite.
pub(super) fn define_each(
    rewriter: &mut Rewriter<'_>,
    mut define: impl FnMut(&mut Encoder<'_, '_>, VarId) -> Eval<Option<Term>>,
) -> Eval<()> {
    let mut known = Known::default();
    for id in free_integers(&rewriter.model) {
        let origin = rewriter.model.decl(id).origin;
        let mut encoder = Encoder { rewriter, known: &mut known, build: Build(origin), latest: None };
        if let Some(definition) = define(&mut encoder, id)? {
            encoder.latest.into_iter().for_each(|last| rewriter.post(last, origin));
            rewriter.change_decl(id).definition = definition;
            rewriter.commit(origin)?;
        }
    }
    Ok(())
}

pub(super) fn free_integers(model: &Model) -> Vec<VarId> {
    let integers = model.live_decls().filter(|(_, decl)| decl.ty.is_var() && decl.ty.is_int());
    integers.filter(|(_, decl)| decl.definition.is_omitted()).map(|(id, _)| id).collect()
}

impl Encoder<'_, '_> {
    /// Refuses to go on if so many clauses would pass the memory budget.
    pub fn make_room(&self, clauses: i64) -> Eval<()> {
        let bytes = usize::try_from(clauses).unwrap_or(usize::MAX).saturating_mul(BYTES_PER_CLAUSE);
        self.rewriter.check_room(bytes, self.build.0)
    }

    pub fn literal(&self, term: &Term) -> Eval<Literal> {
        Literal::of(&self.rewriter.model, term).ok_or_else(|| left_over(&self.rewriter.model, self.build.0, term))
    }

    pub fn new_literal(&mut self, stem: &'static str) -> Literal {
        let stem = self.rewriter.stem(stem);
        as_literal(&self.rewriter.introduce(stem, Type::BOOL, self.build.0))
    }

    fn write(&mut self, constraint: Term) {
        if let Some(earlier) = self.latest.replace(constraint) {
            self.rewriter.post(earlier, self.build.0);
        }
    }

    /// Writes that one of the literals holds, unless that goes without saying.
    pub fn clause(&mut self, literals: impl IntoIterator<Item = Literal>) {
        let clause = &mut self.known.clause;
        clause.clear();
        clause.extend(literals.into_iter().filter(|literal| *literal != Literal::FALSE));
        clause.sort_unstable();
        clause.dedup();
        if clause.last() == Some(&Literal::TRUE) || clause.windows(2).any(|pair| pair[0] == !pair[1]) {
            return;
        }
        let sides = [true, false].map(|is_positive| self.known.list(is_positive, self.build));
        self.write(primitive(BoolClause, self.build.0, sides));
    }

    /// Writes that a linear relation holds if `condition` does, for a later step to encode.
    pub fn row(&mut self, condition: Literal, draft: Draft) -> Eval<()> {
        if condition != Literal::FALSE {
            match draft.under(condition, &self.rewriter.model, self.build.0)? {
                row if row.terms.is_empty() => self.clause([!condition, Literal::TRUE.equal_to(row.holds_of_zero())]),
                row => self.write(row.to_term(self.build)),
            }
        }
        Ok(())
    }
}

/// The literal of a Boolean that has just been declared.
pub(super) fn as_literal(name: &Term) -> Literal {
    name.as_var().map_or(Literal::FALSE, Literal::of_variable)
}
