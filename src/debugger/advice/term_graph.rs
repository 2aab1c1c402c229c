//! Whether an exchange of variables leaves a model as it is.
use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::forms::{Forms, operands};
use crate::model::{Model, Op, Shape, Term, VarId};

/// An unrolled model with one vertex for each distinct term. A defined variable is its definition.
pub(super) struct TermGraph<'m> {
    model: &'m Model,
    forms: Forms,
    vertices: Vec<Vertex<'m>>,
    variables: FxHashMap<VarId, usize>,
    /// The parts of named arrays that accesses pick from.
    slices: FxHashMap<(VarId, Vec<(i64, i64)>), usize>,
    /// What must hold, or be defined.
    roots: FxHashSet<usize>,
    objective: usize,
    /// How many operands all the tests have looked at.
    pub work: usize,
}

#[derive(Default)]
struct Vertex<'m> {
    operation: Option<(Op, Vec<usize>)>,
    /// Only a variable with no definition has one, which may be omitted.
    domain: Option<&'m Term>,
    users: Vec<usize>,
}

impl<'m> TermGraph<'m> {
    pub fn of(model: &'m Model) -> Self {
        let (forms, vertices, variables, slices, roots) = Default::default();
        let mut graph = TermGraph { model, forms, vertices, variables, slices, roots, objective: 0, work: 0 };
        for item in model.constraints.iter() {
            for conjunct in operands(&item.term, Op::And) {
                let root = graph.vertex(conjunct);
                graph.roots.insert(root);
            }
        }
        for (_, decl) in model.elaborate_decls().filter(|(_, decl)| decl.ty.is_var()) {
            let Some(definition) = decl.definition.given() else { continue };
            for part in definition.elements().unwrap_or(std::slice::from_ref(definition)) {
                if part.op().is_some() || !decl.domain.is_omitted() {
                    let operands = vec![graph.vertex(part), graph.leaf(&decl.domain)];
                    let root = graph.operation(Op::Decl, operands);
                    graph.roots.insert(root);
                }
            }
        }
        graph.objective = graph.vertex(&model.solve.objective);
        graph
    }

    pub fn len(&self) -> usize {
        self.vertices.len()
    }

    pub fn vertex(&mut self, term: &Term) -> usize {
        match (term.bare(), term.bare().op()) {
            (term, _) if term.is_fixed() => self.leaf(term),
            (&Term::Var(id, _), _) => self.variable(id),
            (term, Some(op)) => {
                let of_slice = term.args_of(Op::Access).and_then(|access| self.access_to_slice(access));
                let own = of_slice.unwrap_or_else(|| operands(term, op).iter().map(|own| self.vertex(own)).collect());
                self.operation(op, own)
            }
            (term, None) => self.leaf(term),
        }
    }

    fn variable(&mut self, id: VarId) -> usize {
        if let Some(&known) = self.variables.get(&id) {
            return known;
        }
        let (decl, own) = (self.model.decl(id), self.leaf(&self.model.reference(id)));
        // A definition may lead back to its variable.
        self.variables.insert(id, own);
        let Some(definition) = decl.definition.given() else {
            self.vertices[own].domain = Some(&decl.domain);
            return own;
        };
        let defined = self.vertex(definition);
        self.variables.insert(id, defined);
        defined
    }

    /// The operands of `a[2, k]` as an access to row 2, which an exchange of rows can turn into another such access.
    fn access_to_slice(&mut self, access: &[Term]) -> Option<Vec<usize>> {
        let (array, indices) = access.split_first().filter(|(array, _)| !array.is_fixed())?;
        let (id, model) = (array.as_var()?, self.model);
        let (shape, elements) = (model.decl(id).definition.literal_shape()?, model.decl(id).definition.elements()?);
        let range = |(index, &(low, high)): (&Term, &(i64, i64))| match index.as_int() {
            Some(index) => (low..=high).contains(&index).then_some((index, index)),
            None => (low <= high).then_some((low, high)),
        };
        let key = (id, indices.iter().zip(&shape.0).map(range).collect::<Option<Vec<_>>>()?);
        if !self.slices.contains_key(&key) {
            let offsets = shape.offsets_in(&Shape(key.1.iter().copied().collect()));
            let members = offsets.into_iter().map(|offset| self.vertex(&elements[offset])).collect();
            let slice = self.operation(Op::Array, members);
            self.slices.insert(key.clone(), slice);
        }
        let mut operands = vec![self.slices[&key]];
        for (index, &(low, high)) in indices.iter().zip(&key.1).filter(|(index, _)| index.as_int().is_none()) {
            operands.extend([self.vertex(index), self.leaf(&Term::range(low, high))]);
        }
        Some(operands)
    }

    fn leaf(&mut self, term: &Term) -> usize {
        let number = self.forms.leaf(term);
        self.vertices.extend((number == self.len()).then(Vertex::default));
        number
    }

    fn operation(&mut self, op: Op, operands: Vec<usize>) -> usize {
        let number = self.forms.operation(op, operands.clone());
        if number == self.len() {
            operands.iter().for_each(|&operand| self.vertices[operand].users.push(number));
            self.vertices.push(Vertex { operation: Some((op, operands)), ..Vertex::default() });
        }
        number
    }

    /// How many terms move if each of `first` is exchanged with its like in `second`, provided that this turns each
    /// constraint into a constraint and the objective into itself. Every solution then becomes an equally good one.
    pub fn moved_by_symmetry(&mut self, first: &[usize], second: &[usize]) -> Option<usize> {
        let mut images = FxHashMap::default();
        let pairs = || first.iter().copied().zip(second.iter().copied());
        for (one, other) in pairs().filter(|(one, other)| one != other) {
            self.work += 1;
            match [one, other].map(|own| self.vertices[own].domain) {
                [None, None] => {}
                [own, others] if own == others => {
                    if *images.entry(one).or_insert(other) != other || *images.entry(other).or_insert(one) != one {
                        return None;
                    }
                }
                _ => return None,
            }
        }
        self.extend_to_users(&mut images)?;
        let image = |own: usize| images.get(&own).copied().unwrap_or(own);
        let is_symmetry = image(self.objective) == self.objective
            && pairs().all(|(one, other)| image(one) == other)
            && images.iter().all(|(own, image)| self.roots.contains(own) == self.roots.contains(image));
        let is_used = images.keys().any(|&own| !self.vertices[own].users.is_empty());
        (is_symmetry && is_used).then_some(images.len())
    }

    /// Finds the image of each term that has a moved part, operands first. `None` as soon as the model lacks one.
    fn extend_to_users(&mut self, images: &mut FxHashMap<usize, usize>) -> Option<()> {
        let mut open: BTreeSet<_> = images.keys().flat_map(|&own| &self.vertices[own].users).copied().collect();
        self.work += open.len();
        while let Some(next) = open.pop_first() {
            let (op, operands) = self.vertices[next].operation.as_ref()?;
            self.work += operands.len();
            let moved = operands.iter().map(|own| *images.get(own).unwrap_or(own)).collect();
            let image = self.forms.known(*op, moved)?;
            if image != next {
                images.insert(next, image);
                open.extend(&self.vertices[next].users);
            }
        }
        Some(())
    }
}
