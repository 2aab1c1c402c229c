//! Expressions, with no more brackets than a reader needs.
use std::fmt::Write;

use super::Printer;
use super::tables::Likeness;
use crate::model::{Generator, INFINITY, Layout, Local, LocalDecl, NEG_INFINITY, Node, Op, Term};

/// How tightly an expression holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tightness {
    Let,
    Iff,
    Implies,
    Or,
    And,
    Comparison,
    Membership,
    Union,
    Range,
    Sum,
    Product,
    Prefix,
    Concat,
    Annotated,
    Atom,
}

/// The spelling of an infix operator, its tightness, and the least tightness of its first and later operands.
fn infix(op: Op) -> Option<(&'static str, Tightness, Tightness, Tightness)> {
    use Tightness::*;
    let connective = |text, own| (text, own, Comparison, Comparison);
    let comparison = |text| (text, Comparison, Union, Union);
    let membership = |text| (text, Membership, Union, Union);
    let set_operator = |text| (text, Union, Concat, Concat);
    let product = |text| (text, Product, Product, Concat);
    Some(match op {
        Op::Iff => connective(" <-> ", Iff),
        Op::Implies => connective(" -> ", Implies),
        Op::Or => connective(" \\/ ", Or),
        Op::Xor => connective(" xor ", Or),
        Op::And => connective(" /\\ ", And),
        Op::Eq => comparison(" = "),
        Op::Ne => comparison(" != "),
        Op::Lt => comparison(" < "),
        Op::Le => comparison(" <= "),
        Op::Gt => comparison(" > "),
        Op::Ge => comparison(" >= "),
        Op::In => membership(" in "),
        Op::Subset => membership(" subset "),
        Op::Superset => membership(" superset "),
        Op::Union => set_operator(" union "),
        Op::Intersect => set_operator(" intersect "),
        Op::Diff => set_operator(" diff "),
        Op::Symdiff => set_operator(" symdiff "),
        Op::Range => ("..", Range, Sum, Sum),
        Op::Mul => product("*"),
        Op::Div => product(" div "),
        Op::Mod => product(" mod "),
        Op::FloatDiv => product(" / "),
        Op::Concat => (" ++ ", Concat, Atom, Atom),
        _ => return None,
    })
}

fn tightness(term: &Term) -> Tightness {
    match term {
        Term::Int(value) if *value < 0 => Tightness::Prefix,
        Term::Float(value) if value.is_sign_negative() => Tightness::Prefix,
        Term::Set(set) if set.ranges().len() == 1 => Tightness::Range,
        Term::Set(set) if set.card() > 4 * set.ranges().len() as i64 => Tightness::Union,
        Term::Node(node) => match node.op() {
            Op::Let => Tightness::Let,
            Op::Add | Op::Linear => Tightness::Sum,
            Op::Neg | Op::Not => Tightness::Prefix,
            Op::Annotated => Tightness::Annotated,
            op => infix(op).map_or(Tightness::Atom, |(_, own, ..)| own),
        },
        _ => Tightness::Atom,
    }
}

/// A float that reads back as the same float, and never as an integer.
pub(crate) fn write_float(out: &mut String, value: f64) {
    if value.is_infinite() {
        return out.push_str(if value < 0.0 { "-infinity" } else { "infinity" });
    }
    let text = format!("{value:?}");
    let _ = match text.split_once('e') {
        Some((mantissa, exponent)) if !mantissa.contains('.') => write!(out, "{mantissa}.0e{exponent}"),
        _ => write!(out, "{text}"),
    };
}

pub(crate) fn write_string(out: &mut String, text: &str) {
    out.push('"');
    for character in text.chars() {
        match character {
            '"' => out.push_str("\\\""),
            '\\' => out.push_str("\\\\"),
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            control if control.is_control() => {
                out.extend(control.to_string().bytes().map(|byte| format!("\\x{byte:02x}")))
            }
            plain => out.push(plain),
        }
    }
    out.push('"');
}

