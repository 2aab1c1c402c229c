//! The flags that are one solver's own: those of its `extraFlags` and `requiredFlags`, and of the user's preferences.
use super::config::Solver;
use super::preferences::Preferences;
use super::report::failure;
use super::settings::SolverSettings;
use crate::source::Diagnostic;

const SWITCH: &str = "bool";

impl Solver {
    /// Whether a value follows the flag, if the flag is one of the solver's own.
    pub fn takes_value_after(&self, flag: &str) -> Option<bool> {
        let is_required = || self.required_flags.iter().any(|own| own == flag).then_some(true);
        self.type_of_flag(flag).map(|ty| ty != SWITCH).or_else(is_required)
    }

    fn type_of_flag(&self, flag: &str) -> Option<&str> {
        let entry = self.extra_flags.iter().find(|entry| entry.first().is_some_and(|own| own == flag))?;
        Some(entry.get(2).map_or(SWITCH, String::as_str))
    }

    /// Fails if a flag that it requires is missing, or if one has a value that it does not take.
    pub(super) fn check_flags(&self, words: &[String]) -> Result<(), Diagnostic> {
        if let Some(flag) = self.required_flags.iter().find(|flag| !is_among(flag, words)) {
            let hint = "give it with --fzn-flags, or under `solverDefaults` in Preferences.json";
            return Err(failure(format!("{} needs the flag {flag}", self.name)).with_note(hint));
        }
        for (flag, value) in words.iter().zip(words.iter().skip(1)) {
            if let Some(wanted) = self.type_of_flag(flag).and_then(|ty| wanted_in_place_of(value, ty)) {
                return Err(failure(format!("the flag {flag} of {} takes {wanted}, not `{value}`", self.name)));
            }
        }
        Ok(())
    }

    /// Fills in what the preferences say and `settings` does not. Returns the flags that it cannot follow.
    pub(super) fn add_defaults(&self, preferences: &Preferences, settings: &mut SolverSettings) -> Vec<String> {
        let (mut words, mut unknown) = (Vec::new(), Vec::new());
        for (flag, value) in preferences.flags_for(&self.id) {
            match flag {
                "-f" | "--free-search" => settings.free_search = true,
                "-p" | "--parallel" if let Ok(count) = value.parse() => _ = settings.threads.get_or_insert(count),
                "-r" | "--random-seed" if let Ok(seed) = value.parse() => _ = settings.seed.get_or_insert(seed),
                "--fzn-flags" | "--backend-flags" if let Some(more) = shlex::split(value) => words.extend(more),
                _ if is_among(flag, &settings.own_flags) => {}
                _ => match self.takes_value_after(flag) {
                    Some(true) => words.extend([flag.into(), value.into()]),
                    Some(false) => words.extend((value != "false").then(|| flag.into())),
                    None => unknown.push(flag.into()),
                },
            }
        }
        settings.own_flags.splice(..0, words);
        unknown
    }
}

fn is_among(flag: &str, words: &[String]) -> bool {
    words.iter().any(|word| word.split('=').next() == Some(flag))
}

/// What a flag takes, if `value` is not that. `ty` is such as `int`, `float:0:1`, `bool:on:off` or `opt:a:b:c`.
fn wanted_in_place_of(value: &str, ty: &str) -> Option<String> {
    let parts: Vec<_> = ty.split(':').collect();
    let (noun, is_number) = match parts[..] {
        ["int", ..] => ("an integer", value.parse::<i128>().is_ok()),
        ["float", ..] => ("a number", value.parse::<f64>().is_ok()),
        ["bool" | "opt", _, ..] => {
            return (!parts[1..].contains(&value)).then(|| format!("one of {}", parts[1..].join(", ")));
        }
        _ => return None,
    };
    let [_, low, high] = parts[..] else { return (!is_number).then(|| noun.into()) };
    let number = |text: &str| text.parse().unwrap_or(f64::NAN);
    let is_outside = number(value) < number(low) || number(value) > number(high);
    (!is_number || is_outside).then(|| format!("{noun} from {low} to {high}"))
}
