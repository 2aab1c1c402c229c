//! Small random models, each expression with its text and its meaning under the relational semantics.
use std::collections::BTreeSet;
use std::rc::Rc;

use fastrand::Rng;

mod composites;

/// The values of the names in scope, in order of declaration. A Boolean is 0 or 1, and a set a mask.
type Env = Vec<i64>;

/// The value, or `None` where the expression is undefined.
type Meaning = Rc<dyn Fn(&Env) -> Option<i64>>;

#[derive(Clone)]
struct Expr {
    text: String,
    meaning: Meaning,
}

fn expr(text: String, meaning: impl Fn(&Env) -> Option<i64> + 'static) -> Expr {
    Expr { text, meaning: Rc::new(meaning) }
}

/// A Boolean expression, which is false where something in it is undefined.
fn formula(text: String, holds: impl Fn(&Env) -> Option<bool> + 'static) -> Expr {
    expr(text, move |env| Some(holds(env).unwrap_or(false).into()))
}

impl Expr {
    fn at(&self, env: &Env) -> Option<i64> {
        (self.meaning)(env)
    }

    fn with(&self, env: &Env, value: i64) -> Option<i64> {
        self.at(&[env, &[value][..]].concat())
    }
}

/// An optional variable reaches the FlatZinc as its two parts.
pub const VARIABLES: [&str; 7] = ["x", "y", "v", "b", "s", "o_all_occurs", "o_all_value"];
const X: usize = 0;
const V: usize = 2;
const B: usize = 4;
const S: usize = 6;
const O: usize = 7;
const GLOBALS: usize = 9;
const TABLE: [i64; 6] = [2, 0, -1, 3, 1, 1];

pub struct Model {
    pub text: String,
    pub solutions: BTreeSet<Vec<i64>>,
}

struct Generator {
    random: Rng,
    /// The local integers in scope, which follow the globals in the environment.
    locals: usize,
    /// Whether to use option types, tuples and enums.
    has_composites: bool,
    /// Each takes one integer. The Boolean says whether it is a predicate.
    functions: Vec<(String, bool, Expr)>,
}

pub fn model(seed: u64) -> Model {
    let mut random = Rng::with_seed(seed);
    let mut generator = Generator { has_composites: random.bool(), random, locals: 0, functions: Vec::new() };
    let mut domains = [generator.domain(), generator.domain(), generator.domain(), generator.domain()];
    // Each model has about as many assignments to try, whether or not `o` can occur.
    let sizes = if generator.has_composites { [(1, 2), (2, 2), (3, 2)] } else { [(1, 3), (2, 3), (3, 0)] };
    for (domain, size) in sizes {
        let members = domains[domain].1.iter().copied().take(size).collect();
        domains[domain] = written(members);
    }
    let mut text =
        format!("var {}: x;\nvar {}: y;\narray[0..1] of var {}: v;\n", domains[0].0, domains[1].0, domains[2].0);
    text += "array[1..2] of var bool: b;\nvar set of 1..2: s;\narray[1..2, -1..1] of int: t = array2d(1..2, -1..1, [2, 0, -1, 3, 1, 1]);\n";
    text += &format!("var opt {}: o;\nenum E = {{A, B}} ++ C({{0, 1, 3}});\n", domains[3].0);
    for _ in 0..generator.random.usize(0..3) {
        text += &generator.function();
    }
    let constraints: Vec<_> = (0..generator.random.usize(1..3)).map(|_| generator.boolean(3, true)).collect();
    text.extend(constraints.iter().map(|constraint| format!("constraint {};\n", constraint.text)));

    let choices: [&[i64]; O] =
        [&domains[0].1, &domains[1].1, &domains[2].1, &domains[2].1, &[0, 1], &[0, 1], &[0, 2, 4, 6]];
    let extend = |envs: Vec<Env>, values: &&[i64]| {
        envs.iter().flat_map(|env| values.iter().map(move |value| [env, &[*value][..]].concat())).collect()
    };
    let parts_of_o = || domains[3].1.iter().map(|&value| [1, value]).chain([[0, 0]]);
    let all: Vec<Env> = choices.iter().fold(vec![Vec::new()], extend);
    let all = all.iter().flat_map(|env| parts_of_o().map(move |parts| [env, &parts[..]].concat()));
    Model {
        text,
        solutions: all
            .filter(|env| constraints.iter().all(|constraint| constraint.at(env) == Some(1)))
            .map(as_solved)
            .collect(),
    }
}

