//! Advice on a model, drawn from a whole run of its pipeline.
//! `evidence` gathers what the run shows, and each file of `rules/` reads it for one kind of fault.
mod calls;
mod captions;
mod cliques;
mod costs;
mod evidence;
mod finding;
mod forms;
mod headings;
mod outline;
mod relation;
mod report;
mod rules;
mod silencing;
mod term_graph;
mod variables;

pub(crate) use report::Report;
pub(crate) use rules::RULES;
pub(crate) use silencing::check_rule_names;
