//! Whether each step keeps the solutions, and if one does not, which rewrite and which solution.
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::compile::Error;
use crate::debugger::history::Position;
use crate::debugger::prose::{counted, single_spaced};
use crate::debugger::provenance::stack;
use crate::debugger::refusal::reason;
use crate::debugger::reply::Answer;
use crate::debugger::solving::{Flags, Oracle, Solutions, conclude, overlaid_definition, with_own_library};
use crate::debugger::text::{Line, Role};
use crate::debugger::view::rewrite_lines;
use crate::debugger::{Session, Verb};
use crate::model::{Base, Decl, Model, OBJECTIVE, Term, VarId};

const USUAL_MOST_SOLUTIONS: u64 = 10_000;
/// States are flattened without the steps that only improve the result, so that these are put to the test too.
const DISTRUSTED: [&str; 4] = ["cse", "presolve", "half-reification", "boolean-sum-selection"];

pub(super) const VERBS: &[Verb] = &[Verb::new("verify", "[-n N] [-t MS]", verify).help(
    "Check that no step changes the solutions",
    "Lists all solutions of each state to the end, and names the first step and rewrite that change them, with a
    counter-example. A library given with -I, -G or --solver is held against the built-in one. The answer is `same`,
    `differs`, or `not settled within the limit` of N solutions, 10000 unless given, or of -t milliseconds, 60000.",
)];

fn verify(session: &mut Session, arguments: &str) -> Answer {
    let flags = Flags::parse(&VERBS[0], arguments)?;
    let oracle = Oracle::new(session, flags.time_limit, &DISTRUSTED)?;
    let most = flags.most_solutions.unwrap_or(USUAL_MOST_SOLUTIONS);
    let mut verifier = Verifier { oracle, most, known: FxHashMap::default(), doubt: None };
    let lines = verifier.run(session);
    conclude(session, &verifier.oracle, lines)
}

struct Verifier {
    oracle: Oracle,
    most: u64,
    /// By FlatZinc, which many states have in common.
    known: FxHashMap<String, Rc<Solutions>>,
    /// The first thing that keeps the answer from being `same`.
    doubt: Option<String>,
}

/// An assignment that is certainly a solution on one side only.
struct Witness {
    solution: String,
    is_new: bool,
}

impl Verifier {
    fn run(&mut self, session: &mut Session) -> Result<Vec<Line>, Error> {
        let source = session.timeline.source().model.clone();
        let is_free_float = |(id, decl): &(VarId, &Decl)| {
            decl.ty.is_var() && decl.ty.base == Base::Float && source.definition_of(*id).is_none()
        };
        if let Some((_, decl)) = source.live_decls().find(is_free_float) {
            let text =
                format!("not settled within the limit: `{}` is a float, whose values cannot be listed.", decl.name);
            return Ok(vec![Line::new(Role::Warning, text)]);
        }
        self.oracle.monitor.report("verifying the source".into());
        let expected = self.solutions(&source, &source)?;
        self.note_if_incomplete(&expected, "the source");
        let last = session.timeline.reach_end()?;
        for state in 1..=last {
            self.oracle.monitor.report(format!("verifying state {state} of {last}"));
            let found =
                self.try_solutions(&source, &session.timeline.whole(state).snapshot.model, &format!("state {state}"))?;
            if let Some(witness) = witness(&expected, &found) {
                return self.blame_step(session, state, &expected, witness);
            }
        }
        if session.timeline.failure(last).is_some() {
            self.doubt.get_or_insert(format!("the run fails in state {last}"));
        }
        Ok(match &self.doubt {
            Some(doubt) => vec![
                Line::new(Role::Warning, format!("not settled within the limit: {doubt}.")),
                Line::plain("No difference was found, which proves nothing."),
            ],
            None => {
                let solutions = counted(expected.found.len(), "solution");
                vec![
                    Line::new(Role::Heading, "same")
                        .with(Role::Plain, format!(": states 0 to {last} have the same {solutions}, for this data.")),
                ]
            }
        })
    }

    /// The solutions of a state, on all the variables of its source that nothing defines.
    fn solutions(&mut self, source: &Model, state: &Model) -> Result<Rc<Solutions>, Error> {
        let mut shown = source.clone();
        for (id, _) in source.live_decls().filter(|(_, decl)| decl.ty.is_var()) {
            shown.decl_mut(id).annotations = Term::Omitted;
        }
        let mut flat = self.oracle.flatten(with_own_library(state.clone()))?;
        // An array that has been made a list already would now be taken to have been one from the start.
        for (id, decl) in state.live_decls().filter(|(_, decl)| decl.source_shape.is_some()) {
            flat.decl_mut(id).source_shape = decl.source_shape.clone();
        }
        let text = crate::formats::flatzinc::write(&flat).map_err(|error| Error::in_model(&error, &flat))?;
        if let Some(known) = self.known.get(&text) {
            return Ok(known.clone());
        }
        // One more than the limit shows that there are more.
        let found = Rc::new(self.oracle.enumerate(&shown, flat, self.most + 1, self.oracle.time_left() / 2)?);
        self.known.insert(text, found.clone());
        Ok(found)
    }

