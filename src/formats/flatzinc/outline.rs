//! What the FlatZinc of a flat state holds, and in what order, whichever syntax it is written in.
use crate::model::print::{Names, flatzinc_name};
use crate::model::{Base, Constraint, Decl, Function, Has, Model, Op, Origin, Role, Shape, Term, Type, VarId};
use crate::source::Diagnostic;

/// These tell the compiler something, and mean nothing to a solver.
const COMPILER_ANNOTATIONS: [&str; 6] =
    ["empty_annotation", "add_to_output", "output", "no_output", "output_only", "maybe_partial"];

/// The marks that are written from what a declaration says, and not from its annotations.
const DERIVED_MARKS: [&str; 4] = ["output_var", "output_array", "var_is_introduced", "is_defined_var"];

pub(super) type Flat<T = ()> = Result<T, Box<Diagnostic>>;

/// A flat state in the order in which FlatZinc lists it.
pub(super) struct Outline<'a> {
    pub model: &'a Model,
    pub names: Names,
    /// The variables that the source's own `defines_var` annotations name, sorted.
    defined_in_source: Vec<VarId>,
    is_called: Vec<bool>,
    /// For each variable: the one that it is an alias of, or else itself.
    in_use: Vec<VarId>,
}

/// What a solver is told about a variable besides its domain.
pub(super) struct Marks<'a> {
    pub is_output: bool,
    pub is_introduced: bool,
    pub is_defined: bool,
    /// The source's own `output_array`, which knows a shape that a FlatZinc array no longer has.
    pub output_array: Option<&'a Term>,
}

impl<'a> Outline<'a> {
    pub fn of(model: &'a Model) -> Flat<Self> {
        let (mut defined_in_source, mut is_called) = (Vec::new(), vec![false; model.functions.len()]);
        let defines_var = Op::Annotation("defines_var".into());
        for term in model.constraints.iter().map(|item| &item.term).filter(|term| term.has(Has::CALL | Has::ANNOTATED))
        {
            let marks = term.annotations().iter().filter_map(|annotation| annotation.args_of(defines_var));
            defined_in_source.extend(marks.filter_map(|args| args.first()?.as_var()));
            if let Some(Op::Call(callee)) = term.bare().op() {
                is_called[callee.index as usize] = true;
            }
        }
        defined_in_source.sort_unstable();
        let mut in_use: Vec<_> = (0..model.decls.len() as u32).map(VarId).collect();
        model.decls.elaborate().for_each(|id| in_use[id.0 as usize] = unaliased(model, id));
        let outline = Outline { model, names: Names::for_flatzinc(model), defined_in_source, is_called, in_use };
        match model.assignments.front() {
            Some(assignment) => Err(outline.not_flat(&assignment.value, assignment.origin)),
            None => Ok(outline),
        }
    }

