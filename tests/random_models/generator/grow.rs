//! Makes a model from a seed. Each model draws on a few topics, so that it has enough of each for them to meet.
use fastrand::Rng;

use super::form::{Form, Piece, Sort};
use super::forms::{self, Topic};
use super::tree::{Expr, Model};
use super::variables::VARIABLES;

/// A model that has this many assignments to try gets no further variable.
const ENOUGH_ASSIGNMENTS: usize = 24;

const OPTIONAL_STEPS: [&str; 8] = [
    "domain-tightening",
    "negation-pushing",
    "clause-distribution",
    "bounds-analysis",
    "cse",
    "presolve",
    "dead-code-removal",
    "half-reification",
];

/// Each with the odds against a model having it.
const OPTIONAL_TOPICS: [(Topic, u8); 9] = [
    (Topic::Sets, 3),
    (Topic::Loops, 3),
    (Topic::LongLoops, 12),
    (Topic::Optionals, 5),
    (Topic::Records, 6),
    (Topic::Enums, 6),
    (Topic::Calls, 3),
    (Topic::Globals, 3),
    (Topic::Annotations, 2),
];

struct Grower {
    random: Rng,
    topics: Vec<Topic>,
    model: Model,
    /// How many ways there are to give the variables so far their values.
    assignments: usize,
    /// The definitions being made, which must not come to mention themselves.
    unfinished: Vec<&'static str>,
}

#[derive(Clone, Copy)]
struct Room {
    depth: u8,
    locals: usize,
}

pub fn model(seed: u64) -> Model {
    let mut random = Rng::with_seed(seed);
    let topics = OPTIONAL_TOPICS.iter().filter(|(_, odds)| random.u8(..odds) == 0).map(|(topic, _)| *topic).collect();
    let mut grower = Grower::new(random, topics);
    for _ in 0..grower.random.usize(1..=2) {
        let depth = grower.random.u8(3..=5);
        grower.add_item(Sort::Constraint, depth);
    }
    if grower.random.u8(..4) == 0 {
        grower.add_narrowing();
    }
    if grower.topics.contains(&Topic::Annotations) && grower.random.bool() {
        grower.add_item(Sort::Solve, 1);
    }
    grower.model.skipped_step = OPTIONAL_STEPS.get(grower.random.usize(..2 * OPTIONAL_STEPS.len())).copied();
    grower.model
}

/// Constraints on `x` alone, which ask about its bounds. Direct evaluation cannot tell what they mean.
pub fn model_of_one_turn(seed: u64) -> Model {
    let mut grower = Grower::new(Rng::with_seed(seed), vec![Topic::Reflection, Topic::Loops]);
    grower.assignments = ENOUGH_ASSIGNMENTS;
    for _ in 0..2 {
        let depth = grower.random.u8(1..=3);
        grower.add_item(Sort::Constraint, depth);
    }
    grower.model
}

impl Grower {
    fn new(random: Rng, mut topics: Vec<Topic>) -> Grower {
        topics.push(Topic::Core);
        let model = Model { items: Vec::new(), definitions: Vec::new(), skipped_step: None };
        let mut grower = Grower { random, topics, model, assignments: 1, unfinished: Vec::new() };
        grower.define("x");
        grower
    }

    fn add_item(&mut self, sort: Sort, depth: u8) {
        let item = self.expr(sort, Room { depth, locals: 0 });
        self.model.items.push(item);
    }

    /// A constraint that changes a domain while the others are still being flattened.
    fn add_narrowing(&mut self) {
        let forms: Vec<_> = forms::of_sort(Sort::Constraint).iter().filter(|own| own.0 == Topic::Narrowing).collect();
        let forms: Vec<_> = forms.into_iter().filter(|(_, form)| self.can_define_all(form)).collect();
        let (_, form) = self.random.choice(forms).unwrap();
        let item = self.filled(form, Room { depth: 1, locals: 0 });
        self.model.items.insert(0, item);
    }

    fn define(&mut self, name: &'static str) {
        if self.model.definition(name).is_some() {
            return;
        }
        self.unfinished.push(name);
        let definition = self.expr(Sort::Definition(name), Room { depth: 3, locals: 0 });
        self.unfinished.pop();
        self.model.definitions.push(definition);
        if let Some(variable) = VARIABLES.iter().find(|variable| variable.name == name) {
            self.assignments *= self.model.values_of(variable).len();
        }
    }

    fn expr(&mut self, sort: Sort, room: Room) -> Expr {
        let is_item = matches!(sort, Sort::Constraint | Sort::Solve | Sort::Definition(_));
        let has_only_leaves = matches!(sort, Sort::Domain | Sort::Annotations);
        let wants_leaf = room.depth == 0 || has_only_leaves || self.random.u8(..5) == 0;
        let suits = |(topic, form): &&(Topic, Form)| {
            self.has_topic(*topic, sort) && (is_item || form.is_leaf() == wants_leaf) && self.can_stand(form, room)
        };
        let candidates: Vec<_> = forms::of_sort(sort).iter().filter(suits).collect();
        let mut ticket = self.random.u32(..candidates.iter().map(|(_, form)| form.weight).sum::<u32>());
        let is_drawn = |(_, form): &&(Topic, Form)| ticket.checked_sub(form.weight).map(|rest| ticket = rest).is_none();
        let (topic, form) = candidates.into_iter().find(is_drawn).unwrap();
        if *topic != Topic::LongLoops {
            return self.filled(form, room);
        }
        // One long loop in a model is enough, and its body is copied many times.
        self.topics.retain(|own| own != topic);
        self.filled(form, Room { depth: room.depth.min(2), ..room })
    }

    /// A sort such as `Set` has its own topic's forms wherever an operand of it is called for.
    fn has_topic(&self, topic: Topic, sort: Sort) -> bool {
        self.topics.contains(&topic) || topic.own_sort() == Some(sort) || matches!(sort, Sort::Definition(_))
    }

    fn can_stand(&self, form: &Form, room: Room) -> bool {
        let lacks_local = |piece: &Piece| matches!(piece, Piece::Local(depth) if *depth >= room.locals);
        !form.pieces.iter().any(lacks_local) && self.can_define_all(form)
    }

    fn can_define_all(&self, form: &Form) -> bool {
        form.mentions.iter().all(|name| {
            let is_new_variable =
                || VARIABLES.iter().any(|own| own.name == *name) && self.model.definition(name).is_none();
            !self.unfinished.contains(name) && (self.assignments < ENOUGH_ASSIGNMENTS || !is_new_variable())
        })
    }

    fn filled(&mut self, form: &'static Form, room: Room) -> Expr {
        form.mentions.iter().for_each(|name| self.define(name));
        let operands = form.operands.iter().map(|operand| {
            let depth = if operand.is_leaf { 0 } else { room.depth.saturating_sub(1) };
            self.expr(operand.sort, Room { depth, locals: room.locals + usize::from(operand.sees_own_local) })
        });
        Expr { form, operands: operands.collect() }
    }
}
