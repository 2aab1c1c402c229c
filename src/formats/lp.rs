//! A state with only linear constraints, in the LP format of CPLEX.
use std::fmt::Write;

use rustc_hash::FxHashMap;

use crate::eval::Bounds;
use crate::eval::interval::Floats;
use crate::model::print::Names;
use crate::model::{Decl, Form, Goal, INFINITY, Model, Op, Origin, Primitive, Term, VarId};
use crate::source::Diagnostic;

/// Solvers read every number as a double, which holds the integers up to here.
const LARGEST_EXACT_INTEGER: i64 = 1 << 53;
/// CBC's limit, which is the lowest.
const LONGEST_NAME: usize = 99;
const LINE_WIDTH: usize = 100;

/// Words that a reader takes for the start of a section or for a bound, in any case.
const KEYWORDS: &str = "bin binaries binary bound bounds end gen general generals int integer integers lazy max \
    maximise maximize maximum min minimise minimize minimum semi semis sos st subject such user";
/// Some readers look no further than these beginnings.
const RESERVED_PREFIXES: [&str; 3] = ["free", "inf", "nan"];

/// Stands in where the format needs a variable and the model has none.
const ZERO: &str = "~0";

/// A variable of a linear program.
pub(crate) struct Column {
    pub id: VarId,
    pub name: String,
    pub bounds: Floats,
    pub is_integer: bool,
}

/// `terms <= right`, or `terms = right`. A term is a coefficient and the position of a column.
pub(crate) struct LinearConstraint {
    pub terms: Vec<(f64, usize)>,
    pub is_equation: bool,
    pub right: f64,
    pub origin: Origin,
}

/// A flat state as a matrix. Every scalar variable but an alias is a column, in order of declaration.
pub(crate) struct LinearProgram {
    pub columns: Vec<Column>,
    pub rows: Vec<LinearConstraint>,
    /// Introduced variables that only stand for another, as that of the objective often does.
    aliases: FxHashMap<VarId, VarId>,
    goal: Goal,
    objective: Option<usize>,
}

pub(crate) fn write_lp(model: &Model) -> Result<String, Diagnostic> {
    LinearProgram::of(model).map(|program| program.to_lp())
}

fn not_linear(model: &Model, origin: Origin, subject: String) -> Diagnostic {
    let error = model.error_at(origin, format!("{subject} is not part of a linear program"));
    error.with_note("`--pipeline mip` makes a model linear")
}

fn number(model: &Model, value: &Term, origin: Origin) -> Result<f64, Diagnostic> {
    match value {
        Term::Int(whole) if whole.saturating_abs() == INFINITY => Ok(f64::INFINITY.copysign(*whole as f64)),
        Term::Int(whole) if whole.saturating_abs() <= LARGEST_EXACT_INTEGER => Ok(*whole as f64),
        Term::Int(whole) => Err(model.error_at(origin, format!("{whole} is too large for an LP file to hold exactly"))),
        Term::Float(value) => Ok(*value),
        _ => Err(not_linear(model, origin, model.show_briefly(value))),
    }
}

/// The name itself if the format allows it. No name of a model has a `~`, so the others stay distinct.
fn column_name(name: &str, id: VarId) -> String {
    let lower = name.to_ascii_lowercase();
    // `2 e1` could be read as twenty.
    let is_exponent = matches!(lower.as_bytes(), [b'e'] | [b'e', b'0'..=b'9' | b'e', ..]);
    let is_reserved = KEYWORDS.split_whitespace().any(|keyword| keyword == lower)
        || RESERVED_PREFIXES.iter().any(|prefix| lower.starts_with(prefix));
    match name.len() >= LONGEST_NAME {
        true => format!("{}~{}", column_name(&name[..LONGEST_NAME - 12], id), id.0),
        false if is_exponent || is_reserved => format!("~{name}"),
        false => name.to_string(),
    }
}

