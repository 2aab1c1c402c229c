//! Values as text: for a reader, for a data file, and as JSON.
use std::fmt::Write;

use super::columns::{pad, widest};
use super::outcome::{Outcome, elements, not_fixed};
use crate::model::print::{quoted, write_string};
use crate::model::{Base, INFINITY, IntSet, Layout, NEG_INFINITY, Op, Term};
use crate::source::Symbol;

/// MiniZinc shows this many significant digits of a float.
const FLOAT_DIGITS: i32 = 16;

/// An array of any shape is shown as a list.
pub(super) fn plain(value: &Term) -> Outcome<String> {
    let mut out = String::new();
    write_value(&mut out, value, false)?;
    Ok(out)
}

/// As [`plain`], but so that it can be read back: odd names are quoted, and inner arrays keep their index sets.
pub(super) fn source(value: &Term) -> Outcome<String> {
    let mut out = String::new();
    write_value(&mut out, value, true)?;
    Ok(out)
}

fn write_value(out: &mut String, value: &Term, is_source: bool) -> Outcome<()> {
    let spell = |name: Symbol| if is_source { quoted(name.as_str()) } else { name.as_str().into() };
    let (args, mut labels) = (value.args(), &[][..]);
    let layout = value.ty().layout();
    let (open, parts, separator, close) = match (value.op(), &layout) {
        (Some(Op::Shaped), _) if is_source => return dzn(value, &[]).map(|text| out.push_str(&text)),
        (Some(Op::Array | Op::Shaped), _) => ("[", elements(value)?, ", ", "]"),
        (Some(Op::SetLiteral), _) => ("{", args, if value.ty().base == Base::Int { ", " } else { "," }, "}"),
        (Some(Op::Range), _) => ("", args, "..", ""),
        (Some(Op::Union), _) => ("", args, " union ", ""),
        (Some(Op::Absent), _) => ("<>", args, "", ""),
        (Some(Op::Tuple), Some(Layout::Nested)) => ("", args, "", ""),
        (Some(Op::Tuple), Some(Layout::Record(names))) => {
            labels = names;
            ("(", args, ", ", ")")
        }
        (Some(Op::Tuple), _) => ("(", args, ", ", if args.len() == 1 { ",)" } else { ")" }),
        (Some(Op::Case(name)), _) if args.len() == 2 => {
            out.extend(["to_enum(", &spell(name)]);
            (",", &args[1..], "", ")")
        }
        (Some(Op::Annotation(name) | Op::Case(name)), _) => {
            out.push_str(&spell(name));
            if args.is_empty() { ("", args, "", "") } else { ("(", args, ",", ")") }
        }
        _ => return write_leaf(out, value),
    };
    out.push_str(open);
    for (position, part) in parts.iter().enumerate() {
        out.push_str(if position > 0 { separator } else { "" });
        if let Some(&label) = labels.get(position) {
            out.extend([&quoted(label.as_str()), ": "]);
        }
        write_value(out, part, is_source)?;
    }
    out.push_str(close);
    Ok(())
}

/// The labels of a dimension; none if its indices are plain integers from 1.
fn labels((first, last): (i64, i64), members: Option<&Option<Term>>) -> Outcome<Vec<String>> {
    match members {
        Some(Some(members)) => members.args().iter().map(source).collect(),
        _ => Ok((first..=last).filter(|_| first != 1).map(|index| index.to_string()).collect()),
    }
}

/// A value as a data file would give it: an array keeps its index sets.
pub(super) fn dzn(value: &Term, indices: &[Option<Term>]) -> Outcome<String> {
    let Some(shape) = value.literal_shape() else { return source(value) };
    let cells = elements(value)?.iter().map(|element| dzn(element, &[])).collect::<Outcome<Vec<_>>>()?;
    match shape.0[..] {
        [range] => {
            let labels = labels(range, indices.first())?;
            let labelled =
                |(position, cell)| labels.get(position).map_or(String::new(), |label| format!("{label}: ")) + cell;
            let cells = cells.iter().map(String::as_str).enumerate().map(labelled);
            Ok(format!("[{}]", cells.collect::<Vec<_>>().join(", ")))
        }
        [_, _] if !cells.is_empty() => table(value, indices, source),
        _ => {
            let range = |(dimension, &(low, high)): (usize, &(i64, i64))| {
                let members = indices.get(dimension).and_then(Option::as_ref).map_or(&[][..], Term::args);
                match members.first().zip(members.last()) {
                    Some((first, last)) => Ok(format!("{}..{}", source(first)?, source(last)?)),
                    None => Ok(format!("{low}..{high}")),
                }
            };
            let ranges = shape.0.iter().enumerate().map(range).collect::<Outcome<Vec<_>>>()?;
            Ok(format!("array{}d({}, [{}])", ranges.len(), ranges.join(", "), cells.join(", ")))
        }
    }
}

