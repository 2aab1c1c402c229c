//! A model as MiniZinc.
use std::fmt;

use super::form::{Piece, Sort, is_in_word};
use super::tree::{Expr, Model};

#[derive(Clone, Copy)]
struct Context {
    locals: usize,
    is_positive: bool,
}

fn write(out: &mut String, expr: &Expr, context: Context) {
    let form = expr.form;
    for piece in form.pieces_elsewhere.as_ref().filter(|_| !context.is_positive).unwrap_or(&form.pieces) {
        match *piece {
            Piece::Text(text) => out.push_str(text),
            Piece::OwnLocal => out.push_str(&format!("k{}", context.locals)),
            Piece::Local(depth) if depth < context.locals => out.push_str(&format!("k{}", context.locals - depth - 1)),
            Piece::Local(_) => out.push('1'),
            Piece::Operand(position) => {
                let operand = form.operands[position];
                let locals = context.locals + usize::from(operand.sees_own_local);
                let is_positive = context.is_positive && operand.keeps_context;
                write(out, &expr.operands[position], Context { locals, is_positive });
            }
        }
    }
}

fn text_of(expr: &Expr) -> String {
    let mut out = String::new();
    write(&mut out, expr, Context { locals: 0, is_positive: true });
    out
}

impl Model {
    fn definitions_in_use(&self) -> impl Iterator<Item = &Expr> {
        let names = self.names_in_use();
        let is_in_use = move |expr: &&Expr| names.iter().any(|name| expr.form.sort == Sort::Definition(name));
        self.definitions.iter().filter(is_in_use)
    }

    pub fn text(&self) -> String {
        self.definitions_in_use().chain(&self.items).map(|item| text_of(item) + "\n").collect()
    }

    /// A model whose `x` is an array, with one turn of a loop to say of each element what this model says of `x`.
    pub fn text_of_loop(&self, turns: usize) -> String {
        let definition = |expr: &Expr| match expr.form.sort {
            Sort::Definition("x") => format!("array[1..{turns}] of {}\n", text_of(expr)),
            _ => text_of(expr) + "\n",
        };
        let conjuncts: Vec<_> = self.items.iter().map(|item| text_of(&item.operands[0])).collect();
        let body = conjuncts.join(" /\\ ") + ")";
        let indexed = |word: &str| match word.trim_end_matches(|c| !is_in_word(c)) {
            "x" => word.replace('x', "x[turn]"),
            _ => word.to_string(),
        };
        let body: String = body.split_inclusive(|c| !is_in_word(c)).map(indexed).collect();
        let definitions: String = self.definitions_in_use().map(definition).collect();
        format!("{definitions}constraint forall(turn in 1..{turns})({body};\n")
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.skipped_step.iter().try_for_each(|step| writeln!(out, "% --skip {step}"))?;
        out.write_str(&self.text())
    }
}
