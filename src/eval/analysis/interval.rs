//! Interval arithmetic. Where a value would overflow, a bound becomes infinite instead.
use crate::model::{FloatFunction, INFINITY, IntSet, NEG_INFINITY, Op};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ints {
    pub low: i64,
    pub high: i64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Floats {
    pub low: f64,
    pub high: f64,
}

/// What bounds need from either kind of interval.
pub(crate) trait Interval: Copy {
    const ALL: Self;
    const EMPTY: Self;
    fn hull(self, other: Self) -> Self;
    fn meet(self, other: Self) -> Self;
    /// The results of a unary operator.
    fn map(self, op: Op) -> Self;
    /// The results of a binary operator, wherever it is defined.
    fn combine(self, op: Op, other: Self) -> Self;
}

fn is_infinite(bound: i64) -> bool {
    bound == INFINITY || bound <= NEG_INFINITY
}

fn product(a: i64, b: i64) -> i64 {
    a.saturating_mul(b).max(NEG_INFINITY)
}

impl Ints {
    pub const BOOLEAN: Ints = Ints { low: 0, high: 1 };

    pub fn exactly(value: i64) -> Ints {
        Ints { low: value, high: value }
    }

    pub fn of(set: &IntSet) -> Ints {
        let (low, high) = set.hull();
        Ints { low, high }
    }

    pub fn to_set(self) -> IntSet {
        IntSet::range(self.low, self.high)
    }

    pub fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub fn is_finite(self) -> bool {
        !is_infinite(self.low) && !is_infinite(self.high)
    }

    pub fn contains(self, value: i64) -> bool {
        self.low <= value && value <= self.high
    }

    /// As `combine` with a product, for one factor.
    #[inline]
    pub fn scaled(self, factor: i64) -> Ints {
        let (a, b) = (product(self.low, factor), product(self.high, factor));
        Ints::new(a.min(b), a.max(b))
    }

    pub fn square(self) -> Ints {
        let size = self.map(Op::Abs);
        size.combine(Op::Mul, size)
    }

    /// A bound that overflows is no longer known, in either direction.
    fn new(low: i64, high: i64) -> Ints {
        Ints {
            low: if is_infinite(low) { NEG_INFINITY } else { low },
            high: if is_infinite(high) { INFINITY } else { high },
        }
    }

    fn corners(self, other: Ints, apply: impl Fn(i64, i64) -> i64) -> Ints {
        let corners = [
            apply(self.low, other.low),
            apply(self.low, other.high),
            apply(self.high, other.low),
            apply(self.high, other.high),
        ];
        Ints::new(corners.into_iter().fold(INFINITY, i64::min), corners.into_iter().fold(NEG_INFINITY, i64::max))
    }

    fn quotient(self, divisor: Ints) -> Ints {
        let divide = |a: i64, b: i64| if is_infinite(a) { a.signum() * b.signum() * INFINITY } else { a / b };
        let sides = [divisor.meet(Ints { low: 1, high: INFINITY }), divisor.meet(Ints { low: NEG_INFINITY, high: -1 })];
        let results = sides.into_iter().filter(|side| !side.is_empty()).map(|side| self.corners(side, divide));
        results.reduce(Ints::hull).unwrap_or(Ints::exactly(0))
    }
}

impl Interval for Ints {
    const ALL: Ints = Ints { low: NEG_INFINITY, high: INFINITY };
    const EMPTY: Ints = Ints { low: INFINITY, high: NEG_INFINITY };

    fn hull(self, other: Ints) -> Ints {
        Ints { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    fn meet(self, other: Ints) -> Ints {
        Ints { low: self.low.max(other.low), high: self.high.min(other.high) }
    }

    fn map(self, op: Op) -> Ints {
        let negated = Ints { low: self.high.saturating_neg(), high: self.low.saturating_neg() };
        match op {
            Op::Neg => negated,
            Op::Abs => Ints { low: self.low.max(negated.low).max(0), high: self.high.max(negated.high) },
            _ => Ints::ALL,
        }
    }

    #[inline]
    fn combine(self, op: Op, other: Ints) -> Ints {
        let sum = |a: i64, b: i64| if is_infinite(a) || is_infinite(b) { INFINITY } else { a.saturating_add(b) };
        match op {
            Op::Add => Ints::new(sum(self.low, other.low), sum(self.high, other.high)),
            Op::Mul => self.corners(other, product),
            Op::Div => self.quotient(other),
            Op::Mod => {
                let size = other.map(Op::Abs).high;
                let most = if size == INFINITY { size } else { (size - 1).max(0) };
                Ints { low: self.low.clamp(-most, 0), high: self.high.clamp(0, most) }
            }
            Op::Min => Ints { low: self.low.min(other.low), high: self.high.min(other.high) },
            Op::Max => Ints { low: self.low.max(other.low), high: self.high.max(other.high) },
            _ => Ints::ALL,
        }
    }
}

impl Floats {
    pub fn exactly(value: f64) -> Floats {
        Floats { low: value, high: value }
    }

    pub fn is_finite(self) -> bool {
        self.low.is_finite() && self.high.is_finite()
    }

    /// A little wider, so that rounding on the way here has cut off no real solution.
    pub fn widened(self) -> Floats {
        if !self.is_finite() || [self.low, self.high].iter().all(|bound| bound.fract() == 0.0 && bound.abs() < 1e15) {
            return self;
        }
        // Moving to the next round number keeps the FlatZinc readable.
        let digits = 6 - self.low.abs().max(self.high.abs()).log10().ceil().max(-300.0) as i32;
        let unscale = |scaled: f64| format!("{scaled}e{}", -digits).parse().unwrap_or(f64::NAN);
        let scale = 10_f64.powi(digits);
        Floats { low: unscale((self.low * scale).round() - 1.0), high: unscale((self.high * scale).round() + 1.0) }
    }

    fn corners(self, other: Floats, apply: impl Fn(f64, f64) -> f64) -> Floats {
        let corners = [
            apply(self.low, other.low),
            apply(self.low, other.high),
            apply(self.high, other.low),
            apply(self.high, other.high),
        ];
        if corners.iter().any(|corner| corner.is_nan()) {
            return Floats::ALL;
        }
        corners.into_iter().map(Floats::exactly).fold(Floats::EMPTY, Floats::hull)
    }
}

impl From<Ints> for Floats {
    fn from(ints: Ints) -> Floats {
        let convert = |bound: i64| if is_infinite(bound) { f64::INFINITY.copysign(bound as f64) } else { bound as f64 };
        Floats { low: convert(ints.low), high: convert(ints.high) }
    }
}

impl Interval for Floats {
    const ALL: Floats = Floats { low: f64::NEG_INFINITY, high: f64::INFINITY };
    const EMPTY: Floats = Floats { low: f64::INFINITY, high: f64::NEG_INFINITY };

    fn hull(self, other: Floats) -> Floats {
        Floats { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    fn meet(self, other: Floats) -> Floats {
        Floats { low: self.low.max(other.low), high: self.high.min(other.high) }
    }

    fn map(self, op: Op) -> Floats {
        use FloatFunction::*;
        let rising =
            |function: fn(f64) -> f64| Floats { low: function(self.low.max(0.0)), high: function(self.high.max(0.0)) };
        let angle = std::f64::consts::PI;
        match op {
            Op::Neg => Floats { low: -self.high, high: -self.low },
            Op::Abs => Floats { low: self.low.max(-self.high).max(0.0), high: self.high.max(-self.low) },
            Op::Float(Exp) => Floats { low: self.low.exp(), high: self.high.exp() },
            Op::Float(Sqrt) => rising(f64::sqrt),
            Op::Float(Ln) => rising(f64::ln),
            Op::Float(Log10) => rising(f64::log10),
            Op::Float(Log2) => rising(f64::log2),
            Op::Float(Sin | Cos) => Floats { low: -1.0, high: 1.0 },
            Op::Float(Asin | Acos | Atan) => Floats { low: -angle, high: angle },
            _ => Floats::ALL,
        }
    }

    fn combine(self, op: Op, other: Floats) -> Floats {
        match op {
            Op::Add => self.corners(other, |a, b| a + b),
            Op::Mul => self.corners(other, |a, b| if a == 0.0 || b == 0.0 { 0.0 } else { a * b }),
            Op::FloatDiv if other.low > 0.0 || other.high < 0.0 => self.corners(other, |a, b| a / b),
            Op::Min => self.corners(other, f64::min),
            Op::Max => self.corners(other, f64::max),
            _ => Floats::ALL,
        }
    }
}

#[test]
fn integer_bounds_hold_every_result() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..2000 {
        let mut draw = || {
            let low = random.i64(-6..6);
            Ints { low, high: low + random.i64(0..7) }
        };
        let (a, b) = (draw(), draw());
        for op in [Op::Add, Op::Mul, Op::Div, Op::Mod, Op::Min, Op::Max] {
            let pairs = (a.low..=a.high).flat_map(|x| (b.low..=b.high).map(move |y| (x, y)));
            let mut results = pairs
                .filter_map(|(x, y)| crate::eval::interpreter::arithmetic::on_ints(op, x, y, Default::default()).ok());
            assert!(results.all(|result| a.combine(op, b).contains(result)), "{op:?} {a:?} {b:?}");
        }
    }
    assert_eq!(Ints::exactly(1 << 62).combine(Op::Mul, Ints { low: 0, high: 8 }), Ints { low: 0, high: INFINITY });
}