    /// The solver's own predicates that are called.
    pub fn predicates(&self) -> impl Iterator<Item = &'a Function> {
        let model = self.model;
        let mut declared = Vec::new();
        let called = model
            .functions
            .iter()
            .zip(self.is_called.clone())
            .filter_map(|(function, is_called)| is_called.then_some(function));
        // FlatZinc has no overloading, so the first declaration of a name stands for all.
        called.filter(move |function| {
            let is_new = !model.sources.declares_builtin(function.origin.span) && !declared.contains(&function.name);
            declared.push(function.name);
            is_new
        })
    }

    /// A name is declared before it is used: parameters, free variables, fixed ones, aliases, then arrays of them.
    pub fn declarations(&self) -> Vec<VarId> {
        let mut ranks: [Vec<VarId>; 5] = Default::default();
        self.model.live_decls().filter(|(_, decl)| decl.ty.is_var() || is_written_data(decl)).for_each(|(id, decl)| {
            let rank = match (decl.ty.is_var(), decl.ty.is_array(), decl.definition.is_omitted()) {
                (false, ..) => 0,
                (true, _, true) => 1,
                (true, false, false) if decl.definition.as_var().is_none() => 2,
                (true, false, false) => 3,
                (true, true, false) => 4,
            };
            ranks[rank].push(id);
        });
        ranks.concat()
    }

    /// The first and last index of an array.
    pub fn index_range(&self, id: VarId) -> Flat<(i64, i64)> {
        let decl = self.model.decl(id);
        let shape = Shape::of_sets(decl.index_sets.args()).filter(|shape| shape.0.len() == 1);
        Ok(shape.ok_or_else(|| self.not_flat(&self.model.reference(id), decl.origin))?.0[0])
    }

    #[inline]
    pub fn domain(&self, id: VarId) -> Flat<Option<&'a Term>> {
        let decl = self.model.decl(id);
        if decl.ty.is_composite() {
            return Err(self.not_flat(&self.model.reference(id), decl.origin));
        }
        let domain = decl.domain.given().filter(|_| decl.ty.is_var() && decl.ty.base != Base::Bool);
        if domain.is_none() && decl.ty.is_set() && decl.ty.is_var() && decl.definition.is_omitted() {
            let message = format!("the set variable `{}` needs a finite domain", self.names.get(id));
            return Err(Box::new(self.model.error_at(decl.origin, message)));
        }
        Ok(domain)
    }

    #[inline]
    pub fn marks(&self, id: VarId) -> Marks<'a> {
        let decl = self.model.decl(id);
        let own = |name: &str| decl.annotations.args().iter().find(|annotation| annotation.annotation_name() == name);
        let output_array = own("output_array").filter(|_| decl.ty.is_array());
        Marks {
            is_output: decl.is_output || output_array.is_some() || !decl.ty.is_array() && own("output_var").is_some(),
            is_introduced: self.model.is_introduced(id) || own("var_is_introduced").is_some(),
            is_defined: decl.is_defined || self.defined_in_source.binary_search(&id).is_ok(),
            output_array,
        }
    }

    /// The name of the predicate that a constraint calls, in two parts.
    #[inline]
    pub fn predicate_name(&self, constraint: &Constraint) -> Flat<[&'static str; 2]> {
        let (model, term) = (self.model, &constraint.term);
        match term.bare().op() {
            Some(Op::Primitive(primitive, form)) if model.redefinition_of(term).is_none() => {
                return Ok([primitive.into(), form.suffix()]);
            }
            Some(Op::Call(callee)) => {
                let function = model.function(callee);
                if function.body.is_omitted() || model.sources.declares_builtin(function.origin.span) {
                    return Ok([flatzinc_name(function.name), ""]);
                }
            }
            _ => {}
        }
        Err(self.not_flat(term, constraint.origin))
    }

    /// The name that stands for a variable: that of the one it is an alias of, if it is one.
    #[inline(always)]
    pub fn name_in_use(&self, id: VarId) -> &str {
        self.names.get(self.in_use[id.0 as usize])
    }

    #[inline(always)]
    pub fn write_name_in_use(&self, out: &mut String, id: VarId) {
        self.names.write(out, self.in_use[id.0 as usize]);
    }

    pub fn not_flat(&self, term: &Term, around: Origin) -> Box<Diagnostic> {
        let message = format!("{} is not FlatZinc", self.model.show_briefly(term));
        let error = self.model.error_at(term.origin().unwrap_or(around), message);
        Box::new(error.with_note("a step that the output needs has not run"))
    }
}

fn unaliased(model: &Model, mut id: VarId) -> VarId {
    while let Term::Var(other, ty) = model.decl(id).definition
        && !ty.is_array()
    {
        id = other;
    }
    id
}

/// The annotations that go to the solver as they stand.
pub(super) fn for_solver(annotations: &[Term]) -> impl Iterator<Item = &Term> {
    annotations.iter().filter(|annotation| {
        let name = annotation.annotation_name();
        !COMPILER_ANNOTATIONS.contains(&name) && !DERIVED_MARKS.contains(&name)
    })
}

/// The type of a predicate's parameter, as FlatZinc spells it.
pub(super) fn parameter_type(ty: Type) -> String {
    format!("{}{}", if ty.is_array() { "array [int] of " } else { "" }, ty.element())
}

fn is_written_data(decl: &Decl) -> bool {
    let has_type = matches!(decl.ty.base, Base::Bool | Base::Int | Base::Float)
        && !decl.ty.is_opt()
        && (!decl.ty.is_set() || decl.ty.base == Base::Int);
    let is_empty_data = decl.role == Role::Declared && decl.ty.is_array() && decl.definition.args().is_empty();
    has_type && !is_empty_data
}
