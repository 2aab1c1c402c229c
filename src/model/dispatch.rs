//! Choosing among the definitions of a call or a built-in.
use super::{Form, FunctionRef, Model, Op, Primitive, Redefinition, Term, Type};

impl Model {
    /// The overload that a call gets, now that more is known of its arguments than their types said.
    pub fn special_case(&self, callee: FunctionRef, args: &[Term]) -> FunctionRef {
        let occurs =
            |arg: &Term| arg.elements().unwrap_or(std::slice::from_ref(arg)).iter().all(|part| !part.ty().is_opt());
        let takes = |(param, arg): (&Term, &Term)| {
            (param.ty().is_var() || arg.is_fixed()) && (param.ty().is_opt() || occurs(arg))
        };
        let mut cases = self.function(callee).special_cases.iter().copied();
        cases.find(|&case| self.function(case).params.iter().zip(args).all(takes)).unwrap_or(callee)
    }

    /// The most specific of the library's definitions that takes these arguments.
    pub fn redefinition(&self, primitive: Primitive, form: Option<Form>, args: &[Term]) -> Option<&Redefinition> {
        let fits = |(param, arg): (&Type, &Term)| param.dims() == arg.ty().dims() && (param.is_var() || arg.is_fixed());
        let candidates = self.redefinitions.iter().filter(|own| {
            own.primitive == primitive
                && own.form == form
                && own.params.len() == args.len()
                && own.params.iter().zip(args).all(fits)
        });
        candidates.min_by_key(|own| own.params.iter().filter(|param| param.is_var()).count())
    }

    /// The definition that the library gives a call of a built-in, if it gives one.
    pub fn redefinition_of(&self, constraint: &Term) -> Option<&Redefinition> {
        let Some(Op::Primitive(primitive, form)) = constraint.bare().op() else { return None };
        self.redefinition(primitive, Some(form), constraint.bare().args())
    }
}
