//! The `defines_var` marks: each variable has one definition at most, and none rests on itself.
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::grammar::{Expr, Kind, Word, names_in};
use super::names::Names;
use crate::source::{Diagnostic, Span};

const MOST_NAMES_SHOWN: usize = 8;

#[derive(Default)]
pub(super) struct Definitions<'a> {
    /// For each defined variable, the mark and the constraint's other arguments.
    inputs: FxHashMap<&'a str, (Span, Vec<&'a str>)>,
    /// The predicate that defines each.
    predicates: FxHashMap<&'a str, &'a str>,
    announced: Vec<Word<'a>>,
    faults: Vec<Diagnostic>,
}

impl<'a> Definitions<'a> {
    pub fn note_declaration(&mut self, name: Word<'a>, annotations: &[Expr<'a>]) {
        if annotations.iter().any(|annotation| matches!(annotation.kind, Kind::Name("is_defined_var"))) {
            self.announced.push(name);
        }
    }

    pub fn note_constraint(&mut self, call: &Expr<'a>, annotations: &[Expr<'a>]) {
        let marks =
            annotations.iter().filter(|mark| matches!(&mark.kind, Kind::Call(name, _) if name.text == "defines_var"));
        let defined: Vec<_> = marks.flat_map(|mark| names_in(mark).into_iter().map(|name| (name, mark.span))).collect();
        for &(name, span) in &defined {
            let mut inputs = names_in(call);
            inputs.retain(|input| defined.iter().all(|(own, _)| own != input));
            if let Kind::Call(predicate, _) = &call.kind {
                self.predicates.insert(name, predicate.text);
            }
            match self.inputs.entry(name) {
                Entry::Vacant(entry) => _ = entry.insert((span, inputs)),
                Entry::Occupied(first) => self.faults.push(
                    Diagnostic::error(span, format!("`{name}` is already defined by another constraint"))
                        .with_other(first.get().0, "first here")
                        .with_note("keep `defines_var` on one of the two"),
                ),
            }
        }
    }

    pub fn faults(mut self, names: &Names<'a>) -> Vec<Diagnostic> {
        for name in self.announced.iter().filter(|name| !self.inputs.contains_key(name.text)) {
            let warning = Diagnostic::warning(name.span, format!("no constraint defines `{}`", name.text));
            self.faults.push(warning.with_note("remove `is_defined_var`, or mark a constraint with `defines_var`"));
        }
        let cycles = self.cycles(names);
        self.faults.extend(cycles);
        self.faults
    }

    /// A depth-first search with a stack of its own, as a chain of definitions can be very long.
    fn cycles(&self, names: &Names<'a>) -> Vec<Diagnostic> {
        let needs = |name: &str| match self.inputs.get(name) {
            Some((_, inputs)) => &inputs[..],
            None => names.get(name).map_or(&[][..], |entry| &entry.parts),
        };
        let mut starts: Vec<_> = self.inputs.iter().map(|(name, (span, _))| (*span, *name)).collect();
        starts.sort_unstable();
        // A name's depth on the path, or `None` once everything that it needs has been seen.
        let (mut depths, mut found) = (FxHashMap::<&str, Option<usize>>::default(), Vec::new());
        for (_, start) in starts {
            let mut path = Vec::from_iter((!depths.contains_key(start)).then(|| (start, needs(start).iter())));
            depths.entry(start).or_insert(Some(0));
            while let Some((name, rest)) = path.last_mut() {
                match rest.next().map(|&next| (next, depths.get(next).copied())) {
                    Some((next, None)) => {
                        depths.insert(next, Some(path.len()));
                        path.push((next, needs(next).iter()));
                    }
                    Some((_, Some(Some(depth)))) => {
                        found.extend(self.circle(path[depth..].iter().map(|(name, _)| *name)))
                    }
                    Some((_, Some(None))) => {}
                    None => {
                        depths.insert(name, None);
                        path.pop();
                    }
                }
            }
        }
        found.dedup();
        found
    }

    fn circle(&self, path: impl Iterator<Item = &'a str>) -> Option<Diagnostic> {
        let defined: Vec<_> = path.filter(|name| self.inputs.contains_key(name)).take(MOST_NAMES_SHOWN + 1).collect();
        // A constraint may take an array that holds the variable which it defines.
        let [first, _, ..] = defined[..] else { return None };
        let end = if defined.len() > MOST_NAMES_SHOWN { "..." } else { first };
        let message = format!("these definitions are circular: {} needs {end}", defined.join(" needs "));
        // MiniZinc writes this circle for a sum that counts its own value, so solvers have learnt to break it.
        let passes =
            |ending| defined.iter().any(|name| self.predicates.get(name).is_some_and(|own| own.ends_with(ending)));
        let is_count = ["_reif", "bool2int", "int_lin_eq"].into_iter().all(passes);
        let fault = if is_count { Diagnostic::warning } else { Diagnostic::error };
        Some(fault(self.inputs[first].0, message).with_note("remove one of their `defines_var` marks"))
    }
}
