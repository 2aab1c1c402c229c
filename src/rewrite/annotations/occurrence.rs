//! Finding the annotations in a term, an item or a whole state.
use crate::model::{Decl, Has, LocalDecl, Model, Op, Origin, Site, Solve, Term, VarId};
use crate::source::Span;

/// What an annotation stands on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Holder {
    Expression(Term),
    Variable(VarId),
    /// A `let` declaration, by its name.
    Local(Term),
    /// A call of `annotate`, which has yet to give it to a variable.
    Call(Term),
    Solve,
}

impl Holder {
    pub fn site(&self) -> Site {
        match self {
            Holder::Expression(_) => Site::Expr,
            Holder::Variable(_) | Holder::Local(_) | Holder::Call(_) => Site::VarDecl,
            Holder::Solve => Site::Solve,
        }
    }

    pub(in crate::rewrite) fn origin(&self) -> Option<Origin> {
        if let Holder::Expression(term) = self { term.origin() } else { None }
    }

    pub(in crate::rewrite) fn is_fixed(&self, model: &Model) -> bool {
        match self {
            Holder::Expression(term) | Holder::Local(term) => term.is_fixed(),
            Holder::Variable(id) => !model.decl(*id).ty.is_var(),
            Holder::Call(_) | Holder::Solve => false,
        }
    }
}

/// What tells one copy of an annotation from another. Rewrites inside its holder or its arguments leave this as it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Identity {
    pub source: Span,
    holder: HolderIdentity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum HolderIdentity {
    Node(Origin, Op),
    Use(VarId),
    LocalUse(u32),
    Value,
    Variable(VarId),
    Local(u32),
    Solve,
}

impl Occurrence {
    pub(super) fn identity(&self) -> Identity {
        let holder = match &self.holder {
            Holder::Variable(id) => HolderIdentity::Variable(*id),
            Holder::Local(Term::Local(binder, ..)) => HolderIdentity::Local(*binder),
            Holder::Solve => HolderIdentity::Solve,
            Holder::Expression(term) | Holder::Local(term) | Holder::Call(term) => match term {
                Term::Node(node) => HolderIdentity::Node(node.origin(), node.op()),
                Term::Var(id, _) => HolderIdentity::Use(*id),
                Term::Local(binder, ..) => HolderIdentity::LocalUse(*binder),
                _ => HolderIdentity::Value,
            },
        };
        Identity { source: self.source, holder }
    }
}

/// One copy of an annotation, on one thing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Occurrence {
    /// Where the annotation was written, which all its copies share.
    pub source: Span,
    pub annotation: Term,
    pub holder: Holder,
}

/// Where the annotation was written. A name or a call that stands for one is a source of its own.
pub(in crate::rewrite) fn source_of(model: &Model, annotation: &Term) -> Span {
    annotation.origin().or(annotation.as_var().map(|id| model.decl(id).origin)).unwrap_or_default().span
}

pub(crate) struct Occurrences<'a> {
    model: &'a Model,
    pub found: Vec<Occurrence>,
}

impl<'a> Occurrences<'a> {
    pub fn new(model: &'a Model) -> Self {
        Self { model, found: Vec::new() }
    }

    /// Those in the items of a state. The bodies of functions are only patterns for later copies, and are left out.
    pub fn of_state(model: &Model) -> Vec<Occurrence> {
        let mut all = Occurrences::new(model);
        model.live_decls().for_each(|(id, decl)| all.decl(id, decl));
        model.assignments.iter().for_each(|assignment| all.term(&assignment.value));
        model.constraints.iter().for_each(|constraint| all.term(&constraint.term));
        all.solve(&model.solve);
        model.outputs.iter().for_each(|output| all.term(output));
        all.found
    }

    /// Those in the state and in the functions that it calls.
    pub fn as_written(model: &Model) -> Vec<Occurrence> {
        let mut all = Occurrences { model, found: Self::of_state(model) };
        model.reachable_functions().into_iter().for_each(|index| all.term(&model.functions[index].body));
        all.found
    }

    pub(super) fn on(&mut self, holder: impl Fn() -> Holder, annotations: &[Term]) {
        for annotation in annotations {
            self.found.push(Occurrence {
                source: source_of(self.model, annotation),
                annotation: annotation.clone(),
                holder: holder(),
            });
        }
    }

    pub fn term(&mut self, term: &Term) {
        term.walk(Has::ANNOTATED, &mut |part| match part.op() {
            Some(Op::Annotated) => self.on(|| Holder::Expression(part.bare().clone()), part.annotations()),
            Some(Op::Annotate) => self.on(|| Holder::Call(part.clone()), &part.args()[1..]),
            Some(Op::Decl) => LocalDecl::of(part)
                .into_iter()
                .for_each(|decl| self.on(|| Holder::Local(decl.local.into()), decl.annotations.args())),
            _ => {}
        });
    }

    pub fn decl(&mut self, id: VarId, decl: &Decl) {
        if !decl.is_removed {
            self.on(|| Holder::Variable(id), decl.annotations.args());
            decl.parts().into_iter().for_each(|part| self.term(part));
        }
    }

    pub fn solve(&mut self, solve: &Solve) {
        self.on(|| Holder::Solve, solve.annotations.args());
        self.term(&solve.annotations);
        self.term(&solve.objective);
    }
}