/// The solver has its own form of a set.
fn as_solved(mut env: Env) -> Env {
    env[S] = crate::flat_solver::mask((1..=2).filter(|member| env[S] >> member & 1 == 1));
    env
}

fn written(members: Vec<i64>) -> (String, Vec<i64>) {
    (format!("{members:?}").replace('[', "{").replace(']', "}"), members)
}

impl Generator {
    fn domain(&mut self) -> (String, Vec<i64>) {
        let low = self.random.i64(-2..2);
        let members: Vec<_> = if self.random.u8(..3) == 0 {
            vec![low, low + 2, low + 3]
        } else {
            (low..=low + self.random.i64(0..3)).collect()
        };
        written(members)
    }

    fn optional_domain(&mut self) -> (String, Option<Vec<i64>>) {
        let (text, members) = self.domain();
        if self.random.bool() { (text, Some(members)) } else { ("int".into(), None) }
    }

    /// Makes something with one more local in scope, and returns that local's name too.
    fn scoped<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> (String, T) {
        let name = format!("k{}", self.locals);
        self.locals += 1;
        let made = make(self);
        self.locals -= 1;
        (name, made)
    }

    fn function(&mut self) -> String {
        let (name, is_predicate, (domain, members)) =
            (format!("f{}", self.functions.len()), self.random.bool(), self.optional_domain());
        let (param, body) = self.scoped(|this| if is_predicate { this.boolean(2, false) } else { this.integer(2) });
        let text = format!(
            "{} {name}(var {domain}: {param}) = {};\n",
            if is_predicate { "predicate" } else { "function var int:" },
            body.text
        );
        let checked = expr(String::new(), move |env| {
            body.at(env).filter(|_| members.as_ref().is_none_or(|members| members.contains(&env[GLOBALS])))
        });
        self.functions.push((name, is_predicate, checked));
        text
    }

    fn call(&mut self, depth: u8, wants_predicate: bool) -> Option<Expr> {
        let (name, _, body) =
            self.random.choice(self.functions.clone()).filter(|function| function.1 == wants_predicate)?;
        let arg = self.integer(depth);
        Some(expr(format!("{name}({})", arg.text), move |env| body.with(&env[..GLOBALS].to_vec(), arg.at(env)?)))
    }

    fn leaf(&mut self) -> Expr {
        let (text, slot) = match self.random.usize(0..7 + 3 * self.locals) {
            0 | 1 => {
                let value = self.random.i64(-2..4);
                return expr(format!("({value})"), move |_| Some(value));
            }
            2 | 3 => ("x".to_string(), X),
            4 => ("y".to_string(), X + 1),
            cell @ (5 | 6) => (format!("v[{}]", cell - 5), V + cell - 5),
            local => (format!("k{}", (local - 7) / 3), GLOBALS + (local - 7) / 3),
        };
        expr(text, move |env| Some(env[slot]))
    }

