//! Damaged rules and rule files get an error that names them, or leave a model.
use fastrand::Rng;

use super::{Rulebook, typed_rule};
use crate::load::{Input, load};
use crate::model::Model;
use crate::rewrite::{Catalog, Ending, OptionValue, RuleFiles, Step, Unknown, Watch};
use crate::source::Limits;
use crate::system::threads::on_deep_stack;

const FILES: [&str; 5] = [
    include_str!("../../steps/rules/arithmetic.ron"),
    include_str!("../../steps/rules/context.ron"),
    include_str!("../../steps/rules/enums.ron"),
    include_str!("../../steps/rules/sets.ron"),
    include_str!("../../tests/rules/paper.ron"),
];
const PIECES: &str = "<=> ⇔ \\ | ! !+ !> ; , : :: ( ) [ ] { } [| |] _ X Y C S x a s p 'X' 0 1 -1 0.5 true {} [] <> .. = < + * - \
    div in not /\\ \\/ -> ++ var int bool set of any enum constraint output let if eval subst lbound is_not is_int \
    is_total \" % /* é infinity 9223372036854775807";
const MODEL: &str = r"enum E = {e1, e2}; int: n = 3; var 0..5: x; var 1..3: y; var bool: p; var 0.0..1.0: f; var E: e;
    var opt 1..2: o; array[1..n] of var 0..9: a; var set of 1..3: s; var set of {1, 4}: t; var int: d = x + 0;
    predicate own(var int: v) = v * 0 < n;
    constraint x < y /\ y = 2 /\ (x > y \/ true \/ 1 + f + 0.0 >= 2) /\ own(max(x - y, 1 + 2)) /\ o != e;
    constraint (p -> 1..2 subset s) :: domain /\ card(s diff t) = a[x + 1] /\ s = t /\ x in 1..4;
    constraint sum([x, y]) + 2 < 7 -> forall([a[i] <= i | i in 1..2]);
    constraint let { var 0..2: h } in not (h > 1 /\ x = [1, 2][h]);
    solve :: int_search(a, input_order, indomain_min) minimize x + y;";

fn loaded(text: &str) -> Result<Model, String> {
    let input = Input { texts: vec![("test.mzn".into(), text.into())], ..Input::default() };
    load(&input).map(|loaded| loaded.model).map_err(|error| error.to_string())
}

fn damaged(text: &str, donors: &[&str], random: &mut Rng) -> String {
    let (mut text, pieces): (String, Vec<_>) = (text.into(), PIECES.split_whitespace().collect());
    for _ in 0..random.usize(1..4) {
        let cut = |text: &str, random: &mut Rng| {
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            start..text.floor_char_boundary(start + random.usize(..3) * random.usize(..8))
        };
        let (donor, gap) = (donors[random.usize(..donors.len())], cut(&text, random));
        match random.u8(..5) {
            0 => text.replace_range(gap, &donor[cut(donor, random)]),
            1 => text.replace_range(gap, pieces[random.usize(..pieces.len())]),
            2 => text.replace_range(gap, ""),
            // Swapping a word or a whole side often leaves a rule that still parses.
            3 => {
                let words: Vec<_> =
                    text.split(|c: char| " (),[]".contains(c)).filter(|word| !word.is_empty()).collect();
                let word = random.choice(words).unwrap_or_default();
                text = text.replacen(word, pieces[random.usize(..pieces.len())], random.usize(1..3));
            }
            _ => {
                text =
                    format!("{}<=>{}", text.split("<=>").next().unwrap_or(""), donor.rsplit("<=>").next().unwrap_or(""))
            }
        }
    }
    text
}

fn sets_of(text: &str) -> Option<Vec<Step>> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("r.ron"), text).unwrap();
    let mut book = Rulebook::new(Catalog::default(), |name| Err(Unknown::among("rule file", name, [])), folder.path());
    Some(book.insertion("r.ron").and_then(|_| book.take_catalog()).ok()?.steps)
}

/// Whether it rewrote anything.
fn run(mut step: Step, source: &Model) -> bool {
    for (name, option) in &mut step.options {
        option.value = OptionValue::Number(if name == "most_tries" || name == "most_copied" { 5000 } else { 6 });
    }
    let mut model = source.clone();
    let outcome = step.run(&mut model, Watch::default());
    if let Ending::Failed(error) = &outcome.ending {
        assert!(error.render(&model.sources).contains("rule"), "{error:?}");
    }
    // Rules take enums for integers, so those have to go before the state is held to its types.
    if outcome.rewrites > 0 && outcome.ending == Ending::Finished {
        crate::steps::catalog().get("enum-elimination").unwrap().run(&mut model, Watch::default());
        let text = model.to_minizinc();
        loaded(&text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    }
    outcome.rewrites > 0
}

/// `FLATSTEP_FUZZ_SECONDS=600` goes on for that long, from the seed in `FLATSTEP_FUZZ_SEED`.
#[test]
fn damaged_rules_never_panic() {
    let setting = |name: &str| std::env::var(name).map_or(0, |text| text.parse::<u64>().unwrap());
    let (first, seconds, started) =
        (setting("FLATSTEP_FUZZ_SEED"), setting("FLATSTEP_FUZZ_SECONDS"), std::time::Instant::now());
    on_deep_stack(Limits::default().stack_bytes(), || {
        let (model, sets): (_, Vec<_>) =
            (loaded(MODEL).unwrap(), FILES.iter().flat_map(|text| sets_of(text).unwrap()).collect());
        let rules: Vec<_> = sets.iter().flat_map(Step::rule_texts).map(|(_, text)| text).collect();
        let (mut tried, mut accepted, mut applied) = (0, 0, 0);
        while tried < 3000 || started.elapsed().as_secs() < seconds {
            let random = &mut Rng::with_seed(first + tried);
            let (is_file, original) = (tried % 50 == 0, random.usize(..));
            let text = damaged(
                if is_file { FILES[original % FILES.len()] } else { rules[original % rules.len()] },
                &rules,
                random,
            );
            let check = || {
                let steps =
                    if is_file { sets_of(&text).unwrap_or_default() } else { Vec::from_iter(typed_rule(&text)) };
                (steps.len(), steps.into_iter().map(|step| usize::from(run(step, &model))).sum::<usize>())
            };
            let counts = std::panic::catch_unwind(std::panic::AssertUnwindSafe(check));
            let counts = counts.unwrap_or_else(|_| panic!("seed {}:\n{text}", first + tried));
            (tried, accepted, applied) = (tried + 1, accepted + counts.0, applied + counts.1);
        }
        println!("{tried} texts gave {accepted} rule sets, of which {applied} rewrote the model");
        assert!(applied > 30);
    })
    .unwrap();
}
