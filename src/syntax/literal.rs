//! Numbers and strings.
use super::ast::{Expr, ExprKind};
use super::parser::{Parsed, Parser, syntax_error};
use super::token::{Token, closed_length};
use crate::source::Span;

impl Parser<'_> {
    pub(super) fn int_literal(&mut self) -> Parsed<i64> {
        let text = self.text();
        let value = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => i64::from_str_radix(&text[2..], 16),
            [b'0', b'o', ..] => i64::from_str_radix(&text[2..], 8),
            [b'0', b'b', ..] => i64::from_str_radix(&text[2..], 2),
            _ => text.parse(),
        };
        let Ok(value) = value else { return syntax_error(self.span(), "this integer does not fit in 64 bits") };
        self.advance();
        Ok(value)
    }

    pub(super) fn float_literal(&mut self) -> Parsed<f64> {
        let text = self.text();
        let value = if text.contains(['x', 'X']) { hexadecimal_float(&text[2..]) } else { text.parse().ok() };
        let Some(value) = value.filter(|value| value.is_finite()) else {
            return syntax_error(self.span(), "this number is too large for a float");
        };
        self.advance();
        Ok(value)
    }

    pub(super) fn string_literal(&mut self) -> Parsed<ExprKind> {
        let span = self.span();
        let mut rest = &self.text()[1..self.text().len() - 1];
        let position = |rest: &str| span.end - 1 - rest.len() as u32;
        let mut pieces = Vec::new();
        let mut bytes = Vec::new();
        let take_text = |bytes: &mut Vec<u8>| ExprKind::Str(String::from_utf8_lossy(&std::mem::take(bytes)).into());
        while let Some((plain, escaped)) = rest.split_once('\\') {
            bytes.extend_from_slice(plain.as_bytes());
            let escape_span = Span { start: position(escaped) - 1, end: position(escaped) + 1 };
            if let Some(inner) = escaped.strip_prefix('(') {
                if !bytes.is_empty() {
                    pieces.push(Expr { kind: take_text(&mut bytes), span });
                }
                let length = closed_length(inner, b')').unwrap_or(inner.len());
                let mut parser = Parser::new(&inner[..length], position(inner), self.limits);
                parser.depth = self.depth;
                pieces.push(parser.expr()?);
                parser.expect(Token::CloseParen, "`)`")?;
                rest = &inner[length..];
            } else {
                let Some((byte, length)) = escape(escaped) else {
                    return syntax_error(escape_span, "unknown escape in a string");
                };
                bytes.push(byte);
                rest = &escaped[length..];
            }
        }
        bytes.extend_from_slice(rest.as_bytes());
        self.advance();
        if pieces.is_empty() {
            return Ok(take_text(&mut bytes));
        }
        if !bytes.is_empty() {
            pieces.push(Expr { kind: take_text(&mut bytes), span });
        }
        Ok(ExprKind::Interpolation(pieces))
    }
}

/// The byte that the text after a backslash stands for, and how much of the text says so.
fn escape(text: &str) -> Option<(u8, usize)> {
    let number = |from: usize, most: usize, radix: u32| {
        let end = from + text[from..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        Some((u8::from_str_radix(&text[from..end], radix).ok()?, end))
    };
    match text.bytes().next()? {
        b'n' => Some((b'\n', 1)),
        b't' => Some((b'\t', 1)),
        b'r' => Some((b'\r', 1)),
        itself @ (b'"' | b'\'' | b'\\') => Some((itself, 1)),
        b'x' => number(1, 2, 16),
        _ => number(0, 3, 8),
    }
}

fn hexadecimal_float(text: &str) -> Option<f64> {
    let (mantissa, exponent) = text.split_once(['p', 'P'])?;
    let fraction_digits = mantissa.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    let digits = mantissa.chars().filter_map(|digit| digit.to_digit(16));
    let whole = digits.fold(0.0, |value, digit| value * 16.0 + f64::from(digit));
    Some(whole * (exponent.parse::<f64>().ok()? - 4.0 * fraction_digits as f64).exp2())
}
