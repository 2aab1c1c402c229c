//! Reading a RON file, with errors that point into it.
use std::fmt;
use std::path::Path;
use std::str::FromStr;

use serde::Deserialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use strum::VariantNames;

use crate::source::{Diagnostic, FileKind, Sources, Span, nearest_name, read_text};

/// The version of the step, policy and rule formats.
pub(in crate::rewrite) const FORMAT_VERSION: u32 = 1;

/// A fault in a step, pipeline or policy file, ready to print.
#[derive(Clone, Debug)]
pub(crate) struct FileError(pub String);

impl fmt::Display for FileError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct RonFile {
    pub name: String,
    pub text: String,
}

impl RonFile {
    pub fn read(base: &Path, path: &Path) -> Result<RonFile, FileError> {
        let name = path.display().to_string();
        match read_text(&base.join(path)) {
            Ok(text) => Ok(RonFile { name, text }),
            Err(error) => Err(FileError(format!("error: cannot read {name}: {error}\n"))),
        }
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, FileError> {
        self.parse_up_to(FORMAT_VERSION)
    }

    /// `newest` is the latest version of the file's format.
    pub(super) fn parse_up_to<T: DeserializeOwned>(&self, newest: u32) -> Result<T, FileError> {
        #[derive(Deserialize)]
        struct Versioned {
            version: u32,
        }
        let options = ron::Options::default().with_default_extension(ron::extensions::Extensions::IMPLICIT_SOME);
        options.from_str(&self.text).map_err(|error| {
            // A later format may well have fields that this one lacks; its version is the real news.
            if let Ok(Versioned { version }) = options.from_str(&self.text)
                && let Err(newer) = self.check_version_up_to(version, newest)
            {
                return newer;
            }
            let line_start: usize = self.text.split_inclusive('\n').take(error.span.start.line - 1).map(str::len).sum();
            let column =
                self.text[line_start..].chars().take(error.span.start.col - 1).map(char::len_utf8).sum::<usize>();
            self.error(line_start + column, 1, error.code.to_string())
        })
    }

    /// Whether this is a step's file, which alone has a `rule`.
    pub(in crate::rewrite) fn is_step(&self) -> bool {
        #[derive(Deserialize)]
        struct WithRule {
            #[serde(rename = "rule")]
            _rule: IgnoredAny,
        }
        // One that does not parse should still be told what is wrong with it as a step's file.
        self.parse::<WithRule>().is_ok() || self.text.lines().any(|line| line.trim_start().starts_with("rule:"))
    }

    pub fn check_version(&self, version: u32) -> Result<(), FileError> {
        self.check_version_up_to(version, FORMAT_VERSION)
    }

    pub(super) fn check_version_up_to(&self, version: u32, newest: u32) -> Result<(), FileError> {
        if (1..=newest).contains(&version) {
            return Ok(());
        }
        let known = if newest == 1 { "version 1".into() } else { format!("versions 1 to {newest}") };
        let message = format!("this flatstep reads format {known}, not {version}");
        Err(self.error(self.text.find("version").unwrap_or(0), "version".len(), message))
    }

    /// An error at the first string literal that reads `word`.
    pub(in crate::rewrite) fn error_at(&self, word: &str, message: String) -> FileError {
        self.error(self.text.find(&format!("\"{word}\"")).unwrap_or(0), word.len() + 2, message)
    }

    fn error(&self, offset: usize, length: usize, message: String) -> FileError {
        let mut sources = Sources::default();
        let start = sources
            .add(self.name.clone(), self.text.clone().into(), FileKind::User)
            .map_or(0, |file| file.start + offset as u32);
        FileError(Diagnostic::error(Span { start, end: start + length as u32 }, message).render(&sources))
    }
}

/// A name that is not among the valid ones.
#[derive(Clone, Debug)]
pub(crate) struct Unknown {
    pub word: String,
    pub message: String,
}

impl Unknown {
    pub fn among<'a>(kind: &str, word: &str, valid: impl IntoIterator<Item = &'a str>) -> Unknown {
        let valid: Vec<_> = valid.into_iter().collect();
        let hint = match nearest_name(word, valid.iter().copied()) {
            Some(nearest) => format!("did you mean `{nearest}`?"),
            None if valid.is_empty() => "there are none".to_string(),
            None => format!("the choices are {}", valid.join(", ")),
        };
        Unknown { word: word.to_string(), message: format!("unknown {kind} `{word}`; {hint}") }
    }

    pub fn in_file(self, file: &RonFile) -> FileError {
        file.error_at(&self.word, self.message)
    }
}

pub(in crate::rewrite) fn parse_word<T: FromStr + VariantNames>(kind: &str, word: &str) -> Result<T, Unknown> {
    word.parse().map_err(|_| Unknown::among(kind, word, T::VARIANTS.iter().copied()))
}
