//! A flat state as FlatZinc JSON, in MiniZinc's schema, one item a line.
use serde::Serialize;
use serde_json::{Value, json};

use super::outline::{Flat, Outline, for_solver};
use crate::model::{Constraint, Goal, Has, INFINITY, Model, Op, Origin, Term, VarId};
use crate::source::Diagnostic;

const SCHEMA_VERSION: &str = "1.0";

#[derive(Serialize)]
struct Declaration {
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    ty: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    domain: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rhs: Option<Value>,
    #[serde(rename = "a", skip_serializing_if = "Option::is_none")]
    elements: Option<Value>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    introduced: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    defined: bool,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    ann: Vec<Value>,
}

#[derive(Serialize)]
struct Call<'a> {
    id: String,
    args: Vec<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    ann: Vec<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    defines: Option<&'a str>,
}

#[derive(Serialize)]
struct Solve {
    method: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    objective: Option<Value>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    ann: Vec<Value>,
}

pub(crate) fn write_json(model: &Model) -> Result<String, Diagnostic> {
    Outline::of(model).and_then(|outline| document(&outline)).map_err(|error| *error)
}

fn document(outline: &Outline<'_>) -> Flat<String> {
    let model = outline.model;
    let (mut variables, mut arrays, mut output) = (Vec::new(), Vec::new(), Vec::new());
    // The schema has no scalar parameters; their values stand where they are used.
    for id in outline.declarations().into_iter().filter(|&id| !is_scalar_parameter(model, id)) {
        let entries = if model.decl(id).ty.is_array() { &mut arrays } else { &mut variables };
        entries.push(format!("{}: {}", text(&outline.names.get(id)), text(&declaration(outline, id)?)));
        output.extend(outline.marks(id).is_output.then(|| outline.names.get(id)));
    }
    let objective = objective(outline, &mut variables)?;
    let constraints = model.constraints.iter().map(|constraint| Ok(text(&call(outline, constraint)?)));
    let block = |lines: Vec<String>| lines.iter().map(|line| format!("\n    {line}")).collect::<Vec<_>>().join(",");
    Ok(format!(
        "{{\n  \"variables\": {{{}\n  }},\n  \"arrays\": {{{}\n  }},\n  \"constraints\": [{}\n  ],\n  \"output\": {},\n  \
         \"solve\": {},\n  \"version\": \"{SCHEMA_VERSION}\"\n}}\n",
        block(variables),
        block(arrays),
        block(constraints.collect::<Flat<_>>()?),
        text(&output),
        text(&solve(outline, objective)?)
    ))
}