    /// A state that cannot be solved is a doubt, and says nothing of the others.
    fn try_solutions(&mut self, source: &Model, state: &Model, name: &str) -> Result<Rc<Solutions>, Error> {
        if self.oracle.time_left().as_millis() < 2 {
            self.doubt.get_or_insert(format!("time ran out before {name}"));
            return Ok(Rc::default());
        }
        let found = self.solutions(source, state).unwrap_or_else(|error| {
            self.doubt.get_or_insert(format!("{name} cannot be solved: {}", reason(&error)));
            Rc::default()
        });
        self.note_if_incomplete(&found, name);
        self.oracle.monitor.check().map(|()| found)
    }

    fn note_if_incomplete(&mut self, solutions: &Solutions, name: &str) {
        if !solutions.is_complete {
            self.doubt.get_or_insert(match solutions.found.len() as u64 > self.most {
                true => format!("{name} has more than {}", counted(self.most, "solution")),
                false => format!("time ran out on {name}"),
            });
        }
    }

    /// Halves the step's rewrites down to one that changes the solutions.
    fn blame_step(
        &mut self,
        session: &mut Session,
        state: usize,
        expected: &Solutions,
        mut known: Witness,
    ) -> Result<Vec<Line>, Error> {
        let (timeline, earlier_doubt) = (&mut session.timeline, self.doubt.take());
        let (mut sound, mut unsound) = (0, timeline.as_rewrite(Position::whole(state)).rewrites);
        while sound + 1 < unsound && self.doubt.is_none() {
            let middle = Position { state: state - 1, rewrites: sound.midpoint(unsound) };
            let moment = timeline.moment(middle)?;
            match witness(
                expected,
                &*self.try_solutions(&timeline.source().model, &moment.snapshot.model, "a rewrite")?,
            ) {
                Some(witness) => (unsound, known) = (middle.rewrites, witness),
                None => sound = middle.rewrites,
            }
        }
        let step = timeline.run(state).map_or("", |run| &run.step.name);
        let mut lines = vec![differs(format!("{step} changes the solutions, from state {} to {state}.", state - 1))];
        lines.extend(
            earlier_doubt.map(|doubt| Line::new(Role::Warning, format!("An earlier step may do so too: {doubt}."))),
        );
        lines.extend(known.lines());
        let moment = timeline.moment(Position { state: state - 1, rewrites: unsound })?;
        if let Some(rewrite) = moment.rewrite.as_ref().filter(|_| self.doubt.is_none()) {
            lines.push(Line::new(
                Role::Heading,
                format!("The rewrite is state {}:", Position { state: state - 1, rewrites: unsound }),
            ));
            lines.extend(rewrite_lines(rewrite, &moment.snapshot));
            lines.extend(stack::backtrace(&moment.snapshot, rewrite.origin, false));
            let (after, model) = (&moment.snapshot, &moment.snapshot.model);
            lines.extend(overlaid_definition(model, rewrite).map(|function| {
                let place = stack::file_and_line(model, function.origin.span);
                let text =
                    format!("It uses {} from {place}, which disagrees with the built-in library.", function.name);
                Line::new(Role::Heading, text).anchored(after, function.origin, None)
            }));
        }
        Ok(lines)
    }
}

fn differs(text: String) -> Line {
    Line::new(Role::Error, "differs").with(Role::Plain, format!(": {text}"))
}

/// A solution missing from a list is missing from the model only if the list is complete.
fn witness(old: &Solutions, new: &Solutions) -> Option<Witness> {
    // A step may remove an objective that is fixed, and may round one that is a float in another way.
    let is_whole_objective = |line: &str| line.starts_with(OBJECTIVE) && !line.contains('.');
    let has_objective = |side: &Solutions| side.found.first().is_some_and(|text| text.lines().any(is_whole_objective));
    let is_compared = |line: &&str| !line.starts_with(OBJECTIVE) || has_objective(old) && has_objective(new);
    let [old_set, new_set] = [old, new].map(|side| {
        let compared = |text: &String| text.lines().filter(is_compared).collect::<Vec<_>>().join(" ");
        side.found.iter().map(compared).collect::<std::collections::BTreeSet<_>>()
    });
    let gained = new_set.difference(&old_set).next().filter(|_| old.is_complete);
    let lost = old_set.difference(&new_set).next().filter(|_| new.is_complete);
    Some(Witness { solution: gained.or(lost)?.clone(), is_new: gained.is_some() })
}

impl Witness {
    fn lines(&self) -> [Line; 2] {
        let claim = match self.is_new {
            true => "This is no solution, but the step makes it one:",
            false => "This is a solution, but the step rules it out:",
        };
        [Line::plain(claim), Line::plain("  ").with_code(&single_spaced(&self.solution))]
    }
}
