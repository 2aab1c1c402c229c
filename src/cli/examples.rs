//! The models that `--example` starts with. They are those of the transcripts.
use include_dir::{Dir, include_dir};

use crate::compile::Options;
use crate::debugger::Texts;

pub(super) static FILES: Dir<'_> = include_dir!("$CARGO_MANIFEST_DIR/transcripts/models");

const EXAMPLES: [(&str, &[&str]); 6] = [
    ("jobshop", &["jobshop.mzn", "jobshop2x2.dzn"]),
    ("bakery", &["bakery.mzn"]),
    ("talks", &["talks.mzn"]),
    ("shifts", &["shifts.mzn"]),
    ("hints", &["hints.mzn"]),
    ("exams", &["exams.mzn"]),
];

pub(super) fn names() -> [&'static str; EXAMPLES.len()] {
    EXAMPLES.map(|(name, _)| name)
}

/// Names the example's files in the options, and returns their texts.
pub(super) fn add(name: &str, options: &mut Options) -> Texts {
    let files = EXAMPLES.iter().filter(|(own, _)| *own == name).flat_map(|(_, files)| *files);
    options.files.extend(files.clone().map(Into::into));
    files.filter_map(|file| Some((file.into(), FILES.get_file(file)?.contents_utf8()?.into()))).collect()
}
