//! Rows of an array that can change places in every solution: a symmetry that nothing breaks.
use rustc_hash::FxHashSet;

use crate::debugger::advice::evidence::Evidence;
use crate::debugger::advice::finding::Finding;
use crate::debugger::advice::term_graph::TermGraph;
use crate::debugger::advice::variables::reached_from;
use crate::debugger::prose::{counted, first_few};
use crate::model::{Decl, Shape, Term};

/// A smaller model is solved at once, symmetry and all.
const FEWEST_CONSTRAINTS: usize = 100;
/// An exchange that moves fewer terms is of a corner of the model.
const FEWEST_MOVED: usize = 20;
/// Where only some indices are alike, as the data happens to have it, they must give this many copies of a solution.
const FEWEST_COPIES_BY_DATA: f64 = 100.0;
/// The tests of one index set stop once they have done this much work for each term of the model.
const WORK_FOR_EACH_TERM: usize = 200;

/// An array of decisions.
struct Array<'a> {
    written: &'a Decl,
    shape: Shape,
    elements: &'a [Term],
}

/// The arrays that one index set runs through, each with its dimension.
type Axis = Vec<(usize, usize)>;

/// The indices of an axis that can change places, in classes of two or more.
struct Symmetry<'a> {
    axis: Vec<(&'a Array<'a>, usize)>,
    classes: Vec<Vec<i64>>,
}

/// Only the largest symmetry is told, since orders that break two of them may rule out every solution.
pub(super) fn find(evidence: &Evidence) -> Vec<Finding> {
    if evidence.result.size().constraints < FEWEST_CONSTRAINTS {
        return Vec::new();
    }
    let (arrays, mut graph) = (arrays(evidence), TermGraph::of(&evidence.unrolled.model));
    let symmetries = axes(&arrays).into_iter().map(|axis| {
        let axis: Vec<_> = axis.into_iter().map(|(array, dimension)| (&arrays[array], dimension)).collect();
        Symmetry { classes: classes(&mut graph, &axis), axis }
    });
    // Rows that are not searched may only follow from others, and those that the data makes alike are then equal.
    let searched = reached_from(&evidence.unrolled.model, [&evidence.unrolled.model.solve.annotations]);
    let is_searched = |own: &Symmetry<'_>| {
        own.axis.iter().flat_map(|(array, _)| array.elements).filter_map(Term::as_var).any(|id| searched.contains(&id))
    };
    let worthy = symmetries.filter(|own| match own.is_whole() {
        true => searched.is_empty() || is_searched(own),
        false => own.digits() >= FEWEST_COPIES_BY_DATA.log10() && is_searched(own),
    });
    let largest = worthy.reduce(|best, next| if next.digits() > best.digits() { next } else { best });
    largest.iter().map(Symmetry::advise).collect()
}

fn arrays(evidence: &Evidence) -> Vec<Array<'_>> {
    let free: FxHashSet<_> = evidence.declared.iter().map(|declared| (declared.span, declared.name)).collect();
    let declared = evidence.source.model.live_decls().filter(|(_, decl)| free.contains(&(decl.origin.span, decl.name)));
    let with_elements = declared.filter_map(|(id, written)| {
        let definition = &evidence.unrolled.model.decl(id).definition;
        let elements = definition.elements().filter(|elements| !elements.is_empty())?;
        Some(Array { written, shape: definition.literal_shape()?, elements })
    });
    with_elements.collect()
}