impl LinearProgram {
    pub fn of(model: &Model) -> Result<LinearProgram, Diagnostic> {
        let alias = |(id, decl): (VarId, &Decl)| {
            let other = decl.definition.as_var().filter(|&other| model.decl(other).definition.is_omitted())?;
            (decl.ty.is_number() && decl.domain.is_omitted() && model.is_introduced(id)).then_some((id, other))
        };
        let (aliases, goal) = (model.live_decls().filter_map(alias).collect(), model.solve.goal);
        let mut program = LinearProgram { columns: Vec::new(), rows: Vec::new(), aliases, goal, objective: None };
        let names = Names::for_flatzinc(model);
        for (id, decl) in model.live_decls().filter(|(_, decl)| decl.ty.is_var()) {
            let refusal = |what: &str| not_linear(model, decl.origin, format!("{what} `{}`", names.get(id)));
            let bounds = match &decl.domain {
                _ if decl.ty.is_array() && decl.is_settled || program.aliases.contains_key(&id) => continue,
                _ if !decl.ty.is_number() => return Err(refusal(&format!("the {}", decl.ty))),
                Term::Set(domain) if domain.is_contiguous() => {
                    let [low, high] = <[i64; 2]>::from(domain.hull()).map(Term::Int);
                    Floats { low: number(model, &low, decl.origin)?, high: number(model, &high, decl.origin)? }
                }
                range if range.is_omitted() || range.op() == Some(Op::Range) => Floats::of_domain(range),
                _ => return Err(refusal("the domain of")),
            };
            program.columns.push(Column {
                id,
                name: column_name(names.get(id), id),
                bounds,
                is_integer: decl.ty.is_int(),
            });
        }
        let (one, minus_one) = (Term::Int(1), Term::Int(-1));
        for (id, decl) in model.live_decls().filter(|(_, decl)| decl.ty.is_var() && decl.ty.is_number()) {
            let is_in_bounds = decl.definition.as_int().is_some_and(|value| decl.domain == Term::range(value, value));
            if let Some(definition) =
                decl.definition.given().filter(|_| !is_in_bounds && !program.aliases.contains_key(&id))
            {
                program.add_row(
                    model,
                    [(&one, &model.reference(id)), (&minus_one, definition)],
                    true,
                    &Term::Int(0),
                    decl.origin,
                )?;
            }
        }
        for constraint in model.constraints.iter() {
            use Primitive::*;
            let (call, origin) = (constraint.term.bare(), constraint.term.origin().unwrap_or(constraint.origin));
            match (call.op(), call.args()) {
                (Some(Op::Primitive(Int2Float, _)), [integer, float]) => {
                    program.add_row(model, [(&one, integer), (&minus_one, float)], true, &Term::Int(0), origin)?;
                }
                (
                    Some(Op::Primitive(kind @ (IntLinLe | IntLinEq | FloatLinLe | FloatLinEq), Form::Plain)),
                    [coefficients, variables, right],
                ) => {
                    let [coefficients, variables] = [coefficients, variables]
                        .map(|array| array.as_var().map_or(array, |id| &model.decl(id).definition).args());
                    let is_equation = matches!(kind, IntLinEq | FloatLinEq);
                    program.add_row(model, coefficients.iter().zip(variables), is_equation, right, origin)?;
                }
                _ => return Err(not_linear(model, origin, model.show_briefly(call))),
            }
        }
        if let Some(objective) = model.solve.objective.given() {
            let refusal = || not_linear(model, model.solve.origin, model.show_briefly(objective));
            program.objective = Some(program.position(objective.bare()).ok_or_else(refusal)?);
        }
        Ok(program)
    }

    /// The column of a variable.
    pub fn position(&self, variable: &Term) -> Option<usize> {
        let id = variable.as_var()?;
        self.columns.binary_search_by_key(self.aliases.get(&id).unwrap_or(&id), |column| column.id).ok()
    }

