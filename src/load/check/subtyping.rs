//! Which types fit which.
use crate::model::{Base, Layout, Type};

// An overload is chosen by the sum of these over its arguments.
pub(super) const FORGETS_ENUM: u32 = 1;
const TO_VAR: u32 = 2;
const TO_ENUM: u32 = 4;
const TO_OPT: u32 = 10;
const TO_WIDER_NUMBER: u32 = 100;
const TO_ARRAY: u32 = 10_000;

/// How far a value of type `from` is from being one of type `to`, if it can become one.
pub(super) fn cost(from: Type, to: Type) -> Option<u32> {
    if let Some(inner) = nested_array(to).filter(|_| from.is_array()) {
        return cost(from, inner);
    }
    if is_listed_as_array(from) && to.dims() == 1 && !to.is_set() {
        return Some(TO_ARRAY + cost(from.with_set(false).with_dims(1), to)?);
    }
    let is_open = from.base == Base::Bottom;
    if from.dims() != to.dims()
        || from.is_var() && !to.is_var()
        || from.is_opt() && !to.is_opt()
        || from.is_set() != to.is_set() && (from.is_set() || !is_open)
    {
        return None;
    }
    let widening = match (from.base, to.base) {
        _ if is_open => 0,
        (Base::Structure, Base::Structure) if has_same_fields(from, to) => {
            from.fields().zip(to.fields()).map(|(from, to)| cost(from, to)).sum::<Option<u32>>()?
        }
        (Base::Structure, _) => return None,
        (Base::Int, Base::Int) => match (from.enum_number(), to.enum_number()) {
            (own, wanted) if own == wanted => 0,
            (_, 0) => FORGETS_ENUM,
            (0, _) => TO_ENUM,
            _ => return None,
        },
        _ if from.base == to.base => 0,
        _ if from.is_set() && (from.is_var() || from.is_array()) => return None,
        (Base::Bool, Base::Int) | (Base::Int, Base::Float) => TO_WIDER_NUMBER,
        (Base::Bool, Base::Float) => 2 * TO_WIDER_NUMBER,
        _ => return None,
    };
    Some(widening + TO_VAR * u32::from(from.is_var() != to.is_var()) + TO_OPT * u32::from(from.is_opt() != to.is_opt()))
}

/// A fixed set can stand for the array of its members.
pub(super) fn is_listed_as_array(ty: Type) -> bool {
    ty.is_set() && !ty.is_array() && !ty.is_var() && !ty.is_opt() && ty.base != Base::Float
}

/// The array inside the wrapper that lets an array hold it.
pub(super) fn nested_array(ty: Type) -> Option<Type> {
    ty.fields().next().filter(|_| ty.layout() == Some(Layout::Nested) && !ty.is_array())
}

pub(super) fn has_same_fields(a: Type, b: Type) -> bool {
    a.layout() == b.layout() && a.fields().len() == b.fields().len()
}

/// The least type that both fit. Two enums meet in `int`.
pub(super) fn join(a: Type, b: Type) -> Option<Type> {
    if a == b {
        return Some(a);
    }
    let (is_var, is_opt) = (a.is_var() || b.is_var(), a.is_opt() || b.is_opt());
    let mut joined = if a.base == Base::Structure && b.base == Base::Structure {
        (has_same_fields(a, b) && a.dims() == b.dims()).then_some(())?;
        a.with_fields(a.fields().zip(b.fields()).map(|(a, b)| join(a, b)).collect::<Option<_>>()?)?
            .with_opt(is_opt)
            .with_var(is_var)
    } else {
        let is_one_enum = a.enum_number() == b.enum_number() || a.base == Base::Bottom || b.base == Base::Bottom;
        let widened = |ty: Type| if is_one_enum { ty } else { ty.with_enum(0) }.with_var(is_var).with_opt(is_opt);
        [a, b].into_iter().map(widened).find(|&ty| cost(a, ty).is_some() && cost(b, ty).is_some())?
    };
    if a.index_detail != b.index_detail && a.base != Base::Bottom && b.base != Base::Bottom {
        joined = joined.with_dims(joined.dims());
    }
    (!joined.is_var() || !is_opt || can_be_var(joined)).then_some(joined)
}

/// Two enums that stand in the same place in `a` and in `b`, and differ.
pub(super) fn enum_clash(a: Type, b: Type) -> Option<(Type, Type)> {
    let (own, other) = (a.enum_number(), b.enum_number());
    let clash = (own > 0 && other > 0 && own != other).then(|| (Type::INT.with_enum(own), Type::INT.with_enum(other)));
    clash.or_else(|| a.fields().zip(b.fields()).find_map(|(a, b)| enum_clash(a, b)))
}

/// What `[]`, `{}`, `<>` and `_` hold when nothing says otherwise.
pub(super) fn with_bottom_as_int(mut ty: Type) -> Type {
    match ty.base {
        Base::Bottom => ty.base = Base::Int,
        Base::Structure if ty.contains(&|part| part.base == Base::Bottom) => {
            ty = ty.with_fields(ty.fields().map(with_bottom_as_int).collect()).unwrap_or(ty);
        }
        _ => {}
    }
    ty
}

/// Whether a solver can decide a value of this type.
pub(super) fn can_be_var(ty: Type) -> bool {
    match ty.base {
        Base::Int | Base::Bottom => !(ty.is_set() && ty.is_opt()),
        Base::Bool | Base::Float | Base::Ann => !ty.is_set(),
        Base::Structure => !ty.is_opt() && ty.fields().all(can_be_var),
        Base::Str => false,
    }
}

/// The type with `var` on it and on every field, if a solver can decide it.
pub(super) fn varified(ty: Type) -> Option<Type> {
    match ty.base {
        _ if !can_be_var(ty) => None,
        Base::Structure => ty.with_fields(ty.fields().map(varified).collect::<Option<_>>()?),
        _ => Some(ty.with_var(true)),
    }
}

/// The type of a value that a decision picks from several of type `ty`, if that can be done.
pub(super) fn chosen_by_decision(ty: Type) -> Option<Type> {
    let is_unfit = |part: Type| part.base == Base::Ann || part.fields().any(Type::is_array);
    varified(ty).filter(|_| !ty.contains(&is_unfit))
}

/// Whether a value of one type is a value of the other as it stands.
pub(super) fn is_held_alike(found: Type, target: Type) -> bool {
    found.base == target.base
        && found.dims() == target.dims()
        && found.is_set() == target.is_set()
        && (found.base != Base::Structure || found.fields().zip(target.fields()).all(|(a, b)| is_held_alike(a, b)))
}
