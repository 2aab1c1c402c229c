//! Terms as bytes, in about a tenth of their room.
//!
//! A term is its tokens in prefix order. A token is the index of its form in the tape's own table, and how far its
//! number is from the last one like it. A shared node is held as it is, so that what is read back shares what was shared.
use std::hash::{BuildHasher, Hash};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::form::{Form, Head, Mark, Sought};
use crate::model::{FrameId, Has, Node, Op, Origin, Term, VarId};

/// A token's first number holds a smaller distance itself. This one says that the distance follows.
const FAR: u64 = 3;
/// A shared list with so many elements is hashed once for all tapes.
const LONG_LIST: usize = 32;

pub(super) struct Tape {
    forms: Box<[Entry]>,
    bytes: Box<[u8]>,
    kept: Box<[Term]>,
}

/// A form, and for one with an origin the least and the greatest frame that it has in the tape.
#[derive(Clone, Copy, PartialEq)]
struct Entry {
    form: Form,
    frames: [FrameId; 2],
}

impl Tape {
    pub fn reader(&self) -> Reader<'_> {
        Reader { tape: self, position: 0, frame: 0, latest: vec![0; self.forms.len()] }
    }

    pub fn may_hold(&self, is_sought: Sought<'_>) -> bool {
        let may_be_it = |&Entry { form, frames: [first, last] }: &Entry| match form {
            Form::Placed(_, Mark::Node(head)) if head.is_data => false,
            Form::Placed(span, _) => is_sought(span, first..=last),
            _ => false,
        };
        self.forms.iter().any(may_be_it)
    }

    pub fn has_call(&self) -> bool {
        self.forms.iter().any(|entry| matches!(entry.form, Form::Placed(_, Mark::Node(Head { op: Op::Call(_), .. }))))
    }

    /// Whether a top-level name in it passes the test.
    pub fn names(&self, is_meant: &mut dyn FnMut(VarId) -> bool) -> bool {
        let mut is_found = self.reader().any(|(form, id)| matches!(form, Form::Var(_)) && is_meant(VarId(id as u32)));
        for term in &self.kept {
            term.walk(Has::NON_VALUE, &mut |part| is_found = is_found || part.as_var().is_some_and(&mut *is_meant));
        }
        is_found
    }

    /// The origin of every node that is an operation or holds one.
    pub fn for_each_operation(&self, visit: &mut impl FnMut(Origin)) {
        for (form, frame) in self.reader() {
            if let Form::Placed(span, Mark::Node(head) | Mark::Opening { head, .. }) = *form
                && head.has_operation
            {
                visit(Origin { span, frame: FrameId(frame as u32) });
            }
        }
        // The rows of a shared opening are on tapes as well, so this may come to some a second time.
        for term in &self.kept {
            term.walk(Has::OPERATION, &mut |part| part.origin().into_iter().for_each(&mut *visit));
        }
    }
}

impl PartialEq for Tape {
    fn eq(&self, other: &Tape) -> bool {
        let has_same_terms = || self.kept.iter().zip(&other.kept).all(|(own, other)| own.is_same(other));
        self.bytes == other.bytes && self.forms == other.forms && has_same_terms()
    }
}

/// Gives the tokens of a tape in order.
pub(super) struct Reader<'a> {
    tape: &'a Tape,
    position: usize,
    frame: i64,
    /// The last number of each form.
    latest: Vec<i64>,
}