impl Printer<'_> {
    pub(super) fn write_term(&mut self, term: &Term) {
        match term {
            Term::Omitted => {}
            Term::Bool(value) => self.out.push_str(if *value { "true" } else { "false" }),
            Term::Int(INFINITY) => self.out.push_str("infinity"),
            Term::Int(NEG_INFINITY) => self.out.push_str("-infinity"),
            Term::Int(value) => self.out.push_str(itoa::Buffer::new().format(*value)),
            Term::Float(value) => write_float(&mut self.out, *value),
            Term::Str(text) => write_string(&mut self.out, text),
            Term::Set(set) => {
                let _ = write!(self.out, "{}", **set);
            }
            Term::Var(id, _) => self.write_name(self.names.get(*id)),
            Term::Local(id, name, _) => {
                let bound = self.locals.iter().rev().find(|(binder, _)| binder == id).map(|(_, name)| name.clone());
                self.write_name(bound.as_deref().unwrap_or(name.as_str()));
            }
            Term::Node(_) if self.out.len() > self.limit => {}
            Term::Node(node) => match self.tables.and_then(|tables| tables.find(term)) {
                Some(Likeness::Equal(id)) => self.write_name(self.names.get(id)),
                Some(Likeness::Listed(id)) => self.out += &format!("array1d({})", super::quoted(self.names.get(id))),
                None => self.write_node(term, node),
            },
        }
    }

    pub(super) fn write_operand(&mut self, term: &Term, least: Tightness) {
        let needs_brackets = tightness(term) < least;
        self.out.push_str(if needs_brackets { "(" } else { "" });
        self.write_term(term);
        self.out.push_str(if needs_brackets { ")" } else { "" });
    }

    pub(super) fn write_name(&mut self, name: &str) {
        self.out.push_str(&super::quoted(name));
    }

    pub(super) fn write_separated(&mut self, terms: &[Term], separator: &str, write: impl Fn(&mut Self, &Term)) {
        for (position, term) in terms.iter().enumerate() {
            if self.out.len() > self.limit {
                return;
            }
            self.out.push_str(if position > 0 { separator } else { "" });
            write(self, term);
        }
    }

    pub(super) fn write_annotations(&mut self, annotations: &[Term]) {
        for annotation in annotations {
            self.out.push_str(" :: ");
            self.write_operand(annotation, Tightness::Atom);
        }
    }

    /// An empty index set must still look like a range.
    pub(super) fn write_index_set(&mut self, set: &Term) {
        if set.as_set().is_some_and(|set| set.is_empty()) { self.out.push_str("1..0") } else { self.write_term(set) }
    }

    /// The local's own name, or a variant of it where that would hide another.
    pub(super) fn unused_local_name(&self, local: Local) -> String {
        self.unused_name(if local.name.as_str() == "_" { "unused" } else { local.name.as_str() })
    }

    fn unused_name(&self, stem: &str) -> String {
        let is_free =
            |name: &String| !self.names.might_be_taken(name) && self.locals.iter().all(|(_, taken)| taken != name);
        let variants = (2..).map(|number| format!("{stem}_v{number}"));
        std::iter::once(stem.to_string()).chain(variants).find(is_free).unwrap_or_default()
    }

    fn write_list(&mut self, open: &str, terms: &[Term], close: &str) {
        self.out.push_str(open);
        self.write_separated(terms, ", ", Self::write_term);
        self.out.push_str(close);
    }

    fn write_node(&mut self, term: &Term, node: &Node) {
        let args = node.args();
        if let Some((spelling, _, first, later)) = infix(node.op()) {
            // `(-1)*x` reads better than `-1*x`.
            let first = if node.op() == Op::Mul && tightness(&args[0]) == Tightness::Prefix { later } else { first };
            self.write_operand(&args[0], first);
            self.out.push_str(spelling);
            return self.write_separated(&args[1..], spelling, |printer, arg| printer.write_operand(arg, later));
        }
        match node.op() {
            Op::Array => self.write_list("[", args, "]"),
            Op::SetLiteral => self.write_list("{", args, "}"),
            Op::Shaped => {
                let _ = write!(self.out, "array{}d(", args.len() - 1);
                self.write_separated(&args[1..], ", ", Self::write_index_set);
                self.write_list(", ", &args[..1], ")");
            }
            Op::Anonymous => self.out.push('_'),
            Op::Absent => self.out.push_str("<>"),
            Op::Typed => self.write_term(&args[0]),
            Op::Tuple => self.write_structure(node),
            Op::Field(number) => {
                // `t.1.2` could be read as a float.
                let is_bare = matches!(args[0].op(), None | Some(Op::Access));
                self.write_list(if is_bare { "" } else { "(" }, args, if is_bare { "." } else { ")." });
                match args[0].ty().layout() {
                    Some(Layout::Record(names)) => self.write_name(names[usize::from(number)].as_str()),
                    _ => self.out.push_str(itoa::Buffer::new().format(number + 1)),
                }
            }
            Op::Default => self.write_default(&args[0], &args[1]),
            // MiniZinc's `deopt` does not promise zero for what is absent.
            Op::Deopt
                if !args[0].has(crate::model::Has::PARTIAL)
                    && let Some(zero) = node.ty().any_value() =>
            {
                self.write_default(&args[0], &zero)
            }
            Op::Annotated => {
                self.write_operand(&args[0], Tightness::Atom);
                self.write_annotations(&args[1..]);
            }
            Op::Let => self.write_let(args),
            Op::Decl => LocalDecl::of(term).into_iter().for_each(|decl| self.write_local_decl(decl)),
            Op::Comprehension if node.ty().is_array() => self.write_comprehension("[", args, "]"),
            Op::Comprehension => self.write_comprehension("{", args, "}"),
            Op::If => self.write_conditional(args),
            Op::Access => {
                self.write_operand(&args[0], Tightness::Atom);
                self.out.push('[');
                self.write_separated(&args[1..], ",", Self::write_term);
                self.out.push(']');
            }
            Op::Not | Op::Neg => {
                self.out.push_str(if node.op() == Op::Not { "not " } else { "-" });
                self.write_operand(&args[0], Tightness::Atom);
            }
            Op::Add => self.write_sum(args),
            Op::Linear => self.write_linear(args[0].args(), args[1].args()),
            Op::Min | Op::Max if args.len() > 2 => {
                self.out.push_str(node.op().into());
                self.write_list("([", args, "])");
            }
            Op::Annotation(name) if args.is_empty() && name.as_str() == "output" => self.out.push_str("output"),
            Op::Annotation(name) if args.is_empty() => self.write_name(name.as_str()),
            Op::Call(callee) if self.exports.is_without_enums(callee.index as usize) && !self.hides_enums => {
                self.write_call_with_enums(node)
            }
            _ => self.write_call(node),
        }
    }

    fn write_default(&mut self, value: &Term, fallback: &Term) {
        self.out.push('(');
        self.write_operand(value, Tightness::Atom);
        self.out.push_str(" default ");
        self.write_operand(fallback, Tightness::Atom);
        self.out.push(')');
    }

    fn write_structure(&mut self, node: &Node) {
        let Some(Layout::Record(names)) = node.ty().layout() else {
            return self.write_list("(", node.args(), if node.args().len() == 1 { ",)" } else { ")" });
        };
        for (position, (name, field)) in names.iter().zip(node.args()).enumerate() {
            self.out.push_str(if position > 0 { ", " } else { "(" });
            self.write_name(name.as_str());
            self.out.push_str(": ");
            self.write_term(field);
        }
        self.out.push(')');
    }

    /// A call of a function that is written with integers, and the conversions that give its result its enums back.
    fn write_call_with_enums(&mut self, node: &Node) {
        let (model, names, ty) = (self.model, self.names, node.ty());
        let enum_name = |ty| model.live_enum_of(ty).map(|own| super::quoted(names.get(own.set)));
        let indices: Vec<_> = (0..ty.dims()).map(|dimension| enum_name(ty.index(dimension))).collect();
        let is_indexed_by_enum = indices.iter().any(Option::is_some);
        let result = self.unused_name("result");
        if is_indexed_by_enum {
            let plain = self.spell(ty.with_dims(ty.dims()));
            let _ = write!(self.out, "(let {{ {plain}: {result} = ");
        }
        let member = enum_name(ty);
        member.iter().for_each(|name| self.out.extend(["to_enum(", name, ", "]));
        self.write_call(node);
        self.out.push_str(if member.is_some() { ")" } else { "" });
        if is_indexed_by_enum {
            let _ = write!(self.out, " }} in array{}d(", ty.dims());
            for (dimension, name) in (1..).zip(indices) {
                let which = if ty.dims() > 1 { format!("_{dimension}of{}", ty.dims()) } else { String::new() };
                let _ = match name {
                    Some(name) => write!(self.out, "to_enum({name}, index_set{which}({result})), "),
                    None => write!(self.out, "index_set{which}({result}), "),
                };
            }
            let _ = write!(self.out, "{result}))");
        }
    }

    fn write_call(&mut self, node: &Node) {
        let args = node.args();
        match node.op() {
            Op::Call(function) => self.write_function_name(function.index as usize),
            Op::Annotation(name) => self.write_name(name.as_str()),
            Op::Builtin(builtin) => self.out.push_str(builtin.into()),
            Op::Float(function) => self.out.push_str(function.into()),
            Op::Primitive(primitive, form) => self.out.extend([primitive.into(), form.suffix()]),
            Op::IndexSet(dimension) if args[0].ty().dims() > 1 => {
                let _ = write!(self.out, "index_set_{}of{}", dimension + 1, args[0].ty().dims());
            }
            op => self.out.push_str(op.into()),
        }
        match args {
            [only] if node.op().is_compound() && only.op() == Some(Op::Comprehension) && only.ty().is_array() => {
                let (generators, body) = only.args().split_at(only.args().len() - 1);
                let depth = self.locals.len();
                self.out.push('(');
                self.write_generators(generators);
                self.write_list(")(", body, ")");
                self.locals.truncate(depth);
            }
            _ => self.write_list("(", args, ")"),
        }
    }

    fn write_sum(&mut self, operands: &[Term]) {
        self.write_operand(&operands[0], Tightness::Sum);
        self.write_separated(&operands[1..], "", |printer, operand| {
            let subtracted = operand.args_of(Op::Neg).map(|args| &args[0]);
            printer.out.push_str(if subtracted.is_some() { " - " } else { " + " });
            printer.write_operand(subtracted.unwrap_or(operand), Tightness::Product);
        });
    }

    fn write_linear(&mut self, coefficients: &[Term], variables: &[Term]) {
        for (position, (coefficient, variable)) in coefficients.iter().zip(variables).enumerate() {
            if self.out.len() > self.limit {
                return;
            }
            self.out.push_str(if position > 0 { " + " } else { "" });
            if !matches!(coefficient, Term::Int(1) | Term::Float(1.0)) {
                self.write_operand(coefficient, Tightness::Atom);
                self.out.push('*');
            }
            self.write_operand(variable, Tightness::Annotated);
        }
    }

    fn write_conditional(&mut self, mut args: &[Term]) {
        self.out.push_str("if ");
        loop {
            self.write_list("", &args[..1], " then ");
            self.write_term(&args[1]);
            let Some(next) = args[2].args_of(Op::If) else { break };
            self.out.push_str(" elseif ");
            args = next;
        }
        self.write_list(" else ", &args[2..], " endif");
    }

    fn write_let(&mut self, args: &[Term]) {
        let (items, body) = args.split_at(args.len() - 1);
        let depth = self.locals.len();
        self.out.push_str("let { ");
        self.write_separated(items, "; ", |printer, item| {
            printer.out.push_str(if item.op() == Some(Op::Decl) { "" } else { "constraint " });
            printer.write_term(item);
        });
        self.write_list(" } in ", body, "");
        self.locals.truncate(depth);
    }

    fn write_comprehension(&mut self, open: &str, args: &[Term], close: &str) {
        let (generators, body) = args.split_at(args.len() - 1);
        let depth = self.locals.len();
        // The generators choose the names, so they are written first and then moved behind the body.
        let start = self.out.len();
        self.write_generators(generators);
        let written = self.out.split_off(start);
        self.write_list(open, body, " | ");
        self.out.extend([&written, close]);
        self.locals.truncate(depth);
    }

    /// Leaves the generators' names in scope. Neighbours that share a source share its text: `i, j in S`.
    fn write_generators(&mut self, terms: &[Term]) {
        let generators: Vec<_> = terms.iter().filter_map(Generator::of).collect();
        let shares_source = |a: &Generator<'_>, b: &Generator<'_>| {
            !a.is_assignment && !b.is_assignment && a.condition.is_omitted() && a.source == b.source
        };
        for (position, group) in generators.chunk_by(shares_source).enumerate() {
            self.out.push_str(if position > 0 { ", " } else { "" });
            for (position, generator) in group.iter().enumerate() {
                let name = self.unused_local_name(generator.local);
                self.out.push_str(if position > 0 { ", " } else { "" });
                self.write_name(&name);
                self.locals.push((generator.local.id, name));
            }
            let last = group[group.len() - 1];
            self.out.push_str(if last.is_assignment { " = " } else { " in " });
            self.write_operand(last.source, Tightness::Union);
            if let Some(condition) = last.condition.given() {
                self.out.push_str(" where ");
                self.write_operand(condition, Tightness::Iff);
            }
        }
    }
}