    fn integer(&mut self, depth: u8) -> Expr {
        if depth == 0 || self.random.u8(..5) == 0 {
            return self.leaf();
        }
        if self.has_composites && self.random.u8(..3) == 0 {
            return self.integer_of_composites(depth - 1);
        }
        let (a, b, depth) = (self.integer(depth - 1), self.integer(depth - 1), depth - 1);
        let (first, second) = (a.text.clone(), b.text.clone());
        let binary = |text: String, apply: fn(i64, i64) -> Option<i64>| {
            let (a, b) = (a.clone(), b.clone());
            expr(text, move |env| apply(a.at(env)?, b.at(env)?))
        };
        match self.random.u8(..19) {
            0 => binary(format!("({first} + {second})"), i64::checked_add),
            1 => binary(format!("({first} - {second})"), i64::checked_sub),
            2 => binary(format!("({first} * {second})"), i64::checked_mul),
            3 => binary(format!("({first} div {second})"), i64::checked_div),
            4 => binary(format!("({first} mod {second})"), i64::checked_rem),
            5 => binary(format!("min({first}, {second})"), |a, b| Some(a.min(b))),
            6 => binary(format!("max([{first}, 1, {second}])"), |a, b| Some(a.max(b).max(1))),
            7 => binary(format!("abs({first} - {second})"), |a, b| Some((a - b).abs())),
            8 => binary(format!("t[{first}, {second}]"), |i, j| {
                ((1..=2).contains(&i) && j.abs() <= 1).then(|| TABLE[(3 * i + j - 2) as usize])
            }),
            9 => expr(format!("v[{first}]"), move |env| {
                a.at(env).filter(|index| (0..=1).contains(index)).map(|index| env[V + index as usize])
            }),
            10 => {
                let index = self.integer(depth);
                expr(format!("[{first}, {second}][{}]", index.text), move |env| {
                    [a.at(env)?, b.at(env)?].get(usize::try_from(index.at(env)? - 1).ok()?).copied()
                })
            }
            11 | 12 => self.conditional(depth, a, b),
            13 => {
                let truth = self.boolean(depth, false);
                Expr { text: format!("bool2int({})", truth.text), ..truth }
            }
            14 | 15 => self.binding(a, depth, |this| this.integer(depth)),
            16 => self.fold("sum", depth, |this| this.integer(depth), |values| values.iter().sum()),
            17 => {
                let set = self.set(depth);
                expr(format!("card({})", set.text), move |env| Some(set.at(env)?.count_ones().into()))
            }
            _ => self.call(depth, false).unwrap_or(a),
        }
    }

    fn set(&mut self, depth: u8) -> Expr {
        let (a, b) = match self.random.u8(..if depth == 0 { 3 } else { 6 }) {
            0 | 1 => return expr("s".into(), |env| Some(env[S])),
            2 => return expr("{2, 3}".into(), |_| Some(0b1100)),
            _ => (self.set(depth - 1), self.set(depth - 1)),
        };
        type Operator = fn(i64, i64) -> i64;
        let operators: [(&str, Operator); 4] =
            [("union", |a, b| a | b), ("intersect", |a, b| a & b), ("diff", |a, b| a & !b), ("symdiff", |a, b| a ^ b)];
        let Some((name, apply)) = self.random.choice(operators).filter(|_| self.random.u8(..4) > 0) else {
            return self.conditional(depth - 1, a, b);
        };
        expr(format!("({} {name} {})", a.text, b.text), move |env| Some(apply(a.at(env)?, b.at(env)?)))
    }

    fn conditional(&mut self, depth: u8, then: Expr, otherwise: Expr) -> Expr {
        let condition = self.boolean(depth, false);
        let text = format!("if {} then {} else {} endif", condition.text, then.text, otherwise.text);
        expr(text, move |env| if condition.at(env)? == 1 { then.at(env) } else { otherwise.at(env) })
    }

    /// A `let` with a definition, and perhaps a domain and a constraint.
    fn binding(&mut self, definition: Expr, depth: u8, body: impl FnOnce(&mut Self) -> Expr) -> Expr {
        let (domain, members) = self.optional_domain();
        let (name, (constraint, body)) =
            self.scoped(|this| (this.random.bool().then(|| this.boolean(depth, false)), body(this)));
        let item =
            constraint.as_ref().map(|constraint| format!("; constraint {}", constraint.text)).unwrap_or_default();
        expr(format!("(let {{ var {domain}: {name} = {}{item} }} in {})", definition.text, body.text), move |env| {
            let value =
                definition.at(env).filter(|value| members.as_ref().is_none_or(|members| members.contains(value)))?;
            body.with(env, value)
                .filter(|_| constraint.as_ref().is_none_or(|constraint| constraint.with(env, value) == Some(1)))
        })
    }

    /// A generator call, perhaps over nothing and perhaps with a `where`.
    fn fold(
        &mut self,
        name: &str,
        depth: u8,
        body: impl FnOnce(&mut Self) -> Expr,
        combine: fn(Vec<i64>) -> i64,
    ) -> Expr {
        let high = self.random.i64(-1..3);
        let (local, (filter, body)) =
            self.scoped(|this| (this.random.bool().then(|| this.boolean(depth.min(1), false)), body(this)));
        let clause = filter.as_ref().map(|filter| format!(" where {}", filter.text)).unwrap_or_default();
        expr(format!("{name}({local} in 0..{high}{clause})({})", body.text), move |env| {
            let passing =
                (0..=high).filter(|value| filter.as_ref().is_none_or(|filter| filter.with(env, *value) == Some(1)));
            passing.map(|value| body.with(env, value)).collect::<Option<_>>().map(combine)
        })
    }

