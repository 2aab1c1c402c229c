//! What a solver is asked for.
use std::time::Duration;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum OutputMode {
    /// The model's output items, or as `dzn` if it has none
    #[default]
    Item,
    /// An assignment for each variable
    Dzn,
    /// An object with a member for each variable
    Json,
}

/// Which solver to run, how it is to search, and how its solutions are printed.
#[derive(Clone, Debug, Default)]
pub(crate) struct SolverSettings {
    /// An id, a tag or a `.msc` file; the default solver if there is none.
    pub solver: Option<String>,
    pub all_solutions: bool,
    pub most_solutions: Option<u64>,
    /// When optimising, show each improvement and not only the best.
    pub intermediate: bool,
    pub free_search: bool,
    pub threads: Option<u32>,
    pub seed: Option<i64>,
    pub statistics: bool,
    pub time_limit: Option<Duration>,
    /// Words for the solver's command line, as they are.
    pub own_flags: Vec<String>,
    pub output_mode: OutputMode,
    pub output_objective: bool,
    /// Look for solutions of any quality, as if the goal were `satisfy`.
    pub ignores_objective: bool,
}

impl SolverSettings {
    pub(super) fn shows_improvements(&self) -> bool {
        self.all_solutions || self.intermediate || self.most_solutions.is_some()
    }
}
