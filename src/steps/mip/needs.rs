//! Which halves of each definition `b <-> F` the model relies on.
use super::row::{Row, is_positive};
use super::variables::{each_variable, mentions};
use crate::model::{Build, IntSet, Model, Op, Term, VarId};

bitflags::bitflags! {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    pub(super) struct Need: u8 {
        /// Something gains from its being true, or greater.
        const TRUE = 1;
        const FALSE = 2;
    }
}

impl Need {
    fn flipped(self) -> Need {
        Need::from_bits_truncate(self.bits() << 1 | self.bits() >> 1)
    }
}

struct Analysis {
    needs: Vec<Need>,
    /// The mentions of each variable that have not been seen yet, its definition aside.
    unseen: Vec<usize>,
    /// Variables whose last mention has just been seen.
    ready: Vec<VarId>,
}

/// For each constraint: what is needed of it if it is a definition, and otherwise everything.
///
/// A definition is weighed only after all the uses of its variable, so those in a cycle keep both halves.
pub(super) fn of_constraints(model: &Model) -> Vec<Need> {
    let needs = vec![Need::empty(); model.decls.len()];
    let mut analysis = Analysis { needs, unseen: mentions(model), ready: Vec::new() };
    let (mut definitions, mut others) = (vec![None; model.decls.len()], Vec::new());
    for (index, constraint) in model.constraints.iter().enumerate() {
        let term = constraint.term.bare();
        match defined_by(model, term).filter(|id| definitions[id.0 as usize].is_none()) {
            Some(id) => {
                definitions[id.0 as usize] = Some(index);
                analysis.see(id, Need::empty());
            }
            None => others.push(term),
        }
    }
    others.into_iter().for_each(|term| analysis.visit(term, Need::TRUE));
    let mut needs = vec![Need::all(); model.constraints.len()];
    while let Some(id) = analysis.ready.pop() {
        if let Some(index) = definitions[id.0 as usize] {
            needs[index] = analysis.needs[id.0 as usize];
            analysis.visit(&model.constraints[index].term.bare().args()[1], needs[index]);
        }
    }
    needs
}

/// The introduced variable in `b <-> F` or `i = bool2int(b)`, if it can take any result.
fn defined_by(model: &Model, constraint: &Term) -> Option<VarId> {
    let [Term::Var(id, _), value] = constraint.args() else { return None };
    let takes_both = || model.decl(*id).domain.as_set().is_none_or(|domain| IntSet::range(0, 1).is_subset(domain));
    let is_definition = match constraint.op()? {
        Op::Iff => true,
        Op::Eq => value.op() == Some(Op::Bool2Int) && takes_both(),
        _ => false,
    };
    (is_definition && model.is_introduced(*id)).then_some(*id)
}

impl Analysis {
    fn see(&mut self, id: VarId, need: Need) {
        self.needs[id.0 as usize] |= need;
        self.unseen[id.0 as usize] -= 1;
        self.ready.extend((self.unseen[id.0 as usize] == 0).then_some(id));
    }

    fn visit(&mut self, term: &Term, need: Need) {
        match (term.op(), term.args()) {
            (Some(Op::And | Op::Or | Op::Bool2Int | Op::Int2Float), operands) => {
                operands.iter().for_each(|operand| self.visit(operand, need));
            }
            (Some(Op::Not), [operand]) => self.visit(operand, need.flipped()),
            (Some(op @ (Op::Le | Op::Lt | Op::Ge | Op::Gt)), [left, right]) => {
                let (small, large) = if matches!(op, Op::Le | Op::Lt) { (left, right) } else { (right, left) };
                let Ok(slack) = Row::difference(large, small, Build(Default::default())).collect() else {
                    return each_variable(term, &mut |id| self.see(id, Need::all()));
                };
                for (coefficient, atom) in &slack.terms {
                    let is_plain = std::iter::successors(Some(atom), |atom| atom.args().first())
                        .all(|part| matches!(part.op(), None | Some(Op::Bool2Int | Op::Int2Float)));
                    let own = if is_positive(coefficient) { need } else { need.flipped() };
                    each_variable(atom, &mut |id| {
                        self.needs[id.0 as usize] |= if is_plain { own } else { Need::all() }
                    });
                }
                each_variable(term, &mut |id| self.see(id, Need::empty()));
            }
            (None, _) => term.as_var().into_iter().for_each(|id| self.see(id, need)),
            _ => each_variable(term, &mut |id| self.see(id, Need::all())),
        }
    }
}
