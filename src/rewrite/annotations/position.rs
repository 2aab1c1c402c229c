//! The names by which a step's code says where an annotation stood.
use strum::IntoStaticStr;

/// A position in a step's rule. The step's file says what it is there, and gives it a treatment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub(crate) enum At {
    Access,
    Annotate,
    Anonymous,
    Argument,
    Array,
    Body,
    Branch,
    Call,
    Comprehension,
    Conditional,
    Conjunct,
    Conjunction,
    Constraint,
    Declaration,
    Definition,
    Duplicate,
    Element,
    Enclosing,
    Expression,
    Index,
    Inner,
    Let,
    LocalDeclaration,
    LongLibraryEquation,
    Matched,
    MergedVariable,
    NewIndex,
    Objective,
    Operand,
    ParameterUse,
    Relation,
    Search,
    Untranslatable,
    Use,
    Value,
    Variable,
}

impl At {
    pub fn name(self) -> &'static str {
        self.into()
    }
}
