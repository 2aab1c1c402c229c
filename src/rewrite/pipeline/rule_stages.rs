//! The places of user-written rules in a pipeline. The rules themselves are a layer up.
use std::ops::Range;
use std::sync::Arc;

use super::cursor::Cursor;
use super::ron_file::{FileError, RonFile, Unknown};
use super::stages::{Group, Pipeline};

/// As `before`, this means before the first step of any pipeline.
const START: &str = "everything";

/// Steps to add to a pipeline, and the step or group that they go before or after.
pub(crate) struct Insertion {
    pub steps: Vec<String>,
    pub before: Option<String>,
    pub after: Option<String>,
    pub file: Arc<RonFile>,
}

impl Pipeline {
    /// Each insertion runs once. What it makes may need any step, so the pipeline goes on from its first group.
    pub fn with_insertions(mut self, insertions: &[Insertion]) -> Result<Pipeline, FileError> {
        if insertions.is_empty() {
            return Ok(self);
        }
        let mut placed = Vec::new();
        for insertion in insertions {
            let steps = insertion.steps.iter().map(|name| self.catalog.index_of(name)).collect::<Result<Vec<_>, _>>();
            let found = self.place_of(insertion).and_then(|place| Ok((place, steps?)));
            placed.push(found.map_err(|unknown| unknown.in_file(&insertion.file))?);
        }
        placed.sort_by_key(|(place, _)| *place);
        let (plain, mut start) = (self.clone(), 0);
        (self.order, self.groups, self.returns) = Default::default();
        for (place, steps) in placed {
            self.append_part(&plain, start..place);
            self.order.extend(steps);
            start = plain.first_group().map_or(place, |group| group.stages.start.min(place));
        }
        self.append_part(&plain, start..plain.order.len());
        Ok(self)
    }

    fn first_group(&self) -> Option<&Group> {
        self.groups.iter().min_by_key(|group| group.stages.start)
    }

    fn place_of(&self, insertion: &Insertion) -> Result<usize, Unknown> {
        let steps = self.steps().enumerate().map(|(stage, step)| (step.name.as_str(), stage..stage + 1));
        let stages: Vec<_> =
            self.groups.iter().map(|group| (group.name.as_str(), group.stages.clone())).chain(steps).collect();
        let find = |name: &str| {
            let unknown = || {
                Unknown::among(
                    &format!("stage of the {} pipeline", self.name),
                    name,
                    stages.iter().map(|stage| stage.0),
                )
            };
            stages.iter().find(|stage| stage.0 == name).map(|stage| stage.1.clone()).ok_or_else(unknown)
        };
        match (insertion.before.as_deref(), insertion.after.as_deref()) {
            (None, None) => Ok(self.first_group().map_or(0, |group| group.stages.start)),
            (Some(START), None) => Ok(0),
            (Some(name), None) => Ok(find(name)?.start),
            (None, Some(name)) => Ok(find(name)?.end),
            (Some(_), Some(name)) => {
                Err(Unknown { word: name.into(), message: "give `before` or `after`, not both".into() })
            }
        }
    }

    /// A group that the part cuts short still repeats, as far as it goes.
    fn append_part(&mut self, whole: &Pipeline, part: Range<usize>) {
        let offset = self.order.len();
        let moved = |stage: usize| stage.clamp(part.start, part.end) - part.start + offset;
        let groups = whole
            .groups
            .iter()
            .map(|group| Group { stages: moved(group.stages.start)..moved(group.stages.end), ..group.clone() });
        self.groups.extend(groups.filter(|group| !group.stages.is_empty()));
        self.returns.extend(whole.returns.range(part.clone()).map(|(&stage, &start)| (moved(stage), moved(start))));
        self.order.extend_from_slice(&whole.order[part.clone()]);
    }

    /// Where to go on after rules have run out of order: the latest start of the first group.
    pub fn rewound(&self, cursor: &Cursor) -> Cursor {
        let first = self.first_group().map(|group| &group.name);
        let starts = self.groups.iter().filter(|group| Some(&group.name) == first).map(|group| group.stages.start);
        let mut rewound = self.start();
        rewound.stage = starts.filter(|&start| start <= cursor.stage).max().unwrap_or(cursor.stage);
        rewound
    }
}
