//! Text in columns: widths, precisions and tables.
use super::columns::{pad, widest};
use super::outcome::{Failure, Outcome, elements, not_fixed};
use super::show::plain;
use crate::model::Term;

/// The greatest width or precision; more is a slip, and could exhaust the memory.
const SIZE_LIMIT: u64 = 60_000;

fn size(what: &str, value: i64) -> Outcome<usize> {
    match value.unsigned_abs() {
        size @ ..=SIZE_LIMIT => Ok(size as usize),
        _ => Err(Failure::Error(format!("a {what} of {value} is more than {SIZE_LIMIT}"))),
    }
}

/// Pads on the left, or on the right if `width` is negative.
pub(super) fn justified(width: i64, text: &str) -> Outcome {
    let padding = " ".repeat(size("width", width)?.saturating_sub(text.chars().count()));
    Ok(Term::string(if width < 0 { [text, &padding] } else { [&padding, text] }.concat()))
}

/// A float with so many decimals, an integer as it is, and so many characters of anything else.
pub(super) fn to_precision(precision: i64, value: &Term) -> Outcome<String> {
    if precision < 0 {
        return Err(Failure::Error(format!("a precision cannot be negative, but this is {precision}")));
    }
    let precision = size("precision", precision)?;
    match value {
        Term::Float(value) if value.is_finite() => Ok(format!("{value:.precision$}")),
        Term::Int(_) | Term::Float(_) => plain(value),
        _ => Ok(plain(value)?.chars().take(precision).collect()),
    }
}

/// A three-dimensional literal.
pub(super) fn tables(array: &Term) -> Outcome<String> {
    let shape = array.literal_shape().filter(|shape| shape.0.len() == 3).ok_or_else(not_fixed)?;
    let cells = cells(array)?;
    if cells.is_empty() {
        return Ok("[| | | |]".into());
    }
    let width = widest(&cells);
    let row = |cells: &[String]| cells.iter().map(|cell| pad(cell, width)).collect::<Vec<_>>().join(", ");
    let rows: Vec<_> = cells.chunks(shape.extent(2) as usize).map(row).collect();
    let planes: Vec<_> = rows.chunks(shape.extent(1) as usize).map(|rows| rows.join(" |\n     ")).collect();
    Ok(format!("[| | {} | |]\n", planes.join(" |,\n\n   | ")))
}

fn cells(array: &Term) -> Outcome<Vec<String>> {
    elements(array)?.iter().map(plain).collect()
}

#[test]
fn lays_text_out() {
    for (call, text) in [
        ("show_int(-4, 2)", "2   "),
        ("show_float(6, 2, 1.5)", "  1.50"),
        (r#"format(4, 2, "abc")"#, r#"  "a"#),
        ("show_float(1, -1, 1.5)", "error"),
        ("show_int(9000000000, 1)", "error"),
        ("show2d([|1, 200 | 30, 4|])", "[|  1, 200\n | 30,   4\n |]"),
        ("show3d([| |1 | 2|, |3 | 40| |])", "[| |  1 |\n      2 |,\n\n   |  3 |\n     40 | |]\n"),
    ] {
        assert_eq!(super::tests::result_of(call), text, "{call}");
    }
}
