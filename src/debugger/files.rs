//! The files that commands name: where they are, and writing one if that is allowed.
use std::path::{Path, PathBuf};

use super::arguments::words;
use super::program::texts_from;
use super::refusal::refusal;
use super::reply::Answer;
use super::text::{Line, Role};
use super::{Reply, Session};
use crate::compile::Error;
use crate::source::read_text;
use crate::system::files::write_whole;

pub(crate) fn one_path(session: &Session, arguments: &str) -> Result<PathBuf, Error> {
    match &words(arguments)?[..] {
        [name] => Ok(resolve(session, name)),
        _ => Err(refusal("name one file, in quotation marks if it has spaces")),
    }
}

fn with_home(name: &str) -> PathBuf {
    name.strip_prefix("~/").and_then(|rest| Some(std::env::home_dir()?.join(rest))).unwrap_or(name.into())
}

pub(crate) fn resolve(session: &Session, name: &str) -> PathBuf {
    session.program.options.base.join(with_home(name))
}

/// The folder and the name of a file that a command is about to read, and that a bundle must therefore hold.
pub(crate) fn consult(session: &mut Session, name: &str) -> (PathBuf, PathBuf) {
    let name = with_home(name);
    let folder = session.program.folder_with(std::slice::from_ref(&name)).to_path_buf();
    session.consulted.extend(texts_from(&folder, &[folder.join(&name)]));
    (folder, name)
}

pub(crate) fn read_script(session: &mut Session, path: &Path) -> Result<String, Error> {
    let script = read_text(path).map_err(|error| refusal(format!("cannot read {}: {error}", path.display())))?;
    session.also_read.push(path.into());
    Ok(script)
}

/// A replay that may not write still says `news`, so that it reads as it was recorded.
pub(crate) fn write_file(session: &Session, path: &Path, text: &str, news: String) -> Answer {
    let mut reply = Reply::saying(news);
    let in_use = [session.program.paths_read(), session.also_read.clone(), session.journal.paths_written()];
    match session.allowed.write {
        true => write_whole(path, text, &in_use.concat())?,
        false => reply.lines.push(not_written()),
    }
    Ok(reply)
}

pub(crate) fn not_written() -> Line {
    Line::new(Role::Warning, "Nothing was written: a replay needs --allow-write for that.").aside()
}
