//! Which tokens of two lines differ. Brackets are compared in pairs, so that a mark never ends one bracket off.
use std::hash::{Hash, Hasher};
use std::ops::Range;

use rustc_hash::{FxHashSet, FxHasher};
use similar::{Algorithm, DiffTag, capture_diff_slices};

/// Longer stretches that differ at both ends are compared place by place, which is linear.
const LONGEST_ALIGNED: usize = 500;
/// What differs inside more brackets than this is marked whole.
const DEEPEST: usize = 64;
/// How many pairs of brackets around an unchanged phrase are looked through.
const MOST_WRAPPERS: usize = 3;

/// A token, or a pair of brackets with what is between them and the name before them.
#[derive(Clone)]
struct Phrase {
    tokens: Range<usize>,
    /// The tokens between its brackets, if it has any.
    inside: Option<Range<usize>>,
    /// Equal for phrases that read the same.
    key: u64,
    /// Equal for phrases that differ only between their brackets.
    head: u64,
    /// As `head`, but equal for all calls.
    kind: u64,
}

type Key = fn(&Phrase) -> u64;

/// A line's tokens, which count as changed until they are paired.
struct MarkedLine<'a> {
    tokens: &'a [&'a str],
    /// For each opening bracket, the one that closes it on this line.
    closers: Vec<Option<usize>>,
    is_changed: Vec<bool>,
}

/// For the old line and the new, whether each token is without a partner in the other.
pub(super) fn changed_tokens(old: &[&str], new: &[&str]) -> [Vec<bool>; 2] {
    let mut lines = [old, new].map(MarkedLine::new);
    let phrases = lines.each_ref().map(|line| line.phrases(0..line.tokens.len()));
    compare(&mut lines, [&phrases[0], &phrases[1]], 0);
    lines.map(|line| line.is_changed)
}

fn hash_of(tokens: &[&str]) -> u64 {
    let mut hasher = FxHasher::default();
    tokens.hash(&mut hasher);
    hasher.finish()
}

impl<'a> MarkedLine<'a> {
    fn new(tokens: &'a [&'a str]) -> Self {
        let (mut closers, mut open) = (vec![None; tokens.len()], Vec::new());
        for (index, token) in tokens.iter().enumerate() {
            match *token {
                "(" | "[" | "{" | "[|" => open.push(index),
                ")" | "]" | "}" | "|]" if let Some(opener) = open.pop() => closers[opener] = Some(index),
                _ => {}
            }
        }
        MarkedLine { tokens, closers, is_changed: vec![true; tokens.len()] }
    }

    fn phrases(&self, Range { mut start, end }: Range<usize>) -> Vec<Phrase> {
        let mut phrases = Vec::new();
        while start < end {
            let is_applied = crate::model::print::is_identifier(self.tokens[start]) && start + 1 < end;
            let opener = start + usize::from(is_applied);
            let inside = self.closers[opener].map(|closer| opener + 1..closer);
            let tokens = start..inside.as_ref().map_or(start, |inside| inside.end) + 1;
            let head = hash_of(&self.tokens[start..inside.as_ref().map_or(tokens.end, |inside| inside.start)]);
            let kind = if opener > start && inside.is_some() && self.tokens[opener] == "(" { 0 } else { head };
            start = tokens.end;
            phrases.push(Phrase { key: hash_of(&self.tokens[tokens.clone()]), head, kind, tokens, inside });
        }
        phrases
    }

    /// Whether one of the other line's bracketed phrases stands whole inside the brackets of these, not far in.
    fn wraps_any(&self, phrases: &[Phrase], others: &[Phrase]) -> bool {
        let calls = others.iter().filter(|other| other.inside.is_some());
        let keys: FxHashSet<_> = calls.map(|other| other.key).collect();
        let levels = std::iter::successors(self.unwrapped(phrases), |outer| self.unwrapped(outer));
        levels.take(MOST_WRAPPERS).any(|level| level.iter().any(|phrase| keys.contains(&phrase.key)))
    }

    /// The phrases with their outer brackets taken off. An index is no part of what an access becomes.
    fn unwrapped(&self, phrases: &[Phrase]) -> Option<Vec<Phrase>> {
        let contents = |phrase: &Phrase| {
            let is_access =
                self.tokens.get(phrase.tokens.start + 1) == Some(&"[") && self.closers[phrase.tokens.start].is_none();
            phrase.inside.clone().filter(|_| !is_access)
        };
        let opened = |phrase: &Phrase| contents(phrase).map_or_else(|| vec![phrase.clone()], |own| self.phrases(own));
        phrases.iter().any(|phrase| contents(phrase).is_some()).then(|| phrases.iter().flat_map(opened).collect())
    }
}

