//! What a flat constraint says of the variable that it defines.
use super::{Call, Facts, elements, universe};
use crate::eval::interval::{Interval, Ints};
use crate::model::{Form, Model, Op, Primitive, Term};

/// The bounds of a named array longer than this are worked out once, for all its indices.
const LONGEST_SCANNED_ARRAY: usize = 256;

/// The coefficients, variables and constant of an integer linear constraint.
pub(crate) fn linear_parts(call: Call<'_>) -> Option<(impl Iterator<Item = (i64, &Term)> + Clone, i64)> {
    let is_linear = matches!(call.primitive, Primitive::IntLinEq | Primitive::IntLinLe | Primitive::IntLinNe);
    let [coefficients, variables, Term::Int(constant), ..] = call.args else { return None };
    let terms = coefficients.args().iter().map(|coefficient| coefficient.as_int().unwrap_or(0)).zip(variables.args());
    is_linear.then_some((terms, *constant))
}

/// The atom that is a function of the call's other atoms. In an equation that is the last, if its coefficient allows.
#[inline(always)]
pub(crate) fn definition_of(call: Call<'_>) -> Option<&Term> {
    if let Some(position) = call.result_position() {
        return Some(&call.args[position]);
    }
    let is_equation = matches!(call.primitive, Primitive::IntLinEq | Primitive::FloatLinEq);
    let coefficient = call.args[0].args().last().filter(|_| is_equation)?;
    matches!(coefficient, Term::Int(1 | -1) | Term::Float(1.0 | -1.0)).then(|| call.args[1].args().last())?
}

impl Facts {
    /// The bounds that the other atoms give the integer that `definition_of` names.
    pub fn implied_bounds(&mut self, model: &Model, call: Call<'_>) -> Option<Ints> {
        use Primitive::*;
        let args = call.args;
        let binary = |op: Op| self.bounds(&args[0]).combine(op, self.bounds(&args[1]));
        let extreme = |op: Op| {
            elements(model, &args[1])?.iter().map(|element| self.bounds(element)).reduce(|a, b| a.combine(op, b))
        };
        Some(match call.primitive {
            _ if call.form != Form::Plain => return None,
            IntTimes if args[0] == args[1] => self.bounds(&args[0]).square(),
            IntTimes => binary(Op::Mul),
            IntDiv => binary(Op::Div),
            IntMod => binary(Op::Mod),
            IntMin => binary(Op::Min),
            IntMax => binary(Op::Max),
            IntAbs => self.bounds(&args[0]).map(Op::Abs),
            Bool2Int => self.bounds(&args[0]).meet(Ints::BOOLEAN),
            ArrayIntMinimum => extreme(Op::Min)?,
            ArrayIntMaximum => extreme(Op::Max)?,
            ArrayIntElement | ArrayVarIntElement => self.element_bounds(model, &args[0], &args[1])?,
            SetCard => {
                let most = universe(model, &args[0])?.card();
                Ints { low: if args[0].is_value() { most } else { 0 }, high: most }
            }
            IntLinEq => {
                definition_of(call)?;
                let (terms, constant) = linear_parts(call)?;
                let (own, count) = (args[0].args().last()?.as_int().unwrap_or(0), args[1].args().len());
                let products =
                    terms.take(count - 1).map(|(coefficient, atom)| self.bounds(atom).scaled(-own * coefficient));
                products.fold(Ints::exactly(own * constant), |sum, product| sum.combine(Op::Add, product))
            }
            _ => return None,
        })
    }

    fn element_bounds(&mut self, model: &Model, index: &Term, array: &Term) -> Option<Ints> {
        let all = elements(model, array)?;
        let reach = self.bounds(index).meet(Ints { low: 1, high: all.len() as i64 });
        let reached = all.get(usize::try_from(reach.low - 1).ok()?..usize::try_from(reach.high).ok()?)?;
        let (id, reach, reached) = match *array {
            Term::Var(id, _) if reached.len() > LONGEST_SCANNED_ARRAY => (id, (0, 0), all),
            // Data never change, and many constraints look into one table.
            Term::Var(id, ty) if !ty.is_var() => (id, (reach.low, reach.high), reached),
            _ => return self.hull(reached),
        };
        let key = (id, reach.0, reach.1);
        if let Some(known) = self.array_bounds.get(&key) {
            return Some(*known);
        }
        self.hull(reached).inspect(|bounds| _ = self.array_bounds.insert(key, *bounds))
    }

    fn hull(&self, atoms: &[Term]) -> Option<Ints> {
        let mut hull = self.bounds(atoms.first()?);
        for atom in atoms {
            hull = hull.hull(self.bounds(atom));
        }
        Some(hull)
    }
}
