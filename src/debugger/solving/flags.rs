//! The flags that all the commands with a solver share.
use std::time::Duration;

use crate::compile::Error;
use crate::debugger::Verb;
use crate::debugger::arguments::words;
use crate::debugger::refusal::refusal;

const USUAL_TIME_LIMIT: Duration = Duration::from_secs(60);

/// How long to search, for how many solutions, and the files that were named.
pub(crate) struct Flags {
    pub all_solutions: bool,
    pub most_solutions: Option<u64>,
    pub time_limit: Duration,
    pub files: Vec<String>,
    /// The places whose constraints must stay.
    pub kept: Vec<String>,
}

impl Flags {
    /// Accepts what the command's usage has, and -t.
    pub fn parse(verb: &Verb, arguments: &str) -> Result<Flags, Error> {
        let mut flags = Flags {
            all_solutions: false,
            most_solutions: None,
            time_limit: USUAL_TIME_LIMIT,
            files: Vec::new(),
            kept: Vec::new(),
        };
        let misuse = || refusal(format!("usage: {}", verb.synopsis()));
        let mut words = words(arguments)?.into_iter();
        while let Some(word) = words.next() {
            let mut number =
                || words.next().and_then(|text| text.parse::<u32>().ok()).filter(|&n| n > 0).ok_or_else(misuse);
            match word.as_str() {
                "-t" | "--time-limit" => flags.time_limit = Duration::from_millis(number()?.into()),
                "-a" | "--all" if verb.usage.contains("-a") => flags.all_solutions = true,
                "-n" if verb.usage.contains("-n") => flags.most_solutions = Some(number()?.into()),
                "--keep" if verb.usage.contains("--keep") => flags.kept.push(words.next().ok_or_else(misuse)?),
                _ if word.starts_with('-') => return Err(misuse()),
                _ => flags.files.push(word),
            }
        }
        if flags.files.len() == usize::from(verb.usage.contains("FILE")) { Ok(flags) } else { Err(misuse()) }
    }
}
