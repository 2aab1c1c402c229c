//! A flat state as FlatZinc text, one item a line. Anything that is not flat is refused.
use std::fmt::Write;
use std::ops::RangeInclusive;

use super::outline::{Flat, Outline, for_solver, parameter_type};
use crate::model::print::{flatzinc_name, write_float, write_string};
use crate::model::{
    Base, Constraint, Function, Goal, Has, INFINITY, IntSet, LocalDecl, Model, Op, Origin, Term, VarId,
};
use crate::source::{Diagnostic, Symbol};
use crate::system::threads::map_in_order;

/// A set with holes has to be listed; past this many members that is refused.
const MOST_LISTED_MEMBERS: i64 = 10_000_000;

/// The text is made, and handed on, a piece at a time. A model with few constraints may have long ones.
const ITEMS_PER_PIECE: RangeInclusive<usize> = 16..=512;
const FEWEST_FULL_PIECES: usize = 24;
/// In bytes, with room to spare.
const USUAL_LINE: usize = 96;

pub(crate) fn write(model: &Model) -> Result<String, Diagnostic> {
    let mut text = String::new();
    write_in_pieces(model, &mut |piece| text.push_str(piece)).map(|()| text)
}

/// Gives `sink` the text in order, so that a large one is never held whole.
pub(crate) fn write_in_pieces(model: &Model, sink: &mut dyn FnMut(&str)) -> Result<(), Diagnostic> {
    let outline = Outline::of(model).map_err(|error| *error)?;
    let declarations = outline.declarations();
    let (fewest, most) = ITEMS_PER_PIECE.into_inner();
    let constraints_per_piece = (model.constraints.len() / FEWEST_FULL_PIECES).clamp(fewest, most);
    let pieces: Vec<_> = std::iter::once(Piece::Predicates)
        .chain(declarations.chunks(most).map(Piece::Declarations))
        .chain(model.constraints.chunks(constraints_per_piece).map(Piece::Constraints))
        .chain([Piece::Solve])
        .collect();
    let text_of = |piece: &Piece<'_>| {
        let mut writer = Writer {
            outline: &outline,
            out: String::with_capacity(piece.items() * USUAL_LINE),
            origin: Origin::default(),
            latest_annotation: (None, ""),
        };
        writer.piece(piece).map(|()| writer.out).map_err(|error| *error)
    };
    let mut for_lint = String::new();
    map_in_order(&pieces, model.limits.stack_bytes(), text_of, |text| {
        let text = text?;
        for_lint.push_str(if cfg!(debug_assertions) { &text } else { "" });
        sink(&text);
        Ok(())
    })?;
    if cfg!(debug_assertions) { super::lint::check_own_output(&for_lint) } else { Ok(()) }
}

enum Piece<'a> {
    Predicates,
    Declarations(&'a [VarId]),
    Constraints(&'a [Constraint]),
    Solve,
}

impl Piece<'_> {
    fn items(&self) -> usize {
        match self {
            Piece::Declarations(ids) => ids.len(),
            Piece::Constraints(constraints) => constraints.len(),
            Piece::Predicates | Piece::Solve => 1,
        }
    }
}

struct Writer<'a> {
    outline: &'a Outline<'a>,
    out: String,
    /// That of the item being written.
    origin: Origin,
    /// With its spelling, as a run of constraints tends to have one annotation.
    latest_annotation: (Option<Symbol>, &'static str),
}

