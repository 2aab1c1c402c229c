//! Writing a file so that a failure loses nothing.
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// Why a file was not written, ready to print.
#[derive(Debug)]
pub(crate) struct Unwritable(pub String);

fn unwritable(path: &Path, reason: &dyn std::fmt::Display) -> Unwritable {
    Unwritable(format!("error: cannot write {}: {reason}", path.display()))
}

/// Refuses a path that leads to one of `inputs`.
pub(crate) fn spare_inputs(path: &Path, inputs: &[PathBuf]) -> Result<(), Unwritable> {
    let Ok(existing) = path.canonicalize() else { return Ok(()) };
    match inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == existing)) {
        true => Err(unwritable(path, &"it is one of the input files")),
        false => Ok(()),
    }
}

/// Writes the whole text or leaves the file as it was. Refuses to replace one of `inputs`.
pub(crate) fn write_whole(path: &Path, text: &str, inputs: &[PathBuf]) -> Result<(), Unwritable> {
    write_by(replace, path, inputs, |sink| {
        sink(text);
        Ok(())
    })
}

/// As [`write_whole`], for a compiler's output, which `produce` hands over in pieces and may fail to finish.
pub(crate) fn write_whole_from<E: From<Unwritable>>(
    path: &Path,
    inputs: &[PathBuf],
    produce: impl FnOnce(&mut dyn FnMut(&str)) -> Result<(), E>,
) -> Result<(), E> {
    write_by(exchange, path, inputs, produce)
}

fn write_by<E: From<Unwritable>>(
    put_in_place: fn(&Path, NamedTempFile) -> std::io::Result<()>,
    path: &Path,
    inputs: &[PathBuf],
    produce: impl FnOnce(&mut dyn FnMut(&str)) -> Result<(), E>,
) -> Result<(), E> {
    let failed = |error: &std::io::Error| E::from(unwritable(path, error));
    spare_inputs(path, inputs)?;
    // Replacing a file takes only the right to write its folder, which would get round the file's own protection.
    if path.metadata().is_ok_and(|found| found.is_file() && found.permissions().readonly()) {
        return Err(unwritable(path, &"it is read-only").into());
    }
    let target = path.canonicalize().unwrap_or(path.into());
    // A device or a pipe cannot be replaced, and has nothing to lose.
    if path.metadata().is_ok_and(|found| !found.is_file()) {
        let mut text = String::new();
        produce(&mut |piece| text.push_str(piece))?;
        return std::fs::write(path, text).map_err(|error| failed(&error));
    }
    let mut draft = draft_beside(&target).map_err(|error| failed(&error))?;
    let mut written = Ok(());
    produce(&mut |piece| {
        if written.is_ok() {
            written = draft.as_file_mut().write_all(piece.as_bytes());
        }
    })?;
    written
        .and_then(|()| keep_permissions(&target, &draft))
        .and_then(|()| put_in_place(&target, draft))
        .map_err(|error| failed(&error))
}

fn draft_beside(path: &Path) -> std::io::Result<NamedTempFile> {
    let folder = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Made as any new file is, where a temporary one would be private to its owner.
    let create = |draft: &Path| std::fs::File::create_new(draft);
    tempfile::Builder::new().prefix(".flatstep").make_in(folder, create).map_err(|error| match error.kind() {
        ErrorKind::NotFound => std::io::Error::other(format!("there is no folder {}", folder.display())),
        kind => kind.into(),
    })
}

fn keep_permissions(path: &Path, draft: &NamedTempFile) -> std::io::Result<()> {
    path.metadata().map_or(Ok(()), |old| draft.as_file().set_permissions(old.permissions()))
}

fn replace(path: &Path, draft: NamedTempFile) -> std::io::Result<()> {
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}

/// Renaming over a file makes ext4 write the new one to disk, against a power cut. That takes a tenth of a large
/// compilation, whose output can be made again. So the two swap names, and the old one goes as the draft would have.
fn exchange(path: &Path, draft: NamedTempFile) -> std::io::Result<()> {
    #[cfg(target_os = "linux")]
    {
        use rustix::fs::{CWD, RenameFlags, renameat_with};
        if path.is_file() && renameat_with(CWD, draft.path(), CWD, path, RenameFlags::EXCHANGE).is_ok() {
            return Ok(());
        }
    }
    replace(path, draft)
}

#[test]
fn an_output_takes_the_place_of_the_old_one_and_leaves_no_draft() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("model.fzn");
    let write = |text: &str, ending: Result<(), Unwritable>| {
        write_whole_from(&path, &[], |sink| {
            sink(text);
            ending
        })
    };
    assert!(write("first", Ok(())).and(write("second", Ok(()))).is_ok());
    assert!(write("third", Err(Unwritable(String::new()))).is_err());
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "second");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn never_writes_over_an_input() {
    let folder = tempfile::tempdir().unwrap();
    let model = folder.path().join("model.mzn");
    write_whole(&model, "first", &[]).unwrap();
    assert!(write_whole(&folder.path().join("./model.mzn"), "second", std::slice::from_ref(&model)).is_err());
    assert_eq!(std::fs::read_to_string(&model).unwrap(), "first");
}
