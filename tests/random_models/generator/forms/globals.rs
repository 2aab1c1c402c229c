//! Global constraints, as predicates and as functions.
use super::optionals::ABSENT;
use crate::flat_solver::{has_member, mask, members};
use crate::generator::form::Sort::Definition;
use crate::generator::form::{Form, element, int, test, text};

/// The first word of each form is the name of a global, and of its file.
pub fn forms() -> Vec<Form> {
    let mut forms: Vec<_> = [orders(), counts(), structures(), schedules(), on_sets()].into_iter().flatten().collect();
    let mut names: Vec<_> = forms.iter().filter_map(|form| form.words().next()).collect();
    names.sort_unstable();
    names.dedup();
    forms.extend(names.into_iter().map(|name| text(Definition(name), format!("include \"{name}.mzn\";").leak())));
    forms
}

fn distinct(values: &[i64]) -> i64 {
    (0..values.len()).filter(|&position| !values[..position].contains(&values[position])).count() as i64
}

fn occurrences(values: &[i64], wanted: i64) -> i64 {
    values.iter().filter(|value| **value == wanted).count() as i64
}

fn differ_but_for(values: [i64; 3], exception: i64) -> bool {
    values.iter().all(|&value| value == exception || occurrences(&values, value) == 1)
}

fn orders() -> Vec<Form> {
    vec![
        test("all_different([#i, #l, #l])", |[a, b, c]| distinct(&[a, b, c]) == 3).weighing(4),
        test("all_different([#o, #o, #l])", |values| differ_but_for(values, ABSENT)).weighing(1),
        test("alldifferent_except_0([#i, #l, #l])", |values| differ_but_for(values, 0)).weighing(1),
        test("all_equal([#i, #l, #l])", |[a, b, c]| a == b && b == c).weighing(1),
        test("increasing([#l, #i, #l])", |[a, b, c]| a <= b && b <= c),
        test("strictly_decreasing([#i, #i])", |[a, b]| a > b).weighing(1),
        test("lex_less([#i, #l], [#l, #i])", |[a, b, c, d]| (a, b) < (c, d)),
        test("lex_lesseq([#b, #b], [#b, #b])", |[a, b, c, d]| (a, b) <= (c, d)).weighing(1),
        test("sort([#l, #i], [#l, #l])", |[a, b, c, d]| (a.min(b), a.max(b)) == (c, d)).weighing(1),
        test("value_precede(1, 2, [#l, #i, #l])", |[a, b, c]| {
            [a, b, c].iter().find(|own| (1..=2).contains(*own)) != Some(&2)
        })
        .weighing(1),
        test("seq_precede_chain([#l, #i, #l])", |[a, b, c]| a <= 1 && b <= a.max(0) + 1 && c <= a.max(b).max(0) + 1)
            .weighing(1),
        int("arg_max([#i, #l, #l])", |[a, b, c]| {
            (1..=3).find(|&index| element(&[a, b, c], index) == Some(a.max(b).max(c)))
        })
        .weighing(1),
    ]
}

fn counts() -> Vec<Form> {
    vec![
        test("count_eq([#l, #i, #l], #l, #l)", |[a, b, c, value, count]| occurrences(&[a, b, c], value) == count),
        test("count_geq([#l, #i], #l, #l)", |[a, b, value, count]| count >= occurrences(&[a, b], value)).weighing(1),
        int("count_eq([#i, #l, #l], #i)", |[a, b, c, value]| Some(occurrences(&[a, b, c], value))),
        test("among(#l, [#i, #l], #d)", |[count, a, b, set]| {
            count == i64::from(has_member(set, a)) + i64::from(has_member(set, b))
        })
        .weighing(1),
        test("nvalue(#l, [#l, #l, #l])", |[count, a, b, c]| count == distinct(&[a, b, c])).weighing(1),
        test("member([#i, #l], #i)", |[a, b, value]| value == a || value == b).weighing(1),
        test("global_cardinality([#i, #l], [0, 1], [#l, #l])", |[a, b, zeros, ones]| {
            (occurrences(&[a, b], 0), occurrences(&[a, b], 1)) == (zeros, ones)
        })
        .weighing(1),
        test("global_cardinality_closed([#i, #l, #l], [1, 2], [0, 1], [2, 2])", |[a, b, c]| {
            [a, b, c].iter().all(|value| (1..=2).contains(value)) && (1..=2).contains(&occurrences(&[a, b, c], 2))
        })
        .weighing(1),
        test("sliding_sum(1, 3, 2, [#l, #i, #l])", |[a, b, c]| {
            (1..=3).contains(&(a + b)) && (1..=3).contains(&(b + c))
        })
        .weighing(1),
    ]
}

fn structures() -> Vec<Form> {
    vec![
        test("table([#i, #l], [| 0, 1 | 1, 1 | 1, 2 | 2, 0 |])", |row| [[0, 1], [1, 1], [1, 2], [2, 0]].contains(&row))
            .weighing(3),
        // The words over 1 and 2 in which no 2 follows a 2.
        test("regular([#l, #i, #l], 2, 2, [| 1, 2 | 1, 0 |], 1, 1..2)", |[a, b, c]| {
            [a, b, c].iter().all(|symbol| (1..=2).contains(symbol)) && a + b < 4 && b + c < 4
        }),
        test("circuit([#i, #l, #l])", |successors| [[2, 3, 1], [3, 1, 2]].contains(&successors)).weighing(1),
        // On three nodes, every permutation has at most one round.
        test("subcircuit([#l, #i, #l])", |[a, b, c]| (1..=3).all(|node| occurrences(&[a, b, c], node) == 1))
            .weighing(1),
        test("inverse([#i, #l], [#l, #l])", |values| [[1, 2, 1, 2], [2, 1, 2, 1]].contains(&values)).weighing(1),
    ]
}

fn schedules() -> Vec<Form> {
    vec![
        test("disjunctive([#i, #l], [abs(#l), 2])", |[a, b, length]| {
            length == 0 || a + length.abs() <= b || b + 2 <= a
        })
        .weighing(1),
        test("cumulative([#l, #l, #l], [1, 2, 2], [1, 1, 2], #l)", |[a, b, c, capacity]| {
            let load = |time: i64| {
                i64::from(time == a) + i64::from((b..b + 2).contains(&time)) + 2 * i64::from((c..c + 2).contains(&time))
            };
            [a, b, c].into_iter().all(|start| load(start) <= capacity)
        }),
        test("diffn([#l, #i], [#l, #l], [1, 2], [1, 1])", |[x1, x2, y1, y2]| y1 != y2 || !(x2..x2 + 2).contains(&x1))
            .weighing(1),
        test("bin_packing_load([#l, #l], [#i, #l], [1, 2])", |[first, second, a, b]| {
            let load = |bin| i64::from(a == bin) + 2 * i64::from(b == bin);
            load(1) + load(2) == 3 && (load(1), load(2)) == (first, second)
        })
        .weighing(1),
    ]
}

fn on_sets() -> Vec<Form> {
    vec![
        test("disjoint(#s, #s)", |[a, b]| a & b == 0).weighing(1),
        test("all_different([#s, #s])", |[a, b]| a != b).weighing(1),
        test("partition_set([#s, #s], #d)", |[a, b, whole]| a & b == 0 && a | b == whole).weighing(1),
        test("roots([#l, #i], #s intersect {1, 2}, #s)", |[a, b, indices, values]| {
            let points_into = |index: &i64| element(&[a, b], *index).is_some_and(|value| has_member(values, value));
            members(indices & mask(1..=2)).eq((1..=2).filter(points_into))
        })
        .weighing(1),
    ]
}
