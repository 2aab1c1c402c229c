//! The table of declarations. It knows which are plain variables, as nearly all are, so that steps can pass over those.
use std::ops::{Index, IndexMut};

use super::{Chunked, Decl, Term, VarId};

const WORD: usize = u64::BITS as usize;

#[derive(Clone, Debug, Default)]
pub(crate) struct Decls {
    all: Chunked<Decl>,
    /// A bit for each declaration that was not plain when it was last seen, or has been open to change since.
    elaborate: Vec<u64>,
}

/// One variable that a solver can take, with nothing to it but a set as its domain.
fn is_plain(decl: &Decl) -> bool {
    let Decl { ty, domain, definition, extras, .. } = decl;
    let has_other_parts = !definition.is_omitted() || extras.is_some();
    ty.is_one_variable() && !ty.is_composite() && !has_other_parts && matches!(domain, Term::Omitted | Term::Set(_))
}

impl Decls {
    pub fn len(&self) -> usize {
        self.all.len()
    }

    #[inline(always)]
    pub fn push(&mut self, decl: Decl) {
        let index = self.len();
        if index.is_multiple_of(WORD) {
            self.elaborate.push(0);
        }
        self.elaborate[index / WORD] |= u64::from(!is_plain(&decl)) << (index % WORD);
        self.all.push(decl);
    }

    pub fn iter(&self) -> impl Iterator<Item = &Decl> {
        self.all.iter()
    }

    /// Whether a declaration is removed or plain, in which case it no longer counts as elaborate.
    #[inline]
    pub fn is_passed_over(&mut self, id: VarId) -> bool {
        let (index, decl) = (id.0 as usize, &self.all[id.0 as usize]);
        let is_idle = decl.is_removed || is_plain(decl);
        if is_idle {
            self.elaborate[index / WORD] &= !(1 << (index % WORD));
        }
        is_idle
    }

    #[inline]
    pub fn may_be_elaborate(&self, id: VarId) -> bool {
        self.elaborate[id.0 as usize / WORD] & 1 << (id.0 as usize % WORD) != 0
    }

    /// The declarations that may be more than plain variables. Some may have been removed.
    pub fn elaborate(&self) -> impl Iterator<Item = VarId> {
        std::iter::successors(self.next_elaborate(0), |id| self.next_elaborate(id.0 as usize + 1))
    }

    /// The first declaration from `start` on that may be more than a plain variable.
    #[inline]
    pub fn next_elaborate(&self, start: usize) -> Option<VarId> {
        let (mut word, mut wanted) = (start / WORD, u64::MAX << (start % WORD));
        loop {
            match self.elaborate.get(word)? & wanted {
                0 => (word, wanted) = (word + 1, u64::MAX),
                found => return Some(VarId((word * WORD) as u32 + found.trailing_zeros())),
            }
        }
    }
}

impl Index<usize> for Decls {
    type Output = Decl;

    #[inline]
    fn index(&self, index: usize) -> &Decl {
        &self.all[index]
    }
}

impl IndexMut<usize> for Decls {
    #[inline]
    fn index_mut(&mut self, index: usize) -> &mut Decl {
        self.elaborate[index / WORD] |= 1 << (index % WORD);
        &mut self.all[index]
    }
}

#[test]
fn a_change_makes_a_plain_variable_elaborate() {
    use super::{Origin, Role, Type};
    let mut decls = Decls::default();
    for index in 0..200 {
        decls.push(Decl::new("x".into(), Type::INT.with_var(index != 3), Role::Declared, Origin::NOWHERE));
    }
    decls[130].definition = Term::Int(1);
    let found = [0, 3, 4, 130, 131, 200].map(|start| decls.next_elaborate(start).map(|id| id.0));
    assert_eq!(found, [Some(3), Some(3), Some(130), Some(130), None, None]);
}
