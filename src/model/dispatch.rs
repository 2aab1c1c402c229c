//! Choosing among the definitions of a call or a built-in.
use super::{Form, Frame, FrameKind, FunctionRef, Model, Offer, Op, Origin, Primitive, Redefinition, Term, Type};
use crate::source::FileKind;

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

    /// Our own definition of a solver's predicate, if one of our decompositions calls it from within itself.
    pub fn without_circle(&self, callee: FunctionRef, call: Origin) -> FunctionRef {
        let is_again =
            |frame: &Frame| matches!(frame.kind, FrameKind::Call(_, _, outer, _) if outer.index == callee.index);
        let closes_circle =
            || self.sources.kind_of(call.span) == Some(FileKind::Library) && self.frames_from(call.frame).any(is_again);
        self.function(callee).replaces.filter(|_| closes_circle()).unwrap_or(callee)
    }

    /// The most specific predicate of that name on offer that takes these arguments.
    pub fn offer(&self, name: &str, args: &[Term]) -> Option<&Offer> {
        let candidates =
            self.offers.predicates.iter().filter(|own| own.name.as_str() == name && takes(&own.params, args));
        candidates.min_by_key(|own| freedom(&own.params))
    }

    /// The most specific of the library's definitions that takes these arguments.
    pub fn redefinition(&self, primitive: Primitive, form: Option<Form>, args: &[Term]) -> Option<&Redefinition> {
        let is_candidate =
            |own: &&Redefinition| own.primitive == primitive && own.form == form && takes(&own.params, args);
        self.redefinitions.iter().filter(is_candidate).min_by_key(|own| freedom(&own.params))
    }

    /// The definition that the library gives a call of a built-in, if it gives one.
    pub fn redefinition_of(&self, constraint: &Term) -> Option<&Redefinition> {
        let Some(Op::Primitive(primitive, form)) = constraint.bare().op() else { return None };
        self.redefinition(primitive, Some(form), constraint.bare().args())
    }
}

fn takes(params: &[Type], args: &[Term]) -> bool {
    let fits = |(param, arg): (&Type, &Term)| param.dims() == arg.ty().dims() && (param.is_var() || arg.is_fixed());
    params.len() == args.len() && params.iter().zip(args).all(fits)
}

fn freedom(params: &[Type]) -> usize {
    params.iter().filter(|param| param.is_var()).count()
}
