//! The names by which a step's code asks for its options. Its file gives each a value, and says what it is about.
use strum::IntoStaticStr;

/// An option that is on or off.
#[derive(Clone, Copy, Debug, IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub(crate) enum Flag {
    AssignedVariables,
    ChecksArguments,
    Clauses,
    Evaluates,
    EvaluatesRecursion,
    MovesToRoot,
    NamesIndices,
    OnRequest,
    Refuses,
    RemovesArrays,
    ReplacesAliases,
    SharesConversions,
    SimplifiesOperands,
    Sorted,
    VariableElements,
}

/// An option that is a number.
#[derive(Clone, Copy, Debug, IntoStaticStr)]
#[strum(serialize_all = "snake_case")]
pub(crate) enum Amount {
    FirstIndex,
    FloatDigits,
    MostCases,
    MostClauses,
    MostCopied,
    MostMembers,
    MostNested,
    MostRewrites,
    MostRounds,
    MostTries,
    MostValues,
    PropagatingSweeps,
    SmallDomain,
    Sweeps,
    ValuesPerPair,
    ValuesPerTest,
}
