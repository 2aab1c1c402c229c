//! What a rewrite made one: two constraints, two calls, or two variables.
use crate::model::{FrameId, Has, Model, Origin, Term, VarId};
use crate::rewrite::{Edit, Rewrite};

/// One thing giving way to another, kept past the run.
#[derive(Clone)]
pub(crate) struct Merge {
    /// The rewrite's number in its step.
    pub rewrite: u64,
    /// The rewrite's origin: the duplicate, or the constraint that equates two variables.
    pub origin: Origin,
    pub kind: MergeKind,
}

#[derive(Clone)]
pub(crate) enum MergeKind {
    /// A constraint was dropped for an equal one. Several can have the origin `kept`, so the rest tells which.
    Constraint { kept: Origin, variables: Vec<VarId>, first_later_variable: VarId, last_earlier_frame: FrameId },
    /// A call took the result of an earlier one with the same arguments.
    Call { kept: Origin },
    /// The variable became another name for the one that is now its definition.
    Variable(VarId),
}

impl Merge {
    pub fn made_by(model: &Model, rewrite: &Rewrite<'_>) -> Vec<Merge> {
        let work = rewrite.shared_with.map(|kept| match rewrite.edit {
            Edit::Constraint { before, .. } => MergeKind::Constraint {
                kept,
                variables: variables_of(before.bare()),
                first_later_variable: VarId(model.decls.len() as u32),
                last_earlier_frame: FrameId(model.frames.len() as u32),
            },
            _ => MergeKind::Call { kept },
        });
        let aliases =
            rewrite.old_decls.iter().filter(|(id, old)| old.definition.is_omitted() && model.alias_of(*id).is_some());
        let kinds = work.into_iter().chain(aliases.map(|(id, _)| MergeKind::Variable(*id)));
        kinds.map(|kind| Merge { rewrite: rewrite.number, origin: rewrite.origin, kind }).collect()
    }

    /// The origin of the work that is reused.
    pub fn kept(&self) -> Option<Origin> {
        match self.kind {
            MergeKind::Constraint { kept, .. } | MergeKind::Call { kept } => Some(kept),
            MergeKind::Variable(_) => None,
        }
    }
}

impl Model {
    /// The variable that this one is only another name for.
    pub(crate) fn alias_of(&self, id: VarId) -> Option<VarId> {
        let decl = self.decl(id);
        decl.definition.as_var().filter(|&other| !decl.ty.is_array() && self.decl(other).ty.is_var())
    }

    /// The variable, and each that it has been merged into in turn.
    pub(crate) fn alias_chain(&self, id: VarId) -> impl Iterator<Item = VarId> {
        // A source may define two variables by each other.
        std::iter::successors(Some(id), |&id| self.alias_of(id)).take(self.decls.len())
    }
}

/// The decisions that a term names, sorted.
pub(crate) fn variables_of(term: &Term) -> Vec<VarId> {
    let mut variables = Vec::new();
    term.walk(Has::VARIABLE, &mut |part| variables.extend(part.as_var()));
    variables.sort_unstable();
    variables.dedup();
    variables
}