fn text(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

fn is_scalar_parameter(model: &Model, id: VarId) -> bool {
    !model.decl(id).ty.is_var() && !model.decl(id).ty.is_array()
}

fn declaration(outline: &Outline<'_>, id: VarId) -> Flat<Declaration> {
    let (decl, marks) = (outline.model.decl(id), outline.marks(id));
    let is_array = decl.ty.is_array();
    if is_array && (outline.index_range(id)?.0 != 1 || decl.definition.is_omitted()) {
        let message = format!("JSON needs `{}` to be indexed from 1 and to list its elements", outline.names.get(id));
        return Err(Box::new(
            outline.model.error_at(decl.origin, message).with_note("the standard pipeline does both"),
        ));
    }
    let value = |term: &Term| literal(outline, term, decl.origin);
    let definition = decl.definition.given().map(value).transpose()?;
    let (elements, rhs) = if is_array { (definition, None) } else { (None, definition) };
    Ok(Declaration {
        ty: (!is_array).then(|| decl.ty.with_var(false).to_string()),
        domain: outline.domain(id)?.filter(|_| !is_array).map(value).transpose()?.map(|mut set| set["set"].take()),
        rhs,
        elements,
        introduced: marks.is_introduced,
        defined: marks.is_defined,
        ann: annotations(outline, decl.annotations.args(), decl.origin)?,
    })
}

fn call<'a>(outline: &'a Outline<'_>, constraint: &Constraint) -> Flat<Call<'a>> {
    let (term, origin) = (&constraint.term, constraint.origin);
    let marked = |annotation: &Term| annotation.args_of(Op::Annotation("defines_var".into()))?.first()?.as_var();
    let others: Vec<_> = term.annotations().iter().filter(|annotation| marked(annotation).is_none()).cloned().collect();
    Ok(Call {
        id: outline.predicate_name(constraint)?.concat(),
        args: literals(outline, term.bare().args(), origin)?,
        ann: annotations(outline, &others, origin)?,
        defines: constraint.defined().or(term.annotations().iter().find_map(marked)).map(|id| outline.names.get(id)),
    })
}

/// The name of the variable to optimise, which a solver does not follow through an alias. A constant gets a new one.
fn objective(outline: &Outline<'_>, variables: &mut Vec<String>) -> Flat<Option<Value>> {
    let model = outline.model;
    let Some(mut term) = model.solve.objective.given().map(Term::bare) else { return Ok(None) };
    while let Some(definition) = term.as_var().and_then(|id| model.decl(id).definition.given()) {
        term = definition;
    }
    let value = literal(outline, term, model.solve.origin)?;
    if term.as_var().is_some() {
        return Ok(Some(value));
    }
    let is_taken = |name: &str| model.live_decls().any(|(id, _)| outline.names.get(id) == name);
    let name = (1..).map(|number| format!("objective_{number}")).find(|name| !is_taken(name)).unwrap_or_default();
    let declaration = json!({ "type": term.ty().to_string(), "domain": [[value, value]], "introduced": true });
    variables.push(format!("{}: {}", text(&name), text(&declaration)));
    Ok(Some(name.into()))
}

fn solve(outline: &Outline<'_>, objective: Option<Value>) -> Flat<Solve> {
    let solve = &outline.model.solve;
    Ok(Solve {
        method: match solve.goal {
            Goal::Satisfy => "satisfy",
            Goal::Minimize => "minimize",
            Goal::Maximize => "maximize",
        },
        objective,
        ann: annotations(outline, solve.annotations.args(), solve.origin)?,
    })
}

fn annotations(outline: &Outline<'_>, terms: &[Term], origin: Origin) -> Flat<Vec<Value>> {
    for_solver(terms).map(|term| literal(outline, term, origin)).collect()
}

fn literals(outline: &Outline<'_>, terms: &[Term], origin: Origin) -> Flat<Vec<Value>> {
    terms.iter().map(|term| literal(outline, term, origin)).collect()
}

fn literal(outline: &Outline<'_>, term: &Term, origin: Origin) -> Flat<Value> {
    Ok(match (term, term.op(), term.args()) {
        (Term::Int(value), ..) if value.abs() < INFINITY => json!(value),
        (Term::Float(value), ..) if value.is_finite() => json!(value),
        (Term::Bool(value), ..) => json!(value),
        (Term::Str(text), ..) => json!({ "string": **text }),
        (Term::Set(set), ..) if set.is_finite() => json!({ "set": set.ranges() }),
        (Term::Var(id, _), ..) if is_scalar_parameter(outline.model, *id) => {
            literal(outline, &outline.model.decl(*id).definition, origin)?
        }
        (Term::Var(id, _), ..) => outline.name_in_use(*id).into(),
        (_, Some(Op::Array), elements) => literals(outline, elements, origin)?.into(),
        (_, Some(Op::Shaped), [elements, ..]) if !term.has(Has::COMPOUND) => literal(outline, elements, origin)?,
        (_, Some(Op::Range), ends) if term.is_value() => json!({ "set": [literals(outline, ends, origin)?] }),
        (_, Some(Op::Annotation(name)), []) => name.as_str().into(),
        (_, Some(Op::Annotation(name)), args) => {
            json!({ "id": name.as_str(), "args": literals(outline, args, origin)? })
        }
        _ => return Err(outline.not_flat(term, origin)),
    })
}