impl Reader<'_> {
    /// Reads the tokens of one term.
    pub fn term(&mut self) -> Term {
        let (form, number) = self.next().expect("a tape ends after a whole term");
        match *form {
            Form::Placed(span, Mark::Node(head)) => {
                let origin = Origin { span, frame: FrameId(number as u32) };
                Term::node(head.op, head.ty, origin, (0..head.arity).map(|_| self.term()))
            }
            Form::Var(ty) => Term::Var(VarId(number as u32), ty),
            Form::Local(name, ty) => Term::Local(number as u32, name, ty),
            Form::Bool => Term::Bool(number != 0),
            Form::Int => Term::Int(number),
            Form::Float => Term::Float(f64::from_bits(number as u64)),
            Form::Kept => self.tape.kept[number as usize].clone(),
            Form::Placed(..) | Form::Defines => unreachable!("no term holds an item"),
        }
    }

    /// Passes over one term, and returns its origin.
    pub fn skip_term(&mut self) -> Option<Origin> {
        let (mut unread, origin) = match self.next()? {
            (&Form::Placed(span, Mark::Node(head)), frame) => {
                (head.arity, Origin { span, frame: FrameId(frame as u32) })
            }
            (Form::Kept, index) => return self.tape.kept[index as usize].origin(),
            _ => return None,
        };
        while unread > 0 {
            unread -= 1;
            if let (Form::Placed(_, Mark::Node(head)), _) = self.next()? {
                unread += head.arity;
            }
        }
        Some(origin)
    }

    /// Seven bits from each byte, as far as one without its top bit.
    #[inline(always)]
    fn unsigned(&mut self) -> u64 {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = self.tape.bytes[self.position];
            self.position += 1;
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return number;
            }
            shift += 7;
        }
    }
}

impl<'a> Iterator for Reader<'a> {
    type Item = (&'a Form, i64);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        if self.position == self.tape.bytes.len() {
            return None;
        }
        let code = self.unsigned();
        let (index, distance) = ((code >> 2) as usize, if code & FAR == FAR { self.unsigned() } else { code & FAR });
        let form = &self.tape.forms[index].form;
        let latest = if matches!(form, Form::Placed(..)) { &mut self.frame } else { &mut self.latest[index] };
        *latest = latest.wrapping_add((distance >> 1) as i64 ^ -((distance & 1) as i64));
        Some((form, *latest))
    }
}

/// Makes one tape after another. It gives each term a key: a hash of all but its origins.
#[derive(Default)]
pub(super) struct Writer {
    forms: Vec<Slot>,
    indices: FxHashMap<Form, usize>,
    bytes: Vec<u8>,
    frame: i64,
    kept: Vec<Term>,
    /// The index and the key of each node in `kept`, by its address.
    kept_nodes: FxHashMap<usize, (usize, u64)>,
    /// The keys of long lists, by their addresses.
    lists: FxHashMap<usize, u64>,
}

/// A form of the tape that is being written.
struct Slot {
    entry: Entry,
    latest: i64,
    /// What the key of a node of this form starts from.
    seed: u64,
}

impl Writer {
    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    /// The tape of what has been written since the last one.
    pub fn finish(&mut self) -> Tape {
        self.indices.clear();
        self.kept_nodes.clear();
        self.frame = 0;
        let forms = self.forms.drain(..).map(|slot| slot.entry).collect();
        Tape { forms, bytes: self.bytes.drain(..).collect(), kept: self.kept.drain(..).collect() }
    }

    /// Writes a term, and returns its key.
    pub fn term(&mut self, term: &Term) -> u64 {
        match term {
            Term::Node(node) if node.is_shared() => return self.shared(term, node),
            Term::Node(node) => {
                let seed = self.placed(node.origin(), Mark::Node(Head::of(term, node)));
                return node.args().iter().fold(seed, |key, arg| mixed(key, self.term(arg)));
            }
            Term::Var(id, ty) => self.token(Form::Var(*ty), id.0.into()),
            Term::Local(id, name, ty) => self.token(Form::Local(*name, *ty), (*id).into()),
            Term::Bool(value) => self.token(Form::Bool, (*value).into()),
            Term::Int(value) => self.token(Form::Int, *value),
            Term::Float(value) => self.token(Form::Float, value.to_bits() as i64),
            _ => self.keep(term),
        }
        key_of_leaf(term)
    }

    /// Writes the term itself in place of its tokens.
    pub fn keep(&mut self, term: &Term) {
        self.token(Form::Kept, self.kept.len() as i64);
        self.kept.push(term.clone());
    }

    fn shared(&mut self, term: &Term, node: &Node) -> u64 {
        if let Some(&(index, key)) = self.kept_nodes.get(&node.address()) {
            self.token(Form::Kept, index as i64);
            return key;
        }
        let key = self.note(term);
        self.kept_nodes.insert(node.address(), (self.kept.len(), key));
        self.keep(term);
        key
    }

