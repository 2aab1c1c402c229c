//! Gives the members of enums their names, for showing.
use crate::eval::{Eval, Evaluator, Fault};
use crate::model::{Build, Cases, IntSet, Op, Origin, Term, Type};

impl Evaluator<'_> {
    /// The value, which has type `ty`, with an `Op::Case` for each member of an enum in it.
    pub(in crate::eval) fn labelled(&mut self, value: &Term, ty: Type, origin: Origin) -> Eval<Term> {
        if !ty.mentions_enum() {
            return Ok(value.clone());
        }
        let node = match value {
            Term::Int(number) => return self.case(*number, ty, origin),
            Term::Set(set) if ty.enum_number() > 0 && set.is_finite() => {
                let members = set.iter().map(|member| self.case(member, ty, origin)).collect::<Eval<Vec<_>>>()?;
                return Ok(Term::node(Op::SetLiteral, ty, origin, members));
            }
            Term::Node(node) => node,
            _ => return Ok(value.clone()),
        };
        if let (Some(elements), Some(shape)) = (value.elements(), value.literal_shape()) {
            let elements = elements.iter().map(|element| self.labelled(element, ty.element(), origin));
            return Ok(Build(origin).shaped(Build(origin).array(ty, elements.collect::<Eval<Vec<_>>>()?), &shape));
        }
        let fields = node.args().iter().zip(ty.fields()).map(|(field, ty)| self.labelled(field, ty, origin));
        if node.op() == Op::Tuple { Ok(node.with_args(fields.collect::<Eval<Vec<_>>>()?)) } else { Ok(value.clone()) }
    }

    /// For each dimension of an array value that an enum indexes, the set of its indices, labelled.
    pub(in crate::eval) fn labelled_indices(
        &mut self,
        array: &Term,
        ty: Type,
        origin: Origin,
    ) -> Eval<Vec<Option<Term>>> {
        let ranges = array.literal_shape().map(|shape| shape.0).unwrap_or_default();
        let labels = ranges.into_iter().enumerate().map(|(dimension, (low, high))| {
            let (index, set) = (ty.index(dimension), Term::set(IntSet::range(low, high)));
            (index.enum_number() > 0).then(|| self.labelled(&set, index.with_set(true), origin)).transpose()
        });
        labels.collect()
    }

    /// A number that is no member of the enum stays a number.
    fn case(&mut self, number: i64, ty: Type, origin: Origin) -> Eval<Term> {
        let enums = self.model.enums.clone();
        let own = enums.iter().find(|own| own.ty.enum_number() == ty.enum_number());
        let Some(own) = own.filter(|_| number > 0) else { return Ok(Term::Int(number)) };
        let case = |name, args: Vec<Term>| Ok(Term::node(Op::Case(name), own.ty, origin, args));
        let mut position = number - 1;
        for part in &own.parts {
            match part {
                Cases::Named(members) => match members.get(position as usize) {
                    Some(&member) => return case(self.model.decl(member).name, Vec::new()),
                    None => position -= members.len() as i64,
                },
                Cases::Constructed(name, source) => {
                    let set = self.set(source)?;
                    if position >= set.card() {
                        position -= set.card();
                        continue;
                    }
                    let Some(name) = name else {
                        return case(self.model.decl(own.set).name, vec![Term::Omitted, Term::Int(number)]);
                    };
                    let argument = set.iter().nth(position as usize).ok_or(Fault::Pending)?;
                    return case(*name, vec![self.nested(origin, |this| this.case(argument, source.ty(), origin))?]);
                }
            }
        }
        Ok(Term::Int(number))
    }
}