impl Writer<'_> {
    fn piece(&mut self, piece: &Piece<'_>) -> Flat {
        let outline = self.outline;
        match piece {
            Piece::Predicates => {
                outline.predicates().for_each(|function| self.predicate(function));
                Ok(())
            }
            Piece::Declarations(ids) => ids.iter().try_for_each(|&id| self.declaration(id)),
            Piece::Constraints(constraints) => constraints.iter().enumerate().try_for_each(|(index, constraint)| {
                Constraint::prefetch_after(constraints, index);
                self.constraint(constraint)
            }),
            Piece::Solve => self.solve(),
        }
    }

    fn predicate(&mut self, function: &Function) {
        let params = function.params.iter().filter_map(LocalDecl::of);
        let params: Vec<_> = params
            .map(|param| format!("{}: {}", parameter_type(param.local.ty), flatzinc_name(param.local.name)))
            .collect();
        let _ = writeln!(self.out, "predicate {}({});", flatzinc_name(function.name), params.join(","));
    }

    fn declaration(&mut self, id: VarId) -> Flat {
        let (outline, decl) = (self.outline, self.outline.model.decl(id));
        self.origin = decl.origin;
        if decl.ty.is_array() {
            let (first, last) = outline.index_range(id)?;
            let _ = write!(self.out, "array [{first}..{last}] of ");
        }
        if decl.ty.is_var() {
            self.out.push_str("var ");
        }
        if decl.ty.is_set() {
            self.out.push_str("set of ");
        }
        match outline.domain(id)? {
            Some(domain) => self.expression(domain)?,
            None if decl.ty.base == Base::Bool => self.out.push_str("bool"),
            None => self.out.push_str(decl.ty.base.keyword()),
        }
        self.out.push_str(": ");
        outline.names.write(&mut self.out, id);
        if decl.ty.is_var() {
            self.marks(id)?;
            self.annotations(decl.annotations.args())?;
        }
        if !decl.definition.is_omitted() {
            self.out.push_str(" = ");
            self.expression(&decl.definition)?;
        }
        self.out.push_str(";\n");
        Ok(())
    }

    fn marks(&mut self, id: VarId) -> Flat {
        let marks = self.outline.marks(id);
        match (marks.output_array, &self.outline.model.decl(id).source_shape) {
            (Some(own), _) => {
                self.out.push_str(" :: ");
                self.expression(own)?;
            }
            (None, Some(shape)) if marks.is_output => self.out.extend([" :: output_array(", &shape.to_string(), ")"]),
            (None, None) if marks.is_output => self.out.push_str(" :: output_var"),
            _ => {}
        }
        if marks.is_introduced {
            self.out.push_str(" :: var_is_introduced");
        }
        if marks.is_defined {
            self.out.push_str(" :: is_defined_var");
        }
        Ok(())
    }

    fn constraint(&mut self, constraint: &Constraint) -> Flat {
        self.origin = constraint.term.origin().unwrap_or(constraint.origin);
        self.out.push_str("constraint ");
        self.out.extend(self.outline.predicate_name(constraint)?);
        self.list('(', constraint.term.bare().args(), ')')?;
        self.annotations(constraint.term.annotations())?;
        if let Some(id) = constraint.defined() {
            self.out.push_str(" :: defines_var(");
            self.outline.names.write(&mut self.out, id);
            self.out.push(')');
        }
        self.out.push_str(";\n");
        Ok(())
    }

    fn solve(&mut self) -> Flat {
        let solve = &self.outline.model.solve;
        self.origin = solve.origin;
        self.out.push_str("solve");
        self.annotations(solve.annotations.args())?;
        self.out.push_str(match solve.goal {
            Goal::Satisfy => " satisfy",
            Goal::Minimize => " minimize ",
            Goal::Maximize => " maximize ",
        });
        if let Some(objective) = solve.objective.given() {
            // The name stays even if it is an alias or fixed, so that a solver can print the objective.
            match objective.bare().as_var() {
                Some(id) => self.out.push_str(self.outline.names.get(id)),
                None => self.expression(objective.bare())?,
            }
        }
        self.out.push_str(";\n");
        Ok(())
    }

    #[inline]
    fn annotations(&mut self, annotations: &[Term]) -> Flat {
        if annotations.is_empty() {
            return Ok(());
        }
        for annotation in for_solver(annotations) {
            self.out.push_str(" :: ");
            self.expression(annotation)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn list(&mut self, open: char, terms: &[Term], close: char) -> Flat {
        self.out.push(open);
        self.terms(terms).map(|()| self.out.push(close))
    }

    fn terms(&mut self, terms: &[Term]) -> Flat {
        for (position, term) in terms.iter().enumerate() {
            if position > 0 {
                self.out.push(',');
            }
            match term {
                Term::Var(id, _) => self.outline.write_name_in_use(&mut self.out, *id),
                Term::Int(digit @ 0..=9) => self.out.push(char::from(b'0' + *digit as u8)),
                Term::Int(-1) => self.out.push_str("-1"),
                Term::Int(value @ 10..) if *value < INFINITY => self.out.push_str(itoa::Buffer::new().format(*value)),
                Term::Node(list) if list.op() == Op::Array => self.list('[', list.args(), ']')?,
                _ => self.expression(term)?,
            }
        }
        Ok(())
    }

    fn expression(&mut self, term: &Term) -> Flat {
        match (term, term.op(), term.args()) {
            (Term::Int(value), ..) if value.abs() < INFINITY => self.out.push_str(itoa::Buffer::new().format(*value)),
            (Term::Var(id, _), ..) => self.outline.write_name_in_use(&mut self.out, *id),
            (Term::Bool(value), ..) => self.out.push_str(if *value { "true" } else { "false" }),
            (Term::Float(value), ..) if value.is_finite() => write_float(&mut self.out, *value),
            (Term::Str(text), ..) => {
                // Some readers end a string at the first quote, whatever stands before it.
                let mut written = String::new();
                write_string(&mut written, text);
                self.out.extend(["\"", &written[1..written.len() - 1].replace("\\\"", "\\x22"), "\""]);
            }
            (Term::Set(set), ..) if set.is_finite() && (set.is_contiguous() || set.card() <= MOST_LISTED_MEMBERS) => {
                self.set(set)
            }
            (_, Some(Op::Array), elements) => return self.list('[', elements, ']'),
            (_, Some(Op::Shaped), [elements, ..]) if !term.has(Has::COMPOUND) => return self.expression(elements),
            (_, Some(Op::Range), [low, high]) if term.is_value() => {
                self.expression(low)?;
                self.out.push_str("..");
                return self.expression(high);
            }
            (_, Some(Op::Access), [array @ Term::Var(..), index @ Term::Int(_)]) => {
                self.expression(array)?;
                return self.list('[', std::slice::from_ref(index), ']');
            }
            (_, Some(Op::Annotation(name)), args) => {
                if self.latest_annotation.0 != Some(name) {
                    self.latest_annotation = (Some(name), flatzinc_name(name));
                }
                self.out.push_str(self.latest_annotation.1);
                return if args.is_empty() { Ok(()) } else { self.list('(', args, ')') };
            }
            _ => return Err(self.outline.not_flat(term, self.origin)),
        }
        Ok(())
    }

    fn set(&mut self, set: &IntSet) {
        let mut digits = itoa::Buffer::new();
        if let [(low, high)] = set.ranges() {
            self.out.extend([digits.format(*low), ".."]);
            return self.out.push_str(digits.format(*high));
        }
        self.out.push('{');
        for (position, member) in set.iter().enumerate() {
            self.out.extend([if position > 0 { "," } else { "" }, digits.format(member)]);
        }
        self.out.push('}');
    }
}
