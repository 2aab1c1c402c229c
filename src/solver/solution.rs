//! From a solver's assignments to the text of a solution.
use rustc_hash::FxHashMap;

use super::SolverSettings;
use super::event::Solution;
use super::report::failure;
use super::wording::Wording;
use crate::eval::{Editor, Eval, Fault};
use crate::model::print::Names;
use crate::model::{Base, Build, Decl, Goal, Has, IntSet, Model, Origin, Role, Term, Type, VarId};
use crate::source::{Diagnostic, Topic};
use crate::syntax::ast::{Expr, ExprKind, ItemKind, Operator};

/// Evaluates the model's output for each solution that a solver finds.
pub(super) struct SolutionPrinter {
    /// The model as it was loaded, with the values that flattening found for its parameters.
    source: Model,
    wording: Wording,
    /// What the solver prints, by its name in the FlatZinc.
    printed: FxHashMap<String, VarId>,
    /// The variables that the solver does not have, each with its definition by those that it does.
    assembled: Vec<(VarId, Term)>,
}

impl SolutionPrinter {
    /// Also marks in `flat` the variables that the solver has to print, and no others.
    pub fn new(source: &Model, flat: &mut Model, settings: &SolverSettings) -> SolutionPrinter {
        let (wording, source) = (Wording::new(source, flat, settings), with_parameters_of(source, flat));
        let (mut needed, mut assembled, mut pending) =
            (Vec::new(), Vec::new(), source.variables_needed_by(&wording.terms()));
        // A part can have parts of its own, as a set in a record does in a linear model.
        while !pending.is_empty() {
            needed.extend(pending.extract_if(.., |id| !flat.decl(*id).is_removed));
            let definitions: Vec<_> = pending.iter().map(|&id| flat.decl(id).definition.clone()).collect();
            let parts = flat.variables_needed_by(&definitions);
            assembled.splice(..0, std::mem::replace(&mut pending, parts).into_iter().zip(definitions));
        }
        let marked: Vec<_> = flat.live_decls().filter(|(_, decl)| decl.is_output).map(|(id, _)| id).collect();
        marked.into_iter().for_each(|id| flat.decl_mut(id).is_output = false);
        needed.iter().for_each(|&id| flat.decl_mut(id).is_output = true);
        let names = Names::for_flatzinc(flat);
        let printed = needed.into_iter().map(|id| (names.get(id).to_string(), id)).collect();
        SolutionPrinter { source, wording, printed, assembled }
    }

    /// Whether two solutions of `flat` may print alike.
    pub fn may_repeat(&self, flat: &Model) -> bool {
        let is_printed = |decl: &Decl| match decl.role {
            Role::Cell(array, _) => flat.decl(array).is_output,
            _ => decl.is_output,
        };
        let is_choice = |decl: &Decl| decl.ty.is_var() && !decl.is_defined && decl.definition.is_omitted();
        self.wording.may_hide_differences() || flat.live_decls().any(|(_, decl)| is_choice(decl) && !is_printed(decl))
    }

    pub fn is_optimising(&self) -> bool {
        self.source.solve.goal != Goal::Satisfy
    }

    /// The solution that `block` assigns, and any traces and warnings on the way to its text.
    pub fn solution_in(&mut self, block: &str) -> Result<(Solution, Vec<Diagnostic>), Diagnostic> {
        self.assign(block)?;
        let mut evaluator = Editor::new(&mut self.source);
        evaluator.has_solution = true;
        let solution = assemble(&mut evaluator, &self.assembled).and_then(|()| self.wording.solution(&mut evaluator));
        let messages = std::mem::take(&mut evaluator.messages);
        let error = match solution {
            Ok(solution) => return Ok((solution, messages)),
            Err(Fault::Error(problem) | Fault::Undefined(problem)) => {
                self.source.error_at(problem.origin, format!("in the output: {}", problem.message))
            }
            Err(_) => {
                let origin = self.wording.terms().first().and_then(Term::origin).unwrap_or_default();
                self.source.error_at(origin, "the output depends on a variable that has no value in a solution")
            }
        };
        Err(error.about(Topic::Evaluation))
    }

    fn assign(&mut self, block: &str) -> Result<(), Diagnostic> {
        let mut missing = self.printed.clone();
        for text in block.split_inclusive(';').map(str::trim).filter(|text| !text.is_empty()) {
            let items = crate::syntax::parse_assignments(text).unwrap_or_default();
            let [item] = &items[..] else { return Err(nonsense(text)) };
            let ItemKind::Assignment(name, written) = &item.kind else { return Err(nonsense(text)) };
            if let Some(id) = missing.remove(name.symbol.as_str()) {
                let decl = self.source.decl_mut(id);
                let value = match &decl.source_shape {
                    Some(shape) => array(written, decl.ty)
                        .filter(|list| Some(list.args().len()) == shape.size())
                        .map(|list| Build(decl.origin).shaped(list, shape)),
                    None => scalar(written, decl.ty),
                };
                (decl.definition, decl.is_settled) = (value.ok_or_else(|| nonsense(text))?, true);
            }
        }
        missing.keys().min().map_or(Ok(()), |name| Err(failure(format!("the solver gave no value for `{name}`"))))
    }
}