    fn add_row<'a>(
        &mut self,
        model: &Model,
        products: impl IntoIterator<Item = (&'a Term, &'a Term)>,
        is_equation: bool,
        right: &Term,
        origin: Origin,
    ) -> Result<(), Diagnostic> {
        let mut row = LinearConstraint { terms: Vec::new(), is_equation, right: number(model, right, origin)?, origin };
        for (coefficient, atom) in products {
            let coefficient = number(model, coefficient, origin)?;
            match self.position(atom) {
                Some(position) => row.terms.push((coefficient, position)),
                None => row.right -= coefficient * number(model, atom, origin)?,
            }
        }
        // Readers refuse a row that names a column twice.
        row.terms.sort_by_key(|term| term.1);
        row.terms.dedup_by(|later, first| {
            first.0 += if later.1 == first.1 { later.0 } else { 0.0 };
            later.1 == first.1
        });
        self.rows.push(row);
        Ok(())
    }

    pub fn to_lp(&self) -> String {
        let mut out = String::from(if self.goal == Goal::Maximize { "Maximize\n" } else { "Minimize\n" });
        let mut is_used = vec![false; self.columns.len()];
        let used = self.rows.iter().flat_map(|row| &row.terms).map(|term| term.1).chain(self.objective);
        used.for_each(|position| is_used[position] = true);
        // A column has to appear somewhere before its bounds do.
        let unused = (0..self.columns.len()).filter(|&position| !is_used[position]).map(|position| (0.0, position));
        let objective: Vec<_> = self.objective.map(|position| (1.0, position)).into_iter().chain(unused).collect();
        self.write_sum(&mut out, "obj", &objective);
        out.push_str("\nSubject To\n");
        for (number, row) in self.rows.iter().enumerate() {
            self.write_sum(&mut out, &format!("c{}", number + 1), &row.terms);
            let _ = writeln!(out, " {} {}", if row.is_equation { "=" } else { "<=" }, spelt(row.right));
        }
        if self.rows.is_empty() {
            let _ = writeln!(out, " c1: {ZERO} = 0");
        }
        out.push_str("Bounds\n");
        if objective.is_empty() || self.rows.is_empty() || self.rows.iter().any(|row| row.terms.is_empty()) {
            let _ = writeln!(out, " {ZERO} = 0");
        }
        for Column { name, bounds: Floats { low, high }, .. } in &self.columns {
            let _ = match (low.is_finite(), high.is_finite()) {
                _ if low == high => writeln!(out, " {name} = {}", spelt(*low)),
                (false, false) => writeln!(out, " {name} free"),
                (true, false) => writeln!(out, " {name} >= {}", spelt(*low)),
                _ => writeln!(out, " {} <= {name} <= {}", spelt(*low), spelt(*high)),
            };
        }
        let integers: String = self
            .columns
            .iter()
            .filter(|column| column.is_integer)
            .flat_map(|column| [" ", &column.name, "\n"])
            .collect();
        out.extend([if integers.is_empty() { "" } else { "General\n" }, &integers, "End\n"]);
        out
    }

    fn write_sum(&self, out: &mut String, label: &str, terms: &[(f64, usize)]) {
        let mut line_start = out.len();
        let _ = write!(out, " {label}:");
        for (index, &(coefficient, position)) in terms.iter().enumerate() {
            if out.len() - line_start > LINE_WIDTH {
                line_start = out.len();
                out.push_str("\n   ");
            }
            out.push_str(if coefficient < 0.0 {
                " -"
            } else if index > 0 {
                " +"
            } else {
                ""
            });
            if coefficient.abs() != 1.0 {
                out.extend([" ", &spelt(coefficient.abs())]);
            }
            out.extend([" ", &self.columns[position].name]);
        }
        if terms.is_empty() {
            out.extend([" 0 ", ZERO]);
        }
    }
}

/// The shortest text that reads back as the same double.
fn spelt(value: f64) -> String {
    let is_extreme = value != 0.0 && !(1e-6..1e16).contains(&value.abs());
    if is_extreme { format!("{value:e}") } else { format!("{}", value + 0.0) }
}

#[test]
fn renames_only_what_a_reader_would_misread() {
    let renamed = ["start", "End", "e1", "east", "info"].map(|name| column_name(name, VarId(7)));
    assert_eq!(renamed, ["start", "~End", "~e1", "east", "~info"]);
    let long = column_name(&"x".repeat(300), VarId(7));
    assert!(long.len() <= LONGEST_NAME && long.ends_with("x~7"));
}
