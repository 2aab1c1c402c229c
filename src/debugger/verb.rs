//! What the debugger knows of a command: its name, its help, and the function that carries it out.
use super::Session;
use super::refusal::refusal;
use super::reply::Answer;
use crate::compile::Error;
use crate::source::nearest_name;

/// One row of the table behind parsing, help and completion.
pub(crate) struct Verb {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    /// The arguments as help shows them. Empty if there are none.
    pub usage: &'static str,
    pub summary: &'static str,
    pub details: &'static str,
    /// What its arguments complete to.
    pub takes: &'static [Argument],
    /// An empty line does it again.
    pub repeats: bool,
    /// It is newer than the first release, whose abbreviations it must not take.
    yields: bool,
    pub(super) action: Action,
}

/// How a command is carried out, given its arguments.
#[derive(Clone, Copy)]
pub(crate) enum Action {
    Answer(fn(&mut Session, &str) -> Answer),
    /// It needs to know all the commands, as `help` does.
    Consult(fn(&mut Session, &VerbTable, &str) -> Answer),
    /// It gives a script, whose commands are then run.
    Script(fn(&mut Session, &str) -> Result<String, Error>),
}

/// Every verb, under the headings that `help` shows. Each file of commands gives one slice.
pub(crate) struct VerbTable(pub &'static [(&'static str, &'static [&'static [Verb]])]);

/// A kind of word that a command takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Argument {
    Command,
    Step,
    Pipeline,
    /// The name of a rule in use.
    Rule,
    RuleFile,
    /// A variable, parameter or predicate of the model.
    Name,
    /// `::name`, for an annotation in the model.
    Annotation,
    /// A switch, a position, a treatment or a class.
    Policy,
    Path,
    Word(&'static str),
}

impl Verb {
    pub(super) const fn new(name: &'static str, usage: &'static str, run: fn(&mut Session, &str) -> Answer) -> Verb {
        Verb::doing(name, usage, Action::Answer(run))
    }

    pub(super) const fn doing(name: &'static str, usage: &'static str, action: Action) -> Verb {
        Verb { name, aliases: &[], usage, summary: "", details: "", takes: &[], repeats: false, yields: false, action }
    }

    pub(super) const fn help(self, summary: &'static str, details: &'static str) -> Verb {
        Verb { summary, details, ..self }
    }

    pub(super) const fn alias(self, aliases: &'static [&'static str]) -> Verb {
        Verb { aliases, ..self }
    }

    pub(super) const fn taking(self, takes: &'static [Argument]) -> Verb {
        Verb { takes, ..self }
    }

    pub(super) const fn repeating(self) -> Verb {
        Verb { repeats: true, ..self }
    }

    pub(super) const fn yielding(self) -> Verb {
        Verb { yields: true, ..self }
    }

    pub fn synopsis(&self) -> String {
        format!("{} {}", self.name, self.usage).trim_end().to_string()
    }
}

impl VerbTable {
    pub fn verbs(&self) -> impl Iterator<Item = &'static Verb> + use<> {
        self.0.iter().flat_map(|(_, files)| files.iter().copied().flatten())
    }

    pub fn named(&self, word: &str) -> Option<&'static Verb> {
        self.verbs().find(|verb| verb.name == word || verb.aliases.contains(&word))
    }

    /// The verb with that name or alias, or the only one that begins so and does not yield.
    pub fn find(&self, word: &str) -> Result<&'static Verb, Error> {
        let longer: Vec<_> = self.verbs().filter(|verb| verb.name.starts_with(word)).collect();
        let older: Vec<_> = longer.iter().copied().filter(|verb| !verb.yields).collect();
        match (self.named(word), if older.is_empty() { &longer[..] } else { &older[..] }) {
            (Some(verb), _) | (None, &[verb]) => Ok(verb),
            (None, []) => Err(refusal(match nearest_name(word, self.verbs().map(|verb| verb.name)) {
                Some(nearest) => format!("unknown command `{word}`; did you mean `{nearest}`?"),
                None => format!("unknown command `{word}`; `help` lists them, and `print` takes an expression"),
            })),
            (None, _) => {
                let names: Vec<_> = longer.iter().map(|verb| verb.name).collect();
                Err(refusal(format!("`{word}` could be {}", names.join(" or "))))
            }
        }
    }
}