    /// Lets a search find the origins in a term that is not written, but for those of values.
    pub fn note_origins_in(&mut self, term: &Term) {
        term.walk(Has::NON_VALUE, &mut |part| {
            if let Term::Node(node) = part {
                self.note_origin(node.origin(), Mark::Node(Head::of(part, node)));
            }
        });
    }

    /// The same for a term that is kept, whose key this returns.
    fn note(&mut self, term: &Term) -> u64 {
        let Term::Node(node) = term else { return key_of_leaf(term) };
        let index = self.note_origin(node.origin(), Mark::Node(Head::of(term, node)));
        let is_long_list = node.args().len() >= LONG_LIST && !term.has(Has::OPERATION);
        if let Some(&key) = is_long_list.then(|| self.lists.get(&node.address())).flatten() {
            return key;
        }
        let key = node.args().iter().fold(self.forms[index].seed, |key, arg| mixed(key, self.note(arg)));
        self.lists.extend(is_long_list.then_some((node.address(), key)));
        key
    }

    /// Lets a search find an origin, and returns the index of its form.
    #[inline]
    pub fn note_origin(&mut self, origin: Origin, mark: Mark) -> usize {
        let index = self.index_of(Form::Placed(origin.span, mark));
        let [first, last] = &mut self.forms[index].entry.frames;
        (*first, *last) = (origin.frame.min(*first), origin.frame.max(*last));
        index
    }

    /// Writes a token that has an origin, and returns the seed of its form.
    #[inline]
    pub fn placed(&mut self, origin: Origin, mark: Mark) -> u64 {
        let (index, frame) = (self.note_origin(origin, mark), i64::from(origin.frame.0));
        let distance = frame - std::mem::replace(&mut self.frame, frame);
        self.write(index, distance);
        self.forms[index].seed
    }

    #[inline]
    pub fn token(&mut self, form: Form, number: i64) {
        let index = self.index_of(form);
        let distance = number.wrapping_sub(std::mem::replace(&mut self.forms[index].latest, number));
        self.write(index, distance);
    }

    #[inline(always)]
    fn index_of(&mut self, form: Form) -> usize {
        self.indices.get(&form).copied().unwrap_or_else(|| self.add_form(form))
    }

    #[cold]
    fn add_form(&mut self, form: Form) -> usize {
        let seed =
            if let Form::Placed(_, Mark::Node(head)) = form { hash_of((head.op, head.ty, head.arity)) } else { 0 };
        self.forms.push(Slot { entry: Entry { form, frames: [FrameId(u32::MAX), FrameId(0)] }, latest: 0, seed });
        self.indices.insert(form, self.forms.len() - 1);
        self.forms.len() - 1
    }

    /// A distance is written with its sign as the lowest bit.
    #[inline(always)]
    fn write(&mut self, index: usize, distance: i64) {
        let distance = ((distance << 1) ^ (distance >> 63)) as u64;
        self.unsigned((index as u64) << 2 | distance.min(FAR));
        if distance >= FAR {
            self.unsigned(distance);
        }
    }

    #[inline(always)]
    fn unsigned(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.bytes.push(number as u8);
    }
}

#[inline(always)]
fn key_of_leaf(leaf: &Term) -> u64 {
    match leaf {
        // Equality takes -0.0 for 0.0, but they read differently.
        Term::Float(value) => mixed(1, value.to_bits()),
        _ => hash_of((std::mem::discriminant(leaf), leaf)),
    }
}

pub(super) fn hash_of(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}

/// Keys are made of keys, so every bit of both must reach every bit of the result.
#[inline(always)]
pub(super) fn mixed(key: u64, next: u64) -> u64 {
    let product = u128::from(key.rotate_left(23) ^ next ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
    product as u64 ^ (product >> 64) as u64
}

#[test]
fn the_ends_of_every_range_come_back() {
    let leaves = [Term::Int(i64::MIN), Term::Int(i64::MAX), Term::Float(-0.0), Term::Float(0.0), Term::Omitted];
    let mut writer = Writer::default();
    let keys: rustc_hash::FxHashSet<_> = leaves.iter().map(|leaf| writer.term(leaf)).collect();
    let tape = writer.finish();
    let mut reader = tape.reader();
    let read = leaves.each_ref().map(|_| reader.term());
    assert_eq!((format!("{read:?}"), keys.len()), (format!("{leaves:?}"), leaves.len()));
}
