//! A bundle's rule, pipeline, policy and `check` files. They name each other by paths, so a replay unpacks them.
use std::path::{Component, Path, PathBuf};

use tempfile::TempDir;

use crate::compile::Error;
use crate::debugger::refusal::refusal;

/// How many folders a name may climb with `..`.
const HEADROOM: usize = 32;

/// A private folder that lasts as long as the session.
pub(crate) struct Attachments(TempDir);

impl Attachments {
    pub fn new() -> Result<Attachments, Error> {
        TempDir::new().map(Attachments).map_err(|error| refusal(format!("cannot unpack the bundle: {error}")))
    }

    /// Where their names start.
    pub fn base(&self) -> PathBuf {
        self.0.path().join("_/".repeat(HEADROOM))
    }

    /// A name that could lead out of the folder is refused.
    pub fn add(&self, name: &Path, text: &str) -> Result<(), Error> {
        let failed = |reason: &dyn std::fmt::Display| refusal(format!("cannot unpack {}: {reason}", name.display()));
        let climbs = name.components().filter(|part| *part == Component::ParentDir).count();
        if climbs > HEADROOM || name.components().any(|part| matches!(part, Component::RootDir | Component::Prefix(_)))
        {
            return Err(failed(&"it is outside the bundle"));
        }
        let path = self.base().join(name);
        let folders = [self.base(), path.parent().unwrap_or(&path).into()];
        let written = folders.iter().try_for_each(std::fs::create_dir_all).and_then(|()| std::fs::write(&path, text));
        written.map_err(|error| failed(&error))
    }
}
