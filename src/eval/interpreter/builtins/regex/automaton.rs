//! The least automaton for an expression. `regex-automata` works on text, so each symbol stands as a character.
use regex_automata::dfa::{Automaton, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::{Hir, Look};
use rustc_hash::FxHashMap;

/// The numbers that no character has.
const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;

/// The character for a symbol, counted from 0.
pub(super) fn character(symbol: i64) -> Result<char, String> {
    let skipping =
        |code: u32| if code < SURROGATES.start { code } else { code.saturating_add(SURROGATES.len() as u32) };
    let found = u32::try_from(symbol).ok().map(skipping).and_then(char::from_u32);
    found.ok_or_else(|| "the variables have too many values for an expression".into())
}

/// For each state in turn, its successor on each symbol, or 0; then 1 for each state that accepts, and 0 for the others.
/// The start is state 1.
pub(super) fn table_of(expression: Hir, symbol_count: i64, most_size: usize) -> Result<Vec<i64>, String> {
    let too_large = || "the automaton of this expression is too large (see --max-size)".to_string();
    let characters = (0..symbol_count).map(character).collect::<Result<Vec<_>, _>>()?;
    let dfa = least_dfa(expression, most_size).ok_or_else(too_large)?;
    let start = dfa.start_state(&start::Config::new().anchored(Anchored::Yes)).map_err(|error| error.to_string())?;
    let (mut states, mut numbers, mut table) = (vec![start], FxHashMap::from_iter([(start, 1)]), Vec::new());
    let mut done = 0;
    while let Some(&state) = states.get(done) {
        for character in &characters {
            let next = character.encode_utf8(&mut [0; 4]).bytes().fold(state, |at, byte| dfa.next_state(at, byte));
            let number = || {
                states.push(next);
                states.len() as i64
            };
            table.push(if dfa.is_dead_state(next) { 0 } else { *numbers.entry(next).or_insert_with(number) });
        }
        done += 1;
        if table.len() > most_size {
            return Err(too_large());
        }
    }
    table.extend(states.iter().map(|&state| i64::from(dfa.is_match_state(dfa.next_eoi_state(state)))));
    Ok(table)
}

fn least_dfa(expression: Hir, most_bytes: usize) -> Option<dense::DFA<Vec<u32>>> {
    // With no anchor, each state would also remember whether the one before it accepts.
    let whole = Hir::concat(vec![expression, Hir::look(Look::End)]);
    let limit = Some(most_bytes);
    let for_nfa = thompson::Config::new().which_captures(thompson::WhichCaptures::None).nfa_size_limit(limit);
    let nfa = thompson::Compiler::new().configure(for_nfa).build_from_hir(&whole).ok()?;
    let for_dfa = dense::Config::new().match_kind(MatchKind::All).start_kind(StartKind::Anchored).accelerate(false);
    let for_dfa = for_dfa.minimize(true).dfa_size_limit(limit).determinize_size_limit(limit);
    dense::Builder::new().configure(for_dfa).build_from_nfa(&nfa).ok()
}