/// A two-dimensional literal, with its indices unless they start at 1.
pub(super) fn table(array: &Term, indices: &[Option<Term>], show: fn(&Term) -> Outcome<String>) -> Outcome<String> {
    let shape = array.literal_shape().ok_or_else(not_fixed)?;
    let cells = elements(array)?.iter().map(show).collect::<Outcome<Vec<_>>>()?;
    let &[rows, columns] = &shape.0[..] else { return Err(not_fixed()) };
    if cells.is_empty() {
        return Ok("[| |]".into());
    }
    let (row_labels, column_labels) = (labels(rows, indices.first())?, labels(columns, indices.get(1))?);
    let (margin, count) = (widest(&row_labels), shape.extent(1) as usize);
    let width_of = |column| widest(cells[column..].iter().step_by(count).chain(column_labels.get(column)));
    let widths: Vec<_> = (0..count).map(width_of).collect();
    let aligned = |row: &[String]| row.iter().zip(&widths).map(|(cell, &width)| pad(cell, width)).collect::<Vec<_>>();
    let mut lines = Vec::new();
    if !column_labels.is_empty() {
        let indent = if margin > 0 { margin + 2 } else { 0 };
        lines.push(format!("{}{}: ", " ".repeat(indent), aligned(&column_labels).join(": ")));
    }
    for (position, row) in cells.chunks(count).enumerate() {
        let label = row_labels.get(position).map(|label| pad(label, margin) + ": ");
        lines.push(label.unwrap_or_default() + &aligned(row).join(", "));
    }
    Ok(format!("[| {}\n |]", lines.join("\n | ")))
}

fn write_leaf(out: &mut String, value: &Term) -> Outcome<()> {
    match value {
        Term::Bool(value) => out.push_str(if *value { "true" } else { "false" }),
        Term::Int(value) => out.push_str(&int(*value)),
        Term::Float(value) => out.push_str(&float(*value)),
        Term::Str(text) => write_string(out, text),
        Term::Set(set) => out.push_str(&int_set(set)),
        _ => return Err(not_fixed()),
    }
    Ok(())
}

fn int(value: i64) -> String {
    match value {
        INFINITY => "infinity".into(),
        NEG_INFINITY => "-infinity".into(),
        _ => value.to_string(),
    }
}

/// As C's `%.16g`, but never to be mistaken for an integer.
fn float(value: f64) -> String {
    let scientific = format!("{value:.*e}", FLOAT_DIGITS as usize - 1);
    let Some((mantissa, Ok(exponent))) = scientific.split_once('e').map(|(head, tail)| (head, tail.parse::<i32>()))
    else {
        return int(if value < 0.0 { NEG_INFINITY } else { INFINITY });
    };
    if !(-4..FLOAT_DIGITS).contains(&exponent) {
        return format!("{}e{exponent:+03}", mantissa.trim_end_matches('0').trim_end_matches('.'));
    }
    let fixed = format!("{value:.*}", (FLOAT_DIGITS - 1 - exponent) as usize);
    let (whole, fraction) = fixed.split_once('.').unwrap_or((&fixed, ""));
    format!("{whole}.{:0<1}", fraction.trim_end_matches('0'))
}

fn int_set(set: &IntSet) -> String {
    if set.ranges().len() != 1 && set.is_finite() {
        return format!("{{{}}}", set.iter().map(int).collect::<Vec<_>>().join(","));
    }
    let ranges = set.ranges().iter().map(|&(low, high)| format!("{}..{}", int(low), int(high)));
    ranges.collect::<Vec<_>>().join(" union ")
}

