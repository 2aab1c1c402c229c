//! What the checker keeps of each enum, top-level name and function instance as it goes.
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::model::{Type, VarId};
use crate::source::{Diagnostic, Symbol};
use crate::syntax::ast::{self, Expr, Name};

#[derive(Default)]
pub(super) struct Enums<'a> {
    pub declared: Vec<Declared<'a>>,
    /// The enum and the part of it that each constructor makes.
    pub constructors: FxHashMap<Symbol, (usize, usize)>,
    /// How many declarations the enums and their members take.
    pub name_count: usize,
    /// The enums that nothing assigns.
    pub missing: Vec<Name>,
}

#[derive(Clone)]
pub(super) struct Declared<'a> {
    pub ty: Type,
    pub set: VarId,
    pub parts: Arc<[Part<'a>]>,
}

pub(super) enum Part<'a> {
    Named(Vec<VarId>),
    Constructed(Option<Symbol>, &'a Expr),
    /// As `Constructed`, with the set written in JSON.
    FromJson(Option<Symbol>, &'a Expr),
    /// `anon_enum` of a number, or of an array.
    Counted(&'a Expr),
}

impl Enums<'_> {
    pub fn exist(&self) -> bool {
        !self.declared.is_empty()
    }
}

pub(super) struct Global<'a> {
    pub syntax: &'a ast::Decl,
    /// The definition, or what an assignment item gives.
    pub value: Option<&'a Expr>,
    pub progress: Progress,
}

/// A name's type is worked out when something first needs it, as items may come in any order.
pub(super) enum Progress {
    Waiting,
    Typing,
    Typed,
    Failed(Box<Diagnostic>),
}

pub(super) enum InstanceState {
    /// The body is being checked; this is what its own recursive calls take it to be.
    Open {
        is_pure: bool,
    },
    Done {
        is_pure: bool,
    },
    Failed(Box<Diagnostic>),
}