/// Dimensions go together if their index sets are written alike, or else if they are equal.
/// Where an array has two such, one axis has the first and another the last.
fn axes(arrays: &[Array<'_>]) -> Vec<Axis> {
    let (mut axes, mut seen) = (Vec::new(), FxHashSet::default());
    let written = |array: &Array<'_>, dimension: usize| array.written.index_sets.args().get(dimension).cloned();
    let dimensions = arrays.iter().flat_map(|own| (0..own.shape.0.len()).map(move |each| (own, each)));
    let index_sets = dimensions.map(|(array, dimension)| (array.shape.0[dimension], written(array, dimension)));
    let index_sets: Vec<_> = index_sets.filter(|own| seen.insert(own.clone())).collect();
    for (by_text, is_last) in [(true, false), (true, true), (false, false), (false, true)] {
        for (range, text) in &index_sets {
            let dimension_of = |(number, other): (usize, &Array<'_>)| {
                let is_alike =
                    |&own: &usize| other.shape.0[own] == *range && (!by_text || written(other, own) == *text);
                let mut alike = (0..other.shape.0.len()).filter(is_alike);
                Some((number, if is_last { alike.next_back() } else { alike.next() }?))
            };
            let axis: Axis = arrays.iter().enumerate().filter_map(dimension_of).collect();
            axes.extend((!axes.contains(&axis)).then_some(axis));
        }
    }
    axes
}

fn classes(graph: &mut TermGraph<'_>, axis: &[(&Array<'_>, usize)]) -> Vec<Vec<i64>> {
    let (low, high) = axis[0].0.shape.0[axis[0].1];
    let most_work = graph.work + graph.len() * WORK_FOR_EACH_TERM;
    // Each class with the slice of its first index. Whatever can change places with that can with them all.
    let mut classes = Vec::<(Vec<usize>, Vec<i64>)>::new();
    for index in low..=high {
        if graph.work > most_work {
            break;
        }
        let slice: Vec<_> =
            axis.iter().flat_map(|own| own.0.slice(own.1, index)).map(|own| graph.vertex(own)).collect();
        let mut is_alike = |first| graph.moved_by_symmetry(first, &slice).is_some_and(|moved| moved >= FEWEST_MOVED);
        match classes.iter().position(|(first, _)| is_alike(first)) {
            Some(class) => classes[class].1.push(index),
            None => classes.push((slice, vec![index])),
        }
    }
    classes.into_iter().map(|(_, indices)| indices).filter(|indices| indices.len() > 1).collect()
}

impl Array<'_> {
    fn slice(&self, dimension: usize, index: i64) -> impl Iterator<Item = &Term> {
        let mut block = self.shape.clone();
        block.0[dimension] = (index, index);
        self.shape.offsets_in(&block).into_iter().map(|offset| &self.elements[offset])
    }

    /// As in `x[i, ..]`.
    fn slice_text(&self, dimension: usize, index: &str) -> String {
        let indices: Vec<_> = (0..self.shape.0.len()).map(|own| if own == dimension { index } else { ".." }).collect();
        format!("{}[{}]", self.written.name, indices.join(", "))
    }
}

impl Symmetry<'_> {
    fn is_whole(&self) -> bool {
        let (array, dimension) = self.axis[0];
        self.classes.first().is_some_and(|class| class.len() as i64 == array.shape.extent(dimension))
    }

    /// The logarithm of how many orders there are.
    fn digits(&self) -> f64 {
        self.classes.iter().flat_map(|class| 1..=class.len()).map(|factor| (factor as f64).log10()).sum()
    }

    fn advise(&self) -> Finding {
        let ((array, dimension), digits) = (self.axis[0], self.digits());
        let text = |&(array, dimension): &(&Array<'_>, usize)| format!("`{}`", array.slice_text(dimension, "i"));
        let slices = first_few(&self.axis.iter().map(text).collect::<Vec<_>>(), 4);
        let (which, pairs) = match self.is_whole() {
            true => (format!("the {} values of `i`", self.classes[0].len()), "each `i` and the next, `j`"),
            false => {
                let example = first_few(&self.classes[0].iter().map(i64::to_string).collect::<Vec<_>>(), 4);
                let groups = counted(self.classes.len(), "group");
                (
                    format!("with this data, {groups} of `i`, such as {example},"),
                    "each `i` and the next `j` with the same data",
                )
            }
        };
        let [own, next] = ["i", "j"].map(|index| array.slice_text(dimension, index));
        let order = match array.shape.0.len() {
            1 => format!("{own} <= {next}"),
            2 => format!("lex_lesseq({own}, {next})"),
            _ => format!("lex_lesseq(array1d({own}), array1d({next}))"),
        };
        let copies =
            if digits < 9.0 { format!("{:.0}", 10f64.powf(digits)) } else { format!("10^{:.0}", digits.ceil()) };
        Finding {
            span: array.written.origin.span,
            message: format!("{which} are interchangeable in {slices}, and nothing breaks that symmetry"),
            cost: format!("each solution and each dead end recurs in up to {copies} orders"),
            remedy: format!("unless all those orders are wanted, `symmetry_breaking_constraint({order})` for {pairs}"),
        }
    }
}
