//! A version line, then each command behind its prompt, followed by what it printed.
use std::fmt;
use std::path::PathBuf;

use crate::compile::Error;

pub(super) const HEADER: &str = "flatstep transcript 1\n";
pub(crate) const PROMPT: &str = "(flatstep) ";
/// Before the later lines of an item.
const CONTINUATION: &str = "(     ...) ";
const FILE: &str = "(file) ";
const ATTACHMENT: &str = "(attachment) ";
/// Before each line of a bundled file.
const FILE_LINE: &str = "|";
/// Before a JSON string that stands for any line with a control character in it.
const QUOTED: &str = "(quoted) ";
/// Before a printed line that would otherwise read as one of the above.
const ESCAPE: &str = "\\";

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Passage {
    Exchange {
        command: String,
        output: String,
    },
    /// A file that later commands find under this name.
    File {
        name: PathBuf,
        text: String,
        /// It is not a part of the model, and its name starts where those in commands do.
        is_attachment: bool,
    },
}

impl fmt::Display for Passage {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Passage::Exchange { command, output } => {
                let marks = std::iter::once(PROMPT).chain(std::iter::repeat(CONTINUATION));
                marks.zip(command.split('\n')).try_for_each(|(mark, line)| write_line(out, mark, line))?;
                output.lines().try_for_each(|line| {
                    let marks = [PROMPT, CONTINUATION, FILE, ATTACHMENT, QUOTED, ESCAPE];
                    let is_ambiguous = marks.iter().any(|mark| line.starts_with(mark.trim_end()));
                    write_line(out, if is_ambiguous { ESCAPE } else { "" }, line)
                })
            }
            Passage::File { name, text, is_attachment } => {
                write_line(out, if *is_attachment { ATTACHMENT } else { FILE }, &name.to_string_lossy())?;
                text.split('\n').try_for_each(|line| write_line(out, FILE_LINE, line))
            }
        }
    }
}

/// A transcript is read on terminals and sent in mail, so it never holds a control character.
fn write_line(out: &mut fmt::Formatter<'_>, mark: &str, text: &str) -> fmt::Result {
    if !text.contains(|c: char| c.is_control() && c != '\t') {
        return writeln!(out, "{mark}{text}");
    }
    // JSON lets the controls above 127 stand.
    let json = serde_json::Value::from(format!("{mark}{text}")).to_string();
    let spell = |c: char| if c.is_control() { format!("\\u{:04x}", u32::from(c)) } else { c.into() };
    writeln!(out, "{QUOTED}{}", json.chars().map(spell).collect::<String>())
}

pub(super) fn write(entries: &[Passage]) -> String {
    std::iter::once(HEADER.into()).chain(entries.iter().map(Passage::to_string)).collect()
}

/// Editors and mail add and drop white space at the ends of lines and of a reply, so none is compared.
pub(super) fn tidied(output: &str) -> String {
    output.trim_end().lines().map(|line| format!("{}\n", line.trim_end())).collect()
}

pub(super) fn parse(name: &str, text: &str) -> Result<Vec<Passage>, Error> {
    let fault = |line: usize, message: &str| Error::in_input(format!("{name}:{line}: error: {message}"));
    let mut lines = (1..).zip(text.lines());
    match lines.next().map_or("", |(_, first)| first.trim_end()) {
        first if first == HEADER.trim_end() => {}
        first if let Some(version) = first.strip_prefix("flatstep transcript ") => {
            return Err(fault(1, &format!("this flatstep reads transcripts of version 1, not {version}")));
        }
        _ => return Err(fault(1, &format!("a transcript starts with `{}`", HEADER.trim_end()))),
    }
    let mut entries = Vec::new();
    for (number, line) in lines {
        let line: String = match line.strip_prefix(QUOTED) {
            Some(json) => serde_json::from_str(json).map_err(|_| fault(number, "expected a JSON string"))?,
            None => line.into(),
        };
        let behind = |mark: &str| line.strip_prefix(mark.trim_end()).map(|rest| rest.strip_prefix(' ').unwrap_or(rest));
        match entries.last_mut() {
            _ if let Some(command) = behind(PROMPT) => {
                entries.push(Passage::Exchange { command: command.into(), output: String::new() })
            }
            _ if let Some(name) = behind(FILE).or(behind(ATTACHMENT)) => {
                let is_attachment = behind(ATTACHMENT).is_some();
                entries.push(Passage::File { name: name.trim_end().into(), text: String::new(), is_attachment })
            }
            Some(Passage::Exchange { command, .. }) if let Some(more) = behind(CONTINUATION) => {
                command.extend(["\n", more])
            }
            Some(Passage::Exchange { output, .. }) => output.extend([line.strip_prefix(ESCAPE).unwrap_or(&line), "\n"]),
            Some(Passage::File { text, .. }) if let Some(more) = line.strip_prefix(FILE_LINE) => {
                text.extend([more, "\n"])
            }
            _ if line.trim().is_empty() => {}
            _ => return Err(fault(number, &format!("expected a command behind `{}`", PROMPT.trim_end()))),
        }
    }
    for entry in &mut entries {
        match entry {
            Passage::File { text, .. } => drop(text.pop()),
            Passage::Exchange { output, .. } => *output = tidied(output),
        }
    }
    match entries.iter().any(|entry| matches!(entry, Passage::Exchange { .. })) {
        true => Ok(entries),
        false => Err(fault(1, "the transcript has no commands")),
    }
}

#[test]
fn what_is_written_reads_back() {
    let entries = [
        Passage::File { name: "a b.mzn".into(), text: "(flatstep) step\n\n  x;\n".into(), is_attachment: true },
        Passage::Exchange {
            command: "constraint\n  true;".into(),
            output: "(flatstep) quit\n\\x\n\n(file) y\n".into(),
        },
        Passage::File { name: "a\nb\x1b.mzn".into(), text: "% \x1b[2J\u{9b}\r \\ \"".into(), is_attachment: false },
        Passage::Exchange { command: "% \x07".into(), output: "(quoted) 1\n".into() },
    ];
    assert_eq!(parse("t", &write(&entries)).unwrap(), entries);
    assert!(!write(&entries).contains(|c: char| c.is_control() && c != '\n'));
}

#[test]
fn a_later_version_is_refused() {
    let error = parse("t", "flatstep transcript 2\n(flatstep) step\n").unwrap_err();
    assert_eq!(error.to_string(), "t:1: error: this flatstep reads transcripts of version 1, not 2");
}