    fn comparison(&mut self, a: Expr, b: Expr) -> Expr {
        type Test = fn(&i64, &i64) -> bool;
        let tests: [(&str, Test); 6] =
            [("=", i64::eq), ("!=", i64::ne), ("<", i64::lt), ("<=", i64::le), (">", i64::gt), (">=", i64::ge)];
        let (name, test) = self.random.choice(tests).unwrap();
        formula(format!("({} {name} {})", a.text, b.text), move |env| Some(test(&a.at(env)?, &b.at(env)?)))
    }

    /// In a positive context a `let` may declare a variable with no definition.
    fn boolean(&mut self, depth: u8, is_positive: bool) -> Expr {
        let choice = if depth == 0 { self.random.u8(..3) } else { self.random.u8(1..23) };
        let below = depth.saturating_sub(1);
        if self.has_composites && self.random.u8(..5) == 0 {
            return self.test_of_composites(below);
        }
        let mut connective = |name: &str, polarities: [bool; 2], apply: fn(bool, bool) -> bool| {
            let [a, b] = polarities.map(|stays_positive| self.boolean(below, is_positive && stays_positive));
            formula(format!("({} {name} {})", a.text, b.text), move |env| Some(apply(a.at(env)? == 1, b.at(env)? == 1)))
        };
        let made = match choice {
            6 => connective("/\\", [true, true], |a, b| a && b),
            7 | 8 => connective("\\/", [true, true], |a, b| a || b),
            9 => connective("->", [false, true], |a, b| !a || b),
            10 => connective("<->", [false, false], |a, b| a == b),
            11 => connective("xor", [false, false], |a, b| a != b),
            0 => {
                let cell = self.random.usize(..2);
                expr(format!("b[{}]", cell + 1), move |env| Some(env[B + cell]))
            }
            1..=5 => {
                let (a, b) = (self.integer(depth), self.integer(below));
                self.comparison(a, b)
            }
            12 => {
                let operand = self.boolean(below, false);
                expr(format!("(not {})", operand.text), move |env| Some(1 - operand.at(env)?))
            }
            13 => {
                let index = self.integer(below);
                expr(format!("b[{}]", index.text), move |env| {
                    index.at(env).filter(|index| (1..=2).contains(index)).map(|index| env[B + index as usize - 1])
                })
            }
            14 => {
                let (member, set) = (self.integer(below), self.set(below));
                formula(format!("({} in {})", member.text, set.text), move |env| {
                    Some(set.at(env)? >> member.at(env)?.clamp(0, 9) & 1 == 1)
                })
            }
            15 => {
                let (then, otherwise) = (self.boolean(below, is_positive), self.boolean(below, is_positive));
                self.conditional(below, then, otherwise)
            }
            16 => {
                let definition = self.integer(below);
                self.binding(definition, below, |this| this.boolean(below, is_positive))
            }
            17 => self.fold(
                "forall",
                below,
                |this| this.boolean(below, is_positive),
                |truths| (!truths.contains(&0)).into(),
            ),
            18 => {
                self.fold("exists", below, |this| this.boolean(below, is_positive), |truths| truths.contains(&1).into())
            }
            19 if is_positive => {
                let ((domain, members), (name, body)) = (self.domain(), self.scoped(|this| this.boolean(below, true)));
                let text = format!("(let {{ var {domain}: {name} }} in {})", body.text);
                formula(text, move |env| Some(members.iter().any(|value| body.with(env, *value) == Some(1))))
            }
            20 => {
                let (a, b) = (self.boolean(below, false), self.boolean(below, false));
                self.comparison(a, b)
            }
            21 => {
                let (a, b) = (self.set(below), self.set(below));
                formula(format!("({} subset {})", a.text, b.text), move |env| Some(a.at(env)? & !b.at(env)? == 0))
            }
            _ => self.call(below, true).unwrap_or_else(|| self.boolean(below, is_positive)),
        };
        formula(made.text.clone(), move |env| Some(made.at(env)? == 1))
    }
}