pub(super) fn json(value: &Term) -> Outcome<String> {
    if let Some(shape) = value.literal_shape() {
        let extents: Vec<_> = (0..shape.0.len()).map(|dimension| shape.extent(dimension) as usize).collect();
        return json_rows(elements(value)?, &extents);
    }
    let members = match (value, value.op()) {
        (Term::Str(text), _) => return Ok(json_string(text)),
        (_, Some(Op::Absent)) => return Ok("null".into()),
        (_, Some(Op::Annotation(_))) => return Ok(json_string(&plain(value)?)),
        (_, Some(Op::Tuple)) => return json_structure(value),
        (_, Some(Op::Case(name))) => {
            let name = json_string(name.as_str());
            return Ok(match value.args() {
                [argument] => format!("{{ \"c\" : {name}, \"e\" : {}}}", json(argument)?),
                [_, number] => format!("{{\"e\":{name}, \"i\":{}}}", json(number)?),
                _ => format!("{{\"e\":{name}}}"),
            });
        }
        (_, Some(Op::SetLiteral)) if value.ty().base == Base::Int => {
            let members = value.args().iter().map(json).collect::<Outcome<Vec<_>>>()?;
            return Ok(format!("{{\"set\":[{}]}}", members.join(", ")));
        }
        (Term::Set(set), _) => {
            let mut members = String::new();
            for &(low, high) in set.ranges() {
                let _ = if low == high { write!(members, "{low},") } else { write!(members, "[{low},{high}],") };
            }
            members.trim_end_matches(',').to_string()
        }
        (_, Some(Op::SetLiteral)) => value.args().iter().map(json).collect::<Outcome<Vec<_>>>()?.join(","),
        (_, Some(Op::Range)) => format!("[{},{}]", json(&value.args()[0])?, json(&value.args()[1])?),
        _ => return plain(value),
    };
    Ok(format!("{{ \"set\" : [{members}]}}"))
}

fn json_string(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

fn json_structure(value: &Term) -> Outcome<String> {
    let fields = value.args().iter().map(json).collect::<Outcome<Vec<_>>>()?;
    Ok(match value.ty().layout() {
        Some(Layout::Nested) => fields.concat(),
        Some(Layout::Record(names)) => {
            let members =
                names.iter().zip(fields).map(|(name, field)| format!("{}: {field}", json_string(name.as_str())));
            format!("{{{}}}", members.collect::<Vec<_>>().join(", "))
        }
        _ => format!("[{}]", fields.join(", ")),
    })
}

fn json_rows(elements: &[Term], extents: &[usize]) -> Outcome<String> {
    let rows: Outcome<Vec<_>> = match extents {
        [count, inner @ ..] if !inner.is_empty() => {
            let length = inner.iter().product::<usize>();
            (0..*count).map(|row| json_rows(&elements[row * length..][..length], inner)).collect()
        }
        _ => elements.iter().map(json).collect(),
    };
    Ok(format!("[{}]", rows?.join(", ")))
}

#[test]
fn shows_values_as_minizinc_does() {
    for (call, text) in [
        (
            "show([0.1, 100000.0, 1.0e15, 1.0e16, 0.0001, 0.00001])",
            "[0.1, 100000.0, 1000000000000000.0, 1e+16, 0.0001, 1e-05]",
        ),
        ("show(1.3333333333333333)", "1.333333333333333"),
        (r#"show([|"a" | "b\n"|])"#, r#"["a", "b\n"]"#),
        ("show(0.5..2.0)", "0.5..2.0"),
        ("showDzn([|1 | 2|])", "[| 1\n | 2\n |]"),
        ("showJSON([|1, 2 | 3, 4|])", "[[1, 2], [3, 4]]"),
    ] {
        assert_eq!(super::tests::result_of(call), text);
    }
    let set = Term::set([1, 2, 4].into_iter().collect());
    assert_eq!((plain(&set), json(&set)), (Ok("{1,2,4}".into()), Ok(r#"{ "set" : [[1,2],4]}"#.into())));
}
