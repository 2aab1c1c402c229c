//! What the declarations so far say of each name.
use rustc_hash::FxHashMap;

use crate::model::Type;

/// What a declaration says of a name.
pub(super) struct Meaning<'a> {
    pub ty: Type,
    pub indices: Option<(i64, i64)>,
    /// The names that an array lists, or that an alias stands for.
    pub parts: Vec<&'a str>,
}

pub(super) type Names<'a> = FxHashMap<&'a str, Meaning<'a>>;
