//! No damage to a model or its data causes a panic.
use std::fs;

use fastrand::Rng;
use flatstep::Options;

use crate::campaign::seeds;
use crate::generator;

const PIECES: [&str; 40] = [
    "(",
    ")",
    "[",
    "]",
    "{",
    "}",
    "[|",
    "|]",
    "|",
    ",",
    ";",
    ":",
    "::",
    "..",
    ".",
    "\"",
    "\\(",
    "'",
    "/*",
    "_",
    "<>",
    "$T",
    "var ",
    "opt ",
    "set of ",
    "array[int] of ",
    "any",
    "enum ",
    "let ",
    " in ",
    " where ",
    " ++ ",
    " default ",
    "é",
    "\0",
    "0",
    "1.5",
    "infinity",
    "9223372036854775806",
    "tuple(int, bool)",
];

/// The models of the language's own cases, which between them use every kind of syntax.
fn written_models() -> Vec<String> {
    let cases = include_str!("../language/cases.txt").split("\n=> ");
    let model = |case: &str| case.lines().skip(1).filter(|line| !line.starts_with('%')).collect::<Vec<_>>().join("\n");
    cases.map(model).collect()
}

fn damaged(text: &str, random: &mut Rng) -> String {
    let mut words: Vec<_> = text
        .split_inclusive(|c: char| !c.is_alphanumeric())
        .flat_map(|word| {
            let (name, mark) = word.split_at(word.trim_end_matches(|c: char| !c.is_alphanumeric()).len());
            [name, mark]
        })
        .filter(|word| !word.is_empty())
        .collect();
    for _ in 0..random.usize(1..3).min(words.len() / 2) {
        let (at, other) = (random.usize(..words.len()), random.usize(..words.len()));
        match random.u8(..6) {
            0 => drop(words.remove(at)),
            1 => words.insert(at, PIECES[random.usize(..PIECES.len())]),
            2 => words[at] = PIECES[random.usize(..PIECES.len())],
            3 => words.swap(at, other),
            _ => words[at] = words[other],
        }
    }
    words.concat()
}

/// Compiles, for each seed, one of `texts` in damaged form after the intact `model`, if there is one.
fn assert_no_panics(model: Option<&str>, texts: &[(&str, String)]) {
    let (folder, mut panics, mut refusals) = (tempfile::tempdir().unwrap(), Vec::new(), 0);
    fs::write(folder.path().join("model.mzn"), model.unwrap_or_default()).unwrap();
    let seeds = seeds(0..300);
    for seed in seeds.clone() {
        let mut random = Rng::with_seed(seed);
        let mut options = Options::default();
        options.files.push(folder.path().join("model.mzn"));
        (options.limits.size, options.limits.recursion) = (100_000, 200);
        let (name, text) = &texts[random.usize(..texts.len())];
        let (path, text) = (folder.path().join(name), damaged(text, &mut random));
        fs::write(&path, &text).unwrap();
        options.files.extend(model.map(|_| path));
        match std::panic::catch_unwind(|| flatstep::compile(&options)) {
            Ok(result) => refusals += u64::from(result.is_err()),
            Err(_) => panics.push(format!("seed {seed}: {text}")),
        }
    }
    assert!(panics.is_empty(), "{}", panics.join("\n"));
    assert!((1..seeds.end - seeds.start).contains(&refusals), "some damage should be refused, and some get through");
}

#[test]
fn a_damaged_model_never_panics() {
    let texts = written_models().into_iter().chain((0..30).map(|seed| generator::model(seed).text()));
    // With its annotation damaged, a cached recursion rightly takes years.
    let texts = texts.filter(|text| !text.contains("cache_result"));
    assert_no_panics(None, &texts.map(|text| ("model.mzn", text)).collect::<Vec<_>>());
}

#[test]
fn damaged_data_never_panics() {
    let model = "enum E; int: n; array[E, 1..2] of opt float: a; set of int: s; record(int: x, tuple(bool, E): t): r;
        list of list of string: l; array[int, int, int] of set of E: c; var s: v; constraint v > n + r.x;";
    let dzn = r#"E = {A} ++ C(1..1); n = -3; a = [| 1: 2: | A: 1.5, <> | C(1): 2, 0x3|]; s = {1, 3} union 5..6;
        r = (x: 1, t: (true, A)); l = [["a\n"], []]; c = array3d(0..0, 1..1, 1..2, [{}, A..]);"#;
    let json = r#"{"E": ["A", {"e": "B"}], "n": -3, "a": [[1.5, null], [2, 3e0]], "s": {"set": [1, [3, 4]]},
        "r": {"x": 1, "t": [true, "A"]}, "l": [["\u00e9"], []], "c": [[[["A"], {"set": [{"e": "E", "i": 2}]}]]]}"#;
    assert_no_panics(Some(model), &[("data.dzn", dzn.into()), ("data.json", json.into())]);
}
