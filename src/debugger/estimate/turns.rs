//! How many turns a loop has, and a fair choice of some of them.
use rustc_hash::FxHashSet;

use crate::eval::{Eval, Evaluator, Fault};
use crate::model::{Generator, Has, Term};

/// For each turn that is wanted, so many values may be tried in order to count a loop.
const TRIES_PER_TURN: f64 = 2500.0;
/// Past that, so many random ways through its generators are tried.
const PROBES_PER_TURN: usize = 200;
/// These tell whether a loop is too long to count.
const FIRST_PROBES: usize = 24;

/// Some turns of a loop.
pub(super) struct Turns {
    /// The value of each generator, and how many turns of the loop this one stands for.
    pub chosen: Vec<(Vec<Term>, f64)>,
    pub count: f64,
    /// The count is not itself an estimate.
    pub is_counted: bool,
}

/// One random way through the generators.
struct Probe {
    /// `None` if a set was empty or a `where` false.
    values: Option<Vec<Term>>,
    /// The product of the sizes of the sets on the way. Its mean over many probes is the number of such ways.
    breadth: f64,
}

pub(super) struct Chooser<'a, 'm> {
    pub evaluator: &'a mut Evaluator<'m>,
    pub generators: &'a [Term],
    pub random: &'a mut fastrand::Rng,
}

impl Chooser<'_, '_> {
    /// At most `most` turns.
    pub fn choose(&mut self, most: usize) -> Eval<Turns> {
        let is_product = self.is_product();
        let probes = if is_product { 1 } else { FIRST_PROBES };
        let tries = (0..probes).map(|_| Ok(self.probe()?.breadth)).sum::<Eval<f64>>()? / probes as f64;
        let affordable = most as f64 * if is_product { 4.0 } else { TRIES_PER_TURN };
        if tries <= affordable { self.go_through(most) } else { self.draw(most, is_product) }
    }

    /// Whether the turns are all the combinations of some sets, so that one probe counts them.
    fn is_product(&self) -> bool {
        let generators = || self.generators.iter().filter_map(Generator::of);
        let is_own = |binder: &u32| generators().any(|own| own.local.id == *binder);
        let is_independent = |own: Generator<'_>| {
            own.is_assignment || !own.source.has(Has::LOCAL) || !own.source.free_locals().iter().any(is_own)
        };
        generators().all(|own| own.condition.is_omitted() && is_independent(own))
    }

    /// Counts every turn, and keeps each with the same chance.
    fn go_through(&mut self, most: usize) -> Eval<Turns> {
        let (mut kept, mut count) = (Vec::<Vec<Term>>::new(), 0);
        self.evaluator.for_each_binding(self.generators, &mut |evaluator| {
            let values =
                || evaluator.innermost_bindings(self.generators.len()).iter().map(|(_, own)| own.clone()).collect();
            count += 1;
            if count <= most {
                kept.push(values());
            } else if let Some(place) = kept.get_mut(self.random.usize(..count)) {
                *place = values();
            }
            Ok(true)
        })?;
        let weight = count as f64 / kept.len() as f64;
        Ok(Turns {
            chosen: kept.into_iter().map(|values| (values, weight)).collect(),
            count: count as f64,
            is_counted: true,
        })
    }

    /// As in Knuth's "Estimating the efficiency of backtrack programs".
    fn draw(&mut self, most: usize, is_product: bool) -> Eval<Turns> {
        let (mut chosen, mut seen, mut probes, mut found) = (Vec::new(), FxHashSet::default(), 0, 0.0);
        while chosen.len() < most && probes < most * PROBES_PER_TURN {
            probes += 1;
            if let Probe { values: Some(values), breadth } = self.probe()? {
                found += breadth;
                chosen.extend(seen.insert(values.clone()).then_some((values, breadth)));
            }
        }
        let (count, drawn) = (found / probes as f64, chosen.iter().map(|(_, breadth)| breadth).sum::<f64>());
        chosen.iter_mut().for_each(|(_, weight)| *weight *= count / drawn);
        Ok(Turns { chosen, count, is_counted: is_product })
    }

    fn probe(&mut self) -> Eval<Probe> {
        self.evaluator.with_bindings(|evaluator| {
            let (mut values, mut breadth) = (Vec::new(), 1.0);
            for term in self.generators {
                evaluator.check_progress(term.origin().unwrap_or_default())?;
                let generator = Generator::of(term).ok_or(Fault::Pending)?;
                let Some((member, size)) = any_member(evaluator, generator, self.random)? else {
                    return Ok(Probe { values: None, breadth });
                };
                breadth *= size;
                evaluator.bind(generator.local.id, member.clone());
                values.push(member);
                if !generator.condition.is_omitted() && !evaluator.bool(generator.condition)? {
                    return Ok(Probe { values: None, breadth });
                }
            }
            Ok(Probe { values: Some(values), breadth })
        })
    }
}

/// A random value of a generator, and how many it has.
fn any_member(
    evaluator: &mut Evaluator<'_>,
    generator: Generator<'_>,
    random: &mut fastrand::Rng,
) -> Eval<Option<(Term, f64)>> {
    let source = match generator.source {
        source if generator.is_assignment => return Ok(Some((evaluator.value_or_term(source)?, 1.0))),
        source if source.ty().is_array() => evaluator.list(source)?,
        source => evaluator.value(source)?,
    };
    let Some(set) = source.as_set() else {
        return Ok(random.choice(source.args()).map(|member| (member.clone(), source.args().len() as f64)));
    };
    if !set.is_finite() {
        return Err(Fault::Pending);
    }
    let mut skipped = random.i64(0..set.card().max(1));
    for &(low, high) in set.ranges() {
        if skipped <= high - low {
            return Ok(Some((Term::Int(low + skipped), set.card() as f64)));
        }
        skipped -= high - low + 1;
    }
    Ok(None)
}