/// The stretches of two lists, each with whether its phrases pair off by `key`.
fn stretches([old, new]: [&[Phrase]; 2], key: Key) -> Vec<(bool, [&[Phrase]; 2])> {
    let is_equal = |(a, b): &(&Phrase, &Phrase)| key(a) == key(b);
    let head = old.iter().zip(new).take_while(is_equal).count();
    let tail = old[head..].iter().rev().zip(new[head..].iter().rev()).take_while(is_equal).count();
    let [left, right] = [old, new].map(|side| &side[head..side.len() - tail]);
    let mut found = vec![(true, [old, new].map(|side| &side[..head]))];
    if left.len().max(right.len()) <= LONGEST_ALIGNED {
        let [left_keys, right_keys] = [left, right].map(|side| side.iter().map(key).collect::<Vec<_>>());
        let operations = capture_diff_slices(Algorithm::Myers, &left_keys, &right_keys);
        let ranges = operations.iter().map(|operation| operation.as_tag_tuple());
        found.extend(ranges.map(|(tag, from, to)| (tag == DiffTag::Equal, [&left[from], &right[to]])));
    } else if left.len() == right.len() {
        found.extend(left.chunks(1).zip(right.chunks(1)).map(|(a, b)| (key(&a[0]) == key(&b[0]), [a, b])));
    } else {
        found.push((false, [left, right]));
    }
    found.push((true, [old, new].map(|side| &side[side.len() - tail..])));
    found
}

/// Pairs equal phrases, and then looks into the brackets of those that are left.
fn compare(lines: &mut [MarkedLine<'_>; 2], phrases: [&[Phrase]; 2], depth: usize) {
    for (is_equal, stretch) in stretches(phrases, |phrase| phrase.key) {
        if is_equal {
            for (line, side) in lines.iter_mut().zip(stretch) {
                side.iter().for_each(|phrase| line.is_changed[phrase.tokens.clone()].fill(false));
            }
        } else if depth < DEEPEST && (0..2).any(|side| lines[side].wraps_any(stretch[side], stretch[1 - side])) {
            compare_unwrapped(lines, stretch, depth + 1);
        } else if depth < DEEPEST {
            compare_by_heads(lines, stretch, &[|phrase| phrase.head, |phrase| phrase.kind], depth + 1);
        }
    }
}

/// Pairs phrases by the first key, and those that are left by the next.
fn compare_by_heads(lines: &mut [MarkedLine<'_>; 2], phrases: [&[Phrase]; 2], keys: &[Key], depth: usize) {
    let Some((&key, looser)) = keys.split_first() else { return compare_unwrapped(lines, phrases, depth) };
    for (is_paired, [old, new]) in stretches(phrases, key) {
        match is_paired {
            true => old.iter().zip(new).for_each(|(old, new)| compare_insides(lines, [old, new], depth)),
            false => compare_by_heads(lines, [old, new], looser, depth),
        }
    }
}

fn compare_insides(lines: &mut [MarkedLine<'_>; 2], pair: [&Phrase; 2], depth: usize) {
    let [old, new] = [0, 1].map(|side| {
        let (line, inside) = (&mut lines[side], pair[side].inside.clone().unwrap_or_default());
        line.is_changed[pair[side].tokens.clone()].fill(false);
        line.is_changed[inside.clone()].fill(true);
        line.is_changed[pair[side].tokens.start] = pair[0].head != pair[1].head;
        line.phrases(inside)
    });
    compare(lines, [&old, &new], depth);
}

/// The longer side is the one that is likely to hold the other.
fn compare_unwrapped(lines: &mut [MarkedLine<'_>; 2], phrases: [&[Phrase]; 2], depth: usize) {
    let length = |side: usize| phrases[side].iter().map(|phrase| phrase.tokens.len()).sum::<usize>();
    let order = if length(0) >= length(1) { [0, 1] } else { [1, 0] };
    let mut candidates = order.into_iter().filter(|&side| !phrases[1 - side].is_empty());
    if let Some((side, opened)) = candidates.find_map(|side| Some((side, lines[side].unwrapped(phrases[side])?))) {
        let mut phrases: [&[Phrase]; 2] = phrases;
        phrases[side] = &opened;
        compare(lines, phrases, depth);
    }
}