pub(super) fn nonsense(text: &str) -> Diagnostic {
    let start: String = text.lines().next().unwrap_or_default().chars().take(80).collect();
    failure(format!("the solver printed something that is not part of a solution: {}", start.escape_debug()))
}

/// `source` with all the declarations of `flat`, and the shapes and the fixed values that `flat` has found.
fn with_parameters_of(source: &Model, flat: &Model) -> Model {
    let mut merged = Model { sources: flat.sources.clone(), frames: flat.frames.clone(), ..source.clone() };
    // A rule may have defined a variable by functions and binders that the source lacks.
    merged.local_count = flat.local_count;
    std::sync::Arc::make_mut(&mut merged.functions).extend(flat.functions.iter().skip(source.functions.len()).cloned());
    for (id, found) in (0..).map(VarId).zip(flat.decls.iter()) {
        if id.0 as usize >= merged.decls.len() {
            let own = merged.declare(found.clone());
            if found.was_boolean {
                merged.decl_mut(own).ty.base = Base::Bool;
            }
            continue;
        }
        let decl = merged.decl_mut(id);
        decl.source_shape = found.source_shape.clone();
        // `lb` and its like would give other answers now that the variables have values.
        let is_evaluated = found.definition.given().is_some_and(|value| !value.has(Has::NON_VALUE));
        if !decl.ty.is_var() && decl.role == Role::Declared && is_evaluated && (found.is_settled || !decl.ty.is_array())
        {
            let value = &found.definition;
            decl.definition = match (&found.source_shape, value.elements()) {
                (Some(shape), Some(elements)) => {
                    Build(decl.origin).shaped(Build(decl.origin).array(decl.ty, elements.to_vec()), shape)
                }
                _ => value.clone(),
            };
            decl.is_settled = true;
        }
    }
    merged
}

fn assemble(evaluator: &mut Editor<'_>, assembled: &[(VarId, Term)]) -> Eval<()> {
    for (id, definition) in assembled {
        let holds_annotation = definition.ty().contains(&|part| part.base == Base::Ann);
        let value =
            if holds_annotation { evaluator.annotation_value(definition) } else { evaluator.value(definition) }?;
        let decl = evaluator.model_mut().decl_mut(*id);
        (decl.definition, decl.is_settled) = (value, true);
    }
    Ok(())
}

/// The elements of a list or of `arrayNd(..., list)`.
fn array(written: &Expr, ty: Type) -> Option<Term> {
    let elements = match &written.kind {
        ExprKind::Call(call) => return array(call.args.last()?, ty),
        ExprKind::Matrix(matrix) => return array(&matrix.list, ty),
        _ => written.listed()?.iter().map(|element| scalar(element, ty)).collect::<Option<Vec<_>>>()?,
    };
    Some(Build(Origin::NOWHERE).array(ty, elements))
}

fn number(value: i64, ty: Type) -> Option<Term> {
    match ty.base {
        _ if ty.is_set() => None,
        Base::Int => Some(Term::Int(value)),
        // A linear model has 0 and 1 for Booleans.
        Base::Bool if matches!(value, 0 | 1) => Some(Term::Bool(value == 1)),
        Base::Float => Some(Term::Float(value as f64)),
        _ => None,
    }
}

fn scalar(written: &Expr, ty: Type) -> Option<Term> {
    let int = |expr: &Expr| scalar(expr, Type::INT)?.as_int();
    match &written.kind {
        ExprKind::Int(value) => number(*value, ty),
        ExprKind::Bool(value) if ty.base == Base::Bool => Some(Term::Bool(*value)),
        ExprKind::Float(value) if ty.base == Base::Float => Some(Term::Float(*value)),
        // A solver that computes in floats may print 3.0 for an integer.
        ExprKind::Float(value) if *value == (*value as i64) as f64 => number(*value as i64, ty),
        ExprKind::Set(members) if ty.is_set() => members.iter().map(int).collect::<Option<_>>().map(Term::set),
        ExprKind::Range(range) if ty.is_set() => {
            Some(Term::range(int(range.low.as_ref()?)?, int(range.high.as_ref()?)?))
        }
        ExprKind::Infix(Operator::Union, parts) => {
            let add = |all: IntSet, part: &Expr| Some(all.union(scalar(part, ty)?.as_set()?));
            parts.iter().try_fold(IntSet::default(), add).map(Term::set)
        }
        _ => None,
    }
}
