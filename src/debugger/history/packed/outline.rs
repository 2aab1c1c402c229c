//! Which item each row of a state's listing is, without a list as long as the listing.
use std::ops::Range;

use crate::model::print::{Item, Scope};
use crate::model::{Model, VarId};

/// Runs of rows. The declarations in a run follow each other, all constraints are one run, and any other item is one.
pub(crate) struct Outline {
    /// The rows of each, and its first item.
    runs: Vec<(Range<usize>, Item)>,
    /// The rows that the constraints take.
    pub constraints: Range<usize>,
}

impl Outline {
    pub(super) fn of(model: &Model, constraint_rows: usize) -> Outline {
        let mut outline = Outline { runs: Vec::new(), constraints: 0..0 };
        for item in model.items(Scope::Users) {
            let start = outline.len();
            match (item, outline.runs.last_mut()) {
                (Item::Decl(_), Some((rows, first))) if item == later(*first, rows.len()) => rows.end += 1,
                (Item::Constraint(0), _) => {
                    outline.constraints = start..start + constraint_rows;
                    outline.runs.push((outline.constraints.clone(), item));
                }
                (Item::Constraint(_), _) => {}
                _ => outline.runs.push((start..start + 1, item)),
            }
        }
        outline
    }

    pub fn len(&self) -> usize {
        self.runs.last().map_or(0, |(rows, _)| rows.end)
    }

    /// The item of a row. For the row of any constraint, this is the first constraint.
    pub fn item(&self, row: usize) -> Item {
        self.runs_from(row).next().expect("the row is in the listing").1
    }

    /// The runs from a row on, each with its first item. The first is cut to start at that row.
    pub(super) fn runs_from(&self, row: usize) -> impl Iterator<Item = (Range<usize>, Item)> {
        self.runs[self.runs.partition_point(|(rows, _)| rows.end <= row)..].iter().map(move |(rows, first)| {
            let start = rows.start.max(row);
            (start..rows.end, later(*first, start - rows.start))
        })
    }
}

/// The item so many rows further on in its run.
pub(super) fn later(first: Item, rows: usize) -> Item {
    if let Item::Decl(id) = first { Item::Decl(VarId(id.0 + rows as u32)) } else { first }
}
