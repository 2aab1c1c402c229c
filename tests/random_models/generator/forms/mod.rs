//! Every form, by topic. Within a sort the simplest come first, since shrinking tries those.
mod annotations;
mod calls;
mod core;
mod enums;
mod globals;
mod loops;
mod optionals;
mod records;
mod reflection;
mod sets;

use std::collections::HashMap;
use std::sync::LazyLock;

use super::form::{Form, Sort};
use super::variables;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Topic {
    Core,
    Sets,
    Loops,
    LongLoops,
    Optionals,
    Records,
    Enums,
    Calls,
    Globals,
    Annotations,
    Narrowing,
    Reflection,
}

impl Topic {
    pub fn own_sort(self) -> Option<Sort> {
        match self {
            Topic::Sets => Some(Sort::Set),
            Topic::Optionals => Some(Sort::Optional),
            Topic::Records => Some(Sort::Record),
            Topic::Enums => Some(Sort::Enum),
            _ => None,
        }
    }
}

pub fn of_sort(sort: Sort) -> &'static [(Topic, Form)] {
    static BY_SORT: LazyLock<HashMap<Sort, Vec<(Topic, Form)>>> = LazyLock::new(by_sort);
    &BY_SORT[&sort]
}

fn by_sort() -> HashMap<Sort, Vec<(Topic, Form)>> {
    let topics = [
        (Topic::Core, core::forms()),
        (Topic::Core, variables::declarations()),
        (Topic::Sets, sets::forms()),
        (Topic::Loops, loops::forms()),
        (Topic::LongLoops, loops::long_forms()),
        (Topic::Optionals, optionals::forms()),
        (Topic::Records, records::forms()),
        (Topic::Enums, enums::forms()),
        (Topic::Calls, calls::forms()),
        (Topic::Globals, globals::forms()),
        (Topic::Annotations, annotations::forms()),
        (Topic::Narrowing, loops::narrowing_forms()),
        (Topic::Reflection, reflection::forms()),
    ];
    let sorts: Vec<_> = topics.iter().flat_map(|(_, forms)| forms.iter().map(|form| form.sort)).collect();
    let mut by_sort: HashMap<_, Vec<_>> = HashMap::new();
    for (topic, forms) in topics {
        for mut form in forms {
            let names = form.words().map(|word| if enums::MEMBERS.contains(&word) { "E" } else { word });
            let is_anothers =
                |name: &&'static str| sorts.contains(&Sort::Definition(name)) && form.sort != Sort::Definition(name);
            form.mentions = names.filter(is_anothers).collect();
            by_sort.entry(form.sort).or_default().push((topic, form));
        }
    }
    by_sort
}
